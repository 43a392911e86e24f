//! A small clause-learning search that also propagates through a [`Matrix`] of XOR constraints.
//!
//! varisat has no way to add a propagator, which is why this exists. It is the textbook algorithm:
//! two watched literals, learning at the first unique implication point, VSIDS with saved phases,
//! and restarts. A value that the matrix implies comes with a clause as its reason, so learning
//! needs to know nothing of XOR.

use super::activity::Activity;
use super::lit::Lit;
use super::matrix::Matrix;
use super::xor::Variable;
use crate::limit::{Meter, Stopped, Work};
use crate::sat::formula::Literal;

/// The search restarts after this many conflicts, times the next term of the Luby sequence.
const RESTART_UNIT: usize = 100;
/// How many learnt clauses are kept at first, and how many more after each clean-up.
const FIRST_LEARNT_LIMIT: usize = 2000;
const LEARNT_LIMIT_GROWTH: usize = 10;
/// The work of one conflict, besides that on the matrix.
const WORK_PER_CONFLICT: Work = 10_000;

type ClauseId = usize;

struct Clause {
    /// The first two are watched.
    lits: Vec<Lit>,
    /// How many decision levels a learnt clause had when it was learnt. A given one has 0.
    glue: usize,
}

#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    /// A literal of the clause. While it is true, the clause need not be looked at.
    blocker: Lit,
}

/// Why a variable has its value. The implied literal is the first of its clause.
enum Reason {
    Decision,
    Clause(ClauseId),
    Matrix(Vec<Lit>),
}

pub(super) struct Search {
    clauses: Vec<Clause>,
    /// For each literal, the clauses that watch it.
    watches: Vec<Vec<Watch>>,
    matrix: Matrix,
    /// For each literal, whether it is true.
    is_true: Vec<bool>,
    levels: Vec<usize>,
    reasons: Vec<Reason>,
    /// The value that each variable had last.
    phases: Vec<bool>,
    activity: Activity,
    trail: Vec<Lit>,
    /// Where each decision stands in the trail.
    decisions: Vec<usize>,
    /// How much of the trail has been propagated.
    propagated: usize,
    is_seen: Vec<bool>,
    is_refuted: bool,
    most_clauses: usize,
}

impl Search {
    pub(super) fn new(matrix: Matrix, variable_count: usize) -> Self {
        let mut activity = Activity::new(variable_count);
        for &variable in matrix.variables() {
            activity.insert(variable);
        }
        Self {
            clauses: Vec::new(),
            watches: vec![Vec::new(); 2 * variable_count],
            matrix,
            is_true: vec![false; 2 * variable_count],
            levels: vec![0; variable_count],
            reasons: (0..variable_count).map(|_| Reason::Decision).collect(),
            phases: vec![false; variable_count],
            activity,
            trail: Vec::new(),
            decisions: Vec::new(),
            propagated: 0,
            is_seen: vec![false; variable_count],
            is_refuted: false,
            most_clauses: 0,
        }
    }

    pub(super) fn add_clause(&mut self, clause: &[Literal]) {
        let mut lits: Vec<Lit> = clause.iter().copied().map(Lit::from_dimacs).collect();
        lits.sort_unstable();
        lits.dedup();
        for lit in &lits {
            self.activity.insert(lit.variable());
        }
        match lits[..] {
            [] => self.is_refuted = true,
            [unit] if self.holds(!unit) => self.is_refuted = true,
            [unit] if self.holds(unit) => {}
            [unit] => self.assign(unit, Reason::Decision),
            _ => {
                self.store(Clause { lits, glue: 0 });
            }
        }
    }

