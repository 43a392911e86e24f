//! A puzzle as it was found in a file, before its rules are settled.

use std::borrow::Cow;

use super::symbol::{LARGEST_DIGIT, Symbol, counts_from_zero, to_numbers};
use super::wanted::Wanted;
use crate::lines::ReadError;
use crate::puzzle::{
    About, Cell, Feature, Grid, Position, RuleSet, Rules, ValueSet, Variant, rule,
};
use crate::text::or_list;

/// A puzzle, or the error that stands in its place.
pub(super) type Item = Result<Entry, ReadError>;

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    /// The line on which the puzzle starts.
    pub(crate) line: usize,
    pub(super) position: Position,
    /// Whether the caller, a tag or the format has named the rules. If not, they are the default
    /// for the size.
    rules_are_named: bool,
    /// What the reader has decided that the user may not expect.
    pub(super) note: Option<Cow<'static, str>>,
    /// Whether the givens came from an entry above this one.
    has_adopted_givens: bool,
    /// A variant that was named for the puzzle, whether or not the puzzle has that variant's
    /// shapes.
    pub(super) named_variant: Option<Variant>,
}

impl Entry {
    fn from_position(line: usize, position: Position) -> Self {
        Self {
            line,
            named_variant: position.puzzle.rules().set().variant(),
            position,
            rules_are_named: false,
            note: None,
            has_adopted_givens: false,
        }
    }

    /// An entry from one number a cell, with 0 for an empty one.
    pub(super) fn from_numbers(
        line: usize,
        numbers: &[u8],
        size: usize,
        named_set: Option<RuleSet>,
    ) -> Item {
        let set = named_set.unwrap_or_else(|| RuleSet::default_for(size));
        let rules = Rules::new(set, size).map_err(|error| ReadError::at_line(line, error))?;
        let puzzle =
            Grid::from_numbers(rules, numbers).map_err(|error| ReadError::at_line(line, error))?;
        let mut entry = Self::from_position(line, puzzle.into());
        entry.rules_are_named = named_set.is_some();
        Ok(entry)
    }

    /// An entry from cells as they were written. Their number gives the size.
    pub(super) fn from_cells(line: usize, cells: &[Symbol], wanted: Wanted) -> Item {
        let Some(size) = wanted.size_for(cells.len()) else {
            return Err(ReadError::at_line(
                line,
                wanted.wrong_count_message(cells.len()),
            ));
        };
        let mut entry = Self::from_numbers(line, &to_numbers(cells, size), size, wanted.set)?;
        // Larger grids often count from 0, so there it needs no note.
        if size <= LARGEST_DIGIT && counts_from_zero(cells, size) {
            entry.note = Some("the values count from 0, so each is read as one more".into());
        }
        Ok(entry)
    }

    /// An entry from a format that states the rules, or else that format's error with its line.
    pub(super) fn with_stated_rules(
        line: usize,
        position: Result<Position, String>,
        wanted: Wanted,
    ) -> Item {
        let position = position
            .and_then(|position| apply_wanted_rules(position, wanted))
            .map_err(|cause| ReadError::at_line(line, cause))?;
        let mut entry = Self::from_position(line, position);
        entry.rules_are_named = true;
        Ok(entry)
    }

    #[inline]
    pub(super) fn puzzle(&self) -> &Grid {
        &self.position.puzzle
    }

    #[inline]
    pub(crate) fn names_its_rules(&self) -> bool {
        self.rules_are_named
    }

    /// Turns the boxes, so that they are taller than wide. The entry stays as it is if its rules do
    /// not allow that.
    pub(super) fn with_tall_boxes(mut self) -> Self {
        if let Some(turned) = turn_boxes(self.puzzle()) {
            self.position = self.position.with_puzzle(turned);
            self.note = Some("read with boxes that are taller than wide".into());
        }
        self
    }

    /// Whether the entry is one grid that has no regions, cages or lines yet.
    #[inline]
    pub(super) fn can_take_shapes(&self) -> bool {
        !self.puzzle().has_own_rules() && self.puzzle().rules().grid_count() == 1
    }

    /// Adds regions or cages. Rules that were named hold as well, such as the diagonals of `x`, but
    /// the windows that a bare 9×9 gets by default do not.
    pub(super) fn with_shapes(mut self, shapes: Vec<Feature>, wanted: Wanted) -> Item {
        let rules = self.puzzle().rules();
        let mut features = shapes;
        features.extend_from_slice(self.puzzle().own_features());
        if self.rules_are_named {
            features.extend(rules.shared_features());
        } else if let Some(set) = wanted.set
            && let Ok(named_rules) = Rules::new(set.base(), rules.size())
        {
            features.extend(named_rules.shared_features());
        }
        let about: About = self.puzzle().rulebook().about().without_solution();
        let puzzle =
            Grid::from_features(rules.size(), &self.puzzle().to_numbers(), features, about)
                .map_err(|cause| ReadError::at_line(self.line, cause))?;
        self.position = self.position.with_puzzle(puzzle);
        self.rules_are_named = true;
        Ok(self)
    }

