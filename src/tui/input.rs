//! What a screen is told: a key, a paste, or the thing that was clicked.

use std::fmt;
use std::str::FromStr;

pub(super) use crossterm::event::KeyCode;
use crossterm::event::{KeyEvent, KeyModifiers};

use crate::puzzle::{Candidate, Cell, Value};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Input {
    Key(Key),
    Paste(String),
    /// An arrow key with Shift. Where that selects nothing it is the arrow.
    Shifted(KeyCode),
    Cell(Cell),
    Drag(Cell),
    /// A right click on a mark's place.
    Mark(Candidate),
    /// A right click on the number pad.
    Focus(Value),
    /// A button of the number pad.
    Value(Value),
    /// A row of a list or a form.
    Item(usize),
    /// The arrow on one side of a row of a form.
    Turn(usize, isize),
    Tab(usize),
    Wheel(isize),
}

impl Input {
    /// The key, unless Ctrl is held.
    pub(super) fn code(&self) -> Option<KeyCode> {
        match self {
            Self::Key(Key::Plain(code)) | Self::Shifted(code) => Some(*code),
            _ => None,
        }
    }

    pub(super) fn is(&self, c: char) -> bool {
        self.code() == Some(KeyCode::Char(c))
    }

    pub(super) fn is_escape(&self) -> bool {
        self.code() == Some(KeyCode::Esc)
    }

    pub(super) fn is_enter(&self) -> bool {
        self.code() == Some(KeyCode::Enter)
    }

    /// -1 for left and 1 for right.
    pub(super) fn sideways(&self) -> Option<isize> {
        match self.code()? {
            KeyCode::Left | KeyCode::Char('h') => Some(-1),
            KeyCode::Right | KeyCode::Char('l') => Some(1),
            _ => None,
        }
    }

    /// The same for a row of tabs, where Tab goes right too.
    pub(super) fn through_tabs(&self) -> Option<isize> {
        self.sideways()
            .or((self.code() == Some(KeyCode::Tab)).then_some(1))
    }

    /// How many lines down, for a list that shows `page` of them.
    pub(super) fn downwards(&self, page: usize) -> Option<isize> {
        if let Self::Wheel(lines) = self {
            return Some(*lines);
        }
        match self.code()? {
            KeyCode::Up | KeyCode::Char('k') => Some(-1),
            KeyCode::Down | KeyCode::Char('j') => Some(1),
            KeyCode::PageUp => Some(-page.cast_signed()),
            KeyCode::PageDown => Some(page.cast_signed()),
            KeyCode::Home => Some(isize::MIN),
            KeyCode::End => Some(isize::MAX),
            _ => None,
        }
    }

    /// The key in the same place on a US keyboard, for Cyrillic letters and the unshifted digit row of AZERTY.
    pub(super) fn on_us_layout(&self) -> Option<Self> {
        const OWN: &str = "йцукенгшщзфывапролдячсмитьюіЙЦУКЕНГШЩЗФЫВАПРОЛДЯЧСМИТЬІ&é\"'(-è_çà§!";
        const US: &str = "qwertyuiopasdfghjklzxcvbnm.sQWERTYUIOPASDFGHJKLZXCVBNMS123456789068";
        let KeyCode::Char(typed) = self.code()? else {
            return None;
        };
        OWN.chars()
            .zip(US.chars())
            .find(|&(own, _)| own == typed)
            .map(|(_, us)| Self::Key(Key::Plain(KeyCode::Char(us))))
    }

    /// Edits a line of text, and says whether this was typing.
    pub(super) fn type_into(&self, text: &mut String) -> bool {
        const LONGEST: usize = 1024;
        match self {
            Self::Key(Key::Plain(KeyCode::Char(c))) if text.len() < LONGEST => text.push(*c),
            Self::Key(Key::Plain(KeyCode::Backspace)) => _ = text.pop(),
            Self::Key(Key::Control('u')) => text.clear(),
            Self::Paste(pasted) => text.extend(
                pasted
                    .trim()
                    .chars()
                    .filter(|c| !c.is_control())
                    .take(LONGEST),
            ),
            _ => return false,
        }
        true
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Plain(KeyCode),
    Control(char),
}

const NAMED: &[(&str, KeyCode)] = &[
    ("Up", KeyCode::Up),
    ("Down", KeyCode::Down),
    ("Left", KeyCode::Left),
    ("Right", KeyCode::Right),
    ("Space", KeyCode::Char(' ')),
    ("Tab", KeyCode::Tab),
    ("Enter", KeyCode::Enter),
    ("Esc", KeyCode::Esc),
    ("Backspace", KeyCode::Backspace),
    ("Del", KeyCode::Delete),
    ("Delete", KeyCode::Delete),
    ("Insert", KeyCode::Insert),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PgUp", KeyCode::PageUp),
    ("PgDn", KeyCode::PageDown),
];

impl Key {
    /// Shift is already in the character, AltGr comes as Ctrl with Alt, and Alt alone is an Esc typed just before.
    pub(super) fn of_event(
        KeyEvent {
            code, modifiers, ..
        }: KeyEvent,
    ) -> Vec<Self> {
        match (
            code,
            modifiers.contains(KeyModifiers::CONTROL),
            modifiers.contains(KeyModifiers::ALT),
        ) {
            (KeyCode::Char('h'), true, false) => vec![Self::Plain(KeyCode::Backspace)],
            (KeyCode::Char('j'), true, false) => vec![Self::Plain(KeyCode::Enter)],
            (KeyCode::Char(c), true, false) => vec![Self::Control(c.to_ascii_lowercase())],
            (KeyCode::Char(_), false, true) => vec![Self::Plain(KeyCode::Esc), Self::Plain(code)],
            _ => vec![Self::Plain(code)],
        }
    }
}

impl FromStr for Key {
    type Err = ();

    fn from_str(name: &str) -> Result<Self, ()> {
        let lower = name.to_ascii_lowercase();
        let named = NAMED
            .iter()
            .find(|(known, _)| known.eq_ignore_ascii_case(name))
            .map(|&(_, code)| code);
        let function = lower
            .strip_prefix('f')
            .and_then(|number| number.parse().ok())
            .filter(|number| (1..=12).contains(number));
        let control = lower
            .strip_prefix("ctrl")
            .and_then(|rest| rest.strip_prefix(['-', '+'])?.parse().ok());
        let plain = named.or(function.map(KeyCode::F)).or(name
            .parse()
            .ok()
            .filter(|c: &char| !c.is_control())
            .map(KeyCode::Char));
        plain
            .map(Self::Plain)
            .or(control.filter(char::is_ascii_lowercase).map(Self::Control))
            .ok_or(())
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Control(c) => write!(f, "Ctrl-{}", c.to_ascii_uppercase()),
            Self::Plain(code) => match NAMED.iter().find(|&&(_, known)| known == code) {
                Some((name, _)) => f.write_str(name),
                None => code.fmt(f),
            },
        }
    }
}
