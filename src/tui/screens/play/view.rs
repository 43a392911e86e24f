//! Drawing the board's screen.

use ratatui::buffer::Buffer;

use super::advice::{Advice, where_to_look};
use super::{Play, panel};
use crate::game::Game;
use crate::puzzle::{Cell, Grid};
use crate::store::Switch;
use crate::text::{clock, or_list};
use crate::tui::board::{Layout, Picture, Viewport};
use crate::tui::canvas::{Canvas, centred, indented, width_of};
use crate::tui::context::Context;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Message, key_bar, status_line, title_bar};

const KEYS_IN_PLAY: &[Action] = &[
    Action::Pencil,
    Action::Undo,
    Action::Hint,
    Action::Check,
    Action::New,
    Action::Open,
    Action::Daily,
    Action::FillMarks,
    Action::Clear,
    Action::Pause,
    Action::Statistics,
    Action::Settings,
    Action::Help,
    Action::Quit,
];
const KEYS_AT_THE_END: &[Action] = &[
    Action::New,
    Action::Daily,
    Action::Open,
    Action::Replay,
    Action::Watch,
    Action::Statistics,
    Action::Help,
    Action::Quit,
];

impl Play {
    pub(super) fn show(&mut self, canvas: &mut Canvas, context: &Context) {
        let layout = Layout::new(self.session.game.rules(), canvas.area());
        let has_clock = context.settings.is_on(Switch::Clock);
        self.show_board(canvas, &layout, context);
        self.show_keys(canvas, &context.keymap);

        let (mut idle, place) =
            (self.idle_message(&layout, context), self.session.game.rules().name_of(self.session.cursor));
        let is_busy = self.pointer.destination.is_some() || self.thinking.is_some() || self.is_paused;
        let message = match (&mut self.message, &mut self.advice) {
            _ if is_busy => &mut idle,
            (Some(message), _)
            | (None, Some(Advice::Look(_, message) | Advice::Learn(_, message) | Advice::Mistake(_, message))) => {
                message
            }
            _ => &mut idle,
        };
        let panel = status_line(canvas, &layout, &place, message);
        self.show_title(canvas, panel.is_none(), has_clock);
        let game = &self.session.game;
        match panel {
            Some(area) if self.is_won() => panel::draw_victory(canvas, area, &self.session, self.statistics.as_ref()),
            Some(area) => panel::draw(canvas, area, game, has_clock),
            None => panel::draw_pad(canvas, indented(layout.strip, 1), game),
        }
    }

    fn show_title(&self, canvas: &mut Canvas, with_facts: bool, has_clock: bool) {
        let game = &self.session.game;
        let mut rest = title_bar(canvas, &game.rules().title());
        if self.is_pencilling {
            rest = canvas.write(indented(rest, 2), " PENCIL ", canvas.highlight().bold());
        }
        if let Some(cause) = &self.session.save_error {
            rest = canvas.stress(indented(rest, 2), &format!("! Not saved: {cause}"), Role::Bad);
        }
        let facts = panel::facts(game, has_clock).into_iter().filter(|_| with_facts);
        let facts = facts
            .map(|(name, value)| if name == "Clues" || name == "Hints" { format!("{name} {value}") } else { value });
        let mut facts: Vec<String> = game.daily.map(|day| format!("Daily {day}")).into_iter().chain(facts).collect();
        while !facts.is_empty() && width_of(&facts.join(" · ")) + 3 > rest.width.into() {
            facts.remove(0);
        }
        let text = facts.join(" · ");
        canvas.say(indented(rest, usize::from(rest.width).saturating_sub(width_of(&text) + 1)), &text, Role::Faint);
    }

    fn show_board(&mut self, canvas: &mut Canvas, layout: &Layout, context: &Context) {
        let (game, rules) = (&self.session.game, self.session.game.rules());
        if self.is_paused {
            let empty = Grid::empty(rules);
            self.viewport.draw(
                canvas,
                layout,
                &Picture { focus: Some(self.session.cursor), ..Picture::new(&empty, &empty) },
            );
            let sign = centred(indented(layout.board, 3), 17, 3);
            canvas.clear(sign, Role::Panel);
            canvas.stress(centred(sign, 11, 1), "P a u s e d", Role::Accent);
            return;
        }
        let mut picture = Picture::new(game.puzzle(), game.grid());
        picture.marks = Some((game.board(), context.settings.is_on(Switch::AutoMarks)));
        picture.is_triumphant = game.is_solved();
        picture.focus = Some(self.session.cursor);
        picture.cursor = picture.focus.filter(|_| !picture.is_triumphant);
        picture.typed = self.pointer.typed();
        if let Some(solution) = self.session.only_solution().filter(|_| context.settings.is_on(Switch::ShowMistakes)) {
            picture.faults.extend(game.entries().filter(|&entry| !solution.has(entry)).map(|entry| entry.cell));
        }
        match &self.advice {
            Some(Advice::Look(lesson, _)) => picture.area.clone_from(&where_to_look(rules, lesson).cells),
            Some(Advice::Learn(lesson, _)) => {
                picture.teach(lesson);
                // The cursor's colour would hide the candidates that fall.
                let falls = |cell: &Cell| {
                    lesson.step.place.is_none() && lesson.step.eliminate.iter().any(|gone| gone.cell == *cell)
                };
                picture.cursor = picture.cursor.filter(|cursor| !falls(cursor));
            }
            Some(Advice::Mistake(cell, _)) => picture.faults.push(*cell),
            Some(Advice::Faults(cells)) => picture.faults.extend(cells),
            None => {}
        }
        self.viewport.draw(canvas, layout, &picture);
    }

