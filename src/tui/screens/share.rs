//! Sharing the puzzle, the position or a link. The text is shown, and is copied to the clipboard
//! through the terminal (OSC 52).

use super::{KeyLabel, Next, Screen};
use crate::format::{Format, Role as GridRole, write_position};
use crate::puzzle::Position;
use crate::text::capitalised;
use crate::tui::canvas::{Canvas, below, indented};
use crate::tui::context::{Context, LoopRequest};
use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::widgets::{Scroll, cycle, draw_page, draw_tabs};

const KEYS: &[KeyLabel] = &[("Tab", "copy in the next format"), ("Esc", "close")];

const COPIED_NOTICE: &str = "This text was sent to the clipboard. If your terminal does not \
    allow that (tmux needs set-clipboard on), copy it from here:";

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tab {
    Puzzle,
    Position,
    Link,
    Drawn,
}

impl Tab {
    const ALL: [Self; 4] = [Self::Puzzle, Self::Position, Self::Link, Self::Drawn];

    fn name(self) -> &'static str {
        match self {
            Self::Puzzle => "Puzzle",
            Self::Position => "Position",
            Self::Link => "SudokuPad link",
            Self::Drawn => "Drawing",
        }
    }

    /// The text that this tab shares. The error says why the position has no such form.
    fn text(self, position: &Position) -> Result<String, String> {
        let write = |format: Format| write_position(position, GridRole::Puzzle, format);
        let text = match self {
            Self::Puzzle => write(Format::Line)?,
            Self::Position => match (write(Format::Line), write(Format::Candidates)) {
                // Forums show the grid of candidates below the givens.
                (Ok(givens), Ok(candidates)) => givens + &candidates,
                // Not every position fits a grid of candidates.
                _ => write(Format::Json)?,
            },
            Self::Link => write(Format::Sudokupad)?,
            Self::Drawn => write(Format::Grid)?,
        };
        Ok(text.trim_end().to_owned())
    }
}

pub(super) struct Share {
    position: Position,
    tab: Tab,
    /// The tab's text, or the reason why there is none.
    text: Result<String, String>,
    /// What the player should know about the text.
    notes: Vec<String>,
    scroll: Scroll,
}

impl Share {
    pub(super) fn new(position: Position, context: &mut Context) -> Self {
        Self::open_and_copy(position, Tab::Puzzle, context)
    }

    fn open_and_copy(position: Position, tab: Tab, context: &mut Context) -> Self {
        let text = tab.text(&position);
        if let Ok(text) = &text {
            context.loop_requests.push(LoopRequest::Copy(text.clone()));
        }
        let notes: Vec<String> = match &text {
            Ok(link) if tab == Tab::Link => (Format::Sudokupad.writer().notes)(&position, link),
            _ => Vec::new(),
        };
        Self {
            position,
            tab,
            text,
            notes,
            scroll: Scroll::default(),
        }
    }

    /// Breaks the text into lines for an area of `width` columns.
    fn break_into_lines(&self, text: &str, width: usize) -> Vec<String> {
        let line_length = self.line_length(text, width);
        let is_row_by_row = line_length == self.position.puzzle.rules().size();
        // The tag that names the rules must stay whole, so it goes on a line above the rows.
        if is_row_by_row && let Some((cells, tag)) = text.split_once(" # ") {
            let mut lines = vec![format!("# {tag}")];
            lines.extend(hard_wrap(cells, line_length));
            return lines;
        }
        hard_wrap(text, line_length)
    }

    fn line_length(&self, text: &str, width: usize) -> usize {
        let puzzle = &self.position.puzzle;
        let size = puzzle.rules().size();
        let is_too_long = text.len() >= width;
        let is_one_character_a_cell = !text.contains(',') && !puzzle.has_own_rules();
        match self.tab {
            // A puzzle can be read back from a line for each row, but not if it is cut elsewhere.
            Tab::Puzzle if is_too_long && is_one_character_a_cell && size < width => size,
            // Wrapping would garble a drawing.
            Tab::Drawn => usize::MAX,
            // The last column is for the scroll arrows.
            _ => width.saturating_sub(1).max(1),
        }
    }
}

/// Cuts each line of `text` into pieces of `length` characters.
fn hard_wrap(text: &str, length: usize) -> Vec<String> {
    let mut pieces: Vec<String> = Vec::new();
    for line in text.lines() {
        let characters: Vec<char> = line.chars().collect();
        pieces.extend(characters.chunks(length).map(String::from_iter));
    }
    pieces
}

impl Screen for Share {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if let Some(step) = input.tab_step() {
            let tab = cycle(&Tab::ALL, &self.tab, step);
            *self = Self::open_and_copy(self.position.clone(), tab, context);
        } else {
            self.scroll.handle_input(input);
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let area = draw_page(canvas, "Share", KEYS);
        let area = draw_tabs(canvas, area, &Tab::ALL.map(Tab::name), self.tab as usize);
        let area = indented(area, 1);
        match &self.text {
            Ok(text) => {
                let mut area = area;
                for note in &self.notes {
                    let sentence = format!("{}.", capitalised(note));
                    area = canvas.paragraph(area, &sentence, Role::Text);
                }
                let rest = canvas.paragraph(area, COPIED_NOTICE, Role::Good);
                let lines = self.break_into_lines(text, area.width.into());
                self.scroll.draw(canvas, below(rest, 1), &lines, Role::Text);
            }
            Err(cause) => {
                canvas.paragraph(area, &format!("{cause}."), Role::Bad);
            }
        }
    }

    /// The terminal keeps the mouse, so that the player can select the text.
    fn wants_mouse(&self) -> bool {
        false
    }
}
