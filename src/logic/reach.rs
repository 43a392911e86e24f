//! The least and the most that the cells of a sum can make, given that cells which see each other
//! differ. Three cells of one row make at least 1 + 2 + 3, and not 1 + 1 + 1.

use super::Candidates;
use super::sum_words::{MOST_TERMS_NAMED, addition};
use crate::puzzle::{Candidate, Cell, Rulebook, Sum, Term, Value, ValueSet};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extreme {
    Least,
    Most,
}

impl Extreme {
    fn opposite(self) -> Self {
        match self {
            Self::Least => Self::Most,
            Self::Most => Self::Least,
        }
    }
}

/// Cells of one weight that all see each other.
struct Group {
    weight: i32,
    cells: Vec<Cell>,
}

/// A sum, with its cells sorted into groups.
pub(super) struct Reach<'a> {
    board: &'a Candidates<'a>,
    sum: &'a Sum,
    groups: Vec<Group>,
}

impl<'a> Reach<'a> {
    pub(super) fn new(board: &'a Candidates<'a>, sum: &'a Sum) -> Self {
        let rules = board.rules();
        let mut left: Vec<Term> = sum.terms.clone();
        let mut groups: Vec<Group> = Vec::new();
        // The largest groups are the furthest from their cells' own extremes.
        while let Some(group) = left
            .iter()
            .map(|&first| group_around(first, &left, rules))
            .max_by_key(|group| group.cells.len())
        {
            left.retain(|term| !group.cells.contains(&term.cell));
            groups.push(group);
        }
        groups.sort_by_key(|group| group.cells[0]);
        Self { board, sum, groups }
    }

    /// The sum's own candidates with which its total is out of reach.
    pub(super) fn victims(&self) -> Vec<Candidate> {
        let board = self.board;
        let room_above = self.extreme_total(Extreme::Most, None) - self.sum.total;
        let room_below = self.sum.total - self.extreme_total(Extreme::Least, None);
        let heaviest = self.groups.iter().map(|group| group.weight.abs()).max();
        // One cell cannot use up more room than this.
        let widest_swing = heaviest.unwrap_or(0) * board.rules().size() as i32;
        if room_above.min(room_below) >= widest_swing {
            return Vec::new();
        }
        board
            .in_cells(self.sum.cells())
            .filter(|&candidate| self.extreme_that_misses(candidate).is_some())
            .collect()
    }

    /// `Least` if the cells make too much with `supposed`, and `Most` if they make too little.
    fn extreme_that_misses(&self, supposed: Candidate) -> Option<Extreme> {
        if self.extreme_total(Extreme::Least, Some(supposed)) > self.sum.total {
            Some(Extreme::Least)
        } else if self.extreme_total(Extreme::Most, Some(supposed)) < self.sum.total {
            Some(Extreme::Most)
        } else {
            None
        }
    }

    fn extreme_total(&self, extreme: Extreme, supposed: Option<Candidate>) -> i32 {
        let mut total = 0;
        for group in &self.groups {
            let values = self.extreme_values(group, extreme, supposed);
            total += group.weight * values.into_iter().map(number).sum::<i32>();
        }
        total
    }

    /// A different value for each cell of `group`, in order, which take the sum as far as it can go.
    fn extreme_values(
        &self,
        group: &Group,
        extreme: Extreme,
        supposed: Option<Candidate>,
    ) -> Vec<Option<Value>> {
        let extreme = if group.weight > 0 {
            extreme
        } else {
            extreme.opposite()
        };
        let furthest = |values: ValueSet| match extreme {
            Extreme::Least => values.lowest(),
            Extreme::Most => values.highest(),
        };
        let cells = group.cells.iter();
        let options: Vec<ValueSet> = cells.map(|&cell| self.values_of(cell, supposed)).collect();
        let mut chosen: Vec<Option<Value>> = options.iter().map(|own| own.single()).collect();
        let mut pool = options.iter().fold(ValueSet::EMPTY, |all, &own| all | own);
        pool = pool - chosen.iter().flatten().copied().collect();

        // Each other cell in turn, from the one that reaches furthest, takes the furthest value that
        // is free and no further than its own candidates go.
        let mut open: Vec<usize> = (0..options.len()).collect();
        open.retain(|&index| chosen[index].is_none());
        open.sort_by_key(|&index| furthest(options[index]));
        if extreme == Extreme::Most {
            open.reverse();
        }
        for index in open {
            let is_within = |&value: &Value| match extreme {
                Extreme::Least => Some(value) >= furthest(options[index]),
                Extreme::Most => Some(value) <= furthest(options[index]),
            };
            chosen[index] = furthest(pool.iter().filter(is_within).collect());
            pool = pool - chosen[index].into_iter().collect();
        }
        chosen
    }

