//! `sdk`: rows with dots for empty cells.

use super::cells::{rows, side_by_side};
use super::writer::{USUAL, Writer};

pub(super) const WRITER: Writer = Writer {
    name: "sdk",
    help: "One row a line, for other Sudoku programs",
    write: |position, _| {
        Ok(rows(&position.puzzle, |row| {
            side_by_side(row, row.len(), '.')
        }))
    },
    ..USUAL
};
