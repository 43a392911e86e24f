//! What the clues in the editor come to.

use std::time::{Duration, Instant};

use super::culprit;
use crate::limit::{Limit, MILLISECOND, Stopped};
use crate::logic::difficulty;
use crate::puzzle::{Cell, Grid};
use crate::search::Searcher;
use crate::solve::{Engine, Verdict, better_fit, check, conflict};

pub(super) struct Finding {
    pub(super) verdict: Verdict,
    pub(super) text: String,
    /// The clues at fault, or a cell in which two solutions differ.
    pub(super) cells: Vec<Cell>,
    pub(super) time: Duration,
    /// The same clues under rules that suit them better.
    pub(super) better: Option<Grid>,
}

pub(super) fn examine(puzzle: &Grid, limit: &Limit) -> Result<Finding, Stopped> {
    let started = Instant::now();
    if let Some((feature, fault)) = culprit::find(puzzle) {
        let (text, cells) = (format!("No solution: {fault}."), feature.cells.clone());
        return Ok(Finding {
            verdict: Verdict::Unsolvable,
            text,
            cells,
            time: started.elapsed(),
            better: None,
        });
    }
    let verdict = check(puzzle, Engine::Varisat, limit)?;
    let time = started.elapsed();
    const MOST_COUNTED: u64 = 1000;
    let better = (verdict == Verdict::Unsolvable)
        .then(|| better_fit(puzzle, limit))
        .flatten();
    let (text, cells) = match &verdict {
        Verdict::Unsolvable => {
            let found = conflict(puzzle, limit);
            let other = better
                .as_ref()
                .map(|(_, fit)| format!(" {fit}: X turns to it."))
                .unwrap_or_default();
            (format!("No solution: {}.{other}", found.text), found.cells)
        }
        Verdict::Unique(_) => (
            format!(
                "One solution. The puzzle is {}.",
                difficulty(puzzle, limit)?
            ),
            Vec::new(),
        ),
        Verdict::Multiple(first, second) => {
            let (one, other) = first
                .filled()
                .zip(second.filled())
                .find(|(one, other)| one != other)
                .expect("two solutions differ");
            let count = Searcher::new(puzzle).count(
                puzzle,
                MOST_COUNTED,
                &mut limit.with_budget(100 * MILLISECOND).meter(),
            );
            let count = count
                .ok()
                .filter(|&count| count < MOST_COUNTED)
                .map_or("Several".to_owned(), |count| count.to_string());
            (
                format!(
                    "{count} solutions: {} can be {} or {}.",
                    puzzle.rules().name_of(one.cell),
                    one.value,
                    other.value
                ),
                vec![one.cell],
            )
        }
    };
    Ok(Finding {
        verdict,
        text,
        cells,
        time,
        better: better.map(|(other, _)| other),
    })
}
