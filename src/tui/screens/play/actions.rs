//! What the actions of the keymap do on the board's screen, and what a pasted puzzle does.

use super::Play;
use super::mode::{ColourTarget, Mode, Question, ValuePurpose};
use crate::format::{Reader, Wanted};
use crate::game::{Game, MarkMode, Move};
use crate::tui::context::Context;
use crate::tui::keymap::Action;
use crate::tui::screens::editor::Editor;
use crate::tui::screens::help::Help;
use crate::tui::screens::learn::Learn;
use crate::tui::screens::new_game::NewGame;
use crate::tui::screens::open::Open;
use crate::tui::screens::replay::Replay;
use crate::tui::screens::settings::SettingsScreen;
use crate::tui::screens::share::Share;
use crate::tui::screens::statistics::StatisticsScreen;
use crate::tui::screens::{Generating, Next, PuzzleOrder};
use crate::tui::theme::Role;

impl Play {
    /// Carries out an action. Those that can lead away from the board are here, and the others in
    /// `perform_on_board`.
    pub(super) fn perform(&mut self, action: Action, context: &mut Context) -> Next {
        let game = &self.session.game;
        match action {
            Action::New => Next::open(NewGame::new(game.rules(), context)),
            Action::Daily => Next::open(Generating::new(PuzzleOrder::daily(), context)),
            Action::Open => Next::open(Open::new(self.session.id(), context)),
            Action::Edit => Next::open(Editor::new(game.rules(), context)),
            Action::Share => Next::open(Share::new(game.to_position(context.mark_mode()), context)),
            Action::Statistics => Next::open(StatisticsScreen::new(context)),
            Action::Settings => Next::open(SettingsScreen::default()),
            Action::Learn => Next::open(Learn::new(self.explained_technique(), context)),
            Action::Help => match self.explained_technique() {
                Some(technique) => Next::open(Learn::new(Some(technique), context)),
                None => Next::open(Help::new(game.puzzle())),
            },
            Action::Replay => self.replay_moves(context),
            Action::Watch if self.session.has_unchecked_rule() => {
                let text =
                    "The game cannot check every rule here, so it cannot explain the solution.";
                self.show_message(Role::Text, text);
                Next::Stay
            }
            Action::Watch if game.is_solved() => self.watch_solution(context),
            Action::OtherRules => self.switch_to_better_rules(),
            _ => {
                self.perform_on_board(action, context);
                Next::Stay
            }
        }
    }

    fn perform_on_board(&mut self, action: Action, context: &mut Context) {
        let needs_unsolved_board = matches!(
            action,
            Action::Hint | Action::Patterns | Action::Check | Action::Solve | Action::Pause
        );
        if needs_unsolved_board && self.session.game.is_solved() {
            return;
        }
        match action {
            Action::Clear => self.play_on_selection(Move::Clear, context),
            Action::FillMarks => self.fill_marks(context),
            Action::Undo => self.undo(context),
            Action::Redo => self.redo(context),

            Action::Hint => self.advance_hint(context),
            Action::Patterns => self.request_patterns(context),
            Action::Check => self.request_check(context),

            Action::Solve => self.ask(
                Question::Solve,
                "Show the solution? This game will then set no record.",
            ),
            Action::Watch => self.ask(
                Question::Watch,
                "Watch the solution explained? This game will then set no record.",
            ),
            Action::Restart => self.ask(Question::Restart, "Start this puzzle again?"),

            Action::Pause => self.mode = Mode::Paused,
            Action::OneMark => self.mode = Mode::ChoosingValue(ValuePurpose::Mark),
            Action::Focus if self.focused_value.is_some() => self.focused_value = None,
            Action::Focus => self.mode = Mode::ChoosingValue(ValuePurpose::Focus),
            Action::Colour => self.mode = Mode::ChoosingColour(ColourTarget::Cell),
            Action::ColourMark => self.mode = Mode::ChoosingValue(ValuePurpose::ColourMark),

            Action::Pencil => self.is_pencilling = !self.is_pencilling,
            Action::Tools => self.shows_tool_keys = !self.shows_tool_keys,
            Action::Zoom => self.is_zoomed = !self.is_zoomed,
            Action::Impossible => self.toggle_impossible_marks(context),

            Action::Bookmark | Action::Back if self.session.game.is_won() => {
                self.show_message(Role::Text, "This game is won, so its board cannot change.");
            }
            Action::Bookmark => self.set_bookmark(context),
            Action::Back => self.go_back_to_bookmark(context),

            // The pointer takes the actions that move the cursor, and the app takes Quit.
            _ => {}
        }
    }

