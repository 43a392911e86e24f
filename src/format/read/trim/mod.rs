//! Takes off what people put round a grid, before any format is asked and any size is guessed.
//!
//! ```text
//! > ,,C1,C2,C3,C4
//! > ,R1,1,,,4            1,,,4
//! > ,R2,,4,1,      =>    ,4,1,
//! > ,R3,,3,,2            ,3,,2
//! > ,R4,,1,,3            ,1,,3
//! ```
//!
//! The step rewrites the lines that are still to be read, so every format sees a bare grid. The
//! marks of a quoted mail come off first, then the [`labels`] whose shape leaves no doubt, and last
//! the margins of a [`sheet`]. Only there can the values have to decide: see [`choice`].

mod choice;
mod label;
mod labels;
mod sheet;

use std::ops::Range;

use super::cells::DELIMITERS;
use super::input::Input;
use super::loose::without_comment;
use crate::lines::ReadError;

/// No table has more rows or columns than this, with all its labels and margins.
const LONGEST_SIDE: usize = 80;

/// Trims the table that starts at the next line, if one does. A table that cannot be trimmed without
/// a guess is taken from the input, and gives an error.
pub(super) fn trim_next_table(input: &mut Input) -> Result<(), ReadError> {
    input.unquote();
    if !input.may_start_table() {
        return Ok(());
    }
    // A comment may be a tag, which has to be known first.
    if TableLine::peek(input, 0).is_none_or(|line| line.is_blank() || line.is_comment()) {
        return Ok(());
    }
    labels::take_off(input)?;
    sheet::take_off_margins(input)?;
    labels::drop_stray_header(input);
    Ok(())
}

/// A line in ASCII, parted from its comment.
struct TableLine {
    /// The line's place among those that are still to be read.
    index: usize,
    content: String,
    comment: String,
}

impl TableLine {
    fn peek(input: &mut Input, index: usize) -> Option<Self> {
        let mut content = input.peek_ascii(index)?.replace("&nbsp;", " ");
        let start = without_comment(&content).len();
        // The `#` in `| # | 1 | 2 |` heads the labels of the rows.
        let is_corner = is_empty_row(&content[..start]) && content[start..].contains('|');
        let comment = content.split_off(if is_corner { content.len() } else { start });
        Some(Self {
            index,
            content,
            comment,
        })
    }

    fn is_comment(&self) -> bool {
        self.content.trim().is_empty() && !self.comment.is_empty()
    }

    /// A line of tabs is not blank, but an empty row.
    fn is_blank(&self) -> bool {
        self.content.trim_matches(' ').is_empty() && self.comment.is_empty()
    }

    /// Puts other content in the input in this line's place. The comment stays, since it may be a tag.
    fn rewrite(&self, input: &mut Input, content: &str) {
        input.rewrite(self.index, format!("{content}{}", self.comment));
    }
}

/// Drops these lines from the input, all but their comments.
fn drop_lines(input: &mut Input, indices: Range<usize>) {
    for index in indices.rev() {
        match TableLine::peek(input, index) {
            Some(line) if !line.comment.is_empty() => line.rewrite(input, ""),
            _ => input.remove(index),
        }
    }
}

/// Marks the end of a trimmed table, and drops the margin below it unless more rows follow.
fn end_table(input: &mut Input, last_row: usize) {
    let start = last_row + 1;
    for index in start..start + LONGEST_SIDE {
        match TableLine::peek(input, index) {
            Some(line) if is_empty_row(&line.content) => continue,
            Some(line) if !line.is_blank() => {}
            _ => drop_lines(input, start..index),
        }
        break;
    }
    input.end_table_after(last_row);
}

/// Turns `**5**` into `5`. A lone `*` or `_` is an empty cell, and stays.
fn without_markup(field: &str) -> &str {
    let text = field.trim_matches([' ', '"']);
    let inner = text.trim_matches(['*', '`', '_']);
    if inner.is_empty() { text } else { inner }
}

/// Whether a line is like `|-|:-:|`. With single dashes it may as well be an empty row.
fn could_be_markdown_ruler(line: &str) -> bool {
    line.contains('|') && line.contains('-') && line.chars().all(|c| "|-: ".contains(c))
}

/// Whether a line is like `,,,,` or `|  |  |`.
fn is_empty_row(line: &str) -> bool {
    let is_between_fields = |c: char| DELIMITERS.contains(&c) || c == '|';
    line.contains(is_between_fields)
        && line
            .chars()
            .all(|c| is_between_fields(c) || " \"".contains(c))
}
