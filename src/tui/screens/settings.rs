//! The settings dialog. Each change shows at once and is written to the file.

use std::io;

use super::{KeyLabel, Next, Screen};
use crate::store::{Binding, GraphicsChoice, Switch};
use crate::tui::canvas::{Canvas, below, first_lines, indented};
use crate::tui::context::Context;
use crate::tui::graphics::Protocol;
use crate::tui::input::{Input, Key, KeyCode};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{DialogSize, Menu, cycle, draw_dialog};

const KEYS: &[KeyLabel] = &[("↑↓", "choose"), ("Enter", "change"), ("Esc", "close")];

const DIALOG_SIZE: DialogSize = DialogSize {
    width: 56,
    height: 16,
};
/// The height of the note under the form, with the blank line above it.
const NOTE_HEIGHT: usize = 4;
/// The first rows, the theme, the pictures and the switches, have arrows to click.
const ROWS_WITH_ARROWS: usize = 2 + Switch::ALL.len();
/// "off" comes straight after "auto", so that one key turns the pictures off.
const GRAPHICS_CHOICES: [GraphicsChoice; 4] = [
    GraphicsChoice::Auto,
    GraphicsChoice::Off,
    GraphicsChoice::Kitty,
    GraphicsChoice::Sixel,
];

#[derive(Clone, Copy)]
enum Row {
    Theme,
    Graphics,
    Switch(Switch),
    Keys(Action),
}

impl Row {
    fn all() -> Vec<Self> {
        let mut rows = vec![Self::Theme, Self::Graphics];
        rows.extend(Switch::ALL.map(Self::Switch));
        rows.extend(Action::ALL.iter().copied().map(Self::Keys));
        rows
    }

    fn label(self) -> &'static str {
        match self {
            Self::Theme => "Theme",
            Self::Graphics => "Graphics",
            Self::Switch(switch) => switch.label(),
            Self::Keys(action) => action.help(),
        }
    }

    /// The note under the form while this row is chosen.
    fn help(self, context: &Context) -> String {
        match self {
            Self::Theme => {
                let file = context.store.settings_file();
                format!("The settings are kept in {}", file.display())
            }
            Self::Graphics => graphics_help(context),
            Self::Switch(switch) => switch.help().to_owned(),
            Self::Keys(_) => {
                "Press Enter to choose another key, or Backspace to get back the usual keys."
                    .to_owned()
            }
        }
    }
}

#[derive(Default)]
pub(super) struct SettingsScreen {
    menu: Menu,
    /// The action that the next key will be bound to.
    awaiting_key_for: Option<Action>,
    /// Why the last change was refused, or was not saved.
    error: Option<String>,
}

impl SettingsScreen {
    fn chosen_row(&self) -> Row {
        Row::all()[self.menu.chosen]
    }

    fn value_of(&self, row: Row, context: &Context) -> String {
        match row {
            Row::Theme => context.settings.theme.clone(),
            Row::Graphics => context.settings.graphics.name().to_owned(),
            Row::Switch(switch) if context.settings.is_on(switch) => "on".to_owned(),
            Row::Switch(_) => "off".to_owned(),
            Row::Keys(action) if self.awaiting_key_for == Some(action) => "press a key…".to_owned(),
            Row::Keys(action) => context.keymap.all_key_names(action),
        }
    }

    /// Moves to another row, or changes the chosen one. The error is a sentence for the player.
    fn handle_input_in_form(&mut self, input: &Input, context: &mut Context) -> Result<(), String> {
        let is_confirmed = self.menu.handle_input(input, Row::all().len()) || input.is_char(' ');
        let is_erase = matches!(input.code(), Some(KeyCode::Backspace | KeyCode::Delete));
        let step: Option<isize> = match *input {
            Input::Turn(_, step) => Some(step),
            _ if is_confirmed => Some(1),
            _ => input.horizontal_step(),
        };
        match self.chosen_row() {
            Row::Theme if let Some(step) = step => cycle_theme(step, context)?,
            Row::Graphics if let Some(step) = step => cycle_graphics(step, context)?,
            Row::Switch(switch) if step.is_some() => toggle(switch, context)?,
            Row::Keys(action) if is_confirmed => self.awaiting_key_for = Some(action),
            Row::Keys(action) if is_erase => restore_default_keys(action, context)?,
            _ => {}
        }
        Ok(())
    }
}

