//! What the finished games add up to. Only games won without seeing the solution set times.

use std::collections::HashSet;
use std::time::Duration;

use jiff::civil::Date;

use super::FinishedGame;
use crate::logic::Difficulty;
use crate::puzzle::{Grid, RuleSet, Rules};
use crate::text::{clock, counted};

pub(crate) struct Statistics {
    pub(crate) groups: Vec<Group>,
    /// How many daily puzzles were won in a row, up to today or yesterday.
    pub(crate) streak: usize,
}

impl Statistics {
    /// `games` are in the order in which they ended.
    pub(crate) fn new(mut games: Vec<FinishedGame>, today: Date) -> Self {
        carry_over_seen_solutions(&mut games);
        let streak = daily_streak(&games, today);
        games.sort_by_key(GroupKey::of);
        let groups: Vec<Group> = games
            .chunk_by(|a, b| GroupKey::of(a) == GroupKey::of(b))
            .map(Group::new)
            .collect();
        Self { groups, streak }
    }

    pub(crate) fn summary(&self) -> String {
        let games: usize = self.groups.iter().map(|group| group.games.len()).sum();
        let wins: usize = self.groups.iter().map(Group::games_won).sum();
        format!(
            "{}, {wins} won. Daily streak: {}.",
            counted(games, "game"),
            counted(self.streak, "day")
        )
    }
}

/// A solution that was seen in one game is still known in every later game of that puzzle.
fn carry_over_seen_solutions(oldest_first: &mut [FinishedGame]) {
    let mut revealed: HashSet<Grid> = HashSet::new();
    for game in oldest_first {
        if game.score.has_seen_solution {
            revealed.insert(game.puzzle.clone());
        } else if revealed.contains(&game.puzzle) {
            game.score.has_seen_solution = true;
        }
    }
}

fn daily_streak(games: &[FinishedGame], today: Date) -> usize {
    let days_won: HashSet<Date> = games
        .iter()
        .filter(|game| game.counts_for_records())
        .filter_map(|game| game.daily)
        .collect();
    // Today's puzzle can still be won, so the streak is not broken without it.
    let last_day = if days_won.contains(&today) {
        Some(today)
    } else {
        today.yesterday().ok()
    };
    let days_backwards = std::iter::successors(last_day, |day| day.yesterday().ok());
    days_backwards
        .take_while(|day| days_won.contains(day))
        .count()
}

/// What the games of a group have in common. Groups are listed in the order of their keys.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct GroupKey {
    rule_set_index: Option<usize>,
    size: usize,
    level: Option<Difficulty>,
}

impl GroupKey {
    fn of(game: &FinishedGame) -> Self {
        let rules = game.puzzle.rules();
        Self {
            rule_set_index: RuleSet::readable().position(|set| set == rules.set()),
            size: rules.size(),
            level: game.level,
        }
    }
}

/// The games of one rule set, size and level.
pub(crate) struct Group {
    rules: Rules,
    level: Option<Difficulty>,
    /// All the games, the oldest first.
    pub(crate) games: Vec<FinishedGame>,
    /// The wins that count for records, the quickest first.
    pub(crate) wins: Vec<FinishedGame>,
}

impl Group {
    pub(crate) const HEADING: &str = "Rules                   Level   Games   Won   Median  Best";

    /// `games` is not empty, and has the oldest game first.
    fn new(games: &[FinishedGame]) -> Self {
        let mut wins: Vec<FinishedGame> = games
            .iter()
            .filter(|game| game.counts_for_records())
            .cloned()
            .collect();
        wins.sort_by_key(|game| game.score.time);
        Self {
            rules: games[0].puzzle.rules(),
            level: games[0].level,
            games: games.to_vec(),
            wins,
        }
    }

    pub(crate) fn title(&self) -> String {
        match self.level {
            Some(level) => format!("{}, {level}", self.rules.title()),
            None => self.rules.title(),
        }
    }

    /// The times of the last `most` wins, the oldest first.
    pub(crate) fn recent_times(&self, most: usize) -> Vec<Duration> {
        let older_wins = self.wins.len().saturating_sub(most);
        self.games
            .iter()
            .filter(|game| game.counts_for_records())
            .skip(older_wins)
            .map(|game| game.score.time)
            .collect()
    }

    /// The group's line in the table under [`Self::HEADING`].
    pub(crate) fn table_row(&self) -> String {
        let rules = self.rules.title();
        let level = or_dash(self.level.map(|level| level.to_string()));
        let games = self.games.len();
        let won = self.games_won();
        let median = or_dash(self.median_time().map(clock));
        let best = or_dash(self.wins.first().map(FinishedGame::result_text));
        format!("{rules:<24}{level:<7}{games:>6}{won:>6}{median:>9}  {best}")
    }

    /// Counts every win, even one that does not count for records.
    fn games_won(&self) -> usize {
        self.games.iter().filter(|game| game.is_won()).count()
    }

    fn median_time(&self) -> Option<Duration> {
        if self.wins.is_empty() {
            return None;
        }
        // With an odd number of wins, these two are the same.
        let lower_middle = &self.wins[(self.wins.len() - 1) / 2];
        let upper_middle = &self.wins[self.wins.len() / 2];
        Some((lower_middle.score.time + upper_middle.score.time) / 2)
    }
}

fn or_dash(text: Option<String>) -> String {
    text.unwrap_or_else(|| "-".to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::Outcome;

    fn january(day: i8) -> Date {
        jiff::civil::date(2027, 1, day)
    }

    fn daily_game(day: Date, outcome: Outcome) -> FinishedGame {
        FinishedGame {
            daily: Some(day),
            ..FinishedGame::example(outcome, 9)
        }
    }

    #[test]
    fn a_revealed_game_sets_no_record_and_hints_stand_beside_a_time() {
        let mut with_hints = FinishedGame::example(Outcome::Won, 60);
        with_hints.score.hints = 2;
        let games = vec![
            FinishedGame::example(Outcome::Revealed, 1),
            FinishedGame::example(Outcome::Won, 100),
            with_hints,
        ];
        let row = Statistics::new(games, january(1)).groups[0].table_row();
        let words: Vec<&str> = row.split_whitespace().collect();
        assert_eq!(
            words.join(" "),
            "Percent Sudoku medium 3 2 1:20 1:00 (2 hints)"
        );
    }

    #[test]
    fn a_puzzle_that_was_once_revealed_earns_neither_a_record_nor_a_streak() {
        let mut revealed = daily_game(january(1), Outcome::Revealed);
        revealed.score.has_seen_solution = true;
        let won = daily_game(january(1), Outcome::Won);

        let statistics = Statistics::new(vec![revealed, won], january(1));
        assert_eq!(statistics.streak, 0);
        assert_eq!(statistics.groups[0].wins.len(), 0);
        assert_eq!(statistics.groups[0].games_won(), 1);
    }

    #[test]
    fn a_streak_lasts_until_a_day_is_missed() {
        let games = [
            daily_game(january(1), Outcome::Won),
            daily_game(january(2), Outcome::Revealed),
            daily_game(january(3), Outcome::Won),
            daily_game(january(4), Outcome::Won),
        ];
        let streak_on = |today: Date| Statistics::new(games.to_vec(), today).streak;
        assert_eq!(streak_on(january(4)), 2);
        assert_eq!(streak_on(january(5)), 2);
        assert_eq!(streak_on(january(6)), 0);
    }
}