    /// Whether this entry is a grid of candidates that can be a position of the puzzle in `givens`.
    pub(super) fn can_adopt(&self, givens: &Self) -> bool {
        let is_repeat_of_adopted = self.has_adopted_givens
            && self.puzzle().cell_numbers() == givens.puzzle().cell_numbers();
        let filled = self.position.grid();
        (self.position.marks_are_given() || is_repeat_of_adopted)
            && !givens.position.is_started()
            && givens.puzzle().clues() > 0
            && filled.rules().slots() == givens.puzzle().rules().slots()
            && givens.puzzle().filled().all(|clue| filled.has(clue))
    }

    /// Makes this grid of candidates a position of the puzzle in `givens`. Its other filled cells
    /// become entries.
    pub(super) fn adopt(&mut self, givens: &Self) {
        let filled = self.position.grid();
        let grid_with_the_rules = if self.rules_are_named && !givens.rules_are_named {
            filled
        } else {
            givens.puzzle()
        };
        let puzzle = grid_with_the_rules.with_numbers(givens.puzzle().cell_numbers());
        let candidates: Vec<ValueSet> = filled
            .rules()
            .cells()
            .map(|cell| self.position.marks(cell))
            .collect();
        let position = Position::new(puzzle, filled.filled(), candidates);
        *self = Self {
            rules_are_named: self.rules_are_named || givens.rules_are_named,
            has_adopted_givens: true,
            ..Self::from_position(givens.line, position)
        };
    }

    /// The variant that was named for the puzzle, if the puzzle has none of that variant's shapes.
    #[inline]
    pub(super) fn variant_without_shapes(&self) -> Option<Variant> {
        let variant = self.named_variant?;
        let features = self.puzzle().own_features();
        let has_shapes = features
            .iter()
            .any(|feature| variant.own_rules().contains(&feature.rule));
        if has_shapes || variant == Variant::Custom {
            return None;
        }
        Some(variant)
    }

    /// Refuses a puzzle that is not what the caller has asked for, whichever format it came in.
    pub(super) fn check_against(self, wanted: Wanted) -> Item {
        let size = self.puzzle().rules().size();
        if let Some(wanted_size) = wanted.size
            && wanted_size != size
        {
            let cause = format!("the puzzle is {size}x{size}, but --size is {wanted_size}");
            return Err(ReadError::at_line(self.line, cause));
        }
        // A kropki may have no dots, since their absence is itself a rule.
        if let Some(variant) = self.variant_without_shapes()
            && wanted.set.and_then(RuleSet::variant) == Some(variant)
            && variant != Variant::Kropki
        {
            let cause = format!(
                "{}: give them with it, or leave out --rules",
                missing_shapes_message(variant)
            );
            return Err(ReadError::at_line(self.line, cause));
        }
        Ok(self)
    }
}

/// Puts the caller's rules in place of the stated rule set. The puzzle keeps the rules of its own,
/// such as cages.
fn apply_wanted_rules(position: Position, wanted: Wanted) -> Result<Position, String> {
    let puzzle = &position.puzzle;
    let stated = puzzle.rules();
    let Some(wanted_set) = wanted.set else {
        return Ok(position);
    };
    if wanted_set == stated.set() {
        return Ok(position);
    }
    let Some(rules) = compatible_rules(puzzle, wanted_set) else {
        return Err(format!(
            "the puzzle states its rules, {stated:?}, and --rules does not go with them"
        ));
    };
    let about = puzzle.rulebook().about().without_solution();
    let changed = puzzle.with_rules(rules, puzzle.own_features().to_vec(), about)?;
    Ok(position.with_puzzle(changed))
}

/// The rules of `set` for this puzzle, if they have the same cells and go with the puzzle's
/// variant.
fn compatible_rules(puzzle: &Grid, mut set: RuleSet) -> Option<Rules> {
    let stated = puzzle.rules();
    if puzzle.has_own_rules() {
        set = set.with_variant(stated.set().variant())?;
    }
    let rules = Rules::new(set, stated.size()).ok()?;
    (rules.slots() == stated.slots()).then_some(rules)
}

/// The same givens as a custom puzzle, whose regions are the usual boxes turned by a quarter.
fn turn_boxes(puzzle: &Grid) -> Option<Grid> {
    let rules = puzzle.rules();
    let custom_set = rules.set().with_variant(Some(Variant::Custom))?;
    let custom_rules = Rules::new(custom_set, rules.size()).ok()?;
    let turned_height = rules.box_width();
    let regions = boxes_as_regions(rules.size(), turned_height);
    let about = puzzle.rulebook().about().without_solution();
    puzzle.with_rules(custom_rules, regions, about).ok()
}

/// The regions that divide one grid into boxes of the given height.
pub(super) fn boxes_as_regions(size: usize, box_height: usize) -> Vec<Feature> {
    let box_width = size / box_height;
    let boxes_per_band = size / box_width;
    let mut boxes: Vec<Vec<Cell>> = vec![Vec::new(); size];
    for index in 0..size * size {
        let (row, column) = (index / size, index % size);
        let box_index = row / box_height * boxes_per_band + column / box_width;
        boxes[box_index].push(Cell::from_index(index));
    }
    boxes
        .into_iter()
        .map(|cells| Feature::new(&rule::REGION, cells))
        .collect()
}

/// Such as "killer is named, but the puzzle has no cages".
pub(super) fn missing_shapes_message(variant: Variant) -> String {
    let shapes = variant
        .own_rules()
        .iter()
        .map(|rule| format!("{}s", rule.noun));
    format!(
        "{} is named, but the puzzle has no {}",
        variant.name(),
        or_list(shapes)
    )
}
