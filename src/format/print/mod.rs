//! Pictures of puzzles. Their scenes are laid out on pages once, and SVG, PDF and PNG only write
//! the shapes down.

mod board;
mod layout;
mod page;
mod pdf;
mod png;
mod small_print;
mod svg;

use self::layout::Panel;
use self::page::Page;
use super::Format;
use crate::puzzle::Grid;
use crate::scene::{Inks, Size};
use crate::text::{counted, printable};

/// Solutions with no more cells than this stay readable when they are printed small.
const MAX_CELLS_OF_SMALL_BOARD: usize = 81;
const MIN_SMALL_SOLUTIONS_PER_PAGE: usize = 6;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Paper {
    #[default]
    A4,
    Letter,
}

impl Paper {
    fn size_in_points(self) -> Size {
        let (width, height) = match self {
            Self::A4 => (595.3, 841.9),
            Self::Letter => (612.0, 792.0),
        };
        Size { width, height }
    }
}

/// One puzzle of a booklet.
pub(crate) struct Sheet {
    pub(crate) puzzle: Grid,
    /// The clues together with the values that were entered, which are drawn in lighter type.
    pub(crate) entries: Option<Grid>,
    /// The solution to print at the back of the booklet.
    pub(crate) solution: Option<Grid>,
    /// The text that follows the title in the caption.
    pub(crate) remark: String,
}

impl Sheet {
    pub(crate) fn new(puzzle: Grid) -> Self {
        Self {
            remark: counted(puzzle.clues(), "clue"),
            puzzle,
            entries: None,
            solution: None,
        }
    }
}

/// How a PDF is laid out. An SVG or a PNG is one picture, and ignores these settings.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Booklet {
    pub(crate) per_page: usize,
    pub(crate) paper: Paper,
}

impl Default for Booklet {
    fn default() -> Self {
        Self {
            per_page: 4,
            paper: Paper::A4,
        }
    }
}

impl Booklet {
    /// Refuses too many cells, since a booklet is laid out whole, in memory.
    pub(crate) fn check_size(cells: usize) -> Result<(), &'static str> {
        const MAX_CELLS: usize = 810_000;
        const REFUSAL: &str = "over the limit of 810,000 cells in a PDF or an SVG, which is 10,000 9x9 puzzles: split the list";
        if cells > MAX_CELLS {
            return Err(REFUSAL);
        }
        Ok(())
    }

    /// The contents of an SVG or a PNG file if `format` asks for one, and otherwise of a PDF file.
    pub(crate) fn render(self, sheets: &[Sheet], format: Format) -> Vec<u8> {
        let puzzles = puzzle_panels(sheets);
        let solutions = solution_panels(sheets);
        match format {
            Format::Svg => {
                svg::write(&layout::poster(puzzles, solutions, &Inks::PRINT)).into_bytes()
            }
            Format::Png => png::write(layout::poster(puzzles, solutions, &Inks::ON_WHITE)),
            _ => pdf::write(&self.pages(&puzzles, &solutions)),
        }
    }

    /// The pages of the puzzles, and then those of the solutions.
    fn pages(self, puzzles: &[Panel], solutions: &[Panel]) -> Vec<Page> {
        let paper = self.paper.size_in_points();
        let mut pages: Vec<Page> = Vec::new();
        // If there are too few puzzles to fill a page, they share all of it.
        let puzzle_slots = self.per_page.min(puzzles.len());
        for panels in puzzles.chunks(self.per_page) {
            pages.push(layout::puzzle_page(paper, panels, puzzle_slots));
        }
        let solution_slots = self.solutions_per_page(puzzles);
        for panels in solutions.chunks(solution_slots) {
            pages.push(layout::solution_page(paper, panels, solution_slots));
        }
        pages
    }

    fn solutions_per_page(self, puzzles: &[Panel]) -> usize {
        let are_small = puzzles
            .iter()
            .all(|panel| panel.puzzle.rules().cell_count() <= MAX_CELLS_OF_SMALL_BOARD);
        if are_small {
            self.per_page.max(MIN_SMALL_SOLUTIONS_PER_PAGE)
        } else {
            self.per_page
        }
    }
}

fn puzzle_panels(sheets: &[Sheet]) -> Vec<Panel<'_>> {
    let mut panels: Vec<Panel> = Vec::new();
    for (index, sheet) in sheets.iter().enumerate() {
        let number = if sheets.len() > 1 {
            format!("{}. ", index + 1)
        } else {
            String::new()
        };
        let heading = printable(&sheet.puzzle.rulebook().heading());
        panels.push(Panel {
            number,
            title: format!("{heading}, {}", sheet.remark),
            puzzle: &sheet.puzzle,
            values: sheet.entries.as_ref().unwrap_or(&sheet.puzzle),
        });
    }
    panels
}

fn solution_panels(sheets: &[Sheet]) -> Vec<Panel<'_>> {
    let mut panels: Vec<Panel> = Vec::new();
    for (index, sheet) in sheets.iter().enumerate() {
        if let Some(solution) = &sheet.solution {
            panels.push(Panel {
                number: String::new(),
                title: format!("Solution {}", index + 1),
                puzzle: &sheet.puzzle,
                values: solution,
            });
        }
    }
    panels
}
