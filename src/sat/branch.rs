//! How DPLL picks the next literal. Ties go to the earliest, so every run repeats.

use rand::seq::IteratorRandom;

use super::assignment::{Assignment, code};
use super::formula::{Literal, variable_index};
use crate::random::{self, Random};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Branch {
    /// The first free literal of the first open clause
    First,
    /// Any literal of an open clause
    Random,
    /// The literal in most open clauses
    Frequency,
    /// The most frequent literal of a shortest clause
    Shortest,
    /// Maximum occurrences in clauses of minimum size
    #[default]
    Moms,
    /// The variable most active in recent conflicts
    Vsids,
}

pub(super) struct Brancher {
    branch: Branch,
    random: Random,
    /// Scratch for MOMS, one count a literal; all 0 between calls.
    counts: Vec<u64>,
    activity: Vec<f64>,
    bump: f64,
}

impl Brancher {
    pub(super) fn new(branch: Branch, variables: usize) -> Self {
        Self {
            branch,
            random: random::stream(0, 0),
            counts: vec![0; 2 * variables],
            activity: vec![0.0; variables],
            bump: 1.0,
        }
    }

    pub(super) fn choose(&mut self, state: &Assignment) -> Option<Literal> {
        let shortest = || state.open_clauses().min_by_key(|&(_, free)| free);
        let rarity = |literal: &Literal| std::cmp::Reverse(state.frequency(*literal));
        match self.branch {
            Branch::First => state.free_literals(state.open_clauses().next()?.0).next(),
            Branch::Random => state.live_literals().choose(&mut self.random),
            Branch::Frequency => state.live_literals().min_by_key(rarity),
            Branch::Shortest => state.free_literals(shortest()?.0).min_by_key(rarity),
            Branch::Moms => self.moms(state, shortest()?.1),
            Branch::Vsids => state.live_literals().rev().max_by(|&a, &b| {
                let activity = |literal| self.activity[variable_index(literal)];
                activity(a)
                    .total_cmp(&activity(b))
                    .then(state.frequency(a).cmp(&state.frequency(b)))
            }),
        }
    }

    /// Freeman's score: `(f(x) + f(-x)) * 2^k + f(x) * f(-x)`, with `f` counted in the shortest clauses.
    fn moms(&mut self, state: &Assignment, length: u32) -> Option<Literal> {
        const K: u32 = 2;
        for (clause, _) in state.open_clauses().filter(|&(_, free)| free == length) {
            state
                .free_literals(clause)
                .for_each(|literal| self.counts[code(literal)] += 1);
        }
        let best = state.live_literals().rev().max_by_key(|&literal| {
            let (with, against) = (self.counts[code(literal)], self.counts[code(-literal)]);
            (((with + against) << K) + with * against, with)
        });
        self.counts.fill(0);
        best
    }

    pub(super) fn note_conflict(&mut self, clause: &[Literal]) {
        const DECAY: f64 = 0.95;
        const TOO_LARGE: f64 = 1e100;
        clause
            .iter()
            .for_each(|&literal| self.activity[variable_index(literal)] += self.bump);
        // Growing the bump is the same as fading every older activity.
        self.bump /= DECAY;
        if self.bump > TOO_LARGE {
            self.activity
                .iter_mut()
                .chain([&mut self.bump])
                .for_each(|activity| *activity /= TOO_LARGE);
        }
    }
}
