//! Cages, regions, lines and marks as shapes. Lengths are in cells unless their names say
//! otherwise.

use super::frame::Frame;
use super::lines;
use super::page::{Area, BLACK, Grey, Pen, Point, Shape, WHITE};
use crate::puzzle::rule::{Badge, Figure, Form, Ornament, Stroke, Texture};
use crate::puzzle::{Cell, Feature};

/// A step to a neighbouring cell, as rows down and columns across.
type Offset = (isize, isize);

/// Right, down, left and up.
const SIDES: [Offset; 4] = [(0, 1), (1, 0), (0, -1), (-1, 0)];

/// The lines and figures that the values are printed on top of.
pub(super) fn draw_under_values(frame: &Frame) -> Vec<Shape> {
    let mut features: Vec<&Feature> = frame.rules.features().iter().collect();
    features.sort_by_key(|feature| layer(feature.rule.ornament));
    let mut shapes: Vec<Shape> = Vec::new();
    for feature in features {
        match feature.rule.ornament {
            Ornament::Path(stroke) => shapes.extend(lines::draw(frame, feature, stroke)),
            Ornament::Frame(figure) => shapes.push(draw_figure(frame, feature, figure)),
            _ => {}
        }
    }
    shapes
}

/// The order of drawing. The widest come first, so that where lines run together each shows inside
/// the one before.
fn layer(ornament: Ornament) -> u8 {
    match ornament {
        Ornament::Path(Stroke::Bulb) => 1,
        Ornament::Path(Stroke::Plain(band)) => match band.texture {
            Texture::Hollow => 2,
            Texture::Solid => 3,
            Texture::Beaded => 4,
        },
        Ornament::Path(Stroke::Arrow) => 5,
        _ => 0,
    }
}

fn draw_figure(frame: &Frame, feature: &Feature, figure: Figure) -> Shape {
    const GREY: Grey = 0.72;
    const DISC_DIAMETER: f32 = 0.76;
    const SQUARE_SIDE: f32 = 0.72;
    match figure {
        Figure::Disc => frame.path_through(&feature.cells, DISC_DIAMETER, GREY),
        Figure::Square => {
            let half = SQUARE_SIDE / 2.0;
            let top_left = frame.near_centre(feature.cells[0], -half, -half);
            Shape::Rectangle {
                area: Area::square(top_left, SQUARE_SIDE * frame.side),
                grey: GREY,
            }
        }
    }
}

/// The outlines, symbols and labels that are printed on top of the grid's lines.
pub(super) fn draw_over_grid_lines(frame: &Frame) -> Vec<Shape> {
    let mut shapes: Vec<Shape> = Vec::new();
    for feature in frame.rules.features() {
        shapes.extend(match feature.rule.ornament {
            _ if feature.rule.form == Form::Region => draw_region(frame, feature),
            Ornament::Outline => draw_cage(frame, feature),
            Ornament::Path(Stroke::Plain(band)) => lines::draw_symbol(frame, feature, band.sign),
            Ornament::Edge(badge) => draw_badge(frame, feature, badge),
            Ornament::Label => draw_allowed_values(frame, feature),
            _ => Vec::new(),
        });
    }
    shapes
}

fn draw_region(frame: &Frame, region: &Feature) -> Vec<Shape> {
    const LINE_WIDTHS_PER_CELL: f32 = 11.0;
    const MIN_WIDTH_IN_POINTS: f32 = 1.4;
    let outline = Outline {
        cells: &region.cells,
        inset: 0.0,
        width_in_points: (frame.side / LINE_WIDTHS_PER_CELL).max(MIN_WIDTH_IN_POINTS),
        is_dashed: false,
    };
    outline.draw(frame)
}

fn draw_cage(frame: &Frame, cage: &Feature) -> Vec<Shape> {
    const SUM_FROM_CENTRE: f32 = -0.45;
    let outline = Outline {
        cells: &cage.cells,
        inset: 0.09,
        width_in_points: 0.5,
        is_dashed: true,
    };
    let mut shapes = outline.draw(frame);
    if let Some(sum) = cage.number() {
        let top_left = frame.near_centre(cage.cells[0], SUM_FROM_CENTRE, SUM_FROM_CENTRE);
        shapes.extend(frame.label(top_left, sum.to_string()));
    }
    shapes
}

/// A black line round some cells. It is drawn in pieces, one for each side of a cell that lies on
/// the border.
struct Outline<'a> {
    cells: &'a [Cell],
    /// How far inside the border the line runs.
    inset: f32,
    width_in_points: f32,
    is_dashed: bool,
}

