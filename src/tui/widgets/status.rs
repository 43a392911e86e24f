//! The status line under a board: the cursor's cell, and the last thing that there is to say.

use ratatui::layout::Rect;

use super::Scroll;
use crate::tui::board::Layout;
use crate::tui::canvas::{Canvas, indented, wrapped};
use crate::tui::input::{Input, KeyCode};
use crate::tui::theme::Role;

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

    /// Whether the input turned a page of a long message.
    pub(in crate::tui) fn take(&mut self, input: &Input) -> bool {
        matches!(input.code(), Some(KeyCode::PageUp | KeyCode::PageDown)) && self.scroll.take(input)
    }
}

/// A message too long for the line goes into the panel. Returns the panel if it is still free.
pub(in crate::tui) fn status_line(
    canvas: &mut Canvas,
    layout: &Layout,
    place: &str,
    message: &mut Message,
) -> Option<Rect> {
    canvas.stress(layout.status, place, Role::Accent);
    let under = indented(
        layout.status,
        if place.is_empty() { 0 } else { place.len() + 2 },
    );
    let fits = |area: Rect| wrapped(&message.text, area.width).len() <= area.height.into();

    let area = layout.panel.filter(|_| !fits(under)).unwrap_or(under);
    let lines = wrapped(
        &message.text,
        area.width.saturating_sub(u16::from(!fits(area))),
    );
    if area != under && !fits(area) {
        canvas.say(under, "PgDn and PgUp scroll the text.", Role::Faint);
    }
    message.scroll.draw(canvas, area, &lines, message.role);
    layout.panel.filter(|_| area == under)
}
