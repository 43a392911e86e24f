//! `rate`: each puzzle's level and rating.

use super::list::{ListArgs, ResultKind, Subject};
use super::list_item::TIMEOUT;
use super::outcome::Outcome;
use super::output_args::AnswerFormat;
use super::status::{Failure, Status};
use crate::format::Record;
use crate::limit::{Limit, Stopped};
use crate::logic::{Rating, rate};
use crate::puzzle::Grid;
use crate::solve::{Engine, Verdict, check, is_large_grid};

pub(super) fn run(args: &ListArgs) -> Result<Status, Failure> {
    let format = args.output.answer_format()?;
    args.answer_each(ResultKind::Words, Subject::Givens, |item, limit| {
        let puzzle = item.puzzle();
        match check_and_rate(puzzle, limit) {
            Ok(Assessment { verdict, rating }) => {
                let outcome = rating_outcome(puzzle, verdict.name(), rating, format);
                item.add_verdict(outcome, &verdict, "it has no rating", limit)
            }
            Err(stopped) => rating_outcome(puzzle, TIMEOUT, None, format)
                .with_message(Status::TimedOut, stopped),
        }
    })
}

struct Assessment {
    verdict: Verdict,
    /// Only a puzzle with exactly one solution has a rating.
    rating: Option<Rating>,
}

fn check_and_rate(puzzle: &Grid, limit: &Limit) -> Result<Assessment, Stopped> {
    let engine = if is_large_grid(puzzle.rules()) {
        Engine::Varisat
    } else {
        Engine::Search
    };
    let verdict = check(puzzle, engine, limit)?;
    let rating = match verdict {
        Verdict::Unique(_) => Some(rate(puzzle, limit)?),
        Verdict::Multiple(..) | Verdict::Unsolvable => None,
    };
    Ok(Assessment { verdict, rating })
}

fn rating_outcome(
    puzzle: &Grid,
    status: &str,
    rating: Option<Rating>,
    format: AnswerFormat,
) -> Outcome {
    let text = match format {
        AnswerFormat::Text => match rating {
            Some(rating) => format!("{} {rating}\n", rating.difficulty()),
            None => format!("{status}\n"),
        },
        AnswerFormat::Json => Record::of(puzzle)
            .with("status", status)
            .with_rating(rating)
            .into_line(),
    };
    Outcome::line(text)
}
