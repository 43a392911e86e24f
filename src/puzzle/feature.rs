//! One instance of a rule, such as one cage, and what a setter says about a puzzle.

use super::rule::{Form, Rule};
use super::{Cell, Rules};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Feature {
    pub(crate) rule: &'static Rule,
    pub(crate) cells: Vec<Cell>,
    /// A cage's sum, a dot's difference, the cells in an arrow's bulb, or the values that a cell may hold.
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

    /// For a rule that holds all over the grid.
    pub(crate) fn switch(rule: &'static Rule) -> Self {
        Self::new(rule, [])
    }

    pub(crate) fn numbered(self, number: usize) -> Self {
        Self {
            numbers: vec![u16::try_from(number).unwrap_or(u16::MAX)],
            ..self
        }
    }

    pub(crate) fn number(&self) -> Option<usize> {
        self.numbers.first().map(|&number| number.into())
    }

    /// The stated number, or else the rule's usual one.
    pub(crate) fn amount(&self) -> usize {
        self.number().or(self.rule.usual_number).unwrap_or(0)
    }

    /// Its rule in words.
    pub(crate) fn sentence(&self) -> String {
        let unusual = self
            .number()
            .filter(|&number| Some(number) != self.rule.usual_number);
        match unusual.zip(self.rule.numbered_sentence) {
            Some((number, sentence)) => sentence.replace("{number}", &number.to_string()),
            None => self.rule.sentence.to_owned(),
        }
    }

    /// `the cage at r1c2`.
    pub(crate) fn name(&self, rules: Rules) -> String {
        let place = self
            .cells
            .first()
            .map(|&cell| format!(" at {}", rules.name_of(cell)))
            .unwrap_or_default();
        format!("the {}{place}", self.rule.noun)
    }

    /// The one spelling of what it says, or why it says nothing.
    pub(super) fn tidied(mut self, rules: Rules) -> Result<Self, String> {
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
        if self.number().is_some() && self.number() == self.rule.usual_number {
            self.numbers.clear();
        }
        let (cells, numbers) = (self.cells.len(), self.numbers.len());
        let expected = match self.rule.form {
            Form::Switch if cells + numbers > 0 => "no cells",
            Form::Cell | Form::Values if cells != 1 => "one cell",
            Form::Values
                if !self
                    .numbers
                    .iter()
                    .all(|&n| (1..=rules.size()).contains(&n.into())) =>
            {
                "values of the grid"
            }
            Form::Edge | Form::Sign if cells != 2 || self.cells[0] == self.cells[1] => "two cells",
            Form::Cells if cells == 0 => "some cells",
            Form::Line if !(2..=rules.cell_count()).contains(&cells) => {
                "from two cells to those of the grid"
            }
            Form::Arrow if !(1..=4).contains(&self.amount()) || cells <= self.amount() => {
                "a bulb and a line"
            }
            Form::Arrow if cells > rules.cell_count() => "fewer cells",
            _ if numbers > 1 && self.rule.form != Form::Values => "at most one number",
            _ => return Ok(self),
        };
        Err(format!("{} needs {expected}", self.name(rules)))
    }
}

/// Text from a setter. It changes no rule, and has to stay text wherever it goes.
#[derive(Clone, Debug, Default, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
pub(crate) struct About {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) title: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) author: String,
    /// The rules in the setter's words.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) ruleset: String,
    /// Why the puzzle as it was read may not be the setter's.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) doubt: String,
}

impl About {
    pub(crate) fn warning(&self) -> Option<String> {
        (!self.doubt.is_empty())
            .then(|| format!("this may not be the setter's puzzle: {}", self.doubt))
    }

    pub(crate) fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}
