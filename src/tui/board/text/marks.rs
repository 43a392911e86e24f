//! Pencil marks: where they stand in a cell, and how each looks.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::style::{Modifier, Style};

use super::geometry::Geometry;
use super::patterns::is_pattern;
use super::scale::{Gaps, Scale};
use super::scene::{Scene, write_at};
use crate::game::Paint;
use crate::puzzle::{Rulebook, Value};
use crate::tui::board::features::has_cages;
use crate::tui::board::state::{MarkState, ShownCell, mark_state};
use crate::tui::canvas::superscript;
use crate::tui::theme::Role;

/// What tells the player's colours apart on a mark where there are no tints.
const PAINT_MODIFIERS: [Modifier; Paint::COUNT] = [
    Modifier::empty(),
    Modifier::UNDERLINED,
    Modifier::BOLD,
    Modifier::CROSSED_OUT,
];

/// The sign that a cell has more marks than it has room for.
const MORE_MARKS: &str = "⁺";

/// A cell this wide keeps a blank between its marks and those of the next cell.
const MIN_WIDTH_TO_SPARE_A_COLUMN: u16 = 4;

/// A pattern of places for the marks 1 to 9 in a cell of two rows. A dot is a place left free.
type TwoRows = [&'static str; 2];

/// The top left corner is kept for a cage's sum.
const AFTER_SUM: TwoRows = [".1234", "56789"];
/// The middle of the bottom row is kept for a badge.
const AROUND_BADGE: TwoRows = ["12345", "67.89"];
const AROUND_BADGE_WIDE: TwoRows = [".12345.", ".67.89."];
const PACKED: TwoRows = ["12345", "6789."];

/// The place of each value's mark, from a cell's top left corner. Returns `None` if a cell has no
/// room for all the marks.
pub(super) fn mark_offsets(geometry: Geometry, rules: &Rulebook) -> Option<Vec<Position>> {
    let scale = geometry.scale;
    if !scale.holds_marks() {
        return None;
    }
    if geometry.digits() > 1 {
        return offsets_of_two_digit_marks(geometry);
    }

    // A cage's sum that has no border to stand in takes the cell's top left corner.
    let has_sum_in_corner = scale.is_underlined && has_cages(rules);
    let mut offsets = if scale.is_tall() {
        let shift = if has_sum_in_corner { 1 } else { 0 };
        offsets_in_three_rows(scale, shift)
    } else if scale.is_wide() {
        offsets_in_two_rows(AROUND_BADGE_WIDE)
    } else if has_sum_in_corner {
        offsets_in_two_rows(AFTER_SUM)
    } else if scale.column_gaps == Gaps::All {
        offsets_in_two_rows(AROUND_BADGE)
    } else {
        offsets_in_two_rows(PACKED)
    };
    offsets.truncate(rules.size());
    Some(offsets)
}

fn offsets_in_two_rows(rows: TwoRows) -> Vec<Position> {
    let mut offsets: Vec<Position> = Vec::new();
    for (y, row) in (0..).zip(rows) {
        for (x, place) in (0..).zip(row.chars()) {
            if place != '.' {
                offsets.push(Position { x, y });
            }
        }
    }
    offsets
}

/// Three rows of three marks, spread over the cell and moved `shift` columns to the right.
fn offsets_in_three_rows(scale: Scale, shift: u16) -> Vec<Position> {
    let column_step = scale.width / 3;
    let row_step = (scale.height - 1) / 2;
    let left = scale.width / 2 - column_step + shift;
    let mut offsets: Vec<Position> = Vec::new();
    for row in 0..3 {
        for column in 0..3 {
            offsets.push(Position::new(left + column * column_step, row * row_step));
        }
    }
    offsets
}

/// The marks stand in reading order, with a blank after each.
fn offsets_of_two_digit_marks(geometry: Geometry) -> Option<Vec<Position>> {
    let count = geometry.rules.size() as u16;
    let step = geometry.digits() + 1;
    let per_row = (geometry.scale.width / step).max(1);
    if count > per_row * geometry.scale.height {
        return None;
    }
    let offset_of = |index: u16| Position::new(index % per_row * step, index / per_row);
    Some((0..count).map(offset_of).collect())
}

/// Writes the marks of one scene's cells.
pub(super) struct MarkWriter<'a> {
    scene: &'a Scene<'a>,
    /// The result of [`mark_offsets`].
    offsets: Option<Vec<Position>>,
    plain_role: Role,
}

impl<'a> MarkWriter<'a> {
    pub(super) fn new(scene: &'a Scene) -> Self {
        // Marks that touch dots and signs are fainter, so that those stand out.
        let plain_role = if scene.badges_crowd_marks() {
            Role::Faint
        } else {
            Role::Mark
        };
        Self {
            scene,
            offsets: mark_offsets(scene.geometry, scene.rules),
            plain_role,
        }
    }

