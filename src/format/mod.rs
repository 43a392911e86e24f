//! Reading and writing puzzles.

mod fpuzzles;
mod json;
mod own_rules;
mod print;
mod read;
mod write;

use std::str::FromStr;

pub(crate) use json::{Record, StepRecord, describe_json_error, to_json_text};
pub(crate) use own_rules::{FeatureRecord, OwnRules};
pub(crate) use print::{Booklet, Paper, Sheet};
pub(crate) use read::{Entry, READ_AS_CLASSIC_NOTE, Reader, Reading, Wanted};
pub(crate) use write::{Format, Role, write_position};

use crate::lines::ReadError;
use crate::puzzle::Grid;

/// Reads one puzzle in any text format that the command line reads.
impl FromStr for Grid {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        let entry = Reader::new(text.as_bytes(), Wanted::default()).single_entry()?;
        Ok(entry.settle_rules().into_position().puzzle)
    }
}
