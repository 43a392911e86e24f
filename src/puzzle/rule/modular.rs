//! A line on which any three cells in a row differ modulo 3.

use super::{Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::Feature;

pub(super) static MODULAR: Rule = Rule {
    name: "modularline",
    noun: "modular line",
    label: Some("modular"),
    sentence: "On a modular line, any three cells in a row leave different remainders when divided by 3.",
    clash: "on the modular line, {value} and the {other} at {cell} leave the same remainder when divided by 3",
    keywords: &["modul"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: 'm',
        hue: Hue::Teal,
        texture: Texture::Dashed,
        ends: Ends::Plain,
        link_colour: Some("#33BBAA"),
    })),
    constrain: mix_remainders,
    ..DEFAULTS
};

fn mix_remainders(line: &Feature, builder: &mut Builder) {
    builder.relate(line.pairs_within(2), |a, b| a % 3 != b % 3);
}
