//! What the finished games add up to. Only games won without the solution set times.

use std::collections::HashSet;
use std::time::Duration;

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::TimeZone;

use crate::game::{Outcome, Score};
use crate::logic::Difficulty;
use crate::puzzle::{Grid, RuleSet, Rules};
use crate::text::{clock, counted};

#[derive(Clone, Debug)]
pub(crate) struct Finished {
    pub(crate) id: String,
    pub(crate) puzzle: Grid,
    pub(crate) outcome: Outcome,
    pub(crate) score: Score,
    pub(crate) level: Option<Difficulty>,
    pub(crate) daily: Option<Date>,
    pub(crate) ended: Timestamp,
}

impl Finished {
    pub(crate) fn is_won(&self) -> bool {
        self.outcome == Outcome::Won
    }

    fn sets_a_time(&self) -> bool {
        self.is_won() && !self.score.has_seen_solution
    }

    pub(crate) fn day(&self) -> Date {
        TimeZone::system().to_datetime(self.ended).date()
    }

    /// `4:07`, `4:07 (2 hints)`, `revealed` or `abandoned`.
    pub(crate) fn result(&self) -> String {
        match (self.outcome, self.score.hints) {
            (Outcome::Won, 0) => clock(self.score.time),
            (Outcome::Won, hints) => format!(
                "{} ({})",
                clock(self.score.time),
                counted(hints as usize, "hint")
            ),
            (Outcome::Revealed, _) => "revealed".to_owned(),
            (Outcome::Abandoned, _) => "abandoned".to_owned(),
        }
    }
}

/// The games of one rule set, size and level.
pub(crate) struct Group {
    pub(crate) rules: Rules,
    pub(crate) level: Option<Difficulty>,
    /// The oldest first.
    pub(crate) games: Vec<Finished>,
    /// Those that set a time, the quickest first.
    pub(crate) wins: Vec<Finished>,
}

impl Group {
    pub(crate) const HEADING: &str = "Rules                   Level   Games   Won   Median  Best";

    pub(crate) fn title(&self) -> String {
        format!(
            "{}{}",
            self.rules.title(),
            self.level
                .map(|level| format!(", {level}"))
                .unwrap_or_default()
        )
    }

    /// The times of the last wins, the oldest first.
    pub(crate) fn recent_times(&self, most: usize) -> Vec<Duration> {
        let wins = self.games.iter().filter(|game| game.sets_a_time());
        wins.skip(self.wins.len().saturating_sub(most))
            .map(|game| game.score.time)
            .collect()
    }

    fn won(&self) -> usize {
        self.games.iter().filter(|game| game.is_won()).count()
    }

    fn median(&self) -> Option<Duration> {
        let time = |index: usize| self.wins.get(index).map(|game| game.score.time);
        Some((time(self.wins.len() / 2)? + time((self.wins.len() - 1) / 2)?) / 2)
    }

    /// A line under [`Self::HEADING`].
    pub(crate) fn row(&self) -> String {
        let level = self.level.map_or("-".to_owned(), |level| level.to_string());
        let (median, best) = (
            self.median().map_or("-".to_owned(), clock),
            self.wins.first().map_or("-".to_owned(), Finished::result),
        );
        format!(
            "{:<24}{level:<7}{:>6}{:>6}{median:>9}  {best}",
            self.rules.title(),
            self.games.len(),
            self.won()
        )
    }
}

pub(crate) struct Statistics {
    pub(crate) groups: Vec<Group>,
    /// Daily puzzles won in a row, up to today or yesterday.
    pub(crate) streak: usize,
}

impl Statistics {
    /// `games` are in the order in which they ended.
    pub(crate) fn new(mut games: Vec<Finished>, today: Date) -> Self {
        // A solution that was seen in one game is still known in the next game of that puzzle.
        let mut revealed: HashSet<Grid> = HashSet::new();
        for game in &mut games {
            if game.score.has_seen_solution {
                revealed.insert(game.puzzle.clone());
            }
            game.score.has_seen_solution = revealed.contains(&game.puzzle);
        }
        let days: HashSet<Date> = games
            .iter()
            .filter(|game| game.sets_a_time())
            .filter_map(|game| game.daily)
            .collect();
        let last = if days.contains(&today) {
            Some(today)
        } else {
            today.yesterday().ok()
        };
        let streak = std::iter::successors(last, |day| day.yesterday().ok())
            .take_while(|day| days.contains(day))
            .count();

        let key = |game: &Finished| {
            (
                RuleSet::readable().position(|set| set == game.puzzle.rules().set()),
                game.puzzle.rules().size(),
                game.level,
            )
        };
        games.sort_by_key(key);
        let group = |games: &[Finished]| {
            let mut wins: Vec<Finished> = games
                .iter()
                .filter(|game| game.sets_a_time())
                .cloned()
                .collect();
            wins.sort_by_key(|game| game.score.time);
            Group {
                rules: games[0].puzzle.rules(),
                level: games[0].level,
                games: games.to_vec(),
                wins,
            }
        };
        Self {
            groups: games.chunk_by(|a, b| key(a) == key(b)).map(group).collect(),
            streak,
        }
    }

