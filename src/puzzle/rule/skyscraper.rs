//! How many values of a row or a column are higher than all before them.

use std::cmp::Ordering;

use super::{Builder, DEFAULTS, Form, Holder, Ornament, Program, Rule};
use crate::puzzle::Feature;

pub(super) static SKYSCRAPER: Rule = Rule {
    name: "skyscraper",
    noun: "skyscraper clue",
    label: Some("skyscraper"),
    sentence: "A skyscraper clue, a boxed number outside the grid, counts the values that can be seen from there. A value hides all lower ones behind it.",
    claim: Some("the count of values that are higher than all before them is {number}"),
    clash: "{name} can no longer see exactly {number} of the values",
    tip: "A high value hides the lower ones behind it, so it cannot stand too near a high clue.",
    keywords: &["skyscraper"],
    form: Form::Lane,
    numbers: Some(|size, _| 1..=size),
    ornament: Ornament::Outside(Holder::Square),
    constrain: count_visible,
    ..DEFAULTS
};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Skyline {
    highest: usize,
    visible: usize,
}

fn count_visible(clue: &Feature, builder: &mut Builder) {
    let whole = Skyline {
        highest: builder.rules.size(),
        visible: clue.number_or_default(),
    };
    let step = |skyline: &Skyline, number: usize| match number.cmp(&skyline.highest) {
        Ordering::Less => Some(skyline.clone()),
        Ordering::Equal => None,
        Ordering::Greater => Some(Skyline {
            highest: number,
            visible: skyline.visible + 1,
        }),
    };
    let program = Program {
        start: Skyline {
            highest: 0,
            visible: 0,
        },
        step,
        accepts: |skyline: &Skyline| *skyline == whole,
    };
    builder.machine(clue.cells.clone(), &program);
}
