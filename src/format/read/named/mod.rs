//! The formats that announce themselves, a file and a row each.

mod andoku;
mod candidates;
mod drawn;
mod format;
mod formula;
mod hodoku;
mod json;
mod json_grids;
mod letters;
mod link;
mod number_title;
mod opensudoku;
mod own_line;
mod puzzlink;
mod rows;
mod samurai;
mod sdk;
mod solo;
mod sukaku;

use self::format::{Format, USUAL};
use self::rows::{is_ruler, rows};
use super::{Ahead, Entry, Item, Wanted};

/// In the order in which they are asked.
pub(super) static FORMATS: &[Format] = &[
    formula::FORMAT,
    opensudoku::FORMAT,
    json::FORMAT,
    own_line::FORMAT,
    link::FORMAT,
    solo::FORMAT,
    hodoku::FORMAT,
    andoku::FORMAT,
    sdk::FORMAT,
    puzzlink::FORMAT,
    sukaku::FORMAT,
    candidates::FORMAT,
    samurai::FORMAT,
    letters::FORMAT,
    drawn::FORMAT,
    number_title::FORMAT,
];

/// Whether a line that looks like a whole puzzle has to be shown to the formats all the same.
pub(super) fn may_claim_plain_line(line: &str) -> bool {
    FORMATS
        .iter()
        .filter_map(|format| format.may_claim_plain_line)
        .any(|may_claim| may_claim(line))
}
