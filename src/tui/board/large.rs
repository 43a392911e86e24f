//! Values drawn large, in line characters: heavy for givens and light for entries.

use ratatui::buffer::Buffer;
use ratatui::style::Style;

use super::lines::{DOWN, HEAVY, LEFT, LIGHT, RIGHT, UP};

/// Strokes through a lattice of three by three points, which are numbered as on a telephone.
const STROKES: [&[&[u8]]; 9] = [
    &[b"128", b"79"],
    &[b"136479"],
    &[b"1397", b"56"],
    &[b"146", b"39"],
    &[b"314697"],
    &[b"317964"],
    &[b"139"],
    &[b"13971", b"46"],
    &[b"641397"],
];

/// `pitch` is the number of characters from one point to the next, across and down.
pub(super) fn draw(
    buffer: &mut Buffer,
    index: usize,
    (x, y): (u16, u16),
    pitch: (u16, u16),
    is_heavy: bool,
    style: Style,
) {
    let mut arms = [[0usize; 5]; 5];
    let point = |name: u8| {
        (
            usize::from(u16::from((name - b'1') % 3) * pitch.0),
            usize::from(u16::from((name - b'1') / 3) * pitch.1),
        )
    };
    for pair in STROKES[index].iter().flat_map(|stroke| stroke.windows(2)) {
        let (from, to) = (
            point(pair[0]).min(point(pair[1])),
            point(pair[0]).max(point(pair[1])),
        );
        for across in from.0..to.0 {
            arms[from.1][across] |= RIGHT;
            arms[from.1][across + 1] |= LEFT;
        }
        for down in from.1..to.1 {
            arms[down][from.0] |= DOWN;
            arms[down + 1][from.0] |= UP;
        }
    }
    for (row, down) in arms.iter().zip(0..) {
        for (&arms, across) in row.iter().zip(0..).filter(|&(&arms, _)| arms != 0) {
            buffer[(x - pitch.0 + across, y - pitch.1 + down)]
                .set_char(if is_heavy { HEAVY } else { LIGHT }[arms])
                .set_style(style);
        }
    }
}
