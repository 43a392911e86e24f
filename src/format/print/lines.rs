//! Thermometers, arrows and other lines through cells, as shapes. Widths and diameters are in
//! cells.

use super::frame::{Frame, THIN_LINE};
use super::page::{Grey, Point, Shape, WHITE};
use crate::puzzle::rule::{Stroke, Texture};
use crate::puzzle::{Cell, Feature};

pub(super) fn draw(frame: &Frame, line: &Feature, stroke: Stroke) -> Vec<Shape> {
    match stroke {
        Stroke::Bulb => thermometer(frame, &line.cells),
        Stroke::Arrow => arrow(frame, line),
        Stroke::Plain(band) => match band.texture {
            Texture::Solid => solid_band(frame, &line.cells),
            Texture::Hollow => hollow_band(frame, &line.cells),
            Texture::Beaded => beaded_band(frame, &line.cells),
        },
    }
}

fn thermometer(frame: &Frame, cells: &[Cell]) -> Vec<Shape> {
    const GREY: Grey = 0.78;
    const TUBE_WIDTH: f32 = 0.34;
    const BULB_DIAMETER: f32 = 0.74;
    vec![
        frame.path_through(cells, TUBE_WIDTH, GREY),
        frame.disc(frame.centre(cells[0]), BULB_DIAMETER, GREY),
    ]
}

fn arrow(frame: &Frame, arrow: &Feature) -> Vec<Shape> {
    const GREY: Grey = 0.5;
    const HEAD_LENGTH: f32 = 0.18;
    const BULB_DIAMETER: f32 = 0.82;
    const BULB_INNER_DIAMETER: f32 = 0.74;
    let cells = &arrow.cells;
    let bulb = &cells[..arrow.number_or_default()];
    // The shaft starts in the last cell of the bulb, whose white inside then covers that part.
    let shaft = &cells[bulb.len() - 1..];
    let tip = cells[cells.len() - 1];
    let direction = frame.direction(cells[cells.len() - 2], tip);
    vec![
        frame.path_through(shaft, THIN_LINE, GREY),
        frame.chevron(frame.centre(tip), direction, HEAD_LENGTH, GREY),
        frame.path_through(bulb, BULB_DIAMETER, GREY),
        frame.path_through(bulb, BULB_INNER_DIAMETER, WHITE),
    ]
}

/// A white rim sets the band off from whatever it touches or crosses.
fn solid_band(frame: &Frame, cells: &[Cell]) -> Vec<Shape> {
    const GREY: Grey = 0.62;
    const WIDTH: f32 = 0.13;
    const WIDTH_WITH_RIM: f32 = 0.18;
    vec![
        frame.path_through(cells, WIDTH_WITH_RIM, WHITE),
        frame.path_through(cells, WIDTH, GREY),
    ]
}

fn hollow_band(frame: &Frame, cells: &[Cell]) -> Vec<Shape> {
    const GREY: Grey = 0.4;
    const WIDTH: f32 = 0.26;
    const INNER_WIDTH: f32 = 0.21;
    vec![
        frame.path_through(cells, WIDTH, GREY),
        frame.path_through(cells, INNER_WIDTH, WHITE),
    ]
}

fn beaded_band(frame: &Frame, cells: &[Cell]) -> Vec<Shape> {
    const GREY: Grey = 0.55;
    const BEAD_DIAMETER: f32 = 0.12;
    const BEADS_PER_STEP: u8 = 5;
    let mut beads: Vec<Shape> = Vec::new();
    for step in cells.windows(2) {
        let from = frame.centre(step[0]);
        let to = frame.centre(step[1]);
        for bead in 0..=BEADS_PER_STEP {
            let share = f32::from(bead) / f32::from(BEADS_PER_STEP);
            beads.push(frame.disc(from.towards(to, share), BEAD_DIAMETER, GREY));
        }
    }
    beads
}

/// The symbol that says which rule a band stands for, with the band's number if that is unusual.
pub(super) fn draw_symbol(frame: &Frame, band: &Feature, symbol: char) -> Vec<Shape> {
    // This far along the first step, the symbol is clear of the cell's value and of its edge.
    const SHARE_OF_FIRST_STEP: f32 = 0.35;
    const FONT_SIZE: f32 = 0.36;
    const BACKGROUND_HEIGHT: f32 = 0.3;
    // These are shares of the font size.
    const HALF_CHARACTER_WIDTH: f32 = 0.29;
    const BASELINE_BELOW_CENTRE: f32 = 0.28;

    let text = match band.number() {
        Some(number) if !band.rule.is_default(number, frame.rules.size()) => {
            format!("{symbol}{number}")
        }
        _ => symbol.to_string(),
    };
    let first = frame.centre(band.cells[0]);
    let second = frame.centre(band.cells[1]);
    let Point { x, y } = first.towards(second, SHARE_OF_FIRST_STEP);
    let font_size = frame.side * FONT_SIZE;
    let half_character = font_size * HALF_CHARACTER_WIDTH;
    let half_text = half_character * text.len() as f32;
    // The background is a thick line from the middle of the first character to the middle of the
    // last.
    let half_background = half_text - half_character;
    let background_ends = vec![
        Point::new(x - half_background, y),
        Point::new(x + half_background, y),
    ];
    vec![
        frame.path(background_ends, BACKGROUND_HEIGHT, WHITE),
        Shape::Text {
            start: Point::new(x - half_text, y + font_size * BASELINE_BELOW_CENTRE),
            font_size,
            text,
        },
    ]
}