    /// A value for every variable, or `None` if there is no solution.
    pub(super) fn solve(mut self, meter: &mut Meter) -> Result<Option<Vec<bool>>, Stopped> {
        self.most_clauses = self.clauses.len() + FIRST_LEARNT_LIMIT;
        let mut restarts: usize = 0;
        let mut conflicts_left = RESTART_UNIT;
        while !self.is_refuted {
            if let Some(conflict) = self.propagate() {
                meter.spend(WORK_PER_CONFLICT)?;
                self.learn_from(conflict);
                conflicts_left = conflicts_left.saturating_sub(1);
            } else if conflicts_left == 0 {
                restarts += 1;
                conflicts_left = RESTART_UNIT * luby(restarts + 1);
                self.backtrack_to(0);
                self.forget_clauses();
            } else if !self.decide() {
                let variables = 0..self.levels.len();
                return Ok(Some(
                    variables
                        .map(|one| self.holds(Lit::new(one, true)))
                        .collect(),
                ));
            }
            meter.spend(self.matrix.word_count() as Work)?;
        }
        Ok(None)
    }

    #[inline]
    fn holds(&self, lit: Lit) -> bool {
        self.is_true[lit.index()]
    }

    #[inline]
    fn assign(&mut self, lit: Lit, reason: Reason) {
        self.is_true[lit.index()] = true;
        self.levels[lit.variable()] = self.decisions.len();
        self.reasons[lit.variable()] = reason;
        self.trail.push(lit);
        self.matrix.assign(lit);
    }

    /// Returns false if every variable has a value.
    fn decide(&mut self) -> bool {
        while let Some(variable) = self.activity.pop() {
            let lit = Lit::new(variable, self.phases[variable]);
            if !self.holds(lit) && !self.holds(!lit) {
                self.decisions.push(self.trail.len());
                self.assign(lit, Reason::Decision);
                return true;
            }
        }
        false
    }

    fn backtrack_to(&mut self, level: usize) {
        let Some(&length) = self.decisions.get(level) else {
            return;
        };
        for lit in self.trail.drain(length..) {
            self.is_true[lit.index()] = false;
            self.phases[lit.variable()] = lit.is_positive();
            self.activity.insert(lit.variable());
            self.matrix.unassign(lit.variable());
        }
        self.decisions.truncate(level);
        self.propagated = length;
    }

    fn store(&mut self, clause: Clause) -> ClauseId {
        let id = self.clauses.len();
        for [watched, blocker] in [[0, 1], [1, 0]] {
            self.watches[clause.lits[watched].index()].push(Watch {
                clause: id as u32,
                blocker: clause.lits[blocker],
            });
        }
        self.clauses.push(clause);
        id
    }

    /// Drops the half of the learnt clauses with the most glue, if there are too many. No decision
    /// may be in force.
    fn forget_clauses(&mut self) {
        if self.clauses.len() < self.most_clauses {
            return;
        }
        let mut clauses = std::mem::take(&mut self.clauses);
        clauses.sort_by_key(|clause| clause.glue);
        let given = clauses.partition_point(|clause| clause.glue == 0);
        clauses.truncate(given + (clauses.len() - given) / 2);
        for watches in &mut self.watches {
            watches.clear();
        }
        for clause in clauses {
            self.store(clause);
        }
        self.most_clauses += LEARNT_LIMIT_GROWTH;
    }
}

// Propagation.
impl Search {
    /// Assigns all that follows. Returns a clause whose literals are all false, if there is one.
    fn propagate(&mut self) -> Option<Vec<Lit>> {
        loop {
            while let Some(&lit) = self.trail.get(self.propagated) {
                self.propagated += 1;
                if let Some(conflict) = self.visit_watches(!lit) {
                    return Some(self.clauses[conflict].lits.clone());
                }
            }
            let implied = self.matrix.propagate();
            if implied.is_empty() {
                return None;
            }
            for clause in implied {
                match clause.first() {
                    Some(&lit) if !self.holds(!lit) => self.assign(lit, Reason::Matrix(clause)),
                    _ => return Some(clause),
                }
            }
        }
    }

