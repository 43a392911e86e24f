//! Cells a chess move apart differ.

use super::{Builder, DEFAULTS, Rule};
use crate::puzzle::geometry::Offset;

/// Only the moves downwards are listed, so that each pair of cells comes once.
const KNIGHT_MOVES: [Offset; 4] = [(1, 2), (2, 1), (1, -2), (2, -1)];
/// A king's other moves stay within a row or a column, whose cells differ anyway.
const DIAGONAL_KING_MOVES: [Offset; 2] = [(1, 1), (1, -1)];

pub(crate) static ANTI_KNIGHT: Rule = Rule {
    name: "antiknight",
    noun: "knight's move",
    label: Some("anti-knight"),
    sentence: "Cells a knight's move apart differ.",
    clash: "{value} is already a knight's move away, at {cell}",
    keywords: &["knight"],
    constrain: |_, builder| differ_at(builder, &KNIGHT_MOVES),
    ..DEFAULTS
};

pub(super) static ANTI_KING: Rule = Rule {
    name: "antiking",
    noun: "king's move",
    label: Some("anti-king"),
    sentence: "Cells a king's move apart differ.",
    clash: "{value} is already a king's move away, at {cell}",
    keywords: &["king's", "kings", "antiking"],
    constrain: |_, builder| differ_at(builder, &DIAGONAL_KING_MOVES),
    ..DEFAULTS
};

fn differ_at(builder: &mut Builder, moves: &[Offset]) {
    builder.relate(builder.rules.pairs_apart(moves), |a, b| a != b);
}