    fn values_of(&self, cell: Cell, supposed: Option<Candidate>) -> ValueSet {
        if let Some(value) = self.board.grid().get(cell) {
            return ValueSet::only(value);
        }
        let values = self.board.values(cell);
        match supposed {
            Some(supposed) if supposed.cell == cell => ValueSet::only(supposed.value),
            Some(supposed) if self.board.rules().always_differ(supposed.cell, cell) => {
                values - ValueSet::only(supposed.value)
            }
            _ => values,
        }
    }
}

// The reach in words.
impl Reach<'_> {
    /// Tries the one of `victims` that makes just too much, and the one that makes just too little.
    /// There is no sentence for a victim that is within reach.
    pub(super) fn why_missed(&self, victims: &[Candidate]) -> Vec<String> {
        let mut sentences: Vec<String> = Vec::new();
        for extreme in [Extreme::Least, Extreme::Most] {
            let nearest = victims
                .iter()
                .filter(|&&victim| self.extreme_that_misses(victim) == Some(extreme))
                .min_by_key(|&&victim| {
                    self.extreme_total(extreme, Some(victim))
                        .abs_diff(self.sum.total)
                });
            if let Some(&victim) = nearest {
                sentences.push(self.miss_in_words(victim, extreme));
            }
        }
        sentences
    }

    /// `If r1c2 were 7, r1c2 + r1c3 would be at least 7 + 1 = 8. That is too much.`
    fn miss_in_words(&self, supposed: Candidate, extreme: Extreme) -> String {
        let (left, right): (Vec<&Group>, Vec<&Group>) =
            self.groups.iter().partition(|group| group.weight > 0);
        let side_in_words = |side: &[&Group], constant: i32| {
            self.side_in_words(side, constant.max(0), extreme, supposed)
        };
        let comparison = if right.is_empty() {
            let verdict = match extreme {
                Extreme::Least => "too much",
                Extreme::Most => "too little",
            };
            format!("{}. That is {verdict}", side_in_words(&left, 0))
        } else {
            let left = side_in_words(&left, -self.sum.total);
            let right = side_in_words(&right, self.sum.total);
            format!("{left}, but {right}")
        };
        let cell = self.board.rules().name_of(supposed.cell);
        let remark = if self.groups.iter().any(|group| group.cells.len() > 1) {
            ", with no repeat in cells that see each other"
        } else {
            ""
        };
        format!("If {cell} were {}{remark}, {comparison}.", supposed.value)
    }

    /// One side of the equation, with its `constant`, when the whole sum is at `extreme`.
    fn side_in_words(
        &self,
        side: &[&Group],
        constant: i32,
        extreme: Extreme,
        supposed: Candidate,
    ) -> String {
        let rules = self.board.rules();
        let mut terms: Vec<Term> = Vec::new();
        let mut amounts: Vec<i32> = Vec::new();
        for group in side {
            let weight = group.weight;
            let values = self.extreme_values(group, extreme, Some(supposed));
            for (&cell, value) in group.cells.iter().zip(values) {
                terms.push(Term { cell, weight });
                amounts.push(weight.abs() * number(value));
            }
        }
        if constant > 0 {
            amounts.push(constant);
        }
        let total: i32 = amounts.iter().sum();
        let addition = addition(rules, &terms, constant);
        let bound = match (extreme, terms.first()) {
            _ if terms.iter().all(|term| term.cell == supposed.cell) => "just",
            (Extreme::Least, Some(term)) if term.weight > 0 => "at least",
            (Extreme::Most, Some(term)) if term.weight < 0 => "at least",
            _ => "at most",
        };
        if amounts.len() == 1 || terms.len() > MOST_TERMS_NAMED {
            return format!("{addition} would be {bound} {total}");
        }
        let amounts: Vec<String> = amounts.iter().map(i32::to_string).collect();
        format!(
            "{addition} would be {bound} {} = {total}",
            amounts.join(" + ")
        )
    }
}

/// A cell that is left with no value adds nothing.
fn number(value: Option<Value>) -> i32 {
    value.map_or(0, |value| value.number() as i32)
}

/// `first`, and each of `terms` with its weight that sees all those before it.
fn group_around(first: Term, terms: &[Term], rules: &Rulebook) -> Group {
    let mut cells: Vec<Cell> = vec![first.cell];
    for term in terms {
        let sees_all = cells
            .iter()
            .all(|&cell| rules.always_differ(cell, term.cell));
        if term.weight == first.weight && sees_all {
            cells.push(term.cell);
        }
    }
    cells.sort_unstable();
    Group {
        weight: first.weight,
        cells,
    }
}
