//! One technique on a live board: its lesson, and then drills in which the player makes the deduction.

use std::time::Duration;

use crate::game::{Game, Lesson};
use crate::generate::{Drill, drill, example};
use crate::limit::Stopped;
use crate::logic::{Step, Technique};
use crate::puzzle::{Candidate, Cell};
use crate::random::{fresh_seed, stream};
use crate::text::capitalised;
use crate::tui::board::{Layout, Picture, Pointed, Pointer, Viewport};
use crate::tui::canvas::{Canvas, whole_sentences};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::job::Job;
use crate::tui::keymap::Action;
use crate::tui::screens::{Next, Screen};
use crate::tui::theme::Role;
use crate::tui::widgets::{Message, key_bar, status_line, title_in};

pub(super) struct Study {
    technique: Technique,
    is_drill: bool,
    job: Option<Job<Result<Option<Drill>, Stopped>>>,
    shown: Option<(Drill, Game)>,
    /// The example, or a drill's answer once it has been found or asked for.
    lesson: Option<Lesson>,
    /// Only the first answer to a drill counts.
    is_counted: bool,
    cursor: Cell,
    pointer: Pointer,
    viewport: Viewport,
    message: Message,
}

impl Study {
    pub(super) fn new(technique: Technique, is_drill: bool, context: &Context) -> Self {
        const PATIENCE: Duration = Duration::from_millis(1500);
        let job = context.job(move |limit| {
            if is_drill {
                drill(technique, PATIENCE, &mut stream(fresh_seed(), 0), limit)
            } else {
                example(technique, limit)
            }
        });
        let (cursor, pointer, viewport, message) = (
            Cell::default(),
            Pointer::default(),
            Viewport::default(),
            Message::new(Role::Text, ""),
        );
        Self {
            technique,
            is_drill,
            job,
            shown: None,
            lesson: None,
            is_counted: false,
            cursor,
            pointer,
            viewport,
            message,
        }
    }

    fn task(drill: &Drill) -> String {
        let deed = if drill.steps[0].place.is_some() {
            "the value that it places"
        } else {
            "a candidate that it removes"
        };
        format!(
            "Find the next step: {}.\nGo to a cell, and type {deed}.",
            drill.steps[0].technique()
        )
    }

    fn teach(&mut self, step: &Step, opening: &str) {
        self.lesson = self
            .shown
            .as_ref()
            .map(|(_, game)| Lesson::new(step.clone(), &game.board().candidates()));
        self.message = Message::new(
            Role::Text,
            format!(
                "{opening}{}",
                self.lesson.as_ref().map(Lesson::told).unwrap_or_default()
            ),
        );
    }

    fn count(&mut self, is_right: bool, context: &mut Context) {
        if !std::mem::replace(&mut self.is_counted, true) {
            context
                .notices
                .extend(context.store.note_drill(self.technique, is_right).err());
        }
    }

    /// Any instance of the technique counts.
    fn answer(&mut self, drill: &Drill, at: Candidate, context: &mut Context) {
        let (name, places) = (
            drill.solution.rules().name_of(at.cell),
            drill.steps[0].place.is_some(),
        );
        if !drill.position.noted(at.cell).contains(at.value) {
            self.message = Message::new(
                Role::Text,
                format!(
                    "{} is no candidate in {name}.\n{}",
                    at.value,
                    Self::task(drill)
                ),
            );
            return;
        }
        let found = drill
            .steps
            .iter()
            .find(|step| step.place == Some(at) || step.eliminate.contains(&at));
        self.count(found.is_some(), context);
        let why = match (found, drill.solution.has(at) == places) {
            (Some(step), _) => return self.teach(step, "Right!\n"),
            (None, true) => "That is true, but this technique does not show it here.".to_owned(),
            (None, false) if places => format!(
                "No: {name} is not {}, and nothing forces it to be.",
                at.value
            ),
            (None, false) => format!(
                "No: {name} is {} in the solution, so no sound step removes it.",
                at.value
            ),
        };
        self.message = Message::new(
            Role::Bad,
            format!(
                "{why}\nTry again, or {} shows one.",
                context.keymap.key(Action::Hint)
            ),
        );
    }
}

