//! The sum of the values between the lowest and the highest of a row or a column.

use super::{Builder, DEFAULTS, Form, Holder, Ornament, Program, Rule};
use crate::puzzle::Feature;

pub(super) static SANDWICH: Rule = Rule {
    name: "sandwichsum",
    noun: "sandwich",
    sentence: "A sandwich, a plain number outside the grid, is the sum of the values between the 1 and the {size} of its row or column.",
    claim: Some("the values between the 1 and the {size} add up to {number}"),
    clash: "{name} can no longer have a sum of {number} between the 1 and the {size}",
    tip: "The sum settles how few and how many cells can lie between those two, and which values they can have.",
    keywords: &["sandwich"],
    form: Form::Lane,
    numbers: Some(|size, _| 0..=(2..size).sum()),
    ornament: Ornament::Outside(Holder::Plain),
    constrain: add_up_filling,
    ..DEFAULTS
};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Reading {
    BeforeCrust,
    /// `crust` is the 1 or the highest value, whichever came first.
    Filling {
        crust: usize,
        sum: usize,
    },
    AfterCrusts,
}

fn add_up_filling(clue: &Feature, builder: &mut Builder) {
    let size = builder.rules.size();
    let total = clue.number_or_default();
    let step = |reading: &Reading, number: usize| {
        let is_crust = number == 1 || number == size;
        match *reading {
            Reading::BeforeCrust if is_crust => Some(Reading::Filling {
                crust: number,
                sum: 0,
            }),
            Reading::Filling { crust, sum } if is_crust && number != crust && sum == total => {
                Some(Reading::AfterCrusts)
            }
            _ if is_crust => None,
            Reading::Filling { sum, .. } if sum + number > total => None,
            Reading::Filling { crust, sum } => Some(Reading::Filling {
                crust,
                sum: sum + number,
            }),
            Reading::BeforeCrust | Reading::AfterCrusts => Some(reading.clone()),
        }
    };
    let program = Program {
        start: Reading::BeforeCrust,
        step,
        accepts: |reading: &Reading| *reading == Reading::AfterCrusts,
    };
    builder.machine(clue.cells.clone(), &program);
}
