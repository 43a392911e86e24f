//! A line that reads the same from both ends.

use super::{Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::Feature;

pub(super) static PALINDROME: Rule = Rule {
    name: "palindrome",
    noun: "palindrome",
    sentence: "A line marked = reads the same from both ends.",
    clash: "on the palindrome, {value} has to equal the {other} at {cell}",
    keywords: &["palindrom"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: '=',
        hue: Hue::Amber,
        texture: Texture::Beaded,
        ends: Ends::Plain,
        link_colour: None,
    })),
    constrain: mirror,
    ..DEFAULTS
};

fn mirror(line: &Feature, builder: &mut Builder) {
    let cells = &line.cells;
    let pairs = (0..cells.len() / 2).map(|index| [cells[index], cells[cells.len() - 1 - index]]);
    builder.relate(pairs, |a, b| a == b);
}
