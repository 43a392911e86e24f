//! A generated puzzle is what was asked for, or there is an error that says why not.

use jiff::civil::date;

use super::{
    GenerateError, Progress, Request, Symmetry, generate, generate_with_progress, shelves,
};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, Step, Technique, difficulty, explain};
use crate::puzzle::{Grid, RuleSet, Rules, Variant};
use crate::solve::{Engine, Verdict, check};
use crate::testing::rules;

/// Generates the first puzzle of a request, and checks that it has just the solution that comes
/// with it.
fn generate_checked(request: &Request) -> Grid {
    let generated = generate(request, 0, &Limit::none()).unwrap();
    assert_eq!(
        check(&generated.puzzle, Engine::Varisat, &Limit::none()),
        Ok(Verdict::Unique(generated.solution))
    );
    generated.puzzle
}

fn request_with_clues(rules: Rules, clues: usize) -> Request {
    Request {
        clues: Some(clues),
        ..Request::new(rules, 1)
    }
}

fn explained_level(puzzle: &Grid) -> Difficulty {
    let explanation = explain(puzzle, &Limit::none()).unwrap();
    explanation.rating().unwrap().difficulty()
}

/// The puzzle must be a single 9x9 grid.
fn assert_symmetric(puzzle: &Grid, symmetry: Symmetry) {
    let numbers = puzzle.to_numbers();
    for row in 0..9 {
        for column in 0..9 {
            let (image_row, image_column) = match symmetry {
                Symmetry::None => (row, column),
                Symmetry::Rotational => (8 - row, 8 - column),
                Symmetry::Mirror => (row, 8 - column),
                Symmetry::Diagonal => (column, row),
            };
            let is_empty = numbers[row * 9 + column] == 0;
            let image_is_empty = numbers[image_row * 9 + image_column] == 0;
            assert_eq!(is_empty, image_is_empty, "{symmetry:?}");
        }
    }
}

fn assert_minimal(puzzle: &Grid) {
    for clue in puzzle.filled() {
        let mut reduced = puzzle.clone();
        reduced.set(clue.cell, None);
        let verdict = check(&reduced, Engine::Search, &Limit::none());
        assert!(matches!(verdict, Ok(Verdict::Multiple(..))), "{puzzle}");
    }
}

fn assert_refused(request: &Request, reason: &str) {
    let result = generate(request, 0, &Limit::none());
    assert!(
        matches!(&result, Err(GenerateError::Impossible(text)) if text.contains(reason)),
        "{result:?}"
    );
}

#[test]
fn every_percent_count_from_12_is_met_exactly() {
    for clues in (12..=20).chain([33, 57, 80, 81]) {
        let puzzle = generate_checked(&request_with_clues(Rules::percent(), clues));
        assert_eq!(puzzle.clues(), clues);
    }
}

#[test]
fn every_rule_set_has_every_level() {
    for set in RuleSet::all() {
        for level in Difficulty::ALL {
            let mut request = Request::new(Rules::nearest(set, 9), 2);
            request.difficulty = Some(level);
            let puzzle = generate_checked(&request);
            assert_eq!(explained_level(&puzzle), level, "{puzzle}");
        }
    }
}

#[test]
fn a_level_a_count_and_a_symmetry_hold_together() {
    for symmetry in [Symmetry::Rotational, Symmetry::Mirror, Symmetry::Diagonal] {
        let mut request = request_with_clues(Rules::percent(), 25);
        request.symmetry = symmetry;
        request.difficulty = Some(Difficulty::Hard);
        let puzzle = generate_checked(&request);
        assert_eq!(puzzle.clues(), 25);
        assert_eq!(explained_level(&puzzle), Difficulty::Hard);
        assert_symmetric(&puzzle, symmetry);
    }
}

#[test]
fn clue_exchange_keeps_the_level() {
    let mut request = request_with_clues(Rules::percent(), 15);
    request.difficulty = Some(Difficulty::Easy);
    let puzzle = generate_checked(&request);
    assert_eq!(puzzle.clues(), 15);
    assert_eq!(difficulty(&puzzle, &Limit::none()), Ok(Difficulty::Easy));
}

#[test]
fn clue_exchange_keeps_the_symmetry() {
    let mut request = request_with_clues(Rules::percent(), 15);
    request.symmetry = Symmetry::Rotational;
    request.any_level = true;
    let puzzle = generate_checked(&request);
    assert_eq!(puzzle.clues(), 15);
    assert_symmetric(&puzzle, Symmetry::Rotational);
}

#[test]
fn clue_exchange_keeps_minimality() {
    let mut request = request_with_clues(Rules::percent(), 14);
    request.minimal = true;
    let puzzle = generate_checked(&request);
    assert_eq!(puzzle.clues(), 14);
    assert_minimal(&puzzle);
}

