//! Writing and reading the names of cells, such as `r3c4` and `B:r3c4`.

use super::{Candidate, Cell, Coordinates, Rules};

/// The letter that names a grid on a board of several.
pub(super) fn grid_letter(grid: usize) -> char {
    char::from(b'A' + grid as u8)
}

impl Rules {
    /// A cell's name, such as `r3c4`. On a board of several grids it is `A:r3c4`, `B:r3c4` and so
    /// on.
    ///
    /// # Panics
    /// If the cell comes from other rules and lies outside this board.
    pub fn name_of(self, cell: Cell) -> String {
        self.name_at(self.coordinates(cell))
    }

    /// A cell's name in `grid`, if that grid has the cell, and otherwise its usual name.
    pub(crate) fn name_in(self, grid: usize, cell: Cell) -> String {
        match self.coordinates_in(grid, self.drawn_at(cell)) {
            Some(coordinates) => self.name_at(coordinates),
            None => self.name_of(cell),
        }
    }

    fn name_at(self, Coordinates { grid, row, column }: Coordinates) -> String {
        if self.grid_count() > 1 {
            format!("{}:r{}c{}", grid_letter(grid), row + 1, column + 1)
        } else {
            format!("r{}c{}", row + 1, column + 1)
        }
    }

    /// A candidate's name, such as `r3c4=5`.
    pub(crate) fn name_of_candidate(self, candidate: Candidate) -> String {
        format!("{}={}", self.name_of(candidate.cell), candidate.value)
    }

    /// Reads `r3c4`, `3 4`, `34` or `B:r3c4`. Without a letter the cell is in `default_grid`.
    pub(crate) fn parse_cell(self, text: &str, default_grid: usize) -> Option<Cell> {
        let text = text.trim().to_ascii_uppercase();
        let (grid, rest) = self
            .strip_grid_letter(&text)
            .unwrap_or((default_grid, &text));
        let parts: Vec<&str> = rest
            .split(['R', 'C', ' ', ',', ':'])
            .filter(|part| !part.is_empty())
            .collect();
        let (row, column) = match parts[..] {
            [row, column] => (row, column),
            [two_digits] if two_digits.len() == 2 && self.size() <= 9 => {
                two_digits.split_at_checked(1)?
            }
            _ => return None,
        };
        self.cell(grid, parse_index(row)?, parse_index(column)?)
    }

    /// The grid whose letter opens `text`, and the text after that letter.
    fn strip_grid_letter(self, text: &str) -> Option<(usize, &str)> {
        for grid in 0..self.grid_count() {
            if let Some(rest) = text.strip_prefix(grid_letter(grid)) {
                return Some((grid, rest));
            }
        }
        None
    }
}

/// Reads a number that counts from 1 as an index that counts from 0.
fn parse_index(text: &str) -> Option<usize> {
    let number: usize = text.parse().ok()?;
    number.checked_sub(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::rules;

    #[test]
    fn cell_names_read_back() {
        for rules in [Rules::percent(), rules("pair", 12), rules("twodoku", 9)] {
            for cell in rules.cells() {
                assert_eq!(rules.parse_cell(&rules.name_of(cell), 0), Some(cell));
            }
        }
    }

    #[test]
    fn a_cell_can_be_typed_in_several_ways() {
        let percent = Rules::percent();
        for text in ["3 4", "34", " R3C4"] {
            assert_eq!(percent.parse_cell(text, 0), percent.cell(0, 2, 3));
        }
        for text in ["", "r0c1", "r10c1", "é", "B:r1c1"] {
            assert_eq!(percent.parse_cell(text, 0), None);
        }
    }
}
