//! The base rule sets, in which all puzzles have the same rules and differ only in their clues.

use super::rule;
use super::shape::{Spot, block};
use super::{Cell, Feature, House, HouseKind, Rules, SIZES};

pub(crate) struct Base {
    pub(super) name: &'static str,
    pub(super) title: &'static str,
    /// What the base adds to the sentence about rows, columns and boxes.
    pub(super) sentence: &'static str,
    /// The letter after the last `|` in Andoku's files.
    pub(crate) andoku_tag: Option<char>,
    pub(super) sizes: &'static [usize],
    /// Sizes at which no full grid obeys the rules.
    pub(super) impossible_sizes: &'static [usize],
    /// Proved lower bounds on the clues of a puzzle with one solution, as (size, clues).
    pub(crate) fewest_clues: &'static [(usize, usize)],
    /// Where the top left cell of each grid is drawn, for a given size.
    pub(super) origins: fn(usize) -> Vec<Spot>,
    pub(super) features: fn(Rules) -> Vec<Feature>,
    /// The names of the houses that `features` adds, in order.
    pub(super) house_names: &'static [&'static str],
    /// The houses that follow from the rules, and that players use like any other.
    pub(super) hidden_houses: fn(Rules) -> Vec<House>,
}

const CLASSIC: Base = Base {
    name: "classic",
    title: "Classic Sudoku",
    sentence: "",
    andoku_tag: None,
    sizes: SIZES,
    impossible_sizes: &[],
    fewest_clues: &[],
    origins: |_| vec![(0, 0)],
    features: |_| Vec::new(),
    house_names: &[],
    hidden_houses: |_| Vec::new(),
};

/// Percent and classic come first, where `RuleSet::PERCENT` and `RuleSet::CLASSIC` point.
pub(super) static BASES: &[Base] = &[
    Base {
        name: "percent",
        title: "Percent Sudoku",
        sentence: "So do the diagonal and the two windows that draw the %.",
        andoku_tag: Some('P'),
        sizes: &[9],
        features: |rules| {
            vec![
                Feature::global(&rule::RISING),
                window(rules, (1, 1)),
                window(rules, (5, 5)),
            ]
        },
        house_names: &["the diagonal", "the upper window", "the lower window"],
        ..CLASSIC
    },
    Base {
        fewest_clues: &[(4, 4), (6, 8), (8, 14), (9, 17)],
        ..CLASSIC
    },
    Base {
        name: "x",
        title: "X Sudoku",
        sentence: "So do both diagonals.",
        andoku_tag: Some('X'),
        features: |_| {
            vec![
                Feature::global(&rule::RISING),
                Feature::global(&rule::FALLING),
            ]
        },
        ..CLASSIC
    },
    Base {
        name: "windoku",
        title: "Windoku",
        sentence: "So do the four windows.",
        andoku_tag: Some('H'),
        sizes: &[9],
        features: |rules| {
            [(1, 1), (1, 5), (5, 1), (5, 5)]
                .map(|corner| window(rules, corner))
                .into()
        },
        house_names: &[
            "the upper left window",
            "the upper right window",
            "the lower left window",
            "the lower right window",
        ],
        hidden_houses: hidden_windows,
        ..CLASSIC
    },
    Base {
        name: "non-consecutive",
        title: "Non-consecutive",
        sentence: "Cells that share an edge never differ by 1.",
        sizes: &[6, 8, 9, 10, 12, 16, 25, 36],
        impossible_sizes: &[4],
        features: |_| vec![Feature::global(&rule::NON_CONSECUTIVE)],
        ..CLASSIC
    },
    Base {
        name: "pair",
        title: "Sudoku Pair",
        sentence: "There are two grids, and cells in the same position differ.",
        origins: |size| vec![(0, 0), (0, size)],
        features: |_| vec![Feature::global(&rule::PAIR)],
        ..CLASSIC
    },
    Base {
        name: "twodoku",
        title: "Twodoku",
        sentence: "There are two grids, which share a box.",
        sizes: &[9],
        origins: |_| vec![(0, 0), (6, 6)],
        ..CLASSIC
    },
    Base {
        name: "anti-knight",
        title: "Anti-knight",
        sentence: "Cells a knight's move apart differ.",
        sizes: &[6, 9],
        features: |_| vec![Feature::global(&rule::ANTI_KNIGHT)],
        ..CLASSIC
    },
    Base {
        name: "samurai",
        title: "Samurai",
        sentence: "There are five grids, and the middle one shares its corner boxes.",
        sizes: &[9],
        origins: |_| vec![(0, 0), (0, 12), (6, 6), (12, 0), (12, 12)],
        ..CLASSIC
    },
];

/// A shaded 3×3 house with its top left cell at `corner`.
fn window(rules: Rules, corner: Spot) -> Feature {
    let cells =
        block(corner, 3, 3).filter_map(|(row, column)| rules.cell_in_first_grid(row, column));
    Feature::new(&rule::EXTRA_REGION, cells)
}

/// Three rows of a Windoku, or three columns.
#[derive(Clone, Copy, PartialEq)]
struct Lines {
    indices: [usize; 3],
    name: &'static str,
}

/// Windoku's five hidden windows. Rows 2 to 4 hold each value three times, and their two windows
/// hold it twice, so the nine other cells of those rows hold it once. The same goes for rows 6 to 8
/// and for the columns, and the nine cells that remain are the fifth.
fn hidden_windows(rules: Rules) -> Vec<House> {
    const BETWEEN_WINDOWS: Lines = Lines {
        indices: [0, 4, 8],
        name: "1, 5, 9",
    };
    const FIRST_WINDOWS: Lines = Lines {
        indices: [1, 2, 3],
        name: "2-4",
    };
    const SECOND_WINDOWS: Lines = Lines {
        indices: [5, 6, 7],
        name: "6-8",
    };
    const ALL: [Lines; 3] = [BETWEEN_WINDOWS, FIRST_WINDOWS, SECOND_WINDOWS];

    let mut houses: Vec<House> = Vec::new();
    for rows in ALL {
        for columns in ALL {
            if rows == BETWEEN_WINDOWS || columns == BETWEEN_WINDOWS {
                houses.push(hidden_window(rules, rows, columns));
            }
        }
    }
    houses
}

fn hidden_window(rules: Rules, rows: Lines, columns: Lines) -> House {
    let mut cells: Vec<Cell> = Vec::new();
    for row in rows.indices {
        for column in columns.indices {
            cells.extend(rules.cell_in_first_grid(row, column));
        }
    }
    House {
        kind: HouseKind::Hidden,
        name: format!(
            "the hidden window of rows {} and columns {}",
            rows.name, columns.name
        ),
        grid: 0,
        cells,
    }
}