#[test]
fn a_minimal_puzzle_has_no_redundant_clue() {
    for (rules, engine) in [
        (Rules::percent(), Engine::Varisat),
        (rules("pair", 9), Engine::Search),
        (rules("pair", 4), Engine::Dpll),
        (rules("classic", 10), Engine::Varisat),
    ] {
        let mut request = Request::new(rules, 3);
        request.minimal = true;
        request.engine = engine;
        assert_minimal(&generate_checked(&request));
    }
}

#[test]
fn a_large_grid_is_dug_and_proved() {
    let puzzle = generate_checked(&Request::new(rules("classic", 16), 1));
    assert!(puzzle.clues() < 140);
}

#[test]
fn an_impossible_count_is_refused_with_the_reason() {
    assert_refused(&request_with_clues(Rules::percent(), 82), "only 81 cells");
    assert_refused(&request_with_clues(Rules::percent(), 7), "at least 8");
    assert_refused(&request_with_clues(Rules::classic(), 16), "at least 17");

    let mut odd_count = request_with_clues(rules("classic", 6), 15);
    odd_count.symmetry = Symmetry::Mirror;
    assert_refused(&odd_count, "in pairs");
}

#[test]
fn a_search_that_is_stopped_reports_the_fewest_clues_reached() {
    let mut request = request_with_clues(Rules::percent(), 8);
    request.any_level = true;
    let limit = Limit::none();
    let progress = Progress::default();
    let result = std::thread::scope(|scope| {
        let search = scope.spawn(|| generate_with_progress(&request, 0, &limit, &progress));
        while progress.closest().is_none() {
            std::thread::yield_now();
        }
        limit.cancel();
        search.join().unwrap()
    });
    let fewest = progress.closest().unwrap().generated.puzzle.clues();
    let message = format!("the fewest reached was {fewest} clues");
    assert_eq!(
        result,
        Err(GenerateError::Stopped(Stopped::Cancelled, message))
    );
}

#[test]
fn clue_exchange_gives_the_same_puzzle_on_any_number_of_threads() {
    let request = request_with_clues(Rules::percent(), 14);
    let generate_on = |threads: usize| {
        let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
        builder
            .build()
            .unwrap()
            .install(|| generate_checked(&request))
    };
    assert_eq!(generate_on(1), generate_on(3));
}

/// People compare their times on the daily puzzle, so a change here has to be a deliberate one.
#[test]
fn a_day_gives_the_puzzle_that_it_always_gave() {
    let request = Request::new(Rules::percent(), 0).on_day(date(2027, 1, 5));
    assert_eq!(
        generate_checked(&request).to_string(),
        "8...64.5....8.7.6...51.9....2..7..3....4.19................2.982.......7...5.3.1. # percent"
    );
}

#[test]
fn a_count_alone_gives_a_puzzle_that_a_person_can_solve() {
    for (rules, clues) in [
        (Rules::percent(), 14),
        (Rules::percent(), 17),
        (Rules::classic(), 22),
    ] {
        let puzzle = generate_checked(&request_with_clues(rules, clues));
        let level = difficulty(&puzzle, &Limit::none()).unwrap();
        assert!(level <= Difficulty::Hard, "{puzzle}");
    }
}

/// Every rule set that has the variant, in every size.
fn rules_with(variant: Variant) -> Vec<Rules> {
    let mut all: Vec<Rules> = Vec::new();
    for set in RuleSet::all().filter(|set| set.variant() == Some(variant)) {
        all.extend(set.sizes().iter().map(|&size| Rules::nearest(set, size)));
    }
    all
}

fn cage_sizes(killer: &Grid) -> Vec<usize> {
    let cages = killer.own_features().iter();
    cages.map(|cage| cage.cells.len()).collect()
}

fn assert_as_in_a_newspaper(killer: &Grid) {
    let sizes = cage_sizes(killer);
    assert_eq!(killer.clues(), 0, "{killer}");
    assert!(!sizes.contains(&1), "{killer}");
    assert_eq!(sizes.iter().sum::<usize>(), killer.rules().cell_count());
    for cage in killer.own_features() {
        assert!(killer.rules().are_connected(&cage.cells), "{killer}");
    }
}

fn assert_bulbs_apart(thermo: &Grid) {
    let thermometers = thermo.own_features();
    for (index, thermometer) in thermometers.iter().enumerate() {
        for earlier in &thermometers[..index] {
            let a = thermo.rules().coordinates(thermometer.cells[0]);
            let b = thermo.rules().coordinates(earlier.cells[0]);
            let is_apart = a.row.abs_diff(b.row) > 1 || a.column.abs_diff(b.column) > 1;
            assert!(is_apart, "{thermo}");
        }
    }
}

