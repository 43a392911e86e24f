//! How DPLL picks the next literal. Ties go to the earliest literal and the seed is fixed, so every
//! run repeats.

use std::cmp::{Ordering, Reverse};

use rand::seq::IteratorRandom;

use super::assignment::{Assignment, OpenClause, literal_index};
use super::formula::{Literal, variable_index};
use crate::random::{self, Random};

/// The `k` in the score of MOMS.
const MOMS_EXPONENT: u32 = 2;
/// Each conflict makes all earlier activity count this much less.
const ACTIVITY_DECAY: f64 = 0.95;
/// Beyond this, the bump and all activities are scaled down so that they cannot overflow.
const LARGEST_BUMP: f64 = 1e100;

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
    /// For MOMS: how many of the shortest clauses hold each literal. All counts are 0 between
    /// calls.
    counts: Vec<u64>,
    /// For VSIDS: how much part each variable has had in conflicts.
    activities: Vec<f64>,
    /// What the next conflict adds to the activity of its variables.
    bump: f64,
}

impl Brancher {
    pub(super) fn new(branch: Branch, variable_count: usize) -> Self {
        Self {
            branch,
            random: random::fixed(),
            counts: vec![0; 2 * variable_count],
            activities: vec![0.0; variable_count],
            bump: 1.0,
        }
    }

    /// Returns the literal to decide next, or `None` if every clause is satisfied.
    pub(super) fn choose(&mut self, assignment: &Assignment) -> Option<Literal> {
        if assignment.satisfies_all_clauses() {
            return None;
        }
        match self.branch {
            Branch::First => {
                let clause = assignment.open_clauses().next()?;
                assignment.free_literals(clause.index).next()
            }
            Branch::Random => assignment.open_literals().choose(&mut self.random),
            Branch::Frequency => most_frequent(assignment, assignment.open_literals()),
            Branch::Shortest => {
                let clause = shortest_open_clause(assignment)?;
                most_frequent(assignment, assignment.free_literals(clause.index))
            }
            Branch::Moms => self.choose_by_moms(assignment),
            Branch::Vsids => self.choose_by_vsids(assignment),
        }
    }

    /// Uses Freeman's score, `(f(x) + f(-x)) * 2^k + f(x) * f(-x)`, where `f` counts a literal in
    /// the shortest clauses. Of the two literals of a variable, the more frequent wins.
    fn choose_by_moms(&mut self, assignment: &Assignment) -> Option<Literal> {
        let shortest = shortest_open_clause(assignment)?;
        for clause in assignment.open_clauses() {
            if clause.free_count == shortest.free_count {
                for literal in assignment.free_literals(clause.index) {
                    self.counts[literal_index(literal)] += 1;
                }
            }
        }
        // `max_by_key` keeps the last of a tie, so the literals go in reversed.
        let best = assignment.open_literals().rev().max_by_key(|&literal| {
            let count = self.counts[literal_index(literal)];
            let opposite_count = self.counts[literal_index(-literal)];
            let score = ((count + opposite_count) << MOMS_EXPONENT) + count * opposite_count;
            (score, count)
        });
        self.counts.fill(0);
        best
    }

    fn choose_by_vsids(&self, assignment: &Assignment) -> Option<Literal> {
        // `max_by` keeps the last of a tie, so the literals go in reversed.
        assignment.open_literals().rev().max_by(|&a, &b| {
            let by_frequency = assignment.frequency(a).cmp(&assignment.frequency(b));
            self.compare_activities(a, b).then(by_frequency)
        })
    }

    fn compare_activities(&self, a: Literal, b: Literal) -> Ordering {
        self.activities[variable_index(a)].total_cmp(&self.activities[variable_index(b)])
    }

    pub(super) fn note_conflict(&mut self, false_clause: &[Literal]) {
        for &literal in false_clause {
            self.activities[variable_index(literal)] += self.bump;
        }
        // Growing the bump has the same effect as fading every older activity.
        self.bump /= ACTIVITY_DECAY;
        if self.bump > LARGEST_BUMP {
            for activity in &mut self.activities {
                *activity /= LARGEST_BUMP;
            }
            self.bump /= LARGEST_BUMP;
        }
    }
}

fn shortest_open_clause(assignment: &Assignment) -> Option<OpenClause> {
    assignment
        .open_clauses()
        .min_by_key(|clause| clause.free_count)
}

fn most_frequent(
    assignment: &Assignment,
    literals: impl Iterator<Item = Literal>,
) -> Option<Literal> {
    // Unlike `max_by_key`, `min_by_key` keeps the first of a tie.
    literals.min_by_key(|&literal| Reverse(assignment.frequency(literal)))
}
