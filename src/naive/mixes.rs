//! Random features of any rule, and random puzzles that mix several rules.
//!
//! Features are drawn by their rule's form, so a new row of `RULES` is tested without a change
//! here.

use rand::RngExt;
use rand::seq::{IndexedRandom, IteratorRandom, SliceRandom};

use super::checker::{Checker, boxes};
use crate::limit::{Limit, MILLISECOND};
use crate::puzzle::rule::{Form, RULES, Rule};
use crate::puzzle::{About, Candidate, Cell, Feature, Grid, Rules, Value, Viewpoint};
use crate::random::Random;
use crate::solve::{Engine, solve};
use crate::testing::keep_some_cells;

/// A mix gets clues until it has no more solutions than this.
const MOST_SOLUTIONS: usize = 12;
const LONGEST_LINE: usize = 5;

/// A puzzle with several rules, and all its solutions as the naive checker finds them.
pub(super) struct Mix {
    pub(super) puzzle: Grid,
    pub(super) solutions: Vec<Grid>,
}

impl Mix {
    /// A puzzle with features of `rule` and of a few other rules. It has at least one solution.
    /// The result is `None` if no grid was found that obeys `rule` at this size.
    pub(super) fn random(rule: &'static Rule, rules: Rules, random: &mut Random) -> Option<Self> {
        let mut solution = add_rule(&Grid::empty(rules), rule, random)?;
        for _ in 0..random.random_range(0..=3) {
            let other_rule = *RULES.choose(random)?;
            if let Some(richer) = add_rule(&solution, other_rule, random) {
                solution = richer;
            }
        }

        // The naive solver needs many clues on a large grid.
        let percent_of_cells = if rules.size() > 6 { 45 } else { 10 };
        let mut puzzle = keep_some_cells(&solution, percent_of_cells, random);
        let mut spare_clues: Vec<Candidate> = solution.filled().collect();
        spare_clues.shuffle(random);
        loop {
            let solutions = naive_solutions(&puzzle, MOST_SOLUTIONS + 1);
            if solutions.len() <= MOST_SOLUTIONS {
                return Some(Self { puzzle, solutions });
            }
            puzzle.place(spare_clues.pop()?);
        }
    }
}

fn naive_solutions(puzzle: &Grid, most: usize) -> Vec<Grid> {
    let solutions = Checker::new(puzzle).solutions(most);
    solutions
        .iter()
        .map(|numbers| puzzle.with_numbers(numbers))
        .collect()
}

/// A full grid that obeys the rules of `grid` and some new features of `rule`.
fn add_rule(grid: &Grid, rule: &'static Rule, random: &mut Random) -> Option<Grid> {
    const ATTEMPTS: usize = 20;
    let rules = grid.rules();
    let has_regions = !grid.rulebook().has_boxes();
    if rule.form == Form::Region && has_regions {
        return None;
    }
    let limit = Limit::none().with_budget(10 * MILLISECOND);
    for _ in 0..ATTEMPTS {
        let mut features = grid.own_features().to_vec();
        features.extend(random_features(rule, rules, random));
        let mut start = empty_grid_with(rules, features);
        // One random clue keeps the solver from always finding the same grid.
        start.place(random_cell(rules, random).with(random_value(rules, random)));
        if let Ok(Some(solution)) = solve(&start, Engine::Search, &limit) {
            return Some(solution);
        }
    }
    None
}

pub(super) fn empty_grid_with(rules: Rules, features: Vec<Feature>) -> Grid {
    Grid::empty(rules)
        .with_rules(rules, features, About::default())
        .unwrap()
}

