//! How many solutions the editor's puzzle has, in words and as cells to mark.

use std::time::{Duration, Instant};

use crate::limit::{Limit, MILLISECOND, Stopped};
use crate::logic::difficulty;
use crate::puzzle::{Cell, Grid};
use crate::search::Searcher;
use crate::solve::{
    BetterFit, Engine, Verdict, better_fit, check, find_conflict, fit_with_one_solution,
};
use crate::tui::theme::Role;
use crate::tui::widgets::Message;

pub(super) struct Analysis {
    pub(super) verdict: Verdict,
    /// How long it took to reach the verdict.
    pub(super) time: Duration,
    pub(super) diagnosis: Diagnosis,
}

impl Analysis {
    pub(super) fn report(&self) -> Message {
        let role = match self.verdict {
            Verdict::Unsolvable => Role::Bad,
            Verdict::Unique(_) => Role::Good,
            Verdict::Multiple(..) => Role::Text,
        };
        Message::new(role, &self.diagnosis.text)
    }
}

/// What the player is told about a verdict.
pub(super) struct Diagnosis {
    pub(super) text: String,
    /// The cells at fault, or a cell in which two solutions differ.
    pub(super) cells: Vec<Cell>,
    /// The same clues under rules that suit them better.
    pub(super) better_fit: Option<Grid>,
}

pub(super) fn analyse(puzzle: &Grid, limit: &Limit) -> Result<Analysis, Stopped> {
    let started = Instant::now();
    let verdict = check(puzzle, Engine::Varisat, limit)?;
    let time = started.elapsed();
    let diagnosis = match &verdict {
        Verdict::Unsolvable => diagnose_unsolvable(puzzle, limit),
        Verdict::Unique(_) => diagnose_unique(puzzle, limit)?,
        Verdict::Multiple(first, second) => diagnose_multiple(puzzle, first, second, limit),
    };
    Ok(Analysis {
        verdict,
        time,
        diagnosis,
    })
}

/// Rules that fit better come before the conflict, since they may spare mending it.
fn diagnose_unsolvable(puzzle: &Grid, limit: &Limit) -> Diagnosis {
    let conflict = find_conflict(puzzle, limit);
    let cause = conflict.text;
    let offer = better_fit(puzzle, limit);
    let text = match &offer {
        Some(offer) => {
            let offer = describe_offer(offer);
            format!("No solution. {offer} Under the present rules, {cause}.")
        }
        None => format!("No solution: {cause}."),
    };
    Diagnosis {
        text,
        cells: conflict.cells,
        better_fit: offer.map(|offer| offer.puzzle),
    }
}

fn describe_offer(offer: &BetterFit) -> String {
    format!("{}. Press X to use those rules.", offer.description)
}

fn diagnose_unique(puzzle: &Grid, limit: &Limit) -> Result<Diagnosis, Stopped> {
    let level = difficulty(puzzle, limit)?;
    Ok(Diagnosis {
        text: format!("One solution. The puzzle is {level}."),
        cells: Vec::new(),
        better_fit: None,
    })
}

/// Names the first cell in which the solutions `first` and `second` differ.
fn diagnose_multiple(puzzle: &Grid, first: &Grid, second: &Grid, limit: &Limit) -> Diagnosis {
    let (one, other) = first
        .filled()
        .zip(second.filled())
        .find(|(one, other)| one != other)
        .expect("two solutions differ");
    let count = describe_solution_count(puzzle, limit);
    let cell = puzzle.rules().name_of(one.cell);
    let mut text = format!(
        "{count} solutions: {cell} can be {} or {}.",
        one.value, other.value
    );
    let offer = fit_with_one_solution(puzzle, limit);
    if let Some(offer) = &offer {
        text = format!("{text} {}", describe_offer(offer));
    }
    Diagnosis {
        text,
        cells: vec![one.cell],
        better_fit: offer.map(|offer| offer.puzzle),
    }
}

/// The number of solutions if they are few and quick to count, or else "Several".
fn describe_solution_count(puzzle: &Grid, limit: &Limit) -> String {
    const MOST_COUNTED: u64 = 1000;
    let limit = limit.with_budget(100 * MILLISECOND);
    match Searcher::new(puzzle).count_solutions(puzzle, MOST_COUNTED, &mut limit.meter()) {
        Ok(count) if count < MOST_COUNTED => count.to_string(),
        _ => "Several".to_owned(),
    }
}
