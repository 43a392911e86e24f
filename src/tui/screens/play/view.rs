//! Drawing the board's screen.

use ratatui::buffer::Buffer;

use super::advice::{Advice, where_to_look};
use super::{Play, panel};
use crate::game::Game;
use crate::puzzle::{Cell, Grid};
use crate::store::Switch;
use crate::text::{clock, or_list};
use crate::tui::board::{Layout, PAINT_SIGNS, Picture, Viewport};
use crate::tui::canvas::{Canvas, centred, indented, line, width_of};
use crate::tui::context::Context;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Message, key_bar, status_line, title_in};

const KEYS_IN_PLAY: &[Action] = &[
    Action::Pencil,
    Action::Undo,
    Action::Hint,
    Action::Check,
    Action::Solve,
    Action::New,
    Action::Open,
    Action::Tools,
    Action::Learn,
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

const TOOL_KEYS: &[Action] = &[
    Action::Select,
    Action::OneMark,
    Action::Focus,
    Action::Colour,
    Action::ColourMark,
    Action::Bookmark,
    Action::Impossible,
    Action::Patterns,
    Action::Zoom,
    Action::Back,
];

impl Play {
    pub(super) fn show(&mut self, canvas: &mut Canvas, context: &Context) {
        let (layout, has_clock) = (
            self.show_board(canvas, context),
            context.settings.is_on(Switch::Clock),
        );
        self.show_keys(canvas, &context.keymap);
        let (mut idle, place) = (
            self.idle_message(&layout, context),
            self.session.game.rules().name_of(self.session.cursor),
        );
        // The list has no cursor on the board.
        let place = if matches!(self.advice, Some(Advice::List(..))) {
            String::new()
        } else {
            place
        };
        let is_busy = self.pointer.destination.is_some()
            || self.thinking.is_some()
            || self.is_paused
            || self.awaited.is_some();
        let message = match (&mut self.message, &mut self.advice) {
            _ if is_busy => &mut idle,
            (Some(message), _)
            | (
                None,
                Some(
                    Advice::Look(_, message)
                    | Advice::Learn(_, message)
                    | Advice::Mistake(_, message),
                ),
            ) => message,
            _ => &mut idle,
        };
        let panel = status_line(canvas, &layout, &place, message);
        self.show_title(canvas, &layout, has_clock);
        let (is_won, game, cursor) = (self.is_won(), &self.session.game, self.session.cursor);
        match (panel, &mut self.advice) {
            (Some(area), Some(Advice::List(lessons, menu))) if !self.is_paused => {
                menu.draw(canvas, area, lessons.len(), |index| {
                    let step = &lessons[index].step;
                    let first = step.place.iter().chain(&step.eliminate).next();
                    let place = first
                        .map(|first| game.rules().name_of(first.cell))
                        .unwrap_or_default();
                    let rating = if area.width >= 34 {
                        format!("{}  ", step.rating())
                    } else {
                        String::new()
                    };
                    format!("{rating}{place} {}", step.technique())
                });
            }
            (Some(area), _) if is_won => {
                panel::draw_victory(canvas, area, &self.session, self.statistics.as_ref())
            }
            (Some(area), _) => {
                let area = self.viewport.draw_map(canvas, area, game.rules(), cursor);
                let lit = self
                    .focused
                    .or(game.grid().get(cursor))
                    .filter(|_| !self.is_paused);
                panel::draw(
                    canvas,
                    area,
                    game,
                    (!self.is_paused).then_some(cursor),
                    has_clock,
                    lit,
                );
            }
            (None, _) => panel::draw_pad(canvas, indented(layout.strip, 1), game),
        }
    }

    fn show_title(&self, canvas: &mut Canvas, layout: &Layout, has_clock: bool) {
        let game = &self.session.game;
        let mut rest = indented(
            title_in(canvas, layout.title, &game.rulebook().heading()),
            2,
        );
        if layout.panel.is_some() {
            rest = line(
                ratatui::layout::Rect {
                    height: 2,
                    ..layout.title
                },
                1,
            );
        }
        if let Some(cause) = &self.session.save_error {
            rest = canvas.stress(rest, &format!("! Not saved: {cause}"), Role::Bad);
        }
        let modes = [
            self.is_pencilling.then(|| "PENCIL".to_owned()),
            self.pointer.is_selecting.then(|| "SELECT".to_owned()),
            self.focused.map(|value| format!("FOCUS {value}")),
        ];
        for mode in modes.into_iter().flatten() {
            rest = indented(
                canvas.write(rest, &format!(" {mode} "), canvas.highlight().bold()),
                1,
            );
        }
        let facts = panel::facts(game, has_clock)
            .into_iter()
            .filter(|_| layout.panel.is_none());
        let facts = facts.map(|(name, value)| {
            if name == "Clues" || name == "Hints" {
                format!("{name} {value}")
            } else {
                value
            }
        });
        let mut facts: Vec<String> = game
            .daily
            .map(|day| format!("Daily {day}"))
            .into_iter()
            .chain(facts)
            .collect();
        while !facts.is_empty() && width_of(&facts.join(" · ")) + 1 > rest.width.into() {
            facts.remove(0);
        }
        let text = facts.join(" · ");
        let gap = if layout.panel.is_some() {
            0
        } else {
            usize::from(rest.width).saturating_sub(width_of(&text) + 1)
        };
        canvas.say(indented(rest, gap), &text, Role::Faint);
    }

    fn show_board(&mut self, canvas: &mut Canvas, context: &Context) -> Layout {
        let (game, is_on) = (&self.session.game, |switch: Switch| {
            context.settings.is_on(switch)
        });
        let empty = Grid::empty(game.rules());
        let mut picture = if self.is_paused {
            Picture::new(&empty, &empty)
        } else {
            Picture::new(game.puzzle(), game.grid())
        };
        (picture.in_view, picture.is_zoomed) = (Some(self.session.cursor), self.is_zoomed);
        if !self.is_paused {
            (picture.marks, picture.shows_impossible) = (
                Some((game.board(), is_on(Switch::AutoMarks))),
                is_on(Switch::ShowImpossible),
            );
            picture.is_triumphant = game.is_solved();
            picture.cursor = picture.in_view.filter(|_| !picture.is_triumphant);
            (picture.typed, picture.selection, picture.focused) =
                (self.pointer.typed(), &self.pointer.selection, self.focused);
            picture.glow = self
                .flourish
                .as_ref()
                .and_then(|flourish| flourish.glow(context.now))
                .unwrap_or_default();
            if let Some(solution) = self
                .session
                .only_solution()
                .filter(|_| is_on(Switch::ShowMistakes))
            {
                picture.faults.extend(
                    game.entries()
                        .filter(|&entry| !solution.has(entry))
                        .map(|entry| entry.cell),
                );
            }
            match &self.advice {
                Some(Advice::Look(lesson, _)) => picture.area = where_to_look(lesson).1.to_vec(),
                Some(Advice::Learn(lesson, _)) => picture.teach(lesson),
                Some(Advice::List(lessons, menu)) => picture.teach(&lessons[menu.chosen]),
                Some(Advice::Mistake(mend, _)) => picture.faults.extend(mend.cell()),
                Some(Advice::Faults(cells)) => picture.faults.extend(cells),
                None => {}
            }
        }
        let layout = Layout::new(canvas, &picture);
        self.viewport.draw(canvas, &layout, &picture);
        if self.is_paused {
            let sign = centred(indented(layout.board, 3), 17, 3);
            canvas.clear(sign, Role::Panel);
            canvas.stress(centred(sign, 11, 1), "P a u s e d", Role::Accent);
        }
        layout
    }

    fn show_keys(&self, canvas: &mut Canvas, keymap: &Keymap) {
        let (own, escape) = (
            |action: Action, label: &'static str| (keymap.key(action), label),
            |label: &'static str| ("Esc".to_owned(), label),
        );
        let keys = match &self.advice {
            _ if self.is_paused => vec![own(Action::Pause, "go on"), own(Action::Quit, "quit")],
            _ if let Some(question) = self.question => {
                vec![("y".to_owned(), question.label()), ("n".to_owned(), "no")]
            }
            _ if self.pointer.destination.is_some() => {
                vec![("Enter".to_owned(), "go"), escape("cancel")]
            }
            _ if self.thinking.is_some() => vec![escape("stop"), own(Action::Quit, "quit")],
            _ if self.awaited.is_some_and(|awaited| awaited.is_colour()) => (1..)
                .zip(PAINT_SIGNS)
                .chain([(0, "none")])
                .map(|(number, sign): (u8, _)| (number.to_string(), sign))
                .chain([escape("cancel")])
                .collect(),
            _ if self.awaited.is_some() => vec![("1-9".to_owned(), "the value"), escape("cancel")],
            Some(Advice::List(..)) => {
                vec![
                    ("↑↓".to_owned(), "choose"),
                    ("Enter".to_owned(), "explain it"),
                    escape("close the list"),
                ]
            }
            Some(Advice::Learn(lesson, _)) if lesson.leg().is_some() => {
                vec![
                    own(Action::Hint, "next link"),
                    ("Left".to_owned(), "back"),
                    own(Action::Help, "its lesson"),
                    escape("close the hint"),
                ]
            }
            Some(Advice::Look(..)) => {
                vec![own(Action::Hint, "show the step"), escape("close the hint")]
            }
            Some(Advice::Learn(..)) => {
                vec![
                    own(Action::Hint, "apply it"),
                    own(Action::Help, "its lesson"),
                    escape("close the hint"),
                ]
            }
            Some(Advice::Mistake(..)) => {
                vec![own(Action::Hint, "mend it"), escape("close the hint")]
            }
            _ if !self.pointer.selection.is_empty() => {
                let keys = keymap.bar(&[
                    Action::Clear,
                    Action::Colour,
                    Action::ColourMark,
                    Action::Select,
                    Action::Undo,
                ]);
                [
                    vec![("1-9".to_owned(), "mark")],
                    keys,
                    vec![escape("unselect")],
                ]
                .concat()
            }
            _ if self.focused.is_some() => [
                vec![("Enter".to_owned(), "or a click enters it")],
                keymap.bar(&[Action::Pencil, Action::Undo]),
                vec![escape("end the focus")],
            ]
            .concat(),
            _ if self.shows_tools => [keymap.bar(TOOL_KEYS), vec![escape("hide")]].concat(),
            _ if self.session.better_fit.is_some() => keymap.bar(&[
                Action::OtherRules,
                Action::Check,
                Action::New,
                Action::Open,
                Action::Help,
                Action::Quit,
            ]),
            _ => keymap.bar(if self.session.game.is_solved() {
                KEYS_AT_THE_END
            } else {
                KEYS_IN_PLAY
            }),
        };
        key_bar(canvas, &keys);
    }

    /// What the status line says when nothing has just happened.
    fn idle_message(&self, layout: &Layout, context: &Context) -> Message {
        let (game, cursor, rules) = (
            &self.session.game,
            self.session.cursor,
            self.session.game.rulebook(),
        );
        let marks = game
            .board()
            .marks(cursor, context.settings.is_on(Switch::AutoMarks));
        let clash = game
            .grid()
            .clue_at(cursor)
            .and_then(|entry| game.grid().clash_with(entry));
        let (role, text) = match (&self.pointer.destination, &self.thinking, clash) {
            _ if self.is_paused => (Role::Faint, "Paused. The clock stands still.".to_owned()),
            _ if let Some(awaited) = self.awaited => (Role::Accent, awaited.prompt().to_owned()),
            _ if let Some(Advice::List(lessons, menu)) = &self.advice => {
                let outcome = lessons[menu.chosen].step.outcome(game.rulebook());
                (
                    Role::Text,
                    outcome
                        .chars()
                        .take(usize::from(layout.status.width).saturating_sub(8))
                        .collect(),
                )
            }
            (Some(typed), ..) => (Role::Text, format!("Go to: {typed}_")),
            (_, Some(job), _) => (Role::Text, job.progress("Thinking")),
            _ if self.is_won() => (
                Role::Good,
                format!("Solved in {}. Well done!", clock(game.score.time)),
            ),
            _ if game.is_solved() => (Role::Good, "Solved, with the solution seen.".to_owned()),
            (.., Some(clash)) => (Role::Bad, clash.describe(game.rulebook())),
            _ if game.grid().is_full() => (
                Role::Bad,
                "The board is full, but the cells marked ! break a rule.".to_owned(),
            ),
            _ if !marks.is_empty() => {
                (Role::Faint, format!("Pencilled: {}", or_list(marks.iter())))
            }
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
    let picture = Picture::new(puzzle, puzzle).with_cursor(cursor);
    let layout = Layout::new(canvas, &picture);
    title_in(canvas, layout.title, &puzzle.rulebook().heading());
    Viewport::default().draw(canvas, &layout, &picture);
    if let Some(area) = status_line(
        canvas,
        &layout,
        &rules.name_of(cursor),
        &mut Message::new(Role::Text, ""),
    ) {
        panel::draw(
            canvas,
            area,
            &Game::new(puzzle.clone()),
            Some(cursor),
            true,
            None,
        );
    }
    key_bar(canvas, &Keymap::new(&[], &mut Vec::new()).bar(KEYS_IN_PLAY));
}
