//! Entering one cage after another: walk over a cage's cells, and type its sum.
//!
//! The cage is drawn as soon as its sum can have no further digit. The cursor then goes to the next
//! cell that is in no cage, which is where a printed killer has its next sum.

use super::{Editor, is_blank, pens};
use crate::puzzle::rule::CAGE;
use crate::puzzle::{Cell, Feature, Grid, RuleSet, Rules, Variant};
use crate::solve::CageSums;
use crate::text::{and_list, counted};
use crate::tui::board::PointerOutcome;
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::keymap::Action;
use crate::tui::screens::{Next, as_sentence};
use crate::tui::theme::Role;

/// The cage that is being entered.
pub(super) struct CageWalk {
    /// The cells in the order of the steps. A cage with branches is walked over some cells twice.
    path: Vec<Cell>,
    /// The digits of the sum so far, as a number. It is 0 before the first.
    typed: usize,
}

impl CageWalk {
    fn at(start: Cell) -> Self {
        Self {
            path: vec![start],
            typed: 0,
        }
    }

    /// Whether nothing has been entered for this cage yet.
    pub(super) fn is_fresh(&self) -> bool {
        self.path.len() == 1 && self.typed == 0
    }

    /// The cells that were walked. Before any step on a cage that is there already, they are that
    /// cage's, so that its sum can be typed anew.
    pub(super) fn cells(&self, puzzle: &Grid) -> Vec<Cell> {
        if let [only] = self.path[..]
            && let Some(cage) = cage_at(puzzle, only)
        {
            return cage.cells.clone();
        }
        let mut cells = self.path.clone();
        cells.sort_unstable();
        cells.dedup();
        cells
    }

    /// Returns `None` if the cells are too many for a cage.
    fn possible_sums(&self, puzzle: &Grid) -> Option<CageSums> {
        let cell_count = self.cells(puzzle).len();
        let size = puzzle.rules().size();
        if cell_count <= size {
            Some(CageSums::new(cell_count, size))
        } else {
            None
        }
    }

    /// The status line.
    pub(super) fn prompt(&self, puzzle: &Grid) -> String {
        if self.is_fresh() {
            return match cage_at(puzzle, self.path[0]) {
                Some(_) => "Type this cage's new sum, or move over cells to replace the cage.",
                None => "Move over the cage's cells, then type its sum.",
            }
            .to_owned();
        }
        let Some(sums) = self.possible_sums(puzzle) else {
            return TOO_MANY_CELLS.to_owned();
        };
        let digits = match self.typed {
            0 => String::new(),
            typed => typed.to_string(),
        };
        format!("{}. The sum: {digits}_", sums.describe())
    }
}

const TOO_MANY_CELLS: &str = "A cage cannot have so many cells. Backspace takes back a step.";

fn cage_at(puzzle: &Grid, cell: Cell) -> Option<&Feature> {
    cages(puzzle).find(|cage| cage.cells.contains(&cell))
}

fn cages(puzzle: &Grid) -> impl Iterator<Item = &Feature> {
    let features = puzzle.own_features().iter();
    features.filter(|feature| feature.rule == &CAGE)
}

fn cells_in_no_cage(puzzle: &Grid) -> Vec<Cell> {
    let cells = puzzle.rules().cells();
    cells
        .filter(|&cell| cage_at(puzzle, cell).is_none())
        .collect()
}

/// Lines for the panel: how many cages there are, and how much of the grid they leave.
pub(super) fn progress(puzzle: &Grid) -> Vec<String> {
    let cage_count = cages(puzzle).count();
    if cage_count == 0 {
        return Vec::new();
    }
    let total: usize = cages(puzzle).filter_map(Feature::number).sum();
    let mut lines = vec![format!("{}, sum {total}", counted(cage_count, "cage"))];
    match cells_in_no_cage(puzzle).len() {
        0 => {}
        count => lines.push(format!("{} to cage", counted(count, "cell"))),
    }
    lines
}

