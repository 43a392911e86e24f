//! Moving the cursor, selecting cells and typing values, which work alike on every board.

use std::time::{Duration, Instant};

use crate::puzzle::{Candidate, Cell, Grid, Rules, Value};
use crate::text::excerpt;
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::keymap::Action;

/// How long a digit that could begin a larger value waits for a second one.
const SECOND_DIGIT_WAIT: Duration = Duration::from_millis(900);

/// What the pointer made of an input.
pub(in crate::tui) enum PointerOutcome {
    /// The input means nothing to the pointer, so the screen should handle it.
    Ignored,
    /// The pointer has handled the input.
    Handled,
    /// The player has entered a value.
    Value(Value),
    /// The player has typed a cell or a value that does not exist. The text says so.
    Refused(String),
}

/// A digit that may be the first of two.
#[derive(Clone, Copy)]
struct PendingDigit {
    digit: usize,
    typed_at: Instant,
}

#[derive(Default)]
pub(in crate::tui) struct Pointer {
    /// What has been typed after the go-to key.
    pub(in crate::tui) destination: Option<String>,
    pending: Option<PendingDigit>,
    /// The selected cells, in the order in which they were reached.
    pub(in crate::tui) selection: Vec<Cell>,
    /// Whether plain moves add to the selection, for terminals that pass neither Shift nor a drag.
    pub(in crate::tui) is_selecting: bool,
}

impl Pointer {
    /// The digit that is waiting for a second one.
    pub(in crate::tui) fn typed(&self) -> Option<usize> {
        self.pending.map(|pending| pending.digit)
    }

    /// The selection, or else the cursor's cell.
    pub(in crate::tui) fn selection_or(&self, cursor: Cell) -> Vec<Cell> {
        if self.selection.is_empty() {
            vec![cursor]
        } else {
            self.selection.clone()
        }
    }

    pub(in crate::tui) fn clear_selection(&mut self) {
        self.selection.clear();
        self.is_selecting = false;
    }

    /// How much longer the pending digit waits.
    pub(in crate::tui) fn time_until_digit_is_due(&self) -> Option<Duration> {
        let waited = self.pending?.typed_at.elapsed();
        Some(SECOND_DIGIT_WAIT.saturating_sub(waited))
    }

    /// Takes the pending digit as a value of its own, to be entered at the cursor.
    pub(in crate::tui) fn take_pending_entry(&mut self, cursor: Cell) -> Option<Candidate> {
        let pending = self.pending.take()?;
        let value = Value::new(pending.digit)?;
        Some(cursor.with(value))
    }

    /// Whether the pending digit has waited long enough.
    pub(in crate::tui) fn is_pending_digit_due(&self, now: Instant) -> bool {
        self.pending.is_some_and(|pending| {
            now.saturating_duration_since(pending.typed_at) >= SECOND_DIGIT_WAIT
        })
    }

    /// Whether a pending digit has to be entered before `input` is handled.
    pub(in crate::tui) fn ends_pending_digit(&self, input: &Input) -> bool {
        !matches!(
            input.code(),
            Some(KeyCode::Char('0'..='9') | KeyCode::Esc | KeyCode::Backspace)
        )
    }

    /// Handles an input, which may move the cursor.
    pub(in crate::tui) fn handle_input(
        &mut self,
        input: &Input,
        cursor: &mut Cell,
        grid: &Grid,
        context: &Context,
    ) -> PointerOutcome {
        let rules = grid.rules();
        if let Some(destination) = self.destination.take() {
            return self.type_destination(destination, input, cursor, rules);
        }
        if let Some(first) = self.pending.take() {
            return match digit_of(input) {
                Some(second) => enter_number(first.digit * 10 + second, rules),
                // Esc and Backspace cancel the pending digit.
                None => PointerOutcome::Handled,
            };
        }
        match digit_of(input) {
            Some(0) | None => self.move_or_select(input, cursor, grid, context),
            Some(digit) if digit * 10 <= rules.size() => {
                self.pending = Some(PendingDigit {
                    digit,
                    typed_at: context.now,
                });
                PointerOutcome::Handled
            }
            Some(digit) => enter_number(digit, rules),
        }
    }

    /// Adds an input to the name of the cell to go to. Enter moves the cursor there.
    fn type_destination(
        &mut self,
        mut destination: String,
        input: &Input,
        cursor: &mut Cell,
        rules: Rules,
    ) -> PointerOutcome {
        if input.is_enter() {
            let current_grid = rules.coordinates(*cursor).grid;
            match rules.parse_cell(&destination, current_grid) {
                Some(cell) => *cursor = cell,
                None => return PointerOutcome::Refused(no_such_cell(&destination, rules)),
            }
        } else {
            let is_still_typing = input.type_into(&mut destination);
            if is_still_typing {
                self.destination = Some(destination);
            }
        }
        PointerOutcome::Handled
    }

