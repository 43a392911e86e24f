//! The two long diagonals as houses.

use super::{Builder, DEFAULTS, Rule};
use crate::puzzle::{Cell, HouseKind};

pub(crate) static RISING: Rule = Rule {
    name: "diagonal+",
    noun: "rising diagonal",
    sentence: "No value repeats on the rising diagonal.",
    constrain: |_, builder| add_diagonal(builder, HouseKind::Rising),
    ..DEFAULTS
};

pub(crate) static FALLING: Rule = Rule {
    name: "diagonal-",
    noun: "falling diagonal",
    sentence: "No value repeats on the falling diagonal.",
    constrain: |_, builder| add_diagonal(builder, HouseKind::Falling),
    ..DEFAULTS
};

fn add_diagonal(builder: &mut Builder, kind: HouseKind) {
    let size = builder.rules.size();
    let mut cells: Vec<Cell> = Vec::new();
    for row in 0..size {
        let column = if kind == HouseKind::Rising {
            size - 1 - row
        } else {
            row
        };
        cells.extend(builder.rules.cell_in_first_grid(row, column));
    }
    builder.all_different(kind, cells);
}
