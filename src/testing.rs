//! What the unit tests share.

use std::ops::Range;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::RngExt;

use crate::game::{Move, Paint};
use crate::generate::some_solution;
use crate::limit::Limit;
use crate::puzzle::{Candidate, Cell, Grid, Rules, Value};
use crate::random;
use crate::solve::{Engine, solve};

/// An easy puzzle with one solution.
pub(crate) const PERCENT_PUZZLE: &str =
    "..9..6...4.......95....93....4...1...573...98.8...146...5.....39184..5..263.9...1";

pub(crate) fn rules(name: &str, size: usize) -> Rules {
    Rules::new(name.parse().unwrap(), size).unwrap()
}

/// From `r4c4=5`.
pub(crate) fn candidate(rules: Rules, text: &str) -> Candidate {
    let (cell, value) = text.split_once('=').unwrap();
    rules
        .parse_cell(cell, 0)
        .unwrap()
        .with(Value::new(value.parse().unwrap()).unwrap())
}

/// From `r1c1=2 r5c5=2`.
pub(crate) fn grid_with(rules: Rules, clues: &str) -> Grid {
    Grid::empty(rules).with_clues(clues.split_whitespace().map(|clue| candidate(rules, clue)))
}

pub(crate) fn solution_of(puzzle: &Grid) -> Grid {
    solve(puzzle, Engine::Search, &Limit::none())
        .unwrap()
        .unwrap()
}

pub(crate) fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

/// A full grid of any rule set, at a size that every engine can handle.
pub(crate) fn any_solution() -> impl Strategy<Value = Grid> {
    let nine = crate::puzzle::RuleSet::all().map(|set| Rules::nearest(set, 9));
    let small = [
        rules("classic", 4),
        rules("classic", 6),
        rules("x", 6),
        rules("pair", 4),
        rules("non-consecutive", 6),
    ];
    (
        prop::sample::select(nine.chain(small).collect::<Vec<Rules>>()),
        any::<u64>(),
    )
        .prop_map(|(rules, seed)| some_solution(rules, seed).unwrap())
}

/// Some percentage of the cells of a full grid, so it has a solution, and perhaps many.
pub(crate) fn any_puzzle(percent_of_cells: Range<u32>) -> impl Strategy<Value = Grid> {
    (any_solution(), percent_of_cells, any::<u64>()).prop_map(|(solution, percent, seed)| {
        let mut random = random::stream(seed, 0);
        solution.with_clues(
            solution
                .filled()
                .filter(|_| random.random_ratio(percent, 100)),
        )
    })
}

/// A puzzle, and moves of every kind, whether or not they can be made.
pub(crate) fn any_moves() -> impl Strategy<Value = (Grid, Vec<Move>)> {
    (
        any_puzzle(30..60),
        prop::collection::vec((0..20u8, any::<usize>(), any::<usize>()), 0..60),
    )
        .prop_map(|(puzzle, picks)| {
            let rules = puzzle.rules();
            let action = |(kind, cell, value): (u8, usize, usize)| {
                let at = Cell::from_index(cell % rules.cell_count())
                    .with(Value::from_index(value % rules.size()));
                match kind {
                    0 => Move::Restart,
                    1 => Move::Reveal(solution_of(&puzzle)),
                    2 => Move::FillMarks,
                    3 => Move::Hint {
                        place: None,
                        eliminate: vec![at],
                    },
                    4 => Move::Hint {
                        place: Some(at),
                        eliminate: Vec::new(),
                    },
                    5 => Move::Strike(at),
                    6 | 7 => Move::Clear(at.cell),
                    8 | 9 => Move::Mark(at),
                    10 => Move::Bookmark,
                    11 => Move::BackToBookmark,
                    12 => Move::PaintCell(at.cell, Paint::new(value % 5)),
                    13 => Move::PaintMark(at, Paint::new(value % 5)),
                    14 => Move::Several(
                        rules
                            .cells()
                            .take(cell % 7)
                            .map(|cell| Move::Mark(cell.with(at.value)))
                            .collect(),
                    ),
                    15 => Move::Restore(at),
                    _ => Move::Enter(at),
                }
            };
            let moves: Vec<Move> = picks.into_iter().map(action).collect();
            (puzzle, moves)
        })
}
