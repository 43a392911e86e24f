//! A line on which cells equally far from the middle have one sum.

use super::{Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::{Cell, Feature};

pub(super) static ZIPPER: Rule = Rule {
    name: "zipperline",
    noun: "zipper line",
    label: Some("zipper"),
    sentence: "On a zipper line, each two cells that are equally far from the middle have the same sum. A middle cell holds that sum.",
    clash: "on {name}, the pairs and any middle cell can no longer have one sum",
    keywords: &["zipper"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: 'z',
        hue: Hue::Lilac,
        texture: Texture::Toothed,
        ends: Ends::Middle,
        link_colour: Some("#CBA3E6"),
    })),
    constrain: balance_pairs,
    ..DEFAULTS
};

fn balance_pairs(line: &Feature, builder: &mut Builder) {
    let cells = &line.cells;
    let half = cells.len() / 2;
    let mut parts: Vec<Vec<Cell>> = Vec::new();
    if cells.len() % 2 == 1 {
        parts.push(vec![cells[half]]);
    }
    for index in (0..half).rev() {
        parts.push(vec![cells[index], cells[cells.len() - 1 - index]]);
    }
    let parts: Vec<&[Cell]> = parts.iter().map(Vec::as_slice).collect();
    builder.equal_sums(&parts);
}
