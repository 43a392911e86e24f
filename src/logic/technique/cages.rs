//! Cage combinations: a cage adds up to its sum with no value twice, and few sets of values do.
//!
//! A candidate that none of those combinations uses is out. A value that all of them use is one
//! that the cage *must hold*, so whatever sees all its places in the cage loses it.

use std::ops::ControlFlow;

use super::open_sum::{OpenSum, combinations_in_words};
use crate::logic::collector::Collector;
use crate::logic::words::{all_of, one_of};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Cell, FeatureId, Rulebook, Sum, Value, ValueSet, combinations};
use crate::text::and_list;

/// Up to how many empty cells the easier form, and the harder one, try out the arrangements.
const MOST_CELLS_ARRANGED_AT_A_GLANCE: usize = 2;
const MOST_CELLS_ARRANGED: usize = 7;

struct Cage<'a> {
    source: FeatureId,
    whole: &'a Sum,
    open: OpenSum,
}

impl Cage<'_> {
    /// The start of a sentence, such as `The cage of 15 still needs 9 in r1c1 and r1c2`.
    fn describe(&self, rules: &Rulebook) -> String {
        let cells = all_of(rules, self.open.cells());
        let total = self.whole.total;
        let remainder = self.open.total;
        let size = self.whole.terms.len();
        if size == 1 {
            format!("{cells} is a cage by itself, so it is {total}")
        } else if self.open.cell_count() == size {
            format!("The cage of {cells} adds up to {total}")
        } else if self.open.cell_count() == 1 {
            format!("The cage of {total} still needs {remainder} in its last cell, {cells}")
        } else {
            format!("The cage of {total} still needs {remainder} in {cells}")
        }
    }
}

fn cages<'a>(board: &'a Candidates) -> impl Iterator<Item = Cage<'a>> {
    let sums = board.rules().sums_with_sources();
    sums.filter(|(_, sum)| sum.is_cage)
        .map(|(source, whole)| Cage {
            source,
            whole,
            open: OpenSum::of(board, whole),
        })
}

fn cages_with_several_empty_cells<'a>(board: &'a Candidates) -> impl Iterator<Item = Cage<'a>> {
    cages(board).filter(|cage| cage.open.cell_count() > 1)
}

/// A cage, and the combinations that a board leaves it.
pub(crate) struct CageCombinations {
    pub(crate) total: i32,
    pub(crate) cell_count: usize,
    /// Each combination includes the values of the cage's filled cells.
    pub(crate) combinations: Vec<ValueSet>,
}

/// The combinations of the cage that holds `cell`, if it lies in a cage with a sum.
pub(crate) fn cage_combinations(board: &Candidates, cell: Cell) -> Option<CageCombinations> {
    let cage = board.rules().cages().find(|cage| cage.contains(cell))?;
    let open = OpenSum::of(board, cage);
    let combinations: Vec<ValueSet> = open
        .possible_combinations(board)
        .into_iter()
        .map(|combination| combination | open.placed)
        .collect();
    Some(CageCombinations {
        total: cage.total,
        cell_count: cage.terms.len(),
        combinations,
    })
}

/// The last empty cell of a cage holds whatever the sum still needs.
pub(super) fn last_cell(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for cage in cages(board) {
        if let Some(placement) = cage.open.last_placement(board) {
            let step = Step::placing(Technique::CageCombination, placement)
                .using(cage.source)
                .showing(board.placed_in(cage.whole.cells()));
            found.offer(step, || format!("{}.", cage.describe(board.rules())))?;
        }
    }
    ControlFlow::Continue(())
}

/// Uses the combinations that the sum allows by itself, without a look at any candidate.
pub(super) fn by_sum(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    let rules = board.rules();
    for cage in cages_with_several_empty_cells(board) {
        let open = &cage.open;
        let allowed = combinations(rules.values() - open.placed, open.cell_count(), open.total);
        let victims = open.candidates_in_no_combination(board, &allowed);
        if victims.is_empty() {
            continue;
        }
        let step = Step::eliminating(Technique::CageCombination, victims)
            .using(cage.source)
            .showing(board.possible_in(cage.whole.cells()));
        found.offer(step, || {
            let allowed = combinations_in_words(&allowed);
            format!("{}, which can only be {allowed}.", cage.describe(rules))
        })?;
    }
    ControlFlow::Continue(())
}

/// Uses only the combinations that the candidates still allow.
pub(super) fn by_candidates(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_by_candidates(board, found, MOST_CELLS_ARRANGED_AT_A_GLANCE)
}

