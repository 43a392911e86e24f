//! The dialog that waits while a puzzle is generated, and offers the best one so far.

use std::sync::Arc;
use std::time::Duration;

use jiff::civil::Date;

use super::{KeyLabel, Next, Screen, as_sentence, spinner_interval};
use crate::game::Game;
use crate::generate::{
    Drill, GenerateError, Generated, Progress, Request, generate, generate_with_progress,
    is_proved, today,
};
use crate::limit::Limit;
use crate::logic::Difficulty;
use crate::puzzle::{Grid, Rules};
use crate::random::fresh_seed;
use crate::solve::Engine;
use crate::text::counted;
use crate::tui::canvas::{Canvas, below};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::job::Job;
use crate::tui::theme::Role;
use crate::tui::widgets::{DialogSize, draw_dialog};

const DIALOG_SIZE: DialogSize = DialogSize {
    width: 46,
    height: 5,
};

/// A puzzle to generate and then play.
pub(crate) struct PuzzleOrder {
    pub(crate) request: Request,
    /// Which of the request's series of puzzles is meant, counted from 0.
    pub(crate) index: u64,
    pub(crate) timeout: Option<Duration>,
}

impl PuzzleOrder {
    pub(super) fn new(request: Request) -> Self {
        Self {
            request,
            index: 0,
            timeout: None,
        }
    }

    pub(super) fn daily() -> Self {
        Self::new(Request::new(Rules::percent(), 0).on_day(today()))
    }

    /// The day for which the puzzle counts in the streak. Only the one that everyone gets counts.
    fn streak_day(&self) -> Option<Date> {
        if self.index == 0 && self.request.is_the_daily() {
            self.request.day
        } else {
            None
        }
    }

    /// The order in words, such as `Percent Sudoku, hard, 22 clues`.
    fn describe(&self) -> String {
        let mut parts: Vec<String> = vec![self.request.rules.title()];
        if let Some(level) = self.request.difficulty {
            parts.push(level.to_string());
        }
        if let Some(clues) = self.request.clues {
            parts.push(counted(clues, "clue"));
        }
        parts.join(", ")
    }

    /// A game of the ordered puzzle. If a technique was asked for, the game starts at the position
    /// where that technique is the next step.
    fn game_of(&self, puzzle: Grid) -> Game {
        let mut game = if let Some(technique) = self.request.technique
            && let Ok(Some(drill)) = Drill::find_in(&puzzle, technique, &Limit::none())
        {
            Game::from_position(&drill.position)
        } else {
            Game::new(puzzle)
        };
        game.daily = self.streak_day();
        game.level = self.request.difficulty;
        game
    }
}

/// A medium Percent puzzle, which takes only a few milliseconds to generate.
pub(in crate::tui) fn default_game() -> Game {
    let request = Request::new(Rules::percent(), fresh_seed());
    let generated =
        generate(&request, 0, &Limit::none()).expect("nothing limits or refuses this request");
    let mut game = Game::new(generated.puzzle);
    game.level = Some(Difficulty::Medium);
    game
}

pub(in crate::tui) struct Generating {
    order: PuzzleOrder,
    progress: Arc<Progress>,
    job: Option<Job<Result<Generated, GenerateError>>>,
    /// Why the last job failed. The dialog shows this while no job runs.
    failure: String,
}

impl Generating {
    pub(in crate::tui) fn new(order: PuzzleOrder, context: &Context) -> Self {
        let progress: Arc<Progress> = Arc::default();
        let job = {
            let request = order.request.clone();
            let progress = Arc::clone(&progress);
            Some(context.start_job(move |limit| {
                generate_with_progress(
                    &request,
                    order.index,
                    &limit.with_timeout(order.timeout),
                    &progress,
                )
            }))
        };
        Self {
            order,
            progress,
            job,
            failure: String::new(),
        }
    }

    /// Ends the search and has its best puzzle proved, if it has found one yet.
    fn accept_best_so_far(&mut self, context: &Context) {
        let Some(best) = self.progress.closest() else {
            return;
        };
        // This puzzle is not the one that was asked for, so the order is changed to describe it.
        self.order.request.day = None;
        self.order.request.technique = None;
        self.order.request.difficulty = best.difficulty;
        self.job = Some(context.start_job(move |limit| prove(best.generated, limit)));
    }

    fn begin_game(&self, puzzle: Grid, context: &mut Context) -> Next {
        if let Some(concession) = self.progress.above_hard_warning() {
            context.notices.push(as_sentence(concession));
        }
        if let Some(technique) = self.order.request.technique {
            let notice = format!("The next step uses this technique: {}.", technique.name());
            context.notices.push(notice);
        }
        Next::Play(Box::new(self.order.game_of(puzzle)))
    }
}

fn prove(generated: Generated, limit: &Limit) -> Result<Generated, GenerateError> {
    match is_proved(&generated, Engine::Varisat, limit) {
        Ok(true) => Ok(generated),
        Ok(false) | Err(_) => {
            let cause = "the solver could not prove that this puzzle has one solution";
            Err(GenerateError::Impossible(cause.to_owned()))
        }
    }
}

impl Screen for Generating {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if input.is_enter() {
            self.accept_best_so_far(context);
        }
        Next::close_on_escape(input)
    }

    fn update(&mut self, context: &mut Context) -> Next {
        match Job::take_result(&mut self.job) {
            Some(Ok(generated)) => return self.begin_game(generated.puzzle, context),
            Some(Err(error)) => self.failure = as_sentence(&error.to_string()),
            // The job has failed, and a dialog has said so.
            None if self.job.is_none() && self.failure.is_empty() => return Next::Close,
            None => {}
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let best = self.progress.closest();
        let keys: &[KeyLabel] = if best.is_some() {
            &[("Enter", "take the best so far"), ("Esc", "stop")]
        } else {
            &[("Esc", "stop")]
        };
        let area = draw_dialog(canvas, "Making a puzzle", DIALOG_SIZE, keys);
        canvas.bold_text(area, &self.order.describe(), Role::Text);

        let status = below(area, 2);
        let rest = match &self.job {
            Some(job) => canvas.paragraph(status, &job.progress("Searching"), Role::Text),
            None => canvas.paragraph(status, &self.failure, Role::Bad),
        };
        if let Some(best) = best {
            let text = format!("Best so far: {}", best.describe());
            canvas.text(rest, &text, Role::Good);
        }
    }

    fn time_to_next_frame(&self) -> Option<Duration> {
        spinner_interval(&self.job)
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