    /// Does what the player has said yes to.
    pub(super) fn confirm(&mut self, question: Question, context: &Context) -> Next {
        match question {
            Question::Solve => {
                self.request_solution(context);
                Next::Stay
            }
            Question::Watch => self.watch_solution(context),
            Question::Restart => self.restart(context),
            Question::Rewind { moves_to_keep } => {
                self.rewind(moves_to_keep, context);
                Next::Stay
            }
        }
    }

    fn watch_solution(&mut self, context: &Context) -> Next {
        if !self.session.game.score.has_seen_solution {
            self.change_game(context, |game| game.score.has_seen_solution = true);
        }
        let puzzle = self.session.game.puzzle().clone();
        Next::open(Replay::of_explanation(puzzle, context))
    }

    /// A won game stays as it is, so restarting it begins a new game of its puzzle.
    fn restart(&mut self, context: &Context) -> Next {
        if self.session.game.is_won() {
            let new_game = Game::new(self.session.game.puzzle().clone());
            return Next::SwitchSession(Box::new(context.begin(new_game)));
        }
        self.play(Move::Restart, context);
        Next::Stay
    }

    fn replay_moves(&mut self, context: &mut Context) -> Next {
        if self.session.game.moves_made() == 0 {
            self.show_message(Role::Text, "There are no moves to replay yet.");
            return Next::Stay;
        }
        Next::open(Replay::of_game(self.session.game.clone(), context))
    }

    /// Carries the entries and marks over to the same givens under the rules that fit them better.
    fn switch_to_better_rules(&mut self) -> Next {
        let Some(better_fit) = &self.session.better_fit else {
            self.show_message(Role::Text, "No other rules fit this puzzle better.");
            return Next::Stay;
        };
        let position = self.session.game.to_position(MarkMode::Manual);
        let game = Game::from_position(&position.with_puzzle(better_fit.puzzle.clone()));
        Next::Play(Box::new(game))
    }

    /// The first readable puzzle of the text becomes the game. The game that was there stays under
    /// Open.
    pub(super) fn paste(&mut self, text: &str, context: &mut Context) -> Next {
        let mut reader = Reader::new(text.as_bytes(), Wanted::default());
        let mut preface = String::new();
        let entry = match reader.next() {
            None => return Next::Stay,
            Some(Ok(entry)) => entry,
            Some(Err(error)) => {
                let Some(later_entry) = reader.find_map(Result::ok) else {
                    self.show_message(Role::Bad, format!("Cannot read what was pasted: {error}."));
                    return Next::Stay;
                };
                preface = format!("Skipped what could not be read: {error}. ");
                later_entry
            }
        };
        let reading = entry.settle_rules();

        let game = &self.session.game;
        let is_same_puzzle = reading.position.puzzle == *game.puzzle();
        if is_same_puzzle && !reading.position.is_started() && !game.is_won() {
            self.show_message(
                Role::Text,
                format!("{preface}That is the puzzle on the board."),
            );
            return Next::Stay;
        }

        let hint_key = context.keymap.key_name(Action::Hint);
        let open_key = context.keymap.key_name(Action::Open);
        context.notices.push(format!(
            "{preface}Pasted. Press {hint_key} for a hint, or {open_key} to find your last game."
        ));
        Next::SwitchSession(Box::new(context.open(reading)))
    }
}
