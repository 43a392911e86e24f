//! The board's screen: turning input into moves.

mod advice;
mod panel;
mod view;

use std::time::Duration;

pub(in crate::tui) use view::draw_unstarted;

use self::advice::{Advice, Finding};
use super::editor::Editor;
use super::help::Help;
use super::new_game::NewGame;
use super::open::Open;
use super::replay::Replay;
use super::settings::SettingsScreen;
use super::share::Share;
use super::statistics::StatisticsScreen;
use super::{Making, Next, Order, Screen};
use crate::game::{Game, Move, Outcome};
use crate::generate::today;
use crate::limit::Stopped;
use crate::puzzle::Candidate;
use crate::solve::Verdict;
use crate::store::{Statistics, Switch};
use crate::tui::board::{Pointed, Pointer, Viewport};
use crate::tui::canvas::Canvas;
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::job::Job;
use crate::tui::keymap::Action;
use crate::tui::session::Session;
use crate::tui::theme::Role;
use crate::tui::widgets::Message;

/// What `y` would do.
#[derive(Clone, Copy)]
enum Question {
    Solve,
    Watch,
    Restart,
    Rewind(usize),
}

impl Question {
    fn label(self) -> &'static str {
        match self {
            Self::Solve => "yes, solve",
            Self::Watch => "yes, watch",
            Self::Restart => "yes, restart",
            Self::Rewind(_) => "yes, rewind",
        }
    }
}

pub(in crate::tui) struct Play {
    pub(in crate::tui) session: Session,
    pointer: Pointer,
    viewport: Viewport,
    is_pencilling: bool,
    is_paused: bool,
    message: Option<Message>,
    question: Option<Question>,
    advice: Option<Advice>,
    thinking: Option<Job<Result<Finding, Stopped>>>,
    /// For the win screen, which compares the time with earlier ones.
    counting: Option<Job<Statistics>>,
    statistics: Option<Statistics>,
}

impl Play {
    pub(in crate::tui) fn new(session: Session) -> Self {
        Self {
            session,
            pointer: Pointer::default(),
            viewport: Viewport::default(),
            is_pencilling: false,
            is_paused: false,
            message: None,
            question: None,
            advice: None,
            thinking: None,
            counting: None,
            statistics: None,
        }
    }

    pub(in crate::tui) fn is_under_way(&self) -> bool {
        !self.is_paused && self.session.game.outcome().is_none()
    }

    pub(in crate::tui) fn finish_typing(&mut self, context: &Context) {
        if let Some(entry) = self.pointer.give_up_waiting(self.session.cursor) {
            self.enter(entry, context);
        }
    }

    fn say(&mut self, role: Role, text: impl Into<String>) {
        self.message = Some(Message::new(role, text));
    }

    fn ask(&mut self, question: Question, text: &str) {
        self.question = Some(question);
        self.say(Role::Accent, format!("{text} (y/n)"));
    }

    /// A win is on record, so its board no longer changes.
    fn is_won(&self) -> bool {
        self.session.game.outcome() == Some(Outcome::Won)
    }

    /// Every change to the game goes through here, so it is saved before it is drawn.
    fn change(&mut self, context: &Context, change: impl FnOnce(&mut Game) -> bool) -> bool {
        let has_changed = !self.is_won() && change(&mut self.session.game);
        if has_changed {
            (self.advice, self.thinking) = (None, None);
            self.session.save();
            if self.is_won() {
                // The time on record must be final before it is compared with the others.
                self.session.tick(context.now, false);
                let store = context.store.clone();
                self.counting = context.job(move |_| Statistics::new(store.all_finished().0, today()));
            }
        }
        has_changed
    }

    fn play(&mut self, action: Move, context: &Context) -> bool {
        if action.cell().is_some_and(|cell| self.session.game.puzzle().get(cell).is_some()) && !self.is_won() {
            self.say(Role::Text, "That is a given, and cannot change.");
        }
        self.change(context, |game| game.play(action))
    }

