//! Alternating chains: if one end is off the other is on, so whatever clashes with both is out.
//!
//! A *node* is a candidate, or a group of candidates of one value or of one cell. It is *on* if one of them is
//! true, and *off* if none is. A *strong* link joins two nodes of which at least one is on. A
//! *weak* link joins two that cannot both be on. A chain starts and ends with a strong link, and
//! alternates between the two kinds. Its length is the number of its strong links.
//!
//! X-chains, XY-chains and the patterns of almost locked sets differ mainly in the strong links
//! that they may use, which [`ChainKind`] says. `strong_links` finds those links, `graph` adds the
//! weak ones, `search` finds the chains, and this file turns them into steps. `through_subjects` has
//! the links of both kinds that go through a cage, a line or a sum.

mod bridge_words;
mod graph;
mod kind;
mod search;
mod strong_links;
mod through_subjects;
mod words;

use std::ops::ControlFlow;

use self::graph::Graph;
use self::kind::ChainKind;
use self::search::{Chain, Goal, find_chains};
use self::strong_links::StrongLink;
use super::collector::Collector;
use super::premise::Premise;
use super::{Candidates, Step};
use crate::puzzle::Candidate;

pub(super) fn x_chain(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, ChainKind::X)
}

pub(super) fn xy_chain(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, ChainKind::Xy)
}

pub(super) fn plain(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, ChainKind::Plain)
}

pub(super) fn with_groups(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, ChainKind::WithGroups)
}

pub(super) fn through_subjects(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    if board.rules().constraints().is_empty() {
        return ControlFlow::Continue(());
    }
    find(board, found, ChainKind::ThroughSubjects)
}

pub(super) fn with_sets(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, ChainKind::WithSets)
}

pub(super) fn als_xz(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, ChainKind::AlsXz)
}

pub(super) fn als_xy_wing(board: &Candidates, found: &mut Collector) -> ControlFlow<()> {
    find(board, found, ChainKind::AlsXyWing)
}

fn find(board: &Candidates, found: &mut Collector, kind: ChainKind) -> ControlFlow<()> {
    let graph = Graph::new(board, kind);
    let goal = if found.wants_only_one() {
        Goal::ShortestOfAll
    } else {
        Goal::ShortestForEachVictim
    };
    for chain in find_chains(&graph, kind, goal) {
        offer_chain(board, found, &graph, &chain, kind)?;
    }
    ControlFlow::Continue(())
}

fn offer_chain(
    board: &Candidates,
    found: &mut Collector,
    graph: &Graph,
    chain: &Chain,
    kind: ChainKind,
) -> ControlFlow<()> {
    let mut victims = victims_of_ends(board, graph, chain);
    let mut needs_loop = false;
    // The victims of a loop through subjects would each need a reason of their own.
    if kind != ChainKind::ThroughSubjects {
        let of_loop = loop_victims(board, graph, chain);
        // A loop is harder to follow, so the text mentions it only if it eliminates more.
        needs_loop = of_loop.iter().any(|victim| !victims.contains(victim));
        victims.extend(of_loop);
    }

    let premises = chain.links.iter().map(|link| graph.premise(link).clone());
    let extra_tenths = kind.extra_tenths_for_length(chain.links.len());
    let mut step = Step::eliminating(kind.technique(), victims.clone())
        .resting_on(premises)
        .rated_at_least(found.base_rating.plus_tenths(extra_tenths));
    if found.wants_words() {
        step = with_rules_of_links(step, board, graph, chain);
        step.links = words::describe_links(board, graph, chain);
    }
    found.offer(step, || {
        if needs_loop {
            words::loop_inference(board, graph, chain)
        } else {
            words::chain_inference(board, graph, chain, &victims)
        }
    })
}

/// What both ends of `chain` rule out. Where an end does that only across a bridge, the text has to
/// say how, so one such victim is enough.
fn victims_of_ends(board: &Candidates, graph: &Graph, chain: &Chain) -> Vec<Candidate> {
    let all: Vec<Candidate> = graph.common_rivals(chain.start(), chain.end()).collect();
    if graph.bridges().is_empty() {
        return all;
    }
    let ends = [graph.members(chain.start()), graph.members(chain.end())].concat();
    let mut direct = all.clone();
    direct.retain(|&victim| ends.iter().all(|&end| board.are_rivals(end, victim)));
    if direct.is_empty() {
        return all.into_iter().take(1).collect();
    }
    direct
}

/// Adds to `step` the cages, lines and other rules that the links of `chain` go through.
fn with_rules_of_links(mut step: Step, board: &Candidates, graph: &Graph, chain: &Chain) -> Step {
    let victims = step.eliminate.clone();
    let mut weak_links: Vec<(&[Candidate], &[Candidate])> = vec![
        (graph.members(chain.start()), &victims),
        (graph.members(chain.end()), &victims),
    ];
    for pair in chain.links.windows(2) {
        weak_links.push((graph.members(pair[0].on), graph.members(pair[1].off)));
    }
    for (on, off) in weak_links {
        for &victim in off {
            step = match graph.bridge_between(board, on, victim) {
                Some(bridge) => step.about(board, &board.subjects()[bridge.subject]),
                None => step.using_rules_between(board.rules(), on, victim),
            };
        }
    }
    for link in &chain.links {
        if let Premise::Subject { id, .. } = graph.premise(link) {
            step = step.showing_rule_of(board.rules(), &board.subjects()[*id]);
        }
    }
    step
}

/// What `chain` also eliminates if a weak link from its end to its start closes a loop.
///
/// In a loop, exactly one node of every link is on. So each weak link rules out the common rivals
/// of its nodes, and each almost locked set has to hold all the values that its link does not use.
fn loop_victims(board: &Candidates, graph: &Graph, chain: &Chain) -> Vec<Candidate> {
    let mut victims: Vec<Candidate> = Vec::new();
    if !graph.has_weak_link(chain.end(), chain.start()) {
        return victims;
    }
    for pair in chain.links.windows(2) {
        victims.extend(graph.common_rivals(pair[0].on, pair[1].off));
    }
    for link in &chain.links {
        for places in places_of_unused_values(board, graph, link) {
            victims.extend(board.common_rivals(&places));
        }
    }
    victims
}

/// If `link` is an almost locked set: its places for each value that the link does not use.
fn places_of_unused_values(
    board: &Candidates,
    graph: &Graph,
    link: &StrongLink,
) -> Vec<Vec<Candidate>> {
    let Premise::Values { cells, values, .. } = graph.premise(link) else {
        return Vec::new();
    };
    let mut places: Vec<Vec<Candidate>> = Vec::new();
    for value in values.iter() {
        if value != graph.value(link.off) && value != graph.value(link.on) {
            places.push(board.places_among(cells.iter().copied(), value).collect());
        }
    }
    places
}
