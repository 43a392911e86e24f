//! `line`: the cells, then after a `#` the rule set and any rules of the puzzle's own.

use std::fmt;

use super::cells::side_by_side;
use super::writer::{Layout, Role, USUAL, Writer};
use crate::format::OwnRules;
use crate::puzzle::Grid;

pub(super) const WRITER: Writer = Writer {
    name: "line",
    help: "One puzzle a line",
    layout: Layout::Line,
    holds_rule_set: true,
    holds_rule: |_| true,
    write: |position, role| {
        Ok(if role == Role::Puzzle {
            position.puzzle.to_string()
        } else {
            cells(&position.puzzle)
        })
    },
    ..USUAL
};

fn cells(grid: &Grid) -> String {
    side_by_side(&grid.to_numbers(), grid.rules().size(), '.')
}

/// The `line` format: the cells, then after a `#` the rule set and any rules of the puzzle's own.
impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} # {}", cells(self), self.rules().set().name())?;
        // The line of a plain puzzle ends in its tag, whatever its setter has said about it.
        if self.has_own_rules() || self.rules().set().variant().is_some() {
            f.write_str(&OwnRules::of(self).words())
        } else {
            Ok(())
        }
    }
}
