//! Grids whose bars say where the cells are, and which loose text would misread. There are three
//! kinds:
//!
//! ```text
//! Markdown            spaces for empty cells    boxes taller than wide
//! | 1 | . | . | 4 |   | 5 3   |   7   | …       1 . | . 4 | . .
//! |---|---|---|---|   | 6     | 1 9 5 | …       . 5 | . . | 2 .
//! ```

use super::format::Format;
use super::rows::is_ruler;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::input::{Input, Peeked};
use crate::format::read::symbol::Symbol;
use crate::puzzle::SIZES;

pub(super) const FORMAT: Format = Format {
    claims,
    read,
    may_claim_plain_line: None,
};

struct Drawing {
    cells: Vec<Symbol>,
    has_tall_boxes: bool,
}

fn claims(input: &mut Input) -> bool {
    !input.is_inside_a_grid
        && input.wanted_or_tag().grid_count() == 1
        && peek_drawing(input).is_some()
}

fn read(input: &mut Input) -> Vec<Item> {
    let Some(drawing) = peek_drawing(input) else {
        return Vec::new();
    };
    let line = input.line_number();
    input.skip(drawing.line_count);
    let mut item = Entry::from_cells(line, &drawing.content.cells, input.wanted_or_tag());
    if drawing.content.has_tall_boxes {
        item = item.map(Entry::with_tall_boxes);
    }
    vec![item]
}

fn peek_drawing(input: &mut Input) -> Option<Peeked<Drawing>> {
    if !input.peek(0)?.contains(['|', '!', '│', '║', '┃']) {
        return None;
    }
    let lines = peek_ruled_lines(input);
    let table = Table::split(&lines)?;
    let drawing = table
        .read_cell_by_cell()
        .or_else(|| table.read_box_by_box())?;
    if !table.is_markdown && !drawing.has_tall_boxes && !has_spaces_for_blanks(&drawing.cells) {
        return None;
    }
    Some(Peeked {
        content: drawing,
        line_count: lines.len(),
    })
}

/// The next lines that have bars or are rulers, with every kind of bar turned into `|`.
fn peek_ruled_lines(input: &mut Input) -> Vec<String> {
    const MOST_LINES: usize = 80;
    let mut lines: Vec<String> = Vec::new();
    while lines.len() < MOST_LINES
        && let Some(line) = input.peek_ascii(lines.len())
    {
        let line = line.trim_end().replace('!', "|");
        if !line.contains('|') && !is_ruler(&line) {
            break;
        }
        lines.push(line);
    }
    lines
}

fn has_spaces_for_blanks(cells: &[Symbol]) -> bool {
    cells.contains(&Symbol::EmptyField) && !cells.iter().any(|cell| cell.is_spelled_blank())
}

/// The rows of a drawing, cut at their bars into fields. A field is one cell, or one row of a box.
struct Table<'a> {
    /// There is at least one row, and all have the same number of fields.
    rows: Vec<Vec<&'a str>>,
    /// Whether every row ends in a bar.
    is_framed: bool,
    is_markdown: bool,
}

impl<'a> Table<'a> {
    fn split(lines: &'a [String]) -> Option<Self> {
        let row_lines = || lines.iter().filter(|line| !is_ruler(line));
        let is_framed = row_lines().all(|line| line.ends_with('|'));
        let mut rows: Vec<Vec<&str>> = Vec::new();
        for line in row_lines() {
            let mut fields: Vec<&str> = line.split('|').collect();
            if is_framed {
                fields.pop();
            }
            rows.push(fields);
        }
        let width = rows.first()?.len();
        if rows.iter().any(|row| row.len() != width) {
            return None;
        }
        if is_framed && is_first_field_outside_frame(&rows) {
            for row in &mut rows {
                row.remove(0);
            }
        }
        Some(Self {
            rows,
            is_framed,
            is_markdown: is_markdown(lines),
        })
    }

    fn height(&self) -> usize {
        self.rows.len()
    }

    fn width(&self) -> usize {
        self.rows[0].len()
    }

    /// Reads one cell a field, as in `| 5 | 3 |   |`. The table may have one more row and one more
    /// column, of labels.
    fn read_cell_by_cell(&self) -> Option<Drawing> {
        let size = [self.height(), self.height() - 1]
            .into_iter()
            .find(|&size| SIZES.contains(&size) && (size..=size + 1).contains(&self.width()))?;
        let label_rows = self.height() - size;
        let label_columns = self.width() - size;
        let body = &self.rows[label_rows..];

        // Markdown requires a header, so there it may hold anything.
        let header = self.rows[0][label_columns..].iter().copied();
        if label_rows > 0 && !self.is_markdown && !are_labels(header) {
            return None;
        }
        if label_columns > 0 && !are_labels(body.iter().map(|row| row[0])) {
            return None;
        }
        let cells: Vec<Symbol> = body
            .iter()
            .flat_map(|row| &row[label_columns..])
            .map(|field| Symbol::from_word(&without_markup(field)))
            .collect::<Option<_>>()?;
        Some(Drawing {
            cells,
            has_tall_boxes: false,
        })
    }

    /// Reads one row of a box a field, as in `| 5 3   |   7   |`. Only its column tells which cell
    /// a character is, so each usual spacing is tried, and all that fit must agree.
    fn read_box_by_box(&self) -> Option<Drawing> {
        let size = self.height();
        let boxes_per_band = self.width();
        let divides_into_boxes =
            (2..size).contains(&boxes_per_band) && size.is_multiple_of(boxes_per_band);
        if !SIZES.contains(&size) || !divides_into_boxes {
            return None;
        }
        let mut readings = SPACINGS
            .into_iter()
            .filter_map(|spacing| self.cells_with(spacing));
        let cells = readings.next()?;
        if readings.any(|other| other != cells) {
            return None;
        }
        let box_height = boxes_per_band;
        Some(Drawing {
            cells,
            has_tall_boxes: box_height > self.box_width(),
        })
    }

