//! An arrow's cells and its circle limit each other.

use super::sums::Rest;
use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::words::all_of;

pub(super) fn find(board: &Candidates, finds: &mut Finds) -> GoOn {
    let rules = board.rules();
    rules.sums().iter().filter(|(_, sum)| !sum.is_cage).try_for_each(|(_, arrow)| {
        let rest = Rest::of(board, arrow);
        let step = Step::eliminating(Technique::ArrowSum, rest.unused(board)).resting_on(rest.premises(board));
        finds.offer(step.showing(arrow.cells().filter_map(|cell| board.grid().clue_at(cell))), || {
            let side = |sign: i32| all_of(rules, arrow.terms.iter().filter(|term| term.1.signum() == sign).map(|term| term.0));
            format!("The arrow's {} add up to the circle at {}. A value is out if the other cells cannot make that sum with it.", side(1), side(-1))
        })
    })
}
