//! A line that adds up to its bulb. A bulb of several cells is read as one number.

use super::{Form, Ornament, Rule, Stroke, USUAL};

pub(crate) static ARROW: Rule = Rule {
    name: "arrow",
    noun: "arrow",
    sentence: "An arrow adds up to its circle.",
    clash: "the arrow can no longer add up to its circle",
    keywords: &["arrow"],
    form: Form::Arrow,
    usual_number: Some(1),
    ornament: Ornament::Path(Stroke::Arrow),
    constrain: |arrow, builder| {
        let (bulb, line) = arrow.cells.split_at(arrow.amount());
        let digits = bulb
            .iter()
            .rev()
            .zip([1, 10, 100, 1000])
            .map(|(&cell, weight)| (cell, -weight));
        builder.sum(digits.chain(line.iter().map(|&cell| (cell, 1))), 0, false);
    },
    ..USUAL
};
