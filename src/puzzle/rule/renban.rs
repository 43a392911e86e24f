//! A line of consecutive values in any order. Values that differ and lie that close together leave no gap.

use super::{Band, Form, Hue, Ornament, Rule, Stroke, Texture, USUAL};

pub(super) static RENBAN: Rule = Rule {
    name: "renban",
    noun: "renban line",
    label: Some("renban"),
    sentence: "A line marked + holds consecutive values, in any order.",
    clash: "{value} and the {other} at {cell} do not fit into one run along the renban line",
    keywords: &["renban"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Signed(Band {
        sign: '+',
        hue: Hue::Red,
        texture: Texture::Hollow,
        link_colour: Some("#F067F0"),
    })),
    constrain: |line, builder| {
        let mut cells = line.cells.clone();
        cells.sort_unstable();
        cells.dedup();
        let pairs = cells
            .iter()
            .enumerate()
            .flat_map(|(index, &a)| cells[..index].iter().map(move |&b| [b, a]));
        builder.relate(pairs, |a, b| (1..cells.len()).contains(&a.abs_diff(b)));
    },
    ..USUAL
};
