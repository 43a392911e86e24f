//! A killer's cage: no repeat, and a sum if one is given.

use super::{Form, Ornament, Rule, USUAL};
use crate::puzzle::HouseKind;

pub(crate) static CAGE: Rule = Rule {
    name: "killercage",
    noun: "cage",
    sentence: "A cage has no repeat, and adds up to its sum if it has one.",
    clash: "{value} is already in the cage, at {cell}",
    keywords: &["cage"],
    form: Form::Cells,
    ornament: Ornament::Outline,
    constrain: |cage, builder| {
        builder.group(
            HouseKind::Other,
            |builder| cage.name(builder.rules),
            cage.cells.clone(),
        );
        if let Some(total) = cage.number() {
            builder.sum(cage.cells.iter().map(|&cell| (cell, 1)), total, true);
        }
    },
    ..USUAL
};
