//! `grid`: a drawn board, with windows as `[5]` and diagonals as `/5/` and `\5\`.

use super::writer::{DEFAULTS, Writer};
use crate::puzzle::{Cell, Grid, HouseKind, Rules};

pub(super) const WRITER: Writer = Writer {
    name: "grid",
    help: "A drawn board",
    holds_rule_set: true,
    write: |position, _| Ok(draw_board(&position.puzzle)),
    ..DEFAULTS
};

/// The characters of a horizontal border.
struct Border {
    left: &'static str,
    between_boxes: &'static str,
    right: &'static str,
}

const TOP: Border = Border {
    left: "┌",
    between_boxes: "┬",
    right: "┐",
};
const MIDDLE: Border = Border {
    left: "├",
    between_boxes: "┼",
    right: "┤",
};
const BOTTOM: Border = Border {
    left: "└",
    between_boxes: "┴",
    right: "┘",
};

/// Draws the grids of a board one below the other, under the tag of the rule set.
fn draw_board(puzzle: &Grid) -> String {
    let rules = puzzle.rules();
    let size = rules.size();
    let mut lines: Vec<String> = vec![format!("# {}", rules.set().name())];
    for grid_cells in rules.slots().chunks(size * size) {
        lines.push(draw_border(rules, &TOP));
        for (row, row_cells) in grid_cells.chunks(size).enumerate() {
            if row > 0 && row.is_multiple_of(rules.box_height()) {
                lines.push(draw_border(rules, &MIDDLE));
            }
            lines.push(draw_row(puzzle, row_cells));
        }
        lines.push(draw_border(rules, &BOTTOM));
    }
    lines.join("\n")
}

fn draw_border(rules: Rules, border: &Border) -> String {
    // A cell is its value, with one character on each side for the marks of its house.
    let cell_width = value_width(rules) + 2;
    let boxes_across = rules.size() / rules.box_width();
    let over_one_box = "─".repeat(cell_width * rules.box_width());
    let inner = vec![over_one_box; boxes_across].join(border.between_boxes);
    format!("{}{inner}{}", border.left, border.right)
}

fn draw_row(puzzle: &Grid, row_cells: &[Cell]) -> String {
    let mut line = String::from("│");
    for box_cells in row_cells.chunks(puzzle.rules().box_width()) {
        for &cell in box_cells {
            line += &draw_cell(puzzle, cell);
        }
        line.push('│');
    }
    line
}

fn draw_cell(puzzle: &Grid, cell: Cell) -> String {
    let (before, after) = match puzzle.rulebook().shading(cell) {
        Some(HouseKind::Rising) => ('/', '/'),
        Some(HouseKind::Falling) => ('\\', '\\'),
        Some(_) => ('[', ']'),
        None => (' ', ' '),
    };
    let value = match puzzle.get(cell) {
        Some(value) => value.to_string(),
        None => ".".to_owned(),
    };
    let width = value_width(puzzle.rules());
    format!("{before}{value:>width$}{after}")
}

/// The number of digits in the largest value.
fn value_width(rules: Rules) -> usize {
    if rules.size() > 9 { 2 } else { 1 }
}
