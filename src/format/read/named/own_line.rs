//! Our own `line` format for a puzzle with rules of its own.

use super::{Ahead, Entry, Format, USUAL};
use crate::format::own_rules::{is_word, read_words};
use crate::format::read::symbols::{cells, numbers};
use crate::puzzle::{Grid, RuleSet, Rules};

pub(super) const FORMAT: Format = Format {
    claims: |ahead| parts(ahead).is_some(),
    read: |ahead| {
        let read = parts(ahead).map(|(text, set, words)| puzzle(text, set, words));
        let line = ahead.skip(1);
        read.map(|puzzle| Entry::stated(line, puzzle.map(Grid::into), ahead.wanted)).into_iter().collect()
    },
    ..USUAL
};

fn parts<'a>(ahead: &'a mut Ahead) -> Option<(&'a str, RuleSet, &'a str)> {
    let (text, tag) = ahead.first().split_once(" # ")?;
    let (name, words) = tag.split_once(' ').unwrap_or((tag, ""));
    let set: RuleSet = name.parse().ok()?;
    (words.split_whitespace().next().map_or(set.variant().is_some(), is_word) && !text.is_empty())
        .then_some((text, set, words))
}

fn puzzle(text: &str, set: RuleSet, words: &str) -> Result<Grid, String> {
    let cells = cells(text).ok_or("what stands before the # is not cells")?;
    let size = set.sizes().iter().copied().min_by_key(|size| (size * size).abs_diff(cells.len())).unwrap_or(9);
    let rules = Rules::new(set, size).map_err(|error| error.to_string())?;
    let (features, about) = read_words(rules, words)?;
    Grid::from_numbers(rules, &numbers(&cells, size)).map_err(|error| error.to_string())?.under(rules, features, about)
}
