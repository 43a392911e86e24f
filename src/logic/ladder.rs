//! All forms of all techniques by rating, and the climb through a puzzle that always takes the lowest rung that holds.

use std::sync::LazyLock;

use super::finds::Finds;
use super::technique::{Finder, sat_core};
use super::{Candidates, Difficulty, Rating, Step, Technique};
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Cell, Grid};

type Rung = (Rating, Technique, Finder);

fn rungs<'a>(board: &'a Candidates, ceiling: Rating) -> impl Iterator<Item = &'static Rung> + 'a {
    static LADDER: LazyLock<Vec<Rung>> = LazyLock::new(|| {
        let of = |&technique: &Technique| {
            technique
                .rungs()
                .map(move |(rating, finder)| (rating, technique, finder))
        };
        let mut rungs: Vec<Rung> = Technique::ALL.iter().flat_map(of).collect();
        rungs.sort_by_key(|&(rating, ..)| rating);
        rungs
    });
    LADDER
        .iter()
        .take_while(move |rung| rung.0 <= ceiling)
        .filter(|rung| rung.1.lacks(board.rules()).is_none())
}

/// Searches some rungs from the lowest, until `finds` is full.
fn search<'a>(
    board: &Candidates,
    rungs: impl Iterator<Item = &'a Rung>,
    mut finds: Finds,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    for &(rating, _, find) in rungs {
        limit.check()?;
        finds.rating = rating;
        if find(board, &mut finds).is_none() {
            break;
        }
    }
    Ok(finds.steps)
}

/// Steps up to `ceiling`, the easiest first, with their inferences but not yet told.
pub(super) fn steps_up_to(
    board: &Candidates,
    ceiling: Rating,
    most: usize,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    search(board, rungs(board, ceiling), Finds::new(most, true), limit)
}

/// The easiest step up to `ceiling`, without words.
pub(crate) fn easiest_step(
    board: &Candidates,
    ceiling: Rating,
    limit: &Limit,
) -> Result<Option<Step>, Stopped> {
    Ok(search(board, rungs(board, ceiling), Finds::new(1, false), limit)?.pop())
}

/// A sparse large grid has more patterns than anyone would read.
const MOST_LISTED: usize = 3000;

/// Every instance of one technique.
pub(crate) fn steps_of(
    board: &Candidates,
    technique: Technique,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let own = rungs(board, Rating::HIGHEST).filter(|rung| rung.1 == technique);
    Ok(search(board, own, Finds::new(MOST_LISTED, true), limit)?
        .into_iter()
        .map(|step| step.told_on(board))
        .collect())
}

/// Every pattern on the board, with a chain only for what no shorter one removes. Failing that, the easiest other step.
pub(crate) fn all_steps(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let mut steps = steps_up_to(board, Rating::HARDEST_PATTERN, MOST_LISTED, limit)?;
    let mut shortest: Vec<(usize, usize)> = vec![(usize::MAX, 0); board.key_count()];
    for (index, step) in steps
        .iter()
        .enumerate()
        .filter(|(_, step)| !step.legs.is_empty())
    {
        step.eliminate.iter().for_each(|&gone| {
            shortest[board.key(gone)] = shortest[board.key(gone)].min((step.legs.len(), index))
        });
    }
    // Almost locked sets make short chains that are hard to see, so they hide no plain one.
    let mut is_plainly_removed: Vec<bool> = vec![false; board.key_count()];
    let mut indices = 0..;
    steps.retain(|step| {
        let (index, is_plain) = (indices.next(), step.rating < Technique::AlsXz.ratings()[0]);
        let is_first =
            |key: usize, seen: &mut Vec<bool>| is_plain && !std::mem::replace(&mut seen[key], true);
        let keys = step.eliminate.iter().map(|&gone| board.key(gone));
        step.legs.is_empty()
            || keys
                .filter(|&key| {
                    is_first(key, &mut is_plainly_removed) | (Some(shortest[key].1) == index)
                })
                .count()
                > 0
    });
    if steps.is_empty() {
        steps.extend(last_resort(board, solution, limit)?);
    }
    steps.sort_by_key(Step::rating);
    Ok(steps.into_iter().map(|step| step.told_on(board)).collect())
}

/// The easiest step of any kind, or `None` when the board is full or nothing on it is forced. `solution` is any
/// solution.
pub(super) fn last_resort(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Option<Step>, Stopped> {
    if board.grid().is_full() {
        return Ok(None);
    }
    match steps_up_to(board, Rating::HIGHEST, 1, limit)?.pop() {
        Some(step) => Ok(Some(step)),
        None => sat_core::find(board, solution, limit),
    }
}

/// A way through a puzzle that keeps no steps but the hardest.
pub(crate) struct Climb<'r> {
    pub(crate) board: Candidates<'r>,
    /// The hardest so far. Nothing at or below it is told apart, so raising it makes the climb quicker.
    pub(crate) rating: Rating,
    /// The techniques that have rated that high.
    pub(crate) hardest: Vec<Technique>,
    /// It grows each time that the easy steps run out, and the more the harder the next one is.
    pub(crate) effort: usize,
}

