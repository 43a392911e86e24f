//! A board on the screen, for the game, the editor, replays and previews.

mod bands;
mod cells;
mod geometry;
mod grounds;
mod large;
mod layout;
mod letters;
mod lines;
mod ornaments;
mod paths;
mod picture;
mod pointer;

pub(super) use bands::tint_of;
pub(super) use cells::PAINT_SIGNS;
pub(super) use grounds::fill_of;
pub(super) use layout::Layout;
pub(super) use paths::sample_of;
pub(super) use picture::Picture;
pub(super) use pointer::{Pointed, Pointer};
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Color;
#[cfg(test)]
pub(super) use {grounds::shade, picture::State};

use self::geometry::{Gaps, Geometry, Scale};
use self::grounds::Grounds;
use self::paths::Paths;
use super::canvas::{Canvas, below, centred, indented};
use super::input::Input;
use super::theme::Role;
use crate::puzzle::Cell;

/// The part of a large board that is in view. It moves only as far as the cursor makes it.
#[derive(Default)]
pub(super) struct Viewport {
    offset: Position,
    /// The cells that were in view in the last frame, for the map.
    shown: Vec<Cell>,
}

impl Viewport {
    pub(super) fn draw(&mut self, canvas: &mut Canvas, layout: &Layout, picture: &Picture) {
        let (geometry, rules) = (&layout.geometry, picture.grid.rules());
        let view = below(
            indented(layout.board, Layout::ROW_LABELS),
            layout.has_label_line.into(),
        );
        let focus = geometry.area_of(picture.cursor.or(picture.in_view).unwrap_or_default());
        let follow = |offset: u16, start: u16, end: u16, shown: u16, whole: u16| {
            let margin = shown / 6;
            offset
                .min(start.saturating_sub(margin))
                .max((end + margin).saturating_sub(shown))
                .min(whole.saturating_sub(shown))
        };
        self.offset.x = follow(
            self.offset.x,
            focus.x,
            focus.right(),
            view.width,
            geometry.width(),
        );
        self.offset.y = follow(
            self.offset.y,
            focus.y,
            focus.bottom(),
            view.height,
            geometry.height(),
        );
        paint(canvas, view, self.offset, geometry, picture);

        let on_screen = |cell: Cell| {
            let own = geometry.area_of(cell);
            let (x, y) = (
                (own.x + view.x).checked_sub(self.offset.x)?,
                (own.y + view.y).checked_sub(self.offset.y)?,
            );
            Some(Rect { x, y, ..own }).filter(|&area| area.intersection(view) == area)
        };
        let cursor = picture.cursor.map(|cursor| rules.drawn_at(cursor));
        let (mut rows_done, mut columns_done, places) = (
            Vec::new(),
            Vec::new(),
            cells::mark_places(geometry, picture),
        );
        self.shown.clear();
        for (cell, area) in rules
            .cells()
            .filter_map(|cell| Some((cell, on_screen(cell)?)))
        {
            self.shown.extend((!layout.is_whole).then_some(cell));
            // A click on the gap after a cell counts too.
            canvas.on_click(
                Rect {
                    width: area.width + 1,
                    height: area.height + 1,
                    ..area
                }
                .intersection(view),
                Input::Cell(cell),
            );
            cells::mark_targets(area, cell, places.as_deref().unwrap_or_default())
                .for_each(|(place, mark)| canvas.on_right_click(place, Input::Mark(mark)));
            let ((row, column), position, own) = (
                rules.drawn_at(cell),
                rules.position(cell),
                geometry.area_of(cell),
            );
            let (x, y) = (
                area.x + geometry.centre_of(cell).0 - own.x,
                area.y + geometry.centre_of(cell).1 - own.y,
            );
            let ink = |is_cursor: bool| {
                if is_cursor {
                    canvas.theme.ink(Role::Accent).bold()
                } else {
                    canvas.theme.ink(Role::Faint)
                }
            };
            let [row_ink, column_ink] = [
                cursor.is_some_and(|at| at.0 == row),
                cursor.is_some_and(|at| at.1 == column),
            ]
            .map(ink);
            if !rows_done.contains(&row) {
                rows_done.push(row);
                canvas.write(
                    Rect::new(layout.board.x, y, 2, 1),
                    &format!("{:>2}", position.row + 1),
                    row_ink,
                );
            }
            // With no line of their own, the column numbers stand in a line across the board that holds no sums.
            let label_line = match geometry.scale.down {
                _ if layout.has_label_line => Some(layout.board.y),
                Gaps::Boxes if row == rules.box_height() => area.y.checked_sub(1),
                Gaps::All if own.bottom() + 1 == geometry.height() => Some(area.bottom()),
                Gaps::None if row == 0 && own.y == 1 => area.y.checked_sub(1),
                _ => None,
            };
            if let Some(y) = label_line.filter(|_| !columns_done.contains(&column)) {
                columns_done.push(column);
                // Inside the board a bare number would pass for a clue, and must not hide a sign.
                let is_inside = !layout.has_label_line && geometry.scale.down == Gaps::Boxes;
                let label = format!(
                    "{}{}",
                    if is_inside { "c" } else { "" },
                    position.column + 1
                );
                let has_sign = is_inside
                    && canvas
                        .buffer
                        .cell((x, y))
                        .is_some_and(|at| !" ▀─━".contains(at.symbol()));
                let left = (x + u16::from(!has_sign)).saturating_sub(label.len() as u16);
                canvas.write(Rect::new(left, y, 3, 1), &label, column_ink);
            }
        }
        let more = [
            (self.offset.y > 0, 0, "↑"),
            (
                self.offset.y + view.height < geometry.height(),
                view.height.saturating_sub(1),
                "↓",
            ),
        ];
        for (_, y, arrow) in more.into_iter().filter(|more| more.0) {
            canvas.stress(
                Rect::new(view.x.saturating_sub(1), view.y + y, 1, 1),
                arrow,
                Role::Accent,
            );
        }
        let more = [
            (self.offset.x > 0, view.x.saturating_sub(1), "←"),
            (
                self.offset.x + view.width < geometry.width(),
                view.right(),
                "→",
            ),
        ];
        for (_, x, arrow) in more.into_iter().filter(|more| more.0) {
            canvas.stress(Rect::new(x, layout.board.y, 1, 1), arrow, Role::Accent);
        }
    }

