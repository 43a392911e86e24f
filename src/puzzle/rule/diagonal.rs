//! The two long diagonals as houses.

use super::{Builder, Rule, USUAL};
use crate::puzzle::HouseKind;

pub(crate) static RISING: Rule = Rule {
    name: "diagonal+",
    noun: "rising diagonal",
    sentence: "No value repeats on the rising diagonal.",
    constrain: |diagonal, builder| add(builder, HouseKind::Rising, diagonal.name(builder.rules)),
    ..USUAL
};

pub(crate) static FALLING: Rule = Rule {
    name: "diagonal-",
    noun: "falling diagonal",
    sentence: "No value repeats on the falling diagonal.",
    constrain: |diagonal, builder| add(builder, HouseKind::Falling, diagonal.name(builder.rules)),
    ..USUAL
};

fn add(builder: &mut Builder, kind: HouseKind, name: String) {
    let (rules, last) = (builder.rules, builder.rules.size() - 1);
    let cells = (0..=last).filter_map(|row| {
        rules.cell(
            0,
            row,
            if kind == HouseKind::Rising {
                last - row
            } else {
                row
            },
        )
    });
    builder.group(kind, |_| name, cells.collect());
}
