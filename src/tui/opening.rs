//! What the game starts on.

use std::path::PathBuf;

use super::screens::Order;
use crate::format::{Reading, Wanted};

pub(crate) enum Opening {
    /// The last unfinished game, or else a new one.
    Resume,
    New(Order),
    Puzzle {
        reading: Reading,
        /// The file that holds it, if that has more.
        list: Option<(PathBuf, Wanted)>,
    },
}
