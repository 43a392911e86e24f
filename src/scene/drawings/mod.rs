//! What a setter has drawn besides the rules: colours, lines, cages, shapes and text.

mod inks;
mod lettering;

use self::inks::{Purpose, ink};
use self::lettering::{Label, Lettering, rough_size_in_ems};
use super::{Area, Frame, Path, Point, Shape};
use crate::puzzle::{Drawing, DrawingKind, Place, Rulebook};

const OUTLINE_WIDTH: f32 = 0.022;
/// The font size in a shape that is one cell high and wide.
const SIZE_IN_SHAPE: f32 = 0.7;

/// Where a drawing lies among the rest of the board.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layer {
    /// Whatever covers whole cells lies under the grid's lines and the cursor.
    Ground,
    /// Lines and large shapes lie under the rules' own, and so hide none of them.
    Structure,
    /// Small shapes and text lie on top, as dots do.
    Badges,
}

fn layer_of(drawing: &Drawing) -> Layer {
    const LARGEST_BADGE: f64 = 0.55;
    let shorter_side = drawing.width.min(drawing.height);
    match drawing.kind {
        DrawingKind::Shade => Layer::Ground,
        DrawingKind::Line | DrawingKind::Cage => Layer::Structure,
        DrawingKind::Text => Layer::Badges,
        DrawingKind::Rectangle | DrawingKind::Circle => {
            if shorter_side >= 1.0 {
                Layer::Ground
            } else if shorter_side > LARGEST_BADGE && drawing.places.len() == 1 {
                Layer::Structure
            } else {
                Layer::Badges
            }
        }
    }
}

pub(super) fn draw(frame: &Frame, layer: Layer) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    for drawing in &frame.rules.about().drawings {
        if layer_of(drawing) != layer {
            continue;
        }
        shapes.extend(match drawing.kind {
            DrawingKind::Shade => draw_shade(frame, drawing),
            DrawingKind::Line => draw_line(frame, drawing),
            DrawingKind::Cage => draw_cage(frame, drawing),
            DrawingKind::Rectangle | DrawingKind::Circle => draw_figure(frame, drawing),
            DrawingKind::Text => draw_text(frame, drawing, drawing.height as f32),
        });
    }
    shapes
}

/// Roughly what each drawing covers, in cells from the grid's top left corner.
pub(super) fn areas(rules: &Rulebook) -> Vec<Area> {
    const WIDEST_MARGIN: f32 = 2.0;
    let most = Area::square(Point::default(), rules.size() as f32).grown(WIDEST_MARGIN);
    let drawings = rules.about().drawings.iter();
    drawings
        .map(|drawing| area_of(drawing).within(most))
        .collect()
}

fn area_of(drawing: &Drawing) -> Area {
    let centres = Area::around(drawing.places.iter().map(|&place| in_cells(place)));
    let size = match drawing.kind {
        DrawingKind::Cage => return Area::default(),
        DrawingKind::Shade => return centres.grown(0.5),
        DrawingKind::Line => return centres.grown(drawing.width as f32 / 2.0),
        DrawingKind::Text => rough_size_in_ems(&drawing.text) * drawing.height as f32,
        DrawingKind::Rectangle | DrawingKind::Circle => {
            Point::new(drawing.width as f32, drawing.height as f32)
        }
    };
    Area::around(corners_of(middle_in_cells(drawing), size, drawing.angle))
}

/// The corners of a rectangle that is turned about its middle.
fn corners_of(middle: Point, size: Point, degrees: f64) -> [Point; 4] {
    let level = Area::between(size * -0.5, size * 0.5);
    level
        .corners()
        .map(|corner| middle + turned(corner, degrees as f32))
}

/// The middle of a place, in cells from the grid's top left corner.
fn in_cells(place: Place) -> Point {
    Point::new(place.column as f32 - 0.5, place.row as f32 - 0.5)
}

fn middle_in_cells(drawing: &Drawing) -> Point {
    let mut sum = Point::default();
    for &place in &drawing.places {
        sum = sum + in_cells(place);
    }
    sum * (1.0 / drawing.places.len() as f32)
}

fn centre_of(frame: &Frame, place: Place) -> Point {
    frame.top_left + in_cells(place) * frame.side
}

fn middle_of(frame: &Frame, drawing: &Drawing) -> Point {
    frame.top_left + middle_in_cells(drawing) * frame.side
}

/// Whether the drawing lies where a value will stand, and is broad enough to make it hard to read.
fn is_behind_a_value(frame: &Frame, drawing: &Drawing) -> bool {
    const NARROW: f64 = 0.08;
    const WIDER_THAN_AN_EDGE: f64 = 0.8;
    if drawing.kind == DrawingKind::Line {
        return drawing.width > NARROW;
    }
    let is_in_a_cell = matches!(drawing.places[..], [only] if only.cell(**frame.rules).is_some());
    is_in_a_cell || drawing.width.min(drawing.height) > WIDER_THAN_AN_EDGE
}

fn draw_shade(frame: &Frame, shade: &Drawing) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    if let Some(fill) = shade.fill {
        let colour = ink(frame, fill, Purpose::Backdrop);
        for &place in &shade.places {
            let area = Area::square(centre_of(frame, place), 0.0).grown(frame.side / 2.0);
            shapes.push(Shape::rectangle(area, colour));
        }
    }
    shapes
}

