//! Arranging boards and their small print on a page.

use super::page::Page;
use super::{board, small_print};
use crate::puzzle::{Grid, Rulebook};
use crate::scene::{Area, Inks, Point, Shape, Size, size_in_cells};

/// The space round the contents of a sheet of paper.
const MARGIN: f32 = 40.0;
/// The space between two boards.
const GAP: f32 = 18.0;

const POSTER_CELL_SIDE: f32 = 40.0;
const MAX_POSTER_COLUMNS: usize = 2;

/// A board with its caption.
pub(super) struct Panel<'a> {
    /// The start of the caption, such as `2. `. It is empty for a puzzle by itself and for a
    /// solution.
    pub(super) number: String,
    pub(super) title: String,
    pub(super) puzzle: &'a Grid,
    /// The values to draw, which include the clues.
    pub(super) values: &'a Grid,
}

/// A page with room for `slots` puzzles, and their rules in small print below them.
pub(super) fn puzzle_page(paper: Size, panels: &[Panel], slots: usize) -> Page {
    let footer = small_print_for(panels, paper.width - 2.0 * MARGIN);
    page_with_footer(paper, panels, slots, footer)
}

/// A page with room for `slots` solutions.
pub(super) fn solution_page(paper: Size, panels: &[Panel], slots: usize) -> Page {
    page_with_footer(paper, panels, slots, Vec::new())
}

fn page_with_footer(paper: Size, panels: &[Panel], slots: usize, footer: Vec<String>) -> Page {
    let footer_top = paper.height - MARGIN - small_print::height(&footer);
    let area = Area {
        x: MARGIN,
        y: MARGIN,
        width: paper.width - 2.0 * MARGIN,
        height: footer_top - MARGIN,
    };
    let tiling = Tiling::with_largest_cells(area, slots, panels[0].puzzle.rulebook());
    let mut shapes = tiling.draw(panels, &Inks::PRINT);
    shapes.extend(small_print::draw(footer, Point::new(MARGIN, footer_top)));
    Page {
        width: paper.width,
        height: paper.height,
        shapes,
    }
}

/// All boards in one picture that is as large as they need.
pub(super) fn poster<'a>(puzzles: Vec<Panel<'a>>, solutions: Vec<Panel<'a>>, inks: &Inks) -> Page {
    let puzzle_count = puzzles.len();
    let mut panels = puzzles;
    panels.extend(solutions);
    let tiling = Tiling::for_poster(&panels);
    let Area { width, height, .. } = tiling.area;

    let to_explain = panels[..puzzle_count]
        .iter()
        .filter(|panel| small_print::is_needed_by(panel.puzzle.rulebook()));
    let footer = small_print_for(to_explain, width - GAP);
    let footer_height = if footer.is_empty() {
        0.0
    } else {
        small_print::height(&footer) + GAP
    };

    let mut shapes = tiling.draw(&panels, inks);
    shapes.extend(small_print::draw(
        footer,
        Point::new(GAP, height + GAP / 2.0),
    ));
    Page {
        width: width + GAP,
        height: height + GAP + footer_height,
        shapes,
    }
}

fn small_print_for<'a>(panels: impl IntoIterator<Item = &'a Panel<'a>>, width: f32) -> Vec<String> {
    let numbered_puzzles: Vec<(&str, &Grid)> = panels
        .into_iter()
        .map(|panel| (panel.number.as_str(), panel.puzzle))
        .collect();
    small_print::compose(&numbered_puzzles, width)
}

/// An area that is divided into equal slots, row by row.
struct Tiling {
    area: Area,
    columns: usize,
    rows: usize,
}

impl Tiling {
    fn new(area: Area, slots: usize, columns: usize) -> Self {
        Self {
            area,
            columns,
            rows: slots.div_ceil(columns),
        }
    }

    /// Chooses the number of columns that gives a board of `rules` the largest cells. A tie goes to
    /// the fewest.
    fn with_largest_cells(area: Area, slots: usize, rules: &Rulebook) -> Self {
        let mut best = Self::new(area, slots, 1);
        for columns in 2..=slots {
            let tiling = Self::new(area, slots, columns);
            if board::cell_side(rules, tiling.slot(0)) > board::cell_side(rules, best.slot(0)) {
                best = tiling;
            }
        }
        best
    }

    /// Gives each panel a slot in which the largest board would fit.
    fn for_poster(panels: &[Panel]) -> Self {
        let mut largest = Size {
            width: 1.0,
            height: 1.0,
        };
        for panel in panels {
            let size = size_in_cells(panel.puzzle.rulebook());
            largest.width = largest.width.max(size.width);
            largest.height = largest.height.max(size.height);
        }
        let slot_width = largest.width * POSTER_CELL_SIDE + GAP;
        let slot_height = largest.height * POSTER_CELL_SIDE + board::CAPTION_HEIGHT + GAP;
        let columns = panels.len().clamp(1, MAX_POSTER_COLUMNS);
        let rows = panels.len().div_ceil(columns);
        let area = Area {
            x: GAP / 2.0,
            y: GAP,
            width: columns as f32 * slot_width,
            height: rows as f32 * slot_height,
        };
        Self {
            area,
            columns,
            rows,
        }
    }

    /// The room for one panel, without the gaps round it.
    fn slot(&self, index: usize) -> Area {
        let width = self.area.width / self.columns as f32;
        let height = self.area.height / self.rows as f32;
        let (row, column) = (index / self.columns, index % self.columns);
        Area {
            x: self.area.x + width * column as f32 + GAP / 2.0,
            y: self.area.y + height * row as f32,
            width: width - GAP,
            height: height - GAP,
        }
    }

    fn draw(&self, panels: &[Panel], inks: &Inks) -> Vec<Shape> {
        let mut shapes: Vec<Shape> = Vec::new();
        for (index, panel) in panels.iter().enumerate() {
            let caption = format!("{}{}", panel.number, panel.title);
            shapes.extend(board::draw(
                &caption,
                panel.puzzle,
                panel.values,
                self.slot(index),
                inks,
            ));
        }
        shapes
    }
}
