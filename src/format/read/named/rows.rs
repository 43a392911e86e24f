//! Rows among rulers, for the formats that take several lines.

use super::Ahead;

/// Whether a line only parts or frames rows.
pub(super) fn is_ruler(line: &str) -> bool {
    (line.contains("--") || line.contains("==") || line.contains("++") || line.contains(":-"))
        && line.chars().all(|c| "-=+*|!.:'`,_~ \t".contains(c))
}

/// The next `count` rows that `row` makes something of, past rulers and single blank lines, and how many lines that is.
pub(super) fn rows<T>(
    ahead: &mut Ahead,
    count: usize,
    row: impl Fn(usize, &str) -> Option<T>,
) -> Option<(Vec<T>, usize)> {
    let (mut rows, mut lines): (Vec<T>, usize) = (Vec::new(), 0);
    while rows.len() < count {
        let line = ahead.peek_plain(lines).filter(|_| lines <= 3 * count)?;
        let is_gap = line.chars().all(|c| " \t|!".contains(c)) || is_ruler(&line);
        match row(
            rows.len(),
            line.trim_end_matches([',', ';', '\t']).trim_matches('"'),
        ) {
            Some(found) => rows.push(found),
            None if is_gap && !rows.is_empty() => {}
            None => return None,
        }
        lines += 1;
    }
    Some((rows, lines))
}
