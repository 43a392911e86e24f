//! The board that techniques work on: a grid with perfect pencil marks.
//!
//! The candidates are kept twice, as the values of each cell and as the places of each value in
//! each house, so that both can be counted at once. A filled cell has no candidates.

use std::rc::Rc;

use super::ways::{Subject, SubjectId, Ways, WaysCache};
use crate::puzzle::{
    Bits, Candidate, Cell, Grid, House, HouseId, Membership, Rulebook, Value, ValueSet,
};

/// Whether a puzzle is known to have one solution. Techniques such as the unique rectangle rest on
/// that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Uniqueness {
    Proved,
    Unknown,
}

#[derive(Clone, Debug)]
pub(crate) struct Candidates<'r> {
    rules: &'r Rulebook,
    grid: Grid,
    /// For each cell, its candidates.
    values: Vec<ValueSet>,
    /// For each house and value, where the value can go. Bit `i` stands for the house's cell `i`.
    places: Vec<u64>,
    /// Techniques that assume a single solution are used only if this is set.
    uniqueness: Uniqueness,
    ways: Rc<WaysCache>,
}

// Setting up and changing the board.
impl<'r> Candidates<'r> {
    pub(crate) fn new(grid: &'r Grid, uniqueness: Uniqueness) -> Self {
        let rules = grid.rulebook().with_hidden_houses();
        let mut board = Self {
            rules,
            grid: grid.clone(),
            values: vec![ValueSet::EMPTY; rules.cell_count()],
            places: vec![0; rules.houses().len() * rules.size()],
            uniqueness,
            ways: Rc::default(),
        };
        for cell in grid.empty_cells() {
            let allowed = grid.allowed_by(rules, cell);
            board.values[cell.index()] = allowed;
            for &Membership { house, place } in rules.memberships(cell) {
                for value in allowed.iter() {
                    let index = board.places_index(house, value);
                    board.places[index] |= 1 << place;
                }
            }
        }
        board
    }

    #[inline]
    fn places_index(&self, house: HouseId, value: Value) -> usize {
        house * self.rules.size() + value.index()
    }

    pub(crate) fn eliminate(&mut self, candidate: Candidate) {
        if !self.has(candidate) {
            return;
        }
        self.values[candidate.cell.index()].remove(candidate.value);
        for &Membership { house, place } in self.rules.memberships(candidate.cell) {
            let index = self.places_index(house, candidate.value);
            self.places[index] &= !(1 << place);
        }
    }

    /// Fills a cell, and eliminates the cell's candidates and all that conflict with its value.
    pub(crate) fn place(&mut self, placement: Candidate) {
        let Candidate { cell, value } = placement;
        self.grid.place(placement);
        for candidate in self.in_cell(cell) {
            self.eliminate(candidate);
        }
        for peer in self.rules.peers(cell) {
            self.eliminate(peer.with(value));
        }
        for link in self.rules.links(cell) {
            for forbidden in link.table.forbids(value).iter() {
                self.eliminate(link.other.with(forbidden));
            }
        }
    }

    /// Fills in hidden singles until there are none.
    pub(super) fn fill_hidden_singles(&mut self) {
        while self.sweep_hidden_singles() {}
    }

    /// Fills in hidden and naked singles until there are none.
    pub(super) fn fill_all_singles(&mut self) {
        loop {
            let placed_hidden = self.sweep_hidden_singles();
            let placed_naked = self.sweep_naked_singles();
            if !placed_hidden && !placed_naked {
                return;
            }
        }
    }

    /// Goes through the houses once and places each hidden single. Returns whether there was any.
    fn sweep_hidden_singles(&mut self) -> bool {
        let mut placed_any = false;
        for (id, house) in self.houses() {
            for value in self.rules.values().iter() {
                let places = self.place_bits(id, value);
                if has_one_bit(places) {
                    let cell = house.cells[places.trailing_zeros() as usize];
                    self.place(cell.with(value));
                    placed_any = true;
                }
            }
        }
        placed_any
    }

