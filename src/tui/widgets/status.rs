//! The status line under a board: the cursor's cell with what it holds, and the latest message.

use ratatui::layout::Rect;

use super::CellReport;
use super::scroll::Scroll;
use crate::tui::board::Layout;
use crate::tui::canvas::{Canvas, below, first_lines, fits, indented, wrap};
use crate::tui::input::{Input, KeyCode};
use crate::tui::theme::Role;

/// The blanks between the cell's contents and the message.
const GAP_BEFORE_MESSAGE: usize = 2;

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

    pub(in crate::tui) fn add_line(&mut self, line: &str) {
        self.text.push('\n');
        self.text.push_str(line);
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
    cell: &CellReport,
    message: &mut Message,
) -> Option<Rect> {
    canvas.bold_text(layout.status, &cell.name, Role::Accent);
    if message.text.is_empty() {
        return draw_contents_and_rules(canvas, layout, cell);
    }
    let for_message = draw_contents(canvas, layout, cell, &message.text);

    match layout.panel {
        Some(panel) if !fits(&message.text, for_message) => {
            if !fits(&message.text, panel) {
                canvas.text(for_message, "PgDn and PgUp scroll the text.", Role::Faint);
            }
            message.draw(canvas, panel);
            None
        }
        _ => {
            message.draw(canvas, for_message);
            layout.panel
        }
    }
}

/// Rules that are too long for the status go to the foot of the panel. Returns the rest of the panel.
fn draw_contents_and_rules(
    canvas: &mut Canvas,
    layout: &Layout,
    cell: &CellReport,
) -> Option<Rect> {
    let area = after(&cell.name, 1, layout.status);
    let rules = cell.rules.join(", ");
    let mut text = cell.contents.clone();
    if cell.has_rules() {
        text = format!("{text} · {rules}");
    }
    match layout.panel {
        Some(panel) if cell.has_rules() && !fits(&text, area) => {
            canvas.paragraph(area, &cell.contents, Role::Faint);
            let listed = format!("{}: {rules}", cell.name);
            let lines_above =
                usize::from(panel.height).saturating_sub(wrap(&listed, panel.width).len());
            canvas.paragraph(below(panel, lines_above), &listed, Role::Text);
            Some(first_lines(panel, lines_above.saturating_sub(1)))
        }
        _ => {
            canvas.paragraph(area, &text, Role::Faint);
            layout.panel
        }
    }
}

/// Draws the cell's contents after its name, and returns the room that is left for a message.
fn draw_contents(canvas: &mut Canvas, layout: &Layout, cell: &CellReport, message: &str) -> Rect {
    let status = layout.status;
    let after_name = after(&cell.name, GAP_BEFORE_MESSAGE, status);
    if cell.contents.is_empty() {
        return after_name;
    }
    let for_contents = after(&cell.name, 1, status);
    let beside = after(&cell.contents, GAP_BEFORE_MESSAGE, for_contents);
    let under = below(status, 1);

    let for_message = if fits(message, beside) {
        beside
    } else if fits(message, under) {
        under
    } else if layout.panel.is_some() {
        beside
    } else {
        // With no panel to go to, a long message needs all the room.
        return after_name;
    };
    canvas.text(for_contents, &cell.contents, Role::Faint);
    for_message
}

/// What is left of an area after a text and a gap. An empty text needs no gap.
fn after(text: &str, gap: usize, area: Rect) -> Rect {
    if text.is_empty() {
        area
    } else {
        indented(area, text.len() + gap)
    }
}
