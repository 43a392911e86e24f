//! Rules that limit a single cell.

use super::{DEFAULTS, Figure, Form, Ornament, Rule};

pub(super) static ODD: Rule = Rule {
    name: "odd",
    noun: "odd cell",
    label: Some("odd"),
    sentence: "A value in round brackets or a disc is odd.",
    clash: "{value} is even, but the cell has to be odd",
    form: Form::Cell,
    ornament: Ornament::Frame(Figure::Disc),
    constrain: |odd, builder| builder.mask(odd.cells[0], |number| number % 2 == 1),
    ..DEFAULTS
};

pub(super) static EVEN: Rule = Rule {
    name: "even",
    noun: "even cell",
    label: Some("even"),
    sentence: "A value in square brackets or a square is even.",
    clash: "{value} is odd, but the cell has to be even",
    form: Form::Cell,
    ornament: Ornament::Frame(Figure::Square),
    constrain: |even, builder| builder.mask(even.cells[0], |number| number % 2 == 0),
    ..DEFAULTS
};

pub(crate) static GIVEN_MARKS: Rule = Rule {
    name: "givenPencilMarks",
    noun: "given candidates",
    sentence: "A cell with given candidates holds one of them.",
    clash: "{value} is not among the cell's given candidates",
    form: Form::Values,
    ornament: Ornament::Label,
    constrain: |marks, builder| {
        builder.mask(marks.cells[0], |number| {
            marks.numbers.contains(&(number as u16))
        })
    },
    ..DEFAULTS
};
