//! The textures of plain lines, and their rings, bulbs and spots.

use super::lines::{BEND_RADIUS, RIM, centres};
use super::{Colour, Frame, Path, Point, Shape};
use crate::puzzle::Feature;
use crate::puzzle::rule::{Ends, LineStyle, Texture};

const RING_RADIUS: f32 = 0.41;
const HOLLOW_WALL: f32 = 0.04;
/// How much of a line's colour the inside of a hollow line has, and the pale part of any other.
const HOLLOW_PERCENT: u16 = 25;
const PALE_PERCENT: u16 = 45;

pub(super) fn draw(frame: &Frame, line: &Feature, style: LineStyle) -> Vec<Shape> {
    let colour = frame.inks.of_line(style.hue);
    let centres = centres(frame, &line.cells);
    let first = centres[0];
    let last = centres[centres.len() - 1];
    let points = match style.ends {
        Ends::Rings => between_rings(frame, centres, style.texture),
        Ends::Plain | Ends::Bulb | Ends::Middle => centres,
    };

    let mut shapes = band(frame, &points, style.texture, colour);
    match style.ends {
        Ends::Plain => {}
        Ends::Rings => shapes.extend([first, last].map(|end| ring(frame, end, colour))),
        Ends::Bulb => shapes.extend(bulb(frame, &points, colour)),
        Ends::Middle => shapes.push(spot(frame, line, colour)),
    }
    shapes
}

fn width_of(texture: Texture) -> f32 {
    match texture {
        Texture::Beaded => 0.04,
        Texture::Thin => 0.07,
        Texture::Double => 0.13,
        Texture::Solid => 0.14,
        Texture::Dashed | Texture::Toothed => 0.17,
        Texture::Broad | Texture::Stitched | Texture::Cored => 0.23,
        Texture::Hollow => 0.28,
    }
}

fn band(frame: &Frame, points: &[Point], texture: Texture, colour: Colour) -> Vec<Shape> {
    const THREAD_WIDTH: f32 = 0.05;
    /// The lengths of a dash and of the gap after it.
    const DASHES: [f32; 2] = [0.2, 0.13];
    const STITCHES: [f32; 2] = [0.11, 0.09];
    const TEETH: [f32; 2] = [0.055, 0.055];

    let path = Path::rounded_line(points, frame.side * BEND_RADIUS);
    let solid = |width: f32, colour: Colour| frame.pen(width, colour).stroke(path.clone());
    let dashed = |width: f32, colour: Colour, [dash, gap]: [f32; 2]| {
        let pen = frame.pen(width, colour);
        pen.dashed(frame.side * dash, frame.side * gap)
            .stroke(path.clone())
    };
    let width = width_of(texture);
    let pale = frame.inks.cell.mixed(colour, PALE_PERCENT);
    let inside = frame.inks.cell.mixed(colour, HOLLOW_PERCENT);

    let mut shapes = vec![solid(width + 2.0 * RIM, frame.inks.cell)];
    shapes.extend(match texture {
        Texture::Solid | Texture::Thin | Texture::Broad => vec![solid(width, colour)],
        Texture::Hollow => vec![
            solid(width, colour),
            solid(width - 2.0 * HOLLOW_WALL, inside),
        ],
        Texture::Beaded => [vec![solid(width, colour)], beads(frame, points, colour)].concat(),
        Texture::Double => vec![solid(width, colour), solid(width / 3.0, frame.inks.cell)],
        Texture::Dashed => vec![solid(width, pale), dashed(width, colour, DASHES)],
        Texture::Stitched => vec![solid(width, colour), dashed(THREAD_WIDTH, pale, STITCHES)],
        Texture::Cored => vec![solid(width, pale), solid(THREAD_WIDTH, colour)],
        Texture::Toothed => vec![solid(width, pale), dashed(width, colour, TEETH)],
    });
    shapes
}

/// Two beads on each step of a line, where it is straight, and a larger one at each end.
fn beads(frame: &Frame, points: &[Point], colour: Colour) -> Vec<Shape> {
    const RADIUS: f32 = 0.06;
    const END_RADIUS: f32 = 0.1;
    const SHARES_OF_A_STEP: [f32; 2] = [0.33, 0.67];
    let mut beads: Vec<Shape> = Vec::new();
    for step in points.windows(2) {
        for share in SHARES_OF_A_STEP {
            let centre = step[0].towards(step[1], share);
            beads.push(Shape::disc(centre, frame.side * RADIUS, colour));
        }
    }
    for end in [points[0], points[points.len() - 1]] {
        beads.push(Shape::disc(end, frame.side * END_RADIUS, colour));
    }
    beads
}

/// Shortens a line at both ends, so that its round caps just touch the rings.
fn between_rings(frame: &Frame, mut points: Vec<Point>, texture: Texture) -> Vec<Point> {
    let cut = frame.side * (RING_RADIUS + width_of(texture) / 4.0);
    let last = points.len() - 1;
    let start = points[0] + points[0].direction_to(points[1]) * cut;
    let end = points[last] + points[last].direction_to(points[last - 1]) * cut;
    points[0] = start;
    points[last] = end;
    points
}

fn ring(frame: &Frame, centre: Point, colour: Colour) -> Shape {
    const WIDTH: f32 = 0.055;
    let circle = Path::circle(centre, frame.side * RING_RADIUS);
    frame.pen(WIDTH, colour).stroke(circle)
}

/// A hollow bulb, which opens into its line.
fn bulb(frame: &Frame, points: &[Point], colour: Colour) -> [Shape; 3] {
    const RADIUS: f32 = 0.39;
    let inside = frame.inks.cell.mixed(colour, HOLLOW_PERCENT);
    let centre = points[0];
    let on_wall = centre + centre.direction_to(points[1]) * (frame.side * RADIUS);
    let bore = width_of(Texture::Hollow) - 2.0 * HOLLOW_WALL;
    let opening = Path::through([centre, on_wall]);
    [
        Shape::disc(centre, frame.side * RADIUS, colour),
        Shape::disc(centre, frame.side * (RADIUS - HOLLOW_WALL), inside),
        frame.pen(bore, inside).stroke(opening),
    ]
}

fn spot(frame: &Frame, line: &Feature, colour: Colour) -> Shape {
    const RADIUS_IN_CELL: f32 = 0.26;
    const RADIUS_BETWEEN_CELLS: f32 = 0.18;
    let radius = if line.cells.len().is_multiple_of(2) {
        RADIUS_BETWEEN_CELLS
    } else {
        RADIUS_IN_CELL
    };
    Shape::disc(middle_of(frame, line), frame.side * radius, colour)
}

/// The centre of a line's middle cell, or the point between its two middle cells.
pub(super) fn middle_of(frame: &Frame, line: &Feature) -> Point {
    let count = line.cells.len();
    let before = frame.centre(line.cells[(count - 1) / 2]);
    before.towards(frame.centre(line.cells[count / 2]), 0.5)
}
