//! The input that a screen gets: a key, a paste, or the thing that was clicked.

pub(super) use crossterm::event::KeyCode;

pub(super) use super::key::Key;
use crate::puzzle::{Candidate, Cell, Value};

/// Cyrillic letters, and the unshifted digit row of AZERTY.
const OTHER_LAYOUT_KEYS: &str =
    "йцукенгшщзфывапролдячсмитьюіЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬІ&é\"'(-è_çà§!";
/// For each of `OTHER_LAYOUT_KEYS`, the key in the same place on a US keyboard.
const US_LAYOUT_KEYS: &str = "qwertyuiopasdfghjklzxcvbnm.sQWERTYUIOPASDFGHJKLZXCVBNMS123456789068";

/// Typing stops at this length of a line, and one paste adds at most this many characters.
const LONGEST_TEXT: usize = 1024;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Input {
    Key(Key),
    Paste(String),
    /// An arrow key with Shift. A screen that has no selection treats it as the plain arrow.
    Shifted(KeyCode),
    /// A click on a cell.
    Cell(Cell),
    /// A drag over a cell.
    Drag(Cell),
    /// A right click on the place of a pencil mark.
    Mark(Candidate),
    /// A right click on a button of the number pad.
    Focus(Value),
    /// A click on a button of the number pad.
    Value(Value),
    /// A click on a row of a list or a form.
    Item(usize),
    /// A click on an arrow in a row of a form: the row, and -1 for the left arrow or 1 for the
    /// right.
    Turn(usize, isize),
    /// A click on a tab.
    Tab(usize),
    /// A turn of the mouse wheel: -1 for up and 1 for down.
    Wheel(isize),
}

impl Input {
    /// The key that was pressed, unless Ctrl was held.
    pub(super) fn code(&self) -> Option<KeyCode> {
        match self {
            Self::Key(Key::Plain(code)) | Self::Shifted(code) => Some(*code),
            _ => None,
        }
    }

    pub(super) fn is_char(&self, character: char) -> bool {
        self.code() == Some(KeyCode::Char(character))
    }

    pub(super) fn is_escape(&self) -> bool {
        self.code() == Some(KeyCode::Esc)
    }

    pub(super) fn is_enter(&self) -> bool {
        self.code() == Some(KeyCode::Enter)
    }

    /// The step that the input makes along a row: -1 for left and 1 for right.
    pub(super) fn horizontal_step(&self) -> Option<isize> {
        match self.code()? {
            KeyCode::Left | KeyCode::Char('h') => Some(-1),
            KeyCode::Right | KeyCode::Char('l') => Some(1),
            _ => None,
        }
    }

    /// The step that the input makes along a row of tabs, where the Tab key goes right too.
    pub(super) fn tab_step(&self) -> Option<isize> {
        match self.code()? {
            KeyCode::Tab => Some(1),
            _ => self.horizontal_step(),
        }
    }

    /// How many lines the input moves down a list. The number is negative for a move up.
    pub(super) fn vertical_step(&self, page_height: usize) -> Option<isize> {
        if let Self::Wheel(lines) = self {
            return Some(*lines);
        }
        match self.code()? {
            KeyCode::Up | KeyCode::Char('k') => Some(-1),
            KeyCode::Down | KeyCode::Char('j') => Some(1),
            KeyCode::PageUp => Some(-page_height.cast_signed()),
            KeyCode::PageDown => Some(page_height.cast_signed()),
            KeyCode::Home => Some(isize::MIN),
            KeyCode::End => Some(isize::MAX),
            _ => None,
        }
    }

    /// For a key of a Cyrillic or an AZERTY keyboard, the key in the same place on a US keyboard.
    pub(super) fn on_us_layout(&self) -> Option<Self> {
        let KeyCode::Char(typed) = self.code()? else {
            return None;
        };
        let index = OTHER_LAYOUT_KEYS.chars().position(|key| key == typed)?;
        let us_key = US_LAYOUT_KEYS.chars().nth(index)?;
        Some(Self::Key(Key::Plain(KeyCode::Char(us_key))))
    }

    /// Edits a line of text, and returns whether the input was typing.
    pub(super) fn type_into(&self, text: &mut String) -> bool {
        match self {
            Self::Key(Key::Plain(KeyCode::Char(typed))) if text.len() < LONGEST_TEXT => {
                text.push(*typed);
            }
            Self::Key(Key::Plain(KeyCode::Backspace)) => {
                text.pop();
            }
            Self::Key(Key::Control('u')) => text.clear(),
            Self::Paste(pasted) => {
                let printable = pasted.trim().chars().filter(|c| !c.is_control());
                text.extend(printable.take(LONGEST_TEXT));
            }
            _ => return false,
        }
        true
    }
}
