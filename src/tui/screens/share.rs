//! The puzzle, the position or a link as text, copied to the clipboard through the terminal (OSC 52).

use super::{Next, Screen};
use crate::format::{Format, Role as GridRole, written};
use crate::puzzle::Position;
use crate::tui::canvas::{Canvas, below, indented};
use crate::tui::context::{Context, Demand};
use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::widgets::{Scroll, page, tabs, turned};

const TABS: [&str; 4] = ["Puzzle", "Position", "SudokuPad link", "Drawn"];
const FORMATS: [Format; 4] = [
    Format::Line,
    Format::Candidates,
    Format::Sudokupad,
    Format::Grid,
];

pub(super) struct Share {
    position: Position,
    tab: usize,
    text: Result<String, String>,
    scroll: Scroll,
}

impl Share {
    pub(super) fn new(position: Position, context: &mut Context) -> Self {
        Self::on_tab(position, 0, context)
    }

    fn on_tab(position: Position, tab: usize, context: &mut Context) -> Self {
        let write = |format: Format| written(&position, GridRole::Puzzle, format);
        let text = match FORMATS[tab] {
            // Below its givens, as forums show it. Not every position fits a grid of candidates.
            Format::Candidates => write(Format::Candidates)
                .and_then(|grid| Ok(write(Format::Line)? + &grid))
                .or_else(|_| write(Format::Json)),
            format => write(format),
        };
        let text = text.map(|text| text.trim_end().to_owned());
        context.demands.extend(text.clone().ok().map(Demand::Copy));
        Self {
            position,
            tab,
            text,
            scroll: Scroll::default(),
        }
    }
}

impl Screen for Share {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        match input.through_tabs() {
            Some(by) => {
                *self = Self::on_tab(
                    self.position.clone(),
                    turned(&[0, 1, 2, 3], &self.tab, by),
                    context,
                )
            }
            None => _ = self.scroll.take(input),
        }
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, _context: &Context) {
        let area = page(
            canvas,
            "Share",
            &[("Tab", "copy the next form"), ("Esc", "close")],
        );
        let area = indented(tabs(canvas, area, &TABS, self.tab), 1);
        let text = match &self.text {
            Ok(text) => text,
            Err(cause) => {
                canvas.paragraph(area, &format!("{cause}."), Role::Bad);
                return;
            }
        };
        let rest = canvas.paragraph(
            area,
            "Sent to your terminal's clipboard. Not all take it (tmux needs set-clipboard on), so it is here too:",
            Role::Good,
        );
        // The reader takes a puzzle of nine lines as readily as one of one, but not one that is cut anywhere.
        let size = self.position.puzzle.rules().size();
        let width = match FORMATS[self.tab] {
            Format::Line
                if text.len() >= area.width.into()
                    && size < area.width.into()
                    && !text.contains(',')
                    && !self.position.puzzle.has_own_rules() =>
            {
                size
            }
            Format::Grid => usize::MAX,
            _ => usize::from(area.width).saturating_sub(1).max(1),
        };
        let (cells, tag) = text
            .split_once(" # ")
            .filter(|_| width == size)
            .map_or((&text[..], None), |(cells, tag)| {
                (cells, Some(format!("# {tag}")))
            });
        let pieces = cells.lines().flat_map(|line| {
            line.chars()
                .collect::<Vec<char>>()
                .chunks(width)
                .map(String::from_iter)
                .collect::<Vec<_>>()
        });
        self.scroll.draw(
            canvas,
            below(rest, 1),
            &tag.into_iter().chain(pieces).collect::<Vec<_>>(),
            Role::Text,
        );
    }

    /// The mouse is the terminal's here, for selecting the text.
    fn wants_mouse(&self) -> bool {
        false
    }
}
