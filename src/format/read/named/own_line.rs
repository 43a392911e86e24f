//! Our own `line` format for a puzzle with rules of its own, also when it has been retyped or wrapped.

use super::{Ahead, Entry, Format, Item, USUAL};
use crate::format::own_rules::{Word, is_constraint, read_words};
use crate::format::read::symbols::{cells, numbers};
use crate::lines::{MEBIBYTE, ReadError};
use crate::puzzle::{Grid, RuleSet, Rules, Variant};

pub(super) const FORMAT: Format = Format {
    claims: |ahead| is_stray(ahead.first()) || parts(ahead).is_some(),
    read,
    ..USUAL
};

struct Parts {
    cells: String,
    /// The name of the rule set, and the words behind it.
    tail: String,
    lines: usize,
}

fn read(ahead: &mut Ahead) -> Vec<Item> {
    let Some(parts) = parts(ahead) else {
        let line = ahead.skip(1);
        while ahead.has_more_at_hand(0) && is_stray(ahead.first()) {
            ahead.skip(1);
        }
        return vec![Err(ReadError::at(
            line,
            "these rules are cut off from their puzzle: put it all on one line",
        ))];
    };
    vec![Entry::stated(
        ahead.skip(parts.lines),
        puzzle(&parts).map(Grid::into),
        ahead.wanted,
    )]
}

/// Whether a line is the rest of some puzzle's rules. Wrapping may have left a tag or half a word at either end.
fn is_stray(line: &str) -> bool {
    let words = || line.trim_start_matches('#').split_whitespace();
    line.contains("=r")
        && words().take(2).any(is_constraint)
        && words().filter(|word| Word::of(word) == Word::Other).count() <= 2
}

fn parts(ahead: &mut Ahead) -> Option<Parts> {
    let line = Some(ahead.first())
        .filter(|line| line.contains('#') && !line.starts_with(['#', '%', '/']))?
        .to_owned();
    line.match_indices('#').find_map(|(mark, _)| {
        let mut tail = line[mark + 1..].trim_start().to_owned();
        let set: Option<RuleSet> = tail.split_whitespace().next()?.parse().ok();
        let lines = if set.is_some() {
            1 + unwrap_onto(&mut tail, ahead)
        } else {
            1
        };
        states_rules(set, &tail).then(|| Parts {
            cells: line[..mark].trim_end().to_owned(),
            tail,
            lines,
        })
    })
}

/// Adds the lines that go on with the rules, and returns their number.
fn unwrap_onto(tail: &mut String, ahead: &mut Ahead) -> usize {
    let goes_on = |line: &&str| {
        line.split_whitespace().next().is_some_and(|word| {
            is_constraint(word) || matches!(Word::of(word), Word::Switch | Word::Remark)
        })
    };
    let mut added: usize = 0;
    // A program that sends a puzzle and waits for the answer must not be waited for in turn.
    while tail.len() < MEBIBYTE
        && (ahead.has_more_at_hand(added + 1)
            || ahead.peek(added).is_some_and(|line| line.ends_with(' ')))
        && let Some(line) = ahead.peek(added + 1).filter(goes_on)
    {
        tail.extend([" ", line]);
        added += 1;
    }
    added
}

/// Whether what follows a `#` is ours, sound or not, rather than a comment. `set` is its first word, if that is a name.
fn states_rules(set: Option<RuleSet>, tail: &str) -> bool {
    let Some(set) = set else {
        return is_stray(tail);
    };
    let words: Vec<Word> = tail.split_whitespace().skip(1).map(Word::of).collect();
    let is_varied = set.variant().is_some();
    // Only its words give a custom puzzle any rules, so one or two that are unknown are rather misspelled than prose.
    let is_misspelled = set.variant() == Some(Variant::Custom)
        && tail
            .strip_prefix(set.name())
            .is_some_and(|rest| rest.trim_start().starts_with(char::is_lowercase))
        && words.len() <= 2;
    match words[..] {
        [] => is_varied && tail == set.name(),
        [Word::Mention, ..] => true,
        _ => {
            words
                .iter()
                .any(|&word| word.is_rule() || word == Word::Remark && is_varied)
                || words.iter().all(|&word| word == Word::Remark)
                || is_misspelled
        }
    }
}

fn puzzle(parts: &Parts) -> Result<Grid, String> {
    let (name, words) = parts
        .tail
        .split_once(char::is_whitespace)
        .unwrap_or((&parts.tail, ""));
    let set: RuleSet = match name.parse::<RuleSet>() {
        Err(_) if is_constraint(name) => {
            return Err("name the rule set first, as in # custom".to_owned());
        }
        parsed => parsed.map_err(|error| error.to_string())?,
    };
    let cells = cells(&parts.cells).ok_or("what stands before the # is not cells")?;
    let size = set
        .sizes()
        .iter()
        .copied()
        .min_by_key(|size| (size * size).abs_diff(cells.len()))
        .unwrap_or(9);
    let rules = Rules::new(set, size).map_err(|error| error.to_string())?;
    let (features, about) = read_words(rules, words)?;
    Grid::from_numbers(rules, &numbers(&cells, size))
        .map_err(|error| error.to_string())?
        .under(rules, features, about)
}
