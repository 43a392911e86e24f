//! The formats that announce themselves, a file and a row each.

mod andoku;
mod candidates;
mod drawn;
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
mod samurai;
mod sdk;
mod solo;
mod sukaku;

pub(super) use self::sukaku::may_start as may_start_sukaku;
use super::{Ahead, Entry, Item, Wanted};

pub(super) struct Format {
    /// Whether the next line starts something of its own. It may look ahead, but takes nothing.
    pub(super) claims: fn(&mut Ahead) -> bool,
    /// Takes at least that line.
    pub(super) read: fn(&mut Ahead) -> Vec<Item>,
}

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

/// Whether a line only parts or frames rows.
fn is_ruler(line: &str) -> bool {
    (line.contains("--") || line.contains("==") || line.contains("++") || line.contains(":-"))
        && line.chars().all(|c| "-=+*|!.:'`,_~ \t".contains(c))
}

/// The next `count` rows that `row` makes something of, past rulers and single blank lines, and how many lines that is.
fn rows<T>(ahead: &mut Ahead, count: usize, row: impl Fn(usize, &str) -> Option<T>) -> Option<(Vec<T>, usize)> {
    let (mut rows, mut lines): (Vec<T>, usize) = (Vec::new(), 0);
    while rows.len() < count {
        let line = ahead.peek_plain(lines).filter(|_| lines <= 3 * count)?;
        let is_gap = line.chars().all(|c| " \t|!".contains(c)) || is_ruler(&line);
        match row(rows.len(), line.trim_end_matches([',', ';', '\t']).trim_matches('"')) {
            Some(found) => rows.push(found),
            None if is_gap && !rows.is_empty() => {}
            None => return None,
        }
        lines += 1;
    }
    Some((rows, lines))
}
