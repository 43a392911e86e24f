//! A map with one row a line: alone, beside the rows of the givens, or right below them.
//!
//! ```text
//! ..4. aaab
//! .1.. cabb
//! ...2 ccdb
//! 3... cddd
//! ```

use super::block::{
    Block, is_row_of_letters, line_count_to, peek_block, peek_next_block, peek_row,
};
use super::givens::givens_entry;
use super::label_map::{Label, LabelMap};
use super::row::Row;
use super::{Part, one_part, sums};
use crate::format::read::entry::Item;
use crate::format::read::input::{Input, Peeked};
use crate::format::read::symbol::{Symbol, values_fit};
use crate::format::read::wanted::{USUAL_SIZE, Wanted};
use crate::lines::ReadError;
use crate::puzzle::SIZES;
use crate::text::{counted, excerpt};

pub(super) fn peek(input: &mut Input) -> Option<Peeked<Vec<Part>>> {
    let first_row = peek_row(input, 0)?;
    // Rows of digits that follow other rows are judged with those, as loose text.
    if input.is_inside_a_grid && !is_row_of_letters(&first_row) {
        return None;
    }
    let block = peek_block(input, 0)?;
    // Most blocks are plain puzzles, which need no closer look.
    if block.rows.iter().all(Row::could_be_row_of_puzzle) {
        return givens_above_map(&block, input);
    }
    if let Some(parts) = side_by_side(&block, input) {
        return Some(parts);
    }
    match map_in(&block, input) {
        Some(map) => Some(with_givens_below(map, block.width, input)),
        None => givens_above_map(&block, input),
    }
}

/// Whether a map starts at the line at `index`, perhaps with its givens.
pub(super) fn starts_at(input: &mut Input, index: usize) -> bool {
    let Some(block) = peek_block(input, index) else {
        return false;
    };
    side_by_side(&block, input).is_some() || map_in(&block, input).is_some()
}

/// The map that the block is meant as, or the error for its mistake.
fn map_in(block: &Block, input: &mut Input) -> Option<Peeked<Result<LabelMap, ReadError>>> {
    let size = block.width;
    let rows = &block.rows[..size.min(block.rows.len())];
    if !LabelMap::can_have_size(size) {
        return None;
    }
    let line_count = line_count_to(rows.last()?, input);
    let map = mended_map(rows, size)?;
    let is_plainly_map = if rows.len() + 1 >= size {
        map.is_map() && !starts_with_title(rows)
    } else {
        are_patches_of_letters(rows)
    };
    if !is_plainly_map && !is_map_by_its_sums(rows, line_count, input) {
        return None;
    }
    let content = match first_mistake(rows, size) {
        Some(error) => Err(error),
        None => Ok(map),
    };
    Some(Peeked {
        content,
        line_count,
    })
}

/// Whether the rows are a piece of a map, which loose text would skip as titles.
fn are_patches_of_letters(rows: &[Row]) -> bool {
    rows.windows(2).all(|pair| {
        let row = &pair[0];
        row.letter_count() == row.width()
            && row.equal_neighbours() > 0
            && row.tokens != pair[1].tokens
            && 2 * row.ties_with(&pair[1]) > row.width()
    })
}

/// With sums below them, rows that are no givens are cages, however few or small those are.
fn is_map_by_its_sums(rows: &[Row], line_count: usize, input: &mut Input) -> bool {
    let has_letters = rows.iter().any(|row| row.letter_count() > 0);
    rows.len() == rows[0].width()
        && rows.len() <= USUAL_SIZE
        && (has_letters || !rows.iter().any(Row::has_empty_cells))
        && sums::are_ahead(input, line_count)
}

/// A title or the names of the columns can be as long as a row, but have little in common with the
/// row below.
fn starts_with_title(rows: &[Row]) -> bool {
    let fewest_ties = rows.len().div_ceil(3);
    rows[0].ties_with(&rows[1]) < fewest_ties
}

/// The map with each mistake filled in or cut off, which is good enough to tell whether it is one.
fn mended_map(rows: &[Row], size: usize) -> Option<LabelMap> {
    const MOST_STRAY_TOKENS: usize = 2;
    let mut labels: Vec<Label> = Vec::new();
    let mut stray_tokens: usize = 0;
    for (index, row) in rows.iter().enumerate() {
        for token in &row.tokens {
            let label = Label::parse(token);
            stray_tokens += usize::from(label.is_none());
            labels.push(label.unwrap_or(Label::NONE));
        }
        labels.resize((index + 1) * size, Label::NONE);
    }
    labels.resize(size * size, Label::NONE);
    let mut row_lines: Vec<usize> = rows.iter().map(|row| row.line).collect();
    row_lines.resize(size, rows[0].line);
    (stray_tokens <= MOST_STRAY_TOKENS).then(|| LabelMap::from_rows(labels, row_lines))
}

