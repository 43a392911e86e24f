//! What a named format has to provide.

use crate::format::read::entry::Item;
use crate::format::read::input::Input;

pub(in crate::format::read) struct Format {
    /// Whether the next line starts something in this format. It may look ahead, but takes nothing.
    pub(super) claims: fn(&mut Input) -> bool,
    /// Takes the claimed line and any that belong to it, and returns their puzzles and errors.
    pub(in crate::format::read) read: fn(&mut Input) -> Vec<Item>,
    /// For speed, a line of 81 digits and dots is taken as a puzzle without asking any format. A
    /// format that can start with such a line gives a quick test for it here.
    pub(super) may_claim_plain_line: Option<fn(&str) -> bool>,
}
