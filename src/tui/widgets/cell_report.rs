//! What the status line says of the cursor's cell. With it, a screen reader can play.

use crate::puzzle::rule::{EXTRA_REGION, Ends, FALLING, Form, Ornament, RISING, Stroke};
use crate::puzzle::{Cell, Feature, FeatureId, Grid, HouseKind, Rulebook, ValueSet};
use crate::text::{and_list, counted};

#[derive(Default)]
pub(in crate::tui) struct CellReport {
    pub(super) name: String,
    /// The cell's value or its pencil marks.
    pub(super) contents: String,
    /// The rules that hold in the cell, beyond its row, column and box.
    pub(super) rules: Vec<String>,
}

impl CellReport {
    pub(in crate::tui) fn new(grid: &Grid, cell: Cell, marks: ValueSet) -> Self {
        let contents = match grid.get(cell) {
            Some(value) => format!("= {value}"),
            None if marks.is_empty() => "empty".to_owned(),
            None => format!("marks {}", spaced(marks.iter())),
        };
        Self {
            name: grid.rules().name_of(cell),
            contents,
            rules: rules_at(grid.rulebook(), cell),
        }
    }

    /// The report on a cell that shows a hint's candidates in place of the player's marks.
    pub(in crate::tui) fn during_hint(grid: &Grid, cell: Cell, candidates: ValueSet) -> Self {
        let mut report = Self::new(grid, cell, ValueSet::EMPTY);
        if grid.get(cell).is_none() && !candidates.is_empty() {
            report.contents = format!("candidates {}", spaced(candidates.iter()));
        }
        report
    }

    /// A heading that tells nothing of what is on the board.
    pub(in crate::tui) fn only_name(name: String) -> Self {
        Self {
            name,
            ..Self::default()
        }
    }

    pub(in crate::tui) fn has_rules(&self) -> bool {
        !self.rules.is_empty()
    }
}

fn spaced(values: impl Iterator<Item = impl ToString>) -> String {
    let values: Vec<String> = values.map(|value| value.to_string()).collect();
    values.join(" ")
}

fn rules_at(rulebook: &Rulebook, cell: Cell) -> Vec<String> {
    let features: Vec<&Feature> = rulebook
        .own_features()
        .iter()
        .filter(|feature| feature.rule.form != Form::Region && feature.cells.contains(&cell))
        .collect();
    let is_in_own_region = features.iter().any(|feature| feature.rule == &EXTRA_REGION);

    let mut names: Vec<String> = Vec::new();
    for house in rulebook.houses_of(cell) {
        match house.kind {
            HouseKind::Window if !is_in_own_region => names.push("window".to_owned()),
            HouseKind::Rising => names.push(RISING.noun.to_owned()),
            HouseKind::Falling => names.push(FALLING.noun.to_owned()),
            _ => {}
        }
    }
    names.extend(
        features
            .iter()
            .map(|feature| describe(rulebook, feature, cell)),
    );
    with_repeats_counted(&names)
}

/// A feature as seen from one of its cells, with all that the board may have no room for.
fn describe(rulebook: &Rulebook, feature: &Feature, cell: Cell) -> String {
    let label = feature.rule.label();
    match feature.rule.ornament {
        Ornament::Outside(_) => {
            let number = feature.number_or_default();
            format!("{label} {number} {}", side_of_clue(rulebook, feature))
        }
        Ornament::Corner => format!("{label} {}", spaced(feature.numbers.iter())),
        Ornament::Twins => {
            let letter = rulebook.twin_letter(feature);
            let twins = and_list(twins_of(rulebook, feature, cell));
            format!("{label} {letter}, same as {twins}")
        }
        Ornament::Path(Stroke::Plain(band)) => {
            let mut text = name_of(rulebook, feature);
            if let Some(part) = part_of_line(&feature.cells, band.ends, cell) {
                text = format!("{part} of {text}");
            }
            if let Some(joined) = joined_cells_if_slanting(rulebook, feature, cell) {
                text = format!("{text} to {joined}");
            }
            text
        }
        _ => name_of(rulebook, feature),
    }
}

