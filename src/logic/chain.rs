//! Alternating chains: if one end is false the other is true, so whatever clashes with both ends is out.
//!
//! A *strong* link joins the only two candidates of a cell, or of a value in a house: one of them stands.
//! A *weak* link joins two candidates that cannot both stand.

use std::collections::VecDeque;

use super::{Candidates, Rating, Step, Technique};
use crate::puzzle::Candidate;

/// A candidate's place in `Graph::nodes`.
type Node = usize;

/// Only candidates with a strong link can be part of a chain, but any can fall to one.
struct Graph {
    nodes: Vec<Candidate>,
    strong: Vec<Vec<Node>>,
    weak: Vec<Vec<Node>>,
}

impl Graph {
    fn new(board: &Candidates) -> Self {
        let (rules, nodes) = (board.rules(), board.all().collect::<Vec<Candidate>>());
        let key = |candidate: Candidate| candidate.cell.index() * rules.size() + candidate.value.index();
        let mut node_of: Vec<Node> = vec![0; rules.cell_count() * rules.size()];
        nodes.iter().enumerate().for_each(|(node, &candidate)| node_of[key(candidate)] = node);
        let strong_links = |&candidate: &Candidate| -> Vec<Node> {
            let Candidate { cell, value } = candidate;
            let in_cell = board.in_cell(cell).filter(|_| board.values(cell).len() == 2);
            let houses = rules.memberships(cell).iter().filter(|&&(house, _)| board.place_count(house, value) == 2);
            let partners = in_cell.chain(houses.flat_map(|&(house, _)| board.places(house, value)));
            partners.filter(|&other| other != candidate).map(|other| node_of[key(other)]).collect()
        };
        let strong: Vec<Vec<Node>> = nodes.iter().map(strong_links).collect();
        let weak_links = |(&candidate, strong): (&Candidate, &Vec<Node>)| -> Vec<Node> {
            if strong.is_empty() {
                Vec::new()
            } else {
                board.rivals(candidate).map(|rival| node_of[key(rival)]).collect()
            }
        };
        Self { weak: nodes.iter().zip(&strong).map(weak_links).collect(), nodes, strong }
    }

    /// The shortest useful chain from `start`, if it has fewer than `limit` candidates. Breadth first.
    fn shortest_from(&self, start: Node, limit: usize) -> Option<Vec<Candidate>> {
        // For each node, the node that made it false, and the node that made it true.
        let mut causes: Vec<[Option<Node>; 2]> = vec![[None; 2]; self.nodes.len()];
        let mut falls_to_start: Vec<bool> = vec![false; self.nodes.len()];
        self.weak[start].iter().for_each(|&rival| falls_to_start[rival] = true);
        causes[start][0] = Some(start);
        let mut queue: VecDeque<(Node, usize)> = VecDeque::from([(start, 2)]);
        while let Some((off, length)) = queue.pop_front().filter(|&(_, length)| length < limit) {
            for &on in &self.strong[off] {
                if causes[on][1].is_some() {
                    continue;
                }
                causes[on][1] = Some(off);
                for &rival in &self.weak[on] {
                    if falls_to_start[rival] {
                        return Some(self.trace(on, length, &causes));
                    }
                    if causes[rival][0].is_none() {
                        causes[rival][0] = Some(on);
                        queue.push_back((rival, length + 2));
                    }
                }
            }
        }
        None
    }

    fn trace(&self, end: Node, length: usize, causes: &[[Option<Node>; 2]]) -> Vec<Candidate> {
        let backwards = std::iter::successors(Some((end, 1)), |&(node, truth)| Some((causes[node][truth]?, 1 - truth)));
        let mut chain: Vec<Candidate> = backwards.take(length).map(|(node, _)| self.nodes[node]).collect();
        chain.reverse();
        chain
    }
}

pub(super) fn find(board: &Candidates) -> Option<Step> {
    let (rules, graph) = (board.rules(), Graph::new(board));
    let starts = (0..graph.nodes.len()).filter(|&node| !graph.strong[node].is_empty());
    let chain = starts.fold(None, |best: Option<Vec<Candidate>>, start| {
        graph.shortest_from(start, best.as_ref().map_or(usize::MAX, Vec::len)).or(best)
    })?;
    let (start, end) = (*chain.first()?, *chain.last()?);
    let step = Step::eliminating(rules, Technique::Chain, board.ruled_out_by_each(&[start, end]), || {
        let links = chain.iter().enumerate().skip(1).map(|(index, &link)| match index % 2 {
            0 => format!("{} is not {}", rules.name_of(link.cell), link.value),
            _ => rules.equation(link),
        });
        let (links, [first, last]) =
            (links.collect::<Vec<_>>().join(", "), [start, end].map(|end| rules.equation(end)));
        format!("If {} is not {}, then {links}. Either {first} or {last}.", rules.name_of(start.cell), start.value)
    })?;
    let tenths = match chain.len() {
        ..=4 => 66,
        5..=6 => 68,
        length => (66 + length as u8 / 2).min(79),
    };
    Some(step.resting_on(chain).rated_at_least(Rating(tenths)))
}