/// Whether the rules have room for cages. The error says that they have not.
fn check_takes_cages(puzzle: &Grid) -> Result<(), String> {
    pens::add_feature(puzzle, Feature::new(&CAGE, [Cell::default()])).map(|_| ())
}

fn bases_with_cages() -> Vec<RuleSet> {
    RuleSet::bases()
        .filter(|base| base.with_variant(Some(Variant::Killer)).is_some())
        .collect()
}

impl Editor {
    pub(super) fn start_cage_walk(&mut self, context: &Context) {
        // Percent is the default, so it does not count as a choice, and a printed killer is classic.
        let rules = self.puzzle.rules();
        if is_blank(&self.puzzle) && rules.set() == RuleSet::PERCENT && !self.has_chosen_rules {
            self.change_rules(Rules::classic(), context);
            let text = "The rules are now classic, as in a printed killer. Tab changes them.";
            self.say(Role::Accent, text);
        }
        self.pointer.clear_selection();
        self.restart_cage_walk();
    }

    fn restart_cage_walk(&mut self) {
        match check_takes_cages(&self.puzzle) {
            Ok(()) => self.cage_walk = Some(CageWalk::at(self.cursor)),
            Err(cause) => self.say(Role::Bad, as_sentence(&cause)),
        }
    }

    /// Handles an input for `walk`, which has been taken out of the editor. It is put back unless
    /// the input ends it.
    pub(super) fn take_in_cage_walk(
        &mut self,
        mut walk: CageWalk,
        input: &Input,
        context: &Context,
    ) -> Next {
        if self.pointer.destination.is_some() {
            self.move_along(walk, input, context);
            return Next::Stay;
        }
        match input.code() {
            Some(KeyCode::Char(digit @ '0'..='9')) => {
                walk.typed = walk.typed * 10 + (digit as usize - '0' as usize);
                self.take_sum_if_complete(walk, context);
            }
            // An Enter after each sum is a habit, and must not draw a cage of one cell.
            Some(KeyCode::Enter) if walk.is_fresh() => self.cage_walk = Some(walk),
            Some(KeyCode::Enter) => self.take_sum(walk, context),
            Some(KeyCode::Backspace) => self.step_back(walk, context),
            Some(KeyCode::Esc) if walk.is_fresh() => {}
            Some(KeyCode::Esc) => {
                self.cursor = walk.path[0];
                self.restart_cage_walk();
            }
            _ if is_a_move(input, context) => self.move_along(walk, input, context),
            _ => return self.take_other_input(walk, input, context),
        }
        Next::Stay
    }

    /// Between two cages, the keys that undo, erase, paste or turn the rules work too.
    fn take_other_input(&mut self, walk: CageWalk, input: &Input, context: &Context) -> Next {
        if context.keymap.action(input) == Some(Action::Help) {
            self.cage_walk = Some(walk);
            return self.open_help(context);
        }
        if !walk.is_fresh() {
            self.say(
                Role::Accent,
                "Type the cage's sum first, or press Esc to cancel the cage.",
            );
            self.cage_walk = Some(walk);
            return Next::Stay;
        }
        match (input, input.code()) {
            (Input::Paste(text), _) => self.paste(text, context),
            (_, Some(KeyCode::Tab)) => self.cycle_among(&bases_with_cages(), 1, context),
            (_, Some(KeyCode::BackTab)) => self.cycle_among(&bases_with_cages(), -1, context),
            _ => {
                if !self.take_command_between_cages(input, context) {
                    self.say(Role::Accent, "Press Esc first, to stop entering cages.");
                }
            }
        }
        self.restart_cage_walk();
        Next::Stay
    }

    /// A step or a drag adds a cell to the cage. A click or a jump starts the cage there instead.
    fn move_along(&mut self, mut walk: CageWalk, input: &Input, context: &Context) {
        let is_jump = matches!(input, Input::Cell(_)) || self.pointer.destination.is_some();
        let mut target = self.cursor;
        let outcome = self
            .pointer
            .handle_input(input, &mut target, &self.puzzle, context);
        self.pointer.clear_selection();
        if let PointerOutcome::Refused(reason) = outcome {
            self.say(Role::Bad, reason);
        }

        let mut neighbours = self.puzzle.rules().neighbours(self.cursor);
        let is_step = neighbours.any(|cell| cell == target);
        let is_drag = matches!(input, Input::Drag(_)) && target != self.cursor;
        if is_jump {
            self.cursor = target;
            walk = CageWalk::at(target);
        } else if is_step || is_drag {
            self.cursor = target;
            walk.path.push(target);
            walk.typed = 0;
        }
        self.cage_walk = Some(walk);
    }

