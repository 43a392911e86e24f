//! Two areas that hold the same values in the same order.

use super::{DEFAULTS, Form, Ornament, Rule};

pub(super) static CLONE: Rule = Rule {
    name: "clone",
    noun: "clone",
    sentence: "Clones, two areas with the same letter, hold the same values in the same places.",
    clash: "{value} has to equal the {other} at {cell}, its match in the clone",
    keywords: &["clone", "rotat"],
    form: Form::Twins,
    ornament: Ornament::Twins,
    constrain: |clone, builder| {
        let [first, second] = clone.twins();
        let pairs = first.iter().zip(second).map(|(&a, &b)| [a, b]);
        builder.relate(pairs, |a, b| a == b);
    },
    ..DEFAULTS
};
