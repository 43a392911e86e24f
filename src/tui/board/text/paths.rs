//! What is written along lines and round figures: shafts, signs, brackets and the heads of arrows.

use ratatui::buffer::Buffer;
use ratatui::layout::Position;

use super::compass::Compass;
use super::geometry::Geometry;
use super::scale::Gaps;
use super::scene::{Scene, write_at};
use crate::puzzle::rule::{Ends, Figure, LineStyle, Ornament, Stroke};
use crate::puzzle::{Cell, Feature};
use crate::tui::canvas::superscript;
use crate::tui::theme::Role;

const THIN_SHAFT: Compass = Compass {
    upwards: ["╲", "│", "╱"],
    level: ["─", "", "─"],
    downwards: ["╱", "│", "╲"],
};
const THICK_SHAFT: Compass = Compass {
    upwards: ["╲╲", "║", "╱╱"],
    level: ["═", "", "═"],
    downwards: ["╱╱", "║", "╲╲"],
};
const ARROW_HEAD: Compass = Compass {
    upwards: ["↖", "↑", "↗"],
    level: ["←", "", "→"],
    downwards: ["↙", "↓", "↘"],
};

const ROUND_BRACKETS: [&str; 2] = ["(", ")"];
const SQUARE_BRACKETS: [&str; 2] = ["[", "]"];

/// The characters that a sign may be written over.
const FREE_CHARACTERS: &str = " ·•░╱╲─│═║";

/// When a sign has to move, one row counts as far as this many columns.
const COLUMNS_PER_ROW: u16 = 3;

/// Draws each line in characters. Values and marks are later written over these.
pub(super) fn draw_shafts(buffer: &mut Buffer, scene: &Scene) {
    let rules = scene.geometry.rules;
    let style = scene.theme.ink(Role::Text);
    for feature in scene.rules.features() {
        let Ornament::Path(stroke) = feature.rule.ornament else {
            continue;
        };
        for pair in feature.cells.windows(2) {
            let text = match stroke {
                Stroke::Arrow => THIN_SHAFT.sign(rules, pair[0], pair[1]).to_owned(),
                Stroke::Bulb => THICK_SHAFT.sign(rules, pair[0], pair[1]).to_owned(),
                Stroke::Plain(band) => band.sign.to_string(),
            };
            for position in shaft_positions(scene.geometry, pair[0], pair[1]) {
                write_at(buffer, position, &text, style);
            }
        }
    }
}

/// The characters from one cell's value to the next one's. A slanting shaft has one in every row.
fn shaft_positions(geometry: Geometry, from: Cell, to: Cell) -> Vec<Position> {
    let start = geometry.centre_of(from.min(to));
    let end = geometry.centre_of(from.max(to));
    let middle = geometry.between(from, to);
    let mut positions: Vec<Position> = Vec::new();
    if start.y == end.y {
        // A blank is left beside each value.
        for x in start.x + 2..end.x.saturating_sub(1) {
            positions.push(Position::new(x, start.y));
        }
    } else if start.x == end.x {
        for y in start.y + 1..end.y {
            positions.push(Position::new(start.x, y));
        }
    } else {
        let slope: i16 = if end.x > start.x { 1 } else { -1 };
        for y in start.y..=end.y {
            let rows_past_middle = y as i16 - middle.y as i16;
            let x = middle.x.saturating_add_signed(slope * rows_past_middle);
            positions.push(Position::new(x, y));
        }
    }
    positions.push(middle);
    positions
}

/// Draws the brackets, heads and signs. These come after the values and marks, and move aside for
/// them.
pub(super) fn draw_signs(buffer: &mut Buffer, scene: &Scene) {
    // A tinted bulb or ring has a shape of its own, if its cell has more than one row.
    let bulbs_need_brackets = !scene.theme.has_tints() || scene.scale().height == 1;
    for feature in scene.rules.features() {
        let cells = &feature.cells;
        match feature.rule.ornament {
            Ornament::Frame(Figure::Disc) => draw_brackets(buffer, scene, cells[0], ROUND_BRACKETS),
            Ornament::Frame(Figure::Square) => {
                draw_brackets(buffer, scene, cells[0], SQUARE_BRACKETS);
            }
            Ornament::Path(Stroke::Bulb) if bulbs_need_brackets => {
                draw_brackets(buffer, scene, cells[0], ROUND_BRACKETS);
            }
            Ornament::Path(Stroke::Arrow) => {
                if bulbs_need_brackets {
                    for &ringed in &cells[..feature.number_or_default()] {
                        draw_brackets(buffer, scene, ringed, ROUND_BRACKETS);
                    }
                }
                let last = cells.len() - 1;
                draw_arrow_head(buffer, scene, cells[last - 1], cells[last]);
            }
            Ornament::Path(Stroke::Plain(band)) => {
                draw_line_signs(buffer, scene, feature, band.sign);
                draw_ends(buffer, scene, cells, band);
            }
            _ => {}
        }
    }
}

/// Draws brackets for a line's rings or its bulb, or its sign as a capital letter for its middle.
fn draw_ends(buffer: &mut Buffer, scene: &Scene, cells: &[Cell], band: LineStyle) {
    let last = cells.len() - 1;
    match band.ends {
        Ends::Plain => {}
        Ends::Bulb => draw_brackets(buffer, scene, cells[0], ROUND_BRACKETS),
        Ends::Rings => {
            draw_brackets(buffer, scene, cells[0], ROUND_BRACKETS);
            draw_brackets(buffer, scene, cells[last], ROUND_BRACKETS);
        }
        Ends::Middle => {
            let middle = &cells[last / 2..=cells.len() / 2];
            if let Some(position) = place_for_middle(buffer, scene, middle, band.sign) {
                let capital = band.sign.to_ascii_uppercase().to_string();
                write_at(
                    buffer,
                    position,
                    &capital,
                    scene.theme.ink(Role::Accent).bold(),
                );
            }
        }
    }
}

