//! Forcing chains: suppose a candidate, follow the singles, and drop it if they run into a dead end.

use std::collections::VecDeque;

use super::{Candidates, Rating, Step, Technique};
use crate::puzzle::{Candidate, Cell, HouseId, Value};

/// Something that one candidate has to meet.
#[derive(Clone, Copy)]
enum Need {
    Cell(Cell),
    House(HouseId, Value),
}

impl Need {
    fn options(self, board: &Candidates) -> Vec<Candidate> {
        match self {
            Self::Cell(cell) => board.in_cell(cell).collect(),
            Self::House(house, value) => board.places(house, value).collect(),
        }
    }

    fn count(self, board: &Candidates) -> usize {
        match self {
            Self::Cell(cell) => board.values(cell).len(),
            Self::House(house, value) => board.place_count(house, value),
        }
    }
}

/// The placements that lead to a need which nothing meets. The first is the supposition.
struct DeadEnd {
    path: Vec<Candidate>,
    unmet: Need,
}

pub(super) fn find(board: &Candidates) -> Option<Step> {
    let rules = board.rules();
    let mut culprits: Vec<usize> = vec![0; rules.cell_count() * rules.size()];
    let DeadEnd { path, unmet } =
        board.all().filter_map(|start| suppose(board, start, &mut culprits)).min_by_key(|end| end.path.len())?;
    let step = Step::eliminating(rules, Technique::ForcingChain, vec![path[0]], || {
        let forced: String = path[1..].iter().map(|&placed| format!("{}, ", rules.equation(placed))).collect();
        let trouble = match unmet {
            Need::Cell(cell) => format!("{} has no value left", rules.name_of(cell)),
            Need::House(house, value) => format!("{} has no place for {value}", rules.houses()[house].name),
        };
        format!(
            "Suppose {}. Then {forced}{}{trouble}.",
            rules.equation(path[0]),
            if forced.is_empty() { "" } else { "and " }
        )
    })?;
    let house = if let Need::House(house, _) = unmet { Some(house) } else { None };
    let tenths = 80 + (path.len() * 2 / 3).min(15) as u8;
    Some(step.resting_on(path[1..].iter().copied()).in_houses(house).rated_at_least(Rating(tenths)))
}

/// `culprits` is scratch: for each candidate that falls, the index of the placement that felled it.
fn suppose(start: &Candidates, supposed: Candidate, culprits: &mut [usize]) -> Option<DeadEnd> {
    let (rules, mut board) = (start.rules(), start.clone());
    let key = |candidate: Candidate| candidate.cell.index() * rules.size() + candidate.value.index();
    let mut placed: Vec<(Candidate, Option<Need>)> = Vec::new();
    // A placed candidate stays on this board, so that the needs which it meets never look unmet.
    let mut queue: VecDeque<(Candidate, Option<Need>)> = VecDeque::from([(supposed, None)]);
    while let Some((single, reason)) = queue.pop_front() {
        if placed.iter().any(|&(earlier, _)| earlier == single) {
            continue;
        }
        placed.push((single, reason));
        for fallen in board.rivals(single).collect::<Vec<_>>() {
            board.eliminate(fallen);
            culprits[key(fallen)] = placed.len() - 1;
            let houses = rules.memberships(fallen.cell).iter().map(|&(house, _)| Need::House(house, fallen.value));
            for need in houses.chain([Need::Cell(fallen.cell)]) {
                match need.count(&board) {
                    0 => return Some(trim(start, &placed, need, |candidate| culprits[key(candidate)])),
                    1 => queue.extend(need.options(&board).into_iter().map(|last| (last, Some(need)))),
                    _ => {}
                }
            }
        }
    }
    None
}

/// Keeps only the placements that the dead end depends on.
fn trim(
    start: &Candidates,
    placed: &[(Candidate, Option<Need>)],
    unmet: Need,
    culprit: impl Fn(Candidate) -> usize,
) -> DeadEnd {
    let mut needed: Vec<bool> = vec![false; placed.len()];
    needed[0] = true;
    unmet.options(start).into_iter().for_each(|fallen| needed[culprit(fallen)] = true);
    for (index, &(single, reason)) in placed.iter().enumerate().rev() {
        if let Some(reason) = reason.filter(|_| needed[index]) {
            reason
                .options(start)
                .into_iter()
                .filter(|&other| other != single)
                .for_each(|fallen| needed[culprit(fallen)] = true);
        }
    }
    DeadEnd {
        path: placed.iter().zip(needed).filter(|&(_, needed)| needed).map(|(&(single, _), _)| single).collect(),
        unmet,
    }
}
