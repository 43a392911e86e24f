//! Changing the game: entries, other moves, undo and redo. Every change is saved before it is
//! drawn.

use super::Play;
use super::assistant::Assistant;
use super::flourish::Flourish;
use super::panel::WinSummary;
use crate::game::{Game, Mistake, Move};
use crate::puzzle::{Candidate, Cell};
use crate::store::Switch;
use crate::tui::context::Context;
use crate::tui::keymap::Action;
use crate::tui::theme::Role;

impl Play {
    /// The game, unless it is won: a win is on record, so its board no longer changes.
    ///
    /// A caller that changes the game calls `commit_change` afterwards.
    fn unlocked_game(&mut self) -> Option<&mut Game> {
        if self.session.game.is_won() {
            None
        } else {
            Some(&mut self.session.game)
        }
    }

    /// Drops the advice, which a change has made stale, and saves the game. After a winning move,
    /// starts the summary.
    fn commit_change(&mut self, context: &Context) {
        self.assistant = Assistant::Idle;
        self.session.save();
        if self.session.game.is_won() {
            // The time on record must be final before it is compared with the others.
            self.session.stop_clock(context.now);
            let store = context.store.clone();
            let puzzle = self.session.game.puzzle().clone();
            let job = context.start_job(move |limit| WinSummary::new(&store, &puzzle, limit));
            self.win_summary_job = Some(job);
        }
    }

    /// Makes and commits a change that is not a move, unless the game is won.
    pub(super) fn change_game(&mut self, context: &Context, change: impl FnOnce(&mut Game)) {
        if let Some(game) = self.unlocked_game() {
            change(game);
            self.commit_change(context);
        }
    }

    pub(super) fn play(&mut self, new_move: Move, context: &Context) {
        let Some(game) = self.unlocked_game() else {
            return;
        };
        if new_move.would_change_a_given(game.puzzle()) {
            self.show_message(Role::Text, "That value is given, and cannot be changed.");
            return;
        }
        let filled_cell = new_move.filled_cell();
        let has_changed = game.play(new_move);
        if !has_changed {
            return;
        }
        self.commit_change(context);
        if let Some(cell) = filled_cell {
            self.start_flourish(cell, context);
        }
    }

    /// Fills in the pencil marks, and says why if that changes nothing.
    pub(super) fn fill_marks(&mut self, context: &Context) {
        let moves_before = self.session.game.moves_made();
        self.play(Move::FillMarks, context);
        let game = &self.session.game;
        if game.moves_made() == moves_before && !game.grid().is_full() {
            let text = "All marks are already in. To get back a mark that you removed, clear its cell first.";
            self.show_message(Role::Text, text);
        }
    }

    /// Plays the moves so that one undo takes them all back.
    pub(super) fn play_as_one(&mut self, mut moves: Vec<Move>, context: &Context) {
        if moves.len() == 1 {
            self.play(moves.remove(0), context);
        } else {
            self.play(Move::Several(moves), context);
        }
    }

    /// Plays a move on each selected cell, or on the cursor's cell if nothing is selected.
    pub(super) fn play_on_selection(&mut self, move_on: impl Fn(Cell) -> Move, context: &Context) {
        let cells = self.pointer.selection_or(self.session.cursor);
        let moves: Vec<Move> = cells.into_iter().map(move_on).collect();
        self.play_as_one(moves, context);
    }

    /// Enters a value, and says so if it is a mistake. In strict mode, a value that clashes is
    /// refused.
    pub(super) fn enter(&mut self, entry: Candidate, context: &Context) {
        let solution = self.session.only_solution().cloned();
        match self.session.game.score_entry(entry, solution.as_ref()) {
            Some(Mistake::Clash(clash)) => {
                let reason = clash.describe(self.session.game.rulebook());
                if context.settings.is_on(Switch::Strict) {
                    // The mistake counts all the same.
                    self.session.save();
                    self.show_message(Role::Bad, format!("Refused: {reason}"));
                } else {
                    self.play(Move::Enter(entry), context);
                    self.show_message(Role::Bad, reason);
                }
            }
            Some(Mistake::NotInSolution) if context.settings.is_on(Switch::ShowMistakes) => {
                self.play(Move::Enter(entry), context);
                self.show_message(Role::Bad, format!("{} is a mistake here.", entry.value));
            }
            Some(Mistake::NotInSolution) | None => self.play(Move::Enter(entry), context),
        }
    }

    pub(super) fn undo(&mut self, context: &Context) {
        self.step_through_history(Game::undo, "There is nothing to undo.", context);
    }

    pub(super) fn redo(&mut self, context: &Context) {
        self.step_through_history(Game::redo, "There is nothing to redo.", context);
    }

    /// Undoes or redoes a move, and takes the cursor to its cell.
    fn step_through_history(
        &mut self,
        step: fn(&mut Game) -> Option<&Move>,
        message_at_end: &str,
        context: &Context,
    ) {
        let Some(game) = self.unlocked_game() else {
            return;
        };
        let Some(stepped_move) = step(game) else {
            self.show_message(Role::Text, message_at_end);
            return;
        };
        let moved_cell = stepped_move.cell();
        self.commit_change(context);
        if let Some(cell) = moved_cell {
            self.session.cursor = cell;
        }
    }

    pub(super) fn rewind(&mut self, moves_to_keep: usize, context: &Context) {
        self.change_game(context, |game| game.rewind_to(moves_to_keep));
        let redo_key = context.keymap.key_name(Action::Redo);
        let text = format!("The board is right again. Press {redo_key} to redo a move.");
        self.show_message(Role::Good, text);
    }

    /// An earlier flourish goes on if the cell completes nothing.
    fn start_flourish(&mut self, filled_cell: Cell, context: &Context) {
        if !context.settings.is_on(Switch::Flourish) || !context.theme.has_tints() {
            return;
        }
        if let Some(flourish) = Flourish::new(&self.session.game, filled_cell, context.now) {
            self.flourish = Some(flourish);
        }
    }
}
