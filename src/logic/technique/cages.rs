//! The combinations of values that make a cage's sum, and a value that all of them have.

use super::sums::{Rest, spelled};
use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::words::{all_of, one_of};
use crate::puzzle::{Candidate, Cell, Sum, Value, ValueSet, combinations};
use crate::text::and_list;

fn open_cages<'a>(board: &'a Candidates) -> impl Iterator<Item = (&'a Sum, Rest)> {
    let cages = board
        .rules()
        .sums()
        .iter()
        .map(|(_, sum)| sum)
        .filter(|sum| sum.is_cage);
    cages
        .map(|cage| (cage, Rest::of(board, cage)))
        .filter(|(_, rest)| !rest.terms.is_empty())
}

/// `In the cage of 15, r1c1 and r1c2 add up to 9`.
fn opening(board: &Candidates, cage: &Sum, rest: &Rest) -> String {
    let cells = all_of(board.rules(), rest.cells());
    match rest.terms.len() {
        1 if cage.terms.len() == 1 => {
            format!("{cells} is a cage by itself, so it is {}", cage.total)
        }
        count if count == cage.terms.len() => {
            format!("The cage of {cells} adds up to {}", cage.total)
        }
        1 => format!(
            "The cage of {} still needs {} in its last cell, {cells}",
            cage.total, rest.total
        ),
        _ => format!(
            "The cage of {} still needs {} in {cells}",
            cage.total, rest.total
        ),
    }
}

fn whole(board: &Candidates, cage: &Sum) -> Vec<Candidate> {
    cage.cells()
        .flat_map(|cell| {
            board
                .options(cell)
                .iter()
                .map(move |value| cell.with(value))
        })
        .collect()
}

/// The sum of the cage that holds `cell`, its number of cells, and the whole combinations that `board` leaves it.
pub(crate) fn cage_combinations(
    board: &Candidates,
    cell: Cell,
) -> Option<(i32, usize, Vec<ValueSet>)> {
    let cage = board
        .rules()
        .sums()
        .iter()
        .map(|(_, sum)| sum)
        .find(|sum| sum.is_cage && sum.cells().any(|own| own == cell))?;
    let rest = Rest::of(board, cage);
    Some((
        cage.total,
        cage.terms.len(),
        rest.combinations(board)
            .into_iter()
            .map(|set| set | rest.placed)
            .collect(),
    ))
}

pub(super) fn last_cell(board: &Candidates, finds: &mut Finds) -> GoOn {
    for (cage, rest) in open_cages(board).filter(|(_, rest)| rest.terms.len() == 1) {
        if let Some(place) = board
            .in_cell(rest.terms[0].0)
            .find(|at| at.value.number() as i32 == rest.total)
        {
            let step = Step::placing(Technique::CageCombination, place)
                .showing(cage.cells().filter_map(|cell| board.grid().clue_at(cell)));
            finds.offer(step, || format!("{}.", opening(board, cage, &rest)))?;
        }
    }
    Some(())
}

fn outside(board: &Candidates, rest: &Rest, sets: &[ValueSet]) -> Vec<Candidate> {
    let is_used = |value: Value| sets.iter().any(|set| set.contains(value));
    rest.cells()
        .flat_map(|cell| board.in_cell(cell))
        .filter(|at| !is_used(at.value))
        .collect()
}

/// What the sum says by itself, without a look at any candidate.
pub(super) fn by_sum(board: &Candidates, finds: &mut Finds) -> GoOn {
    open_cages(board)
        .filter(|(_, rest)| rest.terms.len() > 1)
        .try_for_each(|(cage, rest)| {
            let sets = combinations(
                board.rules().values() - rest.placed,
                rest.terms.len(),
                rest.total,
            );
            let victims = outside(board, &rest, &sets);
            if victims.is_empty() {
                return Some(());
            }
            let step =
                Step::eliminating(Technique::CageCombination, victims).showing(whole(board, cage));
            finds.offer(step, || {
                format!(
                    "{}, which can only be {}.",
                    opening(board, cage, &rest),
                    spelled(&sets)
                )
            })
        })
}

