//! Innies and outies, which killer solvers also call the rule of 45.
//!
//! Whole houses add up to a known total. Subtracting the cages that cover them leaves the sum of
//! the cells that those cages miss (the innies), less the cells that stick out (the outies). Any other
//! sum that the puzzle states can be subtracted as well. An arrow, say, replaces its line with its
//! circle.

use std::collections::HashSet;

use super::{Cell, FeatureId, HouseId, HouseKind, Rulebook, Sum, Term};

#[derive(Debug)]
pub(crate) struct HouseSum {
    /// The houses that are added up. They share no cell.
    pub(crate) houses: Vec<HouseId>,
    /// The sums that are subtracted.
    pub(crate) parts: Vec<KnownSum>,
    /// The innies less the outies, or the outies alone where there are no innies.
    pub(crate) sum: Sum,
}

impl HouseSum {
    /// A person adds up no more cages than this for a sum that says little by itself.
    pub(crate) const MOST_PARTS_BY_HAND: usize = 14;
}

/// A sum that a feature states.
#[derive(Clone, Debug)]
pub(crate) struct KnownSum {
    pub(crate) source: FeatureId,
    pub(crate) sum: Sum,
}

impl KnownSum {
    pub(super) fn of_cages(rules: &Rulebook) -> Vec<Self> {
        let mut known = Self::of_sums(rules);
        known.retain(|one| one.sum.is_cage);
        known
    }

    /// The puzzle's sums, and its relations that amount to one, such as an X.
    pub(super) fn all(rules: &Rulebook) -> Vec<Self> {
        let mut known = Self::of_sums(rules);
        for relation in rules.relations() {
            if let Some(total) = relation.table.constant_total() {
                let terms = relation.cells.map(|cell| Term { cell, weight: 1 });
                known.push(Self {
                    source: relation.source,
                    sum: Sum {
                        terms: terms.to_vec(),
                        total: total as i32,
                        is_cage: false,
                    },
                });
            }
        }
        known
    }

    fn of_sums(rules: &Rulebook) -> Vec<Self> {
        let mut known: Vec<Self> = Vec::new();
        for (source, sum) in rules.sums_with_sources() {
            let sum = sum.clone();
            known.push(Self { source, sum });
        }
        known
    }

    /// Whether the cells simply add up to a number, as in a cage. The two sides of any other sum
    /// balance each other, as on an arrow.
    pub(crate) fn is_plain_total(&self) -> bool {
        self.sum.terms.iter().all(|term| term.weight == 1)
    }
}

/// Which cages are subtracted from an area. Each choice leaves other cells over.
#[derive(Clone, Copy)]
enum CageChoice {
    WhollyInside,
    Touching,
    MostlyInside,
}

impl CageChoice {
    const ALL: [Self; 3] = [Self::WhollyInside, Self::Touching, Self::MostlyInside];

    fn takes(self, overlap: &Overlap) -> bool {
        let cage_size = overlap.cage.sum.terms.len();
        match self {
            Self::WhollyInside => overlap.cells_inside == cage_size,
            Self::Touching => overlap.cells_inside > 0,
            Self::MostlyInside => 2 * overlap.cells_inside > cage_size,
        }
    }
}

/// How much of a cage, or of another plain total, lies in an area.
struct Overlap<'a> {
    cage: &'a KnownSum,
    cells_inside: usize,
}

/// Some houses that share no cell, and the cages that reach into them.
struct Area<'a> {
    houses: Vec<HouseId>,
    /// For each cell, 1 if it lies in the area and 0 if not.
    weights: Vec<i32>,
    overlaps: Vec<Overlap<'a>>,
}

/// Every sum of fewer cells than a house that the `known` sums imply. The fewest houses come first.
pub(super) fn house_sums(rules: &Rulebook, known: &[KnownSum]) -> Vec<HouseSum> {
    let mut found: Vec<HouseSum> = Vec::new();
    let mut seen: HashSet<Vec<Term>> = known.iter().map(|one| one.sum.terms.clone()).collect();
    if known.is_empty() {
        return found;
    }
    let mut keep = |remainder: &Remainder, houses: &[HouseId]| {
        if let Some(sum) = remainder.as_short_sum(rules)
            && seen.insert(sum.terms.clone())
        {
            found.push(HouseSum {
                houses: houses.to_vec(),
                parts: remainder.parts.iter().copied().cloned().collect(),
                sum,
            });
        }
    };
    for houses in house_groups(rules) {
        let area = Area::new(rules, houses, known);
        for choice in CageChoice::ALL {
            let mut remainder = area.subtract_cages(rules, choice);
            keep(&remainder, &area.houses);
            if remainder.shorten_by_balances(known) {
                keep(&remainder, &area.houses);
            }
        }
    }
    found
}

impl<'a> Area<'a> {
    fn new(rules: &Rulebook, houses: Vec<HouseId>, known: &'a [KnownSum]) -> Self {
        let mut weights: Vec<i32> = vec![0; rules.cell_count()];
        for &house in &houses {
            for cell in &rules.houses()[house].cells {
                weights[cell.index()] += 1;
            }
        }
        let mut overlaps: Vec<Overlap> = Vec::new();
        for cage in known.iter().filter(|one| one.is_plain_total()) {
            let cells = cage.sum.cells();
            let cells_inside = cells.filter(|cell| weights[cell.index()] > 0).count();
            if cells_inside > 0 {
                overlaps.push(Overlap { cage, cells_inside });
            }
        }
        Self {
            houses,
            weights,
            overlaps,
        }
    }

