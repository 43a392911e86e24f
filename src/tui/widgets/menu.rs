//! Lists to choose from, and text that scrolls.

use ratatui::layout::Rect;

use crate::tui::canvas::{Canvas, indented, line, narrowed, width_of};
use crate::tui::input::Input;
use crate::tui::theme::Role;

/// The choice `by` places on from `current`, wrapping round.
pub(in crate::tui) fn turned<T: PartialEq + Clone>(choices: &[T], current: &T, by: isize) -> T {
    let index = choices
        .iter()
        .position(|choice| choice == current)
        .unwrap_or(0);
    choices[(index + choices.len()).wrapping_add_signed(by) % choices.len()].clone()
}

#[derive(Default)]
pub(in crate::tui) struct Scroll {
    first: usize,
    page: usize,
}

impl Scroll {
    /// Whether the input was for scrolling.
    pub(in crate::tui) fn take(&mut self, input: &Input) -> bool {
        input
            .downwards(self.page.max(1))
            .map(|lines| self.first = self.first.saturating_add_signed(lines))
            .is_some()
    }

    /// The lines of `count` that are in view, each with its place. Arrows in the last column tell of the others.
    pub(in crate::tui) fn visible(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        count: usize,
    ) -> Vec<(usize, Rect)> {
        self.page = area.height.into();
        self.first = self.first.min(count.saturating_sub(self.page));
        let (shown, inner) = (
            self.first..count.min(self.first + self.page),
            usize::from(area.width).saturating_sub(usize::from(count > self.page)),
        );
        for (is_more, index, arrow) in [
            (shown.start > 0, 0, "↑"),
            (shown.end < count, self.page.saturating_sub(1), "↓"),
        ] {
            canvas.stress(
                indented(line(area, index), inner),
                if is_more { arrow } else { "" },
                Role::Accent,
            );
        }
        shown
            .zip(0..)
            .map(|(index, place)| (index, narrowed(line(area, place), inner)))
            .collect()
    }

    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        lines: &[String],
        role: Role,
    ) {
        for (index, place) in self.visible(canvas, area, lines.len()) {
            canvas.say(place, &lines[index], role);
        }
    }
}

#[derive(Default)]
pub(in crate::tui) struct Menu {
    pub(in crate::tui) chosen: usize,
    scroll: Scroll,
}

impl Menu {
    /// Moves the choice among `count` rows. True for Enter, or a click on the row that is already chosen.
    pub(in crate::tui) fn take(&mut self, input: &Input, count: usize) -> bool {
        let is_confirmed = input.is_enter() || *input == Input::Item(self.chosen);
        self.chosen = match *input {
            Input::Item(index) | Input::Turn(index, _) => index,
            _ => self
                .chosen
                .saturating_add_signed(input.downwards(self.scroll.page.max(1)).unwrap_or(0)),
        }
        .min(count.saturating_sub(1));
        is_confirmed && count > 0
    }

    /// Draws the rows in view, and returns their places.
    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        count: usize,
        text: impl Fn(usize) -> String,
    ) -> Vec<(usize, Rect)> {
        self.chosen = self.chosen.min(count.saturating_sub(1));
        self.scroll.first = self
            .scroll
            .first
            .max((self.chosen + 1).saturating_sub(area.height.into()))
            .min(self.chosen);
        let rows = self.scroll.visible(canvas, area, count);
        for &(index, place) in &rows {
            if index == self.chosen {
                canvas.buffer.set_style(place, canvas.highlight());
            }
            canvas.write(
                indented(place, 1),
                &text(index),
                ratatui::style::Style::new(),
            );
            canvas.on_click(place, Input::Item(index));
        }
        rows
    }

    /// Rows of a name and a value. The first `turnable` have arrows to click.
    pub(in crate::tui) fn draw_form(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        rows: &[(&str, String)],
        turnable: usize,
    ) {
        let names = rows.iter().map(|(name, _)| name.len()).max().unwrap_or(0) + 2;
        let text = |index: usize| match &rows[index] {
            (name, value) if index < turnable => format!("{name:<names$}‹ {value} ›"),
            (name, value) => format!("{name:<names$}  {value}"),
        };
        for (index, place) in self
            .draw(canvas, area, rows.len(), text)
            .into_iter()
            .filter(|&(index, _)| index < turnable)
        {
            canvas.on_click(narrowed(indented(place, names), 3), Input::Turn(index, -1));
            canvas.on_click(
                narrowed(indented(place, names + 3), width_of(&rows[index].1) + 3),
                Input::Turn(index, 1),
            );
        }
    }
}
