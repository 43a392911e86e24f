//! A line that reads the same from both ends.

use super::{Band, Form, Hue, Ornament, Rule, Stroke, Texture, USUAL};

pub(super) static PALINDROME: Rule = Rule {
    name: "palindrome",
    noun: "palindrome",
    sentence: "A line marked = reads the same from both ends.",
    clash: "on the palindrome, {value} has to equal the {other} at {cell}",
    keywords: &["palindrom"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Signed(Band {
        sign: '=',
        hue: Hue::Amber,
        texture: Texture::Beaded,
        link_colour: None,
    })),
    constrain: |line, builder| {
        let mirrored = line
            .cells
            .iter()
            .zip(line.cells.iter().rev())
            .take(line.cells.len() / 2);
        builder.relate(mirrored.map(|(&a, &b)| [a, b]), |a, b| a == b);
    },
    ..USUAL
};
