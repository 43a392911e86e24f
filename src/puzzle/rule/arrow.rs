//! A line that adds up to its bulb. A bulb of several cells is read as one number.

use super::{Builder, DEFAULTS, Form, Ornament, Rule, Stroke};
use crate::puzzle::{Feature, Term};

pub(crate) static ARROW: Rule = Rule {
    name: "arrow",
    noun: "arrow",
    sentence: "An arrow adds up to its circle.",
    clash: "the arrow can no longer add up to its circle",
    keywords: &["arrow"],
    form: Form::Arrow,
    default_number: Some(1),
    ornament: Ornament::Path(Stroke::Arrow),
    constrain: add_up_to_bulb,
    ..DEFAULTS
};

/// The line less the bulb is 0. The last cell of the bulb is its units, the one before its tens.
fn add_up_to_bulb(arrow: &Feature, builder: &mut Builder) {
    let (bulb, line) = arrow.cells.split_at(arrow.number_or_default());
    let mut terms: Vec<Term> = Vec::new();
    let mut place_value: i32 = 1;
    for &cell in bulb.iter().rev() {
        terms.push(Term {
            cell,
            weight: -place_value,
        });
        place_value *= 10;
    }
    for &cell in line {
        terms.push(Term { cell, weight: 1 });
    }
    builder.weighted_sum(&terms, 0);
}
