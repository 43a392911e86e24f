//! The pencil marks that a person writes without any reasoning: those that clash with no filled
//! cell, less those that one cage, line or dot forbids by itself.
//!
//! Each feature is looked at alone. It knows the values that stand in its own cells, and which of
//! its cells share a house. A value goes only if no filling of that feature has it. The reverse
//! need not hold: a value stays if only trying several fillings would rule it out.

use std::ops::RangeInclusive;

use super::{Cell, Constraint, Grid, Machine, Relation, Sum, Term, Value, ValueSet};

/// The plain marks of each cell, by its index. A filled cell has none.
pub(crate) fn plain_marks(grid: &Grid) -> Vec<ValueSet> {
    let mut marks: Vec<ValueSet> = vec![ValueSet::EMPTY; grid.rules().cell_count()];
    for cell in grid.empty_cells() {
        marks[cell.index()] = grid.allowed(cell);
    }
    for constraints in constraints_by_feature(grid) {
        if constraints.is_empty() {
            continue;
        }
        let mut feature = LoneFeature::new(grid);
        feature.settle(&constraints);
        for (cell_marks, &values) in marks.iter_mut().zip(&feature.values) {
            *cell_marks = *cell_marks & values;
        }
    }
    marks
}

/// A rule that holds all over the grid is no one cage or line, and gets an empty list.
fn constraints_by_feature(grid: &Grid) -> Vec<Vec<&Constraint>> {
    let features = grid.rulebook().features();
    let mut by_feature: Vec<Vec<&Constraint>> = vec![Vec::new(); features.len()];
    for constraint in grid.rulebook().constraints() {
        let source = constraint.source();
        if !features[source].cells.is_empty() {
            by_feature[source].push(constraint);
        }
    }
    by_feature
}

/// What one feature leaves to the cells, as if the puzzle had no other.
struct LoneFeature<'a> {
    grid: &'a Grid,
    values: Vec<ValueSet>,
    has_changed: bool,
}

impl<'a> LoneFeature<'a> {
    fn new(grid: &'a Grid) -> Self {
        let rules = grid.rules();
        let values = rules.cells().map(|cell| match grid.get(cell) {
            Some(value) => ValueSet::only(value),
            None => rules.values(),
        });
        Self {
            grid,
            values: values.collect(),
            has_changed: true,
        }
    }

    /// Applies the constraints until none removes another value.
    fn settle(&mut self, constraints: &[&Constraint]) {
        while self.has_changed {
            self.has_changed = false;
            for constraint in constraints {
                match constraint {
                    Constraint::Relation(relation) => self.apply_relation(relation),
                    Constraint::AllDifferent { cells, .. } => self.apply_all_different(cells),
                    Constraint::Mask { cell, values, .. } => self.keep(*cell, *values),
                    Constraint::Sum { sum, .. } => self.apply_sum(sum),
                    Constraint::Machine { machine, .. } => self.apply_machine(machine),
                }
            }
        }
    }

    fn values(&self, cell: Cell) -> ValueSet {
        self.values[cell.index()]
    }

    fn keep(&mut self, cell: Cell, kept: ValueSet) {
        let values = &mut self.values[cell.index()];
        if !values.is_subset(kept) {
            *values = *values & kept;
            self.has_changed = true;
        }
    }

    fn share_a_house(&self, a: Cell, b: Cell) -> bool {
        self.grid.rulebook().shared_house(a, b).is_some()
    }

    fn apply_relation(&mut self, relation: &Relation) {
        let [first, second] = relation.cells;
        let must_differ = self.share_a_house(first, second);
        let mut first_values = ValueSet::EMPTY;
        let mut second_values = ValueSet::EMPTY;
        for value in self.values(first).iter() {
            let mut partners = self.values(second) - relation.table.forbids(value);
            if must_differ {
                partners.remove(value);
            }
            if !partners.is_empty() {
                first_values.insert(value);
                second_values = second_values | partners;
            }
        }
        self.keep(first, first_values);
        self.keep(second, second_values);
    }

    fn apply_machine(&mut self, machine: &Machine) {
        let rules = self.grid.rulebook();
        let mut values: Vec<ValueSet> = machine
            .cells
            .iter()
            .map(|&cell| self.values(cell))
            .collect();
        if rules.pairs_outside_houses(&machine.cells).is_empty() {
            machine.narrow_without_repeats(&mut values);
        } else {
            machine.narrow(&mut values);
        }
        for (&cell, kept) in machine.cells.iter().zip(values) {
            self.keep(cell, kept);
        }
    }

