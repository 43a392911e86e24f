//! The lines between cells, and round boxes and regions.

use super::{Area, Frame, Pen, Point, Shape};
use crate::puzzle::rule::Form;

const THIN_WIDTH: f32 = 0.012;
const THICK_WIDTH: f32 = 0.05;
/// Regions have no pattern to help the eye, so their outlines are heavier than those of boxes.
const REGION_WIDTH: f32 = 0.07;

/// How many cells lie between two lines.
#[derive(Clone, Copy)]
struct Spacing {
    rows: usize,
    columns: usize,
}

pub(super) fn draw_thin(frame: &Frame) -> Vec<Shape> {
    let pen = frame.sharp_pen(THIN_WIDTH, frame.inks.thin_line);
    let every_cell = Spacing {
        rows: 1,
        columns: 1,
    };
    draw_lines(frame, every_cell, pen)
}

pub(super) fn draw_thick(frame: &Frame) -> Vec<Shape> {
    let rules = frame.rules;
    if rules.has_boxes() {
        let every_box = Spacing {
            rows: rules.box_height(),
            columns: rules.box_width(),
        };
        let mut pen = frame.sharp_pen(THICK_WIDTH, frame.inks.thick_line);
        // Even among small cells, the line has to stand out from the thin ones.
        pen.width = pen
            .width
            .max(2.0 * frame.sharp_pen(THIN_WIDTH, pen.colour).width);
        return draw_lines(frame, every_box, pen);
    }

    let pen = frame.sharp_pen(REGION_WIDTH, frame.inks.thick_line);
    let border_only = Spacing {
        rows: rules.size(),
        columns: rules.size(),
    };
    let mut shapes = draw_lines(frame, border_only, pen);
    for region in rules.features() {
        if region.rule.form == Form::Region && !region.cells.is_empty() {
            shapes.push(pen.stroke(frame.outline(&region.cells, 0.0, 0.0)));
        }
    }
    shapes
}

/// The level and upright lines of every grid, its border among them.
fn draw_lines(frame: &Frame, spacing: Spacing, pen: Pen) -> Vec<Shape> {
    let size = frame.rules.size();
    let length = frame.side * size as f32;
    let line = |start: Point, step: Point| {
        let area = Area::between(start, start + step).grown(pen.width / 2.0);
        Shape::rectangle(area, pen.colour)
    };

    let mut shapes: Vec<Shape> = Vec::new();
    for &origin in frame.rules.origins() {
        let corner = frame.corner_at(origin);
        for row in (0..=size).step_by(spacing.rows) {
            let start = corner + Point::new(0.0, frame.side * row as f32);
            shapes.push(line(start, Point::new(length, 0.0)));
        }
        for column in (0..=size).step_by(spacing.columns) {
            let start = corner + Point::new(frame.side * column as f32, 0.0);
            shapes.push(line(start, Point::new(0.0, length)));
        }
    }
    shapes
}
