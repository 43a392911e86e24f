//! Finds the strong links of a board, and with them the nodes that a chain can pass through.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::kind::ChainKind;
use super::through_subjects::Bridge;
use crate::logic::Candidates;
use crate::logic::candidates::has_one_bit;
use crate::logic::premise::Premise;
use crate::puzzle::{Bits, Candidate, Cell, HouseId, Value, ValueSet};

/// A house with more places for a value than this is not split into groups.
const MOST_GROUPED_PLACES: usize = 6;
/// With more candidates than this, almost locked sets are too many to search and too loose to help.
const MOST_CANDIDATES_FOR_SETS: usize = 1200;

pub(super) type NodeId = usize;

/// Candidates of one value, or of one cell. The node is on if any of them is true.
pub(super) struct Node {
    pub(super) members: Vec<Candidate>,
    /// The links that apply when this node is off.
    pub(super) strong_links: Vec<StrongLink>,
}

impl Node {
    #[inline]
    pub(super) fn value(&self) -> Value {
        self.members[0].value
    }
}

/// A strong link in one direction: if the node `off` is off, the node `on` is on.
pub(super) struct StrongLink {
    pub(super) off: NodeId,
    pub(super) on: NodeId,
    /// The index in [`StrongLinks::premises`] of the reason for the link.
    pub(super) premise: usize,
}

pub(super) struct StrongLinks {
    pub(super) nodes: Vec<Node>,
    pub(super) premises: Vec<Premise>,
}

impl StrongLinks {
    /// The links that a chain of `kind` may use. The simplest sources are searched first.
    pub(super) fn find(board: &Candidates, kind: ChainKind, bridges: &[Bridge]) -> Self {
        let mut builder = Builder {
            board,
            nodes: Vec::new(),
            premises: Vec::new(),
            node_ids: HashMap::new(),
        };
        if kind.uses_bivalue_cells() {
            builder.add_bivalue_cells();
        }
        if kind.uses_conjugate_pairs() {
            builder.add_pairs_and_groups(kind);
        }
        if kind.uses_almost_locked_sets() && board.candidate_count() <= MOST_CANDIDATES_FOR_SETS {
            builder.add_almost_locked_sets(most_cells_in_a_set(board, kind));
        }
        if kind == ChainKind::ThroughSubjects {
            builder.add_any_splits();
        }
        for bridge in bridges {
            builder.add_bridge(bridge);
        }
        Self {
            nodes: builder.nodes,
            premises: builder.premises,
        }
    }
}

/// Larger sets are far more numerous, so only the shortest search on a usual board affords them.
fn most_cells_in_a_set(board: &Candidates, kind: ChainKind) -> usize {
    const CELLS_OF_USUAL_BOARD: usize = 81;
    if board.rules().cell_count() > CELLS_OF_USUAL_BOARD {
        3
    } else if kind == ChainKind::AlsXz {
        5
    } else {
        4
    }
}

struct Builder<'a> {
    board: &'a Candidates<'a>,
    nodes: Vec<Node>,
    premises: Vec<Premise>,
    node_ids: HashMap<Vec<Candidate>, NodeId>,
}

/// An almost locked set in the making.
struct GrowingSet {
    house: HouseId,
    cells: Vec<Cell>,
    most_cells: usize,
}

