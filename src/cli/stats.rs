//! `stats`: the finished games, as a table or one by one.

use std::io::{self, Write};

use super::destination::Destination;
use super::options::IgnoredWorkArgs;
use super::output_args::{AnswerFormat, OutputArgs};
use super::status::{Failure, Status, print_message};
use crate::format::Record;
use crate::generate::today;
use crate::store::{FinishedGame, Group, History, Statistics, Store};
use crate::text::bar_chart;

const BEST_TIMES_SHOWN: usize = 3;
const RECENT_TIMES_SHOWN: usize = 40;
/// The height of the chart of recent times, in lines.
const CHART_HEIGHT: usize = 1;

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
    let format = args.output.answer_format()?;
    let store = Store::for_user().map_err(Failure::bad_input)?;
    let History { games, faults } = store.recent_finished_games(usize::MAX);
    for fault in faults {
        print_message(&format!("{fault}; it is left out"));
    }
    Destination::write_whole(args.output.path(), |out| match format {
        AnswerFormat::Text => write_tables(out, &Statistics::new(games, today())),
        AnswerFormat::Json => write_records(out, &games),
    })?;
    Ok(Status::Success)
}

fn write_records(out: &mut impl Write, games: &[FinishedGame]) -> io::Result<()> {
    for game in games {
        let record = Record::of(&game.puzzle)
            .with("outcome", game.outcome)
            .with("seconds", game.score.time.as_secs())
            .with("hints", game.score.hints)
            .with("mistakes", game.score.mistakes)
            .with("difficulty", game.level)
            .with("daily", game.daily)
            .with("ended", game.ended);
        out.write_all(record.into_line().as_bytes())?;
    }
    Ok(())
}

fn write_tables(out: &mut impl Write, statistics: &Statistics) -> io::Result<()> {
    if statistics.groups.is_empty() {
        return writeln!(out, "No finished games yet.");
    }
    writeln!(out, "{}\n\n{}", statistics.summary(), Group::HEADING)?;
    for group in &statistics.groups {
        writeln!(out, "{}", group.table_row())?;
    }
    for group in &statistics.groups {
        if !group.wins.is_empty() {
            write_times(out, group)?;
        }
    }
    Ok(())
}

fn write_times(out: &mut impl Write, group: &Group) -> io::Result<()> {
    writeln!(out, "\n{}", group.title())?;
    for (index, game) in group.wins.iter().take(BEST_TIMES_SHOWN).enumerate() {
        writeln!(
            out,
            "  {}. {}  {}",
            index + 1,
            game.day(),
            game.result_text()
        )?;
    }
    let chart = bar_chart(&group.recent_times(RECENT_TIMES_SHOWN), CHART_HEIGHT).concat();
    writeln!(out, "  recent times: {chart}")
}
