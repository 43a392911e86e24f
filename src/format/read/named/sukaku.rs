//! Sukaku: nine characters for each cell, the digit where it is a candidate, on one line or on nine.

use super::{Ahead, Format, candidates, rows};
use crate::puzzle::{Value, ValueSet};

pub(super) const FORMAT: Format = Format {
    claims: |ahead| cells(ahead).is_some(),
    read: |ahead| {
        cells(ahead)
            .map(|(cells, lines)| candidates::bare(ahead.skip(lines), cells, ahead.tagged()))
            .into_iter()
            .collect()
    },
    may_claim_plain_line: Some(may_start),
};

/// A quick look, which nearly every puzzle on a line fails within its first clues.
fn may_start(line: &str) -> bool {
    line.bytes()
        .take(81)
        .zip(b"123456789".iter().cycle())
        .all(|(byte, &digit)| byte == digit || byte == b'.' || byte == b'0')
}

fn row(line: &str, count: usize) -> Option<Vec<ValueSet>> {
    let packed: String = line
        .split('#')
        .next()?
        .chars()
        .filter(|c| !" \t|,;".contains(*c))
        .take(9 * count + 1)
        .collect();
    let cell = |nine: &str| {
        let values: ValueSet = nine
            .bytes()
            .filter_map(|byte| Value::new(byte.saturating_sub(b'0').into()))
            .collect();
        (may_start(nine) && !values.is_empty()).then_some(values)
    };
    (packed.len() == 9 * count).then(|| {
        (0..count)
            .map(|index| cell(packed.get(9 * index..9 * index + 9)?))
            .collect()
    })?
}

fn cells(ahead: &mut Ahead) -> Option<(Vec<ValueSet>, usize)> {
    (ahead.first().len() >= 81).then_some(())?;
    let (rows, lines) = rows(ahead, 1, |_, line| row(line, 81))
        .or_else(|| rows(ahead, 9, |_, line| row(line, 9)))?;
    Some((rows.concat(), lines))
}
