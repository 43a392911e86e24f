//! The least and the most that the cells of a sum can make, given that cells which see each other
//! differ. Three cells of one row make at least 1 + 2 + 3, and not 1 + 1 + 1.

use super::Candidates;
use super::sum_words::term_in_words;
use crate::puzzle::{Candidate, Cell, Rulebook, Sum, Term, Value, ValueSet};
use crate::text::and_list;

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
            total += group.weight * values.iter().map(number).sum::<i32>();
        }
        total
    }

    /// Different values for the cells of `group` that take the sum as far as it can go.
    fn extreme_values(
        &self,
        group: &Group,
        extreme: Extreme,
        supposed: Option<Candidate>,
    ) -> ValueSet {
        let extreme = if group.weight > 0 {
            extreme
        } else {
            extreme.opposite()
        };
        let mut chosen = ValueSet::EMPTY;
        let mut open: Vec<ValueSet> = Vec::new();
        for &cell in &group.cells {
            let values = self.values_of(cell, supposed);
            match values.single() {
                Some(value) => chosen.insert(value),
                None => open.push(values),
            }
        }
        let mut pool = open.iter().fold(ValueSet::EMPTY, |all, &own| all | own) - chosen;
        // Each cell in turn, from the one that reaches furthest, takes the furthest value that is
        // free and no further than its own candidates go.
        let furthest = |values: ValueSet| match extreme {
            Extreme::Least => values.lowest(),
            Extreme::Most => values.highest(),
        };
        open.sort_by_key(|&values| furthest(values));
        if extreme == Extreme::Most {
            open.reverse();
        }
        for values in open {
            let is_within = |&value: &Value| match extreme {
                Extreme::Least => Some(value) >= furthest(values),
                Extreme::Most => Some(value) <= furthest(values),
            };
            if let Some(value) = furthest(pool.iter().filter(is_within).collect()) {
                pool.remove(value);
                chosen.insert(value);
            }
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
    /// `If r1c2 were 7, r1c2 + r1c3 would be at least 1 + 7 = 8. That is too much.` `None` if the
    /// total is within reach with `supposed`.
    pub(super) fn why_missed(&self, supposed: Candidate) -> Option<String> {
        let extreme = self.extreme_that_misses(supposed)?;
        let cell = self.board.rules().name_of(supposed.cell);
        let (left, right): (Vec<&Group>, Vec<&Group>) =
            self.groups.iter().partition(|group| group.weight > 0);

        let mut clauses: Vec<String> = Vec::new();
        for (side, bound) in [(left, extreme), (right, extreme.opposite())] {
            if !side.is_empty() {
                clauses.push(self.side_in_words(&side, extreme, bound, supposed));
            }
        }
        let verdict = match (clauses.len(), extreme) {
            (1, Extreme::Least) => "That is too much",
            (1, Extreme::Most) => "That is too little",
            _ => "The two sides could not match",
        };
        let clauses = and_list(clauses);
        Some(format!(
            "If {cell} were {}, {clauses}. {verdict}.",
            supposed.value
        ))
    }

    /// One side of the equation, when the whole sum is at `extreme` and this side at `bound`.
    fn side_in_words(
        &self,
        side: &[&Group],
        extreme: Extreme,
        bound: Extreme,
        supposed: Candidate,
    ) -> String {
        let mut terms: Vec<String> = Vec::new();
        let mut amounts: Vec<i32> = Vec::new();
        for group in side {
            for &cell in &group.cells {
                let weight = group.weight;
                terms.push(term_in_words(self.board.rules(), Term { cell, weight }));
            }
            for value in self.extreme_values(group, extreme, Some(supposed)).iter() {
                amounts.push(group.weight.abs() * number(value));
            }
        }
        let total: i32 = amounts.iter().sum();
        let mut amount = total.to_string();
        if amounts.len() > 1 {
            let amounts: Vec<String> = amounts.iter().map(i32::to_string).collect();
            amount = format!("{} = {total}", amounts.join(" + "));
        }
        let is_supposed = side.len() == 1 && side[0].cells == [supposed.cell];
        let bound = match bound {
            _ if is_supposed => "just",
            Extreme::Least => "at least",
            Extreme::Most => "at most",
        };
        format!("{} would be {bound} {amount}", terms.join(" + "))
    }
}

fn number(value: Value) -> i32 {
    value.number() as i32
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
