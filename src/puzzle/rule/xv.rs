//! Neighbours that add up to 10 across an X, and to 5 across a V.

use super::{Badge, DEFAULTS, Form, Ornament, Rule};

const V_SUM: usize = 5;
const X_SUM: usize = 10;

pub(crate) static XV: Rule = Rule {
    name: "xv",
    noun: "X or V",
    label: Some("sum of 10, of 5"),
    sentence: "Values add up to 10 across an X, and to 5 across a V.",
    clash: "{value} and the {other} at {cell} have to add up to {number}",
    keywords: &["by an x ", "by a v "],
    form: Form::Edge,
    ornament: Ornament::Edge(Badge::Numeral),
    constrain: |mark, builder| {
        // A mark without a number allows any values. It only exempts its edge from `NO_OTHER_XV`.
        builder.relate(mark.steps(), |a, b| {
            mark.number().is_none_or(|total| a + b == total)
        });
    },
    ..DEFAULTS
};

pub(crate) static NO_OTHER_XV: Rule = Rule {
    name: "negative-xv",
    noun: "missing X or V",
    label: Some("all X and V given"),
    sentence: "All X and V are given, so other neighbours never add up to 5 or 10.",
    clash: "{value} and the {other} at {cell} would need an X or a V between them",
    constrain: |_, builder| {
        builder.relate(builder.edges_without(&[&XV]), |a, b| {
            a + b != V_SUM && a + b != X_SUM
        });
    },
    ..DEFAULTS
};
