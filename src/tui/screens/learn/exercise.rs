//! A position in which one technique is the next step. The player looks for that step, or is shown
//! it.

use crate::game::{Game, Lesson, MarkMode};
use crate::generate::Drill;
use crate::logic::{Step, Technique};
use crate::puzzle::{Candidate, Cell};
use crate::store::DrillResult;
use crate::tui::board::{Layout, Picture, PlayerMarks, Pointer, PointerOutcome, Viewport};
use crate::tui::canvas::{Canvas, sentences_that_fit};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::keymap::Action;
use crate::tui::screens::{KeyLabel, value_keys};
use crate::tui::theme::Role;
use crate::tui::widgets::{CellReport, Message, draw_key_bar, draw_status_line, draw_title};

/// What is to follow an input.
#[derive(PartialEq, Eq)]
pub(super) enum Reply {
    Stay,
    NewDrill,
}

pub(super) struct Exercise {
    technique: Technique,
    drill: Drill,
    /// The drill's position as a game, which is how a board is drawn. No move is made in it.
    game: Game,
    /// The step that is being explained. `None` while the player is looking for one.
    lesson: Option<Lesson>,
    /// Only the first answer to a drill is recorded.
    is_recorded: bool,
    cursor: Cell,
    pointer: Pointer,
    viewport: Viewport,
    message: Message,
}

impl Exercise {
    /// Asks the player to find a step.
    pub(super) fn new(technique: Technique, drill: Drill) -> Self {
        Self {
            technique,
            game: Game::from_position(&drill.position),
            message: Message::new(Role::Text, describe_task(&drill)),
            drill,
            lesson: None,
            is_recorded: false,
            cursor: Cell::default(),
            pointer: Pointer::default(),
            viewport: Viewport::default(),
        }
    }

    pub(super) fn explain_first_step(&mut self) {
        self.explain(self.drill.steps[0].clone(), "");
    }

    /// Shows a step on the board, and puts `preface` before its words.
    fn explain(&mut self, step: Step, preface: &str) {
        let lesson = Lesson::new(step, &self.game.board().candidates());
        self.message = Message::new(Role::Text, format!("{preface}{}", lesson.page_text()));
        self.lesson = Some(lesson);
    }

    pub(super) fn handle_input(&mut self, input: &Input, context: &mut Context) -> Reply {
        let has_scrolled = self.message.handle_input(input);
        if has_scrolled {
            return Reply::Stay;
        }
        let is_typing_a_cell = self.pointer.destination.is_some();
        if input.is_char('n') && !is_typing_a_cell {
            return Reply::NewDrill;
        }
        let Some(lesson) = &mut self.lesson else {
            self.handle_input_while_searching(input, context);
            return Reply::Stay;
        };

        let step = match input.horizontal_step() {
            Some(step) => step,
            None if input.is_enter() || is_hint_key(input, context) => 1,
            None => return Reply::Stay,
        };
        let has_turned = lesson.turn_pages(step);
        if has_turned {
            self.message = Message::new(Role::Text, lesson.page_text());
        } else if input.is_enter() {
            return Reply::NewDrill;
        }
        Reply::Stay
    }

    fn handle_input_while_searching(&mut self, input: &Input, context: &mut Context) {
        let grid = self.drill.position.grid();
        match self
            .pointer
            .handle_input(input, &mut self.cursor, grid, context)
        {
            PointerOutcome::Value(value) => self.judge_answer(self.cursor.with(value), context),
            PointerOutcome::Ignored if let Input::Mark(mark) = *input => {
                self.judge_answer(mark, context)
            }
            PointerOutcome::Ignored if is_hint_key(input, context) => {
                self.record(DrillResult::Missed, context);
                self.explain_first_step();
            }
            _ => {}
        }
    }

