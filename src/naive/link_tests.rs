//! A link means what its puzzle means: the naive checker accepts the same grids for both.
//!
//! The features here are those that our own formats allow, however odd: any number, cells that lie
//! apart or come twice, and several features on the same cells. Our own formats and saves hold them
//! as they are.

use clap::ValueEnum;
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::checker::Checker;
use super::mixes::{random_cell, random_features, random_value};
use crate::format::{Format, Role, write_position};
use crate::game::Game;
use crate::puzzle::rule::{Form, RULES, Rule};
use crate::puzzle::{About, Cell, Feature, Grid, Rules};
use crate::random::{self, Random};
use crate::store::Store;
use crate::testing::rules;

const PUZZLES_PER_RULE: usize = 40;

/// A feature of `rule`, or a set of regions, that may be spoiled in any way that is still read.
fn odd_features(rule: &'static Rule, rules: Rules, random: &mut Random) -> Vec<Feature> {
    let mut features = random_features(rule, rules, random);
    if rule.form == Form::Global {
        return features;
    }
    let mut changed = features[0].clone();
    match random.random_range(0..8) {
        0 => changed.cells.shuffle(random),
        1 => changed.cells[0] = random_cell(rules, random),
        2 => changed.numbers = vec![0],
        3 | 4 => changed.numbers = vec![random.random_range(1..=2 * rules.size() as u16 + 2)],
        5 => changed.numbers.clear(),
        _ => {}
    }
    if random.random_bool(0.3) {
        features.push(changed);
    } else {
        features[0] = changed;
    }
    features
}

/// A puzzle with `rule`, perhaps with other rules, and perhaps with a given in one of its features.
fn odd_puzzle(rule: &'static Rule, rules: Rules, random: &mut Random) -> Grid {
    loop {
        let mut features = odd_features(rule, rules, random);
        let first_cell: Option<Cell> = features[0].cells.first().copied();
        for _ in 0..random.random_range(0..=2) {
            features.extend(odd_features(RULES.choose(random).unwrap(), rules, random));
        }
        let Ok(mut puzzle) = Grid::empty(rules).with_rules(rules, features, About::default())
        else {
            continue;
        };
        if let Some(cell) = first_cell
            && random.random_bool(0.2)
        {
            puzzle.place(cell.with(random_value(rules, random)));
        }
        if can_be_checked(&puzzle) {
            return puzzle;
        }
    }
}

/// The checker knows disjoint groups only for regions of the full size.
fn can_be_checked(puzzle: &Grid) -> bool {
    let features = puzzle.own_features();
    let mut regions = features.iter().filter(|one| one.rule.form == Form::Region);
    features.iter().all(|one| one.rule.name != "disjointgroups")
        || regions.all(|region| region.cells.len() == puzzle.rules().size())
}

/// The puzzle as it is read from its link, or `None` if the link is refused.
fn through_a_link(puzzle: &Grid) -> Option<Grid> {
    let link = write_position(&puzzle.clone().into(), Role::Puzzle, Format::Sudokupad).ok()?;
    let read_back: Grid = link.parse().unwrap();
    let about = read_back.rulebook().about();
    assert!(about.is_empty(), "{puzzle} is read back with {about:?}");
    Some(read_back)
}

/// Runs `compare` on puzzles of each rule and on what is read from their links.
fn for_each_link(size: usize, compare: impl Fn(&Grid, &Grid, &mut Random)) {
    for (seed, &rule) in (0..).zip(RULES) {
        let mut random = random::stream(seed, size as u64);
        let mut written_count: usize = 0;
        for _ in 0..PUZZLES_PER_RULE {
            let puzzle = odd_puzzle(rule, rules("custom", size), &mut random);
            if let Some(read_back) = through_a_link(&puzzle) {
                compare(&puzzle, &read_back, &mut random);
                written_count += 1;
            }
        }
        assert!(
            written_count >= PUZZLES_PER_RULE / 3,
            "only {written_count} links have {rule:?}"
        );
    }
}

#[test]
fn a_link_has_all_the_solutions_of_its_puzzle_and_no_other() {
    for_each_link(4, |puzzle, read_back, _| {
        let solutions = Checker::new(puzzle).solutions(usize::MAX);
        let of_link = Checker::new(read_back).solutions(usize::MAX);
        assert!(solutions == of_link, "{puzzle} became {read_back}");
    });
}

/// A 4×4 is too small for an X or for a bulb of two cells, so those are tried on a 9×9.
#[test]
fn a_link_allows_the_same_values_in_each_feature() {
    const FILLINGS: usize = 30;
    for_each_link(9, |puzzle, read_back, random| {
        assert_eq!(puzzle.to_numbers(), read_back.to_numbers());
        let features = puzzle.own_features().iter();
        for feature in features.filter(|feature| feature.rule.form != Form::Region) {
            for _ in 0..FILLINGS {
                let mut filled = puzzle.clone();
                for &cell in &feature.cells {
                    if puzzle.get(cell).is_none() {
                        filled.place(cell.with(random_value(puzzle.rules(), random)));
                    }
                }
                let in_link = read_back.with_numbers(filled.cell_numbers());
                assert_eq!(
                    Checker::new(&filled).is_valid(),
                    Checker::new(&in_link).is_valid(),
                    "{filled} became {in_link}"
                );
            }
        }
    });
}

#[test]
fn the_link_of_a_link_is_the_same() {
    for_each_link(6, |_, read_back, _| {
        assert_eq!(through_a_link(read_back).as_ref(), Some(read_back));
    });
}

#[test]
fn a_format_holds_each_rule_whole_or_refuses_it() {
    for (seed, &rule) in (0..).zip(RULES) {
        let mut random = random::stream(seed, 0);
        for size in [4, 9, 16] {
            let puzzle = odd_puzzle(rule, rules("custom", size), &mut random);
            for &format in Format::value_variants() {
                // A link restates some features, and a grid of candidates turns some into marks.
                let restates = format == Format::Sudokupad
                    || (format == Format::Candidates && rule.form == Form::Values);
                if restates || format.is_picture() {
                    continue;
                }
                let written = write_position(&puzzle.clone().into(), Role::Puzzle, format);
                if matches!(format, Format::Line | Format::Json) {
                    assert_eq!(written.unwrap().parse::<Grid>().unwrap(), puzzle);
                } else {
                    assert!(written.unwrap_err().contains("no room for"), "{puzzle}");
                }
            }
        }
    }
}

#[test]
fn a_save_holds_each_rule_whole() {
    let home = tempfile::tempdir().unwrap();
    let store = Store::at(home.path());
    for (seed, &rule) in (0..).zip(RULES) {
        let puzzle = odd_puzzle(rule, rules("custom", 6), &mut random::stream(seed, 0));
        let mut slot = store.new_slot();
        let game = Game::new(puzzle.clone());
        slot.save(&game, Cell::from_index(0)).unwrap();
        assert_eq!(store.peek(slot.id()).unwrap().game.puzzle(), &puzzle);
    }
}
