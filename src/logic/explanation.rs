//! A whole puzzle, step by step.

use super::ladder::{Climb, all_steps, last_resort};
use super::way::{Trail, told, way_to_a_placement};
use super::{Candidates, Rating, Step};
use crate::limit::{Limit, Stopped};
use crate::puzzle::{Grid, Position};
use crate::solve::{Engine, Verdict, check};

/// A short way through a puzzle that is no harder than the easiest.
#[derive(Clone, Debug)]
pub struct Explanation {
    verdict: Verdict,
    steps: Vec<Step>,
}

impl Explanation {
    /// The steps from a position that is sound, whose verdict is known: the first, or all.
    pub(crate) fn of(
        position: &Position,
        verdict: Verdict,
        is_whole: bool,
        limit: &Limit,
    ) -> Result<Self, Stopped> {
        let Some(solution) = verdict.solution() else {
            return Ok(Self {
                verdict,
                steps: Vec::new(),
            });
        };
        let start = board_of(position, &verdict);
        let (mut steps, mut board) = (Vec::new(), start.clone());
        loop {
            let way = way_to_a_placement(&board, solution, limit)?;
            if way.is_empty() || !is_whole {
                steps.extend(way.into_iter().next());
                break;
            }
            way.iter().for_each(|step| board.apply(step));
            steps.extend(way);
        }
        // A chain's length, a cage's rung, and whether a rectangle is still whole, depend on the order of the steps.
        if is_whole && board.grid().is_full() {
            let mut climb = Climb::from(start.clone());
            let rating = if climb.finish(Rating::HIGHEST, limit)? {
                climb.rating
            } else {
                Rating::HIGHEST
            };
            if hardest(&steps) != rating {
                steps = easiest_path(start, solution, limit)?;
            }
        }
        Ok(Self { verdict, steps })
    }

    /// Every pattern in a position, side by side and not one after the other.
    pub(crate) fn of_all_patterns(
        position: &Position,
        verdict: Verdict,
        limit: &Limit,
    ) -> Result<Self, Stopped> {
        let steps = verdict
            .solution()
            .map(|solution| all_steps(&board_of(position, &verdict), solution, limit));
        Ok(Self {
            steps: steps.transpose()?.unwrap_or_default(),
            verdict,
        })
    }

    /// How many solutions the puzzle has.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// The steps in order. With several solutions they end when nothing more is forced.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// The rating of the hardest step. Only a puzzle with one solution has one.
    pub fn rating(&self) -> Option<Rating> {
        matches!(self.verdict, Verdict::Unique(_)).then(|| hardest(&self.steps))
    }
}

fn hardest(steps: &[Step]) -> Rating {
    steps
        .iter()
        .map(Step::rating)
        .fold(Rating::LOWEST, Rating::max)
}

fn board_of<'a>(position: &'a Position, verdict: &Verdict) -> Candidates<'a> {
    let mut board = Candidates::new(position.grid(), matches!(verdict, Verdict::Unique(_)));
    position.removed().for_each(|gone| board.eliminate(gone));
    board
}

/// The very path that the rating comes from, less the steps that no placement needs.
fn easiest_path(
    mut start: Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Vec<Step>, Stopped> {
    let (mut trail, mut board, mut placements) = (Trail::new(&start), start.clone(), Vec::new());
    while let Some(step) = last_resort(&board, solution, limit)? {
        placements.extend(
            trail
                .extend(vec![step.clone()], &board)
                .filter(|_| step.place.is_some()),
        );
        board.apply(&step);
    }
    Ok(told(trail.leading_to(placements), &mut start))
}

/// Explains a puzzle step by step. Each step is needed for a placement, and none is harder than the puzzle.
pub fn explain(puzzle: &Grid, limit: &Limit) -> Result<Explanation, Stopped> {
    Explanation::of(
        &puzzle.clone().into(),
        check(puzzle, Engine::Varisat, limit)?,
        true,
        limit,
    )
}
