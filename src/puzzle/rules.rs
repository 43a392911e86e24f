//! A rule set at one size, which is the kind of a puzzle: its cells, their names, and where they are drawn.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use super::definitions::RULE_SETS;
use super::shape::{Shape, grid_letter};
use super::{Candidate, Cell, Coordinates, Feature, MAX_SIZE, RuleSet, Rulebook, ValueSet};
use crate::text::or_list;

/// Why a name or a size gives no rules.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct RulesError(pub(super) String);

/// A rule set at one size. It is built once and shared, so a copy costs nothing.
///
/// The cages, regions or lines of one puzzle are not part of it: its [`Grid`](super::Grid) carries them.
#[derive(Clone, Copy)]
pub struct Rules(&'static Shape);

/// A table derived from rules, built the first time that it is asked for.
pub(crate) struct PerRules<T>(OnceLock<Box<[OnceLock<Box<T>>]>>);

impl<T> PerRules<T> {
    pub(crate) const fn new() -> Self {
        Self(OnceLock::new())
    }

    #[inline]
    pub(crate) fn get(&self, rules: Rules, build: impl FnOnce(Rules) -> T) -> &T {
        self.slot(rules.0.id).get_or_init(|| Box::new(build(rules)))
    }

    fn slot(&self, id: usize) -> &OnceLock<Box<T>> {
        &self.0.get_or_init(|| {
            (0..RULE_SETS.len() * MAX_SIZE)
                .map(|_| OnceLock::new())
                .collect()
        })[id]
    }
}

impl Rules {
    /// A rule set for grids whose side is `size`.
    pub fn new(set: RuleSet, size: usize) -> Result<Self, RulesError> {
        if set.sizes().contains(&size) {
            return Ok(Self::built(set, size));
        }
        let (name, sizes) = (set.name(), or_list(set.sizes()));
        Err(RulesError(if size > MAX_SIZE {
            format!("size {size} is over the limit of {MAX_SIZE}")
        } else if set.definition().base.impossible_sizes.contains(&size) {
            format!("no {size}x{size} grid obeys the {name} rules: use size {sizes}")
        } else {
            format!("{name} does not come in size {size}, only in {sizes}")
        }))
    }

    /// Percent Sudoku, 9×9.
    pub fn percent() -> Self {
        Self::built(RuleSet::PERCENT, 9)
    }

    /// Classic Sudoku, 9×9.
    pub fn classic() -> Self {
        Self::built(RuleSet::CLASSIC, 9)
    }

    /// The size of `set` that is nearest to `size`.
    pub(crate) fn nearest(set: RuleSet, size: usize) -> Self {
        Self::built(
            set,
            set.sizes()
                .iter()
                .copied()
                .min_by_key(|other| other.abs_diff(size))
                .unwrap_or(size),
        )
    }

    fn built(set: RuleSet, size: usize) -> Self {
        static BUILT: PerRules<Shape> = PerRules::new();
        let id = set.0 * MAX_SIZE + size - 1;
        Self(
            BUILT
                .slot(id)
                .get_or_init(|| Box::new(Shape::build(id, set, size))),
        )
    }

    /// The constraints that all puzzles of this kind have.
    #[inline]
    pub(crate) fn rulebook(self) -> &'static Rulebook {
        self.0
            .rulebook
            .get_or_init(|| Rulebook::build(self, Vec::new(), super::About::default(), false))
    }

    /// The features that all puzzles of this kind have.
    pub(crate) fn shared_features(self) -> Vec<Feature> {
        let switches = self
            .set()
            .variant()
            .into_iter()
            .flat_map(|variant| variant.switches());
        (self.set().definition().base.features)(self)
            .into_iter()
            .chain(switches.map(|rule| Feature::switch(rule)))
            .collect()
    }

    /// Which rule set this is.
    #[inline]
    pub fn set(self) -> RuleSet {
        self.0.set
    }

    /// The side of a grid, which is also the largest value.
    #[inline]
    pub fn size(self) -> usize {
        self.0.size
    }

    /// The cell at a row and a column of a grid, all counted from 0.
    pub fn cell(self, grid: usize, row: usize, column: usize) -> Option<Cell> {
        let size = self.size();
        (grid < self.grid_count() && row < size && column < size)
            .then(|| self.slots()[(grid * size + row) * size + column])
    }

    /// A cell's name, such as `r3c4`. On a board of several grids it is `A:r3c4`, `B:r3c4` and so on.
    ///
    /// # Panics
    /// If the cell comes from other rules and lies outside this board.
    pub fn name_of(self, cell: Cell) -> String {
        self.name_at(self.position(cell))
    }

    /// A cell that two grids share has a name in each. Any other keeps its own.
    pub(crate) fn name_in(self, grid: usize, cell: Cell) -> String {
        let ((top, left), (row, column)) = (self.origins()[grid], self.drawn_at(cell));
        let within = row.checked_sub(top).zip(column.checked_sub(left));
        match within.filter(|&(row, column)| self.cell(grid, row, column) == Some(cell)) {
            Some((row, column)) => self.name_at(Coordinates { grid, row, column }),
            None => self.name_of(cell),
        }
    }

    fn name_at(self, Coordinates { grid, row, column }: Coordinates) -> String {
        let prefix = if self.grid_count() > 1 {
            format!("{}:", grid_letter(grid))
        } else {
            String::new()
        };
        format!("{prefix}r{}c{}", row + 1, column + 1)
    }

    /// `r3c4=5`.
    pub(crate) fn equation(self, candidate: Candidate) -> String {
        format!("{}={}", self.name_of(candidate.cell), candidate.value)
    }

    /// Reads `r3c4`, `3 4`, `34` or `B:r3c4`. Without a letter the cell is in `grid`.
    pub(crate) fn parse_cell(self, text: &str, grid: usize) -> Option<Cell> {
        let text = text.trim().to_ascii_uppercase();
        let named = (0..self.grid_count()).find(|&grid| text.starts_with(grid_letter(grid)));
        let parts: Vec<&str> = text[usize::from(named.is_some())..]
            .split(['R', 'C', ' ', ',', ':'])
            .filter(|part| !part.is_empty())
            .collect();
        let (row, column) = match parts[..] {
            [row, column] => (row, column),
            [both] if both.len() == 2 && self.size() <= 9 => both.split_at_checked(1)?,
            _ => return None,
        };
        let from_zero = |number: &str| number.parse::<usize>().ok()?.checked_sub(1);
        self.cell(named.unwrap_or(grid), from_zero(row)?, from_zero(column)?)
    }

    /// The title, with the size unless it is 9.
    pub(crate) fn title(self) -> String {
        let title = &self.set().definition().title;
        if self.size() == 9 {
            title.to_owned()
        } else {
            format!("{title} {0}x{0}", self.size())
        }
    }

    pub(crate) fn box_height(self) -> usize {
        self.0.box_height
    }

    pub(crate) fn box_width(self) -> usize {
        self.size() / self.box_height()
    }

    #[inline]
    pub(crate) fn values(self) -> ValueSet {
        ValueSet::up_to(self.size())
    }

    pub(crate) fn grid_count(self) -> usize {
        self.0.origins.len()
    }

    /// The row and column of the board at which each grid starts.
    pub(crate) fn origins(self) -> &'static [(usize, usize)] {
        &self.0.origins
    }

    #[inline]
    pub(crate) fn cell_count(self) -> usize {
        self.0.positions.len()
    }

    #[inline]
    pub(crate) fn cells(self) -> impl DoubleEndedIterator<Item = Cell> + Clone {
        (0..self.cell_count()).map(Cell::from_index)
    }

    /// The cell of each place in a written puzzle. A shared cell is written twice.
    pub(crate) fn slots(self) -> &'static [Cell] {
        &self.0.slots
    }

    /// A shared cell counts as part of the first grid.
    pub(crate) fn position(self, cell: Cell) -> Coordinates {
        self.0.positions[cell.index()]
    }

    /// The row and column at which a cell is drawn, on the whole board.
    pub(crate) fn drawn_at(self, cell: Cell) -> (usize, usize) {
        let Coordinates { grid, row, column } = self.position(cell);
        let (top, left) = self.0.origins[grid];
        (top + row, left + column)
    }

    pub(crate) fn cell_drawn_at(self, row: usize, column: usize) -> Option<Cell> {
        let mut origins = self.origins().iter().enumerate();
        origins.find_map(|(grid, &(top, left))| {
            self.cell(grid, row.checked_sub(top)?, column.checked_sub(left)?)
        })
    }

    /// The rows and columns of the whole board.
    pub(crate) fn extent(self) -> (usize, usize) {
        let (top, left) = self.origins().iter().fold((0, 0), |far, origin| {
            (origin.0.max(far.0), origin.1.max(far.1))
        });
        (top + self.size(), left + self.size())
    }

    /// Whether the board is several grids that share no cell, and so is drawn with a gap.
    pub(crate) fn stands_apart(self) -> bool {
        self.grid_count() > 1 && self.cell_count() == self.slots().len()
    }

    /// The cell so many rows down and columns across, if there is one.
    pub(crate) fn beside(self, cell: Cell, (down, across): (isize, isize)) -> Option<Cell> {
        let (row, column) = self.drawn_at(cell);
        self.cell_drawn_at(
            row.checked_add_signed(down)?,
            column.checked_add_signed(across)?,
        )
    }

    /// The cells that share an edge with `cell`.
    pub(crate) fn neighbours(self, cell: Cell) -> impl Iterator<Item = Cell> + Clone {
        [(-1, 0), (0, -1), (0, 1), (1, 0)]
            .into_iter()
            .filter_map(move |step| self.beside(cell, step))
    }

    /// Every two cells that lie one of `steps` apart.
    pub(crate) fn pairs(self, steps: &[(isize, isize)]) -> impl Iterator<Item = [Cell; 2]> {
        self.cells().flat_map(move |cell| {
            steps
                .iter()
                .filter_map(move |&step| Some([cell, self.beside(cell, step)?]))
        })
    }

    /// Every two cells that share an edge.
    pub(crate) fn edges(self) -> impl Iterator<Item = [Cell; 2]> {
        self.pairs(&[(0, 1), (1, 0)])
    }

    /// Whether one can walk from any of the cells to any other, across edges.
    pub(crate) fn are_connected(self, cells: &[Cell]) -> bool {
        let mut reached: Vec<Cell> = cells.iter().copied().take(1).collect();
        let mut next = 0;
        while let Some(&cell) = reached.get(next) {
            next += 1;
            for other in self.neighbours(cell) {
                if cells.contains(&other) && !reached.contains(&other) {
                    reached.push(other);
                }
            }
        }
        reached.len() == cells.len()
    }

    /// The number of a cell's usual box within its grid, from 0.
    pub(crate) fn box_of(self, cell: Cell) -> usize {
        let Coordinates { row, column, .. } = self.position(cell);
        row / self.box_height() * self.box_height() + column / self.box_width()
    }
}

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        self.0.id == other.0.id
    }
}

