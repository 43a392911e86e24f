//! Thermometers, arrows and other lines through cells.
//!
//! Each kind has a width and a texture of its own, so that none is told by its colour alone. The
//! widest are drawn first, and each line has a rim in the colour of the cells. So where lines cross
//! or run together, one is seen to pass over the other.

use super::{Colour, Frame, Path, Point, Shape, Text};
use crate::puzzle::rule::{LineStyle, Ornament, Stroke, Texture};
use crate::puzzle::{Cell, Feature};

/// The width of a rim, on each side of its line.
const RIM: f32 = 0.03;
/// A line takes its bends with this radius, so that two that bend in one cell do not meet there.
const BEND_RADIUS: f32 = 0.3;

/// The features that are lines, each with its stroke, in the order of drawing.
fn lines<'a>(frame: &Frame<'a>) -> Vec<(&'a Feature, Stroke)> {
    let mut lines: Vec<(&Feature, Stroke)> = Vec::new();
    for feature in frame.rules.features() {
        if let Ornament::Path(stroke) = feature.rule.ornament {
            lines.push((feature, stroke));
        }
    }
    lines.sort_by_key(|&(_, stroke)| layer(stroke));
    lines
}

fn layer(stroke: Stroke) -> u8 {
    match stroke {
        Stroke::Bulb => 0,
        Stroke::Plain(style) => match style.texture {
            Texture::Hollow => 1,
            Texture::Solid => 2,
            Texture::Beaded => 3,
        },
        Stroke::Arrow => 4,
    }
}

pub(super) fn draw(frame: &Frame) -> Vec<Shape> {
    let lines = lines(frame);
    let mut shapes: Vec<Shape> = Vec::new();
    for (index, &(line, stroke)) in lines.iter().enumerate() {
        let earlier = &lines[..index];
        // Thermometers from one bulb are branches, which a rim would cut apart.
        let is_branch = earlier
            .iter()
            .any(|(other, _)| other.rule == line.rule && other.cells[0] == line.cells[0]);
        match stroke {
            Stroke::Bulb if is_branch => {
                shapes.push(tube(frame, line, 0.0, frame.inks.thermometer))
            }
            Stroke::Bulb => shapes.extend(thermometer(frame, line)),
            Stroke::Arrow => shapes.extend(arrow(frame, line)),
            Stroke::Plain(style) => shapes.extend(plain_line(frame, line, style)),
        }
    }
    shapes
}

fn centres(frame: &Frame, cells: &[Cell]) -> Vec<Point> {
    cells.iter().map(|&cell| frame.centre(cell)).collect()
}

fn tube(frame: &Frame, thermometer: &Feature, rim: f32, colour: Colour) -> Shape {
    const WIDTH: f32 = 0.3;
    let path = Path::through(centres(frame, &thermometer.cells));
    frame.pen(WIDTH + 2.0 * rim, colour).stroke(path)
}

fn thermometer(frame: &Frame, thermometer: &Feature) -> [Shape; 3] {
    const BULB_RADIUS: f32 = 0.39;
    let colour = frame.inks.thermometer;
    let bulb = frame.centre(thermometer.cells[0]);
    [
        tube(frame, thermometer, RIM, frame.inks.cell),
        tube(frame, thermometer, 0.0, colour),
        Shape::disc(bulb, frame.side * BULB_RADIUS, colour),
    ]
}

fn arrow(frame: &Frame, arrow: &Feature) -> Vec<Shape> {
    const WIDTH: f32 = 0.045;
    const BULB_RADIUS: f32 = 0.4;
    const HEAD_LENGTH: f32 = 0.15;
    /// The head stops this far before the middle of its cell, where a value would hide it.
    const SHORT_OF_CENTRE: f32 = 0.2;

    let (bulb, line) = arrow.cells.split_at(arrow.number_or_default());
    let mut points = centres(frame, line);
    let first = points[0];
    let nearest_in_bulb = centres(frame, bulb)
        .into_iter()
        .min_by(|a, b| a.distance_to(first).total_cmp(&b.distance_to(first)))
        .unwrap_or(first);
    let on_ring =
        nearest_in_bulb + nearest_in_bulb.direction_to(first) * (frame.side * BULB_RADIUS);
    points.insert(0, on_ring);

    let last = points.len() - 1;
    let direction = points[last - 1].direction_to(points[last]);
    points[last] = points[last] - direction * (frame.side * SHORT_OF_CENTRE);

    let shaft = Path::rounded_line(&points, frame.side * BEND_RADIUS);
    let pen = frame.pen(WIDTH, frame.inks.arrow);
    vec![
        frame
            .pen(WIDTH + 2.0 * RIM, frame.inks.cell)
            .stroke(shaft.clone()),
        pen.stroke(shaft),
        pen.stroke(Path::chevron(
            points[last],
            direction,
            frame.side * HEAD_LENGTH,
        )),
        pen.stroke(frame.outline(bulb, 0.5 - BULB_RADIUS, BULB_RADIUS)),
    ]
}

