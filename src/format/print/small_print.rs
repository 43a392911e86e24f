//! The small print under the boards: their rules, and what a link says about its puzzle.

use crate::puzzle::rule::{Figure, Hue, Ornament, Stroke};
use crate::puzzle::{Grid, Rulebook};
use crate::scene::{Colour, Point, Shape, Text};
use crate::text::{capitalised, printable};

const LINE_HEIGHT: f32 = 11.0;
const FONT_SIZE: f32 = 8.5;
/// The width of an average character of prose, with a little to spare.
const CHARACTER_WIDTH: f32 = 0.51 * FONT_SIZE;

/// The number of lines that the puzzles of a page share out among themselves.
const MAX_LINES: usize = 24;
const MAX_LINES_OF_WARNING: usize = 2;
/// The shared rules get this many lines even if the setters' remarks leave fewer.
const LINES_KEPT_FOR_SHARED_RULES: usize = MAX_LINES / 2;

/// The lines of small print for some puzzles, each of which comes with the start of its caption,
/// such as `2. `.
///
/// A puzzle with a setter's remarks gets lines of its own. After those, the rules of the others are
/// stated once each.
pub(super) fn compose(numbered_puzzles: &[(&str, &Grid)], width: f32) -> Vec<String> {
    // A long text must not push out the other puzzles' rules.
    let lines_per_puzzle = (MAX_LINES / numbered_puzzles.len().max(1)).max(1);
    let mut lines: Vec<String> = Vec::new();
    let mut shared_rules: Vec<String> = Vec::new();
    for (number, puzzle) in numbered_puzzles {
        let rulebook = puzzle.rulebook();
        if rulebook.about().is_empty() {
            let title = &rulebook.set().definition().title;
            shared_rules.push(format!("{title}: {}", rules_in_words(rulebook)));
        } else {
            lines.extend(describe_with_remarks(
                number,
                rulebook,
                width,
                lines_per_puzzle,
            ));
        }
    }
    shared_rules.sort();
    shared_rules.dedup();
    let shared_lines = shared_rules
        .iter()
        .flat_map(|text| wrap(text, width, MAX_LINES));
    let lines_left = MAX_LINES.saturating_sub(lines.len());
    lines.extend(shared_lines.take(lines_left.max(LINES_KEPT_FOR_SHARED_RULES)));
    lines
}

/// The rules, and how to read any arrowheads, which no rule's own sentence says.
fn rules_in_words(rulebook: &Rulebook) -> String {
    const ARROWHEADS: &str = " The arrowheads in a shaded cell point towards the lower value.";
    let mut text = rulebook.summary();
    let mut ornaments = rulebook.features().iter().map(|one| one.rule.ornament);
    if ornaments.any(has_arrowheads) {
        text += ARROWHEADS;
    }
    text
}

fn has_arrowheads(ornament: Ornament) -> bool {
    matches!(
        ornament,
        Ornament::Frame(Figure::Inwards | Figure::Outwards)
    )
}

/// Whether even a lone picture needs small print: a setter is owed credit, or the reader a warning or
/// the meaning of an ornament.
pub(super) fn is_needed_by(rulebook: &Rulebook) -> bool {
    let mut features = rulebook.features().iter();
    !rulebook.about().is_empty() || features.any(|feature| is_unfamiliar(feature.rule.ornament))
}

/// Whether setters use an ornament rarely, or for more than one rule.
fn is_unfamiliar(ornament: Ornament) -> bool {
    match ornament {
        Ornament::Outside(_) | Ornament::Corner | Ornament::Twins => true,
        Ornament::Frame(_) => has_arrowheads(ornament),
        Ornament::Path(Stroke::Plain(style)) => {
            !matches!(style.hue, Hue::Green | Hue::Red | Hue::Amber)
        }
        Ornament::None
        | Ornament::Outline
        | Ornament::Path(_)
        | Ornament::Edge(_)
        | Ornament::Label => false,
    }
}

