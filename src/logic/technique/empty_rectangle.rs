//! A box or a window whose places for a value lie on a cross, with a house of two places at the end of one arm.

use super::turbot::pairs_of_places;
use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::logic::spread::Spread;
use crate::logic::words::{all_of, one_of};

pub(super) fn find(board: &Candidates, finds: &mut Finds) -> GoOn {
    let rules = board.rules();
    for spread in Spread::all(board) {
        let (links, value) = (pairs_of_places(&spread), spread.value);
        for (block, _) in board
            .houses()
            .filter(|&(id, house)| house.kind.is_block() && spread.by_house[id].count_ones() > 2)
        {
            let places = spread.by_house[block];
            for &(line, near, far) in links
                .iter()
                .filter(|&&(line, ..)| spread.by_house[line] & places == 0)
            {
                let (arm, other_arm) = (places & spread.seen[near], places & !spread.seen[near]);
                let victims = spread.seeing_all(other_arm) & spread.seen[far] & !places;
                if arm == 0 || other_arm == 0 || victims == 0 {
                    continue;
                }
                let step = Step::eliminating(Technique::EmptyRectangle, spread.candidates(victims));
                finds.offer(step.since([block, line].map(|house| Premise::places(board, house, value))), || {
                    let cells = |set| spread.candidates(set).into_iter().map(|place| place.cell);
                    let [near, far] = [near, far].map(|place| rules.name_of(spread.places[place].cell));
                    let (arm, other_arm) = (all_of(rules, cells(arm)), one_of(rules, cells(other_arm)));
                    format!("Either {far} is {value}; or {near} is, which rules out {arm}, and then {other_arm} is.")
                })?;
            }
        }
    }
    Some(())
}
