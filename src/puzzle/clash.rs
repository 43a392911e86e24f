//! The rule engine: which cells break which rule.

use super::{
    Candidate, Cell, Constraint, Feature, FeatureId, Grid, HouseId, Machine, Relation, Rulebook,
    Sum, Term, ValueSet,
};

/// A value that breaks a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Clash {
    pub(crate) at: Candidate,
    /// The value that `at` clashes with. It is `at` itself where no single other value is to blame.
    pub(crate) other: Candidate,
    broken: BrokenRule,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum BrokenRule {
    House(HouseId),
    Feature(FeatureId),
    /// A cage can no longer make its sum, and comes no closer to it than `nearest`.
    CageSum {
        cage: FeatureId,
        nearest: i32,
    },
}

impl Clash {
    /// One line for the player who has just entered the value.
    pub(crate) fn describe(&self, rules: &Rulebook) -> String {
        match self.broken {
            BrokenRule::House(id) => {
                let house = &rules.houses()[id];
                let other = rules.name_in(house.grid, self.other.cell);
                format!("{} is already in {}, at {other}", self.at.value, house.name)
            }
            BrokenRule::Feature(id) => self.fill_template(&rules.features()[id], rules),
            BrokenRule::CageSum { cage, nearest } => {
                let cage = &rules.features()[cage];
                let name = cage.name(**rules);
                let total = cage.number_or_default() as i32;
                let side = if nearest > total { "over" } else { "under" };
                format!("{name} is {side} its sum of {total}: the nearest it comes is {nearest}")
            }
        }
    }

    /// One line that names both cells, for a reader who has no cursor on either.
    pub(crate) fn describe_both(&self, rules: &Rulebook) -> String {
        match self.broken {
            BrokenRule::House(id) => {
                let house = &rules.houses()[id];
                let first = rules.name_in(house.grid, self.at.cell.min(self.other.cell));
                let second = rules.name_in(house.grid, self.at.cell.max(self.other.cell));
                format!(
                    "{first} and {second} are both {} in {}",
                    self.at.value, house.name
                )
            }
            BrokenRule::Feature(_) => {
                format!(
                    "at {}, {}",
                    rules.name_of(self.at.cell),
                    self.describe(rules)
                )
            }
            BrokenRule::CageSum { .. } => self.describe(rules),
        }
    }

    /// Fills the blanks in the `clash` text of a feature's rule.
    fn fill_template(&self, feature: &Feature, rules: &Rulebook) -> String {
        let number = feature.number_or_default();
        let times = match number {
            2 => "twice".to_owned(),
            _ => format!("{number} times"),
        };
        let template = rules.with_words_on_dots(feature.rule.clash);
        feature
            .fill_blanks(&template, **rules)
            .replace("{value}", &self.at.value.to_string())
            .replace("{cell}", &rules.name_of(self.other.cell))
            .replace("{other}", &self.other.value.to_string())
            .replace("{times}", &times)
    }
}

