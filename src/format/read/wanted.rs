//! What the caller knows about the puzzles, and which numbers of cells make a puzzle in that light.

use super::symbol::{Symbol, values_fit};
use crate::puzzle::{MAX_SIZE, RuleSet, SIZES, Variant};
use crate::text::counted;

/// The size of nearly every puzzle, and the only one that many formats know.
pub(super) const USUAL_SIZE: usize = 9;
pub(super) const USUAL_CELL_COUNT: usize = USUAL_SIZE * USUAL_SIZE;

/// The rules and the size that the caller has asked for, if any.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Wanted {
    pub(crate) set: Option<RuleSet>,
    pub(crate) size: Option<usize>,
}

impl Wanted {
    /// Fills in the rules from a tag such as `# x`, unless rules are already named.
    #[inline]
    pub(super) fn or_tag(self, tag: Option<RuleSet>) -> Self {
        Self {
            set: self.set.or(tag.and_then(rules_for_bare_cells)),
            size: self.size,
        }
    }

    #[inline]
    pub(super) fn grid_count(self) -> usize {
        self.set.map_or(1, RuleSet::grid_count)
    }

    #[inline]
    pub(super) fn allows_size(self, size: usize) -> bool {
        self.size.is_none_or(|wanted| wanted == size)
    }

    fn allowed_sizes(self) -> impl Iterator<Item = usize> {
        SIZES
            .iter()
            .copied()
            .filter(move |&size| self.allows_size(size))
    }

    /// The sizes that both the size and the rules that are asked for allow.
    pub(super) fn possible_sizes(self) -> impl Iterator<Item = usize> {
        self.allowed_sizes()
            .filter(move |size| self.set.is_none_or(|set| set.sizes().contains(size)))
    }

    /// The number of cells in all the grids of a puzzle.
    fn cell_count_at(self, size: usize) -> usize {
        size * size * self.grid_count()
    }

    /// The size at which `cell_count` cells are a puzzle, or one grid of it.
    pub(super) fn size_for(self, cell_count: usize) -> Option<usize> {
        self.allowed_sizes()
            .find(|&size| cell_count == size * size || cell_count == self.cell_count_at(size))
    }

    /// Whether the cells are as many as a puzzle has, and no value is too large for it.
    pub(super) fn fits(self, cells: &[Symbol]) -> bool {
        self.size_for(cells.len())
            .is_some_and(|size| values_fit(cells, size))
    }

    /// Whether the cells were probably meant as a puzzle. From 9×9 up their number is proof enough,
    /// but an id or a row can be as long as a smaller puzzle, so there the values have to fit too.
    pub(super) fn looks_like_puzzle(self, cells: &[Symbol]) -> bool {
        self.size_for(cells.len())
            .is_some_and(|size| size >= USUAL_SIZE || values_fit(cells, size))
    }

    /// The message that says why a line of `found` cells is no puzzle.
    pub(super) fn wrong_count_message(self, found: usize) -> String {
        let side = found.isqrt();
        if side > MAX_SIZE && side * side == found {
            return format!("size {side} is over the limit of {MAX_SIZE}");
        }
        let expected = self.cell_count_at(self.likeliest_size(found));
        if expected == found {
            return format!(
                "found one row of {found} cells, expected {found} rows, or values up to {side}"
            );
        }
        let advice = self.advice_for_count(found);
        format!(
            "found {}, expected {expected}{advice}",
            counted(found, "cell")
        )
    }

    /// The size that a line of `found` cells was probably meant to have. Nearly every puzzle is a
    /// 9×9, so another size has to be much closer to be chosen.
    fn likeliest_size(self, found: usize) -> usize {
        const UNUSUAL_SIZE_PENALTY: usize = 24;
        let weighted_distance = |&size: &usize| {
            let distance = self.cell_count_at(size).abs_diff(found);
            if size == USUAL_SIZE {
                distance
            } else {
                distance * UNUSUAL_SIZE_PENALTY
            }
        };
        self.possible_sizes()
            .min_by_key(weighted_distance)
            .unwrap_or(USUAL_SIZE)
    }

    /// The end of the message about a wrong count, which is empty if there is nothing to suggest.
    fn advice_for_count(self, found: usize) -> String {
        const OVERSIZED_ROW_LENGTHS: [usize; 3] = [49, 64, 100];
        let could_be_two_grids =
            self.grid_count() == 1 && found.is_multiple_of(2) && self.size_for(found / 2).is_some();
        if could_be_two_grids {
            "; for two grids, give --rules".to_owned()
        } else if OVERSIZED_ROW_LENGTHS.contains(&found) {
            format!("; as a row it is over the limit of size {MAX_SIZE}")
        } else {
            String::new()
        }
    }
}

/// The rules that a tag gives to cells that come with nothing else. Cells alone are never a killer
/// or a jigsaw, so `x+jigsaw` gives `x`, and `jigsaw` gives none.
#[inline]
fn rules_for_bare_cells(tag: RuleSet) -> Option<RuleSet> {
    match tag.variant() {
        None | Some(Variant::Custom) => Some(tag),
        Some(_) if tag.base() == RuleSet::CLASSIC => None,
        Some(_) => Some(tag.base()),
    }
}
