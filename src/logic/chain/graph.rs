//! The sides that a chain can pass through, and the links between them.

use std::collections::HashMap;

use crate::logic::Candidates;
use crate::logic::premise::Premise;
use crate::puzzle::{Bits, Candidate, Cell, HouseId, Value, ValueSet};

/// The strong links that a graph has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::logic) enum Links {
    /// Two places, or two groups of places, for one value in a house.
    OneValue,
    /// The two values of a cell.
    Cells,
    /// Both, without groups.
    Mixed,
    Grouped,
    /// Exactly so many almost locked sets: cells of a house with one value more than cells.
    Sets(usize),
    Any,
}

/// Each strong link with the side that is off.
pub(super) type Path<'a> = Vec<(NodeId, &'a Strong)>;

pub(super) type NodeId = usize;

/// Candidates of one value. It is on if any of them is.
pub(super) struct Node {
    pub(super) members: Vec<Candidate>,
    pub(super) strong: Vec<Strong>,
}

pub(super) struct Strong {
    pub(super) to: NodeId,
    pub(super) premise: usize,
}

pub(super) struct Graph {
    pub(super) candidates: Vec<Candidate>,
    /// Only sides with a strong link can be part of a chain, but any candidate can fall to one.
    pub(super) nodes: Vec<Node>,
    pub(super) premises: Vec<Premise>,
    ids: HashMap<Vec<Candidate>, NodeId>,
    /// For each node, the candidates that clash with all its members, as bits.
    kills: Vec<u64>,
    /// For each node, the nodes whose members it all kills, as bits.
    weak: Vec<u64>,
}

pub(super) fn bits(words: &[u64]) -> impl Iterator<Item = usize> {
    words
        .iter()
        .enumerate()
        .flat_map(|(word, &bits)| Bits(bits).map(move |bit| word * 64 + bit))
}

impl Graph {
    pub(super) fn new(board: &Candidates, links: Links) -> Self {
        /// With more than this, the sets are too many to search and too loose to help.
        const MOST_FOR_SETS: usize = 1200;
        let (nodes, premises, ids) = (Vec::new(), Vec::new(), HashMap::new());
        let mut graph = Self {
            candidates: board.all().collect(),
            nodes,
            premises,
            ids,
            kills: Vec::new(),
            weak: Vec::new(),
        };
        if links != Links::OneValue {
            board
                .cells_with(2)
                .for_each(|cell| graph.add_set(board, Premise::cell(board, cell)));
        }
        if !matches!(links, Links::Cells | Links::Sets(_)) {
            board.house_values().for_each(|(house, _, value)| {
                graph.add_places(board, house, value, links != Links::Mixed)
            });
        }
        if matches!(links, Links::Sets(_) | Links::Any) && graph.candidates.len() <= MOST_FOR_SETS {
            let largest = if board.rules().cell_count() > 81 {
                3
            } else if links == Links::Sets(2) {
                5
            } else {
                4
            };
            for (id, house) in board.houses() {
                let open: Vec<Cell> = house
                    .cells
                    .iter()
                    .copied()
                    .filter(|&cell| board.values(cell).len() >= 2)
                    .collect();
                graph.grow_sets(
                    board,
                    id,
                    &open,
                    &mut Vec::new(),
                    ValueSet::EMPTY,
                    largest.min(open.len().saturating_sub(2)),
                );
            }
        }
        graph.connect(
            board,
            matches!(links, Links::OneValue | Links::Cells | Links::Sets(_)),
        );
        graph
    }

    fn node(&mut self, members: Vec<Candidate>) -> NodeId {
        *self.ids.entry(members).or_insert_with_key(|members| {
            self.nodes.push(Node {
                members: members.clone(),
                strong: Vec::new(),
            });
            self.nodes.len() - 1
        })
    }

    /// Links every two of the sides. Where two are linked already, the simpler premise stays.
    fn join(&mut self, sides: Vec<Vec<Candidate>>, premise: Premise) {
        let (sides, index): (Vec<NodeId>, usize) = (
            sides.into_iter().map(|side| self.node(side)).collect(),
            self.premises.len(),
        );
        for (&from, &to) in sides
            .iter()
            .flat_map(|from| sides.iter().map(move |to| (from, to)))
            .filter(|(from, to)| from != to)
        {
            if self.nodes[from].strong.iter().all(|link| link.to != to) {
                self.nodes[from].strong.push(Strong { to, premise: index });
            }
        }
        self.premises.push(premise);
    }

    fn add_places(&mut self, board: &Candidates, house: HouseId, value: Value, with_groups: bool) {
        let (rules, count) = (board.rules(), board.place_count(house, value));
        if count < 2 || count > if with_groups { 6 } else { 2 } {
            return;
        }
        let mut places: Vec<Candidate> = board.places(house, value).collect();
        places.sort_unstable();
        if count == 2 {
            return self.join(
                vec![vec![places[0]], vec![places[1]]],
                Premise::places(board, house, value),
            );
        }
        let others = |place: &Candidate| {
            rules
                .memberships(place.cell)
                .iter()
                .map(|&(other, _)| other)
                .filter(move |&other| other != house)
        };
        let is_side = |side: &[Candidate]| {
            side.len() == 1
                || others(&side[0]).any(|other| side.iter().all(|at| rules.is_in(at.cell, other)))
        };
        for other in places.iter().flat_map(others) {
            let (group, rest): (Vec<Candidate>, Vec<Candidate>) = places
                .iter()
                .partition(|place| rules.is_in(place.cell, other));
            if group.len() > 1 && !rest.is_empty() && is_side(&rest) {
                self.join(vec![group, rest], Premise::places(board, house, value));
            }
        }
    }

