//! Neighbours that add up to 10 across an X, and to 5 across a V.

use super::{Badge, Form, Ornament, Rule, USUAL};

pub(crate) static XV: Rule = Rule {
    name: "xv",
    noun: "X or V",
    label: Some("sum of 10, of 5"),
    sentence: "Values add up to 10 across an X, and to 5 across a V.",
    clash: "{value} and the {other} at {cell} have to add up to {number}",
    form: Form::Edge,
    ornament: Ornament::Edge(Badge::Numeral),
    // A blank mark only frees its edge from the rule below.
    constrain: |mark, builder| {
        builder.relate([[mark.cells[0], mark.cells[1]]], |a, b| {
            mark.number().is_none_or(|total| a + b == total)
        });
    },
    ..USUAL
};

pub(super) static NO_OTHER_XV: Rule = Rule {
    name: "negative-xv",
    noun: "missing X or V",
    label: Some("all X and V given"),
    sentence: "All X and V are given.",
    clash: "{value} and the {other} at {cell} would need an X or a V between them",
    constrain: |_, builder| {
        builder.relate(builder.edges_without(&["xv"]), |a, b| {
            a + b != 5 && a + b != 10
        })
    },
    ..USUAL
};
