//! The phrases that the texts of steps are made of.

use crate::puzzle::rule::Form;
use crate::puzzle::{Candidate, Cell, FeatureId, HouseId, Rulebook, Value, ValueSet};
use crate::text::{and_list, or_list};

/// `r1c2, r1c3 and r1c5`.
pub(super) fn all_of(rules: &Rulebook, cells: impl IntoIterator<Item = Cell>) -> String {
    and_list(cells.into_iter().map(|cell| rules.name_of(cell)))
}

/// `r1c2, r1c3 or r1c5`.
pub(super) fn one_of(rules: &Rulebook, cells: impl IntoIterator<Item = Cell>) -> String {
    or_list(cells.into_iter().map(|cell| rules.name_of(cell)))
}

/// `row 3`, or `the upper window`.
pub(super) fn house_name(rules: &Rulebook, house: HouseId) -> &str {
    &rules.houses()[house].name
}

/// `row 3, row 5 and the upper window`.
pub(super) fn house_names(rules: &Rulebook, houses: &[HouseId]) -> String {
    and_list(houses.iter().map(|&house| house_name(rules, house)))
}

/// A name that tells a feature from the others. A cage is known by its sum as well, and a line by
/// both its ends, since several may start in one cell.
pub(super) fn feature_name(rules: &Rulebook, id: FeatureId) -> String {
    let feature = &rules.features()[id];
    let noun = feature.rule.noun;
    let (Some(&first), Some(&last)) = (feature.cells.first(), feature.cells.last()) else {
        return feature.name(**rules);
    };
    let first = rules.name_of(first);
    match (feature.rule.form, feature.number()) {
        (Form::Line | Form::Arrow | Form::Diagonal, _) => {
            format!("the {noun} from {first} to {}", rules.name_of(last))
        }
        (_, Some(total)) if feature.is_cage() => format!("the {noun} of {total} at {first}"),
        _ => feature.name(**rules),
    }
}

/// The verb for a subject that names `count` things.
pub(super) fn is_or_are(count: usize) -> &'static str {
    if count == 1 { "is" } else { "are" }
}

/// Cells that have the same values among some candidates.
struct Group {
    cells: Vec<Cell>,
    values: ValueSet,
}

fn grouped_by_values(candidates: &[Candidate]) -> Vec<Group> {
    let mut sorted: Vec<Candidate> = candidates.to_vec();
    sorted.sort_unstable();
    let mut groups: Vec<Group> = Vec::new();
    for in_one_cell in sorted.chunk_by(|a, b| a.cell == b.cell) {
        let cell = in_one_cell[0].cell;
        let values: ValueSet = in_one_cell.iter().map(|one| one.value).collect();
        match groups.iter_mut().find(|group| group.values == values) {
            Some(group) => group.cells.push(cell),
            None => groups.push(Group {
                cells: vec![cell],
                values,
            }),
        }
    }
    groups
}

/// `r1c2 and r1c3 cannot be 4; r1c5 cannot be 4 or 7`.
pub(super) fn eliminations_in_words(rules: &Rulebook, victims: &[Candidate]) -> String {
    let mut clauses: Vec<String> = Vec::new();
    for group in grouped_by_values(victims) {
        let cells = all_of(rules, group.cells);
        let values = or_list(group.values.iter());
        clauses.push(format!("{cells} cannot be {values}"));
    }
    clauses.join("; ")
}

/// `3 and 4 in r1c1, and 5 in r1c7`.
pub(super) fn all_candidates(rules: &Rulebook, candidates: &[Candidate]) -> String {
    let mut clauses: Vec<String> = Vec::new();
    for group in grouped_by_values(candidates) {
        let values = and_list(group.values.iter());
        clauses.push(format!("{values} in {}", all_of(rules, group.cells)));
    }
    clauses.join(", and ")
}

/// `3 or 4 in r1c1, or 5 in r1c7`.
pub(super) fn any_candidate(rules: &Rulebook, candidates: &[Candidate]) -> String {
    let mut clauses: Vec<String> = Vec::new();
    for group in grouped_by_values(candidates) {
        let values = or_list(group.values.iter());
        clauses.push(format!("{values} in {}", one_of(rules, group.cells)));
    }
    clauses.join(", or ")
}

/// Rewrites the cell names in `text` for a board of several grids. A cell that grids share has a
/// name in each of them, and gets the one that it has in `grid`.
pub(super) fn with_cell_names_of_grid(rules: &Rulebook, text: &str, grid: usize) -> String {
    // The colon belongs to a name such as `C:r2c1`.
    let is_separator = |c: char| !c.is_alphanumeric() && c != ':';
    let mut renamed = String::new();
    for piece in text.split_inclusive(is_separator) {
        let word = piece.trim_end_matches(is_separator);
        let separator = &piece[word.len()..];
        match rules.parse_cell(word, 0) {
            Some(cell) if rules.name_of(cell) == word => renamed += &rules.name_in(grid, cell),
            _ => renamed += word,
        }
        renamed += separator;
    }
    renamed
}

/// How one cell compares with another, across a sign or along a thermometer.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Comparison {
    Greater,
    Less,
}

impl Comparison {
    pub(super) fn than(self) -> &'static str {
        match self {
            Self::Greater => "greater than",
            Self::Less => "less than",
        }
    }

    /// The bound on the other cell that limits this one: greater than a cell that is `at least 3`.
    pub(super) fn bound(self, limit: Value) -> String {
        match self {
            Self::Greater => format!("at least {limit}"),
            Self::Less => format!("at most {limit}"),
        }
    }
}
