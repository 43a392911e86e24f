//! The colours behind a board, painted in half rows, so that a tile can keep its value in its middle.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Color;

use super::bands::{Bands, Piece};
use super::geometry::{Gaps, Geometry, has_outlines};
use super::lines::regions;
use super::picture::{Picture, State};
use crate::puzzle::{Cell, HouseKind, Rulebook};
use crate::tui::theme::{Role, Shade, Theme};

#[derive(Clone, Copy)]
struct Half {
    colour: Color,
    is_band: bool,
}

pub(super) struct Grounds {
    width: usize,
    halves: Vec<Half>,
    /// Whether the tiles stand half a row above their characters.
    pub(super) is_raised: bool,
}

/// The colour of an extra house, and the pattern that stands in for it.
pub(in crate::tui) fn fill_of(kind: HouseKind) -> (Role, char) {
    match kind {
        HouseKind::Rising => (Role::Diagonal, '╱'),
        HouseKind::Falling => (Role::Diagonal, '╲'),
        _ => (Role::Window, '░'),
    }
}

/// A fill under a state. With 256 colours a slight tint would change the hue of a window, so there it is left out.
pub(in crate::tui) fn shade(
    theme: &Theme,
    fill: Option<Role>,
    is_odd: bool,
    state: State,
) -> Shade<'_> {
    let tile = match fill {
        Some(role) => theme.shade(role).with(
            Role::Text,
            if is_odd && theme.has_fine_shades() {
                5
            } else {
                0
            },
        ),
        None => theme
            .shade(Role::Background)
            .with(Role::Text, if is_odd { 11 } else { 6 }),
    };
    match state {
        State::Fault => tile.with(Role::Bad, 32),
        State::Target => tile.with(Role::Accent, 30),
        State::Evidence => tile.with(Role::Hint, 32),
        State::Area => tile.with(Role::Hint, if theme.has_fine_shades() { 14 } else { 24 }),
        State::Open => tile.with(Role::Good, 20),
        State::Selected => tile.with(Role::Equal, 42),
        State::Partner => tile.with(Role::Equal, 22),
        State::Equal => tile.with(Role::Cursor, 28),
        State::Peer | State::Plain => tile,
    }
}

/// A slight hue for each cell's region, unlike those of the regions beside it. Other fills come first.
fn region_hues(theme: &Theme, rules: &Rulebook) -> Vec<(Role, u16)> {
    const HUES: [(Role, u16); 5] = [
        (Role::Text, 0),
        (Role::Window, 45),
        (Role::Diagonal, 38),
        (Role::Accent, 9),
        (Role::Text, 8),
    ];
    let mut hues = vec![None; rules.cell_count()];
    if !rules.has_boxes()
        && theme.has_fine_shades()
        && rules.cells().all(|cell| rules.marking(cell).is_none())
    {
        let regions = regions(rules);
        for first in rules.cells() {
            if hues[first.index()].is_some() {
                continue;
            }
            let own = || {
                rules
                    .cells()
                    .filter(|cell| regions[cell.index()] == regions[first.index()])
            };
            let taken: Vec<_> = own()
                .flat_map(|cell| rules.neighbours(cell))
                .map(|cell| hues[cell.index()])
                .collect();
            let hue = HUES
                .into_iter()
                .find(|&hue| !taken.contains(&Some(hue)))
                .unwrap_or(HUES[0]);
            own().for_each(|cell| hues[cell.index()] = Some(hue));
        }
    }
    hues.into_iter().map(|hue| hue.unwrap_or(HUES[0])).collect()
}