impl Screen for SettingsScreen {
    fn handle_input(&mut self, input: &Input, context: &mut Context) -> Next {
        if let Some(action) = self.awaiting_key_for.take() {
            self.error = match *input {
                Input::Key(key) if !input.is_escape() => bind(action, key, context).err(),
                _ => None,
            };
            return Next::Stay;
        }
        self.error = self.handle_input_in_form(input, context).err();
        Next::close_on_escape(input)
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        let area = draw_dialog(canvas, "Settings", DIALOG_SIZE, KEYS);
        let rows: Vec<(&str, String)> = Row::all()
            .into_iter()
            .map(|row| (row.label(), self.value_of(row, context)))
            .collect();
        let form_height = usize::from(area.height).saturating_sub(NOTE_HEIGHT);
        let form = first_lines(area, form_height);
        self.menu.draw_form(canvas, form, &rows, ROWS_WITH_ARROWS);

        let note = indented(below(area, form_height + 1), 1);
        match &self.error {
            Some(error) => canvas.paragraph(note, error, Role::Bad),
            None => canvas.paragraph(note, &self.chosen_row().help(context), Role::Faint),
        };
    }

    fn is_dialog(&self) -> bool {
        true
    }

    fn takes_text(&self) -> bool {
        self.awaiting_key_for.is_some()
    }
}

/// Goes `step` places on in the list of built-in and custom themes.
fn cycle_theme(step: isize, context: &mut Context) -> Result<(), String> {
    let mut names: Vec<String> = Theme::NAMES.map(str::to_owned).into();
    names.extend(context.store.custom_theme_names());
    let name = cycle(&names, &context.settings.theme, step);
    // The name changes even if its theme cannot be loaded, so that the next step gets past it.
    context.settings.theme = name.clone();
    context.theme = Theme::load(&name, &context.store, context.display, &mut context.notices)?;
    context.store.save_theme(&name).map_err(not_saved)
}

fn cycle_graphics(step: isize, context: &mut Context) -> Result<(), String> {
    let choice = cycle(&GRAPHICS_CHOICES, &context.settings.graphics, step);
    context.settings.graphics = choice;
    context.store.save_graphics(choice).map_err(not_saved)
}

fn graphics_help(context: &Context) -> String {
    let board = match context.graphics().map(|graphics| graphics.protocol) {
        Some(Protocol::Kitty) => "a picture, sent with kitty's protocol",
        Some(Protocol::Sixel { .. }) => "a picture, sent as sixel",
        None => "text",
    };
    format!("The board is now {board}. With auto, it is a picture if the terminal can show one.")
}

fn toggle(switch: Switch, context: &mut Context) -> Result<(), String> {
    let on = !context.settings.is_on(switch);
    context.settings.set(switch, on);
    context.store.save_switch(switch, on).map_err(not_saved)
}

/// Makes `key` the only key of `action`.
fn bind(action: Action, key: Key, context: &mut Context) -> Result<(), String> {
    if !Keymap::can_bind(key) {
        return Err(format!("The meaning of {key} cannot be changed."));
    }
    if let Some(other) = context.keymap.action(&Input::Key(key))
        && other != action
    {
        return Err(format!(
            "{key} is already used for: {}.",
            other.help().to_lowercase()
        ));
    }
    let name = action.name();
    let keys = vec![key.to_string()];
    let bindings = &mut context.settings.bindings;
    bindings.retain(|binding| binding.action != name);
    bindings.push(Binding {
        line: 0,
        action: name.to_owned(),
        keys: keys.clone(),
    });
    rebuild_keymap(context);
    context.store.save_binding(name, &keys).map_err(not_saved)
}

fn restore_default_keys(action: Action, context: &mut Context) -> Result<(), String> {
    let name = action.name();
    let bindings = &mut context.settings.bindings;
    bindings.retain(|binding| binding.action != name);
    rebuild_keymap(context);
    context.store.remove_binding(name).map_err(not_saved)
}

fn rebuild_keymap(context: &mut Context) {
    // The faults in the file's bindings were reported at start-up.
    let mut ignored_faults = Vec::new();
    context.keymap = Keymap::new(&context.settings.bindings, &mut ignored_faults);
}

fn not_saved(error: io::Error) -> String {
    format!("Changed for now, but not saved: {error}.")
}
