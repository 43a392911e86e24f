//! Reading and writing puzzles.

mod fpuzzles;
mod json;
mod own_rules;
mod print;
mod read;
mod write;

use std::str::FromStr;

pub(crate) use json::{Record, StepRecord};
pub(crate) use own_rules::{Constraint, OwnRules};
pub(crate) use print::{Booklet, Paper, Sheet};
pub(crate) use read::{Entry, Reader, Reading, TAKEN_AS_CLASSIC, Wanted};
pub(crate) use write::{Format, Role, written};

use crate::lines::ReadError;
use crate::puzzle::Grid;

/// Reads one puzzle in any text format that the command line reads.
impl FromStr for Grid {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let entry = Reader::new(text.as_bytes(), Wanted::default()).only_entry()?;
        Ok(entry.settled().into_position().puzzle)
    }
}
