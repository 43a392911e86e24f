//! Values that have to be among the four cells round a corner.

use super::{Builder, DEFAULTS, Form, Ornament, Program, Rule};
use crate::puzzle::Feature;

pub(super) static QUADRUPLE: Rule = Rule {
    name: "quadruple",
    noun: "quadruple",
    sentence: "The values of a quadruple, on a corner, are all among the four cells round it. One that is listed twice is there twice.",
    claim: Some("its four cells hold {numbers}"),
    clash: "the four cells of {name} can no longer hold {numbers}",
    tip: "Each of those needs a cell of its own.",
    keywords: &["quadruple", "quads"],
    form: Form::Corner,
    ornament: Ornament::Corner,
    constrain: hold_values,
    ..DEFAULTS
};

/// The state is the values that are still missing.
fn hold_values(clue: &Feature, builder: &mut Builder) {
    let step = |missing: &Vec<u16>, number: usize| {
        let mut missing = missing.clone();
        if let Some(index) = missing.iter().position(|&one| usize::from(one) == number) {
            missing.remove(index);
        }
        Some(missing)
    };
    let program = Program {
        start: clue.numbers.clone(),
        step,
        accepts: Vec::is_empty,
    };
    builder.machine(clue.cells.clone(), &program);
}
