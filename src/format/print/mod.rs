//! Pictures for print. Puzzles become shapes on pages once, and SVG and PDF only write the shapes down.

mod notes;
mod ornaments;
mod page;
mod pdf;
mod shapes;
mod svg;

use self::page::{Area, Page, Shape};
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
        Self {
            per_page: 4,
            paper: Paper::A4,
        }
    }
}

impl Sheet {
    pub(crate) fn of(puzzle: Grid) -> Self {
        Self {
            remark: counted(puzzle.clues(), "clue"),
            puzzle,
            entries: None,
            solution: None,
        }
    }
}

/// A board on a page.
struct Panel<'a> {
    /// `2. `, or nothing for a puzzle by itself.
    number: String,
    title: String,
    puzzle: &'a Grid,
    entries: Option<&'a Grid>,
}

const MARGIN: f32 = 40.0;
const GAP: f32 = 18.0;

impl Booklet {
    /// A booklet is laid out whole, in memory.
    pub(crate) fn check_size(cells: usize) -> Result<(), &'static str> {
        const MOST_CELLS: usize = 810_000;
        let refusal = "over the limit of 810,000 cells in a PDF or an SVG, which is 10,000 9x9 puzzles: split the list";
        if cells > MOST_CELLS {
            Err(refusal)
        } else {
            Ok(())
        }
    }

    pub(crate) fn printed(self, sheets: &[Sheet], format: Format) -> Vec<u8> {
        let numbered = sheets.iter().zip(1..);
        let puzzles: Vec<Panel> = numbered
            .clone()
            .map(|(sheet, number): (&Sheet, usize)| Panel {
                number: if sheets.len() > 1 {
                    format!("{number}. ")
                } else {
                    String::new()
                },
                title: format!(
                    "{}, {}",
                    printable(&sheet.puzzle.rulebook().heading()),
                    sheet.remark
                ),
                puzzle: &sheet.puzzle,
                entries: sheet.entries.as_ref(),
            })
            .collect();
        let solutions: Vec<Panel> = numbered
            .filter(|(sheet, _)| sheet.solution.is_some())
            .map(|(sheet, number)| Panel {
                number: String::new(),
                title: format!("Solution {number}"),
                puzzle: &sheet.puzzle,
                entries: sheet.solution.as_ref(),
            })
            .collect();
        if format == Format::Svg {
            return svg::written(&poster(puzzles, solutions)).into_bytes();
        }
        let is_small = sheets
            .iter()
            .all(|sheet| sheet.puzzle.rules().cell_count() <= 81);
        let solutions_a_page = if is_small {
            self.per_page.max(6)
        } else {
            self.per_page
        };
        let front = puzzles
            .chunks(self.per_page)
            .map(|panels| self.page(panels, self.per_page.min(sheets.len()), true));
        let back = solutions
            .chunks(solutions_a_page)
            .map(|panels| self.page(panels, solutions_a_page, false));
        pdf::written(&front.chain(back).collect::<Vec<Page>>())
    }

    fn page(self, panels: &[Panel], places: usize, with_rules: bool) -> Page {
        let (width, height) = match self.paper {
            Paper::A4 => (595.3, 841.9),
            Paper::Letter => (612.0, 792.0),
        };
        let lines = notes_on(panels.iter().filter(|_| with_rules), width - 2.0 * MARGIN);
        let bottom = height - MARGIN - notes::LINE * lines.len() as f32;
        let mut shapes = tiled(
            panels,
            places,
            Area {
                x: MARGIN,
                y: MARGIN,
                width: width - 2.0 * MARGIN,
                height: bottom - MARGIN,
            },
        );
        shapes.extend(notes::shapes(lines, MARGIN, bottom));
        Page {
            width,
            height,
            shapes,
        }
    }
}

/// All boards in one picture that is as large as they need.
fn poster<'a>(mut panels: Vec<Panel<'a>>, solutions: Vec<Panel<'a>>) -> Page {
    const CELL: f32 = 40.0;
    let puzzles = panels.len();
    panels.extend(solutions);
    let extents = panels
        .iter()
        .map(|panel| shapes::extent(panel.puzzle.rules()));
    let (board_width, board_height) = extents
        .fold((1.0, 1.0), |(w, h): (f32, f32), (width, height)| {
            (w.max(width), h.max(height))
        });
    let columns = panels.len().clamp(1, 2);
    let width = columns as f32 * (board_width * CELL + GAP);
    let height =
        panels.len().div_ceil(columns) as f32 * (board_height * CELL + shapes::CAPTION + GAP);
    let area = Area {
        x: GAP / 2.0,
        y: GAP,
        width,
        height,
    };
    // A picture has no small print, unless a setter is owed credit or the reader a warning.
    let lines = notes_on(
        panels[..puzzles]
            .iter()
            .filter(|panel| !panel.puzzle.rulebook().about().is_empty()),
        width - GAP,
    );
    let footer = notes::LINE * lines.len() as f32 + if lines.is_empty() { 0.0 } else { GAP };
    let mut shapes = in_columns(&panels, panels.len(), columns, area);
    shapes.extend(notes::shapes(lines, GAP, height + GAP / 2.0));
    Page {
        width: width + GAP,
        height: height + GAP + footer,
        shapes,
    }
}

fn notes_on<'a>(panels: impl Iterator<Item = &'a Panel<'a>>, width: f32) -> Vec<String> {
    notes::lines(
        &panels
            .map(|panel| (&panel.number[..], panel.puzzle))
            .collect::<Vec<(&str, &Grid)>>(),
        width,
    )
}

/// Uses the number of columns that gives the largest cells.
fn tiled(panels: &[Panel], places: usize, area: Area) -> Vec<Shape> {
    let cell_with = |columns: usize| {
        shapes::cell_side(panels[0].puzzle.rules(), place(0, places, columns, area))
    };
    let columns = (1..=places)
        .rev()
        .max_by(|&a, &b| cell_with(a).total_cmp(&cell_with(b)))
        .unwrap_or(1);
    in_columns(panels, places, columns, area)
}

fn in_columns(panels: &[Panel], places: usize, columns: usize, area: Area) -> Vec<Shape> {
    let draw = |(index, panel): (usize, &Panel)| {
        let caption = format!("{}{}", panel.number, panel.title);
        shapes::board(
            &caption,
            panel.puzzle,
            panel.entries,
            place(index, places, columns, area),
        )
    };
    panels.iter().enumerate().flat_map(draw).collect()
}

fn place(index: usize, places: usize, columns: usize, area: Area) -> Area {
    let (width, height) = (
        area.width / columns as f32,
        area.height / places.div_ceil(columns) as f32,
    );
    let (x, y) = (
        area.x + width * (index % columns) as f32,
        area.y + height * (index / columns) as f32,
    );
    Area {
        x: x + GAP / 2.0,
        y,
        width: width - GAP,
        height: height - GAP,
    }
}
