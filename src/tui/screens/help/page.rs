//! Laying out a page of the help: titles, paragraphs, and keys with their meanings.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::tui::canvas::{Canvas, indented, width_of, wrap};
use crate::tui::theme::Role;
use crate::tui::widgets::{Sample, Scroll};

/// A page of at least this width has its groups of keys in two columns.
const WIDTH_FOR_TWO_COLUMNS: u16 = 72;
const GAP: u16 = 2;
/// The column in which the meaning of a sample starts.
const AFTER_SAMPLE: u16 = 5;

pub(in crate::tui::screens) struct KeyRow {
    keys: String,
    meaning: &'static str,
}

impl KeyRow {
    pub(in crate::tui::screens) fn new(keys: &str, meaning: &'static str) -> Self {
        Self {
            keys: keys.to_owned(),
            meaning,
        }
    }
}

/// The keys for one task.
pub(in crate::tui::screens) struct KeyGroup {
    pub(in crate::tui::screens) title: &'static str,
    pub(in crate::tui::screens) rows: Vec<KeyRow>,
}

/// Some text on a line.
struct Piece {
    indent: u16,
    text: String,
    kind: PieceKind,
}

enum PieceKind {
    Title,
    Keys,
    Text,
    Sample(Style),
}

pub(super) struct Page {
    width: u16,
    lines: Vec<Vec<Piece>>,
}

impl Page {
    pub(super) fn new(width: u16) -> Self {
        Self {
            width,
            lines: Vec::new(),
        }
    }

    pub(super) fn add_title(&mut self, title: &str) {
        for text in wrap(title, self.width) {
            self.lines.push(vec![Piece::new(0, text, PieceKind::Title)]);
        }
    }

    /// A blank line follows the paragraph.
    pub(super) fn add_paragraph(&mut self, paragraph: &str) {
        for text in wrap(paragraph, self.width) {
            self.lines.push(vec![Piece::new(0, text, PieceKind::Text)]);
        }
        self.lines.push(Vec::new());
    }

    /// The meanings start in one column, and long ones are wrapped. A blank line follows them.
    pub(super) fn add_keys(&mut self, rows: &[KeyRow]) {
        let longest_keys = rows.iter().map(|row| width_of(&row.keys)).max();
        let indent = (longest_keys.unwrap_or(0) as u16 + GAP).min(self.width / 2);
        for row in rows {
            let keys = wrap(&row.keys, indent.saturating_sub(1));
            let meaning = wrap(row.meaning, self.width - indent);
            let first_line = self.lines.len();
            for (index, text) in keys.into_iter().enumerate() {
                self.put(first_line + index, Piece::new(0, text, PieceKind::Keys));
            }
            for (index, text) in meaning.into_iter().enumerate() {
                self.put(
                    first_line + index,
                    Piece::new(indent, text, PieceKind::Text),
                );
            }
        }
        self.lines.push(Vec::new());
    }

    /// Each sample has its meaning beside it. A blank line follows them.
    pub(super) fn add_samples(&mut self, rows: Vec<(Sample, String)>) {
        for (sample, meaning) in rows {
            let first_line = self.lines.len();
            self.put(
                first_line,
                Piece::new(0, sample.text, PieceKind::Sample(sample.style)),
            );
            let lines = wrap(&meaning, self.width.saturating_sub(AFTER_SAMPLE));
            for (index, text) in lines.into_iter().enumerate() {
                self.put(
                    first_line + index,
                    Piece::new(AFTER_SAMPLE, text, PieceKind::Text),
                );
            }
        }
        self.lines.push(Vec::new());
    }

    /// In two columns, each group goes under the column that is shorter so far. The first groups
    /// are thus at the top.
    pub(super) fn add_groups(&mut self, groups: &[KeyGroup]) {
        if self.width < WIDTH_FOR_TWO_COLUMNS {
            for group in groups {
                self.add_group(group);
            }
            return;
        }
        let column_width = (self.width - GAP) / 2;
        let mut left = Self::new(column_width);
        let mut right = Self::new(column_width);
        for group in groups {
            if left.lines.len() <= right.lines.len() {
                left.add_group(group);
            } else {
                right.add_group(group);
            }
        }
        let first_line = self.lines.len();
        self.put_column(first_line, 0, left);
        self.put_column(first_line, column_width + GAP, right);
    }

    fn add_group(&mut self, group: &KeyGroup) {
        self.add_title(group.title);
        self.add_keys(&group.rows);
    }

    fn put_column(&mut self, first_line: usize, indent: u16, column: Self) {
        for (index, pieces) in column.lines.into_iter().enumerate() {
            for mut piece in pieces {
                piece.indent += indent;
                self.put(first_line + index, piece);
            }
        }
    }

    fn put(&mut self, line: usize, piece: Piece) {
        if self.lines.len() <= line {
            self.lines.resize_with(line + 1, Vec::new);
        }
        self.lines[line].push(piece);
    }

    pub(super) fn draw(&self, canvas: &mut Canvas, area: Rect, scroll: &mut Scroll) {
        // A blank line at the end is nothing to scroll to.
        let last_written = self.lines.iter().rposition(|pieces| !pieces.is_empty());
        let height = last_written.map_or(0, |index| index + 1);
        for (index, line) in scroll.lay_out_lines(canvas, area, height) {
            for piece in &self.lines[index] {
                piece.draw(canvas, line);
            }
        }
    }
}

impl Piece {
    fn new(indent: u16, text: String, kind: PieceKind) -> Self {
        Self { indent, text, kind }
    }

    fn draw(&self, canvas: &mut Canvas, line: Rect) {
        let place = indented(line, self.indent.into());
        match self.kind {
            PieceKind::Title => canvas.bold_text(place, &self.text, Role::Text),
            PieceKind::Keys => canvas.bold_text(place, &self.text, Role::Accent),
            PieceKind::Text => canvas.text(place, &self.text, Role::Text),
            PieceKind::Sample(style) => canvas.write(place, &self.text, style),
        };
    }
}
