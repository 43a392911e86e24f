//! A chain in words, with the reason for each link.

use std::collections::BTreeSet;

use super::graph::Graph;
use super::search::Chain;
use crate::logic::conflict::Conflict;
use crate::logic::premise::Premise;
use crate::logic::words::{all_of, house_name, is_or_are, one_of};
use crate::logic::{Candidates, ChainLink};
use crate::puzzle::{Candidate, HouseId, Rulebook};
use crate::text::and_list;

/// Two sentences for each strong link: why its first node is off, and why its second is then on.
pub(super) fn describe_links(board: &Candidates, graph: &Graph, chain: &Chain) -> Vec<ChainLink> {
    let rules = board.rules();
    let mut described: Vec<ChainLink> = Vec::new();
    for link in &chain.links {
        let off = graph.members(link.off);
        let on = graph.members(link.on);
        let premise = graph.premise(link);

        let why_off = match described.last() {
            None => format!("Suppose {}.", say_off(rules, off)),
            Some(previous) => {
                let reason = weak_link_reason(board, &previous.on, off);
                format!("So {} ({reason}).", say_off(rules, off))
            }
        };
        let why_on = strong_link_sentence(rules, premise, off, on);
        described.push(ChainLink {
            off: off.to_vec(),
            on: on.to_vec(),
            house: premise.house(),
            text: format!("{why_off} {why_on}"),
        });
    }
    described
}

/// What follows from the two ends of a chain.
pub(super) fn chain_inference(rules: &Rulebook, graph: &Graph, chain: &Chain) -> String {
    let start = say_on(rules, graph.members(chain.start()));
    if chain.start() == chain.end() {
        return format!("That goes against what was supposed: {start} after all.");
    }
    let end = say_on(rules, graph.members(chain.end()));
    format!("Either {start}, or else {end}. Whatever clashes with both is out.")
}

/// What follows from a chain whose end has a weak link to its start.
pub(super) fn loop_inference(board: &Candidates, graph: &Graph, chain: &Chain) -> String {
    let start = graph.members(chain.start());
    let end = graph.members(chain.end());
    let reason = weak_link_reason(board, end, start);
    format!(
        "That rules out the start ({reason}) and closes a loop: all of it is this way round, \
        or all the other way. Whatever clashes either way is out."
    )
}

/// `r1c1 or r1c2 is 5`.
fn say_on(rules: &Rulebook, node: &[Candidate]) -> String {
    let cells = one_of(rules, node.iter().map(|member| member.cell));
    format!("{cells} is {}", node[0].value)
}

/// `r1c1 and r1c2 are not 5`.
fn say_off(rules: &Rulebook, node: &[Candidate]) -> String {
    let cells = all_of(rules, node.iter().map(|member| member.cell));
    format!("{cells} {} not {}", is_or_are(node.len()), node[0].value)
}

/// Says that the node `on` is on, and how that follows from `premise` once the node `off` is off.
fn strong_link_sentence(
    rules: &Rulebook,
    premise: &Premise,
    off: &[Candidate],
    on: &[Candidate],
) -> String {
    match premise {
        Premise::Places { house, .. } => {
            let claim = say_on(rules, on);
            let places = if on.len() == 1 { "place" } else { "places" };
            let house = house_name(rules, *house);
            format!("Then {claim}, the only other {places} in {house}.")
        }
        Premise::Values {
            house: Some(house),
            cells,
            values,
        } => {
            let cells = all_of(rules, cells.iter().copied());
            let house = house_name(rules, *house);
            let left = and_list(values.iter().filter(|&value| value != off[0].value));
            let claim = say_on(rules, on);
            format!("Then {cells} in {house} have just {left} left and need them all: {claim}.")
        }
        // The only other source of a strong link is a bivalue cell.
        _ => format!("Then it is {}, its only other value.", on[0].value),
    }
}

/// Why two nodes cannot both be on: one house if that is enough, or else every reason involved.
fn weak_link_reason(board: &Candidates, on: &[Candidate], off: &[Candidate]) -> String {
    let rules = board.rules();
    let holds_both = |&house: &HouseId| {
        let mut members = on.iter().chain(off);
        members.all(|member| rules.is_in(member.cell, house))
    };
    if on[0].value == off[0].value
        && let Some(house) = board.houses_of(on[0].cell).find(holds_both)
    {
        return format!("both in {}", house_name(rules, house));
    }

    let mut reasons: BTreeSet<String> = BTreeSet::new();
    for &a in on {
        for &b in off {
            reasons.insert(conflict_reason(rules, a, b));
        }
    }
    and_list(reasons)
}

/// Why two candidates cannot both be true.
fn conflict_reason(rules: &Rulebook, a: Candidate, b: Candidate) -> String {
    if a.cell == b.cell {
        return "one value to a cell".to_owned();
    }
    match Conflict::between(a, b, rules) {
        Some(Conflict::House(house)) => house_name(rules, house).to_owned(),
        Some(Conflict::Rule(noun)) => format!("the {noun}"),
        None => "the rules".to_owned(),
    }
}
