//! What is written in each cell. Every state has a sign besides its colour:
//!
//! | state | sign |
//! | --- | --- |
//! | given | bold, or in heavy lines |
//! | pencil mark | small, in its own place |
//! | clash or mistake | `!` |
//! | cursor | brackets, or reversed |
//! | the cursor's houses | a dot in each empty cell |
//! | the cursor's or the focused value | underlined; `+` where the focused one can go |
//! | the cursor's partner; a selected cell | `‹ ›`; `{ }` |
//! | a hint's area, evidence and target | `•`, `*` and `?` |
//! | a candidate that is on; off; removed | reversed; struck through; both |

use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::style::Style;

use super::box_drawing::Weight;
use super::large_digits;
use super::marks::MarkWriter;
use super::patterns::is_pattern;
use super::scale::Gaps;
use super::scene::{Scene, write_at};
use crate::game::Paint;
use crate::puzzle::Value;
use crate::tui::board::features::has_cages;
use crate::tui::board::state::{CellState, ShownCell};
use crate::tui::theme::Role;

/// The sign of each of the player's colours.
pub(in crate::tui) const PAINT_SIGNS: [&str; Paint::COUNT] = ["◆", "▲", "■", "★"];

const FAULT_SIGN: &str = "!";

pub(super) fn draw(buffer: &mut Buffer, scene: &Scene) {
    let mark_writer = MarkWriter::new(scene);
    for shown in &scene.cells {
        if shown.is_cursor && scene.theme.is_monochrome() {
            let area = scene.geometry.area_of(shown.cell);
            buffer.set_style(area, Style::new().reversed());
        }

        if let Some(digit) = shown.typed {
            let style = scene.ink_in(shown, Role::Text);
            write_in_centre(buffer, scene, shown, &format!("{digit}_"), style);
        } else if let Some(value) = shown.value {
            draw_value(buffer, scene, shown, value);
        } else if shown.marks.is_empty() {
            draw_empty_cell(buffer, scene, shown);
        } else {
            mark_writer.draw(buffer, shown);
        }

        if shown.marks.is_empty() {
            draw_side_signs(buffer, scene, shown);
        } else {
            underline_marked_cell(buffer, scene, shown);
        }

        if let Some(paint) = shown.paint {
            draw_paint_sign(buffer, scene, shown, paint);
        }
    }
}

/// Writes text so that it ends at the centre of a cell.
fn write_in_centre(
    buffer: &mut Buffer,
    scene: &Scene,
    shown: &ShownCell,
    text: &str,
    style: Style,
) {
    let centre = scene.geometry.centre_of(shown.cell);
    let x = centre.x + 1 - text.chars().count() as u16;
    write_at(buffer, Position::new(x, centre.y), text, style);
}

fn draw_value(buffer: &mut Buffer, scene: &Scene, shown: &ShownCell, value: Value) {
    let mut style = if shown.is_given {
        scene.ink_in(shown, Role::Given).bold()
    } else if shown.state == CellState::Fault {
        scene.ink_in(shown, Role::Bad)
    } else {
        scene.ink_in(shown, Role::Entry)
    };

    let is_large_grid =
        scene.scale().is_tall() && scene.geometry.digits() == 1 && scene.theme.has_unicode();
    if is_large_grid {
        let centre = scene.geometry.centre_of(shown.cell);
        let weight = if shown.is_given {
            Weight::Heavy
        } else {
            Weight::Light
        };
        large_digits::draw(
            buffer,
            value,
            centre,
            scene.scale(),
            weight,
            style.not_bold(),
        );
    } else {
        if shown.state == CellState::SameValue && !shown.is_cursor {
            style = style.underlined();
        }
        write_in_centre(buffer, scene, shown, &value.to_string(), style);
    }
}

