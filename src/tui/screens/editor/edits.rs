//! The changes that the editor makes to its puzzle, and undoing them.

use super::{Editor, pens};
use crate::format::{Entry, Reader, Wanted};
use crate::lines::ReadError;
use crate::puzzle::{Candidate, Cell, Feature, Grid, RuleSet, Rules, Value};
use crate::text::{and_list, counted};
use crate::tui::context::Context;
use crate::tui::screens::as_sentence;
use crate::tui::theme::Role;
use crate::tui::widgets::cycle;

/// What an undo brings back.
pub(super) struct Snapshot {
    puzzle: Grid,
    cursor: Cell,
}

impl Editor {
    /// Makes `puzzle` the editor's puzzle. Every edit ends here, and can therefore be undone.
    fn replace_puzzle(&mut self, puzzle: Grid, context: &Context) {
        if puzzle == self.puzzle {
            return;
        }
        self.undo_stack.push(Snapshot {
            puzzle: self.puzzle.clone(),
            cursor: self.cursor,
        });
        let old_rules = self.puzzle.rules();
        if puzzle.rules() == old_rules {
            self.before_rule_change = None;
        }
        if puzzle.rules().cell_count() != old_rules.cell_count() {
            self.cursor = Cell::default();
        }
        self.puzzle = puzzle.without_setters_solution();
        self.pointer.clear_selection();
        self.save_draft(context);
        self.start_analysis(context);
    }

    pub(super) fn undo(&mut self, context: &Context) {
        let Some(snapshot) = self.undo_stack.pop() else {
            return;
        };
        self.puzzle = snapshot.puzzle;
        self.cursor = snapshot.cursor;
        self.before_rule_change = None;
        self.save_draft(context);
        self.start_analysis(context);
    }

    pub(super) fn puzzle_before_last_edit(&self) -> Option<&Grid> {
        self.undo_stack.last().map(|snapshot| &snapshot.puzzle)
    }

    /// While a change of rules hides clues or features, the draft is the puzzle that has them all.
    fn save_draft(&mut self, context: &Context) {
        let draft = match &self.before_rule_change {
            Some(before) if has_more_than(before, &self.puzzle) => before,
            _ => &self.puzzle,
        };
        if let Err(error) = context.store.save_draft(draft) {
            self.say(Role::Bad, format!("The draft is not saved: {error}."));
        }
    }

    pub(super) fn set_cell(&mut self, value: Option<Value>, context: &Context) {
        let mut puzzle = self.puzzle.clone();
        puzzle.set(self.cursor, value);
        self.replace_puzzle(puzzle, context);
    }

    /// Sets the cursor's cell and moves on, so that a puzzle can be typed in as it is read.
    pub(super) fn type_cell(&mut self, value: Option<Value>, context: &Context) {
        self.set_cell(value, context);
        let last_index = self.puzzle.rules().cell_count() - 1;
        self.cursor = Cell::from_index((self.cursor.index() + 1).min(last_index));
    }

    pub(super) fn clear_previous_cell(&mut self, context: &Context) {
        self.cursor = Cell::from_index(self.cursor.index().saturating_sub(1));
        self.set_cell(None, context);
    }

    pub(super) fn clear_all(&mut self, context: &Context) {
        let rules = self.puzzle.rules();
        let without_variant = Rules::nearest(rules.set().base(), rules.size());
        self.replace_puzzle(Grid::empty(without_variant), context);
        self.cursor = Cell::default();
    }

    pub(super) fn add_feature(&mut self, feature: Feature, context: &Context) {
        let edited = pens::add_feature(&self.puzzle, feature);
        self.apply_or_refuse(edited, context);
    }

    pub(super) fn erase_features(&mut self, context: &Context) {
        let edited = pens::erase_features(&self.puzzle, &self.selected_cells());
        self.apply_or_refuse(edited, context);
    }

    pub(super) fn use_better_rules(&mut self, context: &Context) {
        let edited = match self.better_fit() {
            Some(better_fit) => Ok(better_fit.clone()),
            None if self.job.is_some() => Err("the puzzle is still being checked".to_owned()),
            None => Err("no other rules fit these clues better".to_owned()),
        };
        self.apply_or_refuse(edited, context);
    }

    fn apply_or_refuse(&mut self, edited: Result<Grid, String>, context: &Context) {
        match edited {
            Ok(puzzle) => {
                self.before_rule_change = None;
                self.replace_puzzle(puzzle, context);
                self.pointer.clear_selection();
            }
            Err(cause) => self.say(Role::Bad, as_sentence(&cause)),
        }
    }

