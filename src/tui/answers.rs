//! What a terminal says about itself when it is asked.

use super::graphics::CharacterSize;
use super::window::PixelSize;

/// How the answers that are strings begin. All the others are control sequences.
pub(super) const KITTY_START: &[u8] = b"\x1b_Gi=";
pub(super) const BACKGROUND_START: &[u8] = b"\x1b]11;";

/// The device attribute that stands for sixel.
const SIXEL_ATTRIBUTE: u16 = 4;
const PIXEL_MOUSE_MODE: u16 = 1016;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Answer {
    /// The terminal takes pictures in kitty's protocol.
    Kitty,
    CharacterSize(CharacterSize),
    /// The size of all the characters together.
    TextArea(PixelSize),
    SixelColours(usize),
    Background([u8; 3]),
    /// The terminal can report the mouse in pixels.
    PixelMouse,
    /// The device attributes, which are always asked for last.
    Attributes {
        has_sixel: bool,
    },
}

impl Answer {
    /// Reads a whole control sequence, or a string without its terminator. A refusal is `None`,
    /// like anything that is no answer.
    pub(super) fn parse(sequence: &[u8]) -> Option<Self> {
        if let Some(reply) = sequence.strip_prefix(KITTY_START) {
            return (reply == b"31;OK").then_some(Self::Kitty);
        }
        if let Some(colour) = sequence.strip_prefix(BACKGROUND_START) {
            return parse_colour(str::from_utf8(colour).ok()?).map(Self::Background);
        }
        let body = str::from_utf8(sequence).ok()?.strip_prefix("\x1b[")?;
        match body.strip_prefix('?') {
            Some(private_body) => parse_private_report(private_body),
            None => parse_size_report(body),
        }
    }
}

fn parse_private_report(body: &str) -> Option<Answer> {
    if let Some(parameters) = body.strip_suffix('c') {
        // The first number is the terminal's model, and the others are its attributes.
        let mut attributes = parameters.split(';').skip(1);
        let has_sixel = attributes.any(|attribute| attribute.parse() == Ok(SIXEL_ATTRIBUTE));
        return Some(Answer::Attributes { has_sixel });
    }
    if let Some(parameters) = body.strip_suffix("$y") {
        // The states 1 and 2 are "set" and "reset". The others cannot be changed.
        return match numbers(parameters)?[..] {
            [PIXEL_MOUSE_MODE, 1 | 2] => Some(Answer::PixelMouse),
            _ => None,
        };
    }
    // The item 1 is the number of colours, and the status 0 is success.
    let count: usize = body.strip_prefix("1;0;")?.strip_suffix('S')?.parse().ok()?;
    (count >= 2).then_some(Answer::SixelColours(count))
}

fn parse_size_report(body: &str) -> Option<Answer> {
    match numbers(body.strip_suffix('t')?)?[..] {
        [4, height, width] => Some(Answer::TextArea(PixelSize { width, height })),
        [6, height, width] => Some(Answer::CharacterSize(CharacterSize { width, height })),
        _ => None,
    }
}

fn numbers(parameters: &str) -> Option<Vec<u16>> {
    parameters
        .split(';')
        .map(|number| number.parse().ok())
        .collect()
}

/// Reads `rgb:R/G/B` or `rgba:R/G/B/A`.
fn parse_colour(text: &str) -> Option<[u8; 3]> {
    let channels = text.strip_prefix("rgb:").or(text.strip_prefix("rgba:"))?;
    let mut channels = channels.split('/').map(parse_channel);
    Some([channels.next()??, channels.next()??, channels.next()??])
}

/// A channel has one to four hexadecimal digits, and is brightest when all of them are `f`.
fn parse_channel(digits: &str) -> Option<u8> {
    if !(1..=4).contains(&digits.len()) {
        return None;
    }
    let value = u32::from_str_radix(digits, 16).ok()?;
    let brightest: u32 = (1 << (4 * digits.len())) - 1;
    u8::try_from((value * 255 + brightest / 2) / brightest).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Option<Answer> {
        Answer::parse(text.as_bytes())
    }

    #[test]
    fn a_refusal_promises_nothing() {
        for refusal in [
            "\x1b_Gi=31;ENOTSUPPORTED:no",
            "\x1b[?1016;0$y",
            "\x1b[?1016;4$y",
            "\x1b[?1;3;0S",
            "\x1b[?1;0;0S",
            "\x1b]11;rgb:12345/0/0",
            "\x1b]11;rgb:ff/ff",
        ] {
            assert_eq!(parse(refusal), None, "{refusal:?}");
        }
        for without_sixel in ["\x1b[?4;6c", "\x1b[?64;14;42c", "\x1b[?62;c"] {
            let expected = Answer::Attributes { has_sixel: false };
            assert_eq!(parse(without_sixel), Some(expected), "{without_sixel:?}");
        }
    }

    #[test]
    fn a_colour_has_any_number_of_digits() {
        for colour in ["rgb:f/8/0", "rgb:ff/88/00", "rgba:ffff/8888/0000/ffff"] {
            assert_eq!(parse_colour(colour), Some([255, 136, 0]), "{colour}");
        }
    }
}
