//! Takes the labels of rows and columns off a table, however its cells are written.
//!
//! `R1` and `Row 1:` can be nothing but labels. A bare `1` or `A` may be a cell, so it is a label only
//! if the count runs along a whole side, and what is left is a square.

use super::label::{Header, LabelledRow, first_out_of_turn};
use super::{
    LONGEST_SIDE, TableLine, could_be_markdown_ruler, drop_lines, end_table, is_empty_row,
};
use crate::format::read::cells::{
    DELIMITERS, SMALLEST_SIZE, holds_puzzle, is_ruler, parse_cells, words,
};
use crate::format::read::input::Input;
use crate::format::read::symbol::{Symbol, repeats_a_value, values_fit};
use crate::format::read::wanted::USUAL_SIZE;
use crate::lines::ReadError;
use crate::puzzle::SIZES;

pub(super) fn take_off(input: &mut Input) -> Result<(), ReadError> {
    let Some(first) = peek_below_empty_rows(input) else {
        return Ok(());
    };
    let Some(header) = Header::parse(&first.content) else {
        return take_off_row_labels(input, first.index);
    };

    let rows = peek_labelled_rows(input, first.index + 1, Some(header.width));
    if rows.len() + 1 == header.width && !header.is_bare && is_row_above(&first, &rows) {
        return take_off_row_labels(input, first.index);
    }
    if let Some(table) = LabelledTable::new(rows, header.width) {
        table.check_order(input)?;
        table.rewrite(input, first.index + 1);
    } else if stands_over_margin(input, &first) {
        return Ok(());
    } else if let Some(last_row) = peek_last_row_below(input, first.index, header) {
        finish_table(input, last_row, header.width);
        drop_lines(input, 0..first.index + 1);
    } else if header.is_bare {
        return take_off_row_labels(input, first.index);
    }
    Ok(())
}

/// Whether a line such as `R1,1,2,3,4` is no header, but the row before `R2`.
fn is_row_above(line: &TableLine, rows: &[PeekedRow]) -> bool {
    match (LabelledRow::parse(&line.content), rows.first()) {
        (Some(row), Some(next)) => row.label.is_next_to(&next.row.label),
        _ => false,
    }
}

/// Drops a header such as `C1 C2 C3 C4` that has no sound table below it, so that the error is about
/// the rows.
pub(super) fn drop_stray_header(input: &mut Input) {
    if let Some(first) = peek_below_empty_rows(input)
        && Header::parse(&first.content).is_some_and(|header| !header.is_bare)
    {
        first.rewrite(input, "");
    }
}

/// Whether a header such as `,,A,B,C,D` shows where the grid starts in the fields below it. The sheet
/// needs it for that.
fn stands_over_margin(input: &mut Input, header: &TableLine) -> bool {
    let field_count = |line: &TableLine| line.content.split(DELIMITERS).count();
    header.content.starts_with(DELIMITERS)
        && TableLine::peek(input, header.index + 1)
            .is_some_and(|row| field_count(&row) == field_count(header))
}

/// For a table with no header, whose first row is at `start`.
fn take_off_row_labels(input: &mut Input, start: usize) -> Result<(), ReadError> {
    let rows = peek_labelled_rows(input, start, None);
    let Some(first) = rows.first().filter(|first| first.line.index == start) else {
        return Ok(());
    };
    let is_bare = first.row.label.is_bare();
    let Some(width) = width_without_header(input, &rows) else {
        return Ok(());
    };
    let Some(table) = LabelledTable::new(rows, width) else {
        return Ok(());
    };
    if is_bare && table.could_be_cells(input) {
        return Ok(());
    }
    table.check_order(input)?;
    table.rewrite(input, start);
    Ok(())
}

/// Rows are as wide as they are many. Where the labels are beyond doubt, a row may be missing or
/// spare, which is then reported like that of any grid.
fn width_without_header(input: &Input, rows: &[PeekedRow]) -> Option<usize> {
    let height = rows.len() / input.wanted_or_tag().grid_count();
    for width in [rows.len(), height] {
        if most_have_width(rows, width) {
            return Some(width);
        }
    }
    if rows[0].row.label.is_bare() {
        return None;
    }
    let holds_values = |row: &PeekedRow, size: usize| {
        parse_cells(&row.row.cells).is_some_and(|cells| values_fit(&cells, size))
    };
    SIZES
        .iter()
        .copied()
        .find(|&size| most_have_width(rows, size) && holds_values(&rows[0], size))
}

