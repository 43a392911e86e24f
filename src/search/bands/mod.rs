//! The 9×9 solver: one bitboard a value, for any rule set that is one grid with houses and nothing else.

mod lanes;
mod propagate;

use rand::RngExt;

use self::lanes::{Lane, Lanes, Portable};
use self::propagate::{ALL_CELLS, Depth, narrow_rows, propagate};
use super::{Query, Visit};
use crate::limit::{Meter, Stopped, Work};
use crate::puzzle::{Bits, Cell, PerRules, Rules};

const WORK_PER_NODE: Work = 250;

/// One lane a value, padded to a whole number of the widest vectors.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Board([Lane; 12]);

#[derive(Clone, Copy)]
enum InstructionSet {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

impl InstructionSet {
    /// Those that this processor has, the fastest last. Nothing else makes a value of this type.
    fn available() -> impl Iterator<Item = Self> {
        #[cfg(target_arch = "x86_64")]
        let wider = {
            use std::arch::is_x86_feature_detected as has;
            let avx2 = has!("avx2") && has!("popcnt") && has!("bmi1") && has!("bmi2");
            [
                avx2.then_some(Self::Avx2),
                (avx2 && has!("avx512f") && has!("avx512vl")).then_some(Self::Avx512),
            ]
        };
        #[cfg(not(target_arch = "x86_64"))]
        let wider: [Option<Self>; 0] = [];
        std::iter::once(Self::Portable).chain(wider.into_iter().flatten())
    }
}

/// The rules as bitboards.
struct Masks {
    extra_houses: Vec<Lane>,
    /// By a cell's bit in a lane, `band * 32 + place`.
    peers: [u128; 96],
}

impl Masks {
    fn new(rules: Rules) -> Self {
        let rules = rules.rulebook();
        let mask = |cells: &[Cell]| {
            cells
                .iter()
                .fold(0, |mask, &cell| mask | 1 << bit_of(cell.index()))
        };
        let extra = rules.houses().iter().filter(|house| house.kind.is_extra());
        let mut peers: [u128; 96] = [0; 96];
        rules
            .cells()
            .for_each(|cell| peers[bit_of(cell.index())] = mask(rules.peers(cell)));
        Self {
            extra_houses: extra.map(|house| to_lane(mask(&house.cells))).collect(),
            peers,
        }
    }
}

#[inline(always)]
fn bit_of(cell: usize) -> usize {
    cell / 27 * 32 + cell % 27
}

#[inline(always)]
fn to_lane(mask: u128) -> Lane {
    [mask as u32, (mask >> 32) as u32, (mask >> 64) as u32, 0]
}

#[inline(always)]
fn to_mask(lane: Lane) -> u128 {
    u128::from(lane[0]) | u128::from(lane[1]) << 32 | u128::from(lane[2]) << 64
}

/// For each value, a board that is full in that value's lane and empty elsewhere.
static ONLY_VALUE: [Board; 9] = {
    let mut boards = [Board([[0; 4]; 12]); 9];
    let mut value = 0;
    while value < 9 {
        boards[value].0[value] = ALL_CELLS;
        value += 1;
    }
    boards
};

pub(crate) struct Bands {
    masks: &'static Masks,
    instructions: InstructionSet,
    /// The other side of each guess on the way to the current board.
    untried: Vec<Board>,
}

impl Bands {
    pub(super) fn new(rules: Rules) -> Option<Self> {
        Self::on(rules, InstructionSet::available().last()?)
    }

    #[cfg(test)]
    pub(super) fn on_every_instruction_set(rules: Rules) -> impl Iterator<Item = Self> {
        InstructionSet::available().filter_map(move |instructions| Self::on(rules, instructions))
    }

    fn on(rules: Rules, instructions: InstructionSet) -> Option<Self> {
        static MASKS: PerRules<Masks> = PerRules::new();
        (rules.cell_count() == 81 && rules.size() == 9 && rules.rulebook().relations().is_empty())
            .then(|| Self {
                masks: MASKS.get(rules, Masks::new),
                instructions,
                untried: Vec::with_capacity(81),
            })
    }

