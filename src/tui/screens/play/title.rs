//! The title of the board's screen, with the badges of the tools that are on and, if there is no
//! panel, the facts.

use ratatui::layout::Rect;

use super::Play;
use super::panel::Fact;
use crate::tui::board::Layout;
use crate::tui::canvas::{Canvas, indented, line, width_of};
use crate::tui::context::Context;
use crate::tui::theme::Role;
use crate::tui::widgets::draw_title;

const GAP_AFTER_TITLE: usize = 2;
const RIGHT_MARGIN: usize = 1;

impl Play {
    pub(super) fn draw_title(&self, canvas: &mut Canvas, layout: &Layout, context: &Context) {
        let game = &self.session.game;
        let after_title = draw_title(canvas, layout.title, &game.rulebook().heading());
        let mut details: Vec<String> = Vec::new();
        if let Some(date) = game.daily {
            details.push(format!("Daily {date}"));
        }

        if layout.panel.is_some() {
            // The title stands above the panel, and the rest goes on the line below it.
            let two_lines = Rect {
                height: 2,
                ..layout.title
            };
            let rest = self.draw_badges(canvas, line(two_lines, 1));
            canvas.text(rest, &last_details_that_fit(&details, rest), Role::Faint);
        } else {
            // The title has the top line of the screen, and the facts go at the right end of that
            // line.
            let facts = Fact::all_of(game, self.visible_time(context));
            details.extend(facts.iter().map(Fact::short_text));
            let rest = self.draw_badges(canvas, indented(after_title, GAP_AFTER_TITLE));
            let text = last_details_that_fit(&details, rest);
            let indent = usize::from(rest.width).saturating_sub(width_of(&text) + RIGHT_MARGIN);
            canvas.text(indented(rest, indent), &text, Role::Faint);
        }
    }

    /// Draws a warning if saving has failed, and a badge for each tool that is on. Returns the rest
    /// of the line.
    fn draw_badges(&self, canvas: &mut Canvas, area: Rect) -> Rect {
        let mut rest = area;
        if let Some(cause) = &self.session.save_error {
            rest = canvas.bold_text(rest, &format!("! Not saved: {cause}"), Role::Bad);
        }
        if self.is_pencilling {
            rest = draw_badge(canvas, rest, "PENCIL");
        }
        if self.pointer.is_selecting {
            rest = draw_badge(canvas, rest, "SELECT");
        }
        if let Some(value) = self.focused_value {
            rest = draw_badge(canvas, rest, &format!("FOCUS {value}"));
        }
        rest
    }
}

/// Returns the rest of the line, after a space.
fn draw_badge(canvas: &mut Canvas, area: Rect, text: &str) -> Rect {
    let rest = canvas.write(area, &format!(" {text} "), canvas.highlight_style().bold());
    indented(rest, 1)
}

/// Joins the details, leaving out as many of the first as it takes to fit the line.
fn last_details_that_fit(details: &[String], area: Rect) -> String {
    for first in 0..details.len() {
        let text = details[first..].join(" · ");
        if width_of(&text) + RIGHT_MARGIN <= area.width.into() {
            return text;
        }
    }
    String::new()
}
