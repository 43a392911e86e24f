//! Premises in words. Those of one kind share their noun: `the cages at r1c1 and r2c3`.

use crate::puzzle::rule::Form;
use crate::puzzle::{Cell, Rulebook};
use crate::sat::Premise;
use crate::text::and_list;

/// A longer list of one kind ends in "and 5 more".
const MOST_PLACES: usize = 24;

/// Premises of one kind, such as the cages.
struct Group {
    noun: &'static str,
    /// What stands between the noun and the places.
    link: &'static str,
    places: Vec<String>,
}

impl Group {
    fn describe(mut self) -> String {
        let count = self.places.len();
        if count > MOST_PLACES {
            self.places.truncate(MOST_PLACES - 1);
            self.places
                .push(format!("{} more", count - self.places.len()));
        }
        let needs_plural = count > 1 && !self.noun.ends_with('s');
        let ending = if needs_plural { "s" } else { "" };
        let places = and_list(self.places);
        format!("the {}{ending}{}{places}", self.noun, self.link)
    }
}

/// One phrase for each kind among `premises`.
pub(super) fn phrases(premises: &[Premise], rules: &Rulebook) -> Vec<String> {
    let mut house_names: Vec<String> = Vec::new();
    let mut groups: Vec<Group> = Vec::new();
    for &premise in premises {
        let new = match premise {
            Premise::House(id) => {
                house_names.push(rules.houses()[id].name.clone());
                continue;
            }
            Premise::Given(given) => Group {
                noun: "given",
                link: " ",
                places: vec![rules.name_of_candidate(given)],
            },
            Premise::Feature(id) => {
                let feature = &rules.features()[id];
                let cells = match feature.rule.form {
                    Form::Edge | Form::Sign => &feature.cells[..],
                    _ => &feature.cells[..1],
                };
                group_at(feature.rule.noun, cells, rules)
            }
            Premise::Constraint(index) => {
                let constraint = &rules.constraints()[index];
                let noun = rules.features()[constraint.source()].rule.noun;
                group_at(noun, &constraint.cells(), rules)
            }
        };
        match groups.iter_mut().find(|group| group.noun == new.noun) {
            Some(group) => group.places.extend(new.places),
            None => groups.push(new),
        }
    }
    house_names.extend(groups.into_iter().map(Group::describe));
    house_names
}

/// A group of one, whose place is named as `r1c1` or as `r1c1-r1c2`.
fn group_at(noun: &'static str, cells: &[Cell], rules: &Rulebook) -> Group {
    let names: Vec<String> = cells.iter().map(|&cell| rules.name_of(cell)).collect();
    Group {
        noun,
        link: " at ",
        places: vec![names.join("-")],
    }
}
