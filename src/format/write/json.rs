//! `json`: the record of a position, without the fields that commands add.

use super::writer::{DEFAULTS, Layout, Writer};
use crate::format::Record;

pub(super) const WRITER: Writer = Writer {
    name: "json",
    help: "One object a line",
    other_extensions: &["jsonl", "ndjson"],
    layout: Layout::Line,
    holds_rule_set: true,
    holds_rule: |_| true,
    holds_entries_and_candidates: true,
    write: |position, _| {
        Ok(Record::of_position(position)
            .into_line()
            .trim_end()
            .to_owned())
    },
    ..DEFAULTS
};
