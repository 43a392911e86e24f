//! A solver's tools: marks and colours on a selection, a focused value, and the bookmark.

use super::Play;
use super::mode::{ColourTarget, Mode, ValuePurpose};
use crate::game::{Move, Paint};
use crate::puzzle::{Cell, Value};
use crate::store::Switch;
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;

impl Play {
    /// Gives a value to the tool that is waiting for one, or else puts it on the board.
    pub(super) fn handle_value(&mut self, value: Value, context: &Context) {
        match self.mode {
            Mode::Playing | Mode::Paused => {
                if self.is_pencilling || self.pointer.selection.len() > 1 {
                    self.toggle_marks(value, context);
                } else {
                    self.enter(self.session.cursor.with(value), context);
                }
            }
            Mode::ChoosingValue(ValuePurpose::Mark) | Mode::ChoosingColour(_) => {
                self.mode = Mode::Playing;
                self.toggle_marks(value, context);
            }
            Mode::ChoosingValue(ValuePurpose::Focus) => {
                self.mode = Mode::Playing;
                self.focused_value = Some(value);
            }
            Mode::ChoosingValue(ValuePurpose::ColourMark) => {
                self.mode = Mode::ChoosingColour(ColourTarget::Mark(value));
            }
        }
    }

    /// Gives the mark to the selected cells that lack it or, if none does, takes it from them all.
    fn toggle_marks(&mut self, value: Value, context: &Context) {
        let game = &self.session.game;
        let mark_mode = context.mark_mode();
        let is_empty = |cell: Cell| game.grid().get(cell).is_none();
        let has_mark = |cell: Cell| game.board().marks(cell, mark_mode).contains(value);

        let mut cells = self.pointer.selection_or(self.session.cursor);
        let empty_cells: Vec<Cell> = cells
            .iter()
            .copied()
            .filter(|&cell| is_empty(cell))
            .collect();
        if !empty_cells.is_empty() {
            let all_have_mark = empty_cells.into_iter().all(has_mark);
            cells.retain(|&cell| has_mark(cell) == all_have_mark);
        } else if game.puzzle().get(self.session.cursor).is_none() {
            // A given is not refused here, because `play` has its own message for that.
            self.show_message(Role::Text, "Clear the cell before you pencil in it.");
            return;
        }

        let moves: Vec<Move> = cells
            .into_iter()
            .map(|cell| mark_mode.toggle(cell.with(value)))
            .collect();
        self.play_as_one(moves, context);
    }

    /// Any input ends a wait for a colour. Returns whether the input was used up, as a colour or as
    /// Esc.
    pub(super) fn try_choose_colour(&mut self, input: &Input, context: &Context) -> bool {
        let Mode::ChoosingColour(target) = self.mode else {
            return false;
        };
        self.mode = Mode::Playing;
        let Some(number) = colour_number(input) else {
            return input.is_escape();
        };
        let paint: Option<Paint> = Paint::new(number);
        let paint_move = |cell: Cell| match target {
            ColourTarget::Cell => Move::PaintCell(cell, paint),
            ColourTarget::Mark(value) => Move::PaintMark(cell.with(value), paint),
        };
        self.play_on_selection(paint_move, context);
        true
    }

    pub(super) fn set_bookmark(&mut self, context: &Context) {
        self.play(Move::Bookmark, context);
        let back_key = context.keymap.key_name(Action::Back);
        let text = format!("Bookmark set. Press {back_key} to come back to this board.");
        self.show_message(Role::Good, text);
    }

    pub(super) fn go_back_to_bookmark(&mut self, context: &Context) {
        if self.session.game.board().has_bookmark() {
            self.play(Move::BackToBookmark, context);
        } else {
            let bookmark_key = context.keymap.key_name(Action::Bookmark);
            let text = format!("There is no bookmark yet. Press {bookmark_key} to set one.");
            self.show_message(Role::Text, text);
        }
    }

    /// Turns the setting that strikes through impossible marks on or off, and saves it.
    pub(super) fn toggle_impossible_marks(&mut self, context: &mut Context) {
        let is_on = !context.settings.is_on(Switch::ShowImpossible);
        context.settings.set(Switch::ShowImpossible, is_on);
        let caveat = match context.store.save_switch(Switch::ShowImpossible, is_on) {
            Ok(()) => "",
            Err(_) => ", but the setting could not be saved",
        };
        let state = if is_on {
            "now struck through"
        } else {
            "no longer struck through"
        };
        self.show_message(Role::Text, format!("Impossible marks are {state}{caveat}."));
    }
}

/// The number of the colour that a digit key chooses. 0 stands for no colour.
fn colour_number(input: &Input) -> Option<usize> {
    let KeyCode::Char(character) = input.code()? else {
        return None;
    };
    let number = character.to_digit(10)? as usize;
    if number <= Paint::COUNT {
        Some(number)
    } else {
        None
    }
}
