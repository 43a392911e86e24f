//! A puzzle's own rules as words behind the tag of a `line`:
//! `killercage:15=r1c1,r1c2 antiking title=A%20puzzle`.
//!
//! A rule is its name, then any numbers after a colon, then any cells after an equals sign. A
//! remark is the name of a field of [`About`], an equals sign, and the percent-encoded text.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{FeatureRecord, OwnRules};
use crate::format::json::to_json_text;
use crate::puzzle::rule::{Form, Rule};
use crate::puzzle::{About, Feature, Rules, SealedSolution};
use crate::text::excerpt;

const REMARK_NAMES: [&str; 5] = ["title", "author", "ruleset", "doubt", "sealed"];
/// Each drawing is a remark of this name, whose text is its JSON.
const DRAWING: &str = "drawing";
const ESCAPED_IN_REMARKS: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');

/// The names of rules that are also everyday words or techniques. Without cells they say nothing,
/// as in the comment `classic minimum 17 clues`.
const EVERYDAY_WORDS: [&str; 7] = [
    "odd",
    "even",
    "minimum",
    "maximum",
    "clone",
    "quadruple",
    "skyscraper",
];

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
            if REMARK_NAMES.contains(&key) || key == DRAWING {
                return Self::Remark;
            }
            if value.split(',').next().is_some_and(is_cell_name) {
                return Self::Shape;
            }
        }
        match rule_named_in(word) {
            Some(rule) if rule.form == Form::Global => Self::Switch,
            Some(rule) if EVERYDAY_WORDS.contains(&rule.name) && !may_have_cells(word) => {
                Self::Other
            }
            Some(_) => Self::Mention,
            None => Self::Other,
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

/// Whether something other than a number follows an equals sign.
fn may_have_cells(word: &str) -> bool {
    word.split_once('=')
        .is_some_and(|(_, value)| value.parse::<usize>().is_err())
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
    let remarks = [
        &about.title,
        &about.author,
        &about.ruleset,
        &about.caveat,
        &about.solution.0,
    ];
    for (name, remark) in REMARK_NAMES.iter().zip(remarks) {
        if !remark.is_empty() {
            let encoded = utf8_percent_encode(remark, ESCAPED_IN_REMARKS);
            text += &format!(" {name}={encoded}");
        }
    }
    for drawing in &about.drawings {
        let json = to_json_text(drawing);
        text += &format!(
            " {DRAWING}={}",
            utf8_percent_encode(&json, ESCAPED_IN_REMARKS)
        );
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
            "sealed" => about.solution = SealedSolution(decode_remark(value)),
            DRAWING => {
                // A malformed drawing is passed over, as it is in a link.
                if let Ok(drawing) = serde_json::from_str(&decode_remark(value)) {
                    about.drawings.push(drawing);
                }
            }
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
            Err(_) => {
                return Err(format!(
                    "in {}, {} is not a whole number from 0 to {}",
                    excerpt(&format!("{name_and_numbers}={cells}")),
                    excerpt(number),
                    u16::MAX
                ));
            }
        }
    }
    Ok(FeatureRecord {
        rule: name.to_owned(),
        cells: cells.split_terminator(',').map(str::to_owned).collect(),
        values,
    })
}

#[cfg(test)]
mod tests {
    use crate::puzzle::Grid;

    fn read(tag: &str) -> Result<Grid, String> {
        let line = format!("1............... # {tag}");
        line.parse::<Grid>().map_err(|error| error.to_string())
    }

    #[test]
    fn an_everyday_word_without_cells_is_a_comment() {
        for comment in ["minimum 4 clues", "skyscraper", "maximum=9", "clone: no"] {
            let puzzle = read(&format!("classic {comment}")).unwrap();
            assert!(!puzzle.has_own_rules(), "{comment}");
        }
        assert!(read("classic minimum=r1c1").unwrap().has_own_rules());
    }

    #[test]
    fn a_malformed_word_is_refused_with_its_place_and_the_cause() {
        for (word, cause) in [
            ("xsum:-3=r1c1", "in 'xsum:-3=r1c1', '-3' is not a whole"),
            ("xsum:3=r1c0", "'r1c0' in an X-sum is not a cell"),
            ("xsum:3=r1c1,r1c2", "r1c1 needs a whole row or column"),
            ("xsum=r1c1,r1c2,r1c3,r1c4", "left of row 1 needs a number"),
            ("littlekillersum:3=r1c1,r2c2", "needs a whole diagonal"),
            ("clone=r1c1,r1c2,r3c3", "r1c1 needs two areas of one size"),
        ] {
            let refusal = read(&format!("custom {word}")).unwrap_err();
            assert!(refusal.contains(cause), "{refusal}");
        }
    }
}
