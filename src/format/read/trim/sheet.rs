//! A table with one cell a field, from a spreadsheet or between bars, and the places in it where a grid
//! could stand.
//!
//! All that lies round the grid has to be margin: empty fields, words, or labels that count.

use std::ops::Range;

use super::choice::{Choice, choose};
use super::label::{parse_column_count, parse_count, without_empty_ends};
use super::{
    LONGEST_SIDE, TableLine, could_be_markdown_ruler, drop_lines, end_table, without_markup,
};
use crate::format::read::cells::{DELIMITERS, SMALLEST_SIZE, find_delimiter, is_ruler};
use crate::format::read::input::Input;
use crate::format::read::symbol::{LARGEST_DIGIT, Symbol, repeats_a_value};
use crate::format::read::wanted::{USUAL_SIZE, Wanted};
use crate::lines::ReadError;

pub(super) fn take_off_margins(input: &mut Input) -> Result<(), ReadError> {
    let Some(sheet) = Sheet::peek(input) else {
        return Ok(());
    };
    match choose(&sheet, input.wanted_or_tag()) {
        Choice::LeaveAsItIs => Ok(()),
        Choice::Cut(window) => {
            sheet.cut_out(window, input);
            Ok(())
        }
        Choice::Ambiguous(cause) => {
            let line = input.line_number();
            input.skip(sheet.rows[sheet.height() - 1].line.index + 1);
            Err(ReadError::at_line(line, cause))
        }
    }
}

/// A square of a sheet's fields. It may reach one row or column past the sheet, since a spreadsheet
/// does not save an empty last one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Window {
    pub(super) top: usize,
    pub(super) left: usize,
    pub(super) size: usize,
}

impl Window {
    fn rows(self) -> Range<usize> {
        self.top..self.top + self.size
    }

