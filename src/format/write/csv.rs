//! `csv`: rows for a spreadsheet.

use super::cells::{rows, separated};
use super::writer::{USUAL, Writer};

pub(super) const WRITER: Writer = Writer {
    name: "csv",
    help: "One row a line, separated by commas",
    write: |position, _| Ok(rows(&position.puzzle, |row| separated(row, ","))),
    ..USUAL
};