impl Grounds {
    pub(super) fn paint(
        theme: &Theme,
        geometry: &Geometry,
        picture: &Picture,
        states: &[State],
    ) -> Self {
        let (rules, scale, width) = (
            picture.grid.rulebook(),
            geometry.scale,
            usize::from(geometry.width()),
        );
        let is_raised =
            geometry.can_rise() && theme.has_tints() && (scale.height > 2 || !picture.has_marks());
        let halves = vec![
            Half {
                colour: theme.colour(Role::Background),
                is_band: false
            };
            2 * width * usize::from(geometry.height())
        ];
        let mut grounds = Self {
            width,
            halves,
            is_raised,
        };
        let bands = Bands {
            geometry,
            is_raised,
        };
        let by_box = has_outlines(rules) && rules.has_boxes()
            || scale.down == Gaps::None && scale.across == Gaps::Boxes;
        let is_chequer = |cell: Cell| (rules.drawn_at(cell).0 + rules.drawn_at(cell).1) % 2 == 1;
        let is_odd = |cell: Cell| {
            let (row, column) = rules.drawn_at(cell);
            if by_box {
                (row / rules.box_height() + column / rules.box_width()) % 2 == 1
            } else {
                (scale.across != Gaps::All || scale.down == Gaps::Boxes) && is_chequer(cell)
            }
        };
        let hues = region_hues(theme, rules);
        for cell in rules.cells() {
            let (tile, state) = (bands.tile(cell), states[cell.index()]);
            let (hue, strength) = hues[cell.index()];
            // The gaps inside a window belong to it. Between lines, every gap takes a tile's colour.
            for (down, across) in [(0, 1), (1, 0), (1, 1)] {
                let Some(other) = rules
                    .beside(cell, (down, across))
                    .map(|other| bands.tile(other))
                else {
                    continue;
                };
                let all_round = |test: &dyn Fn(Cell) -> bool| {
                    [(0, 0), (down, 0), (0, across), (down, across)]
                        .into_iter()
                        .all(|step| rules.beside(cell, step).is_some_and(test))
                };
                let is_inside = all_round(&|cell| rules.marking(cell) == Some(HouseKind::Window));
                if is_inside || scale.across == Gaps::All {
                    let (left, right) = if across == 1 {
                        (tile.right(), other.x)
                    } else {
                        (tile.x, tile.right())
                    };
                    let (top, bottom) = if down == 1 {
                        (tile.bottom(), other.y)
                    } else {
                        (tile.y, tile.bottom())
                    };
                    let is_hued = all_round(&|other| hues[other.index()] == (hue, strength));
                    // Between raised tiles the gap is all that shows the edge of a box.
                    let colour = shade(
                        theme,
                        is_inside.then_some(Role::Window),
                        all_round(&is_odd),
                        State::Plain,
                    )
                    .with(hue, if is_hued { strength } else { 0 })
                    .with(
                        Role::Background,
                        if is_raised && theme.has_fine_shades() {
                            55
                        } else {
                            0
                        },
                    );
                    let gap = Rect::new(
                        left,
                        top,
                        right.saturating_sub(left),
                        bottom.saturating_sub(top),
                    );
                    grounds.fill(gap, colour.colour());
                }
            }
            let painted = picture.marks.and_then(|(board, _)| board.paint(cell));
            let glow = picture
                .glow
                .iter()
                .find(|glow| glow.0 == cell)
                .map_or(0, |glow| glow.1);
            let is_lifted = scale.is_underlined && theme.has_fine_shades() && is_chequer(cell);
            let own = shade(
                theme,
                rules.marking(cell).map(|kind| fill_of(kind).0),
                is_odd(cell),
                state,
            )
            .with(
                hue,
                if matches!(state, State::Plain | State::Peer) {
                    strength
                } else {
                    0
                },
            )
            .with(Role::Text, if is_lifted { 3 } else { 0 });
            grounds.fill(
                tile,
                painted
                    .into_iter()
                    .fold(own, Shade::painted)
                    .with(Role::Good, glow)
                    .colour(),
            );
        }
        let pieces = if theme.has_tints() {
            bands.pieces(rules)
        } else {
            Vec::new()
        };
        for &Piece {
            area,
            cell,
            tint: (tint, strength),
        } in &pieces
        {
            let under = shade(
                theme,
                rules.marking(cell).map(|kind| fill_of(kind).0),
                false,
                states[cell.index()],
            );
            let painted = picture.marks.and_then(|(board, _)| board.paint(cell));
            let colour = painted
                .into_iter()
                .fold(under, Shade::painted)
                .with(tint, strength)
                .colour();
            grounds.fill_with(
                area,
                Half {
                    colour,
                    is_band: true,
                },
            );
        }
        if let Some(tile) = picture.cursor.map(|cursor| bands.tile(cursor)) {
            grounds.fill(tile, theme.colour(Role::Cursor));
            let shadow = theme
                .shade(Role::Cursor)
                .with(Role::CursorText, 16)
                .colour();
            pieces
                .iter()
                .for_each(|piece| grounds.fill(piece.area.intersection(tile), shadow));
        }
        grounds
    }

    fn fill(&mut self, area: Rect, colour: Color) {
        self.fill_with(
            area,
            Half {
                colour,
                is_band: false,
            },
        );
    }

    fn fill_with(&mut self, area: Rect, half: Half) {
        let xs = usize::from(area.x).min(self.width)..usize::from(area.right()).min(self.width);
        self.halves
            .chunks_mut(self.width)
            .take(area.bottom().into())
            .skip(area.y.into())
            .for_each(|row| row[xs.clone()].fill(half));
    }

    /// Two colours in one character take a half block, unless something is written there. Then a band goes first, so
    /// that a thin one is not broken.
    pub(super) fn lay_under(&self, buffer: &mut Buffer) {
        for (row, halves) in buffer
            .content
            .chunks_mut(self.width)
            .zip(self.halves.chunks(2 * self.width))
        {
            for (place, (&upper, &lower)) in
                row.iter_mut().zip(halves.iter().zip(&halves[self.width..]))
            {
                if upper.colour != lower.colour
                    && place.symbol() == " "
                    && place.modifier.is_empty()
                {
                    place
                        .set_char('▀')
                        .set_fg(upper.colour)
                        .set_bg(lower.colour);
                } else if place.bg == Color::Reset {
                    place.set_bg(if lower.is_band && !upper.is_band {
                        lower.colour
                    } else {
                        upper.colour
                    });
                }
            }
        }
    }
}
