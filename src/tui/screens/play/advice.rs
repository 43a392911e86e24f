//! Hints in stages, the check and the solver, each worked out in the background.

use std::time::{Duration, Instant};

use super::{Play, Question};
use crate::game::{Game, Hint, Lesson, Move, Review, Trouble, hint, patterns, review};
use crate::limit::{Limit, Stopped};
use crate::logic::Technique;
use crate::puzzle::{Cell, Grid};
use crate::solve::{Conflict, Engine, Verdict, check, conflict, solve};
use crate::store::Switch;
use crate::text::{and_list, counted, milliseconds};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::keymap::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, Message};

/// What a job comes back with.
pub(super) enum Finding {
    Hint(Hint),
    Patterns(Hint),
    Review(Review),
    Solution(Grid, Duration),
}

/// What stays marked on the board until it changes or Esc is pressed.
pub(super) enum Advice {
    /// A hint's first stage.
    Look(Box<Lesson>, Message),
    /// Its second. The third is the move.
    Learn(Box<Lesson>, Message),
    /// Every pattern on the board, to choose one from.
    List(Vec<Lesson>, Menu),
    /// With the move that mends it.
    Mistake(Move, Message),
    Faults(Vec<Cell>),
}

/// The step's own first house, or else the box in which something happens.
pub(super) fn where_to_look(lesson: &Lesson) -> (&str, &[Cell]) {
    let rules = lesson.rules();
    let own = lesson
        .step
        .houses()
        .first()
        .map(|&house| &rules.houses()[house]);
    let around = || {
        rules
            .houses_of(lesson.as_move().cell()?)
            .max_by_key(|house| house.kind.is_block())
    };
    let house = own.or_else(around).unwrap_or(&rules.houses()[0]);
    (&house.name, &house.cells)
}

impl Advice {
    fn learning(lesson: Box<Lesson>) -> Self {
        let message = Message::new(Role::Text, lesson.told());
        Self::Learn(lesson, message)
    }
}

impl Play {
    /// Whether the input walked a chain or the list of patterns.
    pub(super) fn take_for_advice(&mut self, input: &Input) -> bool {
        match &mut self.advice {
            Some(Advice::Learn(lesson, message))
                if !lesson.step.legs.is_empty() && input.sideways().is_some() =>
            {
                lesson.turn(input.sideways().unwrap_or(0));
                *message = Message::new(Role::Text, lesson.told());
            }
            Some(Advice::List(lessons, menu))
                if input.downwards(1).is_some()
                    || input.is_enter()
                    || matches!(input, Input::Item(_)) =>
            {
                if menu.take(input, lessons.len()) {
                    let mut lesson = Box::new(lessons.swap_remove(menu.chosen));
                    lesson.page = 0;
                    self.session.cursor = lesson.as_move().cell().unwrap_or(self.session.cursor);
                    self.advice = Some(Advice::learning(lesson));
                }
            }
            _ => return false,
        }
        true
    }

    pub(super) fn list_patterns(&mut self, context: &Context) {
        let automatic = context.settings.is_on(Switch::AutoMarks);
        self.think(context, move |game, verdict, limit| {
            patterns(game, verdict, automatic, limit).map(Finding::Patterns)
        });
    }
    pub(super) fn technique(&self) -> Option<Technique> {
        if let Some(Advice::Learn(lesson, _)) = &self.advice {
            Some(lesson.step.technique)
        } else {
            None
        }
    }

    fn think(
        &mut self,
        context: &Context,
        think: impl FnOnce(&Game, &Verdict, &Limit) -> Result<Finding, Stopped> + Send + 'static,
    ) {
        let (game, verdict) = (self.session.game.clone(), self.session.verdict.clone());
        self.advice = None;
        self.thinking = context.job(move |limit| {
            think(
                &game,
                &verdict.map_or_else(|| check(game.puzzle(), Engine::Varisat, limit), Ok)?,
                limit,
            )
        });
    }

    pub(super) fn hint(&mut self, context: &Context) {
        match self.advice.take() {
            Some(Advice::Look(lesson, _)) => {
                self.session.cursor = lesson.as_move().cell().unwrap_or(self.session.cursor);
                self.advice = Some(Advice::learning(lesson));
            }
            Some(Advice::Learn(mut lesson, _)) if lesson.leg().is_some() => {
                lesson.turn(1);
                self.advice = Some(Advice::learning(lesson));
            }
            Some(Advice::Learn(lesson, _)) => _ = self.play(lesson.as_move(), context),
            Some(Advice::Mistake(mend, _)) => _ = self.play(mend, context),
            _ if self.thinking.is_some() => {}
            _ => {
                let automatic = context.settings.is_on(Switch::AutoMarks);
                self.think(context, move |game, verdict, limit| {
                    hint(game, verdict, automatic, limit).map(Finding::Hint)
                });
            }
        }
    }

    pub(super) fn check(&mut self, context: &Context) {
        self.think(context, |game, verdict, limit| {
            review(game, verdict, limit).map(Finding::Review)
        });
    }

    /// From the givens, so that the time is the puzzle's. Where there is a choice, the player's entries stay.
    pub(super) fn solve(&mut self, context: &Context) {
        let game = self.session.game.clone();
        self.thinking = context.job(move |limit| {
            let started = Instant::now();
            let Some(solution) = solve(game.puzzle(), Engine::Varisat, limit)? else {
                return Ok(Finding::Review(Review::Hopeless(conflict(
                    game.puzzle(),
                    limit,
                ))));
            };
            let time = started.elapsed();
            let own = if solution.solves(game.grid()) {
                None
            } else {
                solve(game.grid(), Engine::Varisat, limit)?
            };
            Ok(Finding::Solution(own.unwrap_or(solution), time))
        });
    }

