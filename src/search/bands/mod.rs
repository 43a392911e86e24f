//! The band solver, for any rule set that is one 9×9 grid with houses and nothing else.
//!
//! A *band* is three rows of the grid that make up three boxes. Its 27 cells fit in a 32-bit word,
//! so three words say where one value can go, and all the candidates of a grid fit in a few
//! vectors. [`propagate()`] finds singles and locked candidates for all values at once, with shifts
//! and masks. When it is stuck, the search guesses a value for one cell, and pushes a copy of the
//! board without that candidate on a stack. To backtrack is to pop that copy, so nothing is ever
//! undone.
//!
//! The search is written once, over the trait [`Lanes`], and compiled for each instruction set
//! inside a function with `#[target_feature]`. Only code that is inlined into that function gets
//! its instructions. Every function that touches a vector is therefore `#[inline(always)]`, and
//! vectors are handled in plain loops and never in closures.

mod board;
mod lanes;
mod propagate;

use self::board::{Board, CELL_COUNT, CellBit, CellMask, MASK_BITS, VALUE_COUNT};
use self::board::{bit_of, lane_to_mask, mask_of, mask_to_lane};
use self::lanes::{Lane, Lanes, Portable};
use self::propagate::{CandidateCounts, narrow_rows, propagate};
use super::{Query, Visit};
use crate::limit::{Meter, Stopped, Work};
use crate::puzzle::{Bits, PerRules, Rules};

const WORK_PER_NODE: Work = 250;

/// Only [`InstructionSet::available`] makes values of this type, so the processor supports any that
/// exists.
#[derive(Clone, Copy)]
enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl InstructionSet {
    /// The instruction sets that this processor has, the fastest last.
    #[cfg(target_arch = "x86_64")]
    fn available() -> &'static [Self] {
        use std::arch::is_x86_feature_detected as has;

        let has_avx2 = has!("avx2") && has!("popcnt") && has!("bmi1") && has!("bmi2");
        let has_avx512 = has_avx2 && has!("avx512f") && has!("avx512vl");
        if has_avx512 {
            &[Self::Portable, Self::Avx2, Self::Avx512]
        } else if has_avx2 {
            &[Self::Portable, Self::Avx2]
        } else {
            &[Self::Portable]
        }
    }

    #[cfg(not(target_arch = "x86_64"))]
    fn available() -> &'static [Self] {
        &[Self::Portable]
    }
}

/// The rules as bit sets of cells.
struct Masks {
    /// The houses other than rows, columns and boxes.
    extra_houses: Vec<Lane>,
    /// The peers of each cell, indexed by its [`CellBit`].
    peers: [CellMask; MASK_BITS],
}

impl Masks {
    fn new(rules: Rules) -> Self {
        let rulebook = rules.rulebook();
        let mut extra_houses: Vec<Lane> = Vec::new();
        for house in rulebook.houses() {
            if house.kind.is_extra() {
                extra_houses.push(mask_to_lane(mask_of(&house.cells)));
            }
        }
        let mut peers: [CellMask; MASK_BITS] = [0; _];
        for cell in rules.cells() {
            peers[bit_of(cell)] = mask_of(rulebook.peers(cell));
        }
        Self {
            extra_houses,
            peers,
        }
    }
}

pub(crate) struct BandSolver {
    masks: &'static Masks,
    instructions: InstructionSet,
    /// For each guess that led to the current board, the board on which that guess is wrong.
    untried: Vec<Board>,
}

impl BandSolver {
    /// Returns `None` for rules that the band solver cannot handle.
    pub(super) fn new(rules: Rules) -> Option<Self> {
        let fastest = *InstructionSet::available().last()?;
        Self::with_instructions(rules, fastest)
    }

    #[cfg(test)]
    pub(super) fn on_every_instruction_set(rules: Rules) -> impl Iterator<Item = Self> {
        InstructionSet::available()
            .iter()
            .filter_map(move |&instructions| Self::with_instructions(rules, instructions))
    }

    fn with_instructions(rules: Rules, instructions: InstructionSet) -> Option<Self> {
        static MASKS: PerRules<Masks> = PerRules::new();

        let is_one_9x9_grid = rules.cell_count() == CELL_COUNT && rules.size() == VALUE_COUNT;
        if !is_one_9x9_grid || !rules.rulebook().constraints().is_empty() {
            return None;
        }
        Some(Self {
            masks: MASKS.get(rules, Masks::new),
            instructions,
            untried: Vec::with_capacity(CELL_COUNT),
        })
    }

