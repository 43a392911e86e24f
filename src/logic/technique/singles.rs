//! A value with one place in a house, and a cell with one value.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::puzzle::{Candidate, HouseKind};
use crate::text::and_list;

pub(super) fn last_in_house(board: &Candidates, finds: &mut Finds) -> GoOn {
    for (id, house) in board
        .houses()
        .filter(|(_, house)| house.kind != HouseKind::Hidden)
    {
        let mut empty = house
            .cells
            .iter()
            .filter(|&&cell| board.grid().get(cell).is_none());
        if let (Some(&cell), None) = (empty.next(), empty.next())
            && let Some(value) = board.values(cell).single()
        {
            let step = Step::placing(Technique::HiddenSingle, cell.with(value))
                .resting_on([Premise::places(board, id, value)]);
            let name = || board.rules().name_of(cell);
            finds.offer(step, || {
                format!(
                    "{} is the last empty cell of {}, which lacks only {value}.",
                    name(),
                    house.name
                )
            })?;
        }
    }
    Some(())
}

pub(super) fn in_block(board: &Candidates, finds: &mut Finds) -> GoOn {
    hidden(board, finds, true)
}

pub(super) fn in_line(board: &Candidates, finds: &mut Finds) -> GoOn {
    hidden(board, finds, false)
}

fn hidden(board: &Candidates, finds: &mut Finds, in_blocks: bool) -> GoOn {
    let singles = board.house_values().filter(|&(id, house, value)| {
        house.kind.is_block() == in_blocks && board.place_count(id, value) == 1
    });
    for (id, _, value) in singles {
        board.places(id, value).try_for_each(|place| {
            offer(
                board,
                finds,
                Technique::HiddenSingle,
                place,
                Premise::places(board, id, value),
            )
        })?;
    }
    Some(())
}

pub(super) fn naked(board: &Candidates, finds: &mut Finds) -> GoOn {
    let mut singles = board.cells_with(1).flat_map(|cell| board.in_cell(cell));
    singles.try_for_each(|place| {
        offer(
            board,
            finds,
            Technique::NakedSingle,
            place,
            Premise::cell(board, place.cell),
        )
    })
}

/// Shows the filled cells that rule out the rest, and names those that do so in a way that is easy to miss.
fn offer(
    board: &Candidates,
    finds: &mut Finds,
    technique: Technique,
    place: Candidate,
    premise: Premise,
) -> GoOn {
    let (rules, grid) = (board.rules(), board.grid());
    let (mut blockers, mut unusual): (Vec<Candidate>, Vec<String>) = (Vec::new(), Vec::new());
    let lost = if finds.wants_words {
        premise.needs_gone(rules)
    } else {
        Vec::new()
    };
    for lost in lost
        .into_iter()
        .filter(|lost| grid.get(lost.cell).is_none())
    {
        let how = |blocker: Candidate| match rules
            .shared_house(lost.cell, blocker.cell)
            .filter(|_| blocker.value == lost.value)
        {
            Some(house) => {
                (rules.houses()[house].kind == HouseKind::Hidden).then_some("hidden window")
            }
            None => rules
                .link_against(lost, blocker)
                .map(|source| rules.features()[source].rule.noun),
        };
        let filled = rules.conflicts(lost).filter(|&other| grid.has(other));
        if let Some(blocker) =
            filled.min_by_key(|&other| (!blockers.contains(&other), how(other).is_some()))
            && !blockers.contains(&blocker)
        {
            blockers.push(blocker);
            unusual.extend(how(blocker).map(|how| {
                format!(
                    "the {} at {} ({how})",
                    blocker.value,
                    rules.name_of(blocker.cell)
                )
            }));
        }
    }
    let step = Step::placing(technique, place)
        .since([premise])
        .showing(blockers);
    finds.offer(step, || {
        if unusual.is_empty() {
            String::new()
        } else {
            format!("Mind {}.", and_list(unusual))
        }
    })
}
