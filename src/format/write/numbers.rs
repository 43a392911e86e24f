//! `numbers`: rows with spaces between the cells.

use super::cells::{join_numbers, write_rows};
use super::writer::{DEFAULTS, Writer};

pub(super) const WRITER: Writer = Writer {
    name: "numbers",
    help: "One row a line, separated by spaces",
    write: |position, _| Ok(write_rows(&position.puzzle, |row| join_numbers(row, " "))),
    ..DEFAULTS
};
