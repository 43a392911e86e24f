//! The sum of the first X values of a row or a column, where X is the first of them.

use super::{Builder, DEFAULTS, Form, Holder, Ornament, Program, Rule};
use crate::puzzle::Feature;

pub(super) static X_SUM: Rule = Rule {
    name: "xsum",
    noun: "X-sum",
    sentence: "An X-sum, a circled number outside the grid, is the sum of the first X values from there, where X is the first of them.",
    claim: Some("the first X values add up to {number}, where X is the first of them"),
    clash: "the first X values can no longer add up to {number}, for {name}",
    tip: "Only some values of X can make that sum, and each leaves few values for the cells that follow.",
    keywords: &["x-sum", "xsum", " x sums"],
    form: Form::Lane,
    numbers: Some(|size, _| 1..=(1..=size).sum()),
    ornament: Ornament::Outside(Holder::Circle),
    constrain: add_up_first_values,
    ..DEFAULTS
};

#[derive(Clone, PartialEq, Eq, Hash)]
struct Missing {
    /// How many more cells count. `None` before the first cell has said so.
    cells: Option<usize>,
    sum: usize,
}

fn add_up_first_values(clue: &Feature, builder: &mut Builder) {
    let size = builder.rules.size();
    let step = |missing: &Missing, number: usize| {
        let Some(cells) = missing.cells.unwrap_or(number).checked_sub(1) else {
            return Some(missing.clone());
        };
        let sum = missing.sum.checked_sub(number)?;
        // The cells lie in one house, so they add at least 1 + 2 + … and at most size + ….
        let least = cells * (cells + 1) / 2;
        let most = cells * (size + 1) - least;
        if sum < least || sum > most {
            return None;
        }
        Some(Missing {
            cells: Some(cells),
            sum,
        })
    };
    let program = Program {
        start: Missing {
            cells: None,
            sum: clue.number_or_default(),
        },
        step,
        accepts: |missing: &Missing| missing.cells == Some(0) && missing.sum == 0,
    };
    builder.machine(clue.cells.clone(), &program);
}