/// A value may be in a combination and still not fit a cell, if the others cannot take the rest.
pub(super) fn by_arrangement(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_by_candidates(board, found, MOST_CELLS_ARRANGED)
}

fn find_by_candidates(
    board: &Candidates,
    found: &mut Collector,
    most_cells_arranged: usize,
) -> ControlFlow<()> {
    for cage in cages_with_several_empty_cells(board) {
        let open = &cage.open;
        let possible = open.possible_combinations(board);
        let victims = if open.cell_count() <= most_cells_arranged {
            open.candidates_in_no_arrangement(board, &possible)
        } else {
            open.candidates_in_no_combination(board, &possible)
        };
        if victims.is_empty() {
            continue;
        }
        let step = Step::eliminating(Technique::CageCombination, victims.clone())
            .using(cage.source)
            .resting_on(open.premises(board));
        found.offer(step, || {
            let reason = open.why_no_arrangement(board, cage.whole, &victims);
            format!("{}. {reason}", cage.describe(board.rules()))
        })?;
    }
    ControlFlow::Continue(())
}

pub(super) fn must_hold(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for cage in cages_with_several_empty_cells(board) {
        let possible = cage.open.possible_combinations(board);
        let in_every_combination = possible.iter().copied().reduce(|a, b| a & b);
        let mut remaining = in_every_combination.unwrap_or(ValueSet::EMPTY);

        while let Some(value) = remaining.iter().next() {
            let places: Vec<Candidate> = board.places_among(cage.open.cells(), value).collect();
            // A reader gets the values that share their places in one step.
            let held = if found.wants_words() && places.len() > 1 {
                values_with_same_places(board, &cage, value, remaining)
            } else {
                ValueSet::only(value)
            };
            remaining = remaining - held;

            let step = must_hold_step(board, &places, held);
            if !step.has_effect() {
                continue;
            }
            found.offer(
                step.using(cage.source)
                    .resting_on(cage.open.premises(board)),
                || must_hold_inference(board.rules(), &cage, &possible, held, &places),
            )?;
        }
    }
    ControlFlow::Continue(())
}

/// The values `among` that can go in just the same cells of `cage` as `value` can.
fn values_with_same_places(
    board: &Candidates,
    cage: &Cage,
    value: Value,
    among: ValueSet,
) -> ValueSet {
    let has_same_places = |&other: &Value| {
        let mut cells = cage.open.cells();
        cells.all(|cell| board.has(cell.with(other)) == board.has(cell.with(value)))
    };
    among.iter().filter(has_same_places).collect()
}

/// What follows if the cells of `places` have to hold each of the values `held` between them.
fn must_hold_step(board: &Candidates, places: &[Candidate], held: ValueSet) -> Step {
    if let [only_place] = *places {
        return Step::placing(Technique::CageMustHold, only_place);
    }
    let mut victims: Vec<Candidate> = Vec::new();
    for value in held.iter() {
        let of_value: Vec<Candidate> = places.iter().map(|place| place.cell.with(value)).collect();
        victims.extend(board.common_rivals(&of_value));
    }
    Step::eliminating(Technique::CageMustHold, victims)
}

fn must_hold_inference(
    rules: &Rulebook,
    cage: &Cage,
    possible: &[ValueSet],
    held: ValueSet,
    places: &[Candidate],
) -> String {
    let cage = cage.describe(rules);
    let allowed = combinations_in_words(possible);
    let values = and_list(held.iter());
    let each_in = if held.len() > 1 { "each in" } else { "in" };
    let cells = one_of(rules, places.iter().map(|place| place.cell));
    format!(
        "{cage}. The candidates allow only {allowed}, so it must hold {values}, {each_in} {cells}."
    )
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Uniqueness;
    use crate::logic::collector::Words;
    use crate::logic::tests::empty_grid_with;

    #[test]
    fn values_that_a_cage_must_hold_in_the_same_cells_share_a_step() {
        let grid = empty_grid_with("killercage:4=r1c1,r1c2");
        let mut found = Collector::new(usize::MAX, Words::Wanted);

        let _ = must_hold(&Candidates::new(&grid, Uniqueness::Unknown), &mut found);

        let steps = found.into_steps();
        assert_eq!(steps.len(), 1);
        let inference = &steps[0].inference;
        assert!(inference.ends_with("it must hold 1 and 3, each in r1c1 or r1c2."));
    }
}