    /// Takes back the last digit, or else the last step, or else the last cage.
    fn step_back(&mut self, mut walk: CageWalk, context: &Context) {
        if walk.is_fresh() {
            if self.is_last_edit_a_cage() {
                self.undo(context);
            }
            self.restart_cage_walk();
            return;
        }
        if walk.typed > 0 {
            walk.typed /= 10;
        } else {
            walk.path.pop();
            self.cursor = walk.path[walk.path.len() - 1];
        }
        self.cage_walk = Some(walk);
    }

    fn is_last_edit_a_cage(&self) -> bool {
        self.puzzle_before_last_edit()
            .is_some_and(|before| cages(before).ne(cages(&self.puzzle)))
    }

    /// A sum that is still too small waits for another digit, and so does one that has room for it.
    fn take_sum_if_complete(&mut self, walk: CageWalk, context: &Context) {
        let may_go_on = walk.possible_sums(&self.puzzle).is_some_and(|sums| {
            let is_one_digit_too_small = walk.typed < 10 && walk.typed < *sums.range.start();
            is_one_digit_too_small || walk.typed * 10 <= *sums.range.end()
        });
        if may_go_on {
            self.cage_walk = Some(walk);
        } else {
            self.take_sum(walk, context);
        }
    }

    /// Draws the cage, unless its sum is out of reach. With no digits it has no sum.
    fn take_sum(&mut self, mut walk: CageWalk, context: &Context) {
        let sum = walk.typed;
        walk.typed = 0;
        let cage = Feature::new(&CAGE, walk.cells(&self.puzzle));
        let refusal = match walk.possible_sums(&self.puzzle) {
            None => TOO_MANY_CELLS.to_owned(),
            Some(_) if sum == 0 => return self.draw_cage(cage, context),
            Some(sums) if sums.range.contains(&sum) => {
                return self.draw_cage(cage.with_number(sum), context);
            }
            Some(sums) => format!("{}, not {sum}. The sum: _", sums.describe()),
        };
        self.say(Role::Bad, refusal);
        self.cage_walk = Some(walk);
    }

    /// Draws the cage and starts the next one. The walk ends once every cell is in a cage.
    fn draw_cage(&mut self, cage: Feature, context: &Context) {
        let lost = self.cages_lost_to(&cage);
        // An undo brings the cursor back to here.
        self.cursor = cage.cells[0];
        self.add_feature(cage, context);
        if !lost.is_empty() {
            let text = format!("The new cage has replaced {}.", and_list(lost));
            self.say(Role::Accent, text);
        }

        let free_cells = cells_in_no_cage(&self.puzzle);
        let later = free_cells.iter().find(|&&cell| cell > self.cursor);
        if let Some(&next) = later.or(free_cells.first()) {
            self.cursor = next;
            self.restart_cage_walk();
        }
    }

    /// The names of the cages of another shape that `new` would replace.
    fn cages_lost_to(&self, new: &Feature) -> Vec<String> {
        cages(&self.puzzle)
            .filter(|old| old.cells != new.cells && pens::overlaps(old, &new.cells))
            .map(|old| old.name(self.puzzle.rules()))
            .collect()
    }
}

fn is_a_move(input: &Input, context: &Context) -> bool {
    const MOVES: [Action; 5] = [
        Action::Up,
        Action::Down,
        Action::Left,
        Action::Right,
        Action::GoTo,
    ];
    match context.keymap.action(input) {
        Some(action) => MOVES.contains(&action),
        None => matches!(input, Input::Cell(_) | Input::Drag(_)),
    }
}
