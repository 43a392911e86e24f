//! `svg`, `pdf` and `png`, which `print` draws.

use super::writer::{DEFAULTS, Layout, Writer};

pub(super) const SVG: Writer = Writer {
    name: "svg",
    help: "A picture",
    layout: Layout::Picture,
    holds_rule_set: true,
    holds_rule: |_| true,
    holds_entries_and_candidates: true,
    suits_text_answers: false,
    ..DEFAULTS
};

pub(super) const PDF: Writer = Writer {
    name: "pdf",
    help: "A booklet to print",
    ..SVG
};

pub(super) const PNG: Writer = Writer {
    name: "png",
    help: "One puzzle as a picture in colour",
    ..SVG
};
