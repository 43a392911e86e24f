//! A line on which no two values are equal or consecutive.

use super::{Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::Feature;

pub(super) static NABNER: Rule = Rule {
    name: "nabner",
    noun: "nabner line",
    label: Some("nabner"),
    sentence: "On a nabner line, no two values are equal or differ by 1, wherever they stand.",
    clash: "on the nabner line, {value} and the {other} at {cell} have to differ by at least 2",
    keywords: &["nabner"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: 'n',
        hue: Hue::Yellow,
        texture: Texture::Cored,
        ends: Ends::Plain,
        link_colour: Some("#C9C883"),
    })),
    constrain: keep_apart,
    ..DEFAULTS
};

fn keep_apart(line: &Feature, builder: &mut Builder) {
    let pairs = line.all_pairs(builder.rules.size());
    builder.relate(pairs, |a, b| a.abs_diff(b) > 1);
}
