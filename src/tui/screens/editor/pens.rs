//! Drawing cages, regions, thermometers, signs and dots on the selected cells, and erasing them.
//! An error here is a message for the player.

use crate::puzzle::rule::{self, Form, Rule};
use crate::puzzle::{Cell, Feature, Grid, Rules, Variant};

/// A key that draws one kind of feature.
pub(super) struct Pen {
    pub(super) key: char,
    pub(super) rule: &'static Rule,
    /// The pen's line in the panel.
    pub(super) label: &'static str,
    /// The pen's line in the help.
    pub(super) help: &'static str,
}

impl Pen {
    const fn new(key: char, rule: &'static Rule, label: &'static str, help: &'static str) -> Self {
        Self {
            key,
            rule,
            label,
            help,
        }
    }

    pub(super) fn for_key(key: char) -> Option<&'static Self> {
        PENS.iter().find(|pen| pen.key == key)
    }
}

pub(super) static PENS: [Pen; 6] = [
    Pen::new('K', &rule::CAGE, "a cage", "Draw a cage"),
    Pen::new('J', &rule::REGION, "a region", "Draw a jigsaw region"),
    Pen::new(
        'T',
        &rule::THERMOMETER,
        "a thermometer",
        "Draw a thermometer, bulb first",
    ),
    Pen::new(
        '<',
        &rule::SIGN,
        "a sign",
        "Draw a < sign, smaller cell first",
    ),
    Pen::new(
        'o',
        &rule::DIFFERENCE,
        "a hollow dot",
        "Draw a hollow dot (differ by 1)",
    ),
    Pen::new(
        'O',
        &rule::RATIO,
        "a solid dot",
        "Draw a solid dot (one is double)",
    ),
];

/// Returns the puzzle with `new` added, in the place of the features that it cannot lie on.
pub(super) fn add_feature(puzzle: &Grid, mut new: Feature) -> Result<Grid, String> {
    let rules = puzzle.rules();
    check_shape(&new, rules)?;
    let mut features: Vec<Feature> = puzzle.own_features().to_vec();
    match new.rule.form {
        Form::Edge | Form::Sign => features.retain(|old| !is_on_edge(old, &new.cells)),
        Form::Cells => features.retain(|old| old.rule != new.rule || !overlaps(old, &new.cells)),
        Form::Region => {
            if puzzle.rulebook().has_boxes() {
                features.extend(boxes_as_regions(rules, new.rule));
            }
            make_room_for_region(&mut features, &mut new, rules.size());
        }
        _ => {}
    }
    features.push(new);
    with_features(puzzle, rules, features)
}

/// Returns the puzzle without the features on `cells`. Regions stay, since every cell needs one.
pub(super) fn erase_features(puzzle: &Grid, cells: &[Cell]) -> Result<Grid, String> {
    let mut features: Vec<Feature> = puzzle.own_features().to_vec();
    features.retain(|feature| feature.rule.form == Form::Region || !overlaps(feature, cells));
    with_features(puzzle, puzzle.rules(), features)
}

/// Checks that the feature's cells lie as its rule needs them to.
fn check_shape(feature: &Feature, rules: Rules) -> Result<(), String> {
    let cells = feature.cells.as_slice();
    match feature.rule.form {
        Form::Edge | Form::Sign if !are_two_neighbours(cells, rules) => Err(
            "select two neighbouring cells first; for a sign, start with the smaller".to_owned(),
        ),
        Form::Line | Form::Region if cells.len() < 2 => {
            Err("select its cells first, in order".to_owned())
        }
        Form::Line => check_line_is_unbroken(feature, rules),
        _ => Ok(()),
    }
}

fn are_two_neighbours(cells: &[Cell], rules: Rules) -> bool {
    match *cells {
        [first, second] => rules.neighbours(first).any(|cell| cell == second),
        _ => false,
    }
}

/// Each cell of a line must touch the next one, at a side or at a corner.
fn check_line_is_unbroken(line: &Feature, rules: Rules) -> Result<(), String> {
    for pair in line.cells.windows(2) {
        let (from_row, from_column) = rules.drawn_at(pair[0]);
        let (to_row, to_column) = rules.drawn_at(pair[1]);
        if from_row.abs_diff(to_row) > 1 || from_column.abs_diff(to_column) > 1 {
            let noun = line.rule.noun;
            let from = rules.name_of(pair[0]);
            let to = rules.name_of(pair[1]);
            return Err(format!(
                "a {noun} cannot jump from {from} to {to}: select its cells in order"
            ));
        }
    }
    Ok(())
}

pub(super) fn overlaps(feature: &Feature, cells: &[Cell]) -> bool {
    feature.cells.iter().any(|cell| cells.contains(cell))
}

/// Whether `feature` is a sign or a dot between the two cells of `edge`.
fn is_on_edge(feature: &Feature, edge: &[Cell]) -> bool {
    matches!(feature.rule.form, Form::Edge | Form::Sign)
        && feature.cells.len() == 2
        && feature.cells.iter().all(|cell| edge.contains(cell))
}

fn boxes_as_regions(rules: Rules, region_rule: &'static Rule) -> Vec<Feature> {
    let mut regions: Vec<Feature> = Vec::new();
    for index in 0..rules.size() {
        let cells = rules.cells().filter(|&cell| rules.box_of(cell) == index);
        regions.push(Feature::new(region_rule, cells));
    }
    regions
}

/// Takes the cells of `new` out of the other regions. If they are too few for a whole region, they
/// join the region of their first cell, which `new` then replaces.
fn make_room_for_region(features: &mut Vec<Feature>, new: &mut Feature, region_size: usize) {
    let selected: Vec<Cell> = new.cells.clone();
    let is_whole = selected.len() >= region_size;
    for old in features.iter_mut() {
        if old.rule != new.rule {
            continue;
        }
        if !is_whole && old.cells.contains(&selected[0]) {
            new.cells.append(&mut old.cells);
        } else {
            old.cells.retain(|cell| !selected.contains(cell));
        }
    }
    features.retain(|old| old.rule != new.rule || !old.cells.is_empty());
}

/// Returns the puzzle with exactly these features. It keeps the base and the size of `rules`, and
/// gets the variant that names the features.
pub(super) fn with_features(
    puzzle: &Grid,
    rules: Rules,
    features: Vec<Feature>,
) -> Result<Grid, String> {
    let new_rules = if features.is_empty() {
        with_variant(rules, None)
    } else {
        let variant = variant_for(&features, rules);
        with_variant(rules, Some(variant)).or_else(|| with_variant(rules, Some(Variant::Custom)))
    };
    let Some(new_rules) = new_rules else {
        return Err(format!(
            "{} cannot have cages, regions or lines",
            rules.title()
        ));
    };
    puzzle.with_rules(new_rules, features, puzzle.rulebook().about().clone())
}

/// The first variant that has the rules of all the features, or else the custom one.
fn variant_for(features: &[Feature], current: Rules) -> Variant {
    for variant in Variant::GENERATED {
        // Kropki also says that all dots are given, which drawing a few dots must not imply.
        if variant == Variant::Kropki && current.set().variant() != Some(Variant::Kropki) {
            continue;
        }
        let own_rules = variant.own_rules();
        if features
            .iter()
            .all(|feature| own_rules.contains(&feature.rule))
        {
            return variant;
        }
    }
    Variant::Custom
}

fn with_variant(rules: Rules, variant: Option<Variant>) -> Option<Rules> {
    let set = rules.set().with_variant(variant)?;
    Rules::new(set, rules.size()).ok()
}
