//! The editor, for entering a puzzle of one's own. With every change, the puzzle is saved as the
//! draft and analysed again.

mod analysis;
mod cage_walk;
mod commands;
mod edits;
mod guide;
mod pens;
mod prompt;
mod view;

use std::time::Duration;

use self::analysis::{Analysis, analyse};
use self::cage_walk::CageWalk;
use self::commands::Warning;
use self::edits::Snapshot;
use self::prompt::Prompt;
use super::{Next, Screen, spinner_interval};
use crate::limit::Stopped;
use crate::puzzle::{Cell, Grid, Rules};
use crate::solve::Verdict;
use crate::tui::board::{Pointer, PointerOutcome, Viewport};
use crate::tui::canvas::Canvas;
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::job::Job;
use crate::tui::theme::Role;
use crate::tui::widgets::Message;

pub(super) struct Editor {
    puzzle: Grid,
    undo_stack: Vec<Snapshot>,
    /// The puzzle as it was before its rules or its size were changed. It is kept until the next
    /// edit, so that clues with no place under the new rules can come back.
    before_rule_change: Option<Grid>,
    /// Whether the player has turned the rules, and not just kept those of the last game.
    has_chosen_rules: bool,
    cursor: Cell,
    pointer: Pointer,
    viewport: Viewport,
    job: Option<Job<Result<Analysis, Stopped>>>,
    /// `None` while the job runs, and for a blank puzzle.
    analysis: Option<Analysis>,
    /// What the job has found, or why it has stopped. It is kept so that it can be scrolled.
    report: Option<Message>,
    shows_solution: bool,
    prompt: Option<Prompt>,
    cage_walk: Option<CageWalk>,
    /// The warning that the last input got.
    warning: Option<Warning>,
    /// The answer to the last input. It takes the place of the usual status line.
    message: Option<Message>,
}

impl Editor {
    /// Opens the draft, or else an empty grid under `rules`.
    pub(super) fn new(rules: Rules, context: &Context) -> Self {
        let mut editor = Self {
            puzzle: Grid::empty(rules),
            undo_stack: Vec::new(),
            before_rule_change: None,
            has_chosen_rules: false,
            cursor: Cell::default(),
            pointer: Pointer::default(),
            viewport: Viewport::default(),
            job: None,
            analysis: None,
            report: None,
            shows_solution: false,
            prompt: None,
            cage_walk: None,
            warning: None,
            message: None,
        };
        match context.store.draft() {
            Ok(Some(draft)) if !is_blank(&draft) => editor.puzzle = draft,
            Ok(_) => {}
            Err(notice) => editor.say(Role::Bad, notice),
        }
        editor.start_analysis(context);
        editor
    }

    fn say(&mut self, role: Role, text: impl Into<String>) {
        self.message = Some(Message::new(role, text));
    }

    fn start_analysis(&mut self, context: &Context) {
        self.job = None;
        self.analysis = None;
        self.report = None;
        self.shows_solution = false;
        if !is_blank(&self.puzzle) {
            let puzzle = self.puzzle.clone();
            self.job = Some(context.start_job(move |limit| analyse(&puzzle, limit)));
        }
    }

    fn verdict(&self) -> Option<&Verdict> {
        self.analysis.as_ref().map(|analysis| &analysis.verdict)
    }

    /// The puzzle under the rules that are on offer, if any are.
    fn better_fit(&self) -> Option<&Grid> {
        self.analysis.as_ref()?.diagnosis.better_fit.as_ref()
    }

    fn shown_message(&mut self) -> Option<&mut Message> {
        self.message.as_mut().or(self.report.as_mut())
    }

    fn shown_solution(&self) -> Option<&Grid> {
        if self.shows_solution {
            self.verdict()?.solution()
        } else {
            None
        }
    }

    /// The selection, or else the cursor's cell.
    fn selected_cells(&self) -> Vec<Cell> {
        self.pointer.selection_or(self.cursor)
    }

