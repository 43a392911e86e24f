//! `csv`: rows for a spreadsheet.

use super::cells::{join_numbers, write_rows};
use super::writer::{DEFAULTS, Writer};

pub(super) const WRITER: Writer = Writer {
    name: "csv",
    help: "One row a line, separated by commas",
    write: |position, _| Ok(write_rows(&position.puzzle, |row| join_numbers(row, ","))),
    ..DEFAULTS
};