    /// Moves the watches off `falsified`, and assigns the last literal of each clause that has no
    /// other.
    #[inline]
    fn visit_watches(&mut self, falsified: Lit) -> Option<ClauseId> {
        let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
        let mut conflict: Option<ClauseId> = None;
        let mut index = 0;
        while index < watches.len() && conflict.is_none() {
            let watch = watches[index];
            if self.holds(watch.blocker) {
                index += 1;
                continue;
            }
            let id = watch.clause as ClauseId;
            let lits = &mut self.clauses[id].lits;
            if lits[0] == falsified {
                lits.swap(0, 1);
            }
            let other = lits[0];
            watches[index].blocker = other;
            if self.is_true[other.index()] {
                index += 1;
            } else if let Some(free) =
                (2..lits.len()).find(|&at| !self.is_true[(!lits[at]).index()])
            {
                lits.swap(1, free);
                self.watches[lits[1].index()].push(watches.swap_remove(index));
            } else if self.holds(!other) {
                conflict = Some(id);
            } else {
                self.assign(other, Reason::Clause(id));
                index += 1;
            }
        }
        self.watches[falsified.index()] = watches;
        conflict
    }
}

// Learning.
impl Search {
    fn learn_from(&mut self, conflict: Vec<Lit>) {
        if self.decisions.is_empty() {
            self.is_refuted = true;
            return;
        }
        let mut lits = self.analyse(&conflict);
        lits[1..].sort_unstable_by_key(|lit| std::cmp::Reverse(self.levels[lit.variable()]));
        let level_of = |lit: &Lit| self.levels[lit.variable()];
        let glue = lits.chunk_by(|a, b| level_of(a) == level_of(b)).count();
        let asserted = lits[0];
        self.backtrack_to(lits.get(1).map_or(0, level_of));
        let reason = match lits.len() {
            1 => Reason::Decision,
            _ => Reason::Clause(self.store(Clause { lits, glue })),
        };
        self.assign(asserted, reason);
        self.activity.end_conflict();
    }

    /// The false literals that made `variable` take its value. A decision has none.
    fn causes_of(&self, variable: Variable) -> &[Lit] {
        match &self.reasons[variable] {
            Reason::Decision => &[],
            Reason::Clause(id) => &self.clauses[*id].lits[1..],
            Reason::Matrix(clause) => &clause[1..],
        }
    }

    /// Replaces the literals of the last level by their causes, until one is left. That one comes
    /// first in the clause that is returned.
    fn analyse(&mut self, conflict: &[Lit]) -> Vec<Lit> {
        let mut earlier: Vec<Lit> = Vec::new();
        let mut open_count: usize = 0;
        let mut position = self.trail.len();
        let mut causes: Vec<Lit> = conflict.to_vec();
        let last = loop {
            for &lit in &causes {
                let variable = lit.variable();
                if self.levels[variable] > 0
                    && !std::mem::replace(&mut self.is_seen[variable], true)
                {
                    self.activity.bump(variable);
                    if self.levels[variable] == self.decisions.len() {
                        open_count += 1;
                    } else {
                        earlier.push(lit);
                    }
                }
            }
            position -= 1;
            while !self.is_seen[self.trail[position].variable()] {
                position -= 1;
            }
            let latest = self.trail[position];
            self.is_seen[latest.variable()] = false;
            open_count -= 1;
            if open_count == 0 {
                break latest;
            }
            causes.clear();
            causes.extend(self.causes_of(latest.variable()));
        };

        let mut learnt: Vec<Lit> = vec![!last];
        learnt.extend(
            earlier
                .iter()
                .filter(|lit| !self.is_implied_by_seen(lit.variable())),
        );
        for lit in earlier {
            self.is_seen[lit.variable()] = false;
        }
        learnt
    }

    /// Whether all the causes of `variable` are in the clause already, so that it can be left out.
    fn is_implied_by_seen(&self, variable: Variable) -> bool {
        let is_known = |lit: &Lit| self.is_seen[lit.variable()] || self.levels[lit.variable()] == 0;
        let causes = self.causes_of(variable);
        !causes.is_empty() && causes.iter().all(is_known)
    }
}

/// The term of the sequence 1, 1, 2, 1, 1, 2, 4, ... at `position`, counted from 1.
fn luby(position: usize) -> usize {
    let next_power = (position + 1).next_power_of_two();
    if position + 1 == next_power {
        next_power / 2
    } else {
        luby(position + 1 - next_power / 2)
    }
}
