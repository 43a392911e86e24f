//! The game's keys for the help: the ten that a beginner needs, and all of them by task.

use super::{KeyGroup, KeyRow};
use crate::puzzle::Rules;
use crate::tui::input::{Key, KeyCode};
use crate::tui::keymap::{Action, FixedKey, Keymap, Task};
use crate::tui::screens::value_keys;

const LARGEST_ONE_DIGIT_VALUE: usize = 9;

const MOVES: [(Action, KeyCode); 4] = [
    (Action::Up, KeyCode::Up),
    (Action::Down, KeyCode::Down),
    (Action::Left, KeyCode::Left),
    (Action::Right, KeyCode::Right),
];

/// The actions that a beginner needs, besides moving and entering values.
const FIRST_ACTIONS: [(Action, &str); 8] = [
    (Action::Clear, "Clear the cell"),
    (
        Action::Pencil,
        "Pencil mode: note the values that a cell might hold",
    ),
    (Action::Undo, "Undo the last move"),
    (Action::Hint, "Get a hint; press it again to be told more"),
    (Action::Check, "Check whether the board is right so far"),
    (
        Action::Learn,
        "Learn the ways of solving, with lessons and practice",
    ),
    (Action::New, "Start a new game, at any level"),
    (
        Action::Quit,
        "Quit; the game is saved, and opens again next time",
    ),
];

pub(super) fn first_keys(keymap: &Keymap, rules: Rules) -> Vec<KeyRow> {
    let mut rows = vec![
        KeyRow::new(&move_keys(keymap), "Move from cell to cell"),
        value_row(rules),
    ];
    for (action, meaning) in FIRST_ACTIONS {
        rows.push(KeyRow::new(&keymap.key_name(action), meaning));
    }
    rows
}

pub(super) fn groups(keymap: &Keymap, rules: Rules) -> Vec<KeyGroup> {
    let mut groups: Vec<KeyGroup> = Vec::new();
    for task in Task::ALL {
        let mut rows: Vec<KeyRow> = Vec::new();
        if task == Task::Entering {
            rows.push(value_row(rules));
        }
        for action in Action::ALL.iter().filter(|action| action.task() == task) {
            let keys = if keymap.keys(*action).is_empty() {
                keymap.key_name(*action)
            } else {
                keymap.all_key_names(*action)
            };
            rows.push(KeyRow::new(&keys, action.help()));
        }
        for fixed in FixedKey::ALL.iter().filter(|fixed| fixed.task == task) {
            rows.push(KeyRow::new(fixed.keys, fixed.help));
        }
        groups.push(KeyGroup {
            title: task.title(),
            rows,
        });
    }
    groups
}

/// "Arrows", unless the player has taken an arrow away from its move.
fn move_keys(keymap: &Keymap) -> String {
    let has_arrows = MOVES
        .iter()
        .all(|&(action, arrow)| keymap.keys(action).contains(&Key::Plain(arrow)));
    if has_arrows {
        return "Arrows".to_owned();
    }
    MOVES.map(|(action, _)| keymap.key_name(action)).join(" ")
}

fn value_row(rules: Rules) -> KeyRow {
    let meaning = if rules.size() > LARGEST_ONE_DIGIT_VALUE {
        "Enter a value; for 10, type 1 and then 0"
    } else {
        "Enter a value"
    };
    KeyRow::new(&value_keys(rules), meaning)
}
