//! Validation, the engines, the encodings and the techniques, each against the naive checker.

use std::sync::LazyLock;

use clap::ValueEnum;
use rand::RngExt;
use rand::seq::{IteratorRandom, SliceRandom};

use super::checker::Checker;
use super::mixes::{Mix, empty_grid_with, random_cell, random_features, random_value};
use crate::limit::Limit;
use crate::logic::{Candidates, Step, Technique, Uniqueness, explain, steps_of};
use crate::puzzle::rule::{Form, RULES, Rule};
use crate::puzzle::{Cell, Grid, Rules, Value};
use crate::random::{self, Random};
use crate::sat::{
    Answer, Encoder, Encoding, Numbering, Premise, PremiseSolver, Solutions, solve_formula,
};
use crate::solve::{Engine, Verdict, check, count_solutions};
use crate::testing::{keep_some_cells, rules};

/// For each row of `RULES`, some puzzles that mix it with other rules.
static MIXES: LazyLock<Vec<Mix>> = LazyLock::new(|| {
    let boards = [
        rules("custom", 4),
        rules("custom", 6),
        rules("custom", 6),
        rules("custom", 6),
        rules("custom", 9),
        rules("percent+custom", 9),
        rules("windoku+custom", 9),
    ];
    let mut mixes: Vec<Mix> = Vec::new();
    for (seed, &rule) in (0..).zip(RULES) {
        let mut random = random::stream(seed, 0);
        let count_before = mixes.len();
        for board in boards {
            mixes.extend(Mix::random(rule, board, &mut random));
        }
        assert!(mixes.len() > count_before, "no puzzle has {rule:?}");
    }
    mixes
});

/// A grid with one feature of `rule`, and random values in that feature's cells or in a few others.
fn randomly_filled(rule: &'static Rule, rules: Rules, random: &mut Random) -> Grid {
    let features = random_features(rule, rules, random);
    let mut cells: Vec<Cell> = features[0].cells.clone();
    if cells.is_empty() {
        cells = (0..rules.size())
            .map(|_| random_cell(rules, random))
            .collect();
    }
    if rule.form == Form::Cell {
        // A minimum speaks of its neighbours.
        cells.extend(rules.neighbours(cells[0]).choose(random));
    }
    let mut values: Vec<Value> = cells.iter().map(|_| random_value(rules, random)).collect();
    if rule.form == Form::Lane {
        // Random values would nearly always repeat in the row.
        values = rules.values().iter().collect();
        values.shuffle(random);
    }
    let mut grid = empty_grid_with(rules, features);
    for (cell, value) in cells.into_iter().zip(values) {
        grid.place(cell.with(value));
    }
    grid
}

#[test]
fn a_filled_feature_clashes_exactly_when_it_breaks_its_rule() {
    const GRIDS_PER_SIZE: usize = 150;
    for (seed, &rule) in (0..).zip(RULES) {
        let mut random = random::stream(seed, 1);
        let mut valid_count: usize = 0;
        let mut broken_count: usize = 0;
        for size in [4, 6, 9] {
            for _ in 0..GRIDS_PER_SIZE {
                let grid = randomly_filled(rule, rules("custom", size), &mut random);
                let is_valid = Checker::new(&grid).is_valid();
                assert_eq!(grid.first_clash().is_none(), is_valid, "{grid}");

                let without_rule = Grid::from_cell_numbers(grid.rules(), grid.cell_numbers());
                if is_valid {
                    valid_count += 1;
                } else if Checker::new(&without_rule).is_valid() {
                    broken_count += 1;
                }
            }
        }
        assert!(valid_count > 0, "{rule:?} was never obeyed");
        assert!(broken_count > 0, "{rule:?} was never the only rule broken");
    }
}

/// Lines that random walks do not draw, and clues at the edge of their form.
const ODD_FEATURES: &[&str] = &[
    "betweenline=r1c1,r2c3",
    "betweenline=r1c1,r1c2,r2c3,r1c1",
    "betweenline=r1c1,r2c3,r3c2,r2c3,r4c4",
    "betweenline=r1c1,r2c3,r1c1,r4c4",
    "doublearrow=r1c1,r2c3",
    "doublearrow=r1c1,r2c3,r1c1",
    "doublearrow=r1c1,r2c3,r1c1,r2c3",
    "zipperline=r1c1,r2c3",
    "zipperline=r1c1,r2c3,r1c1",
    "zipperline=r1c1,r2c3,r1c1,r2c3",
    "regionsumline=r1c1,r1c2",
    "regionsumline=r2c2,r3c3,r2c2",
    "regionsumline=r2c2,r2c3,r3c2,r2c1",
    "entropicline=r1c1,r2c3",
    "entropicline=r1c1,r2c3,r3c2,r1c1",
    "modularline=r1c1,r2c3,r1c1",
    "nabner=r1c1,r2c3,r1c1",
    "nabner=r1c1,r2c3,r3c2,r4c4,r1c4,r4c1",
    "slowthermometer=r1c1,r2c3,r3c2,r1c1",
    "littlekillersum:3=r1c4",
    "clone=r1c1,r2c3,r2c3,r3c2",
    "clone=r1c1,r1c1",
    "quadruple:1,1=r2c2,r2c3,r3c2,r3c3",
    "quadruple:1,1,1=r2c2,r2c3,r3c2,r3c3",
    "minimum=r2c2 minimum=r2c3 maximum=r3c2",
];

