//! A rule set at one size, which is the kind of a puzzle.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::OnceLock;

use super::definitions::RULE_SETS;
use super::shape::Shape;
use super::{About, Feature, MAX_SIZE, RuleSet, Rulebook, ValueSet};
use crate::text::or_list;

/// Why a name or a size gives no rules.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct RulesError(pub(super) String);

/// A rule set at one size. It is built once and shared, so a copy costs nothing.
///
/// The cages, regions or lines of one puzzle are not part of it: its [`Grid`](super::Grid) carries
/// them.
#[derive(Clone, Copy)]
pub struct Rules {
    pub(super) shape: &'static Shape,
}

impl Rules {
    /// A rule set for grids whose side is `size`.
    pub fn new(set: RuleSet, size: usize) -> Result<Self, RulesError> {
        if set.sizes().contains(&size) {
            return Ok(Self::cached(set, size));
        }
        let name = set.name();
        let sizes = or_list(set.sizes());
        let reason = if size > MAX_SIZE {
            format!("size {size} is over the limit of {MAX_SIZE}")
        } else if set.definition().base.impossible_sizes.contains(&size) {
            format!("no {size}x{size} grid obeys the {name} rules: use size {sizes}")
        } else {
            format!("{name} does not come in size {size}, only in {sizes}")
        };
        Err(RulesError(reason))
    }

    /// Percent Sudoku, 9×9.
    pub fn percent() -> Self {
        Self::cached(RuleSet::PERCENT, 9)
    }

    /// Classic Sudoku, 9×9.
    pub fn classic() -> Self {
        Self::cached(RuleSet::CLASSIC, 9)
    }

    /// `set` at the one of its sizes that is nearest to `size`.
    pub(crate) fn nearest(set: RuleSet, size: usize) -> Self {
        let sizes = set.sizes().iter().copied();
        let nearest = sizes
            .min_by_key(|other| other.abs_diff(size))
            .unwrap_or(size);
        Self::cached(set, nearest)
    }

    fn cached(set: RuleSet, size: usize) -> Self {
        static SHAPES: PerRules<Shape> = PerRules::new();
        let id = set.0 * MAX_SIZE + size - 1;
        let shape = SHAPES
            .slot(id)
            .get_or_init(|| Box::new(Shape::new(id, set, size)));
        Self { shape }
    }

    /// Which rule set this is.
    #[inline]
    pub fn set(self) -> RuleSet {
        self.shape.set
    }

    /// The side of a grid, which is also the largest value.
    #[inline]
    pub fn size(self) -> usize {
        self.shape.size
    }

    #[inline]
    pub(crate) fn values(self) -> ValueSet {
        ValueSet::up_to(self.size())
    }

    /// What the values of a house add up to: 45 at size 9.
    pub(crate) fn house_total(self) -> i32 {
        let size = self.size() as i32;
        size * (size + 1) / 2
    }

    /// The title, with the size unless it is 9.
    pub(crate) fn title(self) -> String {
        let title = &self.set().definition().title;
        match self.size() {
            9 => title.to_owned(),
            size => format!("{title} {size}x{size}"),
        }
    }

    /// The rulebook of a puzzle that has no rules of its own.
    #[inline]
    pub(crate) fn rulebook(self) -> &'static Rulebook {
        self.shape
            .rulebook
            .get_or_init(|| Rulebook::new(self, Vec::new(), About::default()))
    }

    /// The features that all puzzles of this rule set have.
    pub(crate) fn shared_features(self) -> Vec<Feature> {
        let mut features = (self.set().definition().base.features)(self);
        if let Some(variant) = self.set().variant() {
            features.extend(variant.global_rules().into_iter().map(Feature::global));
        }
        features
    }
}

impl PartialEq for Rules {
    fn eq(&self, other: &Self) -> bool {
        self.shape.id == other.shape.id
    }
}

impl Eq for Rules {}

impl Hash for Rules {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.shape.id.hash(state);
    }
}

impl fmt::Debug for Rules {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{0} {1}x{1}", self.set().name(), self.size())
    }
}

/// A cache with one `T` for each rule set and size, built the first time that it is asked for.
pub(crate) struct PerRules<T> {
    slots: OnceLock<Vec<OnceLock<Box<T>>>>,
}

impl<T> PerRules<T> {
    pub(crate) const fn new() -> Self {
        Self {
            slots: OnceLock::new(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, rules: Rules, build: impl FnOnce(Rules) -> T) -> &T {
        self.slot(rules.shape.id)
            .get_or_init(|| Box::new(build(rules)))
    }

    fn slot(&self, id: usize) -> &OnceLock<Box<T>> {
        let slots = self.slots.get_or_init(|| {
            let count = RULE_SETS.len() * MAX_SIZE;
            (0..count).map(|_| OnceLock::new()).collect()
        });
        &slots[id]
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::puzzle::{Cell, HouseKind};

    #[test]
    fn the_named_constants_point_at_their_definitions() {
        assert_eq!(RuleSet::PERCENT.name(), "percent");
        assert_eq!(RuleSet::CLASSIC.name(), "classic");
    }

    #[test]
    fn every_house_has_one_cell_for_each_value() {
        for set in RuleSet::all() {
            for &size in set.sizes() {
                let rulebook = Rules::new(set, size).unwrap().rulebook();
                for house in rulebook.with_hidden_houses().houses() {
                    let distinct: HashSet<Cell> = house.cells.iter().copied().collect();
                    assert_eq!(distinct.len(), size, "{}", house.name);
                    assert_eq!(house.cells.len(), size, "{}", house.name);
                }
            }
        }
    }

    #[test]
    fn the_extra_houses_draw_a_percent_sign() {
        let percent = Rules::percent();
        let sign = |cell: Cell| match percent.rulebook().shading(cell) {
            Some(HouseKind::Window) => 'o',
            Some(_) => '/',
            None => '.',
        };
        let drawn: String = percent.cells().map(sign).collect();
        let expected = "\
            ......../\
            .ooo.../.\
            .ooo../..\
            .ooo./...\
            ..../....\
            .../.ooo.\
            ../..ooo.\
            ./...ooo.\
            /........";
        assert_eq!(drawn, expected);
    }

    fn refusal(name: &str, size: usize) -> String {
        Rules::new(name.parse().unwrap(), size)
            .unwrap_err()
            .to_string()
    }

    #[test]
    fn a_refused_size_says_why() {
        assert!(refusal("classic", 49).contains("limit of 36"));
        assert!(refusal("non-consecutive", 4).contains("no 4x4 grid obeys"));
        assert!(refusal("percent", 16).contains("only in 9"));
    }
}
