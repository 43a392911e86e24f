//! Supposes each candidate in turn, and follows it.
//!
//! What follows is a list of *events*: a single, or a choice whose remaining options all rule some
//! candidates out. The singles come first, breadth first, since they are the easiest to follow.
//! Each eliminated candidate remembers the event that eliminated it. Going back from a dead end
//! through those causes keeps only the events that it depends on.

use std::collections::VecDeque;
use std::rc::Rc;

use super::choice::Choice;
use crate::logic::Candidates;
use crate::logic::candidates::has_one_bit;
use crate::logic::ways::{SubjectId, WaySet, Ways};
use crate::puzzle::{Candidate, Value};

/// A subject with more ways than this is not followed.
pub(super) const MOST_WAYS: usize = 2000;
/// A cell or a house with more options left than this rarely rules anything out.
const MOST_OPTIONS_OF_LOCK: u32 = 4;

/// What is followed besides the singles and the subjects.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reach {
    Singles,
    Locks,
}

pub(super) struct DeadEnd {
    pub(super) supposition: Candidate,
    /// The supposition, and then the events that lead to the dead end.
    pub(super) path: Vec<Link>,
    /// The choice that is left with no option.
    pub(super) impossible: Choice,
    /// The options that it had to lose for that.
    pub(super) lost: Vec<Loss>,
}

/// An event that a dead end depends on.
pub(super) struct Link {
    pub(super) effect: Effect,
    /// The choice that the effect follows from. The supposition has none.
    pub(super) reason: Option<Choice>,
    /// The options that this choice had to lose first.
    pub(super) lost: Vec<Loss>,
}

pub(super) enum Effect {
    Single(Candidate),
    /// Only the candidates whose loss matters later are listed.
    Eliminates(Vec<Candidate>),
}

#[derive(Clone, Copy)]
pub(super) struct Loss {
    pub(super) option: Candidate,
    /// The single that ruled the option out. Otherwise an earlier link names the option itself.
    pub(super) to_single: Option<Candidate>,
}

/// The dead ends of a board, the shortest first.
pub(super) fn dead_ends(board: &Candidates, reach: Reach) -> Vec<DeadEnd> {
    let mut search = Search::new(board, reach);
    let mut found: Vec<DeadEnd> = Vec::new();
    for candidate in board.all() {
        if let Some(impossible) = search.suppose(candidate) {
            found.push(search.trace_back(candidate, impossible));
        }
    }
    found.sort_by_key(|dead_end| dead_end.path.len());
    found
}

#[derive(Clone, Copy)]
struct Event {
    /// `None` if the event only eliminates.
    single: Option<Candidate>,
    reason: Option<Choice>,
}

/// What the search knows about one candidate. It is not cleared between suppositions.
#[derive(Clone, Copy, Default)]
struct Record {
    /// The last supposition that forced the candidate.
    forced_by: Option<Candidate>,
    /// The index in [`Search::events`] of the event that last eliminated the candidate.
    eliminated_by: usize,
    /// The candidate follows from a supposition that met no dead end, so it will meet none itself.
    is_harmless: bool,
}

/// A subject that is followed.
struct Followed {
    id: SubjectId,
    ways: Rc<Ways>,
    /// The ways that the current supposition leaves.
    left: WaySet,
    /// The candidates that some way clashes with.
    touched: Vec<Candidate>,
    is_queued: bool,
}

struct Search<'a> {
    start: &'a Candidates<'a>,
    reach: Reach,
    /// The board under the current supposition. A single stays a candidate there, so that the
    /// choices which it settles keep an option.
    board: Candidates<'a>,
    /// A record for each candidate, by its key.
    records: Vec<Record>,
    /// Those with the fewest ways come first.
    followed: Vec<Followed>,
    /// For each cell, the indices in `followed` of its subjects.
    followed_by_cell: Vec<Vec<usize>>,
    /// The current supposition, and what has followed from it so far.
    events: Vec<Event>,
    /// The cells and houses that have lost an option, if locks are followed.
    narrowed: VecDeque<Choice>,
}

