//! The puzzle as text, copied to the clipboard through the terminal (OSC 52).

use super::{Next, Screen};
use crate::format::{Format, Role as GridRole, written};
use crate::puzzle::Grid;
use crate::tui::canvas::{Canvas, below, indented};
use crate::tui::context::{Context, Demand};
use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::widgets::{Scroll, page, tabs, turned};

const FORMATS: [Format; 3] = [Format::Line, Format::Grid, Format::Sudokupad];

pub(super) struct Share {
    puzzle: Grid,
    tab: usize,
    text: Result<String, String>,
    scroll: Scroll,
}

impl Share {
    pub(super) fn new(puzzle: Grid, context: &mut Context) -> Self {
        Self::on_tab(puzzle, 0, context)
    }

    fn on_tab(puzzle: Grid, tab: usize, context: &mut Context) -> Self {
        let text = written(&puzzle, GridRole::Puzzle, FORMATS[tab]).map(|text| text.trim_end().to_owned());
        context.demands.extend(text.clone().ok().map(Demand::Copy));
        Self { puzzle, tab, text, scroll: Scroll::default() }
    }
}

impl Screen for Share {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        match input.through_tabs() {
            Some(by) => *self = Self::on_tab(self.puzzle.clone(), turned(&[0, 1, 2], &self.tab, by), context),
            None => _ = self.scroll.take(input),
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let area = page(canvas, "Share", &[("Tab", "copy the next form"), ("Esc", "close")]);
        let area = indented(tabs(canvas, area, &["Plain", "Drawn", "SudokuPad link"], self.tab), 1);
        let text = match &self.text {
            Ok(text) => text,
            Err(cause) => {
                canvas.paragraph(area, &format!("{cause}."), Role::Bad);
                return;
            }
        };
        let rest = canvas.paragraph(
            area,
            "Copied to the clipboard, if your terminal allows that. Or select it here:",
            Role::Good,
        );
        // The reader takes a puzzle of nine lines as readily as one of one, but not one that is cut anywhere.
        let size = self.puzzle.rules().size();
        let width = match FORMATS[self.tab] {
            Format::Line if text.len() >= area.width.into() && size < area.width.into() && !text.contains(',') => size,
            Format::Grid => usize::MAX,
            _ => usize::from(area.width).saturating_sub(1).max(1),
        };
        let (cells, tag) = text
            .split_once(" # ")
            .filter(|_| width == size)
            .map_or((&text[..], None), |(cells, tag)| (cells, Some(format!("# {tag}"))));
        let pieces = cells.lines().flat_map(|line| {
            line.chars().collect::<Vec<char>>().chunks(width).map(String::from_iter).collect::<Vec<_>>()
        });
        self.scroll.draw(canvas, below(rest, 1), &tag.into_iter().chain(pieces).collect::<Vec<_>>(), Role::Text);
    }

    /// The mouse is the terminal's here, for selecting the text.
    fn wants_mouse(&self) -> bool {
        false
    }
}
