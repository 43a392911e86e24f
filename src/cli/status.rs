//! How a command ends, and how it writes to standard error.

use std::fmt::Display;
use std::io::{self, Write};

use crate::text::printable;

/// An exit status. A list of puzzles ends with the greatest status of any of them, so the gravest
/// come last.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Status {
    #[default]
    Success,
    /// `check` also gives this status to a puzzle with several solutions.
    NoSolution,
    TimedOut,
    BadInput,
    /// The program has caught a mistake of its own.
    Bug,
    // Only `sat` uses these two, with the codes of the SAT competition.
    Satisfiable,
    Unsatisfiable,
}

impl Status {
    pub(super) fn exit_code(self) -> u8 {
        match self {
            Self::Success => 0,
            Self::NoSolution => 1,
            Self::BadInput => 2,
            Self::TimedOut => 3,
            Self::Bug => 70,
            Self::Satisfiable => 10,
            Self::Unsatisfiable => 20,
        }
    }
}

/// What ends a command early.
#[derive(Debug)]
pub(super) enum Failure {
    /// The reader of the output has closed it, as `head` does. This is not an error.
    ClosedPipe,
    Error {
        status: Status,
        message: String,
    },
}

impl Failure {
    pub(super) fn bad_input(cause: impl Display) -> Self {
        Self::Error {
            status: Status::BadInput,
            message: cause.to_string(),
        }
    }

    pub(super) fn cannot_write(name: impl Display, error: &io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::bad_input(format!("cannot write {name}: {error}")),
        }
    }

    /// Prints the message, and returns the status to end with.
    pub(super) fn report(self) -> Status {
        match self {
            Self::ClosedPipe => Status::Success,
            Self::Error { status, message } => {
                print_message(&message);
                status
            }
        }
    }
}

/// Prints one line on standard error, with the name of the program in front.
pub(super) fn print_message(message: &str) {
    let line = format!("percent-sudoku: {}\n", printable(message));
    // If standard error is closed, there is nowhere to report that.
    let _ = io::stderr().write_all(line.as_bytes());
}
