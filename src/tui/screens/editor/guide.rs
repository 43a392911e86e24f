//! The editor's own page of the help.

use super::pens::PENS;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::screens::help::{Guide, KeyRow};

const INTRODUCTION: &str = "For a killer, press c. Walk over a cage's cells with the arrows, or \
    drag, and type its sum. The cursor goes on to the next cage. Backspace takes a step back, and \
    Esc ends. To mend a sum, press c on its cage and type the right one.";

pub(super) fn guide(keymap: &Keymap) -> Guide {
    let key = |action: Action| keymap.key_name(action);
    let mut rows = vec![
        KeyRow::new("1-9", "Type a clue, and go on"),
        KeyRow::new(". 0 Space", "Leave empty, and go on"),
        KeyRow::new(&key(Action::Clear), "Clear the cell"),
        KeyRow::new(&key(Action::GoTo), "Go to a cell"),
        KeyRow::new("c", "Enter cage after cage"),
        KeyRow::new("Tab", "The next rules"),
        KeyRow::new("X", "Rules that fit better"),
        KeyRow::new("+ -", "Another size"),
        KeyRow::new("u", "Undo"),
        KeyRow::new("R", "Clear everything"),
        KeyRow::new("S", "Show the solution"),
        KeyRow::new("w", "Save to a file"),
        KeyRow::new("Enter", "Play the puzzle"),
        KeyRow::new(&key(Action::Select), "Select cells to draw on"),
        KeyRow::new("Shift-arrow", "Select; a drag does too"),
    ];
    for pen in &PENS {
        let meaning = format!("Draw {}", pen.label);
        rows.push(KeyRow::new(&pen.key.to_string(), &meaning));
    }
    rows.extend([
        KeyRow::new("E", "Erase all but regions"),
        KeyRow::new("Paste", "Read a puzzle or a link"),
        KeyRow::new("PgUp PgDn", "Scroll a long message"),
        KeyRow::new("Esc", "Close; the draft is kept"),
    ]);
    Guide {
        title: "Help: your own puzzle",
        introduction: INTRODUCTION,
        rows,
    }
}
