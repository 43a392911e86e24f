//! Comments, and the tags that name a puzzle's rules.

use crate::puzzle::RuleSet;
use crate::text::or_list;

const MARKS: [&str; 3] = ["#", "//", "%"];
/// What a spreadsheet leaves in a cell that it could not work out.
const SPREADSHEET_ERRORS: [&str; 6] = ["#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!"];

/// The line without its comment and tag, and the rules that those name.
pub(super) fn without_remarks(line: &str) -> Result<(&str, Option<RuleSet>), String> {
    let marks = MARKS
        .iter()
        .flat_map(|mark| line.match_indices(mark))
        .map(|(start, _)| start);
    let start = marks
        .filter(|&start| starts_comment(line.split_at(start)))
        .min()
        .unwrap_or(line.len());
    let (content, comment) = line.split_at(start);
    if let Some((cells, rest)) = content.rsplit_once("||")
        && cells.len() >= 81
        && !cells.contains('|')
        && let Some(&[letter @ b'A'..=b'Z']) =
            rest.split([' ', '\t', ',', ';']).next().map(str::as_bytes)
    {
        let tag_of = |set: RuleSet| set.definition().base.andoku_tag;
        let set = RuleSet::plain().find(|&set| tag_of(set) == Some(letter.into()));
        let known = || or_list(RuleSet::plain().filter_map(tag_of));
        return Ok((
            cells,
            Some(set.ok_or_else(|| {
                format!(
                    "unknown rules '||{}': expected {}",
                    char::from(letter),
                    known()
                )
            })?),
        ));
    }
    Ok((content, comment.strip_prefix('#').and_then(named_rules)))
}

/// A mark inside `#1`, `35%` or `https://` starts no comment where the line's puzzle is still to come.
fn starts_comment((before, after): (&str, &str)) -> bool {
    let is_digit = |c: char| c.is_ascii_digit();
    let is_inside_field = match after.as_bytes()[0] {
        b'#' => !before.trim().is_empty() && after[1..].starts_with(is_digit),
        b'%' => before.ends_with(is_digit),
        _ => before.ends_with(':'),
    };
    let hides_puzzle =
        is_inside_field && before.len() < 200 && !holds_puzzle(before) && holds_puzzle(after);
    !hides_puzzle
        && !SPREADSHEET_ERRORS
            .iter()
            .any(|error| after.starts_with(error))
}

pub(in crate::format::read) fn holds_puzzle(text: &str) -> bool {
    text.split(|c: char| !c.is_ascii_digit() && !"._-*xX".contains(c))
        .any(|run| run.len() > 64)
}

/// The name has to stand alone or before a number: `# x marks an empty cell` names no rules.
fn named_rules(comment: &str) -> Option<RuleSet> {
    let field = comment.split([',', ';', '#', '(']).next()?;
    let name = field
        .trim_end_matches(|c: char| !c.is_alphabetic())
        .trim_start();
    let letters = |text: &str| text.replace(['-', ' '], "").to_ascii_lowercase();
    let is_apart = field.trim_start()[name.len()..]
        .chars()
        .next()
        .is_none_or(char::is_whitespace);
    RuleSet::readable().find(|set| is_apart && letters(set.name()) == letters(name))
}

/// Whether a line is something like `Difficulty: Easy`, which programs print under a puzzle.
pub(super) fn is_fact(line: &str) -> bool {
    let is_timing = line.trim_end_matches('.').ends_with("seconds") || line.ends_with(" ms");
    let is_verdict = line.ends_with('.') && (line.contains("olution") || line.contains("unique"));
    is_timing
        || is_verdict
        || line.split_once(':').is_some_and(|(_, value)| {
            value.trim().parse::<u16>().is_ok()
                || value.chars().all(|c| c.is_alphabetic() || c == ' ')
        })
}
