//! What the status line of the board's screen says.

use ratatui::layout::Rect;

use super::Play;
use super::assistant::Advice;
use super::mode::Mode;
use crate::game::Lesson;
use crate::text::clock;
use crate::tui::board::Layout;
use crate::tui::canvas::Canvas;
use crate::tui::context::Context;
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::{CellReport, Message, draw_status_line};

/// The outcome of a listed pattern is cut this much shorter than the line, so that it never takes
/// the list's panel.
const OUTCOME_MARGIN: usize = 8;

impl Play {
    /// Draws the status line. Returns the panel's area, unless there is none or a long message has
    /// taken it.
    pub(super) fn draw_status(
        &mut self,
        canvas: &mut Canvas,
        layout: &Layout,
        context: &Context,
    ) -> Option<Rect> {
        let cell = self.report_cursor(context);
        if !self.is_busy()
            && let Some(message) = self.latest_message()
        {
            return draw_status_line(canvas, layout, &cell, message);
        }
        let mut message = match self.describe_activity(layout) {
            Some(message) => message,
            None => self.describe_board(layout, &cell, context),
        };
        draw_status_line(canvas, layout, &cell, &mut message)
    }

    fn report_cursor(&self, context: &Context) -> CellReport {
        let game = &self.session.game;
        let cursor = self.session.cursor;
        if self.mode == Mode::Paused {
            return CellReport::only_name(game.rules().name_of(cursor));
        }
        // The board shows no cursor beside the list.
        if let Some(Advice::PatternList { .. }) = self.assistant.advice() {
            return CellReport::default();
        }
        if let Some(Advice::Explanation { lesson, .. }) = self.assistant.advice()
            && lesson.rests_on_candidates()
        {
            return CellReport::during_hint(game.grid(), cursor, lesson.candidates[cursor.index()]);
        }
        let marks = game.board().marks(cursor, context.mark_mode());
        CellReport::new(game.grid(), cursor, marks)
    }

    /// Whether something is going on that the status line shows in place of any message.
    fn is_busy(&self) -> bool {
        self.mode != Mode::Playing
            || self.pointer.destination.is_some()
            || self.assistant.is_working()
    }

    /// The message about what has just happened, or else that of the advice.
    pub(super) fn latest_message(&mut self) -> Option<&mut Message> {
        match &mut self.message {
            Some(message) => Some(message),
            None => self.assistant.advice_mut()?.message_mut(),
        }
    }

    /// What the screen is in the middle of, if anything.
    fn describe_activity(&self, layout: &Layout) -> Option<Message> {
        if self.mode == Mode::Paused {
            return Some(Message::new(Role::Faint, "Paused. The clock is stopped."));
        }
        if let Some(prompt) = self.mode.prompt() {
            return Some(Message::new(Role::Accent, prompt));
        }
        if let Some(Advice::PatternList { lessons, menu }) = self.assistant.advice() {
            return Some(self.describe_pattern(&lessons[menu.chosen], layout));
        }
        if let Some(typed) = &self.pointer.destination {
            return Some(Message::new(Role::Text, format!("Go to: {typed}_")));
        }
        let job = self.assistant.job()?;
        Some(Message::new(Role::Text, job.progress("Thinking")))
    }

    fn describe_pattern(&self, lesson: &Lesson, layout: &Layout) -> Message {
        let outcome = lesson.step.outcome(self.session.game.rulebook());
        let room = usize::from(layout.status.width).saturating_sub(OUTCOME_MARGIN);
        let text: String = outcome.chars().take(room).collect();
        Message::new(Role::Text, text)
    }

    /// The most important thing to say about the board and the cursor's cell.
    fn describe_board(&self, layout: &Layout, cell: &CellReport, context: &Context) -> Message {
        let game = &self.session.game;
        let cursor = self.session.cursor;
        if game.is_won() {
            let time = clock(game.score.time);
            return Message::new(Role::Good, format!("Solved in {time}. Well done!"));
        }
        if game.is_solved() {
            return Message::new(
                Role::Good,
                "Solved. You have seen the solution, so this sets no record.",
            );
        }
        if let Some(entry) = game.grid().clue_at(cursor)
            && let Some(clash) = game.clash_with(entry)
        {
            return Message::new(Role::Bad, clash.describe(game.rulebook()));
        }
        if game.grid().is_full() {
            if game
                .grid()
                .filled()
                .all(|entry| game.clash_with(entry).is_none())
            {
                let text = format!(
                    "The board is full, but it is not the setter's solution: it breaks a rule \
                     that the game cannot check. Press {} to see where it differs.",
                    context.keymap.key_name(Action::Check)
                );
                return Message::new(Role::Bad, text);
            }
            let text = "The board is full, but the cells marked ! break a rule.";
            return Message::new(Role::Bad, text);
        }
        let marks = game.board().marks(cursor, context.mark_mode());
        let has_more_to_say_of_cell = !marks.is_empty() || cell.has_rules();
        // The rules are in the panel if there is one.
        if layout.panel.is_none() && !has_more_to_say_of_cell {
            return Message::new(Role::Faint, game.rulebook().summary());
        }
        Message::new(Role::Faint, "")
    }
}
