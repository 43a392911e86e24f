//! A bare number above a puzzle. It is told from a row by being shorter than the rows below it.

use super::{Format, USUAL, is_ruler};
use crate::format::read::symbols::cells;

pub(super) const FORMAT: Format = Format {
    claims: |ahead| {
        let title = ahead.first();
        let length = title.len();
        if !(4..=8).contains(&length)
            || !title.bytes().all(|byte| byte.is_ascii_digit())
            || ahead.is_inside_a_grid
        {
            return false;
        }
        let mut below = (1..=3)
            .map_while(|index| ahead.peek_plain(index))
            .filter(|line| !line.trim().is_empty() && !is_ruler(line));
        // Eight digits above rows of nine are rather a row that has lost a cell.
        below
            .next()
            .and_then(|line| cells(&line))
            .is_some_and(|row| row.len() > length + 1 && row.len() >= 9)
    },
    read: |ahead| {
        ahead.skip(1);
        Vec::new()
    },
    ..USUAL
};
