//! What goes round a screen's content: the title, tabs, a dialog's border and the key bar.

use ratatui::layout::{Margin, Rect};
use ratatui::widgets::{Block, BorderType, Widget};

use crate::tui::canvas::{
    Canvas, below, centred, cut_to, indented, line, narrowed, shortened, width_of,
};
use crate::tui::input::Input;
use crate::tui::theme::Role;

/// Returns what is left of the line.
pub(in crate::tui) fn title_bar(canvas: &mut Canvas, title: &str) -> Rect {
    title_in(canvas, line(canvas.area(), 0), title)
}

/// The same in a line of its own, which has a bar only if it runs across the screen.
pub(in crate::tui) fn title_in(canvas: &mut Canvas, bar: Rect, title: &str) -> Rect {
    if bar.width == canvas.area().width {
        canvas.clear(bar, Role::Panel);
    }
    let title = title.replacen(
        " Sudoku",
        "",
        usize::from(width_of(title) + 4 > bar.width.into()),
    );
    let rest = indented(canvas.write(bar, " % ", canvas.highlight().bold()), 1);
    canvas.stress(rest, &cut_to(&title, rest.width.into()), Role::Text)
}

/// Keys with their meanings on the last line. The last two stay when there is no room for all. Each can be clicked.
pub(in crate::tui) fn key_bar(canvas: &mut Canvas, keys: &[(impl AsRef<str>, &str)]) {
    let bar = below(
        canvas.area(),
        usize::from(canvas.area().height).saturating_sub(1),
    );
    canvas.clear(bar, Role::Panel);
    let width = |(key, label): &(&str, &str)| width_of(key) + width_of(label) + 3;
    let mut keys: Vec<(&str, &str)> = keys
        .iter()
        .map(|(key, label)| (key.as_ref(), *label))
        .collect();
    while keys.len() > 2 && keys.iter().map(width).sum::<usize>() > usize::from(bar.width) + 1 {
        keys.remove(keys.len() - 3);
    }
    let mut rest = indented(bar, 1);
    for entry @ (key, label) in keys {
        if let Ok(key) = key.parse() {
            canvas.on_click(narrowed(rest, width(&entry) - 1), Input::Key(key));
        }
        rest = canvas.stress(rest, key, Role::Accent);
        rest = canvas.say(rest, &format!(" {label}  "), Role::Faint);
    }
}

/// A whole screen with a title and a key bar. Returns the area for its content.
pub(in crate::tui) fn page(
    canvas: &mut Canvas,
    title: &str,
    keys: &[(impl AsRef<str>, &str)],
) -> Rect {
    const WIDEST: usize = 100;
    title_bar(canvas, title);
    key_bar(canvas, keys);
    let body = below(canvas.area().inner(Margin::new(1, 1)), 1);
    centred(body, WIDEST, body.height.into())
}

/// A box over the board, with content of the given size if the screen allows. Returns the area for the content.
pub(in crate::tui) fn dialog(
    canvas: &mut Canvas,
    title: &str,
    (width, height): (usize, usize),
    keys: &[(&str, &str)],
) -> Rect {
    canvas.recede();
    key_bar(canvas, keys);
    let room = shortened(
        canvas.area(),
        usize::from(canvas.area().height).saturating_sub(1),
    );
    let area = centred(room, width + 6, height + 4);
    canvas.clear(area, Role::Panel);
    Block::bordered()
        .border_type(BorderType::Rounded)
        .border_style(canvas.theme.ink(Role::BoxLine))
        .render(area, canvas.buffer);
    canvas.stress(indented(area, 2), &format!(" {title} "), Role::Accent);
    area.inner(Margin::new(
        if usize::from(area.width) < width + 6 {
            1
        } else {
            3
        },
        if usize::from(area.height) < height + 4 {
            1
        } else {
            2
        },
    ))
}

/// Returns the area below the tabs.
pub(in crate::tui) fn tabs(canvas: &mut Canvas, area: Rect, names: &[&str], chosen: usize) -> Rect {
    let mut rest = line(area, 0);
    for (index, name) in names.iter().enumerate() {
        canvas.on_click(narrowed(rest, name.len() + 2), Input::Tab(index));
        let style = if index == chosen {
            canvas.theme.ink(Role::Accent).bold().underlined()
        } else {
            canvas.theme.ink(Role::Faint)
        };
        rest = indented(canvas.write(indented(rest, 1), name, style), 2);
    }
    below(area, 2)
}
