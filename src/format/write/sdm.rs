//! `sdm`: a line with zeros for empty cells.

use super::cells::side_by_side;
use super::writer::{Layout, USUAL, Writer};

pub(super) const WRITER: Writer = Writer {
    name: "sdm",
    help: "One puzzle a line, for other Sudoku programs",
    layout: Layout::Line,
    write: |position, _| {
        Ok(side_by_side(
            &position.puzzle.to_numbers(),
            position.puzzle.rules().size(),
            '0',
        ))
    },
    ..USUAL
};
