//! How the band solver lays out cells and candidates in memory.

use super::lanes::{Lane, Lanes};
use crate::puzzle::{Candidate, Cell, Grid};

pub(super) const VALUE_COUNT: usize = 9;
pub(super) const CELL_COUNT: usize = 81;
const BAND_COUNT: usize = 3;
const ROWS_PER_BAND: usize = 3;
const CELLS_PER_BAND: usize = 27;
const WORD_BITS: usize = u32::BITS as usize;
const WORDS_PER_LANE: usize = 4;

const WHOLE_BAND: u32 = (1 << CELLS_PER_BAND) - 1;
pub(super) const ALL_CELLS: Lane = [WHOLE_BAND, WHOLE_BAND, WHOLE_BAND, 0];

/// A set of cells: the three words of a lane as one number.
pub(super) type CellMask = u128;
/// How many bits of a [`CellMask`] belong to the bands.
pub(super) const MASK_BITS: usize = BAND_COUNT * WORD_BITS;

/// The position of a cell's bit in a [`CellMask`]. Each band starts a new word.
pub(super) type CellBit = usize;

#[inline(always)]
pub(super) fn bit_of(cell: Cell) -> CellBit {
    let band = cell.index() / CELLS_PER_BAND;
    let place = cell.index() % CELLS_PER_BAND;
    band * WORD_BITS + place
}

pub(super) fn mask_of(cells: &[Cell]) -> CellMask {
    let mut mask: CellMask = 0;
    for &cell in cells {
        mask |= 1 << bit_of(cell);
    }
    mask
}

#[inline(always)]
pub(super) fn mask_to_lane(mask: CellMask) -> Lane {
    [mask as u32, (mask >> 32) as u32, (mask >> 64) as u32, 0]
}

#[inline(always)]
pub(super) fn lane_to_mask(lane: Lane) -> CellMask {
    u128::from(lane[0]) | u128::from(lane[1]) << 32 | u128::from(lane[2]) << 64
}

/// One lane for each value, padded to a whole number of the widest vectors.
const LANE_COUNT: usize = 12;

/// A set of candidates: for each value, the cells that it can go in.
#[repr(align(64))]
pub(super) struct Board {
    lanes: [Lane; LANE_COUNT],
}

static ONLY_VALUE: [Board; VALUE_COUNT] = {
    let mut boards = [Board::EMPTY; VALUE_COUNT];
    let mut value = 0;
    while value < VALUE_COUNT {
        boards[value].lanes[value] = ALL_CELLS;
        value += 1;
    }
    boards
};

impl Board {
    const EMPTY: Self = Self {
        lanes: [[0; WORDS_PER_LANE]; LANE_COUNT],
    };

    /// The board that has the value with this index in every cell, and no other value.
    #[inline(always)]
    pub(super) fn only_value(value: usize) -> &'static Self {
        &ONLY_VALUE[value]
    }

    /// Returns a board with the clues of the puzzle, and a board with every value in every empty
    /// cell.
    #[inline(always)]
    pub(super) fn clues_and_empty_cells(puzzle: &Grid) -> (Self, Self) {
        /// With a power of two, `%` is cheap and spares the bounds check.
        const NUMBER_SLOTS: usize = 16;

        let numbers = &puzzle.cell_numbers()[..CELL_COUNT];
        let mut cells_by_number: [Lane; NUMBER_SLOTS] = [[0; WORDS_PER_LANE]; _];
        // With the bands in the inner loop, the processor has three independent chains of updates
        // to work on.
        for place in 0..CELLS_PER_BAND {
            for band in 0..BAND_COUNT {
                let number = usize::from(numbers[band * CELLS_PER_BAND + place]);
                cells_by_number[number % NUMBER_SLOTS][band] |= 1 << place;
            }
        }
        let mut clues = Self::EMPTY;
        clues.lanes[..VALUE_COUNT].copy_from_slice(&cells_by_number[1..VALUE_COUNT + 1]);
        let mut empty_cells = Self::EMPTY;
        empty_cells.lanes[..VALUE_COUNT].fill(cells_by_number[0]);
        (clues, empty_cells)
    }

    #[inline(always)]
    pub(super) fn from_vectors<V: Lanes>(vectors: &[V]) -> Self {
        let mut board = Self::EMPTY;
        for (index, vector) in vectors.iter().enumerate() {
            vector.store(&mut board.lanes[index * V::WIDTH..]);
        }
        board
    }

    #[inline(always)]
    pub(super) fn to_vectors<V: Lanes, const VECTORS: usize>(&self) -> [V; VECTORS] {
        let mut vectors = [V::splat(0); VECTORS];
        for (index, vector) in vectors.iter_mut().enumerate() {
            *vector = V::load(&self.lanes[index * V::WIDTH..]);
        }
        vectors
    }

    #[inline(always)]
    pub(super) fn remove(&mut self, candidate: Candidate) {
        let bit = bit_of(candidate.cell);
        self.lanes[candidate.value.index()][bit / WORD_BITS] &= !(1 << (bit % WORD_BITS));
    }

    /// The indices of the values that a cell can take, as a bit set.
    #[inline(always)]
    pub(super) fn values_at(&self, cell: CellBit) -> u64 {
        // The `%` only spares the bounds check.
        let band = cell / WORD_BITS % WORDS_PER_LANE;
        let place = cell % WORD_BITS;
        let mut values: u64 = 0;
        for value in 0..VALUE_COUNT {
            let bit = self.lanes[value][band] >> place & 1;
            values |= u64::from(bit) << value;
        }
        values
    }

    /// Reads a solved board as one number a cell. The padding after the cells spares the bounds
    /// checks.
    #[inline(always)]
    pub(super) fn numbers(&self) -> [u8; MASK_BITS] {
        let mut numbers: [u8; MASK_BITS] = [0; _];
        for (number, lane) in (1..=VALUE_COUNT as u8).zip(&self.lanes) {
            for band in 0..BAND_COUNT {
                // The value stands once in each row of the band.
                let mut places = lane[band];
                for _ in 0..ROWS_PER_BAND {
                    numbers[band * CELLS_PER_BAND + places.trailing_zeros() as usize] = number;
                    places &= places.wrapping_sub(1);
                }
            }
        }
        numbers
    }
}
