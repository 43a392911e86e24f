//! The level to offer for the next game, judged from the last few games.

use super::FinishedGame;
use crate::logic::Difficulty;
use crate::puzzle::Rules;

const GAMES_JUDGED: usize = 3;
const TOUGH_GAMES_TO_GO_DOWN: usize = 2;

pub(crate) struct Suggestion {
    pub(crate) level: Difficulty,
    /// Words that follow the level's name, such as "as in your last game".
    pub(crate) reason: &'static str,
}

/// Judges the last three games under `rules`, as long as they are at the level last played. Three
/// clean wins lead a level up, and two tough games lead a level down.
pub(crate) fn suggest_level(oldest_first: &[FinishedGame], rules: Rules) -> Option<Suggestion> {
    let newest_first: Vec<&FinishedGame> = oldest_first
        .iter()
        .rev()
        .filter(|game| game.puzzle.rules() == rules && game.level.is_some())
        .collect();
    let level = newest_first.first()?.level?;
    let judged: Vec<&FinishedGame> = newest_first
        .into_iter()
        .take_while(|game| game.level == Some(level))
        .take(GAMES_JUDGED)
        .collect();
    let clean_wins = judged.iter().filter(|game| is_clean_win(game)).count();
    let tough_games = judged.iter().filter(|game| was_tough(game)).count();

    if clean_wins == GAMES_JUDGED
        && let Some(harder) = level_above(level)
    {
        return Some(Suggestion {
            level: harder,
            reason: "after three wins with no hints",
        });
    }
    if tough_games >= TOUGH_GAMES_TO_GO_DOWN
        && let Some(easier) = level_below(level)
    {
        return Some(Suggestion {
            level: easier,
            reason: "since your last games were tough",
        });
    }
    Some(Suggestion {
        level,
        reason: "as in your last game",
    })
}

fn is_clean_win(game: &FinishedGame) -> bool {
    const MOST_MISTAKES: u32 = 2;
    game.is_won() && game.score.hints == 0 && game.score.mistakes <= MOST_MISTAKES
}

fn was_tough(game: &FinishedGame) -> bool {
    const MOST_HINTS: u32 = 3;
    !game.is_won() || game.score.hints > MOST_HINTS
}

fn level_above(level: Difficulty) -> Option<Difficulty> {
    Difficulty::ALL.get(level as usize + 1).copied()
}

fn level_below(level: Difficulty) -> Option<Difficulty> {
    let index = (level as usize).checked_sub(1)?;
    Some(Difficulty::ALL[index])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::Outcome;

    /// The level that is suggested after `count` medium games with this outcome.
    fn level_after(count: usize, outcome: Outcome) -> Option<Difficulty> {
        let games = vec![FinishedGame::example(outcome, 9); count];
        suggest_level(&games, Rules::percent()).map(|suggestion| suggestion.level)
    }

    #[test]
    fn the_suggestion_follows_recent_results() {
        assert_eq!(level_after(0, Outcome::Won), None);
        assert_eq!(level_after(2, Outcome::Won), Some(Difficulty::Medium));
        assert_eq!(level_after(3, Outcome::Won), Some(Difficulty::Hard));
        assert_eq!(level_after(2, Outcome::Revealed), Some(Difficulty::Easy));
    }
}
