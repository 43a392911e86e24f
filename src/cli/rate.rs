//! `rate`: each puzzle's level and rating.

use super::list::{ListArgs, Results, Subject};
use super::outcome::Outcome;
use super::status::{Failure, Status};
use crate::format::Record;
use crate::logic::rate;
use crate::solve::{Engine, Verdict, check, is_large};

pub(super) fn run(args: &ListArgs) -> Result<Status, Failure> {
    let json = args.output.wants_json()?;
    args.answer_each(Results::Words, Subject::Givens, |case, limit| {
        let puzzle = case.puzzle();
        let engine = if is_large(puzzle.rules()) {
            Engine::Varisat
        } else {
            Engine::Search
        };
        let rated = check(puzzle, engine, limit).and_then(|verdict| {
            let rating = matches!(verdict, Verdict::Unique(_))
                .then(|| rate(puzzle, limit))
                .transpose()?;
            Ok((verdict, rating))
        });
        let verdict = rated
            .as_ref()
            .map(|(verdict, _)| verdict)
            .map_err(|&stopped| stopped);
        let (word, rating) = rated
            .as_ref()
            .map_or(("timeout", None), |(verdict, rating)| {
                (verdict.name(), *rating)
            });
        let text = match rating {
            _ if json => Record::of(puzzle)
                .with("status", word)
                .with_rating(rating)
                .line(),
            Some(rating) => format!("{} {rating}\n", rating.difficulty()),
            None => format!("{word}\n"),
        };
        case.judged(Outcome::line(text), verdict, "it has no rating", limit)
    })
}