    /// For a board that scrolls: its boxes in small, with those in view lit. Returns the area below it.
    pub(super) fn draw_map(
        &self,
        canvas: &mut Canvas,
        area: Rect,
        rules: crate::puzzle::Rules,
        cursor: Cell,
    ) -> Rect {
        if self.shown.is_empty() {
            return area;
        }
        let box_of = |cell: Cell| {
            (
                rules.drawn_at(cell).0 / rules.box_height(),
                rules.drawn_at(cell).1 / rules.box_width(),
            )
        };
        let all = rules.cells().map(|cell| (cell, "░░", Role::Faint));
        for (cell, sign, role) in all
            .chain(self.shown.iter().map(|&cell| (cell, "▓▓", Role::Text)))
            .chain([(cursor, "██", Role::Accent)])
        {
            canvas.say(
                indented(below(area, box_of(cell).0), 2 * box_of(cell).1),
                sign,
                role,
            );
        }
        below(area, rules.extent().0 / rules.box_height() + 1)
    }
}

/// The largest board that fits, without labels. What does not fit even so is cut off.
pub(super) fn draw_preview(canvas: &mut Canvas, area: Rect, picture: &Picture) {
    let mut choices = Scale::choices(picture.grid.rulebook(), false, canvas.theme.has_tints());
    // Between the tiles of two rows and those of one, a ruled board fills a dialog best.
    let rules = picture.grid.rules();
    if let Some(small) = choices
        .iter()
        .position(|scale| (scale.width, scale.height) == (3, 1))
    {
        choices.insert(small, Scale::new(3, 1, Gaps::All, Gaps::All));
    }
    if !picture.grid.has_own_rules() {
        let (width, down) = if rules.size() <= 9 {
            (1, Gaps::None)
        } else {
            (2, Gaps::Boxes)
        };
        choices.push(Scale::new(width, 1, Gaps::Boxes, down));
    }
    let geometries = choices.into_iter().map(|scale| Geometry { rules, scale });
    let fits =
        |geometry: &Geometry| geometry.width() <= area.width && geometry.height() <= area.height;
    if let Some(geometry) = geometries.reduce(|best, next| if fits(&best) { best } else { next }) {
        paint(
            canvas,
            centred(area, geometry.width().into(), geometry.height().into()),
            Position::ORIGIN,
            &geometry,
            picture,
        );
    }
}

/// Draws the whole board apart, and copies the part that starts at `offset`.
fn paint(
    canvas: &mut Canvas,
    view: Rect,
    offset: Position,
    geometry: &Geometry,
    picture: &Picture,
) {
    let (theme, rules) = (canvas.theme, picture.grid.rulebook());
    let mut whole = Buffer::empty(Rect::new(0, 0, geometry.width(), geometry.height()));
    let states: Vec<picture::State> = rules.cells().map(|cell| picture.state_of(cell)).collect();
    let grounds = Grounds::paint(theme, geometry, picture, &states);
    let apart = &mut Canvas::over(&mut whole, theme);
    cells::draw_patterns(apart, geometry, picture);
    if !grounds.is_raised {
        lines::draw(apart.buffer, theme, geometry, picture);
    }
    let paths = Paths {
        theme,
        geometry,
        grid: picture.grid,
    };
    paths.draw_shafts(apart.buffer);
    cells::draw(apart, geometry, picture, &states);
    paths.draw_signs(apart.buffer);
    letters::draw(apart.buffer, theme, geometry);
    ornaments::draw_labels(apart.buffer, theme, geometry, rules);
    // A sum or a sign in the cursor's cell would be lost in the cursor's colour.
    let side = u16::from(geometry.scale.is_underlined);
    let tile = picture
        .cursor
        .map(|cursor| geometry.area_of(cursor))
        .map(|area| Rect {
            x: area.x - side,
            width: area.width + side,
            ..area
        });
    for position in tile.into_iter().flat_map(Rect::positions) {
        if whole[position].bg == Color::Reset {
            whole[position].set_fg(theme.colour(Role::CursorText));
        }
    }
    grounds.lay_under(&mut whole);
    for Position { x, y } in view.intersection(canvas.area()).positions() {
        if let Some(cell) = whole.cell_mut((x - view.x + offset.x, y - view.y + offset.y)) {
            std::mem::swap(&mut canvas.buffer[(x, y)], cell);
        }
    }
}
