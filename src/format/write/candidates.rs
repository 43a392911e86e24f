//! `candidates`: a ruled grid with the candidates of each cell.

use super::writer::{DEFAULTS, Writer};
use crate::puzzle::rule::Form;
use crate::puzzle::{Cell, Position, Rules};

pub(super) const WRITER: Writer = Writer {
    name: "candidates",
    help: "The ruled grid of candidates that forums use",
    holds_rule_set: true,
    holds_rule: |form| form == Form::Values,
    holds_entries_and_candidates: true,
    suits_text_answers: false,
    write: |position, _| draw_candidates(position),
    ..DEFAULTS
};

const BETWEEN_CELLS: &str = "  ";

/// The characters of a horizontal border.
struct Border {
    end: char,
    between_boxes: &'static str,
}

const TOP: Border = Border {
    end: '.',
    between_boxes: ".",
};
const MIDDLE: Border = Border {
    end: ':',
    between_boxes: "+",
};
const BOTTOM: Border = Border {
    end: '\'',
    between_boxes: "'",
};

fn draw_candidates(position: &Position) -> Result<String, String> {
    let rules = position.puzzle.rules();
    if rules.size() > 9 || rules.grid_count() > 1 {
        return Err("a grid of candidates is for one grid of size 9 at most: use json".to_owned());
    }
    let mut cell_texts: Vec<String> = Vec::with_capacity(rules.cell_count());
    for cell in rules.cells() {
        let text = cell_text(position, cell);
        if text.is_empty() {
            return Err(format!("{} has no candidate left", rules.name_of(cell)));
        }
        cell_texts.push(text);
    }
    let widths = column_widths(&cell_texts, rules.size());

    // A reader applies a tag until it meets the next one, so in a list every grid needs its own.
    let mut lines: Vec<String> = vec![format!("# {}", rules.set().name())];
    lines.push(draw_border(rules, &widths, &TOP));
    for (row, row_texts) in cell_texts.chunks(rules.size()).enumerate() {
        if row > 0 && row.is_multiple_of(rules.box_height()) {
            lines.push(draw_border(rules, &widths, &MIDDLE));
        }
        lines.push(draw_row(rules, &widths, row_texts));
    }
    lines.push(draw_border(rules, &widths, &BOTTOM));
    Ok(lines.join("\n"))
}

/// The value of a filled cell, or the candidates of an empty one.
fn cell_text(position: &Position, cell: Cell) -> String {
    if let Some(value) = position.grid().get(cell) {
        return value.to_string();
    }
    let candidates = position.candidates(cell);
    candidates.iter().map(|value| value.to_string()).collect()
}

fn column_widths(cell_texts: &[String], size: usize) -> Vec<usize> {
    let mut widths: Vec<usize> = vec![0; size];
    for (index, text) in cell_texts.iter().enumerate() {
        let column = index % size;
        widths[column] = widths[column].max(text.len());
    }
    widths
}

fn draw_border(rules: Rules, widths: &[usize], border: &Border) -> String {
    let mut boxes: Vec<String> = Vec::new();
    for box_widths in widths.chunks(rules.box_width()) {
        let text_width: usize = box_widths.iter().sum();
        // The gaps between the cells, and one space at each side of the box, come to one gap a
        // cell.
        let spacing = BETWEEN_CELLS.len() * box_widths.len();
        boxes.push("-".repeat(text_width + spacing));
    }
    let end = border.end;
    format!("{end}{}{end}", boxes.join(border.between_boxes))
}

fn draw_row(rules: Rules, widths: &[usize], row_texts: &[String]) -> String {
    let padded: Vec<String> = row_texts
        .iter()
        .zip(widths)
        .map(|(text, &width)| format!("{text:width$}"))
        .collect();
    let boxes: Vec<String> = padded
        .chunks(rules.box_width())
        .map(|cells| cells.join(BETWEEN_CELLS))
        .collect();
    format!("| {} |", boxes.join(" | "))
}
