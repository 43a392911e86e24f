//! The cause that each kind of slip gets, and that a core is one.

use super::unsatisfiable_core::small_core;
use super::*;
use crate::generate::{Request, generate};
use crate::logic::Difficulty;
use crate::puzzle::{About, Feature};
use crate::sat::{Premise, PremiseSolver};
use crate::solve::{Engine, better_fit, solve};
use crate::testing::{grid_with, rules};

fn generated(rule_set: &str, seed: u64) -> Grid {
    let request = Request {
        difficulty: Some(Difficulty::Hard),
        ..Request::new(rules(rule_set, 9), seed)
    };
    generate(&request, 0, &Limit::none()).unwrap().puzzle
}

/// A 9×9 puzzle with givens such as `r1c1=5`, and own rules as the `line` format has them.
fn custom(givens: &str, own_rules: &str) -> Grid {
    let line = format!("{} # custom {own_rules}", ".".repeat(81));
    let empty: Grid = line.parse().unwrap();
    empty.with_clues(grid_with(empty.rules(), givens).filled())
}

fn with_features(puzzle: &Grid, features: Vec<Feature>) -> Grid {
    puzzle
        .with_rules(puzzle.rules(), features, About::default())
        .unwrap()
}

fn has_solution(puzzle: &Grid) -> bool {
    let solution = solve(puzzle, Engine::Search, &Limit::none());
    solution.unwrap().is_some()
}

fn conflict_in(puzzle: &Grid) -> Conflict {
    assert!(!has_solution(puzzle));
    find_conflict(puzzle, &Limit::none())
}

fn change_sum(cage: &mut Feature, change: isize) {
    let sum = cage.number().unwrap().strict_add_signed(change);
    *cage = cage.clone().with_number(sum);
}

/// The indices of the cages whose sums stay within reach if they are changed by 1.
fn cages_with_leeway(killer: &Grid) -> Vec<usize> {
    let mut indices: Vec<usize> = Vec::new();
    for (index, cage) in killer.own_features().iter().enumerate() {
        let reach = CageSums::new(cage.cells.len(), 9).range;
        let sum = cage.number().unwrap();
        if reach.contains(&(sum - 1)) && reach.contains(&(sum + 1)) {
            indices.push(index);
        }
    }
    indices
}

#[test]
fn each_kind_of_fault_is_named() {
    for (givens, own_rules, cause) in [
        (
            "",
            "killercage:18=r1c1,r1c2",
            "the cage at r1c1 has a sum of 18, but 2 cells can make 3 to 17",
        ),
        (
            "",
            "renban=r1c1,r1c2,r1c3,r1c4,r1c5,r1c6,r1c7,r1c8,r1c9,r2c9",
            "the renban line at r1c1 has 10 cells, but there are only 9 values",
        ),
        (
            "",
            "killercage:6=r1c1,r1c2,r1c3 killercage:38=r2c1,r2c2,r2c3,r3c1,r3c2,r3c3",
            "the cages in box 1 add up to 44, not 45; there is a solution with \
             7 in the cage at r1c1 or 39 in the cage at r2c1",
        ),
        (
            "",
            "killercage:3=r1c1,r1c2 killercage:4=r1c8,r1c9 killercage:9=r5c5,r5c6",
            "the cages at r1c1 and r1c8 cannot both hold",
        ),
        (
            "",
            "killercage:3=r1c1,r1c2 killercage:17=r1c2,r2c2",
            "r1c2 is in two cages; the cages at r1c1 and r1c2 cannot both hold",
        ),
        (
            "r1c9=1 r9c9=5",
            "killercage:3=r1c1,r1c2",
            "the cage at r1c1 and the given r1c9=1 cannot both hold",
        ),
        (
            "",
            "less=r1c1,r1c2 less=r1c2,r2c2 less=r2c2,r2c1 less=r2c1,r1c1 less=r9c1,r9c2",
            "the signs at r1c1-r1c2, r1c2-r2c2, r2c1-r1c1 and r2c2-r2c1 cannot all hold",
        ),
        (
            "",
            "arrow=r1c1,r1c2,r1c3,r1c4,r1c5 odd=r9c9",
            "no values can obey the arrow at r1c1",
        ),
        (
            "",
            "difference=r1c1,r1c2 odd=r1c1 odd=r1c2",
            "the hollow dot at r1c1-r1c2 and the odd cells at r1c1 and r1c2 cannot all hold",
        ),
        (
            "r2c5=1",
            "antiknight givenPencilMarks:1=r1c3",
            "the given candidates at r1c3, the knight's move at r1c3-r2c5 and the given r2c5=1 \
             cannot all hold",
        ),
        (
            "r9c9=1",
            "diagonal- givenPencilMarks:1=r1c1",
            "the falling diagonal, the given candidates at r1c1 and the given r9c9=1 \
             cannot all hold",
        ),
    ] {
        assert_eq!(conflict_in(&custom(givens, own_rules)).text, cause);
    }
}

