//! `json`: a record with nothing added by a command.

use super::writer::{Layout, USUAL, Writer};
use crate::format::Record;

pub(super) const WRITER: Writer = Writer {
    name: "json",
    help: "One object a line",
    other_extensions: &["jsonl", "ndjson"],
    layout: Layout::Line,
    holds_rule_set: true,
    holds_rule: |_| true,
    holds_work: true,
    write: |position, _| Ok(Record::of_position(position).line().trim_end().to_owned()),
    ..USUAL
};
