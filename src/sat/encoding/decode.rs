//! Turns the model of a published encoding back into a grid.

use super::{DIGITS_SIZE, Encoder, Numbering};
use crate::puzzle::Grid;
use crate::sat::formula::Literal;

/// What a variable stands for: a slot holds a number.
struct SlotNumber {
    slot: usize,
    number: usize,
}

impl Encoder {
    /// Returns the grid that the literals spell out, or says why it is not a full grid under the
    /// rules of `puzzle`. The clues of `puzzle` are not checked.
    pub(crate) fn decode(
        self,
        puzzle: &Grid,
        literals: impl IntoIterator<Item = Literal>,
    ) -> Result<Grid, String> {
        let numbers = self.numbers_by_slot(puzzle, literals)?;
        let plain = Grid::from_numbers(self.rules, &numbers).map_err(|error| error.to_string())?;
        let grid = puzzle.with_numbers(plain.cell_numbers());
        if let Some(cell) = grid.empty_cells().next() {
            return Err(format!("{} has no value", self.rules.name_of(cell)));
        }
        if let Some(clash) = grid.first_clash() {
            return Err(clash.describe_both(puzzle.rulebook()));
        }
        Ok(grid)
    }

    /// A slot that no true variable names gets 0.
    fn numbers_by_slot(
        self,
        puzzle: &Grid,
        literals: impl IntoIterator<Item = Literal>,
    ) -> Result<Vec<u8>, String> {
        let rules = self.rules;
        let slot_variables = self.highest_slot_variable();
        let may_have_helpers = rules.set().variant().is_some() || puzzle.has_own_rules();
        let mut numbers: Vec<u8> = vec![0; rules.slots().len()];
        for literal in literals {
            if literal <= 0 {
                continue;
            }
            let variable = literal as usize;
            if variable > slot_variables {
                if may_have_helpers {
                    continue;
                }
                return Err(format!(
                    "variable {variable} is beyond the {slot_variables} of {rules:?}"
                ));
            }
            let Some(SlotNumber { slot, number }) = self.meaning_of(variable) else {
                continue;
            };
            let earlier = numbers[slot];
            if earlier != 0 {
                let cell = rules.name_of(rules.slots()[slot]);
                return Err(format!("{cell} is both {earlier} and {number}"));
            }
            numbers[slot] = number as u8;
        }
        Ok(numbers)
    }

    /// Returns `None` for a variable that the numbering skips. No clause names it, so a solver may
    /// set it as it likes.
    fn meaning_of(self, variable: usize) -> Option<SlotNumber> {
        match self.numbering {
            Numbering::Dense => Some(SlotNumber {
                slot: (variable - 1) / self.rules.size(),
                number: (variable - 1) % self.rules.size() + 1,
            }),
            Numbering::Digits => {
                let (row, column) = (variable / 100, variable / 10 % 10);
                let number = variable % 10;
                if row == 0 || column == 0 || number == 0 {
                    return None;
                }
                let slot = (row - 1) * DIGITS_SIZE + (column - 1);
                Some(SlotNumber { slot, number })
            }
        }
    }
}
