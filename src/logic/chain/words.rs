//! A chain in words, with the reason for each link.

use super::graph::Graph;
use super::places_of_unused_values;
use super::search::Chain;
use crate::logic::clash_words::{clash_reasons, count_in_words, push_if_new, why_ruled_out};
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
                format!("So {}, since {reason}.", say_off(rules, off))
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
        return format!("That contradicts what was supposed, which means that {start} after all.");
    }
    let end = say_on(rules, graph.members(chain.end()));
    let ends = [graph.members(chain.start()), graph.members(chain.end())];
    let mut causes: Vec<Candidate> = Vec::new();
    for member in ends.concat() {
        push_if_new(&mut causes, member);
    }
    let victims: Vec<Candidate> = graph.common_rivals(chain.start(), chain.end()).collect();
    let clash = why_ruled_out(rules, &causes, &victims);
    format!("Either {start}, or the links show that {end}. {clash}")
}

/// What follows from a chain whose end has a weak link to its start.
pub(super) fn loop_inference(board: &Candidates, graph: &Graph, chain: &Chain) -> String {
    let rules = board.rules();
    let start = say_on(rules, graph.members(chain.start()));
    let end = say_off(rules, graph.members(chain.end()));
    let reason = clash_reasons(
        rules,
        graph.members(chain.start()),
        graph.members(chain.end()),
    );
    let facts = facts_of_loop(board, graph, chain).join("; ");
    format!(
        "Now suppose instead that {start}. Then {end} ({reason}), and the links work backwards. \
        In both cases {facts}."
    )
}

/// What holds whichever way round a loop goes, as far as it eliminates anything.
fn facts_of_loop(board: &Candidates, graph: &Graph, chain: &Chain) -> Vec<String> {
    let rules = board.rules();
    let mut facts: Vec<String> = Vec::new();
    let next_links = chain.links.iter().cycle().skip(1);
    for (link, next) in chain.links.iter().zip(next_links) {
        for places in places_of_unused_values(board, graph, link) {
            if !board.common_rivals(&places).is_empty() {
                facts.push(say_on(rules, &places));
            }
        }
        if graph.common_rivals(link.on, next.off).next().is_some() {
            let forwards = graph.members(link.on);
            let backwards = graph.members(next.off);
            facts.push(say_either_on(rules, forwards, backwards));
        }
    }
    facts
}

/// `r1c1 or r1c7 is 5`, or `r1c1 is 3 or 5`.
fn say_either_on(rules: &Rulebook, a: &[Candidate], b: &[Candidate]) -> String {
    if a[0].value == b[0].value {
        return say_on(rules, &[a, b].concat());
    }
    match (a, b) {
        ([one], [other]) if one.cell == other.cell => {
            format!("{} or {}", say_on(rules, a), other.value)
        }
        _ => format!("{}, or {}", say_on(rules, a), say_on(rules, b)),
    }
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
            let value = on[0].value;
            let house = house_name(rules, *house);
            format!("Then {claim}, as {house} has no other place for {value}.")
        }
        Premise::Values {
            house: Some(house),
            cells,
            values,
        } => {
            let count = count_in_words(cells.len());
            let cells = all_of(rules, cells.iter().copied());
            let house = house_name(rules, *house);
            let left = and_list(values.iter().filter(|&value| value != off[0].value));
            let claim = say_on(rules, on);
            format!(
                "That leaves just {left} for {cells} in {house}. \
                These {count} cells need {count} different values, so {claim}."
            )
        }
        // The only other source of a strong link is a bivalue cell.
        _ => format!("Then {}, its only other candidate.", say_on(rules, on)),
    }
}

/// Why the node `off` is off once the node `on` is on, as a clause: one house if that is enough, or
/// else every reason involved.
fn weak_link_reason(board: &Candidates, on: &[Candidate], off: &[Candidate]) -> String {
    let rules = board.rules();
    let holds_both = |&house: &HouseId| {
        let mut members = on.iter().chain(off);
        members.all(|member| rules.is_in(member.cell, house))
    };
    if on[0].value == off[0].value
        && let Some(house) = board.houses_of(on[0].cell).find(holds_both)
    {
        let house = house_name(rules, house);
        let cells = one_of(rules, on.iter().map(|member| member.cell));
        return format!("{house} has its {} in {cells}", on[0].value);
    }
    if let ([one], [other]) = (on, off)
        && one.cell == other.cell
    {
        return format!("it is {}", one.value);
    }
    format!("{} ({})", say_on(rules, on), clash_reasons(rules, on, off))
}
