//! A line of consecutive values in any order.

use super::{Builder, DEFAULTS, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::{Cell, Feature};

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
        link_colour: Some("#F067F0"),
    })),
    constrain: keep_close,
    ..DEFAULTS
};

/// The values of n cells are consecutive exactly if every two differ by 1 to n - 1.
fn keep_close(line: &Feature, builder: &mut Builder) {
    let mut cells = line.cells.clone();
    cells.sort_unstable();
    cells.dedup();
    let mut pairs: Vec<[Cell; 2]> = Vec::new();
    for (index, &later) in cells.iter().enumerate() {
        for &earlier in &cells[..index] {
            pairs.push([earlier, later]);
        }
    }
    builder.relate(pairs, |a, b| a != b && a.abs_diff(b) < cells.len());
}
