//! One instance of a rule, such as one cage with its sum.

use super::rule::{Form, GIVEN_MARKS, Ornament, Rule};
use super::{Cell, Rules, ValueSet};

/// A feature's index in [`Rulebook::features`](super::Rulebook::features).
pub(crate) type FeatureId = usize;

/// An arrow's bulb is read as a number of at most this many digits.
const LONGEST_BULB: usize = 4;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Feature {
    pub(crate) rule: &'static Rule,
    pub(crate) cells: Vec<Cell>,
    /// A cage's sum, a dot's difference, how many cells an arrow's bulb has, or the values that a
    /// cell may hold.
    pub(crate) numbers: Vec<u16>,
}

impl Feature {
    pub(crate) fn new(rule: &'static Rule, cells: impl IntoIterator<Item = Cell>) -> Self {
        Self {
            rule,
            cells: cells.into_iter().collect(),
            numbers: Vec::new(),
        }
    }

    /// The feature of a rule that holds all over the grid, such as anti-knight.
    pub(crate) fn global(rule: &'static Rule) -> Self {
        Self::new(rule, [])
    }

    /// The feature that limits a cell to these values.
    pub(crate) fn given_marks(cell: Cell, values: ValueSet) -> Self {
        Self {
            rule: &GIVEN_MARKS,
            cells: vec![cell],
            numbers: values.iter().map(|value| value.number() as u16).collect(),
        }
    }

    pub(crate) fn with_number(mut self, number: usize) -> Self {
        self.numbers = vec![u16::try_from(number).unwrap_or(u16::MAX)];
        self
    }

    /// The number that the feature states, if it states one.
    pub(crate) fn number(&self) -> Option<usize> {
        self.numbers.first().map(|&number| number.into())
    }

    /// The stated number, or else the rule's default.
    pub(crate) fn number_or_default(&self) -> usize {
        self.number().or(self.rule.default_number).unwrap_or(0)
    }

    /// Whether the feature is drawn as a cage, with or without a sum.
    pub(crate) fn is_cage(&self) -> bool {
        self.rule.ornament == Ornament::Outline
    }

    /// Each cell with the next one: the steps along a line, or the two cells of a dot.
    pub(crate) fn steps(&self) -> impl Iterator<Item = [Cell; 2]> {
        self.cells.windows(2).map(|pair| [pair[0], pair[1]])
    }

    /// The feature's rule in words.
    pub(super) fn sentence(&self, size: usize) -> String {
        let for_size = self.rule.default_for_size.map(|default| default(size));
        if let Some(number) = self.number().or(for_size)
            && let Some(sentence) = self.rule.numbered_sentence
            && Some(number) != self.rule.default_number
        {
            return sentence.replace("{number}", &number.to_string());
        }
        self.rule.sentence.to_owned()
    }

    /// A name for messages, such as `the cage at r1c2`.
    pub(crate) fn name(&self, rules: Rules) -> String {
        match self.cells.first() {
            Some(&cell) => format!("the {} at {}", self.rule.noun, rules.name_of(cell)),
            None => format!("the {}", self.rule.noun),
        }
    }

    /// Puts the feature into its canonical form, so that features which say the same are equal.
    /// The error says why it is malformed.
    pub(super) fn normalise(mut self, rules: Rules) -> Result<Self, String> {
        if self
            .cells
            .iter()
            .any(|cell| cell.index() >= rules.cell_count())
        {
            return Err(format!("a {} lies outside the grid", self.rule.noun));
        }
        if matches!(self.rule.form, Form::Cells | Form::Region | Form::Edge) {
            self.cells.sort_unstable();
            self.cells.dedup();
        }
        if self.number().is_some() && self.number() == self.rule.default_number {
            self.numbers.clear();
        }
        match self.unmet_need(rules) {
            Some(need) => Err(format!("{} needs {need}", self.name(rules))),
            None => Ok(self),
        }
    }

    /// What the rule's form needs and the feature does not have.
    fn unmet_need(&self, rules: Rules) -> Option<&'static str> {
        let cell_count = self.cells.len();
        let need = match self.rule.form {
            Form::Global if cell_count > 0 || !self.numbers.is_empty() => "no cells",
            Form::Cell | Form::Values if cell_count != 1 => "one cell",
            Form::Values if !self.numbers_are_values(rules) => "values of the grid",
            Form::Values => return None,
            Form::Edge | Form::Sign if cell_count != 2 || self.cells[0] == self.cells[1] => {
                "two cells"
            }
            Form::Cells if cell_count == 0 => "some cells",
            Form::Line if !(2..=rules.cell_count()).contains(&cell_count) => {
                "from two cells to those of the grid"
            }
            Form::Arrow if !self.has_bulb_and_line() => "a bulb and a line",
            Form::Arrow if cell_count > rules.cell_count() => "fewer cells",
            _ if self.numbers.len() > 1 => "at most one number",
            _ => return None,
        };
        Some(need)
    }

    fn numbers_are_values(&self, rules: Rules) -> bool {
        let values = 1..=rules.size();
        self.numbers
            .iter()
            .all(|&number| values.contains(&number.into()))
    }

    fn has_bulb_and_line(&self) -> bool {
        let bulb_length = self.number_or_default();
        (1..=LONGEST_BULB).contains(&bulb_length) && self.cells.len() > bulb_length
    }
}
