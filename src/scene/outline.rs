//! The border of a set of cells.
//!
//! The border is followed clockwise, with the cells on the right hand. At the end of a cell's side
//! it turns right round the same cell, goes straight on, or turns left into an inner corner.

use super::{Frame, Path, Point};
use crate::puzzle::Cell;

/// The four ways of travel, clockwise, each as rows down and columns across. The border goes right
/// along the top of a cell, down its right side, and so on.
const HEADINGS: [(isize, isize); 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];

/// One side of a cell, which the border travels along.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Side {
    cell: Cell,
    /// An index into `HEADINGS`.
    heading: usize,
}

fn right_of(heading: usize) -> usize {
    (heading + 1) % HEADINGS.len()
}

fn left_of(heading: usize) -> usize {
    (heading + HEADINGS.len() - 1) % HEADINGS.len()
}

/// The step of length 1 from a side with this heading into its cell.
fn inwards(heading: usize) -> Point {
    let (down, across) = HEADINGS[right_of(heading)];
    Point::new(across as f32, down as f32)
}

impl Frame<'_> {
    /// The border of `cells`, drawn `inset` cells inside it, with corners of `radius` cells.
    pub(crate) fn outline(&self, cells: &[Cell], inset: f32, radius: f32) -> Path {
        let mut path = Path::default();
        for corners in self.border_loops(cells, inset) {
            path.append(Path::rounded_polygon(&corners, self.side * radius));
        }
        path
    }

    /// The corners of each closed loop of the border: one loop for each part and for each hole. The
    /// first loop ends at the top left corner of the first cell in reading order.
    pub(super) fn border_loops(&self, cells: &[Cell], inset: f32) -> Vec<Vec<Point>> {
        let mut sorted: Vec<Cell> = cells.to_vec();
        sorted.sort_unstable();
        sorted.dedup();
        let tracer = Tracer {
            frame: self,
            cells: &sorted,
            inset: self.length(inset),
        };

        let mut loops: Vec<Vec<Point>> = Vec::new();
        let mut travelled: Vec<Side> = Vec::new();
        for &cell in &sorted {
            // Every loop has the top of some cell in it.
            let top = Side { cell, heading: 0 };
            let is_on_border = tracer.neighbour(cell, left_of(top.heading)).is_none();
            if is_on_border && !travelled.contains(&top) {
                loops.push(tracer.follow(top, &mut travelled));
            }
        }
        loops
    }
}

struct Tracer<'a> {
    frame: &'a Frame<'a>,
    /// Sorted.
    cells: &'a [Cell],
    inset: f32,
}

impl Tracer<'_> {
    /// The next cell in a heading, if it is one of the set and touches this one.
    fn neighbour(&self, cell: Cell, heading: usize) -> Option<Cell> {
        let other = self.frame.rules.cell_at_offset(cell, HEADINGS[heading])?;
        self.cells.binary_search(&other).ok()?;
        Some(other)
    }

    fn follow(&self, start: Side, travelled: &mut Vec<Side>) -> Vec<Point> {
        let mut corners: Vec<Point> = Vec::new();
        let mut side = start;
        loop {
            travelled.push(side);
            let next = self.side_after(side);
            if next.heading != side.heading {
                let end = self.frame.area_of(side.cell).corners()[right_of(side.heading)];
                corners.push(end + (inwards(side.heading) + inwards(next.heading)) * self.inset);
            }
            if next == start {
                return corners;
            }
            side = next;
        }
    }

    fn side_after(&self, Side { cell, heading }: Side) -> Side {
        let Some(ahead) = self.neighbour(cell, heading) else {
            let heading = right_of(heading);
            return Side { cell, heading };
        };
        match self.neighbour(ahead, left_of(heading)) {
            Some(cell) => Side {
                cell,
                heading: left_of(heading),
            },
            None => Side {
                cell: ahead,
                heading,
            },
        }
    }
}