#[test]
fn a_fault_in_a_rarer_rule_is_named_in_its_words() {
    const ROW: &str = "r1c1,r1c2,r1c3,r1c4,r1c5,r1c6,r1c7,r1c8,r1c9";
    const NEXT_ROW: &str = "r2c1,r2c2,r2c3,r2c4,r2c5,r2c6,r2c7,r2c8,r2c9";
    const THIRD_ROW: &str = "r3c1,r3c2,r3c3,r3c4,r3c5,r3c6,r3c7,r3c8,r3c9";
    for (givens, own_rules, cause) in [
        (
            "",
            format!("sandwichsum:34={ROW}"),
            "no values can obey the sandwich left of row 1, \
             which says that the values between the 1 and the 9 add up to 34",
        ),
        (
            "",
            "quadruple:5,5=r1c1,r1c2,r2c1,r2c2".to_owned(),
            "no values can obey the quadruple at r1c1, \
             which says that its four cells hold 5 and 5",
        ),
        (
            "",
            format!("sandwichsum:35={ROW} sandwichsum:35={NEXT_ROW} sandwichsum:35={THIRD_ROW}"),
            "the sandwiches left of row 1, left of row 2 and left of row 3 cannot all hold",
        ),
        (
            "r5c1=9",
            format!("skyscraper:1={ROW}"),
            "the skyscraper clue left of row 1 and the given r5c1=9 cannot both hold",
        ),
        (
            "r1c1=3",
            format!("xsum:45={ROW}"),
            "at r1c1, the first X values can no longer add up to 45, for the X-sum left of row 1",
        ),
        (
            "",
            "doublearrow=r1c1,r1c2".to_owned(),
            "no values can obey the double arrow at r1c1",
        ),
        (
            "",
            "minimum=r1c1 clone=r1c1,r5c5 givenPencilMarks:9=r5c5".to_owned(),
            "the given candidates at r5c5, the minimum at r1c1 and the clone at r1c1 \
             cannot all hold",
        ),
    ] {
        assert_eq!(conflict_in(&custom(givens, &own_rules)).text, cause);
    }
}

#[test]
fn a_wrong_total_leads_to_the_mistyped_cage() {
    let killer = generated("killer", 1);
    for index in cages_with_leeway(&killer).into_iter().take(4) {
        let right = &killer.own_features()[index];
        let mut cages = killer.own_features().to_vec();
        change_sum(&mut cages[index], 1);

        let Conflict { cells, text } = conflict_in(&with_features(&killer, cages));
        let name = right.name(killer.rules());
        let remedy = format!("{} in {name}", right.number().unwrap());
        assert!(
            text.starts_with("the cages add up to 406, not 405"),
            "{text}"
        );
        assert!(text.contains(&remedy), "{text}");
        assert!(right.cells.iter().all(|cell| cells.contains(cell)));
    }
}

#[test]
fn the_total_is_that_of_the_size() {
    let rows = "killercage:10=r1c1,r1c2,r1c3,r1c4 killercage:10=r2c1,r2c2,r2c3,r2c4";
    let rest = "killercage:7=r3c1,r4c1,r4c2 killercage:7=r3c2,r3c3 killercage:7=r3c4,r4c3,r4c4";
    let line = format!("{} # custom {rows} {rest}", ".".repeat(16));
    let text = conflict_in(&line.parse().unwrap()).text;
    assert!(text.starts_with("the cages add up to 41, not 40"), "{text}");
}

#[test]
fn a_cell_that_a_cage_has_lost_is_named() {
    let killer = generated("killer", 2);
    let mut cages = killer.own_features().to_vec();
    let largest = cages.iter_mut().max_by_key(|cage| cage.cells.len());
    let lost = largest.unwrap().cells.pop().unwrap();

    let Conflict { cells, text } = conflict_in(&with_features(&killer, cages));
    let name = killer.rules().name_of(lost);
    assert!(text.starts_with(&format!("{name} is in no cage")), "{text}");
    assert!(cells.contains(&lost));
}

/// The puzzle is built anew from just the core, and the native solver judges it.
#[test]
fn the_cages_and_givens_of_a_core_cannot_hold_by_themselves() {
    let killer = generated("killer", 3);
    for pair in cages_with_leeway(&killer).chunks_exact(2).take(3) {
        let mut cages = killer.own_features().to_vec();
        change_sum(&mut cages[pair[0]], 1);
        change_sum(&mut cages[pair[1]], -1);
        let puzzle = with_features(&killer, cages);
        if has_solution(&puzzle) {
            continue;
        }

        let rules = puzzle.rulebook();
        let mut solver = PremiseSolver::new(&puzzle);
        let premises = Premise::all_of(&puzzle);
        let core = small_core(&mut solver, &premises, rules, &Limit::none()).unwrap();
        assert!(core.len() < premises.len(), "{core:?}");

        let mut givens = puzzle.without_clues();
        let mut features: Vec<Feature> = Vec::new();
        for premise in core {
            match premise {
                Premise::Given(given) => givens.place(given),
                Premise::Feature(id) => features.push(rules.features()[id].clone()),
                other => panic!("a killer has no {other:?}"),
            }
        }
        assert!(!has_solution(&with_features(&givens, features)));
    }
}

#[test]
fn a_dot_that_was_left_out_is_found() {
    let kropki = generated("kropki", 1);
    for index in 0..6 {
        let mut dots = kropki.own_features().to_vec();
        let lost = dots.remove(index);
        let Conflict { cells, text } = conflict_in(&with_features(&kropki, dots));
        assert!(lost.cells.iter().all(|cell| cells.contains(cell)), "{text}");
    }
}

#[test]
fn a_killer_on_the_wrong_base_is_offered_the_right_one() {
    let killer = generated("killer", 1);
    let cages = killer.own_features().to_vec();
    let as_percent = killer.with_rules(rules("percent+killer", 9), cages, About::default());
    let offer = better_fit(&as_percent.unwrap(), &Limit::none()).unwrap();
    assert_eq!(offer.description, "As Killer Sudoku it has one solution");
    assert_eq!(offer.puzzle, killer);
}

#[test]
fn a_cancelled_search_for_the_cause_blames_nothing() {
    let puzzle = custom("", "killercage:3=r1c1,r1c2 killercage:4=r1c8,r1c9");
    let limit = Limit::none();
    limit.cancel();
    assert_eq!(find_conflict(&puzzle, &limit).cells, []);
}
