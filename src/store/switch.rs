//! The settings that are on or off, as a table with a row for each.

struct Row {
    name: &'static str,
    is_on_by_default: bool,
    label: &'static str,
    help: &'static str,
}

/// Defines `Switch`, `Switch::ALL` and `ROWS` from one list, so that all three have the same order.
macro_rules! switches {
    ($($variant:ident => $row:expr,)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Switch {
            $($variant,)+
        }

        impl Switch {
            pub(crate) const ALL: [Self; ROWS.len()] = [$(Self::$variant,)+];
        }

        const ROWS: &[Row] = &[$($row,)+];
    };
}

switches! {
    Ascii => Row {
        name: "ascii",
        is_on_by_default: false,
        label: "ASCII only",
        help: "Draw with plain ASCII characters, for a terminal or font that lacks the others.",
    },
    Clock => Row {
        name: "clock",
        is_on_by_default: true,
        label: "Clock",
        help: "Show the clock. A hidden clock still runs.",
    },
    Strict => Row {
        name: "strict",
        is_on_by_default: false,
        label: "Strict",
        help: "Refuse a move that breaks a rule.",
    },
    AutoMarks => Row {
        name: "auto_marks",
        is_on_by_default: false,
        label: "Automatic marks",
        help: "Keep all pencil marks up to date. In pencil mode you can then remove marks.",
    },
    ShowMistakes => Row {
        name: "show_mistakes",
        is_on_by_default: false,
        label: "Show mistakes",
        help: "Mark a wrong entry as soon as it is made.",
    },
    Mouse => Row {
        name: "mouse",
        is_on_by_default: true,
        label: "Mouse",
        help: "Play with the mouse. Turn this off to select text with it.",
    },
    ShowImpossible => Row {
        name: "show_impossible",
        is_on_by_default: false,
        label: "Impossible marks",
        help: "Strike through pencil marks that have become impossible.",
    },
    Flourish => Row {
        name: "flourish",
        is_on_by_default: true,
        label: "Flourishes",
        help: "Light up a row, column or box for a moment when you complete it, and the board when you win.",
    },
}

impl Switch {
    pub(super) fn from_name(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|switch| switch.name() == name)
    }

    fn row(self) -> &'static Row {
        &ROWS[self as usize]
    }

    /// The switch's name in the settings file.
    pub(super) fn name(self) -> &'static str {
        self.row().name
    }

    pub(super) fn is_on_by_default(self) -> bool {
        self.row().is_on_by_default
    }

    /// The switch's name on the settings screen.
    pub(crate) fn label(self) -> &'static str {
        self.row().label
    }

    pub(crate) fn help(self) -> &'static str {
        self.row().help
    }
}
