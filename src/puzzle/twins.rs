//! Areas that hold the same values.
//!
//! A feature of this form has two areas, so a setter who wants more chains several features. Those
//! areas make one group, which is shown with one letter.

use super::rule::Form;
use super::{Cell, Feature, Rulebook, Rules};

type Area = Vec<Cell>;

pub(crate) struct TwinGroup {
    pub(crate) letter: char,
    /// Each has its cells in matching order.
    pub(crate) areas: Vec<Area>,
}

impl TwinGroup {
    /// Whether the areas differ only in where they lie, and none is turned, mirrored or shuffled.
    pub(crate) fn has_only_shifted_copies(&self, rules: Rules) -> bool {
        let mut areas = self.areas.iter();
        areas.all(|area| is_shifted_copy(area, &self.areas[0], rules))
    }
}

impl Rulebook {
    /// The groups, in the order of their first features.
    pub(crate) fn twin_groups(&self) -> Vec<TwinGroup> {
        let mut groups: Vec<Vec<Area>> = Vec::new();
        for feature in self.features() {
            if feature.rule.form == Form::Twins {
                join(&mut groups, areas_of(feature, **self));
            }
        }
        let letters = ('A'..='Z').chain('a'..='z').cycle();
        letters
            .zip(groups)
            .map(|(letter, areas)| TwinGroup { letter, areas })
            .collect()
    }

    /// The letter of the group that has a feature's two areas.
    pub(crate) fn twin_letter(&self, twins: &Feature) -> char {
        let [first, _] = areas_of(twins, **self);
        let groups = self.twin_groups();
        let group = groups.iter().find(|group| group.areas.contains(&first));
        group.map_or('A', |group| group.letter)
    }
}

/// Shifted copies are put in reading order, so that an area is the same in every feature.
fn areas_of(twins: &Feature, rules: Rules) -> [Area; 2] {
    let [mut first, mut second] = twins.twins().map(<[Cell]>::to_vec);
    if is_shifted_copy(&first, &second, rules) {
        first.sort_unstable();
        second.sort_unstable();
    }
    [first, second]
}

fn is_shifted_copy(one: &[Cell], other: &[Cell], rules: Rules) -> bool {
    let shift_at = |index: usize| {
        let (row, column) = rules.drawn_at(one[index]);
        let (other_row, other_column) = rules.drawn_at(other[index]);
        (
            other_row.wrapping_sub(row),
            other_column.wrapping_sub(column),
        )
    };
    (0..one.len()).all(|index| shift_at(index) == shift_at(0))
}

/// Puts two areas into one group, together with the groups that either is in already.
fn join(groups: &mut Vec<Vec<Area>>, areas: [Area; 2]) {
    let [one, other] = areas.map(|area| find_or_add(groups, area));
    if one != other {
        let later = groups.remove(one.max(other));
        groups[one.min(other)].extend(later);
    }
}

/// The index of an area's group. A new area gets a group of its own.
fn find_or_add(groups: &mut Vec<Vec<Area>>, area: Area) -> usize {
    if let Some(index) = groups.iter().position(|group| group.contains(&area)) {
        return index;
    }
    groups.push(vec![area]);
    groups.len() - 1
}
