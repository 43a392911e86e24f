//! Cells that are in two cages or in none. Both are allowed, but in a killer that has no solution a
//! few such cells are most likely a slip in copying it.

use crate::puzzle::rule::CAGE;
use crate::puzzle::{Cell, Rulebook};
use crate::solve::Conflict;
use crate::text::and_list;

/// Names and marks the cells that look like slips, if there are any.
pub(super) fn find_slips(rules: &Rulebook) -> Option<Conflict> {
    let mut cage_counts: Vec<usize> = vec![0; rules.cell_count()];
    for feature in rules.own_features() {
        if feature.rule == &CAGE {
            for cell in &feature.cells {
                cage_counts[cell.index()] += 1;
            }
        }
    }
    let mut in_none: Vec<Cell> = Vec::new();
    let mut in_two: Vec<Cell> = Vec::new();
    let mut in_more: Vec<Cell> = Vec::new();
    for cell in rules.cells() {
        match cage_counts[cell.index()] {
            0 => in_none.push(cell),
            1 => {}
            2 => in_two.push(cell),
            _ => in_more.push(cell),
        }
    }

    let slips = [
        describe(in_two, "two cages", rules),
        describe(in_more, "more than two cages", rules),
        describe(in_none, "no cage", rules),
    ];
    slips.into_iter().flatten().reduce(Conflict::followed_by)
}

/// More cells than a house has are taken to be the setter's design.
fn describe(cells: Vec<Cell>, cages: &str, rules: &Rulebook) -> Option<Conflict> {
    if cells.is_empty() || cells.len() > rules.size() {
        return None;
    }
    let names = and_list(cells.iter().map(|&cell| rules.name_of(cell)));
    let verb = if cells.len() == 1 { "is" } else { "are" };
    Some(Conflict {
        cells,
        text: format!("{names} {verb} in {cages}"),
    })
}
