//! Which keys the key bar of the board's screen offers.

use super::Play;
use super::assistant::Advice;
use super::mode::Mode;
use crate::tui::board::PAINT_SIGNS;
use crate::tui::keymap::{Action, BarEntry, Keymap};
use crate::tui::screens::value_keys;

pub(super) const KEYS_IN_PLAY: &[Action] = &[
    Action::Pencil,
    Action::Undo,
    Action::Hint,
    Action::Check,
    Action::Solve,
    Action::New,
    Action::Open,
    Action::Tools,
    Action::Learn,
    Action::Daily,
    Action::FillMarks,
    Action::Clear,
    Action::Pause,
    Action::Statistics,
    Action::Settings,
    Action::Help,
    Action::Quit,
];

const KEYS_WHEN_SOLVED: &[Action] = &[
    Action::New,
    Action::Daily,
    Action::Open,
    Action::Replay,
    Action::Watch,
    Action::Statistics,
    Action::Help,
    Action::Quit,
];

const TOOL_KEYS: &[Action] = &[
    Action::Select,
    Action::OneMark,
    Action::Focus,
    Action::Colour,
    Action::ColourMark,
    Action::Bookmark,
    Action::Impossible,
    Action::Patterns,
    Action::Zoom,
    Action::Back,
];

/// The keys for a puzzle that has no solution, but may have one under other rules.
const KEYS_FOR_WRONG_RULES: &[Action] = &[
    Action::OtherRules,
    Action::Check,
    Action::New,
    Action::Open,
    Action::Help,
    Action::Quit,
];

const SELECTION_KEYS: &[Action] = &[
    Action::Clear,
    Action::Colour,
    Action::ColourMark,
    Action::Select,
    Action::Undo,
];

impl Play {
    pub(super) fn key_bar_entries(&self, keymap: &Keymap) -> Vec<BarEntry> {
        if let Some(entries) = self.keys_while_waiting(keymap) {
            return entries;
        }
        if let Some(advice) = self.assistant.advice()
            && let Some(entries) = keys_for_advice(advice, keymap)
        {
            return entries;
        }
        self.keys_on_board(keymap)
    }

    /// The keys for a screen that waits for an answer or for a job, if it does.
    fn keys_while_waiting(&self, keymap: &Keymap) -> Option<Vec<BarEntry>> {
        let quit = (keymap.key_name(Action::Quit), "quit");
        if self.mode == Mode::Paused {
            return Some(vec![(keymap.key_name(Action::Pause), "resume"), quit]);
        }
        if let Some(question) = self.question {
            return Some(vec![entry("y", question.yes_label()), entry("n", "no")]);
        }
        if self.pointer.destination.is_some() {
            return Some(vec![entry("Enter", "go"), entry("Esc", "cancel")]);
        }
        if self.assistant.is_working() {
            return Some(vec![entry("Esc", "stop"), quit]);
        }
        match self.mode {
            Mode::ChoosingColour(_) => Some(colour_keys()),
            Mode::ChoosingValue(_) => {
                Some(vec![self.value_entry("the value"), entry("Esc", "cancel")])
            }
            Mode::Playing | Mode::Paused => None,
        }
    }

    /// An entry for the keys that type a value.
    fn value_entry(&self, label: &'static str) -> BarEntry {
        (value_keys(self.session.game.rules()), label)
    }

    fn keys_on_board(&self, keymap: &Keymap) -> Vec<BarEntry> {
        if !self.pointer.selection.is_empty() {
            let mut entries = vec![self.value_entry("mark")];
            entries.extend(keymap.bar_entries(SELECTION_KEYS));
            entries.push(entry("Esc", "unselect"));
            entries
        } else if self.focused_value.is_some() {
            let mut entries = vec![entry("Enter", "enter the value")];
            entries.extend(keymap.bar_entries(&[Action::Pencil, Action::Undo]));
            entries.push(entry("Esc", "end the focus"));
            entries
        } else if self.shows_tool_keys {
            let mut entries = keymap.bar_entries(TOOL_KEYS);
            entries.push(entry("Esc", "hide"));
            entries
        } else if self.session.better_fit.is_some() {
            keymap.bar_entries(KEYS_FOR_WRONG_RULES)
        } else if self.session.game.is_solved() {
            keymap.bar_entries(KEYS_WHEN_SOLVED)
        } else {
            keymap.bar_entries(KEYS_IN_PLAY)
        }
    }
}

/// An entry for a key that the player cannot rebind.
fn entry(key: &str, label: &'static str) -> BarEntry {
    (key.to_owned(), label)
}

fn colour_keys() -> Vec<BarEntry> {
    let mut entries: Vec<BarEntry> = Vec::new();
    for (index, sign) in PAINT_SIGNS.into_iter().enumerate() {
        let number = index + 1;
        entries.push((number.to_string(), sign));
    }
    entries.push(entry("0", "none"));
    entries.push(entry("Esc", "cancel"));
    entries
}

/// Marked faults have no keys of their own.
fn keys_for_advice(advice: &Advice, keymap: &Keymap) -> Option<Vec<BarEntry>> {
    let hint_key = keymap.key_name(Action::Hint);
    let open_lesson = (keymap.key_name(Action::Help), "its lesson");
    let close = entry("Esc", "close the hint");
    let entries = match advice {
        Advice::WhereToLook { .. } => vec![(hint_key, "show the step"), close],
        Advice::Explanation { lesson, .. } if lesson.page < lesson.last_page() => {
            vec![
                (hint_key, "next link"),
                entry("Left", "back"),
                open_lesson,
                close,
            ]
        }
        Advice::Explanation { .. } => vec![(hint_key, "apply it"), open_lesson, close],
        Advice::SettersValue { .. } => vec![(hint_key, "enter it"), close],
        Advice::Mistake { .. } => vec![(hint_key, "correct it"), close],
        Advice::PatternList { .. } => vec![
            entry("↑↓", "choose"),
            entry("Enter", "explain it"),
            entry("Esc", "close the list"),
        ],
        Advice::Faults(_) => return None,
    };
    Some(entries)
}
