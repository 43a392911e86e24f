//! What the board's screen is waiting for.

use crate::puzzle::Value;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    /// Keys have their usual meanings.
    Playing,
    /// The board is hidden and the clock is stopped.
    Paused,
    /// A tool waits for a value.
    ChoosingValue(ValuePurpose),
    /// A tool waits for the number of a colour.
    ChoosingColour(ColourTarget),
}

impl Mode {
    /// What the tool that is waiting asks for, if one is.
    pub(super) fn prompt(self) -> Option<&'static str> {
        match self {
            Self::Playing | Self::Paused => None,
            Self::ChoosingValue(ValuePurpose::Mark) => Some("Type the value to pencil in or out."),
            Self::ChoosingValue(ValuePurpose::Focus) => {
                Some("Type a value, to see where it can go.")
            }
            Self::ChoosingValue(ValuePurpose::ColourMark) => {
                Some("Type the pencil mark to colour.")
            }
            Self::ChoosingColour(_) => Some("Type the number of a colour."),
        }
    }
}

/// What a tool will do with the value that it waits for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ValuePurpose {
    /// Toggle its pencil mark.
    Mark,
    /// Light up its places.
    Focus,
    /// Go on to ask for a colour for its pencil mark.
    ColourMark,
}

/// What gets the colour that a tool waits for, in each selected cell.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum ColourTarget {
    Cell,
    Mark(Value),
}

/// Something that is done only if the player answers yes.
#[derive(Clone, Copy)]
pub(super) enum Question {
    Solve,
    Watch,
    Restart,
    Rewind { moves_to_keep: usize },
}

impl Question {
    /// The words beside `y` in the key bar.
    pub(super) fn yes_label(self) -> &'static str {
        match self {
            Self::Solve => "yes, solve",
            Self::Watch => "yes, watch",
            Self::Restart => "yes, restart",
            Self::Rewind { .. } => "yes, undo",
        }
    }
}
