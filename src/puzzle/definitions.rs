//! Every rule set's definition. Nothing outside this file knows one from another.

use super::{HouseKind, Relation, SIZES};

/// A row and a column inside one grid, from 0.
pub(super) type Spot = (usize, usize);

#[derive(Debug)]
pub(crate) struct Definition {
    /// As typed after `--rules` and stored in files.
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// The rules in a sentence or two; `{n}` stands for the size.
    pub(crate) summary: &'static str,
    /// The letter after `||` in Andoku's files.
    pub(crate) andoku_tag: Option<char>,
    pub(crate) sizes: &'static [usize],
    /// Sizes at which no full grid obeys the rules.
    pub(crate) impossible_sizes: &'static [usize],
    /// Proved lower bounds on the clues of a puzzle with one solution, as (size, clues).
    pub(crate) fewest_clues: &'static [(usize, usize)],
    pub(super) draw: fn(&mut Plan),
}

/// What a rule set adds to the rows, columns and boxes that every grid has.
pub(super) struct Plan {
    pub(super) size: usize,
    /// Where each grid's top-left cell is drawn. Cells drawn in the same place are one cell.
    pub(super) origins: Vec<Spot>,
    /// Extra houses of the first grid.
    pub(super) houses: Vec<(HouseKind, &'static str, Vec<Spot>)>,
    /// Each relation with its two cells, as (grid, spot).
    pub(super) relations: Vec<(Relation, [(usize, Spot); 2])>,
}

const CLASSIC: Definition = Definition {
    name: "classic",
    title: "Classic Sudoku",
    summary: "Each row, column and box holds 1 to {n} once.",
    andoku_tag: None,
    sizes: SIZES,
    impossible_sizes: &[],
    fewest_clues: &[(4, 4), (6, 8), (8, 14), (9, 17)],
    draw: |_| {},
};

pub(crate) static RULE_SETS: &[Definition] = &[
    Definition {
        name: "percent",
        title: "Percent Sudoku",
        summary: "Each row, column and box holds 1 to 9 once. So do the diagonal and the two windows that draw the %.",
        andoku_tag: Some('P'),
        sizes: &[9],
        fewest_clues: &[],
        draw: |plan| {
            plan.rising_diagonal("the diagonal");
            plan.window("the upper window", 1, 1);
            plan.window("the lower window", 5, 5);
        },
        ..CLASSIC
    },
    CLASSIC,
    Definition {
        name: "x",
        title: "X Sudoku",
        summary: "Each row, column and box holds 1 to {n} once. So do both diagonals.",
        andoku_tag: Some('X'),
        fewest_clues: &[],
        draw: |plan| {
            plan.rising_diagonal("the rising diagonal");
            plan.falling_diagonal("the falling diagonal");
        },
        ..CLASSIC
    },
    Definition {
        name: "windoku",
        title: "Windoku",
        summary: "Each row, column and box holds 1 to 9 once. So do the four windows.",
        andoku_tag: Some('H'),
        sizes: &[9],
        fewest_clues: &[],
        draw: |plan| {
            plan.window("the upper left window", 1, 1);
            plan.window("the upper right window", 1, 5);
            plan.window("the lower left window", 5, 1);
            plan.window("the lower right window", 5, 5);
        },
        ..CLASSIC
    },
    Definition {
        name: "non-consecutive",
        title: "Non-consecutive",
        summary: "Each row, column and box holds 1 to {n} once. Cells that share an edge never differ by 1.",
        sizes: &[6, 8, 9, 10, 12, 16, 25, 36],
        impossible_sizes: &[4],
        fewest_clues: &[],
        draw: |plan| {
            for (a, b) in plan.spots().filter(|&(_, b)| b > 0) {
                plan.relations.push((Relation::NotConsecutive, [(0, (a, b - 1)), (0, (a, b))]));
                plan.relations.push((Relation::NotConsecutive, [(0, (b - 1, a)), (0, (b, a))]));
            }
        },
        ..CLASSIC
    },
    Definition {
        name: "pair",
        title: "Sudoku Pair",
        summary: "Two grids, each with 1 to {n} once in every row, column and box. Cells in the same position differ.",
        fewest_clues: &[],
        draw: |plan| {
            plan.origins.push((0, plan.size));
            plan.relations.extend(plan.spots().map(|spot| (Relation::Differ, [(0, spot), (1, spot)])));
        },
        ..CLASSIC
    },
    Definition {
        name: "twodoku",
        title: "Twodoku",
        summary: "Two grids that share a box. Each has 1 to 9 once in every row, column and box.",
        sizes: &[9],
        fewest_clues: &[],
        draw: |plan| plan.origins.push((6, 6)),
        ..CLASSIC
    },
];

impl Plan {
    pub(super) fn spots(&self) -> impl Iterator<Item = Spot> + use<> {
        block((0, 0), self.size, self.size)
    }

    fn rising_diagonal(&mut self, name: &'static str) {
        self.houses.push((HouseKind::Rising, name, (0..self.size).map(|i| (i, self.size - 1 - i)).collect()));
    }

    fn falling_diagonal(&mut self, name: &'static str) {
        self.houses.push((HouseKind::Falling, name, (0..self.size).map(|i| (i, i)).collect()));
    }

    fn window(&mut self, name: &'static str, top: usize, left: usize) {
        self.houses.push((HouseKind::Window, name, block((top, left), 3, 3).collect()));
    }
}

/// The spots of a rectangle, in reading order.
pub(super) fn block((top, left): Spot, height: usize, width: usize) -> impl Iterator<Item = Spot> {
    (0..height * width).map(move |i| (top + i / width, left + i % width))
}
