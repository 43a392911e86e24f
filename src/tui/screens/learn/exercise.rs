//! A position in which one technique is the next step. The player looks for that step, or is shown
//! it.

use ratatui::layout::Rect;

use super::page::{CELL_NAMES, introduction, meanings_of_terms};
use crate::game::{Game, Lesson, MarkMode};
use crate::generate::{Drill, Example};
use crate::logic::{Step, Technique};
use crate::puzzle::{Candidate, Cell};
use crate::store::DrillResult;
use crate::text::capitalised;
use crate::tui::board::{Layout, Picture, PlayerMarks, Pointer, PointerOutcome, Viewport};
use crate::tui::canvas::{Canvas, below, fits, sentences_that_fit, wrap};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::keymap::Action;
use crate::tui::screens::{KeyLabel, value_keys};
use crate::tui::theme::Role;
use crate::tui::widgets::{CellReport, Message, draw_key_bar, draw_status_line, draw_title};

/// What is to follow an input.
#[derive(Clone, Copy)]
pub(super) enum Reply {
    Stay,
    NewDrill,
    Show(Example),
}

enum Stage {
    /// The idea is told in general words, while the board shows the step.
    Introducing(Lesson),
    /// The step of a lesson's example is explained.
    Teaching(Lesson),
    /// The player is looking for a step.
    Searching,
    /// The answer to a drill is explained.
    Answered(Lesson),
}

impl Stage {
    fn lesson(&self) -> Option<&Lesson> {
        match self {
            Self::Introducing(lesson) | Self::Teaching(lesson) | Self::Answered(lesson) => {
                Some(lesson)
            }
            Self::Searching => None,
        }
    }
}

pub(super) struct Exercise {
    technique: Technique,
    example: Example,
    drill: Drill,
    /// The drill's position as a game, which is how a board is drawn. No move is made in it.
    game: Game,
    stage: Stage,
    /// Only the first answer to a drill is recorded.
    is_recorded: bool,
    cursor: Cell,
    pointer: Pointer,
    viewport: Viewport,
    message: Message,
}

impl Exercise {
    /// Asks the player to find a step.
    pub(super) fn drill(technique: Technique, example: Example, drill: Drill) -> Self {
        Self {
            technique,
            example,
            game: Game::from_position(&drill.position),
            message: Message::new(Role::Text, describe_task(&drill)),
            drill,
            stage: Stage::Searching,
            is_recorded: false,
            cursor: Cell::default(),
            pointer: Pointer::default(),
            viewport: Viewport::default(),
        }
    }

    /// Introduces the technique, and then explains the first step of the position.
    pub(super) fn lesson(technique: Technique, example: Example, drill: Drill) -> Self {
        let mut exercise = Self::drill(technique, example, drill);
        exercise.introduce();
        exercise
    }

    fn lesson_for(&self, step: Step) -> Lesson {
        Lesson::new(step, &self.game.board().candidates())
    }

    fn introduce(&mut self) {
        self.stage = Stage::Introducing(self.lesson_for(self.drill.steps[0].clone()));
        let text = format!("{}\n{}", self.idea(), self.notes());
        self.message = Message::new(Role::Text, text);
    }

    fn idea(&self) -> String {
        let name = capitalised(self.technique.name());
        format!("{name}.\n{}", introduction(self.technique, self.example))
    }

    /// What a beginner needs to know to read the idea and the step.
    fn notes(&self) -> String {
        if self.example == Example::Percent {
            return self.game.rulebook().summary();
        }
        let mut text = introduction(self.technique, self.example);
        if self.stage.lesson().is_some_and(Lesson::rests_on_candidates) {
            text += " candidates";
        }
        let mut notes = meanings_of_terms(&text);
        notes.push(CELL_NAMES);
        notes.join(" ")
    }

    /// Shows the answer to a drill on the board, and puts `preface` before its words.
    fn explain(&mut self, step: Step, preface: &str) {
        let lesson = self.lesson_for(step);
        self.message = Message::new(Role::Text, format!("{preface}{}", lesson.page_text()));
        self.stage = Stage::Answered(lesson);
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
        if matches!(self.stage, Stage::Searching) {
            self.handle_input_while_searching(input, context);
            return Reply::Stay;
        }
        if input.is_char('d') {
            return Reply::NewDrill;
        }

        let pages = match input.horizontal_step() {
            Some(pages) => pages,
            None if input.is_enter() || is_hint_key(input, context) => 1,
            None => return Reply::Stay,
        };
        if self.turn_pages(pages) {
            return Reply::Stay;
        }
        if pages < 0 {
            return self.before_first_page();
        }
        match self.after_last_page() {
            // Only Enter starts a drill, so that leafing through a lesson stops at its end.
            Reply::NewDrill if !input.is_enter() => Reply::Stay,
            reply => reply,
        }
    }

    /// Turns a page on, or back if `pages` is negative. Returns false if there is no such page.
    fn turn_pages(&mut self, pages: isize) -> bool {
        match &mut self.stage {
            Stage::Introducing(lesson) if pages > 0 => {
                self.message = Message::new(Role::Text, lesson.page_text());
                self.stage = Stage::Teaching(lesson.clone());
            }
            Stage::Teaching(lesson) if pages < 0 && lesson.page == 0 => self.introduce(),
            Stage::Teaching(lesson) | Stage::Answered(lesson) => {
                if !lesson.turn_pages(pages) {
                    return false;
                }
                self.message = Message::new(Role::Text, lesson.page_text());
            }
            Stage::Introducing(_) | Stage::Searching => return false,
        }
        true
    }

