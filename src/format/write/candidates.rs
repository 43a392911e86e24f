//! `candidates`: a ruled grid with the candidates of each cell.

use super::writer::{USUAL, Writer};
use crate::puzzle::rule::Form;
use crate::puzzle::{Cell, Position};

pub(super) const WRITER: Writer = Writer {
    name: "candidates",
    help: "The ruled grid of candidates that forums use",
    holds_rule_set: true,
    holds_rule: |form| form == Form::Values,
    holds_work: true,
    allows_words: false,
    write: |position, _| ruled(position),
    ..USUAL
};

fn ruled(position: &Position) -> Result<String, String> {
    let (grid, rules) = (position.grid(), position.puzzle.rules());
    if rules.size() > 9 || rules.grid_count() > 1 {
        return Err("a grid of candidates is for one grid of size 9 at most: use json".to_owned());
    }
    let word = |cell: Cell| {
        grid.get(cell)
            .into_iter()
            .chain(position.candidates(cell).iter())
            .map(|value| value.to_string())
            .collect()
    };
    let words: Vec<String> = rules.cells().map(word).collect();
    if let Some(cell) = rules.cells().find(|cell| words[cell.index()].is_empty()) {
        return Err(format!("{} has no candidate left", rules.name_of(cell)));
    }
    let widths: Vec<usize> = (0..rules.size())
        .map(|column| {
            words[column..]
                .iter()
                .step_by(rules.size())
                .map(String::len)
                .max()
                .unwrap_or(1)
        })
        .collect();
    let ruler = |end: char, cross: &str| {
        let boxes: Vec<String> = widths
            .chunks(rules.box_width())
            .map(|own| "-".repeat(own.iter().sum::<usize>() + 2 * own.len()))
            .collect();
        format!("{end}{}{end}", boxes.join(cross))
    };
    // A tag holds until the next one, so in a list no grid can go without.
    let mut lines: Vec<String> = vec![format!("# {}", rules.set().name()), ruler('.', ".")];
    for (index, row) in words.chunks(rules.size()).enumerate() {
        lines.extend(
            (index > 0 && index.is_multiple_of(rules.box_height())).then(|| ruler(':', "+")),
        );
        let padded: Vec<String> = row
            .iter()
            .zip(&widths)
            .map(|(word, &width)| format!("{word:width$}"))
            .collect();
        lines.push(format!(
            "| {} |",
            padded
                .chunks(rules.box_width())
                .map(|own| own.join("  "))
                .collect::<Vec<String>>()
                .join(" | ")
        ));
    }
    lines.push(ruler('\'', "'"));
    Ok(lines.join("\n"))
}