    pub(super) fn draw(&self, buffer: &mut Buffer, shown: &ShownCell) {
        let Some(offsets) = &self.offsets else {
            self.draw_as_many_as_fit(buffer, shown);
            return;
        };
        if self.scene.theme.is_monochrome() {
            self.clear_pattern(buffer, shown, offsets);
        }
        let area = self.scene.geometry.area_of(shown.cell);
        // An underlined mark means something, so the faint line under a row stops at each mark.
        let scale = self.scene.scale();
        let has_row_lines_under_marks = !scale.is_underlined && !self.scene.badges_crowd_marks();
        for value in shown.marks.iter() {
            let offset = offsets[value.index()];
            let position = Position::new(area.x + offset.x, area.y + offset.y);
            let style = self.style_of(shown, value);
            if has_row_lines_under_marks && let Some(character) = buffer.cell_mut(position) {
                character.modifier.remove(Modifier::UNDERLINED);
            }
            write_at(buffer, position, &self.text_of(value), style);
        }
    }

    /// A pattern would drown the marks, so it stays only at the sides of a tall cell, and in the
    /// places of a low cell that belong to no mark.
    fn clear_pattern(&self, buffer: &mut Buffer, shown: &ShownCell, offsets: &[Position]) {
        let area = self.scene.geometry.area_of(shown.cell);
        for position in area.positions() {
            let offset = Position::new(position.x - area.x, position.y - area.y);
            let is_at_side = offset.x == 0 || offset.x == area.width - 1;
            let is_inside_tall_cell = self.scene.scale().is_tall() && !is_at_side;
            let is_among_marks = is_inside_tall_cell || offsets.contains(&offset);
            if is_among_marks && is_pattern(buffer[position].symbol()) {
                buffer[position].set_char(' ');
            }
        }
    }

    /// The text of a mark that has a place of its own.
    fn text_of(&self, value: Value) -> String {
        let scale = self.scene.scale();
        let digits = usize::from(self.scene.geometry.digits());
        // On an underlined board, a mark of full size could be taken for a digit of a cage's sum.
        if scale.is_tall() && digits == 1 && !(scale.is_underlined && has_cages(self.scene.rules)) {
            value.to_string()
        } else {
            format!("{:>digits$}", superscript(value.number()))
        }
    }

    /// Writes the marks one after another, and ends with [`MORE_MARKS`] if the room runs out.
    fn draw_as_many_as_fit(&self, buffer: &mut Buffer, shown: &ShownCell) {
        let mut area = self.scene.geometry.area_of(shown.cell);
        let touches_next_cell = self.scene.scale().column_gaps == Gaps::Boxes;
        if touches_next_cell && area.width >= MIN_WIDTH_TO_SPARE_A_COLUMN {
            area.width -= 1;
        }
        let count = shown.marks.len();
        let has_one_digit = self.scene.geometry.digits() == 1;
        let spacing = if has_one_digit { 0 } else { 1 };

        let mut next = area.as_position();
        if has_one_digit && area.height == 1 {
            let unused = area.width.saturating_sub(count as u16);
            next.x += unused / 2;
        }
        for (index, value) in shown.marks.iter().enumerate() {
            let text = superscript(value.number());
            let style = self.style_of(shown, value);
            let length = text.chars().count() as u16;

            let is_last_row = next.y + 1 == area.bottom();
            let is_last_mark = index + 1 == count;
            let kept_for_sign = if is_last_row && !is_last_mark { 1 } else { 0 };
            if next.x + length + kept_for_sign > area.right() {
                if is_last_row {
                    next.x = next.x.min(area.right() - 1);
                    write_at(buffer, next, MORE_MARKS, style);
                    return;
                }
                next = Position::new(area.x, next.y + 1);
            }
            write_at(buffer, next, &text, style);
            next.x += length + spacing;
        }
    }

    fn style_of(&self, shown: &ShownCell, value: Value) -> Style {
        let scene = self.scene;
        let plain = if shown.has_given_candidates {
            scene.ink_in(shown, Role::Accent)
        } else {
            scene.ink_in(shown, self.plain_role)
        };
        let bold = |role: Role| scene.ink_in(shown, role).bold();
        match mark_state(scene.picture, shown.cell.with(value)) {
            MarkState::Eliminated => bold(Role::Bad).crossed_out().reversed(),
            MarkState::Placed | MarkState::On => bold(Role::Good).reversed(),
            MarkState::Off => bold(Role::Accent).crossed_out(),
            MarkState::Evidence => bold(Role::Given).underlined(),
            MarkState::Impossible => bold(Role::Bad).crossed_out(),
            MarkState::Painted(paint) if scene.theme.has_tints() => {
                scene.theme.ink_on_paint(paint).bold()
            }
            MarkState::Painted(paint) => {
                let modifier = PAINT_MODIFIERS[paint.number() - 1];
                plain.reversed().add_modifier(modifier)
            }
            MarkState::SameValue => bold(Role::Accent).underlined(),
            MarkState::Plain => plain,
        }
    }
}