/// Where a clue outside the grid stands, as seen from its cells.
fn side_of_clue(rulebook: &Rulebook, feature: &Feature) -> &'static str {
    let clues = rulebook.outside_clues();
    let is_wanted = |id: FeatureId| &rulebook.features()[id] == feature;
    let Some(clue) = clues.iter().find(|clue| is_wanted(clue.feature)) else {
        return "outside";
    };
    match (clue.viewpoint.down, clue.viewpoint.right) {
        (0, 1) => "on the left",
        (0, _) => "on the right",
        (1, 0) => "above",
        (_, 0) => "below",
        (1, 1) => "from the upper left",
        (1, _) => "from the upper right",
        (_, 1) => "from the lower left",
        _ => "from the lower right",
    }
}

/// The names of the cells that match a cell in the other area.
fn twins_of(rulebook: &Rulebook, feature: &Feature, cell: Cell) -> Vec<String> {
    let [first, second] = feature.twins();
    let mut names: Vec<String> = Vec::new();
    for (&one, &other) in first.iter().zip(second) {
        if one == cell {
            names.push(rulebook.name_of(other));
        } else if other == cell {
            names.push(rulebook.name_of(one));
        }
    }
    names
}

/// The cells next to a cell on a line, if a step to one of them slants. Such a step is hard to
/// follow among pencil marks, or where lines cross.
fn joined_cells_if_slanting(rulebook: &Rulebook, line: &Feature, cell: Cell) -> Option<String> {
    let mut joined: Vec<Cell> = Vec::new();
    for [one, other] in line.steps() {
        if one == cell {
            joined.push(other);
        } else if other == cell {
            joined.push(one);
        }
    }
    let is_straight = |&next: &Cell| rulebook.neighbours(cell).any(|neighbour| neighbour == next);
    if joined.iter().all(is_straight) {
        return None;
    }
    let names: Vec<String> = joined.iter().map(|&next| rulebook.name_of(next)).collect();
    Some(and_list(&names))
}

fn part_of_line(line: &[Cell], ends: Ends, cell: Cell) -> Option<&'static str> {
    let is_first = line.first() == Some(&cell);
    match ends {
        Ends::Rings if is_first || line.last() == Some(&cell) => Some("circle"),
        Ends::Bulb if is_first => Some("bulb"),
        Ends::Middle if line.len() % 2 == 1 && line[line.len() / 2] == cell => Some("middle"),
        _ => None,
    }
}

/// The lines or the shaded regions of one rule all look alike, so each gets a number if there are
/// several.
fn name_of(rulebook: &Rulebook, feature: &Feature) -> String {
    let noun = feature.rule.noun;
    if feature.is_cage()
        && let Some(sum) = feature.number()
    {
        return format!("{noun} of {sum}");
    }
    if !matches!(feature.rule.form, Form::Line | Form::Arrow | Form::Cells) {
        return noun.to_owned();
    }
    let alike: Vec<&Feature> = rulebook
        .own_features()
        .iter()
        .filter(|other| other.rule == feature.rule)
        .collect();
    match alike.iter().position(|&other| other == feature) {
        Some(index) if alike.len() > 1 => format!("{noun} #{}", index + 1),
        _ => noun.to_owned(),
    }
}

/// Two signs become `2 signs`.
fn with_repeats_counted(names: &[String]) -> Vec<String> {
    let mut parts: Vec<String> = Vec::new();
    for (index, name) in names.iter().enumerate() {
        if names[..index].contains(name) {
            continue;
        }
        match names.iter().filter(|&other| other == name).count() {
            1 => parts.push(name.clone()),
            // Only a bare noun has a plural.
            count if name.contains(|character: char| character.is_ascii_digit()) => {
                parts.push(format!("{name} ({count} times)"));
            }
            count => parts.push(counted(count, name)),
        }
    }
    parts
}