    fn enter(&mut self, entry: Candidate, context: &Context) {
        let (game, is_on) = (&self.session.game, |switch| context.settings.is_on(switch));
        let is_open = game.puzzle().get(entry.cell).is_none() && !self.is_won();
        if self.is_pencilling {
            if is_open && game.grid().get(entry.cell).is_some() {
                return self.say(Role::Text, "Clear the cell before you pencil in it.");
            }
            self.play(if is_on(Switch::AutoMarks) { Move::Strike(entry) } else { Move::Mark(entry) }, context);
            return;
        }
        let clash = game.grid().clash_with(entry).filter(|_| is_open).map(|clash| clash.describe(game.rules()));
        let is_wrong = is_open && self.session.only_solution().is_some_and(|solution| !solution.has(entry));
        if (clash.is_some() || is_wrong) && !game.grid().has(entry) {
            self.session.game.score.mistakes = game.score.mistakes.saturating_add(1);
        }
        if let Some(clash) = clash.as_ref().filter(|_| is_on(Switch::Strict)) {
            self.session.save();
            return self.say(Role::Bad, format!("Refused: {clash}"));
        }
        self.play(Move::Enter(entry), context);
        match clash {
            Some(clash) => self.say(Role::Bad, clash),
            None if is_wrong && is_on(Switch::ShowMistakes) => {
                self.say(Role::Bad, format!("{} is a mistake here.", entry.value))
            }
            None => {}
        }
    }

    fn step_through_history(&mut self, step: fn(&mut Game) -> Option<&Move>, at_end: &str, context: &Context) {
        let mut place = None;
        if !self.change(context, |game| step(game).map(|action| place = action.cell()).is_some()) && !self.is_won() {
            self.say(Role::Text, at_end);
        }
        self.session.cursor = place.unwrap_or(self.session.cursor);
    }