    fn show_keys(&self, canvas: &mut Canvas, keymap: &Keymap) {
        let (own, escape) = (
            |action: Action, label: &'static str| (keymap.key(action), label),
            |label: &'static str| ("Esc".to_owned(), label),
        );
        let keys = match &self.advice {
            _ if self.is_paused => vec![own(Action::Pause, "go on"), own(Action::Quit, "quit")],
            _ if let Some(question) = self.question => vec![("y".to_owned(), question.label()), ("n".to_owned(), "no")],
            _ if self.pointer.destination.is_some() => vec![("Enter".to_owned(), "go"), escape("cancel")],
            _ if self.thinking.is_some() => vec![escape("stop"), own(Action::Quit, "quit")],
            Some(Advice::Look(..)) => vec![own(Action::Hint, "show the step"), escape("close the hint")],
            Some(Advice::Learn(..)) => {
                vec![own(Action::Hint, "apply it"), own(Action::Help, "about this technique"), escape("close the hint")]
            }
            Some(Advice::Mistake(..)) => vec![own(Action::Hint, "clear it"), escape("close the hint")],
            _ => keymap.bar(if self.session.game.is_solved() { KEYS_AT_THE_END } else { KEYS_IN_PLAY }),
        };
        key_bar(canvas, &keys);
    }

    /// What the status line says when nothing has just happened.
    fn idle_message(&self, layout: &Layout, context: &Context) -> Message {
        let (game, cursor, rules) = (&self.session.game, self.session.cursor, self.session.game.rules());
        let marks = game.board().marks(cursor, context.settings.is_on(Switch::AutoMarks));
        let clash = game.grid().clue_at(cursor).and_then(|entry| game.grid().clash_with(entry));
        let (role, text) = match (&self.pointer.destination, &self.thinking, clash) {
            _ if self.is_paused => (Role::Faint, "Paused. The clock stands still.".to_owned()),
            (Some(typed), ..) => (Role::Text, format!("Go to: {typed}_")),
            (_, Some(job), _) => (Role::Text, job.progress("Thinking")),
            _ if self.is_won() => (Role::Good, format!("Solved in {}. Well done!", clock(game.score.time))),
            _ if game.is_solved() => (Role::Good, "Solved, with the solution seen.".to_owned()),
            (.., Some(clash)) => (Role::Bad, clash.describe(rules)),
            _ if game.grid().is_full() => {
                (Role::Bad, "The board is full, but the cells marked ! break a rule.".to_owned())
            }
            _ if !marks.is_empty() => (Role::Faint, format!("Pencilled: {}", or_list(marks.iter()))),
            _ if layout.panel.is_none() => (Role::Faint, rules.summary()),
            _ => (Role::Faint, String::new()),
        };
        Message::new(role, text)
    }
}

/// The same screen with no game behind it: no files, no jobs and no colours.
pub(in crate::tui) fn draw_unstarted(puzzle: &Grid, buffer: &mut Buffer) {
    let (rules, cursor) = (puzzle.rules(), Cell::default());
    let canvas = &mut Canvas::new(buffer, &Theme::MONOCHROME);
    let layout = Layout::new(rules, canvas.area());
    title_bar(canvas, &rules.title());
    Viewport::default().draw(canvas, &layout, &Picture { cursor: Some(cursor), ..Picture::new(puzzle, puzzle) });
    if let Some(area) = status_line(canvas, &layout, &rules.name_of(cursor), &mut Message::new(Role::Text, "")) {
        panel::draw(canvas, area, &Game::new(puzzle.clone()), true);
    }
    key_bar(canvas, &Keymap::new(&[], &mut Vec::new()).bar(KEYS_IN_PLAY));
}
