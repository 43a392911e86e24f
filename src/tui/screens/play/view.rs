//! Drawing the board's screen: the board itself, and which panel goes beside it.

use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::Play;
use super::assistant::Advice;
use super::keys::KEYS_IN_PLAY;
use super::mode::Mode;
use super::panel::{GamePanel, draw_number_strip, draw_pattern_list, draw_victory};
use crate::game::Game;
use crate::puzzle::{Cell, Grid, ValueSet};
use crate::store::Switch;
use crate::tui::board::{Layout, Picture, PlayerMarks, Viewport};
use crate::tui::canvas::{Canvas, centred, indented};
use crate::tui::context::Context;
use crate::tui::keymap::Keymap;
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{CellReport, Message, draw_key_bar, draw_status_line, draw_title};

impl Play {
    pub(super) fn draw_screen(&mut self, canvas: &mut Canvas, context: &Context) {
        let layout = self.draw_board(canvas, context);
        draw_key_bar(canvas, &self.key_bar_entries(&context.keymap));
        let free_panel = self.draw_status(canvas, &layout, context);
        self.draw_title(canvas, &layout, context);
        match free_panel {
            Some(area) => self.draw_panel(canvas, area, context),
            None => draw_number_strip(canvas, indented(layout.strip, 1), &self.session.game),
        }
    }

    /// The time to show, unless the player has turned the clock off.
    pub(super) fn visible_time(&self, context: &Context) -> Option<Duration> {
        if context.settings.is_on(Switch::Clock) {
            Some(self.session.game.score.time)
        } else {
            None
        }
    }

    /// Draws the board, and returns the layout of the screen around it.
    fn draw_board(&mut self, canvas: &mut Canvas, context: &Context) -> Layout {
        if self.mode == Mode::Paused {
            return self.draw_paused_board(canvas);
        }
        let game = &self.session.game;
        let mut picture = Picture::new(game.puzzle(), game.grid());
        if game.setters_solution().is_some() {
            let clashing = game
                .grid()
                .filled()
                .filter(|&entry| game.clash_with(entry).is_some());
            picture.faults = clashing.map(|entry| entry.cell).collect();
        }
        picture.keep_in_view = Some(self.session.cursor);
        picture.is_zoomed = self.is_zoomed;
        picture.marks = Some(PlayerMarks {
            board: game.board(),
            mode: context.mark_mode(),
        });
        picture.shows_impossible = context.settings.is_on(Switch::ShowImpossible);
        picture.pending_digit = self.pointer.typed();
        picture.selection = &self.pointer.selection;
        picture.focused_value = self.focused_value;
        if game.is_solved() {
            picture.is_solved = true;
        } else {
            picture.cursor = Some(self.session.cursor);
        }
        if let Some(flourish) = &self.flourish {
            picture.glow = flourish.glow(context.now);
        }
        if context.settings.is_on(Switch::ShowMistakes)
            && let Some(solution) = self.session.only_solution()
        {
            let mistakes = game.entries().filter(|&entry| !solution.has(entry));
            picture.faults.extend(mistakes.map(|entry| entry.cell));
        }
        if let Some(advice) = self.assistant.advice() {
            mark_advice(&mut picture, advice);
        }

        let layout = Layout::new(canvas, &picture);
        self.viewport.draw(canvas, &layout, &picture);
        layout
    }

    /// The board is drawn empty, so that it cannot be studied while the clock stands still.
    fn draw_paused_board(&mut self, canvas: &mut Canvas) -> Layout {
        let empty = Grid::empty(self.session.game.rules());
        let mut picture = Picture::new(&empty, &empty);
        picture.keep_in_view = Some(self.session.cursor);
        picture.is_zoomed = self.is_zoomed;
        let layout = Layout::new(canvas, &picture);
        self.viewport.draw(canvas, &layout, &picture);
        draw_pause_sign(canvas, layout.board);
        layout
    }

    fn draw_panel(&mut self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let game = &self.session.game;
        let is_paused = self.mode == Mode::Paused;
        if !is_paused
            && let Some(Advice::PatternList { lessons, menu }) = self.assistant.advice_mut()
        {
            draw_pattern_list(canvas, area, lessons, menu, game.rules());
            return;
        }
        if game.is_won() {
            draw_victory(canvas, area, &self.session, self.win_summary.as_ref());
            return;
        }

        let cursor = self.session.cursor;
        let area = self.viewport.draw_map(canvas, area, game.rules(), cursor);
        let mut panel = GamePanel {
            game,
            time: self.visible_time(context),
            cursor: None,
            highlighted_value: None,
        };
        if !is_paused {
            panel.cursor = Some(cursor);
            panel.highlighted_value = self.focused_value.or(game.grid().get(cursor));
        }
        panel.draw(canvas, area);
    }
}

fn mark_advice<'a>(picture: &mut Picture<'a>, advice: &'a Advice) {
    match advice {
        Advice::WhereToLook { lesson, .. } => picture.hint_area = lesson.place_to_look().cells,
        Advice::Explanation { lesson, .. } => picture.show_lesson(lesson),
        Advice::PatternList { lessons, menu } => picture.show_lesson(&lessons[menu.chosen]),
        Advice::SettersValue { entry, .. } => picture.hint_area = vec![entry.cell],
        Advice::Mistake { correction, .. } => picture.faults.extend(correction.cell()),
        Advice::Faults(cells) => picture.faults.extend(cells),
    }
}

fn draw_pause_sign(canvas: &mut Canvas, board: Rect) {
    const TEXT: &str = "P a u s e d";
    const SIGN_WIDTH: usize = 17;
    const SIGN_HEIGHT: usize = 3;
    const ROW_NUMBERS_WIDTH: usize = 3;
    let sign = centred(indented(board, ROW_NUMBERS_WIDTH), SIGN_WIDTH, SIGN_HEIGHT);
    canvas.clear(sign, Role::Panel);
    canvas.bold_text(centred(sign, TEXT.len(), 1), TEXT, Role::Accent);
}

/// Draws the board's screen for a puzzle with no game behind it. This needs no files, jobs or
/// colours.
pub(in crate::tui) fn draw_unstarted(puzzle: &Grid, buffer: &mut Buffer) {
    let canvas = &mut Canvas::new(buffer, &Theme::MONOCHROME);
    let cursor = Cell::default();
    let picture = Picture::new(puzzle, puzzle).with_cursor(cursor);
    let layout = Layout::new(canvas, &picture);
    draw_title(canvas, layout.title, &puzzle.rulebook().heading());
    Viewport::default().draw(canvas, &layout, &picture);

    let cell = CellReport::new(puzzle, cursor, ValueSet::EMPTY);
    let mut no_message = Message::new(Role::Text, "");
    if let Some(area) = draw_status_line(canvas, &layout, &cell, &mut no_message) {
        let game = Game::new(puzzle.clone());
        let panel = GamePanel {
            game: &game,
            time: Some(game.score.time),
            cursor: Some(cursor),
            highlighted_value: None,
        };
        panel.draw(canvas, area);
    }
    draw_key_bar(canvas, &Keymap::default().bar_entries(KEYS_IN_PLAY));
}
