//! The board's screen: turning input into moves.

mod advice;
mod flourish;
mod legend;
mod panel;
mod tools;
mod view;

use std::time::Duration;

pub(in crate::tui) use view::draw_unstarted;

use self::advice::{Advice, Finding};
use self::flourish::Flourish;
use self::tools::Awaited;
use super::editor::Editor;
use super::help::Help;
use super::learn::Learn;
use super::new_game::NewGame;
use super::open::Open;
use super::replay::Replay;
use super::settings::SettingsScreen;
use super::share::Share;
use super::statistics::StatisticsScreen;
use super::{Making, Next, Order, Screen};
use crate::format::{Reader, Wanted};
use crate::game::{Game, Move, Outcome, Slip};
use crate::generate::today;
use crate::limit::Stopped;
use crate::logic::{Technique, explain};
use crate::puzzle::{Candidate, Value};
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
    counting: Option<Job<(Statistics, Vec<Technique>)>>,
    /// With the techniques that the puzzle takes.
    statistics: Option<(Statistics, Vec<Technique>)>,
    awaited: Option<Awaited>,
    focused: Option<Value>,
    shows_tools: bool,
    is_zoomed: bool,
    flourish: Option<Flourish>,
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
            awaited: None,
            focused: None,
            shows_tools: false,
            is_zoomed: false,
            flourish: None,
        }
    }

    pub(in crate::tui) fn is_under_way(&self) -> bool {
        !self.is_paused && self.session.game.outcome().is_none()
    }

    pub(in crate::tui) fn finish_typing(&mut self, context: &Context) {
        if let Some(entry) = self.pointer.give_up_waiting(self.session.cursor) {
            self.take_value(entry.value, context);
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
                let (store, puzzle) = (context.store.clone(), self.session.game.puzzle().clone());
                self.counting = context.job(move |limit| {
                    let way = explain(&puzzle, &limit.within(Some(Duration::from_secs(1))));
                    let mut techniques: Vec<Technique> = way
                        .iter()
                        .flat_map(|way| way.steps())
                        .map(|step| step.technique)
                        .collect();
                    techniques.sort_unstable();
                    techniques.dedup();
                    (Statistics::new(store.all_finished().0, today()), techniques)
                });
            }
        }
        has_changed
    }

    fn play(&mut self, action: Move, context: &Context) -> bool {
        let is_on_one_cell = !matches!(action, Move::Several(_) | Move::PaintCell(..));
        if is_on_one_cell
            && action
                .cell()
                .is_some_and(|cell| self.session.game.puzzle().get(cell).is_some())
            && !self.is_won()
        {
            self.say(Role::Text, "That is a given, and cannot change.");
        }
        let placed = action
            .cell()
            .filter(|_| matches!(action, Move::Enter(_) | Move::Hint { place: Some(_), .. }));
        let has_changed = self.change(context, |game| game.play(action));
        if let Some(cell) = placed.filter(|_| {
            has_changed && context.settings.is_on(Switch::Flourish) && context.theme.has_tints()
        }) {
            self.flourish =
                Flourish::after(&self.session.game, cell, context.now).or(self.flourish.take());
        }
        has_changed
    }

    fn enter(&mut self, entry: Candidate, context: &Context) {
        let (solution, is_on) = (self.session.only_solution().cloned(), |switch| {
            context.settings.is_on(switch)
        });
        let slip = self.session.game.score_entry(entry, solution.as_ref());
        let text = match slip {
            Some(Slip::Clash(clash)) => Some(clash.describe(self.session.game.rulebook())),
            Some(Slip::NotTheSolution) if is_on(Switch::ShowMistakes) => {
                Some(format!("{} is a mistake here.", entry.value))
            }
            _ => None,
        };
        if matches!(slip, Some(Slip::Clash(_))) && is_on(Switch::Strict) {
            self.session.save();
            return self.say(Role::Bad, format!("Refused: {}", text.unwrap_or_default()));
        }
        self.play(Move::Enter(entry), context);
        text.into_iter().for_each(|text| self.say(Role::Bad, text));
    }

    /// The first puzzle of the text becomes the game, and the one that was there stays under Open.
    fn paste(&mut self, text: &str, context: &mut Context) -> Next {
        let mut reader = Reader::new(text.as_bytes(), Wanted::default());
        let first = reader.next();
        let damage = first.as_ref().and_then(|first| first.as_ref().err());
        let skipped = damage
            .map(|fault| format!("Skipped what could not be read: {fault}. "))
            .unwrap_or_default();
        let first = first.map(|first| first.or_else(|fault| reader.flatten().next().ok_or(fault)));
        match first.map(|entry| entry.map(|entry| entry.settled())) {
            Some(Ok(reading))
                if reading.position.puzzle == *self.session.game.puzzle()
                    && !reading.position.is_started()
                    && !self.is_won() =>
            {
                self.say(
                    Role::Text,
                    format!("{skipped}That is the puzzle on the board."),
                );
            }
            Some(Ok(reading)) => {
                let [hint, open] =
                    [Action::Hint, Action::Open].map(|action| context.keymap.key(action));
                let advice = format!("{hint} gives the next step; the last game is under {open}");
                context.notices.push(format!("{skipped}Pasted. {advice}."));
                return Next::Switch(Box::new(context.open(reading)));
            }
            Some(Err(error)) => {
                self.say(Role::Bad, format!("Cannot read what was pasted: {error}."))
            }
            None => {}
        }
        Next::Stay
    }

    fn step_through_history(
        &mut self,
        step: fn(&mut Game) -> Option<&Move>,
        at_end: &str,
        context: &Context,
    ) {
        let mut place = None;
        if !self.change(context, |game| {
            step(game).map(|action| place = action.cell()).is_some()
        }) && !self.is_won()
        {
            self.say(Role::Text, at_end);
        }
        self.session.cursor = place.unwrap_or(self.session.cursor);
    }

    fn answer(&mut self, question: Question, context: &Context) -> Next {
        match question {
            Question::Solve => self.solve(context),
            Question::Watch => {
                self.change(context, |game| {
                    !std::mem::replace(&mut game.score.has_seen_solution, true)
                });
                return Next::open(Replay::explained(
                    self.session.game.puzzle().clone(),
                    context,
                ));
            }
            Question::Restart if self.is_won() => {
                return Next::Switch(Box::new(
                    context.begin(Game::new(self.session.game.puzzle().clone())),
                ));
            }
            Question::Restart => _ = self.play(Move::Restart, context),
            Question::Rewind(moves) => {
                self.change(context, |game| {
                    game.rewind_to(moves);
                    true
                });
                self.say(
                    Role::Good,
                    format!(
                        "The board is right again. {} redoes the moves.",
                        context.keymap.key(Action::Redo)
                    ),
                );
            }
        }
        Next::Stay
    }

    fn act(&mut self, action: Action, context: &mut Context) -> Next {
        let (game, is_over) = (&self.session.game, self.session.game.is_solved());
        match action {
            Action::Clear => self.on_selection(context, |cell| Some(Move::Clear(cell))),
            Action::Learn => return Next::open(Learn::new(self.technique(), context)),
            Action::Help if let Some(technique) = self.technique() => {
                return Next::open(Learn::new(Some(technique), context));
            }
            Action::Patterns if !is_over => self.list_patterns(context),
            Action::OtherRules => match self.session.better_fit.as_ref() {
                Some((other, _)) => {
                    return Next::Begin(Box::new(Game::from_position(
                        &game.position(false).on(other.clone()),
                    )));
                }
                None => self.say(Role::Text, "No other rules fit this puzzle better."),
            },
            Action::Pencil => self.is_pencilling = !self.is_pencilling,
            Action::FillMarks => _ = self.play(Move::FillMarks, context),
            Action::Undo => {
                self.step_through_history(Game::undo, "There is nothing to undo.", context)
            }
            Action::Redo => {
                self.step_through_history(Game::redo, "There is nothing to redo.", context)
            }
            Action::Hint | Action::Check | Action::Solve | Action::Pause if is_over => {}
            Action::Hint => self.hint(context),
            Action::Check => self.check(context),
            Action::Solve => self.ask(
                Question::Solve,
                "Show the solution? The game will set no record.",
            ),
            Action::Watch if is_over => return self.answer(Question::Watch, context),
            Action::Watch => self.ask(
                Question::Watch,
                "Watch the solution explained? The game will set no record.",
            ),
            Action::Restart => self.ask(Question::Restart, "Start this puzzle again?"),
            Action::Pause => self.is_paused = true,
            Action::New => return Next::open(NewGame::new(game.rules(), context)),
            Action::Daily => return Next::open(Making::new(Order::daily(), context)),
            Action::Open => return Next::open(Open::new(self.session.id(), context)),
            Action::Edit => return Next::open(Editor::new(game.rules(), context)),
            Action::Share => {
                return Next::open(Share::new(
                    game.position(context.settings.is_on(Switch::AutoMarks)),
                    context,
                ));
            }
            Action::Replay if game.moves_made() == 0 => {
                self.say(Role::Text, "There are no moves to replay yet.")
            }
            Action::Replay => return Next::open(Replay::of(game.clone(), context)),
            Action::Statistics => return Next::open(StatisticsScreen::new(context)),
            Action::Settings => return Next::open(SettingsScreen::default()),
            Action::Help => return Next::open(Help::new(game.puzzle())),
            _ => self.use_tool(action, context),
        }
        Next::Stay
    }
}

