//! Cells, and a value or nothing for each of them. A grid may break its rules; it never has the wrong shape.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use super::{
    About, Candidate, Cell, Feature, LARGEST_WITH_OWN_RULES, RuleSet, Rulebook, Rules, Value,
    ValueSet, Variant,
};

/// Why a list of numbers is not a grid.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct GridError(String);

/// A puzzle or a solution: a rule set, any cages, regions or lines of its own, and what stands in its cells.
#[derive(Clone, Debug)]
pub struct Grid {
    rules: Rules,
    /// Shared with the grids that are made from this one, and freed with the last of them.
    own: Option<Arc<Rulebook>>,
    /// One number a cell, 0 for empty.
    numbers: Box<[u8]>,
}

/// A title makes no other puzzle.
impl PartialEq for Grid {
    fn eq(&self, other: &Self) -> bool {
        self.numbers == other.numbers && self.has_the_rules_of(other)
    }
}

impl Eq for Grid {}

impl Hash for Grid {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.rules, &self.numbers, self.own_features()).hash(state);
    }
}

impl Grid {
    /// A grid without clues.
    pub fn empty(rules: Rules) -> Self {
        Self {
            rules,
            own: None,
            numbers: vec![0; rules.cell_count()].into(),
        }
    }

    /// A grid from numbers in reading order, grid after grid, with 0 for empty.
    ///
    /// A clue in a box that two grids share may be written in either or in both.
    pub fn from_numbers(rules: Rules, numbers: &[u8]) -> Result<Self, GridError> {
        let slots = rules.slots();
        if numbers.len() != slots.len() {
            return Err(GridError(format!(
                "found {} cells, expected {}",
                numbers.len(),
                slots.len()
            )));
        }
        let size = rules.size();
        if numbers.iter().fold(0, |most, &number| most.max(number)) as usize > size {
            let slot = numbers
                .iter()
                .position(|&number| usize::from(number) > size)
                .unwrap_or_default();
            let (number, name) = (numbers[slot], rules.name_of(slots[slot]));
            return Err(GridError(format!(
                "{number} at {name} is too large: values go up to {size}"
            )));
        }
        if slots.len() == rules.cell_count() {
            return Ok(Self {
                rules,
                own: None,
                numbers: numbers.into(),
            });
        }
        let mut grid = Self::empty(rules);
        for (&cell, &number) in slots
            .iter()
            .zip(numbers)
            .filter(|&(_, &number)| number != 0)
        {
            let earlier = std::mem::replace(&mut grid.numbers[cell.index()], number);
            if earlier != 0 && earlier != number {
                let name = rules.name_of(cell);
                return Err(GridError(format!(
                    "the shared cell {name} is {earlier} in one grid and {number} in the other"
                )));
            }
        }
        Ok(grid)
    }

    /// The numbers in reading order, grid after grid, with 0 for empty. A shared box appears in both grids.
    pub fn to_numbers(&self) -> Vec<u8> {
        self.rules
            .slots()
            .iter()
            .map(|cell| self.numbers[cell.index()])
            .collect()
    }

    /// The rules that this grid is meant to obey.
    pub fn rules(&self) -> Rules {
        self.rules
    }

    /// What stands in a cell.
    ///
    /// # Panics
    /// If the cell comes from other rules and lies outside this grid.
    #[inline]
    pub fn get(&self, cell: Cell) -> Option<Value> {
        Value::new(self.numbers[cell.index()].into())
    }

    /// How many cells are filled.
    pub fn clues(&self) -> usize {
        self.numbers.iter().filter(|&&number| number != 0).count()
    }

    /// Whether the grid is full, obeys its rules and keeps every clue of `puzzle`.
    pub fn solves(&self, puzzle: &Grid) -> bool {
        self.has_the_rules_of(puzzle)
            && self.is_full()
            && puzzle.filled().all(|clue| self.has(clue))
            && self.first_clash().is_none()
    }

    #[inline]
    pub(crate) fn rulebook(&self) -> &Rulebook {
        self.own.as_deref().unwrap_or_else(|| self.rules.rulebook())
    }

    /// The rules that the name of the rule set does not tell.
    pub(crate) fn own_features(&self) -> &[Feature] {
        self.own.as_deref().map_or(&[], Rulebook::own_features)
    }

    pub(crate) fn has_own_rules(&self) -> bool {
        !self.own_features().is_empty()
    }

    pub(crate) fn has_the_rules_of(&self, other: &Self) -> bool {
        let (own, theirs) = (self.own_features(), other.own_features());
        self.rules == other.rules && (std::ptr::eq(own, theirs) || own == theirs)
    }

    /// The same values under `rules`, which must have the same cells, and with these features of its own.
    pub(crate) fn under(
        &self,
        rules: Rules,
        features: Vec<Feature>,
        about: About,
    ) -> Result<Self, String> {
        const MOST_FEATURES: usize = 2000;
        if !features.is_empty() && (rules.size() > LARGEST_WITH_OWN_RULES || rules.grid_count() > 1)
        {
            return Err(format!(
                "a puzzle with rules of its own has one grid, of size {LARGEST_WITH_OWN_RULES} at most"
            ));
        }
        if features.len() > MOST_FEATURES
            || features
                .iter()
                .map(|feature| feature.cells.len())
                .sum::<usize>()
                > 4 * MOST_FEATURES
        {
            return Err(format!(
                "over the limit of {MOST_FEATURES} cages, lines and marks, or of four times as many cells in them"
            ));
        }
        let mut features: Vec<Feature> = features
            .into_iter()
            .map(|feature| feature.tidied(rules))
            .collect::<Result<_, _>>()?;
        let shared = rules.shared_features();
        features.retain(|feature| !shared.contains(feature));
        features.sort();
        features.dedup();
        let own = (!features.is_empty() || !about.is_empty())
            .then(|| Arc::new(Rulebook::build(rules, features, about, false)));
        Ok(Self {
            rules,
            own,
            numbers: self.numbers.clone(),
        })
    }