struct PeekedRow {
    line: TableLine,
    row: LabelledRow,
}

/// Rows that all start with what looks like a label, and have `width` cells after it.
struct LabelledTable {
    /// There are at least three.
    rows: Vec<PeekedRow>,
    width: usize,
}

impl LabelledTable {
    /// A label may be mistyped or a row left out, which puts up to three neighbours out of turn.
    fn new(rows: Vec<PeekedRow>, width: usize) -> Option<Self> {
        const MOST_BREAKS: usize = 3;
        if width < SMALLEST_SIZE || 2 * rows.len() <= width {
            return None;
        }
        let breaks = rows
            .windows(2)
            .filter(|pair| !pair[0].row.label.is_next_to(&pair[1].row.label))
            .count();
        let counts = breaks <= MOST_BREAKS && 3 * breaks <= rows.len();
        (counts && most_have_width(&rows, width)).then_some(Self { rows, width })
    }

    fn last_index(&self) -> usize {
        self.rows[self.rows.len() - 1].line.index
    }

    fn first_out_of_turn(&self) -> Option<&PeekedRow> {
        let labels: Vec<_> = self.rows.iter().map(|row| &row.row.label).collect();
        Some(&self.rows[first_out_of_turn(&labels)?])
    }

    /// Whether bare labels with no header could be the first column of a grid after all.
    fn could_be_cells(&self, input: &mut Input) -> bool {
        if self.first_out_of_turn().is_some() {
            return true;
        }
        // A closing delimiter makes a row of `1,4,0,0,` look one cell wider than it is.
        let is_closed_by_delimiter = |row: &PeekedRow| {
            let cells = parse_cells(&row.row.cells).unwrap_or_default();
            cells.iter().position(|&cell| cell == Symbol::EmptyField) == Some(self.width - 1)
        };
        if self.rows.iter().all(is_closed_by_delimiter) {
            return true;
        }
        let larger_size = self.width + 1;
        if !SIZES.contains(&larger_size) {
            return false;
        }
        let has_row_below = peek_past_rulers(input, self.last_index() + 1)
            .is_some_and(|line| is_row(&line, larger_size) && !self.starts_again(&line));
        let has_row_above = (0..self.rows[0].line.index)
            .filter_map(|index| TableLine::peek(input, index))
            .any(|line| is_row(&line, larger_size));
        has_row_above || has_row_below
    }

    /// Whether a line starts another table with the same labels. A `0` could be an empty cell.
    fn starts_again(&self, line: &TableLine) -> bool {
        let first_label = &self.rows[0].row.label;
        LabelledRow::parse(&line.content).is_some_and(|row| row.label == *first_label)
            && words(&line.content).next() != Some("0")
    }

    /// Rows whose labels are out of order may be in the wrong places, so their table is refused.
    fn check_order(&self, input: &mut Input) -> Result<(), ReadError> {
        let Some(row) = self.first_out_of_turn() else {
            return Ok(());
        };
        let line = input.line_number_at(row.line.index);
        input.skip(self.last_index() + 1);
        let cause =
            "this row's label does not follow the one above: is a row missing or misplaced?";
        Err(ReadError::at_line(line, cause))
    }

    /// Leaves only the cells in the rows, and drops the lines before `start`.
    fn rewrite(&self, input: &mut Input, start: usize) {
        let all_cells = cells_of(&self.rows);
        let is_framed = all_cells
            .iter()
            .all(|cells| cells.trim_end().ends_with(['|', '!']));
        let has_bar_before_each_cell = all_cells
            .iter()
            .all(|cells| cells.matches('|').count() == self.width);
        for (row, cells) in self.rows.iter().zip(all_cells) {
            // With no frame, the bar after the label goes too. An empty first or last cell would look
            // like a frame between bars, so the cells get another delimiter.
            match cells.trim_start_matches(' ').strip_prefix(['|', '!']) {
                Some(rest) if has_bar_before_each_cell => {
                    row.line.rewrite(input, &rest.replace('|', ";"))
                }
                Some(rest) if !is_framed => row.line.rewrite(input, rest),
                _ => row
                    .line
                    .rewrite(input, without_right_margin(cells, self.width)),
            }
        }
        finish_table(input, self.last_index(), self.width);
        drop_lines(input, 0..start);
    }
}

