//! A puzzle as it was found, and the rules that it gets.

use super::symbols::{Symbol, counts_from_zero, numbers};
use crate::limit::{Limit, MILLISECOND};
use crate::lines::ReadError;
use crate::puzzle::{Feature, Grid, MAX_SIZE, Position, RuleSet, Rules, SIZES, Variant, rule};
use crate::search::Searcher;
use crate::solve::{Engine, Verdict, check, solve};
use crate::text::{counted, or_list};

pub(crate) const TAKEN_AS_CLASSIC: &str =
    "read as classic, since it has no Percent solution and one classic solution";

/// A puzzle, or the fault that stands in its place.
pub(super) type Item = Result<Entry, ReadError>;

/// What the caller already knows about the puzzles.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wanted {
    pub(crate) set: Option<RuleSet>,
    pub(crate) size: Option<usize>,
}

impl Wanted {
    pub(super) fn or_tagged(self, tag: Option<RuleSet>) -> Self {
        // Cells alone are never a killer or a jigsaw, so such a name tells only what stands before its `+`.
        let tag = tag.and_then(|set| match set.variant() {
            None | Some(Variant::Custom) => Some(set),
            Some(_) => Some(set.base()).filter(|&base| base != RuleSet::CLASSIC),
        });
        Self {
            set: self.set.or(tag),
            ..self
        }
    }

    pub(super) fn grids(self) -> usize {
        self.set.map_or(1, RuleSet::grid_count)
    }

    fn sizes(self) -> impl Iterator<Item = usize> {
        SIZES
            .iter()
            .copied()
            .filter(move |&size| self.size.is_none_or(|wanted| wanted == size))
    }

    /// The size at which so many cells are a puzzle, or one grid of it.
    pub(super) fn size_of(self, cells: usize) -> Option<usize> {
        self.sizes()
            .find(|size| cells == size * size || cells == size * size * self.grids())
    }
}

/// Why a line of `found` cells is no puzzle.
pub(super) fn wrong_count(found: usize, wanted: Wanted) -> String {
    let side = found.isqrt();
    if side > MAX_SIZE && side * side == found {
        return format!("size {side} is over the limit of {MAX_SIZE}");
    }
    // Nearly every puzzle is a 9×9, so another size has to be very close to be the one that was meant.
    let distance = |&size: &usize| {
        (size * size * wanted.grids()).abs_diff(found) * if size == 9 { 1 } else { 24 }
    };
    let fitting = wanted
        .sizes()
        .filter(|size| wanted.set.is_none_or(|set| set.sizes().contains(size)));
    let expected = fitting.min_by_key(distance).unwrap_or(9).pow(2) * wanted.grids();
    if expected == found {
        return format!(
            "found one row of {found} cells, expected {found} rows, or values up to {side}"
        );
    }
    let advice = match found {
        _ if wanted.grids() == 1
            && found.is_multiple_of(2)
            && wanted.size_of(found / 2).is_some() =>
        {
            "; for two grids, give --rules".to_owned()
        }
        49 | 64 | 100 => format!("; as a row it is over the limit of size {MAX_SIZE}"),
        _ => String::new(),
    };
    format!(
        "found {}, expected {expected}{advice}",
        counted(found, "cell")
    )
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) line: usize,
    pub(super) position: Position,
    rules_are_named: bool,
    note: Option<&'static str>,
    /// Whether its givens came from an entry above it.
    has_adopted: bool,
    /// A variant that was named for it, whether or not it has that variant's shapes.
    pub(super) named_variant: Option<Variant>,
}

/// An entry with all that could be settled about its rules.
pub(crate) struct Reading {
    pub(crate) position: Position,
    /// Whether nothing has named the rules, and nothing speaks for them but that they are the usual ones.
    pub(crate) are_rules_assumed: bool,
    /// What the reader has decided that the user may not expect.
    pub(crate) note: Option<String>,
}

impl Entry {
    pub(super) fn new(
        line: usize,
        numbers: &[u8],
        size: usize,
        set: Option<RuleSet>,
    ) -> Result<Self, ReadError> {
        let rules = Rules::new(set.unwrap_or_else(|| RuleSet::default_for(size)), size)
            .map_err(|error| ReadError::at(line, error))?;
        let grid =
            Grid::from_numbers(rules, numbers).map_err(|error| ReadError::at(line, error))?;
        Ok(Self::of_position(line, grid.into(), set.is_some()))
    }

