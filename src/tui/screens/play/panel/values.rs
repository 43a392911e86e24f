//! How many of each value are still to be placed, as progress bars or as a number pad. Both can be
//! clicked.

use ratatui::layout::Rect;

use crate::game::Game;
use crate::puzzle::Value;
use crate::tui::canvas::{Canvas, first_columns, indented, line};
use crate::tui::input::Input;
use crate::tui::theme::Role;

const LONGEST_BAR: usize = 18;
/// The columns of a bar's line that the space after the value and a count such as " 12 left" take.
const BAR_LABELS_WIDTH: usize = 9;
const BUTTON_GAP: usize = 1;

fn digit_count(number: usize) -> usize {
    number.to_string().len()
}

/// A value's number, padded to the width of the largest value.
fn value_label(value: Value, game: &Game) -> String {
    let width = digit_count(game.rules().size());
    format!("{:>width$}", value.number())
}

/// A left click on the area enters the value, and a right click focuses it.
fn make_clickable(canvas: &mut Canvas, area: Rect, value: Value) {
    canvas.on_click(area, Input::Value(value));
    canvas.on_right_click(area, Input::Focus(value));
}

/// The line of the area for a row, when each row has a blank line above it.
fn double_spaced_line(area: Rect, row: usize) -> Rect {
    line(area, 2 * row + 1)
}

/// Draws a line for each value.
pub(super) fn draw_progress_bars(
    canvas: &mut Canvas,
    area: Rect,
    game: &Game,
    highlighted_value: Option<Value>,
) {
    let is_double_spaced = 2 * game.rules().size() < area.height.into();
    for value in game.rules().values().iter() {
        let bar_line = if is_double_spaced {
            double_spaced_line(area, value.index())
        } else {
            line(area, value.index())
        };
        draw_progress_bar(canvas, bar_line, game, value, highlighted_value);
        make_clickable(canvas, bar_line, value);
    }
}

fn draw_progress_bar(
    canvas: &mut Canvas,
    area: Rect,
    game: &Game,
    value: Value,
    highlighted_value: Option<Value>,
) {
    let missing = game.still_to_place(value);
    let (label_role, bar_role) = if highlighted_value == Some(value) {
        (Role::Accent, Role::Accent)
    } else if missing == 0 {
        (Role::Faint, Role::BoxLine)
    } else {
        (Role::Entry, Role::BoxLine)
    };

    let labels_width = digit_count(game.rules().size()) + BAR_LABELS_WIDTH;
    let length = usize::from(area.width)
        .saturating_sub(labels_width)
        .min(LONGEST_BAR);
    let copies = game.copies_of_each_value();
    let filled_length = length * (copies - missing) / copies;

    let mut rest = canvas.bold_text(area, &format!("{} ", value_label(value, game)), label_role);
    rest = canvas.text(rest, &"━".repeat(filled_length), bar_role);
    rest = canvas.text(rest, &"─".repeat(length - filled_length), Role::Line);
    if missing == 0 {
        canvas.text(rest, " ✓", Role::Good);
    } else {
        canvas.text(rest, &format!(" {missing} left"), Role::Faint);
    }
}

/// The shape of the number pad in an area of a given width.
pub(super) struct PadShape {
    /// The width of a button's text, such as `7×3`.
    text_width: usize,
    columns: usize,
    pub(super) rows: usize,
}

impl PadShape {
    /// The pad has the shape of a box if the width allows it.
    pub(super) fn new(game: &Game, width: u16) -> Self {
        let rules = game.rules();
        let text_width = digit_count(rules.size()) + 1 + digit_count(game.copies_of_each_value());
        let columns = buttons_per_line(width, text_width).clamp(1, rules.box_width());
        Self {
            text_width,
            columns,
            rows: rules.size().div_ceil(columns),
        }
    }
}

fn buttons_per_line(line_width: u16, button_width: usize) -> usize {
    (usize::from(line_width) + BUTTON_GAP) / (button_width + BUTTON_GAP)
}

/// Draws a button for each value. In an area of one line, all the buttons stand in a row.
pub(in crate::tui::screens::play) fn draw_number_pad(canvas: &mut Canvas, area: Rect, game: &Game) {
    let shape = PadShape::new(game, area.width);
    let columns = if area.height == 1 {
        game.rules().size()
    } else {
        shape.columns
    };
    // A button has a space on each side of its text if there is room.
    let has_room_for_padding = columns <= buttons_per_line(area.width, shape.text_width + 2);
    let padding: usize = if has_room_for_padding { 1 } else { 0 };
    let button_width = shape.text_width + 2 * padding;
    let is_double_spaced = 2 * shape.rows <= area.height.into();

    for value in game.rules().values().iter() {
        let (row, column) = (value.index() / columns, value.index() % columns);
        let pad_line = if is_double_spaced {
            double_spaced_line(area, row)
        } else {
            line(area, row)
        };
        let indent = column * (button_width + BUTTON_GAP);
        let button = first_columns(indented(pad_line, indent), button_width);
        canvas.clear(button, Role::Panel);
        draw_button_text(canvas, indented(button, padding), game, value);
        make_clickable(canvas, button, value);
    }
}

fn draw_button_text(canvas: &mut Canvas, area: Rect, game: &Game, value: Value) {
    let label = value_label(value, game);
    let missing = game.still_to_place(value);
    if missing == 0 {
        let rest = canvas.bold_text(area, &label, Role::Faint);
        canvas.text(rest, " ✓", Role::Good);
    } else {
        let rest = canvas.bold_text(area, &label, Role::Entry);
        canvas.text(rest, &format!("×{missing}"), Role::Faint);
    }
}
