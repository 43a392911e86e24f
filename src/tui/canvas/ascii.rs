//! What stands in for each of the game's signs on a terminal without Unicode.

use super::strings::SUPERSCRIPT_DIGITS;

pub(super) fn substitute_for(character: char) -> char {
    let superscript = SUPERSCRIPT_DIGITS
        .iter()
        .position(|&digit| digit == character);
    if let Some(digit) = superscript {
        return char::from(b'0' + digit as u8);
    }
    match character {
        // Lines.
        '─' => '-',
        '━' | '┷' | '┯' => '=',
        '╍' | '╏' | '▘' => '.',
        '│' => ':',
        '┃' | '▏' | '┨' | '┠' => '|',
        '═' | '║' => '#',
        '╱' => '/',
        '╲' => '\\',
        // The rest of Unicode's box-drawing characters, which are mostly corners and crossings.
        '\u{2500}'..='\u{257f}' => '+',

        // Blocks and shades.
        '░' => '~',
        '▁'..='▃' => '.',
        '▄'..='█' | '▌' | '▓' | '■' => '#',

        // Arrows and other signs that point.
        '←' | '‹' => '<',
        '→' | '›' => '>',
        '↑' | '∧' | '▲' => '^',
        '↓' | '∨' => 'v',
        '↖' | '↘' => '\\',
        '↗' | '↙' => '/',

        // Dots and marks.
        '○' => 'o',
        '●' | '◆' => '@',
        '★' | '✓' => '*',
        '×' => 'x',
        '⁺' | '•' => '+',
        '·' | '…' => '.',

        _ => '?',
    }
}