    fn columns(self) -> Range<usize> {
        self.left..self.left + self.size
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Style {
    Delimited,
    Bars,
    /// The first row may hold anything, since Markdown requires a header.
    Markdown,
}

struct Field {
    text: String,
    /// `None` for a word, a label, or a cell's candidates.
    cell: Option<Symbol>,
}

impl Field {
    fn new(text: &str) -> Self {
        let text = without_markup(text);
        Self {
            text: text.to_owned(),
            cell: Symbol::from_word(text),
        }
    }

    fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    fn is_word(&self) -> bool {
        self.cell.is_none() && self.text.starts_with(char::is_alphabetic)
    }
}

struct SheetRow {
    line: TableLine,
    fields: Vec<Field>,
}

impl SheetRow {
    /// Whether the row has only words, and more than the one that may label an empty row.
    fn is_title(&self) -> bool {
        self.has_no_cells() && self.fields.iter().filter(|field| field.is_word()).count() > 1
    }

    fn counts_columns(&self) -> bool {
        let texts: Vec<&str> = self
            .fields
            .iter()
            .map(|field| field.text.as_str())
            .collect();
        parse_column_count(without_empty_ends(&texts)).is_some()
    }

    /// Whether the row is empty, or has nothing but words.
    fn has_no_cells(&self) -> bool {
        self.fields
            .iter()
            .all(|field| field.is_empty() || field.is_word())
    }
}

pub(super) struct Sheet {
    /// There is at least one.
    rows: Vec<SheetRow>,
    /// The number of fields in the longest row.
    width: usize,
    style: Style,
}

impl Sheet {
    /// The sheet that starts at the next line, which may be a ruler.
    fn peek(input: &mut Input) -> Option<Self> {
        let mut rows: Vec<SheetRow> = Vec::new();
        let mut ruler_indices: Vec<usize> = Vec::new();
        let mut may_have_frame = true;
        let mut delimiter: Option<char> = None;
        for index in 0..2 * LONGEST_SIDE {
            let Some(line) = TableLine::peek(input, index) else {
                break;
            };
            if is_ruler(&line.content) && delimiter.is_none_or(|delimiter| delimiter == '|') {
                ruler_indices.push(index);
                may_have_frame &= !is_ruler_without_frame(&line.content);
                continue;
            }
            if line.is_comment() || (line.is_blank() && is_unfinished_with_margin(&rows)) {
                continue;
            }
            let mut content = line.content.clone();
            if !content.contains(DELIMITERS) {
                content = content.replace('!', "|");
            }
            delimiter = delimiter.or_else(|| find_delimiter(&content, &[';', ',', '\t', '|']));
            let Some(fields) = delimiter.and_then(|delimiter| split_row(&content, delimiter))
            else {
                break;
            };
            let row = SheetRow { line, fields };
            if rows.is_empty() && delimiter != Some('|') && !could_start_sheet(&row, input.wanted) {
                return None;
            }
            rows.push(row);
        }

        let mut style = Style::Delimited;
        if delimiter? == '|' {
            ruler_indices.extend(drop_ruler_of_single_dashes(&mut rows));
            if may_have_frame {
                drop_frame(&mut rows);
            }
            let has_header = rows.first()?.line.index == 0 && ruler_indices == [1];
            style = if has_header {
                Style::Markdown
            } else {
                Style::Bars
            };
        }
        let width = rows.iter().map(|row| row.fields.len()).max()?;
        Some(Self { rows, width, style })
    }

    fn height(&self) -> usize {
        self.rows.len()
    }

    pub(super) fn has_bars(&self) -> bool {
        self.style != Style::Delimited
    }

    fn field(&self, row: usize, column: usize) -> Option<&Field> {
        self.rows.get(row)?.fields.get(column)
    }

    fn is_empty_at(&self, row: usize, column: usize) -> bool {
        self.field(row, column).is_none_or(Field::is_empty)
    }

    /// Every window that holds a grid's worth of cells and has only margin round it, from the
    /// smallest up.
    pub(super) fn windows(&self, wanted: Wanted) -> Vec<Window> {
        let margin_rows = (0..self.height())
            .take_while(|&row| self.is_margin_row(row))
            .count();
        let mut windows: Vec<Window> = Vec::new();
        for size in wanted.possible_sizes() {
            for top in 0..=margin_rows {
                if self.can_end_after(top, size) {
                    windows.extend(self.windows_in_rows(top, size));
                }
            }
        }
        windows
    }

    fn windows_in_rows(&self, top: usize, size: usize) -> Vec<Window> {
        let is_margin = |column: &usize| self.is_margin_column(*column, top..top + size);
        let left_margin = (0..self.width).take_while(is_margin).count();
        let right_margin = (0..self.width).rev().take_while(is_margin).count();
        let first_left = (self.width - right_margin).saturating_sub(size);
        (first_left..=left_margin)
            .filter(|&left| reaches_far_enough(self.width, left, size))
            .map(|left| Window { top, left, size })
            .filter(|&window| self.holds_grid(window))
            .filter(|&window| self.is_under_header(window) && self.is_in_line_with_rest(window))
            .collect()
    }

    fn is_margin_row(&self, row: usize) -> bool {
        let is_header = row == 0 && self.style == Style::Markdown;
        is_header || self.rows[row].has_no_cells() || self.rows[row].counts_columns()
    }

    /// Whether each row of labels above the window has one for every column of it, and no more.
    fn is_under_header(&self, window: Window) -> bool {
        let is_over_window = |row: usize| {
            (0..self.width)
                .all(|column| self.is_empty_at(row, column) != window.columns().contains(&column))
        };
        (0..window.top)
            .filter(|&row| self.rows[row].counts_columns())
            .all(is_over_window)
    }

    /// Whether the window's first row or column counts, as labels do.
    pub(super) fn starts_with_count(&self, window: Window) -> bool {
        self.rows[window.top].counts_columns() || self.counts_rows(window.left, window.rows())
    }

    pub(super) fn is_just_below_header(&self, window: Window) -> bool {
        !self.overhangs(window) && window.top > 0 && self.rows[window.top - 1].counts_columns()
    }

    fn counts_rows(&self, column: usize, rows: Range<usize>) -> bool {
        let text = |row: usize| {
            self.field(row, column)
                .map_or("", |field| field.text.as_str())
        };
        parse_count(rows.map(text)).is_some()
    }

    /// Grids in a stack share their margins. A window is only a corner of a larger grid if the rows
    /// below it have values in the columns that are empty beside it.
    fn is_in_line_with_rest(&self, window: Window) -> bool {
        let has_value = |row: usize, column: usize| {
            let cell = self.field(row, column).and_then(|field| field.cell);
            cell.is_some_and(Symbol::is_value)
        };
        let below = window.rows().end..window.rows().end + window.size;
        (0..self.width)
            .filter(|column| !window.columns().contains(column))
            .filter(|&column| window.rows().all(|row| self.is_empty_at(row, column)))
            .all(|column| !below.clone().any(|row| has_value(row, column)))
    }

    /// Among words, the `I`, `V` and `X` of Roman numerals pass for cells.
    fn is_margin_column(&self, column: usize, rows: Range<usize>) -> bool {
        let height = rows.len();
        let filled: Vec<&Field> = rows
            .clone()
            .filter_map(|row| self.field(row, column))
            .filter(|field| !field.is_empty())
            .collect();
        let words = filled.iter().filter(|field| field.is_word()).count();
        words == filled.len() || 2 * words > height || self.counts_rows(column, rows)
    }

    /// Whether a grid in these rows is followed by nothing, by a spacer, or by room for another grid.
    fn can_end_after(&self, top: usize, size: usize) -> bool {
        if !reaches_far_enough(self.height(), top, size) {
            return false;
        }
        let below = self.rows.get(top + size..).unwrap_or_default();
        if self.has_bars() {
            return below.iter().all(SheetRow::has_no_cells);
        }
        below.len() >= size || below.first().is_none_or(SheetRow::has_no_cells)
    }

    /// Whether the window has something in it, which is mostly cells, and no value that is too large.
    fn holds_grid(&self, window: Window) -> bool {
        let filled = || self.fields_in(window).filter(|field| !field.is_empty());
        let is_cell_or_candidates = |field: &&Field| {
            field.cell.is_some() || field.text.bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_empty_grid =
            window.size == self.width && window.size == self.height() && filled().count() == 0;
        (is_empty_grid || 2 * filled().filter(is_cell_or_candidates).count() > filled().count())
            && self
                .cells_in(window)
                .iter()
                .all(|cell| cell.fits(window.size))
            && !self.rows_in(window).iter().any(SheetRow::is_title)
            && (self.is_rectangle() || !(self.has_bars() || self.overhangs(window)))
    }

    fn rows_in(&self, window: Window) -> &[SheetRow] {
        &self.rows[window.top..window.rows().end.min(self.height())]
    }

    fn fields_in(&self, window: Window) -> impl Iterator<Item = &Field> {
        window.rows().flat_map(move |row| {
            window
                .columns()
                .filter_map(move |column| self.field(row, column))
        })
    }

    /// The window's cells, where a field that is missing or spoiled counts as empty. A grid in letters
    /// alone counts from `A`.
    pub(super) fn cells_in(&self, window: Window) -> Vec<Symbol> {
        let is_in_letters = self
            .fields_in(window)
            .all(|field| !field.text.contains(|c: char| c.is_ascii_digit()));
        let mut cells: Vec<Symbol> = Vec::new();
        for row in window.rows() {
            for column in window.columns() {
                cells.push(match self.field(row, column).and_then(|field| field.cell) {
                    Some(Symbol::Number(number)) if is_in_letters => {
                        Symbol::Number(number - LARGEST_DIGIT as u8)
                    }
                    Some(cell) => cell,
                    None => Symbol::EmptyField,
                });
            }
        }
        cells
    }

    fn is_rectangle(&self) -> bool {
        self.rows.iter().all(|row| row.fields.len() == self.width)
    }

    pub(super) fn overhangs(&self, window: Window) -> bool {
        window.rows().end > self.height() || window.columns().end > self.width
    }

    /// Whether the window ends in the sheet's last row and column, as the used part of a sheet does.
    pub(super) fn is_in_last_corner(&self, window: Window) -> bool {
        window.rows().end == self.height() && window.columns().end == self.width
    }

    /// Whether the window is the first of rows that have no margin: it starts the sheet, and has its width.
    pub(super) fn has_no_margin(&self, window: Window) -> bool {
        window.top == 0 && window.left == 0 && window.size == self.width
    }

    /// Whether rows with cells follow the window.
    pub(super) fn goes_on_below(&self, window: Window) -> bool {
        let below = self.rows.get(window.rows().end..).unwrap_or_default();
        !below.iter().all(SheetRow::has_no_cells)
    }

    /// Whether the window is the grid that one would see who knew nothing of margins. It has sound
    /// rows that start in the first column, and only empty fields above it and to its right.
    pub(super) fn is_as_written(&self, window: Window) -> bool {
        // Only delimiters are put after the last cell for no reason.
        let has_right_margin = self.has_bars() && window.size < self.width;
        if window.left > 0 || has_right_margin || self.overhangs(window) {
            return false;
        }
        let is_empty_from = |row: usize, start: usize| {
            (start..self.width).all(|column| self.is_empty_at(row, column))
        };
        let is_sound = |row: usize| {
            let is_cell = |column| {
                self.field(row, column)
                    .is_some_and(|field| field.cell.is_some())
            };
            window.columns().all(is_cell) && is_empty_from(row, window.size)
        };
        (0..window.top).all(|row| is_empty_from(row, 0)) && window.rows().all(is_sound)
    }

    /// Whether no two rows or columns at an edge of the window are empty. Two such could trade places
    /// in any solution.
    pub(super) fn is_tight(&self, window: Window) -> bool {
        let has_empty_edge = |lines: Range<usize>, is_empty: &dyn Fn(usize) -> bool| {
            lines.clone().take(2).all(is_empty) || lines.rev().take(2).all(is_empty)
        };
        let is_empty_row = |row| window.columns().all(|column| self.is_empty_at(row, column));
        let is_empty_column = |column| window.rows().all(|row| self.is_empty_at(row, column));
        !has_empty_edge(window.rows(), &is_empty_row)
            && !has_empty_edge(window.columns(), &is_empty_column)
    }

    /// Leaves only the window's fields in the input. A row that is short stays short, to draw its error.
    fn cut_out(&self, window: Window, input: &mut Input) {
        let rows = self.rows_in(window);
        let padding = ";".repeat(window.columns().end.saturating_sub(self.width));
        // Empty rows alone would pass for spacers.
        let is_empty_grid = self.fields_in(window).all(Field::is_empty);
        for row in rows {
            if is_empty_grid {
                row.line.rewrite(input, &vec!["."; window.size].join(";"));
                continue;
            }
            let fields = row.fields.iter().skip(window.left).take(window.size);
            let texts: Vec<&str> = fields.map(|field| field.text.as_str()).collect();
            row.line.rewrite(input, &(texts.join(";") + &padding));
        }
        let mut last_index = rows[rows.len() - 1].line.index;
        if rows.len() < window.size {
            input.insert_line_after(last_index, ";".repeat(window.size - 1));
            last_index += 1;
        }
        end_table(input, last_index);
        drop_lines(input, 0..rows[0].line.index);
    }
}

/// Whether a side of the sheet has room for the window. One that starts in a margin and is no small
/// grid may lack its last line.
fn reaches_far_enough(length: usize, start: usize, size: usize) -> bool {
    let may_overhang = start > 0 && size >= USUAL_SIZE;
    start + size <= length + usize::from(may_overhang)
}

/// The fields of a line, unless they are too few, too many or too long for a sheet.
fn split_row(line: &str, delimiter: char) -> Option<Vec<Field>> {
    const LONGEST_FIELD: usize = 15;
    let texts = || line.split(delimiter);
    let is_row = (SMALLEST_SIZE..=LONGEST_SIDE).contains(&texts().count())
        && texts().all(|text| text.trim().len() <= LONGEST_FIELD);
    is_row.then(|| texts().map(Field::new).collect())
}

/// Whether rows with an empty first column are still too few, so that a blank line does not end them.
fn is_unfinished_with_margin(rows: &[SheetRow]) -> bool {
    let has_margin = |row: &SheetRow| row.line.content.starts_with(DELIMITERS);
    rows.first()
        .is_some_and(|first| rows.len() + 1 < first.fields.len())
        && rows.iter().all(has_margin)
}

/// A title is left to loose text, and so is a small puzzle that is all on its line.
fn could_start_sheet(row: &SheetRow, wanted: Wanted) -> bool {
    let is_words =
        row.has_no_cells() && row.fields.iter().any(Field::is_word) && !row.counts_columns();
    let cells: Vec<Symbol> = row.fields.iter().filter_map(|field| field.cell).collect();
    let is_small_puzzle = wanted.fits(&cells) && repeats_a_value(&cells);
    !is_words && !is_small_puzzle
}

/// Drops Markdown's `|-|-|-|`, unless other rows have dashes for blanks. Returns its line's index.
fn drop_ruler_of_single_dashes(rows: &mut Vec<SheetRow>) -> Option<usize> {
    let has_dash = |row: &SheetRow| row.fields.iter().any(|field| field.text == "-");
    let place = rows.iter().position(has_dash)?;
    let line = &rows[place].line;
    if line.index > 1
        || !could_be_markdown_ruler(&line.content)
        || rows[place + 1..].iter().any(has_dash)
    {
        return None;
    }
    Some(rows.remove(place).line.index)
}

/// Whether a ruler is like `---|---`.
fn is_ruler_without_frame(ruler: &str) -> bool {
    could_be_markdown_ruler(ruler) && !ruler.trim_start().starts_with('|')
}

/// There is no field before the first bar of a frame, nor after the last.
fn drop_frame(rows: &mut [SheetRow]) {
    let is_framed =
        |row: &SheetRow| row.fields[0].is_empty() && row.fields[row.fields.len() - 1].is_empty();
    if rows.iter().all(is_framed) {
        for row in rows {
            row.fields.pop();
            row.fields.remove(0);
        }
    }
}
