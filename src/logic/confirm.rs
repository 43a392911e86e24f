//! Has varisat confirm steps before anyone is shown them.
//!
//! The techniques and the SAT solver share nothing but the rulebook, so a step that varisat refutes
//! is a bug in a technique. It is withheld, and reported as such.

use super::{Candidates, Step};
use crate::limit::{Limit, Meter, Stopped};
use crate::puzzle::Grid;
use crate::sat::GridSolver;

/// A step that some solution contradicts.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(
    "the SAT solver refutes the next step ({technique}), so it is not shown: \
     this is a bug in percent-sudoku, and not a mistake of yours"
)]
pub struct Refuted {
    technique: &'static str,
}

/// Cuts `steps` off at the first one that varisat refutes, and says what that was.
///
/// The steps start from `board`. Its `solution` must come from varisat.
pub(crate) fn keep_confirmed(
    steps: &mut Vec<Step>,
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Option<Refuted>, Stopped> {
    let first_refuted = if board.is_proved_unique() {
        // varisat has proved that there is no other solution to ask about.
        steps.iter().position(|step| !holds_in(step, solution))
    } else {
        first_refuted_by_any_solution(steps, board, &mut limit.meter())?
    };
    let Some(index) = first_refuted else {
        return Ok(None);
    };
    let technique = steps[index].technique();
    steps.truncate(index);
    Ok(Some(Refuted { technique }))
}

fn holds_in(step: &Step, solution: &Grid) -> bool {
    let places_rightly = step.place.is_none_or(|placed| solution.has(placed));
    places_rightly && !step.eliminate.iter().any(|&gone| solution.has(gone))
}

fn first_refuted_by_any_solution(
    steps: &[Step],
    board: &Candidates,
    meter: &mut Meter,
) -> Result<Option<usize>, Stopped> {
    if steps.is_empty() {
        return Ok(None);
    }
    let mut solver = solver_for(board, meter)?;
    for (index, step) in steps.iter().enumerate() {
        if !holds_in_every_solution(step, &mut solver, meter)? {
            return Ok(Some(index));
        }
    }
    Ok(None)
}

/// A solver for the solutions that keep to the board's candidates.
fn solver_for(board: &Candidates, meter: &mut Meter) -> Result<GridSolver, Stopped> {
    let grid = board.grid();
    let mut solver = GridSolver::new(grid, meter)?;
    for cell in grid.empty_cells() {
        for value in (grid.allowed(cell) - board.values(cell)).iter() {
            solver.forbid(cell.with(value), meter)?;
        }
    }
    Ok(solver)
}

/// No solution may have an eliminated candidate or lack the placed one.
fn holds_in_every_solution(
    step: &Step,
    solver: &mut GridSolver,
    meter: &mut Meter,
) -> Result<bool, Stopped> {
    for &eliminated in &step.eliminate {
        if solver.is_possible([eliminated], None, meter)? {
            return Ok(false);
        }
    }
    match step.place {
        Some(placed) => Ok(!solver.is_possible([], Some(placed), meter)?),
        None => Ok(true),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::{Uniqueness, explain};
    use crate::testing::{PERCENT_PUZZLE, solution_of};

    #[test]
    fn a_wrong_step_is_withheld_with_all_that_follow_it() {
        let puzzle: Grid = PERCENT_PUZZLE.parse().unwrap();
        let solution = solution_of(&puzzle);
        let limit = Limit::none();
        let sound_steps: Vec<Step> = explain(&puzzle, &limit).unwrap().steps().to_vec();
        let mut with_wrong_step = sound_steps.clone();
        let needed = with_wrong_step[3].place.take().unwrap();
        with_wrong_step[3].eliminate = vec![needed];

        for uniqueness in [Uniqueness::Proved, Uniqueness::Unknown] {
            let board = Candidates::new(&puzzle, uniqueness);
            let mut steps = sound_steps.clone();
            assert_eq!(
                keep_confirmed(&mut steps, &board, &solution, &limit),
                Ok(None)
            );
            assert_eq!(steps, sound_steps);

            let mut steps = with_wrong_step.clone();
            let refuted = keep_confirmed(&mut steps, &board, &solution, &limit).unwrap();
            assert!(refuted.unwrap().to_string().contains("bug"));
            assert_eq!(steps, sound_steps[..3]);
        }
    }

    #[test]
    fn a_step_that_holds_in_only_one_of_several_solutions_is_refuted() {
        let puzzle: Grid = PERCENT_PUZZLE.parse().unwrap();
        let limit = Limit::none();
        let mut steps: Vec<Step> = explain(&puzzle, &limit).unwrap().steps().to_vec();
        let empty_grid = puzzle.without_clues();
        let board = Candidates::new(&empty_grid, Uniqueness::Unknown);
        let refuted = keep_confirmed(&mut steps, &board, &solution_of(&puzzle), &limit).unwrap();
        assert!(refuted.is_some());
        assert_eq!(steps, []);
    }
}
