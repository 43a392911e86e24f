//! The graph that chains are found in: nodes with their strong and weak links.
//!
//! A node's *rivals* are the candidates that clash with all its members, and so are false whenever
//! it is on. There is a weak link from a node to every node that consists only of its rivals.

use super::kind::ChainKind;
use super::strong_links::{Node, NodeId, StrongLink, StrongLinks};
use super::through_subjects::Bridge;
use crate::logic::Candidates;
use crate::logic::bit_matrix::{self, BitMatrix};
use crate::logic::premise::Premise;
use crate::puzzle::{Candidate, Value};

/// A candidate's number among those that the board still has. Rows of bits stay short that way.
pub(super) type CandidateId = usize;

pub(super) struct Graph {
    /// All the candidates of the board. A chain can eliminate one that belongs to no node.
    candidates: Vec<Candidate>,
    nodes: Vec<Node>,
    premises: Vec<Premise>,
    /// The cages, lines and sums that chains may link through.
    bridges: Vec<Bridge>,
    /// For each node, the ids of its rivals.
    rivals: BitMatrix,
    /// For each node, the nodes that are off whenever it is on.
    weak_links: BitMatrix,
}

impl Graph {
    pub(super) fn new(board: &Candidates, kind: ChainKind) -> Self {
        let bridges = if kind == ChainKind::ThroughSubjects {
            Bridge::all(board)
        } else {
            Vec::new()
        };
        let StrongLinks { nodes, premises } = StrongLinks::find(board, kind, &bridges);
        let candidates: Vec<Candidate> = board.all().collect();
        let ids = CandidateIds::new(board, &candidates);
        let mut rivals = rivals_of_nodes(board, &nodes, &ids);
        for bridge in &bridges {
            add_rivals_across(bridge, &nodes, &ids, &mut rivals);
        }
        let weak_links = weak_links(&nodes, &rivals, &ids, kind);
        Self {
            candidates,
            nodes,
            premises,
            bridges,
            rivals,
            weak_links,
        }
    }

    pub(super) fn candidate_count(&self) -> usize {
        self.candidates.len()
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn members(&self, node: NodeId) -> &[Candidate] {
        &self.nodes[node].members
    }

    #[inline]
    pub(super) fn value(&self, node: NodeId) -> Value {
        self.nodes[node].value()
    }

    #[inline]
    pub(super) fn strong_links(&self, node: NodeId) -> &[StrongLink] {
        &self.nodes[node].strong_links
    }

    pub(super) fn premise(&self, link: &StrongLink) -> &Premise {
        &self.premises[link.premise]
    }

    pub(super) fn bridges(&self) -> &[Bridge] {
        &self.bridges
    }

    /// The bridge with the fewest ways across which the node with the members `on` rules out
    /// `victim`. `None` if it does so by itself.
    pub(super) fn bridge_between(
        &self,
        board: &Candidates,
        on: &[Candidate],
        victim: Candidate,
    ) -> Option<&Bridge> {
        if on.iter().all(|&member| board.are_rivals(member, victim)) {
            return None;
        }
        self.bridges
            .iter()
            .find(|bridge| match bridge.ways_left_by(on) {
                Some(left) => !bridge.ways.goes_with_any(victim, &left),
                None => false,
            })
    }

    /// The nodes that are off whenever `node` is on, as a row of bits.
    #[inline]
    pub(super) fn weak_links(&self, node: NodeId) -> &[u64] {
        self.weak_links.row(node)
    }

    #[inline]
    pub(super) fn has_weak_link(&self, on: NodeId, off: NodeId) -> bool {
        bit_matrix::contains(self.weak_links(on), off)
    }

    /// The candidates that are false whichever of the two nodes is on.
    pub(super) fn common_rivals(&self, a: NodeId, b: NodeId) -> impl Iterator<Item = Candidate> {
        self.common_rival_ids(a, b).map(|id| self.candidates[id])
    }

    #[inline]
    pub(super) fn common_rival_ids(
        &self,
        a: NodeId,
        b: NodeId,
    ) -> impl Iterator<Item = CandidateId> {
        let word_pairs = self.rivals.row(a).iter().zip(self.rivals.row(b));
        bit_matrix::numbers(word_pairs.map(|(of_a, of_b)| of_a & of_b))
    }
}

/// Looks up the id of a candidate.
struct CandidateIds<'a> {
    board: &'a Candidates<'a>,
    id_by_key: Vec<u32>,
    count: usize,
}

