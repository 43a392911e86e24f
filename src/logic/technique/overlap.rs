//! Overlap: some ways to fill a cage or a line would ruin one other thing. That may be a cell, which
//! would have no value left, a house, which would have no place for a value, or a second cage or
//! line, which could not be filled. A candidate that goes only with such ways is out.

use std::ops::ControlFlow;
use std::rc::Rc;

use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::ways::{Origin, Subject, WaySet, Ways, words};
use crate::logic::words::{all_candidates, all_of, any_candidate, house_name};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Cell, HouseId, Value};
use crate::text::or_list;

/// How much a form asks of the player.
#[derive(Clone, Copy)]
struct Effort {
    /// A subject with more ways is not looked at.
    most_ways: usize,
    /// The longest list of ruinous ways, or of the sets of values that they use.
    most_listed: usize,
    /// The most ways of a second subject.
    most_ways_of_other: usize,
    has_innies: bool,
}

const AT_A_GLANCE: Effort = Effort {
    most_ways: 8,
    most_listed: 4,
    most_ways_of_other: 8,
    has_innies: false,
};

const WITH_CARE: Effort = Effort {
    most_ways: 720,
    most_listed: 6,
    most_ways_of_other: 150,
    has_innies: true,
};

pub(super) fn of_few_ways(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, AT_A_GLANCE)
}

pub(super) fn of_many_ways(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, WITH_CARE)
}

/// A subject and its ways.
struct Listed<'a> {
    subject: &'a Subject,
    ways: Rc<Ways>,
}

/// What some ways of a subject would ruin.
#[derive(Clone, Copy)]
enum Ruined<'a> {
    Cell(Cell),
    Places(HouseId, Value),
    Subject(&'a Listed<'a>),
}

fn find(board: &Candidates, found: &mut Collector, effort: Effort) -> ControlFlow<()> {
    let all = listed_subjects(board, effort);
    for first in &all {
        let overlap = Overlap {
            board,
            first,
            effort,
        };
        overlap.with_cells(found)?;
        overlap.with_houses(found)?;
    }
    for first in &all {
        let overlap = Overlap {
            board,
            first,
            effort,
        };
        for second in &all {
            overlap.with_subject(found, second)?;
        }
    }
    ControlFlow::Continue(())
}

/// The subjects that the form looks at, those with the fewest ways first.
fn listed_subjects<'a>(board: &'a Candidates, effort: Effort) -> Vec<Listed<'a>> {
    let mut listed: Vec<Listed> = Vec::new();
    for (id, subject) in board.subjects().iter().enumerate() {
        let is_wanted = effort.has_innies || matches!(subject.origin, Origin::Feature(_));
        if is_wanted
            && !subject.is_pair()
            && let Some(ways) = board.ways(id, effort.most_ways)
            && ways.cells().len() > 1
        {
            listed.push(Listed { subject, ways });
        }
    }
    listed.sort_by_key(|one| one.ways.count());
    listed
}

struct Overlap<'a> {
    board: &'a Candidates<'a>,
    first: &'a Listed<'a>,
    effort: Effort,
}

