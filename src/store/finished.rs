//! The summary of a finished game: its puzzle and its result, without its moves.

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::TimeZone;

use crate::game::{Outcome, Score};
use crate::logic::Difficulty;
use crate::puzzle::Grid;
use crate::text::{clock, counted};

#[derive(Clone, Debug)]
pub(crate) struct FinishedGame {
    pub(crate) id: String,
    pub(crate) puzzle: Grid,
    pub(crate) outcome: Outcome,
    pub(crate) score: Score,
    pub(crate) level: Option<Difficulty>,
    /// The day whose daily puzzle this is, if it is one.
    pub(crate) daily: Option<Date>,
    pub(crate) ended: Timestamp,
}

impl FinishedGame {
    pub(crate) fn is_won(&self) -> bool {
        self.outcome == Outcome::Won
    }

    /// Whether the game counts for best times and for the daily streak.
    pub(super) fn counts_for_records(&self) -> bool {
        self.is_won() && !self.score.has_seen_solution
    }

    /// The day on which the game ended, in the player's time zone.
    pub(crate) fn day(&self) -> Date {
        TimeZone::system().to_datetime(self.ended).date()
    }

    /// The result in words: `4:07`, `4:07 (2 hints)`, `revealed` or `abandoned`.
    pub(crate) fn result_text(&self) -> String {
        match self.outcome {
            Outcome::Won if self.score.hints == 0 => clock(self.score.time),
            Outcome::Won => {
                let hints = counted(self.score.hints as usize, "hint");
                format!("{} ({hints})", clock(self.score.time))
            }
            Outcome::Revealed => "revealed".to_owned(),
            Outcome::Abandoned => "abandoned".to_owned(),
        }
    }

    /// A medium Percent game without hints or mistakes.
    #[cfg(test)]
    pub(super) fn example(outcome: Outcome, seconds: u64) -> Self {
        Self {
            id: String::new(),
            puzzle: Grid::empty(crate::puzzle::Rules::percent()),
            outcome,
            score: Score {
                time: std::time::Duration::from_secs(seconds),
                ..Score::default()
            },
            level: Some(Difficulty::Medium),
            daily: None,
            ended: Timestamp::UNIX_EPOCH,
        }
    }
}
