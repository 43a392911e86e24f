//! Drawing a puzzle's own rules on the selected cells.

use crate::puzzle::rule::{self, Form, Rule};
use crate::puzzle::{Cell, Feature, Grid, Rules, Variant};

/// The key, what it draws, and its line in the panel.
pub(super) static PENS: [(char, &Rule, &str); 6] = [
    ('K', &rule::CAGE, "a cage"),
    ('J', &rule::REGION, "one region"),
    ('T', &rule::THERMOMETER, "a thermometer"),
    ('<', &rule::SIGN, "a sign"),
    ('o', &rule::DIFFERENCE, "a hollow dot"),
    ('O', &rule::RATIO, "a solid dot"),
];

/// The puzzle with one feature more, in the place of those that it would lie on.
pub(super) fn drawn(
    puzzle: &Grid,
    rule: &'static Rule,
    cells: &[Cell],
    sum: Option<usize>,
) -> Result<Grid, String> {
    let (rules, mut features) = (puzzle.rules(), puzzle.own_features().to_vec());
    let is_edge = matches!(*cells, [a, b] if rules.neighbours(a).any(|other| other == b));
    let touch = |pair: &&[Cell]| {
        let [a, b] = [pair[0], pair[1]].map(|cell| rules.drawn_at(cell));
        a.0.abs_diff(b.0) <= 1 && a.1.abs_diff(b.1) <= 1
    };
    match rule.form {
        Form::Line if let Some(jump) = cells.windows(2).find(|pair| !touch(pair)) => {
            let [from, to] = [jump[0], jump[1]].map(|cell| rules.name_of(cell));
            return Err(format!(
                "a {} cannot jump from {from} to {to}: select its cells in order",
                rule.noun
            ));
        }
        Form::Edge | Form::Sign if !is_edge => {
            return Err("select two neighbours first, the lesser first for a sign".to_owned());
        }
        Form::Line | Form::Region if cells.len() < 2 => {
            return Err("select its cells first, in order".to_owned());
        }
        Form::Edge | Form::Sign => features.retain(|old| {
            old.cells.len() != 2
                || !matches!(old.rule.form, Form::Edge | Form::Sign)
                || !old.cells.iter().all(|cell| cells.contains(cell))
        }),
        Form::Cells => features
            .retain(|old| old.rule != rule || !old.cells.iter().any(|cell| cells.contains(cell))),
        Form::Region if puzzle.rulebook().has_boxes() => {
            features.extend((0..rules.size()).map(|own| {
                Feature::new(
                    rule,
                    rules.cells().filter(|&cell| rules.box_of(cell) == own),
                )
            }));
        }
        _ => {}
    }
    let mut feature = sum
        .into_iter()
        .fold(Feature::new(rule, cells.iter().copied()), Feature::numbered);
    if rule.form == Form::Region {
        // A whole region's worth of cells is a region. Fewer join the region of the first.
        for old in features.iter_mut().filter(|old| old.rule == rule) {
            if cells.len() < rules.size() && old.cells.contains(&cells[0]) {
                feature.cells.append(&mut old.cells);
            }
            old.cells.retain(|cell| !cells.contains(cell));
        }
        features.retain(|old| old.rule != rule || !old.cells.is_empty());
    }
    features.push(feature);
    with_own(puzzle, rules, features)
}

pub(super) fn erased(puzzle: &Grid, cells: &[Cell]) -> Result<Grid, String> {
    let is_hit = |feature: &Feature| {
        feature.rule.form != Form::Region && feature.cells.iter().any(|cell| cells.contains(cell))
    };
    with_own(
        puzzle,
        puzzle.rules(),
        puzzle
            .own_features()
            .iter()
            .filter(|feature| !is_hit(feature))
            .cloned()
            .collect(),
    )
}

/// Under the base of `rules`, and the variant whose name tells the features. Dots are all given only where they were.
pub(super) fn with_own(
    puzzle: &Grid,
    rules: Rules,
    features: Vec<Feature>,
) -> Result<Grid, String> {
    let is_told = |variant: &Variant| {
        features
            .iter()
            .all(|feature| variant.own_rules().contains(&feature.rule))
            && (*variant != Variant::Kropki || rules.set().variant() == Some(*variant))
    };
    let under =
        |variant: Option<Variant>| Rules::new(rules.set().with(variant)?, rules.size()).ok();
    let kind = if features.is_empty() {
        under(None)
    } else {
        under(
            Variant::GENERATED
                .into_iter()
                .find(is_told)
                .or(Some(Variant::Custom)),
        )
        .or_else(|| under(Some(Variant::Custom)))
    };
    let kind = kind.ok_or_else(|| format!("{} takes no cages, regions or lines", rules.title()))?;
    puzzle.under(kind, features, puzzle.rulebook().about().clone())
}
