//! `sdm`: a line with zeros for empty cells.

use super::cells::write_on_one_line;
use super::writer::{DEFAULTS, Layout, Writer};

pub(super) const WRITER: Writer = Writer {
    name: "sdm",
    help: "One puzzle a line, for other Sudoku programs",
    layout: Layout::Line,
    write: |position, _| Ok(write_on_one_line(&position.puzzle, '0')),
    ..DEFAULTS
};
