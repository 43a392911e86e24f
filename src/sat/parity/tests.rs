//! Elimination against brute force, on seeded random formulas.

use rand::RngExt;
use rand::seq::{IteratorRandom, SliceRandom};

use super::*;
use crate::random::{self, Random};
use crate::sat::formula::Literal;

fn random_xor(variable_count: usize, length: usize, random: &mut Random) -> Xor {
    let mut variables = (0..variable_count).sample(random, length);
    variables.sort_unstable();
    Xor {
        variables,
        is_odd: random.random_bool(0.5),
    }
}

fn random_clause(variable_count: usize, random: &mut Random) -> Vec<Literal> {
    let length = random.random_range(2..=3);
    let mut literal = |_| {
        let sign = if random.random_bool(0.5) { 1 } else { -1 };
        sign * random.random_range(1..=variable_count as Literal)
    };
    (0..length).map(&mut literal).collect()
}

/// The clauses in any order, with their literals in any order.
fn shuffled_formula(mut clauses: Vec<Vec<Literal>>, random: &mut Random) -> Formula {
    clauses.shuffle(random);
    let mut formula = Formula::default();
    for mut clause in clauses {
        clause.shuffle(random);
        formula.add_clause(&clause);
    }
    formula
}

/// Some XOR constraints, the first of three variables, and some other clauses.
fn random_formula(variable_count: usize, most_others: usize, random: &mut Random) -> Formula {
    let mut clauses = random_xor(variable_count, 3, random).clauses();
    for _ in 0..random.random_range(0..variable_count) {
        let length = random.random_range(1..=5);
        clauses.extend(random_xor(variable_count, length, random).clauses());
    }
    for _ in 0..random.random_range(0..=most_others) {
        clauses.push(random_clause(variable_count, random));
    }
    shuffled_formula(clauses, random)
}

fn has_model(formula: &Formula) -> bool {
    let count = formula.variable_count();
    (0..1_usize << count).any(|bits| {
        let truths = (0..count).map(|variable| (bits >> variable) & 1 == 1);
        formula.is_satisfied_by(&Model::new(truths.collect()))
    })
}

fn eliminated(formula: &Formula) -> Verdict {
    let found = find_xors(formula).unwrap();
    by_elimination(formula, &found, &mut Limit::none().meter()).unwrap()
}

/// Checks the model, if there is one.
fn is_satisfiable(answer: &Answer, formula: &Formula) -> bool {
    assert_ne!(*answer, Answer::Unknown);
    let Answer::Satisfiable(model) = answer else {
        return false;
    };
    assert!(formula.is_satisfied_by(model), "{formula:?}");
    true
}

#[test]
fn elimination_agrees_with_brute_force() {
    let mut outcomes: Vec<(bool, bool)> = Vec::new();
    for seed in 0..1500 {
        let mut random = random::stream(seed, 0);
        let formula = random_formula(10, 5 * (seed as usize % 5), &mut random);
        let verdict = eliminated(&formula);
        let expected = has_model(&formula);
        assert_eq!(
            is_satisfiable(&verdict.answer, &formula),
            expected,
            "{formula:?}"
        );
        outcomes.push((
            expected,
            matches!(verdict.method, Method::Elimination { .. }),
        ));
    }
    // Both answers have come from elimination alone, and both from the search.
    outcomes.sort_unstable();
    outcomes.dedup();
    assert_eq!(outcomes.len(), 4);
}

#[test]
fn a_search_that_learns_and_restarts_agrees_with_varisat() {
    const VARIABLES: usize = 90;
    for seed in 0..12 {
        let mut random = random::stream(seed, 0);
        let mut clauses: Vec<Vec<Literal>> = Vec::new();
        for _ in 0..40 {
            clauses.extend(random_xor(VARIABLES, 5, &mut random).clauses());
        }
        for _ in 0..200 + 5 * seed {
            let mut options = random_xor(VARIABLES, 3, &mut random).clauses();
            clauses.push(options.swap_remove(random.random_range(0..options.len())));
        }
        let formula = shuffled_formula(clauses, &mut random);
        let expected = by_varisat(&formula, &Limit::none()).answer;
        assert_eq!(
            is_satisfiable(&eliminated(&formula).answer, &formula),
            is_satisfiable(&expected, &formula)
        );
    }
}

#[test]
fn an_xor_that_lacks_a_clause_is_not_found() {
    let mut random = random::stream(1, 0);
    let mut clauses = random_xor(6, 4, &mut random).clauses();
    let whole = shuffled_formula(clauses.clone(), &mut random);
    assert_eq!(find_xors(&whole).unwrap().xors.len(), 1);

    clauses[0] = clauses[1].clone();
    assert!(find_xors(&shuffled_formula(clauses, &mut random)).is_none());
}

#[test]
fn a_large_system_is_settled_without_a_search() {
    let mut random = random::stream(1, 0);
    let mut clauses: Vec<Vec<Literal>> = Vec::new();
    for _ in 0..400 {
        clauses.extend(random_xor(300, 4, &mut random).clauses());
    }
    let verdict = solve_by_best_method(&shuffled_formula(clauses, &mut random), &Limit::none());
    assert_eq!(verdict.answer, Answer::Unsatisfiable);
    assert_eq!(verdict.method, Method::Elimination { xor_count: 400 });
}
