//! The board's screen, where the game is played.
//!
//! The methods of `Play` are spread over several files. `input` decides what a key or a click is
//! for, `actions`, `tools` and `hints` carry it out, and `moves` makes every change to the game.
//! `reports` shows what `hints` has asked for when it arrives. `view` draws the screen with the
//! help of `title`, `status`, `keys` and `panel`.

mod actions;
mod assistant;
mod flourish;
mod hints;
mod input;
mod keys;
mod mode;
mod moves;
mod panel;
mod reports;
mod status;
mod title;
mod tools;
mod view;

use std::mem;
use std::time::Duration;

pub(in crate::tui) use view::draw_unstarted;

use self::assistant::Assistant;
use self::flourish::Flourish;
use self::mode::{Mode, Question};
use self::panel::WinSummary;
use super::{Next, Screen, as_sentence};
use crate::puzzle::Value;
use crate::solve::Verdict;
use crate::tui::board::{Pointer, Viewport};
use crate::tui::canvas::Canvas;
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::job::{Job, SPINNER_FRAME};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::session::Session;
use crate::tui::theme::Role;
use crate::tui::widgets::Message;

pub(in crate::tui) struct Play {
    pub(in crate::tui) session: Session,
    pointer: Pointer,
    viewport: Viewport,

    /// What the next key means.
    mode: Mode,
    /// The assistant is no part of the mode, because its job goes on and its advice stays in every
    /// mode.
    assistant: Assistant,
    /// A question that waits for `y` or `n`. It is no part of the mode either: a check that ends in
    /// the background offers to rewind even while the game is paused or a tool waits, and that mode
    /// outlasts the question.
    question: Option<Question>,
    /// What the status line says until the next input.
    message: Option<Message>,

    /// Whether values are entered as pencil marks.
    is_pencilling: bool,
    /// The value whose places are lit, and which Enter or a click puts in a cell.
    focused_value: Option<Value>,
    shows_tool_keys: bool,
    is_zoomed: bool,
    has_told_of_unchecked_rule: bool,
    has_told_of_drawings: bool,
    flourish: Option<Flourish>,

    win_summary_job: Option<Job<WinSummary>>,
    win_summary: Option<WinSummary>,
}

impl Play {
    pub(in crate::tui) fn new(session: Session) -> Self {
        Self {
            session,
            pointer: Pointer::default(),
            viewport: Viewport::default(),
            mode: Mode::Playing,
            assistant: Assistant::Idle,
            question: None,
            message: None,
            is_pencilling: false,
            focused_value: None,
            shows_tool_keys: false,
            is_zoomed: false,
            has_told_of_unchecked_rule: false,
            has_told_of_drawings: false,
            flourish: None,
            win_summary_job: None,
            win_summary: None,
        }
    }

    /// Whether the game is neither paused nor over, so that its clock should run.
    pub(in crate::tui) fn is_under_way(&self) -> bool {
        self.mode != Mode::Paused && self.session.game.outcome().is_none()
    }

    fn show_message(&mut self, role: Role, text: impl Into<String>) {
        self.message = Some(Message::new(role, text));
    }

    fn ask(&mut self, question: Question, text: &str) {
        self.question = Some(question);
        self.show_message(Role::Accent, format!("{text} (y/n)"));
    }

    /// Turns what the session's jobs have found out about the puzzle into notices.
    fn collect_session_results(&mut self, context: &mut Context) {
        if self.session.collect_analysis()
            && let Some(notice) = verdict_notice(&self.session, &context.keymap)
        {
            context.notices.push(notice);
        }
        if let Some(Some(earlier)) = Job::take_result(&mut self.session.earlier_game_job)
            && self.session.game.moves().is_empty()
        {
            context.notices.push(format!(
                "You played this puzzle before, on {}: {}. This is a fresh start.",
                earlier.day(),
                earlier.result_text()
            ));
        }
    }

    /// Says once that the setter's solution rests on a rule that the game cannot check.
    fn tell_of_unchecked_rule(&mut self, context: &mut Context) {
        if !self.has_told_of_unchecked_rule && self.session.has_unchecked_rule() {
            self.has_told_of_unchecked_rule = true;
            context.notices.push(format!(
                "The game cannot check every rule here, so only the setter's solution wins. \
                 Press {} for the rules.",
                context.keymap.key_name(Action::Help)
            ));
        }
    }

    /// Says once that the text board lacks the setter's drawings. This waits for the first frame,
    /// since only then has the terminal said whether it shows pictures.
    fn tell_of_drawings(&mut self, context: &Context) {
        let has_drawings = !self.session.game.rulebook().about().drawings.is_empty();
        if !self.has_told_of_drawings && has_drawings && context.graphics().is_none() {
            self.has_told_of_drawings = true;
            let notice = "The setter's drawings show only in the picture and in print.";
            match &mut self.message {
                Some(earlier) => earlier.add_line(notice),
                None => self.show_message(Role::Text, notice),
            }
        }
    }

    /// Notices wait until no message is shown, except for a puzzle that seems to have the wrong
    /// rules.
    fn show_notices(&mut self, context: &mut Context) {
        let must_wait = self.message.is_some() && self.session.better_fit.is_none();
        if context.notices.is_empty() || must_wait {
            return;
        }
        let mut notices = mem::take(&mut context.notices);
        notices.dedup();
        self.show_message(Role::Accent, notices.join("\n"));
    }
}

/// What the player should know about a puzzle that has no solution, or several.
fn verdict_notice(session: &Session, keymap: &Keymap) -> Option<String> {
    if session.game.setters_solution().is_some() {
        return None;
    }
    if let Some(better_fit) = &session.better_fit {
        let preface = if session.are_rules_assumed {
            "The puzzle did not name its rules. "
        } else {
            ""
        };
        return Some(format!(
            "{preface}As {} this has no solution. {}. Press {} to use those rules.",
            session.game.rules().title(),
            better_fit.description,
            keymap.key_name(Action::OtherRules)
        ));
    }
    match session.verdict.as_ref()? {
        Verdict::Unsolvable => {
            let check_key = keymap.key_name(Action::Check);
            Some(format!(
                "This puzzle has no solution. Press {check_key} to see why."
            ))
        }
        Verdict::Multiple(..) => {
            Some("This puzzle has several solutions, and any of them wins.".to_owned())
        }
        Verdict::Unique(_) => None,
    }
}

impl Screen for Play {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        self.route_input(input, context)
    }

    fn update(&mut self, context: &mut Context) -> Next {
        self.collect_session_results(context);
        self.tell_of_unchecked_rule(context);
        self.show_notices(context);
        if let Some(flourish) = &self.flourish
            && flourish.is_over(context.now)
        {
            self.flourish = None;
        }
        if self.pointer.is_pending_digit_due(context.now) {
            self.finish_typing(context);
        }
        match self.assistant.take_report() {
            Some(Ok(report)) => self.show_report(report, context),
            Some(Err(stopped)) => self.show_message(Role::Bad, as_sentence(&stopped.to_string())),
            None => {}
        }
        if let Some(summary) = Job::take_result(&mut self.win_summary_job) {
            self.win_summary = Some(summary);
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        self.tell_of_drawings(context);
        self.draw_screen(canvas, context);
    }

    fn time_to_next_frame(&self) -> Option<Duration> {
        if self.flourish.is_some() {
            Some(Flourish::FRAME)
        } else if self.assistant.is_working() {
            Some(SPINNER_FRAME)
        } else {
            self.pointer.time_until_digit_is_due()
        }
    }
}
