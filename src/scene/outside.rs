//! Clues outside the grid.
//!
//! The clues of one spot stand in tiers, outwards from the grid. Those with arrows come first, since
//! an arrow has to point through a corner of the grid's cells. Two that point different ways share
//! the first tier.
//!
//! Places are measured in cells from the grid's top left corner.

use super::{Area, Frame, Path, Point, Shape, Text};
use crate::puzzle::rule::{Holder, Ornament};
use crate::puzzle::{Feature, Rulebook, Viewpoint};

/// How far the middle of the first tier lies from the grid, and each tier from the one before.
const FIRST_TIER: f32 = 0.48;
const TIER_DEPTH: f32 = 0.76;
/// A clue stays within this distance of its middle, with the ring that a hint gives it.
const REACH: f32 = 0.42;
const LINE_WIDTH: f32 = 0.035;

struct PlacedClue<'a> {
    feature: &'a Feature,
    holder: Holder,
    /// The middle of the number.
    centre: Point,
    /// One cell's step in the direction that the clue looks.
    step: Point,
    /// The point of the grid's border that the clue looks through.
    entrance: Point,
    /// Whether it has only half of its spot.
    is_paired: bool,
}

fn place_all(rules: &Rulebook) -> Vec<PlacedClue<'_>> {
    let mut clues = rules.outside_clues();
    clues.sort_by_key(|clue| {
        let viewpoint = clue.viewpoint;
        (viewpoint.row, viewpoint.column, !is_slanted(viewpoint))
    });

    let mut placed: Vec<PlacedClue> = Vec::new();
    for on_spot in clues.chunk_by(|a, b| middle_of(a.viewpoint) == middle_of(b.viewpoint)) {
        let has_pair = match on_spot {
            [first, second, ..] => {
                is_slanted(second.viewpoint) && first.viewpoint != second.viewpoint
            }
            _ => false,
        };
        for (index, clue) in on_spot.iter().enumerate() {
            let feature = &rules.features()[clue.feature];
            let Ornament::Outside(holder) = feature.rule.ornament else {
                continue;
            };
            let tier = if has_pair {
                index.saturating_sub(1)
            } else {
                index
            };
            let spot = middle_of(clue.viewpoint);
            let step = Point::new(clue.viewpoint.right as f32, clue.viewpoint.down as f32);
            let outwards = outwards_from(clue.viewpoint, rules.size());
            let from_border = FIRST_TIER + TIER_DEPTH * tier as f32;
            let mut centre = spot + outwards * (from_border - 0.5);
            let is_paired = has_pair && tier == 0;
            if is_paired {
                let along_border = step + outwards;
                centre = centre + along_border * 0.25 + outwards * 0.04;
            }
            placed.push(PlacedClue {
                feature,
                holder,
                centre,
                step,
                entrance: spot + step * 0.5,
                is_paired,
            });
        }
    }
    placed
}

fn is_slanted(viewpoint: Viewpoint) -> bool {
    viewpoint.down != 0 && viewpoint.right != 0
}

fn middle_of(spot: Viewpoint) -> Point {
    Point::new(spot.column as f32 - 0.5, spot.row as f32 - 0.5)
}

/// One cell's step away from the grid. At a corner it is slanted.
fn outwards_from(spot: Viewpoint, size: usize) -> Point {
    let along_axis = |place: usize| match place {
        0 => -1.0,
        _ if place > size => 1.0,
        _ => 0.0,
    };
    Point::new(along_axis(spot.column), along_axis(spot.row))
}

/// The room that each clue needs.
pub(super) fn areas(rules: &Rulebook) -> Vec<Area> {
    place_all(rules).iter().map(PlacedClue::area).collect()
}

pub(super) fn draw(frame: &Frame) -> Vec<Shape> {
    const CIRCLE_RADIUS: f32 = 0.33;
    const HALF_OF_SQUARE: f32 = 0.3;
    const SQUARE_RADIUS: f32 = 0.04;
    let mut shapes: Vec<Shape> = Vec::new();
    for clue in place_all(frame.rules) {
        let centre = frame.point_at(clue.centre);
        let colour = frame.inks.arrow;
        match clue.holder {
            Holder::Plain => {}
            Holder::Arrow => shapes.push(clue.arrow(frame)),
            Holder::Circle => {
                let circle = Path::circle(centre, frame.side * CIRCLE_RADIUS);
                shapes.push(frame.pen(LINE_WIDTH, colour).stroke(circle));
            }
            Holder::Square => {
                let square = Area::square(centre, 0.0).grown(frame.length(HALF_OF_SQUARE));
                let pen = frame.sharp_pen(LINE_WIDTH, colour);
                shapes
                    .push(pen.stroke(Path::rounded_rectangle(square, frame.side * SQUARE_RADIUS)));
            }
        }
        let size = frame.side * clue.font_size();
        let number = Text::centred(centre, clue.number(), size, frame.inks.badge);
        shapes.push(number.bold().into());
    }
    shapes
}

/// A line round a feature's clue, if that stands outside the grid.
pub(super) fn path_round(frame: &Frame, feature: &Feature) -> Option<Path> {
    const INSET: f32 = 0.03;
    const RADIUS: f32 = 0.16;
    let clues = place_all(frame.rules);
    let clue = clues.iter().find(|clue| clue.feature == feature)?;
    let area = clue.area().grown(-INSET);
    let on_board = Area::between(
        frame.point_at(area.top_left()),
        frame.point_at(area.bottom_right()),
    );
    Some(Path::rounded_rectangle(on_board, frame.side * RADIUS))
}

impl PlacedClue<'_> {
    fn number(&self) -> usize {
        self.feature.number_or_default()
    }

    fn area(&self) -> Area {
        const REACH_IN_PAIR: f32 = 0.29;
        let reach = if self.is_paired { REACH_IN_PAIR } else { REACH };
        Area::square(self.centre, 0.0).grown(reach)
    }

    /// The size in cells. A long number gets smaller type.
    fn font_size(&self) -> f32 {
        let (largest, most_width): (f32, f32) = match self.holder {
            _ if self.is_paired => (0.36, 0.39),
            Holder::Plain => (0.52, 0.7),
            Holder::Arrow => (0.44, 0.62),
            Holder::Circle | Holder::Square => (0.44, 0.47),
        };
        let digits = self.number().to_string().len() as f32;
        largest.min(most_width / (digits * Text::DIGIT_WIDTH))
    }

    fn arrow(&self, frame: &Frame) -> Shape {
        /// The ends of the arrow lie so many steps before the entrance.
        const TAIL: f32 = 0.27;
        const TIP: f32 = 0.07;
        const HEAD_LENGTH: f32 = 0.11;
        let tail = frame.point_at(self.entrance - self.step * TAIL);
        let tip = frame.point_at(self.entrance - self.step * TIP);
        let mut path = Path::through([tail, tip]);
        let head = Path::chevron(tip, tail.direction_to(tip), frame.side * HEAD_LENGTH);
        path.append(head);
        frame.pen(LINE_WIDTH, frame.inks.badge).stroke(path)
    }
}
