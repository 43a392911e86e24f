//! Deduction on bitboards, for all nine values at once and without tables.
//!
//! A word holds where one value can go in one band. In octal, each digit is a row's part of a box, a *triad*:
//!
//! ```text
//! bits  0  1  2 |  3  4  5 |  6  7  8     0o000_000_777
//!       9 10 11 | 12 13 14 | 15 16 17     0o000_777_000
//!      18 19 20 | 21 22 23 | 24 25 26     0o777_000_000
//! ```
//!
//! The helpers may leave rubbish above bit 26; every result is masked by a board before it is kept.

use super::lanes::{Lane, Lanes};

const BAND: u32 = 0o777_777_777;
pub(super) const ALL_CELLS: Lane = [BAND, BAND, BAND, 0];
const ROW_FIRST: u32 = 0o001_001_001;
const ROW_LAST: u32 = 0o400_400_400;
const ROW_REST: u32 = 0o377_377_377;

#[inline(always)]
fn next_row<V: Lanes>(x: V) -> V {
    x.down(9) | x.up(18)
}

#[inline(always)]
fn row_after_next<V: Lanes>(x: V) -> V {
    x.down(18) | x.up(9)
}

/// Turns each group of three fields, each `bits` wide, by one field. `first_two` marks those that move down.
#[inline(always)]
fn turn<V: Lanes>(x: V, bits: i32, first_two: u32) -> V {
    x.down(bits) & V::splat(first_two) | x.up(2 * bits).without(V::splat(first_two))
}

/// A value takes one entry from each row and column of a 3×3 table. Given the table's two other rows, this marks
/// the entries of a row that such a choice can use.
#[inline(always)]
fn supported<V: Lanes>(second: V, third: V, bits: i32, first_two: u32) -> V {
    turn(
        second & turn(third, bits, first_two) | turn(second, bits, first_two) & third,
        bits,
        first_two,
    )
}

/// Locked candidates between rows and boxes, then between columns and boxes.
#[inline(always)]
fn lock_boxes<V: Lanes>(x: V) -> V {
    let triads = x | x.down(1) | x.down(2);
    let usable = supported(next_row(triads), row_after_next(triads), 3, 0o077_077_077)
        & V::splat(0o111_111_111);
    let x = x & (usable.up(3) - usable);
    let columns = (x | next_row(x) | row_after_next(x)).next_band();
    x & supported(columns, columns.next_band(), 1, 0o333_333_333)
}

/// The last bit of each row that has any bit.
#[inline(always)]
fn occupied_rows<V: Lanes>(x: V) -> V {
    (((x & V::splat(ROW_REST)) + V::splat(ROW_REST)) | x) & V::splat(ROW_LAST)
}

/// All nine bits of each row whose last bit is set.
#[inline(always)]
fn whole_rows<V: Lanes>(flags: V) -> V {
    flags.up(1) - flags.down(8)
}

/// The cells that are alone in their row.
#[inline(always)]
fn row_singles<V: Lanes>(x: V) -> V {
    let all_but_lowest = x & (x - V::splat(ROW_FIRST));
    x.without(whole_rows(
        (all_but_lowest.down(1) + V::splat(ROW_REST)) & V::splat(ROW_LAST),
    ))
}

/// Narrows each row that holds one of `cells` to those cells.
#[inline(always)]
pub(super) fn narrow_rows<V: Lanes>(x: V, cells: V) -> V {
    x.without(whole_rows(occupied_rows(cells)).without(cells))
}

/// Locked candidates between the rows and an extra house of any shape. Singles in the house are a special case.
#[inline(always)]
fn lock_house<V: Lanes>(x: V, house: V) -> V {
    let last = V::splat(ROW_LAST) & V::repeat(ALL_CELLS);
    // Two flags a row: whether it can serve the house and, one bit lower, whether it must.
    let flags = occupied_rows(x & house) | last.without(occupied_rows(x.without(house))).down(1);
    let in_band = next_row(flags) | row_after_next(flags);
    let next_band = (in_band | flags).next_band();
    let other_rows = in_band | next_band | next_band.next_band();
    let served_elsewhere = whole_rows(other_rows.up(1) & last);
    let only_server = whole_rows(last.without(other_rows));
    x.without(served_elsewhere & house | only_server.without(house))
}

/// The cells that at least one, two and three values can go in; the same in every lane.
#[derive(Clone, Copy)]
pub(super) struct Depth<V> {
    pub(super) one: V,
    pub(super) two: V,
    pub(super) three: V,
}

impl<V: Lanes> Depth<V> {
    #[inline(always)]
    pub(super) fn of<const COUNT: usize>(board: &[V; COUNT]) -> Self {
        let zero = V::splat(0);
        let mut depth = Self {
            one: zero,
            two: zero,
            three: zero,
        };
        for &x in board {
            depth = depth.plus(Self {
                one: x,
                two: zero,
                three: zero,
            });
        }
        for distance in [1, 2] {
            if distance < V::WIDTH {
                let Self { one, two, three } = depth;
                let (one, two, three) = (
                    one.swap_lanes(distance),
                    two.swap_lanes(distance),
                    three.swap_lanes(distance),
                );
                depth = depth.plus(Self { one, two, three });
            }
        }
        depth
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        Self {
            one: self.one | other.one,
            two: self.two | other.two | self.one & other.one,
            three: self.three | other.three | self.two & other.one | self.one & other.two,
        }
    }
}

/// Applies singles and locked candidates until nothing changes. Returns whether a solution is still possible.
///
/// Lanes beyond the ninth are 0 and stay 0.
#[inline(always)]
pub(super) fn propagate<V: Lanes, const COUNT: usize>(
    board: &mut [V; COUNT],
    extra_houses: &[Lane],
) -> bool {
    let all = V::repeat(ALL_CELLS);
    loop {
        let before = *board;
        let mut singles = *board;
        for &house in extra_houses {
            for x in board.iter_mut() {
                *x = lock_house(*x, V::repeat(house));
            }
        }
        for index in 0..COUNT {
            board[index] = lock_boxes(board[index]);
            singles[index] = row_singles(board[index]);
        }
        let claimed = Depth::of(&singles);
        for index in 0..COUNT {
            board[index] = board[index].without(claimed.one) | singles[index];
        }
        let depth = Depth::of(board);
        if !(all.without(depth.one) | claimed.two).is_zero() {
            return false;
        }
        let mut changed = V::splat(0);
        for index in 0..COUNT {
            board[index] = narrow_rows(board[index], board[index].without(depth.two));
            changed = changed | board[index] ^ before[index];
        }
        if changed.is_zero() {
            // An unclaimed cell with one value means that the value is needed twice in its row.
            return all.without(claimed.one | depth.two).is_zero();
        }
    }
}
