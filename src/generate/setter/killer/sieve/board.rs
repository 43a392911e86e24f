//! The sieve's candidates, as bit masks, and the deductions on them.

use std::sync::LazyLock;

use super::sums::{Innies, Sum, SumKind};

/// Killers are generated up to this size.
const MAX_SIZE: usize = 9;
const MAX_TOTAL: usize = 45;

/// Up to how many open cells the techniques use a sum of innies and outies.
const MOST_OPEN_IF_ALL_DIFFERENT: usize = 4;
const MOST_OPEN_OTHERWISE: usize = 3;

/// Bit `i` stands for the cell with index `i`.
pub(super) type CellSet = u128;
/// Bit `i` stands for the number `i + 1`.
type Values = u16;

/// `COMBINATIONS[count][total]` lists the sets of `count` values that make `total`.
static COMBINATIONS: LazyLock<Vec<Vec<Vec<Values>>>> = LazyLock::new(|| {
    let mut table = vec![vec![Vec::new(); MAX_TOTAL + 1]; MAX_SIZE + 1];
    for set in 0..1 << MAX_SIZE {
        let total: usize = indices_in(set).map(|index| index + 1).sum();
        table[set.count_ones() as usize][total].push(set);
    }
    table
});

#[inline]
pub(super) fn cells_in(mut set: CellSet) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        if set == 0 {
            return None;
        }
        let cell = set.trailing_zeros() as usize;
        set &= set - 1;
        Some(cell)
    })
}

#[inline]
fn indices_in(values: Values) -> impl Iterator<Item = usize> {
    cells_in(CellSet::from(values))
}

/// The candidates of a puzzle that has a solution. A solved cell keeps its one candidate.
pub(super) struct Board<'a> {
    /// For each cell, the cells that cannot hold the same value.
    peers: &'a [CellSet],
    /// For each cell, its candidates.
    values: Vec<Values>,
    /// For each value, the cells that have it as a candidate.
    places: Vec<CellSet>,
    /// The cells that have several candidates.
    pub(super) open: CellSet,
    /// The cells that have lost a candidate since this was last cleared.
    pub(super) changed: CellSet,
}

impl<'a> Board<'a> {
    pub(super) fn new(size: usize, peers: &'a [CellSet]) -> Self {
        let all_cells: CellSet = (1 << peers.len()) - 1;
        Self {
            peers,
            values: vec![(1 << size) - 1; peers.len()],
            places: vec![all_cells; size],
            open: all_cells,
            changed: all_cells,
        }
    }

    /// How many candidates the open cells have.
    pub(super) fn candidate_count(&self) -> usize {
        let counts = self
            .places
            .iter()
            .map(|places| (places & self.open).count_ones());
        counts.sum::<u32>() as usize
    }

    /// Hidden singles and locked candidates.
    pub(super) fn use_house(&mut self, house: CellSet) {
        for index in 0..self.places.len() {
            self.must_hold(house, index);
        }
    }

    pub(super) fn use_sum(&mut self, sum: &Sum, innies: Innies) {
        let open = (sum.added | sum.subtracted) & self.open;
        let open_count = open.count_ones() as usize;
        match sum.kind {
            _ if open_count == 0 => {}
            SumKind::Cage => {
                let always_used = self.keep_combinations(sum, open);
                for index in indices_in(always_used) {
                    self.must_hold(open, index);
                }
            }
            _ if open_count > 1 && innies == Innies::OneCell => {}
            SumKind::AllDifferent if open_count <= MOST_OPEN_IF_ALL_DIFFERENT => {
                self.keep_combinations(sum, open);
            }
            SumKind::Other if open_count <= MOST_OPEN_OTHERWISE => self.keep_reachable(sum, open),
            _ => {}
        }
    }

    /// Removes all candidates of `cell` but `kept`. If one is left, the cell's peers lose it.
    #[inline]
    fn keep(&mut self, cell: usize, kept: Values) {
        let removed = self.values[cell] & !kept;
        if removed == 0 {
            return;
        }
        let left = self.values[cell] & kept;
        self.values[cell] = left;
        self.changed |= 1 << cell;
        for index in indices_in(removed) {
            self.places[index] &= !(1 << cell);
        }
        if left.is_power_of_two() {
            self.open &= !(1 << cell);
            self.eliminate(self.peers[cell], left.trailing_zeros() as usize);
        }
    }

