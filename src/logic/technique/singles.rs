//! Singles. A *hidden single* is a value with only one place left in a house. A *naked single* is
//! a cell with only one value left. Either way the value goes there.

use std::ops::ControlFlow;

use super::exactly::exactly_one;
use super::house_shape::HouseShape;
use crate::logic::collector::Collector;
use crate::logic::conflict::Conflict;
use crate::logic::premise::Premise;
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, HouseKind, Rulebook};
use crate::text::and_list;

/// The easiest hidden single: the last empty cell of a house that a player can see.
pub(super) fn last_in_house(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for (id, house) in board.houses() {
        if house.kind == HouseKind::Hidden {
            continue;
        }
        let cells = house.cells.iter().copied();
        let empty_cells = cells.filter(|&cell| board.grid().get(cell).is_none());
        if let Some(cell) = exactly_one(empty_cells)
            && let Some(value) = board.values(cell).single()
        {
            let step = Step::placing(Technique::HiddenSingle, cell.with(value))
                .resting_on([Premise::places(board, id, value)]);
            found.offer(step, || {
                let cell = board.rules().name_of(cell);
                let house = &house.name;
                format!("{cell} is the last empty cell of {house}, which lacks only {value}.")
            })?;
        }
    }
    ControlFlow::Continue(())
}

pub(super) fn hidden_in_block(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_hidden(board, found, HouseShape::Block)
}

pub(super) fn hidden_in_line(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find_hidden(board, found, HouseShape::Line)
}

fn find_hidden(board: &Candidates, found: &mut Collector, shape: HouseShape) -> ControlFlow<()> {
    for (id, house) in board.houses() {
        if HouseShape::of(house) != shape {
            continue;
        }
        for value in board.rules().values().iter() {
            if board.place_count(id, value) == 1
                && let Some(single) = board.places(id, value).next()
            {
                let premise = Premise::places(board, id, value);
                offer_single(board, found, Technique::HiddenSingle, single, premise)?;
            }
        }
    }
    ControlFlow::Continue(())
}

pub(super) fn naked(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    for cell in board.rules().cells() {
        if let Some(value) = board.values(cell).single() {
            let single = cell.with(value);
            let premise = Premise::cell(board, cell);
            offer_single(board, found, Technique::NakedSingle, single, premise)?;
        }
    }
    ControlFlow::Continue(())
}

fn offer_single(
    board: &Candidates,
    found: &mut Collector,
    technique: Technique,
    single: Candidate,
    premise: Premise,
) -> ControlFlow<()> {
    let blockers = if found.wants_words() {
        find_blockers(board, &premise)
    } else {
        Vec::new()
    };
    let step = Step::placing(technique, single)
        .stating([premise])
        .showing(blockers.iter().map(|blocker| blocker.placed));
    found.offer(step, || point_out_unusual(board.rules(), &blockers))
}

/// A filled cell that rules out an alternative to the single.
struct Blocker {
    placed: Candidate,
    /// The rule by which it does so, if that is easy to miss.
    unusual_rule: Option<&'static str>,
}

impl Blocker {
    fn new(placed: Candidate, alternative: Candidate, rules: &Rulebook) -> Self {
        let unusual_rule = match Conflict::between(alternative, placed, rules) {
            Some(Conflict::Rule(feature)) => Some(rules.features()[feature].rule.noun),
            Some(Conflict::House(house)) if rules.houses()[house].kind == HouseKind::Hidden => {
                Some("hidden window")
            }
            _ => None,
        };
        Self {
            placed,
            unusual_rule,
        }
    }
}

/// A few filled cells that between them rule out the alternatives which `premise` excludes.
fn find_blockers(board: &Candidates, premise: &Premise) -> Vec<Blocker> {
    let rules = board.rules();
    let grid = board.grid();
    let mut blockers: Vec<Blocker> = Vec::new();
    for alternative in premise.needs_gone(rules) {
        if grid.get(alternative.cell).is_some() {
            continue;
        }
        let is_chosen = |placed: Candidate| blockers.iter().any(|known| known.placed == placed);
        if rules.conflicts(alternative).any(is_chosen) {
            continue;
        }
        // A blocker that is plain to see is preferred.
        let plainest = rules
            .conflicts(alternative)
            .filter(|&placed| grid.has(placed))
            .map(|placed| Blocker::new(placed, alternative, rules))
            .min_by_key(|blocker| blocker.unusual_rule.is_some());
        if let Some(blocker) = plainest {
            blockers.push(blocker);
        }
    }
    blockers
}

/// `This uses the 5 at r1c1 (knight's move).`, or nothing if all the blockers are plain to see.
fn point_out_unusual(rules: &Rulebook, blockers: &[Blocker]) -> String {
    let mut unusual: Vec<String> = Vec::new();
    for blocker in blockers {
        if let Some(rule) = blocker.unusual_rule {
            let value = blocker.placed.value;
            let cell = rules.name_of(blocker.placed.cell);
            unusual.push(format!("the {value} at {cell} ({rule})"));
        }
    }
    if unusual.is_empty() {
        String::new()
    } else {
        format!("This uses {}.", and_list(unusual))
    }
}
