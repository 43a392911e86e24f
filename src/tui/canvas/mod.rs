//! A frame that is being drawn. A canvas clips what is written to it, and remembers what can be
//! clicked.

mod areas;
mod ascii;
mod pictures;
mod strings;
mod targets;

pub(super) use areas::{below, centred, first_columns, first_lines, indented, line};
pub(super) use pictures::PictureSupport;
use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
pub(super) use strings::{fits, sentences_that_fit, superscript, truncate, width_of, wrap};

pub(super) use targets::{MousePosition, PixelPosition, Targets};

use self::targets::{Region, Target};
use super::graphics::{Drawing, is_reserved};
use super::input::Input;
use super::theme::{Role, Theme};
use crate::text::printable;

/// A character whose upper half has the colour of the text, so that it shows two backgrounds.
pub(super) const HALF_BLOCK: &str = "▀";

/// What a frame shows besides its text.
#[derive(Default)]
pub(super) struct Overlay {
    /// Later ones lie on top.
    pub(super) drawings: Vec<Drawing>,
    /// Where the terminal's own cursor rests. It is hidden, but a screen reader follows it.
    pub(super) cursor: Option<Position>,
}

pub(super) struct FinishedFrame {
    pub(super) targets: Targets,
    pub(super) overlay: Overlay,
}

pub(super) struct Canvas<'a> {
    pub(super) buffer: &'a mut Buffer,
    pub(super) theme: &'a Theme,
    /// `None` if boards are drawn as text.
    pub(super) picture_support: Option<PictureSupport>,
    targets: Targets,
    overlay: Overlay,
}

impl<'a> Canvas<'a> {
    /// Starts a frame by clearing the buffer.
    pub(super) fn new(buffer: &'a mut Buffer, theme: &'a Theme) -> Self {
        let mut canvas = Self {
            buffer,
            theme,
            picture_support: None,
            targets: Targets::default(),
            overlay: Overlay::default(),
        };
        canvas.clear(canvas.area(), Role::Background);
        canvas
    }

    pub(super) fn area(&self) -> Rect {
        self.buffer.area
    }

    pub(super) fn clear(&mut self, area: Rect, background: Role) {
        let style = self.theme.ink(Role::Text).bg(self.theme.colour(background));
        for position in area.intersection(self.area()).positions() {
            self.buffer[position].reset();
            self.buffer[position].set_style(style);
        }
    }

    /// Writes on the first line of `area`, and returns what is left of that line.
    pub(super) fn write(&mut self, area: Rect, text: &str, style: Style) -> Rect {
        let area = line(area, 0).intersection(self.area());
        if area.is_empty() {
            return Rect::default();
        }
        let text = printable(text);
        let width = usize::from(area.width);
        let (end, _) = self.buffer.set_stringn(area.x, area.y, text, width, style);
        Rect {
            x: end,
            width: area.right().saturating_sub(end),
            ..area
        }
    }

    /// Writes in a role's colour, and returns what is left of the line.
    pub(super) fn text(&mut self, area: Rect, text: &str, role: Role) -> Rect {
        self.write(area, text, self.theme.ink(role))
    }

    /// Writes in bold in a role's colour, and returns what is left of the line.
    pub(super) fn bold_text(&mut self, area: Rect, text: &str, role: Role) -> Rect {
        self.write(area, text, self.theme.ink(role).bold())
    }

    /// Wraps the text to the area, and returns the part of the area below it.
    pub(super) fn paragraph(&mut self, area: Rect, text: &str, role: Role) -> Rect {
        let lines = wrap(text, area.width);
        for (index, text) in lines.iter().enumerate() {
            self.text(line(area, index), text, role);
        }
        below(area, lines.len())
    }

    /// The style of whatever is chosen, such as a row of a menu.
    pub(super) fn highlight_style(&self) -> Style {
        let background = self.theme.colour(Role::Cursor);
        let style = self.theme.ink(Role::CursorText).bg(background);
        if self.theme.is_monochrome() {
            style.reversed()
        } else {
            style
        }
    }

    pub(super) fn on_click(&mut self, area: Rect, input: Input) {
        let region = Region::Characters(area);
        self.targets.left.push(Target { region, input });
    }

    pub(super) fn on_right_click(&mut self, area: Rect, input: Input) {
        let region = Region::Characters(area);
        self.targets.right.push(Target { region, input });
    }

    pub(super) fn rest_cursor_at(&mut self, position: Position) {
        self.overlay.cursor = Some(position);
    }

    /// Fades what has been drawn and makes it unclickable, so that a dialog can go on top.
    pub(super) fn fade(&mut self) {
        self.targets = Targets::default();
        self.overlay.cursor = None;
        for drawing in &mut self.overlay.drawings {
            drawing.fade();
        }
        // In the colour of faded text, half blocks would show as stripes.
        for character in &mut self.buffer.content {
            if character.symbol() == HALF_BLOCK {
                character.set_char(' ');
            }
        }
        let mut faded = Style::reset()
            .fg(self.theme.colour(Role::Line))
            .bg(self.theme.colour(Role::Background));
        if self.theme.is_monochrome() {
            faded = faded.dim();
        }
        for character in &mut self.buffer.content {
            if !is_reserved(character) {
                character.set_style(faded);
            }
        }
    }

    pub(super) fn finish(self) -> FinishedFrame {
        if !self.theme.has_unicode() {
            for character in &mut self.buffer.content {
                convert_to_ascii(character);
            }
        }
        FinishedFrame {
            targets: self.targets,
            overlay: self.overlay,
        }
    }
}

fn convert_to_ascii(character: &mut Cell) {
    let symbol = character.symbol();
    if symbol == HALF_BLOCK {
        let upper_colour = character.fg;
        character.set_char(' ').set_bg(upper_colour);
    } else if !symbol.is_ascii() {
        let substitute = symbol.chars().next().map_or(' ', ascii::substitute_for);
        character.set_char(substitute);
    }
}

/// A frame as plain text, with no blanks at the ends of its lines.
pub(super) fn text_of(buffer: &Buffer) -> String {
    let width = usize::from(buffer.area.width.max(1));
    let mut text = String::new();
    for row in buffer.content.chunks(width) {
        let line: String = row.iter().map(Cell::symbol).collect();
        text.push_str(line.trim_end());
        text.push('\n');
    }
    text
}
