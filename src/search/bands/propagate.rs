//! Singles and locked candidates on bit sets, for all nine values at once and without tables.
//!
//! A word holds where one value can go in one band. In octal, each digit is a *triad*: the three
//! cells that a row shares with a box.
//!
//! ```text
//! bits  0  1  2 |  3  4  5 |  6  7  8     0o000_000_777
//!       9 10 11 | 12 13 14 | 15 16 17     0o000_777_000
//!      18 19 20 | 21 22 23 | 24 25 26     0o777_000_000
//! ```
//!
//! A *row flag* is the last bit of a row, used to say something about the whole row. The shifts may
//! leave stray bits above bit 26, so every result is masked by a board before it is kept.

use super::board::ALL_CELLS;
use super::lanes::{Lane, Lanes};
use crate::search::contradiction::{Contradiction, Propagation};

const ROW_BITS: i32 = 9;
const TRIAD_BITS: i32 = 3;

const FIRST_OF_ROWS: u32 = 0o001_001_001;
const LAST_OF_ROWS: u32 = 0o400_400_400;
const ALL_BUT_LAST_OF_ROWS: u32 = 0o377_377_377;
const FIRST_OF_TRIADS: u32 = 0o111_111_111;

/// Applies singles and locked candidates until nothing changes. Lanes beyond the ninth are 0 and
/// stay 0.
#[inline(always)]
pub(super) fn propagate<V: Lanes, const VECTORS: usize>(
    board: &mut [V; VECTORS],
    extra_houses: &[Lane],
) -> Propagation {
    let all_cells = V::repeat(ALL_CELLS);
    loop {
        let before = *board;
        for &house in extra_houses {
            for places in board.iter_mut() {
                *places = lock_with_house(*places, V::repeat(house));
            }
        }

        // Hidden singles: a value with one place in a row claims that cell, and the other values
        // leave it.
        let mut singles = before;
        for index in 0..VECTORS {
            board[index] = lock_with_boxes(board[index]);
            singles[index] = alone_in_row(board[index]);
        }
        let claims = CandidateCounts::of(&singles);
        for index in 0..VECTORS {
            board[index] = board[index].without(claims.at_least_one) | singles[index];
        }

        let counts = CandidateCounts::of(board);
        let without_candidates = all_cells.without(counts.at_least_one);
        if !(without_candidates | claims.at_least_two).is_zero() {
            return Err(Contradiction);
        }

        // Naked singles: a value that is alone in a cell leaves the rest of that row.
        let mut changed = V::splat(0);
        for index in 0..VECTORS {
            let naked_singles = board[index].without(counts.at_least_two);
            board[index] = narrow_rows(board[index], naked_singles);
            changed = changed | (board[index] ^ before[index]);
        }

        if changed.is_zero() {
            // A naked single that its value has not claimed means that the value is needed twice in
            // that row.
            let unclaimed_singles = all_cells.without(claims.at_least_one | counts.at_least_two);
            if !unclaimed_singles.is_zero() {
                return Err(Contradiction);
            }
            return Ok(());
        }
    }
}

/// Applies locked candidates between rows and boxes, and then between columns and boxes.
///
/// The triads of a band form a 3×3 table of rows and boxes, and a value takes one entry from each
/// row and each column of that table. An entry that no such choice uses is eliminated. The same
/// holds for the table of the three bands and the three columns that pass through a stack of boxes.
#[inline(always)]
fn lock_with_boxes<V: Lanes>(places: V) -> V {
    // The first bit of each triad says whether the triad has a place.
    let triads = places | places.shift_right(1) | places.shift_right(2);
    let usable_triads = usable_entries(next_row(triads), row_after_next(triads), TRIADS_OF_ROW)
        & V::splat(FIRST_OF_TRIADS);
    let whole_triads = usable_triads.shift_left(TRIAD_BITS) - usable_triads;
    let places = places & whole_triads;

    // Each bit says whether its column has a place in the band.
    let columns = places | next_row(places) | row_after_next(places);
    let in_next_band = columns.next_band();
    places & usable_entries(in_next_band, in_next_band.next_band(), CELLS_OF_TRIAD)
}

/// How the three entries in a row of a 3×3 table lie in a word. A word holds several such rows side
/// by side.
#[derive(Clone, Copy)]
struct TableRow {
    entry_bits: i32,
    first_two_entries: u32,
}

const TRIADS_OF_ROW: TableRow = TableRow {
    entry_bits: TRIAD_BITS,
    first_two_entries: 0o077_077_077,
};

const CELLS_OF_TRIAD: TableRow = TableRow {
    entry_bits: 1,
    first_two_entries: 0o333_333_333,
};

/// Given the other two rows of a 3×3 table, marks the entries of a row that leave those two a
/// column each.
#[inline(always)]
fn usable_entries<V: Lanes>(second_row: V, third_row: V, layout: TableRow) -> V {
    // An entry is set here if the two rows can share out its column and the next, in one order or
    // the other.
    let in_order = second_row & next_entry(third_row, layout);
    let crosswise = next_entry(second_row, layout) & third_row;
    next_entry(in_order | crosswise, layout)
}

