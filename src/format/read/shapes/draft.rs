//! The parts of one jigsaw or killer that have been read so far, and the puzzle that they make.

use super::cage::{Cage, ListedCage, cages_of_list, cages_of_map, covered_size};
use super::givens::givens_entry;
use super::label_map::LabelMap;
use super::sums::Sum;
use crate::format::read::entry::{Entry, Item};
use crate::format::read::reading::{Solutions, count_solutions};
use crate::format::read::symbol::{Blank, Symbol};
use crate::format::read::wanted::{USUAL_SIZE, Wanted};
use crate::lines::ReadError;
use crate::puzzle::{Cell, Feature, Grid, SIZES};
use crate::text::and_list;

#[derive(Clone, Default)]
pub(super) struct Draft {
    /// The line of the first shapes.
    pub(super) line: usize,
    pub(super) wanted: Wanted,
    pub(super) givens: Option<Item>,
    pub(super) region_map: Option<LabelMap>,
    pub(super) cage_map: Option<LabelMap>,
    pub(super) sums: Vec<Sum>,
    pub(super) cage_list: Vec<ListedCage>,
    /// The first mistake in the text of the shapes.
    pub(super) error: Option<ReadError>,
}

impl Draft {
    pub(super) fn has_cages(&self) -> bool {
        self.cage_map.is_some() || !self.sums.is_empty() || !self.cage_list.is_empty()
    }

    /// How many kinds of parts there are.
    pub(super) fn part_count(&self) -> usize {
        let kinds = [
            self.givens.is_some(),
            self.region_map.is_some(),
            self.cage_map.is_some(),
            !self.sums.is_empty(),
            !self.cage_list.is_empty(),
        ];
        kinds.into_iter().filter(|&is_there| is_there).count()
    }

    /// The size that the shapes have, if they tell.
    pub(super) fn size(&self) -> Option<usize> {
        match self.region_map.as_ref().or(self.cage_map.as_ref()) {
            Some(map) => Some(map.size()),
            None => covered_size(&self.cage_list),
        }
    }

    pub(super) fn lacks_sums(&self) -> bool {
        let map = self.cage_map.as_ref();
        map.is_some_and(|map| self.sums.len() < map.areas().len())
    }

    /// Whether no part is missing that the puzzle cannot do without.
    pub(super) fn could_be_finished(&self) -> bool {
        if self.error.is_some() {
            return true;
        }
        if self.has_cages() {
            return self.size().is_some() && !self.lacks_sums();
        }
        self.givens.is_some()
    }

    /// How many solutions the parts have, where a mistake counts as none.
    pub(super) fn solutions(&self) -> Solutions {
        match self.puzzle() {
            Ok(entry) => count_solutions(entry.puzzle()),
            Err(_) => Solutions::Zero,
        }
    }

    pub(super) fn puzzle(&self) -> Item {
        if let Some(Err(error)) = &self.givens {
            return Err(error.clone());
        }
        if let Some(error) = &self.error {
            return Err(error.clone());
        }
        let mut features: Vec<Feature> = match &self.region_map {
            Some(map) => map.regions()?,
            None => Vec::new(),
        };
        let givens = self.givens_or_empty_grid()?;
        let cages = self.cages(givens.puzzle().rules().size())?;
        features.extend(cages.iter().map(Cage::feature));

        let mut entry = givens.with_shapes(features, self.wanted)?;
        entry.line = entry.line.min(self.line);
        refuse_scattered_cage(&cages, entry.puzzle())?;
        if let Some(note) = uncaged_cells_note(&cages, entry.puzzle()) {
            entry.note = Some(note.into());
        }
        Ok(entry)
    }

    fn givens_or_empty_grid(&self) -> Item {
        if let Some(givens) = &self.givens {
            return givens.clone();
        }
        if !self.has_cages() {
            let cause = "this is a map of a jigsaw's regions, \
                         but no givens that fit it are above or below it";
            return Err(ReadError::at_line(self.line, cause));
        }
        let size = self.size().or(self.wanted.size).unwrap_or(USUAL_SIZE);
        let cells = vec![Symbol::Blank(Blank::Dot); size * size];
        givens_entry(self.line, &cells, self.wanted)
    }

    fn cages(&self, size: usize) -> Result<Vec<Cage>, ReadError> {
        match (&self.cage_map, self.sums.first()) {
            (Some(map), _) => cages_of_map(map, &self.sums),
            (None, Some(sum)) => {
                let cause = "these sums have no map of cages, with as many rows as each has labels";
                Err(ReadError::at_line(sum.line, cause))
            }
            (None, None) => cages_of_list(&self.cage_list, size),
        }
    }
}

/// A setter may scatter a cage, but in a puzzle with no solution it is a mistyped cell.
fn refuse_scattered_cage(cages: &[Cage], puzzle: &Grid) -> Result<(), ReadError> {
    let rules = puzzle.rules();
    let Some(cage) = cages.iter().find(|cage| !rules.are_connected(&cage.cells)) else {
        return Ok(());
    };
    if count_solutions(puzzle) != Solutions::Zero {
        return Ok(());
    }
    let cells = and_list(cage.cells.iter().map(|&cell| rules.name_of(cell)));
    let cause = format!("{} is not in one piece: it has {cells}", cage.name);
    Err(ReadError::at_line(cage.line, cause))
}

/// Cages need not cover the grid, but in a typed killer a gap is likely a forgotten line.
fn uncaged_cells_note(cages: &[Cage], puzzle: &Grid) -> Option<String> {
    const MOST_NAMED_CELLS: usize = 9;
    if cages.is_empty() {
        return None;
    }
    let rules = puzzle.rules();
    let is_uncaged = |cell: &Cell| !cages.iter().any(|cage| cage.cells.contains(cell));
    let names: Vec<String> = rules
        .cells()
        .filter(is_uncaged)
        .map(|cell| rules.name_of(cell))
        .collect();
    match names.len() {
        0 => None,
        1 => Some(format!("{} is in no cage", names[0])),
        2..=MOST_NAMED_CELLS => Some(format!("{} are in no cage", and_list(names))),
        count => Some(format!("{count} cells are in no cage")),
    }
}

/// Whether the givens have one solution without any shapes. A size such as 5 has no boxes, so it
/// cannot do without regions.
pub(super) fn is_whole_puzzle(givens: &Entry) -> bool {
    if !SIZES.contains(&givens.puzzle().rules().size()) {
        return false;
    }
    let reading = givens.clone().settle_rules();
    count_solutions(&reading.position.puzzle) == Solutions::One
}
