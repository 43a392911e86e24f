//! The decoder, on keys and answers that are mixed and cut up at random.

use crossterm::event::{
    Event as TerminalEvent, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent,
    MouseEventKind,
};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::decoder::{Decoder, Doubt, Message};
use crate::tui::answers::Answer;
use crate::tui::graphics::CharacterSize;
use crate::tui::window::PixelSize;

const SEEDS: u64 = 2000;

/// Bytes from a terminal, and what they mean.
type Sample = (&'static str, Option<Message>);

fn key_with(code: KeyCode, modifiers: KeyModifiers) -> Message {
    Message::Input(TerminalEvent::Key(KeyEvent::new(code, modifiers)))
}

fn key(code: KeyCode) -> Message {
    key_with(code, KeyModifiers::NONE)
}

fn typed(text: &str) -> Vec<Message> {
    text.chars().map(KeyCode::Char).map(key).collect()
}

fn click(column: u16, row: u16) -> Message {
    Message::Input(TerminalEvent::Mouse(MouseEvent {
        kind: MouseEventKind::Down(MouseButton::Left),
        column,
        row,
        modifiers: KeyModifiers::NONE,
    }))
}

fn inputs() -> Vec<Sample> {
    let paste = Message::Input(TerminalEvent::Paste("1.\x1b[?6c\n3".to_owned()));
    let inputs = [
        ("c", key(KeyCode::Char('c'))),
        ("4", key(KeyCode::Char('4'))),
        ("[", key(KeyCode::Char('['))),
        ("\\", key(KeyCode::Char('\\'))),
        ("ж", key(KeyCode::Char('ж'))),
        ("€", key(KeyCode::Char('€'))),
        ("\r", key(KeyCode::Enter)),
        ("\x7f", key(KeyCode::Backspace)),
        ("\x03", key_with(KeyCode::Char('c'), KeyModifiers::CONTROL)),
        ("\x1bé", key_with(KeyCode::Char('é'), KeyModifiers::ALT)),
        ("\x1b[A", key(KeyCode::Up)),
        ("\x1bOB", key(KeyCode::Down)),
        ("\x1b[1;2C", key_with(KeyCode::Right, KeyModifiers::SHIFT)),
        ("\x1b[6~", key(KeyCode::PageDown)),
        (
            "\x1b[6;5~",
            key_with(KeyCode::PageDown, KeyModifiers::CONTROL),
        ),
        ("\x1b[[A", key(KeyCode::F(1))),
        ("\x1b[<0;1201;701M", click(1200, 700)),
        ("\x1b[M #$", click(2, 3)),
        ("\x1b[200~1.\x1b[?6c\n3\x1b[201~", paste),
    ];
    inputs.map(|(bytes, input)| (bytes, Some(input))).into()
}

fn answers() -> Vec<Sample> {
    let character = CharacterSize {
        width: 10,
        height: 20,
    };
    let area = PixelSize {
        width: 800,
        height: 480,
    };
    let background = Answer::Background([0x11, 0x22, 0x33]);
    let answers = [
        ("\x1b_Gi=31;OK\x1b\\", Some(Answer::Kitty)),
        ("\x1b_Gi=31;EINVAL:no such format\x1b\\", None),
        ("\x1b[6;20;10t", Some(Answer::CharacterSize(character))),
        ("\x1b[4;480;800t", Some(Answer::TextArea(area))),
        ("\x1b[?1;0;256S", Some(Answer::SixelColours(256))),
        ("\x1b[?1;3;0S", None),
        ("\x1b[?1016;2$y", Some(Answer::PixelMouse)),
        ("\x1b[?1016;0$y", None),
        ("\x1b]11;rgb:1111/2222/3333\x1b\\", Some(background)),
        ("\x1b]11;rgb:11/22/33\x07", Some(background)),
        (
            "\x1b[?62;4;22c",
            Some(Answer::Attributes { has_sixel: true }),
        ),
    ];
    answers
        .map(|(bytes, answer)| (bytes, answer.map(Message::Answer)))
        .into()
}

fn decode_in_pieces(mut bytes: &[u8], random: &mut Xoshiro256PlusPlus) -> Vec<Message> {
    let mut decoder = Decoder::default();
    let mut messages: Vec<Message> = Vec::new();
    let longest_piece: usize = random.random_range(1..40);
    while !bytes.is_empty() {
        let length = random.random_range(1..=longest_piece.min(bytes.len()));
        let (piece, rest) = bytes.split_at(length);
        messages.extend(decoder.feed(piece));
        bytes = rest;
    }
    messages
}

#[test]
fn any_splitting_of_any_mix_gives_the_same_keys_and_answers() {
    let samples = [inputs(), answers()].concat();
    for seed in 0..SEEDS {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let mut text = String::new();
        let mut expected: Vec<Message> = Vec::new();
        for _ in 0..12 {
            let (bytes, message) = samples.choose(&mut random).unwrap();
            if bytes.starts_with('\x1b') && random.random_bool(0.2) {
                text.push('\x1b');
                expected.push(key(KeyCode::Esc));
            }
            text.push_str(bytes);
            expected.extend(message.clone());
        }
        let messages = decode_in_pieces(text.as_bytes(), &mut random);
        assert_eq!(messages, expected, "{text:?}");
    }
}

#[test]
fn noise_is_read_the_same_in_any_pieces() {
    const ALPHABET: &[u8] = b"\x1b\x1b\x1b[[[]_GOMm<?;;01146$~uct\\\x07\x00\xc3\xa9\xf0\xff";
    for seed in 0..SEEDS {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
        let noise: Vec<u8> = (0..100)
            .map(|_| *ALPHABET.choose(&mut random).unwrap())
            .collect();
        let whole = Decoder::default().feed(&noise);
        assert_eq!(decode_in_pieces(&noise, &mut random), whole, "{noise:?}");
    }
}

#[test]
fn an_answer_that_stalls_after_its_first_byte_is_still_an_answer() {
    for (bytes, answer) in answers() {
        let mut decoder = Decoder::default();
        assert_eq!(decoder.feed(b"\x1b"), []);
        assert_eq!(decoder.settle_doubt(), [key(KeyCode::Esc)]);
        let rest = bytes.bytes().skip(1);
        let messages: Vec<Message> = rest.flat_map(|byte| decoder.feed(&[byte])).collect();
        assert_eq!(messages, Vec::from_iter(answer), "{bytes:?}");
    }
}

#[test]
fn keys_after_escape_are_themselves() {
    for (bytes, input) in inputs() {
        let mut decoder = Decoder::default();
        decoder.feed(b"\x1b");
        assert_eq!(decoder.doubt(), Some(Doubt::Escape));
        decoder.settle_doubt();
        let mut messages = decoder.feed(bytes.as_bytes());
        messages.extend(decoder.settle_doubt());
        assert_eq!(messages, Vec::from_iter(input), "{bytes:?}");
        assert_eq!(decoder.doubt(), None);
    }
}

#[test]
fn keys_that_look_like_the_start_of_an_answer_are_not_lost() {
    let mut decoder = Decoder::default();
    assert_eq!(decoder.feed(b"\x1b]1"), []);
    let expected = [vec![key(KeyCode::Esc)], typed("]1")].concat();
    assert_eq!(decoder.settle_doubt(), expected);
}

#[test]
fn an_answer_that_is_cut_short_does_not_swallow_ctrl_c() {
    let ctrl_c = key_with(KeyCode::Char('c'), KeyModifiers::CONTROL);
    for start in ["\x1b]11;rgb:11", "\x1b_Gi=3", "\x1b[?62;"] {
        let messages = Decoder::default().feed(format!("{start}\x03").as_bytes());
        assert_eq!(messages, std::slice::from_ref(&ctrl_c), "{start:?}");
    }
}
