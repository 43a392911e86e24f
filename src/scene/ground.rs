//! The cells, and the windows and diagonals that shade them.
//!
//! Neither is told by its colour alone: a window has an outline, and the cells of a diagonal are joined at their corners. So
//! both still show where they overlap, and on a printer that drops a light grey.

use super::{Area, Frame, Path, Point, Shape, Text, Tone, arrowheads, twins};
use crate::puzzle::rule::EXTRA_REGION;
use crate::puzzle::{Cell, House, HouseKind};

const WINDOW_INSET: f32 = 0.05;
const WINDOW_RADIUS: f32 = 0.16;
const EDGE_WIDTH: f32 = 0.03;

/// A shaded group of cells. It need not have a cell for each value.
struct Window<'a> {
    cells: &'a [Cell],
    tone: Tone,
    /// How many earlier windows it lies on. Its outline runs inside theirs.
    depth: usize,
}

pub(super) fn draw(frame: &Frame) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    for &origin in frame.rules.origins() {
        let grid = Area::square(
            frame.corner_at(origin),
            frame.side * frame.rules.size() as f32,
        );
        shapes.push(Shape::rectangle(grid, frame.inks.cell));
    }

    shapes.extend(arrowheads::draw_shading(frame));
    shapes.extend(twins::draw_shading(frame));

    let windows = windows(frame);
    let is_in_window = |cell: Cell| windows.iter().any(|window| window.cells.contains(&cell));
    for diagonal in diagonals(frame) {
        for &cell in &diagonal.cells {
            if !is_in_window(cell) {
                shapes.extend(diagonal_tile(frame, cell));
            }
        }
    }
    for window in &windows {
        shapes.push(Shape::fill(outline_of(frame, window), window.tone.fill));
    }
    for diagonal in diagonals(frame) {
        for &cell in &diagonal.cells {
            if is_in_window(cell) {
                shapes.push(band_across(frame, cell, diagonal.kind));
            }
        }
        for pair in diagonal.cells.windows(2) {
            shapes.push(joint(frame, pair[0], pair[1]));
        }
    }
    for window in &windows {
        let pen = frame.sharp_pen(EDGE_WIDTH, window.tone.edge);
        shapes.push(pen.stroke(outline_of(frame, window)));
    }
    shapes.extend(letters_of_scattered_windows(frame, &windows));
    shapes
}

fn diagonals<'a>(frame: &Frame<'a>) -> impl Iterator<Item = &'a House> {
    let houses = frame.rules.houses().iter();
    houses.filter(|house| matches!(house.kind, HouseKind::Rising | HouseKind::Falling))
}

/// The windows share one colour, unless that would run two of them together.
fn windows<'a>(frame: &Frame<'a>) -> Vec<Window<'a>> {
    let features = frame.rules.features().iter();
    let regions: Vec<&[Cell]> = features
        .filter(|feature| feature.rule == &EXTRA_REGION)
        .map(|feature| feature.cells.as_slice())
        .collect();
    let needs_colours = are_hard_to_tell_apart(frame, &regions);

    let tones = &frame.inks.windows;
    let mut windows: Vec<Window> = Vec::new();
    for (index, &cells) in regions.iter().enumerate() {
        let below = windows
            .iter()
            .filter(|other| share_a_cell(other.cells, cells));
        let depth = below.map(|other| other.depth + 1).max().unwrap_or(0);
        let tone = if needs_colours {
            tones[index % tones.len()]
        } else {
            tones[0]
        };
        windows.push(Window { cells, tone, depth });
    }
    windows
}

fn share_a_cell(one: &[Cell], other: &[Cell]) -> bool {
    one.iter().any(|cell| other.contains(cell))
}

/// Whether a region is in pieces, or touches another.
fn are_hard_to_tell_apart(frame: &Frame, regions: &[&[Cell]]) -> bool {
    let mut near_a_region: Vec<bool> = vec![false; frame.rules.cell_count()];
    for &cells in regions {
        let touches_another = cells.iter().any(|cell| near_a_region[cell.index()]);
        if touches_another || !frame.rules.are_connected(cells) {
            return true;
        }
        for &cell in cells {
            near_a_region[cell.index()] = true;
            for neighbour in frame.rules.neighbours(cell) {
                near_a_region[neighbour.index()] = true;
            }
        }
    }
    false
}

fn outline_of(frame: &Frame, window: &Window) -> Path {
    const INSET_PER_DEPTH: f32 = 0.06;
    const DEEPEST: usize = 3;
    let inset = WINDOW_INSET + INSET_PER_DEPTH * window.depth.min(DEEPEST) as f32;
    frame.outline(window.cells, inset, WINDOW_RADIUS)
}

/// A cell of a diagonal, in the same style as a window.
fn diagonal_tile(frame: &Frame, cell: Cell) -> [Shape; 2] {
    let tone = frame.inks.diagonal;
    let tile = frame.outline(&[cell], WINDOW_INSET, WINDOW_RADIUS);
    [
        Shape::fill(tile.clone(), tone.fill),
        frame.sharp_pen(EDGE_WIDTH, tone.edge).stroke(tile),
    ]
}

/// The stroke that joins two cells of a diagonal across their shared corner.
fn joint(frame: &Frame, from: Cell, to: Cell) -> Shape {
    const SHARES_OF_STEP: [f32; 2] = [0.41, 0.59];
    const WIDTH: f32 = 0.07;
    let ends = SHARES_OF_STEP.map(|share| frame.centre(from).towards(frame.centre(to), share));
    frame
        .pen(WIDTH, frame.inks.diagonal.edge)
        .stroke(Path::through(ends))
}

/// A diagonal's colour in a cell whose other two corners are left to a window.
fn band_across(frame: &Frame, cell: Cell, kind: HouseKind) -> Shape {
    const REACH: f32 = 0.36;
    let [top_left, top_right, bottom_right, bottom_left] = frame.area_of(cell).corners();
    let (start, end) = if kind == HouseKind::Rising {
        (bottom_left, top_right)
    } else {
        (top_left, bottom_right)
    };
    let level = Point::new(end.x - start.x, 0.0) * REACH;
    let upright = Point::new(0.0, end.y - start.y) * REACH;
    let corners = [
        start,
        start + level,
        end - upright,
        end,
        end - level,
        start + upright,
    ];
    Shape::fill(Path::polygon(corners), frame.inks.diagonal.fill)
}

/// Where several windows are in pieces, a letter in each cell says which belong together.
fn letters_of_scattered_windows(frame: &Frame, windows: &[Window]) -> Vec<Shape> {
    const SIZE: f32 = 0.17;
    const ACROSS: f32 = 0.86;
    const DOWN: f32 = 0.84;
    let scattered: Vec<&Window> = windows
        .iter()
        .filter(|window| !frame.rules.are_connected(window.cells))
        .collect();
    let mut shapes: Vec<Shape> = Vec::new();
    if scattered.len() < 2 {
        return shapes;
    }
    for (window, letter) in scattered.iter().zip('A'..='Z') {
        for &cell in window.cells {
            let centre = frame.point_in(cell, ACROSS - SIZE * window.depth as f32, DOWN);
            let text = Text::centred(centre, letter, frame.side * SIZE, frame.inks.badge);
            shapes.push(text.bold().into());
        }
    }
    shapes
}
