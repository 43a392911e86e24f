//! The last resort: varisat proves a cell's value, and a shrunk core names the cells that force it.

use super::{Candidates, Rating, Technique};
use crate::limit::{Limit, MILLISECOND, Stopped, Work, unless_over_budget};
use crate::logic::Step;
use crate::logic::words::all_of;
use crate::puzzle::{Candidate, Grid};
use crate::sat::GridSolver;

/// A smaller reason is worth this much work and no more; the proof that the cell is forced has no budget.
const SHRINKING: Work = 40 * MILLISECOND;
const CELLS_COMPARED: usize = 3;
const MOST_CELLS_NAMED: usize = 12;

pub(in crate::logic) fn find(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Option<Step>, Stopped> {
    let (rules, forced) = (board.rules(), forced_cells(board, solution, limit)?);
    let Some(&first) = forced.first() else {
        return Ok(None);
    };
    let filled: Vec<Candidate> = board.grid().filled().collect();
    let mut best: (Candidate, Vec<Candidate>) = (first, filled.clone());
    let budgeted = limit.with_budget(SHRINKING);
    let meter = &mut budgeted.meter();
    unless_over_budget(
        GridSolver::new(&board.grid().emptied(), meter).and_then(|mut solver| {
            forced.iter().try_for_each(|&target| {
                let core = solver.shrunk_core(&filled, Some(target), meter)?;
                if let Some(core) = core.filter(|core| core.len() < best.1.len()) {
                    best = (target, core);
                }
                Ok(())
            })
        }),
    )?;
    let (target, core) = best;
    let reason = match core.len() {
        0 => "the rules alone".to_owned(),
        count if count > MOST_CELLS_NAMED => format!("{count} of the filled cells"),
        _ => all_of(rules, core.iter().map(|clue| clue.cell)),
    };
    let text = format!(
        "No pattern applies, but varisat proves from {reason} that {} is {}.",
        rules.name_of(target.cell),
        target.value
    );
    let mut step = Step::placing(Technique::SatCore, target)
        .showing(core)
        .rated_at_least(Rating::HIGHEST);
    step.inference = text;
    Ok(Some(step))
}

/// A few cells that are the same in every solution, those with the fewest candidates first.
fn forced_cells(
    board: &Candidates,
    solution: &Grid,
    limit: &Limit,
) -> Result<Vec<Candidate>, Stopped> {
    let mut open: Vec<Candidate> = board
        .grid()
        .empty_cells()
        .filter_map(|cell| solution.clue_at(cell))
        .collect();
    open.sort_by_key(|target| board.values(target.cell).len());
    if board.is_proved_unique() {
        open.truncate(CELLS_COMPARED);
        return Ok(open);
    }
    let meter = &mut limit.meter();
    let mut solver = GridSolver::new(board.grid(), meter)?;
    while let Some(&target) = open.first() {
        if !solver.is_possible([], Some(target), meter)? {
            return Ok(vec![target]);
        }
        let other = solver.last_solution();
        open.retain(|&candidate| other.has(candidate));
    }
    Ok(open)
}
