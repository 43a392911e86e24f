//! Wings: two cells with two values each, of which one must hold the value Z that they share. So
//! whatever sees both loses Z.
//!
//! - In an *XY-wing*, a pivot cell is X or Y. It sees a wing that is X or Z and one that is Y or Z.
//! - In an *XYZ-wing*, the pivot can also be Z itself, so a victim has to see the pivot too.
//! - In a *W-wing*, both wings are X or Z. Between them they see both places for X in some house,
//!   so they cannot both be X.

use std::ops::ControlFlow;

use super::exactly::exactly_two;
use crate::logic::clash_words::{clash_reason, either_way};
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Cell, HouseId, Rulebook, Value, ValueSet};

pub(super) fn xy_wing(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for pivot in board.cells_with_candidate_count(2) {
        let other_values = board.rules().values() - board.values(pivot);
        for z in other_values.iter() {
            find_around_pivot(board, found, Technique::XyWing, pivot, z)?;
        }
    }
    ControlFlow::Continue(())
}

pub(super) fn xyz_wing(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for pivot in board.cells_with_candidate_count(3) {
        for z in board.values(pivot).iter() {
            find_around_pivot(board, found, Technique::XyzWing, pivot, z)?;
        }
    }
    ControlFlow::Continue(())
}

fn find_around_pivot(
    board: &Candidates,
    found: &mut Collector,
    technique: Technique,
    pivot: Cell,
    z: Value,
) -> ControlFlow<()> {
    let rules = board.rules();
    let Some((x, y)) = exactly_two((board.values(pivot) - ValueSet::only(z)).iter()) else {
        return ControlFlow::Continue(());
    };
    for x_wing in wings_forced_by(board, pivot.with(x), z) {
        for y_wing in wings_forced_by(board, pivot.with(y), z) {
            let z_places: Vec<Candidate> = board.places_among([x_wing, y_wing, pivot], z).collect();
            let premises = [pivot, x_wing, y_wing].map(|cell| Premise::cell(board, cell));
            let step =
                Step::eliminating(technique, board.common_rivals(&z_places)).stating(premises);
            found.offer(step, || {
                let if_x = case_in_words(rules, pivot.with(x), x_wing.with(z));
                let if_y = case_in_words(rules, pivot.with(y), y_wing.with(z));
                let mut cases = format!("{if_x} {if_y}");
                if board.has(pivot.with(z)) {
                    cases += &format!(" Or {} is {z} itself.", rules.name_of(pivot));
                }
                let ending = either_way(rules, &z_places, &board.common_rivals(&z_places));
                format!("{cases} {ending}")
            })?;
        }
    }
    ControlFlow::Continue(())
}

/// Says that `cause` takes its value from a wing, which leaves the wing only `effect`.
fn case_in_words(rules: &Rulebook, cause: Candidate, effect: Candidate) -> String {
    let reason = clash_reason(rules, cause, effect.cell.with(cause.value));
    let cell = rules.name_of(cause.cell);
    let wing = rules.name_of(effect.cell);
    format!(
        "If {cell} is {}, then {wing} ({reason}) must be {}.",
        cause.value, effect.value
    )
}

/// The cells that see `pivot` and have just its value and `z`. If `pivot` is true, they are `z`.
fn wings_forced_by(board: &Candidates, pivot: Candidate, z: Value) -> impl Iterator<Item = Cell> {
    let wing_values = ValueSet::only(pivot.value) | ValueSet::only(z);
    board
        .rules()
        .conflicts(pivot)
        .filter(move |seen| seen.value == pivot.value && board.values(seen.cell) == wing_values)
        .map(|seen| seen.cell)
}

pub(super) fn w_wing(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    let bivalue_cells: Vec<Cell> = board.cells_with_candidate_count(2).collect();
    for (index, &second) in bivalue_cells.iter().enumerate() {
        for &first in &bivalue_cells[..index] {
            // Two such cells in one house are a naked pair.
            if board.values(first) == board.values(second)
                && board.rules().shared_house(first, second).is_none()
                && let Some((low, high)) = exactly_two(board.values(first).iter())
            {
                offer_if_w_wing(board, found, [first, second], low, high)?;
                offer_if_w_wing(board, found, [first, second], high, low)?;
            }
        }
    }
    ControlFlow::Continue(())
}

/// Both `wings` are `x` or `z`. Offers a step if some house keeps them from both being `x`.
fn offer_if_w_wing(
    board: &Candidates,
    found: &mut Collector,
    wings: [Cell; 2],
    x: Value,
    z: Value,
) -> ControlFlow<()> {
    let [first, second] = wings;
    let z_places = [first.with(z), second.with(z)];
    let victims = board.common_rivals(&z_places);
    if victims.is_empty() {
        return ControlFlow::Continue(());
    }
    let Some(bridge) = find_bridge(board, wings, x) else {
        return ControlFlow::Continue(());
    };
    let step = Step::eliminating(Technique::WWing, victims).stating([
        Premise::cell(board, first),
        Premise::cell(board, second),
        Premise::places(board, bridge, x),
    ]);
    found.offer(step, || {
        let rules = board.rules();
        let mut sentences: Vec<String> = Vec::new();
        for place in board.places(bridge, x) {
            let sees_first = rules.in_conflict(first.with(x), place);
            let wing = if sees_first { first } else { second };
            sentences.push(case_in_words(rules, place, wing.with(z)));
        }
        sentences.push(either_way(
            rules,
            &z_places,
            &board.common_rivals(&z_places),
        ));
        sentences.join(" ")
    })
}

/// A house with two places for `x`, each of which sees one of the `wings`.
fn find_bridge(board: &Candidates, wings: [Cell; 2], x: Value) -> Option<HouseId> {
    let rules = board.rules();
    let sees_a_wing = |place: Candidate| {
        wings
            .iter()
            .any(|wing| rules.in_conflict(wing.with(x), place))
    };
    (0..rules.houses().len())
        .find(|&house| board.place_count(house, x) == 2 && board.places(house, x).all(sees_a_wing))
}
