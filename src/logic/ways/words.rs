//! Subjects and their ways, in words.

use std::collections::BTreeSet;

use super::{Origin, Subject, WaySet, Ways};
use crate::logic::clash_words::push_if_new;
use crate::logic::sum_words::{equation, house_sum_in_words};
use crate::logic::words::{all_of, feature_name};
use crate::puzzle::rule::Form;
use crate::puzzle::{Cell, FeatureId, Rulebook, Value};
use crate::text::{and_list, capitalised, or_list};

/// More ways than this are too many to read.
pub(in crate::logic) const MOST_WAYS_LISTED: usize = 6;

/// A name that reads after a verb: `the cage of 15 at r1c1`, or `the sum r1c1 + r1c2 = 9`.
pub(in crate::logic) fn name(rules: &Rulebook, subject: &Subject) -> String {
    match subject.origin {
        Origin::Feature(id) => feature_name(rules, id),
        Origin::Pair(..) => and_list(subject.features.iter().map(|&id| feature_name(rules, id))),
        Origin::Run => run_name(rules, subject),
        Origin::HouseSum(_) => format!("the sum {}", equation(rules, &subject.sums[0])),
    }
}

/// `the part of the whispers line from r1c4 to r1c7`, or `the run from r1c4 to r1c7 (hollow dot)`.
fn run_name(rules: &Rulebook, run: &Subject) -> String {
    let mut nouns: Vec<&str> = Vec::new();
    let mut are_lines = true;
    for &id in &run.features {
        let rule = rules.features()[id].rule;
        push_if_new(&mut nouns, rule.noun);
        are_lines &= rule.form == Form::Line;
    }
    let first = rules.name_of(run.cells[0]);
    let last = rules.name_of(run.cells[run.cells.len() - 1]);
    match nouns[..] {
        [noun] if are_lines => format!("the part of the {noun} from {first} to {last}"),
        _ => format!("the run from {first} to {last} ({})", nouns.join(", ")),
    }
}

/// The sentences that say what the subject's cells have to obey.
pub(in crate::logic) fn rule(rules: &Rulebook, subject: &Subject) -> String {
    let mut sentences: Vec<String> = Vec::new();
    if let Origin::HouseSum(index) = subject.origin {
        sentences.push(house_sum_in_words(rules, &rules.mixed_house_sums()[index]));
    } else {
        for &id in &subject.features {
            push_if_new(&mut sentences, rule_of_feature(rules, id));
        }
    }
    for id in other_features(rules, subject) {
        push_if_new(&mut sentences, rule_besides_sums(rules, id));
    }
    sentences.join(" ")
}

/// A feature's equation if it is one sum, and otherwise the sentence of its rule.
fn rule_of_feature(rules: &Rulebook, id: FeatureId) -> String {
    let mut sums = rules
        .sums_with_sources()
        .filter(|&(source, _)| source == id);
    match (sums.next(), sums.next()) {
        (Some((_, sum)), None) if sum.is_cage => {
            format!("In a cage, with no value twice, {}.", equation(rules, sum))
        }
        (Some((_, sum)), None) => {
            format!("By {}, {}.", feature_name(rules, id), equation(rules, sum))
        }
        _ => rules.sentence_of(id),
    }
}

fn rule_besides_sums(rules: &Rulebook, id: FeatureId) -> String {
    if rules.features()[id].is_cage() {
        format!(
            "{} has no value twice.",
            capitalised(&feature_name(rules, id))
        )
    } else {
        rules.sentence_of(id)
    }
}

/// What a reader needs before a subject is named in passing. Only a sum of innies is not drawn.
pub(in crate::logic) fn introduction(rules: &Rulebook, subject: &Subject) -> String {
    match subject.origin {
        Origin::HouseSum(index) => {
            house_sum_in_words(rules, &rules.mixed_house_sums()[index]) + " "
        }
        Origin::Feature(_) | Origin::Run | Origin::Pair(..) => String::new(),
    }
}

/// The features besides its own that relate two cells of the subject, and so limit its ways too.
pub(in crate::logic) fn other_features(rules: &Rulebook, subject: &Subject) -> Vec<FeatureId> {
    let mut features: Vec<FeatureId> = Vec::new();
    for &cell in &subject.cells {
        for link in rules.links(cell) {
            if subject.cells.contains(&link.other) && !subject.features.contains(&link.source) {
                push_if_new(&mut features, link.source);
            }
        }
    }
    features
}

/// The different sets of values that these ways use, each from its lowest value up.
pub(in crate::logic) fn value_sets(ways: &Ways, chosen: &WaySet) -> BTreeSet<Vec<Value>> {
    let mut sets: BTreeSet<Vec<Value>> = BTreeSet::new();
    for way in chosen.iter() {
        let mut values = ways.values_of(way).to_vec();
        values.sort_unstable();
        sets.insert(values);
    }
    sets
}

/// `1-6 or 2-7`.
pub(in crate::logic) fn list(ways: &Ways, chosen: &WaySet) -> String {
    or_list(chosen.iter().map(|way| joined(ways.values_of(way))))
}

/// `r1c1 and r1c2 can only be 1-6 or 2-7, in that order`.
pub(in crate::logic) fn listed(rules: &Rulebook, ways: &Ways, chosen: &WaySet) -> String {
    let cells = all_of(rules, ways.cells().iter().copied());
    let list = list(ways, chosen);
    if ways.cells().len() == 1 {
        format!("{cells} can only be {list}")
    } else {
        format!("{cells} can only be {list}, in that order")
    }
}

/// `r1c1 and r1c2 can only hold 1-6 or 2-7, in some order`.
pub(in crate::logic) fn sets_listed(
    rules: &Rulebook,
    cells: &[Cell],
    sets: &BTreeSet<Vec<Value>>,
) -> String {
    let cells = all_of(rules, cells.iter().copied());
    let list = or_list(sets.iter().map(|set| joined(set)));
    format!("{cells} can only hold {list}, in some order")
}

/// `1-6-2`.
fn joined(values: &[Value]) -> String {
    let values: Vec<String> = values.iter().map(Value::to_string).collect();
    values.join("-")
}