    /// Returns the number of guesses. Every instruction set makes the same guesses in the same
    /// order.
    #[allow(unsafe_code)]
    pub(super) fn for_each_solution(
        &mut self,
        query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        match self.instructions {
            InstructionSet::Portable => self.search::<Portable, VALUE_COUNT>(query, meter, visit),
            // SAFETY: `InstructionSet::available` has detected the features.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => unsafe { self.search_avx2(query, meter, visit) },
            // SAFETY: `InstructionSet::available` has detected the features.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx512 => unsafe { self.search_avx512(query, meter, visit) },
        }
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2,popcnt,bmi1,bmi2")]
    fn search_avx2(
        &mut self,
        query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        const VECTORS: usize = VALUE_COUNT.div_ceil(lanes::Avx2::WIDTH);
        self.search::<lanes::Avx2, VECTORS>(query, meter, visit)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,avx512vl,avx2,popcnt,bmi1,bmi2")]
    fn search_avx512(
        &mut self,
        query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        const VECTORS: usize = VALUE_COUNT.div_ceil(lanes::Avx512::WIDTH);
        self.search::<lanes::Avx512, VECTORS>(query, meter, visit)
    }

    /// `VECTORS` is how many vectors of type `V` it takes to hold a lane for each value.
    #[inline(always)]
    fn search<V: Lanes, const VECTORS: usize>(
        &mut self,
        mut query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        let mut guess_count: u64 = 0;
        let mut board: [V; VECTORS] = starting_board(&query);
        self.untried.clear();
        loop {
            meter.spend(WORK_PER_NODE)?;
            if propagate(&mut board, &self.masks.extra_houses).is_ok() {
                let stored = Board::from_vectors(&board);
                let counts = CandidateCounts::of(&board);
                let has_open_cells = !counts.at_least_two.is_zero();
                if has_open_cells {
                    guess_count += 1;
                    let cell = self.cell_to_guess(counts);
                    let value = query.value_to_guess(stored.values_at(cell));
                    self.guess(&mut board, cell, value);
                    continue;
                }
                if visit(&stored.numbers()[..CELL_COUNT]).is_break() {
                    return Ok(guess_count);
                }
            }
            match self.untried.pop() {
                Some(untried) => board = untried.to_vectors(),
                None => return Ok(guess_count),
            }
        }
    }

    /// Among the cells with two candidates, or else among all open cells, picks the one with the
    /// most open peers.
    #[inline(always)]
    fn cell_to_guess<V: Lanes>(&self, counts: CandidateCounts<V>) -> CellBit {
        /// A score holds the number of open peers above the cell itself, so a plain maximum finds
        /// both with no branch.
        const CELL_BITS: u32 = 8;

        let open = lane_to_mask(counts.at_least_two.first_lane());
        let three_or_more = lane_to_mask(counts.at_least_three.first_lane());
        let choices = if open == three_or_more {
            open
        } else {
            open & !three_or_more
        };
        let mut best_score: usize = 0;
        // `Bits` takes 64 bits, so the mask is read in two halves.
        for (offset, half) in [(0, choices as u64), (64, (choices >> 64) as u64)] {
            for bit in Bits(half) {
                let cell = offset + bit;
                let open_peers = (self.masks.peers[cell] & open).count_ones() as usize;
                best_score = best_score.max(open_peers << CELL_BITS | cell);
            }
        }
        best_score % (1 << CELL_BITS)
    }

    /// Places the value with index `value` in `cell`, and saves the board without that candidate
    /// for later.
    #[inline(always)]
    fn guess<V: Lanes, const VECTORS: usize>(
        &mut self,
        board: &mut [V; VECTORS],
        cell: CellBit,
        value: usize,
    ) {
        let of_value: [V; VECTORS] = Board::only_value(value).to_vectors();
        let in_cell = V::repeat(mask_to_lane(1 << cell));
        let in_peers = V::repeat(mask_to_lane(self.masks.peers[cell]));
        let mut without_guess = *board;
        for index in 0..VECTORS {
            let guessed = in_cell & of_value[index];
            let other_values = in_cell.without(of_value[index]);
            let other_places = in_peers & of_value[index];
            without_guess[index] = board[index].without(guessed);
            board[index] = board[index].without(other_values | other_places);
        }
        self.untried.push(Board::from_vectors(&without_guess));
    }
}

/// Each value can go in its clues and, in the rows where it has no clue, in every empty cell.
#[inline(always)]
fn starting_board<V: Lanes, const VECTORS: usize>(query: &Query) -> [V; VECTORS] {
    let (mut clues, mut empty_cells) = Board::clues_and_empty_cells(query.puzzle);
    if let Some(denied) = query.denied {
        clues.remove(denied);
        empty_cells.remove(denied);
    }
    let clues: [V; VECTORS] = clues.to_vectors();
    let mut board: [V; VECTORS] = empty_cells.to_vectors();
    for index in 0..VECTORS {
        board[index] = narrow_rows(board[index] | clues[index], clues[index]);
    }
    board
}
