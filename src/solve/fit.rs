//! How well a puzzle's givens fit its rules, and which given is to blame if there is no solution.

use super::own_rules;
use crate::limit::{Limit, MILLISECOND, Meter, Stopped, Work};
use crate::puzzle::{Candidate, Cell, Grid, Rules};
use crate::search::Searcher;
use crate::text::or_list;

/// A fit only adds to a message, so it must not cost far more than the verdict did.
pub(super) const BUDGET: Work = 300 * MILLISECOND;
/// A real puzzle that has lost a clue has fewer solutions than this. One that is read under too few
/// rules has more.
const VERY_MANY: u64 = 2000;
/// A longer list of things that may be mistyped is of no help.
pub(super) const MOST_SUSPECTS: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Fit {
    Unique,
    /// The puzzle has this many solutions, which is fewer than [`VERY_MANY`].
    Several(u64),
    /// There is no solution, but there would be exactly one if any of these givens were removed or
    /// changed.
    Typo(Vec<Candidate>),
    /// There is no solution, but there would be several without any one of these givens.
    Blocked(Vec<Candidate>),
    VeryMany,
    /// There is no solution and no single given is to blame, or the work was stopped.
    Hopeless,
}

impl Fit {
    pub(super) fn of(puzzle: &Grid, limit: &Limit) -> Self {
        if own_rules::fails_by_counting(puzzle) {
            return Self::Hopeless;
        }
        let limit = limit.with_budget(BUDGET);
        let mut counter = SolutionCounter {
            searcher: Searcher::new(puzzle),
            meter: limit.meter(),
        };
        match counter.count(puzzle, VERY_MANY) {
            Ok(0) => Self::of_unsolvable(puzzle, &mut counter).unwrap_or(Self::Hopeless),
            Ok(1) => Self::Unique,
            Ok(VERY_MANY..) => Self::VeryMany,
            Ok(count) => Self::Several(count),
            Err(_) => Self::Hopeless,
        }
    }

    /// Removes each given in turn, to see which of them stand in the way of a solution.
    fn of_unsolvable(puzzle: &Grid, counter: &mut SolutionCounter) -> Result<Self, Stopped> {
        let mut unique_if_removed: Vec<Candidate> = Vec::new();
        let mut unique_if_changed: Vec<Candidate> = Vec::new();
        let mut several_if_removed: Vec<Candidate> = Vec::new();
        for given in puzzle.filled() {
            let mut without = puzzle.clone();
            without.set(given.cell, None);
            match counter.count(&without, 2)? {
                0 => {}
                1 => unique_if_removed.push(given),
                _ => {
                    if counter.is_unique_with_some_value(without, given.cell) {
                        unique_if_changed.push(given);
                    } else {
                        several_if_removed.push(given);
                    }
                }
            }
        }
        // Many givens can be changed into some other puzzle, but few can simply go, so those are
        // the likelier typos.
        if !unique_if_removed.is_empty() {
            Ok(Self::Typo(unique_if_removed))
        } else if !unique_if_changed.is_empty() {
            Ok(Self::Typo(unique_if_changed))
        } else if !several_if_removed.is_empty() {
            Ok(Self::Blocked(several_if_removed))
        } else {
            Ok(Self::Hopeless)
        }
    }

    /// A better fit has a lower rank.
    pub(super) fn rank(&self) -> usize {
        match self {
            Self::Unique => 0,
            Self::Several(_) => 1,
            Self::Typo(_) => 2,
            Self::Blocked(_) => 3,
            Self::VeryMany => 4,
            Self::Hopeless => 5,
        }
    }

    pub(super) fn is_solvable(&self) -> bool {
        matches!(self, Self::Unique | Self::Several(_) | Self::VeryMany)
    }

    pub(super) fn is_better_than(&self, other: &Self) -> bool {
        self.rank() < other.rank()
    }

    /// The givens to look at, if they are few enough to be of help.
    pub(super) fn suspects(&self) -> &[Candidate] {
        match self {
            Self::Typo(givens) if givens.len() <= MOST_SUSPECTS => givens,
            Self::Blocked(givens) if givens.len() == 1 => givens,
            _ => &[],
        }
    }

    /// The suspects in words, such as `the given r9c7=1 is the likely fault`.
    pub(super) fn blame(&self, rules: Rules) -> Option<String> {
        let suspects = self.suspects();
        if suspects.is_empty() {
            return None;
        }
        let givens = or_list(suspects.iter().map(|&given| rules.name_of_candidate(given)));
        Some(format!("the given {givens} is the likely fault"))
    }

    /// The fit in words that can follow "it has".
    pub(super) fn describe(&self, rules: Rules) -> String {
        match self {
            Self::Unique => "one solution".to_owned(),
            Self::Several(count) => format!("{count} solutions"),
            Self::VeryMany => "very many solutions".to_owned(),
            Self::Typo(_) | Self::Blocked(_) => match self.blame(rules) {
                Some(blame) => format!("no solution, and {blame}"),
                None => {
                    "no solution, though it would have one without one of its givens".to_owned()
                }
            },
            Self::Hopeless => "no solution".to_owned(),
        }
    }
}

/// Counts the solutions of puzzles that have the same rules, all on one budget.
struct SolutionCounter<'a> {
    searcher: Searcher,
    meter: Meter<'a>,
}

impl SolutionCounter<'_> {
    fn count(&mut self, puzzle: &Grid, most: u64) -> Result<u64, Stopped> {
        self.searcher.count_solutions(puzzle, most, &mut self.meter)
    }

    /// Whether some value in the empty `cell` leaves `puzzle` with exactly one solution.
    fn is_unique_with_some_value(&mut self, mut puzzle: Grid, cell: Cell) -> bool {
        let values = puzzle.allowed(cell);
        for value in values.iter() {
            puzzle.set(cell, Some(value));
            if self.count(&puzzle, 2) == Ok(1) {
                return true;
            }
        }
        false
    }
}
