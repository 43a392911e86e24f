//! A key: how it is read from the terminal, and its name in the settings and on the screen.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Key {
    Plain(KeyCode),
    /// A character with Ctrl. A letter is in lower case.
    Control(char),
}

/// A key with two names is shown with the first.
const NAMED_KEYS: &[(&str, KeyCode)] = &[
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

const FUNCTION_KEYS: RangeInclusive<u8> = 1..=12;

impl Key {
    /// The keys that an event stands for. Shift is ignored, since it is already in the character.
    pub(super) fn from_event(event: KeyEvent) -> Vec<Self> {
        let plain = Self::Plain(event.code);
        let KeyCode::Char(character) = event.code else {
            return vec![plain];
        };
        let has_control = event.modifiers.contains(KeyModifiers::CONTROL);
        let has_alt = event.modifiers.contains(KeyModifiers::ALT);
        if has_control && !has_alt {
            vec![Self::with_control(character)]
        } else if has_alt && !has_control {
            // An Esc that is typed just before a character arrives as Alt.
            vec![Self::Plain(KeyCode::Esc), plain]
        } else {
            // Ctrl with Alt is AltGr, which is already in the character.
            vec![plain]
        }
    }

    /// Some terminals send Backspace as Ctrl-H and Enter as Ctrl-J.
    fn with_control(character: char) -> Self {
        match character {
            'h' => Self::Plain(KeyCode::Backspace),
            'j' => Self::Plain(KeyCode::Enter),
            _ => Self::Control(character.to_ascii_lowercase()),
        }
    }
}

impl FromStr for Key {
    type Err = ();

    /// Reads a name such as `PgUp`, `F5`, `x` or `Ctrl-R`. Case matters only in a single character.
    fn from_str(name: &str) -> Result<Self, ()> {
        for &(known_name, code) in NAMED_KEYS {
            if known_name.eq_ignore_ascii_case(name) {
                return Ok(Self::Plain(code));
            }
        }
        if let Ok(character) = name.parse::<char>()
            && !character.is_control()
        {
            return Ok(Self::Plain(KeyCode::Char(character)));
        }

        let name = name.to_ascii_lowercase();
        if let Some(digits) = name.strip_prefix('f')
            && let Ok(number) = digits.parse::<u8>()
            && FUNCTION_KEYS.contains(&number)
        {
            return Ok(Self::Plain(KeyCode::F(number)));
        }
        if let Some(rest) = name.strip_prefix("ctrl-").or(name.strip_prefix("ctrl+"))
            && let Ok(letter) = rest.parse::<char>()
            && letter.is_ascii_lowercase()
        {
            return Ok(Self::Control(letter));
        }
        Err(())
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Control(character) => write!(f, "Ctrl-{}", character.to_ascii_uppercase()),
            Self::Plain(code) => match NAMED_KEYS.iter().find(|&&(_, known)| known == code) {
                Some((name, _)) => f.write_str(name),
                None => code.fmt(f),
            },
        }
    }
}