    /// The puzzle that `features` make of classic Sudoku, under the rule set whose name tells the most of them.
    pub(crate) fn with_features(
        size: usize,
        numbers: &[u8],
        features: Vec<Feature>,
        about: About,
    ) -> Result<Self, String> {
        let mut kinds = RuleSet::readable()
            .filter_map(|set| Rules::new(set, size).ok())
            .filter(|rules| rules.grid_count() == 1);
        let any = kinds.next().ok_or_else(|| {
            Rules::new(RuleSet::CLASSIC, size)
                .map_or_else(|error| error.to_string(), |_| String::new())
        })?;
        let features: Vec<Feature> = features
            .into_iter()
            .map(|feature| feature.tidied(any))
            .collect::<Result<_, _>>()?;
        let merit = |rules: Rules| {
            let (shared, variant) = (rules.shared_features(), rules.set().variant());
            let mut own = features
                .iter()
                .filter(|feature| !shared.contains(feature))
                .peekable();
            let is_usual = |feature: &Feature| {
                feature.rule.usual_number.is_none() || feature.numbers.is_empty()
            };
            let fits = match variant {
                None => own.peek().is_none(),
                Some(Variant::Custom) => true,
                Some(variant) => {
                    own.peek().is_some()
                        && own.all(|own| variant.own_rules().contains(&own.rule) && is_usual(own))
                }
            };
            (fits && shared.iter().all(|feature| features.contains(feature))).then_some((
                variant != Some(Variant::Custom),
                variant.is_none(),
                shared.len(),
            ))
        };
        let best = [any]
            .into_iter()
            .chain(kinds)
            .filter_map(|rules| Some((merit(rules)?, rules)))
            .max_by_key(|kind| kind.0);
        let rules = best.map_or(any, |(_, rules)| rules);
        Self::from_numbers(rules, numbers)
            .map_err(|error| error.to_string())?
            .under(rules, features, about)
    }

    /// Other values under the same rules, one number a cell.
    pub(crate) fn with_numbers(&self, numbers: &[u8]) -> Self {
        Self {
            rules: self.rules,
            own: self.own.clone(),
            numbers: numbers.into(),
        }
    }

    /// Other clues under the same rules.
    pub(crate) fn with_clues(&self, clues: impl IntoIterator<Item = Candidate>) -> Self {
        let mut grid = Self {
            own: self.own.clone(),
            ..Self::empty(self.rules)
        };
        clues.into_iter().for_each(|clue| grid.place(clue));
        grid
    }

    pub(crate) fn emptied(&self) -> Self {
        self.with_clues([])
    }

    /// One number for each cell, which is what the solvers work on.
    #[inline]
    pub(crate) fn cell_numbers(&self) -> &[u8] {
        &self.numbers
    }

    pub(crate) fn from_cell_numbers(rules: Rules, numbers: &[u8]) -> Self {
        assert_eq!(numbers.len(), rules.cell_count());
        Self {
            rules,
            own: None,
            numbers: numbers.into(),
        }
    }

    #[inline]
    pub(crate) fn set(&mut self, cell: Cell, value: Option<Value>) {
        self.numbers[cell.index()] = value.map_or(0, |value| value.number() as u8);
    }

    #[inline]
    pub(crate) fn place(&mut self, candidate: Candidate) {
        self.set(candidate.cell, Some(candidate.value));
    }

    #[inline]
    pub(crate) fn has(&self, candidate: Candidate) -> bool {
        self.get(candidate.cell) == Some(candidate.value)
    }

    pub(crate) fn is_full(&self) -> bool {
        !self.numbers.contains(&0)
    }

    pub(crate) fn clue_at(&self, cell: Cell) -> Option<Candidate> {
        self.get(cell).map(|value| cell.with(value))
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = Candidate> + '_ {
        self.rules.cells().filter_map(|cell| self.clue_at(cell))
    }

    pub(crate) fn empty_cells(&self) -> impl Iterator<Item = Cell> + '_ {
        self.rules
            .cells()
            .filter(|cell| self.numbers[cell.index()] == 0)
    }

    /// The values that clash with no other filled cell, sums aside.
    pub(crate) fn allowed(&self, cell: Cell) -> ValueSet {
        self.allowed_under(self.rulebook(), cell)
    }

    #[inline]
    pub(crate) fn allowed_under(&self, rules: &Rulebook, cell: Cell) -> ValueSet {
        let seen: ValueSet = rules
            .peers(cell)
            .iter()
            .filter_map(|&peer| self.get(peer))
            .collect();
        rules
            .links(cell)
            .iter()
            .fold(rules.domain(cell) - seen, |allowed, link| {
                self.get(link.other)
                    .map_or(allowed, |value| allowed - link.back.forbids(value))
            })
    }
}