    #[inline]
    fn eliminate(&mut self, cells: CellSet, index: usize) {
        for cell in cells_in(cells & self.places[index]) {
            self.keep(cell, !(1 << index));
        }
    }

    /// Uses that one of `cells` holds the value with this index.
    #[inline]
    fn must_hold(&mut self, cells: CellSet, index: usize) {
        let places = cells & self.places[index];
        if places & self.open == 0 {
            return;
        }
        if places & (places - 1) == 0 {
            self.keep(places.trailing_zeros() as usize, 1 << index);
            return;
        }
        let mut seeing_all = self.places[index] & !cells;
        for cell in cells_in(places) {
            seeing_all &= self.peers[cell];
            if seeing_all == 0 {
                return;
            }
        }
        self.eliminate(seeing_all, index);
    }

    /// What the open cells of `sum` have to make.
    fn remainder(&self, sum: &Sum) -> i32 {
        let solved_total = |cells: CellSet| -> i32 {
            let solved = cells_in(cells & !self.open);
            solved
                .map(|cell| self.values[cell].trailing_zeros() as i32 + 1)
                .sum()
        };
        sum.total - solved_total(sum.added) + solved_total(sum.subtracted)
    }

    /// For cells that all differ: keeps the candidates that fit some combination. Returns the
    /// values that every such combination uses.
    fn keep_combinations(&mut self, sum: &Sum, open: CellSet) -> Values {
        let mut values: [Values; MAX_SIZE] = [0; MAX_SIZE];
        let mut count: usize = 0;
        let mut available: Values = 0;
        for cell in cells_in(open) {
            values[count] = self.values[cell];
            available |= values[count];
            count += 1;
        }
        let mut kept: [Values; MAX_SIZE] = [0; MAX_SIZE];
        let mut always_used = available;
        for &combination in &COMBINATIONS[count][self.remainder(sum) as usize] {
            let mut fitted = values;
            if combination & !available == 0 && fit(combination, &mut fitted[..count]) {
                always_used &= combination;
                for position in 0..count {
                    kept[position] |= fitted[position];
                }
            }
        }
        for (position, cell) in cells_in(open).enumerate() {
            self.keep(cell, kept[position]);
        }
        always_used
    }

    /// For any sum: keeps the candidates with which the other cells can make the total.
    fn keep_reachable(&mut self, sum: &Sum, open: CellSet) {
        /// In a set of totals, bit `ZERO + n` stands for `n`.
        const ZERO: i32 = 32;
        let remainder = self.remainder(sum);
        let amount = |cell: usize, index: usize| match sum.added >> cell & 1 {
            1 => index as i32 + 1,
            _ => -(index as i32 + 1),
        };
        for cell in cells_in(open) {
            let mut totals_of_others: u64 = 1 << ZERO;
            for other in cells_in(open & !(1 << cell)) {
                let before = std::mem::take(&mut totals_of_others);
                for index in indices_in(self.values[other]) {
                    // Rotating by a negative amount, taken as unsigned, shifts the other way.
                    totals_of_others |= before.rotate_left(amount(other, index) as u32);
                }
            }
            let mut kept: Values = 0;
            for index in indices_in(self.values[cell]) {
                let needed = remainder - amount(cell, index);
                if (-ZERO..ZERO).contains(&needed) && totals_of_others >> (ZERO + needed) & 1 == 1 {
                    kept |= 1 << index;
                }
            }
            self.keep(cell, kept);
        }
    }
}

/// Narrows the candidates of some cells that have to hold `combination`, by naked and hidden
/// singles. Returns `false` if that shows that they cannot hold it.
#[inline]
fn fit(combination: Values, cells: &mut [Values]) -> bool {
    let mut once: Values = 0;
    let mut twice: Values = 0;
    let mut taken: Values = 0;
    for values in cells.iter_mut() {
        *values &= combination;
        if values.is_power_of_two() {
            if taken & *values != 0 {
                return false;
            }
            taken |= *values;
        }
        twice |= once & *values;
        once |= *values;
    }
    for values in cells.iter_mut() {
        let hidden = *values & !twice;
        if hidden != 0 {
            *values = hidden;
        } else if !values.is_power_of_two() {
            *values &= !taken;
        }
        if *values == 0 {
            return false;
        }
    }
    once == combination
}
