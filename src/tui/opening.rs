//! What the game starts on.

use std::path::PathBuf;

use super::screens::PuzzleOrder;
use crate::format::{Reading, Wanted};

pub(crate) enum Opening {
    /// The last unfinished game, or else a new one.
    Resume,
    /// A puzzle that has yet to be generated.
    New(PuzzleOrder),
    /// A puzzle or a position that was given on the command line.
    Puzzle {
        reading: Reading,
        /// The file that the puzzle came from, if it holds more puzzles.
        puzzle_file: Option<PuzzleFile>,
    },
}

/// A file whose puzzles the Open screen lists.
#[derive(Clone)]
pub(crate) struct PuzzleFile {
    pub(crate) path: PathBuf,
    /// How the file is to be read.
    pub(crate) wanted: Wanted,
}
