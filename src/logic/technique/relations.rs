//! Bounds, dots, partners, missing dots and neighbour exclusion: a rule relates two cells, and a
//! candidate of one goes with none of the candidates of the other. That candidate is out.
//!
//! The reasoning is the same for all five. Players name it by what they see between the cells.

use std::ops::ControlFlow;

use crate::logic::collector::Collector;
use crate::logic::premise::Premise;
use crate::logic::words::{Comparison, all_of, any_candidate, is_or_are};
use crate::logic::{Candidates, Step, Technique};
use crate::puzzle::rule::{Badge, Ornament, Stroke};
use crate::puzzle::{Candidate, Cell, Feature, FeatureId, Link, Rulebook};
use crate::text::or_list;

/// A cell with more candidates than this is left for the player to look at.
const MOST_VALUES_LISTED: usize = 5;

pub(super) fn bounds(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::Bounds)
}

pub(super) fn dots(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::Dots)
}

pub(super) fn partners(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::Partners)
}

pub(super) fn missing_dots(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::MissingDots)
}

pub(super) fn neighbours(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, Technique::Neighbours)
}

/// The name that this reasoning has when it is about `feature`.
fn technique_for(feature: &Feature, rules: &Rulebook) -> Technique {
    match feature.rule.ornament {
        Ornament::Path(Stroke::Bulb) | Ornament::Edge(Badge::Less) => Technique::Bounds,
        _ if is_dot(feature) => Technique::Dots,
        Ornament::None if is_about_missing_dots(feature, rules) => Technique::MissingDots,
        Ornament::None => Technique::Neighbours,
        _ => Technique::Partners,
    }
}

fn is_dot(feature: &Feature) -> bool {
    matches!(
        feature.rule.ornament,
        Ornament::Edge(Badge::Hollow | Badge::Solid)
    )
}

/// Whether `feature` holds all over the grid, but not across the puzzle's dots.
fn is_about_missing_dots(feature: &Feature, rules: &Rulebook) -> bool {
    let Some(dot) = rules.features().iter().find(|other| is_dot(other)) else {
        return false;
    };
    let mut links = rules.links(dot.cells[0]).iter();
    !links.any(|link| link.other == dot.cells[1] && rules.features()[link.source] == *feature)
}

/// Whether `rules` have a relation that `technique` is about.
pub(super) fn has_relation_for(technique: Technique, rules: &Rulebook) -> bool {
    // A feature's many relations follow each other, and one look at the feature is enough.
    let mut last_checked: Option<FeatureId> = None;
    for relation in rules.relations() {
        if relation.table.is_difference() || last_checked == Some(relation.source) {
            continue;
        }
        if technique_for(&rules.features()[relation.source], rules) == technique {
            return true;
        }
        last_checked = Some(relation.source);
    }
    false
}

/// Offers a step for each cell and feature: all that the cell rules out through that feature.
fn find(board: &Candidates, found: &mut Collector, technique: Technique) -> ControlFlow<()> {
    let rules = board.rules();
    let same_feature = |a: &Link, b: &Link| a.source == b.source;
    for cell in rules.cells() {
        if board.values(cell).len() < 2 {
            continue;
        }
        for links in rules.links(cell).chunk_by(same_feature) {
            let feature = &rules.features()[links[0].source];
            let victims = victims_across(board, cell, links);
            if victims.is_empty() || technique_for(feature, rules) != technique {
                continue;
            }
            if technique == Technique::Bounds {
                offer_bounds(board, found, links[0].source, cell, victims)?;
            } else {
                offer_unmatched(board, found, technique, links[0].source, cell, victims)?;
            }
        }
    }
    ControlFlow::Continue(())
}

/// The candidates at the other ends of `links` that go with no candidate of `cell`.
fn victims_across(board: &Candidates, cell: Cell, links: &[Link]) -> Vec<Candidate> {
    let mut victims: Vec<Candidate> = Vec::new();
    for link in links {
        if link.table.is_difference() {
            continue;
        }
        let lost = link.forbids_for_all(board.values(cell)) & board.values(link.other);
        for value in lost.iter() {
            victims.push(link.other.with(value));
        }
    }
    victims
}