#[test]
fn from_medium_up_a_killer_has_no_givens_and_no_cage_of_one_cell() {
    for rules in rules_with(Variant::Killer) {
        for level in [Difficulty::Medium, Difficulty::Hard, Difficulty::Expert] {
            let mut request = Request::new(rules, 4);
            request.difficulty = Some(level);
            let puzzle = generate_checked(&request);
            assert_as_in_a_newspaper(&puzzle);
            assert_eq!(difficulty(&puzzle, &Limit::none()), Ok(level));
        }
    }
}

#[test]
fn a_killer_with_no_level_has_no_givens() {
    let plain = Request::new(rules("killer", 9), 5);
    let mut minimal = plain.clone();
    minimal.minimal = true;
    let mut any_level = plain.clone();
    any_level.any_level = true;
    let mut for_technique = plain.clone();
    for_technique.technique = Some(Technique::InniesAndOuties);
    for request in [plain, minimal, any_level, for_technique] {
        assert_as_in_a_newspaper(&generate_checked(&request));
    }
}

#[test]
fn most_cages_are_small_and_some_are_large() {
    let mut sizes: Vec<usize> = Vec::new();
    for seed in 0..8 {
        sizes.extend(cage_sizes(&generate_checked(&Request::new(
            rules("killer", 9),
            seed,
        ))));
    }
    let large_cages = sizes.iter().filter(|&&size| size >= 5).count();
    assert!((1..sizes.len() / 5).contains(&large_cages), "{sizes:?}");
}

#[test]
fn a_killer_has_the_givens_that_are_asked_for() {
    for level in [None, Some(Difficulty::Medium), Some(Difficulty::Hard)] {
        for clues in [0, 1, 6] {
            let mut request = request_with_clues(rules("killer", 9), clues);
            request.difficulty = level;
            let puzzle = generate_checked(&request);
            assert_eq!(puzzle.clues(), clues);
            assert!(!cage_sizes(&puzzle).contains(&1), "{puzzle}");
        }
    }
}

#[test]
fn the_bulbs_of_thermometers_do_not_touch() {
    for rules in rules_with(Variant::Thermo) {
        for seed in 0..3 {
            assert_bulbs_apart(&generate_checked(&Request::new(rules, seed)));
        }
    }
}

#[test]
fn the_library_has_cages_and_bulbs_as_the_generator_draws_them() {
    for shelf in shelves() {
        for puzzle in &shelf.puzzles {
            match puzzle.rules().set().variant() {
                Some(Variant::Killer) if shelf.name != "easy" => assert_as_in_a_newspaper(puzzle),
                Some(Variant::Thermo) => assert_bulbs_apart(puzzle),
                _ => {}
            }
        }
    }
}

/// The steps above the medium level in the puzzle's explanation.
fn hard_steps(puzzle: &Grid) -> Vec<Step> {
    let mut steps = explain(puzzle, &Limit::none()).unwrap().steps().to_vec();
    steps.retain(|step| step.rating().difficulty() > Difficulty::Medium);
    steps
}

#[test]
fn a_puzzle_for_a_technique_has_few_other_hard_steps() {
    for (rules, technique) in [
        (Rules::percent(), Technique::XWing),
        (Rules::percent(), Technique::WWing),
        (Rules::percent(), Technique::XyChain),
        (Rules::classic(), Technique::UniqueRectangle),
        (Rules::classic(), Technique::Chain),
    ] {
        let mut counts: Vec<usize> = Vec::new();
        for seed in 0..3 {
            let mut request = Request::new(rules, seed);
            request.technique = Some(technique);
            let steps = hard_steps(&generate_checked(&request));
            let hardest = steps.iter().map(Step::rating).max();
            let is_hardest =
                |step: &Step| step.technique == technique && Some(step.rating()) == hardest;
            assert!(steps.iter().any(is_hardest), "{technique:?}");
            counts.push(steps.len());
        }
        counts.sort_unstable();
        assert!(counts[1] <= 4, "{technique:?}: {counts:?}");
    }
}

#[test]
fn a_technique_holds_together_with_a_count_a_symmetry_or_minimality() {
    let mut request = request_with_clues(Rules::percent(), 25);
    request.technique = Some(Technique::XyWing);
    request.symmetry = Symmetry::Rotational;
    let puzzle = generate_checked(&request);
    assert_eq!(puzzle.clues(), 25);
    assert_symmetric(&puzzle, Symmetry::Rotational);

    let mut request = Request::new(Rules::classic(), 1);
    request.technique = Some(Technique::NakedPair);
    request.minimal = true;
    assert_minimal(&generate_checked(&request));
}