    pub(super) fn paste(&mut self, text: &str, context: &Context) {
        match read_pasted(text, self.puzzle.rules().set().base()) {
            Ok(entry) => {
                self.before_rule_change = None;
                self.replace_puzzle(entry.settle_rules().into_position().puzzle, context);
            }
            Err(error) => self.say(Role::Bad, format!("Cannot read what was pasted: {error}.")),
        }
    }

    pub(super) fn cycle_rule_set(&mut self, step: isize, context: &Context) {
        let sets: Vec<RuleSet> = RuleSet::bases().collect();
        self.cycle_among(&sets, step, context);
    }

    pub(super) fn cycle_among(&mut self, sets: &[RuleSet], step: isize, context: &Context) {
        let rules = self.puzzle.rules();
        let set = cycle(sets, &rules.set().base(), step);
        self.has_chosen_rules = true;
        self.change_rules(Rules::nearest(set, rules.size()), context);
    }

    pub(super) fn cycle_size(&mut self, step: isize, context: &Context) {
        let rules = self.puzzle.rules();
        let set = rules.set().base();
        let size = cycle(set.sizes(), &rules.size(), step);
        self.change_rules(Rules::nearest(set, size), context);
    }

    /// Shows the clues and features that have a place under the new rules. The others come back
    /// with rules that have room for them.
    pub(super) fn change_rules(&mut self, rules: Rules, context: &Context) {
        let original = self
            .before_rule_change
            .get_or_insert_with(|| self.puzzle.clone());
        let converted = convert_to_rules(original, rules);
        let hidden = describe_hidden(original, &converted);
        self.replace_puzzle(converted, context);
        if !hidden.is_empty() {
            let text = format!(
                "This grid has no room for {hidden}. Change back before you type, or you lose them."
            );
            self.say(Role::Accent, text);
        }
    }
}

/// Whether `puzzle` has more clues or more features than `other`.
fn has_more_than(puzzle: &Grid, other: &Grid) -> bool {
    puzzle.clues() > other.clues() || puzzle.own_features().len() > other.own_features().len()
}

/// What `converted` lacks of `original`, such as `3 clues and 12 drawings`. It may be nothing.
fn describe_hidden(original: &Grid, converted: &Grid) -> String {
    let clues = original.clues() - converted.clues();
    let features = original.own_features().len() - converted.own_features().len();
    let mut parts: Vec<String> = Vec::new();
    if clues > 0 {
        parts.push(counted(clues, "clue"));
    }
    if features > 0 {
        parts.push(counted(features, "drawing"));
    }
    and_list(parts)
}

/// Moves a puzzle to other rules. A clue is kept if its cell and its value exist there. The
/// features are kept if the cells are the same and the new rules take features.
fn convert_to_rules(puzzle: &Grid, rules: Rules) -> Grid {
    let mut clues: Vec<Candidate> = Vec::new();
    for clue in puzzle.filled() {
        let position = puzzle.rules().coordinates(clue.cell);
        if rules.values().contains(clue.value)
            && let Some(cell) = rules.cell(position.grid, position.row, position.column)
        {
            clues.push(cell.with(clue.value));
        }
    }
    let with_clues = Grid::empty(rules).with_clues(clues);

    let has_same_cells = rules.slots() == puzzle.rules().slots();
    if !has_same_cells {
        return with_clues;
    }
    let features = puzzle.own_features().to_vec();
    pens::with_features(&with_clues, rules, features).unwrap_or(with_clues)
}

/// Reads a pasted puzzle. The rules that the text names count first, then the rule set that the
/// player has chosen in the editor, and last the reader's usual guess.
fn read_pasted(text: &str, chosen_set: RuleSet) -> Result<Entry, ReadError> {
    let read_as = |set: Option<RuleSet>| {
        let wanted = Wanted { set, size: None };
        Reader::new(text.as_bytes(), wanted).single_entry()
    };
    let as_it_stands = read_as(None);
    let names_its_rules = as_it_stands.as_ref().is_ok_and(Entry::names_its_rules);
    // Percent is the default, so it does not count as a choice.
    if names_its_rules || chosen_set == RuleSet::PERCENT {
        return as_it_stands;
    }
    read_as(Some(chosen_set)).or(as_it_stands)
}