impl Grid {
    /// A clash for each filled cell that has one.
    pub(crate) fn clashes(&self) -> impl Iterator<Item = Clash> + '_ {
        // Most grids break no rule, and one pass over the rules is far cheaper than one a cell.
        let suspects: Vec<Candidate> = if self.breaks_a_rule() {
            self.filled().collect()
        } else {
            Vec::new()
        };
        suspects
            .into_iter()
            .filter_map(|clue| self.clash_with(clue))
    }

    pub(crate) fn first_clash(&self) -> Option<Clash> {
        self.clashes().next()
    }

    /// The first rule that `at` breaks, or would break if it were entered.
    pub(crate) fn clash_with(&self, at: Candidate) -> Option<Clash> {
        let rules = self.rulebook();
        for house in rules.house_ids_of(at.cell) {
            if let Some(other) = self.repeat_of(at, &rules.houses()[house].cells) {
                let broken = BrokenRule::House(house);
                return Some(Clash { at, other, broken });
            }
        }
        rules
            .constraints_on(at.cell)
            .find_map(|constraint| self.clash_with_constraint(at, constraint))
    }

    fn clash_with_constraint(&self, at: Candidate, constraint: &Constraint) -> Option<Clash> {
        let mut clash = Clash {
            at,
            other: at,
            broken: BrokenRule::Feature(constraint.source()),
        };
        match constraint {
            Constraint::Relation(relation) => clash.other = self.forbidden_partner(at, relation)?,
            Constraint::AllDifferent { cells, .. } => clash.other = self.repeat_of(at, cells)?,
            Constraint::Mask { values, .. } => {
                if values.contains(at.value) {
                    return None;
                }
            }
            Constraint::Sum { source, sum } => {
                let nearest = self.nearest_total(sum, Some(at));
                if nearest == sum.total {
                    return None;
                }
                if sum.is_cage {
                    clash.broken = BrokenRule::CageSum {
                        cage: *source,
                        nearest,
                    };
                }
            }
            Constraint::Machine { machine, .. } => {
                if self.can_satisfy(machine, Some(at)) {
                    return None;
                }
            }
        }
        Some(clash)
    }

    /// The value of `at` in another of `cells`.
    fn repeat_of(&self, at: Candidate, cells: &[Cell]) -> Option<Candidate> {
        let mut twins = cells.iter().map(|cell| cell.with(at.value));
        twins.find(|&twin| twin != at && self.has(twin))
    }

    /// The value in the relation's other cell, if `at` forbids it.
    fn forbidden_partner(&self, at: Candidate, relation: &Relation) -> Option<Candidate> {
        let [first, second] = relation.cells;
        let (other_cell, table) = if at.cell == first {
            (second, &relation.table)
        } else {
            (first, &relation.reverse_table)
        };
        let other = self.clue_at(other_cell)?;
        if table.forbids(at.value).contains(other.value) {
            Some(other)
        } else {
            None
        }
    }

    /// How close `sum` can come to its total, with `entered` on the grid too. Only the smallest and
    /// largest values of the empty cells are tried, so this is the total if it lies between those.
    fn nearest_total(&self, sum: &Sum, entered: Option<Candidate>) -> i32 {
        let mut lowest_total: i32 = 0;
        let mut highest_total: i32 = 0;
        let mut smallest_unused: i32 = 1;
        let mut largest_unused = self.rules().size() as i32;
        for &Term { cell, weight } in &sum.terms {
            let value = match entered {
                Some(entered) if entered.cell == cell => Some(entered.value),
                _ => self.get(cell),
            };
            if let Some(value) = value {
                lowest_total += weight * value.number() as i32;
                highest_total += weight * value.number() as i32;
                continue;
            }
            if weight > 0 {
                lowest_total += weight * smallest_unused;
                highest_total += weight * largest_unused;
            } else {
                lowest_total += weight * largest_unused;
                highest_total += weight * smallest_unused;
            }
            // The empty cells of a cage cannot all take the same extreme value.
            if sum.is_cage {
                smallest_unused += 1;
                largest_unused -= 1;
            }
        }
        if sum.total < lowest_total {
            lowest_total
        } else {
            sum.total.min(highest_total)
        }
    }

    /// Whether `machine` accepts some values for its empty cells, with `entered` on the grid too.
    fn can_satisfy(&self, machine: &Machine, entered: Option<Candidate>) -> bool {
        let mut values: Vec<ValueSet> = Vec::new();
        for &cell in &machine.cells {
            values.push(match (entered, self.get(cell)) {
                (Some(entered), _) if entered.cell == cell => ValueSet::only(entered.value),
                (_, Some(value)) => ValueSet::only(value),
                (_, None) => self.rules().values(),
            });
        }
        machine.narrow(&mut values)
    }

    fn breaks_a_rule(&self) -> bool {
        let rules = self.rulebook();
        rules
            .houses()
            .iter()
            .any(|house| self.has_repeat(&house.cells))
            || rules
                .constraints()
                .iter()
                .any(|constraint| self.breaks(constraint))
    }

    pub(super) fn breaks(&self, constraint: &Constraint) -> bool {
        match constraint {
            Constraint::Relation(relation) => self
                .clue_at(relation.cells[0])
                .is_some_and(|first| self.forbidden_partner(first, relation).is_some()),
            Constraint::AllDifferent { cells, .. } => self.has_repeat(cells),
            Constraint::Mask { cell, values, .. } => {
                self.get(*cell).is_some_and(|value| !values.contains(value))
            }
            Constraint::Sum { sum, .. } => self.nearest_total(sum, None) != sum.total,
            Constraint::Machine { machine, .. } => !self.can_satisfy(machine, None),
        }
    }

    fn has_repeat(&self, cells: &[Cell]) -> bool {
        let mut seen = ValueSet::EMPTY;
        for value in cells.iter().filter_map(|&cell| self.get(cell)) {
            if seen.contains(value) {
                return true;
            }
            seen.insert(value);
        }
        false
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{candidate, grid_with, rules};

    #[test]
    fn each_kind_of_clash_names_its_rule_and_the_other_cell() {
        for (name, clue, entry, expected) in [
            (
                "percent",
                "r2c3=5",
                "r4c4=5",
                "5 is already in the upper window, at r2c3",
            ),
            (
                "percent",
                "r1c9=2",
                "r5c5=2",
                "2 is already in the diagonal, at r1c9",
            ),
            (
                "x",
                "r1c1=2",
                "r5c5=2",
                "2 is already in the falling diagonal, at r1c1",
            ),
            (
                "classic",
                "r4c4=7",
                "r5c5=7",
                "7 is already in box 5, at r4c4",
            ),
            (
                "non-consecutive",
                "r3c4=4",
                "r4c4=5",
                "5 is consecutive with the 4 next to it, at r3c4",
            ),
            (
                "pair",
                "B:r3c4=4",
                "A:r3c4=4",
                "4 is already in the paired cell, at B:r3c4",
            ),
            (
                "twodoku",
                "B:r1c9=4",
                "A:r7c7=4",
                "4 is already in row 1 of grid B, at B:r1c9",
            ),
            (
                "twodoku",
                "A:r7c7=4",
                "B:r1c9=4",
                "4 is already in row 1 of grid B, at B:r1c1",
            ),
        ] {
            let rules = rules(name, 9);
            let clash = grid_with(rules, clue)
                .clash_with(candidate(rules, entry))
                .unwrap();
            assert_eq!(clash.describe(rules.rulebook()), expected);
        }
    }

    #[test]
    fn a_clash_with_a_puzzles_own_rule_names_it() {
        for (own, entry, expected) in [
            (
                "killercage:9=r1c1,r1c2",
                "r1c2=6",
                "the cage at r1c1 is over its sum of 9: the nearest it comes is 11",
            ),
            (
                "killercage:20=r1c1,r1c2,r1c3",
                "r1c2=1",
                "the cage at r1c1 is under its sum of 20: the nearest it comes is 15",
            ),
            (
                "thermometer=r1c1,r1c2,r1c3",
                "r1c3=6",
                "with 6 here and 5 at r1c1, the thermometer cannot rise from its bulb",
            ),
            (
                "arrow=r1c1,r1c2,r1c3",
                "r1c2=7",
                "the arrow can no longer add up to its circle",
            ),
            (
                "ratio=r1c1,r1c2",
                "r1c2=7",
                "across the solid dot, neither 7 nor the 5 at r1c1 is twice the other",
            ),
            (
                "nonconsecutive ratio=r9c1,r9c2",
                "r1c2=6",
                "6 is consecutive with the 5 next to it, at r1c1, with no dot between them",
            ),
            (
                "odd=r1c2",
                "r1c2=4",
                "4 is even, but the cell has to be odd",
            ),
        ] {
            let grid: crate::Grid = format!("{:.<81} # custom {own}", 5).parse().unwrap();
            let clash = grid.clash_with(candidate(grid.rules(), entry)).unwrap();
            assert_eq!(clash.describe(grid.rulebook()), expected);
        }
    }

    #[test]
    fn the_other_diagonal_of_percent_is_free() {
        assert_eq!(
            grid_with(rules("percent", 9), "r1c1=2 r5c5=2").first_clash(),
            None
        );
    }
}
