//! A line that has the same sum in each box or region that it passes through.

use super::{Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};
use crate::puzzle::{Cell, Feature};

pub(super) static REGION_SUM: Rule = Rule {
    name: "regionsumline",
    noun: "region sum line",
    label: Some("region sum"),
    sentence: "Boxes or regions cut a region sum line into pieces with equal sums.",
    clash: "{name} can no longer have the same sum in each box or region",
    keywords: &["region sum", "region-sum", "equal sum line"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: 'r',
        hue: Hue::Blue,
        texture: Texture::Broad,
        ends: Ends::Plain,
        link_colour: Some("#2ECBFF"),
    })),
    constrain: balance_pieces,
    ..DEFAULTS
};

fn balance_pieces(line: &Feature, builder: &mut Builder) {
    let in_one_region = |a: &Cell, b: &Cell| builder.region_of(*a) == builder.region_of(*b);
    let pieces: Vec<&[Cell]> = line.cells.chunk_by(in_one_region).collect();
    builder.equal_sums(&pieces);
}
