//! Our own `line` format for a puzzle with rules of its own, also when it has been retyped or
//! wrapped:
//!
//! ```text
//! ................ # killer killercage:3=r1c1,r1c2 antiking title=Hi
//! ```

use super::format::Format;
use crate::format::own_rules::{Word, is_rule_with_cells, read_words};
use crate::format::read::cells::parse_cells;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::{Input, Peeked};
use crate::format::read::symbol::to_numbers;
use crate::format::read::wanted::USUAL_SIZE;
use crate::lines::{MEBIBYTE, ReadError};
use crate::puzzle::{Grid, RuleSet, Rules, Variant};

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

struct OwnLine {
    /// What stands before the `#`.
    cells: String,
    /// What stands after the `#`: the name of the rule set, and the words behind it.
    rules: String,
}

fn claims(input: &mut Input) -> bool {
    is_cut_off_rules(input.peek_trimmed()) || peek_own_line(input).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    let line = input.line_number();
    let Some(own_line) = peek_own_line(input) else {
        skip_cut_off_rules(input);
        let cause = "these rules are cut off from their puzzle: put it all on one line";
        return vec![Err(ReadError::at_line(line, cause))];
    };
    input.skip(own_line.line_count);
    let position = own_line.content.puzzle().map(Grid::into);
    vec![Entry::with_stated_rules(line, position, input.wanted)]
}

/// Whether a line is the rest of some puzzle's rules, such as `r1c2 killercage:7=r2c1,r2c2 anti`.
/// Wrapping may have left a tag or half a word at either end.
fn is_cut_off_rules(line: &str) -> bool {
    const MOST_BROKEN_WORDS: usize = 2;
    let words = || line.trim_start_matches('#').split_whitespace();
    line.contains("=r")
        && words().take(2).any(is_rule_with_cells)
        && words().filter(|word| Word::of(word) == Word::Other).count() <= MOST_BROKEN_WORDS
}

fn skip_cut_off_rules(input: &mut Input) {
    input.skip(1);
    while input.has_begun_to_arrive(0) && is_cut_off_rules(input.peek_trimmed()) {
        input.skip(1);
    }
}

/// Splits the next line at the first `#` that is followed by rules, and not by a comment.
fn peek_own_line(input: &mut Input) -> Option<Peeked<OwnLine>> {
    let line = input.peek_trimmed();
    let is_comment = line.starts_with(['#', '%', '/']);
    if is_comment || !line.contains('#') {
        return None;
    }
    let line = line.to_owned();
    for (mark, _) in line.match_indices('#') {
        if let Some(rules) = peek_rules(input, line[mark + 1..].trim_start()) {
            let own_line = OwnLine {
                cells: line[..mark].trim_end().to_owned(),
                rules: rules.content,
            };
            return Some(Peeked {
                content: own_line,
                line_count: rules.line_count,
            });
        }
    }
    None
}

/// The whole text of the rules that start with `after_mark`, sound or not. `None` means that it is
/// a comment.
fn peek_rules(input: &mut Input, after_mark: &str) -> Option<Peeked<String>> {
    let first_word = after_mark.split_whitespace().next()?;
    let mut rules = Peeked {
        content: after_mark.to_owned(),
        line_count: 1,
    };
    let are_rules = match first_word.parse::<RuleSet>() {
        Ok(set) => {
            append_wrapped_lines(&mut rules, input);
            states_own_rules(set, &rules.content)
        }
        // The name is missing or misspelled, which must draw an error.
        Err(_) => is_cut_off_rules(after_mark),
    };
    are_rules.then_some(rules)
}

fn append_wrapped_lines(rules: &mut Peeked<String>, input: &mut Input) {
    while rules.content.len() < MEBIBYTE
        && is_worth_waiting_for(input, rules.line_count)
        && let Some(line) = input.peek(rules.line_count)
        && continues_rules(line)
    {
        rules.content.push(' ');
        rules.content.push_str(line);
        rules.line_count += 1;
    }
}

/// A program that sends a puzzle and waits for the answer must not be waited for in turn. So the
/// line at `index` is looked at only if it is arriving, or if the line before it ends in a space,
/// as wrapping leaves it.
fn is_worth_waiting_for(input: &mut Input, index: usize) -> bool {
    input.has_begun_to_arrive(index)
        || input
            .peek(index - 1)
            .is_some_and(|line| line.ends_with(' '))
}

/// Whether a line starts with a word such as `killercage:7=r2c1,r2c2`, `antiking` or `title=Hi`.
fn continues_rules(line: &str) -> bool {
    let Some(word) = line.split_whitespace().next() else {
        return false;
    };
    is_rule_with_cells(word) || matches!(Word::of(word), Word::Switch | Word::Remark)
}

/// Whether text that starts with the name of `set` is ours. `percent with an arrow` is a comment,
/// and `percent` alone is a tag, so loose text takes both.
fn states_own_rules(set: RuleSet, text: &str) -> bool {
    let words: Vec<Word> = text.split_whitespace().skip(1).map(Word::of).collect();
    let is_variant = set.variant().is_some();
    let Some(&first_word) = words.first() else {
        return is_variant && text == set.name();
    };
    first_word == Word::Mention
        || words.iter().any(|word| word.is_rule())
        || (is_variant && words.contains(&Word::Remark))
        || words.iter().all(|&word| word == Word::Remark)
        || is_misspelled_custom(set, text)
}

/// Only its words give a custom puzzle any rules. So one or two unknown ones, as in
/// `custom antikinght`, are rather misspelled than a comment.
fn is_misspelled_custom(set: RuleSet, text: &str) -> bool {
    const MOST_WORDS: usize = 2;
    let Some(after_name) = text.strip_prefix(set.name()) else {
        return false;
    };
    set.variant() == Some(Variant::Custom)
        && after_name.trim_start().starts_with(char::is_lowercase)
        && text.split_whitespace().skip(1).count() <= MOST_WORDS
}

impl OwnLine {
    fn puzzle(&self) -> Result<Grid, String> {
        let (name, words) = self
            .rules
            .split_once(char::is_whitespace)
            .unwrap_or((&self.rules, ""));
        let set = parse_rule_set(name)?;
        let cells = parse_cells(&self.cells).ok_or("what stands before the # is not cells")?;
        let size = nearest_size(set, cells.len());
        let rules = Rules::new(set, size).map_err(|error| error.to_string())?;
        let (features, about) = read_words(rules, words)?;
        let givens = Grid::from_numbers(rules, &to_numbers(&cells, size))
            .map_err(|error| error.to_string())?;
        givens.with_rules(rules, features, about)
    }
}

fn parse_rule_set(name: &str) -> Result<RuleSet, String> {
    match name.parse::<RuleSet>() {
        Ok(set) => Ok(set),
        Err(_) if is_rule_with_cells(name) => {
            Err("name the rule set first, as in # custom".to_owned())
        }
        Err(error) => Err(error.to_string()),
    }
}

/// The size of `set` whose grid has most nearly so many cells, so that a wrong count draws a
/// helpful error.
fn nearest_size(set: RuleSet, cell_count: usize) -> usize {
    set.sizes()
        .iter()
        .copied()
        .min_by_key(|size| (size * size).abs_diff(cell_count))
        .unwrap_or(USUAL_SIZE)
}
