//! Turns typed cages into rules, and names the line of each slip that can be seen without solving.

use super::label_map::{LabelMap, cell_name};
use super::sums::Sum;
use crate::lines::ReadError;
use crate::puzzle::{Cell, Feature, rule};
use crate::text::counted;

/// A cell as it is named, from 1, before the size of the grid is known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Place {
    row: usize,
    column: usize,
}

impl Place {
    /// Reads `r1c2`, in either case.
    pub(super) fn parse(word: &str) -> Option<Self> {
        let (row, column) = word.strip_prefix(['r', 'R'])?.split_once(['c', 'C'])?;
        Some(Self {
            row: row.parse().ok()?,
            column: column.parse().ok()?,
        })
    }

    /// Reads one cell, or several with nothing between them, as in `r1c1r1c2`.
    pub(super) fn parse_several(word: &str) -> Option<Vec<Self>> {
        let names = word.strip_prefix(['r', 'R'])?.split(['r', 'R']);
        names.map(|name| Self::parse(&format!("r{name}"))).collect()
    }

    fn cell(self, size: usize) -> Option<Cell> {
        let is_inside = (1..=size).contains(&self.row) && (1..=size).contains(&self.column);
        is_inside.then(|| Cell::from_index((self.row - 1) * size + self.column - 1))
    }
}

/// One line of a list of cages.
#[derive(Clone)]
pub(in crate::format::read) struct ListedCage {
    pub(super) line: usize,
    pub(super) total: usize,
    pub(super) places: Vec<Place>,
}

/// A cage whose cells are in the grid.
pub(super) struct Cage {
    pub(super) line: usize,
    /// Such as `cage 'a'` or `the cage`.
    pub(super) name: String,
    pub(super) cells: Vec<Cell>,
    total: usize,
}

impl Cage {
    pub(super) fn feature(&self) -> Feature {
        Feature::new(&rule::CAGE, self.cells.iter().copied()).with_number(self.total)
    }

    /// Refuses a sum that so many different values cannot have.
    fn check_total(&self, size: usize, line: usize) -> Result<(), ReadError> {
        let count = self.cells.len();
        let name = &self.name;
        if count > size {
            let cause = format!("{name} has {count} cells, but there are only {size} values");
            return Err(ReadError::at_line(self.line, cause));
        }
        let least: usize = (1..=count).sum();
        let most: usize = (size + 1 - count..=size).sum();
        if (least..=most).contains(&self.total) {
            return Ok(());
        }
        let cause = format!(
            "{name} at {} has {}, so its sum is from {least} to {most}, not {}",
            cell_name(self.cells[0], size),
            counted(count, "cell"),
            self.total
        );
        Err(ReadError::at_line(line, cause))
    }
}

/// The size of the grid that the cages cover, give or take a few slips.
pub(super) fn covered_size(list: &[ListedCage]) -> Option<usize> {
    const MOST_CELLS_OUTSIDE: usize = 2;
    let places: Vec<Place> = list.iter().flat_map(|cage| cage.places.clone()).collect();
    let lower = places.len().isqrt();
    [lower, lower + 1].into_iter().find(|&size| {
        let outside = places.iter().filter(|place| place.cell(size).is_none());
        LabelMap::can_have_size(size)
            && places.len().abs_diff(size * size) <= size
            && outside.count() <= MOST_CELLS_OUTSIDE
    })
}

pub(super) fn cages_of_list(list: &[ListedCage], size: usize) -> Result<Vec<Cage>, ReadError> {
    let mut line_by_cell: Vec<Option<usize>> = vec![None; size * size];
    let mut cages: Vec<Cage> = Vec::new();
    for listed in list {
        let mut cells: Vec<Cell> = Vec::new();
        for place in &listed.places {
            let name = format!("r{}c{}", place.row, place.column);
            let Some(cell) = place.cell(size) else {
                let cause = format!("{name} is outside the grid, from r1c1 to r{size}c{size}");
                return Err(ReadError::at_line(listed.line, cause));
            };
            if let Some(earlier_line) = line_by_cell[cell.index()].replace(listed.line) {
                let cause = if cells.contains(&cell) {
                    format!("{name} is in the cage twice")
                } else {
                    format!("{name} is already in the cage of line {earlier_line}")
                };
                return Err(ReadError::at_line(listed.line, cause));
            }
            cells.push(cell);
        }
        let cage = Cage {
            line: listed.line,
            name: "the cage".to_owned(),
            cells,
            total: listed.total,
        };
        cage.check_total(size, listed.line)?;
        cages.push(cage);
    }
    Ok(cages)
}

pub(super) fn cages_of_map(map: &LabelMap, sums: &[Sum]) -> Result<Vec<Cage>, ReadError> {
    if sums.is_empty() {
        // With few labels, it is rather a map of regions with many mistakes.
        if !map.is_meant_as_cages() {
            map.regions()?;
        }
        let cause = "this map of cages has no sums: put them below it, as in a=12 b=17";
        return Err(ReadError::at_line(map.first_line(), cause));
    }
    let areas = map.areas();
    for (index, sum) in sums.iter().enumerate() {
        let label = sum.label;
        if !areas.iter().any(|area| area.label == label) {
            let cause = format!("{label} has a sum, but is not in the map");
            return Err(ReadError::at_line(sum.line, cause));
        }
        if sums[..index].iter().any(|earlier| earlier.label == label) {
            let cause = format!("cage {label} has two sums");
            return Err(ReadError::at_line(sum.line, cause));
        }
    }
    let mut cages: Vec<Cage> = Vec::new();
    for area in areas {
        let line = map.line_of(area.cells[0]);
        let name = format!("cage {}", area.label);
        let Some(sum) = sums.iter().find(|sum| sum.label == area.label) else {
            return Err(ReadError::at_line(line, format!("{name} has no sum")));
        };
        let cage = Cage {
            line,
            name,
            cells: area.cells,
            total: sum.total,
        };
        cage.check_total(map.size(), sum.line)?;
        cages.push(cage);
    }
    Ok(cages)
}