    fn move_or_select(
        &mut self,
        input: &Input,
        cursor: &mut Cell,
        grid: &Grid,
        context: &Context,
    ) -> PointerOutcome {
        let action = context.keymap.action(input);
        if action == Some(Action::Select) {
            self.is_selecting = !self.is_selecting;
            self.select(*cursor);
            return PointerOutcome::Handled;
        }
        if let Input::Value(value) = *input
            && grid.rules().values().contains(value)
        {
            return PointerOutcome::Value(value);
        }

        let start = *cursor;
        match cursor_after(input, action, start, grid) {
            Some(cell) => *cursor = cell,
            None if action == Some(Action::GoTo) => self.destination = Some(String::new()),
            None => return PointerOutcome::Ignored,
        }
        self.update_selection(input, start, *cursor);
        PointerOutcome::Handled
    }

    /// A move with Shift, a drag or a move in select mode extends the selection. Others clear it.
    fn update_selection(&mut self, input: &Input, from: Cell, to: Cell) {
        let is_shifted = matches!(input, Input::Shifted(_));
        let is_drag = matches!(input, Input::Drag(_));
        if self.is_selecting || is_shifted || (is_drag && to != from) {
            self.select(from);
            self.select(to);
        } else if !is_drag {
            self.selection.clear();
        }
    }

    fn select(&mut self, cell: Cell) {
        if !self.selection.contains(&cell) {
            self.selection.push(cell);
        }
    }
}

fn digit_of(input: &Input) -> Option<usize> {
    match input.code()? {
        KeyCode::Char(character) => character.to_digit(10).map(|digit| digit as usize),
        _ => None,
    }
}

fn enter_number(number: usize, rules: Rules) -> PointerOutcome {
    match Value::new(number) {
        Some(value) if number <= rules.size() => PointerOutcome::Value(value),
        _ => PointerOutcome::Refused(format!("Values go up to {}.", rules.size())),
    }
}

fn no_such_cell(typed: &str, rules: Rules) -> String {
    let last_cell = rules.cells().last();
    let last_name = last_cell
        .map(|cell| rules.name_of(cell))
        .unwrap_or_default();
    format!(
        "{} is not a cell. The last cell is {last_name}.",
        excerpt(typed)
    )
}

/// Where an input moves the cursor, or `None` if the input is not a move.
fn cursor_after(input: &Input, action: Option<Action>, cursor: Cell, grid: &Grid) -> Option<Cell> {
    let rules = grid.rules();
    match *input {
        Input::Cell(cell) | Input::Drag(cell) if cell.index() < rules.cell_count() => Some(cell),
        // The wheel stops at the edge, whereas the keys wrap round.
        Input::Wheel(lines) => {
            let (row, column) = rules.drawn_at(cursor);
            let cell = rules.cell_drawn_at(row.saturating_add_signed(lines), column);
            Some(cell.unwrap_or(cursor))
        }
        _ => match action? {
            Action::Up => Some(step_wrapping(rules, cursor, (-1, 0))),
            Action::Down => Some(step_wrapping(rules, cursor, (1, 0))),
            Action::Left => Some(step_wrapping(rules, cursor, (0, -1))),
            Action::Right => Some(step_wrapping(rules, cursor, (0, 1))),
            Action::NextEmpty => Some(next_empty_cell(grid, cursor)),
            _ => None,
        },
    }
}

/// The next cell in a direction, over the blanks between grids and round the edge of the board.
fn step_wrapping(rules: Rules, start: Cell, (down, across): (isize, isize)) -> Cell {
    let (rows, columns) = rules.extent();
    let (mut row, mut column) = rules.drawn_at(start);
    // The loop ends at the latest when it comes round to `start`.
    loop {
        row = (row + rows).wrapping_add_signed(down) % rows;
        column = (column + columns).wrapping_add_signed(across) % columns;
        if let Some(cell) = rules.cell_drawn_at(row, column) {
            return cell;
        }
    }
}

/// The search wraps round to the first cell. On a full grid the cursor stays where it is.
fn next_empty_cell(grid: &Grid, cursor: Cell) -> Cell {
    let later = grid.empty_cells().find(|&cell| cell > cursor);
    let first = grid.empty_cells().next();
    later.or(first).unwrap_or(cursor)
}