fn plain_line(frame: &Frame, line: &Feature, style: LineStyle) -> Vec<Shape> {
    const SOLID_WIDTH: f32 = 0.14;
    const HOLLOW_WIDTH: f32 = 0.28;
    const HOLLOW_WALL: f32 = 0.04;
    const HOLLOW_TINT: u16 = 25;
    const THREAD_WIDTH: f32 = 0.04;

    let colour = frame.inks.of_line(style.hue);
    let points = centres(frame, &line.cells);
    let path = Path::rounded_line(&points, frame.side * BEND_RADIUS);
    let band = |width: f32, colour: Colour| frame.pen(width, colour).stroke(path.clone());
    let rim = |width: f32| band(width + 2.0 * RIM, frame.inks.cell);
    match style.texture {
        Texture::Solid => vec![rim(SOLID_WIDTH), band(SOLID_WIDTH, colour)],
        Texture::Hollow => {
            let inside = frame.inks.cell.mixed(colour, HOLLOW_TINT);
            vec![
                rim(HOLLOW_WIDTH),
                band(HOLLOW_WIDTH, colour),
                band(HOLLOW_WIDTH - 2.0 * HOLLOW_WALL, inside),
            ]
        }
        Texture::Beaded => {
            let mut shapes = vec![rim(THREAD_WIDTH), band(THREAD_WIDTH, colour)];
            shapes.extend(beads(frame, &points, colour));
            shapes
        }
    }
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

/// The sign that the legend gives each plain line, with the line's number if that is unusual.
pub(super) fn draw_signs(frame: &Frame) -> Vec<Shape> {
    const RADIUS: f32 = 0.13;
    const SIZE: f32 = 0.28;
    const SIZE_WITH_NUMBER: f32 = 0.2;
    let mut shapes: Vec<Shape> = Vec::new();
    for (line, stroke) in lines(frame) {
        let Stroke::Plain(style) = stroke else {
            continue;
        };
        let (text, size) = match line.number() {
            Some(number) if !line.rule.is_default(number, frame.rules.size()) => {
                (format!("{}{number}", style.sign), SIZE_WITH_NUMBER)
            }
            _ => (style.sign.to_string(), SIZE),
        };
        let centre = place_for_sign(frame, line);
        let colour = frame.inks.of_line(style.hue);
        let disc = Path::circle(centre, frame.side * RADIUS);
        shapes.push(Shape::fill(disc.clone(), frame.inks.cell));
        shapes.push(frame.pen(RIM, colour).stroke(disc));
        shapes.push(Text::centred(centre, text, frame.side * size, frame.inks.badge).into());
    }
    shapes
}

/// The middle of the first step that no other line or badge takes, or else of the first step.
fn place_for_sign(frame: &Frame, line: &Feature) -> Point {
    let middle_of = |[from, to]: [Cell; 2]| frame.centre(from).towards(frame.centre(to), 0.5);
    let mut taken: Vec<Point> = Vec::new();
    for other in frame.rules.features() {
        let has_steps = matches!(other.rule.ornament, Ornament::Path(_) | Ornament::Edge(_));
        if has_steps && other != line {
            taken.extend(other.steps().map(middle_of));
        }
    }
    let mut middles = line.steps().map(middle_of);
    let first = middle_of([line.cells[0], line.cells[1]]);
    middles
        .find(|middle| !taken.contains(middle))
        .unwrap_or(first)
}