    /// Goes through the cells once and places each naked single. Returns whether there was any.
    fn sweep_naked_singles(&mut self) -> bool {
        let mut placed_any = false;
        for cell in self.rules.cells() {
            if let Some(value) = self.values(cell).single() {
                self.place(cell.with(value));
                placed_any = true;
            }
        }
        placed_any
    }
}

// The board as a whole.
impl<'r> Candidates<'r> {
    pub(crate) fn grid(&self) -> &Grid {
        &self.grid
    }

    /// The puzzle's rules, together with the hidden houses that follow from them.
    pub(crate) fn rules(&self) -> &'r Rulebook {
        self.rules
    }

    pub(super) fn is_proved_unique(&self) -> bool {
        self.uniqueness == Uniqueness::Proved
    }

    /// The candidates of each cell.
    pub(crate) fn by_cell(&self) -> &[ValueSet] {
        &self.values
    }

    /// How many candidates are left.
    pub(crate) fn candidate_count(&self) -> usize {
        self.values.iter().map(|values| values.len()).sum()
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Candidate> {
        self.in_cells(self.rules.cells())
    }

    #[inline]
    pub(crate) fn has(&self, candidate: Candidate) -> bool {
        self.values(candidate.cell).contains(candidate.value)
    }

    /// A candidate's index in a table that has an entry for every cell and value.
    #[inline]
    pub(super) fn key(&self, candidate: Candidate) -> usize {
        candidate.cell.index() * self.rules.size() + candidate.value.index()
    }

    /// The length of such a table.
    pub(super) fn key_count(&self) -> usize {
        self.values.len() * self.rules.size()
    }
}

// The board by cell.
impl Candidates<'_> {
    #[inline]
    pub(crate) fn values(&self, cell: Cell) -> ValueSet {
        self.values[cell.index()]
    }

    /// The values that are a candidate in any of `cells`.
    pub(super) fn values_in(&self, cells: impl IntoIterator<Item = Cell>) -> ValueSet {
        let mut values = ValueSet::EMPTY;
        for cell in cells {
            values = values | self.values(cell);
        }
        values
    }

    #[inline]
    pub(super) fn in_cell(&self, cell: Cell) -> impl Iterator<Item = Candidate> + Clone + use<> {
        self.values(cell).iter().map(move |value| cell.with(value))
    }

    pub(super) fn in_cells(
        &self,
        cells: impl IntoIterator<Item = Cell>,
    ) -> impl Iterator<Item = Candidate> {
        cells.into_iter().flat_map(|cell| self.in_cell(cell))
    }

    /// The placed values of those `cells` that are filled.
    pub(super) fn placed_in(
        &self,
        cells: impl IntoIterator<Item = Cell>,
    ) -> impl Iterator<Item = Candidate> {
        cells.into_iter().filter_map(|cell| self.grid.clue_at(cell))
    }

    /// All that `cells` may hold: the candidates of the empty ones and the values of the others.
    pub(super) fn possible_in(
        &self,
        cells: impl IntoIterator<Item = Cell>,
    ) -> impl Iterator<Item = Candidate> {
        cells.into_iter().flat_map(|cell| {
            let values = self.possible_values(cell);
            values.iter().map(move |value| cell.with(value))
        })
    }

    /// The candidates of `cell` if it is empty, and otherwise its value.
    #[inline]
    pub(super) fn possible_values(&self, cell: Cell) -> ValueSet {
        match self.grid.get(cell) {
            Some(value) => ValueSet::only(value),
            None => self.values(cell),
        }
    }

    /// The cells that have exactly `count` candidates.
    pub(super) fn cells_with_candidate_count(&self, count: usize) -> impl Iterator<Item = Cell> {
        self.rules
            .cells()
            .filter(move |&cell| self.values(cell).len() == count)
    }

    /// Where `value` can go among `cells`.
    pub(super) fn places_among(
        &self,
        cells: impl IntoIterator<Item = Cell>,
        value: Value,
    ) -> impl Iterator<Item = Candidate> {
        cells
            .into_iter()
            .map(move |cell| cell.with(value))
            .filter(|&place| self.has(place))
    }
}

