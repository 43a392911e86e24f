//! Reading and writing puzzles.

mod board;
mod fpuzzles;
mod json;
mod own_rules;
mod print;
mod read;
mod text;

use std::path::Path;
use std::str::FromStr;

pub(crate) use json::{Record, StepRecord};
pub(crate) use own_rules::{Constraint, OwnRules};
pub(crate) use print::{Booklet, Paper, Sheet};
pub(crate) use read::{Entry, Reader, Reading, TAKEN_AS_CLASSIC, Wanted};
pub(crate) use text::{Role, written};

use crate::lines::ReadError;
use crate::puzzle::Grid;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// One puzzle a line
    Line,
    /// A drawn board
    Grid,
    /// One row a line, separated by spaces
    Numbers,
    /// One row a line, separated by commas
    Csv,
    /// One row a line, for other Sudoku programs
    Sdk,
    /// One puzzle a line, for other Sudoku programs
    Sdm,
    /// One object a line
    Json,
    /// A link that opens in SudokuPad
    Sudokupad,
    /// The ruled grid of candidates that forums use
    Candidates,
    /// A picture
    Svg,
    /// A booklet to print
    Pdf,
}

impl Format {
    /// The format that a file's extension asks for.
    pub(crate) fn of_file(path: &Path) -> Option<Self> {
        match path.extension()?.to_str()?.to_ascii_lowercase().as_str() {
            "jsonl" | "ndjson" => Some(Self::Json),
            name => clap::ValueEnum::from_str(name, false).ok(),
        }
    }

    pub(crate) fn is_picture(self) -> bool {
        matches!(self, Self::Svg | Self::Pdf)
    }

    /// Whether a puzzle takes several lines, so that a blank one has to part it from the next.
    pub(crate) fn is_block(self) -> bool {
        matches!(self, Self::Grid | Self::Numbers | Self::Csv | Self::Sdk | Self::Candidates)
    }

    pub(crate) fn records_positions(self) -> bool {
        matches!(self, Self::Json | Self::Sudokupad | Self::Candidates | Self::Svg | Self::Pdf)
    }

    pub(crate) fn records_rules(self) -> bool {
        !matches!(self, Self::Numbers | Self::Csv | Self::Sdk | Self::Sdm)
    }
}

/// Reads one puzzle in any text format that the command line reads.
impl FromStr for Grid {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        Ok(Reader::new(text.as_bytes(), Wanted::default()).only_entry()?.settled().into_position().puzzle)
    }
}