#[test]
fn odd_features_leave_exactly_their_solutions() {
    for own_rules in ODD_FEATURES {
        let line = format!("{} # custom {own_rules}", ".".repeat(16));
        let puzzle: Grid = line.parse().unwrap();
        let expected = Checker::new(&puzzle).solutions(usize::MAX);
        for &engine in Engine::value_variants() {
            let solutions = solutions_by(engine, &puzzle);
            let mut found: Vec<Vec<u8>> = solutions.iter().map(Grid::to_numbers).collect();
            found.sort();
            assert!(found == expected, "{engine:?}: {own_rules}");
        }
    }
}

#[test]
fn no_part_of_a_solution_clashes() {
    let mut random = random::stream(0, 2);
    for mix in MIXES.iter() {
        for solution in &mix.solutions {
            assert!(solution.solves(&mix.puzzle), "{solution}");
            let part = keep_some_cells(solution, random.random_range(10..100), &mut random);
            assert_eq!(part.first_clash(), None, "{part}");
        }
    }
}

#[test]
fn the_premises_of_a_puzzle_admit_its_solutions_and_no_wrong_given() {
    let mut random = random::stream(0, 7);
    for mix in MIXES.iter() {
        let rules = mix.puzzle.rules();
        let mut puzzle = mix.puzzle.clone();
        let cell = puzzle.empty_cells().next();
        if let Some(cell) = cell {
            puzzle.place(cell.with(random_value(rules, &mut random)));
        }
        let solutions = mix.solutions.iter();
        let expected = match solutions.filter(|grid| grid.solves(&puzzle)).count() {
            0 => Solutions::None,
            1 => Solutions::One,
            _ => Solutions::Several,
        };
        let premises = Premise::all_of(&puzzle);
        let found = PremiseSolver::new(&puzzle).solutions(&premises, &mut Limit::none().meter());
        assert_eq!(found, Ok(expected), "{puzzle}");
    }
}

/// Every solution that `engine` admits. Where it finds several, each value is tried in a cell in
/// which two of them differ.
fn solutions_by(engine: Engine, puzzle: &Grid) -> Vec<Grid> {
    match check(puzzle, engine, &Limit::none()).unwrap() {
        Verdict::Unsolvable => Vec::new(),
        Verdict::Unique(solution) => vec![solution],
        Verdict::Multiple(first, second) => {
            let differs = |&cell: &Cell| first.get(cell) != second.get(cell);
            let cell = puzzle.empty_cells().find(differs).unwrap();
            let mut solutions: Vec<Grid> = Vec::new();
            for value in puzzle.rules().values().iter() {
                let mut narrowed = puzzle.clone();
                narrowed.place(cell.with(value));
                if Checker::new(&narrowed).is_valid() {
                    solutions.extend(solutions_by(engine, &narrowed));
                }
            }
            solutions
        }
    }
}

#[test]
fn every_engine_finds_exactly_the_solutions() {
    for Mix { puzzle, solutions } in MIXES.iter() {
        for &engine in Engine::value_variants() {
            let mut found = solutions_by(engine, puzzle);
            found.sort_by_key(Grid::to_numbers);
            assert!(found == *solutions, "{engine:?}: {puzzle}");
        }
        let count = count_solutions(puzzle, u64::MAX, &Limit::none()).unwrap();
        assert_eq!(count, solutions.len() as u64, "{puzzle}");
    }
}

/// The literals that put each value of `grid` into its cell, in the dense numbering.
fn literals_of(grid: &Grid) -> Vec<i32> {
    let size = grid.rules().size();
    let variables = grid
        .filled()
        .map(|at| at.cell.index() * size + at.value.number());
    variables.map(|variable| variable as i32).collect()
}

#[test]
fn the_models_of_each_encoding_are_exactly_the_solutions() {
    let is_satisfiable = |formula| {
        let answer = solve_formula(&formula, None, &Limit::none()).unwrap();
        matches!(answer, Answer::Satisfiable(_))
    };
    for Mix { puzzle, solutions } in MIXES.iter() {
        for &encoding in Encoding::value_variants() {
            let encoder = Encoder::new(puzzle.rules(), encoding, Numbering::Dense).unwrap();
            let mut other_solutions = encoder.formula(puzzle);
            for solution in solutions {
                assert!(
                    is_satisfiable(encoder.formula(solution)),
                    "{encoding:?}: {solution}"
                );
                let blocking_clause: Vec<i32> = literals_of(solution)
                    .iter()
                    .map(|literal| -literal)
                    .collect();
                other_solutions.add_clause(&blocking_clause);
            }
            assert!(!is_satisfiable(other_solutions), "{encoding:?}: {puzzle}");
        }
    }
}

fn assert_holds_in_every_solution(step: &Step, mix: &Mix) {
    for solution in &mix.solutions {
        let places_rightly = step.place.is_none_or(|placed| solution.has(placed));
        let eliminates_rightly = step
            .eliminate
            .iter()
            .all(|&eliminated| !solution.has(eliminated));
        assert!(
            places_rightly && eliminates_rightly,
            "{}: {}",
            mix.puzzle,
            step.text()
        );
    }
}

#[test]
fn every_technique_holds_in_every_solution() {
    let limit = Limit::none();
    for mix in MIXES.iter() {
        let uniqueness = if mix.solutions.len() == 1 {
            Uniqueness::Proved
        } else {
            Uniqueness::Unknown
        };
        let board = Candidates::new(&mix.puzzle, uniqueness);
        for &technique in Technique::ALL {
            for step in steps_of(&board, technique, &limit).unwrap() {
                assert_holds_in_every_solution(&step, mix);
            }
        }
        for step in explain(&mix.puzzle, &limit).unwrap().steps() {
            assert_holds_in_every_solution(step, mix);
        }
    }
}
