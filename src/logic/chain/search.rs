//! The search for short chains.
//!
//! Each node in turn is supposed to be off, and a breadth-first search follows what that implies.
//! A node that is off turns others on through its strong links. A node that is on turns others off
//! through its weak links, and those make up the next layer. So each layer adds one strong link,
//! and each node is first reached by a shortest chain. Whenever a node turns on, either it or the
//! start is on, and the rivals that the two have in common are false. The chain is kept if it is
//! the shortest so far to eliminate one of them. To trace it back, each node that is off remembers
//! the strong link that came before it.

use super::graph::Graph;
use super::kind::ChainKind;
use super::strong_links::{NodeId, StrongLink};
use crate::logic::bit_matrix;

/// Strong links in order. A weak link leads from each one's `on` node to the next one's `off` node.
pub(super) struct Chain<'g> {
    pub(super) links: Vec<&'g StrongLink>,
}

impl Chain<'_> {
    /// The node that is supposed to be off.
    pub(super) fn start(&self) -> NodeId {
        self.links[0].off
    }

    /// The node that is then on.
    pub(super) fn end(&self) -> NodeId {
        self.links[self.links.len() - 1].on
    }

    /// How many candidates a player has to keep in mind.
    fn candidate_count(&self, graph: &Graph) -> usize {
        self.links
            .iter()
            .map(|link| graph.premise(link).evidence().len())
            .sum()
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    /// Only one chain is wanted, so after each find the search looks only for shorter ones.
    ShortestOfAll,
    ShortestForEachVictim,
}

/// The chains of `kind` in `graph`: the shortest first, and of those the simplest.
pub(super) fn find_chains(graph: &Graph, kind: ChainKind, goal: Goal) -> Vec<Chain<'_>> {
    let mut search = Search {
        graph,
        kind,
        goal,
        min_length: *kind.lengths().start(),
        max_length: *kind.lengths().end(),
        chains: Vec::new(),
        shortest_for_victim: vec![None; graph.candidate_count()],
        implied: Implications::new(graph.node_count()),
    };
    for start in 0..graph.node_count() {
        search.search_from(start);
    }
    search.into_best_chains()
}

/// An index into [`Search::chains`].
type ChainId = usize;

struct Search<'g> {
    graph: &'g Graph,
    kind: ChainKind,
    goal: Goal,
    min_length: usize,
    max_length: usize,
    chains: Vec<Chain<'g>>,
    /// For each candidate, by its id, the shortest chain so far that eliminates it.
    shortest_for_victim: Vec<Option<ChainId>>,
    implied: Implications<'g>,
}

impl<'g> Search<'g> {
    fn search_from(&mut self, start: NodeId) {
        self.implied.suppose_off(start);
        // A layer is a range of `off_in_order`. Its strong links end the chains of `length`.
        let mut layer = 0..1;
        let mut length = 1;
        while length <= self.max_length && !layer.is_empty() {
            for index in layer.clone() {
                let node = self.implied.off_in_order[index];
                self.follow_strong_links(node, start, length);
            }
            layer = layer.end..self.implied.off_in_order.len();
            length += 1;
        }
    }

    /// Extends the chain from `start` to `node`, which is off, to chains of `length`.
    fn follow_strong_links(&mut self, node: NodeId, start: NodeId, length: usize) {
        let graph = self.graph;
        for link in graph.strong_links(node) {
            if self.implied.is_on[link.on] {
                continue;
            }
            self.implied.is_on[link.on] = true;
            if (self.min_length..=self.max_length).contains(&length) {
                self.keep_if_useful(start, link, length);
            }
            if length < self.max_length {
                self.implied.turn_off(graph.weak_links(link.on), link);
            }
        }
    }

    /// Looks at the chain of `length` that begins at `start` and ends with `last_link`.
    fn keep_if_useful(&mut self, start: NodeId, last_link: &'g StrongLink, length: usize) {
        let graph = self.graph;
        let end = last_link.on;
        if self.kind.ends_share_a_value() && graph.value(start) != graph.value(end) {
            return;
        }

        let new_id: ChainId = self.chains.len();
        let mut is_shortest_for_a_victim = false;
        for victim in graph.common_rival_ids(start, end) {
            let shortest = &mut self.shortest_for_victim[victim];
            if shortest.is_none_or(|other| length < self.chains[other].links.len()) {
                *shortest = Some(new_id);
                is_shortest_for_a_victim = true;
            }
        }
        // Two sets that form a loop can eliminate candidates that are no rivals of the ends.
        let is_loop_of_two_sets = self.kind == ChainKind::AlsXz && graph.has_weak_link(end, start);

        if is_shortest_for_a_victim || is_loop_of_two_sets {
            self.chains.push(self.implied.chain_ending_with(last_link));
        }
        if is_shortest_for_a_victim && self.goal == Goal::ShortestOfAll {
            self.max_length = length - 1;
        }
    }

    /// Drops the chains that shorter ones have replaced, and sorts the rest.
    fn into_best_chains(self) -> Vec<Chain<'g>> {
        // All chains of two sets are equally long, so none was replaced, and the loops must stay.
        let mut is_best: Vec<bool> = vec![self.kind == ChainKind::AlsXz; self.chains.len()];
        for id in self.shortest_for_victim.into_iter().flatten() {
            is_best[id] = true;
        }
        let mut best: Vec<Chain> = Vec::new();
        for (id, chain) in self.chains.into_iter().enumerate() {
            if is_best[id] {
                best.push(chain);
            }
        }
        best.sort_by_cached_key(|chain| (chain.links.len(), chain.candidate_count(self.graph)));
        best
    }
}

/// What follows from supposing that one node is off. The buffers serve one start after another.
struct Implications<'g> {
    is_on: Vec<bool>,
    /// The nodes that are off, as a row of bits.
    off: Vec<u64>,
    /// The same nodes in the order in which they were reached.
    off_in_order: Vec<NodeId>,
    /// For each node that is off, the strong link whose `on` node turned it off. The start has
    /// none.
    link_before: Vec<Option<&'g StrongLink>>,
}

impl<'g> Implications<'g> {
    fn new(node_count: usize) -> Self {
        Self {
            is_on: vec![false; node_count],
            off: bit_matrix::empty_row(node_count),
            off_in_order: Vec::with_capacity(node_count),
            link_before: vec![None; node_count],
        }
    }

    /// Forgets everything, and starts again with only `start` off.
    fn suppose_off(&mut self, start: NodeId) {
        self.is_on.fill(false);
        self.off.fill(0);
        self.off_in_order.clear();

        bit_matrix::insert(&mut self.off, start);
        self.off_in_order.push(start);
        self.link_before[start] = None;
    }

    /// Turns off those of `nodes`, a row of bits, that are not off yet.
    fn turn_off(&mut self, nodes: &[u64], cause: &'g StrongLink) {
        for (word_index, (off, &word)) in self.off.iter_mut().zip(nodes).enumerate() {
            let newly_off = word & !*off;
            *off |= word;
            for node in bit_matrix::numbers_in_word(word_index, newly_off) {
                self.link_before[node] = Some(cause);
                self.off_in_order.push(node);
            }
        }
    }

    fn chain_ending_with(&self, last_link: &'g StrongLink) -> Chain<'g> {
        let mut links: Vec<&StrongLink> = Vec::new();
        let mut next = Some(last_link);
        while let Some(link) = next {
            links.push(link);
            next = self.link_before[link.off];
        }
        links.reverse();
        Chain { links }
    }
}
