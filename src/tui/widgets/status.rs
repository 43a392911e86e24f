//! The status line under a board: the name of the cursor's cell, and the latest message.

use ratatui::layout::Rect;

use super::scroll::Scroll;
use crate::tui::board::Layout;
use crate::tui::canvas::{Canvas, fits, indented, wrap};
use crate::tui::input::{Input, KeyCode};
use crate::tui::theme::Role;

/// The blanks between the cell's name and the message.
const GAP_AFTER_NAME: usize = 2;

pub(in crate::tui) struct Message {
    text: String,
    role: Role,
    scroll: Scroll,
}

impl Message {
    pub(in crate::tui) fn new(role: Role, text: impl Into<String>) -> Self {
        Self {
            text: text.into(),
            role,
            scroll: Scroll::default(),
        }
    }

    /// Scrolls a long message by a page. Returns whether the input was Page Up or Page Down.
    pub(in crate::tui) fn handle_input(&mut self, input: &Input) -> bool {
        match input.code() {
            Some(KeyCode::PageUp | KeyCode::PageDown) => self.scroll.handle_input(input),
            _ => false,
        }
    }

    fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let mut width = area.width;
        if !fits(&self.text, area) {
            // The last column is kept for the arrows of scrolling text.
            width = width.saturating_sub(1);
        }
        let lines = wrap(&self.text, width);
        self.scroll.draw(canvas, area, &lines, self.role);
    }
}

/// Draws the status. A message that is too long for it goes into the panel, if there is one.
/// Returns the panel if it is still free.
pub(in crate::tui) fn draw_status_line(
    canvas: &mut Canvas,
    layout: &Layout,
    cell_name: &str,
    message: &mut Message,
) -> Option<Rect> {
    canvas.bold_text(layout.status, cell_name, Role::Accent);
    let after_name = if cell_name.is_empty() {
        layout.status
    } else {
        indented(layout.status, cell_name.len() + GAP_AFTER_NAME)
    };

    match layout.panel {
        Some(panel) if !fits(&message.text, after_name) => {
            if !fits(&message.text, panel) {
                canvas.text(after_name, "PgDn and PgUp scroll the text.", Role::Faint);
            }
            message.draw(canvas, panel);
            None
        }
        _ => {
            message.draw(canvas, after_name);
            layout.panel
        }
    }
}
