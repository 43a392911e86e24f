//! A line whose neighbours lie far apart: by half the size, unless it says otherwise.

use super::{Band, Form, Hue, Ornament, Rule, Stroke, Texture, USUAL};

pub(super) static WHISPERS: Rule = Rule {
    name: "whispers",
    noun: "whispers line",
    label: Some("whispers"),
    sentence: "Along a line marked ~, neighbours differ by at least half the size.",
    numbered_sentence: Some("Along a line marked ~, neighbours differ by at least {number}."),
    clash: "along the whispers line, {value} is too close to the {other} at {cell}",
    keywords: &["whisper"],
    form: Form::Line,
    usual_at_size: Some(half),
    ornament: Ornament::Path(Stroke::Signed(Band {
        sign: '~',
        hue: Hue::Green,
        texture: Texture::Solid,
        link_colour: Some("#67F067"),
    })),
    constrain: |line, builder| {
        let least = line.number().unwrap_or(half(builder.rules.size()));
        builder.relate(
            line.cells.windows(2).map(|pair| [pair[0], pair[1]]),
            |a, b| a.abs_diff(b) >= least,
        );
    },
    ..USUAL
};

fn half(size: usize) -> usize {
    size.div_ceil(2)
}
