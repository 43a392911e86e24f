//! A killer's cage: no repeat, and a sum if one is given.

use super::{DEFAULTS, Form, Ornament, Rule};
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
        builder.all_different(HouseKind::Other, cage.cells.clone());
        if let Some(total) = cage.number() {
            builder.cage_sum(&cage.cells, total);
        }
    },
    ..DEFAULTS
};
