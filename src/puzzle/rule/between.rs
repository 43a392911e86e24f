//! A line whose values lie between those of its two ends.

use super::{
    Builder, DEFAULTS, Ends, Form, Hue, LineStyle, Ornament, Program, Rule, Stroke, Texture,
};
use crate::puzzle::Feature;

pub(super) static BETWEEN: Rule = Rule {
    name: "betweenline",
    noun: "between line",
    label: Some("between"),
    sentence: "On a between line, each value lies strictly between the two in its circles.",
    clash: "the values on {name} can no longer all lie between its circles",
    tip: "The lowest and the highest value are never between, and the ends need room for the cells between them.",
    keywords: &["between line", "betweenline", "between-line"],
    form: Form::Line,
    ornament: Ornament::Path(Stroke::Plain(LineStyle {
        sign: 'b',
        hue: Hue::Grey,
        texture: Texture::Thin,
        ends: Ends::Rings,
        link_colour: None,
    })),
    constrain: stay_between,
    ..DEFAULTS
};

#[derive(Clone, PartialEq, Eq, Hash)]
enum Bounds {
    Unknown,
    One(usize),
    Both { low: usize, high: usize },
}

/// The machine reads both ends first.
fn stay_between(line: &Feature, builder: &mut Builder) {
    let [first, inner @ .., last] = &line.cells[..] else {
        return;
    };
    let step = |bounds: &Bounds, number: usize| match *bounds {
        Bounds::Unknown => Some(Bounds::One(number)),
        Bounds::One(end) => Some(Bounds::Both {
            low: end.min(number),
            high: end.max(number),
        }),
        Bounds::Both { low, high } if low < number && number < high => Some(bounds.clone()),
        Bounds::Both { .. } => None,
    };
    let program = Program {
        start: Bounds::Unknown,
        step,
        accepts: |_: &Bounds| true,
    };
    builder.machine([&[*first, *last], inner].concat(), &program);
}
