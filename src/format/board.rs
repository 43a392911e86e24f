//! Ruled boards: the grid of candidates, and the `grid` format, with windows as `[5]` and diagonals as `/5/` and `\5\`.

use crate::puzzle::{Cell, Grid, HouseKind, Position, RuleSet};

pub(super) fn of_candidates(position: &Position) -> Result<String, String> {
    let (grid, rules) = (position.grid(), position.puzzle.rules());
    if rules.size() > 9 || rules.grid_count() > 1 {
        return Err("a grid of candidates is for one grid of size 9 at most: use json".to_owned());
    }
    let word = |cell: Cell| {
        grid.get(cell).into_iter().chain(position.candidates(cell).iter()).map(|value| value.to_string()).collect()
    };
    let words: Vec<String> = rules.cells().map(word).collect();
    if let Some(cell) = rules.cells().find(|cell| words[cell.index()].is_empty()) {
        return Err(format!("{} has no candidate left", rules.name_of(cell)));
    }
    let widths: Vec<usize> = (0..rules.size())
        .map(|column| words[column..].iter().step_by(rules.size()).map(String::len).max().unwrap_or(1))
        .collect();
    let ruler = |end: char, cross: &str| {
        let boxes: Vec<String> =
            widths.chunks(rules.box_width()).map(|own| "-".repeat(own.iter().sum::<usize>() + 2 * own.len())).collect();
        format!("{end}{}{end}", boxes.join(cross))
    };
    let is_usual = [RuleSet::PERCENT, RuleSet::CLASSIC].contains(&rules.set());
    let mut lines: Vec<String> =
        (!is_usual).then(|| format!("# {}", rules.set().name())).into_iter().chain([ruler('.', ".")]).collect();
    for (index, row) in words.chunks(rules.size()).enumerate() {
        lines.extend((index > 0 && index.is_multiple_of(rules.box_height())).then(|| ruler(':', "+")));
        let padded: Vec<String> = row.iter().zip(&widths).map(|(word, &width)| format!("{word:width$}")).collect();
        lines.push(format!(
            "| {} |",
            padded.chunks(rules.box_width()).map(|own| own.join("  ")).collect::<Vec<String>>().join(" | ")
        ));
    }
    lines.push(ruler('\'', "'"));
    Ok(lines.join("\n"))
}

pub(super) fn drawn(grid: &Grid) -> String {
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
                let value = grid.get(cell).map_or_else(|| ".".to_owned(), |value| value.to_string());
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
