//! A grid in letters alone, from `A` for 1: a 16×16 in `A`–`P`, a 25×25 in `A`–`Y`.

use super::{Ahead, Entry, Format, USUAL, rows};

pub(super) const FORMAT: Format = Format {
    claims: |ahead| !ahead.is_inside_a_grid && numbers(ahead).is_some(),
    read: |ahead| {
        let found = numbers(ahead);
        found
            .map(|(numbers, lines)| {
                Entry::new(
                    ahead.skip(lines),
                    &numbers,
                    numbers.len().isqrt(),
                    ahead.tagged().set,
                )
            })
            .into_iter()
            .collect()
    },
    ..USUAL
};

fn row(line: &str) -> Option<Vec<u8>> {
    let letter = |text: &str| match text.as_bytes() {
        [] | [b'.' | b'-' | b'_' | b'*' | b'0'] => Some(0),
        [byte] if byte.is_ascii_alphabetic() => Some(byte.to_ascii_uppercase() - b'A' + 1),
        _ => None,
    };
    match [',', ';', '\t']
        .into_iter()
        .find(|&delimiter| line.contains(delimiter))
    {
        Some(delimiter) => line
            .split(delimiter)
            .map(|field| letter(field.trim_matches([' ', '"'])))
            .collect(),
        None => line
            .split_inclusive(|_| true)
            .filter(|text| !" |".contains(text))
            .map(letter)
            .collect(),
    }
}

fn numbers(ahead: &mut Ahead) -> Option<(Vec<u8>, usize)> {
    let first = ahead.peek_plain(0).filter(|line| !super::is_ruler(line))?;
    let length = row(&first)?.len();
    let size = [9, 16, 25]
        .into_iter()
        .find(|size| length == *size || length == size * size)?;
    let padded = |_, line: &str| {
        let mut row = row(line).filter(|row| {
            row.len() == length || first.contains([',', ';', '\t']) && row.len() < length
        })?;
        row.resize(length, 0);
        Some(row).filter(|_| !super::is_ruler(line) || line.len() == length)
    };
    let (rows, lines) = rows(ahead, size * size / length, padded)?;
    let (numbers, highest) = (rows.concat(), usize::from(*rows.iter().flatten().max()?));
    // With none beyond `G`, they may be the values from 10 up; and words repeat letters, as no row does.
    let repeats = |row: &[u8]| {
        row.iter()
            .enumerate()
            .any(|(index, number)| *number != 0 && row[..index].contains(number))
    };
    ((8..=size).contains(&highest) && numbers.chunks(size).filter(|row| repeats(row)).count() <= 1)
        .then_some((numbers, lines))
}
