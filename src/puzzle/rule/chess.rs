//! Cells a chess move apart differ.

use super::{Rule, USUAL};

pub(crate) static ANTI_KNIGHT: Rule = Rule {
    name: "antiknight",
    noun: "knight's move",
    label: Some("anti-knight"),
    sentence: "Cells a knight's move apart differ.",
    clash: "{value} is already a knight's move away, at {cell}",
    keywords: &["knight"],
    constrain: |_, builder| {
        builder.relate(
            builder.rules.pairs(&[(1, 2), (2, 1), (1, -2), (2, -1)]),
            |a, b| a != b,
        )
    },
    ..USUAL
};

pub(super) static ANTI_KING: Rule = Rule {
    name: "antiking",
    noun: "king's move",
    label: Some("anti-king"),
    sentence: "Cells a king's move apart differ.",
    clash: "{value} is already a king's move away, at {cell}",
    keywords: &["king's", "kings", "antiking"],
    constrain: |_, builder| builder.relate(builder.rules.pairs(&[(1, 1), (1, -1)]), |a, b| a != b),
    ..USUAL
};
