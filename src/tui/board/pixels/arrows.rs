//! The links of a chain as arrows from candidate to candidate: solid for a strong link, and dashed
//! for a weak one.
//!
//! An arrow is a curve, chosen among some dozens so that it crosses the fewest values, marks and
//! earlier arrows. Every page routes the chain from its start, so an arrow stays where it is as
//! more are added.

use super::Stage;
use super::contents::radius_of_mark;
use crate::logic::ChainLink;
use crate::puzzle::Candidate;
use crate::scene::{Area, Path, Point, Segment, Shape};
use crate::tui::theme::Role;

const WIDTH: f32 = 0.04;
const HEAD_LENGTH: f32 = 0.15;
/// How far each handle of a curve may lie to the side of the straight line, in cells.
const BENDS: [f32; 11] = [0.0, 0.3, -0.3, 0.6, -0.6, 0.95, -0.95, 1.4, -1.4, 2.0, -2.0];
/// How far along the straight line each handle lies from its end.
const HANDLE_SHARE: f32 = 0.28;
/// A short arrow is not bent by more than this share of its length.
const MOST_BEND_FOR_LENGTH: f32 = 0.9;

// What it costs an arrow to run for one sample over each thing, and to bend by one cell.
const COST_OF_CHAIN_MARK: f32 = 10.0;
const COST_OF_VALUE: f32 = 4.0;
const COST_OF_ARROW: f32 = 3.0;
const COST_OF_MARK: f32 = 2.0;
const COST_OF_LEAVING_BOARD: f32 = 20.0;
const COST_OF_BEND: f32 = 2.5;
/// Curves and obstacles are sampled this many times in the length of a cell.
const SAMPLES_PER_CELL: f32 = 10.0;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Strength {
    /// If the first candidate is false, the second is true.
    Strong,
    /// If the first candidate is true, the second is false.
    Weak,
}

struct Arrow {
    from: Candidate,
    to: Candidate,
    strength: Strength,
}

pub(super) fn draw(stage: &Stage) -> Vec<Shape> {
    let Some(lesson) = stage.picture.lesson else {
        return Vec::new();
    };
    if !lesson.is_chain() || !stage.has_room_for_marks {
        return Vec::new();
    }
    let mut obstacles = Obstacles::of_board(stage, &lesson.step.links);
    let mut shapes: Vec<Shape> = Vec::new();
    for arrow in arrows_of(stage, lesson.links_so_far()) {
        let curve = route(stage, &arrow, &obstacles);
        for point in curve.samples(obstacles.spacing) {
            obstacles.add_disc(point, obstacles.spacing, COST_OF_ARROW);
        }
        shapes.extend(draw_arrow(stage, curve, arrow.strength));
    }
    shapes
}

/// A link is strong. The step from its true end to the next link's false end is weak.
fn arrows_of(stage: &Stage, links: &[ChainLink]) -> Vec<Arrow> {
    let mut arrows: Vec<Arrow> = Vec::new();
    for (index, link) in links.iter().enumerate() {
        if index > 0 {
            arrows.extend(between(
                stage,
                &links[index - 1].on,
                &link.off,
                Strength::Weak,
            ));
        }
        arrows.extend(between(stage, &link.off, &link.on, Strength::Strong));
    }
    arrows
}

/// Where an end is a group of candidates, the arrow joins the nearest two.
fn between(
    stage: &Stage,
    from: &[Candidate],
    to: &[Candidate],
    strength: Strength,
) -> Option<Arrow> {
    let mut shortest: Option<(f32, Arrow)> = None;
    for &from in from {
        for &to in to {
            let length = stage.marks.centre(from).distance_to(stage.marks.centre(to));
            if from != to && shortest.as_ref().is_none_or(|(least, _)| length < *least) {
                shortest = Some((length, Arrow { from, to, strength }));
            }
        }
    }
    shortest.map(|(_, arrow)| arrow)
}

/// A cubic Bézier curve: its start, its two handles and its end.
#[derive(Clone, Copy)]
struct Curve([Point; 4]);

impl Curve {
    fn point_at(self, share: f32) -> Point {
        let [start, first, second, end] = self.0;
        let middle = first.towards(second, share);
        let early = start.towards(first, share).towards(middle, share);
        let late = middle.towards(second.towards(end, share), share);
        early.towards(late, share)
    }

    /// Points along the curve, about `spacing` apart.
    fn samples(self, spacing: f32) -> impl Iterator<Item = Point> {
        let length: f32 = self
            .0
            .windows(2)
            .map(|leg| leg[0].distance_to(leg[1]))
            .sum();
        let count = (length / spacing).ceil().max(2.0) as usize;
        (1..count).map(move |index| self.point_at(index as f32 / count as f32))
    }
}

