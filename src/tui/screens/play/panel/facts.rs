//! The facts of a game, such as its level and its time.

use std::time::Duration;

use crate::game::Game;
use crate::logic::Difficulty;
use crate::text::clock;

pub(in crate::tui::screens::play) enum Fact {
    Level(Difficulty),
    Clues(usize),
    Hints(u32),
    Time(Duration),
    Mistakes(u32),
}

impl Fact {
    /// The facts that can be shown during play. The number of mistakes is not among them.
    pub(in crate::tui::screens::play) fn all_of(game: &Game, time: Option<Duration>) -> Vec<Self> {
        let mut facts: Vec<Self> = Vec::new();
        if let Some(level) = game.level {
            facts.push(Self::Level(level));
        }
        facts.push(Self::Clues(game.puzzle().clues()));
        if game.score.hints > 0 {
            facts.push(Self::Hints(game.score.hints));
        }
        if let Some(time) = time {
            facts.push(Self::Time(time));
        }
        facts
    }

    pub(super) fn name(&self) -> &'static str {
        match self {
            Self::Level(_) => "Level",
            Self::Clues(_) => "Clues",
            Self::Hints(_) => "Hints",
            Self::Time(_) => "Time",
            Self::Mistakes(_) => "Mistakes",
        }
    }

    pub(super) fn value(&self) -> String {
        match self {
            Self::Level(level) => level.to_string(),
            Self::Clues(count) => count.to_string(),
            Self::Hints(count) | Self::Mistakes(count) => count.to_string(),
            Self::Time(time) => clock(*time),
        }
    }

    /// The value, with the name only where it is needed to understand the value.
    pub(in crate::tui::screens::play) fn short_text(&self) -> String {
        match self {
            Self::Level(_) | Self::Time(_) => self.value(),
            _ => format!("{} {}", self.name(), self.value()),
        }
    }
}
