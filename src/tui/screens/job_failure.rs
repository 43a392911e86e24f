//! The dialog that says that a background job has failed.

use super::{Next, Screen};
use crate::text::printable;
use crate::tui::canvas::{Canvas, wrap};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::widgets::{DialogSize, draw_dialog};

const DIALOG_WIDTH: u16 = 56;

pub(in crate::tui) struct JobFailure {
    text: String,
}

impl JobFailure {
    pub(in crate::tui) fn new(cause: &str) -> Self {
        let text = format!(
            "That failed because of a bug in this program. \
             Your game is saved, and you can play on.\n\nThe cause: {}",
            printable(cause)
        );
        Self { text }
    }
}

impl Screen for JobFailure {
    fn handle_input(&mut self, input: &Input, _context: &mut Context) -> Next {
        if input.is_enter() {
            return Next::Close;
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let size = DialogSize {
            width: DIALOG_WIDTH.into(),
            height: wrap(&self.text, DIALOG_WIDTH).len(),
        };
        let area = draw_dialog(canvas, "Something went wrong", size, &[("Enter", "go on")]);
        canvas.paragraph(area, &self.text, Role::Text);
    }

    fn is_dialog(&self) -> bool {
        true
    }
}
