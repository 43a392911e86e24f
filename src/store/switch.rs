//! The settings that are on or off, a row each.

struct Row {
    name: &'static str,
    is_usually_on: bool,
    label: &'static str,
    help: &'static str,
}

macro_rules! switches {
    ($($variant:ident $name:literal $is_usually_on:literal $label:literal $help:literal,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Switch {
            $($variant,)+
        }

        impl Switch {
            pub(crate) const ALL: [Self; ROWS.len()] = [$(Self::$variant,)+];
        }

        const ROWS: &[Row] = &[$(Row { name: $name, is_usually_on: $is_usually_on, label: $label, help: $help },)+];
    };
}

switches! {
    Ascii "ascii" false "ASCII only" "Draw with ASCII characters only.",
    Clock "clock" true "Clock" "Show the clock. It runs either way.",
    Strict "strict" false "Strict" "Refuse a move that breaks a rule.",
    AutoMarks "auto_marks" false "Automatic marks"
        "Keep all pencil marks up to date. Pencil mode then strikes marks out.",
    ShowMistakes "show_mistakes" false "Show mistakes" "Mark a wrong entry as soon as it is made.",
    Mouse "mouse" true "Mouse" "Turn it off to select text with the mouse.",
    ShowImpossible "show_impossible" false "Impossible marks"
        "Strike through pencil marks that have become impossible.",
    Flourish "flourish" true "Flourishes" "A brief shine when a house is complete, and at the win.",
}

impl Switch {
    pub(super) fn named(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|switch| switch.name() == name)
    }

    /// In the settings file.
    pub(super) fn name(self) -> &'static str {
        ROWS[self as usize].name
    }

    pub(super) fn is_usually_on(self) -> bool {
        ROWS[self as usize].is_usually_on
    }

    /// On the settings screen.
    pub(crate) fn label(self) -> &'static str {
        ROWS[self as usize].label
    }

    pub(crate) fn help(self) -> &'static str {
        ROWS[self as usize].help
    }
}
