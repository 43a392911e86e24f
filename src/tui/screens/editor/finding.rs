//! What the clues in the editor come to.

use std::time::{Duration, Instant};

use crate::limit::{Limit, Stopped};
use crate::logic::difficulty;
use crate::puzzle::{Cell, Grid};
use crate::solve::{Engine, Verdict, check, conflict};

pub(super) struct Finding {
    pub(super) verdict: Verdict,
    pub(super) text: String,
    /// The clues at fault, or a cell in which two solutions differ.
    pub(super) cells: Vec<Cell>,
    pub(super) time: Duration,
}

pub(super) fn examine(puzzle: &Grid, limit: &Limit) -> Result<Finding, Stopped> {
    let started = Instant::now();
    let verdict = check(puzzle, Engine::Varisat, limit)?;
    let time = started.elapsed();
    let (text, cells) = match &verdict {
        Verdict::Unsolvable => {
            let found = conflict(puzzle, limit);
            (format!("No solution: {}.", found.text), found.cells)
        }
        Verdict::Unique(_) => (format!("One solution. The puzzle is {}.", difficulty(puzzle, limit)?), Vec::new()),
        Verdict::Multiple(first, second) => {
            let (one, other) =
                first.filled().zip(second.filled()).find(|(one, other)| one != other).expect("two solutions differ");
            (
                format!(
                    "Several solutions: {} can be {} or {}.",
                    puzzle.rules().name_of(one.cell),
                    one.value,
                    other.value
                ),
                vec![one.cell],
            )
        }
    };
    Ok(Finding { verdict, text, cells, time })
}
