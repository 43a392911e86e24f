//! A DIMACS formula, whose clauses would pass for damaged rows by the thousand.

use super::{Format, USUAL};
use crate::lines::ReadError;

pub(super) const FORMAT: Format = Format {
    claims: |ahead| ahead.first().split_whitespace().take(2).eq(["p", "cnf"]),
    read: |ahead| {
        vec![Err(ReadError::at(
            ahead.skip(usize::MAX),
            "this is a formula, not a puzzle: use percent-sudoku sat",
        ))]
    },
    ..USUAL
};