pub(super) fn by_candidates(board: &Candidates, finds: &mut Finds) -> GoOn {
    narrow(board, finds, 2)
}

/// A value may be in a combination and still not fit a cell, if the others could not take the rest.
pub(super) fn by_order(board: &Candidates, finds: &mut Finds) -> GoOn {
    narrow(board, finds, 7)
}

fn narrow(board: &Candidates, finds: &mut Finds, most_ordered: usize) -> GoOn {
    open_cages(board)
        .filter(|(_, rest)| rest.terms.len() > 1)
        .try_for_each(|(cage, rest)| {
            let sets = rest.combinations(board);
            let unused = outside(board, &rest, &sets);
            let victims = if rest.terms.len() <= most_ordered {
                rest.unseated(board, &sets)
            } else {
                unused.clone()
            };
            if victims.is_empty() {
                return Some(());
            }
            let order = if victims.len() > unused.len() {
                " Each cell has to leave the others the rest of a combination."
            } else {
                ""
            };
            let step = Step::eliminating(Technique::CageCombination, victims)
                .resting_on(rest.premises(board));
            finds.offer(step, || {
                format!(
                    "{}. The candidates allow only {}.{order}",
                    opening(board, cage, &rest),
                    spelled(&sets)
                )
            })
        })
}

pub(super) fn must_hold(board: &Candidates, finds: &mut Finds) -> GoOn {
    for (cage, rest) in open_cages(board).filter(|(_, rest)| rest.terms.len() > 1) {
        let sets = rest.combinations(board);
        let places = |value: Value| -> Vec<Candidate> {
            rest.cells()
                .map(|cell| cell.with(value))
                .filter(|&at| board.has(at))
                .collect()
        };
        let cells = |value: Value| places(value).into_iter().map(|at| at.cell);
        let mut untold = sets
            .iter()
            .copied()
            .reduce(|common, set| common & set)
            .unwrap_or_default();
        while let Some(value) = untold.iter().next() {
            // A reader gets the values that share their places in one step.
            let is_alike = |other: Value| {
                finds.wants_words && cells(value).count() > 1 && cells(other).eq(cells(value))
            };
            let held: ValueSet = untold
                .iter()
                .filter(|&other| other == value || is_alike(other))
                .collect();
            untold = untold - held;
            let step = match places(value)[..] {
                [only] => Step::placing(Technique::CageMustHold, only),
                _ => {
                    let victims = held
                        .iter()
                        .flat_map(|value| board.ruled_out_by_each(&places(value)));
                    Step::eliminating(Technique::CageMustHold, victims.collect())
                }
            };
            if step.place.is_some() || !step.eliminate.is_empty() {
                finds.offer(step.resting_on(rest.premises(board)), || {
                    let (start, values) = (opening(board, cage, &rest), and_list(held.iter()));
                    let each = if held.len() > 1 { "each " } else { "" };
                    let end = format!(
                        "it must hold {values}, {each}in {}",
                        one_of(board.rules(), cells(value))
                    );
                    format!(
                        "{start}. The candidates allow only {}, so {end}.",
                        spelled(&sets)
                    )
                })?;
            }
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Grid;

    #[test]
    fn values_that_a_cage_must_hold_in_the_same_cells_are_told_together() {
        let grid: Grid = format!("{} # custom killercage:4=r1c1,r1c2", ".".repeat(81))
            .parse()
            .unwrap();
        let mut finds = Finds::new(9, true);
        must_hold(&Candidates::new(&grid, false), &mut finds);
        assert_eq!(finds.steps.len(), 1);
        assert!(
            finds.steps[0]
                .inference
                .ends_with("it must hold 1 and 3, each in r1c1 or r1c2.")
        );
    }
}