impl<'r> Climb<'r> {
    pub(crate) fn new(puzzle: &'r Grid, proved_unique: bool) -> Self {
        Self::from(Candidates::new(puzzle, proved_unique))
    }

    pub(super) fn from(board: Candidates<'r>) -> Self {
        Self {
            board,
            rating: Rating::LOWEST,
            hardest: Vec::new(),
            effort: 0,
        }
    }

    /// For those who ask only whether `ceiling` is enough.
    pub(crate) fn rough(puzzle: &'r Grid, proved_unique: bool, ceiling: Rating) -> Self {
        Self {
            rating: ceiling.min(Difficulty::Medium.ceiling()),
            ..Self::new(puzzle, proved_unique)
        }
    }

    /// Goes on with the rungs up to `ceiling`, and says whether that fills the grid.
    pub(crate) fn finish(&mut self, ceiling: Rating, limit: &Limit) -> Result<bool, Stopped> {
        self.reach(ceiling, limit, Grid::is_full)
    }

    /// The same, but only until `cells` are filled.
    pub(crate) fn fill(
        &mut self,
        cells: impl Iterator<Item = Cell> + Clone,
        ceiling: Rating,
        limit: &Limit,
    ) -> Result<bool, Stopped> {
        self.reach(ceiling, limit, |grid| {
            cells.clone().all(|cell| grid.get(cell).is_some())
        })
    }

    fn reach(
        &mut self,
        ceiling: Rating,
        limit: &Limit,
        is_goal: impl Fn(&Grid) -> bool,
    ) -> Result<bool, Stopped> {
        let [hidden, naked] =
            [Technique::HiddenSingle, Technique::NakedSingle].map(|single| single.ratings()[1]);
        loop {
            let fills = |rating: Rating| self.rating >= rating;
            let (fills_hidden, fills_naked) = (fills(hidden), fills(naked));
            if fills_hidden {
                self.board.fill_singles(fills_naked);
            }
            if is_goal(self.board.grid()) {
                return Ok(true);
            }
            limit.check()?;
            let mut steps: Vec<Step> = Vec::new();
            for &(rating, technique, find) in rungs(&self.board, ceiling) {
                let is_short_cut = technique == Technique::LockedCandidates
                    && rating < naked
                    && self.rating >= Difficulty::Medium.ceiling();
                if is_short_cut
                    || fills_hidden && technique == Technique::HiddenSingle
                    || fills_naked && technique == Technique::NakedSingle
                {
                    continue;
                }
                // The order of easy steps, or of sums, changes nothing of what they reach together.
                let is_sum = matches!(
                    technique,
                    Technique::CageCombination | Technique::InniesAndOuties
                );
                let is_batched =
                    rating <= self.rating && (rating.difficulty() <= Difficulty::Medium || is_sum);
                let mut finds = Finds {
                    rating,
                    ..Finds::new(if is_batched { 64 } else { 1 }, false)
                };
                find(&self.board, &mut finds);
                steps = finds.steps;
                if !steps.is_empty() {
                    break;
                }
            }
            let Some(first) = steps.first() else {
                return Ok(false);
            };
            self.effort += usize::from(
                first
                    .rating
                    .0
                    .saturating_sub(Difficulty::Medium.ceiling().0),
            )
            .pow(2);
            if first.rating > self.rating {
                (self.rating, self.hardest) = (first.rating, Vec::new());
            }
            if first.rating == self.rating && !self.hardest.contains(&first.technique) {
                self.hardest.push(first.technique);
            }
            steps.iter().for_each(|step| self.board.apply(step));
        }
    }
}

/// The rating of a puzzle with one solution. It never has to work out a core, since all of them rate the same.
pub(crate) fn rate(puzzle: &Grid, limit: &Limit) -> Result<Rating, Stopped> {
    let mut climb = Climb::new(puzzle, true);
    Ok(if climb.finish(Rating::HIGHEST, limit)? {
        climb.rating
    } else {
        Rating::HIGHEST
    })
}

/// The level of a puzzle with one solution, which is quicker to find than its rating.
pub(crate) fn difficulty(puzzle: &Grid, limit: &Limit) -> Result<Difficulty, Stopped> {
    let mut climb = Climb::new(puzzle, true);
    for level in [Difficulty::Easy, Difficulty::Medium, Difficulty::Hard] {
        climb.rating = level.min(Difficulty::Medium).ceiling();
        if climb.finish(level.ceiling(), limit)? {
            return Ok(level);
        }
    }
    Ok(Difficulty::Expert)
}
