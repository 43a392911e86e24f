//! Kropki dots, and the two negative rules that hold on the edges without a dot of either kind.

use super::{Badge, Builder, DEFAULTS, Form, Ornament, Rule};
use crate::puzzle::{Cell, Feature};

const DEFAULT_RATIO: usize = 2;

pub(crate) static DIFFERENCE: Rule = Rule {
    name: "difference",
    noun: "hollow dot",
    sentence: "Across a hollow dot, values differ by 1.",
    numbered_sentence: Some("Across a hollow dot marked {number}, values differ by {number}."),
    clash: "across the hollow dot, {value} and the {other} at {cell} have to differ by {number}",
    keywords: &["white dot"],
    form: Form::Edge,
    default_number: Some(1),
    ornament: Ornament::Edge(Badge::Hollow),
    constrain: |dot, builder| {
        let difference = dot.number_or_default();
        builder.relate(dot.steps(), |a, b| a.abs_diff(b) == difference);
    },
    ..DEFAULTS
};

pub(crate) static RATIO: Rule = Rule {
    name: "ratio",
    noun: "solid dot",
    sentence: "Across a solid dot, one value is twice the other.",
    numbered_sentence: Some(
        "Across a solid dot marked {number}, one value is {number} times the other.",
    ),
    clash: "across the solid dot, neither {value} nor the {other} at {cell} is {times} the other",
    keywords: &["black dot"],
    form: Form::Edge,
    default_number: Some(DEFAULT_RATIO),
    ornament: Ornament::Edge(Badge::Solid),
    constrain: |dot, builder| {
        let ratio = dot.number_or_default();
        builder.relate(dot.steps(), |a, b| have_ratio(a, b, ratio));
    },
    ..DEFAULTS
};

pub(crate) static NON_CONSECUTIVE: Rule = Rule {
    name: "nonconsecutive",
    noun: "ban on consecutive neighbours",
    label: Some("non-consecutive"),
    sentence: "Neighbours never differ by 1{no dot}.",
    clash: "{value} is consecutive with the {other} next to it, at {cell}{no dot}",
    keywords: &["nonconsecutive", "non-consecutive"],
    constrain: |_, builder| builder.relate(edges_without_dots(builder), |a, b| a.abs_diff(b) != 1),
    ..DEFAULTS
};

pub(crate) static NO_OTHER_RATIOS: Rule = Rule {
    name: "negative-ratio",
    noun: "missing solid dot",
    label: Some("all solid dots given"),
    sentence: "All solid dots are given, so neighbours with no dot never have a solid dot's ratio.",
    clash: "{value} and the {other} at {cell} would need a solid dot between them",
    constrain: forbid_ratios,
    ..DEFAULTS
};

/// Edges without a dot have none of the ratios that the puzzle's solid dots use.
fn forbid_ratios(_: &Feature, builder: &mut Builder) {
    let dots = builder.features_of(&RATIO);
    let mut ratios: Vec<usize> = dots.iter().map(|dot| dot.number_or_default()).collect();
    if ratios.is_empty() {
        ratios.push(DEFAULT_RATIO);
    }
    builder.relate(edges_without_dots(builder), |a, b| {
        !ratios.iter().any(|&ratio| have_ratio(a, b, ratio))
    });
}

fn have_ratio(a: usize, b: usize, ratio: usize) -> bool {
    a.max(b) == ratio * a.min(b)
}

fn edges_without_dots(builder: &Builder) -> Vec<[Cell; 2]> {
    builder.edges_without(&[&DIFFERENCE, &RATIO])
}
