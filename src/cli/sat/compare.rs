//! `sat --compare`: a table of how each DPLL heuristic and varisat fare on one formula.

use std::io::Write;
use std::time::Duration;

use clap::ValueEnum;

use super::attempt::{Attempt, Solver};
use crate::cli::destination::Destination;
use crate::cli::status::Failure;
use crate::sat::{Answer, Branch, Formula};
use crate::text::milliseconds;

/// On most formulas some heuristic is hopeless, so a comparison always has a time-out.
const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);

/// A line of the table, with one text a column.
type Row<'a> = [&'a str; 5];

const HEADINGS: Row = ["solver", "answer", "time (ms)", "decisions", "improvement"];

/// Prints a row as each solver ends, and returns the quickest attempt that has an answer, if any
/// has.
pub(super) fn compare_solvers(
    formula: &Formula,
    timeout: Option<Duration>,
    destination: &mut Destination,
) -> Result<Attempt, Failure> {
    let timeout = timeout.unwrap_or(DEFAULT_TIMEOUT);
    let heuristics = Branch::value_variants().iter().copied().map(Solver::Dpll);

    write_row(destination, HEADINGS)?;
    let mut attempts: Vec<Attempt> = Vec::new();
    for solver in heuristics.chain([Solver::Varisat]) {
        let attempt = Attempt::run(formula, solver, Some(timeout))?;
        let baseline = attempts.first().unwrap_or(&attempt);
        write_result(destination, solver, &attempt, baseline)?;
        attempts.push(attempt);
    }
    let best = attempts
        .into_iter()
        .min_by_key(|attempt| (attempt.has_timed_out(), attempt.time));
    Ok(best.expect("there is a solver"))
}

fn write_result(
    destination: &mut Destination,
    solver: Solver,
    attempt: &Attempt,
    baseline: &Attempt,
) -> Result<(), Failure> {
    let name = solver_name(solver);
    let answer = match attempt.answer {
        Answer::Satisfiable(_) => "sat",
        Answer::Unsatisfiable => "unsat",
        Answer::Unknown => "timeout",
    };
    let more_than = if attempt.has_timed_out() { ">" } else { "" };
    let time = format!("{more_than}{:.2}", milliseconds(attempt.time));
    let decisions = match attempt.decisions {
        Some(count) => count.to_string(),
        None => "-".to_owned(),
    };
    let improvement = improvement(baseline, attempt);
    write_row(
        destination,
        [&name, answer, &time, &decisions, &improvement],
    )
}

fn write_row(destination: &mut Destination, row: Row) -> Result<(), Failure> {
    let [solver, answer, time, decisions, improvement] = row;
    let line = format!("{solver:<10} {answer:<8} {time:>12} {decisions:>10} {improvement:>12}\n");
    destination.write(|out| out.write_all(line.as_bytes()))?;
    destination.flush()
}

fn solver_name(solver: Solver) -> String {
    match solver {
        Solver::Dpll(branch) => {
            let value = branch
                .to_possible_value()
                .expect("every heuristic has a name");
            value.get_name().to_owned()
        }
        Solver::Best => "default".to_owned(),
        Solver::Varisat | Solver::VarisatWithProof(_) => "varisat".to_owned(),
    }
}

/// The share of the baseline's time that `attempt` saves.
fn improvement(baseline: &Attempt, attempt: &Attempt) -> String {
    if attempt.has_timed_out() {
        return "-".to_owned();
    }
    let baseline_seconds = baseline.time.as_secs_f64().max(f64::MIN_POSITIVE);
    let percent = (1.0 - attempt.time.as_secs_f64() / baseline_seconds) * 100.0;
    if baseline.has_timed_out() {
        // The baseline's time is only a lower bound, and so is the result.
        let rounded_down = (percent * 10.0).floor() / 10.0;
        format!(">{rounded_down:.1}%")
    } else {
        format!("{percent:.1}%")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finished_after(milliseconds: u64) -> Attempt {
        Attempt {
            answer: Answer::Unsatisfiable,
            time: Duration::from_millis(milliseconds),
            decisions: None,
            method: None,
        }
    }

    fn timed_out_after(milliseconds: u64) -> Attempt {
        Attempt {
            answer: Answer::Unknown,
            ..finished_after(milliseconds)
        }
    }

    #[test]
    fn a_time_out_is_never_a_win() {
        assert_eq!(
            improvement(&finished_after(200), &finished_after(50)),
            "75.0%"
        );
        assert_eq!(improvement(&finished_after(200), &timed_out_after(50)), "-");
        assert_eq!(
            improvement(&timed_out_after(200), &finished_after(50)),
            ">75.0%"
        );
    }
}
