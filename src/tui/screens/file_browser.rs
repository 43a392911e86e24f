//! Choosing a file by typing its path, with the names that go on from there listed below.

use std::fs;
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use ratatui::layout::Rect;

use crate::tui::canvas::{Canvas, below, indented};
use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::widgets::Menu;

pub(super) struct FileBrowser {
    typed: String,
    /// Folders end in a separator.
    names: Vec<String>,
    menu: Menu,
}

impl FileBrowser {
    pub(super) fn new() -> Self {
        let mut browser = Self {
            typed: String::new(),
            names: Vec::new(),
            menu: Menu::default(),
        };
        browser.list();
        browser
    }

    /// The folder part of what is typed, and the start of a name in it.
    fn parts(&self) -> (&str, &str) {
        self.typed.split_at(
            self.typed
                .rfind(std::path::is_separator)
                .map_or(0, |separator| separator + 1),
        )
    }

    fn list(&mut self) {
        let (folder, start) = self.parts();
        let entries = fs::read_dir(expanded(folder).join("."))
            .into_iter()
            .flatten()
            .flatten();
        let named = entries.filter_map(|entry| {
            Some((entry.path().is_dir(), entry.file_name().into_string().ok()?))
        });
        let wanted = named.filter(|(_, name)| {
            name.starts_with(start) && (!name.starts_with('.') || !start.is_empty())
        });
        let mut names: Vec<String> = wanted
            .map(|(is_folder, name)| {
                if is_folder {
                    format!("{name}{MAIN_SEPARATOR}")
                } else {
                    name
                }
            })
            .collect();
        names.sort();
        names.extend(
            "..".starts_with(start)
                .then(|| format!("..{MAIN_SEPARATOR}")),
        );
        (self.names, self.menu) = (names, Menu::default());
    }

    /// The file, once one is chosen.
    pub(super) fn take(&mut self, input: &Input) -> Option<PathBuf> {
        if input.type_into(&mut self.typed) {
            self.list();
        } else if self.menu.take(input, self.names.len()) || input.is_enter() {
            let (folder, start) = self.parts();
            let path = format!(
                "{folder}{}",
                self.names
                    .get(self.menu.chosen)
                    .map_or(start, String::as_str)
            );
            if !path.ends_with(std::path::is_separator) {
                return Some(expanded(&path));
            }
            self.typed = path;
            self.list();
        }
        None
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let rest = canvas.say(indented(area, 1), "Path: ", Role::Faint);
        let hidden = (self.typed.chars().count() + 1).saturating_sub(rest.width.into());
        canvas.stress(
            rest,
            &self
                .typed
                .chars()
                .skip(hidden)
                .chain(['_'])
                .collect::<String>(),
            Role::Text,
        );
        self.menu
            .draw(canvas, below(area, 2), self.names.len(), |index| {
                self.names[index].clone()
            });
    }
}

/// With `~` for the home folder, as a shell would have it.
pub(super) fn expanded(path: &str) -> PathBuf {
    let in_home = path
        .strip_prefix("~/")
        .and_then(|rest| Some(std::env::home_dir()?.join(rest)));
    in_home.unwrap_or_else(|| Path::new(path).to_owned())
}
