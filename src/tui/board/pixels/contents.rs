//! What stands in the cells: values and pencil marks.

use super::Stage;
use super::colours::ink_on;
use super::signs::paint_sign;
use crate::puzzle::Candidate;
use crate::scene::{Colour, Path, Point, Shape, Text, Weight};
use crate::tui::board::state::{CellState, MarkState, ShownCell, mark_state};
use crate::tui::theme::Role;

pub(super) fn draw(stage: &Stage) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    let is_too_common = is_highlighted_mark_too_common(stage);
    for shown in stage.cells {
        if let Some(digit) = shown.typed {
            let colour = stage.colours.of(Role::Accent);
            shapes.push(
                stage
                    .frame
                    .large_text(shown.cell, format!("{digit}_"), colour)
                    .into(),
            );
        } else if let Some(value) = shown.value {
            shapes.push(draw_value(stage, shown, shown.cell.with(value)));
        } else if stage.has_room_for_marks {
            for value in shown.marks.iter() {
                let mark = shown.cell.with(value);
                let state = match mark_state(stage.picture, mark) {
                    MarkState::SameValue if is_too_common => MarkState::Plain,
                    state => state,
                };
                shapes.extend(draw_mark(stage, shown, mark, state));
            }
        } else if !shown.marks.is_empty() {
            shapes.extend(abbreviate_marks(stage, shown));
        }
    }
    shapes
}

/// Whether the value under the cursor is a mark in over a third of the cells. To light all those
/// would tell the player little, and would send nearly the whole board at each step of the cursor.
fn is_highlighted_mark_too_common(stage: &Stage) -> bool {
    let picture = stage.picture;
    let (Some(value), None) = (picture.highlighted_value(), picture.focused_value) else {
        return false;
    };
    let marked = stage
        .cells
        .iter()
        .filter(|shown| shown.marks.contains(value));
    3 * marked.count() > stage.cells.len()
}

fn draw_value(stage: &Stage, shown: &ShownCell, filled: Candidate) -> Shape {
    if shown.is_given {
        return stage.frame.value(filled, Weight::Bold).into();
    }
    let mut text = stage.frame.value(filled, Weight::Regular);
    if shown.state == CellState::Fault {
        text.colour = stage.colours.of(Role::Bad);
    } else if stage.picture.is_solved {
        text.colour = stage.colours.of(Role::Good);
    }
    text.into()
}

/// The radius of the disc or the ring around a mark that stands out.
pub(super) fn radius_of_mark(stage: &Stage, mark: Candidate) -> f32 {
    let area = stage.marks.area_of(mark);
    (area.width.max(area.height) * 0.52).min(stage.frame.side * 0.17)
}

/// A candidate that is true is on a disc, and one that is false is in a ring. One that a hint
/// removes is also struck through.
fn draw_mark(stage: &Stage, shown: &ShownCell, mark: Candidate, state: MarkState) -> Vec<Shape> {
    let colours = stage.colours;
    let centre = stage.marks.centre(mark);
    let radius = radius_of_mark(stage, mark);
    let digit = |colour: Colour| stage.marks.mark(mark, colour);
    let on = |path: Path, fill: Colour| -> Vec<Shape> {
        vec![Shape::fill(path, fill), digit(ink_on(fill)).bold().into()]
    };
    let circle = || Path::circle(centre, radius);
    let in_ring = |colour: Colour| -> Vec<Shape> {
        vec![
            Shape::fill(circle(), colours.inks.cell),
            stage.frame.pen(0.024, colour).stroke(circle()),
            digit(colour).bold().into(),
        ]
    };

    match state {
        MarkState::Eliminated => {
            let mut shapes = in_ring(colours.of(Role::Bad));
            shapes[0] = Shape::fill(circle(), colours.cell_tinted(Role::Bad, 22));
            shapes.push(strike(stage, centre, radius * 1.35, colours.of(Role::Bad)));
            shapes
        }
        MarkState::Placed => on(circle(), colours.of(Role::Cursor)),
        MarkState::On | MarkState::Evidence => on(circle(), colours.of(Role::Good)),
        MarkState::Off => in_ring(colours.of(Role::Accent)),
        MarkState::Impossible => vec![
            digit(colours.of(Role::Faint)).into(),
            strike(stage, centre, radius, colours.of(Role::Bad)),
        ],
        MarkState::Painted(paint) => on(paint_sign(paint, centre, radius), colours.of_paint(paint)),
        MarkState::SameValue => vec![digit(colours.of(Role::Accent)).bold().into()],
        MarkState::Plain if shown.has_given_candidates => {
            vec![digit(colours.inks.given).bold().into()]
        }
        MarkState::Plain => vec![digit(colours.of(Role::Mark)).into()],
    }
}

/// A slash through `centre`.
fn strike(stage: &Stage, centre: Point, reach: f32, colour: Colour) -> Shape {
    let half = Point::new(0.8, -0.6) * reach;
    let path = Path::through([centre - half, centre + half]);
    stage.frame.pen(0.024, colour).stroke(path)
}

/// In a small cell, a few marks are written in a row, and more are dots in their places.
fn abbreviate_marks(stage: &Stage, shown: &ShownCell) -> Vec<Shape> {
    const ROOM_FOR_A_ROW: f32 = 0.86;
    let frame = stage.frame;
    let colour = stage.colours.of(Role::Mark);
    let values: Vec<String> = shown.marks.iter().map(|value| value.to_string()).collect();
    let separator = if frame.rules.size() > 9 { " " } else { "" };
    let centre = frame.centre(shown.cell);
    let row = Text::centred(
        centre,
        values.join(separator),
        stage.least_font_size * 1.1,
        colour,
    );
    if row.width_as_digits() <= frame.side * ROOM_FOR_A_ROW {
        return vec![row.into()];
    }

    let mut dots: Vec<Shape> = Vec::new();
    for value in shown.marks.iter() {
        let place = stage.marks.area_of(shown.cell.with(value));
        dots.push(Shape::rectangle(place.grown(-place.width * 0.3), colour));
    }
    dots
}
