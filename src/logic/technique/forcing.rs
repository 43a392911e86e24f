//! Forcing chains: suppose that a candidate is true, and fill in the singles that follow. If that
//! leaves a cell with no value, or a value with no place in a house, the candidate is false.
//!
//! The singles are followed breadth first, and each eliminated candidate remembers the single that
//! eliminated it. Going back from the dead end through those causes keeps only the singles that the
//! dead end depends on.

use std::ops::ControlFlow;

use crate::logic::candidates::has_one_bit;
use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::words::house_name;
use crate::logic::{Candidates, ChainLink, Step, Technique};
use crate::puzzle::{Candidate, Cell, HouseId, Rulebook, Value};

/// A chain's length adds at most this to its rating, which keeps it below that of a SAT core.
const MOST_EXTRA_TENTHS: usize = 15;

/// A choice that every solution has to make.
#[derive(Clone, Copy)]
enum Choice {
    ValueFor(Cell),
    PlaceIn(HouseId, Value),
}

enum OptionsLeft {
    None,
    One(Candidate),
    Several,
}

impl Choice {
    fn options(self, board: &Candidates) -> Vec<Candidate> {
        match self {
            Self::ValueFor(cell) => board.in_cell(cell).collect(),
            Self::PlaceIn(house, value) => board.places(house, value).collect(),
        }
    }

    fn options_left(self, board: &Candidates) -> OptionsLeft {
        let bits = match self {
            Self::ValueFor(cell) => board.values(cell).bits(),
            Self::PlaceIn(house, value) => board.place_bits(house, value),
        };
        if bits == 0 {
            return OptionsLeft::None;
        }
        if !has_one_bit(bits) {
            return OptionsLeft::Several;
        }
        let index = bits.trailing_zeros() as usize;
        OptionsLeft::One(match self {
            Self::ValueFor(cell) => cell.with(Value::from_index(index)),
            Self::PlaceIn(house, value) => board.rules().houses()[house].cells[index].with(value),
        })
    }

    fn premise(self, board: &Candidates) -> Premise {
        match self {
            Self::ValueFor(cell) => Premise::cell(board, cell),
            Self::PlaceIn(house, value) => Premise::places(board, house, value),
        }
    }
}

/// A candidate that is true if the supposition is.
#[derive(Clone, Copy)]
struct Forced {
    candidate: Candidate,
    /// The choice of which it was the last option. The supposition itself has none.
    reason: Option<Choice>,
}

impl Forced {
    /// The options on `board` that had to go before this candidate was forced.
    fn alternatives(self, board: &Candidates) -> Vec<Candidate> {
        let Some(choice) = self.reason else {
            return Vec::new();
        };
        let mut options = choice.options(board);
        options.retain(|&option| option != self.candidate);
        options
    }

    fn describe(self, board: &Candidates) -> ChainLink {
        let rules = board.rules();
        let cell = rules.name_of(self.candidate.cell);
        let value = self.candidate.value;
        let text = match self.reason {
            None => format!("Suppose {cell} is {value}."),
            Some(Choice::ValueFor(_)) => format!("Then {cell} is {value}, its only value left."),
            Some(Choice::PlaceIn(house, _)) => {
                let house = house_name(rules, house);
                format!("Then {cell} is {value}, the only place left in {house}.")
            }
        };
        let house = match self.reason {
            Some(Choice::PlaceIn(house, _)) => Some(house),
            _ => None,
        };
        ChainLink {
            off: self.alternatives(board),
            on: vec![self.candidate],
            house,
            text,
        }
    }
}

struct DeadEnd {
    /// The supposition, and then the singles that lead to the dead end.
    path: Vec<Forced>,
    /// The choice that is left with no option.
    impossible: Choice,
}

impl DeadEnd {
    fn offer(&self, board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
        let supposition = self.path[0].candidate;
        let reasons = self.path.iter().filter_map(|forced| forced.reason);
        // Every three placements add two tenths to the rating.
        let extra_tenths = (self.path.len() * 2 / 3).min(MOST_EXTRA_TENTHS);
        let mut step = Step::eliminating(Technique::ForcingChain, vec![supposition])
            .resting_on(reasons.map(|choice| choice.premise(board)))
            .resting_on([self.impossible.premise(board)])
            .rated_at_least(found.base_rating.plus_tenths(extra_tenths));
        if found.wants_words() {
            let links = self.path.iter().map(|forced| forced.describe(board));
            step.links = links.collect();
        }
        found.offer(step, || self.inference(board.rules()))
    }

