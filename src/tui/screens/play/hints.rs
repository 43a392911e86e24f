//! Asking for a hint, the list of patterns, a check or the solution, and stepping through the
//! advice on the board.

use std::time::Instant;

use super::Play;
use super::assistant::{Advice, Assistant, Report, page_message};
use crate::game::{Game, Lesson, Move, Review, all_patterns, next_hint, review};
use crate::limit::{Limit, Stopped};
use crate::logic::Technique;
use crate::solve::{Engine, Verdict, check, find_conflict, solve};
use crate::tui::context::Context;
use crate::tui::input::Input;

impl Play {
    /// The hint key takes the advice on the board one stage further, or else asks for a new hint.
    pub(super) fn advance_hint(&mut self, context: &Context) {
        match self.assistant.take_advice() {
            Some(Advice::WhereToLook { lesson, .. }) => self.explain(lesson),
            Some(Advice::Explanation { mut lesson, .. }) if lesson.page < lesson.last_page() => {
                lesson.turn_pages(1);
                self.assistant.advise(Advice::explanation_of(lesson));
            }
            Some(Advice::Explanation { lesson, .. }) => self.play(lesson.to_move(), context),
            Some(Advice::SettersValue { entry, .. }) => {
                let place = Some(entry);
                let eliminate = Vec::new();
                self.play(Move::Hint { place, eliminate }, context);
            }
            Some(Advice::Mistake { correction, .. }) => self.play(correction, context),
            Some(Advice::PatternList { .. } | Advice::Faults(_)) | None => {
                if !self.assistant.is_working() {
                    self.request_hint(context);
                }
            }
        }
    }

    fn request_hint(&mut self, context: &Context) {
        let mark_mode = context.mark_mode();
        self.start_thinking(context, move |game, verdict, limit| {
            next_hint(game, verdict, mark_mode, limit).map(Report::Hint)
        });
    }

    pub(super) fn request_patterns(&mut self, context: &Context) {
        let mark_mode = context.mark_mode();
        self.start_thinking(context, move |game, verdict, limit| {
            all_patterns(game, verdict, mark_mode, limit).map(Report::Patterns)
        });
    }

    pub(super) fn request_check(&mut self, context: &Context) {
        self.start_thinking(context, |game, verdict, limit| {
            review(game, verdict, limit).map(Report::Review)
        });
    }

    /// Starts work that needs the verdict on the puzzle. If the session has none yet, the job finds
    /// it first.
    fn start_thinking(
        &mut self,
        context: &Context,
        work: impl FnOnce(&Game, &Verdict, &Limit) -> Result<Report, Stopped> + Send + 'static,
    ) {
        let game = self.session.game.clone();
        let known_verdict = self.session.verdict.clone();
        let job = context.start_job(move |limit| {
            let verdict = match known_verdict {
                Some(verdict) => verdict,
                None => check(game.puzzle(), Engine::Varisat, limit)?,
            };
            work(&game, &verdict, limit)
        });
        self.assistant = Assistant::Thinking(job);
    }

    pub(super) fn request_solution(&mut self, context: &Context) {
        let game = self.session.game.clone();
        let job = context.start_job(move |limit| solve_game(&game, limit));
        let advice = self.assistant.take_advice();
        self.assistant = Assistant::Solving { job, advice };
    }

    /// The technique of the step that is being explained, if one is.
    pub(super) fn explained_technique(&self) -> Option<Technique> {
        match self.assistant.advice()? {
            Advice::Explanation { lesson, .. } => Some(lesson.step.technique),
            _ => None,
        }
    }

    /// Returns whether the input was used to walk along a chain or through the list of patterns.
    pub(super) fn try_browse_advice(&mut self, input: &Input) -> bool {
        match self.assistant.advice_mut() {
            Some(Advice::Explanation { lesson, message }) if lesson.is_chain() => {
                let Some(pages) = input.horizontal_step() else {
                    return false;
                };
                lesson.turn_pages(pages);
                *message = page_message(lesson);
                true
            }
            Some(Advice::PatternList { lessons, menu }) if is_for_a_menu(input) => {
                let is_confirmed = menu.handle_input(input, lessons.len());
                if is_confirmed {
                    let mut lesson = Box::new(lessons.swap_remove(menu.chosen));
                    lesson.page = 0;
                    self.explain(lesson);
                }
                true
            }
            _ => false,
        }
    }

    /// Explains a step, with the cursor on the cell that it changes.
    fn explain(&mut self, lesson: Box<Lesson>) {
        if let Some(cell) = lesson.to_move().cell() {
            self.session.cursor = cell;
        }
        self.assistant.advise(Advice::explanation_of(lesson));
    }
}

fn is_for_a_menu(input: &Input) -> bool {
    input.vertical_step(1).is_some() || input.is_enter() || matches!(input, Input::Item(_))
}

/// Solves the puzzle from its givens, so that the time is the puzzle's. If there is a choice, the
/// entries stay.
fn solve_game(game: &Game, limit: &Limit) -> Result<Report, Stopped> {
    if let Some(solution) = game.setters_solution() {
        return Ok(Report::SettersSolution(solution.clone()));
    }
    let started = Instant::now();
    let Some(mut grid) = solve(game.puzzle(), Engine::Varisat, limit)? else {
        let conflict = find_conflict(game.puzzle(), limit);
        return Ok(Report::Review(Review::Unsolvable(conflict)));
    };
    let solving_time = started.elapsed();

    if !grid.solves(game.grid())
        && let Some(with_entries) = solve(game.grid(), Engine::Varisat, limit)?
    {
        grid = with_entries;
    }
    Ok(Report::Solution { grid, solving_time })
}
