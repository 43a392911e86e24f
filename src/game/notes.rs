//! What a cell holds besides its value: pencil marks and colours.
//!
//! Marks are the player's work, so an entry only hides those that it blocks. They come back when
//! the entry goes.

use super::moves::Paint;
use crate::puzzle::{Value, ValueSet};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Notes {
    pub(super) manual_marks: ValueSet,
    /// The manual marks that an entry has taken out of sight.
    hidden_marks: ValueSet,
    /// Whether the cell once had all its possible values as marks. A value that is missing from
    /// such a cell has been ruled out.
    was_filled_in: bool,
    /// Whether the marks were cut down to the plain marks. A hidden mark then comes back only if it
    /// is a plain mark.
    pub(super) has_plain_marks: bool,
    /// The values that the player has taken out of the automatic marks.
    pub(super) struck_out: ValueSet,
    /// The values that hints have proved impossible, or that a loaded position came without.
    pub(super) ruled_out: ValueSet,
    pub(super) paint: Option<Paint>,
    /// The marks that have each colour, from colour 1 on.
    marks_by_paint: [ValueSet; Paint::COUNT],
}

impl Notes {
    pub(super) fn toggle_mark(&mut self, value: Value) {
        self.manual_marks.toggle(value);
        self.hidden_marks.remove(value);
    }

    pub(super) fn rule_out(&mut self, value: Value) {
        self.ruled_out.insert(value);
        self.remove_marks(ValueSet::only(value));
    }

    /// Gives back a value that was ruled out.
    pub(super) fn restore(&mut self, value: Value) {
        self.ruled_out.remove(value);
        self.manual_marks.insert(value);
    }

    /// Sets all the cell's marks: the `shown` ones, and those that only entries block.
    pub(super) fn fill_in(&mut self, shown: ValueSet, blocked_by_entries: ValueSet) {
        self.manual_marks = shown;
        self.hidden_marks = blocked_by_entries;
        self.was_filled_in = true;
    }

    /// Takes marks away for good, whether they are shown or hidden.
    pub(super) fn remove_marks(&mut self, values: ValueSet) {
        self.manual_marks = self.manual_marks - values;
        self.hidden_marks = self.hidden_marks - values;
    }

    /// Whether the marks are what is left of all the cell's possible values.
    pub(super) fn has_complete_marks(&self) -> bool {
        self.was_filled_in && !(self.manual_marks | self.hidden_marks).is_empty()
    }

    pub(super) fn has_hidden_marks(&self) -> bool {
        !self.hidden_marks.is_empty()
    }

    pub(super) fn hide_marks(&mut self, values: ValueSet) {
        self.hidden_marks = self.hidden_marks | (self.manual_marks & values);
        self.manual_marks = self.manual_marks - values;
    }

    pub(super) fn show_hidden_marks(&mut self, values: ValueSet) {
        self.manual_marks = self.manual_marks | (self.hidden_marks & values);
        self.hidden_marks = self.hidden_marks - values;
    }

    /// Erases the player's marks and colours. The values that are ruled out stay so.
    pub(super) fn erase(&mut self) {
        *self = Self {
            ruled_out: self.ruled_out,
            ..Self::default()
        };
    }

    pub(super) fn paint_of_mark(&self, value: Value) -> Option<Paint> {
        let index = self
            .marks_by_paint
            .iter()
            .position(|marks| marks.contains(value))?;
        Paint::new(index + 1)
    }

    pub(super) fn paint_mark(&mut self, value: Value, paint: Option<Paint>) {
        for marks in &mut self.marks_by_paint {
            marks.remove(value);
        }
        if let Some(paint) = paint {
            self.marks_by_paint[paint.number() - 1].insert(value);
        }
    }
}