/// Draws the sign of a cell that has neither a value nor marks.
fn draw_empty_cell(buffer: &mut Buffer, scene: &Scene, shown: &ShownCell) {
    let scale = scene.scale();
    // Where neither lines nor tiles show an empty cell, a dot does.
    let is_dotted = has_cages(scene.rules) || (scale.height == 1 && scale.row_gaps != Gaps::All);
    let (sign, style) = match shown.state {
        CellState::Target => ("?", scene.ink_in(shown, Role::Accent).bold()),
        CellState::HintArea => ("•", scene.ink_in(shown, Role::Text)),
        CellState::Open => ("+", scene.ink_in(shown, Role::Text)),
        _ if shown.is_cursor => return,
        CellState::Peer if is_dotted => ("•", scene.ink_in(shown, Role::Faint)),
        CellState::Peer => ("·", scene.ink_in(shown, Role::Faint)),
        _ if is_dotted => ("·", scene.ink_in(shown, Role::Faint)),
        _ => return,
    };
    write_in_centre(buffer, scene, shown, sign, style);
}

/// Draws the signs of a state to the left and the right of a cell's value.
fn draw_side_signs(buffer: &mut Buffer, scene: &Scene, shown: &ShownCell) {
    let area = scene.geometry.area_of(shown.cell);
    let y = scene.geometry.centre_of(shown.cell).y;
    let left = Position::new(area.x, y);
    let right = Position::new(area.right() - 1, y);

    let is_fault = shown.state == CellState::Fault;
    let role = if is_fault { Role::Bad } else { Role::Text };
    let style = scene.ink_in(shown, role).bold();

    let has_room_on_both_sides = area.width >= scene.geometry.digits() + 2;
    if has_room_on_both_sides {
        let (before, after) = side_signs(scene, shown);
        write_at(buffer, left, before, style);
        write_at(buffer, right, after, style);
    } else if is_fault {
        write_at(buffer, left, FAULT_SIGN, style);
    }
}

/// The signs before and after a cell's value. Either may be empty.
fn side_signs(scene: &Scene, shown: &ShownCell) -> (&'static str, &'static str) {
    let lacks_tints = !scene.theme.has_tints();
    match shown.state {
        CellState::Fault => ("", FAULT_SIGN),
        _ if shown.is_cursor && lacks_tints => ("[", "]"),
        CellState::Selected => ("{", "}"),
        CellState::Evidence if shown.value.is_some() => ("", "*"),
        CellState::Partner => ("‹", "›"),
        // A large digit cannot be underlined.
        CellState::SameValue if scene.scale().is_tall() && lacks_tints => ("=", "="),
        _ => ("", ""),
    }
}

/// Pencil marks leave no room for signs, so without tints an underline shows the cell's state.
fn underline_marked_cell(buffer: &mut Buffer, scene: &Scene, shown: &ShownCell) {
    let stands_out = matches!(
        shown.state,
        CellState::Selected | CellState::Partner | CellState::Open
    );
    if stands_out && !scene.theme.has_tints() {
        let area = scene.geometry.area_of(shown.cell);
        buffer.set_style(area, Style::new().underlined());
    }
}

/// Draws the sign of the player's colour in the first of three places that is free.
fn draw_paint_sign(buffer: &mut Buffer, scene: &Scene, shown: &ShownCell, paint: Paint) {
    let area = scene.geometry.area_of(shown.cell);
    let bottom = area.bottom() - 1;
    let mut right_side = Position::new(area.right() - 1, bottom);
    // A raised tile has only half of its last row.
    if scene.geometry.can_raise_tiles() && shown.marks.is_empty() {
        right_side.y = scene.geometry.centre_of(shown.cell).y;
    }
    let bottom_middle = Position::new(area.x + area.width / 2, bottom);
    let top_left = area.as_position();

    let is_free = |&position: &Position| {
        let symbol = buffer[position].symbol();
        symbol == " " || is_pattern(symbol)
    };
    let free = [right_side, bottom_middle, top_left]
        .into_iter()
        .find(is_free);
    let sign = PAINT_SIGNS[paint.number() - 1];
    let style = scene.ink_in(shown, Role::Text);
    write_at(buffer, free.unwrap_or(right_side), sign, style);
}
