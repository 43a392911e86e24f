//! Regions with no repeat: in place of the boxes, as in a jigsaw, or in addition to them.

use super::{DEFAULTS, Form, Rule};
use crate::puzzle::HouseKind;

pub(crate) static REGION: Rule = Rule {
    name: "region",
    noun: "region",
    clash: "{value} is already in the region, at {cell}",
    form: Form::Region,
    constrain: |region, builder| builder.all_different(HouseKind::Box, region.cells.clone()),
    ..DEFAULTS
};

pub(crate) static EXTRA_REGION: Rule = Rule {
    name: "extraregion",
    noun: "shaded region",
    sentence: "No value repeats in a shaded region.",
    clash: "{value} is already in the shaded region, at {cell}",
    form: Form::Cells,
    constrain: |region, builder| builder.all_different(HouseKind::Window, region.cells.clone()),
    ..DEFAULTS
};
