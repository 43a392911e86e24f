//! The course of a chain's arrow.
//!
//! An arrow is a curve, chosen among some dozens so that it crosses the fewest values, marks and
//! earlier arrows. Every page routes the chain from its start, so an arrow stays where it is as
//! more are added.

use super::Stage;
use super::contents::radius_of_mark;
use crate::logic::ChainLink;
use crate::puzzle::Candidate;
use crate::scene::{Area, Point};

/// How far each handle of a curve may lie to the side of the straight line, in cells.
const BENDS: [f32; 11] = [0.0, 0.3, -0.3, 0.6, -0.6, 0.95, -0.95, 1.4, -1.4, 2.0, -2.0];
/// How far along the straight line each handle lies from its end.
const HANDLE_SHARE: f32 = 0.28;
/// A short arrow is not bent by more than this share of its length.
const MOST_BEND_FOR_LENGTH: f32 = 0.9;
/// Between marks that are fewer cells apart than this, an arrow has to bow out to be seen at all.
const SHORTEST_STRAIGHT: f32 = 0.55;

// What it costs an arrow to run for one sample over each thing, and to bend by one cell.
const COST_OF_CHAIN_MARK: f32 = 10.0;
const COST_OF_VALUE: f32 = 4.0;
const COST_OF_ARROW: f32 = 3.0;
const COST_OF_MARK: f32 = 2.0;
const COST_OF_LEAVING_BOARD: f32 = 20.0;
const COST_OF_BEND: f32 = 2.5;
/// Curves and obstacles are sampled this many times in the length of a cell.
const SAMPLES_PER_CELL: f32 = 10.0;

/// A cubic Bézier curve: its start, its two handles and its end.
#[derive(Clone, Copy)]
pub(super) struct Curve(pub(super) [Point; 4]);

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
pub(super) fn route(
    stage: &Stage,
    from_mark: Candidate,
    to_mark: Candidate,
    obstacles: &Obstacles,
) -> Curve {
    let side = stage.frame.side;
    let from = stage.marks.centre(from_mark);
    let to = stage.marks.centre(to_mark);
    let sideways = from.direction_to(to).turned_right() * side;
    let length = from.distance_to(to) / side;
    let must_bend = length < SHORTEST_STRAIGHT;
    let curve_with = |first_bend: f32, second_bend: f32| {
        let handles_between = |start: Point, end: Point| {
            let first = start.towards(end, HANDLE_SHARE) + sideways * first_bend;
            let second = end.towards(start, HANDLE_SHARE) + sideways * second_bend;
            [first, second]
        };
        let [leaving, arriving] = handles_between(from, to);
        let start = from + from.direction_to(leaving) * radius_of_mark(stage, from_mark);
        let end = to + to.direction_to(arriving) * radius_of_mark(stage, to_mark);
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

/// What it costs an arrow to pass each small square of the board.
pub(super) struct Obstacles {
    board: Area,
    /// The side of a square, in pixels.
    spacing: f32,
    columns: usize,
    costs: Vec<f32>,
}

impl Obstacles {
    pub(super) fn of_board(stage: &Stage, links: &[ChainLink]) -> Self {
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

    pub(super) fn add_arrow(&mut self, curve: Curve) {
        for point in curve.samples(self.spacing) {
            self.add_disc(point, self.spacing, COST_OF_ARROW);
        }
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
        const ROOM_FOR_ROUNDING: f32 = 1.01;
        let reach = (radius / self.spacing).ceil() as i32;
        for down in -reach..=reach {
            for across in -reach..=reach {
                let point = centre + Point::new(across as f32, down as f32) * self.spacing;
                if point.distance_to(centre) <= radius * ROOM_FOR_ROUNDING
                    && let Some(index) = self.index_at(point)
                {
                    self.costs[index] = self.costs[index].max(cost);
                }
            }
        }
    }
}