impl Screen for Play {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        let action = context.keymap.action(input);
        if self.is_paused {
            let is_click = matches!(input, Input::Cell(_));
            self.is_paused = !(action == Some(Action::Pause)
                || input.is_escape()
                || input.is_enter()
                || is_click);
            return if action == Some(Action::Help) {
                self.act(Action::Help, context)
            } else {
                Next::Stay
            };
        }
        if self
            .message
            .as_mut()
            .is_some_and(|message| message.take(input))
        {
            return Next::Stay;
        }
        self.message = None;
        match self.question.take() {
            Some(question) if input.is('y') || input.is('Y') => {
                return self.answer(question, context);
            }
            Some(_) if input.is('n') || input.is('N') => return Next::Stay,
            _ => {}
        }
        if self.take_colour(input, context) || self.take_for_advice(input) {
            return Next::Stay;
        }
        if self.pointer.is_ended_by(input) {
            self.finish_typing(context);
        }
        match self.pointer.take(
            input,
            &mut self.session.cursor,
            self.session.game.grid(),
            context,
        ) {
            Pointed::Used => {
                let is_on_an_empty_cell = matches!(input, Input::Cell(_))
                    && self.session.game.grid().get(self.session.cursor).is_none();
                if let Some(value) = self
                    .focused
                    .filter(|_| is_on_an_empty_cell && !self.pointer.is_selecting)
                {
                    self.take_value(value, context);
                }
            }
            Pointed::Value(value) => self.take_value(value, context),
            Pointed::Refused(reason) => self.say(Role::Bad, reason),
            Pointed::Unused => match (self.awaited.take(), action, input) {
                (_, Some(action), _) => return self.act(action, context),
                (.., Input::Paste(text)) => return self.paste(text, context),
                (.., &Input::Mark(mark))
                    if mark.cell.index() < self.session.game.rules().cell_count() =>
                {
                    _ = self.play(Self::toggle(mark, context), context)
                }
                (.., &Input::Focus(value)) => {
                    self.focused = Some(value).filter(|_| self.focused != Some(value))
                }
                _ if let Some(value) = self.focused.filter(|_| input.is_enter()) => {
                    self.take_value(value, context)
                }
                (None, ..) if input.is_escape() => {
                    self.pointer.unselect();
                    (self.advice, self.thinking, self.focused, self.shows_tools) =
                        (None, None, None, false);
                }
                _ => {}
            },
        }
        Next::Stay
    }

    fn update(&mut self, context: &mut Context) -> Next {
        if self.session.take_analysis() {
            let assumed = if self.session.are_rules_assumed {
                "No rules were named. "
            } else {
                ""
            };
            let (title, other_key) = (
                self.session.game.rules().title(),
                context.keymap.key(Action::OtherRules),
            );
            context.notices.extend(match self.session.verdict {
                _ if let Some((_, fit)) = &self.session.better_fit => Some(format!(
                    "{assumed}As {title} this has no solution. {fit}: {other_key} plays it so."
                )),
                Some(Verdict::Unsolvable) => Some(format!(
                    "This puzzle has no solution: {} shows why.",
                    context.keymap.key(Action::Check)
                )),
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
        self.flourish
            .take_if(|flourish| flourish.glow(context.now).is_none());
        if (self.message.is_none() || self.session.better_fit.is_some())
            && !context.notices.is_empty()
        {
            context.notices.dedup();
            self.say(
                Role::Accent,
                std::mem::take(&mut context.notices).join("\n"),
            );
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
        self.flourish
            .as_ref()
            .map(|_| Flourish::FRAME)
            .or(self.thinking.as_ref().map(|_| Job::<()>::FRAME))
            .or(self.pointer.sleep())
    }
}