    fn of_position(line: usize, position: Position, rules_are_named: bool) -> Self {
        let named_variant = position.puzzle.rules().set().variant();
        Self {
            line,
            position,
            rules_are_named,
            note: None,
            has_adopted: false,
            named_variant,
        }
    }

    pub(super) fn of_cells(
        line: usize,
        cells: &[Symbol],
        wanted: Wanted,
    ) -> Result<Self, ReadError> {
        let size = wanted
            .size_of(cells.len())
            .ok_or_else(|| ReadError::at(line, wrong_count(cells.len(), wanted)))?;
        let note = counts_from_zero(cells, size)
            .then_some("the values count from 0, so each is read as one more");
        Ok(Self {
            note: note.filter(|_| size <= 9),
            ..Self::new(line, &numbers(cells, size), size, wanted.set)?
        })
    }

    /// For a format that states the rules. The caller's take the place of the base, but never of a puzzle's own.
    pub(super) fn stated(
        line: usize,
        position: Result<Position, String>,
        wanted: Wanted,
    ) -> Result<Self, ReadError> {
        let overruled = |position: Position| {
            let (puzzle, own) = (&position.puzzle, position.puzzle.rules());
            let Some(set) = wanted.set.filter(|&set| set != own.set()) else {
                return Ok(position);
            };
            let set = if puzzle.has_own_rules() {
                set.with(own.set().variant())
            } else {
                Some(set)
            };
            let rules = set
                .and_then(|set| Rules::new(set, own.size()).ok())
                .filter(|rules| rules.slots() == own.slots());
            let rules = rules.ok_or_else(|| {
                format!("the puzzle states its rules, {own:?}, and --rules does not go with them")
            })?;
            let grid = puzzle.under(
                rules,
                puzzle.own_features().to_vec(),
                puzzle.rulebook().about().clone(),
            )?;
            Ok(position.on(grid))
        };
        let position = position
            .and_then(overruled)
            .map_err(|cause: String| ReadError::at(line, cause))?;
        Ok(Self::of_position(line, position, true))
    }

    /// The same with work done on it.
    pub(super) fn worked(self, work: impl FnOnce(Grid) -> Position) -> Self {
        Self {
            position: work(self.position.puzzle),
            ..self
        }
    }

    /// The same with boxes that are taller than wide.
    pub(super) fn with_tall_boxes(self) -> Self {
        let (puzzle, rules) = (&self.position.puzzle, self.position.puzzle.rules());
        let (width, size) = (rules.box_height(), rules.size());
        let own = |cell| {
            rules.position(cell).row / (size / width) * (size / width)
                + rules.position(cell).column / width
        };
        let regions = (0..size).map(|number| {
            Feature::new(
                &rule::REGION,
                rules.cells().filter(|&cell| own(cell) == number),
            )
        });
        let custom = rules
            .set()
            .with(Some(Variant::Custom))
            .and_then(|set| Rules::new(set, size).ok());
        match custom.and_then(|custom| {
            puzzle
                .under(custom, regions.collect(), puzzle.rulebook().about().clone())
                .ok()
        }) {
            Some(tall) => Self {
                position: self.position.on(tall),
                note: Some("read with boxes that are taller than wide"),
                ..self
            },
            None => self,
        }
    }

    /// Makes a grid of candidates the position of `givens`, if it can be one.
    pub(super) fn adopt(&mut self, givens: &Self) -> bool {
        let (own, theirs) = (self.position.grid(), &givens.position.puzzle);
        let is_again =
            self.has_adopted && self.position.puzzle.cell_numbers() == theirs.cell_numbers();
        let fits = (self.position.binds() || is_again)
            && !givens.position.is_started()
            && theirs.clues() > 0
            && own.rules().slots() == theirs.rules().slots()
            && theirs.filled().all(|clue| own.has(clue));
        if fits {
            let rules_of = if self.rules_are_named && !givens.rules_are_named {
                own
            } else {
                theirs
            };
            let candidates = own
                .rules()
                .cells()
                .map(|cell| self.position.noted(cell))
                .collect();
            let position = Position::new(
                rules_of.with_numbers(theirs.cell_numbers()),
                own.filled(),
                candidates,
            );
            let rules_are_named = self.rules_are_named || givens.rules_are_named;
            *self = Self {
                has_adopted: true,
                ..Self::of_position(givens.line, position, rules_are_named)
            };
        }
        fits
    }

