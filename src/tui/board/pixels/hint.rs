//! The houses, cages, lines and clues that a hint argues from.

use super::Stage;
use crate::puzzle::{Cell, Feature};
use crate::scene::Shape;

const HOUSE_WIDTH: f32 = 0.05;
const HOUSE_RADIUS: f32 = 0.12;
const FEATURE_WIDTH: f32 = 0.045;
const FEATURE_INSET: f32 = 0.09;

pub(super) fn draw_houses_and_features(stage: &Stage) -> Vec<Shape> {
    let picture = stage.picture;
    let Some(lesson) = picture.lesson else {
        if picture.hint_area.is_empty() {
            return Vec::new();
        }
        return vec![house(stage, &picture.hint_area)];
    };

    let rules = lesson.rulebook();
    let mut shapes: Vec<Shape> = Vec::new();
    for id in lesson.houses() {
        shapes.push(house(stage, &rules.houses()[id].cells));
    }
    for &id in lesson.step.features() {
        shapes.extend(feature(stage, &rules.features()[id]));
    }
    shapes
}

/// A line round each clue of the step that stands on a corner or outside the grid.
pub(super) fn draw_clues(stage: &Stage) -> Vec<Shape> {
    let Some(lesson) = stage.picture.lesson else {
        return Vec::new();
    };
    let pen = stage
        .frame
        .sharp_pen(FEATURE_WIDTH, stage.colours.cursor_line());
    let mut shapes: Vec<Shape> = Vec::new();
    for &id in lesson.step.features() {
        let feature = &lesson.rulebook().features()[id];
        if let Some(path) = stage.frame.path_round_clue(feature) {
            shapes.push(pen.stroke(path));
        }
    }
    shapes
}

fn house(stage: &Stage, cells: &[Cell]) -> Shape {
    let pen = stage
        .frame
        .sharp_pen(HOUSE_WIDTH, stage.colours.hint_line());
    pen.stroke(stage.frame.outline(cells, 0.0, HOUSE_RADIUS))
}

/// A cage's own line is drawn solid. Any other feature gets a line round its cells.
fn feature(stage: &Stage, feature: &Feature) -> Option<Shape> {
    if feature.cells.is_empty() {
        return None;
    }
    let frame = stage.frame;
    let path = match frame.cage_path(feature) {
        Some(path) => path,
        None => frame.outline(&feature.cells, FEATURE_INSET / 2.0, HOUSE_RADIUS),
    };
    Some(
        frame
            .sharp_pen(FEATURE_WIDTH, stage.colours.cursor_line())
            .stroke(path),
    )
}
