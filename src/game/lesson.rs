//! A step as the game shows it: with the candidates that it argues from, a page at a time.

use std::collections::BTreeSet;

use super::Move;
use crate::logic::{Candidates, ChainLink, Difficulty, Step, Technique};
use crate::puzzle::{Candidate, Cell, Grid, House, HouseId, Rulebook, ValueSet};
use crate::text::{capitalised, or_list};

/// Above this size a cell has no room for all its marks, so a lesson lists the candidates in words.
const LARGEST_SIZE_WITH_ALL_MARKS: usize = 9;
/// A step that involves more cells than this gets no such list.
const MOST_CELLS_LISTED: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    pub(crate) step: Step,
    /// The filled cells before the step.
    grid: Grid,
    /// The candidates of each cell before the step.
    pub(crate) candidates: Vec<ValueSet>,
    /// A chain has a page for each link, and then one for the conclusion. Any other step has one
    /// page.
    pub(crate) page: usize,
}

/// A house, a cage or a line.
pub(crate) struct Place {
    /// The name as it reads inside a sentence.
    pub(crate) name: String,
    pub(crate) cells: Vec<Cell>,
}

impl From<&House> for Place {
    fn from(house: &House) -> Self {
        Self {
            name: house.name.clone(),
            cells: house.cells.clone(),
        }
    }
}

impl Lesson {
    pub(crate) fn new(step: Step, candidates: &Candidates) -> Self {
        Self {
            step,
            grid: candidates.grid().clone(),
            candidates: candidates.by_cell().to_vec(),
            page: 0,
        }
    }

    /// The rulebook that the step's houses refer to.
    pub(crate) fn rulebook(&self) -> &Rulebook {
        self.grid.rulebook().with_hidden_houses()
    }

    pub(crate) fn is_chain(&self) -> bool {
        !self.step.links.is_empty()
    }

    /// The page that has the conclusion.
    pub(crate) fn last_page(&self) -> usize {
        self.step.links.len()
    }

    /// The link that this page is about. The last page has none.
    pub(crate) fn current_link(&self) -> Option<&ChainLink> {
        self.step.links.get(self.page)
    }

    /// The links up to and including that of this page.
    pub(crate) fn links_so_far(&self) -> &[ChainLink] {
        let links = &self.step.links;
        &links[..links.len().min(self.page + 1)]
    }

    /// Turns that many pages on, or back if `pages` is negative. Returns false if there is no such
    /// page.
    pub(crate) fn turn_pages(&mut self, pages: isize) -> bool {
        match self.page.checked_add_signed(pages) {
            Some(page) if page <= self.last_page() => {
                self.page = page;
                true
            }
            _ => false,
        }
    }

    /// The houses to look at on this page.
    pub(crate) fn houses(&self) -> Vec<HouseId> {
        if !self.is_chain() {
            return self.step.houses();
        }
        match self.current_link().and_then(|link| link.house) {
            Some(house) => vec![house],
            None => Vec::new(),
        }
    }

    /// The cells to shade on this page: its houses, or else the cages and lines of the step. Innies
    /// and outies are the cells that their cages miss, so there the cages are shaded.
    pub(crate) fn shaded_cells(&self) -> Vec<Cell> {
        let rules = self.rulebook();
        let houses = self.houses();
        let shades_features = !self.is_chain()
            && (houses.is_empty() || self.step.technique == Technique::InniesAndOuties);
        let mut cells: Vec<Cell> = Vec::new();
        if shades_features {
            for &id in self.step.features() {
                cells.extend(&rules.features()[id].cells);
            }
        } else {
            for id in houses {
                cells.extend(&rules.houses()[id].cells);
            }
        }
        cells
    }

    /// Where the first stage of a hint points: the step's first house, or else its first cage or
    /// line, or else a house around the cell that it changes, a box if there is one.
    pub(crate) fn place_to_look(&self) -> Place {
        let rules = self.rulebook();
        if let Some(&id) = self.step.houses().first() {
            return Place::from(&rules.houses()[id]);
        }
        for &id in self.step.features() {
            let feature = &rules.features()[id];
            if !feature.cells.is_empty() {
                return Place {
                    name: feature.name(**rules),
                    cells: feature.cells.clone(),
                };
            }
        }
        let around_cell = self.to_move().cell().and_then(|cell| {
            rules
                .houses_of(cell)
                .max_by_key(|house| house.kind.is_block())
        });
        Place::from(around_cell.unwrap_or(&rules.houses()[0]))
    }

    /// Whether the player needs to see candidates to follow the step, and not just the filled
    /// cells.
    pub(crate) fn rests_on_candidates(&self) -> bool {
        let only_eliminates = self.step.place.is_none();
        if only_eliminates || self.step.rating().difficulty() > Difficulty::Medium {
            return true;
        }
        self.step
            .needs_gone(self.rulebook())
            .any(|candidate| self.filled_cells_allow(candidate))
    }

    fn filled_cells_allow(&self, Candidate { cell, value }: Candidate) -> bool {
        self.grid.get(cell).is_none() && self.grid.allowed_by(self.rulebook(), cell).contains(value)
    }

    /// The text of this page.
    pub(crate) fn page_text(&self) -> String {
        let mut text = self.explanation();
        for cell in self.cells_to_list() {
            let name = self.rulebook().name_of(cell);
            let values = or_list(self.candidates[cell.index()].iter());
            text += &format!("\n{name}: {values}");
        }
        text
    }

    fn explanation(&self) -> String {
        let technique = capitalised(self.step.technique());
        if let Some(link) = self.current_link() {
            let number = self.page + 1;
            let count = self.step.links.len();
            format!("{technique}, link {number} of {count}.\n{}", link.text)
        } else if self.is_chain() {
            format!(
                "{technique}, conclusion.\n{}",
                self.step.ending(self.rulebook())
            )
        } else {
            format!("{technique}.\n{}", self.step.text())
        }
    }

    /// The cells whose candidates are listed in words, because the board cannot show them.
    fn cells_to_list(&self) -> BTreeSet<Cell> {
        if self.rulebook().size() <= LARGEST_SIZE_WITH_ALL_MARKS || self.step.place.is_some() {
            return BTreeSet::new();
        }
        let evidence = self.step.evidence();
        let involved = evidence.iter().chain(&self.step.eliminate);
        let cells: BTreeSet<Cell> = involved.map(|candidate| candidate.cell).collect();
        if cells.len() > MOST_CELLS_LISTED {
            return BTreeSet::new();
        }
        cells
    }

    /// The move that applies the step.
    pub(crate) fn to_move(&self) -> Move {
        Move::Hint {
            place: self.step.place,
            eliminate: self.step.eliminate.clone(),
        }
    }
}