impl Eq for Rules {}

impl Hash for Rules {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.id.hash(state);
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{0} {1}x{1}", self.set().name(), self.size())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::HouseKind;
    use crate::testing::rules;

    #[test]
    fn the_named_constants_point_at_their_definitions() {
        assert_eq!(
            (RuleSet::PERCENT.name(), RuleSet::CLASSIC.name()),
            ("percent", "classic")
        );
    }

    #[test]
    fn every_house_has_one_cell_for_each_value() {
        for set in RuleSet::all() {
            for &size in set.sizes() {
                for house in Rules::new(set, size)
                    .unwrap()
                    .rulebook()
                    .for_reasoning()
                    .houses()
                {
                    let distinct: std::collections::HashSet<Cell> =
                        house.cells.iter().copied().collect();
                    assert_eq!(
                        (distinct.len(), house.cells.len()),
                        (size, size),
                        "{}",
                        house.name
                    );
                }
            }
        }
    }

    #[test]
    fn the_extra_houses_draw_a_percent_sign() {
        let percent = Rules::percent();
        let sign = |cell: Cell| match percent.rulebook().marking(cell) {
            Some(HouseKind::Window) => 'o',
            Some(_) => '/',
            None => '.',
        };
        let drawn: String = percent.cells().map(sign).collect();
        let rows = "......../ .ooo.../. .ooo../.. .ooo./... ..../.... .../.ooo. ../..ooo. ./...ooo. /........";
        assert_eq!(drawn, rows.replace(' ', ""));
    }

