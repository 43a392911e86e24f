//! One instance of a rule, such as one cage with its sum.

use super::rule::{Form, GIVEN_MARKS, Ornament, Rule};
use super::{Cell, Rules, ValueSet};
use crate::text::{and_list, capitalised};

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

    /// Each cell of a line with each that follows it at most `distance` cells later.
    pub(super) fn pairs_within(&self, distance: usize) -> Vec<[Cell; 2]> {
        let mut pairs: Vec<[Cell; 2]> = Vec::new();
        for (index, &earlier) in self.cells.iter().enumerate() {
            for &later in self.cells[index + 1..].iter().take(distance) {
                pairs.push([earlier, later]);
            }
        }
        pairs
    }

    /// The cells in reading order, each once.
    pub(super) fn distinct_cells(&self) -> Vec<Cell> {
        let mut cells = self.cells.clone();
        cells.sort_unstable();
        cells.dedup();
        cells
    }

    /// Every two different cells, for a rule that lets no value repeat. One cell more than `size`
    /// makes such a rule impossible, so any later cells are left out.
    pub(super) fn all_pairs(&self, size: usize) -> Vec<[Cell; 2]> {
        let mut cells: Vec<Cell> = Vec::new();
        for cell in &self.cells {
            if cells.len() <= size && !cells.contains(cell) {
                cells.push(*cell);
            }
        }
        cells.sort_unstable();
        let mut pairs: Vec<[Cell; 2]> = Vec::new();
        for (index, &later) in cells.iter().enumerate() {
            for &earlier in &cells[..index] {
                pairs.push([earlier, later]);
            }
        }
        pairs
    }

    /// The two areas of a feature that has the form of twins.
    pub(crate) fn twins(&self) -> [&[Cell]; 2] {
        let (first, second) = self.cells.split_at(self.cells.len() / 2);
        [first, second]
    }

    /// What this one feature says, in words. For most rules that is just their sentence.
    pub(crate) fn claim(&self, rules: Rules) -> String {
        match self.rule.claim {
            Some(claim) => {
                let name = capitalised(&self.name(rules));
                format!("{name} says that {}.", self.fill_blanks(claim, rules))
            }
            None => self.sentence(rules.size()),
        }
    }

    /// The words of the claim that follow "says that", if the rule has such words.
    pub(crate) fn bare_claim(&self, rules: Rules) -> Option<String> {
        Some(self.fill_blanks(self.rule.claim?, rules))
    }

    /// Fills the blanks of a rule's text that depend on the feature alone.
    pub(super) fn fill_blanks(&self, text: &str, rules: Rules) -> String {
        text.replace("{name}", &self.name(rules))
            .replace("{number}", &self.number_or_default().to_string())
            .replace("{numbers}", &and_list(&self.numbers))
            .replace("{size}", &rules.size().to_string())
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
        self.rule.sentence.replace("{size}", &size.to_string())
    }

    /// A name for messages, such as `the cage at r1c2`.
    pub(crate) fn name(&self, rules: Rules) -> String {
        if self.rule.form == Form::Lane
            && let [viewpoint] = self.viewpoints(rules)[..]
        {
            return format!("the {} {}", self.rule.noun, viewpoint.in_words());
        }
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
        if self.rule.form == Form::Corner {
            self.numbers.sort_unstable();
        }
        if matches!(
            self.rule.form,
            Form::Cells | Form::Region | Form::Edge | Form::Corner
        ) {
            self.cells.sort_unstable();
            self.cells.dedup();
        }
        if self.number().is_some() && self.number() == self.rule.default_number {
            self.numbers.clear();
        }
        if let Some(need) = self.unmet_need(rules) {
            return Err(format!("{} needs {need}", self.name(rules)));
        }
        if let Some(range_for) = self.rule.numbers {
            let range = range_for(rules.size(), self.cells.len());
            if !self.number().is_some_and(|number| range.contains(&number)) {
                let name = self.name(rules);
                let (least, most) = range.into_inner();
                return Err(format!("{name} needs a number from {least} to {most}"));
            }
        }
        Ok(self)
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
            Form::Lane if self.viewpoints(rules).is_empty() => "a whole row or column, in order",
            Form::Diagonal if self.viewpoints(rules).is_empty() => "a whole diagonal, in order",
            Form::Corner if !self.lies_round_a_corner(rules) => "the four cells round a corner",
            Form::Corner if !(1..=cell_count).contains(&self.numbers.len()) => "one to four values",
            Form::Corner if !self.numbers_are_values(rules) => "values of the grid",
            Form::Corner => return None,
            Form::Twins if cell_count == 0 || cell_count % 2 == 1 => "two areas of one size",
            Form::Twins if cell_count > 2 * rules.cell_count() => "fewer cells",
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

    /// The cells must be sorted.
    fn lies_round_a_corner(&self, rules: Rules) -> bool {
        let Some(&first) = self.cells.first() else {
            return false;
        };
        let block = [(0, 0), (0, 1), (1, 0), (1, 1)].map(|step| rules.cell_at_offset(first, step));
        self.cells.iter().copied().map(Some).eq(block)
    }

    fn has_bulb_and_line(&self) -> bool {
        let bulb_length = self.number_or_default();
        (1..=LONGEST_BULB).contains(&bulb_length) && self.cells.len() > bulb_length
    }
}
