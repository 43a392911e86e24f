//! What a written format says about itself.

use crate::puzzle::Position;
use crate::puzzle::rule::Form;

/// A puzzle carries its rules where the format has room for them; a solution is bare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Puzzle,
    Solution,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Layout {
    Line,
    /// Several lines, so that a blank one has to part a puzzle from the next.
    Block,
    /// Laid out by a [`Booklet`](crate::format::Booklet), and never read back.
    Picture,
}

pub(crate) struct Writer {
    /// After `--format`, and as a file's extension.
    pub(super) name: &'static str,
    pub(super) other_extensions: &'static [&'static str],
    pub(super) help: &'static str,
    pub(crate) layout: Layout,
    pub(crate) holds_rule_set: bool,
    /// Whether it has room for such a rule of a puzzle's own.
    pub(super) holds_rule: fn(Form) -> bool,
    /// Entries and candidates.
    pub(crate) holds_work: bool,
    /// Whether a command that answers in words takes it. All but JSON then mean plain lines.
    pub(crate) allows_words: bool,
    /// Without a final line break.
    pub(super) write: fn(&Position, Role) -> Result<String, String>,
}

/// For the fields that most formats leave as they are: rows of givens, and nothing else.
pub(super) const USUAL: Writer = Writer {
    name: "",
    other_extensions: &[],
    help: "",
    layout: Layout::Block,
    holds_rule_set: false,
    holds_rule: |_| false,
    holds_work: false,
    allows_words: true,
    write: |_, _| Err("this format is not text".to_owned()),
};
