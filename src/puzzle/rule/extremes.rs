//! A cell that is lower, or higher, than its neighbours. Those with the same mark do not count.

use super::{Builder, DEFAULTS, Figure, Form, Ornament, Rule};
use crate::puzzle::{Cell, Feature};

pub(super) static MINIMUM: Rule = Rule {
    name: "minimum",
    noun: "minimum",
    sentence: "A minimum, whose arrowheads point in, is lower than each cell beside, above or below it that is not a minimum too.",
    clash: "with {value} here and {other} at {cell}, the minimum is not the lower one",
    keywords: &["minimum cell", "local minim", "fortress", "arrow"],
    form: Form::Cell,
    ornament: Ornament::Frame(Figure::Inwards),
    constrain: |mark, builder| builder.relate(with_neighbours(mark, builder), |a, b| a < b),
    ..DEFAULTS
};

pub(super) static MAXIMUM: Rule = Rule {
    name: "maximum",
    noun: "maximum",
    sentence: "A maximum, whose arrowheads point out, is higher than each cell beside, above or below it that is not a maximum too.",
    clash: "with {value} here and {other} at {cell}, the maximum is not the higher one",
    keywords: &["maximum cell", "local maxim", "fortress", "arrow"],
    form: Form::Cell,
    ornament: Ornament::Frame(Figure::Outwards),
    constrain: |mark, builder| builder.relate(with_neighbours(mark, builder), |a, b| a > b),
    ..DEFAULTS
};

/// The marked cell with each of its neighbours that has no such mark.
fn with_neighbours(mark: &Feature, builder: &Builder) -> Vec<[Cell; 2]> {
    let alike = builder.features_of(mark.rule);
    let cell = mark.cells[0];
    let mut pairs: Vec<[Cell; 2]> = Vec::new();
    for neighbour in builder.rules.neighbours(cell) {
        if alike.iter().all(|other| other.cells[0] != neighbour) {
            pairs.push([cell, neighbour]);
        }
    }
    pairs
}
