//! Four empty cells that could swap two values would give a second solution, so in a unique puzzle they cannot.

use super::step::all_of;
use super::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Cell, Rules, ValueSet};
use crate::text::{and_list, or_list};

pub(super) fn find(board: &Candidates) -> Option<Step> {
    let rules = board.rules();
    board.cells_with(2).filter(|_| board.is_proved_unique()).find_map(|first| {
        let pair = board.values(first);
        let twins = rules.peers(first).iter().filter(|&&second| second > first && board.values(second) == pair);
        twins.into_iter().find_map(|&second| {
            roofs(rules, [first, second])
                .filter(|roof| roof.iter().all(|&cell| (pair - board.values(cell)).is_empty()))
                .filter(|roof| can_swap(rules, [first, second, roof[1], roof[0]]))
                .find_map(|roof| step(board, pair, [first, second], roof))
        })
    })
}

/// Each pair of cells that makes a rectangle with the floor.
fn roofs(rules: Rules, floor: [Cell; 2]) -> impl Iterator<Item = [Cell; 2]> {
    let [(row_a, column_a), (row_b, column_b)] = floor.map(|cell| rules.drawn_at(cell));
    let (rows, columns) = rules.extent();
    let across =
        (0..rows).filter(move |&row| row_a == row_b && row != row_a).map(move |row| [(row, column_a), (row, column_b)]);
    let along =
        (0..columns).filter(move |&c| column_a == column_b && c != column_a).map(move |c| [(row_a, c), (row_b, c)]);
    across.chain(along).filter_map(move |[a, b]| Some([rules.cell_drawn_at(a.0, a.1)?, rules.cell_drawn_at(b.0, b.1)?]))
}

/// Whether swapping two values that alternate round the corners keeps every rule.
fn can_swap(rules: Rules, corners: [Cell; 4]) -> bool {
    (0..4).all(|index| {
        let [cell, next, opposite, previous] = [0, 1, 2, 3].map(|turn| corners[(index + turn) % 4]);
        let balanced = |&(house, _): &(usize, usize)| {
            rules.is_in(next, house) != rules.is_in(previous, house) && !rules.is_in(opposite, house)
        };
        rules.links(cell).is_empty()
            && rules.shared_house(cell, next).is_some()
            && rules.memberships(cell).iter().all(balanced)
    })
}

fn step(board: &Candidates, pair: ValueSet, floor: [Cell; 2], roof: [Cell; 2]) -> Option<Step> {
    let rules = board.rules();
    let corners = || floor.into_iter().chain(roof);
    let conclude = |victims: Vec<Candidate>, remark: String| {
        let step = Step::eliminating(rules, Technique::UniqueRectangle, victims, || {
            let (cells, values) = (all_of(rules, corners()), and_list(pair.iter()));
            format!("If {cells} held only {values}, the two could swap, and the puzzle has just one solution.{remark}")
        })?;
        Some(step.resting_on(corners().flat_map(|cell| pair.iter().map(move |value| cell.with(value)))))
    };
    let extras: Vec<Candidate> =
        roof.into_iter().flat_map(|cell| board.in_cell(cell)).filter(|c| !pair.contains(c.value)).collect();
    let (first, last) = (*extras.first()?, *extras.last()?);
    if first.cell == last.cell {
        return conclude(pair.iter().map(|value| first.cell.with(value)).collect(), String::new());
    }
    let by_extra = (extras.len() == 2 && first.value == last.value).then(|| {
        let remark = format!(" {} must be {}.", or_list(roof.map(|cell| rules.name_of(cell))), first.value);
        conclude(board.ruled_out_by_each(&extras), remark)
    });
    by_extra.flatten().or_else(|| {
        let shared =
            rules.memberships(roof[0]).iter().map(|&(house, _)| house).filter(|&house| rules.is_in(roof[1], house));
        let mut options = shared.flat_map(|house| pair.iter().map(move |value| (house, value)));
        let (house, locked) = options.find(|&(house, value)| board.place_count(house, value) == 2)?;
        let other = (pair - ValueSet::only(locked)).single()?;
        let remark = format!(" In {}, {locked} must be in one of them.", rules.houses()[house].name);
        Some(conclude(roof.map(|cell| cell.with(other)).to_vec(), remark)?.in_houses([house]))
    })
}
