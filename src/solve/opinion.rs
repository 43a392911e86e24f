//! A second opinion on a puzzle whose rules were only assumed: would its givens fit another rule
//! set better?

use super::count_solutions;
use super::fit::{self, Fit};
use crate::limit::{Limit, MILLISECOND, Work};
use crate::puzzle::{Grid, RuleSet, Rules};

/// A larger puzzle is not tried under other rules.
const LARGEST_SIZE: usize = 16;

/// A sentence which says that the rules were assumed, and how the puzzle fares under others.
pub(crate) fn second_opinion(puzzle: &Grid, limit: &Limit) -> String {
    Opinion::of(puzzle, limit).describe(puzzle.rules())
}

/// Other rules that suit the givens and features of a puzzle better than its own.
pub(crate) struct BetterFit {
    /// The givens and features under the other rules.
    pub(crate) puzzle: Grid,
    /// A phrase that names the rules and says what solutions the puzzle has under them.
    pub(crate) description: String,
}

/// The rules that are worth offering in place of the puzzle's own, if any are.
pub(crate) fn better_fit(puzzle: &Grid, limit: &Limit) -> Option<BetterFit> {
    let alternative = Opinion::of(puzzle, limit).alternative?;
    Some(alternative.into_offer())
}

/// Other rules under which a puzzle with several solutions has just one, if there are any.
pub(crate) fn fit_with_one_solution(puzzle: &Grid, limit: &Limit) -> Option<BetterFit> {
    // The puzzle may be far from complete, so the searches are kept short.
    const ALLOWANCE: Work = 20 * MILLISECOND;
    let alternative = under_other_bases(puzzle)
        .into_iter()
        .find_map(|other| Alternative::if_flawless(other, ALLOWANCE, limit))?;
    Some(alternative.into_offer())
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

/// The same givens and features under another rule set.
struct Alternative {
    puzzle: Grid,
    fit: Fit,
}

impl Alternative {
    /// Returns `None` if the givens can hardly have been meant for the rules of `puzzle`.
    fn if_plausible(puzzle: Grid, limit: &Limit) -> Option<Self> {
        // Nearly every puzzle from outside is classic, so any other rules have to fit without a
        // flaw.
        if !has_classic_base(&puzzle) {
            return Self::if_flawless(puzzle, fit::BUDGET, limit);
        }
        let fit = Fit::of(&puzzle, limit);
        Some(Self { puzzle, fit })
    }

    /// Returns `None` unless `budget` is enough to show that `puzzle` has exactly one solution.
    fn if_flawless(puzzle: Grid, budget: Work, limit: &Limit) -> Option<Self> {
        // Givens that were made for other rules mostly clash, which spares the search.
        if puzzle.first_clash().is_some() {
            return None;
        }
        if count_solutions(&puzzle, 2, &limit.with_budget(budget)) != Ok(1) {
            return None;
        }
        let fit = Fit::Unique;
        Some(Self { puzzle, fit })
    }

    fn into_offer(self) -> BetterFit {
        let rules = self.puzzle.rules();
        BetterFit {
            description: format!("As {} it has {}", rules.title(), self.fit.describe(rules)),
            puzzle: self.puzzle,
        }
    }

    fn is_worth_naming(&self, assumed_fit: &Fit) -> bool {
        let gains_a_solution = self.fit.is_solvable() && !assumed_fit.is_solvable();
        gains_a_solution || self.fit.is_better_than(assumed_fit)
    }
}

/// The puzzle on the other base that it fits best. Classic wins a tie.
fn best_alternative(puzzle: &Grid, limit: &Limit) -> Option<Alternative> {
    under_other_bases(puzzle)
        .into_iter()
        .filter_map(|other| Alternative::if_plausible(other, limit))
        .min_by_key(|other| (other.fit.rank(), !has_classic_base(&other.puzzle)))
}

fn has_classic_base(puzzle: &Grid) -> bool {
    puzzle.rules().set().base() == RuleSet::CLASSIC
}

/// The givens and features of a puzzle on each other base that has the same cells. A Percent killer
/// stays a killer, but loses its windows.
fn under_other_bases(puzzle: &Grid) -> Vec<Grid> {
    if puzzle.rules().size() > LARGEST_SIZE {
        return Vec::new();
    }
    RuleSet::bases()
        .filter_map(|base| under_base(puzzle, base))
        .collect()
}

fn under_base(puzzle: &Grid, base: RuleSet) -> Option<Grid> {
    let old_rules = puzzle.rules();
    let set = if puzzle.has_own_rules() {
        base.with_variant(old_rules.set().variant())?
    } else {
        base
    };
    let rules = Rules::new(set, old_rules.size()).ok()?;
    if rules == old_rules || rules.slots() != old_rules.slots() {
        return None;
    }
    let features = puzzle.own_features().to_vec();
    let about = puzzle.rulebook().about().clone();
    puzzle.with_rules(rules, features, about).ok()
}
