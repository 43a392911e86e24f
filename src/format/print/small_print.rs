//! The small print under the boards: their rules, and what a link says about its puzzle.

use super::page::Shape;
use crate::puzzle::Grid;
use crate::text::{capitalised, printable};

pub(super) const LINE: f32 = 11.0;
const SIZE: f32 = 8.5;
/// What a character of prose takes, with a little to spare.
const CHARACTER: f32 = 0.47 * SIZE;
const MOST_LINES: usize = 24;

/// Each puzzle comes with what its caption starts with, such as `2. `.
pub(super) fn lines(puzzles: &[(&str, &Grid)], width: f32) -> Vec<String> {
    let wrapped = |text: &str, most: usize| {
        let prose = printable(&text.split_whitespace().collect::<Vec<&str>>().join(" "));
        let mut lines: Vec<String> = textwrap::wrap(&prose, (width / CHARACTER) as usize)
            .into_iter()
            .map(String::from)
            .collect();
        if lines.len() > most {
            lines.truncate(most);
            lines[most - 1].push_str(" ...");
        }
        lines
    };
    let (mut lines, mut kinds): (Vec<String>, Vec<String>) = Default::default();
    // A long text must not push out the other puzzles' rules.
    let share = (MOST_LINES / puzzles.len().max(1)).max(1);
    for (number, puzzle) in puzzles {
        let (rules, about) = (puzzle.rulebook(), puzzle.rulebook().about());
        if about.is_empty() {
            kinds.push(format!(
                "{}: {}",
                rules.set().definition().title,
                rules.summary()
            ));
            continue;
        }
        let by = if about.author.is_empty() {
            String::new()
        } else {
            format!(", by {}", about.author)
        };
        lines.extend(wrapped(
            &format!("{number}{}{by}: {}", rules.heading(), rules.summary()),
            share,
        ));
        lines.extend(
            about
                .warning()
                .into_iter()
                .flat_map(|warning| wrapped(&(capitalised(&warning) + "."), share.min(2))),
        );
        if !about.ruleset.is_empty() && share > 1 {
            lines.extend(wrapped(
                &format!("In the setter's words: {}", about.ruleset),
                share / 2,
            ));
        }
    }
    kinds.sort();
    kinds.dedup();
    lines.extend(
        kinds
            .iter()
            .flat_map(|kind| wrapped(kind, MOST_LINES))
            .take(MOST_LINES / 2),
    );
    lines
}

pub(super) fn shapes(lines: Vec<String>, x: f32, top: f32) -> impl Iterator<Item = Shape> {
    lines
        .into_iter()
        .enumerate()
        .map(move |(index, text)| Shape::Label {
            x,
            baseline: top + LINE * (index + 1) as f32,
            size: SIZE,
            text,
        })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{About, Rules};

    #[test]
    fn a_links_author_and_warning_are_printed_however_long_its_text() {
        let about = About {
            title: "Tides".to_owned(),
            author: "Ann".to_owned(),
            ruleset: "Fog\nlifts. ".repeat(900),
            doubt: "it speaks of fog".to_owned(),
        };
        let puzzle = Grid::empty(Rules::classic())
            .under(Rules::classic(), Vec::new(), about)
            .unwrap();
        let lines = lines(&[("2. ", &puzzle)], 500.0);
        assert!(lines[0].starts_with("2. Tides, by Ann: Each row"));
        assert_eq!(
            lines[1],
            "This may not be the setter's puzzle: it speaks of fog."
        );
        assert!(lines[2].starts_with("In the setter's words: Fog lifts. Fog"));
        assert!(lines.len() <= MOST_LINES && lines[lines.len() - 1].ends_with("..."));
    }
}
