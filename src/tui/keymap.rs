//! One table of actions drives the keys, the key bar, the help and the settings.

use super::input::{Input, Key, KeyCode};
use crate::lines::ReadError;
use crate::store::Binding;
use crate::text::excerpt;

/// What keys are for. The help has a group of keys for each task.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Task {
    Moving,
    Entering,
    Marks,
    Advice,
    Games,
    Tools,
    Program,
}

impl Task {
    pub(super) const ALL: [Self; 7] = [
        Self::Moving,
        Self::Entering,
        Self::Marks,
        Self::Advice,
        Self::Games,
        Self::Tools,
        Self::Program,
    ];

    pub(super) fn title(self) -> &'static str {
        match self {
            Self::Moving => "Moving",
            Self::Entering => "Entering values",
            Self::Marks => "Pencil marks",
            Self::Advice => "When you are stuck",
            Self::Games => "Games and puzzles",
            Self::Tools => "Tools for hard puzzles",
            Self::Program => "The program",
        }
    }
}

/// A row of the table of actions.
struct ActionTexts {
    /// The action's name in the settings file.
    name: &'static str,
    /// The names of its default keys, with spaces between them.
    default_keys: &'static str,
    /// Its word in the key bar.
    label: &'static str,
    /// Its group in the help.
    task: Task,
    /// Its line in the help.
    help: &'static str,
}

/// Defines `Action` from rows that each hold a variant and the fields of its `ActionTexts`.
macro_rules! actions {
    ($($variant:ident $name:literal $default_keys:literal $label:literal $task:ident $help:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Action {
            $($variant,)+
        }

        impl Action {
            pub(super) const ALL: &[Self] = &[$(Self::$variant,)+];
            const TEXTS: &[ActionTexts] = &[$(
                ActionTexts {
                    name: $name,
                    default_keys: $default_keys,
                    label: $label,
                    task: Task::$task,
                    help: $help,
                },
            )+];
        }
    };
}

actions! {
    Up "up" "Up k" "up" Moving "Move up",
    Down "down" "Down j" "down" Moving "Move down",
    Left "left" "Left h" "left" Moving "Move left",
    Right "right" "Right l" "right" Moving "Move right",
    NextEmpty "next_empty" "Tab" "next" Moving "Go to the next empty cell",
    GoTo "go_to" "g" "go to" Moving "Go to a cell by its name",
    Clear "clear" "x 0 Delete Backspace" "clear" Entering "Clear the cell",
    Pencil "pencil" "p" "pencil" Marks "Pencil mode on or off",
    FillMarks "fill_marks" "a" "all marks" Marks "Fill in all marks",
    Undo "undo" "u" "undo" Entering "Undo",
    Redo "redo" "r Ctrl-R" "redo" Entering "Redo",
    Hint "hint" "H" "hint" Advice "Get a hint, then more of it",
    Check "check" "c" "check" Advice "Check the board",
    Solve "solve" "S" "solve" Advice "Show the solution",
    Watch "watch" "w" "watch" Advice "Watch the puzzle being solved",
    Restart "restart" "R" "restart" Games "Start this puzzle again",
    Pause "pause" "Space" "pause" Games "Pause",
    New "new" "n" "new" Games "Start a new game",
    Daily "daily" "d" "daily" Games "Play today's puzzle",
    Open "open" "o" "open" Games "Open a game or a puzzle",
    Edit "edit" "e" "edit" Games "Type in your own puzzle",
    Share "share" "C" "copy" Games "Copy the puzzle as text",
    Replay "replay" "v" "replay" Games "Replay your moves",
    Statistics "statistics" "t" "statistics" Program "Show your statistics",
    Settings "settings" "s" "settings" Program "Change the settings",
    Help "help" "?" "help" Program "Show the help",
    Quit "quit" "q" "quit" Program "Save and quit",
    // The game can be played without the actions from here on. See `Action::is_essential`.
    Learn "learn" "L" "learn" Advice "Open the lessons and drills",
    Patterns "patterns" "A" "patterns" Advice "List every step possible now",
    Tools "tools" "T" "tools" Tools "Show the tools' keys",
    Select "select" "m" "select" Tools "Select as you move",
    OneMark "one_mark" "." "mark" Marks "Pencil one mark",
    Focus "focus" "f" "focus" Tools "Show where a value fits",
    Colour "colour" "b" "colour" Tools "Colour cells",
    ColourMark "colour_mark" "B" "tint mark" Tools "Colour a pencil mark",
    Impossible "impossible" "i" "impossible" Marks "Flag impossible marks",
    Bookmark "bookmark" "M" "bookmark" Tools "Bookmark the board",
    Back "back" "U" "back" Tools "Go back to the bookmark",
    Zoom "zoom" "z" "zoom" Moving "Zoom a large board",
    OtherRules "other_rules" "X" "other rules" Games "Take the suggested rules",
}

impl Action {
    fn texts(self) -> &'static ActionTexts {
        &Self::TEXTS[self as usize]
    }

    fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .find(|action| action.name() == name)
    }

    pub(super) fn name(self) -> &'static str {
        self.texts().name
    }

    pub(super) fn label(self) -> &'static str {
        self.texts().label
    }

    pub(super) fn task(self) -> Task {
        self.texts().task
    }

    pub(super) fn help(self) -> &'static str {
        self.texts().help
    }

    fn default_keys(self) -> Vec<Key> {
        let names = self.texts().default_keys.split(' ');
        names.filter_map(|name| name.parse().ok()).collect()
    }

    /// Whether the player is warned when the action loses its last key.
    fn is_essential(self) -> bool {
        self as usize <= Self::Quit as usize
    }
}