/// Drops the empty fields that follow the first `width`.
fn without_right_margin(cells: &str, width: usize) -> &str {
    match cells.match_indices(DELIMITERS).nth(width - 1) {
        Some((end, _)) if is_empty_row(&cells[end..]) => &cells[..end],
        _ => cells,
    }
}

/// Drops the header that may be repeated below the last row, and marks the end of the table.
fn finish_table(input: &mut Input, last_row: usize, width: usize) {
    if let Some(line) = peek_past_rulers(input, last_row + 1)
        && is_header(&line, width)
    {
        drop_lines(input, line.index..line.index + 1);
    }
    end_table(input, last_row);
}

/// The text of each row's cells, without the labels on its right if every row has one there.
fn cells_of(rows: &[PeekedRow]) -> Vec<&str> {
    let between_labels: Option<Vec<&str>> = rows
        .iter()
        .map(|row| row.row.cells_before_second_label())
        .collect();
    between_labels.unwrap_or_else(|| rows.iter().map(|row| row.row.cells.as_str()).collect())
}

fn most_have_width(rows: &[PeekedRow], width: usize) -> bool {
    let all_cells = cells_of(rows);
    let fitting = all_cells.iter().filter(|cells| has_width(cells, width));
    2 * fitting.count() > rows.len()
}

/// Whether the text could be `width` cells in any layout. Closing delimiters may follow them.
fn has_width(text: &str, width: usize) -> bool {
    if let Some(cells) = parse_cells(text)
        && let Some(surplus) = cells.get(width..)
        && surplus.iter().all(|&cell| cell == Symbol::EmptyField)
    {
        return true;
    }
    // A word may be a cell's candidates, or a cell in bold.
    words(text).count() == width || fills_bars(text, width)
}

/// Whether a row such as `| 5 3   |   7   |       |` could hold `width` cells, with spaces for the empty
/// ones: it has a field for each cell, or for each box.
fn fills_bars(text: &str, width: usize) -> bool {
    let Some(inner) = text.trim().strip_prefix(['|', '!']) else {
        return false;
    };
    let inner = inner.strip_suffix(['|', '!']).unwrap_or(inner);
    let fields: Vec<&str> = inner.split(['|', '!']).collect();
    if fields.len() < 2 || !width.is_multiple_of(fields.len()) {
        return false;
    }
    let cells_per_field = width / fields.len();
    cells_per_field == 1
        || fields
            .iter()
            .all(|field| could_be_box(field, cells_per_field))
}

fn could_be_box(field: &str, box_width: usize) -> bool {
    let has_spelled_blanks = field.contains(['.', '0']);
    !has_spelled_blanks && field.len() >= box_width && words(field).count() <= box_width
}

/// The rows from `start` on that have labels of one kind. Rulers and comments may stand between them,
/// and blank lines too while rows are still missing. Stopping there spares a wait for the source.
fn peek_labelled_rows(input: &mut Input, start: usize, width: Option<usize>) -> Vec<PeekedRow> {
    let mut rows: Vec<PeekedRow> = Vec::new();
    let mut expected_rows = width.unwrap_or(0);
    for index in start..start + 2 * LONGEST_SIDE {
        let Some(line) = TableLine::peek(input, index) else {
            break;
        };
        let is_short = rows.len() < expected_rows;
        let is_gap = is_frame(&line) || could_be_markdown_ruler(&line.content) || line.is_blank();
        if is_gap && is_short {
            continue;
        }
        let Some(row) = LabelledRow::parse(&line.content) else {
            break;
        };
        if let [first, ..] = &rows[..] {
            let follows = row.label.is_next_to(&rows[rows.len() - 1].row.label);
            let is_alike = row.label.is_of_same_kind(&first.row.label);
            if row.indent != first.row.indent || !is_alike || !(follows || is_short) {
                break;
            }
            let starts_again = !follows && rows.len() > 2 && row.label == first.row.label;
            if starts_again || (!is_short && Header::parse(&line.content).is_some()) {
                break;
            }
        } else if is_whole_puzzle(input, &row.cells) {
            break;
        } else if width.is_none() {
            expected_rows = rough_width(&row.cells) * input.wanted_or_tag().grid_count();
        }
        rows.push(PeekedRow { line, row });
    }
    rows
}

