//! A solver's tools: marks and colours on a selection, a focused value, and the bookmark.

use super::Play;
use crate::game::{Move, Paint};
use crate::puzzle::{Candidate, Cell, Value};
use crate::store::Switch;
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::keymap::Action;
use crate::tui::theme::Role;

/// What the next value or digit is for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Awaited {
    Mark,
    Focus,
    CellColour,
    MarkToColour,
    MarkColour(Value),
}

impl Awaited {
    pub(super) fn prompt(self) -> &'static str {
        match self {
            Self::Mark => "Which mark?",
            Self::Focus => "Focus which value?",
            Self::MarkToColour => "Colour which candidate?",
            Self::CellColour | Self::MarkColour(_) => "Which colour?",
        }
    }

    pub(super) fn is_colour(self) -> bool {
        matches!(self, Self::CellColour | Self::MarkColour(_))
    }
}

impl Play {
    /// Makes one move of all that `action` gives for the selected cells.
    pub(super) fn on_selection(
        &mut self,
        context: &Context,
        action: impl Fn(Cell) -> Option<Move>,
    ) {
        let mut moves: Vec<Move> = self
            .pointer
            .cells(self.session.cursor)
            .into_iter()
            .filter_map(action)
            .collect();
        self.play(
            if moves.len() == 1 {
                moves.remove(0)
            } else {
                Move::Several(moves)
            },
            context,
        );
    }

    pub(super) fn toggle(mark: Candidate, context: &Context) -> Move {
        if context.settings.is_on(Switch::AutoMarks) {
            Move::Strike(mark)
        } else {
            Move::Mark(mark)
        }
    }

    /// Gives the mark to the cells that lack it or, if none does, takes it from all.
    pub(super) fn pencil(&mut self, value: Value, context: &Context) {
        let (board, cells) = (
            self.session.game.board().clone(),
            self.pointer.cells(self.session.cursor),
        );
        let open: Vec<Cell> = cells
            .into_iter()
            .filter(|&cell| board.grid().get(cell).is_none())
            .collect();
        if open.is_empty()
            && self
                .session
                .game
                .puzzle()
                .get(self.session.cursor)
                .is_none()
        {
            return self.say(Role::Text, "Clear the cell before you pencil in it.");
        }
        let has = |cell: Cell| {
            board
                .marks(cell, context.settings.is_on(Switch::AutoMarks))
                .contains(value)
        };
        let all_have = open.iter().all(|&cell| has(cell));
        self.on_selection(context, |cell| {
            (has(cell) == all_have || open.is_empty())
                .then(|| Self::toggle(cell.with(value), context))
        });
    }

    /// Whether the input was a colour that a tool waits for.
    pub(super) fn take_colour(&mut self, input: &Input, context: &Context) -> bool {
        let Some(awaited) = self.awaited.take_if(|awaited| awaited.is_colour()) else {
            return false;
        };
        let Some(KeyCode::Char(digit @ '0'..='4')) = input.code() else {
            return input.is_escape();
        };
        let paint = Paint::new(usize::from(digit as u8 - b'0'));
        self.on_selection(context, |cell| match awaited {
            Awaited::MarkColour(value) => Some(Move::PaintMark(cell.with(value), paint)),
            _ => Some(Move::PaintCell(cell, paint)),
        });
        true
    }

    pub(super) fn take_value(&mut self, value: Value, context: &Context) {
        match self.awaited.take() {
            Some(Awaited::Focus) => self.focused = Some(value),
            Some(Awaited::MarkToColour) => self.awaited = Some(Awaited::MarkColour(value)),
            Some(_) => self.pencil(value, context),
            None if self.is_pencilling || self.pointer.selection.len() > 1 => {
                self.pencil(value, context)
            }
            None => self.enter(self.session.cursor.with(value), context),
        }
    }

    pub(super) fn use_tool(&mut self, action: Action, context: &mut Context) {
        let key = |action: Action| context.keymap.key(action);
        match action {
            Action::Tools => self.shows_tools = !self.shows_tools,
            Action::OneMark => self.awaited = Some(Awaited::Mark),
            Action::Focus if self.focused.take().is_some() => {}
            Action::Focus => self.awaited = Some(Awaited::Focus),
            Action::Colour => self.awaited = Some(Awaited::CellColour),
            Action::ColourMark => self.awaited = Some(Awaited::MarkToColour),
            Action::Zoom => self.is_zoomed = !self.is_zoomed,
            Action::Bookmark | Action::Back if self.is_won() => {
                self.say(Role::Text, "This game is won, and stays so.")
            }
            Action::Bookmark => {
                self.play(Move::Bookmark, context);
                self.say(
                    Role::Good,
                    format!("Bookmark set. {} comes back to it.", key(Action::Back)),
                );
            }
            Action::Back if self.session.game.board().has_bookmark() => {
                _ = self.play(Move::BackToBookmark, context)
            }
            Action::Back => self.say(
                Role::Text,
                format!("There is no bookmark: {} sets one.", key(Action::Bookmark)),
            ),
            Action::Impossible => {
                let on = !context.settings.is_on(Switch::ShowImpossible);
                context.settings.turn(Switch::ShowImpossible, on);
                let saved = context
                    .store
                    .save_switch(Switch::ShowImpossible, on)
                    .map_or(" (for now)", |()| "");
                self.say(
                    Role::Text,
                    format!(
                        "Impossible marks are {}{saved}.",
                        if on { "struck through" } else { "left alone" }
                    ),
                );
            }
            _ => {}
        }
    }
}
