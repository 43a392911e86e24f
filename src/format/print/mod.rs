//! Pictures for print. Puzzles become shapes on pages once, and SVG and PDF only write the shapes down.

mod ornaments;
mod pdf;
mod shapes;
mod svg;

use self::shapes::{Area, Page, Shape};
use super::Format;
use crate::puzzle::Grid;
use crate::text::{counted, printable};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Paper {
    #[default]
    A4,
    Letter,
}

/// One puzzle of a booklet.
pub(crate) struct Sheet {
    pub(crate) puzzle: Grid,
    /// Drawn in with the clues, in lighter type.
    pub(crate) entries: Option<Grid>,
    /// For the back of the booklet.
    pub(crate) solution: Option<Grid>,
    pub(crate) remark: String,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Booklet {
    pub(crate) per_page: usize,
    pub(crate) paper: Paper,
}

impl Default for Booklet {
    fn default() -> Self {
        Self { per_page: 4, paper: Paper::A4 }
    }
}

impl Sheet {
    pub(crate) fn of(puzzle: Grid) -> Self {
        Self { remark: counted(puzzle.clues(), "clue"), puzzle, entries: None, solution: None }
    }
}

/// A board with its number, title and entries.
type Panel<'a> = (String, &'a Sheet, Option<&'a Grid>);

const MARGIN: f32 = 40.0;
const GAP: f32 = 18.0;

impl Booklet {
    /// A booklet is laid out whole, in memory.
    pub(crate) fn check_size(cells: usize) -> Result<(), &'static str> {
        const MOST_CELLS: usize = 810_000;
        let refusal = "over the limit of 810,000 cells in a PDF or an SVG, which is 10,000 9x9 puzzles: split the list";
        if cells > MOST_CELLS { Err(refusal) } else { Ok(()) }
    }
    pub(crate) fn printed(self, sheets: &[Sheet], format: Format) -> Vec<u8> {
        let numbered = sheets.iter().zip(1..);
        let title = |sheet: &Sheet, number: usize| {
            let number = if sheets.len() > 1 { format!("{number}. ") } else { String::new() };
            format!("{number}{}, {}", printable(&sheet.puzzle.rulebook().heading()), sheet.remark)
        };
        let mut puzzles: Vec<Panel> =
            numbered.clone().map(|(sheet, number)| (title(sheet, number), sheet, sheet.entries.as_ref())).collect();
        let solutions: Vec<Panel> = numbered
            .filter_map(|(sheet, number)| Some((format!("Solution {number}"), sheet, Some(sheet.solution.as_ref()?))))
            .collect();
        if format == Format::Svg {
            puzzles.extend(solutions);
            return svg::written(&poster(&puzzles)).into_bytes();
        }
        let is_small = sheets.iter().all(|sheet| sheet.puzzle.rules().cell_count() <= 81);
        let solutions_a_page = if is_small { self.per_page.max(6) } else { self.per_page };
        let front =
            puzzles.chunks(self.per_page).map(|panels| self.page(panels, self.per_page.min(sheets.len()), true));
        let back = solutions.chunks(solutions_a_page).map(|panels| self.page(panels, solutions_a_page, false));
        pdf::written(&front.chain(back).collect::<Vec<Page>>())
    }

    fn page(self, panels: &[Panel], places: usize, with_rules: bool) -> Page {
        const FOOTER_LINE: f32 = 11.0;
        let (width, height) = match self.paper {
            Paper::A4 => (595.3, 841.9),
            Paper::Letter => (612.0, 792.0),
        };
        let summary =
            |puzzle: &Grid| format!("{}: {}", puzzle.rules().set().definition().title, puzzle.rulebook().summary());
        let mut summaries: Vec<String> =
            panels.iter().filter(|_| with_rules).map(|panel| summary(&panel.1.puzzle)).collect();
        summaries.sort();
        summaries.dedup();
        let summaries: Vec<String> =
            summaries.iter().flat_map(|text| textwrap::wrap(text, 130)).map(String::from).take(12).collect();
        let bottom = height - MARGIN - FOOTER_LINE * summaries.len() as f32;
        let mut shapes =
            tiled(panels, places, Area { x: MARGIN, y: MARGIN, width: width - 2.0 * MARGIN, height: bottom - MARGIN });
        for (text, line) in summaries.into_iter().zip(1u8..) {
            shapes.push(Shape::Label { x: MARGIN, baseline: bottom + FOOTER_LINE * f32::from(line), size: 8.5, text });
        }
        Page { width, height, shapes }
    }
}

/// All boards in one picture that is as large as they need.
fn poster(panels: &[Panel]) -> Page {
    const CELL: f32 = 40.0;
    let extents = panels.iter().map(|panel| shapes::extent(panel.1.puzzle.rules()));
    let (board_width, board_height) =
        extents.fold((1.0, 1.0), |(w, h): (f32, f32), (width, height)| (w.max(width), h.max(height)));
    let columns = panels.len().clamp(1, 2);
    let width = columns as f32 * (board_width * CELL + GAP);
    let height = panels.len().div_ceil(columns) as f32 * (board_height * CELL + shapes::CAPTION + GAP);
    let area = Area { x: GAP / 2.0, y: GAP, width, height };
    Page { width: width + GAP, height: height + GAP, shapes: in_columns(panels, panels.len(), columns, area) }
}

/// Uses the number of columns that gives the largest cells.
fn tiled(panels: &[Panel], places: usize, area: Area) -> Vec<Shape> {
    let cell_with = |columns: usize| shapes::cell_side(panels[0].1.puzzle.rules(), place(0, places, columns, area));
    let columns = (1..=places).rev().max_by(|&a, &b| cell_with(a).total_cmp(&cell_with(b))).unwrap_or(1);
    in_columns(panels, places, columns, area)
}

fn in_columns(panels: &[Panel], places: usize, columns: usize, area: Area) -> Vec<Shape> {
    let draw = |(index, (title, sheet, entries)): (usize, &Panel)| {
        shapes::board(title, &sheet.puzzle, *entries, place(index, places, columns, area))
    };
    panels.iter().enumerate().flat_map(draw).collect()
}

fn place(index: usize, places: usize, columns: usize, area: Area) -> Area {
    let (width, height) = (area.width / columns as f32, area.height / places.div_ceil(columns) as f32);
    let (x, y) = (area.x + width * (index % columns) as f32, area.y + height * (index / columns) as f32);
    Area { x: x + GAP / 2.0, y, width: width - GAP, height: height - GAP }
}
