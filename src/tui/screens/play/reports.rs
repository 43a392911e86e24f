//! Showing what the assistant's job has found: a hint, the list of patterns, a review or the
//! solution.

use super::Play;
use super::assistant::{Advice, Report};
use super::mode::Question;
use crate::game::{Game, Hint, Lesson, Move, Review, WrongEntries};
use crate::logic::Technique;
use crate::puzzle::{Candidate, Cell, Grid};
use crate::solve::Conflict;
use crate::text::{and_list, counted, milliseconds};
use crate::tui::context::Context;
use crate::tui::keymap::Action;
use crate::tui::screens::as_sentence;
use crate::tui::theme::Role;
use crate::tui::widgets::{Menu, Message};

/// A board with more cells than this may not fit on the screen whole.
const MOST_CELLS_WITHOUT_SCROLLING: usize = 81;
/// A check names up to this many wrong entries, and only counts them if there are more.
const MOST_ENTRIES_NAMED: usize = 3;

impl Play {
    pub(super) fn show_report(&mut self, report: Report, context: &Context) {
        self.message = None;
        self.question = None;
        if let Report::Hint(hint) | Report::Patterns(hint) = &report {
            self.score_hint(hint, context);
        }
        match report {
            Report::Patterns(Hint::Lessons { lessons, .. }) => self.show_pattern_list(lessons),
            Report::Hint(hint) | Report::Patterns(hint) => self.show_hint(hint, context),
            Report::Review(review) => self.show_review(review),
            Report::Solution { grid, solving_time } => {
                let source = format!("Solved with SAT in {:.1} ms.", milliseconds(solving_time));
                self.reveal(grid, &source, context);
            }
            Report::SettersSolution(grid) => {
                self.reveal(grid, "Solved with the setter's solution.", context);
            }
        }
    }

    /// A hint counts in the score only if it gives the player something to do.
    fn score_hint(&mut self, hint: &Hint, context: &Context) {
        let technique = match hint {
            Hint::Lessons { lessons, .. } => Some(lessons[0].step.technique),
            Hint::Mistake(_) | Hint::LostCandidate(_) | Hint::SettersValue(_) => None,
            Hint::Unsolvable(_) | Hint::NothingForced | Hint::Refuted(_) => return,
        };
        self.change_game(context, |game| game.score_hint(technique));
    }

    fn show_pattern_list(&mut self, mut lessons: Vec<Lesson>) {
        // On its last page a chain is drawn whole.
        for lesson in &mut lessons {
            lesson.page = lesson.last_page();
        }
        let menu = Menu::default();
        self.assistant.advise(Advice::PatternList { lessons, menu });
    }

    fn show_hint(&mut self, hint: Hint, context: &Context) {
        let hint_key = context.keymap.key_name(Action::Hint);
        match hint {
            Hint::Lessons {
                mut lessons,
                is_unique,
            } => {
                let preface = if is_unique || self.session.game.setters_solution().is_some() {
                    ""
                } else {
                    "The puzzle has several solutions, but this step holds in all. "
                };
                self.show_where_to_look(lessons.swap_remove(0), preface, &hint_key);
            }
            Hint::Mistake(wrong) => self.show_wrong_entry(&wrong, &hint_key),
            Hint::LostCandidate(lost) => self.show_lost_candidate(lost, &hint_key),
            Hint::SettersValue(entry) => self.offer_setters_value(entry, &hint_key),
            Hint::Unsolvable(conflict) => self.show_conflict(conflict),
            Hint::NothingForced => self.show_message(
                Role::Text,
                "The puzzle has several solutions, and every empty cell has a choice. Pick a value.",
            ),
            Hint::Refuted(refuted) => {
                self.show_message(Role::Bad, as_sentence(&refuted.to_string()))
            }
        }
    }

    fn show_where_to_look(&mut self, lesson: Lesson, preface: &str, hint_key: &str) {
        let place = lesson.place_to_look();
        // The view follows the cursor, so this brings the place into view.
        let may_scroll = self.session.game.rules().cell_count() > MOST_CELLS_WITHOUT_SCROLLING;
        if may_scroll && !place.cells.contains(&self.session.cursor) {
            self.session.cursor = place.cells[place.cells.len() / 2];
        }
        let name = place.name;
        let text = if lesson.step.technique == Technique::SatCore {
            format!(
                "{preface}No pattern applies. Press {hint_key} again to be given a value in {name}."
            )
        } else {
            format!("{preface}Look at {name}. Press {hint_key} again for more.")
        };
        self.assistant.advise(Advice::WhereToLook {
            lesson: Box::new(lesson),
            message: Message::new(Role::Text, text),
        });
    }

