//! Lists to choose from, and forms whose rows each hold a choice.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::scroll::Scroll;
use crate::tui::canvas::{Canvas, first_columns, indented, width_of};
use crate::tui::input::Input;

/// The blanks between a form's longest name and its values.
const FORM_GAP: usize = 2;
/// The columns of an arrow in a form, with the blank at each side of it.
const ARROW_WIDTH: usize = 3;

/// The choice that is `by` places after `current`, wrapping round.
pub(in crate::tui) fn cycle<T: PartialEq + Clone>(choices: &[T], current: &T, by: isize) -> T {
    let index = choices
        .iter()
        .position(|choice| choice == current)
        .unwrap_or(0);
    let next = (index + choices.len()).wrapping_add_signed(by) % choices.len();
    choices[next].clone()
}

#[derive(Default)]
pub(in crate::tui) struct Menu {
    /// The index of the highlighted row.
    pub(in crate::tui) chosen: usize,
    scroll: Scroll,
}

impl Menu {
    /// Moves the choice among `count` rows. Returns whether the input confirms the choice, as Enter
    /// and a click on the chosen row do.
    pub(in crate::tui) fn handle_input(&mut self, input: &Input, count: usize) -> bool {
        let is_confirmed = input.is_enter() || *input == Input::Item(self.chosen);
        if let Input::Item(index) | Input::Turn(index, _) = *input {
            self.chosen = index;
        } else if let Some(rows) = self.scroll.lines_moved_by(input) {
            self.chosen = self.chosen.saturating_add_signed(rows);
        }
        self.keep_choice_within(count);
        is_confirmed && count > 0
    }

    fn keep_choice_within(&mut self, count: usize) {
        self.chosen = self.chosen.min(count.saturating_sub(1));
    }

    /// Draws the rows in view, and returns the index and the place of each.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        count: usize,
        text_of_row: impl Fn(usize) -> String,
    ) -> Vec<(usize, Rect)> {
        self.keep_choice_within(count);
        self.scroll.bring_into_view(self.chosen, area);
        let rows = self.scroll.lay_out_lines(canvas, area, count);
        for &(index, place) in &rows {
            if index == self.chosen {
                canvas.buffer.set_style(place, canvas.highlight_style());
            }
            canvas.write(indented(place, 1), &text_of_row(index), Style::new());
            canvas.on_click(place, Input::Item(index));
        }
        rows
    }

    /// Draws rows of a name and a value. The first `rows_with_arrows` have arrows round the value,
    /// which change it when they are clicked.
    pub(in crate::tui) fn draw_form(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        rows: &[(&str, String)],
        rows_with_arrows: usize,
    ) {
        let longest_name = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        let name_width = longest_name + FORM_GAP;
        let text_of_row = |index: usize| {
            let (name, value) = &rows[index];
            if index < rows_with_arrows {
                format!("{name:<name_width$}‹ {value} ›")
            } else {
                format!("{name:<name_width$}  {value}")
            }
        };
        for (index, place) in self.draw(canvas, area, rows.len(), text_of_row) {
            if index < rows_with_arrows {
                let (_, value) = &rows[index];
                add_arrow_targets(canvas, indented(place, name_width), index, value);
            }
        }
    }
}

/// Makes the arrows of a form's row clickable. A click on the value counts for the right arrow.
fn add_arrow_targets(canvas: &mut Canvas, after_name: Rect, row: usize, value: &str) {
    let backwards = first_columns(after_name, ARROW_WIDTH);
    let from_value = indented(after_name, ARROW_WIDTH);
    let forwards = first_columns(from_value, width_of(value) + ARROW_WIDTH);
    canvas.on_click(backwards, Input::Turn(row, -1));
    canvas.on_click(forwards, Input::Turn(row, 1));
}
