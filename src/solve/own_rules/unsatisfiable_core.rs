//! A few features and givens that cannot all hold, and the one among them that is likely at fault.
//!
//! varisat names the premises that its proof has used, and those that can be spared are dropped.
//! That leaves a set which needs all its members, but another such set may be far smaller. Small
//! ones lie close together, so the premises round each cell of the first set are tried too.

use super::names::phrases;
use crate::limit::{Limit, MILLISECOND, Meter, Stopped, Work};
use crate::puzzle::{Cell, Grid, Rulebook};
use crate::sat::{Premise, PremiseSolver, Solutions};
use crate::solve::Conflict;
use crate::solve::conflict::CORE_BUDGET;
use crate::solve::fit::MOST_SUSPECTS;
use crate::text::{and_list, or_list};

const NEARBY_BUDGET: Work = 300 * MILLISECOND;
const NEARBY_ALLOWANCE: Work = 10 * MILLISECOND;
const SUSPECTS_BUDGET: Work = 500 * MILLISECOND;
/// No smaller core is looked for than one of this many premises.
const SMALL_ENOUGH: usize = 3;
/// A larger core is of little help, so it is left out if there are suspects to name.
const LARGEST_HELPFUL: usize = 8;

/// Returns `None` if the work was stopped before any core was found.
pub(super) fn find(puzzle: &Grid, limit: &Limit) -> Option<Conflict> {
    let rules = puzzle.rulebook();
    let premises = Premise::all_of(puzzle);
    let mut solver = PremiseSolver::new(puzzle);
    let core = small_core(&mut solver, &premises, rules, limit)?;

    let suspects_limit = limit.with_budget(SUSPECTS_BUDGET);
    let suspects = find_suspects(
        &mut solver,
        &premises,
        &core,
        rules,
        &mut suspects_limit.meter(),
    );
    let conflict = match suspects {
        Ok(suspects) if are_worth_naming(&suspects, &core) => {
            let blame = describe_suspects(&suspects, rules);
            if core.len() > LARGEST_HELPFUL {
                blame
            } else {
                describe_core(&core, rules).followed_by(blame)
            }
        }
        _ => describe_core(&core, rules),
    };
    Some(conflict)
}

pub(super) fn small_core(
    solver: &mut PremiseSolver,
    premises: &[Premise],
    rules: &Rulebook,
    limit: &Limit,
) -> Option<Vec<Premise>> {
    let core_limit = limit.with_budget(CORE_BUDGET);
    let meter = &mut core_limit.meter();
    let mut core = solver.core(premises, CORE_BUDGET, meter).ok()??;
    // A core stays a core when the work on it is stopped, so it is of use in any case.
    let _ = solver.shrink(&mut core, meter);
    let nearby_limit = limit.with_budget(NEARBY_BUDGET);
    let _ = look_nearby(
        solver,
        premises,
        &mut core,
        rules,
        &mut nearby_limit.meter(),
    );
    core.sort();
    Some(core)
}

/// Replaces `core` by any smaller one that lies round one of its premises.
fn look_nearby(
    solver: &mut PremiseSolver,
    premises: &[Premise],
    core: &mut Vec<Premise>,
    rules: &Rulebook,
    meter: &mut Meter,
) -> Result<(), Stopped> {
    for member in core.clone() {
        if core.len() <= SMALL_ENOUGH {
            break;
        }
        // varisat takes its assumptions in order, and stops at the first that cannot hold.
        let centre = member.cells(rules)[0];
        let mut nearest_first = premises.to_vec();
        nearest_first.sort_by_cached_key(|premise| distance(centre, &premise.cells(rules), rules));
        let Some(mut other) = solver.core(&nearest_first, NEARBY_ALLOWANCE, meter)? else {
            continue;
        };
        if other.len() < 2 * core.len() {
            solver.shrink(&mut other, meter)?;
        }
        if other.len() < core.len() {
            *core = other;
        }
    }
    Ok(())
}

/// How many steps it takes from `centre` to the nearest of `cells`.
fn distance(centre: Cell, cells: &[Cell], rules: &Rulebook) -> Option<usize> {
    let (row, column) = rules.drawn_at(centre);
    let steps_to = |&cell: &Cell| {
        let (other_row, other_column) = rules.drawn_at(cell);
        row.abs_diff(other_row) + column.abs_diff(other_column)
    };
    cells.iter().map(steps_to).min()
}

/// The premises without any one of which the puzzle has a solution. Each is in every core. Those
/// that leave exactly one solution are the likelier slips. They come first, and the others follow
/// only if the list stays short.
fn find_suspects(
    solver: &mut PremiseSolver,
    premises: &[Premise],
    core: &[Premise],
    rules: &Rulebook,
    meter: &mut Meter,
) -> Result<Vec<Premise>, Stopped> {
    let mut leaving_one: Vec<Premise> = Vec::new();
    let mut others: Vec<Premise> = Vec::new();
    for &member in core {
        let mut rest = premises.to_vec();
        rest.retain(|&premise| !is_same_slip(premise, member, rules));
        match solver.solutions(&rest, meter)? {
            Solutions::None => {}
            Solutions::One => leaving_one.push(member),
            Solutions::Several => others.push(member),
            // A list that may lack the true fault would mislead.
            Solutions::Unknown => return Ok(Vec::new()),
        }
    }
    let mut suspects = leaving_one;
    if suspects.len() + others.len() <= MOST_SUSPECTS {
        suspects.extend(others);
    }
    Ok(suspects)
}

/// One dot that was left out sets off every rule for two cells without a dot.
fn is_same_slip(a: Premise, b: Premise, rules: &Rulebook) -> bool {
    match (a, b) {
        (Premise::Constraint(_), Premise::Constraint(_)) => a.cells(rules) == b.cells(rules),
        _ => a == b,
    }
}

fn are_worth_naming(suspects: &[Premise], core: &[Premise]) -> bool {
    (1..=MOST_SUSPECTS).contains(&suspects.len()) && suspects.len() < core.len()
}

fn describe_core(core: &[Premise], rules: &Rulebook) -> Conflict {
    let names = and_list(phrases(core, rules));
    let text = match core.len() {
        0 => "no grid obeys its rules".to_owned(),
        1 => format!("no values can obey {names}"),
        2 => format!("{names} cannot both hold"),
        _ => format!("{names} cannot all hold"),
    };
    Conflict {
        cells: cells_of(core, rules),
        text,
    }
}

fn describe_suspects(suspects: &[Premise], rules: &Rulebook) -> Conflict {
    let names = suspects
        .iter()
        .flat_map(|&suspect| phrases(&[suspect], rules));
    Conflict {
        cells: cells_of(suspects, rules),
        text: format!("{} is the likely fault", or_list(names)),
    }
}

fn cells_of(premises: &[Premise], rules: &Rulebook) -> Vec<Cell> {
    let cells = premises.iter().flat_map(|premise| premise.cells(rules));
    cells.collect()
}
