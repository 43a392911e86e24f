//! The help's tab of rules: this puzzle, the game's words, the signs on the board, and the other
//! rule sets.

use super::page::Page;
use crate::puzzle::rule::Ornament;
use crate::puzzle::{Grid, RuleSet, Rulebook};
use crate::text::or_list;
use crate::tui::board::ornament_note;
use crate::tui::context::Context;
use crate::tui::screens::as_sentence;
use crate::tui::widgets::{Sample, rules_with_samples};

const USUAL_SIZE: usize = 9;

const WORDS: &str = "A given, or clue, is a value that the puzzle starts with.\n\
    A house is a row, a column, a box, or any other group of cells that holds each value once, such \
    as a shaded window.\n\
    Two cells see each other if they cannot hold the same value, as in a house.\n\
    A candidate is a value that a cell could still hold.\n\
    A pencil mark is a candidate that you have noted in a cell.";

const SIGNS_ON_ANY_BOARD: &str = "Givens are bold, and pencil marks are small. A value with a ! \
    breaks a rule. Values that equal the one under the cursor are underlined. The four colours \
    that you can give to cells have the signs ◆ ▲ ■ ★.";

const SIGNS_IN_PICTURE: &str = "A hint outlines the cells that it is about. In a chain of \
    reasoning, a candidate that is taken to be true is on a disc, and one that is taken to be \
    false is in a ring. A candidate that the hint removes is in a ring and struck through.";

const SIGNS_IN_TEXT: &str = "A dot marks each empty cell in the cursor's row, column, box and other \
    houses. Without colour, ░ marks a window and ╱ a diagonal.\n\
    In a hint's chain of reasoning, a candidate that is taken to be true is in reversed colours, \
    and one that is taken to be false is struck through. A candidate that the hint removes is both \
    reversed and struck through.";

const DRAWINGS_IN_TEXT: &str = "The setter has drawn on this puzzle, which a board of text cannot \
    show. The drawings show in a terminal that has pictures, and when you share the puzzle as PNG, \
    SVG or PDF.";

/// What wins a puzzle that has come with its setter's solution.
fn describe_win(rulebook: &Rulebook) -> String {
    let mut text = "Only the setter's solution wins. Checks and hints follow it.".to_owned();
    let nouns: Vec<&str> = rulebook
        .unchecked_rules()
        .iter()
        .map(|rule| rule.noun)
        .collect();
    if !nouns.is_empty() {
        text += &format!(
            " The game checks no {} here, since the setter means something else by it.",
            or_list(nouns)
        );
    }
    text
}

pub(super) fn write(page: &mut Page, puzzle: &Grid, context: &Context) {
    let rulebook = puzzle.rulebook();
    let about = rulebook.about();
    let heading = if about.author.is_empty() {
        rulebook.heading()
    } else {
        format!("{}, by {}", rulebook.heading(), about.author)
    };
    add_section(page, &heading, &rulebook.summary());
    add_legend(page, rulebook, context);
    if !about.ruleset.is_empty() {
        add_section(page, "In the setter's words", &about.ruleset);
    }
    if let Some(warning) = about.warning() {
        add_section(page, "Take care", &as_sentence(&warning));
    }
    if !about.solution.is_empty() {
        add_section(page, "How to win", &describe_win(rulebook));
    }
    if !about.drawings.is_empty() && context.graphics().is_none() {
        add_section(page, "The setter's drawings", DRAWINGS_IN_TEXT);
    }

    add_section(page, "Words that the game uses", WORDS);
    let more_signs = match context.graphics() {
        Some(_) => SIGNS_IN_PICTURE,
        None => SIGNS_IN_TEXT,
    };
    add_section(
        page,
        "On the board",
        &format!("{SIGNS_ON_ANY_BOARD}\n{more_signs}"),
    );

    for set in RuleSet::all() {
        let is_combination = set.name().contains('+');
        if set != rulebook.set() && !is_combination {
            add_section(page, &set.definition().title, &set.summary(USUAL_SIZE));
        }
    }
}

fn add_section(page: &mut Page, title: &str, text: &str) {
    page.add_title(title);
    page.add_paragraph(text);
}

/// Ties the name of each rule that the board shows to its look.
fn add_legend(page: &mut Page, rulebook: &Rulebook, context: &Context) {
    let mut rows: Vec<(Sample, String)> = Vec::new();
    for rule in rules_with_samples(rulebook) {
        if rule.ornament == Ornament::None {
            continue;
        }
        let meaning = match ornament_note(rule.ornament) {
            Some(note) if context.graphics().is_none() => format!("{}: {note}", rule.noun),
            _ => rule.noun.to_owned(),
        };
        rows.push((Sample::of(rule, &context.theme), meaning));
    }
    if !rows.is_empty() {
        page.add_title("Legend");
        page.add_samples(rows);
    }
}