    fn apply_all_different(&mut self, cells: &[Cell]) {
        let placed: ValueSet = cells
            .iter()
            .filter_map(|&cell| self.grid.get(cell))
            .collect();
        for &cell in cells {
            if self.grid.get(cell).is_none() {
                self.keep(cell, self.values(cell) - placed);
            }
        }
    }

    /// Each group of cells has to add what the other groups, at their least and their most, leave
    /// of the total.
    fn apply_sum(&mut self, sum: &Sum) {
        let mut rest = sum.total;
        let mut groups: Vec<Group> = Vec::new();
        for &term in &sum.terms {
            match self.grid.get(term.cell) {
                Some(value) => rest -= term.amount(value),
                None => self.add_to_a_group(term, sum, &mut groups),
            }
        }

        let amounts: Vec<RangeInclusive<i32>> = groups.iter().map(Group::amounts).collect();
        let least: i32 = amounts.iter().map(|range| range.start()).sum();
        let most: i32 = amounts.iter().map(|range| range.end()).sum();
        for (group, own) in groups.iter().zip(&amounts) {
            let least_of_others = least - own.start();
            let most_of_others = most - own.end();
            let kept = group.values_that_add(rest - most_of_others..=rest - least_of_others);
            for &cell in &group.cells {
                self.keep(cell, kept);
            }
        }
    }

    /// Puts an empty cell of a sum into the first group that it fits, or else into a new one.
    fn add_to_a_group(&mut self, term: Term, sum: &Sum, groups: &mut Vec<Group>) {
        let differs_from = |other: Cell| sum.is_cage || self.share_a_house(term.cell, other);
        let mut values = self.values(term.cell);
        for placed in sum.cells().filter_map(|cell| self.grid.clue_at(cell)) {
            if differs_from(placed.cell) {
                values.remove(placed.value);
            }
        }

        let fitting_group = groups.iter_mut().find(|group| {
            group.weight == term.weight && group.cells.iter().copied().all(differs_from)
        });
        match fitting_group {
            Some(group) => {
                group.cells.push(term.cell);
                group.values = group.values | values;
            }
            None => groups.push(Group {
                cells: vec![term.cell],
                weight: term.weight,
                values,
            }),
        }
        self.keep(term.cell, values);
    }
}

/// Empty cells of a sum that have the same weight and cannot repeat a value.
struct Group {
    cells: Vec<Cell>,
    weight: i32,
    /// The values that any of the cells may have.
    values: ValueSet,
}

impl Group {
    /// From the least to the most that the group can add to its sum.
    fn amounts(&self) -> RangeInclusive<i32> {
        let totals = totals_of(self.values, self.cells.len());
        let first = totals.start() * self.weight;
        let last = totals.end() * self.weight;
        first.min(last)..=first.max(last)
    }

    /// The values with which the group can add one of `amounts` to its sum.
    fn values_that_add(&self, amounts: RangeInclusive<i32>) -> ValueSet {
        let count = self.cells.len();
        let mut totals =
            totals_of(self.values, count).filter(|total| amounts.contains(&(total * self.weight)));
        let Some(least) = totals.next() else {
            return ValueSet::EMPTY;
        };
        let most = totals.next_back().unwrap_or(least);
        self.values
            .iter()
            .filter(|&value| {
                let others = self.values - ValueSet::only(value);
                can_add_up(
                    others,
                    count - 1,
                    least - number(value)..=most - number(value),
                )
            })
            .collect()
    }
}

fn number(value: Value) -> i32 {
    value.number() as i32
}

/// From the sum of the `count` lowest of `values` to the sum of the `count` highest.
fn totals_of(values: ValueSet, count: usize) -> RangeInclusive<i32> {
    let lowest = values.iter().take(count);
    let highest = values.iter().skip(values.len().saturating_sub(count));
    lowest.map(number).sum()..=highest.map(number).sum()
}