    #[test]
    fn boxes_are_wider_than_tall() {
        let shape = |size| {
            (
                rules("classic", size).box_height(),
                rules("classic", size).box_width(),
            )
        };
        assert_eq!(
            [6, 8, 10, 12, 16].map(shape),
            [(2, 3), (2, 4), (2, 5), (3, 4), (4, 4)]
        );
    }

    #[test]
    fn twodoku_shares_one_box() {
        let twodoku = rules("twodoku", 9);
        assert_eq!((twodoku.cell_count(), twodoku.slots().len()), (153, 162));
        assert_eq!(twodoku.cell(0, 8, 8), twodoku.cell(1, 2, 2));
    }

    #[test]
    fn cell_names_read_back() {
        for rules in [Rules::percent(), rules("pair", 12), rules("twodoku", 9)] {
            for cell in rules.cells() {
                assert_eq!(rules.parse_cell(&rules.name_of(cell), 0), Some(cell));
            }
        }
        let percent = Rules::percent();
        assert_eq!(
            ["3 4", "34", " R3C4"].map(|text| percent.parse_cell(text, 0)),
            [percent.cell(0, 2, 3); 3]
        );
        assert_eq!(
            ["", "r0c1", "r10c1", "é", "B:r1c1"].map(|text| percent.parse_cell(text, 0)),
            [None; 5]
        );
    }

    #[test]
    fn a_refused_size_says_why() {
        let refusal = |name: &str, size| {
            Rules::new(name.parse().unwrap(), size)
                .unwrap_err()
                .to_string()
        };
        assert!(refusal("classic", 49).contains("limit of 36"));
        assert!(refusal("non-consecutive", 4).contains("no 4x4 grid obeys"));
        assert!(refusal("percent", 16).contains("only in 9"));
    }
}
