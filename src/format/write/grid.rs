//! `grid`: a drawn board, with windows as `[5]` and diagonals as `/5/` and `\5\`.

use super::writer::{USUAL, Writer};
use crate::puzzle::{Grid, HouseKind};

pub(super) const WRITER: Writer = Writer {
    name: "grid",
    help: "A drawn board",
    holds_rule_set: true,
    write: |position, _| Ok(drawn(&position.puzzle)),
    ..USUAL
};

fn drawn(grid: &Grid) -> String {
    let rules = grid.rulebook();
    let (size, digits) = (rules.size(), rules.size().to_string().len());
    let ruler = |[left, cross, right]: [&str; 3]| {
        let boxes = vec!["─".repeat((digits + 2) * rules.box_width()); rules.box_height()];
        format!("{left}{}{right}", boxes.join(cross))
    };
    let mut lines: Vec<String> = vec![format!("# {}", rules.set().name())];
    for (index, cells) in rules.slots().chunks(size).enumerate() {
        match index % size {
            0 => lines.push(ruler(["┌", "┬", "┐"])),
            row if row.is_multiple_of(rules.box_height()) => lines.push(ruler(["├", "┼", "┤"])),
            _ => {}
        }
        let mut line = String::from("│");
        for in_box in cells.chunks(rules.box_width()) {
            for &cell in in_box {
                let (before, after) = match rules.marking(cell) {
                    Some(HouseKind::Rising) => ('/', '/'),
                    Some(HouseKind::Falling) => ('\\', '\\'),
                    Some(_) => ('[', ']'),
                    None => (' ', ' '),
                };
                let value = grid
                    .get(cell)
                    .map_or_else(|| ".".to_owned(), |value| value.to_string());
                line += &format!("{before}{value:>digits$}{after}");
            }
            line.push('│');
        }
        lines.push(line);
        if index % size == size - 1 {
            lines.push(ruler(["└", "┴", "┘"]));
        }
    }
    lines.join("\n")
}
