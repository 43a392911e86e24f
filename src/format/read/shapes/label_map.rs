//! A square of labels, in which the cells with equal labels are one region or one cage.

use std::fmt;

use crate::lines::ReadError;
use crate::puzzle::{Cell, Feature, LARGEST_WITH_OWN_RULES, rule};
use crate::text::counted;

const SMALLEST_MAP: usize = 4;

/// One or two letters or digits. Upper and lower case differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format::read) struct Label([u8; 2]);

impl Label {
    /// The label of a cell that is in no cage.
    pub(super) const NONE: Self = Self([b'.', 0]);

    pub(in crate::format::read) fn parse(word: &str) -> Option<Self> {
        match *word.as_bytes() {
            [b'.' | b'-' | b'_' | b'*'] => Some(Self::NONE),
            [only] if only.is_ascii_alphanumeric() => Some(Self([only, 0])),
            [first, second] if first.is_ascii_alphanumeric() && second.is_ascii_alphanumeric() => {
                Some(Self([first, second]))
            }
            _ => None,
        }
    }

    fn could_be_empty_cell(self) -> bool {
        matches!(self.0, [b'.' | b'0' | b'x' | b'X', 0] | [b'0', b'0'])
    }
}

impl fmt::Display for Label {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.map(char::from) {
            [only, '\0'] => write!(formatter, "'{only}'"),
            [first, second] => write!(formatter, "'{first}{second}'"),
        }
    }
}

/// How many neighbours have the same label, where that cannot be the sign of an empty cell.
#[derive(Clone, Copy, Default)]
struct EqualPairs {
    in_rows: usize,
    in_columns: usize,
}

/// The cells that have one label, in reading order.
pub(super) struct Area {
    pub(super) label: Label,
    pub(super) cells: Vec<Cell>,
}

#[derive(Clone)]
pub(in crate::format::read) struct LabelMap {
    labels: Vec<Label>,
    /// The line of each row.
    row_lines: Vec<usize>,
}

impl LabelMap {
    pub(super) fn can_have_size(size: usize) -> bool {
        (SMALLEST_MAP..=LARGEST_WITH_OWN_RULES).contains(&size)
    }

    /// The size of the map that has so many cells.
    pub(in crate::format::read) fn size_for(cell_count: usize) -> Option<usize> {
        let size = cell_count.isqrt();
        (size * size == cell_count && Self::can_have_size(size)).then_some(size)
    }

    /// There must be as many labels as the square of the number of rows.
    pub(super) fn from_rows(labels: Vec<Label>, row_lines: Vec<usize>) -> Self {
        Self { labels, row_lines }
    }

    pub(in crate::format::read) fn on_one_line(labels: Vec<Label>, line: usize) -> Option<Self> {
        let size = Self::size_for(labels.len())?;
        Some(Self::from_rows(labels, vec![line; size]))
    }

    /// The map in a grid that has been read as a puzzle, if that is what it is.
    pub(super) fn among_numbers(numbers: &[u8], line: usize) -> Option<Self> {
        // Every puzzle of a long list comes by here, so this loop is one that can be vectorised.
        let mut equal_neighbours: u16 = 0;
        for (&left, &right) in numbers.iter().zip(&numbers[1..]) {
            equal_neighbours += u16::from((left == right) & (left != 0));
        }
        if usize::from(equal_neighbours) < numbers.len().isqrt() / 2 {
            return None;
        }
        let labels: Option<Vec<Label>> = numbers
            .iter()
            .map(|number| Label::parse(&number.to_string()))
            .collect();
        Self::on_one_line(labels?, line).filter(Self::is_meant_as_regions)
    }

    pub(in crate::format::read) fn size(&self) -> usize {
        self.row_lines.len()
    }

    pub(super) fn first_line(&self) -> usize {
        self.row_lines[0]
    }

    pub(super) fn line_of(&self, cell: Cell) -> usize {
        self.row_lines[cell.index() / self.size()]
    }

    /// The areas, in the order of their first cells.
    pub(super) fn areas(&self) -> Vec<Area> {
        let mut areas: Vec<Area> = Vec::new();
        for (index, &label) in self.labels.iter().enumerate() {
            if label == Label::NONE {
                continue;
            }
            let cell = Cell::from_index(index);
            match areas.iter_mut().find(|area| area.label == label) {
                Some(area) => area.cells.push(cell),
                None => areas.push(Area {
                    label,
                    cells: vec![cell],
                }),
            }
        }
        areas
    }

