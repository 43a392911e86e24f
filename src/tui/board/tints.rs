//! The colours of cells, regions and ornaments.
//!
//! A cell's tile has the colour of its ground: the background, or the fill of the window or diagonal
//! that the cell is in. A state has one colour, which takes the place of any ground.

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

/// The kind of shaded house that a cell's tile shows. A diagonal lies on top of a window, since the
/// window can still be told from its other cells.
pub(super) fn innermost_shading(rules: &Rulebook, cell: Cell) -> Option<HouseKind> {
    let diagonal = rules
        .houses_of(cell)
        .map(|house| house.kind)
        .find(|kind| matches!(kind, HouseKind::Rising | HouseKind::Falling));
    diagonal.or(rules.shading(cell))
}

pub(super) fn ground_shade(theme: &Theme, fill: Option<Role>, parity: Parity) -> Shade<'_> {
    let base = theme.shade(fill.unwrap_or(Role::Background));
    let parity_tint = match (fill, parity) {
        (None, Parity::Even) => Tint::new(Role::Text, 6),
        (None, Parity::Odd) => Tint::new(Role::Text, 11),
        // With only 256 colours, so slight a tint would change the hue of a window.
        (Some(_), Parity::Odd) if theme.has_true_colour() => Tint::new(Role::Text, 5),
        (Some(_), _) => Tint::NONE,
    };
    base.tinted(parity_tint)
}

/// The colour of a state, if it has one.
pub(super) fn state_shade(theme: &Theme, state: CellState, parity: Parity) -> Option<Shade<'_>> {
    // A hint's area is whole houses full of marks, whose cells would merge without the chequer.
    let parity = if state == CellState::HintArea {
        parity
    } else {
        Parity::Even
    };
    let tint = match state {
        CellState::Fault => Tint::new(Role::Bad, 32),
        CellState::Target => Tint::new(Role::Accent, 30),
        CellState::Evidence => Tint::new(Role::Hint, 32),
        CellState::Selected => Tint::new(Role::Equal, 42),
        CellState::HintArea if theme.has_true_colour() => Tint::new(Role::Hint, 14),
        CellState::HintArea => Tint::new(Role::Hint, 24),
        CellState::SameValue => Tint::new(Role::Cursor, 28),
        CellState::Open => Tint::new(Role::Good, 20),
        CellState::Partner => Tint::new(Role::Equal, 22),
        CellState::Peer | CellState::Plain => return None,
    };
    Some(ground_shade(theme, None, parity).tinted(tint))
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
            hue => Tint::of_hue(hue, 36),
        },
        Ornament::Frame(Figure::Disc) => Tint::new(Role::Entry, 26),
        Ornament::Frame(Figure::Square) => Tint::new(Role::Text, 24),
        Ornament::Frame(Figure::Inwards) => Tint::new(Role::Entry, 20),
        Ornament::Frame(Figure::Outwards) => Tint::new(Role::Accent, 20),
        Ornament::Twins => Tint::new(Role::Entry, 16),
        Ornament::None
        | Ornament::Outline
        | Ornament::Edge(_)
        | Ornament::Label
        | Ornament::Outside(_)
        | Ornament::Corner => return None,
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
        let ground = ground_shade(theme, fill, Parity::Odd);
        let tile = state_shade(theme, state, Parity::Odd).unwrap_or(ground);
        if state != CellState::Plain {
            let apart = distance(tile, ground);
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
