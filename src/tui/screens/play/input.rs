//! Deciding what a key, a click or a paste on the board's screen is for.

use super::Play;
use super::assistant::Assistant;
use super::mode::Mode;
use crate::puzzle::{Candidate, Value};
use crate::tui::board::PointerOutcome;
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::keymap::Action;
use crate::tui::screens::Next;
use crate::tui::theme::Role;

impl Play {
    /// Offers the input to each thing that may be waiting for it, until one uses it: the message,
    /// the question, a colour tool, the advice, and last the board.
    pub(super) fn route_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if self.mode == Mode::Paused {
            return self.handle_input_while_paused(input, context);
        }

        if self.try_scroll_message(input) {
            return Next::Stay;
        }
        self.message = None;

        // Any other input than an answer drops the question, and then has its usual meaning.
        if let Some(question) = self.question.take() {
            if input.is_char('y') || input.is_char('Y') {
                return self.confirm(question, context);
            }
            if input.is_char('n') || input.is_char('N') {
                return Next::Stay;
            }
        }

        if self.try_choose_colour(input, context) {
            return Next::Stay;
        }
        if self.try_browse_advice(input) {
            return Next::Stay;
        }
        self.handle_input_on_board(input, context)
    }

    fn handle_input_while_paused(&mut self, input: &Input, context: &mut Context) -> Next {
        let action = context.keymap.action(input);
        let is_click = matches!(input, Input::Cell(_));
        if action == Some(Action::Pause) || input.is_escape() || input.is_enter() || is_click {
            self.mode = Mode::Playing;
        }
        if action == Some(Action::Help) {
            return self.perform(Action::Help, context);
        }
        Next::Stay
    }

    /// Returns whether the input scrolled a long message or hint.
    fn try_scroll_message(&mut self, input: &Input) -> bool {
        match self.latest_message() {
            Some(message) => message.handle_input(input),
            None => false,
        }
    }

    /// The pointer moves the cursor and reads values. What it has no use for is a command.
    fn handle_input_on_board(&mut self, input: &Input, context: &mut Context) -> Next {
        if self.pointer.ends_pending_digit(input) {
            self.finish_typing(context);
        }
        let cursor = &mut self.session.cursor;
        let grid = self.session.game.grid();
        match self.pointer.handle_input(input, cursor, grid, context) {
            PointerOutcome::Handled if matches!(input, Input::Cell(_)) => {
                self.handle_cell_click(context)
            }
            PointerOutcome::Handled => {}
            PointerOutcome::Value(value) => self.handle_value(value, context),
            PointerOutcome::Refused(reason) => self.show_message(Role::Bad, reason),
            PointerOutcome::Ignored => return self.handle_command(input, context),
        }
        Next::Stay
    }

    /// Uses a digit that was waiting for a second one as a value of its own.
    pub(in crate::tui) fn finish_typing(&mut self, context: &Context) {
        if let Some(entry) = self.pointer.take_pending_entry(self.session.cursor) {
            self.handle_value(entry.value, context);
        }
    }

    /// A click has moved the cursor. If the cell is empty, it gets the focused value.
    fn handle_cell_click(&mut self, context: &Context) {
        let is_empty = self.session.game.grid().get(self.session.cursor).is_none();
        if let Some(value) = self.focused_value
            && is_empty
            && !self.pointer.is_selecting
        {
            self.handle_value(value, context);
        }
    }

    fn handle_command(&mut self, input: &Input, context: &mut Context) -> Next {
        // A tool that was waiting has not got its value, and is cancelled.
        let was_tool_waiting = self.mode != Mode::Playing;
        self.mode = Mode::Playing;

        if let Some(action) = context.keymap.action(input) {
            return self.perform(action, context);
        }
        match input {
            Input::Paste(text) => return self.paste(text, context),
            Input::Mark(mark) => self.handle_mark_click(*mark, context),
            Input::Focus(value) => self.toggle_focus_on(*value),
            _ if input.is_enter() => {
                if let Some(value) = self.focused_value {
                    self.handle_value(value, context);
                }
            }
            _ if input.is_escape() && !was_tool_waiting => self.close_everything(),
            _ => {}
        }
        Next::Stay
    }

    fn handle_mark_click(&mut self, mark: Candidate, context: &Context) {
        if mark.cell.index() < self.session.game.rules().cell_count() {
            self.play(context.mark_mode().toggle(mark), context);
        }
    }

    fn toggle_focus_on(&mut self, value: Value) {
        if self.focused_value == Some(value) {
            self.focused_value = None;
        } else {
            self.focused_value = Some(value);
        }
    }

    fn close_everything(&mut self) {
        self.pointer.clear_selection();
        self.assistant = Assistant::Idle;
        self.focused_value = None;
        self.shows_tool_keys = false;
    }
}
