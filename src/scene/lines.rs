//! Thermometers, arrows and other lines through cells.
//!
//! Each kind has a width and a texture of its own, so that none is told by its colour alone. The
//! widest are drawn first, and each line has a rim in the colour of the cells. So where lines cross
//! or run together, one is seen to pass over the other.

use super::{Colour, Frame, Path, Point, Shape, Text, plain_lines};
use crate::puzzle::rule::{Ends, LineStyle, Ornament, Stroke, Texture};
use crate::puzzle::{Cell, Feature};

/// The width of a rim, on each side of its line.
pub(super) const RIM: f32 = 0.03;
/// A line takes its bends with this radius, so that two that bend in one cell do not meet there.
pub(super) const BEND_RADIUS: f32 = 0.3;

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
            Texture::Hollow | Texture::Broad | Texture::Stitched | Texture::Cored => 1,
            Texture::Solid | Texture::Dashed | Texture::Toothed => 2,
            Texture::Beaded | Texture::Thin | Texture::Double => 3,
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
            Stroke::Plain(style) => shapes.extend(plain_lines::draw(frame, line, style)),
        }
    }
    shapes
}

pub(super) fn centres(frame: &Frame, cells: &[Cell]) -> Vec<Point> {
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

/// The sign that the legend gives each plain line, with the line's number if that is unusual.
pub(super) fn draw_signs(frame: &Frame) -> Vec<Shape> {
    const RADIUS: f32 = 0.13;
    const SIZE: f32 = 0.28;
    const SMALL_SIZE: f32 = 0.22;
    const SIZE_WITH_NUMBER: f32 = 0.2;
    /// These would fill the whole disc at the usual size.
    const LARGE_CHARACTERS: &str = "@&$#";
    let mut shapes: Vec<Shape> = Vec::new();
    for (line, stroke) in lines(frame) {
        let Stroke::Plain(style) = stroke else {
            continue;
        };
        let (text, size) = match line.number() {
            Some(number) if !line.rule.is_default(number, frame.rules.size()) => {
                (format!("{}{number}", style.sign), SIZE_WITH_NUMBER)
            }
            _ if LARGE_CHARACTERS.contains(style.sign) => (style.sign.to_string(), SMALL_SIZE),
            _ => (style.sign.to_string(), SIZE),
        };
        let centre = place_for_sign(frame, line, style);
        let colour = frame.inks.of_line(style.hue);
        let disc = Path::circle(centre, frame.side * RADIUS);
        shapes.push(Shape::fill(disc.clone(), frame.inks.cell));
        shapes.push(frame.pen(RIM, colour).stroke(disc));
        let size = frame.side * size;
        let middle = centre + Point::new(0.0, size * drop_to_middle(style.sign));
        shapes.push(Text::centred(middle, text, size, frame.inks.badge).into());
    }
    shapes
}

/// How far a character has to move down, in ems, to have its middle where a digit has.
fn drop_to_middle(sign: char) -> f32 {
    match sign {
        '"' => 0.22,
        '^' => 0.12,
        'a'..='z' => -0.09,
        _ => 0.0,
    }
}

/// The middle of the first step that no other line or clue takes, or else of the first step. The
/// sign keeps away from its line's own ring, bulb or spot if it can.
fn place_for_sign(frame: &Frame, line: &Feature, style: LineStyle) -> Point {
    let middle_of = |[from, to]: [Cell; 2]| frame.centre(from).towards(frame.centre(to), 0.5);
    let mut taken: Vec<Point> = Vec::new();
    for other in frame.rules.features() {
        match other.rule.ornament {
            Ornament::Path(_) | Ornament::Edge(_) if other != line => {
                taken.extend(other.steps().map(middle_of));
            }
            Ornament::Corner => taken.push(middle_of([other.cells[0], other.cells[3]])),
            _ => {}
        }
    }
    let mut middles: Vec<Point> = line.steps().map(middle_of).collect();
    match style.ends {
        Ends::Plain => {}
        Ends::Rings | Ends::Bulb => middles.rotate_left(1),
        Ends::Middle => taken.push(plain_lines::middle_of(frame, line)),
    }
    let free = middles.iter().find(|middle| !taken.contains(middle));
    *free.unwrap_or(&middles[0])
}
