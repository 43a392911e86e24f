//! A line along which neighbours differ by at least half the size, or by the number that it states.

use super::{DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Rule, Stroke, Texture};

pub(super) static WHISPERS: Rule = Rule {
    name: "whispers",
    noun: "whispers line",
    label: Some("whispers"),
    numbered_sentence: Some("Along a line marked ~, neighbours differ by at least {number}."),
    clash: "along the whispers line, {value} is too close to the {other} at {cell}",
    keywords: &["whisper"],
    form: Form::Line,
    default_for_size: Some(default_gap),
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: '~',
        hue: Hue::Green,
        texture: Texture::Solid,
        ends: Ends::Plain,
        link_colour: Some("#67F067"),
    })),
    constrain: |line, builder| {
        let gap = line.number().unwrap_or(default_gap(builder.rules.size()));
        builder.relate(line.steps(), |a, b| a.abs_diff(b) >= gap);
    },
    ..DEFAULTS
};

fn default_gap(size: usize) -> usize {
    size.div_ceil(2)
}
