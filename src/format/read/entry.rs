//! A puzzle as it was found, and the rules that it gets.

use crate::limit::Limit;
use crate::lines::ReadError;
use crate::puzzle::{Grid, MAX_SIZE, RuleSet, Rules, SIZES};
use crate::solve::{Engine, Verdict, check, solve};
use crate::text::counted;

pub(crate) const TAKEN_AS_CLASSIC: &str = "read as classic, since it has no Percent solution and one classic solution";

/// What the caller already knows about the puzzles.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wanted {
    pub(crate) set: Option<RuleSet>,
    pub(crate) size: Option<usize>,
}

impl Wanted {
    pub(super) fn or_tagged(self, tag: Option<RuleSet>) -> Self {
        Self { set: self.set.or(tag), ..self }
    }

    pub(super) fn grids(self) -> usize {
        self.set.map_or(1, RuleSet::grid_count)
    }

    fn sizes(self) -> impl Iterator<Item = usize> {
        SIZES.iter().copied().filter(move |&size| self.size.is_none_or(|wanted| wanted == size))
    }

    /// The size at which so many cells are a puzzle, or one grid of it.
    pub(super) fn size_of(self, cells: usize) -> Option<usize> {
        self.sizes().find(|size| cells == size * size || cells == size * size * self.grids())
    }
}

/// Why a line of `found` cells is no puzzle.
pub(super) fn wrong_count(found: usize, wanted: Wanted) -> String {
    let side = found.isqrt();
    if side > MAX_SIZE && side * side == found {
        return format!("size {side} is over the limit of {MAX_SIZE}");
    }
    // Nearly every puzzle is a 9×9, so another size has to be very close to be the one that was meant.
    let distance = |&size: &usize| (size * size * wanted.grids()).abs_diff(found) * if size == 9 { 1 } else { 24 };
    let fitting = wanted.sizes().filter(|size| wanted.set.is_none_or(|set| set.sizes().contains(size)));
    let expected = fitting.min_by_key(distance).unwrap_or(9).pow(2) * wanted.grids();
    if expected == found {
        return format!("found one row of {found} cells, expected {found} rows, or values up to {side}");
    }
    let advice = match found {
        _ if wanted.grids() == 1 && found.is_multiple_of(2) && wanted.size_of(found / 2).is_some() => {
            "; for two grids, give --rules".to_owned()
        }
        49 | 64 | 100 => format!("; as a row it is over the limit of size {MAX_SIZE}"),
        _ => String::new(),
    };
    format!("found {}, expected {expected}{advice}", counted(found, "cell"))
}

#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) line: usize,
    grid: Grid,
    rules_are_named: bool,
}

impl Entry {
    pub(super) fn new(line: usize, numbers: &[u8], size: usize, set: Option<RuleSet>) -> Result<Self, ReadError> {
        let rules = Rules::new(set.unwrap_or_else(|| RuleSet::default_for(size)), size)
            .map_err(|error| ReadError::at(line, error))?;
        let grid = Grid::from_numbers(rules, numbers).map_err(|error| ReadError::at(line, error))?;
        Ok(Self { line, grid, rules_are_named: set.is_some() })
    }

    pub(crate) fn names_its_rules(&self) -> bool {
        self.rules_are_named
    }

    /// The puzzle, and whether it is classic only because it cannot be Percent. This solves it, so it is done late.
    pub(crate) fn into_puzzle(self) -> (Grid, bool) {
        if self.rules_are_named || self.grid.rules() != Rules::percent() {
            return (self.grid, false);
        }
        let classic = Grid::from_cell_numbers(Rules::classic(), self.grid.cell_numbers());
        let is_classic = solve(&self.grid, Engine::Search, &Limit::none()) == Ok(None)
            && matches!(check(&classic, Engine::Search, &Limit::none()), Ok(Verdict::Unique(_)));
        (if is_classic { classic } else { self.grid }, is_classic)
    }
}