    fn before_first_page(&self) -> Reply {
        match (&self.stage, self.example) {
            (Stage::Introducing(_), Example::Percent) => Reply::Show(Example::Plain),
            _ => Reply::Stay,
        }
    }

    fn after_last_page(&self) -> Reply {
        match (&self.stage, self.example) {
            (Stage::Teaching(_), Example::Plain) if Example::Percent.exists_for(self.technique) => {
                Reply::Show(Example::Percent)
            }
            _ => Reply::NewDrill,
        }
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
                self.explain(self.drill.steps[0].clone(), "");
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
            let text = format!(
                "{} is not one of the candidates of {cell}.\n{task}",
                answer.value
            );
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
            let text = format!("{reason}\nTry again, or press {hint_key} to see an answer.");
            self.message = Message::new(Role::Bad, text);
        }
    }

    fn why_wrong(&self, answer: Candidate) -> String {
        let cell = self.name_of(answer.cell);
        let value = answer.value;
        let is_in_solution = self.drill.solution.has(answer);
        match goal_of(&self.drill) {
            Goal::Placement if !is_in_solution => {
                format!("No: {cell} is not {value} in the solution.")
            }
            Goal::Elimination if is_in_solution => {
                format!("No: {cell} is {value} in the solution, so {value} cannot be removed.")
            }
            _ => "That agrees with the solution, but this technique does not prove it here."
                .to_owned(),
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
        if matches!(self.stage, Stage::Introducing(_))
            && let Some(panel) = layout.panel
            && fits(&self.idea(), panel)
        {
            self.draw_introduction(canvas, panel, layout.status);
        } else {
            self.draw_message(canvas, &layout);
        }
        self.draw_key_bar(canvas, context);
    }

    /// Draws the idea in the panel. The notes go under it if they fit, or else in the status line.
    fn draw_introduction(&self, canvas: &mut Canvas, panel: Rect, status: Rect) {
        let idea = self.idea();
        let notes = self.notes();
        canvas.paragraph(panel, &idea, Role::Text);
        let under_idea = below(panel, wrap(&idea, panel.width).len() + 1);
        if fits(&notes, under_idea) {
            canvas.paragraph(under_idea, &notes, Role::Faint);
        } else {
            canvas.paragraph(status, &sentences_that_fit(&notes, status), Role::Faint);
        }
    }

    /// Draws the message, and a reminder of the idea if the panel is free.
    fn draw_message(&mut self, canvas: &mut Canvas, layout: &Layout) {
        let marks = self.game.board().marks(self.cursor, MarkMode::Manual);
        let cell = match self.stage {
            Stage::Searching => CellReport::new(self.game.grid(), self.cursor, marks),
            _ => CellReport::default(),
        };
        if let Some(panel) = draw_status_line(canvas, layout, &cell, &mut self.message) {
            let idea = introduction(self.technique, Example::Plain);
            let text = format!("{idea}\n\n{}", self.game.rulebook().summary());
            canvas.paragraph(panel, &sentences_that_fit(&text, panel), Role::Faint);
        }
    }

    /// Draws the title and the board, and returns their layout.
    fn draw_board(&mut self, canvas: &mut Canvas, title: &str) -> Layout {
        let game = &self.game;
        let mut picture = Picture::new(game.puzzle(), game.grid()).with_cursor(self.cursor);
        // A lesson brings its own candidates, if its step needs any.
        match self.stage.lesson() {
            Some(lesson) => picture.show_lesson(lesson),
            None => picture.marks = Some(PlayerMarks::manual(game.board())),
        }
        let layout = Layout::new(canvas, &picture);
        draw_title(canvas, layout.title, title);
        self.viewport.draw(canvas, &layout, &picture);
        layout
    }

    fn draw_key_bar(&self, canvas: &mut Canvas, context: &Context) {
        let hint_key = context.keymap.key_name(Action::Hint);
        let value_keys = value_keys(self.drill.solution.rules());
        let Some(lesson) = self.stage.lesson() else {
            let keys: &[KeyLabel] = &[
                (&value_keys, "answer"),
                (&hint_key, "show answer"),
                ("n", "new drill"),
                ("Esc", "close"),
            ];
            draw_key_bar(canvas, keys);
            return;
        };

        let next = match (&self.stage, self.after_last_page()) {
            (Stage::Introducing(_), _) => "explain this board",
            _ if lesson.current_link().is_some() => "next link",
            (_, Reply::Show(_)) => "Percent example",
            (Stage::Answered(_), _) => "new drill",
            _ => "try it yourself",
        };
        let mut keys: Vec<KeyLabel> = vec![("Enter", next)];
        if matches!(self.stage, Stage::Teaching(_)) || lesson.page > 0 {
            keys.push(("Left", "back"));
        }
        keys.extend([("d", "drill"), ("Esc", "close")]);
        draw_key_bar(canvas, &keys);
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
        Goal::Placement => "the value that must go there",
        Goal::Elimination => "a candidate that this rules out",
    };
    format!("Find the next step: {technique}.\nGo to a cell, and type {answer}.")
}

fn is_hint_key(input: &Input, context: &Context) -> bool {
    context.keymap.action(input) == Some(Action::Hint)
}