    /// Without any one of its values, a set has to hold each of the others.
    fn add_set(&mut self, board: &Candidates, premise: Premise) {
        let Premise::Values { cells, values, .. } = &premise else {
            return;
        };
        let side = |value: Value| {
            cells
                .iter()
                .map(|cell| cell.with(value))
                .filter(|&at| board.has(at))
                .collect()
        };
        self.join(values.iter().map(side).collect(), premise);
    }

    fn grow_sets(
        &mut self,
        board: &Candidates,
        house: HouseId,
        open: &[Cell],
        cells: &mut Vec<Cell>,
        values: ValueSet,
        largest: usize,
    ) {
        if cells.len() > 1 && values.len() == cells.len() + 1 {
            self.add_set(board, Premise::cells(board, house, cells.clone()));
        }
        for (index, &cell) in open.iter().enumerate() {
            if cells.len() < largest && (values | board.values(cell)).len() <= largest + 1 {
                cells.push(cell);
                self.grow_sets(
                    board,
                    house,
                    &open[index + 1..],
                    cells,
                    values | board.values(cell),
                    largest,
                );
                cells.pop();
            }
        }
    }

    fn connect(&mut self, board: &Candidates, keeps_value: bool) {
        let (width, words) = (
            self.candidates.len().div_ceil(64),
            self.nodes.len().div_ceil(64),
        );
        let mut index_of: Vec<u32> = vec![0; board.key_count()];
        self.candidates
            .iter()
            .zip(0..)
            .for_each(|(&candidate, index)| index_of[board.key(candidate)] = index);
        let index_of = |candidate: Candidate| index_of[board.key(candidate)] as usize;
        let mut rivals: Vec<Vec<u64>> = vec![Vec::new(); self.candidates.len()];
        let mut led_by: Vec<Vec<NodeId>> = vec![Vec::new(); self.candidates.len()];
        self.kills = vec![u64::MAX; width * self.nodes.len()];
        for (id, node) in self.nodes.iter().enumerate() {
            led_by[index_of(node.members[0])].push(id);
            for &member in &node.members {
                let own = &mut rivals[index_of(member)];
                if own.is_empty() {
                    own.resize(width, 0);
                    board
                        .rivals(member)
                        .map(index_of)
                        .for_each(|rival| own[rival / 64] |= 1 << (rival % 64));
                }
                self.kills[id * width..]
                    .iter_mut()
                    .zip(own)
                    .for_each(|(kills, rivals)| *kills &= *rivals);
            }
        }
        self.weak = vec![0; words * self.nodes.len()];
        for id in 0..self.nodes.len() {
            let kills = &self.kills[id * width..][..width];
            let is_killed = |&member: &Candidate| {
                kills[index_of(member) / 64] >> (index_of(member) % 64) & 1 == 1
            };
            for &other in bits(kills).flat_map(|killed| &led_by[killed]) {
                if (!keeps_value || self.value(id) == self.value(other))
                    && self.nodes[other].members[1..].iter().all(is_killed)
                {
                    self.weak[id * words + other / 64] |= 1 << (other % 64);
                }
            }
        }
    }

    pub(super) fn value(&self, node: NodeId) -> Value {
        self.nodes[node].members[0].value
    }

    pub(super) fn weak(&self, node: NodeId) -> &[u64] {
        let words = self.nodes.len().div_ceil(64);
        &self.weak[node * words..][..words]
    }

    pub(super) fn is_weak(&self, from: NodeId, to: NodeId) -> bool {
        self.weak(from)[to / 64] >> (to % 64) & 1 == 1
    }

    /// The places in `candidates` of those that fall whichever of the two nodes is on.
    pub(super) fn victims(&self, a: NodeId, b: NodeId) -> impl Iterator<Item = usize> {
        let width = self.candidates.len().div_ceil(64);
        let both = self.kills[a * width..][..width]
            .iter()
            .zip(&self.kills[b * width..])
            .map(|(a, b)| a & b);
        both.enumerate()
            .filter(|&(_, bits)| bits != 0)
            .flat_map(|(word, bits)| Bits(bits).map(move |bit| word * 64 + bit))
    }

    /// The cells of a link that is an almost locked set.
    pub(super) fn set_of(&self, link: &Strong) -> Vec<Cell> {
        if let Premise::Values { cells, .. } = &self.premises[link.premise] {
            cells.clone()
        } else {
            Vec::new()
        }
    }

    /// How many candidates a player has to keep in mind.
    pub(super) fn bulk(&self, path: &Path) -> usize {
        path.iter()
            .map(|&(_, link)| self.premises[link.premise].shown().len())
            .sum()
    }
}
