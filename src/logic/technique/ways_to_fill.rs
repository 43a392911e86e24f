//! Ways to fill: a line, a run of dots or a sum can be filled in only so many ways, and whatever
//! clashes with all of them is out.
//!
//! A step is offered only if a person can check it, by one of three arguments: a short list of the
//! ways, a short list of the sets of values that they use, or a trial that soon comes to a dead end.

use std::collections::BTreeSet;
use std::ops::ControlFlow;

use crate::logic::clash_words::{plainest_victims, why_ruled_out};
use crate::logic::collector::Collector;
use crate::logic::reach::Reach;
use crate::logic::ways::{Origin, Subject, Trial, TrialLimits, Ways, words};
use crate::logic::words::{all_candidates, one_of};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::{Candidate, Value, ValueSet};

/// The text of a step has at most this many trials, and so the step at most this many victims.
const MOST_TRIALS: usize = 3;

/// How much a form asks of the player.
#[derive(Clone, Copy)]
struct Effort {
    /// A subject with more ways is not looked at.
    most_ways: usize,
    /// The longest list of ways, or of sets of values.
    most_listed: usize,
    trial: TrialLimits,
}

const AT_A_GLANCE: Effort = Effort {
    most_ways: 720,
    most_listed: 6,
    trial: TrialLimits {
        most_cells: 3,
        most_choices: 3,
    },
};

const WITH_CARE: Effort = Effort {
    most_ways: 6000,
    most_listed: 10,
    trial: TrialLimits {
        most_cells: 6,
        most_choices: 10,
    },
};

pub(super) fn of_one_feature(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, AT_A_GLANCE, |subject| {
        matches!(subject.origin, Origin::Feature(_)) && !subject.is_cage()
    })
}

pub(super) fn of_short_runs(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, AT_A_GLANCE, |subject| {
        subject.origin == Origin::Run && subject.cells.len() == 3
    })
}

pub(super) fn of_anything(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, WITH_CARE, |subject| !subject.is_pair())
}

/// Two features at once are an overlap.
pub(super) fn of_pairs(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, WITH_CARE, Subject::is_pair)
}

fn find(
    board: &Candidates,
    found: &mut Collector,
    effort: Effort,
    is_wanted: impl Fn(&Subject) -> bool,
) -> ControlFlow<()> {
    for (id, subject) in board.subjects().iter().enumerate() {
        if is_wanted(subject)
            && let Some(ways) = board.ways(id, effort.most_ways)
        {
            let victims = ways.victims(board, &ways.all());
            if !victims.is_empty() {
                let finding = Finding {
                    board,
                    subject,
                    ways: &ways,
                    victims,
                };
                finding.offer(found, effort)?;
            }
        }
    }
    ControlFlow::Continue(())
}

/// The candidates that go with no way of one subject.
struct Finding<'a> {
    board: &'a Candidates<'a>,
    subject: &'a Subject,
    ways: &'a Ways,
    victims: Vec<Candidate>,
}

impl Finding<'_> {
    /// Offers a step by the simplest argument that there is for any of the victims.
    fn offer(&self, found: &mut Collector, effort: Effort) -> ControlFlow<()> {
        let ways = self.ways;
        if ways.count() <= effort.most_listed {
            return self.offer_by_listing(found);
        }
        let sets = words::value_sets(ways, &ways.all());
        if sets.len() <= effort.most_listed {
            let in_words = || words::sets_listed(self.board.rules(), ways.cells(), &sets) + ".";
            let unused = self.victims_in_no_set(&sets);
            if !unused.is_empty() {
                return self.offer_by(found, unused, in_words);
            }
            if let Some(places) = self.value_always_held() {
                return self.offer_held_value(found, &places, in_words);
            }
        }

        let mut trials = Trial::of_each(self.board, self.subject, &self.victims, effort.trial);
        trials.truncate(MOST_TRIALS);
        let victims: Vec<Candidate> = trials.iter().map(Trial::supposed).collect();
        self.offer_by(found, victims, || self.trials_in_words(trials))
    }

    /// The extremes of a sum are the plainest reason, where they rule a candidate out.
    fn trials_in_words(&self, trials: Vec<Trial>) -> String {
        let mut sentences: Vec<String> = Vec::new();
        let mut others: Vec<Trial> = Vec::new();
        for trial in trials {
            let by_extremes = self.subject.sums.iter().find_map(|sum| {
                Reach::new(self.board, sum)
                    .why_missed(&[trial.supposed()])
                    .pop()
            });
            match by_extremes {
                Some(sentence) => sentences.push(sentence),
                None => others.push(trial),
            }
        }
        sentences.extend(Trial::sentences(self.board.rules(), &others));
        sentences.join(" ")
    }

    /// The subject's own candidates go first. What the list then rules out elsewhere is another step.
    fn offer_by_listing(&self, found: &mut Collector) -> ControlFlow<()> {
        let rules = self.board.rules();
        let in_words = || words::listed(rules, self.ways, &self.ways.all()) + ".";
        let mut own = self.victims.clone();
        own.retain(|victim| self.ways.cells().contains(&victim.cell));
        if !own.is_empty() {
            return self.offer_by(found, own, in_words);
        }
        if let Some(places) = self.value_always_held() {
            return self.offer_held_value(found, &places, in_words);
        }
        self.offer_by(found, self.victims.clone(), || {
            let victims = all_candidates(rules, &self.victims);
            format!("{} Each of those rules out {victims}.", in_words())
        })
    }

    /// `list` gives the ways or their sets, each of which has a value in one of its `places`.
    fn offer_held_value(
        &self,
        found: &mut Collector,
        places: &[Candidate],
        list: impl FnOnce() -> String,
    ) -> ControlFlow<()> {
        let rules = self.board.rules();
        let victims = plainest_victims(rules, places, self.board.common_rivals(places));
        self.offer_by(found, victims.clone(), || {
            let cells = one_of(rules, places.iter().map(|place| place.cell));
            let value = places[0].value;
            let clash = why_ruled_out(rules, places, &victims);
            format!("{} That always puts {value} in {cells}. {clash}", list())
        })
    }

    fn offer_by(
        &self,
        found: &mut Collector,
        victims: Vec<Candidate>,
        argument: impl FnOnce() -> String,
    ) -> ControlFlow<()> {
        let technique = if self.subject.is_pair() {
            Technique::Overlap
        } else {
            Technique::WaysToFill
        };
        let step = Step::eliminating(technique, victims);
        found.offer(step.about(self.board, self.subject), || {
            let rule = words::rule(self.board.rules(), self.subject);
            format!("{rule} {}", argument())
        })
    }

    /// The subject's own candidates whose value no set has.
    fn victims_in_no_set(&self, sets: &BTreeSet<Vec<Value>>) -> Vec<Candidate> {
        let used: ValueSet = sets.iter().flatten().copied().collect();
        let mut victims = self.victims.clone();
        victims.retain(|victim| {
            self.ways.cells().contains(&victim.cell) && !used.contains(victim.value)
        });
        victims
    }

    /// The places of a value that every way has, if they rule anything out.
    fn value_always_held(&self) -> Option<Vec<Candidate>> {
        let board = self.board;
        let all = self.ways.all();
        for value in board.rules().values().iter() {
            let cells = self.ways.cells().iter().copied();
            let places: Vec<Candidate> = board.places_among(cells, value).collect();
            let is_always_held = self.ways.going_with(places.iter().copied()) == all;
            if is_always_held && !board.common_rivals(&places).is_empty() {
                return Some(places);
            }
        }
        None
    }
}
