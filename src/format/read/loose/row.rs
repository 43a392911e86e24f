//! One row of a grid as it was written, and the cells that rows come to.

use crate::format::read::symbol::{Blank, Symbol, repeats_a_value};
use crate::format::read::wanted::Wanted;
use crate::lines::ReadError;
use crate::text::counted;

/// The cells of a line, or the reason why they cannot be read.
pub(super) type CellsOrCause = Result<Vec<Symbol>, String>;

/// The cells of a puzzle, or the error that stands in their place.
pub(super) type Found = Result<GridCells, ReadError>;

/// All the cells of a puzzle, or of one of its grids.
pub(super) struct GridCells {
    /// The line on which the cells start.
    pub(super) line: usize,
    pub(super) cells: Vec<Symbol>,
}

impl GridCells {
    /// Adds the number of their line to the cells or to the cause.
    pub(super) fn at(line: usize, cells: CellsOrCause) -> Found {
        match cells {
            Ok(cells) => Ok(Self { line, cells }),
            Err(cause) => Err(ReadError::at_line(line, cause)),
        }
    }

    /// Joins rows of `size` cells. The error is for the first row that is not sound.
    pub(super) fn from_rows(rows: &[Row], size: usize) -> Found {
        let mut cells: Vec<Symbol> = Vec::with_capacity(rows.len() * size);
        for row in rows {
            let row_cells = row
                .checked_cells(size)
                .map_err(|cause| ReadError::at_line(row.line, cause))?;
            cells.extend_from_slice(row_cells);
        }
        let line = rows[0].line;
        Ok(Self { line, cells })
    }

    /// Whether the number of cells is a square.
    pub(super) fn is_one_grid(&self) -> bool {
        let side = self.cells.len().isqrt();
        side * side == self.cells.len()
    }
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) cells: CellsOrCause,
}

impl Row {
    /// The cells, or none if the row is damaged.
    pub(super) fn symbols(&self) -> &[Symbol] {
        self.cells.as_deref().unwrap_or_default()
    }

    /// The one symbol that fills a row such as `---------` or `,,,,,,,,`. That may be an empty row
    /// of the grid, but it may as well be a ruler, or a spacer between two grids.
    pub(super) fn filler(&self) -> Option<Symbol> {
        let first = *self.symbols().first()?;
        let can_fill = matches!(
            first,
            Symbol::EmptyField | Symbol::Blank(Blank::Dash | Blank::Underscore | Blank::Star)
        );
        let fills_row = self.symbols().iter().all(|&cell| cell == first);
        (can_fill && fills_row).then_some(first)
    }

    /// Whether the row is surely part of a grid, and no ruler or spacer.
    pub(super) fn is_certain(&self) -> bool {
        self.filler().is_none()
    }

    /// Whether the row has `size` cells, not counting the empty fields that closing delimiters add.
    pub(super) fn has_length(&self, size: usize) -> bool {
        match self.symbols().get(size..) {
            Some(surplus) => surplus.iter().all(|&cell| cell == Symbol::EmptyField),
            None => false,
        }
    }

    pub(super) fn repeats_a_value(&self) -> bool {
        repeats_a_value(self.symbols())
    }

    /// Whether the row is as long as a 4×4 or a 6×6 puzzle, and has no larger values.
    pub(super) fn could_be_small_puzzle(&self, wanted: Wanted) -> bool {
        wanted.fits(self.symbols())
    }

    /// Takes the row as a whole puzzle.
    pub(super) fn into_puzzle(self, wanted: Wanted) -> Found {
        let cells = match self.cells {
            Ok(cells) if wanted.size_for(cells.len()).is_none() => {
                Err(wanted.wrong_count_message(cells.len()))
            }
            cells => cells,
        };
        GridCells::at(self.line, cells)
    }

    /// The cells of a sound row in a grid of this size, or the reason why it is not one.
    fn checked_cells(&self, size: usize) -> Result<&[Symbol], String> {
        let cells = self.cells.as_ref().map_err(String::clone)?;
        if !self.has_length(size) {
            let found = counted(cells.len(), "cell");
            return Err(format!("found {found}, expected {size}"));
        }
        if let Some(too_large) = cells.iter().find(|cell| !cell.fits(size)) {
            let value = too_large.name();
            return Err(format!("{value} is too large: values go up to {size}"));
        }
        Ok(&cells[..size])
    }
}