impl Overlap<'_> {
    fn with_cells(&self, found: &mut Collector) -> ControlFlow<()> {
        let ways = &self.first.ways;
        for cell in self.board.grid().empty_cells() {
            let mut options = self.board.in_cell(cell);
            if options.all(|option| ways.touches(option)) && !ways.cells().contains(&cell) {
                let harmless = ways.going_with(self.board.in_cell(cell));
                self.offer(found, &harmless, Ruined::Cell(cell))?;
            }
        }
        ControlFlow::Continue(())
    }

    fn with_houses(&self, found: &mut Collector) -> ControlFlow<()> {
        let ways = &self.first.ways;
        for (house, _) in self.board.houses() {
            for value in self.board.rules().values().iter() {
                let places = self.board.places(house, value);
                let is_open = self.board.place_count(house, value) > 0;
                if is_open && places.clone().all(|place| ways.touches(place)) {
                    self.offer(
                        found,
                        &ways.going_with(places),
                        Ruined::Places(house, value),
                    )?;
                }
            }
        }
        ControlFlow::Continue(())
    }

    fn with_subject(&self, found: &mut Collector, second: &Listed) -> ControlFlow<()> {
        let ways = &self.first.ways;
        if std::ptr::eq(self.first, second)
            || second.ways.count() > self.effort.most_ways_of_other
            || !self.may_ruin(second)
        {
            return ControlFlow::Continue(());
        }
        let mut left = second.ways.all();
        let mut harmless = ways.none();
        for way in 0..ways.count() {
            second.ways.reset_to_all(&mut left);
            for member in ways.members_of(way) {
                second.ways.keep_going_with(member, &mut left);
            }
            if !left.is_empty() {
                harmless.insert(way);
            }
        }
        self.offer(found, &harmless, Ruined::Subject(second))
    }

    /// A quick test: each way of `second` has to clash with some way of the first subject.
    fn may_ruin(&self, second: &Listed) -> bool {
        let ways = &self.first.ways;
        (0..second.ways.count()).all(|way| {
            let mut members = second.ways.members_of(way);
            members.any(|member| ways.touches(member))
        })
    }

    /// Offers the candidates that go with none of the `harmless` ways, as far as the ways that they
    /// do go with make a short list.
    fn offer(&self, found: &mut Collector, harmless: &WaySet, ruined: Ruined) -> ControlFlow<()> {
        let board = self.board;
        let ways = &self.first.ways;
        if harmless.len() == ways.count() {
            return ControlFlow::Continue(());
        }
        let mut victims: Vec<Candidate> = Vec::new();
        let mut unsupported = ways.victims(board, harmless);
        // A candidate that goes with no way at all needs no second thing.
        let all = ways.all();
        unsupported.retain(|&candidate| ways.goes_with_any(candidate, &all));
        // Once the subject's own candidates are gone, a plainer step does the rest.
        let is_own = |candidate: &Candidate| ways.cells().contains(&candidate.cell);
        if unsupported.iter().any(is_own) {
            unsupported.retain(is_own);
        }
        for victim in unsupported {
            let with_victim = ways.going_with(victims.iter().copied().chain([victim]));
            if with_victim.len() <= self.effort.most_listed {
                victims.push(victim);
            }
        }
        if victims.is_empty() {
            return ControlFlow::Continue(());
        }

        let step = Step::eliminating(Technique::Overlap, victims.clone());
        let step = step.about(board, self.first.subject);
        let step = match ruined {
            Ruined::Cell(cell) => step.resting_on([Premise::cell(board, cell)]),
            Ruined::Places(house, value) => step.resting_on([Premise::places(board, house, value)]),
            Ruined::Subject(second) => step.about(board, second.subject),
        };
        found.offer(step, || self.inference(&victims, ruined))
    }

    fn inference(&self, victims: &[Candidate], ruined: Ruined) -> String {
        let rules = self.board.rules();
        let ways = &self.first.ways;
        let ruinous = ways.going_with(victims.iter().copied());
        let rule = words::rule(rules, self.first.subject);
        let cells = all_of(rules, ways.cells().iter().copied());
        let list = words::list(ways, &ruinous);
        let each = match ruinous.len() {
            1 => "that",
            2 => "either",
            _ => "each",
        };
        let introduction = match ruined {
            Ruined::Subject(second) => self.rule_of_second(second, &rule),
            Ruined::Cell(_) | Ruined::Places(..) => String::new(),
        };
        let harm = self.harm_in_words(ruined);
        let example = match (ruined, ruinous.iter().next()) {
            (Ruined::Subject(second), Some(way)) => self.what_way_takes(way, second),
            _ => String::new(),
        };
        let victims = any_candidate(rules, victims);
        format!(
            "{rule} {introduction}{cells} cannot be {list}, in that order: {each} would leave {harm}. \
            {example}No other way to fill them goes with {victims}."
        )
    }

    /// The rule of the second subject and a space, unless the `first_rule` has said it all.
    fn rule_of_second(&self, second: &Listed, first_rule: &str) -> String {
        let rule = words::rule(self.board.rules(), second.subject);
        if first_rule.contains(&rule) {
            return String::new();
        }
        rule + " "
    }

    /// `1-6 rules out 1 in r2c1. `: the candidates that one way costs `second`.
    fn what_way_takes(&self, way: usize, second: &Listed) -> String {
        let board = self.board;
        let ways = &self.first.ways;
        let mut only = ways.none();
        only.insert(way);
        let mut taken =
            ways.victims_among(board.in_cells(second.ways.cells().iter().copied()), &only);
        // Only the candidates that some way of the second subject uses matter.
        taken.retain(|&candidate| !second.ways.going_with([candidate]).is_empty());
        let taken = all_candidates(board.rules(), &taken);
        format!("{} rules out {taken}. ", words::list(ways, &only))
    }

    /// What the ruined thing would be left with.
    fn harm_in_words(&self, ruined: Ruined) -> String {
        let rules = self.board.rules();
        match ruined {
            Ruined::Cell(cell) => {
                let values = or_list(self.board.values(cell).iter());
                format!("no value for {}, which is {values}", rules.name_of(cell))
            }
            Ruined::Places(house, value) => {
                format!("no place for {value} in {}", house_name(rules, house))
            }
            Ruined::Subject(second) => {
                let harm = format!("no way to fill {}", words::name(rules, second.subject));
                if second.ways.count() > self.effort.most_listed {
                    return harm;
                }
                let listed = words::listed(rules, &second.ways, &second.ways.all());
                format!("{harm}, where {listed}")
            }
        }
    }
}
