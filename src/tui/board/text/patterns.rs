//! The patterns that show windows and diagonals where there is no colour.

use ratatui::buffer::Buffer;

use super::scene::Scene;
use crate::puzzle::HouseKind;
use crate::tui::board::tints::innermost_shading;

/// The pattern that stands in for the colour of a window or a diagonal.
pub(in crate::tui) fn fill_pattern(kind: HouseKind) -> char {
    match kind {
        HouseKind::Rising => '╱',
        HouseKind::Falling => '╲',
        _ => '░',
    }
}

pub(super) fn is_pattern(symbol: &str) -> bool {
    matches!(symbol, "╱" | "╲" | "░")
}

pub(super) fn draw(buffer: &mut Buffer, scene: &Scene) {
    for cell in scene.rules.cells() {
        let Some(kind) = innermost_shading(scene.rules, cell) else {
            continue;
        };
        for position in scene.geometry.area_of(cell).positions() {
            // The strokes of a large digit look much like those of a pattern.
            if !scene.is_kept_for_large_digit(cell, position) {
                buffer[position].set_char(fill_pattern(kind));
            }
        }
    }
}
