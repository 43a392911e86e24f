//! What the unit tests share.

use std::ops::Range;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rand::RngExt;

use crate::game::{Move, Paint};
use crate::generate::some_solution;
use crate::limit::Limit;
use crate::puzzle::{Candidate, Cell, Grid, RuleSet, Rules, Value};
use crate::random::{self, Random};
use crate::solve::{Engine, solve};

/// An easy puzzle with one solution.
pub(crate) const PERCENT_PUZZLE: &str =
    "..9..6...4.......95....93....4...1...573...98.8...146...5.....39184..5..263.9...1";

pub(crate) fn rules(name: &str, size: usize) -> Rules {
    Rules::new(name.parse().unwrap(), size).unwrap()
}

/// Reads a candidate such as `r4c4=5`.
pub(crate) fn candidate(rules: Rules, text: &str) -> Candidate {
    let (cell, value) = text.split_once('=').unwrap();
    rules
        .parse_cell(cell, 0)
        .unwrap()
        .with(Value::new(value.parse().unwrap()).unwrap())
}

/// A grid with clues such as `r1c1=2 r5c5=2`.
pub(crate) fn grid_with(rules: Rules, clues: &str) -> Grid {
    Grid::empty(rules).with_clues(clues.split_whitespace().map(|clue| candidate(rules, clue)))
}

pub(crate) fn solution_of(puzzle: &Grid) -> Grid {
    solve(puzzle, Engine::Search, &Limit::none())
        .unwrap()
        .unwrap()
}

/// Has a property test run the same cases each time.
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
    let mut choices: Vec<Rules> = RuleSet::all().map(|set| Rules::nearest(set, 9)).collect();
    choices.extend([
        rules("classic", 4),
        rules("classic", 6),
        rules("x", 6),
        rules("pair", 4),
        rules("non-consecutive", 6),
    ]);
    (prop::sample::select(choices), any::<u64>())
        .prop_map(|(rules, seed)| some_solution(rules, seed).unwrap())
}

/// Some percentage of the cells of a full grid. It has a solution, and perhaps many.
pub(crate) fn any_puzzle(percent_of_cells: Range<u32>) -> impl Strategy<Value = Grid> {
    (any_solution(), percent_of_cells, any::<u64>()).prop_map(|(solution, percent, seed)| {
        keep_some_cells(&solution, percent, &mut random::stream(seed, 0))
    })
}

/// Keeps each filled cell with a chance of `percent` in 100.
pub(crate) fn keep_some_cells(grid: &Grid, percent: u32, random: &mut Random) -> Grid {
    let mut kept = grid.without_clues();
    for clue in grid.filled() {
        if random.random_ratio(percent, 100) {
            kept.place(clue);
        }
    }
    kept
}

/// A puzzle, and moves of every kind, whether or not they can be made.
pub(crate) fn any_moves() -> impl Strategy<Value = (Grid, Vec<Move>)> {
    let pick = (0..MOVE_KINDS, any::<usize>(), any::<usize>());
    (any_puzzle(30..60), prop::collection::vec(pick, 0..60)).prop_map(|(puzzle, picks)| {
        let moves: Vec<Move> = picks
            .into_iter()
            .map(|(kind, cell, value)| pick_move(&puzzle, kind, cell, value))
            .collect();
        (puzzle, moves)
    })
}

/// The common moves have several of the numbers below this one.
const MOVE_KINDS: u8 = 20;

/// The move that three random numbers stand for.
fn pick_move(puzzle: &Grid, kind: u8, cell_pick: usize, value_pick: usize) -> Move {
    let rules = puzzle.rules();
    let cell = Cell::from_index(cell_pick % rules.cell_count());
    let value = Value::from_index(value_pick % rules.size());
    let at = cell.with(value);
    let paint = Paint::new(value_pick % 5);
    match kind {
        0 => Move::Restart,
        1 => Move::Reveal(solution_of(puzzle)),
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
        6 | 7 => Move::Clear(cell),
        8 | 9 => Move::Mark(at),
        10 => Move::Bookmark,
        11 => Move::BackToBookmark,
        12 => Move::PaintCell(cell, paint),
        13 => Move::PaintMark(at, paint),
        14 => {
            let cells = rules.cells().take(cell_pick % 7);
            Move::Several(cells.map(|cell| Move::Mark(cell.with(value))).collect())
        }
        15 => Move::Restore(at),
        _ => Move::Enter(at),
    }
}
