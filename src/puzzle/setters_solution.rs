//! The setter's solution, for a puzzle whose known rules do not single it out.

use serde::{Deserialize, Serialize};

use super::rule::Rule;
use super::{Grid, MAX_SIZE, Rulebook, ValueSet};

const RADIX: usize = MAX_SIZE;

/// A solution with one character for each cell. Each value is shifted by an amount of its own, so
/// that a glance at a line or a save gives nothing away. It is no secret from a program.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct SealedSolution(pub(crate) String);

/// Stored files rely on these amounts.
fn shift_at(index: usize) -> usize {
    const PRIME: usize = 1009;
    const OFFSET: usize = 17;
    (index + OFFSET).pow(3) % PRIME % RADIX
}

impl SealedSolution {
    pub(crate) fn of(solution: &Grid) -> Self {
        let mut text = String::new();
        for (index, &number) in solution.cell_numbers().iter().enumerate() {
            let digit = (usize::from(number) + RADIX - 1 + shift_at(index)) % RADIX;
            text.extend(char::from_digit(digit as u32, RADIX as u32));
        }
        Self(text)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The solution, if it can be one of `puzzle`: it keeps the givens, and is no mere filler.
    pub(crate) fn open_for(&self, puzzle: &Grid) -> Option<Grid> {
        let rules = puzzle.rules();
        if self.0.len() != rules.cell_count() {
            return None;
        }
        let mut numbers: Vec<u8> = Vec::new();
        for (index, character) in self.0.chars().enumerate() {
            let digit = character.to_digit(RADIX as u32)? as usize;
            let number = (digit + RADIX - shift_at(index)) % RADIX + 1;
            numbers.push(number as u8);
        }
        let solution = puzzle.with_numbers(&numbers);
        let values: ValueSet = solution.filled().map(|filled| filled.value).collect();
        if values == rules.values() && puzzle.filled().all(|given| solution.has(given)) {
            Some(solution)
        } else {
            None
        }
    }
}

impl Grid {
    /// Whether the puzzles are equal, and also have the same drawings and setter's solution. Two
    /// setters' puzzles may differ in nothing else.
    pub(crate) fn is_same_puzzle(&self, other: &Self) -> bool {
        let ours = self.rulebook().about();
        let theirs = other.rulebook().about();
        self == other && ours.drawings == theirs.drawings && ours.solution == theirs.solution
    }

    pub(crate) fn setters_solution(&self) -> Option<Grid> {
        self.rulebook().about().solution.open_for(self)
    }

    /// This puzzle for somebody who is going to change it, and with it its solution.
    pub(crate) fn without_setters_solution(self) -> Self {
        let about = self.rulebook().about();
        if about.solution.is_empty() {
            return self;
        }
        let features = self.own_features().to_vec();
        let rulebook = Rulebook::new(self.rules(), features, about.without_solution());
        self.with_rulebook(rulebook)
    }

    /// This puzzle as the game checks it. If the setter's solution breaks a rule, the setter's text
    /// has changed that rule, so its features are still drawn but demand nothing.
    ///
    /// That goes for all features of the rule. To exempt only the broken ones would tell the player
    /// which they are.
    pub(crate) fn into_played(self) -> Self {
        let Some(solution) = self.setters_solution() else {
            return self;
        };
        let rulebook = self.rulebook();
        let mut broken: Vec<&'static Rule> = Vec::new();
        for constraint in rulebook.constraints() {
            let rule = rulebook.features()[constraint.source()].rule;
            if !broken.contains(&rule) && solution.breaks(constraint) {
                broken.push(rule);
            }
        }
        if broken.is_empty() {
            return self;
        }
        self.with_rulebook(rulebook.without_checking(broken))
    }
}
