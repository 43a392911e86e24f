//! A line on which any three cells in a row hold a low, a middle and a high value.

use super::{Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::Feature;

pub(super) static ENTROPIC: Rule = Rule {
    name: "entropicline",
    noun: "entropic line",
    label: Some("entropic"),
    sentence: "On an entropic line, any three cells in a row hold a low, a middle and a high value, one from each third of 1 to {size}.",
    clash: "on the entropic line, {value} and the {other} at {cell} are both low, both middle or both high",
    keywords: &["entrop"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: 'e',
        hue: Hue::Peach,
        texture: Texture::Stitched,
        ends: Ends::Plain,
        link_colour: Some("#FFCCAA"),
    })),
    constrain: mix_thirds,
    ..DEFAULTS
};

/// If the size is no multiple of 3, the low and the high values are equally many.
fn mix_thirds(line: &Feature, builder: &mut Builder) {
    let size = builder.rules.size();
    let outer_count = (size + 1) / 3;
    let is_low = |number: usize| number <= outer_count;
    let is_high = |number: usize| number > size - outer_count;
    builder.relate(line.pairs_within(2), |a, b| {
        is_low(a) != is_low(b) || is_high(a) != is_high(b)
    });
}
