//! The values left in each cell, and the handlers that have yet to hear of a change. No cell is ever left empty.

use crate::puzzle::Rulebook;

pub(super) type Values = u16;

/// A set of cells, for the largest grid that can have rules of its own.
pub(super) type Cells = [u64; 4];

/// Who hears of a change in each cell.
pub(super) struct Wiring {
    /// The cells that can never equal it, as a list and as a set.
    rivals: Vec<Vec<u8>>,
    pub(super) rival_sets: Vec<Cells>,
    /// Its handlers, as `words` words of bits.
    watchers: Vec<u64>,
    words: usize,
    all: Values,
}

impl Wiring {
    pub(super) fn new<'a>(
        rules: &Rulebook,
        handlers: impl ExactSizeIterator<Item = &'a [usize]>,
    ) -> Self {
        let words = handlers.len().div_ceil(64);
        let mut watchers: Vec<u64> = vec![0; words * rules.cell_count()];
        for (index, cells) in handlers.enumerate() {
            cells
                .iter()
                .for_each(|cell| watchers[cell * words + index / 64] |= 1 << (index % 64));
        }
        let rivals_of = |cell| {
            let linked = rules
                .links(cell)
                .iter()
                .filter(|link| !link.also_peers && rules.always_differ(cell, link.other));
            rules
                .peers(cell)
                .iter()
                .chain(linked.map(|link| &link.other))
                .map(|rival| rival.index() as u8)
                .collect()
        };
        let rivals: Vec<Vec<u8>> = rules.cells().map(rivals_of).collect();
        let as_set = |list: &Vec<u8>| {
            let mut set: Cells = [0; 4];
            list.iter()
                .for_each(|&cell| set[usize::from(cell / 64)] |= 1 << (cell % 64));
            set
        };
        Self {
            rival_sets: rivals.iter().map(as_set).collect(),
            rivals,
            watchers,
            words,
            all: rules.values().bits() as Values,
        }
    }
}

pub(super) struct State<'a> {
    pub(super) wiring: &'a Wiring,
    pub(super) values: Vec<Values>,
    /// Cells that are down to one value, which their rivals still have to lose.
    singles: Vec<u8>,
    waiting: Vec<u64>,
}

impl<'a> State<'a> {
    pub(super) fn new(wiring: &'a Wiring, handlers: usize) -> Self {
        let mut waiting: Vec<u64> = vec![0; wiring.words];
        (0..handlers).for_each(|index| waiting[index / 64] |= 1 << (index % 64));
        Self {
            wiring,
            values: vec![wiring.all; wiring.rivals.len()],
            singles: Vec::with_capacity(256),
            waiting,
        }
    }

    /// Keeps only `allowed` in a cell. False if that leaves nothing.
    #[inline]
    pub(super) fn narrow(&mut self, cell: usize, allowed: Values) -> bool {
        let (old, new) = (self.values[cell], self.values[cell] & allowed);
        if new != old && new != 0 {
            self.values[cell] = new;
            self.announce(cell);
        }
        new != 0
    }

    #[inline]
    fn announce(&mut self, cell: usize) {
        if self.values[cell].is_power_of_two() {
            self.singles.push(cell as u8);
        }
        let watchers = &self.wiring.watchers[cell * self.wiring.words..];
        for (word, waiting) in self.waiting.iter_mut().enumerate() {
            *waiting |= watchers[word];
        }
    }

    pub(super) fn spread_singles(&mut self) -> bool {
        while let Some(cell) = self.singles.pop().map(usize::from) {
            let taken = self.values[cell];
            for rival in self.wiring.rivals[cell]
                .iter()
                .map(|&rival| usize::from(rival))
            {
                if self.values[rival] & taken != 0 && !self.narrow(rival, !taken) {
                    return false;
                }
            }
        }
        true
    }

    /// The first that waits from `start` on, or else the first of all.
    pub(super) fn next_handler(&mut self, start: usize) -> Option<usize> {
        let in_word = |word: usize, bits: u64| {
            (bits != 0).then(|| word * 64 + bits.trailing_zeros() as usize)
        };
        let from = |first: usize| {
            (first..self.waiting.len()).find_map(|word| in_word(word, self.waiting[word]))
        };
        let close_by = self
            .waiting
            .get(start / 64)
            .and_then(|bits| in_word(start / 64, bits & u64::MAX << (start % 64)));
        let next = close_by
            .or_else(|| from(start / 64 + 1))
            .or_else(|| from(0))?;
        self.dismiss(next);
        Some(next)
    }

    pub(super) fn dismiss(&mut self, handler: usize) {
        self.waiting[handler / 64] &= !(1 << (handler % 64));
    }

    /// Goes back to `values`, which were settled before `changed` lost one.
    pub(super) fn restore(&mut self, values: &[Values], changed: usize) {
        self.values.copy_from_slice(values);
        self.singles.clear();
        self.waiting.fill(0);
        self.announce(changed);
    }
}
