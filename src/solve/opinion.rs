//! A second opinion on a puzzle whose rules were only assumed: would its givens fit another rule
//! set better?

use super::fit::Fit;
use crate::limit::Limit;
use crate::puzzle::{Grid, RuleSet, Rules};

/// A larger puzzle is not tried under other rules.
const LARGEST_SIZE: usize = 16;

/// A sentence which says that the rules were assumed, and how the puzzle fares under others.
pub(crate) fn second_opinion(puzzle: &Grid, limit: &Limit) -> String {
    Opinion::of(puzzle, limit).describe(puzzle.rules())
}

/// Other rules that suit the givens of a puzzle with no solution.
pub(crate) struct BetterFit {
    /// The givens under the other rules.
    pub(crate) puzzle: Grid,
    /// A phrase that names the rules and says what solutions the puzzle has under them.
    pub(crate) description: String,
}

/// The rules that are worth offering in place of the puzzle's own, if any are.
pub(crate) fn better_fit(puzzle: &Grid, limit: &Limit) -> Option<BetterFit> {
    let alternative = Opinion::of(puzzle, limit).alternative?;
    let rules = alternative.puzzle.rules();
    let description = format!(
        "As {} it has {}",
        rules.title(),
        alternative.fit.describe(rules)
    );
    Some(BetterFit {
        puzzle: alternative.puzzle,
        description,
    })
}

pub(super) struct Opinion {
    /// How the puzzle fits the rules that were assumed.
    pub(super) assumed_fit: Fit,
    /// The best other rules, if the puzzle fits them better or is solvable only under them.
    alternative: Option<Alternative>,
}

impl Opinion {
    pub(super) fn of(puzzle: &Grid, limit: &Limit) -> Self {
        let assumed_fit = Fit::of(puzzle, limit);
        let alternative =
            best_alternative(puzzle, limit).filter(|best| best.is_worth_naming(&assumed_fit));
        Self {
            assumed_fit,
            alternative,
        }
    }

    pub(super) fn prefers_other_rules(&self) -> bool {
        match &self.alternative {
            Some(alternative) => alternative.fit.is_better_than(&self.assumed_fit),
            None => false,
        }
    }

    /// The opinion in words for the command line, where `assumed` was taken because `--rules` was
    /// not given.
    pub(super) fn describe(&self, assumed: Rules) -> String {
        let advice = match &self.alternative {
            Some(alternative) => {
                let rules = alternative.puzzle.rules();
                let name = rules.set().name();
                let fit = alternative.fit.describe(rules);
                format!("as {name} (--rules {name}) it has {fit}")
            }
            None => "no others fit better (see --rules)".to_owned(),
        };
        let assumed = assumed.set().name();
        format!("no rules were named, so {assumed} was assumed; {advice}")
    }
}

/// The same givens under another rule set.
struct Alternative {
    puzzle: Grid,
    fit: Fit,
}

impl Alternative {
    /// The givens of `original` under `set`, unless they can hardly have been meant for it.
    fn if_plausible(original: &Grid, set: RuleSet, limit: &Limit) -> Option<Self> {
        let rules = Rules::new(set, original.rules().size()).ok()?;
        if rules.slots() != original.rules().slots() {
            return None;
        }
        let puzzle = Grid::from_cell_numbers(rules, original.cell_numbers());
        // Nearly every puzzle from outside is classic, so any other rules have to fit without a
        // flaw.
        let must_be_flawless = set != RuleSet::CLASSIC;
        // Givens that were made for other rules mostly clash, which spares the search.
        if must_be_flawless && puzzle.first_clash().is_some() {
            return None;
        }
        let fit = Fit::of(&puzzle, limit);
        if must_be_flawless && fit != Fit::Unique {
            return None;
        }
        Some(Self { puzzle, fit })
    }

    fn is_classic(&self) -> bool {
        self.puzzle.rules().set() == RuleSet::CLASSIC
    }

    fn is_worth_naming(&self, assumed_fit: &Fit) -> bool {
        let gains_a_solution = self.fit.is_solvable() && !assumed_fit.is_solvable();
        gains_a_solution || self.fit.is_better_than(assumed_fit)
    }
}

/// The givens under the other plain rule set that they fit best. Classic wins a tie.
fn best_alternative(puzzle: &Grid, limit: &Limit) -> Option<Alternative> {
    let rules = puzzle.rules();
    if puzzle.has_own_rules() || rules.size() > LARGEST_SIZE {
        return None;
    }
    RuleSet::bases()
        .filter(|&set| set != rules.set())
        .filter_map(|set| Alternative::if_plausible(puzzle, set, limit))
        .min_by_key(|alternative| (alternative.fit.rank(), !alternative.is_classic()))
}
