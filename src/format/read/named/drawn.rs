//! Grids whose bars say where the cells are: Markdown tables, spaces for empty cells, and boxes taller than wide.

use super::{Ahead, Entry, Format, Item, USUAL, is_ruler};
use crate::format::read::symbols::Symbol;
use crate::puzzle::SIZES;

pub(super) const FORMAT: Format = Format {
    claims: |ahead| {
        !ahead.is_inside_a_grid && ahead.tagged().grids() == 1 && drawing(ahead).is_some()
    },
    read,
    ..USUAL
};

struct Drawing {
    cells: Vec<Symbol>,
    lines: usize,
    has_tall_boxes: bool,
}

fn read(ahead: &mut Ahead) -> Vec<Item> {
    let Some(Drawing {
        cells,
        lines,
        has_tall_boxes,
    }) = drawing(ahead)
    else {
        return Vec::new();
    };
    let entry = Entry::of_cells(ahead.skip(lines), &cells, ahead.tagged());
    vec![entry.map(|entry| {
        if has_tall_boxes {
            entry.with_tall_boxes()
        } else {
            entry
        }
    })]
}

fn drawing(ahead: &mut Ahead) -> Option<Drawing> {
    const MOST_LINES: usize = 80;
    ahead
        .peek(0)
        .filter(|line| line.contains(['|', '!', '│', '║', '┃']))?;
    let next = |index: usize| {
        ahead
            .peek_plain(index)
            .map(|line| line.trim_end().replace('!', "|"))
            .filter(|line| line.contains('|') || is_ruler(line))
    };
    let lines: Vec<String> = (0..MOST_LINES).map_while(next).collect();
    let rows = lines.iter().filter(|line| !is_ruler(line));
    let is_closed = rows.clone().all(|row| row.ends_with('|'));
    let mut rows: Vec<Vec<&str>> = rows
        .map(|row| {
            row[..row.len() - usize::from(is_closed)]
                .split('|')
                .collect()
        })
        .collect();
    let width = rows.first()?.len();
    rows.iter().all(|row| row.len() == width).then_some(())?;
    // Before the first bar of a closed frame stands nothing, or a label.
    if is_closed
        && rows.iter().all(|row| row[0].trim().len() <= 2)
        && (width > 4 || rows.iter().all(|row| row[0].len() <= 4))
        && width > 2
    {
        rows.iter_mut().for_each(|row| _ = row.remove(0));
    }
    let is_markdown = lines
        .get(1)
        .is_some_and(|line| is_ruler(line) && line.contains('|'))
        && lines.len() == rows.len() + 1;
    let (cells, has_tall_boxes) = cell_by_cell(&rows, is_markdown)
        .map(|cells| (cells, false))
        .or_else(|| box_by_box(&rows, is_closed))?;
    let has_only_spaces = cells.contains(&Symbol::EmptyField)
        && !cells.iter().any(|cell| matches!(cell, Symbol::Blank(_)));
    (is_markdown || has_only_spaces || has_tall_boxes).then_some(Drawing {
        cells,
        lines: lines.len(),
        has_tall_boxes,
    })
}

/// A table may have one row and one column more, of labels.
fn cell_by_cell(rows: &[Vec<&str>], is_markdown: bool) -> Option<Vec<Symbol>> {
    let bare = |text: &str| {
        let text = text.trim();
        Some(text.trim_matches(['*', '`', '_']))
            .filter(|inner| !inner.is_empty())
            .unwrap_or(text)
            .replace("&nbsp;", "")
    };
    let are_labels = |labels: Vec<String>| {
        let numbers: Vec<Option<u8>> = labels
            .iter()
            .map(|label| {
                Symbol::of_word(label.trim_start_matches(['r', 'R', 'c', 'C'])).map(Symbol::number)
            })
            .collect();
        let counts_up = labels
            .windows(2)
            .zip(numbers.windows(2))
            .all(|(texts, pair)| pair[0].map(|n| n + 1) == pair[1] || texts[0] < texts[1]);
        counts_up || labels.iter().all(String::is_empty)
    };
    let size = [rows.len(), rows.len() - 1]
        .into_iter()
        .find(|size| SIZES.contains(size) && (*size..=size + 1).contains(&rows[0].len()))?;
    let (top, left) = (rows.len() - size, rows[0].len() - size);
    let has_header =
        is_markdown || are_labels(rows[0][left..].iter().map(|text| bare(text)).collect());
    (top == 0 || has_header).then_some(())?;
    (left == 0 || are_labels(rows[top..].iter().map(|row| bare(row[0])).collect())).then_some(())?;
    rows[top..]
        .iter()
        .flat_map(|row| &row[left..])
        .map(|text| Symbol::of_word(&bare(text)))
        .collect()
}

/// Finds the one spacing at which every character stands in a cell's column.
fn box_by_box(rows: &[Vec<&str>], is_closed: bool) -> Option<(Vec<Symbol>, bool)> {
    let (size, boxes) = (rows.len(), rows[0].len());
    (SIZES.contains(&size) && boxes > 1 && size.is_multiple_of(boxes) && size > boxes)
        .then_some(())?;
    let width = size / boxes;
    let spaced = |&(pitch, margin): &(usize, usize)| -> Option<Vec<Symbol>> {
        let span = pitch * (width - 1) + 1;
        let in_box = |(index, text): (usize, &&str)| -> Option<Vec<Symbol>> {
            let is_open_end = !is_closed && index == boxes - 1;
            let start = if index == 0 && !is_closed {
                text.len().checked_sub(span + margin)?
            } else {
                margin
            };
            (text.is_ascii() && (is_open_end || text.len() == start + span + margin))
                .then_some(())?;
            let mut cells: Vec<Symbol> = vec![Symbol::EmptyField; width];
            for (column, c) in text.char_indices().filter(|&(_, c)| c != ' ') {
                *cells.get_mut(
                    column
                        .checked_sub(start)
                        .filter(|offset| offset % pitch == 0)?
                        / pitch,
                )? = Symbol::of(c)?;
            }
            Some(cells)
        };
        Some(
            rows.iter()
                .flat_map(|row| row.iter().enumerate())
                .map(in_box)
                .collect::<Option<Vec<_>>>()?
                .concat(),
        )
    };
    let mut readings: Vec<Vec<Symbol>> = [(1, 0), (1, 1), (2, 0), (2, 1), (3, 1), (3, 2), (4, 1)]
        .iter()
        .filter_map(spaced)
        .collect();
    readings.dedup();
    (readings.len() == 1).then(|| (readings.remove(0), width < boxes))
}
