//! The editor's questions on the status line: a name to save under, and the sum of a new cage.

use super::Editor;
use crate::atomic_file::AtomicFile;
use crate::format::{Booklet, Format, Role as GridRole, Sheet, write_position};
use crate::puzzle::rule::CAGE;
use crate::puzzle::{Feature, Grid};
use crate::tui::context::Context;
use crate::tui::input::Input;
use crate::tui::screens::file_browser::expand_home;
use crate::tui::theme::Role;

const MOST_DIGITS_IN_A_SUM: usize = 3;

/// A question, with what has been typed in answer so far.
pub(super) enum Prompt {
    FileName(String),
    CageSum(String),
}

impl Prompt {
    pub(super) fn text(&self) -> String {
        match self {
            Self::FileName(name) => format!("Save as: {name}_"),
            Self::CageSum(digits) => {
                format!("Type the cage's sum, if it has one, and press Enter: {digits}_")
            }
        }
    }
}

impl Editor {
    /// Handles an input for `prompt`, which has been taken out of the editor. The prompt is put
    /// back unless it is answered or cancelled.
    pub(super) fn take_in_prompt(&mut self, prompt: Prompt, input: &Input, context: &Context) {
        if input.is_escape() {
            return;
        }
        match prompt {
            Prompt::FileName(name) if input.is_enter() && !name.trim().is_empty() => {
                self.save_as(name);
            }
            Prompt::FileName(mut name) => {
                input.type_into(&mut name);
                self.prompt = Some(Prompt::FileName(name));
            }
            Prompt::CageSum(digits) if input.is_enter() => self.add_cage(&digits, context),
            Prompt::CageSum(mut digits) => {
                input.type_into(&mut digits);
                digits.retain(|character| character.is_ascii_digit());
                digits.truncate(MOST_DIGITS_IN_A_SUM);
                self.prompt = Some(Prompt::CageSum(digits));
            }
        }
    }

    /// Saves the puzzle. If that fails, the prompt opens again so that the name can be changed.
    fn save_as(&mut self, name: String) {
        match write_new_file(&self.puzzle, &name) {
            Ok(()) => self.say(Role::Good, format!("Saved as {name}.")),
            Err(cause) => {
                let prompt = Prompt::FileName(name);
                self.say(Role::Bad, format!("{}\nNot saved: {cause}.", prompt.text()));
                self.prompt = Some(prompt);
            }
        }
    }

    /// Draws a cage on the selected cells. No digits, or a zero, make a cage without a sum.
    fn add_cage(&mut self, digits: &str, context: &Context) {
        let cage = Feature::new(&CAGE, self.selected_cells());
        match digits.parse::<usize>() {
            Ok(sum) if sum > 0 => self.add_feature(cage.with_number(sum), context),
            _ => self.add_feature(cage, context),
        }
    }
}

/// Writes the puzzle in the format that the file's name suggests, or else as a line. The error
/// says why the file was not written.
fn write_new_file(puzzle: &Grid, name: &str) -> Result<(), String> {
    let path = expand_home(name.trim());
    if path.exists() {
        return Err("that file already exists".to_owned());
    }
    let format = Format::from_extension(&path).unwrap_or(Format::Line);
    let bytes: Vec<u8> = if format.is_picture() {
        Booklet::default().render(&[Sheet::new(puzzle.clone())], format)
    } else {
        write_position(&puzzle.clone().into(), GridRole::Puzzle, format)?.into_bytes()
    };
    AtomicFile::replace(&path, &bytes).map_err(|error| error.to_string())
}