/// A key that no setting changes.
pub(super) struct FixedKey {
    pub(super) keys: &'static str,
    pub(super) task: Task,
    pub(super) help: &'static str,
}

impl FixedKey {
    pub(super) const ALL: [Self; 8] = [
        Self::new("Shift-arrow", Task::Tools, "Select cells (or drag)"),
        Self::new("Right click", Task::Marks, "Pencil the mark there"),
        Self::new(
            "Right click",
            Task::Tools,
            "On a value in the panel: show where it fits",
        ),
        Self::new("Esc", Task::Program, "Close or cancel"),
        Self::new("PgUp PgDn", Task::Program, "Scroll a long hint"),
        Self::new("Ctrl-C", Task::Program, "Quit from any screen"),
        Self::new("Ctrl-Z", Task::Program, "Suspend to the shell"),
        Self::new("Ctrl-L", Task::Program, "Draw the screen again"),
    ];

    const fn new(keys: &'static str, task: Task, help: &'static str) -> Self {
        Self { keys, task, help }
    }
}

/// The default keys and the fixed keys, each with what it does, for the manual page.
pub(crate) fn default_keys() -> impl Iterator<Item = (&'static str, &'static str)> {
    Action::TEXTS
        .iter()
        .map(|texts| (texts.default_keys, texts.help))
        .chain(FixedKey::ALL.map(|fixed| (fixed.keys, fixed.help)))
}

/// An entry of the key bar: the name of a key, and what the key does.
pub(super) type BarEntry = (String, &'static str);

/// The keys of each action. No key has two actions.
pub(super) struct Keymap {
    keys_by_action: Vec<Vec<Key>>,
}

impl Default for Keymap {
    fn default() -> Self {
        let keys = Action::ALL.iter().map(|action| action.default_keys());
        Self {
            keys_by_action: keys.collect(),
        }
    }
}

impl Keymap {
    /// The default keys, changed by the player's bindings. A binding that is wrong is skipped and
    /// added to `errors`.
    pub(super) fn new(bindings: &[Binding], errors: &mut Vec<ReadError>) -> Self {
        let mut keymap = Self::default();
        let mut bound_keys: Vec<Key> = Vec::new();
        for binding in bindings {
            match parse_binding(binding, &bound_keys) {
                Ok((action, keys)) => {
                    bound_keys.extend(&keys);
                    keymap.bind(action, keys);
                }
                Err(cause) => errors.push(ReadError::at_line(binding.line, cause)),
            }
        }

        for &action in Action::ALL {
            let name = action.name();
            let has_own_binding = bindings.iter().any(|binding| binding.action == name);
            if action.is_essential() && keymap.keys(action).is_empty() && !has_own_binding {
                errors.push(ReadError::without_line(format!(
                    "'{name}' has no key left, since another action has taken it"
                )));
            }
        }
        keymap
    }

    /// Gives the keys to the action, and takes them away from any action that had them.
    fn bind(&mut self, action: Action, keys: Vec<Key>) {
        for other_keys in &mut self.keys_by_action {
            other_keys.retain(|key| !keys.contains(key));
        }
        self.keys_by_action[action as usize] = keys;
    }

    /// A key can be bound if it has no fixed meaning, and the settings file has a name for it.
    pub(super) fn can_bind(key: Key) -> bool {
        match key {
            Key::Plain(KeyCode::Esc | KeyCode::PageUp | KeyCode::PageDown)
            | Key::Plain(KeyCode::Char('1'..='9'))
            | Key::Control('c' | 'z' | 'l') => false,
            _ => key.to_string().parse() == Ok(key),
        }
    }

    /// The action that the input is bound to.
    pub(super) fn action(&self, input: &Input) -> Option<Action> {
        let key = match *input {
            Input::Key(key) => key,
            Input::Shifted(arrow) => Key::Plain(arrow),
            _ => return None,
        };
        Action::ALL
            .iter()
            .copied()
            .find(|&action| self.keys(action).contains(&key))
    }

    pub(super) fn keys(&self, action: Action) -> &[Key] {
        &self.keys_by_action[action as usize]
    }

    /// The name of an action's first key, for a sentence or the key bar.
    pub(super) fn key_name(&self, action: Action) -> String {
        match self.keys(action).first() {
            Some(key) => key.to_string(),
            None => "(no key)".to_owned(),
        }
    }

    /// The names of all of an action's keys, with spaces between them.
    pub(super) fn all_key_names(&self, action: Action) -> String {
        let names: Vec<String> = self.keys(action).iter().map(Key::to_string).collect();
        names.join(" ")
    }

    /// The key bar's entries for the actions. An action that has no key is left out.
    pub(super) fn bar_entries(&self, actions: &[Action]) -> Vec<BarEntry> {
        let mut entries: Vec<BarEntry> = Vec::new();
        for &action in actions {
            if let Some(key) = self.keys(action).first() {
                entries.push((key.to_string(), action.label()));
            }
        }
        entries
    }
}

/// Reads the action and the keys of a binding. `bound_keys` are the keys that earlier bindings have
/// taken.
fn parse_binding(binding: &Binding, bound_keys: &[Key]) -> Result<(Action, Vec<Key>), String> {
    let Some(action) = Action::named(&binding.action) else {
        return Err(format!("there is no action {}", excerpt(&binding.action)));
    };
    let mut keys: Vec<Key> = Vec::new();
    for name in &binding.keys {
        let Ok(key) = name.parse::<Key>() else {
            return Err(format!("there is no key {}", excerpt(name)));
        };
        if !Keymap::can_bind(key) {
            return Err(format!("the key {} has a fixed meaning", excerpt(name)));
        }
        if bound_keys.contains(&key) {
            return Err(format!("the key {} is bound twice", excerpt(name)));
        }
        keys.push(key);
    }
    Ok((action, keys))
}