// The board by house.
impl<'r> Candidates<'r> {
    pub(super) fn houses(&self) -> impl Iterator<Item = (HouseId, &'r House)> + use<'r> {
        self.rules.houses().iter().enumerate()
    }

    /// The houses that `cell` lies in.
    #[inline]
    pub(super) fn houses_of(&self, cell: Cell) -> impl Iterator<Item = HouseId> + use<'r> {
        self.rules.house_ids_of(cell)
    }

    /// Where `value` can go in `house`.
    pub(super) fn places(
        &self,
        house: HouseId,
        value: Value,
    ) -> impl Iterator<Item = Candidate> + Clone + use<'r> {
        let cells = &self.rules.houses()[house].cells;
        Bits(self.place_bits(house, value)).map(move |place| cells[place].with(value))
    }

    /// Where `value` can go in `house`. Bit `i` stands for the house's cell `i`.
    #[inline]
    pub(super) fn place_bits(&self, house: HouseId, value: Value) -> u64 {
        self.places[self.places_index(house, value)]
    }

    #[inline]
    pub(super) fn place_count(&self, house: HouseId, value: Value) -> usize {
        self.place_bits(house, value).count_ones() as usize
    }
}

// The board by cage, line and sum.
impl Candidates<'_> {
    pub(super) fn subjects(&self) -> &[Subject] {
        self.ways.subjects(self.rules)
    }

    /// The ways to fill a subject, unless it is full or has more than `most_ways`.
    pub(super) fn ways(&self, subject: SubjectId, most_ways: usize) -> Option<Rc<Ways>> {
        self.ways.ways(self, subject, most_ways)
    }
}

// What candidates rule out.
impl Candidates<'_> {
    /// The candidates that are false if `candidate` is true, in its own cell and in others.
    pub(super) fn rivals(&self, candidate: Candidate) -> impl Iterator<Item = Candidate> {
        let in_own_cell = self
            .in_cell(candidate.cell)
            .filter(move |&other| other != candidate);
        let in_other_cells = self.conflicts(candidate).filter(|&other| self.has(other));
        in_own_cell.chain(in_other_cells)
    }

    /// The rivals that `candidate` has on an empty board.
    pub(super) fn rivals_in_rules(&self, candidate: Candidate) -> impl Iterator<Item = Candidate> {
        let other_values = self.rules.values() - ValueSet::only(candidate.value);
        let in_own_cell = other_values
            .iter()
            .map(move |value| candidate.cell.with(value));
        in_own_cell.chain(self.conflicts(candidate))
    }

    fn conflicts(&self, candidate: Candidate) -> impl Iterator<Item = Candidate> {
        let mirrored = self.rules.mirrored_peers(candidate.cell).iter();
        let in_mirrored_peers = mirrored.map(move |mirrored| mirrored.peer.with(candidate.value));
        self.rules.conflicts(candidate).chain(in_mirrored_peers)
    }

    pub(super) fn are_rivals(&self, a: Candidate, b: Candidate) -> bool {
        if a.cell == b.cell {
            return a.value != b.value;
        }
        self.rules.in_conflict(a, b)
            || (a.value == b.value && self.rules.mirrored_peer(a.cell, b.cell).is_some())
    }

    /// The candidates that are false whichever of `options` is true.
    pub(super) fn common_rivals(&self, options: &[Candidate]) -> Vec<Candidate> {
        let Some((&first, others)) = options.split_first() else {
            return Vec::new();
        };
        let is_one_value_in_several_cells = !others.is_empty()
            && others
                .iter()
                .all(|other| other.value == first.value && other.cell != first.cell);

        // The usual case has a faster answer: the same value in the cells that see all the options.
        if is_one_value_in_several_cells && self.rules.has_only_differences() {
            let cells = options.iter().map(|option| option.cell);
            let seeing_all = self.rules.unequal_to_all(cells);
            return self.places_among(seeing_all, first.value).collect();
        }
        self.rivals(first)
            .filter(|&rival| others.iter().all(|&other| self.are_rivals(other, rival)))
            .collect()
    }
}

/// Whether exactly one bit is set. This is faster than counting the bits, for which the portable
/// build has no instruction.
#[inline]
pub(super) fn has_one_bit(bits: u64) -> bool {
    bits != 0 && bits & (bits - 1) == 0
}
