//! The values that are left in each cell, and the handlers that wait to run.

use super::values::{self, Values};
use crate::puzzle::{Cell, LARGEST_WITH_OWN_RULES, Rulebook};
use crate::search::contradiction::{Contradiction, Propagation};

pub(super) const WORD_BITS: usize = u64::BITS as usize;

/// The cells of the largest grid that can have rules of its own. The index of each fits in a byte.
const MOST_CELLS: usize = LARGEST_WITH_OWN_RULES * LARGEST_WITH_OWN_RULES;

/// A bit set of cells.
pub(super) type CellSet = [u64; MOST_CELLS / WORD_BITS];

#[inline]
fn set_bit(words: &mut [u64], bit: usize) {
    words[bit / WORD_BITS] |= 1 << (bit % WORD_BITS);
}

/// What a change in each cell affects. The *peers* of a cell are here all the cells that can never
/// equal it.
pub(super) struct Wiring {
    peer_lists: Vec<Vec<u8>>,
    peer_sets: Vec<CellSet>,
    /// For each cell, a bit set of its handlers that is `handler_words` long.
    handler_sets: Vec<u64>,
    handler_words: usize,
    all_values: Values,
}

impl Wiring {
    /// `handler_cells` yields the cells of each handler, in the order of the handlers.
    pub(super) fn new<'a>(
        rules: &Rulebook,
        handler_cells: impl ExactSizeIterator<Item = &'a [usize]>,
    ) -> Self {
        let handler_words = handler_cells.len().div_ceil(WORD_BITS);
        let mut handler_sets: Vec<u64> = vec![0; handler_words * rules.cell_count()];
        for (handler, cells) in handler_cells.enumerate() {
            for cell in cells {
                set_bit(&mut handler_sets[cell * handler_words..], handler);
            }
        }
        let peer_lists: Vec<Vec<u8>> = rules.cells().map(|cell| peer_list(rules, cell)).collect();
        Self {
            peer_sets: peer_lists.iter().map(|list| cell_set(list)).collect(),
            peer_lists,
            handler_sets,
            handler_words,
            all_values: values::pack(rules.values()),
        }
    }
}

/// The cells that share a house with `cell`, and then those that a relation makes differ from it.
fn peer_list(rules: &Rulebook, cell: Cell) -> Vec<u8> {
    let by_house = rules.peers(cell).iter().copied();
    let by_relation = rules
        .links(cell)
        .iter()
        .filter(|link| !link.also_peers && rules.always_differ(cell, link.other))
        .map(|link| link.other);
    let peers = by_house.chain(by_relation);
    peers.map(|peer| peer.index() as u8).collect()
}

fn cell_set(cells: &[u8]) -> CellSet {
    let mut set = CellSet::default();
    for &cell in cells {
        set_bit(&mut set, cell.into());
    }
    set
}

/// Every cell always has at least one value. A change that would leave none is refused as a
/// contradiction.
pub(super) struct State<'a> {
    wiring: &'a Wiring,
    values: Vec<Values>,
    /// The cells that are down to one value, which their peers have yet to lose.
    pending_singles: Vec<u8>,
    /// A bit set of the handlers that have yet to run after a change in their cells.
    waiting: Vec<u64>,
}

impl<'a> State<'a> {
    /// Starts with every value in every cell, and with every handler waiting.
    pub(super) fn new(wiring: &'a Wiring, handler_count: usize) -> Self {
        let mut waiting: Vec<u64> = vec![0; wiring.handler_words];
        for handler in 0..handler_count {
            set_bit(&mut waiting, handler);
        }
        Self {
            wiring,
            values: vec![wiring.all_values; wiring.peer_lists.len()],
            pending_singles: Vec::with_capacity(MOST_CELLS),
            waiting,
        }
    }

    #[inline]
    pub(super) fn values(&self) -> &[Values] {
        &self.values
    }

    #[inline]
    pub(super) fn values_of(&self, cell: usize) -> Values {
        self.values[cell]
    }

    #[inline]
    pub(super) fn peers_of(&self, cell: usize) -> &CellSet {
        &self.wiring.peer_sets[cell]
    }

    /// Writes a solved state as one number a cell.
    #[inline]
    pub(super) fn write_numbers(&self, numbers: &mut [u8]) {
        for (number, values) in numbers.iter_mut().zip(&self.values) {
            *number = values.trailing_zeros() as u8 + 1;
        }
    }

    /// Keeps only the `allowed` values in a cell.
    #[inline]
    pub(super) fn narrow(&mut self, cell: usize, allowed: Values) -> Propagation {
        let old = self.values[cell];
        let new = old & allowed;
        if new == 0 {
            return Err(Contradiction);
        }
        if new != old {
            self.values[cell] = new;
            self.note_change(cell);
        }
        Ok(())
    }

    /// Wakes the handlers of a cell, and notes a single.
    #[inline]
    fn note_change(&mut self, cell: usize) {
        if self.values[cell].is_power_of_two() {
            self.pending_singles.push(cell as u8);
        }
        let handlers = &self.wiring.handler_sets[cell * self.wiring.handler_words..];
        for (word, waiting) in self.waiting.iter_mut().enumerate() {
            *waiting |= handlers[word];
        }
    }

    /// Takes the value of each pending single out of its peers.
    pub(super) fn propagate_singles(&mut self) -> Propagation {
        while let Some(cell) = self.pending_singles.pop() {
            let cell = usize::from(cell);
            let single = self.values[cell];
            for &peer in &self.wiring.peer_lists[cell] {
                let peer = usize::from(peer);
                if self.values[peer] & single != 0 {
                    self.narrow(peer, !single)?;
                }
            }
        }
        Ok(())
    }

    /// Takes the first waiting handler from index `start` on, or else the first of all.
    pub(super) fn take_waiting_handler(&mut self, start: usize) -> Option<usize> {
        let handler = self
            .first_waiting_from(start)
            .or_else(|| self.first_waiting_from(0))?;
        self.stop_waiting(handler);
        Some(handler)
    }

    #[inline]
    fn first_waiting_from(&self, start: usize) -> Option<usize> {
        let mut word = start / WORD_BITS;
        let mut bits = self.waiting.get(word)? & (u64::MAX << (start % WORD_BITS));
        while bits == 0 {
            word += 1;
            bits = *self.waiting.get(word)?;
        }
        Some(word * WORD_BITS + bits.trailing_zeros() as usize)
    }

    #[inline]
    pub(super) fn stop_waiting(&mut self, handler: usize) {
        self.waiting[handler / WORD_BITS] &= !(1 << (handler % WORD_BITS));
    }

    /// Goes back to `values`, which were fully propagated before `changed_cell` lost a value.
    pub(super) fn restore(&mut self, values: &[Values], changed_cell: usize) {
        self.values.copy_from_slice(values);
        self.pending_singles.clear();
        self.waiting.fill(0);
        self.note_change(changed_cell);
    }
}