    fn answer(&mut self, question: Question, context: &Context) -> Next {
        match question {
            Question::Solve => self.solve(context),
            Question::Watch => {
                self.change(context, |game| !std::mem::replace(&mut game.score.has_seen_solution, true));
                return Next::open(Replay::explained(self.session.game.puzzle().clone(), context));
            }
            Question::Restart if self.is_won() => {
                return Next::Switch(Box::new(context.begin(Game::new(self.session.game.puzzle().clone()))));
            }
            Question::Restart => _ = self.play(Move::Restart, context),
            Question::Rewind(moves) => {
                self.change(context, |game| {
                    game.rewind_to(moves);
                    true
                });
                self.say(
                    Role::Good,
                    format!("The board is right again. {} redoes the moves.", context.keymap.key(Action::Redo)),
                );
            }
        }
        Next::Stay
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Next {
        let (game, is_over) = (&self.session.game, self.session.game.is_solved());
        match action {
            Action::Clear => _ = self.play(Move::Clear(self.session.cursor), context),
            Action::Pencil => self.is_pencilling = !self.is_pencilling,
            Action::FillMarks => _ = self.play(Move::FillMarks, context),
            Action::Undo => self.step_through_history(Game::undo, "There is nothing to undo.", context),
            Action::Redo => self.step_through_history(Game::redo, "There is nothing to redo.", context),
            Action::Hint | Action::Check | Action::Solve | Action::Pause if is_over => {}
            Action::Hint => self.hint(context),
            Action::Check => self.check(context),
            Action::Solve => self.ask(Question::Solve, "Show the solution? The game will set no record."),
            Action::Watch if is_over => return self.answer(Question::Watch, context),
            Action::Watch => self.ask(Question::Watch, "Watch the solution explained? The game will set no record."),
            Action::Restart => self.ask(Question::Restart, "Start this puzzle again?"),
            Action::Pause => self.is_paused = true,
            Action::New => return Next::open(NewGame::new(game.rules(), context)),
            Action::Daily => return Next::open(Making::new(Order::daily(), context)),
            Action::Open => return Next::open(Open::new(self.session.id(), context)),
            Action::Edit => return Next::open(Editor::new(game.rules(), context)),
            Action::Share => return Next::open(Share::new(game.puzzle().clone(), context)),
            Action::Replay if game.moves_made() == 0 => self.say(Role::Text, "There are no moves to replay yet."),
            Action::Replay => return Next::open(Replay::of(game.clone(), context)),
            Action::Statistics => return Next::open(StatisticsScreen::new(context)),
            Action::Settings => return Next::open(SettingsScreen::default()),
            Action::Help => return Next::open(Help::new(game.rules(), self.technique())),
            Action::Up
            | Action::Down
            | Action::Left
            | Action::Right
            | Action::NextEmpty
            | Action::GoTo
            | Action::Quit => {}
        }
        Next::Stay
    }
}

impl Screen for Play {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        let action = context.keymap.action(input);
        if self.is_paused {
            let is_click = matches!(input, Input::Cell(_));
            self.is_paused = !(action == Some(Action::Pause) || input.is_escape() || input.is_enter() || is_click);
            return if action == Some(Action::Help) { self.act(Action::Help, context) } else { Next::Stay };
        }
        if self.message.as_mut().is_some_and(|message| message.take(input)) {
            return Next::Stay;
        }
        self.message = None;
        match self.question.take() {
            Some(question) if input.is('y') || input.is('Y') => return self.answer(question, context),
            Some(_) if input.is('n') || input.is('N') => return Next::Stay,
            _ => {}
        }
        if self.pointer.is_ended_by(input) {
            self.finish_typing(context);
        }
        match self.pointer.take(input, &mut self.session.cursor, self.session.game.grid(), context) {
            Pointed::Used => {}
            Pointed::Value(value) => self.enter(self.session.cursor.with(value), context),
            Pointed::Refused(reason) => self.say(Role::Bad, reason),
            Pointed::Unused => match (action, input) {
                (Some(action), _) => return self.act(action, context),
                (None, Input::Paste(_)) => self.say(
                    Role::Text,
                    format!("To play a pasted puzzle, press {} first.", context.keymap.key(Action::Edit)),
                ),
                (None, _) if input.is_escape() => (self.advice, self.thinking) = (None, None),
                (None, _) => {}
            },
        }
        Next::Stay
    }

    fn update(&mut self, context: &mut Context) -> Next {
        if self.session.take_analysis() {
            context.notices.extend(match self.session.verdict {
                Some(Verdict::Unsolvable) => {
                    Some(format!("This puzzle has no solution: {} shows why.", context.keymap.key(Action::Check)))
                }
                Some(Verdict::Multiple(..)) => {
                    Some("This puzzle has several solutions, and any of them wins.".to_owned())
                }
                _ => None,
            });
        }
        if let Some(Some(earlier)) = Job::finished(&mut self.session.recalling)
            && self.session.game.moves().is_empty()
        {
            context.notices.push(format!(
                "You played this puzzle on {}: {}. This is a new game of it.",
                earlier.day(),
                earlier.result()
            ));
        }
        if self.message.is_none() && !context.notices.is_empty() {
            context.notices.dedup();
            self.say(Role::Accent, std::mem::take(&mut context.notices).join("\n"));
        }
        if self.pointer.is_overdue(context.now) {
            self.finish_typing(context);
        }
        if let Some(Ok(finding)) = Job::finished(&mut self.thinking) {
            self.present(finding, context);
        }
        self.statistics = Job::finished(&mut self.counting).or(self.statistics.take());
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        self.show(canvas, context);
    }

    fn sleep(&self) -> Option<Duration> {
        self.thinking.as_ref().map(|_| Job::<()>::FRAME).or(self.pointer.sleep())
    }
}