/// Spaces between bars hide their cells, so such a row counts as wide as the usual grid at least.
fn rough_width(text: &str) -> usize {
    let cell_count = parse_cells(text).map_or_else(|| words(text).count(), |cells| cells.len());
    if text.contains(['|', '!']) && !text.contains(['.', '0']) {
        return cell_count.max(USUAL_SIZE);
    }
    cell_count
}

/// Whether the text is no row but a puzzle, so that the label before it numbers a list.
fn is_whole_puzzle(input: &Input, text: &str) -> bool {
    if holds_puzzle(text) || words(text).count() > LONGEST_SIDE {
        return true;
    }
    parse_cells(text).is_some_and(|cells| input.wanted.fits(&cells) && repeats_a_value(&cells))
}

/// The index of the last row, if the header stands above a whole grid whose rows have no labels, and
/// cannot be a row itself.
fn peek_last_row_below(input: &mut Input, header_index: usize, header: Header) -> Option<usize> {
    let height = header.width * input.wanted_or_tag().grid_count();
    let mut rows: Vec<TableLine> = Vec::new();
    let mut follows_blank_line = false;
    let mut index = header_index;
    while rows.len() < height {
        index += 1;
        let line = TableLine::peek(input, index).filter(|_| index < 2 * LONGEST_SIDE)?;
        if index == header_index + 1 && could_be_markdown_ruler(&line.content) {
            continue;
        }
        if line.is_blank() {
            follows_blank_line = true;
        } else if !is_frame(&line) || is_row_of_dashes(input, &line, header.width) {
            // A last row that stands apart is rather the first one of the next grid.
            let is_last = rows.len() + 1 == height;
            if !has_width(&line.content, header.width) || (is_last && follows_blank_line) {
                return None;
            }
            follows_blank_line = false;
            rows.push(line);
        }
    }
    // The header may be the first row, and an empty last row a spacer.
    let last_row = &rows[height - 1].content;
    if is_empty_row(last_row) && last_row.contains(DELIMITERS) {
        return None;
    }
    let goes_on = peek_past_rulers(input, index + 1).is_some_and(|line| {
        is_row(&line, header.width)
            && !is_empty_row(&line.content)
            && !is_header(&line, header.width)
    });
    (!goes_on).then_some(index)
}

/// Whether a line such as `------` is an empty row, as it is among rows such as `3--65-`.
fn is_row_of_dashes(input: &mut Input, line: &TableLine, width: usize) -> bool {
    let has_dashes_for_blanks =
        |row: TableLine| !is_ruler(&row.content) && row.content.contains('-');
    is_row(line, width)
        && (0..line.index + width)
            .filter_map(|index| TableLine::peek(input, index))
            .any(has_dashes_for_blanks)
}

fn is_row(line: &TableLine, width: usize) -> bool {
    !line.is_blank() && has_width(&line.content, width)
}

fn is_header(line: &TableLine, width: usize) -> bool {
    Header::parse(&line.content).is_some_and(|header| header.width == width)
}

/// Whether a line is a ruler or a comment, which neither adds to a table nor ends it.
fn is_frame(line: &TableLine) -> bool {
    is_ruler(&line.content) || line.is_comment()
}

fn peek_below_empty_rows(input: &mut Input) -> Option<TableLine> {
    for index in 0..LONGEST_SIDE {
        let line = TableLine::peek(input, index)?;
        let is_margin = is_empty_row(&line.content)
            || is_ruler(&line.content)
            || (index == 1 && could_be_markdown_ruler(&line.content));
        if !is_margin {
            return Some(line);
        }
    }
    None
}

fn peek_past_rulers(input: &mut Input, start: usize) -> Option<TableLine> {
    (start..start + LONGEST_SIDE)
        .map_while(|index| TableLine::peek(input, index))
        .find(|line| !is_frame(line))
}
