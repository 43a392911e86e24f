//! Choosing a file by typing its path, with a list of the names that complete what is typed.

use std::fs;
use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use ratatui::layout::Rect;

use crate::tui::canvas::{Canvas, below, indented};
use crate::tui::input::Input;
use crate::tui::theme::Role;
use crate::tui::widgets::Menu;

pub(super) struct FileBrowser {
    typed: String,
    /// The names that complete what is typed. The name of a folder ends in a separator.
    completions: Vec<String>,
    menu: Menu,
}

impl FileBrowser {
    pub(super) fn new() -> Self {
        let mut browser = Self {
            typed: String::new(),
            completions: Vec::new(),
            menu: Menu::default(),
        };
        browser.list_completions();
        browser
    }

    /// Handles an input, and returns the file's path once a file is chosen.
    pub(super) fn handle_input(&mut self, input: &Input) -> Option<PathBuf> {
        if input.type_into(&mut self.typed) {
            self.list_completions();
            return None;
        }
        // The menu ignores Enter when it is empty, but then the path counts as it is typed.
        let is_confirmed =
            self.menu.handle_input(input, self.completions.len()) || input.is_enter();
        if !is_confirmed {
            return None;
        }
        let path = self.chosen_path();
        let is_folder = path.ends_with(is_separator);
        if is_folder {
            self.typed = path;
            self.list_completions();
            return None;
        }
        Some(expand_home(&path))
    }

    pub(super) fn draw(&mut self, canvas: &mut Canvas, area: Rect) {
        let field = canvas.text(indented(area, 1), "Path: ", Role::Faint);
        // A path that is too long loses its start, so that the cursor stays in view.
        let with_cursor = format!("{}_", self.typed);
        let room = usize::from(field.width);
        let excess = with_cursor.chars().count().saturating_sub(room);
        let visible: String = with_cursor.chars().skip(excess).collect();
        canvas.bold_text(field, &visible, Role::Text);

        let names = &self.completions;
        let list = below(area, 2);
        self.menu
            .draw(canvas, list, names.len(), |index| names[index].clone());
    }

    /// Splits what is typed into a folder and the start of a name in that folder.
    fn folder_and_prefix(&self) -> (&str, &str) {
        match self.typed.rfind(is_separator) {
            Some(separator) => self.typed.split_at(separator + 1),
            None => ("", &self.typed),
        }
    }

    fn chosen_path(&self) -> String {
        let (folder, _) = self.folder_and_prefix();
        match self.completions.get(self.menu.chosen) {
            Some(name) => format!("{folder}{name}"),
            None => self.typed.clone(),
        }
    }

    fn list_completions(&mut self) {
        let (folder, prefix) = self.folder_and_prefix();
        let mut names = names_starting_with(prefix, &expand_home(folder));
        names.sort();
        if "..".starts_with(prefix) {
            names.push(format!("..{MAIN_SEPARATOR}"));
        }
        self.completions = names;
        self.menu = Menu::default();
    }
}

/// Lists the names in `folder` that start with `prefix`. An empty prefix leaves out hidden files.
fn names_starting_with(prefix: &str, folder: &Path) -> Vec<String> {
    // The dot turns an empty path into the current folder.
    let Ok(entries) = fs::read_dir(folder.join(".")) else {
        return Vec::new();
    };
    let mut names: Vec<String> = Vec::new();
    for entry in entries.flatten() {
        let Ok(mut name) = entry.file_name().into_string() else {
            continue;
        };
        let is_hidden = name.starts_with('.') && prefix.is_empty();
        if is_hidden || !name.starts_with(prefix) {
            continue;
        }
        if entry.path().is_dir() {
            name.push(MAIN_SEPARATOR);
        }
        names.push(name);
    }
    names
}

/// Replaces a leading `~/` with the home folder, as a shell does.
pub(super) fn expand_home(path: &str) -> PathBuf {
    if let Some(rest) = path.strip_prefix("~/")
        && let Some(home) = std::env::home_dir()
    {
        return home.join(rest);
    }
    PathBuf::from(path)
}
