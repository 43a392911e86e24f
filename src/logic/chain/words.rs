//! A chain in words, with the reason for each link.

use super::bridge_words;
use super::graph::Graph;
use super::places_of_unused_values;
use super::search::Chain;
use crate::logic::clash_words::{clash_reasons, count_in_words, push_if_new, why_ruled_out};
use crate::logic::premise::Premise;
use crate::logic::words::{all_candidates, all_of, house_name, one_of};
use crate::logic::{Candidates, ChainLink};
use crate::puzzle::{Candidate, HouseId, Rulebook};
use crate::text::{and_list, or_list};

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
            Some(previous) => weak_link_sentences(board, graph, &previous.on, off),
        };
        let why_on = match premise {
            Premise::Subject { id, .. } => bridge_words::strong_link(board, graph, *id, off, on),
            _ => strong_link_sentence(rules, premise, off, on),
        };
        let follows_across_feature = described.last().is_some_and(|previous| {
            let mut members = off.iter();
            members.any(|&member| graph.bridge_between(board, &previous.on, member).is_some())
        });
        described.push(ChainLink {
            follows_across_feature,
            off: off.to_vec(),
            on: on.to_vec(),
            house: premise.house(),
            text: format!("{why_off} {why_on}"),
        });
    }
    described
}

/// Says that the node `off` is off, and how that follows from the node `on`.
fn weak_link_sentences(
    board: &Candidates,
    graph: &Graph,
    on: &[Candidate],
    off: &[Candidate],
) -> String {
    let subject_of = |member: &Candidate| {
        let bridge = graph.bridge_between(board, on, *member);
        bridge.map(|bridge| bridge.subject)
    };
    let mut members = off.to_vec();
    members.sort_by_key(subject_of);

    let mut sentences: Vec<String> = Vec::new();
    for alike in members.chunk_by(|a, b| subject_of(a) == subject_of(b)) {
        sentences.push(match graph.bridge_between(board, on, alike[0]) {
            Some(bridge) => bridge_words::weak_link(board, bridge, on, alike),
            None => {
                let reason = weak_link_reason(board, on, alike);
                format!("So {}, since {reason}.", say_off(board.rules(), alike))
            }
        });
    }
    sentences.join(" ")
}

/// Says how one end of a chain rules out `victim`.
fn case_of_end(board: &Candidates, graph: &Graph, end: &[Candidate], victim: Candidate) -> String {
    if let Some(bridge) = graph.bridge_between(board, end, victim) {
        return bridge_words::weak_link(board, bridge, end, &[victim]);
    }
    let rules = board.rules();
    let reason = clash_reasons(rules, end, &[victim]);
    let victim = all_candidates(rules, &[victim]);
    format!(
        "When {}, that rules out {victim} ({reason}).",
        say_on(rules, end)
    )
}

/// What follows from the two ends of a chain.
pub(super) fn chain_inference(
    board: &Candidates,
    graph: &Graph,
    chain: &Chain,
    victims: &[Candidate],
) -> String {
    let rules = board.rules();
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
    let is_direct = |end: &&[Candidate]| graph.bridge_between(board, end, victims[0]).is_none();
    let clash = if ends.iter().all(is_direct) {
        why_ruled_out(rules, &causes, victims)
    } else {
        let [first, second] = ends.map(|end| case_of_end(board, graph, end, victims[0]));
        format!("{first} {second}")
    };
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

/// `r1c1 or r1c2 is 5`, or `r1c1 is 5 or 6`.
pub(super) fn say_on(rules: &Rulebook, node: &[Candidate]) -> String {
    if is_one_cell(node) {
        return format!("{} is {}", rules.name_of(node[0].cell), any_value(node));
    }
    let cells = one_of(rules, node.iter().map(|member| member.cell));
    format!("{cells} is {}", node[0].value)
}

/// `r1c1 and r1c2 are not 5`, or `r1c1 is not 5 or 6`.
fn say_off(rules: &Rulebook, node: &[Candidate]) -> String {
    if is_one_cell(node) {
        return format!("{} is not {}", rules.name_of(node[0].cell), any_value(node));
    }
    let cells = all_of(rules, node.iter().map(|member| member.cell));
    format!("{cells} are not {}", node[0].value)
}

fn is_one_cell(node: &[Candidate]) -> bool {
    node.iter().all(|member| member.cell == node[0].cell)
}

fn any_value(node: &[Candidate]) -> String {
    or_list(node.iter().map(|member| member.value))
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
        // The only other source of a strong link is the candidates of one cell.
        _ if on.len() == 1 => format!("Then {}, its only other candidate.", say_on(rules, on)),
        _ => format!("Then {}, its other candidates.", say_on(rules, on)),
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
    if on
        .iter()
        .chain(off)
        .all(|member| member.value == on[0].value)
        && let Some(house) = board.houses_of(on[0].cell).find(holds_both)
    {
        let house = house_name(rules, house);
        let cells = one_of(rules, on.iter().map(|member| member.cell));
        return format!("{house} has its {} in {cells}", on[0].value);
    }
    if is_one_cell(&[on, off].concat()) {
        return format!("it is {}", any_value(on));
    }
    format!("{} ({})", say_on(rules, on), clash_reasons(rules, on, off))
}
