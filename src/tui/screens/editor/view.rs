//! Drawing the editor: the board, the status line, and a panel that lists the keys.

use ratatui::layout::Rect;

use super::Editor;
use super::pens::PENS;
use super::prompt::Prompt;
use crate::solve::Verdict;
use crate::text::{counted, milliseconds};
use crate::tui::board::{Layout, Picture};
use crate::tui::canvas::{Canvas, below, indented, line, sentences_that_fit, width_of};
use crate::tui::input::{Input, Key};
use crate::tui::screens::KeyLabel;
use crate::tui::theme::Role;
use crate::tui::widgets::{Message, draw_key_bar, draw_status_line, draw_title};

const KEYS: &[KeyLabel] = &[
    ("Enter", "play"),
    ("S", "solve"),
    ("w", "save"),
    ("Tab", "rules"),
    ("+", "size"),
    ("R", "clear"),
    ("u", "undo"),
    (".", "skip"),
    ("Esc", "close"),
];

const KEYS_WHILE_SAVING: &[KeyLabel] = &[("Enter", "save"), ("Esc", "cancel")];

impl Editor {
    pub(super) fn draw_screen(&mut self, canvas: &mut Canvas) {
        match self.prompt {
            Some(Prompt::FileName(_)) => draw_key_bar(canvas, KEYS_WHILE_SAVING),
            _ => draw_key_bar(canvas, KEYS),
        }
        let layout = self.draw_board(canvas);

        let cursor_name = self.puzzle.rules().name_of(self.cursor);
        let mut usual_status = self.status();
        let message = self.message.as_mut().unwrap_or(&mut usual_status);
        if let Some(panel) = draw_status_line(canvas, &layout, &cursor_name, message) {
            self.draw_panel(canvas, panel);
        }
    }

    /// Draws the title and the board, and returns their layout.
    fn draw_board(&mut self, canvas: &mut Canvas) -> Layout {
        let grid = self.shown_solution().unwrap_or(&self.puzzle).clone();
        let mut picture = Picture::new(&self.puzzle, &grid);
        picture.cursor = Some(self.cursor);
        picture.pending_digit = self.pointer.typed();
        picture.selection = &self.pointer.selection;
        if let Some(analysis) = &self.analysis {
            let cells = &analysis.diagnosis.cells;
            match analysis.verdict {
                Verdict::Unsolvable => picture.faults.extend(cells),
                _ => picture.hint_area.extend(cells),
            }
        }
        let layout = Layout::new(canvas, &picture);
        draw_title(canvas, layout.title, "Your own puzzle");
        self.viewport.draw(canvas, &layout, &picture);
        layout
    }

    /// The status line: a question that is being answered, or else the state of the analysis.
    fn status(&self) -> Message {
        if let Some(prompt) = &self.prompt {
            return Message::new(Role::Text, prompt.text());
        }
        if let Some(typed) = &self.pointer.destination {
            return Message::new(Role::Text, format!("Go to: {typed}_"));
        }
        if let Some(job) = &self.job {
            return Message::new(Role::Faint, job.progress("Checking"));
        }
        let Some(analysis) = &self.analysis else {
            let text = "Type the clues in reading order, . for a blank, or paste a puzzle.";
            return Message::new(Role::Text, text);
        };
        let text = &analysis.diagnosis.text;
        if self.shows_solution {
            let time = milliseconds(analysis.time);
            return Message::new(Role::Good, format!("{text} SAT took {time:.1} ms."));
        }
        let role = match analysis.verdict {
            Verdict::Unsolvable => Role::Bad,
            Verdict::Unique(_) => Role::Good,
            Verdict::Multiple(..) => Role::Text,
        };
        Message::new(role, text)
    }

    fn draw_panel(&self, canvas: &mut Canvas, panel: Rect) {
        let rest = canvas.paragraph(panel, &self.panel_heading(panel.width), Role::Text);
        let rest = draw_key_list(canvas, below(rest, 1));
        let rest = below(rest, 1);
        let rules = self.puzzle.rulebook().summary();
        canvas.paragraph(rest, &sentences_that_fit(&rules, rest), Role::Faint);
    }

    /// The rules and the number of clues, on one line if they fit in `width`.
    fn panel_heading(&self, width: u16) -> String {
        let title = self.puzzle.rulebook().title();
        let clues = counted(self.puzzle.clues(), "clue");
        let one_line = format!("{title}, {clues}");
        if width_of(&one_line) <= usize::from(width) {
            one_line
        } else {
            format!("{title}\n{clues}")
        }
    }
}

/// Lists the keys for typing and for drawing. Returns the area below the list.
fn draw_key_list(canvas: &mut Canvas, area: Rect) -> Rect {
    let mut rest = draw_key(canvas, area, "1-9", "a clue");
    rest = draw_key(canvas, rest, ".", "empty, and on");
    rest = draw_key(canvas, rest, "x", "clear the cell");
    rest = below(rest, 1);
    rest = draw_key(canvas, rest, "m", "select, then");
    for pen in &PENS {
        rest = draw_key(canvas, rest, &pen.key.to_string(), pen.label);
    }
    draw_key(canvas, rest, "E", "erase those")
}

/// Draws a key and its label on a line that can be clicked. Returns the area below that line.
fn draw_key(canvas: &mut Canvas, area: Rect, key: &str, label: &str) -> Rect {
    const KEY_WIDTH: usize = 4;
    let row = line(area, 0);
    canvas.bold_text(row, key, Role::Accent);
    canvas.text(indented(row, KEY_WIDTH), label, Role::Faint);
    if let Ok(key) = key.parse::<Key>() {
        canvas.on_click(row, Input::Key(key));
    }
    below(area, 1)
}
