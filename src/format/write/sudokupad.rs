//! `sudokupad`: a link with f-puzzles data.

use super::writer::{DEFAULTS, Layout, Writer};
use crate::format::fpuzzles;

pub(super) const WRITER: Writer = Writer {
    name: "sudokupad",
    help: "A link that opens in SudokuPad",
    layout: Layout::Line,
    holds_rule_set: true,
    holds_rule: |_| true,
    holds_entries_and_candidates: true,
    suits_text_answers: false,
    write: |position, _| fpuzzles::write_link(position),
    notes: fpuzzles::notes_on_link,
    ..DEFAULTS
};
