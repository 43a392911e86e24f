//! One table of actions drives the keys, the key bar, the help and the settings.

use super::input::{Input, Key, KeyCode};
use crate::lines::ReadError;
use crate::store::Binding;
use crate::text::excerpt;

macro_rules! actions {
    ($($variant:ident $name:literal $keys:literal $label:literal $help:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Action {
            $($variant,)+
        }

        impl Action {
            pub(super) const ALL: &[Self] = &[$(Self::$variant,)+];
            /// The name in the settings file, the usual keys, the word in the key bar, and the line of help.
            const TEXTS: &[[&str; 4]] = &[$([$name, $keys, $label, $help],)+];
        }
    };
}

actions! {
    Up "up" "Up k" "up" "Move up",
    Down "down" "Down j" "down" "Move down",
    Left "left" "Left h" "left" "Move left",
    Right "right" "Right l" "right" "Move right",
    NextEmpty "next_empty" "Tab" "next" "Next empty cell",
    GoTo "go_to" "g" "go to" "Go to a cell",
    Clear "clear" "x 0 Delete Backspace" "clear" "Clear the cell",
    Pencil "pencil" "p" "pencil" "Pencil mode on or off",
    FillMarks "fill_marks" "a" "all marks" "Fill in all marks",
    Undo "undo" "u" "undo" "Undo",
    Redo "redo" "r Ctrl-R" "redo" "Redo",
    Hint "hint" "H" "hint" "Hint; again for more",
    Check "check" "c" "check" "Check the board",
    Solve "solve" "S" "solve" "Solve with SAT",
    Watch "watch" "w" "watch" "Watch it explained",
    Restart "restart" "R" "restart" "Restart",
    Pause "pause" "Space" "pause" "Pause",
    New "new" "n" "new" "New game",
    Daily "daily" "d" "daily" "Today's puzzle",
    Open "open" "o" "open" "Open a game or puzzle",
    Edit "edit" "e" "edit" "Enter your own puzzle",
    Share "share" "C" "copy" "Copy and show as text",
    Replay "replay" "v" "replay" "Replay your moves",
    Statistics "statistics" "t" "statistics" "Statistics",
    Settings "settings" "s" "settings" "Settings",
    Help "help" "?" "help" "Help",
    Quit "quit" "q" "quit" "Quit; the game is saved",
    Learn "learn" "L" "learn" "Lessons and drills",
    Patterns "patterns" "A" "patterns" "List every pattern",
    Tools "tools" "T" "tools" "Tools in the key bar",
    Select "select" "m" "select" "Select as you move",
    OneMark "one_mark" "." "mark" "Pencil one mark",
    Focus "focus" "f" "focus" "Focus a value",
    Colour "colour" "b" "colour" "Colour cells",
    ColourMark "colour_mark" "B" "candidate" "Colour a candidate",
    Impossible "impossible" "i" "stale" "Show impossible marks",
    Bookmark "bookmark" "M" "bookmark" "Set the bookmark",
    Back "back" "U" "back" "Back to the bookmark",
    Zoom "zoom" "z" "zoom" "Zoom a large board",
    OtherRules "other_rules" "X" "other rules" "Rules that fit better",
}

impl Action {
    pub(super) fn name(self) -> &'static str {
        Self::TEXTS[self as usize][0]
    }

    pub(super) fn label(self) -> &'static str {
        Self::TEXTS[self as usize][2]
    }

    pub(super) fn help(self) -> &'static str {
        Self::TEXTS[self as usize][3]
    }

    fn usual_keys(self) -> Vec<Key> {
        Self::TEXTS[self as usize][1]
            .split(' ')
            .filter_map(|name| name.parse().ok())
            .collect()
    }
}

/// The keys that no setting changes, and what they do.
pub(super) const FIXED_KEYS: [(&str, &str); 7] = [
    ("Shift-arrow", "Select; a drag does too"),
    ("Right click", "Mark; on the pad, focus"),
    ("Esc", "Close or cancel"),
    ("PgUp PgDn", "Scroll a long hint"),
    ("Ctrl-C", "Quit"),
    ("Ctrl-Z", "Suspend"),
    ("Ctrl-L", "Draw the screen again"),
];