/// A puzzle's title, author and rules, then any warning, then the rules in the setter's words. None
/// of these three parts takes more than `max_lines`.
fn describe_with_remarks(
    number: &str,
    rulebook: &Rulebook,
    width: f32,
    max_lines: usize,
) -> Vec<String> {
    let about = rulebook.about();
    let mut heading = format!("{number}{}", rulebook.heading());
    if !about.author.is_empty() {
        heading += &format!(", by {}", about.author);
    }
    let mut lines = wrap(
        &format!("{heading}: {}", rules_in_words(rulebook)),
        width,
        max_lines,
    );
    if let Some(warning) = about.warning() {
        let sentence = capitalised(&warning) + ".";
        lines.extend(wrap(&sentence, width, max_lines.min(MAX_LINES_OF_WARNING)));
    }
    let lines_for_setter = max_lines / 2;
    if !about.ruleset.is_empty() && lines_for_setter > 0 {
        let quote = format!("In the setter's words: {}", about.ruleset);
        lines.extend(wrap(&quote, width, lines_for_setter));
    }
    lines
}

/// Breaks `text` into lines that fit `width`. A text that needs more than `max_lines` is cut short
/// with dots.
fn wrap(text: &str, width: f32, max_lines: usize) -> Vec<String> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let prose = printable(&words.join(" "));
    let columns = (width / CHARACTER_WIDTH) as usize;
    let mut lines: Vec<String> = textwrap::wrap(&prose, columns)
        .into_iter()
        .map(String::from)
        .collect();
    if lines.len() > max_lines {
        lines.truncate(max_lines);
        lines[max_lines - 1].push_str(" ...");
    }
    lines
}

pub(super) fn height(lines: &[String]) -> f32 {
    LINE_HEIGHT * lines.len() as f32
}

pub(super) fn draw(lines: Vec<String>, top_left: Point) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    for (index, text) in lines.into_iter().enumerate() {
        let baseline = top_left.y + LINE_HEIGHT * (index + 1) as f32;
        let start = Point::new(top_left.x, baseline);
        shapes.push(Text::starting_at(start, text, FONT_SIZE, Colour::BLACK).into());
    }
    shapes
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{About, Rules};

    #[test]
    fn a_picture_explains_its_unfamiliar_ornaments() {
        let with = |own_rules: &str| -> Grid {
            let line = format!("{} # custom {own_rules}", ".".repeat(81));
            line.parse().unwrap()
        };
        assert!(!is_needed_by(with("killercage:3=r1c1,r1c2").rulebook()));
        let puzzle = with("zipperline=r1c1,r1c2,r1c3");
        assert!(is_needed_by(puzzle.rulebook()));
        assert!(compose(&[("", &puzzle)], 900.0)[0].contains("marked z"));
        assert!(compose(&[("", &with("maximum=r1c1"))], 900.0)[0].contains("arrowheads"));
    }

    #[test]
    fn a_links_author_and_warning_are_printed_however_long_its_text() {
        let about = About {
            title: "Tides".to_owned(),
            author: "Ann".to_owned(),
            ruleset: "Fog\nlifts. ".repeat(900),
            caveat: "it speaks of fog".to_owned(),
            ..About::default()
        };
        let puzzle = Grid::empty(Rules::classic())
            .with_rules(Rules::classic(), Vec::new(), about)
            .unwrap();
        let lines = compose(&[("2. ", &puzzle)], 500.0);
        assert!(lines[0].starts_with("2. Tides, by Ann: Each row"));
        assert_eq!(
            lines[1],
            "This may not be the setter's puzzle: it speaks of fog."
        );
        assert!(lines[2].starts_with("In the setter's words: Fog lifts. Fog"));
        assert!(lines.len() <= MAX_LINES);
        assert!(lines[lines.len() - 1].ends_with("..."));
    }
}