    pub(crate) fn summary(&self) -> String {
        let (games, wins) = self.groups.iter().fold((0, 0), |(games, wins), group| {
            (games + group.games.len(), wins + group.won())
        });
        format!(
            "{}, {wins} won. Daily streak: {}.",
            counted(games, "game"),
            counted(self.streak, "day")
        )
    }
}

/// The level to offer next and why, from the last three games under these rules at the level last played.
pub(crate) fn suggested_level(
    oldest_first: &[Finished],
    rules: Rules,
) -> Option<(Difficulty, &'static str)> {
    let mut recent = oldest_first
        .iter()
        .rev()
        .filter(|game| game.puzzle.rules() == rules && game.level.is_some())
        .peekable();
    let level = recent.peek()?.level?;
    let recent: Vec<&Finished> = recent
        .take_while(|game| game.level == Some(level))
        .take(3)
        .collect();
    let clean = recent
        .iter()
        .filter(|game| game.is_won() && game.score.hints == 0 && game.score.mistakes <= 2)
        .count();
    let hard = recent
        .iter()
        .filter(|game| !game.is_won() || game.score.hints > 3)
        .count();
    let shifted = |by: isize| {
        Difficulty::ALL
            .get((level as usize).checked_add_signed(by)?)
            .copied()
    };
    let changed = match (clean, hard) {
        (3, _) => shifted(1).map(|up| (up, "after three clean wins")),
        (_, 2..) => shifted(-1).map(|down| (down, "after some tough games")),
        _ => None,
    };
    changed.or(Some((level, "like your last game")))
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    fn game(outcome: Outcome, seconds: u64, hints: u32, day: Option<i8>) -> Finished {
        let score = Score {
            time: Duration::from_secs(seconds),
            hints,
            ..Score::default()
        };
        let (puzzle, daily) = (
            Grid::empty(Rules::percent()),
            day.map(|day| date(2027, 1, day)),
        );
        Finished {
            id: String::new(),
            puzzle,
            outcome,
            score,
            level: Some(Difficulty::Medium),
            daily,
            ended: Timestamp::UNIX_EPOCH,
        }
    }

    #[test]
    fn a_revealed_game_sets_no_record_and_hints_stand_beside_a_time() {
        let games = vec![
            game(Outcome::Revealed, 1, 0, None),
            game(Outcome::Won, 100, 0, None),
            game(Outcome::Won, 60, 2, None),
        ];
        let row = Statistics::new(games, date(2027, 1, 1)).groups[0].row();
        assert_eq!(
            row.split_whitespace().collect::<Vec<_>>().join(" "),
            "Percent Sudoku medium 3 2 1:20 1:00 (2 hints)"
        );
    }

    #[test]
    fn a_puzzle_that_was_once_revealed_earns_neither_a_record_nor_a_streak() {
        let mut seen = game(Outcome::Revealed, 5, 0, Some(1));
        seen.score.has_seen_solution = true;
        let statistics = Statistics::new(
            vec![seen, game(Outcome::Won, 9, 0, Some(1))],
            date(2027, 1, 1),
        );
        assert_eq!(
            (
                statistics.streak,
                statistics.groups[0].wins.len(),
                statistics.groups[0].won()
            ),
            (0, 0, 1)
        );
    }

    #[test]
    fn a_streak_lasts_until_a_day_is_missed() {
        let games = [
            (1, Outcome::Won),
            (2, Outcome::Revealed),
            (3, Outcome::Won),
            (4, Outcome::Won),
        ]
        .map(|(day, outcome)| game(outcome, 9, 0, Some(day)));
        assert_eq!(
            [4, 5, 6].map(|today| Statistics::new(games.to_vec(), date(2027, 1, today)).streak),
            [2, 2, 0]
        );
    }

    #[test]
    fn the_suggestion_follows_recent_results() {
        let after = |outcome: Outcome, count: usize| {
            suggested_level(&vec![game(outcome, 9, 0, None); count], Rules::percent())
                .map(|found| found.0)
        };
        assert_eq!(
            [after(Outcome::Won, 0), after(Outcome::Won, 2)],
            [None, Some(Difficulty::Medium)]
        );
        assert_eq!(
            [after(Outcome::Won, 3), after(Outcome::Revealed, 2)],
            [Some(Difficulty::Hard), Some(Difficulty::Easy)]
        );
    }
}
