//! What a solver with perfect pencil marks knows. A filled cell has no candidates.

use crate::puzzle::{Bits, Candidate, Cell, Grid, House, HouseId, Rulebook, Value, ValueSet};

#[derive(Clone, Debug)]
pub(crate) struct Candidates<'r> {
    rules: &'r Rulebook,
    grid: Grid,
    values: Vec<ValueSet>,
    /// For each house and value, the places in the house where it is a candidate, as bits.
    places: Vec<u64>,
    proved_unique: bool,
}

impl<'r> Candidates<'r> {
    pub(crate) fn new(grid: &'r Grid, proved_unique: bool) -> Self {
        let rules = grid.rulebook().for_reasoning();
        let mut values: Vec<ValueSet> = vec![ValueSet::EMPTY; rules.cell_count()];
        let mut places: Vec<u64> = vec![0; rules.houses().len() * rules.size()];
        for cell in grid.empty_cells() {
            values[cell.index()] = grid.allowed_under(rules, cell);
            for &(house, place) in rules.memberships(cell) {
                values[cell.index()]
                    .iter()
                    .for_each(|value| places[house * rules.size() + value.index()] |= 1 << place);
            }
        }
        Self {
            rules,
            grid: grid.clone(),
            values,
            places,
            proved_unique,
        }
    }

    pub(crate) fn grid(&self) -> &Grid {
        &self.grid
    }

    pub(crate) fn values(&self, cell: Cell) -> ValueSet {
        self.values[cell.index()]
    }

    /// The candidates of each cell.
    pub(crate) fn by_cell(&self) -> &[ValueSet] {
        &self.values
    }

    pub(crate) fn count(&self) -> usize {
        self.values.iter().map(|values| values.len()).sum()
    }

    /// Fills in all hidden singles, and the naked ones too if `with_naked`, without a word about any.
    pub(super) fn fill_singles(&mut self, with_naked: bool) {
        let (rules, mut has_changed) = (self.rules, true);
        while std::mem::take(&mut has_changed) {
            for (id, house) in rules.houses().iter().enumerate() {
                for value in rules.values().iter() {
                    let places = self.place_bits(id, value);
                    if places != 0 && places & (places - 1) == 0 {
                        self.place(house.cells[places.trailing_zeros() as usize].with(value));
                        has_changed = true;
                    }
                }
            }
            for cell in rules.cells().filter(|_| with_naked) {
                if let Some(value) = self.values(cell).single() {
                    self.place(cell.with(value));
                    has_changed = true;
                }
            }
        }
    }

    pub(crate) fn eliminate(&mut self, candidate: Candidate) {
        if self.has(candidate) {
            let rules = self.rules();
            self.values[candidate.cell.index()].remove(candidate.value);
            for &(house, place) in rules.memberships(candidate.cell) {
                self.places[house * rules.size() + candidate.value.index()] &= !(1 << place);
            }
        }
    }

    pub(crate) fn place(&mut self, placed: Candidate) {
        self.grid.place(placed);
        self.in_cell(placed.cell)
            .chain(self.rules().conflicts(placed))
            .for_each(|gone| self.eliminate(gone));
    }

    /// With the hidden houses, which a step may name.
    pub(crate) fn rules(&self) -> &'r Rulebook {
        self.rules
    }

    /// A candidate's place in a table of all that the board could have.
    pub(super) fn key(&self, candidate: Candidate) -> usize {
        candidate.cell.index() * self.rules.size() + candidate.value.index()
    }

    pub(super) fn key_count(&self) -> usize {
        self.values.len() * self.rules.size()
    }

    /// The candidates of an empty cell, or the value of a filled one.
    pub(super) fn options(&self, cell: Cell) -> ValueSet {
        self.grid
            .get(cell)
            .map_or(self.values(cell), ValueSet::only)
    }

    pub(super) fn is_proved_unique(&self) -> bool {
        self.proved_unique
    }

    pub(crate) fn has(&self, candidate: Candidate) -> bool {
        self.values(candidate.cell).contains(candidate.value)
    }

    pub(super) fn in_cell(&self, cell: Cell) -> impl Iterator<Item = Candidate> + Clone + use<> {
        self.values(cell).iter().map(move |value| cell.with(value))
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Candidate> {
        self.rules().cells().flat_map(|cell| self.in_cell(cell))
    }

    pub(super) fn place_bits(&self, house: HouseId, value: Value) -> u64 {
        self.places[house * self.rules().size() + value.index()]
    }

    pub(super) fn place_count(&self, house: HouseId, value: Value) -> usize {
        self.place_bits(house, value).count_ones() as usize
    }

    /// Where a value can go in a house.
    pub(super) fn places(
        &self,
        house: HouseId,
        value: Value,
    ) -> impl Iterator<Item = Candidate> + Clone + use<'r> {
        let cells = &self.rules().houses()[house].cells;
        Bits(self.place_bits(house, value)).map(move |place| cells[place].with(value))
    }

    pub(super) fn houses(&self) -> impl Iterator<Item = (HouseId, &'r House)> + use<'r> {
        self.rules().houses().iter().enumerate()
    }

    /// Each house with each value.
    pub(super) fn house_values(
        &self,
    ) -> impl Iterator<Item = (HouseId, &'r House, Value)> + use<'r> {
        let values = self.rules().values();
        self.houses()
            .flat_map(move |(id, house)| values.iter().map(move |value| (id, house, value)))
    }

    pub(super) fn cells_with(&self, count: usize) -> impl Iterator<Item = Cell> {
        self.rules()
            .cells()
            .filter(move |&cell| self.values(cell).len() == count)
    }

    /// The candidates that `candidate` rules out, in its own cell and in others.
    pub(super) fn rivals(&self, candidate: Candidate) -> impl Iterator<Item = Candidate> {
        let in_own_cell = self
            .in_cell(candidate.cell)
            .filter(move |&other| other != candidate);
        in_own_cell.chain(
            self.rules()
                .conflicts(candidate)
                .filter(|&other| self.has(other)),
        )
    }

    /// The candidates that fall if any one of `options` stands.
    pub(super) fn ruled_out_by_each(&self, options: &[Candidate]) -> Vec<Candidate> {
        let Some((&first, rest)) = options.split_first() else {
            return Vec::new();
        };
        let is_same_value_elsewhere =
            |other: &Candidate| other.value == first.value && other.cell != first.cell;
        if self.rules.has_only_differences()
            && !rest.is_empty()
            && rest.iter().all(is_same_value_elsewhere)
        {
            let seeing_all = self
                .rules
                .unequal_to_all(options.iter().map(|option| option.cell));
            return seeing_all
                .map(|cell| cell.with(first.value))
                .filter(|&rival| self.has(rival))
                .collect();
        }
        let excludes = |a: Candidate, b: Candidate| {
            a.cell == b.cell && a != b || self.rules().in_conflict(a, b)
        };
        self.rivals(first)
            .filter(|&rival| rest.iter().all(|&option| excludes(option, rival)))
            .collect()
    }
}
