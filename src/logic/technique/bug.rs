//! With two values in every empty cell and two places for every value in every house, solutions come in pairs.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::puzzle::{Candidate, Cell};

pub(super) fn find(board: &Candidates, finds: &mut Finds) -> GoOn {
    let rules = board.rules();
    let mut odd = board
        .grid()
        .empty_cells()
        .filter(|&cell| board.values(cell).len() != 2);
    let (Some(cell), None): (Option<Cell>, _) = (odd.next(), odd.next()) else {
        return Some(());
    };
    let is_the_one_too_many = |extra: &Candidate| {
        board.house_values().all(|(house, _, value)| {
            let others = board
                .places(house, value)
                .filter(|place| place != extra)
                .count();
            others == 2 || board.place_count(house, value) == 0
        })
    };
    let Some(extra) = board
        .in_cell(cell)
        .filter(|_| board.is_proved_unique() && board.values(cell).len() == 3)
        .find(is_the_one_too_many)
    else {
        return Some(());
    };
    let step = Step::placing(Technique::Bug, extra).resting_on(
        board
            .grid()
            .empty_cells()
            .map(|cell| Premise::cell(board, cell)),
    );
    finds.offer(step, || {
        let (name, value) = (rules.name_of(cell), extra.value);
        let state = format!("Without the {value} in {name}, each empty cell would have two values, and each value two places in each house.");
        format!("{state} Then all could swap, but there is just one solution. So {name} is {value}.")
    })
}
