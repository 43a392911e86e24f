//! A puzzle's own rules as words behind the tag of a `line`:
//! `killercage:15=r1c1,r1c2 antiking title=A%20puzzle`.
//!
//! A rule is its name, then any numbers after a colon, then any cells after an equals sign. A
//! remark is the name of a field of [`About`], an equals sign, and the percent-encoded text.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{FeatureRecord, OwnRules};
use crate::puzzle::rule::{Form, Rule};
use crate::puzzle::{About, Feature, Rules};
use crate::text::excerpt;

const REMARK_NAMES: [&str; 4] = ["title", "author", "ruleset", "doubt"];
const ESCAPED_IN_REMARKS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

/// The names of rules that are also everyday words, and so say nothing by themselves.
const EVERYDAY_WORDS: [&str; 2] = ["odd", "even"];

/// What kind of word stands behind a tag.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::format) enum Word {
    /// A word with cells. It can only be a rule, even if its name is misspelled.
    Shape,
    /// A rule that needs no cells.
    Switch,
    /// The name of a rule without the cells that it needs, as a comment may have it.
    Mention,
    /// A setter's text.
    Remark,
    Other,
}

impl Word {
    pub(in crate::format) fn of(word: &str) -> Self {
        if let Some((key, value)) = word.split_once('=') {
            if REMARK_NAMES.contains(&key) {
                return Self::Remark;
            }
            if value.split(',').next().is_some_and(is_cell_name) {
                return Self::Shape;
            }
        }
        match rule_named_in(word) {
            Some(rule) if rule.form == Form::Global => Self::Switch,
            Some(_) if !EVERYDAY_WORDS.contains(&word) => Self::Mention,
            _ => Self::Other,
        }
    }

    pub(in crate::format) fn is_rule(self) -> bool {
        matches!(self, Self::Shape | Self::Switch)
    }
}

/// Whether a word is a known rule with its cells.
pub(in crate::format) fn is_rule_with_cells(word: &str) -> bool {
    Word::of(word) == Word::Shape && rule_named_in(word).is_some()
}

/// The rule whose name stands before the word's numbers and cells.
fn rule_named_in(word: &str) -> Option<&'static Rule> {
    Rule::named(word.split([':', '=']).next()?)
}

/// Whether the text has the form of `r3c4`.
fn is_cell_name(text: &str) -> bool {
    let Some((row, column)) = text.strip_prefix('r').and_then(|rest| rest.split_once('c')) else {
        return false;
    };
    row.parse::<u8>().is_ok() && column.parse::<u8>().is_ok()
}

/// The words for the rules and then those for the remarks, each with a space before it.
pub(in crate::format) fn write_words(own: &OwnRules) -> String {
    let mut text = String::new();
    for constraint in &own.constraints {
        text.push(' ');
        text += &constraint.rule;
        if !constraint.values.is_empty() {
            let numbers: Vec<String> = constraint.values.iter().map(u16::to_string).collect();
            text.push(':');
            text += &numbers.join(",");
        }
        if !constraint.cells.is_empty() {
            text.push('=');
            text += &constraint.cells.join(",");
        }
    }
    let about = &own.about;
    let remarks = [&about.title, &about.author, &about.ruleset, &about.caveat];
    for (name, remark) in REMARK_NAMES.iter().zip(remarks) {
        if !remark.is_empty() {
            let encoded = utf8_percent_encode(remark, ESCAPED_IN_REMARKS);
            text += &format!(" {name}={encoded}");
        }
    }
    text
}

pub(in crate::format) fn read_words(
    rules: Rules,
    words: &str,
) -> Result<(Vec<Feature>, About), String> {
    let mut features: Vec<Feature> = Vec::new();
    let mut about = About::default();
    for word in words.split_whitespace() {
        let (key, value) = word.split_once('=').unwrap_or((word, ""));
        match key {
            "title" => about.title = decode_remark(value),
            "author" => about.author = decode_remark(value),
            "ruleset" => about.ruleset = decode_remark(value),
            "doubt" => about.caveat = decode_remark(value),
            _ => features.push(parse_rule(key, value)?.to_feature(rules)?),
        }
    }
    Ok((features, about))
}

fn decode_remark(encoded: &str) -> String {
    percent_decode_str(encoded).decode_utf8_lossy().into_owned()
}

/// Parses the two sides of a rule's equals sign, such as `killercage:15` and `r1c1,r1c2`.
fn parse_rule(name_and_numbers: &str, cells: &str) -> Result<FeatureRecord, String> {
    let (name, numbers) = name_and_numbers
        .split_once(':')
        .unwrap_or((name_and_numbers, ""));
    let mut values: Vec<u16> = Vec::new();
    for number in numbers.split_terminator(',') {
        match number.parse() {
            Ok(value) => values.push(value),
            Err(_) => return Err(format!("{} is not a number", excerpt(number))),
        }
    }
    Ok(FeatureRecord {
        rule: name.to_owned(),
        cells: cells.split_terminator(',').map(str::to_owned).collect(),
        values,
    })
}
