//! What a command makes of one puzzle.

use super::status::{Failure, Status};
use crate::format::{Format, Role, Sheet, written};
use crate::puzzle::{Grid, Position, RuleSet};

#[derive(Default)]
pub(super) struct Outcome {
    pub(super) printed: Printed,
    /// For standard error.
    pub(super) message: Option<String>,
    /// For standard error, the first time that it comes up.
    pub(super) notes: Vec<String>,
    /// For standard error, before anything else about the puzzle.
    pub(super) warning: Option<String>,
    /// A puzzle whose assumed rules gave a bad verdict, and its place.
    pub(super) doubted: Option<Box<(Grid, String)>>,
    pub(super) status: Status,
}

/// More results than memory would hold. It hands over each in turn, and returns the last word on them all.
pub(super) type Stream = Box<
    dyn FnOnce(&mut dyn FnMut(Outcome) -> Result<(), Failure>) -> Result<Outcome, Failure> + Send,
>;

#[derive(Default)]
pub(super) enum Printed {
    #[default]
    Nothing,
    Line(String),
    /// Several lines, which a blank line parts from the next.
    Block(String),
    Picture(Box<Sheet>),
    Stream(Stream),
}

impl Outcome {
    pub(super) fn of(printed: Printed) -> Self {
        Self {
            printed,
            ..Self::default()
        }
    }

    pub(super) fn line(text: String) -> Self {
        Self::of(Printed::Line(text))
    }

    pub(super) fn grid(position: &Position, role: Role, format: Format) -> Self {
        let (set, mut notes) = (position.puzzle.rules().set(), Vec::new());
        if role == Role::Puzzle
            && !format.writer().holds_rule_set
            && set != RuleSet::PERCENT
            && set != RuleSet::CLASSIC
        {
            notes.push(format!(
                "this format has no room for the rules: read it back with --rules {}",
                set.name()
            ));
        }
        if position.is_started() && !format.writer().holds_work {
            notes.push(
                "this format holds only the givens: json, candidates and sudokupad keep the work"
                    .to_owned(),
            );
        }
        match written(position, role, format) {
            Ok(text) => {
                let printed = if format.is_block() {
                    Printed::Block(text)
                } else {
                    Printed::Line(text)
                };
                Self {
                    notes,
                    ..Self::of(printed)
                }
            }
            Err(cause) => Self::default().saying(Status::BadInput, cause),
        }
    }

    pub(super) fn saying(self, status: Status, message: impl ToString) -> Self {
        Self {
            status,
            message: Some(message.to_string()),
            ..self
        }
    }
}
