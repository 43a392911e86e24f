//! Grids whose bars part the boxes, and which loose text would misread. There are two kinds:
//!
//! ```text
//! spaces for empty cells    boxes taller than wide
//! | 5 3   |   7   | …       1 . | . 4 | . .
//! | 6     | 1 9 5 | …       . 5 | . . | 2 .
//! ```

use super::format::Format;
use crate::format::read::cells::is_ruler;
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
    let drawing = table.read_box_by_box()?;
    if !drawing.has_tall_boxes && !has_spaces_for_blanks(&drawing.cells) {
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

/// The rows of a drawing, cut at their bars into fields. A field is one row of a box.
struct Table<'a> {
    /// There is at least one row, and all have the same number of fields.
    rows: Vec<Vec<&'a str>>,
    /// Whether every row ends in a bar.
    is_framed: bool,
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
        if is_framed && starts_with_frame(&rows) {
            for row in &mut rows {
                row.remove(0);
            }
        }
        Some(Self { rows, is_framed })
    }

    fn height(&self) -> usize {
        self.rows.len()
    }

    fn width(&self) -> usize {
        self.rows[0].len()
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

    /// The number of cells in a field.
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

/// Before the first bar of a frame stands nothing but an indent.
fn starts_with_frame(rows: &[Vec<&str>]) -> bool {
    rows[0].len() > 2 && rows.iter().all(|row| row[0].trim().is_empty())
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