/// Whether `count` different ones of `values` add up to one of `totals`. The search stops at the
/// first such choice, so a large cage is as quick as a small one.
fn can_add_up(values: ValueSet, count: usize, totals: RangeInclusive<i32>) -> bool {
    if count == 0 {
        return totals.contains(&0);
    }
    let reach = totals_of(values, count);
    if values.len() < count || reach.start() > totals.end() || reach.end() < totals.start() {
        return false;
    }
    let mut higher = values;
    for lowest in values.iter() {
        higher.remove(lowest);
        let rest = totals.start() - number(lowest)..=totals.end() - number(lowest);
        if can_add_up(higher, count - 1, rest) {
            return true;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{candidate, rules};

    /// An empty classic grid with features such as `killercage:3=r1c1,r1c2`, and then some values.
    fn grid(size: usize, features: &str, placed: &str) -> Grid {
        let empty = Grid::empty(rules("classic", size));
        let mut grid: Grid = format!("{empty} {features}").parse().unwrap();
        for text in placed.split_whitespace() {
            grid.place(candidate(grid.rules(), text));
        }
        grid
    }

    fn marks_at(grid: &Grid, cell_name: &str) -> String {
        let cell = grid.rules().parse_cell(cell_name, 0).unwrap();
        let marks = plain_marks(grid)[cell.index()];
        marks.iter().map(|value| value.to_string()).collect()
    }

    #[test]
    fn one_feature_takes_the_marks_that_it_forbids() {
        for (features, placed, expected) in [
            ("killercage:3=r1c1,r1c2", "", "12"),
            ("killercage:4=r1c1,r1c2", "", "13"),
            ("killercage:12=r1c1,r1c2,r2c4", "r2c4=4", "123567"),
            ("killercage:10=r1c1,r1c2,r2c4", "r2c4=3", "1256"),
            ("thermometer=r1c3,r1c2,r1c1,r2c1", "", "345678"),
            ("whispers=r1c1,r1c2,r1c3", "", "12346789"),
            ("whispers=r1c1,r1c2,r1c3", "r1c3=1", "234"),
            ("ratio=r1c1,r1c2", "", "123468"),
            ("xv:10=r1c1,r1c2", "", "12346789"),
            ("renban=r1c1,r1c2,r1c3", "r1c3=2", "134"),
            ("arrow=r1c1,r1c2,r1c3,r1c4", "", "6789"),
            ("arrow=r1c1,r2c2,r3c3,r4c4", "", "456789"),
            ("arrow=r1c3,r1c2,r1c1", "r1c3=4", "13"),
        ] {
            let marks = marks_at(&grid(9, features, placed), "r1c1");
            assert_eq!(marks, expected, "{features} {placed}");
        }
    }

    #[test]
    fn a_feature_knows_nothing_of_other_features_or_of_values_outside_it() {
        let two_features = grid(9, "killercage:3=r1c1,r1c2 even=r1c2", "");
        assert_eq!(marks_at(&two_features, "r1c1"), "12");
        let value_outside = grid(9, "killercage:3=r1c1,r1c2", "r9c2=1");
        assert_eq!(marks_at(&value_outside, "r1c1"), "12");
    }

    /// The values of the first empty cell in any filling of the `empty` cells that has no clash.
    fn values_in_fillings(grid: &Grid, empty: &[Cell]) -> ValueSet {
        let mut found = ValueSet::EMPTY;
        for value in grid.rules().values().iter() {
            let mut filled = grid.clone();
            filled.place(empty[0].with(value));
            if filled.first_clash().is_some() {
                continue;
            }
            if empty.len() == 1 || !values_in_fillings(&filled, &empty[1..]).is_empty() {
                found.insert(value);
            }
        }
        found
    }

    #[test]
    fn no_value_goes_that_a_filling_of_the_feature_has() {
        let cages = (10..=18).map(|total| format!("killercage:{total}"));
        let lines = [
            "arrow",
            "arrow:2",
            "whispers",
            "renban",
            "thermometer",
            "palindrome",
        ];
        for rule in cages.chain(lines.map(str::to_owned)) {
            for placed in ["", "r2c3=1", "r2c3=4", "r3c4=2", "r2c2=1 r4c4=6"] {
                let grid = grid(6, &format!("{rule}=r2c2,r2c3,r3c4,r4c4"), placed);
                let mut empty = grid.own_features()[0].cells.clone();
                empty.retain(|&cell| grid.get(cell).is_none());
                for _ in 0..empty.len() {
                    empty.rotate_left(1);
                    let possible = values_in_fillings(&grid, &empty);
                    let marks = plain_marks(&grid)[empty[0].index()];
                    assert!(possible.is_subset(marks), "{rule} {placed}");
                    if rule.starts_with("killercage") {
                        assert_eq!(marks, possible, "{rule} {placed}");
                    }
                }
            }
        }
    }

    #[test]
    fn a_large_cage_lacks_the_one_value_that_its_sum_leaves_out() {
        let cells: Vec<String> = (1..=15).map(|column| format!("r1c{column}")).collect();
        let grid = grid(16, &format!("killercage:129={}", cells.join(",")), "");
        let lacking = grid.rules().values() - plain_marks(&grid)[0];
        assert_eq!(lacking.single(), Value::new(7));
    }
}