fn draw_line(frame: &Frame, line: &Drawing) -> Vec<Shape> {
    let Some(stroke) = line.stroke else {
        return Vec::new();
    };
    let purpose = if is_behind_a_value(frame, line) {
        Purpose::Backdrop
    } else {
        Purpose::Mark
    };
    let pen = frame.pen(line.width as f32, ink(frame, stroke, purpose));
    if let [only] = line.places[..] {
        let centre = centre_of(frame, only);
        return vec![Shape::disc(centre, pen.width / 2.0, pen.colour)];
    }
    let points = line.places.iter().map(|&place| centre_of(frame, place));
    vec![pen.stroke(Path::through(points))]
}

fn draw_cage(frame: &Frame, cage: &Drawing) -> Vec<Shape> {
    const INSET: f32 = 0.09;
    const CORNER_RADIUS: f32 = 0.05;
    const DASH: f32 = 0.085;
    const GAP: f32 = 0.065;
    const LABEL_SIZE: f32 = 0.25;
    const LABEL_ACROSS: f32 = 0.07;
    const LABEL_DOWN: f32 = 0.16;

    let cells = cage.cells(**frame.rules);
    let mut shapes: Vec<Shape> = Vec::new();
    if let Some(stroke) = cage.stroke {
        let pen = frame
            .sharp_pen(OUTLINE_WIDTH, ink(frame, stroke, Purpose::Mark))
            .dashed(frame.length(DASH), frame.length(GAP));
        shapes.push(pen.stroke(frame.outline(&cells, INSET, CORNER_RADIUS)));
    }
    if let Some(colour) = cage.text_colour
        && let Some(&first) = cells.iter().min()
    {
        let lettering = Lettering::new(frame.side * LABEL_SIZE);
        let start = frame.point_in(first, LABEL_ACROSS, LABEL_DOWN);
        let label = Label {
            text: &cage.text,
            centre: start + Point::new(lettering.width_of(&cage.text) / 2.0, 0.0),
            degrees: 0.0,
            colour: ink(frame, colour, Purpose::Writing),
        };
        shapes.extend(lettering.draw(&label, frame.inks));
    }
    shapes
}

/// A rectangle or a circle. A circle whose sides differ has straight sides between round ends.
fn draw_figure(frame: &Frame, figure: &Drawing) -> Vec<Shape> {
    let size = Point::new(figure.width as f32, figure.height as f32) * frame.side;
    let radius = match figure.kind {
        DrawingKind::Circle => size.x.min(size.y) / 2.0,
        _ => 0.0,
    };
    let corners = corners_of(middle_of(frame, figure), size, figure.angle);
    let path = Path::rounded_polygon(&corners, radius);

    let mut shapes: Vec<Shape> = Vec::new();
    if let Some(fill) = figure.fill {
        let purpose = if is_behind_a_value(frame, figure) {
            Purpose::Backdrop
        } else {
            Purpose::Mark
        };
        shapes.push(Shape::fill(path.clone(), ink(frame, fill, purpose)));
    }
    if let Some(stroke) = figure.stroke {
        let colour = ink(frame, stroke, Purpose::Mark);
        shapes.push(frame.pen(OUTLINE_WIDTH, colour).stroke(path));
    }
    let shorter_side = figure.width.min(figure.height).min(1.0) as f32;
    shapes.extend(draw_text(frame, figure, shorter_side * SIZE_IN_SHAPE));
    shapes
}

/// `size` is the font size in cells.
fn draw_text(frame: &Frame, drawing: &Drawing, size: f32) -> Vec<Shape> {
    let Some(colour) = drawing.text_colour else {
        return Vec::new();
    };
    let label = Label {
        text: &drawing.text,
        centre: middle_of(frame, drawing),
        degrees: drawing.angle as f32,
        colour: ink(frame, colour, Purpose::Writing),
    };
    Lettering::new(frame.side * size).draw(&label, frame.inks)
}

/// A step after a clockwise turn.
fn turned(step: Point, degrees: f32) -> Point {
    let (sine, cosine) = degrees.to_radians().sin_cos();
    step * cosine + step.turned_right() * sine
}

#[cfg(test)]
mod tests {
    use serde_json::{Value as Json, json};

    use super::*;
    use crate::puzzle::Grid;
    use crate::scene::{Inks, Medium};

    /// What the drawings of an empty 4×4 cover, with cells of 100 points.
    fn bounds_of(key: &str, item: Json) -> Area {
        let board = json!({ "size": 4, "grid": vec![vec![json!({}); 4]; 4], key: [item] });
        let puzzle: Grid = board.to_string().parse().unwrap();
        let frame = Frame {
            rules: puzzle.rulebook(),
            inks: &Inks::PRINT,
            medium: Medium::Paper,
            top_left: Point::default(),
            side: 100.0,
        };
        let shapes = draw(&frame, Layer::Badges);
        Area::around(shapes.iter().flat_map(|shape| shape.bounds().corners()))
    }

    #[test]
    fn a_shape_lies_between_its_cells_at_its_angle() {
        let bar = json!({ "cells": ["R1C1", "R1C2"], "width": 0.8, "height": 0.2, "angle": 90 });
        let bounds = bounds_of("rectangle", bar);
        assert!(bounds.contains(Point::new(100.0, 12.0)), "{bounds:?}");
        assert!(bounds.width < 30.0 && bounds.height < 90.0, "{bounds:?}");
    }

    #[test]
    fn a_text_is_turned_and_may_stand_outside_the_grid() {
        let text = json!({ "cells": ["R2C0"], "value": "upright", "angle": 270 });
        let bounds = bounds_of("text", text);
        assert!(bounds.contains(Point::new(-50.0, 150.0)), "{bounds:?}");
        assert!(bounds.height > 2.0 * bounds.width, "{bounds:?}");
    }
}