impl Outline<'_> {
    fn draw(&self, frame: &Frame) -> Vec<Shape> {
        let pen = Pen {
            width: self.width_in_points,
            grey: BLACK,
        };
        let mut pieces: Vec<Shape> = Vec::new();
        for &cell in self.cells {
            for outward in SIDES {
                if self.encloses(frame, cell, outward) {
                    continue;
                }
                let (down, across) = outward;
                let start = self.end_of_piece(frame, cell, outward, (-across, -down));
                let end = self.end_of_piece(frame, cell, outward, (across, down));
                pieces.push(Shape::Path {
                    points: vec![start, end],
                    pen,
                    is_dashed: self.is_dashed,
                });
            }
        }
        pieces
    }

    /// Where the piece on a cell's `outward` side ends, in the direction `along` that side.
    fn end_of_piece(&self, frame: &Frame, cell: Cell, outward: Offset, along: Offset) -> Point {
        let (outward_down, outward_across) = outward;
        let (along_down, along_across) = along;
        let diagonal = (along_down + outward_down, along_across + outward_across);
        let distance_along = if !self.encloses(frame, cell, along) {
            // The piece stops short at an outer corner.
            0.5 - self.inset
        } else if self.encloses(frame, cell, diagonal) {
            // The piece runs on into an inner corner.
            0.5 + self.inset
        } else {
            // The next cell's piece continues this one.
            0.5
        };
        let distance_outward = 0.5 - self.inset;
        let across =
            outward_across as f32 * distance_outward + along_across as f32 * distance_along;
        let down = outward_down as f32 * distance_outward + along_down as f32 * distance_along;
        frame.near_centre(cell, across, down)
    }

    /// Whether the cell at `offset` from `cell` lies inside the outline.
    fn encloses(&self, frame: &Frame, cell: Cell, offset: Offset) -> bool {
        let other = frame.rules.cell_at_offset(cell, offset);
        other.is_some_and(|other| self.cells.contains(&other))
    }
}

/// A dot, a sign or a numeral on the edge between two cells.
fn draw_badge(frame: &Frame, feature: &Feature, badge: Badge) -> Vec<Shape> {
    const DOT_DIAMETER: f32 = 0.24;
    const DOT_INNER_DIAMETER: f32 = 0.18;
    // These place the top left corner of a label, from the middle of the edge.
    const LABEL_DOWN: f32 = -0.12;
    const NUMBER_ACROSS: f32 = 0.14;
    const NUMERAL_ACROSS: f32 = -0.08;

    let first = frame.centre(feature.cells[0]);
    let second = frame.centre(feature.cells[1]);
    let middle = Point::new((first.x + second.x) / 2.0, (first.y + second.y) / 2.0);
    let mut shapes: Vec<Shape> = Vec::new();
    match badge {
        Badge::Solid | Badge::Hollow => {
            shapes.push(frame.disc(middle, DOT_DIAMETER, BLACK));
            if badge == Badge::Hollow {
                shapes.push(frame.disc(middle, DOT_INNER_DIAMETER, WHITE));
            }
            if let Some(number) = feature.number() {
                let top_left = frame.shift(middle, NUMBER_ACROSS, LABEL_DOWN);
                shapes.extend(frame.label(top_left, number.to_string()));
            }
        }
        Badge::Less => shapes.extend(draw_less_than(frame, feature, middle)),
        Badge::Numeral => {
            if let Some(sum) = feature.number() {
                let numeral = if sum == 5 { "V" } else { "X" };
                let top_left = frame.shift(middle, NUMERAL_ACROSS, LABEL_DOWN);
                shapes.extend(frame.label(top_left, numeral.to_owned()));
            }
        }
    }
    shapes
}

/// A chevron on a white disc. It points at the sign's first cell, which holds the lesser value.
fn draw_less_than(frame: &Frame, sign: &Feature, middle: Point) -> [Shape; 2] {
    const BACKGROUND_DIAMETER: f32 = 0.3;
    const LENGTH: f32 = 0.14;
    let direction = frame.direction(sign.cells[1], sign.cells[0]);
    let half_length = LENGTH / 2.0;
    let tip = frame.shift(middle, direction.x * half_length, direction.y * half_length);
    [
        frame.disc(middle, BACKGROUND_DIAMETER, WHITE),
        frame.chevron(tip, direction, LENGTH, BLACK),
    ]
}

/// The values that a setter allows in a cell, in up to three lines.
fn draw_allowed_values(frame: &Frame, feature: &Feature) -> Vec<Shape> {
    const VALUES_PER_LINE: usize = 5;
    // These place the top left corner of each line, from the cell's centre.
    const ACROSS: f32 = -0.4;
    const DOWN_BY_LINE: [f32; 3] = [-0.42, -0.12, 0.18];
    let mut shapes: Vec<Shape> = Vec::new();
    for (numbers, down) in feature.numbers.chunks(VALUES_PER_LINE).zip(DOWN_BY_LINE) {
        let text: String = numbers.iter().map(u16::to_string).collect();
        let top_left = frame.near_centre(feature.cells[0], ACROSS, down);
        shapes.extend(frame.label(top_left, text));
    }
    shapes
}
