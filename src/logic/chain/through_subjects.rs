//! The links that a cage, a line or a sum adds to a chain.
//!
//! Two nodes have a weak link if no way to fill the subject goes with both. They have a strong link
//! if every way has one of them.

use std::rc::Rc;

use crate::logic::Candidates;
use crate::logic::ways::{SubjectId, WaySet, Ways};
use crate::puzzle::Candidate;

/// A person does not link through a subject that has more ways than this.
const MOST_WAYS: usize = 64;

/// A subject that chains may link through.
pub(super) struct Bridge {
    pub(super) subject: SubjectId,
    pub(super) ways: Rc<Ways>,
}

impl Bridge {
    /// All the bridges of a board, those with the fewest ways first.
    pub(super) fn all(board: &Candidates) -> Vec<Self> {
        let mut bridges: Vec<Self> = Vec::new();
        for subject in 0..board.subjects().len() {
            if !board.subjects()[subject].is_pair()
                && let Some(ways) = board.ways(subject, MOST_WAYS)
                && ways.cells().len() > 1
            {
                bridges.push(Self { subject, ways });
            }
        }
        bridges.sort_by_key(|bridge| bridge.ways.count());
        bridges
    }

    /// The ways that are left while the node with these `members` is on, if it takes some away.
    pub(super) fn ways_left_by(&self, members: &[Candidate]) -> Option<WaySet> {
        if !members.iter().all(|&member| self.ways.touches(member)) {
            return None;
        }
        let left = self.ways.going_with(members.iter().copied());
        if left.is_empty() || left.len() == self.ways.count() {
            return None;
        }
        Some(left)
    }

    /// The pairs of nodes of which every way has at least one.
    pub(super) fn strong_pairs(&self, board: &Candidates) -> Vec<[Vec<Candidate>; 2]> {
        let ways = &self.ways;
        let nodes = self.nodes(board);
        let mut pairs: Vec<[Vec<Candidate>; 2]> = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            let mut without = ways.all();
            for &member in node {
                ways.drop_going_with(member, &mut without);
            }
            if without.is_empty() {
                continue;
            }
            for other in &nodes[..index] {
                let having_other = ways.going_with(other.iter().copied());
                if without.is_subset(&having_other) && having_other.len() < ways.count() {
                    pairs.push([other.clone(), node.clone()]);
                }
            }
        }
        pairs
    }

    /// Each candidate of the subject, and all its places for each value.
    fn nodes(&self, board: &Candidates) -> Vec<Vec<Candidate>> {
        let cells = || self.ways.cells().iter().copied();
        let mut nodes: Vec<Vec<Candidate>> = board.in_cells(cells()).map(|one| vec![one]).collect();
        for value in board.values_in(cells()).iter() {
            let mut places: Vec<Candidate> = board.places_among(cells(), value).collect();
            places.sort_unstable();
            if places.len() > 1 {
                nodes.push(places);
            }
        }
        nodes
    }
}
