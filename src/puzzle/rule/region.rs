//! Patches with no repeat: in place of the boxes, or beside them.

use super::{Form, Rule, USUAL};
use crate::puzzle::HouseKind;

pub(crate) static REGION: Rule = Rule {
    name: "region",
    noun: "region",
    clash: "{value} is already in the region, at {cell}",
    form: Form::Region,
    constrain: |region, builder| {
        builder.group(
            HouseKind::Box,
            |builder| region.name(builder.rules),
            region.cells.clone(),
        );
    },
    ..USUAL
};

pub(crate) static EXTRA_REGION: Rule = Rule {
    name: "extraregion",
    noun: "shaded region",
    sentence: "No value repeats in a shaded region.",
    clash: "{value} is already in the shaded region, at {cell}",
    form: Form::Cells,
    constrain: |region, builder| {
        builder.group(
            HouseKind::Window,
            |builder| region.name(builder.rules),
            region.cells.clone(),
        );
    },
    ..USUAL
};