    fn inference(&self, rules: &Rulebook) -> String {
        match self.impossible {
            Choice::ValueFor(cell) => format!("Now {} has no value left.", rules.name_of(cell)),
            Choice::PlaceIn(house, value) => {
                format!("Now {} has no place for {value}.", house_name(rules, house))
            }
        }
    }
}

pub(super) fn find(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    let mut search = Search {
        start: board,
        records: vec![Record::default(); board.key_count()],
        forced: Vec::new(),
        rivals: Vec::new(),
    };
    let mut dead_ends: Vec<DeadEnd> = Vec::new();
    for candidate in board.all() {
        if let Some(dead_end) = search.suppose(candidate) {
            dead_ends.push(dead_end);
        }
    }
    dead_ends.sort_by_key(|dead_end| dead_end.path.len());
    for dead_end in &dead_ends {
        dead_end.offer(board, found)?;
    }
    ControlFlow::Continue(())
}

/// What the search knows about one candidate. It is not cleared between suppositions.
#[derive(Clone, Copy, Default)]
struct Record {
    /// The last supposition that forced the candidate.
    forced_by: Option<Candidate>,
    /// The index in [`Search::forced`] of the single that last eliminated the candidate.
    eliminated_by: usize,
    /// The candidate follows from a supposition that met no dead end, so it will meet none itself.
    is_harmless: bool,
}

struct Search<'a> {
    start: &'a Candidates<'a>,
    /// A record for each candidate, by its key.
    records: Vec<Record>,
    /// The current supposition, and the singles that it has forced so far.
    forced: Vec<Forced>,
    /// A buffer for the rivals of one single.
    rivals: Vec<Candidate>,
}

impl Search<'_> {
    fn suppose(&mut self, supposition: Candidate) -> Option<DeadEnd> {
        let start = self.start;
        let record = &mut self.records[start.key(supposition)];
        if record.is_harmless {
            return None;
        }
        record.forced_by = Some(supposition);
        self.forced.clear();
        self.forced.push(Forced {
            candidate: supposition,
            reason: None,
        });

        let mut board = start.clone();
        let mut index = 0;
        while index < self.forced.len() {
            if let Some(impossible) = self.propagate(&mut board, index) {
                let path = self.path_to(impossible);
                return Some(DeadEnd { path, impossible });
            }
            index += 1;
        }
        for forced in &self.forced {
            self.records[start.key(forced.candidate)].is_harmless = true;
        }
        None
    }

    /// Eliminates the rivals of the single at `index`, and queues the new singles. Stops at a
    /// choice that is left with no option, and returns it.
    ///
    /// The single itself stays a candidate, so the choices that it settles keep an option.
    fn propagate(&mut self, board: &mut Candidates, index: usize) -> Option<Choice> {
        let supposition = self.forced[0].candidate;
        self.rivals.clear();
        // The rivals are a chain of iterators, which `for_each` runs faster than a loop does.
        board
            .rivals(self.forced[index].candidate)
            .for_each(|rival| self.rivals.push(rival));

        for &rival in &self.rivals {
            board.eliminate(rival);
            self.records[board.key(rival)].eliminated_by = index;

            let in_houses = board
                .houses_of(rival.cell)
                .map(|house| Choice::PlaceIn(house, rival.value));
            for choice in in_houses.chain([Choice::ValueFor(rival.cell)]) {
                let single = match choice.options_left(board) {
                    OptionsLeft::None => return Some(choice),
                    OptionsLeft::One(single) => single,
                    OptionsLeft::Several => continue,
                };
                let record = &mut self.records[board.key(single)];
                if record.forced_by != Some(supposition) {
                    record.forced_by = Some(supposition);
                    self.forced.push(Forced {
                        candidate: single,
                        reason: Some(choice),
                    });
                }
            }
        }
        None
    }

    /// The supposition and those of the singles that left `impossible` with no option.
    fn path_to(&self, impossible: Choice) -> Vec<Forced> {
        let cause_of = |option: Candidate| self.records[self.start.key(option)].eliminated_by;
        let mut is_needed: Vec<bool> = vec![false; self.forced.len()];
        is_needed[0] = true;
        for option in impossible.options(self.start) {
            is_needed[cause_of(option)] = true;
        }

        // A cause always comes before its effect, so one pass backwards finds them all.
        let mut path: Vec<Forced> = Vec::new();
        for (index, &forced) in self.forced.iter().enumerate().rev() {
            if is_needed[index] {
                path.push(forced);
                for alternative in forced.alternatives(self.start) {
                    is_needed[cause_of(alternative)] = true;
                }
            }
        }
        path.reverse();
        path
    }
}
