//! A chain in words, with the reason for each link.

use super::graph::{Graph, NodeId, Path};
use crate::logic::Leg;
use crate::logic::premise::Premise;
use crate::logic::words::{all_of, one_of};
use crate::puzzle::{Candidate, Rulebook};
use crate::text::and_list;

fn is_on(rules: &Rulebook, side: &[Candidate]) -> String {
    format!(
        "{} is {}",
        one_of(rules, side.iter().map(|at| at.cell)),
        side[0].value
    )
}

fn is_off(rules: &Rulebook, side: &[Candidate]) -> String {
    format!(
        "{} {} not {}",
        all_of(rules, side.iter().map(|at| at.cell)),
        if side.len() == 1 { "is" } else { "are" },
        side[0].value
    )
}

/// Why two sides cannot both be on.
fn why_not_both(rules: &Rulebook, on: &[Candidate], off: &[Candidate]) -> String {
    let holds_both =
        |&(house, _): &(usize, usize)| on.iter().chain(off).all(|at| rules.is_in(at.cell, house));
    let reason = |a: Candidate, b: Candidate| match rules
        .shared_house(a.cell, b.cell)
        .filter(|_| a.value == b.value)
    {
        _ if a.cell == b.cell => "one value to a cell".to_owned(),
        Some(house) => rules.houses()[house].name.clone(),
        None => {
            format!(
                "the {}",
                rules
                    .link_against(a, b)
                    .map_or("rules", |source| rules.features()[source].rule.noun)
            )
        }
    };
    match rules
        .memberships(on[0].cell)
        .iter()
        .find(|membership| on[0].value == off[0].value && holds_both(membership))
    {
        Some(&(house, _)) => format!("both in {}", rules.houses()[house].name),
        None => {
            let mut reasons: Vec<String> = on
                .iter()
                .flat_map(|&a| off.iter().map(move |&b| reason(a, b)))
                .collect();
            reasons.sort();
            reasons.dedup();
            and_list(reasons)
        }
    }
}

pub(super) fn legs(rules: &Rulebook, graph: &Graph, path: &Path) -> Vec<Leg> {
    let side = |node: NodeId| &graph.nodes[node].members[..];
    let mut legs: Vec<Leg> = Vec::new();
    for &(off, link) in path {
        let (off, on, premise) = (side(off), side(link.to), &graph.premises[link.premise]);
        let first = match legs.last() {
            None => format!("Suppose {}.", is_off(rules, off)),
            Some(last) => format!(
                "So {} ({}).",
                is_off(rules, off),
                why_not_both(rules, &last.on, off)
            ),
        };
        let second = match premise {
            Premise::Places { house, .. } => {
                let plural = if on.len() == 1 { "" } else { "s" };
                format!(
                    "Then {}, the only other place{plural} in {}.",
                    is_on(rules, on),
                    rules.houses()[*house].name
                )
            }
            Premise::Values {
                house: Some(house),
                cells,
                values,
            } => {
                let left = and_list(values.iter().filter(|&value| value != off[0].value));
                let (house, cells) = (
                    &rules.houses()[*house].name,
                    all_of(rules, cells.iter().copied()),
                );
                format!(
                    "Then {cells} in {house} have just {left} left and need them all: {}.",
                    is_on(rules, on)
                )
            }
            _ => format!("Then it is {}, its only other value.", on[0].value),
        };
        legs.push(Leg {
            off: off.to_vec(),
            on: on.to_vec(),
            house: premise.house(),
            text: format!("{first} {second}"),
        });
    }
    legs
}

pub(super) fn ending(rules: &Rulebook, graph: &Graph, path: &Path, is_loop: bool) -> String {
    let [start, end] =
        [path[0].0, path[path.len() - 1].1.to].map(|node| &graph.nodes[node].members[..]);
    if is_loop {
        let why = why_not_both(rules, end, start);
        format!(
            "That rules out the start ({why}) and closes a loop: all of it is this way round, \
            or all the other way. Whatever clashes either way is out."
        )
    } else if start == end {
        format!(
            "That goes against what was supposed: {} after all.",
            is_on(rules, start)
        )
    } else {
        format!(
            "Either {}, or else {}. Whatever clashes with both is out.",
            is_on(rules, start),
            is_on(rules, end)
        )
    }
}