impl<'a> Search<'a> {
    fn new(start: &'a Candidates<'a>, reach: Reach) -> Self {
        let mut followed: Vec<Followed> = Vec::new();
        for id in 0..start.subjects().len() {
            if !start.subjects()[id].is_pair()
                && let Some(ways) = start.ways(id, MOST_WAYS)
            {
                followed.push(Followed {
                    id,
                    left: ways.all(),
                    touched: ways.touched(start).collect(),
                    ways,
                    is_queued: false,
                });
            }
        }
        followed.sort_by_key(|subject| subject.ways.count());

        let mut followed_by_cell: Vec<Vec<usize>> = vec![Vec::new(); start.rules().cell_count()];
        for (index, subject) in followed.iter().enumerate() {
            for cell in subject.ways.cells() {
                followed_by_cell[cell.index()].push(index);
            }
        }
        Self {
            start,
            reach,
            board: start.clone(),
            records: vec![Record::default(); start.key_count()],
            followed,
            followed_by_cell,
            events: Vec::new(),
            narrowed: VecDeque::new(),
        }
    }

    /// Follows `supposition`, and returns the choice that it leaves with no option, if any.
    fn suppose(&mut self, supposition: Candidate) -> Option<Choice> {
        let record = &mut self.records[self.start.key(supposition)];
        if record.is_harmless {
            return None;
        }
        record.forced_by = Some(supposition);
        self.board = self.start.clone();
        self.narrowed.clear();
        for subject in &mut self.followed {
            subject.ways.reset_to_all(&mut subject.left);
            subject.is_queued = false;
        }
        self.events.clear();
        self.events.push(Event {
            single: Some(supposition),
            reason: None,
        });

        if let Err(impossible) = self.follow_events() {
            return Some(impossible);
        }
        for single in self.events.iter().filter_map(|event| event.single) {
            self.records[self.start.key(single)].is_harmless = true;
        }
        None
    }

    fn follow_events(&mut self) -> Result<(), Choice> {
        let mut rivals: Vec<Candidate> = Vec::new();
        let mut next = 0;
        loop {
            if let Some(&event) = self.events.get(next) {
                if let Some(single) = event.single {
                    rivals.clear();
                    // The rivals are a chain of iterators, which `for_each` runs faster than a loop.
                    let found = self.board.rivals(single);
                    found.for_each(|rival| rivals.push(rival));
                    self.eliminate(&rivals, next)?;
                }
                next += 1;
            } else if let Some(index) = self.followed.iter().position(|one| one.is_queued) {
                self.follow_subject(index)?;
            } else if let Some(choice) = self.narrowed.pop_front() {
                let victims = self.board.common_rivals(&choice.options(&self.board));
                self.add_eliminating_event(choice, &victims)?;
            } else {
                return Ok(());
            }
        }
    }

    fn follow_subject(&mut self, index: usize) -> Result<(), Choice> {
        let subject = &mut self.followed[index];
        subject.is_queued = false;
        let choice = Choice::WayToFill(subject.id);
        if subject.left.is_empty() {
            return Err(choice);
        }
        let touched = subject.touched.iter().copied();
        let still_there = touched.filter(|&candidate| self.board.has(candidate));
        let victims = subject.ways.victims_among(still_there, &subject.left);
        self.add_eliminating_event(choice, &victims)
    }

    fn add_eliminating_event(
        &mut self,
        reason: Choice,
        victims: &[Candidate],
    ) -> Result<(), Choice> {
        if victims.is_empty() {
            return Ok(());
        }
        self.events.push(Event {
            single: None,
            reason: Some(reason),
        });
        self.eliminate(victims, self.events.len() - 1)
    }

    /// Eliminates the `victims` of an event, and queues what follows.
    fn eliminate(&mut self, victims: &[Candidate], event: usize) -> Result<(), Choice> {
        for &victim in victims {
            if !self.board.has(victim) {
                continue;
            }
            self.board.eliminate(victim);
            self.records[self.start.key(victim)].eliminated_by = event;

            for house in self.start.houses_of(victim.cell) {
                let places = self.board.place_bits(house, victim.value);
                self.look_at(Choice::PlaceIn(house, victim.value), places)?;
            }
            let values = self.board.values(victim.cell).bits();
            self.look_at(Choice::ValueFor(victim.cell), values)?;

            for &index in &self.followed_by_cell[victim.cell.index()] {
                let subject = &mut self.followed[index];
                subject.is_queued |= subject.ways.drop_going_with(victim, &mut subject.left);
            }
        }
        Ok(())
    }

    /// Looks at a cell or a house that has just lost an option. `options` has a bit for each that
    /// is left.
    #[inline]
    fn look_at(&mut self, choice: Choice, options: u64) -> Result<(), Choice> {
        if options == 0 {
            return Err(choice);
        }
        if has_one_bit(options) {
            self.force(choice, options.trailing_zeros() as usize);
        } else if self.reach == Reach::Locks
            && options.count_ones() <= MOST_OPTIONS_OF_LOCK
            && !self.narrowed.contains(&choice)
        {
            self.narrowed.push_back(choice);
        }
        Ok(())
    }

