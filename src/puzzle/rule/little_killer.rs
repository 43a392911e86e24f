//! A sum along a diagonal, written outside the grid. Values may repeat.

use super::{DEFAULTS, Form, Holder, Ornament, Rule};

pub(super) static LITTLE_KILLER: Rule = Rule {
    name: "littlekillersum",
    noun: "little killer",
    sentence: "A little killer, a number with an arrow outside the grid, is the sum of the diagonal that it points along. Values may repeat there.",
    clash: "the diagonal of {name} can no longer add up to {number}",
    keywords: &["little killer", "little-killer", "arrow"],
    form: Form::Diagonal,
    numbers: Some(|size, cell_count| cell_count..=cell_count * size),
    ornament: Ornament::Outside(Holder::Arrow),
    constrain: |clue, builder| builder.add_up_to(&clue.cells, clue.number_or_default()),
    ..DEFAULTS
};
