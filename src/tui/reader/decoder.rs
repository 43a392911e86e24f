//! Turning the terminal's bytes, in whatever pieces they come, into input and answers.

use crossterm::event::{Event as TerminalEvent, KeyCode};
use memchr::memmem;

use super::framing::{ESCAPE, PASTE_END, PASTE_START, first_frame, is_string, may_become_string};
use crate::tui::answers::Answer;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Message {
    Input(TerminalEvent),
    Answer(Answer),
}

/// Bytes that are held back, and that are keys unless more follow soon.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Doubt {
    Escape,
    StartOfAnswer,
}

#[derive(Default)]
pub(super) struct Decoder {
    /// The start of something that is not yet whole.
    pending: Vec<u8>,
    /// Whether the first pending byte has already been passed on as Esc. It is kept in case the
    /// rest of an answer follows after all, whose digits would otherwise go on the board.
    is_escape_passed_on: bool,
}

impl Decoder {
    pub(super) fn feed(&mut self, piece: &[u8]) -> Vec<Message> {
        let was_in_paste = self.pending.starts_with(PASTE_START);
        let searched = self.pending.len().saturating_sub(PASTE_END.len());
        self.pending.extend_from_slice(piece);
        // A long paste is not searched from its start for every piece.
        if was_in_paste && memmem::find(&self.pending[searched..], PASTE_END).is_none() {
            return Vec::new();
        }
        self.take_whole_messages()
    }

    pub(super) fn doubt(&self) -> Option<Doubt> {
        match self.pending[..] {
            [] => None,
            _ if self.is_escape_passed_on => Some(Doubt::StartOfAnswer),
            [ESCAPE] => Some(Doubt::Escape),
            _ if may_become_string(&self.pending) => Some(Doubt::StartOfAnswer),
            _ => None,
        }
    }

    /// Takes the bytes in doubt for keys, since nothing has followed them.
    pub(super) fn settle_doubt(&mut self) -> Vec<Message> {
        let mut messages: Vec<Message> = Vec::new();
        let Some(doubt) = self.doubt() else {
            return messages;
        };
        if !self.is_escape_passed_on {
            messages.push(Message::Input(TerminalEvent::Key(KeyCode::Esc.into())));
        }
        self.is_escape_passed_on = doubt == Doubt::Escape;
        if doubt == Doubt::StartOfAnswer {
            self.pending.remove(0);
            messages.extend(self.take_whole_messages());
        }
        messages
    }

    fn take_whole_messages(&mut self) -> Vec<Message> {
        let mut messages: Vec<Message> = Vec::new();
        let mut start: usize = 0;
        if self.is_escape_passed_on {
            match is_report(&self.pending) {
                None => return messages,
                Some(true) => {}
                Some(false) => start = 1,
            }
            self.is_escape_passed_on = false;
        }
        while let Some(frame) = first_frame(&self.pending[start..]) {
            messages.extend(decode(frame.content));
            start += frame.length;
        }
        self.pending.drain(..start);
        messages
    }
}

/// Whether `bytes` begin with something that only the terminal itself would send, or `None` if they
/// are too few to tell.
fn is_report(bytes: &[u8]) -> Option<bool> {
    match bytes {
        _ if is_string(bytes) => Some(true),
        _ if may_become_string(bytes) => None,
        [ESCAPE, b'['] | [ESCAPE, b'[', b'?' | b'4' | b'6'] => None,
        [ESCAPE, b'[', b'?', b'0'..=b'9', ..] | [ESCAPE, b'[', b'4' | b'6', b';', ..] => Some(true),
        _ => Some(false),
    }
}

/// What is neither an answer nor input is dropped.
fn decode(frame: &[u8]) -> Option<Message> {
    if let Some(answer) = Answer::parse(frame) {
        return Some(Message::Answer(answer));
    }
    if is_string(frame) {
        return None;
    }
    let event = terminput::Event::parse_from(frame).ok()??;
    let input = terminput_crossterm::to_crossterm(event).ok()?;
    Some(Message::Input(input))
}
