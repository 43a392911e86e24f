//! Lines that scroll when there are more of them than an area holds.

use ratatui::layout::Rect;

use crate::tui::canvas::{Canvas, first_columns, indented, line};
use crate::tui::input::Input;
use crate::tui::theme::Role;

#[derive(Default)]
pub(in crate::tui) struct Scroll {
    /// The index of the first line in view.
    first: usize,
    /// How many lines there was room for in the last frame.
    page_height: usize,
}

impl Scroll {
    /// Scrolls as the input asks. Returns whether the input was one for scrolling.
    pub(in crate::tui) fn handle_input(&mut self, input: &Input) -> bool {
        let Some(lines) = self.lines_moved_by(input) else {
            return false;
        };
        self.first = self.first.saturating_add_signed(lines);
        true
    }

    /// How many lines an input moves down. A move up is negative.
    pub(super) fn lines_moved_by(&self, input: &Input) -> Option<isize> {
        input.vertical_step(self.page_height.max(1))
    }

    /// Scrolls just far enough to bring a line into an area.
    pub(super) fn bring_into_view(&mut self, index: usize, area: Rect) {
        let first_to_show_it = (index + 1).saturating_sub(area.height.into());
        self.first = self.first.max(first_to_show_it).min(index);
    }

    /// Returns the index and the place of each of `count` lines that is in view. If some are not,
    /// the last column is kept for arrows that point to them.
    pub(in crate::tui) fn lay_out_lines(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        count: usize,
    ) -> Vec<(usize, Rect)> {
        self.page_height = area.height.into();
        self.first = self.first.min(count.saturating_sub(self.page_height));
        let end = count.min(self.first + self.page_height);

        let mut text_width = usize::from(area.width);
        if count > self.page_height {
            text_width = text_width.saturating_sub(1);
        }
        let arrows = indented(area, text_width);
        if self.first > 0 {
            canvas.bold_text(line(arrows, 0), "↑", Role::Accent);
        }
        if end < count {
            let last_line = self.page_height.saturating_sub(1);
            canvas.bold_text(line(arrows, last_line), "↓", Role::Accent);
        }

        let text_area = first_columns(area, text_width);
        (self.first..end)
            .map(|index| (index, line(text_area, index - self.first)))
            .collect()
    }

    pub(in crate::tui) fn draw(
        &mut self,
        canvas: &mut Canvas,
        area: Rect,
        lines: &[String],
        role: Role,
    ) {
        for (index, place) in self.lay_out_lines(canvas, area, lines.len()) {
            canvas.text(place, &lines[index], role);
        }
    }
}
