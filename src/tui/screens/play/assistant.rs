//! The state of the help that the player has asked for: a job that works it out, and then advice on
//! the board.

use std::mem;
use std::time::Duration;

use crate::game::{Hint, Lesson, Move, Review};
use crate::limit::Stopped;
use crate::puzzle::{Candidate, Cell, Grid};
use crate::tui::job::{Job, JobState};
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, Message};

pub(super) type ReportJob = Job<Result<Report, Stopped>>;

/// What the assistant's job comes back with.
pub(super) enum Report {
    Hint(Hint),
    Patterns(Hint),
    Review(Review),
    Solution { grid: Grid, solving_time: Duration },
    SettersSolution(Grid),
}

/// A change to the game, or Esc, makes the assistant idle, which cancels its job.
pub(super) enum Assistant {
    Idle,
    /// A hint, the list of patterns or a check is being worked out.
    Thinking(ReportJob),
    Advising(Advice),
    /// The solution is being worked out. Unlike the other jobs, this one leaves earlier advice on
    /// the board.
    Solving {
        job: ReportJob,
        advice: Option<Advice>,
    },
}

impl Assistant {
    pub(super) fn job(&self) -> Option<&ReportJob> {
        match self {
            Self::Thinking(job) | Self::Solving { job, .. } => Some(job),
            Self::Idle | Self::Advising(_) => None,
        }
    }

    pub(super) fn is_working(&self) -> bool {
        self.job().is_some()
    }

    /// If the job has ended, drops it and returns its report. A job that has failed has none.
    pub(super) fn take_report(&mut self) -> Option<Result<Report, Stopped>> {
        let (Self::Thinking(job) | Self::Solving { job, .. }) = self else {
            return None;
        };
        let result = match job.poll() {
            JobState::Running => return None,
            JobState::Done(result) => Some(result),
            JobState::Failed => None,
        };
        *self = match self.take_advice() {
            Some(advice) => Self::Advising(advice),
            None => Self::Idle,
        };
        result
    }

    pub(super) fn advice(&self) -> Option<&Advice> {
        match self {
            Self::Advising(advice) => Some(advice),
            Self::Solving { advice, .. } => advice.as_ref(),
            Self::Idle | Self::Thinking(_) => None,
        }
    }

    pub(super) fn advice_mut(&mut self) -> Option<&mut Advice> {
        match self {
            Self::Advising(advice) => Some(advice),
            Self::Solving { advice, .. } => advice.as_mut(),
            Self::Idle | Self::Thinking(_) => None,
        }
    }

    /// Puts advice on the board in place of any other. The solver goes on if it is running.
    pub(super) fn advise(&mut self, new_advice: Advice) {
        match self {
            Self::Solving { advice, .. } => *advice = Some(new_advice),
            _ => *self = Self::Advising(new_advice),
        }
    }

    /// Takes the advice off the board. A job goes on if one is running.
    pub(super) fn take_advice(&mut self) -> Option<Advice> {
        match mem::replace(self, Self::Idle) {
            Self::Idle => None,
            Self::Advising(advice) => Some(advice),
            Self::Thinking(job) => {
                *self = Self::Thinking(job);
                None
            }
            Self::Solving { job, advice } => {
                *self = Self::Solving { job, advice: None };
                advice
            }
        }
    }
}

/// What is marked on the board until the game changes or Esc is pressed.
pub(super) enum Advice {
    /// The first stage of a hint, which only points to a house.
    WhereToLook {
        lesson: Box<Lesson>,
        message: Message,
    },
    /// The second stage of a hint, which explains the step. The third makes the move.
    Explanation {
        lesson: Box<Lesson>,
        message: Message,
    },
    /// Every pattern on the board, to choose one from.
    PatternList { lessons: Vec<Lesson>, menu: Menu },
    /// A mistake, with the move that corrects it.
    Mistake { correction: Move, message: Message },
    /// The offer of a value from the setter's solution.
    SettersValue { entry: Candidate, message: Message },
    /// The cells that are to blame when the board or the puzzle has no solution.
    Faults(Vec<Cell>),
}

impl Advice {
    /// Explains the page that the lesson is on.
    pub(super) fn explanation_of(lesson: Box<Lesson>) -> Self {
        let message = page_message(&lesson);
        Self::Explanation { lesson, message }
    }

    pub(super) fn message_mut(&mut self) -> Option<&mut Message> {
        match self {
            Self::WhereToLook { message, .. }
            | Self::Explanation { message, .. }
            | Self::SettersValue { message, .. }
            | Self::Mistake { message, .. } => Some(message),
            Self::PatternList { .. } | Self::Faults(_) => None,
        }
    }
}

pub(super) fn page_message(lesson: &Lesson) -> Message {
    Message::new(Role::Text, lesson.page_text())
}