/// Each entry takes the bits of the next, and the last those of the first.
#[inline(always)]
fn next_entry<V: Lanes>(entries: V, layout: TableRow) -> V {
    let first_two = V::splat(layout.first_two_entries);
    let from_next = entries.shift_right(layout.entry_bits) & first_two;
    let from_first = entries.shift_left(2 * layout.entry_bits).without(first_two);
    from_next | from_first
}

/// Applies locked candidates between the rows and an extra house of any shape. This covers singles
/// in the house too.
///
/// Exactly one row has the value inside the house. If another row must have it there, this row has
/// it outside. If no other row can have it there, this row has it inside.
#[inline(always)]
fn lock_with_house<V: Lanes>(places: V, house: V) -> V {
    let every_row = V::splat(LAST_OF_ROWS) & V::repeat(ALL_CELLS);
    let can_be_inside = flag_occupied_rows(places & house);
    let must_be_inside = every_row.without(flag_occupied_rows(places.without(house)));

    // With "must" one bit below "can", a single pass gathers both flags from the other rows.
    let others = union_of_other_rows(can_be_inside | must_be_inside.shift_right(1));
    let another_must = whole_rows(others.shift_left(1) & every_row);
    let no_other_can = whole_rows(every_row.without(others));
    places.without((another_must & house) | no_other_can.without(house))
}

/// Each row takes the union of the bits of the other eight rows of the grid.
#[inline(always)]
fn union_of_other_rows<V: Lanes>(rows: V) -> V {
    let in_own_band = next_row(rows) | row_after_next(rows);
    let in_next_band = (in_own_band | rows).next_band();
    in_own_band | in_next_band | in_next_band.next_band()
}

/// Each row takes the bits of the next row of its band, and the last those of the first.
#[inline(always)]
fn next_row<V: Lanes>(rows: V) -> V {
    rows.shift_right(ROW_BITS) | rows.shift_left(2 * ROW_BITS)
}

#[inline(always)]
fn row_after_next<V: Lanes>(rows: V) -> V {
    rows.shift_right(2 * ROW_BITS) | rows.shift_left(ROW_BITS)
}

/// Sets the row flag of each row that has any of `cells`.
#[inline(always)]
fn flag_occupied_rows<V: Lanes>(cells: V) -> V {
    // Adding eight ones to a row's first eight bits carries into the ninth, unless they are all 0.
    let first_eight = V::splat(ALL_BUT_LAST_OF_ROWS);
    let carried = (cells & first_eight) + first_eight;
    (carried | cells) & V::splat(LAST_OF_ROWS)
}

/// Sets all nine bits of each row whose flag is set.
#[inline(always)]
fn whole_rows<V: Lanes>(row_flags: V) -> V {
    row_flags.shift_left(1) - row_flags.shift_right(ROW_BITS - 1)
}

/// Keeps the places that are the only one in their row.
#[inline(always)]
fn alone_in_row<V: Lanes>(places: V) -> V {
    // An empty row borrows from the next and spoils its result, but such a board has no solution
    // anyway.
    let all_but_lowest = places & (places - V::splat(FIRST_OF_ROWS));
    // No row has its first bit left, so after a shift the carry alone flags the rows that are not
    // empty.
    let carried = all_but_lowest.shift_right(1) + V::splat(ALL_BUT_LAST_OF_ROWS);
    let rows_with_several = carried & V::splat(LAST_OF_ROWS);
    places.without(whole_rows(rows_with_several))
}

/// Narrows each row that holds any of `cells` to those cells.
#[inline(always)]
pub(super) fn narrow_rows<V: Lanes>(places: V, cells: V) -> V {
    let rest_of_rows = whole_rows(flag_occupied_rows(cells)).without(cells);
    places.without(rest_of_rows)
}

/// The cells that have at least one, two and three candidates.
#[derive(Clone, Copy)]
pub(super) struct CandidateCounts<V> {
    at_least_one: V,
    pub(super) at_least_two: V,
    pub(super) at_least_three: V,
}

impl<V: Lanes> CandidateCounts<V> {
    /// Counts over all values. Every lane of the result holds the same totals.
    #[inline(always)]
    pub(super) fn of<const VECTORS: usize>(board: &[V; VECTORS]) -> Self {
        let mut counts = Self::one_in(V::splat(0));
        for &places in board {
            counts = counts.plus(Self::one_in(places));
        }
        // So far each lane has counted only the values that lie at its own position in a vector.
        for distance in [1, 2] {
            if distance < V::WIDTH {
                counts = counts.plus(counts.swap_lanes(distance));
            }
        }
        counts
    }

    /// A count of one in `cells`, and of none elsewhere.
    #[inline(always)]
    fn one_in(cells: V) -> Self {
        Self {
            at_least_one: cells,
            at_least_two: V::splat(0),
            at_least_three: V::splat(0),
        }
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self {
            at_least_one: self.at_least_one | other.at_least_one,
            at_least_two: self.at_least_two
                | other.at_least_two
                | (self.at_least_one & other.at_least_one),
            at_least_three: self.at_least_three
                | other.at_least_three
                | (self.at_least_two & other.at_least_one)
                | (self.at_least_one & other.at_least_two),
        }
    }

    #[inline(always)]
    fn swap_lanes(self, distance: usize) -> Self {
        Self {
            at_least_one: self.at_least_one.swap_lanes(distance),
            at_least_two: self.at_least_two.swap_lanes(distance),
            at_least_three: self.at_least_three.swap_lanes(distance),
        }
    }
}
