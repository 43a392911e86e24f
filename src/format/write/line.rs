//! `line`: the cells, then after a `#` the rule set and any rules of the puzzle's own.

use std::fmt;

use super::cells::write_on_one_line;
use super::writer::{DEFAULTS, Layout, Role, Writer};
use crate::format::own_rules::{OwnRules, write_words};
use crate::puzzle::Grid;

pub(super) const WRITER: Writer = Writer {
    name: "line",
    help: "One puzzle a line",
    layout: Layout::Line,
    holds_rule_set: true,
    holds_rule: |_| true,
    write: |position, role| match role {
        Role::Puzzle => Ok(position.puzzle.to_string()),
        Role::Solution => Ok(write_on_one_line(&position.puzzle, EMPTY_CELL)),
    },
    ..DEFAULTS
};

const EMPTY_CELL: char = '.';

/// The `line` format: the cells, then after a `#` the rule set and any rules of the puzzle's own.
impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let set = self.rules().set();
        write!(
            f,
            "{} # {}",
            write_on_one_line(self, EMPTY_CELL),
            set.name()
        )?;
        // The line of a plain puzzle ends in its tag, even if the puzzle has a title or an author.
        let is_plain = !self.has_own_rules() && set.variant().is_none();
        if !is_plain || self.rulebook().about().affects_play() {
            f.write_str(&write_words(&OwnRules::of(self)))?;
        }
        Ok(())
    }
}
