//! A grid of candidates as forums show it, ruled or bare, and SudoCue's `.sdx`, where `u` marks an entry.

use super::{Ahead, Entry, Format, Item, USUAL, Wanted, rows};
use crate::puzzle::{Cell, Position, Value, ValueSet};

pub(super) const FORMAT: Format = Format {
    claims: |ahead| words(ahead).is_some(),
    read,
    ..USUAL
};

#[derive(Clone, Copy)]
struct Word {
    values: ValueSet,
    is_entry: bool,
    is_in_order: bool,
}

/// Solvers put letters and signs on the cells of a pattern.
fn word(text: &str, size: usize) -> Option<Word> {
    let digits: Vec<u8> = text.bytes().filter(u8::is_ascii_digit).collect();
    let values = digits
        .iter()
        .map(|digit| Value::new((digit - b'0').into()).filter(|value| value.number() <= size));
    let values: ValueSet = values.collect::<Option<_>>()?;
    let remarks = text.bytes().filter(|byte| !byte.is_ascii_digit());
    let is_remarked = remarks.clone().count() <= 4
        && remarks
            .clone()
            .all(|byte| byte.is_ascii_alphabetic() || b"*#-+^@()[]{}<>".contains(&byte));
    let is_word = !values.is_empty() && values.len() == digits.len() && is_remarked;
    is_word.then(|| Word {
        values,
        is_entry: text.starts_with('u') && digits.len() == 1,
        is_in_order: digits.is_sorted(),
    })
}

/// With or without a label in front.
fn row(line: &str, size: usize, count: usize) -> Option<Vec<Word>> {
    let texts: Vec<&str> = line
        .split([' ', '\t', '|', '!', ':', ',', ';', '"'])
        .filter(|text| !text.is_empty())
        .take(count + 2)
        .collect();
    let has_label = texts.len() == count + 1 && texts[0].len() <= 2 && line.contains(['|', '!']);
    (texts.len() == count || has_label).then(|| {
        texts[texts.len() - count..]
            .iter()
            .map(|text| word(text, size))
            .collect()
    })?
}

fn words(ahead: &mut Ahead) -> Option<(Vec<Word>, usize)> {
    let first = ahead.peek_plain(0)?;
    let (size, per_line) = [(9, 9), (9, 81), (8, 8), (6, 6), (4, 4)]
        .into_iter()
        .find(|&(size, count)| row(&first, size, count).is_some())?;
    let is_header = |words: &[Word]| {
        words
            .iter()
            .zip(1..)
            .all(|(word, number)| word.values.single() == Value::new(number))
    };
    let with_header = row(&first, size, per_line)
        .filter(|words| is_header(words))
        .and_then(|_| rows(ahead, size + 1, |_, line| row(line, size, size)));
    let (rows, lines) = match with_header {
        Some((rows, lines)) => (rows[1..].to_vec(), lines),
        None => rows(ahead, size * size / per_line, |_, line| {
            row(line, size, per_line)
        })?,
    };
    let several: Vec<Word> = rows
        .concat()
        .into_iter()
        .filter(|word| word.values.len() > 1)
        .collect();
    // Rows or boxes of a full grid are words of digits too, but in no order.
    let are_candidates = 4 * several.iter().filter(|word| word.is_in_order).count()
        > 3 * several.len()
        && several.len() > 1;
    (are_candidates || rows.concat().iter().any(|word| word.is_entry))
        .then(|| (rows.concat(), lines))
}

fn read(ahead: &mut Ahead) -> Vec<Item> {
    let Some((words, lines)) = words(ahead) else {
        return Vec::new();
    };
    let (line, cells): (usize, Vec<ValueSet>) = (
        ahead.skip(lines),
        words.iter().map(|word| word.values).collect(),
    );
    let entry = bare(line, cells.clone(), ahead.tagged());
    if words.iter().all(|word| !word.is_entry) {
        return vec![entry];
    }
    let is_given = |cell: Cell| !words[cell.index()].is_entry;
    vec![entry.map(|entry| {
        entry.worked(|all| {
            Position::new(
                all.with_clues(all.filled().filter(|at| is_given(at.cell))),
                all.filled(),
                cells,
            )
        })
    })]
}

/// With nothing but candidates, a cell that has one is a given, and all of them bind.
pub(super) fn bare(line: usize, cells: Vec<ValueSet>, wanted: Wanted) -> Item {
    let givens: Vec<u8> = cells
        .iter()
        .map(|values| values.single().map_or(0, |value| value.number() as u8))
        .collect();
    Ok(Entry::new(line, &givens, givens.len().isqrt(), wanted.set)?
        .worked(|puzzle| Position::new(puzzle, [], cells).binding()))
}
