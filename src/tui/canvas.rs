//! A frame being drawn. Nothing here can draw outside it, and it remembers what can be clicked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;

use super::input::Input;
use super::theme::{Role, Theme};
use crate::text::printable;

/// What a click on each area means. Later ones lie on top.
#[derive(Default)]
pub(super) struct Targets {
    left: Vec<(Rect, Input)>,
    right: Vec<(Rect, Input)>,
}

impl Targets {
    pub(super) fn at(&self, x: u16, y: u16, is_right_click: bool) -> Option<Input> {
        let targets = if is_right_click {
            &self.right
        } else {
            &self.left
        };
        targets
            .iter()
            .rev()
            .find(|(area, _)| area.contains(Position { x, y }))
            .map(|(_, input)| input.clone())
    }
}

pub(super) struct Canvas<'a> {
    pub(super) buffer: &'a mut Buffer,
    pub(super) theme: &'a Theme,
    targets: Targets,
}

impl<'a> Canvas<'a> {
    pub(super) fn new(buffer: &'a mut Buffer, theme: &'a Theme) -> Self {
        let mut canvas = Self::over(buffer, theme);
        canvas.clear(canvas.area(), Role::Background);
        canvas
    }

    /// Leaves the buffer as it is.
    pub(super) fn over(buffer: &'a mut Buffer, theme: &'a Theme) -> Self {
        Self {
            buffer,
            theme,
            targets: Targets::default(),
        }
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
        let (end, _) =
            self.buffer
                .set_stringn(area.x, area.y, printable(text), area.width.into(), style);
        Rect {
            x: end,
            width: area.right().saturating_sub(end),
            ..area
        }
    }

    pub(super) fn say(&mut self, area: Rect, text: &str, role: Role) -> Rect {
        self.write(area, text, self.theme.ink(role))
    }

    pub(super) fn stress(&mut self, area: Rect, text: &str, role: Role) -> Rect {
        self.write(area, text, self.theme.ink(role).bold())
    }

    /// Wraps the text to the area, and returns the part of the area below it.
    pub(super) fn paragraph(&mut self, area: Rect, text: &str, role: Role) -> Rect {
        let lines = wrapped(text, area.width);
        for (index, text) in lines.iter().enumerate() {
            self.say(line(area, index), text, role);
        }
        below(area, lines.len())
    }

    /// The look of whatever is chosen.
    pub(super) fn highlight(&self) -> Style {
        let style = self
            .theme
            .ink(Role::CursorText)
            .bg(self.theme.colour(Role::Cursor));
        if self.theme.is_monochrome() {
            style.reversed()
        } else {
            style
        }
    }

    pub(super) fn on_click(&mut self, area: Rect, input: Input) {
        self.targets.left.push((area, input));
    }

    pub(super) fn on_right_click(&mut self, area: Rect, input: Input) {
        self.targets.right.push((area, input));
    }

    /// Puts what is drawn so far behind a dialog: faded, and deaf to the mouse.
    pub(super) fn recede(&mut self) {
        self.targets = Targets::default();
        let faded = Style::reset()
            .fg(self.theme.colour(Role::Line))
            .bg(self.theme.colour(Role::Background));
        self.buffer
            .content
            .iter_mut()
            .filter(|cell| cell.symbol() == "▀")
            .for_each(|cell| _ = cell.set_char(' '));
        self.buffer.set_style(
            self.area(),
            if self.theme.is_monochrome() {
                faded.dim()
            } else {
                faded
            },
        );
    }

    pub(super) fn finish(self) -> Targets {
        let ascii_only = !self.theme.has_unicode();
        for cell in self
            .buffer
            .content
            .iter_mut()
            .filter(|cell| ascii_only && cell.symbol() == "▀")
        {
            let upper = cell.fg;
            cell.set_char(' ').set_bg(upper);
        }
        for cell in self
            .buffer
            .content
            .iter_mut()
            .filter(|cell| ascii_only && !cell.symbol().is_ascii())
        {
            cell.set_char(cell.symbol().chars().next().map_or(' ', in_ascii));
        }
        self.targets
    }
}

/// Line `index` of an area; empty if it has none.
pub(super) fn line(area: Rect, index: usize) -> Rect {
    let rest = below(area, index);
    Rect {
        height: rest.height.min(1),
        ..rest
    }
}

