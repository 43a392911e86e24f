//! A cell whose values all set one relation against a value of its partner: bounds, dots, and their absence.

use super::{Candidates, Finds, GoOn, Technique};
use crate::logic::Step;
use crate::logic::premise::Premise;
use crate::puzzle::rule::{Badge, Ornament, Stroke};
use crate::puzzle::{Feature, Rulebook};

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
    let tables = rules.relations().iter().map(|(relation, ..)| relation).filter(|relation| !relation.is_difference);
    let mut sources =
        tables.map(|relation| relation.source).filter(|&source| std::mem::replace(&mut last, source) != source);
    sources.any(|source| name_for(rules, &rules.features()[source]) == technique)
}

pub(super) fn find(board: &Candidates, finds: &mut Finds, technique: Technique) -> GoOn {
    let rules = board.rules();
    for cell in rules.cells().filter(|&cell| board.values(cell).len() > 1) {
        for links in rules.links(cell).chunk_by(|a, b| a.relation.source == b.relation.source) {
            let feature = &rules.features()[links[0].relation.source];
            let lost = links.iter().filter(|link| !link.relation.is_difference).flat_map(|link| {
                (link.forbids_for_all(board.values(cell)) & board.values(link.other))
                    .iter()
                    .map(|value| link.other.with(value))
            });
            let victims: Vec<_> = lost.collect();
            if victims.is_empty() || name_for(rules, feature) != technique {
                continue;
            }
            // That a cell may still hold anything is not worth saying.
            let is_untouched = board.values(cell) == rules.values() && technique != Technique::Bounds;
            let step = Step::eliminating(technique, victims).since((!is_untouched).then(|| Premise::cell(board, cell)));
            finds.offer(step, || {
                let (noun, mut values) = (feature.rule.noun, board.values(cell).iter());
                match (technique, values.next(), values.last()) {
                    (Technique::Bounds, Some(least), Some(most)) => {
                        format!("With at least {least} and at most {most} there, the {noun} needs room to rise.")
                    }
                    _ if is_untouched => format!("{} That leaves some values no partner at all.", feature.sentence()),
                    _ => format!("{} The other cell has to go with one of those.", feature.sentence()),
                }
            })?;
        }
    }
    Some(())
}
