//! The ways to fill one subject, and for each candidate the ways that it goes with.

use super::listing::OpenSubject;
use crate::logic::Candidates;
use crate::logic::bit_matrix::{self, BitMatrix};
use crate::puzzle::{Candidate, Cell, Value};

/// Some of the ways of one subject, as a row of bits.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::logic) struct WaySet(Vec<u64>);

impl WaySet {
    pub(in crate::logic) fn iter(&self) -> impl Iterator<Item = usize> {
        bit_matrix::numbers(self.0.iter().copied())
    }

    pub(in crate::logic) fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    pub(in crate::logic) fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub(in crate::logic) fn is_subset(&self, other: &Self) -> bool {
        let mut words = self.0.iter().zip(&other.0);
        words.all(|(own, of_other)| own & !of_other == 0)
    }

    pub(in crate::logic) fn insert(&mut self, way: usize) {
        bit_matrix::insert(&mut self.0, way);
    }
}

pub(in crate::logic) struct Ways {
    /// The empty cells of the subject.
    cells: Vec<Cell>,
    /// A value for each of those cells, one way after another.
    values: Vec<Value>,
    /// The candidates that clash with some way, in order. Any other goes with every way.
    touched: Vec<Candidate>,
    /// For each candidate, by its key, its row in `companions`. Row 0 has all the ways.
    rows: Vec<u16>,
    /// The ways that a candidate goes with.
    companions: BitMatrix,
    size: usize,
}

impl Ways {
    /// The ways of a subject that has an empty cell, unless there are more than `most_ways`.
    pub(super) fn list(board: &Candidates, open: OpenSubject, most_ways: usize) -> Option<Self> {
        let values = open.list_ways(most_ways)?;
        let cells = open.cells;
        let count = values.len() / cells.len();
        let size = board.rules().size();

        let mut ways_using = BitMatrix::empty(cells.len() * size, count);
        let mut all: Vec<u64> = bit_matrix::empty_row(count);
        for (way, filling) in values.chunks(cells.len()).enumerate() {
            bit_matrix::insert(&mut all, way);
            for (index, value) in filling.iter().enumerate() {
                bit_matrix::insert(ways_using.row_mut(index * size + value.index()), way);
            }
        }

        let mut ways = Self {
            cells: Vec::new(),
            values,
            touched: Vec::new(),
            rows: vec![0; board.key_count()],
            companions: BitMatrix::empty(0, count),
            size,
        };
        ways.companions.push_row(&all);
        for (index, &cell) in cells.iter().enumerate() {
            for member in board.in_cell(cell) {
                let using = ways_using.row(index * size + member.value.index());
                if using.iter().any(|&word| word != 0) {
                    // The table outlives this board, so it also has the rivals that are gone here.
                    let rivals = board.rivals_in_rules(member);
                    rivals.for_each(|rival| ways.record_clash(rival, using, &all));
                }
            }
        }
        ways.touched.sort_unstable();
        ways.cells = cells;
        Some(ways)
    }

    fn record_clash(&mut self, candidate: Candidate, clashing: &[u64], all: &[u64]) {
        let key = self.key(candidate);
        if self.rows[key] == 0 {
            self.touched.push(candidate);
            self.rows[key] = self.touched.len() as u16;
            self.companions.push_row(all);
        }
        let companions = self.companions.row_mut(self.rows[key].into());
        for (word, clashing_word) in companions.iter_mut().zip(clashing) {
            *word &= !clashing_word;
        }
    }

    #[inline]
    fn key(&self, candidate: Candidate) -> usize {
        candidate.cell.index() * self.size + candidate.value.index()
    }

    #[inline]
    fn row(&self, candidate: Candidate) -> &[u64] {
        self.companions.row(self.rows[self.key(candidate)].into())
    }

    pub(in crate::logic) fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub(in crate::logic) fn count(&self) -> usize {
        self.values.len() / self.cells.len()
    }

    /// The value of each empty cell in one way.
    pub(in crate::logic) fn values_of(&self, way: usize) -> &[Value] {
        &self.values[way * self.cells.len()..][..self.cells.len()]
    }

    pub(in crate::logic) fn members_of(&self, way: usize) -> impl Iterator<Item = Candidate> {
        let filled = self.cells.iter().zip(self.values_of(way));
        filled.map(|(cell, &value)| cell.with(value))
    }

    pub(in crate::logic) fn all(&self) -> WaySet {
        WaySet(self.companions.row(0).to_vec())
    }

    pub(in crate::logic) fn reset_to_all(&self, ways: &mut WaySet) {
        ways.0.copy_from_slice(self.companions.row(0));
    }

    pub(in crate::logic) fn none(&self) -> WaySet {
        WaySet(bit_matrix::empty_row(self.count()))
    }

    /// The candidates of `board` that clash with some way.
    #[inline]
    pub(in crate::logic) fn touched(&self, board: &Candidates) -> impl Iterator<Item = Candidate> {
        let touched = self.touched.iter().copied();
        touched.filter(|&candidate| board.has(candidate))
    }

    #[inline]
    pub(in crate::logic) fn touches(&self, candidate: Candidate) -> bool {
        self.rows[self.key(candidate)] != 0
    }

    /// The ways that go with at least one of `options`. A candidate of the subject's own goes with
    /// just the ways that use it.
    pub(in crate::logic) fn going_with(
        &self,
        options: impl IntoIterator<Item = Candidate>,
    ) -> WaySet {
        let mut set = self.none();
        for option in options {
            for (word, companions) in set.0.iter_mut().zip(self.row(option)) {
                *word |= companions;
            }
        }
        set
    }

    #[inline]
    pub(in crate::logic) fn goes_with_any(&self, candidate: Candidate, ways: &WaySet) -> bool {
        let mut words = self.row(candidate).iter().zip(&ways.0);
        words.any(|(companions, word)| companions & word != 0)
    }

    /// Leaves in `ways` those that `candidate` goes with.
    #[inline]
    pub(in crate::logic) fn keep_going_with(&self, candidate: Candidate, ways: &mut WaySet) {
        for (word, companions) in ways.0.iter_mut().zip(self.row(candidate)) {
            *word &= companions;
        }
    }

    /// Takes from `ways` those that `candidate` goes with. Returns whether there were any.
    #[inline]
    pub(in crate::logic) fn drop_going_with(
        &self,
        candidate: Candidate,
        ways: &mut WaySet,
    ) -> bool {
        let had_any = self.goes_with_any(candidate, ways);
        for (word, companions) in ways.0.iter_mut().zip(self.row(candidate)) {
            *word &= !companions;
        }
        had_any
    }

    /// The candidates of `board` that are false if one of `ways` is the true one.
    pub(in crate::logic) fn victims(&self, board: &Candidates, ways: &WaySet) -> Vec<Candidate> {
        self.victims_among(self.touched(board), ways)
    }

    pub(in crate::logic) fn victims_among(
        &self,
        candidates: impl Iterator<Item = Candidate>,
        ways: &WaySet,
    ) -> Vec<Candidate> {
        // Few of many ways are often left, and then most words are 0.
        let mut used_words: Vec<usize> = (0..ways.0.len()).collect();
        used_words.retain(|&index| ways.0[index] != 0);

        let mut victims: Vec<Candidate> = Vec::new();
        for candidate in candidates {
            let row = self.row(candidate);
            if used_words
                .iter()
                .all(|&index| row[index] & ways.0[index] == 0)
            {
                victims.push(candidate);
            }
        }
        victims
    }
}