fn first_mistake(rows: &[Row], size: usize) -> Option<ReadError> {
    for row in rows {
        let stray = row.tokens.iter().find(|word| Label::parse(word).is_none());
        let cause = match stray {
            Some(token) => format!("{} in the map is no label", excerpt(token)),
            None if row.width() == size => continue,
            None => format!(
                "this row of the map has {}, expected {size}",
                counted(row.width(), "label")
            ),
        };
        return Some(ReadError::at_line(row.line, cause));
    }
    if rows.len() == size {
        return None;
    }
    let cause = format!("the map has {} rows, expected {size}", rows.len());
    Some(ReadError::at_line(rows[0].line, cause))
}

/// The givens that the rows are meant as, or the error for a mistake in them.
fn givens_in(rows: &[Row], size: usize, wanted: Wanted) -> Item {
    let mut cells: Vec<Symbol> = Vec::new();
    for row in rows {
        let cause = match row.symbols() {
            Some(symbols) if symbols.len() == size && values_fit(&symbols, size) => {
                cells.extend(symbols);
                continue;
            }
            Some(symbols) if symbols.len() != size => {
                format!("found {}, expected {size}", counted(symbols.len(), "cell"))
            }
            _ => format!("the givens have something other than 1 to {size} and empty cells"),
        };
        return Err(ReadError::at_line(row.line, cause));
    }
    if rows.len() != size {
        let cause = format!("the givens have {} rows, expected {size}", rows.len());
        return Err(ReadError::at_line(rows[0].line, cause));
    }
    givens_entry(rows[0].line, &cells, wanted)
}

/// Whether the rows have the empty cells of a puzzle, and none of the patches of a map.
fn look_like_givens(rows: &[Row]) -> bool {
    let equal_neighbours: usize = rows.iter().map(Row::equal_neighbours).sum();
    let rows_with_empty_cells = rows.iter().filter(|row| row.has_empty_cells()).count();
    equal_neighbours <= 1 && 2 * rows_with_empty_cells > rows.len()
}

/// Each line has a row of the givens and a row of the map, in either order.
fn side_by_side(block: &Block, input: &mut Input) -> Option<Peeked<Vec<Part>>> {
    let size = block.width / 2;
    if !block.width.is_multiple_of(2) || !LabelMap::can_have_size(size) {
        return None;
    }
    let rows = &block.rows[..size.min(block.rows.len())];
    let (left, right): (Vec<Row>, Vec<Row>) = rows.iter().map(|row| row.split_at(size)).unzip();
    let (givens_rows, map_rows) = if look_like_givens(&left) {
        (left, right)
    } else if look_like_givens(&right) {
        (right, left)
    } else {
        return None;
    };
    let map_block = Block {
        rows: map_rows,
        width: size,
    };
    let map = map_in(&map_block, input)?;
    let givens = match rows.iter().find(|row| row.width() != block.width) {
        Some(row) => {
            let cause = format!(
                "found {}, expected {size} givens and {size} labels",
                counted(row.width(), "cell")
            );
            Err(ReadError::at_line(row.line, cause))
        }
        None => givens_in(&givens_rows, size, input.wanted_or_tag()),
    };
    Some(Peeked {
        content: vec![
            Part::NewPuzzle,
            Part::Givens(givens),
            Part::Map(map.content),
        ],
        line_count: map.line_count,
    })
}

/// Loose text knows no grids of a size such as 5, so those givens are taken here.
fn with_givens_below(
    map: Peeked<Result<LabelMap, ReadError>>,
    size: usize,
    input: &mut Input,
) -> Peeked<Vec<Part>> {
    let mut parts = one_part(Part::Map(map.content), map.line_count);
    if !SIZES.contains(&size)
        && let Some(block) = peek_next_block(input, map.line_count, size)
        && look_like_givens(&block.rows)
        && let Some(last_row) = block.rows.last()
    {
        let givens = givens_in(&block.rows, size, input.wanted_or_tag());
        parts.content.push(Part::Givens(givens));
        parts.line_count = line_count_to(last_row, input);
    }
    parts
}

/// Takes the givens too if loose text could not tell where they end, or does not know their size.
fn givens_above_map(block: &Block, input: &mut Input) -> Option<Peeked<Vec<Part>>> {
    let size = block.width;
    let is_whole_grid = block.rows.len() == size
        && LabelMap::can_have_size(size)
        && !is_row_of_letters(&block.rows[0]);
    if !is_whole_grid || input.is_inside_a_grid || !look_like_givens(&block.rows) {
        return None;
    }
    let givens_end = line_count_to(block.rows.last()?, input);
    let has_remarks = (0..givens_end).any(|index| input.peek(index).is_some_and(has_comment));
    let map_block = if !SIZES.contains(&size) {
        peek_next_block(input, givens_end, size)?
    } else if has_remarks {
        return None;
    } else {
        peek_block(input, givens_end).filter(|below| below.width == size)?
    };
    let map = map_in(&map_block, input)?;
    let givens = givens_in(&block.rows, size, input.wanted_or_tag());
    Some(Peeked {
        content: vec![Part::Givens(givens), Part::Map(map.content)],
        line_count: map.line_count,
    })
}

/// A comment behind a row may name the rules.
fn has_comment(line: &str) -> bool {
    line.contains('#')
}
