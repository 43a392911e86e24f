//! Moving the cursor and typing values, the same in the game and in the editor.

use std::time::{Duration, Instant};

use crate::puzzle::{Candidate, Cell, Grid, Rules, Value};
use crate::text::excerpt;
use crate::tui::context::Context;
use crate::tui::input::{Input, KeyCode};
use crate::tui::keymap::Action;

/// How long a digit that could begin a larger value waits for a second one.
const SECOND_DIGIT: Duration = Duration::from_millis(900);

pub(in crate::tui) enum Pointed {
    /// The input is for someone else.
    Unused,
    Used,
    Value(Value),
    Refused(String),
}

#[derive(Default)]
pub(in crate::tui) struct Pointer {
    /// What has been typed after the go-to key.
    pub(in crate::tui) destination: Option<String>,
    first_digit: Option<(usize, Instant)>,
    /// In the order in which they were reached.
    pub(in crate::tui) selection: Vec<Cell>,
    /// Whether plain moves add to the selection, for terminals that pass neither Shift nor a drag.
    pub(in crate::tui) is_selecting: bool,
}

impl Pointer {
    pub(in crate::tui) fn typed(&self) -> Option<usize> {
        self.first_digit.map(|(digit, _)| digit)
    }

    /// The selection, or else the cursor's cell.
    pub(in crate::tui) fn cells(&self, cursor: Cell) -> Vec<Cell> {
        if self.selection.is_empty() {
            vec![cursor]
        } else {
            self.selection.clone()
        }
    }

    pub(in crate::tui) fn unselect(&mut self) {
        (self.selection, self.is_selecting) = (Vec::new(), false);
    }

    pub(in crate::tui) fn sleep(&self) -> Option<Duration> {
        self.first_digit
            .map(|(_, typed)| SECOND_DIGIT.saturating_sub(typed.elapsed()))
    }

    /// The waiting digit as a value of its own.
    pub(in crate::tui) fn give_up_waiting(&mut self, cursor: Cell) -> Option<Candidate> {
        Some(cursor.with(Value::new(self.first_digit.take()?.0)?))
    }

    pub(in crate::tui) fn is_overdue(&self, now: Instant) -> bool {
        self.first_digit
            .is_some_and(|(_, typed)| now.saturating_duration_since(typed) >= SECOND_DIGIT)
    }

    /// Whether a waiting digit has to be entered before `input` is taken.
    pub(in crate::tui) fn is_ended_by(&self, input: &Input) -> bool {
        !matches!(
            input.code(),
            Some(KeyCode::Char('0'..='9') | KeyCode::Esc | KeyCode::Backspace)
        )
    }

    pub(in crate::tui) fn take(
        &mut self,
        input: &Input,
        cursor: &mut Cell,
        grid: &Grid,
        context: &Context,
    ) -> Pointed {
        let rules = grid.rules();
        if let Some(mut text) = self.destination.take() {
            if input.is_enter() {
                let Some(cell) = rules.parse_cell(&text, rules.position(*cursor).grid) else {
                    let example = rules
                        .cells()
                        .last()
                        .map(|cell| rules.name_of(cell))
                        .unwrap_or_default();
                    return Pointed::Refused(format!(
                        "{} is not a cell. They go up to {example}.",
                        excerpt(&text)
                    ));
                };
                *cursor = cell;
            } else if input.type_into(&mut text) {
                self.destination = Some(text);
            }
            return Pointed::Used;
        }
        let digit = if let Some(KeyCode::Char(c)) = input.code() {
            c.to_digit(10).map(|digit| digit as usize)
        } else {
            None
        };
        let number = match (self.first_digit.take(), digit) {
            (Some((first, _)), Some(second)) => first * 10 + second,
            (Some(_), None) => return Pointed::Used,
            (None, Some(first @ 1..)) if first * 10 <= rules.size() => {
                self.first_digit = Some((first, context.now));
                return Pointed::Used;
            }
            (None, Some(only @ 1..)) => only,
            (None, _) => return self.point(input, cursor, grid, context),
        };
        let value = Value::new(number).filter(|_| number <= rules.size());
        value.map_or_else(
            || Pointed::Refused(format!("Values go up to {}.", rules.size())),
            Pointed::Value,
        )
    }

    fn point(
        &mut self,
        input: &Input,
        cursor: &mut Cell,
        grid: &Grid,
        context: &Context,
    ) -> Pointed {
        let rules = grid.rules();
        let start = *cursor;
        *cursor = match (input, context.keymap.action(input)) {
            (_, Some(Action::Select)) => {
                self.is_selecting = !self.is_selecting;
                self.selection
                    .extend((!self.selection.contains(cursor)).then_some(*cursor));
                return Pointed::Used;
            }
            (&Input::Value(value), _) if rules.values().contains(value) => {
                return Pointed::Value(value);
            }
            (&Input::Cell(cell) | &Input::Drag(cell), _) if cell.index() < rules.cell_count() => {
                cell
            }
            // The wheel stops at the edge, where the keys wrap round.
            (&Input::Wheel(lines), _) => {
                let (row, column) = rules.drawn_at(*cursor);
                rules
                    .cell_drawn_at(row.saturating_add_signed(lines), column)
                    .unwrap_or(*cursor)
            }
            (_, Some(Action::Up)) => beside(rules, *cursor, (-1, 0)),
            (_, Some(Action::Down)) => beside(rules, *cursor, (1, 0)),
            (_, Some(Action::Left)) => beside(rules, *cursor, (0, -1)),
            (_, Some(Action::Right)) => beside(rules, *cursor, (0, 1)),
            (_, Some(Action::NextEmpty)) => grid
                .empty_cells()
                .find(|cell| cell > cursor)
                .or(grid.empty_cells().next())
                .unwrap_or(*cursor),
            (_, Some(Action::GoTo)) => {
                self.destination = Some(String::new());
                *cursor
            }
            _ => return Pointed::Unused,
        };
        let extends = self.is_selecting
            || matches!(input, Input::Shifted(_))
            || matches!(input, Input::Drag(_)) && *cursor != start;
        if extends {
            [start, *cursor].into_iter().for_each(|cell| {
                self.selection
                    .extend((!self.selection.contains(&cell)).then_some(cell))
            });
        } else if !matches!(input, Input::Drag(_)) {
            self.selection.clear();
        }
        Pointed::Used
    }
}

fn beside(rules: Rules, cell: Cell, (down, across): (isize, isize)) -> Cell {
    let (rows, columns) = rules.extent();
    let step = |&(row, column): &(usize, usize)| {
        Some((
            (row + rows).wrapping_add_signed(down) % rows,
            (column + columns).wrapping_add_signed(across) % columns,
        ))
    };
    std::iter::successors(Some(rules.drawn_at(cell)), step)
        .skip(1)
        .find_map(|(row, column)| rules.cell_drawn_at(row, column))
        .unwrap_or(cell)
}