impl Builder<'_> {
    fn add_bivalue_cells(&mut self) {
        let board = self.board;
        for cell in board.cells_with_candidate_count(2) {
            let groups = board.in_cell(cell).map(|candidate| vec![candidate]);
            self.link_all(groups, Premise::cell(board, cell));
        }
    }

    fn add_pairs_and_groups(&mut self, kind: ChainKind) {
        let board = self.board;
        for (house, _) in board.houses() {
            for value in board.rules().values().iter() {
                match board.place_count(house, value) {
                    2 => self.add_conjugate_pair(house, value),
                    3..=MOST_GROUPED_PLACES if kind.uses_groups() => self.add_groups(house, value),
                    _ => {}
                }
            }
        }
    }

    fn add_conjugate_pair(&mut self, house: HouseId, value: Value) {
        let places = self.sorted_places(house, value);
        let groups = places.into_iter().map(|place| vec![place]);
        self.link_all(groups, Premise::places(self.board, house, value));
    }

    /// Links the places that lie in a second house with the remaining ones, if those are a group.
    fn add_groups(&mut self, house: HouseId, value: Value) {
        let board = self.board;
        let places = self.sorted_places(house, value);
        for second_house in places.iter().flat_map(|place| board.houses_of(place.cell)) {
            if second_house == house {
                continue;
            }
            let (inside, outside): (Vec<Candidate>, Vec<Candidate>) = places
                .iter()
                .partition(|place| board.rules().is_in(place.cell, second_house));
            if inside.len() > 1 && self.is_group(&outside, house) {
                self.link_all([inside, outside], Premise::places(board, house, value));
            }
        }
    }

    /// Whether `places` are a single place, or all lie in another house beside `house`.
    fn is_group(&self, places: &[Candidate], house: HouseId) -> bool {
        let rules = self.board.rules();
        let holds_all = |other: HouseId| places.iter().all(|place| rules.is_in(place.cell, other));
        match places {
            [] => false,
            [_] => true,
            [first, ..] => self
                .board
                .houses_of(first.cell)
                .any(|other| other != house && holds_all(other)),
        }
    }

    /// The places are sorted so that a group is the same node whichever house it is found in.
    fn sorted_places(&self, house: HouseId, value: Value) -> Vec<Candidate> {
        let mut places: Vec<Candidate> = self.board.places(house, value).collect();
        places.sort_unstable();
        places
    }

    /// Splits the places of a value, and the candidates of a cell, in any way. With rules besides
    /// houses, one candidate can rule out several of those that have no house in common.
    fn add_any_splits(&mut self) {
        let board = self.board;
        for (house, _) in board.houses() {
            for value in board.rules().values().iter() {
                if (3..=MOST_GROUPED_PLACES).contains(&board.place_count(house, value)) {
                    let places = self.sorted_places(house, value);
                    self.add_splits(&places, &Premise::places(board, house, value));
                }
            }
        }
        for cell in board.grid().empty_cells() {
            let candidates: Vec<Candidate> = board.in_cell(cell).collect();
            if candidates.len() > 2 {
                self.add_splits(&candidates, &Premise::cell(board, cell));
            }
        }
    }

    /// Links two parts of `options` if something elsewhere rules out just the one part, and
    /// something else the other.
    fn add_splits(&mut self, options: &[Candidate], premise: &Premise) {
        let board = self.board;
        let mut ruled_out_by: BTreeMap<Candidate, u64> = BTreeMap::new();
        for (index, &option) in options.iter().enumerate() {
            for rival in board
                .rivals(option)
                .filter(|rival| !options.contains(rival))
            {
                *ruled_out_by.entry(rival).or_default() |= 1 << index;
            }
        }
        let all: u64 = (1 << options.len()) - 1;
        let parts: BTreeSet<u64> = ruled_out_by.into_values().collect();
        for &part in parts.iter().filter(|&&part| part != all) {
            let rest = all & !part;
            let is_useful = has_one_bit(rest) || parts.iter().any(|other| other & rest == rest);
            if is_useful {
                let groups = [part, rest].map(|bits| Bits(bits).map(|i| options[i]).collect());
                self.link_all(groups, premise.clone());
            }
        }
    }

    fn add_bridge(&mut self, bridge: &Bridge) {
        let board = self.board;
        let premise = Premise::Subject {
            id: bridge.subject,
            candidates: board
                .in_cells(bridge.ways.cells().iter().copied())
                .collect(),
        };
        for pair in bridge.strong_pairs(board) {
            self.link_all(pair, premise.clone());
        }
    }

    /// Adds the almost locked sets of two to `most_cells` cells.
    fn add_almost_locked_sets(&mut self, most_cells: usize) {
        let board = self.board;
        for (id, house) in board.houses() {
            let unsolved: Vec<Cell> = house
                .cells
                .iter()
                .copied()
                .filter(|&cell| board.values(cell).len() >= 2)
                .collect();
            let mut set = GrowingSet {
                house: id,
                cells: Vec::new(),
                // All the unsolved cells but one are always almost locked, which says nothing new.
                most_cells: most_cells.min(unsolved.len().saturating_sub(2)),
            };
            self.grow_set(&mut set, ValueSet::EMPTY, &unsolved);
        }
    }

    /// Adds `set` if it is almost locked, and then each larger set that takes cells from `pool`.
    /// `values` are the candidates of the set's cells.
    fn grow_set(&mut self, set: &mut GrowingSet, values: ValueSet, pool: &[Cell]) {
        let board = self.board;
        if set.cells.len() > 1 && values.len() == set.cells.len() + 1 {
            let places_of = |value: Value| -> Vec<Candidate> {
                let cells = set.cells.iter().copied();
                board.places_among(cells, value).collect()
            };
            let premise = Premise::cells(board, set.house, set.cells.clone());
            self.link_all(values.iter().map(places_of), premise);
        }
        if set.cells.len() == set.most_cells {
            return;
        }
        for (index, &cell) in pool.iter().enumerate() {
            let values_with_cell = values | board.values(cell);
            if values_with_cell.len() <= set.most_cells + 1 {
                set.cells.push(cell);
                self.grow_set(set, values_with_cell, &pool[index + 1..]);
                set.cells.pop();
            }
        }
    }

    /// Makes a node of each group, and links every two of them in both directions. Two nodes that
    /// are linked already keep their earlier premise, which is the simpler one.
    fn link_all(&mut self, groups: impl IntoIterator<Item = Vec<Candidate>>, premise: Premise) {
        let mut nodes: Vec<NodeId> = Vec::new();
        for members in groups {
            nodes.push(self.node_for(members));
        }
        let premise_index = self.premises.len();
        self.premises.push(premise);
        for &off in &nodes {
            let links = &mut self.nodes[off].strong_links;
            for &on in &nodes {
                if on != off && links.iter().all(|link| link.on != on) {
                    links.push(StrongLink {
                        off,
                        on,
                        premise: premise_index,
                    });
                }
            }
        }
    }

    /// The node that has just these members. It is added if there is none yet.
    fn node_for(&mut self, members: Vec<Candidate>) -> NodeId {
        match self.node_ids.entry(members) {
            Entry::Occupied(known) => *known.get(),
            Entry::Vacant(unknown) => {
                let id = self.nodes.len();
                self.nodes.push(Node {
                    members: unknown.key().clone(),
                    strong_links: Vec::new(),
                });
                unknown.insert(id);
                id
            }
        }
    }
}
