//! `stats`: the finished games, as a table or one by one.

use std::io::{self, Write};

use super::destination::Destination;
use super::options::IgnoredWorkArgs;
use super::output::OutputArgs;
use super::status::{Failure, Status, say};
use crate::format::Record;
use crate::generate::today;
use crate::store::{Finished, Group, Statistics, Store};
use crate::text::bars;

#[derive(clap::Args)]
#[command(after_help = "--jobs and --timeout are accepted, and ignored.

Examples:
  percent-sudoku stats
  percent-sudoku stats --format json -o games.json")]
pub(super) struct Args {
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    _work: IgnoredWorkArgs,
}

pub(super) fn run(args: &Args) -> Result<Status, Failure> {
    let json = args.output.wants_json()?;
    let (games, faults) = Store::of_user().map_err(Failure::bad)?.finished(usize::MAX);
    faults
        .iter()
        .for_each(|fault| say(&format!("{fault}; it is left out")));
    Destination::send(args.output.output.as_deref(), |out| match json {
        true => games
            .iter()
            .try_for_each(|game| out.write_all(record(game).line().as_bytes())),
        false => tables(games, out),
    })?;
    Ok(Status::Success)
}

fn record(game: &Finished) -> Record {
    Record::of(&game.puzzle)
        .with("outcome", game.outcome)
        .with("seconds", game.score.time.as_secs())
        .with("hints", game.score.hints)
        .with("mistakes", game.score.mistakes)
        .with("difficulty", game.level)
        .with("daily", game.daily)
        .with("ended", game.ended)
}

fn tables(games: Vec<Finished>, out: &mut impl Write) -> io::Result<()> {
    const BEST_TIMES: usize = 3;
    const RECENT: usize = 40;
    let statistics = Statistics::new(games, today());
    if statistics.groups.is_empty() {
        return writeln!(out, "No finished games yet.");
    }
    writeln!(out, "{}\n\n{}", statistics.summary(), Group::HEADING)?;
    statistics
        .groups
        .iter()
        .try_for_each(|group| writeln!(out, "{}", group.row()))?;
    for group in statistics
        .groups
        .iter()
        .filter(|group| !group.wins.is_empty())
    {
        writeln!(out, "\n{}", group.title())?;
        for (game, rank) in group.wins.iter().zip(1..=BEST_TIMES) {
            writeln!(out, "  {rank}. {}  {}", game.day(), game.result())?;
        }
        writeln!(
            out,
            "  recent times: {}",
            bars(&group.recent_times(RECENT), 1).concat()
        )?;
    }
    Ok(())
}