/// One feature of `rule`, or a whole set of jigsaw regions.
pub(super) fn random_features(
    rule: &'static Rule,
    rules: Rules,
    random: &mut Random,
) -> Vec<Feature> {
    let size = rules.size();
    let feature = match rule.form {
        Form::Region => return random_regions(rule, rules, random),
        Form::Global => Feature::global(rule),
        Form::Cell => Feature::new(rule, [random_cell(rules, random)]),
        Form::Values => {
            let mut feature = Feature::new(rule, [random_cell(rules, random)]);
            feature.numbers = (1..=size as u16).sample(random, size / 2);
            feature
        }
        Form::Sign => Feature::new(rule, random_edge(rules, random)),
        Form::Edge => {
            let feature = Feature::new(rule, random_edge(rules, random));
            maybe_with_number(feature, size + 1, random)
        }
        Form::Cells => {
            let cells = random_line(rules, random.random_range(1..=size), random);
            let largest_sum = cells.len() * size;
            maybe_with_number(Feature::new(rule, cells), largest_sum, random)
        }
        Form::Line => {
            let cells = random_line(rules, random.random_range(2..=LONGEST_LINE), random);
            maybe_with_number(Feature::new(rule, cells), size / 2, random)
        }
        Form::Arrow => {
            let bulb_length: usize = random.random_range(1..=2);
            let line_length: usize = random.random_range(1..=LONGEST_LINE);
            let cells = random_line(rules, bulb_length + line_length, random);
            Feature::new(rule, cells).with_number(bulb_length)
        }
        Form::Lane | Form::Diagonal => random_outside_clue(rule, rules, random),
        Form::Corner => {
            let [top, left] = [(); 2].map(|()| random.random_range(0..size - 1));
            let first = top * size + left;
            let cells = [first, first + 1, first + size, first + size + 1];
            let mut feature = Feature::new(rule, cells.map(Cell::from_index));
            for _ in 0..random.random_range(1..=cells.len()) {
                feature.numbers.push(random.random_range(1..=size as u16));
            }
            feature
        }
        Form::Twins => {
            let length = random.random_range(1..=2);
            let areas = [(); 2].map(|()| random_line(rules, length, random));
            Feature::new(rule, areas.concat())
        }
    };
    vec![feature]
}

fn random_outside_clue(rule: &'static Rule, rules: Rules, random: &mut Random) -> Feature {
    loop {
        let viewpoint = Viewpoint {
            row: random.random_range(0..=rules.size() + 1),
            column: random.random_range(0..=rules.size() + 1),
            down: random.random_range(-1..=1i8).into(),
            right: random.random_range(-1..=1i8).into(),
        };
        let feature = Feature::new(rule, viewpoint.cells(rules));
        if let Some(range_for) = rule.numbers
            && !feature.viewpoints(rules).is_empty()
        {
            let number = random.random_range(range_for(rules.size(), feature.cells.len()));
            return feature.with_number(number);
        }
    }
}

fn maybe_with_number(feature: Feature, largest: usize, random: &mut Random) -> Feature {
    if random.random_bool(0.5) {
        feature.with_number(random.random_range(1..=largest))
    } else {
        feature
    }
}

pub(super) fn random_cell(rules: Rules, random: &mut Random) -> Cell {
    Cell::from_index(random.random_range(0..rules.cell_count()))
}

pub(super) fn random_value(rules: Rules, random: &mut Random) -> Value {
    Value::from_index(random.random_range(0..rules.size()))
}

fn random_edge(rules: Rules, random: &mut Random) -> [Cell; 2] {
    let cell = random_cell(rules, random);
    [cell, rules.neighbours(cell).choose(random).unwrap()]
}

/// A king's walk of `length` cells that never returns to a cell.
fn random_line(rules: Rules, length: usize, random: &mut Random) -> Vec<Cell> {
    let mut line: Vec<Cell> = vec![random_cell(rules, random)];
    while line.len() < length {
        let free = king_moves(rules, line[line.len() - 1]).filter(|cell| !line.contains(cell));
        match free.choose(random) {
            Some(cell) => line.push(cell),
            None => return random_line(rules, length, random),
        }
    }
    line
}

/// The cells that touch `cell` at an edge or a corner, and `cell` itself.
fn king_moves(rules: Rules, cell: Cell) -> impl Iterator<Item = Cell> {
    let offsets = (-1..=1).flat_map(|down| (-1..=1).map(move |right| (down, right)));
    offsets.filter_map(move |offset| rules.cell_at_offset(cell, offset))
}

/// The usual boxes, of which two have traded a cell.
fn random_regions(rule: &'static Rule, rules: Rules, random: &mut Random) -> Vec<Feature> {
    let mut regions = boxes(rules.size());
    regions.shuffle(random);
    let first_place = random.random_range(0..rules.size());
    let second_place = random.random_range(0..rules.size());
    let traded = regions[0][first_place];
    regions[0][first_place] = regions[1][second_place];
    regions[1][second_place] = traded;
    regions
        .into_iter()
        .map(|region| Feature::new(rule, region.into_iter().map(Cell::from_index)))
        .collect()
}