impl<'a> CandidateIds<'a> {
    fn new(board: &'a Candidates, candidates: &[Candidate]) -> Self {
        let mut id_by_key: Vec<u32> = vec![0; board.key_count()];
        for (id, &candidate) in candidates.iter().enumerate() {
            id_by_key[board.key(candidate)] = id as u32;
        }
        Self {
            board,
            id_by_key,
            count: candidates.len(),
        }
    }

    fn of(&self, candidate: Candidate) -> CandidateId {
        self.id_by_key[self.board.key(candidate)] as CandidateId
    }
}

/// For each node, the rivals that all its members have in common.
fn rivals_of_nodes(board: &Candidates, nodes: &[Node], ids: &CandidateIds) -> BitMatrix {
    // A candidate can belong to many nodes, so its rivals are worked out once, on first use.
    let mut cache: Vec<Option<Vec<u64>>> = vec![None; ids.count];
    let mut rivals = BitMatrix::empty(nodes.len(), ids.count);
    for (id, node) in nodes.iter().enumerate() {
        let common = rivals.row_mut(id);
        common.fill(u64::MAX);
        for &member in &node.members {
            let of_member = cache[ids.of(member)]
                .get_or_insert_with(|| rivals_of_candidate(board, member, ids));
            for (common_word, member_word) in common.iter_mut().zip(of_member) {
                *common_word &= *member_word;
            }
        }
    }
    rivals
}

/// Gives each node as rivals what goes with none of the ways that it leaves to `bridge`.
fn add_rivals_across(bridge: &Bridge, nodes: &[Node], ids: &CandidateIds, rivals: &mut BitMatrix) {
    let touched: Vec<Candidate> = bridge.ways.touched(ids.board).collect();
    for (id, node) in nodes.iter().enumerate() {
        let Some(left) = bridge.ways_left_by(&node.members) else {
            continue;
        };
        for &candidate in &touched {
            if !bridge.ways.goes_with_any(candidate, &left) {
                bit_matrix::insert(rivals.row_mut(id), ids.of(candidate));
            }
        }
    }
}

fn rivals_of_candidate(board: &Candidates, candidate: Candidate, ids: &CandidateIds) -> Vec<u64> {
    let mut row = bit_matrix::empty_row(ids.count);
    // The rivals are a chain of iterators, which `for_each` runs faster than a loop does.
    board
        .rivals(candidate)
        .for_each(|rival| bit_matrix::insert(&mut row, ids.of(rival)));
    row
}

/// For each node, the nodes whose members are all among its `rivals`.
fn weak_links(
    nodes: &[Node],
    rivals: &BitMatrix,
    ids: &CandidateIds,
    kind: ChainKind,
) -> BitMatrix {
    // Only a node whose first member is a rival can qualify, which saves comparing all pairs.
    let mut nodes_by_first_member: Vec<Vec<NodeId>> = vec![Vec::new(); ids.count];
    for (id, node) in nodes.iter().enumerate() {
        nodes_by_first_member[ids.of(node.members[0])].push(id);
    }

    let may_change_value = kind.weak_links_may_change_value();
    let mut links = BitMatrix::empty(nodes.len(), nodes.len());
    for (id, node) in nodes.iter().enumerate() {
        let own_rivals = rivals.row(id);
        let is_rival = |&member: &Candidate| bit_matrix::contains(own_rivals, ids.of(member));
        for rival in bit_matrix::numbers(own_rivals.iter().copied()) {
            for &other_id in &nodes_by_first_member[rival] {
                let other = &nodes[other_id];
                let is_allowed = may_change_value || other.value() == node.value();
                if is_allowed && other.members[1..].iter().all(is_rival) {
                    bit_matrix::insert(links.row_mut(id), other_id);
                }
            }
        }
    }
    links
}
