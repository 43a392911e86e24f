//! What a format that announces itself has to provide.

use super::{Ahead, Item};

pub(in crate::format::read) struct Format {
    /// Whether the next line starts something of its own. It may look ahead, but takes nothing.
    pub(in crate::format::read) claims: fn(&mut Ahead) -> bool,
    /// Takes at least that line.
    pub(in crate::format::read) read: fn(&mut Ahead) -> Vec<Item>,
    /// A line of 81 digits and dots is a puzzle with no format asked, unless this quick look at it says otherwise.
    pub(super) may_claim_plain_line: Option<fn(&str) -> bool>,
}

pub(super) const USUAL: Format = Format {
    claims: |_| false,
    read: |_| Vec::new(),
    may_claim_plain_line: None,
};