    /// What is left of the area without the chosen cages.
    fn subtract_cages(&self, rules: &Rulebook, choice: CageChoice) -> Remainder<'a> {
        let mut remainder = Remainder {
            weights: self.weights.clone(),
            total: self.houses.len() as i32 * rules.house_total(),
            parts: Vec::new(),
        };
        for overlap in self.overlaps.iter().filter(|overlap| choice.takes(overlap)) {
            // Cages may overlap each other, and no cell is subtracted twice.
            let is_subtracted =
                |cell: Cell| remainder.weights[cell.index()] != self.weights[cell.index()];
            if !overlap.cage.sum.cells().any(is_subtracted) {
                remainder.subtract(overlap.cage, 1);
            }
        }
        remainder
    }
}

/// An area's sum, less some known sums.
struct Remainder<'a> {
    /// A weight for each cell.
    weights: Vec<i32>,
    total: i32,
    parts: Vec<&'a KnownSum>,
}

impl<'a> Remainder<'a> {
    fn subtract(&mut self, part: &'a KnownSum, factor: i32) {
        for term in &part.sum.terms {
            self.weights[term.cell.index()] -= factor * term.weight;
        }
        self.total -= factor * part.sum.total;
        self.parts.push(part);
    }

    /// Uses each arrow, and each sum like one, that leaves fewer cells. Returns whether any did.
    fn shorten_by_balances(&mut self, known: &'a [KnownSum]) -> bool {
        let parts_before = self.parts.len();
        for balance in known.iter().filter(|one| !one.is_plain_total()) {
            for factor in [1, -1] {
                if self.cells_saved_by(&balance.sum, factor) > 0 {
                    self.subtract(balance, factor);
                    break;
                }
            }
        }
        self.parts.len() > parts_before
    }

    fn cells_saved_by(&self, sum: &Sum, factor: i32) -> i32 {
        let mut saved = 0;
        for term in &sum.terms {
            let weight = self.weights[term.cell.index()];
            if weight == 0 {
                saved -= 1;
            } else if weight == factor * term.weight {
                saved += 1;
            }
        }
        saved
    }

    /// The sum of the cells that are left, if that is short enough to be of use.
    fn as_short_sum(&self, rules: &Rulebook) -> Option<Sum> {
        let cells_left = self.weights.iter().filter(|&&weight| weight != 0).count();
        if self.parts.is_empty() || cells_left == 0 || cells_left >= rules.size() {
            return None;
        }
        Some(sum_of_weights(rules, &self.weights, self.total))
    }
}

/// The sum with one weight for each cell. If no weight is positive, all signs are reversed.
fn sum_of_weights(rules: &Rulebook, weights: &[i32], total: i32) -> Sum {
    let has_innies = weights.iter().any(|&weight| weight > 0);
    let sign = if has_innies { 1 } else { -1 };
    let mut terms: Vec<Term> = Vec::new();
    for (cell, &weight) in rules.cells().zip(weights) {
        if weight != 0 {
            terms.push(Term {
                cell,
                weight: sign * weight,
            });
        }
    }
    Sum {
        is_cage: acts_as_cage(rules, &terms),
        terms,
        total: sign * total,
    }
}

/// Whether all weights are 1 and all cells have to differ.
fn acts_as_cage(rules: &Rulebook, terms: &[Term]) -> bool {
    for (index, term) in terms.iter().enumerate() {
        let differs = |earlier: &Term| rules.always_differ(term.cell, earlier.cell);
        if term.weight != 1 || !terms[..index].iter().all(differs) {
            return false;
        }
    }
    true
}

/// The groups of houses that a player would add up: single houses, runs of rows, runs of columns,
/// and two or three boxes that touch. The smallest groups come first.
pub(crate) fn house_groups(rules: &Rulebook) -> Vec<Vec<HouseId>> {
    let mut groups: Vec<Vec<HouseId>> = (0..rules.houses().len()).map(|id| vec![id]).collect();
    for kind in [HouseKind::Row, HouseKind::Column] {
        let lines = houses_of_kind(rules, kind);
        for run_length in 2..lines.len() {
            groups.extend(lines.windows(run_length).map(<[HouseId]>::to_vec));
        }
    }

    let boxes = houses_of_kind(rules, HouseKind::Box);
    for &middle in &boxes {
        let mut neighbours = boxes.clone();
        neighbours.retain(|&other| other != middle && touch(rules, middle, other));
        for (index, &neighbour) in neighbours.iter().enumerate() {
            if middle < neighbour {
                groups.push(vec![middle, neighbour]);
            }
            for &earlier_neighbour in &neighbours[..index] {
                groups.push(vec![earlier_neighbour, middle, neighbour]);
            }
        }
    }
    groups.sort_by_key(Vec::len);
    groups
}

fn houses_of_kind(rules: &Rulebook, kind: HouseKind) -> Vec<HouseId> {
    let ids = 0..rules.houses().len();
    ids.filter(|&id| rules.houses()[id].kind == kind).collect()
}

/// Whether a cell of one house shares an edge with a cell of the other.
fn touch(rules: &Rulebook, a: HouseId, b: HouseId) -> bool {
    let cells = rules.houses()[a].cells.iter();
    let mut neighbours = cells.flat_map(|&cell| rules.neighbours(cell));
    neighbours.any(|neighbour| rules.is_in(neighbour, b))
}