/// Each key and what it does, for the manual page.
pub(crate) fn usual_keys() -> impl Iterator<Item = (&'static str, &'static str)> {
    Action::TEXTS
        .iter()
        .map(|&[_, keys, _, help]| (keys, help))
        .chain(FIXED_KEYS)
}

/// No key has two actions.
pub(super) struct Keymap(Vec<Vec<Key>>);

impl Keymap {
    /// A key that the player binds is taken away from the action that usually has it.
    pub(super) fn new(bindings: &[Binding], faults: &mut Vec<ReadError>) -> Self {
        let mut map = Self(
            Action::ALL
                .iter()
                .map(|action| action.usual_keys())
                .collect(),
        );
        let mut claimed: Vec<Key> = Vec::new();
        for Binding { line, action, keys } in bindings {
            let key_of = |name: &String| match name.parse::<Key>() {
                Ok(key) if !Self::can_bind(key) => {
                    Err(format!("the key {} has a fixed meaning", excerpt(name)))
                }
                Ok(key) if claimed.contains(&key) => {
                    Err(format!("the key {} is bound twice", excerpt(name)))
                }
                parsed => parsed.map_err(|()| format!("there is no key {}", excerpt(name))),
            };
            let known = Action::ALL
                .iter()
                .position(|known| known.name() == action)
                .ok_or_else(|| format!("there is no action {}", excerpt(action)));
            match known.and_then(|index| {
                Ok((
                    index,
                    keys.iter()
                        .map(key_of)
                        .collect::<Result<Vec<Key>, String>>()?,
                ))
            }) {
                Ok((index, keys)) => {
                    map.0
                        .iter_mut()
                        .for_each(|others| others.retain(|key| !keys.contains(key)));
                    claimed.extend(&keys);
                    map.0[index] = keys;
                }
                Err(cause) => faults.push(ReadError::at(*line, cause)),
            }
        }
        // The game can be played without its tools, so taking their keys is no fault.
        for &action in Action::ALL[..=Action::Quit as usize]
            .iter()
            .filter(|&&action| map.keys(action).is_empty())
        {
            if bindings
                .iter()
                .all(|binding| binding.action != action.name())
            {
                faults.push(ReadError::whole(format!(
                    "'{}' has no key left, since another action has taken it",
                    action.name()
                )));
            }
        }
        map
    }

    pub(super) fn can_bind(key: Key) -> bool {
        let is_fixed = matches!(
            key,
            Key::Plain(
                KeyCode::Esc | KeyCode::PageUp | KeyCode::PageDown | KeyCode::Char('1'..='9')
            ) | Key::Control('c' | 'z' | 'l')
        );
        !is_fixed && key.to_string().parse() == Ok(key)
    }

    pub(super) fn action(&self, input: &Input) -> Option<Action> {
        let key = &if let Input::Key(key) = input {
            *key
        } else {
            Key::Plain(input.code()?)
        };
        Action::ALL
            .iter()
            .copied()
            .find(|&action| self.keys(action).contains(key))
    }

    pub(super) fn keys(&self, action: Action) -> &[Key] {
        &self.0[action as usize]
    }

    /// The first key of an action, for a sentence or the key bar.
    pub(super) fn key(&self, action: Action) -> String {
        self.keys(action)
            .first()
            .map_or("(no key)".to_owned(), Key::to_string)
    }

    pub(super) fn all_keys(&self, action: Action) -> String {
        self.keys(action)
            .iter()
            .map(Key::to_string)
            .collect::<Vec<_>>()
            .join(" ")
    }

    /// Entries for the key bar.
    pub(super) fn bar(&self, actions: &[Action]) -> Vec<(String, &'static str)> {
        actions
            .iter()
            .filter_map(|&action| Some((self.keys(action).first()?.to_string(), action.label())))
            .collect()
    }
}
