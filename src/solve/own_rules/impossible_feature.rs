//! Finding a feature that no values can obey: it has too many cells, a sum that is out of reach,
//! or a state machine without a path.

use std::ops::RangeInclusive;

use crate::puzzle::{Cell, Constraint, Feature, Rulebook, Walker};
use crate::solve::Conflict;
use crate::text::counted;

/// Describes the first impossible feature, and marks its cells.
pub(super) fn find(rules: &Rulebook) -> Option<Conflict> {
    too_many_cells(rules)
        .or_else(|| sum_out_of_reach(rules))
        .or_else(|| machine_without_path(rules))
}

/// The sums that a cage of some cells can have.
pub(crate) struct CageSums {
    cell_count: usize,
    pub(crate) range: RangeInclusive<usize>,
}

impl CageSums {
    /// `cell_count` must not be above `size`.
    pub(crate) fn new(cell_count: usize, size: usize) -> Self {
        // The values differ, so the extreme sums are 1 + 2 + … and size + (size - 1) + ….
        let least = cell_count * (cell_count + 1) / 2;
        let most = cell_count * (size + 1) - least;
        Self {
            cell_count,
            range: least..=most,
        }
    }

    /// The sums in words, such as `2 cells can make 3 to 17`.
    pub(crate) fn describe(&self) -> String {
        let cells = counted(self.cell_count, "cell");
        let least = self.range.start();
        let most = self.range.end();
        if least == most {
            format!("{cells} can make only {most}")
        } else {
            format!("{cells} can make {least} to {most}")
        }
    }
}

fn too_many_cells(rules: &Rulebook) -> Option<Conflict> {
    let features = rules.own_features();
    let feature = features
        .iter()
        .find(|feature| needs_too_many_values(feature, rules))?;
    Some(Conflict {
        cells: feature.cells.clone(),
        text: format!(
            "{} has {} cells, but there are only {} values",
            feature.name(**rules),
            feature.cells.len(),
            rules.size()
        ),
    })
}

/// Whether the feature starts with more cells than there are values, which all have to differ.
fn needs_too_many_values(feature: &Feature, rules: &Rulebook) -> bool {
    let Some(cells) = feature.cells.get(..=rules.size()) else {
        return false;
    };
    for (index, &later) in cells.iter().enumerate() {
        let differs = |&earlier: &Cell| earlier != later && rules.always_differ(earlier, later);
        if !cells[..index].iter().all(differs) {
            return false;
        }
    }
    true
}

fn sum_out_of_reach(rules: &Rulebook) -> Option<Conflict> {
    for constraint in rules.constraints() {
        let Constraint::Sum { source, sum } = constraint else {
            continue;
        };
        if !sum.is_cage || sum.terms.len() > rules.size() {
            continue;
        }
        let possible = CageSums::new(sum.terms.len(), rules.size());
        if !possible.range.contains(&(sum.total as usize)) {
            let name = rules.features()[*source].name(**rules);
            let reach = possible.describe();
            return Some(Conflict {
                cells: sum.cells().collect(),
                text: format!("{name} has a sum of {}, but {reach}", sum.total),
            });
        }
    }
    None
}

fn machine_without_path(rules: &Rulebook) -> Option<Conflict> {
    let mut walker = Walker::default();
    for (source, machine) in rules.machines() {
        let mut values = vec![rules.values(); machine.cells.len()];
        let has_path = if rules.all_differ(&machine.cells) {
            walker.narrow_without_repeats(machine, &mut values)
        } else {
            walker.narrow(machine, &mut values)
        };
        if !has_path {
            let feature = &rules.features()[source];
            let name = feature.name(**rules);
            let text = match feature.bare_claim(**rules) {
                Some(claim) => format!("no values can obey {name}, which says that {claim}"),
                None => format!("no values can obey {name}"),
            };
            return Some(Conflict {
                cells: feature.cells.clone(),
                text,
            });
        }
    }
    None
}