impl Screen for Study {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        let is_hint = context.keymap.action(input) == Some(Action::Hint);
        let Some(drill) = self.shown.as_ref().map(|(drill, _)| drill.clone()) else {
            return Next::close_on_escape(input);
        };
        match &mut self.lesson {
            _ if self.message.take(input) => {}
            _ if input.is('n') && self.pointer.destination.is_none() => {
                *self = Self::new(self.technique, true, context)
            }
            Some(lesson) => {
                match input
                    .sideways()
                    .or((is_hint || input.is_enter()).then_some(1))
                    .map(|by| lesson.turn(by))
                {
                    Some(true) => self.message = Message::new(Role::Text, lesson.told()),
                    Some(false) if input.is_enter() => {
                        *self = Self::new(self.technique, true, context)
                    }
                    _ => {}
                }
            }
            None => match self
                .pointer
                .take(input, &mut self.cursor, drill.position.grid(), context)
            {
                Pointed::Value(value) => self.answer(&drill, self.cursor.with(value), context),
                Pointed::Unused if let &Input::Mark(at) = input => self.answer(&drill, at, context),
                Pointed::Unused if is_hint => {
                    self.count(false, context);
                    self.teach(&drill.steps[0], "");
                }
                _ => {}
            },
        }
        Next::close_on_escape(input)
    }

    fn update(&mut self, _context: &mut Context) -> Next {
        match Job::finished(&mut self.job) {
            Some(Ok(Some(drill))) => {
                let (first, game) = (drill.steps[0].clone(), Game::from_position(&drill.position));
                self.message = Message::new(Role::Text, Self::task(&drill));
                self.shown = Some((drill, game));
                if !self.is_drill {
                    self.teach(&first, "");
                }
            }
            Some(_) => return Next::Close,
            None => {}
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        let Some((drill, game)) = &self.shown else {
            let area = crate::tui::widgets::page(
                canvas,
                &capitalised(self.technique.name()),
                &[("Esc", "stop")],
            );
            canvas.say(
                area,
                &self
                    .job
                    .as_ref()
                    .map(|job| job.progress("Finding a position"))
                    .unwrap_or_default(),
                Role::Text,
            );
            return;
        };
        let mut picture = Picture::new(game.puzzle(), game.grid()).with_cursor(self.cursor);
        picture.marks = Some((game.board(), false));
        self.lesson.iter().for_each(|lesson| picture.teach(lesson));
        let (layout, hint) = (
            Layout::new(canvas, &picture),
            context.keymap.key(Action::Hint),
        );
        title_in(
            canvas,
            layout.title,
            if self.is_drill { "Drill" } else { "Lesson" },
        );
        self.viewport.draw(canvas, &layout, &picture);
        let place = if self.lesson.is_some() {
            String::new()
        } else {
            drill.solution.rules().name_of(self.cursor)
        };
        if let Some(panel) = status_line(canvas, &layout, &place, &mut self.message) {
            let text = format!("{}\n\n{}", self.technique.page(), game.rulebook().summary());
            canvas.paragraph(panel, &whole_sentences(&text, panel), Role::Faint);
        }
        let keys: &[(&str, &str)] = match &self.lesson {
            Some(lesson) if lesson.leg().is_some() => &[
                ("Enter", "next link"),
                ("Left", "back"),
                ("n", "drill"),
                ("Esc", "close"),
            ],
            Some(_) => &[("Enter", "drill"), ("Esc", "close")],
            None => &[
                ("1-9", "answer"),
                (&hint, "show one"),
                ("n", "another"),
                ("Esc", "close"),
            ],
        };
        key_bar(canvas, keys);
    }

    fn sleep(&self) -> Option<Duration> {
        self.job.as_ref().map(|_| Job::<()>::FRAME)
    }
}
