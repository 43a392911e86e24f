//! A cell whose values all set one relation against a value of its partner: bounds, dots, and their absence.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::logic::words::all_of;
use crate::puzzle::rule::{Badge, Ornament, Stroke};
use crate::puzzle::{Candidate, Cell, Feature, Rulebook};

/// Players name this reasoning by what they see between the cells.
fn name_for(rules: &Rulebook, feature: &Feature) -> Technique {
    let is_dot = |other: &Feature| matches!(other.rule.ornament, Ornament::Edge(badge) if badge != Badge::Less);
    match feature.rule.ornament {
        Ornament::Path(Stroke::Bulb) | Ornament::Edge(Badge::Less) => Technique::Bounds,
        Ornament::Edge(_) => Technique::Dots,
        Ornament::None if rules.features().iter().any(is_dot) => Technique::MissingDots,
        _ => Technique::Neighbours,
    }
}

pub(super) fn is_used(rules: &Rulebook, technique: Technique) -> bool {
    let mut last = usize::MAX;
    let tables = rules
        .relations()
        .iter()
        .map(|(relation, ..)| relation)
        .filter(|relation| !relation.is_difference);
    let mut sources = tables
        .map(|relation| relation.source)
        .filter(|&source| std::mem::replace(&mut last, source) != source);
    sources.any(|source| name_for(rules, &rules.features()[source]) == technique)
}

pub(super) fn find(board: &Candidates, finds: &mut Finds, technique: Technique) -> GoOn {
    let rules = board.rules();
    for cell in rules.cells().filter(|&cell| board.values(cell).len() > 1) {
        for links in rules
            .links(cell)
            .chunk_by(|a, b| a.relation.source == b.relation.source)
        {
            let feature = &rules.features()[links[0].relation.source];
            let lost = links
                .iter()
                .filter(|link| !link.relation.is_difference)
                .flat_map(|link| {
                    (link.forbids_for_all(board.values(cell)) & board.values(link.other))
                        .iter()
                        .map(|value| link.other.with(value))
                });
            let victims: Vec<Candidate> = lost.collect();
            if victims.is_empty() || name_for(rules, feature) != technique {
                continue;
            }
            // That a cell may still hold anything is not worth saying.
            let is_untouched = board.values(cell) == rules.values();
            let (step, premise) = (
                Step::eliminating(technique, victims.clone()),
                Premise::cell(board, cell),
            );
            let step = match technique {
                Technique::Bounds => step.resting_on([premise]),
                _ => step.since((!is_untouched).then_some(premise)),
            };
            finds.offer(step, || match technique {
                Technique::Bounds => bounds_in_words(board, feature, cell, &victims),
                _ if is_untouched => format!(
                    "{} That leaves some values no partner at all.",
                    feature.sentence()
                ),
                _ => format!(
                    "{} The other cell has to go with one of those.",
                    feature.sentence()
                ),
            })?;
        }
    }
    Some(())
}

/// `r1c1 is greater than r1c2, which is at least 3.` A bound that removes nothing goes unsaid.
fn bounds_in_words(
    board: &Candidates,
    rising: &Feature,
    cell: Cell,
    victims: &[Candidate],
) -> String {
    let (rules, values) = (board.rules(), board.values(cell));
    let (before, after) = rising.cells.split_at(
        rising
            .cells
            .iter()
            .position(|&own| own == cell)
            .unwrap_or(0),
    );
    let is_hit = |other: &Cell| victims.iter().any(|victim| victim.cell == *other);
    let sides = [
        (after, "greater", "least", values.iter().next()),
        (before, "less", "most", values.iter().last()),
    ];
    let clauses = sides.into_iter().filter_map(|(side, order, end, bound)| {
        let hit: Vec<Cell> = side.iter().copied().filter(is_hit).collect();
        let (verb, name) = (
            if hit.len() == 1 { "is" } else { "are" },
            rules.name_of(cell),
        );
        let bound = bound.filter(|_| !hit.is_empty())?;
        Some(format!(
            "{} {verb} {order} than {name}, which is at {end} {bound}",
            all_of(rules, hit)
        ))
    });
    let clauses = clauses.collect::<Vec<String>>().join("; ");
    let is_further = before
        .iter()
        .rev()
        .skip(1)
        .chain(after.iter().skip(2))
        .any(is_hit);
    match rising.rule.ornament {
        Ornament::Edge(_) => format!("{clauses}."),
        _ if is_further => format!(
            "The {} rises by at least 1 from cell to cell. {clauses}.",
            rising.rule.noun
        ),
        _ => format!("On the {}, {clauses}.", rising.rule.noun),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Grid;

    #[test]
    fn a_bound_says_which_cell_is_greater_and_gives_only_the_bound_that_it_uses() {
        for (own, said) in [
            (
                "less=r1c2,r1c1",
                "r1c1 is greater than r1c2, which is at least 1. So r1c1 cannot be 1.",
            ),
            (
                "thermometer=r1c1,r1c2",
                "On the thermometer, r1c1 is less than r1c2, which is at most 9. So r1c1",
            ),
        ] {
            let grid: Grid = format!("{} # custom {own}", ".".repeat(81))
                .parse()
                .unwrap();
            let (board, mut finds) = (Candidates::new(&grid, false), Finds::new(9, true));
            find(&board, &mut finds, Technique::Bounds);
            let steps: Vec<Step> = finds
                .steps
                .into_iter()
                .map(|step| step.told_on(&board))
                .collect();
            assert!(
                steps.iter().any(|step| step.text().starts_with(said)),
                "{steps:?}"
            );
        }
    }
}
