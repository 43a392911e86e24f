//! The editor's command keys: which command a key stands for, and what each command does.

use super::guide::guide;
use super::pens::Pen;
use super::prompt::Prompt;
use super::{Editor, is_blank};
use crate::game::Game;
use crate::puzzle::rule::{CAGE, Rule};
use crate::puzzle::{Feature, Grid};
use crate::solve::Verdict;
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::keymap::Action;
use crate::tui::screens::Next;
use crate::tui::screens::help::Help;
use crate::tui::theme::Role;

enum Command {
    Help,
    Play,
    ToggleSolution,
    AskForFileName,
    AskForCageSum,
    WalkCages,
    Draw(&'static Rule),
    EraseFeatures,
    UseBetterRules,
    Unselect,
    NextSize,
    PreviousSize,
    TypeBlank,
    ClearCell,
    ClearPreviousCell,
    ClearAll,
    Undo,
}

/// A warning holds a command back once. The same key straight afterwards carries it out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Warning {
    SeveralSolutions,
}

impl Editor {
    /// Handles an input that neither moves the cursor nor types a clue.
    pub(super) fn take_command(
        &mut self,
        input: &Input,
        last_warning: Option<Warning>,
        context: &Context,
    ) -> Next {
        let needs_a_solution = input.is_enter() || input.is_char('S');
        if needs_a_solution && is_blank(&self.puzzle) {
            self.say(Role::Text, "Enter some clues first.");
            return Next::Stay;
        }
        if needs_a_solution && matches!(self.verdict(), Some(Verdict::Unsolvable)) {
            let text = match self.better_fit() {
                Some(_) => "There is no solution under these rules. Press X for rules that fit.",
                None => "There is no solution. Correct the cells marked ! first.",
            };
            self.say(Role::Bad, text);
            return Next::Stay;
        }
        // Enter is an easy slip at the end of a typed row.
        if input.is_enter()
            && matches!(self.verdict(), Some(Verdict::Multiple(..)))
            && last_warning != Some(Warning::SeveralSolutions)
        {
            self.warning = Some(Warning::SeveralSolutions);
            let text = "There are still several solutions. Press Enter again to play anyway.";
            self.say(Role::Accent, text);
            return Next::Stay;
        }
        match self.command_for(input, context) {
            Some(command) => self.run(command, context),
            None => Next::close_on_escape(input),
        }
    }

    /// The editor's own keys come before the game's key map, except for the help key.
    fn command_for(&self, input: &Input, context: &Context) -> Option<Command> {
        let action = context.keymap.action(input);
        if action == Some(Action::Help) {
            return Some(Command::Help);
        }
        if let Some(key) = input.code()
            && let Some(command) = self.command_for_own_key(key)
        {
            return Some(command);
        }
        match action {
            Some(Action::Clear) => Some(Command::ClearCell),
            Some(Action::Undo) => Some(Command::Undo),
            // `u` undoes here even if the player has given undo another key.
            _ if input.is_char('u') => Some(Command::Undo),
            _ if input.is_char('c') => Some(Command::WalkCages),
            _ => None,
        }
    }

    fn command_for_own_key(&self, key: KeyCode) -> Option<Command> {
        let is_on_empty_cell = self.puzzle.get(self.cursor).is_none();
        let command = match key {
            KeyCode::Enter => Command::Play,
            KeyCode::Esc if !self.pointer.selection.is_empty() => Command::Unselect,
            KeyCode::Backspace if is_on_empty_cell => Command::ClearPreviousCell,
            KeyCode::Char('S') => Command::ToggleSolution,
            KeyCode::Char('w') => Command::AskForFileName,
            KeyCode::Char('E') => Command::EraseFeatures,
            KeyCode::Char('X') => Command::UseBetterRules,
            KeyCode::Char('R') => Command::ClearAll,
            KeyCode::Char('+' | '=') => Command::NextSize,
            KeyCode::Char('-') => Command::PreviousSize,
            KeyCode::Char('.' | '0' | ' ') => Command::TypeBlank,
            KeyCode::Char(character) => match Pen::for_key(character)?.rule {
                rule if rule == &CAGE => Command::AskForCageSum,
                rule => Command::Draw(rule),
            },
            _ => return None,
        };
        Some(command)
    }

    fn run(&mut self, command: Command, context: &Context) -> Next {
        match command {
            Command::Help => return self.open_help(context),
            Command::Play => return self.play(context),
            Command::ToggleSolution => self.shows_solution = !self.shows_solution,
            Command::AskForFileName => self.prompt = Some(Prompt::FileName(String::new())),
            Command::AskForCageSum => self.prompt = Some(Prompt::CageSum(String::new())),
            Command::WalkCages => self.start_cage_walk(context),
            Command::Draw(rule) => {
                self.add_feature(Feature::new(rule, self.selected_cells()), context);
            }
            Command::EraseFeatures => self.erase_features(context),
            Command::UseBetterRules => self.use_better_rules(context),
            Command::Unselect => self.pointer.clear_selection(),
            Command::NextSize => self.cycle_size(1, context),
            Command::PreviousSize => self.cycle_size(-1, context),
            Command::TypeBlank => self.type_cell(None, context),
            Command::ClearCell => self.set_cell(None, context),
            Command::ClearPreviousCell => self.clear_previous_cell(context),
            Command::ClearAll => self.clear_all(context),
            Command::Undo => self.undo(context),
        }
        Next::Stay
    }

    /// Carries out a command that has a use between two cages, and says whether it was one.
    pub(super) fn take_command_between_cages(&mut self, input: &Input, context: &Context) -> bool {
        match self.command_for(input, context) {
            Some(Command::Undo) => self.undo(context),
            Some(Command::EraseFeatures) => self.erase_features(context),
            Some(Command::UseBetterRules) => self.use_better_rules(context),
            Some(Command::WalkCages) => {}
            _ => return false,
        }
        true
    }

    pub(super) fn open_help(&self, context: &Context) -> Next {
        let guide = guide(&context.keymap, self.puzzle.rules());
        Next::open(Help::with_guide(&self.puzzle, guide))
    }

    fn play(&self, context: &Context) -> Next {
        // The draft is emptied, since the puzzle lives on in the game's own file.
        let _ = context.store.save_draft(&Grid::empty(self.puzzle.rules()));
        let mut game = Game::new(self.puzzle.clone());
        game.score.has_seen_solution = context
            .shown_solutions
            .iter()
            .any(|solution| is_solved_by(&self.puzzle, solution));
        Next::Play(Box::new(game))
    }
}

/// Whether the values of `solution` solve `puzzle`, even if they were found under other rules. This
/// does not ask for the verdict, which may not be in yet.
fn is_solved_by(puzzle: &Grid, solution: &Grid) -> bool {
    let has_same_shape = solution.rules().cell_count() == puzzle.rules().cell_count()
        && solution.rules().size() == puzzle.rules().size();
    if !has_same_shape || !puzzle.filled().all(|clue| solution.has(clue)) {
        return false;
    }
    let under_puzzles_rules = puzzle.without_clues().with_clues(solution.filled());
    under_puzzles_rules.first_clash().is_none()
}