/// The cheapest curve from the rim of one mark to the rim of the other.
fn route(stage: &Stage, arrow: &Arrow, obstacles: &Obstacles) -> Curve {
    let side = stage.frame.side;
    let from = stage.marks.centre(arrow.from);
    let to = stage.marks.centre(arrow.to);
    let sideways = from.direction_to(to).turned_right() * side;
    // Between marks that almost touch, an arrow has to bow out to be seen at all.
    let length = from.distance_to(to) / side;
    let must_bend = length < 0.55;
    let curve_with = |first_bend: f32, second_bend: f32| {
        let handles_between = |start: Point, end: Point| {
            let first = start.towards(end, HANDLE_SHARE) + sideways * first_bend;
            let second = end.towards(start, HANDLE_SHARE) + sideways * second_bend;
            [first, second]
        };
        let [leaving, arriving] = handles_between(from, to);
        let start = from + from.direction_to(leaving) * radius_of_mark(stage, arrow.from);
        let end = to + to.direction_to(arriving) * radius_of_mark(stage, arrow.to);
        let [first, second] = if must_bend {
            [leaving, arriving]
        } else {
            handles_between(start, end)
        };
        Curve([start, first, second, end])
    };

    let most_bend = (length * MOST_BEND_FOR_LENGTH).max(BENDS[1]);
    let mut best = curve_with(0.0, 0.0);
    let mut least_cost = f32::INFINITY;
    for first_bend in BENDS {
        for second_bend in BENDS {
            let is_s_shaped = first_bend * second_bend < 0.0;
            let is_too_flat = must_bend && first_bend * second_bend == 0.0;
            if is_s_shaped || is_too_flat || first_bend.abs().max(second_bend.abs()) > most_bend {
                continue;
            }
            let curve = curve_with(first_bend, second_bend);
            let crossings: f32 = curve
                .samples(obstacles.spacing)
                .map(|point| obstacles.cost_at(point))
                .sum();
            let cost = crossings + COST_OF_BEND * (first_bend.abs() + second_bend.abs());
            if cost < least_cost {
                least_cost = cost;
                best = curve;
            }
        }
    }
    best
}

fn draw_arrow(stage: &Stage, curve: Curve, strength: Strength) -> [Shape; 2] {
    const DASH: f32 = 0.11;
    const GAP: f32 = 0.08;
    let side = stage.frame.side;
    let [start, first, second, tip] = curve.0;
    let pen = match strength {
        Strength::Strong => stage.frame.pen(WIDTH, stage.colours.of(Role::Good)),
        Strength::Weak => {
            let pen = stage.frame.pen(WIDTH, stage.colours.of(Role::Accent));
            pen.dashed(side * DASH, side * GAP)
        }
    };

    let direction = second.direction_to(tip);
    let head_length =
        (side * HEAD_LENGTH).min((start.distance_to(second) + second.distance_to(tip)) * 0.45);
    let base = tip - direction * head_length;
    // The shaft's last handle must not lie inside the head.
    let before_base = tip - direction * second.distance_to(tip).max(head_length * 1.2);
    let half_base = direction.turned_right() * (head_length * 0.48);
    let shaft = Path {
        segments: vec![
            Segment::MoveTo(start),
            Segment::CurveTo([first, before_base, base]),
        ],
    };
    let head = Path::polygon([tip, base + half_base, base - half_base]);
    [pen.stroke(shaft), Shape::fill(head, pen.colour)]
}

/// What it costs an arrow to pass each small square of the board.
struct Obstacles {
    board: Area,
    /// The side of a square, in pixels.
    spacing: f32,
    columns: usize,
    costs: Vec<f32>,
}

impl Obstacles {
    fn of_board(stage: &Stage, links: &[ChainLink]) -> Self {
        const VALUE_RADIUS: f32 = 0.3;
        let frame = stage.frame;
        let corners = frame
            .rules
            .cells()
            .flat_map(|cell| frame.area_of(cell).corners());
        let board = Area::around(corners);
        let spacing = frame.side / SAMPLES_PER_CELL;
        let columns = (board.width / spacing) as usize + 1;
        let rows = (board.height / spacing) as usize + 1;
        let mut obstacles = Self {
            board,
            spacing,
            columns,
            costs: vec![0.0; columns * rows],
        };

        for shown in stage.cells {
            if shown.value.is_some() {
                obstacles.add_disc(
                    frame.centre(shown.cell),
                    frame.side * VALUE_RADIUS,
                    COST_OF_VALUE,
                );
            }
            for value in shown.marks.iter() {
                let mark = shown.cell.with(value);
                let is_in_chain = links
                    .iter()
                    .any(|link| link.on.contains(&mark) || link.off.contains(&mark));
                let cost = if is_in_chain {
                    COST_OF_CHAIN_MARK
                } else {
                    COST_OF_MARK
                };
                obstacles.add_disc(stage.marks.centre(mark), radius_of_mark(stage, mark), cost);
            }
        }
        obstacles
    }

    fn index_at(&self, point: Point) -> Option<usize> {
        if !self.board.contains(point) {
            return None;
        }
        let column = ((point.x - self.board.x) / self.spacing) as usize;
        let row = ((point.y - self.board.y) / self.spacing) as usize;
        Some(row * self.columns + column)
    }

    fn cost_at(&self, point: Point) -> f32 {
        match self.index_at(point) {
            Some(index) => self.costs[index],
            None => COST_OF_LEAVING_BOARD,
        }
    }

    fn add_disc(&mut self, centre: Point, radius: f32, cost: f32) {
        let reach = (radius / self.spacing).ceil() as i32;
        for down in -reach..=reach {
            for across in -reach..=reach {
                let point = centre + Point::new(across as f32, down as f32) * self.spacing;
                if point.distance_to(centre) <= radius * 1.01
                    && let Some(index) = self.index_at(point)
                {
                    self.costs[index] = self.costs[index].max(cost);
                }
            }
        }
    }
}
