//! The signs of a puzzle's own rules: sums, dots, signs, arrows, and what tells one line from another.

use ratatui::buffer::Buffer;
use ratatui::style::Style;

use super::geometry::{Gaps, Geometry};
use crate::puzzle::rule::{Badge, Ornament, Stroke};
use crate::puzzle::{Cell, Feature, Rulebook};
use crate::tui::canvas::small;
use crate::tui::theme::{Role, Theme};

/// The direction from one cell to another, as a place in a list that goes round from up left to down right by rows.
fn direction(geometry: &Geometry, from: Cell, to: Cell) -> usize {
    let (from, to) = (geometry.rules.drawn_at(from), geometry.rules.drawn_at(to));
    (to.0.cmp(&from.0) as isize * 3 + to.1.cmp(&from.1) as isize + 4) as usize
}

/// Where two cells meet: in the gap if there is one, and else at the edge of the upper or left one.
fn between(geometry: &Geometry, a: Cell, b: Cell) -> (u16, u16) {
    let (one, other, centre) = (geometry.area_of(a), geometry.area_of(b), geometry.centre_of(a));
    let meet = |own: u16, theirs: u16, middle: u16| if own == theirs { middle } else { own.max(theirs) - 1 };
    (meet(one.x, other.x, centre.0), meet(one.y, other.y, centre.1))
}

fn put(buffer: &mut Buffer, (x, y): (u16, u16), text: &str, style: Style) {
    if buffer.area.contains((x, y).into()) {
        buffer.set_string(x, y, text, style);
    }
}

/// Values and marks are written over these.
pub(super) fn draw_paths(buffer: &mut Buffer, theme: &Theme, geometry: &Geometry, rules: &Rulebook) {
    let (ink, reach) = (theme.ink(Role::Text), (geometry.scale.width - 1) / 2);
    let frame = |buffer: &mut Buffer, cell: Cell, [before, after]: [char; 2]| {
        let (x, y) = geometry.centre_of(cell);
        [(x - reach, before), (x + reach, after)]
            .into_iter()
            .for_each(|(x, sign)| put(buffer, (x, y), &sign.to_string(), ink));
    };
    for feature in rules.features() {
        let (stroke, cells) = match feature.rule.ornament {
            Ornament::Path(stroke) => (stroke, &feature.cells[..]),
            Ornament::Frame(before, after) => {
                frame(buffer, feature.cells[0], [before, after]);
                continue;
            }
            _ => continue,
        };
        let bulb = match stroke {
            Stroke::Bulb => 1,
            Stroke::Arrow => feature.amount(),
            Stroke::Signed(_) => 0,
        };
        for (index, pair) in cells.windows(2).enumerate().skip(bulb.saturating_sub(1)) {
            let (way, middle) = (direction(geometry, pair[0], pair[1]), between(geometry, pair[0], pair[1]));
            let strokes =
                if stroke == Stroke::Arrow { "╲│╱─ ─╱│╲" } else { "╲║╱═ ═╱║╲" };
            let sign = strokes.chars().nth(way).unwrap_or(' ').to_string();
            if stroke == Stroke::Arrow || !theme.has_tints() {
                let [a, b] = [pair[0], pair[1]].map(|cell| geometry.centre_of(cell));
                (a.0.min(b.0) + 2..a.0.max(b.0).saturating_sub(1))
                    .filter(|_| a.1 == b.1)
                    .for_each(|x| put(buffer, (x, a.1), &sign, ink));
                (a.1.min(b.1) + 1..a.1.max(b.1)).filter(|_| a.0 == b.0).for_each(|y| put(buffer, (a.0, y), &sign, ink));
                put(buffer, middle, &sign, ink);
            }
            match stroke {
                Stroke::Signed(sign) => put(
                    buffer,
                    middle,
                    &feature.number().filter(|_| index == 0).map_or(sign.to_string(), |n| n.to_string()),
                    ink,
                ),
                Stroke::Arrow if index + 2 == cells.len() => {
                    put(buffer, middle, &"↖↑↗← →↙↓↘".chars().nth(way).unwrap_or(' ').to_string(), ink.bold())
                }
                _ => {}
            }
        }
        // A tinted bulb has a shape of its own, if its cell is tall enough.
        if stroke != Stroke::Bulb || !theme.has_tints() || geometry.scale.height == 1 {
            cells[..bulb].iter().for_each(|&cell| frame(buffer, cell, ['(', ')']));
        }
    }
}

/// These are written over everything.
pub(super) fn draw_labels(buffer: &mut Buffer, theme: &Theme, geometry: &Geometry, rules: &Rulebook) {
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
    for cage in rules.features().iter().filter(|feature| feature.rule.ornament == Ornament::Outline) {
        let (area, Some(sum)) = (geometry.area_of(cage.cells[0]), cage.number()) else { continue };
        match scale.down {
            Gaps::All => put(buffer, (area.x, area.y - 1), &sum.to_string(), ink),
            _ => put(
                buffer,
                (area.x.saturating_sub(u16::from(sum > 9 && scale.width < 7)), area.y),
                &sum.to_string(),
                ink,
            ),
        }
    }
}

fn badge_text(geometry: &Geometry, feature: &Feature, badge: Badge) -> String {
    match (badge, feature.number()) {
        (Badge::Hollow, None) => "○".to_owned(),
        (Badge::Solid, None) => "●".to_owned(),
        (Badge::Hollow, Some(number)) => format!("○{}", small(number)),
        (Badge::Solid, Some(number)) => format!("●{}", small(number)),
        (Badge::Numeral, total) => total.map_or("", |total| if total == 5 { "V" } else { "X" }).to_owned(),
        (Badge::Less, _) => {
            "∨∨∨> <∧∧∧".chars().skip(direction(geometry, feature.cells[0], feature.cells[1])).take(1).collect()
        }
    }
}
