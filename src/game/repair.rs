//! Repairing a position that has wrong entries, or lacks candidates that its solution needs.

use crate::limit::{Limit, Stopped};
use crate::puzzle::{Candidate, Grid, Position, ValueSet};
use crate::solve::{Engine, Verdict, check};

/// A position that can be finished if its puzzle can.
pub(crate) struct Repaired {
    pub(crate) position: Position,
    /// The verdict on the puzzle. Its first solution agrees with `position`.
    pub(crate) verdict: Verdict,
    /// A sentence for each thing that was repaired.
    pub(crate) repairs: Vec<String>,
}

impl Repaired {
    fn unchanged(position: &Position, verdict: Verdict) -> Self {
        Self {
            position: position.clone(),
            verdict,
            repairs: Vec::new(),
        }
    }
}

/// Makes a position agree with a solution of its puzzle. `verdict` is the verdict on the givens
/// alone.
pub(crate) fn repair(
    position: &Position,
    verdict: Verdict,
    limit: &Limit,
) -> Result<Repaired, Stopped> {
    if !position.is_started() {
        return Ok(Repaired::unchanged(position, verdict));
    }
    let solution = match &verdict {
        Verdict::Unsolvable => return Ok(Repaired::unchanged(position, verdict)),
        Verdict::Unique(solution) => solution,
        Verdict::Multiple(solution, _) => {
            if let Some(agreeing) = agreeing_verdict(position, solution, limit)? {
                return Ok(Repaired::unchanged(position, agreeing));
            }
            solution
        }
    };

    let mut repairs: Vec<String> = Vec::new();
    let entries = remove_wrong_entries(position, solution, &mut repairs);
    let candidates = restore_lost_candidates(position, solution, &mut repairs);
    Ok(Repaired {
        position: Position::new(position.puzzle.clone(), entries, candidates),
        verdict,
        repairs,
    })
}

/// For a puzzle with several solutions: a verdict whose first solution keeps the position's entries
/// and candidates, if any solution does. If only one does, `known_solution` serves as the second.
fn agreeing_verdict(
    position: &Position,
    known_solution: &Grid,
    limit: &Limit,
) -> Result<Option<Verdict>, Stopped> {
    let with_entries_as_givens = position.clone().with_puzzle(position.grid().clone());
    let with_candidates_as_rules = with_entries_as_givens
        .with_marks_as_given()
        .with_given_marks_as_rules();
    let verdict = check(&with_candidates_as_rules.puzzle, Engine::Varisat, limit)?;
    let (first, second) = match &verdict {
        Verdict::Unsolvable => return Ok(None),
        Verdict::Unique(only) => (only, known_solution),
        Verdict::Multiple(first, second) => (first, second),
    };
    // The solutions go back under the puzzle's own rules.
    Ok(Some(Verdict::Multiple(
        position.puzzle.with_numbers(first.cell_numbers()),
        position.puzzle.with_numbers(second.cell_numbers()),
    )))
}

/// Returns the entries that agree with the solution, and reports the others in `repairs`.
fn remove_wrong_entries(
    position: &Position,
    solution: &Grid,
    repairs: &mut Vec<String>,
) -> Vec<Candidate> {
    let mut right_entries: Vec<Candidate> = Vec::new();
    for entry in position.entries() {
        if solution.has(entry) {
            right_entries.push(entry);
        } else {
            let equation = position.puzzle.rules().name_of_candidate(entry);
            repairs.push(format!("The entry {equation} is wrong, and is taken away."));
        }
    }
    right_entries
}

/// Returns the noted candidates of each cell, with the solution's value put back where it is
/// missing.
fn restore_lost_candidates(
    position: &Position,
    solution: &Grid,
    repairs: &mut Vec<String>,
) -> Vec<ValueSet> {
    let rules = position.puzzle.rules();
    let rulebook = position.puzzle.rulebook();
    let mut candidates: Vec<ValueSet> = rules.cells().map(|cell| position.marks(cell)).collect();
    for right in solution.filled() {
        let noted = &mut candidates[right.cell.index()];
        if noted.is_empty() || noted.contains(right.value) {
            continue;
        }
        noted.insert(right.value);

        // A candidate that was lost to a wrong entry is not reported as a second mistake.
        let is_lost_to_wrong_entry = position
            .entries()
            .any(|entry| !solution.has(entry) && rulebook.in_conflict(entry, right));
        if !is_lost_to_wrong_entry {
            repairs.push(format!(
                "{} has lost the candidate {}, which is put back.",
                rules.name_of(right.cell),
                right.value
            ));
        }
    }
    candidates
}