    /// The number of cells in a field, if each field is one row of a box.
    fn box_width(&self) -> usize {
        self.height() / self.width()
    }

    /// All the cells, if every character stands in a cell's column with this spacing.
    fn cells_with(&self, spacing: Spacing) -> Option<Vec<Symbol>> {
        let mut cells: Vec<Symbol> = Vec::new();
        for row in &self.rows {
            for (index, field) in row.iter().enumerate() {
                let start = self.first_cell_column(index, field, spacing)?;
                cells.extend(spacing.read_box_row(field, start, self.box_width())?);
            }
        }
        Some(cells)
    }

    /// The column of the first cell in a row's field at `index`, if the field has the length that
    /// the spacing needs.
    fn first_cell_column(&self, index: usize, field: &str, spacing: Spacing) -> Option<usize> {
        let first_cell_to_bar = spacing.span(self.box_width()) + spacing.margin;
        // Without a frame, the first field may be indented, and the last has lost its trailing
        // spaces.
        if !self.is_framed && index == 0 {
            return field.len().checked_sub(first_cell_to_bar);
        }
        let is_open_ended = !self.is_framed && index == self.width() - 1;
        let has_right_length = field.len() == spacing.margin + first_cell_to_bar;
        (is_open_ended || has_right_length).then_some(spacing.margin)
    }
}

/// Before the first bar of a frame stands nothing, or a label, as in `r1 | 5 3 . | …`.
fn is_first_field_outside_frame(rows: &[Vec<&str>]) -> bool {
    const LONGEST_LABEL: usize = 2;
    const LONGEST_PADDED_LABEL: usize = 4;
    let are_labels = rows.iter().all(|row| row[0].trim().len() <= LONGEST_LABEL);
    match rows[0].len() {
        0..=2 => false,
        // With so few fields, a wide first field is rather a box that is nearly empty.
        3..=4 => are_labels && rows.iter().all(|row| row[0].len() <= LONGEST_PADDED_LABEL),
        _ => are_labels,
    }
}

/// A Markdown table has just one ruler, such as `|---|---|`, which is its second line.
fn is_markdown(lines: &[String]) -> bool {
    let has_header_ruler = lines
        .get(1)
        .is_some_and(|line| is_ruler(line) && line.contains('|'));
    has_header_ruler && lines.iter().filter(|line| is_ruler(line)).count() == 1
}

/// Turns `**5**` into `5`, and `&nbsp;` into nothing. A lone `*` or `_` is an empty cell, and
/// stays.
fn without_markup(field: &str) -> String {
    let text = field.trim();
    let inner = text.trim_matches(['*', '`', '_']);
    let text = if inner.is_empty() { text } else { inner };
    text.replace("&nbsp;", "")
}

/// Whether the fields are like `1 2 3`, `r1 r2 r3` or `A B C`, or are all empty.
fn are_labels<'a>(fields: impl Iterator<Item = &'a str>) -> bool {
    let labels: Vec<String> = fields.map(without_markup).collect();
    labels.iter().all(String::is_empty)
        || labels
            .windows(2)
            .all(|pair| can_follow_label(&pair[0], &pair[1]))
}

/// `c10` can follow `c9` by its number, and `C` can follow `B` by the alphabet. Labels with no
/// number, such as `left`, can follow each other in any order.
fn can_follow_label(label: &str, next: &str) -> bool {
    let number = |label: &str| {
        let word = label.trim_start_matches(['r', 'R', 'c', 'C']);
        Symbol::from_word(word).map(Symbol::number)
    };
    let follows_by_number = match (number(label), number(next)) {
        (Some(number), Some(next_number)) => next_number == number + 1,
        (None, None) => true,
        _ => false,
    };
    follows_by_number || label < next
}

/// How the cells of a box are laid out between two bars.
#[derive(Clone, Copy)]
struct Spacing {
    /// The columns from one cell to the next.
    pitch: usize,
    /// The spaces between a bar and the nearest cell.
    margin: usize,
}

const SPACINGS: [Spacing; 7] = [
    // |53.|
    Spacing {
        pitch: 1,
        margin: 0,
    },
    // | 53. |
    Spacing {
        pitch: 1,
        margin: 1,
    },
    // |5 3 .|
    Spacing {
        pitch: 2,
        margin: 0,
    },
    // | 5 3 . |
    Spacing {
        pitch: 2,
        margin: 1,
    },
    // | 5  3  . |
    Spacing {
        pitch: 3,
        margin: 1,
    },
    // |  5  3  .  |
    Spacing {
        pitch: 3,
        margin: 2,
    },
    // | 5   3   . |
    Spacing {
        pitch: 4,
        margin: 1,
    },
];

impl Spacing {
    /// The columns from the first cell of a box to its last, including both.
    fn span(self, box_width: usize) -> usize {
        self.pitch * (box_width - 1) + 1
    }

    /// The cells of one field, of which the first is in column `start`. A cell with no character is
    /// empty.
    fn read_box_row(self, field: &str, start: usize, box_width: usize) -> Option<Vec<Symbol>> {
        let mut cells: Vec<Symbol> = vec![Symbol::EmptyField; box_width];
        for (column, c) in field.char_indices().filter(|&(_, c)| c != ' ') {
            let offset = column.checked_sub(start)?;
            let index = offset / self.pitch;
            if !offset.is_multiple_of(self.pitch) || index >= box_width {
                return None;
            }
            cells[index] = Symbol::from_char(c)?;
        }
        Some(cells)
    }
}
