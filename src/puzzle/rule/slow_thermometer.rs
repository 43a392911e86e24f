//! A thermometer along which values may stay the same.

use super::{Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::Feature;

pub(super) static SLOW_THERMOMETER: Rule = Rule {
    name: "slowthermometer",
    noun: "slow thermometer",
    label: Some("slow thermo"),
    sentence: "Values rise or stay the same along a slow thermometer, from its bulb.",
    clash: "with {value} here and {other} at {cell}, the slow thermometer would fall",
    keywords: &["slow thermo", "slow-thermo", "thermo"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: 's',
        hue: Hue::Steel,
        texture: Texture::Hollow,
        ends: Ends::Bulb,
        link_colour: Some("#A8C8E8"),
    })),
    constrain: never_fall,
    ..DEFAULTS
};

/// Cells further apart are related too, so that a clash shows before the cells between are filled.
fn never_fall(line: &Feature, builder: &mut Builder) {
    let pairs = line.pairs_within(builder.rules.size());
    builder.relate(pairs, |earlier, later| earlier <= later);
}
