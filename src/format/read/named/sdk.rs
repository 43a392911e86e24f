//! The sections of a `.sdk` file. `[Puzzle]` is followed by loose text; the other sections are the player's state.

use super::{Format, USUAL};

pub(super) const FORMAT: Format = Format {
    claims: |ahead| {
        section(ahead.first())
            .is_some_and(|name| ["puzzle", "state", "pencilmarks", "solution"].contains(&name.as_str()))
    },
    read: |ahead| {
        let is_puzzle = |line: &str| section(line.trim()).is_some_and(|name| name == "puzzle");
        if !ahead.take().is_some_and(|(_, line)| is_puzzle(&line)) {
            while ahead.peek(0).is_some_and(|line| !is_puzzle(line)) {
                ahead.skip(1);
            }
        }
        Vec::new()
    },
    ..USUAL
};

fn section(line: &str) -> Option<String> {
    Some(line.strip_prefix('[')?.strip_suffix(']')?.to_ascii_lowercase())
}
