//! Two grids side by side, whose cells in the same position differ.

use super::{Rule, USUAL};

pub(crate) static PAIR: Rule = Rule {
    name: "pair",
    noun: "paired cell",
    clash: "{value} is already in the paired cell, at {cell}",
    constrain: |_, builder| {
        builder.relate(
            builder
                .rules
                .pairs(&[(0, builder.rules.size().cast_signed())]),
            |a, b| a != b,
        )
    },
    ..USUAL
};
