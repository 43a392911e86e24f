//! A line that adds up to the sum of its two ends.

use super::{Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::Feature;

pub(super) static DOUBLE_ARROW: Rule = Rule {
    name: "doublearrow",
    noun: "double arrow",
    label: Some("double arrow"),
    sentence: "The line of a double arrow adds up to the sum of its two circles.",
    clash: "the line of {name} can no longer add up to its two circles",
    keywords: &["double arrow", "double-arrow", "arrow"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: 'd',
        hue: Hue::Brown,
        texture: Texture::Double,
        ends: Ends::Rings,
        link_colour: Some("#AAAAAA"),
    })),
    constrain: add_up_to_ends,
    ..DEFAULTS
};

fn add_up_to_ends(line: &Feature, builder: &mut Builder) {
    if let [first, inner @ .., last] = &line.cells[..] {
        builder.equal_sums(&[&[*first, *last], inner]);
    }
}
