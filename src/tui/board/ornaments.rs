//! The signs of a puzzle's own rules: the sums of cages, and the dots and signs between cells.

use ratatui::buffer::Buffer;
use ratatui::style::Style;

use super::geometry::{Gaps, Geometry};
use crate::puzzle::rule::{Badge, Ornament};
use crate::puzzle::{Cell, Feature, Rulebook};
use crate::tui::canvas::small;
use crate::tui::theme::{Role, Theme};

/// The direction from one cell to another, as a place in a list that goes round from up left to down right by rows.
pub(super) fn direction(geometry: &Geometry, from: Cell, to: Cell) -> usize {
    let (from, to) = (geometry.rules.drawn_at(from), geometry.rules.drawn_at(to));
    (to.0.cmp(&from.0) as isize * 3 + to.1.cmp(&from.1) as isize + 4) as usize
}

/// Where two cells meet: in the gap if there is one, and else at the edge of the upper or left one.
pub(super) fn between(geometry: &Geometry, a: Cell, b: Cell) -> (u16, u16) {
    let (one, other, centre) = (
        geometry.area_of(a),
        geometry.area_of(b),
        geometry.centre_of(a),
    );
    let meet = |own: u16, theirs: u16, middle: u16| {
        if own == theirs {
            middle
        } else {
            own.max(theirs) - 1
        }
    };
    (
        meet(one.x, other.x, centre.0),
        meet(one.y, other.y, centre.1),
    )
}

pub(super) fn put(buffer: &mut Buffer, (x, y): (u16, u16), text: &str, style: Style) {
    if buffer.area.contains((x, y).into()) {
        buffer.set_string(x, y, text, style);
    }
}

/// These are written over everything.
pub(super) fn draw_labels(
    buffer: &mut Buffer,
    theme: &Theme,
    geometry: &Geometry,
    rules: &Rulebook,
) {
    let (ink, scale) = (theme.ink(Role::Accent), geometry.scale);
    for feature in rules.features() {
        if let Ornament::Edge(badge) = feature.rule.ornament {
            put(
                buffer,
                between(geometry, feature.cells[0], feature.cells[1]),
                &badge_text(geometry, feature, badge),
                ink.bold(),
            );
        }
    }
    for cage in rules
        .features()
        .iter()
        .filter(|feature| feature.rule.ornament == Ornament::Outline)
    {
        let (area, Some(sum)) = (geometry.area_of(cage.cells[0]), cage.number()) else {
            continue;
        };
        if scale.down == Gaps::All {
            put(buffer, (area.x, area.y - 1), &sum.to_string(), ink);
        } else if scale.width >= 7 {
            put(buffer, (area.x, area.y), &sum.to_string(), ink);
        } else {
            // A tab in the corner: its edge carries on the wall that it stands in, and parts it from the marks.
            let tab = if theme.has_tints() {
                theme
                    .ink(Role::CursorText)
                    .bg(theme.shade(Role::Background).with(Role::Mark, 80).colour())
            } else {
                ink.reversed()
            };
            put(buffer, (area.x - 1, area.y), &format!("{sum:>2}"), tab);
        }
    }
}

fn badge_text(geometry: &Geometry, feature: &Feature, badge: Badge) -> String {
    match (badge, feature.number()) {
        (Badge::Hollow, None) => "○".to_owned(),
        (Badge::Solid, None) => "●".to_owned(),
        (Badge::Hollow, Some(number)) => format!("○{}", small(number)),
        (Badge::Solid, Some(number)) => format!("●{}", small(number)),
        (Badge::Numeral, total) => total
            .map_or("", |total| if total == 5 { "V" } else { "X" })
            .to_owned(),
        (Badge::Less, _) => "∨∨∨> <∧∧∧"
            .chars()
            .skip(direction(geometry, feature.cells[0], feature.cells[1]))
            .take(1)
            .collect(),
    }
}
