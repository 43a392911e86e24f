//! The values that stand on a corner between four cells.
//!
//! They stand on a tab along the line between the rows. Where the rows have no line between them,
//! the tab stands upright in the wall between the columns. A tab covers only its own corner, and no
//! dot, sign or sum. If that leaves it no room, it shrinks to one sign, and the status line has the
//! values.

use std::collections::BTreeMap;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Position, Rect};
use ratatui::style::Style;

use super::ornaments::{is_blank_or_line, tab_style};
use super::scene::{Scene, write_at};
use crate::puzzle::Cell;
use crate::puzzle::rule::Ornament;
use crate::tui::theme::{Role, Theme};

/// The sign of a corner that has no room for its values.
pub(super) const NO_ROOM: &str = "Q";

/// A corner, and what is written on it.
struct Tab {
    corner: Position,
    /// Whether a line between two rows runs through the corner.
    is_level: bool,
    text: String,
}

pub(in crate::tui) fn corner_style(theme: &Theme) -> Style {
    tab_style(theme, Role::Accent).bold().not_underlined()
}

pub(super) fn draw(buffer: &mut Buffer, scene: &Scene) {
    let style = corner_style(scene.theme);
    let tabs = tabs(scene);
    let corner_of = |tab: &Tab| Rect::new(tab.corner.x, tab.corner.y, 1, 1);
    let mut areas: Vec<Rect> = tabs.iter().map(corner_of).collect();
    for (index, tab) in tabs.iter().enumerate() {
        let mut others = areas.clone();
        others.remove(index);
        let mut places = tab.places(scene).into_iter();
        let Some(area) = places.find(|&area| tab.is_clear(area, buffer, &others)) else {
            write_at(buffer, tab.corner, NO_ROOM, style);
            continue;
        };
        for (position, character) in area.positions().zip(tab.text.chars()) {
            write_at(buffer, position, &character.to_string(), style);
        }
        areas[index] = area;
    }
}

/// Several clues on one corner share a tab.
fn tabs(scene: &Scene) -> Vec<Tab> {
    let geometry = scene.geometry;
    let separator = if geometry.digits() == 1 { "" } else { " " };
    let mut texts: BTreeMap<[Cell; 2], Vec<String>> = BTreeMap::new();
    for feature in scene.rules.features() {
        if feature.rule.ornament == Ornament::Corner
            && let [top_left, .., bottom_right] = feature.cells[..]
        {
            let values: Vec<String> = feature.numbers.iter().map(u16::to_string).collect();
            let on_corner = texts.entry([top_left, bottom_right]).or_default();
            on_corner.push(values.join(separator));
        }
    }

    let mut tabs: Vec<Tab> = Vec::new();
    for ([top_left, bottom_right], on_corner) in texts {
        let corner = geometry.between(top_left, bottom_right);
        tabs.push(Tab {
            corner,
            is_level: corner.y == geometry.area_of(top_left).bottom(),
            text: on_corner.join(","),
        });
    }
    tabs
}

impl Tab {
    /// The areas that the text could take, those with the corner in their middle first.
    fn places(&self, scene: &Scene) -> Vec<Rect> {
        let scale = scene.scale();
        let length = self.text.len() as u16;
        let Position { x, y } = self.corner;
        let mut counts_before_corner: Vec<u16> = (0..length).collect();
        counts_before_corner.sort_by_key(|before| before.abs_diff((length - 1) / 2));

        let mut places: Vec<Rect> = Vec::new();
        for before in counts_before_corner {
            let after = length - 1 - before;
            if self.is_level {
                if before.max(after) < scale.width {
                    places.push(Rect::new(x - before, y, length, 1));
                }
                continue;
            }
            // The corner's character is in the upper cell's last line. The tab has to reach the lower cell.
            let reaches_both_rows = after > 0 || length == 1;
            let stays_in_both_rows = before < scale.height && after <= scale.height;
            if reaches_both_rows && stays_in_both_rows && scene.geometry.digits() == 1 {
                places.push(Rect::new(x, y - before, 1, length));
            }
        }
        places
    }

    /// Whether the tab would cover nothing that matters, and run into no other tab.
    fn is_clear(&self, area: Rect, buffer: &Buffer, other_tabs: &[Rect]) -> bool {
        let ends = if self.is_level {
            Margin::new(1, 0)
        } else {
            Margin::new(0, 1)
        };
        let with_ends = area.outer(ends);
        let can_cover =
            |position: Position| position == self.corner || is_blank_or_line(buffer, position);
        area.positions().all(can_cover)
            && !other_tabs.iter().any(|other| other.intersects(with_ends))
    }
}
