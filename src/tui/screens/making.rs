//! The wait while a puzzle is generated, with the best so far on offer.

use std::sync::Arc;
use std::time::Duration;

use super::{Next, Screen};
use crate::game::Game;
use crate::generate::{
    Drill, GenerateError, Generated, Progress, Request, generate, generate_watched, is_proved,
    today,
};
use crate::limit::Limit;
use crate::logic::Difficulty;
use crate::puzzle::Rules;
use crate::random::fresh_seed;
use crate::solve::Engine;
use crate::text::{capitalised, counted};
use crate::tui::canvas::{Canvas, below};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::job::Job;
use crate::tui::theme::Role;
use crate::tui::widgets::dialog;

/// A puzzle to make and play.
pub(crate) struct Order {
    pub(crate) request: Request,
    pub(crate) index: u64,

    pub(crate) timeout: Option<Duration>,
}

impl Order {
    pub(super) fn of(request: Request) -> Self {
        Self {
            request,
            index: 0,
            timeout: None,
        }
    }

    pub(super) fn daily() -> Self {
        Self::of(Request::new(Rules::percent(), 0).on_day(today()))
    }

    /// Only the puzzle that everyone gets counts for the streak.
    fn shared_day(&self) -> Option<jiff::civil::Date> {
        self.request
            .day
            .filter(|_| self.index == 0 && self.request.is_the_daily())
    }
}

/// A medium Percent puzzle, which takes a few milliseconds.
pub(in crate::tui) fn first_game() -> Game {
    let made = generate(
        &Request::new(Rules::percent(), fresh_seed()),
        0,
        &Limit::none(),
    )
    .expect("nothing limits or refuses this request");
    let mut game = Game::new(made.puzzle);
    game.level = Some(Difficulty::Medium);
    game
}

pub(in crate::tui) struct Making {
    order: Order,
    progress: Arc<Progress>,
    job: Option<Job<Result<Generated, GenerateError>>>,
    failure: String,
}

impl Making {
    pub(in crate::tui) fn new(order: Order, context: &Context) -> Self {
        let progress: Arc<Progress> = Arc::default();
        let (watched, request, index, timeout) = (
            Arc::clone(&progress),
            order.request.clone(),
            order.index,
            order.timeout,
        );
        let job = context
            .job(move |limit| generate_watched(&request, index, &limit.within(timeout), &watched));
        Self {
            order,
            progress,
            job,
            failure: String::new(),
        }
    }
}

impl Screen for Making {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        if let Some(closest) = self.progress.closest().filter(|_| input.is_enter()) {
            let request = &mut self.order.request;
            (request.day, request.technique, request.difficulty) = (None, None, closest.difficulty);
            self.job =
                context.job(
                    move |limit| match is_proved(&closest.made, Engine::Varisat, limit) {
                        Ok(true) => Ok(closest.made),
                        _ => Err(GenerateError::Impossible(
                            "varisat could not prove that puzzle".to_owned(),
                        )),
                    },
                );
        }
        Next::close_on_escape(input)
    }

    fn update(&mut self, context: &mut Context) -> Next {
        match Job::finished(&mut self.job) {
            Some(Ok(made)) => {
                let request = &self.order.request;
                context.notices.extend(
                    self.progress
                        .concession()
                        .map(|text| format!("{}.", capitalised(text))),
                );
                context.notices.extend(
                    request
                        .technique
                        .map(|technique| format!("The next step is: {}.", technique.name())),
                );
                let at_the_step = request.technique.and_then(|technique| {
                    Drill::on_the_path(&made.puzzle, technique, &Limit::none()).ok()?
                });
                let mut game = at_the_step.map_or_else(
                    || Game::new(made.puzzle),
                    |drill| Game::from_position(&drill.position),
                );
                (game.daily, game.level) = (self.order.shared_day(), self.order.request.difficulty);
                return Next::Begin(Box::new(game));
            }
            Some(Err(error)) => self.failure = format!("{}.", capitalised(&error.to_string())),
            None => {}
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let (closest, request) = (self.progress.closest(), &self.order.request);
        let keys: &[(&str, &str)] = if closest.is_some() {
            &[("Enter", "take the best so far"), ("Esc", "stop")]
        } else {
            &[("Esc", "stop")]
        };
        let area = dialog(canvas, "Making a puzzle", (46, 5), keys);
        let wishes = [
            Some(request.rules.title()),
            request.difficulty.map(|level| level.to_string()),
            request.clues.map(|clues| counted(clues, "clue")),
        ];
        canvas.stress(
            area,
            &wishes.into_iter().flatten().collect::<Vec<_>>().join(", "),
            Role::Text,
        );
        let rest = match &self.job {
            Some(job) => canvas.paragraph(below(area, 2), &job.progress("Searching"), Role::Text),
            None => canvas.paragraph(below(area, 2), &self.failure, Role::Bad),
        };
        if let Some(closest) = closest {
            canvas.say(
                rest,
                &format!("Best so far: {}", closest.describe()),
                Role::Good,
            );
        }
    }

    fn sleep(&self) -> Option<Duration> {
        self.job.as_ref().map(|_| Job::<()>::FRAME)
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
