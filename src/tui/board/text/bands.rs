//! The tinted shapes of lines, bulbs, rings and figures, as rectangles in columns and half rows.

use ratatui::layout::{Margin, Position, Rect};

use super::scale::Scale;
use super::scene::Scene;
use crate::puzzle::rule::{Ends, Figure, Ornament, Stroke};
use crate::puzzle::{Cell, Feature, Rules};
use crate::tui::board::tints::ornament_tint;
use crate::tui::theme::Tint;

/// A thermometer's bulb has a stronger tint than its line.
const BULB_TINT_PERCENT: u16 = 44;

/// One rectangle of a shape.
pub(super) struct Piece {
    pub(super) area: Rect,
    /// The cell whose fill and state show through the piece.
    pub(super) cell: Cell,
    pub(super) tint: Tint,
}

/// The size of the rectangle that a line is drawn with.
#[derive(Clone, Copy)]
struct Pen {
    width: u16,
    height: u16,
}

impl Pen {
    fn broad(scale: Scale) -> Self {
        let on_each_side = scale.width / 4;
        Self {
            width: 2 * on_each_side + 1,
            height: if scale.is_huge() { 6 } else { 2 },
        }
    }

    fn thin(scale: Scale) -> Self {
        Self {
            width: 1,
            height: if scale.is_huge() { 2 } else { 1 },
        }
    }

    fn area_at(self, centre: Position) -> Rect {
        let x = centre.x.saturating_sub(self.width / 2);
        let y = centre.y.saturating_sub((self.height - 1) / 2);
        Rect::new(x, y, self.width, self.height)
    }
}

/// The pieces of all the shapes, in the order in which they are painted.
pub(super) fn pieces(scene: &Scene) -> Vec<Piece> {
    let mut features: Vec<&Feature> = scene.rules.features().iter().collect();
    features.sort_by_key(|feature| layer_of(feature.rule.ornament));
    features
        .into_iter()
        .flat_map(|feature| pieces_of(scene, feature))
        .collect()
}

/// Shaded cells and signed lines can still be told by their signs, so they lie under the ornaments
/// that have only a shape. An arrow is the thinnest, and lies on top.
fn layer_of(ornament: Ornament) -> u8 {
    match ornament {
        Ornament::Twins | Ornament::Frame(Figure::Inwards | Figure::Outwards) => 0,
        Ornament::Path(Stroke::Plain(_)) => 1,
        Ornament::Path(Stroke::Arrow) => 3,
        _ => 2,
    }
}

fn pieces_of(scene: &Scene, feature: &Feature) -> Vec<Piece> {
    let Some(tint) = ornament_tint(feature.rule.ornament) else {
        return Vec::new();
    };
    let cells = &feature.cells;
    match feature.rule.ornament {
        Ornament::Path(Stroke::Bulb) => thermometer(scene, cells, tint),
        Ornament::Path(Stroke::Arrow) => arrow(scene, feature, tint),
        Ornament::Frame(Figure::Disc) => disc(scene, cells[0], tint),
        Ornament::Frame(Figure::Square) => square(scene, cells[0], tint),
        Ornament::Path(Stroke::Plain(band)) => plain_line(scene, feature, band.ends, tint),
        _ => cells
            .iter()
            .flat_map(|&cell| square(scene, cell, tint))
            .collect(),
    }
}

/// A band, with a stronger tint on the cells that stand out.
fn plain_line(scene: &Scene, feature: &Feature, ends: Ends, tint: Tint) -> Vec<Piece> {
    let cells = &feature.cells;
    let standing_out: Vec<Cell> = match ends {
        Ends::Rings => vec![cells[0], cells[cells.len() - 1]],
        Ends::Bulb => vec![cells[0]],
        Ends::Middle if cells.len() % 2 == 1 => vec![cells[cells.len() / 2]],
        Ends::Middle | Ends::Plain => Vec::new(),
    };
    // Broad bands would run together into a blot where they turn sharply.
    let mut alike = scene
        .rules
        .features()
        .iter()
        .filter(|other| other.rule == feature.rule);
    let pen = if alike.any(|other| turns_sharply(scene.geometry.rules, &other.cells)) {
        Pen::thin(scene.scale())
    } else {
        Pen::broad(scene.scale())
    };
    let mut pieces = line(scene, cells, pen, tint);
    for cell in standing_out {
        pieces.extend(disc(scene, cell, tint.with_percent(BULB_TINT_PERCENT)));
    }
    pieces
}

/// Whether a line zigzags: it turns off a slanting step by a right angle or more.
fn turns_sharply(rules: Rules, cells: &[Cell]) -> bool {
    let step = |from: Cell, to: Cell| {
        let (from_row, from_column) = rules.drawn_at(from);
        let (to_row, to_column) = rules.drawn_at(to);
        (
            to_row as isize - from_row as isize,
            to_column as isize - from_column as isize,
        )
    };
    cells.windows(3).any(|three| {
        let (down, across) = step(three[0], three[1]);
        let (next_down, next_across) = step(three[1], three[2]);
        let slants = down * across != 0 || next_down * next_across != 0;
        slants && down * next_down + across * next_across <= 0
    })
}

