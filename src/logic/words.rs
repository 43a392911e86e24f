//! Cells and eliminations in words.

use crate::puzzle::{Candidate, Cell, Rulebook, ValueSet};
use crate::text::{and_list, or_list};

/// `r1c2 and r1c3 cannot be 4; r1c5 cannot be 4 or 7`: cells that lose the same values share a clause.
pub(super) fn conclusion(rules: &Rulebook, sorted: &[Candidate]) -> String {
    let mut groups: Vec<(ValueSet, Vec<Cell>)> = Vec::new();
    for in_cell in sorted.chunk_by(|a, b| a.cell == b.cell) {
        let values: ValueSet = in_cell.iter().map(|gone| gone.value).collect();
        match groups.iter_mut().find(|(others, _)| *others == values) {
            Some((_, cells)) => cells.push(in_cell[0].cell),
            None => groups.push((values, vec![in_cell[0].cell])),
        }
    }
    let clause = |(values, cells): (ValueSet, Vec<Cell>)| {
        format!(
            "{} cannot be {}",
            all_of(rules, cells),
            or_list(values.iter())
        )
    };
    groups
        .into_iter()
        .map(clause)
        .collect::<Vec<_>>()
        .join("; ")
}

/// `r1c2, r1c3 and r1c5`.
pub(super) fn all_of(rules: &Rulebook, cells: impl IntoIterator<Item = Cell>) -> String {
    and_list(cells.into_iter().map(|cell| rules.name_of(cell)))
}

/// `r1c2, r1c3 or r1c5`.
pub(super) fn one_of(rules: &Rulebook, cells: impl IntoIterator<Item = Cell>) -> String {
    or_list(cells.into_iter().map(|cell| rules.name_of(cell)))
}
