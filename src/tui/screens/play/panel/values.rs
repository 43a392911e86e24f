//! How many of each value are still to be placed, as progress bars or as a number pad. Both can be
//! clicked.

use ratatui::layout::Rect;

use crate::game::Game;
use crate::puzzle::Value;
use crate::tui::canvas::{Canvas, below, first_columns, indented, line, width_of};
use crate::tui::input::Input;
use crate::tui::theme::Role;

const HEADING: &str = "Still to place";
const HEADING_OF_COUNTS: &str = "Value (still needed)";
const SHORT_HEADING_OF_COUNTS: &str = "Value (needed)";
const TICK: &str = "✓";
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

/// Draws a heading, and under it the fullest form that fits: bars, a pad with counts, or a bare pad.
pub(super) fn draw_values(
    canvas: &mut Canvas,
    area: Rect,
    game: &Game,
    highlighted_value: Option<Value>,
) {
    let body = below(area, 1);
    let height = usize::from(body.height);
    let pad_with_counts = Pad::new(game, Buttons::WithCounts, body.width);
    if game.rules().size() <= height {
        canvas.text(area, HEADING, Role::Faint);
        draw_progress_bars(canvas, body, game, highlighted_value);
    } else if pad_with_counts.rows <= height {
        let heading = if HEADING_OF_COUNTS.len() <= area.width.into() {
            HEADING_OF_COUNTS
        } else {
            SHORT_HEADING_OF_COUNTS
        };
        canvas.text(area, heading, Role::Faint);
        pad_with_counts.draw(canvas, body, game);
    } else {
        canvas.text(area, HEADING, Role::Faint);
        Pad::new(game, Buttons::Bare, body.width).draw(canvas, body, game);
    }
}

/// Draws a line for each value.
fn draw_progress_bars(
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
        canvas.text(indented(rest, 1), TICK, Role::Good);
    } else {
        canvas.text(rest, &format!(" {missing} left"), Role::Faint);
    }
}

/// What a button of the pad says besides its value. A value that is complete has a tick in both.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Buttons {
    /// `7(3)`, which needs a heading to explain it.
    WithCounts,
    Bare,
}

/// The shape of the number pad in an area of a given width.
struct Pad {
    buttons: Buttons,
    /// The width of a button's text.
    text_width: usize,
    columns: usize,
    rows: usize,
}

/// How many lines the pad would like, with its counts.
pub(super) fn pad_height(game: &Game, width: u16) -> usize {
    Pad::new(game, Buttons::WithCounts, width).rows
}

/// Draws the values in one line, for a screen that has no panel.
pub(in crate::tui::screens::play) fn draw_number_strip(
    canvas: &mut Canvas,
    area: Rect,
    game: &Game,
) {
    let pad = Pad {
        columns: game.rules().size(),
        rows: 1,
        ..Pad::new(game, Buttons::Bare, area.width)
    };
    pad.draw(canvas, area, game);
}

impl Pad {
    /// The pad has the shape of a box if the width allows it.
    fn new(game: &Game, buttons: Buttons, width: u16) -> Self {
        let rules = game.rules();
        let suffix_width = match buttons {
            Buttons::WithCounts => "()".len() + digit_count(game.copies_of_each_value()),
            Buttons::Bare => width_of(TICK),
        };
        let text_width = digit_count(rules.size()) + suffix_width;
        let columns = buttons_per_line(width, text_width).clamp(1, rules.box_width());
        Self {
            buttons,
            text_width,
            columns,
            rows: rules.size().div_ceil(columns),
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, game: &Game) {
        // A button has a space on each side of its text if there is room.
        let has_room_for_padding =
            self.columns <= buttons_per_line(area.width, self.text_width + 2);
        let padding: usize = if has_room_for_padding { 1 } else { 0 };
        let button_width = self.text_width + 2 * padding;
        let is_double_spaced = 2 * self.rows <= area.height.into();

        for value in game.rules().values().iter() {
            let (row, column) = (value.index() / self.columns, value.index() % self.columns);
            let pad_line = if is_double_spaced {
                double_spaced_line(area, row)
            } else {
                line(area, row)
            };
            let indent = column * (button_width + BUTTON_GAP);
            let button = first_columns(indented(pad_line, indent), button_width);
            canvas.clear(button, Role::Panel);
            self.draw_button_text(canvas, indented(button, padding), game, value);
            make_clickable(canvas, button, value);
        }
    }

    fn draw_button_text(&self, canvas: &mut Canvas, area: Rect, game: &Game, value: Value) {
        let label = value_label(value, game);
        let missing = game.still_to_place(value);
        if missing == 0 {
            let rest = canvas.bold_text(area, &label, Role::Faint);
            let gap: usize = if self.buttons == Buttons::Bare { 0 } else { 1 };
            canvas.text(indented(rest, gap), TICK, Role::Good);
            return;
        }
        let rest = canvas.bold_text(area, &label, Role::Entry);
        if self.buttons == Buttons::WithCounts {
            canvas.text(rest, &format!("({missing})"), Role::Faint);
        }
    }
}

fn buttons_per_line(line_width: u16, button_width: usize) -> usize {
    (usize::from(line_width) + BUTTON_GAP) / (button_width + BUTTON_GAP)
}
