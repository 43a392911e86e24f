//! The description of an output format: its name, what it has room for, and how it is written.

use crate::puzzle::Position;
use crate::puzzle::rule::Form;

/// What a grid is written as. A puzzle carries its rules where the format has room for them; a
/// solution is bare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Puzzle,
    Solution,
}

/// The space that one puzzle takes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    /// One line.
    Line,
    /// Several lines. A blank line separates a puzzle from the next.
    Block,
    /// A picture, which a [`Booklet`](crate::format::Booklet) lays out. It cannot be read back.
    Picture,
}

pub(crate) struct Writer {
    /// The value of `--format`, which is also a file extension that selects the format.
    pub(super) name: &'static str,
    pub(super) other_extensions: &'static [&'static str],
    pub(super) help: &'static str,
    pub(crate) layout: Layout,
    /// Whether the output says which rule set the puzzle has.
    pub(crate) holds_rule_set: bool,
    /// Whether the format has room for a puzzle's own rules of a given form.
    pub(super) holds_rule: fn(Form) -> bool,
    /// Whether the format has room for a player's entries and candidates.
    pub(crate) holds_entries_and_candidates: bool,
    /// Whether a command that answers in words accepts the format. Every format but JSON then gives
    /// plain lines.
    pub(crate) suits_text_answers: bool,
    /// Returns the text without a final line break, or why it cannot be written.
    pub(super) write: fn(&Position, Role) -> Result<String, String>,
    /// What the user should know about the text that `write` has made of a position.
    pub(crate) notes: fn(&Position, &str) -> Vec<String>,
}

/// The values that most formats keep: a block of givens, with room for nothing else.
pub(super) const DEFAULTS: Writer = Writer {
    name: "",
    other_extensions: &[],
    help: "",
    layout: Layout::Block,
    holds_rule_set: false,
    holds_rule: |_| false,
    holds_entries_and_candidates: false,
    suits_text_answers: true,
    write: |_, _| Err("this format is not text".to_owned()),
    notes: |_, _| Vec::new(),
};