    #[allow(unsafe_code)]
    pub(super) fn each_solution(
        &mut self,
        query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        match self.instructions {
            InstructionSet::Portable => self.search::<Portable, 9>(query, meter, visit),
            // SAFETY: `InstructionSet::available` has detected the features.
            #[cfg(target_arch = "x86_64")]
            InstructionSet::Avx2 => unsafe { self.search_avx2(query, meter, visit) },
            // SAFETY: as above.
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
        self.search::<lanes::Avx2, 5>(query, meter, visit)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f,avx512vl,avx2,popcnt,bmi1,bmi2")]
    fn search_avx512(
        &mut self,
        query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        self.search::<lanes::Avx512, 3>(query, meter, visit)
    }

    /// `COUNT` vectors of `V` hold the nine lanes. Every instruction set makes the same guesses in the same order.
    #[inline(always)]
    fn search<V: Lanes, const COUNT: usize>(
        &mut self,
        mut query: Query,
        meter: &mut Meter,
        visit: Visit,
    ) -> Result<u64, Stopped> {
        let mut guesses: u64 = 0;
        let mut board: [V; COUNT] = starting_board(&query);
        self.untried.clear();
        loop {
            meter.spend(WORK_PER_NODE)?;
            if propagate(&mut board, &self.masks.extra_houses) {
                let stored = Board::store(&board);
                let depth = Depth::of(&board);
                if !depth.two.is_zero() {
                    guesses += 1;
                    let bit = self.best_cell(
                        to_mask(depth.two.first_lane()),
                        to_mask(depth.three.first_lane()),
                    );
                    let mut values = Bits(stored.values_at(bit));
                    let skipped = query
                        .random
                        .as_mut()
                        .map_or(0, |random| random.random_range(0..values.0.count_ones()));
                    let chosen: [V; COUNT] =
                        ONLY_VALUE[values.nth(skipped as usize).unwrap_or(0)].load();
                    let cell = V::repeat(to_lane(1 << bit));
                    let peers = V::repeat(to_lane(self.masks.peers[bit]));
                    let mut denied = board;
                    for index in 0..COUNT {
                        denied[index] = board[index].without(cell & chosen[index]);
                        board[index] = board[index]
                            .without(cell.without(chosen[index]) | peers & chosen[index]);
                    }
                    self.untried.push(Board::store(&denied));
                    continue;
                }
                if visit(&stored.numbers()[..81]).is_break() {
                    return Ok(guesses);
                }
            }
            match self.untried.pop() {
                Some(other_side) => board = other_side.load(),
                None => return Ok(guesses),
            }
        }
    }

    /// Among the cells with two values, or else among all open cells, the one that sees the most open cells.
    #[inline(always)]
    fn best_cell(&self, open: u128, three_or_more: u128) -> usize {
        let choices = if open == three_or_more {
            open
        } else {
            open & !three_or_more
        };
        let mut best: usize = 0;
        for (offset, half) in [(0, choices as u64), (64, (choices >> 64) as u64)] {
            for bit in Bits(half).map(|bit| bit + offset) {
                best = best.max(((self.masks.peers[bit] & open).count_ones() as usize) << 8 | bit);
            }
        }
        best & 0xff
    }
}

#[inline(always)]
fn starting_board<V: Lanes, const COUNT: usize>(query: &Query) -> [V; COUNT] {
    // Number 0 marks the empty cells. Going band by band keeps three independent chains of updates.
    let mut by_number: [Lane; 16] = [[0; 4]; 16];
    let numbers = &query.puzzle.cell_numbers()[..81];
    for place in 0..27 {
        for band in 0..3 {
            by_number[usize::from(numbers[band * 27 + place] & 15)][band] |= 1 << place;
        }
    }
    let (mut clues, mut open) = (Board::default(), Board::default());
    clues.0[..9].copy_from_slice(&by_number[1..10]);
    open.0[..9].fill(by_number[0]);
    if let Some(denied) = query.denied {
        let bit = bit_of(denied.cell.index());
        for board in [&mut clues, &mut open] {
            board.0[denied.value.index()][bit / 32] &= !(1 << (bit % 32));
        }
    }
    let (clues, mut board): ([V; COUNT], [V; COUNT]) = (clues.load(), open.load());
    for index in 0..COUNT {
        board[index] = narrow_rows(board[index] | clues[index], clues[index]);
    }
    board
}

impl Board {
    #[inline(always)]
    fn load<V: Lanes, const COUNT: usize>(&self) -> [V; COUNT] {
        let mut vectors = [V::splat(0); COUNT];
        for (index, vector) in vectors.iter_mut().enumerate() {
            *vector = V::load(&self.0[index * V::WIDTH..]);
        }
        vectors
    }

    #[inline(always)]
    fn store<V: Lanes>(vectors: &[V]) -> Self {
        let mut board = Self::default();
        for (index, vector) in vectors.iter().enumerate() {
            vector.store(&mut board.0[index * V::WIDTH..]);
        }
        board
    }

    /// The indices of the values that a cell can take, as bits.
    #[inline(always)]
    fn values_at(&self, bit: usize) -> u64 {
        (0..9).fold(0, |values, value| {
            values | u64::from(self.0[value][bit / 32 % 4] >> (bit % 32) & 1) << value
        })
    }

    /// A solved board as one number a cell, followed by padding.
    #[inline(always)]
    fn numbers(&self) -> [u8; 96] {
        let mut numbers: [u8; 96] = [0; 96];
        for (number, lane) in (1..=9).zip(&self.0) {
            for band in 0..3 {
                let mut cells = lane[band];
                for _row in 0..3 {
                    numbers[band * 27 + cells.trailing_zeros() as usize] = number;
                    cells &= cells.wrapping_sub(1);
                }
            }
        }
        numbers
    }
}
