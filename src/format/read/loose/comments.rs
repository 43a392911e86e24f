//! Comments, and the tags that name a puzzle's rules.

use crate::format::read::cells::holds_puzzle;
use crate::format::read::wanted::USUAL_CELL_COUNT;
use crate::puzzle::RuleSet;
use crate::text::or_list;

const COMMENT_MARKS: [&str; 3] = ["#", "//", "%"];

/// What a spreadsheet leaves in a cell that it could not work out.
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!"];

/// A line without its comment and its tag.
#[derive(Clone, Copy)]
pub(in crate::format::read) struct Uncommented<'a> {
    pub(in crate::format::read) content: &'a str,
    /// The rules that the tag names.
    pub(in crate::format::read) tag: Option<RuleSet>,
}

/// The error is for a tag of Andoku's that names unknown rules.
pub(in crate::format::read) fn strip_comment(line: &str) -> Result<Uncommented<'_>, String> {
    let (content, comment) = line.split_at(comment_start(line));
    if let Some((cells, letter)) = split_andoku_tag(content) {
        let Some(set) = rules_of_andoku_tag(letter) else {
            let known = or_list(RuleSet::bases().filter_map(andoku_tag_of));
            return Err(format!("unknown rules '||{letter}': expected {known}"));
        };
        return Ok(Uncommented {
            content: cells,
            tag: Some(set),
        });
    }
    Ok(Uncommented {
        content,
        tag: comment.strip_prefix('#').and_then(rules_named_in),
    })
}

pub(in crate::format::read) fn without_comment(line: &str) -> &str {
    &line[..comment_start(line)]
}

/// Where the comment starts, or the length of a line that has none.
fn comment_start(line: &str) -> usize {
    let mut earliest = line.len();
    for mark in COMMENT_MARKS {
        for (start, _) in line.match_indices(mark) {
            let (before, from_mark) = line.split_at(start);
            if !is_spreadsheet_error(from_mark) && !would_hide_puzzle(before, from_mark) {
                earliest = earliest.min(start);
            }
        }
    }
    earliest
}

/// The `#` in `5;#DIV/0!;3` belongs to a spoiled cell, which must draw an error.
fn is_spreadsheet_error(from_mark: &str) -> bool {
    SPREADSHEET_ERRORS
        .iter()
        .any(|error| from_mark.starts_with(error))
}

/// A mark inside a field starts no comment if the line's puzzle is still to come, as in
/// `Puzzle #1: 53..7…`.
fn would_hide_puzzle(before: &str, from_mark: &str) -> bool {
    const LONGEST_PREFIX: usize = 200;
    is_inside_a_field(before, from_mark)
        && before.len() < LONGEST_PREFIX
        && !holds_puzzle(before)
        && holds_puzzle(from_mark)
}

/// Whether the mark is part of something like `Puzzle #1`, `35%` or `https://`.
fn is_inside_a_field(before: &str, from_mark: &str) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    if let Some(after) = from_mark.strip_prefix('#') {
        !before.trim().is_empty() && after.starts_with(is_digit)
    } else if from_mark.starts_with('%') {
        before.ends_with(is_digit)
    } else {
        before.ends_with(':')
    }
}

/// Splits Andoku's `53..7…||X` into the cells and the letter.
fn split_andoku_tag(content: &str) -> Option<(&str, char)> {
    let (cells, rest) = content.rsplit_once("||")?;
    if cells.len() < USUAL_CELL_COUNT || cells.contains('|') {
        return None;
    }
    let first_word = rest.split([' ', '\t', ',', ';']).next()?;
    let letter: char = first_word.parse().ok()?;
    let is_tag = letter.is_ascii_uppercase() || rules_of_andoku_tag(letter).is_some();
    is_tag.then_some((cells, letter))
}

/// The rule set that Andoku writes as this letter, in either case.
pub(in crate::format::read) fn rules_of_andoku_tag(letter: char) -> Option<RuleSet> {
    let tag = letter.to_ascii_uppercase();
    RuleSet::bases().find(|&set| andoku_tag_of(set) == Some(tag))
}

fn andoku_tag_of(set: RuleSet) -> Option<char> {
    set.definition().base.andoku_tag
}

/// The rules that a comment such as `# Non-consecutive` or `# x 2.3` names. The name has to stand
/// alone or before a number, so `# x marks an empty cell` and `# x2` name none.
fn rules_named_in(comment: &str) -> Option<RuleSet> {
    let first_field = comment.split([',', ';', '#', '(']).next()?.trim_start();
    let name = first_field.trim_end_matches(|c: char| !c.is_alphabetic());
    let after_name = &first_field[name.len()..];
    if after_name.starts_with(|c: char| !c.is_whitespace()) {
        return None;
    }
    let name = normalise_name(name);
    RuleSet::readable().find(|set| normalise_name(set.name()) == name)
}

fn normalise_name(name: &str) -> String {
    name.replace(['-', ' '], "").to_ascii_lowercase()
}
