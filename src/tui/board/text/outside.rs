//! The clues outside the grid, and the margins that a board needs for them.
//!
//! Each clue stands as near to its spot as it can. One that would touch another takes a further line
//! of its row, or else moves outwards. So no clue is ever left out, and the margins grow instead.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::geometry::{Fit, Geometry, Margins};
use super::scale::Gaps;
use super::scene::{Scene, write_at};
use crate::puzzle::rule::{Holder, Ornament};
use crate::puzzle::{Feature, OutsideClue, Rulebook, Viewpoint};
use crate::tui::canvas::width_of;
use crate::tui::theme::Role;

/// A clue's text and where it starts. On a board that has no margins yet, that may be left of the
/// board or above it.
struct Label {
    text: String,
    x: i32,
    y: i32,
}

impl Label {
    fn width(&self) -> i32 {
        width_of(&self.text) as i32
    }

    fn right(&self) -> i32 {
        self.x + self.width()
    }

    fn touches_any(&self, others: &[Self]) -> bool {
        let touches =
            |other: &Self| self.y == other.y && self.x <= other.right() && other.x <= self.right();
        others.iter().any(touches)
    }
}

pub(super) fn draw(buffer: &mut Buffer, scene: &Scene) {
    let style = scene.theme.ink(Role::Accent).bold();
    for label in labels(scene.geometry, scene.rules) {
        let position = Position::new(label.x as u16, label.y as u16);
        write_at(buffer, position, &label.text, style);
    }
}

/// How far the clues reach beyond a board that has no margins.
pub(super) fn margins_round(bare: Geometry, rules: &Rulebook) -> Margins {
    let beyond = |distance: i32| distance.max(0) as u16;
    let width = i32::from(bare.width());
    let height = i32::from(bare.height());
    let mut margins = Margins::default();
    for label in labels(bare, rules) {
        margins.left = margins.left.max(beyond(-label.x));
        margins.right = margins.right.max(beyond(label.right() - width));
        margins.top = margins.top.max(beyond(-label.y));
        margins.bottom = margins.bottom.max(beyond(label.y + 1 - height));
    }
    margins
}

fn labels(geometry: Geometry, rules: &Rulebook) -> Vec<Label> {
    let mut clues = rules.outside_clues();
    clues.sort_by_key(|clue| {
        (
            clue.viewpoint.row,
            clue.viewpoint.column,
            clue.viewpoint.right,
        )
    });

    let mut texts: Vec<(Spot, String)> = Vec::new();
    for OutsideClue { feature, viewpoint } in clues {
        let text = clue_text(&rules.features()[feature], viewpoint);
        let spot = Spot {
            geometry,
            viewpoint,
        };
        match texts.last_mut() {
            Some((last_spot, last)) if last_spot.can_join(last, &spot, &text) => {
                *last = format!("{last} {text}");
            }
            _ => texts.push((spot, text)),
        }
    }

    let mut labels: Vec<Label> = Vec::new();
    for (spot, text) in texts {
        labels.push(spot.free_place_for(text, &labels));
    }
    labels
}

fn clue_text(feature: &Feature, viewpoint: Viewpoint) -> String {
    let number = feature.number_or_default();
    match feature.rule.ornament {
        Ornament::Outside(Holder::Circle) => format!("({number})"),
        Ornament::Outside(Holder::Square) => format!("[{number}]"),
        Ornament::Outside(Holder::Arrow) => match (viewpoint.down, viewpoint.right) {
            (1, 1) => format!("{number}↘"),
            (_, 1) => format!("{number}↗"),
            (1, _) => format!("↙{number}"),
            _ => format!("↖{number}"),
        },
        _ => number.to_string(),
    }
}

/// A place beside the grid, on a board of one geometry.
struct Spot {
    geometry: Geometry,
    viewpoint: Viewpoint,
}

impl Spot {
    /// Whether two clues above or below one column can stand side by side, and reach no further than
    /// the column's walls.
    fn can_join(&self, text: &str, other: &Self, other_text: &str) -> bool {
        let room = usize::from(self.geometry.scale.width) + 2;
        self.viewpoint.has_spot_of(other.viewpoint)
            && !self.is_beside_row()
            && width_of(text) + 1 + width_of(other_text) <= room
    }

    fn free_place_for(&self, text: String, placed: &[Label]) -> Label {
        let lines = self.lines();
        let mut label = Label {
            x: self.x_for(&text),
            y: lines[0],
            text,
        };
        loop {
            for &y in &lines {
                label.y = y;
                if !label.touches_any(placed) {
                    return label;
                }
            }
            if self.is_beside_row() {
                label.x -= self.viewpoint.right as i32;
                continue;
            }
            while label.touches_any(placed) {
                label.y -= self.viewpoint.down as i32;
            }
            return label;
        }
    }

    fn is_beside_row(&self) -> bool {
        (1..=self.geometry.rules.size()).contains(&self.viewpoint.row)
    }

    /// The area of the cell that is nearest to the spot, and where that cell's value stands.
    fn nearest_cell(&self) -> (Rect, Position) {
        let rules = self.geometry.rules;
        let row = self.viewpoint.row.clamp(1, rules.size()) - 1;
        let column = self.viewpoint.column.clamp(1, rules.size()) - 1;
        let cell = rules.cell(0, row, column).unwrap_or_default();
        (self.geometry.area_of(cell), self.geometry.centre_of(cell))
    }

    fn x_for(&self, text: &str) -> i32 {
        let (area, centre) = self.nearest_cell();
        let width = width_of(text) as i32;
        if self.viewpoint.column == 0 {
            i32::from(area.x) - self.gap_beside(text.chars().last()) - width
        } else if self.viewpoint.column > self.geometry.rules.size() {
            i32::from(area.right()) + self.gap_beside(text.chars().next())
        } else {
            i32::from(centre.x) - width / 2
        }
    }

    /// The columns between a cell and the nearest character of a clue.
    fn gap_beside(&self, character: Option<char>) -> i32 {
        let is_digit = character.is_some_and(|character| character.is_ascii_digit());
        match self.geometry.fit {
            Fit::Roomy if self.geometry.scale.column_gaps == Gaps::All => 2,
            Fit::Roomy => 1,
            // A digit must not run into the pencil marks.
            Fit::Tight if is_digit => 1,
            Fit::Tight => 0,
        }
    }

    /// The lines that a clue here may stand in, the best first.
    fn lines(&self) -> Vec<i32> {
        let (area, centre) = self.nearest_cell();
        let top = i32::from(area.top());
        let bottom = i32::from(area.bottom());
        if !self.is_beside_row() {
            let has_border = self.geometry.scale.row_gaps == Gaps::All;
            let is_above = self.viewpoint.row == 0;
            let line = match (is_above, has_border) {
                (true, false) if !self.geometry.can_raise_tiles() => top - 1,
                (true, _) => top - 2,
                (false, true) => bottom + 1,
                (false, false) => bottom,
            };
            return vec![line];
        }
        // A slanting arrow stands next to the row that it points into.
        let best = match self.viewpoint.down {
            0 => i32::from(centre.y),
            1 => bottom - 1,
            _ => top,
        };
        let mut lines: Vec<i32> = (top..bottom).collect();
        lines.sort_by_key(|line| line.abs_diff(best));
        lines
    }
}
