//! The formats that can be recognised by how they start. Each has a file, and a row in [`FORMATS`].

mod andoku;
mod candidates;
mod drawn;
mod foreign;
mod format;
mod formula;
mod hodoku;
mod json;
mod letters;
mod link;
mod number_title;
mod opensudoku;
mod own_line;
mod perfect;
mod puzzlink;
mod rows;
mod samurai;
mod sdk;
mod solo;
mod sukaku;
mod sumocue;

pub(super) use self::foreign::unknown_link_cause;
pub(super) use self::format::Format;
use super::input::Input;

/// The formats, in the order in which they are asked.
static FORMATS: &[Format] = &[
    formula::FORMAT,
    opensudoku::FORMAT,
    json::FORMAT,
    own_line::FORMAT,
    perfect::FORMAT,
    sumocue::FORMAT,
    foreign::FORMAT,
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

/// The first format that claims the next line.
pub(super) fn claiming_format(input: &mut Input) -> Option<&'static Format> {
    FORMATS.iter().find(|format| (format.claims)(input))
}

/// Whether a line that looks like a whole puzzle has to be shown to the formats all the same.
pub(super) fn may_claim_plain_line(line: &str) -> bool {
    FORMATS
        .iter()
        .filter_map(|format| format.may_claim_plain_line)
        .any(|may_claim| may_claim(line))
}
