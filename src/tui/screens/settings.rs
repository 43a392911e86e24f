//! The settings dialog. Each change shows at once and is written to the file.

use std::io;

use super::{Next, Screen};
use crate::store::{Binding, Switch};
use crate::tui::canvas::{Canvas, below, indented, shortened};
use crate::tui::context::Context;
use crate::tui::input::{Input, Key, KeyCode};
use crate::tui::keymap::{Action, Keymap};
use crate::tui::theme::{Role, Theme};
use crate::tui::widgets::{Menu, dialog, turned};

#[derive(Clone, Copy)]
enum Row {
    Theme,
    Switch(Switch),
    Keys(Action),
}

fn rows() -> Vec<Row> {
    [Row::Theme]
        .into_iter()
        .chain(Switch::ALL.map(Row::Switch))
        .chain(Action::ALL.iter().copied().map(Row::Keys))
        .collect()
}

#[derive(Default)]
pub(super) struct SettingsScreen {
    menu: Menu,
    /// The action that the next key is for.
    binding: Option<Action>,
    trouble: Option<String>,
}

fn turn_theme(by: isize, context: &mut Context) -> Result<io::Result<()>, String> {
    let names: Vec<String> = Theme::NAMES
        .map(str::to_owned)
        .into_iter()
        .chain(context.store.own_themes())
        .collect();
    context.settings.theme = turned(&names, &context.settings.theme, by);
    context.theme = Theme::named(
        &context.settings.theme,
        &context.store,
        context.display,
        &mut context.notices,
    )?;
    Ok(context.store.save_theme(&context.settings.theme))
}

/// With no key, the action gets its usual ones back.
fn bind(action: Action, key: Option<Key>, context: &mut Context) -> Result<io::Result<()>, String> {
    if let Some(key) = key {
        match context.keymap.action(&Input::Key(key)) {
            _ if !Keymap::can_bind(key) => return Err(format!("{key} has a fixed meaning.")),
            Some(other) if other != action => {
                return Err(format!("{key} is taken: {}.", other.help().to_lowercase()));
            }
            _ => {}
        }
    }
    let (keys, bindings) = (
        key.map(|key| vec![key.to_string()]),
        &mut context.settings.bindings,
    );
    bindings.retain(|binding| binding.action != action.name());
    bindings.extend(keys.clone().map(|keys| Binding {
        line: 0,
        action: action.name().to_owned(),
        keys,
    }));
    context.keymap = Keymap::new(bindings, &mut Vec::new());
    Ok(context.store.save_binding(action.name(), keys.as_deref()))
}

impl Screen for SettingsScreen {
    fn take(&mut self, input: &Input, context: &mut Context) -> Next {
        self.trouble = None;
        let changed = if let Some(action) = self.binding.take() {
            let (&Input::Key(key), false) = (input, input.is_escape()) else {
                return Next::Stay;
            };
            bind(action, Some(key), context)
        } else {
            let is_confirmed = self.menu.take(input, rows().len()) || input.is(' ');
            let turn = if let &Input::Turn(_, by) = input {
                Some(by)
            } else {
                input.sideways().or(is_confirmed.then_some(1))
            };
            match (rows()[self.menu.chosen], turn) {
                (Row::Theme, Some(by)) => turn_theme(by, context),
                (Row::Switch(switch), Some(_)) => {
                    let on = !context.settings.is_on(switch);
                    context.settings.turn(switch, on);
                    Ok(context.store.save_switch(switch, on))
                }
                (Row::Keys(action), _) if is_confirmed => {
                    self.binding = Some(action);
                    return Next::Stay;
                }
                (Row::Keys(action), _)
                    if matches!(input.code(), Some(KeyCode::Backspace | KeyCode::Delete)) =>
                {
                    bind(action, None, context)
                }
                _ => return Next::close_on_escape(input),
            }
        };
        self.trouble = changed
            .and_then(|saved| {
                saved.map_err(|error| format!("Changed for now, but not saved: {error}."))
            })
            .err();
        Next::Stay
    }

    fn draw(&mut self, canvas: &mut Canvas, context: &Context) {
        const NOTES: usize = 4;
        let area = dialog(
            canvas,
            "Settings",
            (56, 16),
            &[("↑↓", "choose"), ("Enter", "change"), ("Esc", "close")],
        );
        let shown = |row: Row| match row {
            Row::Theme => ("Theme", context.settings.theme.clone()),
            Row::Switch(switch) => (
                switch.label(),
                if context.settings.is_on(switch) {
                    "on"
                } else {
                    "off"
                }
                .to_owned(),
            ),
            Row::Keys(action) if self.binding == Some(action) => {
                (action.help(), "press a key…".to_owned())
            }
            Row::Keys(action) => (action.help(), context.keymap.all_keys(action)),
        };
        let (form, height) = (
            rows().into_iter().map(shown).collect::<Vec<_>>(),
            usize::from(area.height).saturating_sub(NOTES),
        );
        self.menu.draw_form(
            canvas,
            shortened(area, height),
            &form,
            1 + Switch::ALL.len(),
        );
        let note = match rows()[self.menu.chosen] {
            Row::Theme => format!(
                "All of this is in {}",
                context.store.settings_file().display()
            ),
            Row::Switch(switch) => switch.help().to_owned(),
            Row::Keys(_) => {
                "Enter gives it another key; Backspace brings back the usual ones.".to_owned()
            }
        };
        let notes = indented(below(area, height + 1), 1);
        canvas.paragraph(
            notes,
            self.trouble.as_ref().unwrap_or(&note),
            if self.trouble.is_some() {
                Role::Bad
            } else {
                Role::Faint
            },
        );
    }

    fn is_dialog(&self) -> bool {
        true
    }

    fn takes_text(&self) -> bool {
        self.binding.is_some()
    }
}