    /// Whether the player is typing the name of a file or of a cell.
    fn is_typing_a_name(&self) -> bool {
        matches!(self.prompt, Some(Prompt::FileName(_))) || self.pointer.destination.is_some()
    }

    fn is_entering_a_cage(&self) -> bool {
        matches!(self.prompt, Some(Prompt::CageSum(_))) || self.cage_walk.is_some()
    }

    /// A screen that takes text gets its keys as they were typed, but a cage needs the digits and
    /// the moves of other keyboard layouts too.
    fn translate_layout(&self, input: &Input, context: &Context) -> Input {
        let is_bound = context.keymap.action(input).is_some();
        if self.is_entering_a_cage() && !self.is_typing_a_name() && !is_bound {
            input.on_us_layout().unwrap_or_else(|| input.clone())
        } else {
            input.clone()
        }
    }

    /// Handles a move, a clue or a command.
    fn take_on_board(
        &mut self,
        input: &Input,
        last_warning: Option<Warning>,
        context: &Context,
    ) -> Next {
        let cursor = &mut self.cursor;
        match self
            .pointer
            .handle_input(input, cursor, &self.puzzle, context)
        {
            PointerOutcome::Handled => {}
            PointerOutcome::Value(value) => self.type_cell(Some(value), context),
            PointerOutcome::Refused(reason) => self.say(Role::Bad, reason),
            PointerOutcome::Ignored => return self.take_command(input, last_warning, context),
        }
        Next::Stay
    }

    /// Above size 9, a digit may wait for a second one. This enters it as a clue by itself.
    fn enter_waiting_digit(&mut self, context: &Context) {
        if let Some(clue) = self.pointer.take_pending_entry(self.cursor) {
            self.type_cell(Some(clue.value), context);
        }
    }
}

fn is_blank(puzzle: &Grid) -> bool {
    puzzle.clues() == 0 && !puzzle.has_own_rules()
}

impl Screen for Editor {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if self
            .shown_message()
            .is_some_and(|message| message.handle_input(input))
        {
            return Next::Stay;
        }
        self.message = None;
        let last_warning = self.warning.take();
        let input = &self.translate_layout(input, context);
        if let Some(prompt) = self.prompt.take() {
            self.take_in_prompt(prompt, input, context);
            return Next::Stay;
        }
        if let Some(walk) = self.cage_walk.take() {
            return self.take_in_cage_walk(walk, input, context);
        }
        if self.pointer.ends_pending_digit(input) {
            self.enter_waiting_digit(context);
        }
        match (input, input.code()) {
            (Input::Paste(text), _) if !self.is_typing_a_name() => self.paste(text, context),
            (_, Some(KeyCode::Tab)) => self.cycle_rule_set(1, context),
            (_, Some(KeyCode::BackTab)) => self.cycle_rule_set(-1, context),
            _ => return self.take_on_board(input, last_warning, context),
        }
        Next::Stay
    }

    fn update(&mut self, context: &mut Context) -> Next {
        if self.pointer.is_pending_digit_due(context.now) {
            self.enter_waiting_digit(context);
        }
        match Job::take_result(&mut self.job) {
            Some(Ok(analysis)) => {
                self.report = Some(analysis.report());
                self.analysis = Some(analysis);
            }
            Some(Err(stopped)) => {
                self.report = Some(Message::new(Role::Bad, format!("Not checked: {stopped}.")));
            }
            None => {}
        }
        if let Some(solution) = self.shown_solution()
            && !context.shown_solutions.contains(solution)
        {
            context.shown_solutions.push(solution.clone());
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        self.draw_screen(canvas, &context.keymap);
    }

    fn time_to_next_frame(&self) -> Option<Duration> {
        spinner_interval(&self.job).or(self.pointer.time_until_digit_is_due())
    }

    fn takes_text(&self) -> bool {
        self.is_typing_a_name() || self.is_entering_a_cage()
    }
}
