//! SAT core, the last resort when no pattern applies: varisat proves that a cell can hold only one
//! value. The *core* is the filled cells that the proof needs, and it stands in for an argument.

use crate::limit::{Limit, MILLISECOND, Stopped, Work, unless_over_budget};
use crate::logic::words::all_of;
use crate::logic::{Candidates, Rating, Step, Technique};
use crate::puzzle::{Candidate, Grid, Rulebook};
use crate::sat::GridSolver;

/// A smaller core is worth this much work. The proof that a cell is forced has no budget.
const SHRINKING_BUDGET: Work = 40 * MILLISECOND;
/// How many cells are tried, to find one with a small core.
const CELLS_COMPARED: usize = 3;
/// The cells of a larger core are counted, and not named.
const MOST_CELLS_NAMED: usize = 12;

struct Proof {
    placement: Candidate,
    /// Filled cells that force the placement.
    core: Vec<Candidate>,
}

/// Returns `None` if no cell is forced. `solution` is any solution.
pub(in crate::logic) fn find(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Option<Step>, Stopped> {
    let placements = forced_placements(board, solution, limit)?;
    let Some(&first) = placements.first() else {
        return Ok(None);
    };
    // All the filled cells together are a core, which serves if the budget allows no better one.
    let mut best = Proof {
        placement: first,
        core: board.grid().filled().collect(),
    };
    let budgeted = limit.with_budget(SHRINKING_BUDGET);
    unless_over_budget(improve_proof(&mut best, board, &placements, &budgeted))?;

    let inference = inference(board.rules(), &best);
    let step = Step::placing(Technique::SatCore, best.placement)
        .showing(best.core)
        .rated_at_least(Rating::HIGHEST)
        .with_inference(inference);
    Ok(Some(step))
}

/// A few placements that hold in every solution, in the cells with the fewest candidates.
fn forced_placements(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Vec<Candidate>, Stopped> {
    let mut placements: Vec<Candidate> = board
        .grid()
        .empty_cells()
        .filter_map(|cell| solution.clue_at(cell))
        .collect();
    placements.sort_by_key(|placement| board.values(placement.cell).len());
    if board.is_proved_unique() {
        placements.truncate(CELLS_COMPARED);
        return Ok(placements);
    }

    // With several solutions, each one that turns up rules out the placements that it lacks.
    let meter = &mut limit.meter();
    let mut solver = GridSolver::new(board.grid(), meter)?;
    while let Some(&placement) = placements.first() {
        let can_be_avoided = solver.is_possible([], Some(placement), meter)?;
        if !can_be_avoided {
            return Ok(vec![placement]);
        }
        let other_solution = solver.last_solution();
        placements.retain(|&placement| other_solution.has(placement));
    }
    Ok(Vec::new())
}

/// Finds a core for each of the `placements`, and keeps the smallest in `best`. What it has found
/// stays there if `limit` stops it.
fn improve_proof(
    best: &mut Proof,
    board: &Candidates,
    placements: &[Candidate],
    limit: &Limit,
) -> Result<(), Stopped> {
    let filled: Vec<Candidate> = board.grid().filled().collect();
    let meter = &mut limit.meter();
    let mut solver = GridSolver::new(&board.grid().without_clues(), meter)?;
    for &placement in placements {
        if let Some(core) = solver.minimal_core(&filled, Some(placement), meter)?
            && core.len() < best.core.len()
        {
            *best = Proof { placement, core };
        }
    }
    Ok(())
}

fn inference(rules: &Rulebook, proof: &Proof) -> String {
    let reason = match proof.core.len() {
        0 => "the rules alone".to_owned(),
        1..=MOST_CELLS_NAMED => all_of(rules, proof.core.iter().map(|filled| filled.cell)),
        count => format!("{count} of the filled cells"),
    };
    let cell = rules.name_of(proof.placement.cell);
    let value = proof.placement.value;
    format!("No pattern applies, but varisat proves from {reason} that {cell} is {value}.")
}
