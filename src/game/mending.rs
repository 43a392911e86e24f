//! Putting right a position that has come with wrong entries or without candidates that it needs.

use crate::limit::{Limit, Stopped};
use crate::puzzle::{Candidate, Position, ValueSet};
use crate::solve::{Engine, Verdict, check};

/// A position that can be finished, its verdict, and a sentence for each thing that had to be put right.
pub(crate) fn mended(
    position: &Position,
    verdict: Verdict,
    limit: &Limit,
) -> Result<(Position, Verdict, Vec<String>), Stopped> {
    let (rules, mut faults) = (position.puzzle.rules(), Vec::new());
    let solution = match &verdict {
        Verdict::Unique(solution) if position.is_started() => solution,
        Verdict::Multiple(solution, _) if position.is_started() => {
            match check(
                &position
                    .clone()
                    .on(position.grid().clone())
                    .binding()
                    .bound()
                    .puzzle,
                Engine::Varisat,
                limit,
            )? {
                Verdict::Unsolvable => solution,
                left => {
                    let [one, other] = [
                        left.solution(),
                        if let Verdict::Multiple(_, other) = &left {
                            Some(other)
                        } else {
                            Some(solution)
                        },
                    ]
                    .map(|found| {
                        position
                            .puzzle
                            .with_numbers(found.unwrap_or(solution).cell_numbers())
                    });
                    return Ok((position.clone(), Verdict::Multiple(one, other), faults));
                }
            }
        }
        _ => return Ok((position.clone(), verdict, faults)),
    };
    let wrong: Vec<Candidate> = position
        .entries()
        .filter(|&entry| !solution.has(entry))
        .collect();
    faults.extend(wrong.iter().map(|&entry| {
        format!(
            "The entry {} is wrong, and is taken away.",
            rules.equation(entry)
        )
    }));
    let mut candidates: Vec<ValueSet> = rules.cells().map(|cell| position.noted(cell)).collect();
    for right in solution.filled() {
        let noted = &mut candidates[right.cell.index()];
        if !noted.is_empty() && !noted.contains(right.value) {
            noted.insert(right.value);
            // What a wrong entry has taken along is no fault of its own.
            let is_fault = wrong
                .iter()
                .all(|&entry| !position.puzzle.rulebook().in_conflict(entry, right));
            faults.extend(is_fault.then(|| {
                format!(
                    "{} has lost the candidate {}, which is put back.",
                    rules.name_of(right.cell),
                    right.value
                )
            }));
        }
    }
    let mended = Position::new(
        position.puzzle.clone(),
        position.entries().filter(|&entry| solution.has(entry)),
        candidates,
    );
    Ok((mended, verdict, faults))
}
