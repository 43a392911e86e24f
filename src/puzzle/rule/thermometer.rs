//! Values that rise: along a thermometer, or across one sign.

use super::{Badge, Builder, Form, Ornament, Rule, Stroke, USUAL};
use crate::puzzle::Feature;

pub(crate) static THERMOMETER: Rule = Rule {
    name: "thermometer",
    noun: "thermometer",
    sentence: "Values rise along each thermometer, from its bulb.",
    clash: "with {value} here and {other} at {cell}, the thermometer cannot rise from its bulb",
    keywords: &["thermo"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Bulb),
    constrain: rise,
    ..USUAL
};

pub(crate) static SIGN: Rule = Rule {
    name: "less",
    noun: "sign",
    sentence: "Each sign opens towards the greater value.",
    clash: "{value} and the {other} at {cell} go against the sign between them",
    form: Form::Sign,
    ornament: Ornament::Edge(Badge::Less),
    constrain: rise,
    ..USUAL
};

/// Cells further apart are related too, since those between them need room.
fn rise(line: &Feature, builder: &mut Builder) {
    for gap in 1..line.cells.len().min(builder.rules.size() + 1) {
        builder.relate(
            line.cells
                .iter()
                .zip(&line.cells[gap..])
                .map(|(&a, &b)| [a, b]),
            |a, b| a + gap <= b,
        );
    }
}
