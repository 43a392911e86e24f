//! What the player has chosen for a new game, and how one choice bears on another.

use clap::ValueEnum;

use crate::generate::{Request, Symmetry, clue_bound};
use crate::logic::Difficulty;
use crate::puzzle::{RuleSet, Rules, Variant};
use crate::random::fresh_seed;
use crate::store::{FinishedGame, Suggestion, suggest_level};
use crate::text::capitalised;
use crate::tui::widgets::cycle;

/// Grids of this size have only easy puzzles.
const SMALLEST_SIZE: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
enum LevelChoice {
    /// The player has not chosen, so the level follows from the other choices.
    Automatic,
    Any,
    Fixed(Difficulty),
}

pub(super) struct Choices {
    pub(super) rules: Rules,
    /// The variant that was last chosen. It comes back with a rule set that takes it.
    wanted_variant: Option<Variant>,
    level: LevelChoice,
    /// `None` stands for any number of clues.
    pub(super) clues: Option<usize>,
    pub(super) symmetry: Symmetry,
    /// The games from which a level is suggested, the oldest first.
    recent_games: Vec<FinishedGame>,
}

impl Choices {
    /// Starts from `rules`, less their variant if that is one that cannot be generated.
    pub(super) fn new(rules: Rules, recent_games: Vec<FinishedGame>) -> Self {
        let set = match rules.set().variant() {
            Some(Variant::Custom) => rules.set().base(),
            _ => rules.set(),
        };
        Self {
            rules: Rules::nearest(set, rules.size()),
            wanted_variant: set.variant(),
            level: LevelChoice::Automatic,
            clues: None,
            symmetry: Symmetry::None,
            recent_games,
        }
    }

    pub(super) fn request(&self) -> Request {
        Request {
            clues: self.clues,
            difficulty: self.level(),
            any_level: self.level == LevelChoice::Any,
            symmetry: self.symmetry,
            ..Request::new(self.rules, fresh_seed())
        }
    }

    /// The one level that is asked for, if there is one.
    pub(super) fn level(&self) -> Option<Difficulty> {
        match self.level {
            LevelChoice::Fixed(level) => Some(level),
            LevelChoice::Any => None,
            // A clue count alone means hard or easier, as on the command line.
            LevelChoice::Automatic if self.clues.is_some() => None,
            LevelChoice::Automatic => Some(self.default_level()),
        }
    }

    fn default_level(&self) -> Difficulty {
        match self.suggestion() {
            Some(suggestion) => suggestion.level,
            None if self.rules.size() == SMALLEST_SIZE => Difficulty::Easy,
            None => Difficulty::Medium,
        }
    }

    pub(super) fn level_name(&self) -> String {
        match self.level() {
            Some(level) => level.to_string(),
            None if self.level == LevelChoice::Any => "any".to_owned(),
            None => "up to hard".to_owned(),
        }
    }

    pub(super) fn suggestion(&self) -> Option<Suggestion> {
        if self.rules.size() <= SMALLEST_SIZE {
            return None;
        }
        suggest_level(&self.recent_games, self.rules)
    }

    /// Goes to another rule set. Returns a notice if the variant had to be dropped for it.
    pub(super) fn cycle_rule_set(&mut self, step: isize) -> Option<String> {
        let bases: Vec<RuleSet> = RuleSet::bases().collect();
        let base = cycle(&bases, &self.rules.set().base(), step);
        if let Some(set) = base.with_variant(self.wanted_variant) {
            self.use_rule_set(set);
            return None;
        }
        self.use_rule_set(base);
        let mismatch = describe_mismatch(base, self.wanted_variant?);
        Some(format!("{mismatch}, so the variant has been turned off."))
    }

    /// Goes to another variant. Returns a notice if the rule set had to give way to classic for it.
    pub(super) fn cycle_variant(&mut self, step: isize) -> Option<String> {
        let old_set = self.rules.set();
        let mut variants: Vec<Option<Variant>> = vec![None];
        variants.extend(Variant::GENERATED.map(Some));
        let variant = cycle(&variants, &old_set.variant(), step);
        self.wanted_variant = variant;

        if let Some(set) = old_set.with_variant(variant) {
            self.use_rule_set(set);
            return None;
        }
        self.use_rule_set(RuleSet::CLASSIC.with_variant(variant).unwrap_or(old_set));
        let mismatch = describe_mismatch(old_set.base(), variant?);
        Some(format!("{mismatch}, so the rules are now classic."))
    }

    /// Keeps the size, or takes the nearest one that `set` has.
    fn use_rule_set(&mut self, set: RuleSet) {
        self.rules = Rules::nearest(set, self.rules.size());
    }

    pub(super) fn cycle_size(&mut self, step: isize) {
        let set = self.rules.set();
        let size = cycle(set.sizes(), &self.rules.size(), step);
        self.rules = Rules::nearest(set, size);
    }

    pub(super) fn cycle_level(&mut self, step: isize) {
        let mut levels: Vec<Option<Difficulty>> = Difficulty::ALL.map(Some).into();
        levels.push(None);
        self.level = match cycle(&levels, &self.level(), step) {
            Some(level) => LevelChoice::Fixed(level),
            None => LevelChoice::Any,
        };
    }

    pub(super) fn cycle_symmetry(&mut self, step: isize) {
        self.symmetry = cycle(Symmetry::value_variants(), &self.symmetry, step);
    }

    /// Changes the clue count by `step`. A step from "any" leads to a typical count, and a step to
    /// an impossible count leads back to "any".
    pub(super) fn step_clues(&mut self, step: isize) {
        let cell_count = self.rules.cell_count();
        let clues = match self.clues {
            Some(clues) => clues.saturating_add_signed(step),
            None if self.rules.size() > 9 => cell_count / 2,
            None => cell_count / 3,
        };
        let fewest = clue_bound(self.rules).fewest;
        self.clues = if (fewest..=cell_count).contains(&clues) {
            Some(clues)
        } else {
            None
        };
    }

    /// Appends a digit to the clue count. A count that has as many digits as the number of cells
    /// starts afresh.
    pub(super) fn type_clue_digit(&mut self, digit: usize) {
        let first_with_all_digits = 10usize.pow(self.rules.cell_count().ilog10());
        self.clues = match self.clues {
            Some(clues) if clues < first_with_all_digits => Some(clues * 10 + digit),
            _ => Some(digit),
        };
    }

    pub(super) fn erase_clue_digit(&mut self) {
        self.clues = match self.clues {
            Some(clues) if clues >= 10 => Some(clues / 10),
            _ => None,
        };
    }
}

fn describe_mismatch(base: RuleSet, variant: Variant) -> String {
    let variant = capitalised(variant.name());
    format!("{variant} does not go with {}", base.name())
}
