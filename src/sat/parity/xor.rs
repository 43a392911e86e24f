//! XOR constraints, and how to find them among clauses.
//!
//! An XOR of `k` variables is written as the `2^(k-1)` clauses over those variables that each forbid
//! one assignment with the wrong parity. So the clauses are grouped by their variables, and a group
//! that has all the sign patterns of one parity is an XOR.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::sat::formula::{Formula, Literal, variable_index};

/// A longer XOR would take over 128 clauses, and encoders cut it into pieces instead.
const LONGEST_XOR: usize = 8;
/// Any formula may have units and equivalences. Only a longer XOR makes elimination worth a try.
const SHORTEST_TELLING_XOR: usize = 3;

/// A variable, counted from 0.
pub(super) type Variable = usize;

/// An odd or an even number of some variables is true.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Xor {
    /// Sorted, and each once.
    pub(super) variables: Vec<Variable>,
    pub(super) is_odd: bool,
}

impl Xor {
    pub(super) fn has(&self, variable: Variable) -> bool {
        self.variables.binary_search(&variable).is_ok()
    }

    /// The sum of two constraints, in which the variables that both have cancel out.
    pub(super) fn plus(&self, other: &Self) -> Self {
        let mut both: Vec<Variable> = [&self.variables[..], &other.variables].concat();
        // The stable sort merges two sorted runs in linear time.
        both.sort();
        let mut variables: Vec<Variable> = Vec::with_capacity(both.len());
        for variable in both {
            if variables.last() == Some(&variable) {
                variables.pop();
            } else {
                variables.push(variable);
            }
        }
        Self {
            variables,
            is_odd: self.is_odd != other.is_odd,
        }
    }

    /// The clauses that say the same.
    pub(super) fn clauses(&self) -> Vec<Vec<Literal>> {
        let mut clauses: Vec<Vec<Literal>> = Vec::new();
        for negated in 0..1_usize << self.variables.len() {
            if forbids_odd(negated) != self.is_odd {
                let literal = |(index, &variable): (usize, &Variable)| {
                    let positive = variable as Literal + 1;
                    if (negated >> index) & 1 == 1 {
                        -positive
                    } else {
                        positive
                    }
                };
                clauses.push(self.variables.iter().enumerate().map(literal).collect());
            }
        }
        clauses
    }
}

/// A clause forbids the one assignment in which just its negated variables are true. `negated` has a
/// bit for each of those.
fn forbids_odd(negated: usize) -> bool {
    negated.count_ones() % 2 == 1
}

/// The XOR constraints of a formula.
pub(super) struct Found {
    pub(super) xors: Vec<Xor>,
    /// For each clause, whether it is part of one.
    is_part: Vec<bool>,
}

/// `None` if the formula has no XOR of three or more variables.
pub(super) fn find_xors(formula: &Formula) -> Option<Found> {
    let mut found = Found {
        xors: Vec::new(),
        is_part: vec![false; formula.clause_count()],
    };
    found.add_of_lengths(formula, SHORTEST_TELLING_XOR, LONGEST_XOR);
    if found.xors.is_empty() {
        return None;
    }
    found.add_of_lengths(formula, 1, SHORTEST_TELLING_XOR - 1);
    Some(found)
}

/// A clause, as a member of the group with its variables.
struct Member {
    index: usize,
    negated: usize,
}

impl Found {
    /// The clauses of `formula` that are part of no XOR.
    pub(super) fn other_clauses<'f>(
        &self,
        formula: &'f Formula,
    ) -> impl Iterator<Item = &'f [Literal]> {
        let others = (0..formula.clause_count()).filter(|&index| !self.is_part[index]);
        others.map(|index| formula.clause(index))
    }

    fn add_of_lengths(&mut self, formula: &Formula, shortest: usize, longest: usize) {
        let has_length = |clause: &[Literal]| (shortest..=longest).contains(&clause.len());
        // Counting by a hash is far cheaper than grouping, and leaves few clauses to group.
        let mut counts: FxHashMap<u64, usize> = FxHashMap::default();
        for clause in formula.clauses().filter(|clause| has_length(clause)) {
            *counts.entry(hash_of_variables(clause)).or_default() += 1;
        }

        let mut groups: BTreeMap<Vec<Variable>, Vec<Member>> = BTreeMap::new();
        for (index, clause) in formula.clauses().enumerate() {
            if has_length(clause) && counts[&hash_of_variables(clause)] >= 1 << (clause.len() - 1) {
                let mut sorted = clause.to_vec();
                sorted.sort_unstable_by_key(|literal| literal.abs());
                let mut negated = 0;
                for (position, &literal) in sorted.iter().enumerate() {
                    negated |= usize::from(literal < 0) << position;
                }
                let variables = sorted.into_iter().map(variable_index).collect();
                groups
                    .entry(variables)
                    .or_default()
                    .push(Member { index, negated });
            }
        }
        for (variables, members) in groups {
            if variables.windows(2).all(|pair| pair[0] != pair[1]) {
                self.add_if_whole(&variables, &members, true);
                self.add_if_whole(&variables, &members, false);
            }
        }
    }

    /// Adds the XOR of this parity, if all its clauses are among the `members`.
    fn add_if_whole(&mut self, variables: &[Variable], members: &[Member], is_odd: bool) {
        let parts = || {
            members
                .iter()
                .filter(|member| forbids_odd(member.negated) != is_odd)
        };
        let mut patterns: Vec<usize> = parts().map(|member| member.negated).collect();
        patterns.sort_unstable();
        patterns.dedup();
        if patterns.len() < 1 << (variables.len() - 1) {
            return;
        }
        for member in parts() {
            self.is_part[member.index] = true;
        }
        self.xors.push(Xor {
            variables: variables.to_vec(),
            is_odd,
        });
    }
}

/// A hash that the order and the signs of the literals do not change.
fn hash_of_variables(clause: &[Literal]) -> u64 {
    const GOLDEN_RATIO: u64 = 0x9E37_79B9_7F4A_7C15;
    let mut hash: u64 = 0;
    for literal in clause {
        let mixed = u64::from(literal.unsigned_abs()).wrapping_mul(GOLDEN_RATIO);
        hash = hash.wrapping_add((mixed ^ (mixed >> 29)).wrapping_mul(GOLDEN_RATIO));
    }
    hash
}
