//! A drawing that no values can obey. Solvers take for ever over some of these, and cannot name any.

use crate::puzzle::rule::{CAGE, EXTRA_REGION, REGION, THERMOMETER};
use crate::puzzle::{Feature, Grid, Rules};
use crate::text::counted;

/// The first such feature, and what is wrong with it.
pub(super) fn find(puzzle: &Grid) -> Option<(&Feature, String)> {
    puzzle
        .own_features()
        .iter()
        .find_map(|feature| Some((feature, fault_of(feature, puzzle.rules())?)))
}

fn fault_of(feature: &Feature, rules: Rules) -> Option<String> {
    let (count, size) = (feature.cells.len(), rules.size());
    if count > size && [&REGION, &EXTRA_REGION, &CAGE, &THERMOMETER].contains(&feature.rule) {
        return Some(format!(
            "{} has {count} cells, but there are only {size} values",
            feature.name(rules)
        ));
    }
    let total = feature.number().filter(|_| feature.rule == &CAGE)?;
    let least = count * (count + 1) / 2;
    let most = count * (size + 1) - least;
    let reach = if least == most {
        format!("only {most}")
    } else {
        format!("{least} to {most}")
    };
    (!(least..=most).contains(&total)).then(|| {
        format!(
            "{} has a sum of {total}, but {} can make {reach}",
            feature.name(rules),
            counted(count, "cell")
        )
    })
}
