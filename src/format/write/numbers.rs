//! `numbers`: rows with spaces between the cells.

use super::cells::{rows, separated};
use super::writer::{USUAL, Writer};

pub(super) const WRITER: Writer = Writer {
    name: "numbers",
    help: "One row a line, separated by spaces",
    write: |position, _| Ok(rows(&position.puzzle, |row| separated(row, " "))),
    ..USUAL
};