pub(super) fn below(area: Rect, lines: usize) -> Rect {
    let lines = lines.min(area.height.into()) as u16;
    Rect {
        y: area.y + lines,
        height: area.height - lines,
        ..area
    }
}

pub(super) fn indented(area: Rect, columns: usize) -> Rect {
    let columns = columns.min(area.width.into()) as u16;
    Rect {
        x: area.x + columns,
        width: area.width - columns,
        ..area
    }
}

/// The first `width` columns.
pub(super) fn narrowed(area: Rect, width: usize) -> Rect {
    Rect {
        width: width.min(area.width.into()) as u16,
        ..area
    }
}

/// The first `height` lines.
pub(super) fn shortened(area: Rect, height: usize) -> Rect {
    Rect {
        height: height.min(area.height.into()) as u16,
        ..area
    }
}

pub(super) fn centred(area: Rect, width: usize, height: usize) -> Rect {
    let inner = shortened(narrowed(area, width), height);
    Rect {
        x: area.x + (area.width - inner.width) / 2,
        y: area.y + (area.height - inner.height) / 2,
        ..inner
    }
}

pub(super) fn width_of(text: &str) -> usize {
    textwrap::core::display_width(text)
}

pub(super) fn wrapped(text: &str, width: u16) -> Vec<String> {
    let options = textwrap::Options::new(width.max(1).into())
        .word_splitter(textwrap::WordSplitter::NoHyphenation);
    text.split('\n')
        .flat_map(|line| {
            textwrap::wrap(&printable(line), &options)
                .into_iter()
                .map(String::from)
                .collect::<Vec<_>>()
        })
        .collect()
}

/// With an ellipsis if it has to be cut.
pub(super) fn cut_to(text: &str, width: usize) -> String {
    if width_of(text) <= width {
        return text.to_owned();
    }
    let starts = text.char_indices().map(|(at, _)| &text[..at]);
    starts
        .take_while(|start| width_of(start) < width)
        .last()
        .unwrap_or_default()
        .trim_end()
        .to_owned()
        + "…"
}

/// As many of the first sentences as the area holds.
pub(super) fn whole_sentences(text: &str, area: Rect) -> String {
    let ends = text
        .match_indices('.')
        .map(|(at, _)| at + 1)
        .filter(|&end| text[end..].starts_with([' ', '\n']));
    let fits = |part: &&str| wrapped(part, area.width).len() <= area.height.into();
    ends.chain([text.len()])
        .map(|end| &text[..end])
        .take_while(fits)
        .last()
        .unwrap_or_default()
        .to_owned()
}

pub(super) fn text_of(buffer: &Buffer) -> String {
    let row = |cells: &[ratatui::buffer::Cell]| {
        cells
            .iter()
            .map(ratatui::buffer::Cell::symbol)
            .collect::<String>()
            .trim_end()
            .to_owned()
            + "\n"
    };
    buffer
        .content
        .chunks(buffer.area.width.max(1).into())
        .map(row)
        .collect()
}

pub(super) fn small(number: usize) -> String {
    number
        .to_string()
        .bytes()
        .map(|digit| SMALL_DIGITS[usize::from(digit - b'0')])
        .collect()
}

const SMALL_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn in_ascii(c: char) -> char {
    if let Some(digit) = SMALL_DIGITS.iter().position(|&small| small == c) {
        return char::from(b'0' + digit as u8);
    }
    match c {
        '─' => '-',
        '━' | '┷' | '┯' => '=',
        '┈' | '┊' => '.',
        '│' => ':',
        '┃' | '▏' | '┨' | '┠' => '|',
        '═' | '║' | '▌' | '▓' | '■' => '#',
        '○' => 'o',
        '●' | '◆' => '@',
        '▲' | '∧' => '^',
        '★' => '*',
        '∨' => 'v',
        '↖' | '↘' => '\\',
        '↗' | '↙' => '/',
        '╱' => '/',
        '╲' => '\\',
        '×' => 'x',
        '\u{2500}'..='\u{257f}' | '⁺' | '•' => '+',
        '░' => '~',
        '▁'..='▃' => '.',
        '▄'..='█' => '#',
        '·' | '…' => '.',
        '‹' | '←' => '<',
        '›' | '→' => '>',
        '↑' => '^',
        '↓' => 'v',
        '✓' => '*',
        _ => '?',
    }
}