    pub(super) fn present(&mut self, finding: Finding, context: &Context) {
        let (rules, hint_key) = (self.session.game.rules(), context.keymap.key(Action::Hint));
        if let Finding::Hint(hint) | Finding::Patterns(hint) = &finding
            && !matches!(hint, Hint::Hopeless(_) | Hint::NothingForced)
        {
            let technique = if let Hint::Lessons { lessons, .. } = hint {
                Some(lessons[0].step.technique)
            } else {
                None
            };
            self.change(context, |game| {
                game.score_hint(technique);
                true
            });
        }
        (self.message, self.question) = (None, None);
        match finding {
            Finding::Patterns(Hint::Lessons { mut lessons, .. }) => {
                lessons
                    .iter_mut()
                    .for_each(|lesson| lesson.page = lesson.step.legs.len());
                self.advice = Some(Advice::List(lessons, Menu::default()));
            }
            Finding::Patterns(other) => {
                self.show_finding(Finding::Hint(other), rules, &hint_key, context)
            }
            other => self.show_finding(other, rules, &hint_key, context),
        }
    }

    fn show_finding(
        &mut self,
        finding: Finding,
        rules: crate::puzzle::Rules,
        hint_key: &str,
        context: &Context,
    ) {
        match finding {
            Finding::Patterns(_) => {}
            Finding::Hint(Hint::LostCandidate(lost)) => {
                let text = format!(
                    "{} has lost a candidate that it needs. {hint_key} again puts it back.",
                    rules.name_of(lost.cell)
                );
                (self.session.cursor, self.advice) = (
                    lost.cell,
                    Some(Advice::Mistake(
                        Move::Restore(lost),
                        Message::new(Role::Bad, text),
                    )),
                );
            }
            Finding::Hint(Hint::Lessons {
                mut lessons,
                is_unique,
            }) => {
                let lesson = Box::new(lessons.swap_remove(0));
                let (house, cells) = where_to_look(&lesson);
                let several = if is_unique {
                    ""
                } else {
                    "There are several solutions, but something is forced. "
                };
                if rules.cell_count() > 81 && !cells.contains(&self.session.cursor) {
                    // The board may have to scroll there.
                    self.session.cursor = cells[cells.len() / 2];
                }
                let message = Message::new(
                    Role::Text,
                    format!("{several}Look at {house}. {hint_key} again tells more."),
                );
                self.advice = Some(Advice::Look(lesson, message));
            }
            Finding::Hint(Hint::Mistake(Trouble { clash, faults, .. })) => {
                let fault = clash.map_or(faults[0], |clash| clash.at);
                let reason = clash.map_or("it leaves no way to finish".to_owned(), |clash| {
                    clash.describe(self.session.game.rulebook())
                });
                let text = format!(
                    "The {} at {} is a mistake: {reason}. {hint_key} again clears it.",
                    fault.value,
                    rules.name_of(fault.cell)
                );
                (self.session.cursor, self.advice) = (
                    fault.cell,
                    Some(Advice::Mistake(
                        Move::Clear(fault.cell),
                        Message::new(Role::Bad, text),
                    )),
                );
            }
            Finding::Hint(Hint::NothingForced) => self.say(
                Role::Text,
                "There are several solutions, and no cell is forced. Choose freely.",
            ),
            Finding::Hint(Hint::Hopeless(Conflict { cells, text }))
            | Finding::Review(Review::Hopeless(Conflict { cells, text })) => {
                self.advice = Some(Advice::Faults(cells));
                self.say(Role::Bad, format!("This puzzle has no solution: {text}."));
            }
            Finding::Review(Review::Right { .. }) => {
                self.say(
                    Role::Good,
                    format!(
                        "Right so far, with {} to go.",
                        counted(self.session.game.grid().empty_cells().count(), "cell")
                    ),
                );
            }
            Finding::Review(Review::Wrong(trouble)) => self.offer_rewind(&trouble),
            Finding::Solution(solution, time) => {
                self.play(Move::Reveal(solution), context);
                self.say(
                    Role::Good,
                    format!(
                        "Solved with SAT in {:.1} ms. {} takes it back.",
                        milliseconds(time),
                        context.keymap.key(Action::Undo)
                    ),
                );
            }
        }
    }

    fn offer_rewind(
        &mut self,
        Trouble {
            clash,
            faults,
            last_sound_move,
        }: &Trouble,
    ) {
        const MOST_NAMED: usize = 3;
        let (game, rules) = (&self.session.game, self.session.game.rules());
        let named = match faults.len() {
            ..=MOST_NAMED => and_list(faults.iter().map(|fault| rules.name_of(fault.cell))),
            count => format!("the {count} marked entries"),
        };
        let finding = match clash {
            Some(clash) => format!(
                "The board breaks a rule: {}.",
                clash.describe_both(game.rulebook())
            ),
            None => format!("The board breaks no rule yet but cannot be completed: see {named}."),
        };
        let moves = counted(game.moves_made() - last_sound_move, "move");
        self.advice = Some(Advice::Faults(
            faults.iter().map(|fault| fault.cell).collect(),
        ));
        self.ask(
            Question::Rewind(*last_sound_move),
            &format!("{finding} Rewind {moves}, to before the first mistake?"),
        );
    }
}