fn offer_unmatched(
    board: &Candidates,
    found: &mut Collector,
    technique: Technique,
    source: FeatureId,
    cell: Cell,
    victims: Vec<Candidate>,
) -> ControlFlow<()> {
    let rules = board.rules();
    let step = Step::eliminating(technique, victims.clone())
        .using(source)
        .resting_on([Premise::cell(board, cell)]);
    found.offer(step, || {
        let rule = rules.sentence_of(source);
        let name = rules.name_of(cell);
        let victims = any_candidate(rules, &victims);
        let values = board.values(cell);
        if values == rules.values() {
            format!("{rule} No value at all in {name} goes with {victims}.")
        } else if values.len() > MOST_VALUES_LISTED {
            format!("{rule} No candidate of {name} goes with {victims}.")
        } else {
            let values = or_list(values.iter());
            format!("{rule} {name} can only be {values}, and none of those goes with {victims}.")
        }
    })
}

fn offer_bounds(
    board: &Candidates,
    found: &mut Collector,
    source: FeatureId,
    cell: Cell,
    victims: Vec<Candidate>,
) -> ControlFlow<()> {
    let feature = &board.rules().features()[source];
    let step = Step::eliminating(Technique::Bounds, victims.clone())
        .using(source)
        .resting_on([Premise::cell(board, cell)]);
    found.offer(step, || bounds_inference(board, feature, cell, &victims))
}

/// `r1c1 is greater than r1c2, which is at least 3.` A bound that removes nothing goes unsaid.
///
/// `feature` is a sign or a thermometer, and lists its cells from the least to the greatest.
fn bounds_inference(
    board: &Candidates,
    feature: &Feature,
    cell: Cell,
    victims: &[Candidate],
) -> String {
    let position = feature.cells.iter().position(|&own| own == cell);
    let position = position.unwrap_or(0);

    let mut greater_cells: Vec<Cell> = Vec::new();
    let mut lesser_cells: Vec<Cell> = Vec::new();
    let mut reaches_past_neighbour = false;
    for (index, &other) in feature.cells.iter().enumerate() {
        if !victims.iter().any(|victim| victim.cell == other) {
            continue;
        }
        if index < position {
            lesser_cells.push(other);
        } else {
            greater_cells.push(other);
        }
        reaches_past_neighbour |= index.abs_diff(position) > 1;
    }

    let clauses = [
        bound_clause(board, &greater_cells, Comparison::Greater, cell),
        bound_clause(board, &lesser_cells, Comparison::Less, cell),
    ];
    let clauses: Vec<String> = clauses.into_iter().flatten().collect();
    let clauses = clauses.join("; ");
    let noun = feature.rule.noun;
    if matches!(feature.rule.ornament, Ornament::Edge(_)) {
        format!("{clauses}.")
    } else if reaches_past_neighbour {
        format!("The {noun} rises by at least 1 from cell to cell. {clauses}.")
    } else {
        format!("On the {noun}, {clauses}.")
    }
}

/// Says how `others` compare with `cell`, and gives the bound of `cell` that limits them.
fn bound_clause(
    board: &Candidates,
    others: &[Cell],
    comparison: Comparison,
    cell: Cell,
) -> Option<String> {
    if others.is_empty() {
        return None;
    }
    let limit = match comparison {
        Comparison::Greater => board.values(cell).iter().min()?,
        Comparison::Less => board.values(cell).iter().max()?,
    };
    let subject = all_of(board.rules(), others.iter().copied());
    let verb = is_or_are(others.len());
    let than = comparison.than();
    let cell = board.rules().name_of(cell);
    let bound = comparison.bound(limit);
    Some(format!("{subject} {verb} {than} {cell}, which is {bound}"))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::limit::Limit;
    use crate::logic::Uniqueness;
    use crate::logic::steps_of;
    use crate::logic::tests::empty_grid_with;

    fn assert_some_step_starts_with(own_rule: &str, expected: &str) {
        let grid = empty_grid_with(own_rule);
        let board = Candidates::new(&grid, Uniqueness::Unknown);
        let steps = steps_of(&board, Technique::Bounds, &Limit::none()).unwrap();
        assert!(
            steps.iter().any(|step| step.text().starts_with(expected)),
            "{steps:?}"
        );
    }

    #[test]
    fn a_bound_says_which_cell_is_greater_and_gives_only_the_bound_that_it_uses() {
        assert_some_step_starts_with(
            "less=r1c2,r1c1",
            "r1c1 is greater than r1c2, which is at least 1. So r1c1 cannot be 1.",
        );
        assert_some_step_starts_with(
            "thermometer=r1c1,r1c2",
            "On the thermometer, r1c1 is less than r1c2, which is at most 9. So r1c1",
        );
    }
}