/// The place between a line's two middle cells, or one in its middle cell that is away from the value,
/// where the letter could be read as a digit.
fn place_for_middle(
    buffer: &Buffer,
    scene: &Scene,
    middle: &[Cell],
    sign: char,
) -> Option<Position> {
    let &[cell] = middle else {
        return place_for_sign(buffer, scene, middle, sign);
    };
    let area = scene.geometry.area_of(cell);
    let last_corner = Position::new(area.right() - 1, area.bottom() - 1);
    let mut positions = area.positions();
    nearest_free(buffer, scene, cell, last_corner)
        .or_else(|| positions.find(|&position| buffer[position].symbol().starts_with(sign)))
}

/// Draws brackets at the sides of a cell. Where marks or the cursor's brackets take those places,
/// the brackets stand in the cell's borders, or else only the closing one is drawn.
fn draw_brackets(buffer: &mut Buffer, scene: &Scene, cell: Cell, brackets: [&str; 2]) {
    let [opening, closing] = brackets;
    let style = scene.theme.ink(Role::Text);
    let area = scene.geometry.area_of(cell);
    let centre = scene.geometry.centre_of(cell);
    let reach = (area.width - 1) / 2;
    let left = Position::new(centre.x - reach, centre.y);
    let right = Position::new(centre.x + reach, centre.y);
    let is_available = |side: Position| {
        let symbol = buffer[side].symbol();
        let is_letter_of_line = symbol.starts_with(|sign: char| sign.is_ascii_lowercase());
        is_free(buffer, side) || is_letter_of_line || brackets.contains(&symbol)
    };

    if reach > 0 && is_available(left) && is_available(right) {
        write_at(buffer, left, opening, style);
        write_at(buffer, right, closing, style);
    } else if scene.scale().column_gaps == Gaps::All {
        // No shaft crosses the last row.
        let y = area.bottom() - 1;
        write_at(buffer, Position::new(area.x - 1, y), opening, style);
        write_at(buffer, Position::new(area.right(), y), closing, style);
    } else if let Some(position) = nearest_free(buffer, scene, cell, right)
        && !area
            .positions()
            .any(|position| buffer[position].symbol() == closing)
    {
        write_at(buffer, position, closing, style);
    }
}

/// Draws the head in the middle of the last cell, or else beside what is written there, on the side
/// that the shaft comes from.
fn draw_arrow_head(buffer: &mut Buffer, scene: &Scene, previous: Cell, last: Cell) {
    let geometry = scene.geometry;
    let centre = geometry.centre_of(last);
    let wanted = if is_free(buffer, centre) {
        centre
    } else if geometry.centre_of(previous).x < centre.x {
        Position::new(centre.x - 1, centre.y)
    } else {
        Position::new(centre.x + 1, centre.y)
    };
    let after_cell = Position::new(geometry.area_of(last).right(), centre.y);
    let position = nearest_free(buffer, scene, last, wanted).unwrap_or(after_cell);
    let head = ARROW_HEAD.sign(geometry.rules, previous, last);
    write_at(buffer, position, head, scene.theme.ink(Role::Given).bold());
}

/// Draws a line's sign between each two of its cells. The first sign is followed by the line's
/// number, if that is not the usual one.
fn draw_line_signs(buffer: &mut Buffer, scene: &Scene, line: &Feature, sign: char) {
    for (index, pair) in line.cells.windows(2).enumerate() {
        let Some(position) = place_for_sign(buffer, scene, pair, sign) else {
            continue;
        };
        let style = scene.theme.ink(Role::Text);
        write_at(buffer, position, &sign.to_string(), style);

        let after = Position::new(position.x + 1, position.y);
        if index == 0
            && let Some(number) = line.number()
            && !line.rule.is_default(number, scene.rules.size())
            && is_free_or_holds(buffer, after, sign)
        {
            let style = scene.theme.ink(Role::Accent);
            write_at(buffer, after, &superscript(number), style);
        }
    }
}

/// The place where a pair of cells meet. If that place is inside one of the cells and is taken, the
/// sign moves to a free character of that cell.
fn place_for_sign(buffer: &Buffer, scene: &Scene, pair: &[Cell], sign: char) -> Option<Position> {
    let middle = scene.geometry.between(pair[0], pair[1]);
    let holder = pair
        .iter()
        .find(|&&cell| scene.geometry.area_of(cell).contains(middle));
    match holder {
        Some(&cell) if !is_free_or_holds(buffer, middle, sign) => {
            nearest_free(buffer, scene, cell, middle)
        }
        _ => Some(middle),
    }
}

/// The free character of a cell that is nearest to `wanted`, and no part of a large digit.
fn nearest_free(buffer: &Buffer, scene: &Scene, cell: Cell, wanted: Position) -> Option<Position> {
    let distance = |position: &Position| {
        position.x.abs_diff(wanted.x) + COLUMNS_PER_ROW * position.y.abs_diff(wanted.y)
    };
    let area = scene.geometry.area_of(cell);
    area.positions()
        .filter(|&position| is_free(buffer, position))
        .filter(|&position| !scene.is_kept_for_large_digit(cell, position))
        .min_by_key(distance)
}

fn is_free(buffer: &Buffer, position: Position) -> bool {
    let character = buffer.cell(position);
    character.is_some_and(|character| FREE_CHARACTERS.contains(character.symbol()))
}

fn is_free_or_holds(buffer: &Buffer, position: Position, sign: char) -> bool {
    let character = buffer.cell(position);
    let holds_sign = character.is_some_and(|character| character.symbol().starts_with(sign));
    holds_sign || is_free(buffer, position)
}
