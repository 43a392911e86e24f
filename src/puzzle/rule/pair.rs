//! Two grids side by side, whose cells in the same position differ.

use super::{DEFAULTS, Rule};

pub(crate) static PAIR: Rule = Rule {
    name: "pair",
    noun: "paired cell",
    clash: "{value} is already in the paired cell, at {cell}",
    constrain: |_, builder| {
        // The second grid is drawn right beside the first.
        let one_grid_across = (0, builder.rules.size().cast_signed());
        builder.relate(builder.rules.pairs_apart(&[one_grid_across]), |a, b| a != b);
    },
    ..DEFAULTS
};