    /// The variant that was named for it, if it has nothing of that variant.
    fn lacking_variant(&self) -> Option<Variant> {
        let features = self.position.puzzle.own_features();
        self.named_variant.filter(|&variant| {
            variant != Variant::Custom
                && features
                    .iter()
                    .all(|feature| !variant.own_rules().contains(&feature.rule))
        })
    }

    /// Refuses a puzzle that is not what the caller has said, whichever format it came in.
    pub(super) fn held_to(self, wanted: Wanted) -> Item {
        let size = self.position.puzzle.rules().size();
        if let Some(asked) = wanted.size.filter(|&asked| asked != size) {
            return Err(ReadError::at(
                self.line,
                format!("the puzzle is {size}x{size}, but --size is {asked}"),
            ));
        }
        // That there are no dots is itself a rule of kropki.
        let is_asked = |&variant: &Variant| wanted.set.and_then(RuleSet::variant) == Some(variant);
        match self
            .lacking_variant()
            .filter(is_asked)
            .filter(|&variant| variant != Variant::Kropki)
        {
            Some(variant) => Err(ReadError::at(
                self.line,
                format!(
                    "{}: give it whole, as line, json or a link, or leave out --rules",
                    lack_of(variant)
                ),
            )),
            None => Ok(self),
        }
    }

    pub(crate) fn names_its_rules(&self) -> bool {
        self.rules_are_named
    }

    /// Gives a puzzle that has no solution the rules under which it has just one. This solves it, so it is done late.
    pub(crate) fn settled(mut self) -> Reading {
        let rules = self.position.puzzle.rules();
        let lack = self
            .lacking_variant()
            .map(|variant| format!("{}, so it is read without", lack_of(variant)));
        let told = |note: Option<&str>| match (lack, note) {
            (Some(lack), Some(note)) => Some(format!("{lack}; {note}")),
            (lack, note) => lack.or(note.map(str::to_owned)),
        };
        let is_oblong = rules.box_height() != rules.box_width()
            && rules.grid_count() == 1
            && !self.position.puzzle.has_own_rules();
        if !self.rules_are_named && rules == Rules::percent() {
            let under = |position: &Position| position.clone().bound().puzzle;
            let classic = self.position.clone().on(Grid::from_cell_numbers(
                Rules::classic(),
                self.position.puzzle.cell_numbers(),
            ));
            let is_unique = |puzzle: &Grid| {
                matches!(
                    check(puzzle, Engine::Search, &Limit::none()),
                    Ok(Verdict::Unique(_))
                )
            };
            if solve(&under(&self.position), Engine::Search, &Limit::none()) == Ok(None)
                && (is_unique(&classic.puzzle) || is_unique(&under(&classic)))
            {
                return Reading {
                    position: classic,
                    are_rules_assumed: false,
                    note: told(Some(TAKEN_AS_CLASSIC)),
                };
            }
        } else if is_oblong && count(&self.position.puzzle) == Some(0) {
            self = Some(self.clone().with_tall_boxes())
                .filter(|tall| count(&tall.position.puzzle) == Some(1))
                .unwrap_or(self);
        }
        let are_rules_assumed = !self.rules_are_named && !self.position.puzzle.has_own_rules();
        Reading {
            position: self.position,
            are_rules_assumed,
            note: told(self.note),
        }
    }
}

fn lack_of(variant: Variant) -> String {
    let shapes = or_list(
        variant
            .own_rules()
            .iter()
            .map(|rule| format!("{}s", rule.noun)),
    );
    format!(
        "{} is named, but the puzzle has no {shapes}",
        variant.name()
    )
}

/// None, one or two, unless that takes long to tell.
pub(super) fn count(puzzle: &Grid) -> Option<u64> {
    Searcher::new(puzzle)
        .count(
            puzzle,
            2,
            &mut Limit::none().with_budget(200 * MILLISECOND).meter(),
        )
        .ok()
}

impl Reading {
    /// The position to go on from. Candidates become rules only where the givens cannot do without them.
    pub(crate) fn into_position(self) -> Position {
        if self.position.binds() && count(&self.position.puzzle) != Some(1) {
            self.position.bound()
        } else {
            self.position
        }
    }
}
