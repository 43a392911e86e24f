//! The rule engine: which cells break which rule.

use super::rule::{DIFFERENCE, RATIO};
use super::{Candidate, Cell, FeatureId, Grid, HouseId, Relation, Rulebook, Sum, ValueSet};

/// A value that cannot stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Clash {
    pub(crate) at: Candidate,
    /// The value in its way, or `at` again where no single one is.
    pub(crate) other: Candidate,
    rule: Broken,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Broken {
    House(HouseId),
    Feature(FeatureId),
    /// With the nearest that the cage can still come to its sum.
    Cage(FeatureId, i32),
}

impl Clash {
    /// One line for the player who has just entered the value.
    pub(crate) fn describe(&self, rules: &Rulebook) -> String {
        let value = self.at.value;
        match self.rule {
            Broken::House(house) => {
                let house = &rules.houses()[house];
                format!(
                    "{value} is already in {}, at {}",
                    house.name,
                    rules.name_in(house.grid, self.other.cell)
                )
            }
            Broken::Feature(id) => {
                let (feature, number) = (&rules.features()[id], rules.features()[id].amount());
                let has_dots = rules
                    .features()
                    .iter()
                    .any(|other| [&DIFFERENCE, &RATIO].contains(&other.rule));
                let blanks: [(&str, String); 6] = [
                    ("{value}", value.to_string()),
                    ("{cell}", rules.name_of(self.other.cell)),
                    ("{other}", self.other.value.to_string()),
                    ("{number}", number.to_string()),
                    (
                        "{times}",
                        if number == 2 {
                            "twice".to_owned()
                        } else {
                            format!("{number} times")
                        },
                    ),
                    (
                        "{no dot}",
                        if has_dots {
                            ", with no dot between them"
                        } else {
                            ""
                        }
                        .to_owned(),
                    ),
                ];
                blanks
                    .iter()
                    .fold(feature.rule.clash.to_owned(), |words, (blank, text)| {
                        words.replace(blank, text)
                    })
            }
            Broken::Cage(id, nearest) => {
                let (name, total) = (
                    rules.features()[id].name(**rules),
                    rules.features()[id].amount(),
                );
                let side = if nearest > total as i32 {
                    "over"
                } else {
                    "under"
                };
                format!("{name} is {side} its sum of {total}: the nearest it comes is {nearest}")
            }
        }
    }

    /// One line that names the cells.
    pub(crate) fn describe_both(&self, rules: &Rulebook) -> String {
        let (first, second) = (self.at.min(self.other), self.at.max(self.other));
        match self.rule {
            Broken::House(house) => {
                let [a, b] =
                    [first, second].map(|at| rules.name_in(rules.houses()[house].grid, at.cell));
                format!(
                    "{a} and {b} are both {} in {}",
                    first.value,
                    rules.houses()[house].name
                )
            }
            Broken::Feature(_) => format!(
                "at {}, {}",
                rules.name_of(self.at.cell),
                self.describe(rules)
            ),
            Broken::Cage(..) => self.describe(rules),
        }
    }
}

impl Grid {
    /// The first rule that `at` breaks, or would break if it were entered.
    pub(crate) fn clash_with(&self, at: Candidate) -> Option<Clash> {
        let rules = self.rulebook();
        let in_houses = rules.memberships(at.cell).iter().find_map(|&(house, _)| {
            let twins = rules.houses()[house]
                .cells
                .iter()
                .map(|cell| cell.with(at.value));
            let other = twins
                .filter(|twin| twin.cell != at.cell)
                .find(|&twin| self.has(twin))?;
            Some((other, Broken::House(house)))
        });
        let by_link = || {
            rules.links(at.cell).iter().find_map(|link| {
                let other = self
                    .clue_at(link.other)
                    .filter(|other| link.relation.forbids(at.value).contains(other.value))?;
                Some((other, Broken::Feature(link.relation.source)))
            })
        };
        let by_mask = || {
            let mask = rules
                .masks()
                .iter()
                .find(|mask| mask.1 == at.cell && !mask.2.contains(at.value))?;
            Some((at, Broken::Feature(mask.0)))
        };
        let by_sum = || {
            rules
                .sums()
                .iter()
                .filter(|(_, sum)| sum.cells().any(|cell| cell == at.cell))
                .find_map(|(id, sum)| {
                    let nearest = self.nearest_to(sum, Some(at));
                    (nearest != sum.total).then_some((
                        at,
                        if sum.is_cage {
                            Broken::Cage(*id, nearest)
                        } else {
                            Broken::Feature(*id)
                        },
                    ))
                })
        };
        in_houses
            .or_else(by_link)
            .or_else(by_mask)
            .or_else(by_sum)
            .map(|(other, rule)| Clash { at, other, rule })
    }

    /// The total of `sum` if the empty cells are large or small enough to reach it, and otherwise how near they come.
    fn nearest_to(&self, sum: &Sum, entered: Option<Candidate>) -> i32 {
        let size = self.rules().size() as i32;
        let (mut low, mut high, mut open) = (0, 0, 0);
        for &(cell, weight) in &sum.terms {
            let value = entered
                .filter(|at| at.cell == cell)
                .map(|at| at.value)
                .or(self.get(cell));
            let (least, most) = value.map_or((1 + open, size - open), |value| {
                (value.number() as i32, value.number() as i32)
            });
            open += i32::from(value.is_none() && sum.is_cage);
            low += weight * if weight > 0 { least } else { most };
            high += weight * if weight > 0 { most } else { least };
        }
        if sum.total < low {
            low
        } else {
            sum.total.min(high)
        }
    }

    /// A clash for each filled cell that has one.
    pub(crate) fn clashes(&self) -> impl Iterator<Item = Clash> + '_ {
        let filled = self.may_break_a_rule().then(|| self.filled());
        filled
            .into_iter()
            .flatten()
            .filter_map(|clue| self.clash_with(clue))
    }

    pub(crate) fn first_clash(&self) -> Option<Clash> {
        self.clashes().next()
    }

    /// One pass over the rules, since most grids are sound and naming a clash costs far more.
    fn may_break_a_rule(&self) -> bool {
        let rules = self.rulebook();
        let repeats = |cells: &[Cell]| {
            let values = cells.iter().filter_map(|&cell| self.get(cell));
            values.clone().collect::<ValueSet>().len() < values.count()
        };
        let broken = |(relation, a, b): &(Relation, Cell, Cell)| {
            self.get(*a)
                .zip(self.get(*b))
                .is_some_and(|(a, b)| relation.forbids(a).contains(b))
        };
        rules.houses().iter().any(|house| repeats(&house.cells))
            || rules.relations().iter().any(broken)
            || rules.masks().iter().any(|&(_, cell, values)| {
                self.get(cell).is_some_and(|value| !values.contains(value))
            })
            || rules
                .sums()
                .iter()
                .any(|(_, sum)| self.nearest_to(sum, None) != sum.total)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{candidate, grid_with, rules};

    #[test]
    fn each_kind_of_clash_names_its_rule_and_the_other_cell() {
        for (name, clue, entry, said) in [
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
            assert_eq!(clash.describe(rules.rulebook()), said);
        }
    }

    #[test]
    fn a_clash_with_a_puzzles_own_rule_names_it() {
        for (own, entry, said) in [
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
            assert_eq!(
                grid.clash_with(candidate(grid.rules(), entry))
                    .unwrap()
                    .describe(grid.rulebook()),
                said
            );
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