    /// Whether this is a map of regions or of cages, and neither a puzzle nor a solution.
    pub(in crate::format::read) fn is_map(&self) -> bool {
        self.is_meant_as_regions() || self.has_patches()
    }

    /// Whether the areas have the size of regions, and repeat within rows as the values of a
    /// solution do not. Areas that lie in patches may be off by a few cells.
    pub(in crate::format::read) fn is_meant_as_regions(&self) -> bool {
        let size = self.size();
        let placed_cells: usize = self
            .areas()
            .iter()
            .filter(|area| 2 * area.cells.len() >= size)
            .map(|area| area.cells.len().min(size))
            .sum();
        if self.labels.len() - placed_cells > size / 2 {
            return false;
        }
        let rows = self.labels.chunks(size);
        let rows_with_repeats = rows.filter(|row| repeats_a_label(row)).count();
        let equal_pairs = self.equal_pairs();
        let has_no_slip = placed_cells == self.labels.len();
        (has_no_slip && rows_with_repeats > size / 2)
            || (equal_pairs.in_rows > 0 && self.are_many(equal_pairs))
    }

    /// Whether every area has as many cells as a row, as the regions of a jigsaw have.
    pub(super) fn has_equal_areas(&self) -> bool {
        self.regions().is_ok()
    }

    /// Whether many cells have the label of a neighbour. The lines of a list of ids or dates are
    /// alike too, but only from top to bottom.
    fn has_patches(&self) -> bool {
        let equal_pairs = self.equal_pairs();
        let areas = self.areas();
        let are_like_ids = 4 * equal_pairs.in_rows < equal_pairs.in_columns
            && areas.iter().any(|area| area.cells.len() >= self.size());
        areas.len() + 1 >= self.size() && !are_like_ids && self.are_many(equal_pairs)
    }

    fn are_many(&self, equal_pairs: EqualPairs) -> bool {
        equal_pairs.in_rows + equal_pairs.in_columns >= self.labels.len() / 3
    }

    fn equal_pairs(&self) -> EqualPairs {
        let size = self.size();
        let mut pairs = EqualPairs::default();
        for (index, label) in self.labels.iter().enumerate() {
            if label.could_be_empty_cell() {
                continue;
            }
            let is_last_in_row = (index + 1) % size == 0;
            pairs.in_rows += usize::from(!is_last_in_row && self.labels[index + 1] == *label);
            pairs.in_columns += usize::from(self.labels.get(index + size) == Some(label));
        }
        pairs
    }

    /// The regions of a jigsaw. The error names every label that is used too often or too seldom.
    pub(in crate::format::read) fn regions(&self) -> Result<Vec<Feature>, ReadError> {
        let size = self.size();
        let areas = self.areas();
        if let Some(index) = self.labels.iter().position(|&label| label == Label::NONE) {
            let cell = Cell::from_index(index);
            let cause = format!("{} is in no region", cell_name(cell, size));
            return Err(ReadError::at_line(self.line_of(cell), cause));
        }
        let misfits: Vec<&Area> = areas
            .iter()
            .filter(|area| area.cells.len() != size)
            .collect();
        let Some(smallest) = misfits.iter().min_by_key(|area| area.cells.len()) else {
            let region = |area: Area| Feature::new(&rule::REGION, area.cells);
            return Ok(areas.into_iter().map(region).collect());
        };
        let counts: Vec<String> = misfits
            .iter()
            .map(|area| format!("{} has {}", area.label, counted(area.cells.len(), "cell")))
            .collect();
        let cause = format!("each region needs {size} cells, but {}", counts.join(", "));
        Err(ReadError::at_line(self.line_of(smallest.cells[0]), cause))
    }

    /// Whether there are far more labels than a jigsaw has regions.
    pub(in crate::format::read) fn is_meant_as_cages(&self) -> bool {
        !self.is_meant_as_regions() && 2 * self.areas().len() > 3 * self.size()
    }
}

/// A puzzle repeats the sign of its empty cells, so that does not count.
fn repeats_a_label(row: &[Label]) -> bool {
    (1..row.len())
        .any(|index| !row[index].could_be_empty_cell() && row[..index].contains(&row[index]))
}

/// A name such as `r3c4`, for a cell of a grid that has no rules yet.
pub(super) fn cell_name(cell: Cell, size: usize) -> String {
    format!("r{}c{}", cell.index() / size + 1, cell.index() % size + 1)
}
