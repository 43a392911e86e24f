//! Premises in words. Those of one kind share their noun: `the cages at r1c1 and r2c3`.

use crate::puzzle::rule::Form;
use crate::puzzle::{Cell, Feature, Rulebook};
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
        let ending = if count == 1 || self.noun.ends_with('s') {
            ""
        } else if self.noun.ends_with("ch") {
            "es"
        } else {
            "s"
        };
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
            Premise::Feature(id) => group_of(&rules.features()[id], rules),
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

/// A group of one feature. A clue beside a row or a column is named by where it stands.
fn group_of(feature: &Feature, rules: &Rulebook) -> Group {
    let noun = feature.rule.noun;
    match feature.rule.form {
        Form::Edge | Form::Sign => group_at(noun, &feature.cells, rules),
        Form::Lane => Group {
            noun,
            link: " ",
            places: vec![feature.viewpoints(**rules)[0].in_words()],
        },
        _ => group_at(noun, &feature.cells[..1], rules),
    }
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
