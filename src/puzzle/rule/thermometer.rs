//! Values that rise: along a thermometer, or across one sign.

use super::{Badge, Builder, DEFAULTS, Form, Ornament, Rule, Stroke};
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
    ..DEFAULTS
};

pub(crate) static SIGN: Rule = Rule {
    name: "less",
    noun: "sign",
    sentence: "Each sign opens towards the greater value.",
    clash: "{value} and the {other} at {cell} go against the sign between them",
    form: Form::Sign,
    ornament: Ornament::Edge(Badge::Less),
    constrain: rise,
    ..DEFAULTS
};

/// Cells further apart are related too, since those between them need room.
fn rise(line: &Feature, builder: &mut Builder) {
    let cells = &line.cells;
    let widest_gap = (cells.len() - 1).min(builder.rules.size());
    for gap in 1..=widest_gap {
        let pairs = (gap..cells.len()).map(|index| [cells[index - gap], cells[index]]);
        builder.relate(pairs, |lower, higher| lower + gap <= higher);
    }
}
