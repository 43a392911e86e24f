//! A line whose neighbours lie far apart: by half the size, unless it says otherwise.

use super::{Form, Ornament, Rule, Stroke, USUAL};

pub(super) static WHISPERS: Rule = Rule {
    name: "whispers",
    noun: "whispers line",
    sentence: "Along a line marked ~, neighbours differ by at least half the size.",
    numbered_sentence: Some("Along a line marked ~, neighbours differ by at least {number}."),
    clash: "along the whispers line, {value} is too close to the {other} at {cell}",
    keywords: &["whisper"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Signed('~')),
    constrain: |line, builder| {
        let least = line.number().unwrap_or(builder.rules.size().div_ceil(2));
        builder.relate(line.cells.windows(2).map(|pair| [pair[0], pair[1]]), |a, b| a.abs_diff(b) >= least);
    },
    ..USUAL
};
