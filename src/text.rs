//! Small helpers for the sentences that the program writes.

use std::fmt::Display;
use std::time::Duration;

/// Lists items as `a`, `a and b`, or `a, b and c`.
pub(crate) fn and_list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    join_with(&to_strings(items), "and")
}

/// Lists items as `a`, `a or b`, or `a, b or c`.
pub(crate) fn or_list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    join_with(&to_strings(items), "or")
}

fn to_strings<T: Display>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    let mut texts: Vec<String> = Vec::new();
    for item in items {
        texts.push(item.to_string());
    }
    texts
}

fn join_with(items: &[String], conjunction: &str) -> String {
    match items {
        [] => String::new(),
        [only] => only.clone(),
        [rest @ .., last] => format!("{} {conjunction} {last}", rest.join(", ")),
    }
}

/// A count and its noun: `1 clue`, `2 clues`.
pub(crate) fn counted(count: usize, noun: &str) -> String {
    match count {
        1 => format!("1 {noun}"),
        _ => format!("{count} {noun}s"),
    }
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    match chars.next() {
        Some(first) => first.to_uppercase().chain(chars).collect(),
        None => String::new(),
    }
}

/// A sentence as it reads after another word. A cell's name, such as `C:r2c1`, keeps its case.
pub(crate) fn uncapitalised(sentence: &str) -> String {
    let mut chars = sentence.chars();
    match chars.next() {
        Some(first) if !chars.as_str().starts_with(':') => {
            first.to_lowercase().chain(chars).collect()
        }
        _ => sentence.to_owned(),
    }
}

/// Makes a user's text safe to show: each character that a terminal would obey becomes `?`.
pub(crate) fn printable(text: &str) -> String {
    text.replace(is_obeyed_by_terminals, "?")
}

pub(crate) fn is_obeyed_by_terminals(c: char) -> bool {
    c.is_control() || changes_direction(c)
}

/// Whether a character changes the direction in which the text after it runs.
fn changes_direction(c: char) -> bool {
    matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// The start of a user's text, quoted for a message.
pub(crate) fn excerpt(text: &str) -> String {
    const MOST_CHARS: usize = 32;
    let start: String = text.chars().take(MOST_CHARS).collect();
    let ellipsis = if start.len() < text.len() { "..." } else { "" };
    format!("'{}{ellipsis}'", printable(&start))
}

/// A noun after `a` or `an`. A capital X is spoken as the letter, as in `an X-sum`.
pub(crate) fn with_article(noun: &str) -> String {
    if noun.starts_with(['a', 'e', 'i', 'o', 'u', 'X']) {
        format!("an {noun}")
    } else {
        format!("a {noun}")
    }
}

/// A time as `4:07`, or as `1:04:07` from an hour on.
pub(crate) fn clock(time: Duration) -> String {
    let hours = time.as_secs() / 3600;
    let minutes = time.as_secs() / 60 % 60;
    let seconds = time.as_secs() % 60;
    if hours == 0 {
        format!("{minutes}:{seconds:02}")
    } else {
        format!("{hours}:{minutes:02}:{seconds:02}")
    }
}

/// A bar chart of `times`, as `height` lines from the top down. The longest time fills them all.
pub(crate) fn bar_chart(times: &[Duration], height: usize) -> Vec<String> {
    /// A character can be filled from below in eighths.
    const BLOCKS: [char; 9] = [' ', '▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'];
    const EIGHTHS_PER_LINE: usize = 8;

    let longest = times.iter().max().map_or(1, Duration::as_millis).max(1);
    let full_height = (height * EIGHTHS_PER_LINE) as u128;
    let mut lines: Vec<String> = vec![String::new(); height];
    for time in times {
        // Even the shortest time gets a bar that can be seen.
        let mut eighths_left = (time.as_millis() * full_height / longest).max(1) as usize;
        for line in lines.iter_mut().rev() {
            let eighths = eighths_left.min(EIGHTHS_PER_LINE);
            line.push(BLOCKS[eighths]);
            eighths_left -= eighths;
        }
    }
    lines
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