    /// Points out one of the wrong entries: the one that breaks a rule, or else the first.
    fn show_wrong_entry(&mut self, wrong: &WrongEntries, hint_key: &str) {
        let game = &self.session.game;
        let (entry, reason) = match wrong.clash {
            Some(clash) => (clash.at, clash.describe(game.rulebook())),
            None if game.setters_solution().is_some() => (
                wrong.entries[0],
                "the setter's solution has another value there".to_owned(),
            ),
            None => (
                wrong.entries[0],
                "the puzzle cannot be finished with it".to_owned(),
            ),
        };
        let text = format!(
            "The {} at {} is a mistake: {reason}. Press {hint_key} again to clear it.",
            entry.value,
            game.rules().name_of(entry.cell)
        );
        self.session.cursor = entry.cell;
        self.assistant.advise(Advice::Mistake {
            correction: Move::Clear(entry.cell),
            message: Message::new(Role::Bad, text),
        });
    }

    fn show_lost_candidate(&mut self, lost: Candidate, hint_key: &str) {
        let text = format!(
            "The right value is missing from the marks of {}. Press {hint_key} again to put it back.",
            self.session.game.rules().name_of(lost.cell)
        );
        self.session.cursor = lost.cell;
        self.assistant.advise(Advice::Mistake {
            correction: Move::Restore(lost),
            message: Message::new(Role::Bad, text),
        });
    }

    fn offer_setters_value(&mut self, entry: Candidate, hint_key: &str) {
        let text = format!(
            "The next step needs a rule that the game cannot check. \
             Press {hint_key} again to be given the setter's value for {}.",
            self.session.game.rules().name_of(entry.cell)
        );
        self.session.cursor = entry.cell;
        let message = Message::new(Role::Text, text);
        self.assistant
            .advise(Advice::SettersValue { entry, message });
    }

    fn show_conflict(&mut self, Conflict { cells, text }: Conflict) {
        self.assistant.advise(Advice::Faults(cells));
        self.show_message(Role::Bad, format!("This puzzle has no solution: {text}."));
    }

    fn show_review(&mut self, review: Review) {
        match review {
            Review::Right { .. } => {
                let cells = counted(self.session.game.grid().empty_cells().count(), "cell");
                self.show_message(Role::Good, format!("Right so far, with {cells} to go."));
            }
            Review::Wrong(wrong) => self.offer_rewind(&wrong),
            Review::Unsolvable(conflict) => self.show_conflict(conflict),
        }
    }

    fn offer_rewind(&mut self, wrong: &WrongEntries) {
        let game = &self.session.game;
        let problem = describe_wrong_entries(wrong, game);
        let moves_to_keep = wrong.last_sound_move;
        let moves = counted(game.moves_made() - moves_to_keep, "move");

        let cells: Vec<Cell> = wrong.entries.iter().map(|entry| entry.cell).collect();
        self.assistant.advise(Advice::Faults(cells));
        self.ask(
            Question::Rewind { moves_to_keep },
            &format!("{problem} Undo {moves}, back to before the first mistake?"),
        );
    }

    fn reveal(&mut self, solution: Grid, source: &str, context: &Context) {
        self.play(Move::Reveal(solution), context);
        let text = format!(
            "{source} Press {} to get your board back.",
            context.keymap.key_name(Action::Undo)
        );
        self.show_message(Role::Good, text);
    }
}

fn describe_wrong_entries(wrong: &WrongEntries, game: &Game) -> String {
    if let Some(clash) = wrong.clash {
        let reason = clash.describe_both(game.rulebook());
        return format!("The board breaks a rule: {reason}.");
    }
    let rules = game.rules();
    let culprits = if wrong.entries.len() <= MOST_ENTRIES_NAMED {
        and_list(wrong.entries.iter().map(|entry| rules.name_of(entry.cell)))
    } else {
        format!("the {} marked entries", wrong.entries.len())
    };
    if game.setters_solution().is_some() {
        return format!("The board differs from the setter's solution. Look at {culprits}.");
    }
    format!("The board breaks no rule yet, but it cannot be completed. Look at {culprits}.")
}