    /// An answer is right if any of the technique's steps in this position places or removes it.
    fn judge_answer(&mut self, answer: Candidate, context: &mut Context) {
        let candidates = self.drill.position.marks(answer.cell);
        if !candidates.contains(answer.value) {
            let cell = self.name_of(answer.cell);
            let task = describe_task(&self.drill);
            let text = format!("{} is no candidate in {cell}.\n{task}", answer.value);
            self.message = Message::new(Role::Text, text);
            return;
        }
        let gives_answer =
            |step: &&Step| step.place == Some(answer) || step.eliminate.contains(&answer);
        if let Some(step) = self.drill.steps.iter().find(gives_answer).cloned() {
            self.record(DrillResult::Right, context);
            self.explain(step, "Right!\n");
        } else {
            self.record(DrillResult::Missed, context);
            let reason = self.why_wrong(answer);
            let hint_key = context.keymap.key_name(Action::Hint);
            let text = format!("{reason}\nTry again, or {hint_key} shows one.");
            self.message = Message::new(Role::Bad, text);
        }
    }

    fn why_wrong(&self, answer: Candidate) -> String {
        let cell = self.name_of(answer.cell);
        let value = answer.value;
        let is_in_solution = self.drill.solution.has(answer);
        match goal_of(&self.drill) {
            Goal::Placement if !is_in_solution => {
                format!("No: {cell} is not {value}, and nothing forces it to be.")
            }
            Goal::Elimination if is_in_solution => {
                format!("No: {cell} is {value} in the solution, so no sound step removes it.")
            }
            _ => "That is true, but this technique does not show it here.".to_owned(),
        }
    }

    fn record(&mut self, result: DrillResult, context: &mut Context) {
        if self.is_recorded {
            return;
        }
        self.is_recorded = true;
        if let Err(notice) = context.store.record_drill(self.technique, result) {
            context.notices.push(notice);
        }
    }

    fn name_of(&self, cell: Cell) -> String {
        self.drill.solution.rules().name_of(cell)
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, title: &str, context: &Context) {
        let layout = self.draw_board(canvas, title);
        let marks = self.game.board().marks(self.cursor, MarkMode::Manual);
        let cell = match self.lesson {
            Some(_) => CellReport::default(),
            None => CellReport::new(self.game.grid(), self.cursor, marks),
        };
        if let Some(panel) = draw_status_line(canvas, &layout, &cell, &mut self.message) {
            let rules = self.game.rulebook().summary();
            let text = format!("{}\n\n{rules}", self.technique.help_page());
            canvas.paragraph(panel, &sentences_that_fit(&text, panel), Role::Faint);
        }
        self.draw_key_bar(canvas, context);
    }

    /// Draws the title and the board, and returns their layout.
    fn draw_board(&mut self, canvas: &mut Canvas, title: &str) -> Layout {
        let game = &self.game;
        let mut picture = Picture::new(game.puzzle(), game.grid()).with_cursor(self.cursor);
        picture.marks = Some(PlayerMarks::manual(game.board()));
        if let Some(lesson) = &self.lesson {
            picture.show_lesson(lesson);
        }
        let layout = Layout::new(canvas, &picture);
        draw_title(canvas, layout.title, title);
        self.viewport.draw(canvas, &layout, &picture);
        layout
    }

    fn draw_key_bar(&self, canvas: &mut Canvas, context: &Context) {
        let hint_key = context.keymap.key_name(Action::Hint);
        let value_keys = value_keys(self.drill.solution.rules());
        let keys: &[KeyLabel] = match &self.lesson {
            Some(lesson) if lesson.current_link().is_some() => &[
                ("Enter", "next link"),
                ("Left", "back"),
                ("n", "drill"),
                ("Esc", "close"),
            ],
            Some(_) => &[("Enter", "drill"), ("Esc", "close")],
            None => &[
                (&value_keys, "answer"),
                (&hint_key, "show one"),
                ("n", "another"),
                ("Esc", "close"),
            ],
        };
        draw_key_bar(canvas, keys);
    }
}

/// The kind of conclusion that a drill asks for.
enum Goal {
    Placement,
    Elimination,
}

fn goal_of(drill: &Drill) -> Goal {
    match drill.steps[0].place {
        Some(_) => Goal::Placement,
        None => Goal::Elimination,
    }
}

fn describe_task(drill: &Drill) -> String {
    let technique = drill.steps[0].technique();
    let answer = match goal_of(drill) {
        Goal::Placement => "the value that it places",
        Goal::Elimination => "a candidate that it removes",
    };
    format!("Find the next step: {technique}.\nGo to a cell, and type {answer}.")
}

fn is_hint_key(input: &Input, context: &Context) -> bool {
    context.keymap.action(input) == Some(Action::Hint)
}
