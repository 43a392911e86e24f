//! How a command ends, and what it says on standard error.

use std::fmt::Display;
use std::io::{self, Write};

use crate::text::printable;

/// In a list the gravest one wins, and they are in that order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    #[default]
    Success,
    NoSolution,
    TimedOut,
    BadInput,
    Satisfiable,
    Unsatisfiable,
}

impl Status {
    pub(super) fn code(self) -> u8 {
        match self {
            Self::Success => 0,
            Self::NoSolution => 1,
            Self::BadInput => 2,
            Self::TimedOut => 3,
            Self::Satisfiable => 10,
            Self::Unsatisfiable => 20,
        }
    }
}

/// What ends a command early.
#[derive(Debug)]
pub(super) enum Failure {
    /// Whoever read the output has had enough, which is no fault.
    ClosedPipe,
    Said(Status, String),
}

impl Failure {
    pub(super) fn bad(cause: impl Display) -> Self {
        Self::Said(Status::BadInput, cause.to_string())
    }

    pub(super) fn writing(name: impl Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,

            _ => Self::bad(format!("cannot write {name}: {error}")),
        }
    }

    pub(super) fn report(self) -> Status {
        match self {
            Self::ClosedPipe => Status::Success,
            Self::Said(status, cause) => {
                say(&cause);
                status
            }
        }
    }
}

/// One line on standard error. If that is closed too, there is nobody left to tell.
pub(super) fn say(message: &str) {
    let _ = io::stderr().write_all(format!("percent-sudoku: {}\n", printable(message)).as_bytes());
}
