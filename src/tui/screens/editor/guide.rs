//! The editor's own page of the help.

use super::pens::PENS;
use crate::puzzle::Rules;
use crate::tui::keymap::{Action, Keymap};
use crate::tui::screens::help::{Guide, KeyGroup, KeyRow};
use crate::tui::screens::value_keys;

const INTRODUCTION: &str = "Type the clues row by row, or paste a puzzle. Enter starts the game.\n\
    For a killer, press c, move over a cage's cells with the arrows or the mouse, and type its sum. \
    The cursor then goes to the next cage. Backspace takes back a step, and Esc ends the cages. To \
    correct a sum, press c on its cage and type the right one.";

pub(super) fn guide(keymap: &Keymap, rules: Rules) -> Guide {
    Guide {
        title: "Help: your own puzzle",
        introduction: INTRODUCTION,
        groups: vec![
            typing_keys(keymap, rules),
            puzzle_keys(),
            drawing_keys(keymap),
            other_keys(),
        ],
    }
}

fn typing_keys(keymap: &Keymap, rules: Rules) -> KeyGroup {
    KeyGroup {
        title: "Typing clues",
        rows: vec![
            KeyRow::new(&value_keys(rules), "Type a clue, and move on"),
            KeyRow::new(". 0 Space", "Leave empty, and move on"),
            KeyRow::new(&keymap.key_name(Action::Clear), "Clear the cell"),
            KeyRow::new(&keymap.key_name(Action::GoTo), "Go to a cell by its name"),
            KeyRow::new("c", "Enter a killer's cages"),
            KeyRow::new("u", "Undo"),
            KeyRow::new("R", "Clear everything"),
        ],
    }
}

fn puzzle_keys() -> KeyGroup {
    KeyGroup {
        title: "The puzzle",
        rows: vec![
            KeyRow::new("Enter", "Play the puzzle"),
            KeyRow::new("Tab", "Change the rules"),
            KeyRow::new("X", "Take the suggested rules"),
            KeyRow::new("+ -", "Change the size"),
            KeyRow::new("S", "Show the solution"),
            KeyRow::new("w", "Save the puzzle to a file"),
            KeyRow::new("Paste", "Read a puzzle or a link"),
        ],
    }
}

fn drawing_keys(keymap: &Keymap) -> KeyGroup {
    let mut rows: Vec<KeyRow> = Vec::new();
    for pen in &PENS {
        rows.push(KeyRow::new(&pen.key.to_string(), pen.help));
    }
    rows.push(KeyRow::new("E", "Erase drawings, but not regions"));
    rows.push(KeyRow::new(
        &keymap.key_name(Action::Select),
        "Select cells as you move",
    ));
    KeyGroup {
        title: "Drawing on selected cells",
        rows,
    }
}

fn other_keys() -> KeyGroup {
    KeyGroup {
        title: "Other keys",
        rows: vec![
            KeyRow::new("Shift-arrow", "Select cells"),
            KeyRow::new("Mouse drag", "Select cells"),
            KeyRow::new("PgUp PgDn", "Scroll a long message"),
            KeyRow::new("Esc", "Close; the draft is kept"),
        ],
    }
}
