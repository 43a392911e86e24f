//! What goes round a screen's content: the title, tabs, a dialog's border and the key bar.

use ratatui::layout::{Margin, Rect};
use ratatui::widgets::{Block, BorderType, Widget};

use crate::tui::canvas::{
    Canvas, below, centred, first_columns, first_lines, indented, line, truncate, width_of,
};
use crate::tui::input::Input;
use crate::tui::theme::Role;

/// The game's emblem, which comes before every title.
const LOGO: &str = " % ";

const MAX_PAGE_WIDTH: usize = 100;

/// The key bar's last entries are never dropped for lack of room.
const ALWAYS_SHOWN_KEYS: usize = 2;
/// The blanks after each entry of the key bar.
const KEY_GAP: &str = "  ";

/// The border and the blanks round a dialog's content, where the screen has room for them.
const DIALOG_MARGIN: Margin = Margin::new(3, 2);
const DIALOG_BORDER: u16 = 1;
const DIALOG_TITLE_INDENT: usize = 2;

/// Draws a title in a line, and returns what is left of that line. A line that runs across the
/// whole screen is drawn as a bar.
pub(in crate::tui) fn draw_title(canvas: &mut Canvas, area: Rect, title: &str) -> Rect {
    if area.width == canvas.area().width {
        canvas.clear(area, Role::Panel);
    }
    let is_too_long = LOGO.len() + 1 + width_of(title) > area.width.into();
    let title = if is_too_long {
        title.replacen(" Sudoku", "", 1)
    } else {
        title.to_owned()
    };
    let after_logo = canvas.write(area, LOGO, canvas.highlight_style().bold());
    let rest = indented(after_logo, 1);
    canvas.bold_text(rest, &truncate(&title, rest.width.into()), Role::Text)
}

/// An entry of the key bar.
struct KeyHint<'a> {
    key: &'a str,
    label: &'a str,
}

impl KeyHint<'_> {
    /// The columns of the key, a blank, the label and the gap after it.
    fn width(&self) -> usize {
        width_of(self.key) + 1 + width_of(self.label) + KEY_GAP.len()
    }
}

/// Draws keys with their labels on the last line of the screen. A click on one presses the key.
pub(in crate::tui) fn draw_key_bar(canvas: &mut Canvas, keys: &[(impl AsRef<str>, &str)]) {
    let bar = below(canvas.area(), lines_above_key_bar(canvas));
    canvas.clear(bar, Role::Panel);

    let mut hints: Vec<KeyHint> = keys
        .iter()
        .map(|(key, label)| KeyHint {
            key: key.as_ref(),
            label,
        })
        .collect();
    while hints.len() > ALWAYS_SHOWN_KEYS && !fit_in_bar(&hints, bar) {
        hints.remove(hints.len() - ALWAYS_SHOWN_KEYS - 1);
    }

    let mut rest = indented(bar, 1);
    for hint in hints {
        if let Ok(key) = hint.key.parse() {
            canvas.on_click(first_columns(rest, hint.width() - 1), Input::Key(key));
        }
        rest = canvas.bold_text(rest, hint.key, Role::Accent);
        rest = canvas.text(rest, &format!(" {}{KEY_GAP}", hint.label), Role::Faint);
    }
}

/// The bar starts with a blank, and the gap after its last entry may be cut off.
fn fit_in_bar(hints: &[KeyHint], bar: Rect) -> bool {
    let width: usize = hints.iter().map(KeyHint::width).sum();
    1 + width - KEY_GAP.len() <= bar.width.into()
}

fn lines_above_key_bar(canvas: &Canvas) -> usize {
    usize::from(canvas.area().height).saturating_sub(1)
}

/// Draws the title bar and the key bar of a whole screen. Returns the area for its content.
pub(in crate::tui) fn draw_page(
    canvas: &mut Canvas,
    title: &str,
    keys: &[(impl AsRef<str>, &str)],
) -> Rect {
    draw_title(canvas, line(canvas.area(), 0), title);
    draw_key_bar(canvas, keys);
    let between_bars = canvas.area().inner(Margin::new(1, 1));
    let body = below(between_bars, 1);
    centred(body, MAX_PAGE_WIDTH, body.height.into())
}

/// The columns and lines of a dialog's content.
#[derive(Clone, Copy)]
pub(in crate::tui) struct DialogSize {
    pub(in crate::tui) width: usize,
    pub(in crate::tui) height: usize,
}

/// Draws a box over what is on the screen. Returns the area for its content, which has the given
/// size if the screen allows.
pub(in crate::tui) fn draw_dialog(
    canvas: &mut Canvas,
    title: &str,
    size: DialogSize,
    keys: &[(&str, &str)],
) -> Rect {
    canvas.fade();
    draw_key_bar(canvas, keys);

    let full_width = size.width + 2 * usize::from(DIALOG_MARGIN.horizontal);
    let full_height = size.height + 2 * usize::from(DIALOG_MARGIN.vertical);
    let above_key_bar = first_lines(canvas.area(), lines_above_key_bar(canvas));
    let area = centred(above_key_bar, full_width, full_height);
    canvas.clear(area, Role::Panel);
    Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(canvas.theme.ink(Role::BoxLine))
        .render(area, canvas.buffer);
    let title_area = indented(area, DIALOG_TITLE_INDENT);
    canvas.bold_text(title_area, &format!(" {title} "), Role::Accent);

    // On a small screen the blanks give way to the content.
    let mut margin = DIALOG_MARGIN;
    if usize::from(area.width) < full_width {
        margin.horizontal = DIALOG_BORDER;
    }
    if usize::from(area.height) < full_height {
        margin.vertical = DIALOG_BORDER;
    }
    area.inner(margin)
}

/// Draws a line of tabs. Returns the area below them, after a blank line.
pub(in crate::tui) fn draw_tabs(
    canvas: &mut Canvas,
    area: Rect,
    names: &[&str],
    chosen: usize,
) -> Rect {
    let mut rest = line(area, 0);
    for (index, name) in names.iter().enumerate() {
        // A tab is its name with a blank at each side.
        canvas.on_click(first_columns(rest, name.len() + 2), Input::Tab(index));
        let style = if index == chosen {
            canvas.theme.ink(Role::Accent).bold().underlined()
        } else {
            canvas.theme.ink(Role::Faint)
        };
        let after_name = canvas.write(indented(rest, 1), name, style);
        rest = indented(after_name, 2);
    }
    below(area, 2)
}
