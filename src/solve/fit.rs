//! How well a puzzle goes with a rule set, for one whose rules were only assumed, and which given is to blame if not.

use crate::limit::{Limit, MILLISECOND, Work};
use crate::puzzle::{Candidate, Grid, RuleSet, Rules};
use crate::search::Searcher;
use crate::text::or_list;

/// A second opinion is a courtesy, and must not cost far more than the verdict did.
const BUDGET: Work = 300 * MILLISECOND;
/// A real puzzle that has lost a clue has fewer solutions than this, and one under too few rules has more.
const FEW: u64 = 2000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    Unique,
    /// It has none, but would have one solution if any of these givens went or changed.
    Typo(Vec<Candidate>),
    /// The count stops at [`FEW`].
    Several(u64),
    /// It has none, but would have some without any of these givens.
    Spoiled(Vec<Candidate>),
    Hopeless,
}

impl Fit {
    pub(super) fn of(puzzle: &Grid, limit: &Limit) -> Self {
        let (limit, mut searcher) = (limit.with_budget(BUDGET), Searcher::new(puzzle));
        let meter = &mut limit.meter();
        let mut count = |puzzle: &Grid, most: u64| searcher.count(puzzle, most, meter).ok();
        match count(puzzle, FEW) {
            Some(0) => {}
            Some(1) => return Self::Unique,
            Some(count) => return Self::Several(count),
            None => return Self::Hopeless,
        }
        let (mut spare, mut mistyped, mut in_the_way) = (Vec::new(), Vec::new(), Vec::new());
        for given in puzzle.filled() {
            let mut without = puzzle.clone();
            without.set(given.cell, None);
            match count(&without, 2) {
                None => return Self::Hopeless,
                Some(0) => {}
                Some(1) => spare.push(given),
                Some(_) => {
                    let mends = without.allowed(given.cell).iter().any(|value| {
                        without.set(given.cell, Some(value));
                        count(&without, 2) == Some(1)
                    });
                    if mends {
                        &mut mistyped
                    } else {
                        &mut in_the_way
                    }
                    .push(given);
                }
            }
        }
        // Few givens can simply go, while many can be changed into some other puzzle, so the former are the likelier.
        let spare = if spare.is_empty() { mistyped } else { spare };
        match (spare.is_empty(), in_the_way.is_empty()) {
            (false, _) => Self::Typo(spare),
            (true, false) => Self::Spoiled(in_the_way),
            (true, true) => Self::Hopeless,
        }
    }

    /// The better the fit, the lower.
    fn rank(&self) -> usize {
        match self {
            Self::Unique => 0,
            Self::Several(..FEW) => 1,
            Self::Typo(_) => 2,
            Self::Spoiled(_) => 3,
            Self::Several(_) => 4,
            Self::Hopeless => 5,
        }
    }

    fn is_solvable(&self) -> bool {
        matches!(self, Self::Unique | Self::Several(_))
    }

    fn is_better_than(&self, other: &Self) -> bool {
        self.rank() < other.rank()
    }

    /// The givens to look at, if they are few enough to be of help.
    pub(super) fn suspects(&self) -> &[Candidate] {
        match self {
            Self::Typo(givens) if givens.len() <= 4 => givens,
            Self::Spoiled(givens) if givens.len() == 1 => givens,
            _ => &[],
        }
    }

    /// `the given r9c7=1 is the likely fault`.
    pub(super) fn blame(&self, rules: Rules) -> Option<String> {
        let named = or_list(self.suspects().iter().map(|&given| rules.equation(given)));
        (!named.is_empty()).then(|| format!("the given {named} is the likely fault"))
    }

    /// What follows "it has".
    fn describe(&self, rules: Rules) -> String {
        match (self, self.blame(rules)) {
            (Self::Unique, _) => "one solution".to_owned(),
            (Self::Several(FEW..), _) => "very many solutions".to_owned(),
            (Self::Several(count), _) => format!("{count} solutions"),
            (_, Some(blame)) => format!("no solution, and {blame}"),
            (Self::Hopeless, None) => "no solution".to_owned(),
            (_, None) => {
                "no solution, though it would have one without one of its givens".to_owned()
            }
        }
    }
}

/// The same givens under the other plain rule set that suits them best. Classic wins a tie.
fn best_fit(puzzle: &Grid, limit: &Limit) -> Option<(Grid, Fit)> {
    let rules = puzzle.rules();
    let others = RuleSet::plain()
        .filter(|&set| set != rules.set() && !puzzle.has_own_rules() && rules.size() <= 16);
    let others = others.filter_map(|set| Rules::new(set, rules.size()).ok());
    let fitted = others
        .filter(|other| other.slots() == rules.slots())
        .filter_map(|other| {
            let grid = Grid::from_cell_numbers(other, puzzle.cell_numbers());
            // Givens that were made for other rules clash at once, which spares the search.
            (other.set() == RuleSet::CLASSIC || grid.first_clash().is_none())
                .then(|| (Fit::of(&grid, limit), grid))
        });
    // Nearly every puzzle from outside is classic, so other rules have to fit without a flaw.
    let likely =
        fitted.filter(|(fit, grid)| grid.rules().set() == RuleSet::CLASSIC || *fit == Fit::Unique);
    let (fit, grid) =
        likely.min_by_key(|(fit, grid)| (fit.rank(), grid.rules().set() != RuleSet::CLASSIC))?;
    Some((grid, fit))
}

/// How a puzzle fits its own rules, and the others under which it fits better or is at least solvable.
pub(super) struct Opinion {
    pub(super) own: Fit,
    other: Option<(Grid, Fit)>,
}

impl Opinion {
    pub(super) fn of(puzzle: &Grid, limit: &Limit) -> Self {
        let own = Fit::of(puzzle, limit);
        let is_worth_naming =
            |fit: &Fit| fit.is_better_than(&own) || fit.is_solvable() && !own.is_solvable();
        Self {
            other: best_fit(puzzle, limit).filter(|(_, fit)| is_worth_naming(fit)),
            own,
        }
    }

    pub(super) fn prefers_other_rules(&self) -> bool {
        self.other
            .as_ref()
            .is_some_and(|(_, fit)| fit.is_better_than(&self.own))
    }

    /// For the command line, where `assumed` was taken for want of `--rules`.
    pub(super) fn text(&self, assumed: Rules) -> String {
        let advice = match &self.other {
            Some((other, fit)) => {
                format!(
                    "as {0} (--rules {0}) it has {1}",
                    other.rules().set().name(),
                    fit.describe(other.rules())
                )
            }
            None => "no others fit better (see --rules)".to_owned(),
        };
        format!(
            "no rules were named, so {} was assumed; {advice}",
            assumed.set().name()
        )
    }
}

/// That the rules were assumed, and what the puzzle is under others.
pub(crate) fn second_opinion(puzzle: &Grid, limit: &Limit) -> String {
    Opinion::of(puzzle, limit).text(puzzle.rules())
}

/// The puzzle under the rules that are worth offering in place of its own, with what it has there in words.
pub(crate) fn better_fit(puzzle: &Grid, limit: &Limit) -> Option<(Grid, String)> {
    let (other, fit) = Opinion::of(puzzle, limit).other?;
    let text = format!(
        "As {} it has {}",
        other.rules().title(),
        fit.describe(other.rules())
    );
    Some((other, text))
}
