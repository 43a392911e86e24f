//! The rule engine: which cells break which rule.

use super::{Candidate, Cell, Grid, HouseId, Relation, Rules, ValueSet};

/// A value that cannot stand because of another cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Clash {
    pub(crate) at: Candidate,
    pub(crate) other: Candidate,
    rule: Broken,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Broken {
    House(HouseId),
    Relation(Relation),
}

impl Clash {
    /// The relation that is broken, unless it is a house.
    pub(crate) fn relation(&self) -> Option<Relation> {
        match self.rule {
            Broken::House(_) => None,
            Broken::Relation(relation) => Some(relation),
        }
    }

    /// One line for the player who has just entered the value.
    pub(crate) fn describe(&self, rules: Rules) -> String {
        let (value, other) = (self.at.value, rules.name_of(self.other.cell));
        match self.rule {
            Broken::House(house) => format!("{value} is already in {}, at {other}", rules.houses()[house].name),
            Broken::Relation(Relation::Differ) => format!("{value} is already in the paired cell, at {other}"),
            Broken::Relation(Relation::NotConsecutive) => {
                format!("{value} is consecutive with the {} next to it, at {other}", self.other.value)
            }
        }
    }

    /// One line that names both cells.
    pub(crate) fn describe_both(&self, rules: Rules) -> String {
        let (first, second) = (self.at.min(self.other), self.at.max(self.other));
        let cells = format!("{} and {}", rules.name_of(first.cell), rules.name_of(second.cell));
        match self.rule {
            Broken::House(house) => format!("{cells} are both {} in {}", first.value, rules.houses()[house].name),
            Broken::Relation(Relation::Differ) => format!("{cells} are paired but both {}", first.value),
            Broken::Relation(Relation::NotConsecutive) => {
                format!("{cells} share an edge but are consecutive, {} and {}", first.value, second.value)
            }
        }
    }
}

impl Grid {
    /// The first rule that `at` breaks, or would break if it were entered.
    pub(crate) fn clash_with(&self, at: Candidate) -> Option<Clash> {
        let rules = self.rules();
        let in_houses = rules.memberships(at.cell).iter().find_map(|&(house, _)| {
            let twins = rules.houses()[house].cells.iter().map(|cell| cell.with(at.value));
            let other = twins.filter(|twin| twin.cell != at.cell).find(|&twin| self.has(twin))?;
            Some(Clash { at, other, rule: Broken::House(house) })
        });
        in_houses.or_else(|| {
            rules.links(at.cell).iter().find_map(|link| {
                let other =
                    self.clue_at(link.other).filter(|other| link.relation.forbids(at.value).contains(other.value))?;
                Some(Clash { at, other, rule: Broken::Relation(link.relation) })
            })
        })
    }

    /// A clash for each filled cell that has one.
    pub(crate) fn clashes(&self) -> impl Iterator<Item = Clash> + '_ {
        let filled = self.breaks_a_rule().then(|| self.filled());
        filled.into_iter().flatten().filter_map(|clue| self.clash_with(clue))
    }

    pub(crate) fn first_clash(&self) -> Option<Clash> {
        self.clashes().next()
    }

    /// One pass over the houses, since most grids are sound and naming a clash costs far more.
    fn breaks_a_rule(&self) -> bool {
        let repeats = |cells: &[Cell]| {
            let values = cells.iter().filter_map(|&cell| self.get(cell));
            values.clone().collect::<ValueSet>().len() < values.count()
        };
        let broken = |&(relation, a, b): &(Relation, Cell, Cell)| {
            self.get(a).zip(self.get(b)).is_some_and(|(a, b)| relation.forbids(a).contains(b))
        };
        self.rules().houses().iter().any(|house| repeats(&house.cells)) || self.rules().relations().iter().any(broken)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{candidate, grid_with, rules};

    #[test]
    fn each_kind_of_clash_names_its_rule_and_the_other_cell() {
        for (name, clue, entry, said) in [
            ("percent", "r2c3=5", "r4c4=5", "5 is already in the upper window, at r2c3"),
            ("percent", "r1c9=2", "r5c5=2", "2 is already in the diagonal, at r1c9"),
            ("x", "r1c1=2", "r5c5=2", "2 is already in the falling diagonal, at r1c1"),
            ("classic", "r4c4=7", "r5c5=7", "7 is already in box 5, at r4c4"),
            ("non-consecutive", "r3c4=4", "r4c4=5", "5 is consecutive with the 4 next to it, at r3c4"),
            ("pair", "B:r3c4=4", "A:r3c4=4", "4 is already in the paired cell, at B:r3c4"),
            ("twodoku", "B:r1c9=4", "A:r7c7=4", "4 is already in row 1 of grid B, at B:r1c9"),
        ] {
            let rules = rules(name, 9);
            let clash = grid_with(rules, clue).clash_with(candidate(rules, entry)).unwrap();
            assert_eq!(clash.describe(rules), said);
        }
    }

    #[test]
    fn the_other_diagonal_of_percent_is_free() {
        assert_eq!(grid_with(rules("percent", 9), "r1c1=2 r5c5=2").first_clash(), None);
    }
}
