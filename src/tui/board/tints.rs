//! The colours of cells, regions and ornaments.
//!
//! A cell's tile starts from the background, or from the fill of the window or diagonal that the
//! cell is in. Tints are then mixed into it, so that a state shows on every fill.

use super::features::region_of_each_cell;
use super::state::CellState;
use crate::puzzle::rule::{Figure, Hue, Ornament, Stroke};
use crate::puzzle::{Cell, HouseKind, Rulebook};
use crate::tui::theme::{Role, Shade, Theme, Tint};

/// The two shades that alternate as on a chessboard, so that tiles stand apart without lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Parity {
    Even,
    Odd,
}

impl Parity {
    pub(super) fn at((row, column): (usize, usize)) -> Self {
        if (row + column).is_multiple_of(2) {
            Self::Even
        } else {
            Self::Odd
        }
    }
}

/// The colour of a window or a diagonal.
pub(in crate::tui) fn fill_role(kind: HouseKind) -> Role {
    match kind {
        HouseKind::Rising | HouseKind::Falling => Role::Diagonal,
        _ => Role::Window,
    }
}

pub(super) fn tile_shade(
    theme: &Theme,
    fill: Option<Role>,
    parity: Parity,
    state: CellState,
) -> Shade<'_> {
    let base = theme.shade(fill.unwrap_or(Role::Background));
    let parity_tint = match (fill, parity) {
        (None, Parity::Even) => Tint::new(Role::Text, 6),
        (None, Parity::Odd) => Tint::new(Role::Text, 11),
        // With only 256 colours, so slight a tint would change the hue of a window.
        (Some(_), Parity::Odd) if theme.has_true_colour() => Tint::new(Role::Text, 5),
        (Some(_), _) => Tint::NONE,
    };
    base.tinted(parity_tint).tinted(state_tint(theme, state))
}

fn state_tint(theme: &Theme, state: CellState) -> Tint {
    match state {
        CellState::Fault => Tint::new(Role::Bad, 32),
        CellState::Target => Tint::new(Role::Accent, 30),
        CellState::Evidence => Tint::new(Role::Hint, 32),
        CellState::Selected => Tint::new(Role::Equal, 42),
        CellState::HintArea if theme.has_true_colour() => Tint::new(Role::Hint, 14),
        CellState::HintArea => Tint::new(Role::Hint, 24),
        CellState::SameValue => Tint::new(Role::Cursor, 28),
        CellState::Open => Tint::new(Role::Good, 20),
        CellState::Partner => Tint::new(Role::Equal, 22),
        CellState::Peer | CellState::Plain => Tint::NONE,
    }
}

/// The tint of a line or a figure. Other ornaments have none.
pub(in crate::tui) fn ornament_tint(ornament: Ornament) -> Option<Tint> {
    let tint = match ornament {
        Ornament::Path(Stroke::Bulb) => Tint::new(Role::Equal, 30),
        Ornament::Path(Stroke::Arrow) => Tint::new(Role::Text, 30),
        Ornament::Path(Stroke::Plain(band)) => match band.hue {
            Hue::Green => Tint::new(Role::Good, 30),
            Hue::Red => Tint::new(Role::Bad, 30),
            Hue::Amber => Tint::new(Role::Accent, 34),
        },
        Ornament::Frame(Figure::Disc) => Tint::new(Role::Entry, 26),
        Ornament::Frame(Figure::Square) => Tint::new(Role::Text, 24),
        Ornament::None | Ornament::Outline | Ornament::Edge(_) | Ornament::Label => return None,
    };
    Some(tint)
}

const REGION_TINTS: [Tint; 5] = [
    Tint::NONE,
    Tint::new(Role::Window, 45),
    Tint::new(Role::Diagonal, 38),
    Tint::new(Role::Accent, 9),
    Tint::new(Role::Text, 8),
];

/// For each cell, a slight tint that sets its jigsaw region apart from the regions beside it.
///
/// The regions are coloured greedily: each takes the first tint that no neighbour has yet. A puzzle
/// with windows or diagonals gets no tints, since those use the same colours.
pub(super) fn region_tints(theme: &Theme, rules: &Rulebook) -> Vec<Tint> {
    let has_fills = rules.cells().any(|cell| rules.shading(cell).is_some());
    if rules.has_boxes() || has_fills || !theme.has_true_colour() {
        return vec![Tint::NONE; rules.cell_count()];
    }

    let regions = region_of_each_cell(rules);
    let mut tints: Vec<Option<Tint>> = vec![None; rules.cell_count()];
    for first in rules.cells() {
        if tints[first.index()].is_some() {
            continue;
        }
        let region: Vec<Cell> = rules
            .cells()
            .filter(|cell| regions[cell.index()] == regions[first.index()])
            .collect();
        let taken: Vec<Tint> = region
            .iter()
            .flat_map(|&cell| rules.neighbours(cell))
            .filter_map(|neighbour| tints[neighbour.index()])
            .collect();
        let free = REGION_TINTS.into_iter().find(|tint| !taken.contains(tint));
        for cell in region {
            tints[cell.index()] = Some(free.unwrap_or(Tint::NONE));
        }
    }
    tints.into_iter().flatten().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::store::Depth;

    const STATES: [CellState; 9] = [
        CellState::Fault,
        CellState::Target,
        CellState::Evidence,
        CellState::Selected,
        CellState::HintArea,
        CellState::SameValue,
        CellState::Open,
        CellState::Partner,
        CellState::Plain,
    ];

    /// WCAG's relative luminance.
    fn luminance(shade: Shade) -> f64 {
        let linear = |channel: u8| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4);
        let [red, green, blue] = shade.rgb.map(linear);
        0.2126 * red + 0.7152 * green + 0.0722 * blue
    }

    /// WCAG's contrast ratio.
    fn contrast(one: Shade, other: Shade) -> f64 {
        let one = luminance(one) + 0.05;
        let other = luminance(other) + 0.05;
        one.max(other) / one.min(other)
    }

    /// The sum of the differences in red, green and blue.
    fn distance(one: Shade, other: Shade) -> u32 {
        (0..3)
            .map(|channel| u32::from(one.rgb[channel].abs_diff(other.rgb[channel])))
            .sum()
    }

    fn assert_is_legible(name: &str, theme: &Theme, fill: Option<Role>, state: CellState) {
        let tile = tile_shade(theme, fill, Parity::Odd, state);
        if state != CellState::Plain {
            let plain = tile_shade(theme, fill, Parity::Odd, CellState::Plain);
            let apart = distance(tile, plain);
            assert!(apart >= 20, "{name} {fill:?} {state:?}: {apart}");
        }
        let least_ratio = if state == CellState::Plain { 3.5 } else { 2.3 };
        for ink in [Role::Given, Role::Entry, Role::Mark] {
            let ratio = contrast(tile, theme.shade(ink));
            assert!(
                ratio >= least_ratio,
                "{name} {fill:?} {state:?} {ink:?}: {ratio}"
            );
        }
    }

    #[test]
    fn every_ink_can_be_read_and_every_state_seen_on_every_fill() {
        for (name, theme) in Theme::all_built_in(Depth::True) {
            let at_cursor = contrast(theme.shade(Role::Cursor), theme.shade(Role::CursorText));
            assert!(at_cursor >= 7.0, "{name}");
            for fill in [None, Some(Role::Window), Some(Role::Diagonal)] {
                for state in STATES {
                    assert_is_legible(name, &theme, fill, state);
                }
            }
        }
    }
}
