//! Small helpers for the sentences that the program writes.

use std::fmt::Display;
use std::time::Duration;

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn and_list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    joined(items, "and")
}

/// `a`, `a or b`, `a, b or c`.
pub(crate) fn or_list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    joined(items, "or")
}

fn joined<T: Display>(items: impl IntoIterator<Item = T>, word: &str) -> String {
    let mut texts: Vec<String> = Vec::new();
    for item in items {
        texts.push(item.to_string());
    }
    joined_texts(&texts, word)
}

fn joined_texts(items: &[String], word: &str) -> String {
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} {word} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}

/// `1 clue`, `2 clues`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars
        .next()
        .map(|first| first.to_uppercase().chain(chars).collect())
        .unwrap_or_default()
}

/// Text from outside, with everything that a terminal would obey rather than show replaced.
pub(crate) fn printable(text: &str) -> String {
    let reorders = |c: char| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars()
        .map(|c| {
            if c.is_control() || reorders(c) {
                '?'
            } else {
                c
            }
        })
        .collect()
}

/// The start of some text from outside, quoted for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const LONGEST: usize = 32;
    let start: String = text.chars().take(LONGEST).collect();
    format!(
        "'{}{}'",
        printable(&start),
        if start.len() < text.len() { "..." } else { "" }
    )
}

/// `4:07`, or `1:04:07` from an hour on.
pub(crate) fn clock(time: Duration) -> String {
    let seconds = time.as_secs();
    match seconds / 3600 {
        0 => format!("{}:{:02}", seconds / 60, seconds % 60),
        hours => format!("{hours}:{:02}:{:02}", seconds / 60 % 60, seconds % 60),
    }
}

/// A bar for each time, as `height` lines from the top down. The longest fills them.
pub(crate) fn bars(times: &[Duration], height: usize) -> Vec<String> {
    const EIGHTHS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    let longest = times.iter().max().map_or(1, Duration::as_millis).max(1);
    let eighths =
        |time: &Duration| ((time.as_millis() * 8 * height as u128 / longest) as usize).max(1);
    (0..height)
        .rev()
        .map(|line| {
            times
                .iter()
                .map(|time| EIGHTHS[eighths(time).saturating_sub(8 * line).min(8)])
                .collect()
        })
        .collect()
}

pub(crate) fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1000.0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_read_as_english() {
        assert_eq!(and_list([1]), "1");
        assert_eq!(or_list([1, 2]), "1 or 2");
        assert_eq!(and_list([1, 2, 3]), "1, 2 and 3");
    }

    #[test]
    fn escape_sequences_are_defused() {
        assert_eq!(excerpt("a\x1b[2J\u{9b}b"), "'a?[2J?b'");
    }

    #[test]
    fn the_clock_grows_an_hour_field() {
        assert_eq!(clock(Duration::from_secs(247)), "4:07");
        assert_eq!(clock(Duration::from_secs(3847)), "1:04:07");
    }
}