    /// Queues the last option of a cell or a house.
    fn force(&mut self, choice: Choice, option: usize) {
        let single = match choice {
            Choice::ValueFor(cell) => cell.with(Value::from_index(option)),
            Choice::PlaceIn(house, value) => {
                self.start.rules().houses()[house].cells[option].with(value)
            }
            Choice::WayToFill(_) => return,
        };
        let supposition = self.events[0].single;
        let record = &mut self.records[self.start.key(single)];
        if record.forced_by != supposition {
            record.forced_by = supposition;
            self.events.push(Event {
                single: Some(single),
                reason: Some(choice),
            });
        }
    }
}

// Going back from a dead end.
impl Search<'_> {
    /// The supposition and those of the events that left `impossible` with no option.
    fn trace_back(&self, supposition: Candidate, impossible: Choice) -> DeadEnd {
        // For each event, those of its victims that a later event needs gone.
        let mut needed: Vec<Vec<Candidate>> = vec![Vec::new(); self.events.len()];
        let lost = self.options_to_lose(impossible, &[], self.events.len());
        let lost = self.record_needs(lost, &mut needed);

        // A cause always comes before its effect, so one pass backwards finds them all.
        let mut path: Vec<Link> = Vec::new();
        for (index, event) in self.events.iter().enumerate().rev() {
            let mut victims = std::mem::take(&mut needed[index]);
            if victims.is_empty() && index > 0 {
                continue;
            }
            victims.sort_unstable();
            victims.dedup();
            let options = match (event.reason, event.single) {
                (None, _) => Vec::new(),
                (Some(choice), Some(single)) => {
                    let mut others = choice.options(self.start);
                    others.retain(|&option| option != single);
                    others
                }
                (Some(choice), None) => self.options_to_lose(choice, &victims, index),
            };
            path.push(Link {
                effect: match event.single {
                    Some(single) => Effect::Single(single),
                    None => Effect::Eliminates(victims),
                },
                reason: event.reason,
                lost: self.record_needs(options, &mut needed),
            });
        }
        path.reverse();
        DeadEnd {
            supposition,
            path,
            impossible,
            lost,
        }
    }

    fn cause_of(&self, option: Candidate) -> usize {
        self.records[self.start.key(option)].eliminated_by
    }

    fn record_needs(&self, options: Vec<Candidate>, needed: &mut [Vec<Candidate>]) -> Vec<Loss> {
        let mut losses: Vec<Loss> = Vec::new();
        for option in options {
            let cause = self.cause_of(option);
            needed[cause].push(option);
            losses.push(Loss {
                option,
                to_single: self.events[cause].single,
            });
        }
        losses
    }

    /// The options that `choice` had to lose, before the event `before`, to rule out `victims`.
    /// With no victims, those that it had to lose to be impossible.
    fn options_to_lose(
        &self,
        choice: Choice,
        victims: &[Candidate],
        before: usize,
    ) -> Vec<Candidate> {
        let mut gone = choice.options(self.start);
        gone.retain(|&option| !self.board.has(option) && self.cause_of(option) < before);
        let subject = self
            .followed
            .iter()
            .find(|subject| choice == Choice::WayToFill(subject.id));
        match subject {
            Some(subject) => self.fewest_causes(&subject.ways, victims, gone),
            None if victims.is_empty() => gone,
            None => {
                let rules_out_all = |option: Candidate| {
                    let mut victims = victims.iter();
                    victims.all(|&victim| self.start.are_rivals(option, victim))
                };
                gone.retain(|&option| !rules_out_all(option));
                gone
            }
        }
    }

    /// Picks from the candidates that are `gone` enough to end every way that the `victims` go with.
    /// It keeps those of the earliest events, which have the shortest paths.
    fn fewest_causes(
        &self,
        ways: &Ways,
        victims: &[Candidate],
        mut gone: Vec<Candidate>,
    ) -> Vec<Candidate> {
        let to_end = if victims.is_empty() {
            ways.all()
        } else {
            ways.going_with(victims.iter().copied())
        };
        gone.sort_by_key(|&option| self.cause_of(option));
        for index in (0..gone.len()).rev() {
            let option = gone.remove(index);
            if !to_end.is_subset(&ways.going_with(gone.iter().copied())) {
                gone.insert(index, option);
            }
        }
        gone.sort_unstable();
        gone
    }
}
