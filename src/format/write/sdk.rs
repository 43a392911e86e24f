//! `sdk`: rows with dots for empty cells.

use super::cells::{to_symbols, write_rows};
use super::writer::{DEFAULTS, Writer};

pub(super) const WRITER: Writer = Writer {
    name: "sdk",
    help: "One row a line, for other Sudoku programs",
    write: |position, _| Ok(write_rows(&position.puzzle, write_row)),
    ..DEFAULTS
};

fn write_row(row: &[u8]) -> String {
    let size = row.len();
    to_symbols(row, size, '.')
}