fn thermometer(scene: &Scene, cells: &[Cell], tint: Tint) -> Vec<Piece> {
    let mut pieces = line(scene, cells, Pen::broad(scene.scale()), tint);
    let bulb_tint = tint.with_percent(BULB_TINT_PERCENT);
    pieces.extend(disc(scene, cells[0], bulb_tint));
    pieces
}

/// A thin line that starts outside a ring.
fn arrow(scene: &Scene, feature: &Feature, tint: Tint) -> Vec<Piece> {
    let first = feature.cells[0];
    let ringed = &feature.cells[..feature.number_or_default()];
    let mut pieces = line(scene, &feature.cells, Pen::thin(scene.scale()), tint);

    // The cells of one number share one ring, since a ring for each would mean separate arrows.
    let mut inside = scene.tile_of(first);
    for &cell in ringed {
        let tile = scene.tile_of(cell);
        pieces.retain(|piece| !tile.intersects(piece.area));
        inside = inside.union(tile);
    }

    for edge in ring(scene, inside) {
        pieces.push(Piece {
            area: edge,
            cell: first,
            tint,
        });
        // Over each further cell, that cell's own state shows through the ring.
        for &cell in &ringed[1..] {
            let area = edge.intersection(scene.tile_of(cell));
            pieces.push(Piece { area, cell, tint });
        }
    }
    pieces
}

fn square(scene: &Scene, cell: Cell, tint: Tint) -> Vec<Piece> {
    let area = scene.tile_of(cell);
    vec![Piece { area, cell, tint }]
}

fn disc(scene: &Scene, cell: Cell, tint: Tint) -> Vec<Piece> {
    if !can_cut_corners(scene) {
        return square(scene, cell, tint);
    }
    let rectangles = without_corners(scene.tile_of(cell));
    rectangles.map(|area| Piece { area, cell, tint }).into()
}

/// The edges of an area without its corners. A low cell has no room for a ring, and is filled.
fn ring(scene: &Scene, area: Rect) -> Vec<Rect> {
    if !can_cut_corners(scene) {
        return vec![area];
    }
    let [tall, wide] = without_corners(area);
    let top = Rect::new(tall.x, tall.y, tall.width, 1);
    let bottom = Rect::new(tall.x, tall.bottom() - 1, tall.width, 1);
    let left = Rect::new(wide.x, wide.y, 1, wide.height);
    let right = Rect::new(wide.right() - 1, wide.y, 1, wide.height);
    vec![top, bottom, left, right]
}

/// Whether a tile has corners that no pencil mark stands in.
fn can_cut_corners(scene: &Scene) -> bool {
    scene.has_raised_tiles || scene.scale().is_tall()
}

/// A tall and a wide rectangle, which together cover all of an area but its four corners.
fn without_corners(area: Rect) -> [Rect; 2] {
    [area.inner(Margin::new(1, 0)), area.inner(Margin::new(0, 1))]
}

/// A line through the centres of the cells, with a piece for each position of the pen.
fn line(scene: &Scene, cells: &[Cell], pen: Pen, tint: Tint) -> Vec<Piece> {
    let centre_of = |cell: Cell| {
        let centre = scene.geometry.centre_of(cell);
        Position::new(centre.x, 2 * centre.y)
    };
    let mut pieces: Vec<Piece> = Vec::new();
    for pair in cells.windows(2) {
        let positions = staircase(centre_of(pair[0]), centre_of(pair[1]));
        for (index, &position) in positions.iter().enumerate() {
            let is_past_halfway = 2 * index >= positions.len();
            let cell = if is_past_halfway { pair[1] } else { pair[0] };
            let area = pen.area_at(position);
            pieces.push(Piece { area, cell, tint });
        }
    }
    pieces
}

/// The positions on a straight line, both ends included. Each step goes across or down but never
/// both, so that a thin line has no gap.
fn staircase(from: Position, to: Position) -> Vec<Position> {
    let across = i32::from(to.x) - i32::from(from.x);
    let down = i32::from(to.y) - i32::from(from.y);
    let steps = (across.abs() + down.abs()).max(1);
    let mut positions: Vec<Position> = Vec::new();
    for step in 0..=steps {
        // This is `step * down / steps`, rounded to the nearest whole number.
        let steps_down = (2 * step * down.abs() + steps) / (2 * steps);
        let steps_across = step - steps_down;
        let x = i32::from(from.x) + steps_across * across.signum();
        let y = i32::from(from.y) + steps_down * down.signum();
        positions.push(Position::new(x as u16, y as u16));
    }
    positions
}
