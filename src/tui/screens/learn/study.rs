//! One technique on a live board: the examples of its lesson, and then drills in which the player
//! makes the deduction. This screen finds a position for each, and hands it to an [`Exercise`].

use std::time::Duration;

use super::exercise::{Exercise, Reply};
use crate::generate::{Drill, Example, new_drill};
use crate::limit::Stopped;
use crate::logic::Technique;
use crate::random::{fresh_seed, stream};
use crate::text::capitalised;
use crate::tui::canvas::Canvas;
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::job::Job;
use crate::tui::screens::{Next, Screen, spinner_interval};
use crate::tui::theme::Role;
use crate::tui::widgets::draw_page;

/// How long to search for a new position before the lesson's position is used in disguise.
const SEARCH_TIME: Duration = Duration::from_millis(1500);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// A fixed example is explained.
    Lesson,
    /// The player looks for the technique in a new position.
    Drill,
}

impl Mode {
    fn title(self) -> &'static str {
        match self {
            Self::Lesson => "Lesson",
            Self::Drill => "Drill",
        }
    }
}

pub(super) struct Study {
    technique: Technique,
    mode: Mode,
    /// The example that is shown, or whose rules the drill has.
    example: Example,
    job: Option<Job<Result<Option<Drill>, Stopped>>>,
    /// `None` until the job has found a position.
    exercise: Option<Exercise>,
}

impl Study {
    pub(super) fn new(
        technique: Technique,
        mode: Mode,
        example: Example,
        context: &Context,
    ) -> Self {
        let job = Some(context.start_job(move |limit| match mode {
            Mode::Lesson => example.position(technique, limit),
            Mode::Drill => {
                let mut random = stream(fresh_seed(), 0);
                new_drill(technique, example, SEARCH_TIME, &mut random, limit)
            }
        }));
        Self {
            technique,
            mode,
            example,
            job,
            exercise: None,
        }
    }

    fn begin_exercise(&mut self, drill: Drill) {
        self.exercise = Some(match self.mode {
            Mode::Lesson => Exercise::lesson(self.technique, self.example, drill),
            Mode::Drill => Exercise::drill(self.technique, self.example, drill),
        });
    }

    fn draw_search(&self, canvas: &mut Canvas) {
        let title = capitalised(self.technique.name());
        let area = draw_page(canvas, &title, &[("Esc", "stop")]);
        if let Some(job) = &self.job {
            canvas.text(area, &job.progress("Finding a position"), Role::Text);
        }
    }
}

impl Screen for Study {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if let Some(exercise) = &mut self.exercise {
            let technique = self.technique;
            match exercise.handle_input(input, context) {
                Reply::Stay => {}
                Reply::NewDrill => *self = Self::new(technique, Mode::Drill, self.example, context),
                Reply::Show(example) => {
                    *self = Self::new(technique, Mode::Lesson, example, context)
                }
            }
        }
        Next::close_on_escape(input)
    }

    fn update(&mut self, _context: &mut Context) -> Next {
        match Job::take_result(&mut self.job) {
            Some(Ok(Some(drill))) => self.begin_exercise(drill),
            Some(Ok(None) | Err(_)) => return Next::Close,
            // The job has failed, and a dialog has said so.
            None if self.job.is_none() && self.exercise.is_none() => return Next::Close,
            None => {}
        }
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        match &mut self.exercise {
            Some(exercise) => exercise.draw(canvas, self.mode.title(), context),
            None => self.draw_search(canvas),
        }
    }

    fn time_to_next_frame(&self) -> Option<Duration> {
        spinner_interval(&self.job)
    }
}
