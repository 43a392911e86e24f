//! Kropki dots, and what their absence says. A dot of either kind frees its edge from both absences.

use super::{Badge, Form, Ornament, Rule, USUAL};

const DOTS: &[&str] = &["difference", "ratio"];

pub(crate) static DIFFERENCE: Rule = Rule {
    name: "difference",
    noun: "hollow dot",
    sentence: "Across a hollow dot, values differ by 1.",
    numbered_sentence: Some("Across a hollow dot marked {number}, values differ by {number}."),
    clash: "across the hollow dot, {value} and the {other} at {cell} have to differ by {number}",
    keywords: &["white dot"],
    form: Form::Edge,
    usual_number: Some(1),
    ornament: Ornament::Edge(Badge::Hollow),
    constrain: |dot, builder| {
        builder.relate([[dot.cells[0], dot.cells[1]]], |a, b| {
            a.abs_diff(b) == dot.amount()
        })
    },
    ..USUAL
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
    usual_number: Some(2),
    ornament: Ornament::Edge(Badge::Solid),
    constrain: |dot, builder| {
        builder.relate([[dot.cells[0], dot.cells[1]]], |a, b| {
            a.max(b) == dot.amount() * a.min(b)
        })
    },
    ..USUAL
};

pub(crate) static NON_CONSECUTIVE: Rule = Rule {
    name: "nonconsecutive",
    noun: "ban on consecutive neighbours",
    label: Some("non-consecutive"),
    sentence: "Neighbours with no dot between them never differ by 1.",
    clash: "{value} is consecutive with the {other} next to it, at {cell}{no dot}",
    keywords: &["nonconsecutive", "non-consecutive"],
    constrain: |_, builder| builder.relate(builder.edges_without(DOTS), |a, b| a.abs_diff(b) != 1),
    ..USUAL
};

pub(crate) static NO_OTHER_RATIOS: Rule = Rule {
    name: "negative-ratio",
    noun: "missing solid dot",
    label: Some("all solid dots given"),
    sentence: "All solid dots are given.",
    clash: "{value} and the {other} at {cell} would need a solid dot between them",
    constrain: |_, builder| {
        let dots = builder.features.iter().filter(|other| other.rule == &RATIO);
        let mut ratios: Vec<usize> = dots.map(|dot| dot.amount()).collect();
        ratios.extend(ratios.is_empty().then_some(2));
        builder.relate(builder.edges_without(DOTS), |a, b| {
            ratios.iter().all(|ratio| a.max(b) != ratio * a.min(b))
        });
    },
    ..USUAL
};
