//! A line of consecutive values in any order.

use super::{Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::Feature;

pub(super) static RENBAN: Rule = Rule {
    name: "renban",
    noun: "renban line",
    label: Some("renban"),
    sentence: "A line marked + holds consecutive values, in any order.",
    clash: "{value} and the {other} at {cell} do not fit into one run along the renban line",
    keywords: &["renban"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: '+',
        hue: Hue::Red,
        texture: Texture::Hollow,
        ends: Ends::Plain,
        link_colour: Some("#F067F0"),
    })),
    constrain: keep_close,
    ..DEFAULTS
};

/// The values of n cells are consecutive exactly if every two differ by 1 to n - 1.
fn keep_close(line: &Feature, builder: &mut Builder) {
    let length = line.distinct_cells().len();
    let pairs = line.all_pairs(builder.rules.size());
    builder.relate(pairs, |a, b| a != b && a.abs_diff(b) < length);
}
