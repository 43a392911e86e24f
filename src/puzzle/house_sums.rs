//! Innies and outies, which killer solvers also call the rule of 45.
//!
//! Whole houses add up to a known total. Subtracting the cages that cover them leaves the sum of
//! the cells that those cages miss (the innies), less the cells that stick out (the outies).

use std::collections::HashSet;

use super::{Cell, HouseId, HouseKind, Rulebook, Sum, Term};

#[derive(Debug)]
pub(crate) struct HouseSum {
    /// The houses that are added up. They share no cell.
    pub(crate) houses: Vec<HouseId>,
    /// The total of the cages that are subtracted.
    pub(crate) cage_total: i32,
    /// The innies less the outies, or the outies alone where there are no innies.
    pub(crate) sum: Sum,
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
        let cage_size = overlap.cage.terms.len();
        match self {
            Self::WhollyInside => overlap.cells_inside == cage_size,
            Self::Touching => overlap.cells_inside > 0,
            Self::MostlyInside => 2 * overlap.cells_inside > cage_size,
        }
    }
}

/// How much of a cage lies in an area.
struct Overlap<'a> {
    cage: &'a Sum,
    cells_inside: usize,
}

/// Some houses that share no cell, and the cages that reach into them.
struct Area<'a> {
    houses: Vec<HouseId>,
    /// For each cell, 1 if it lies in the area and 0 if not.
    weights: Vec<i32>,
    overlaps: Vec<Overlap<'a>>,
}

/// Every sum of fewer cells than a house that the cages imply. The fewest houses come first.
pub(super) fn house_sums(rules: &Rulebook) -> Vec<HouseSum> {
    let mut found: Vec<HouseSum> = Vec::new();
    let mut known: HashSet<Vec<Term>> = rules.cages().map(|cage| cage.terms.clone()).collect();
    if known.is_empty() {
        return found;
    }
    for houses in house_groups(rules) {
        let area = Area::new(rules, houses);
        for choice in CageChoice::ALL {
            if let Some(house_sum) = area.subtract_cages(rules, choice)
                && known.insert(house_sum.sum.terms.clone())
            {
                found.push(house_sum);
            }
        }
    }
    found
}

impl<'a> Area<'a> {
    fn new(rules: &'a Rulebook, houses: Vec<HouseId>) -> Self {
        let mut weights: Vec<i32> = vec![0; rules.cell_count()];
        for &house in &houses {
            for cell in &rules.houses()[house].cells {
                weights[cell.index()] += 1;
            }
        }
        let mut overlaps: Vec<Overlap> = Vec::new();
        for cage in rules.cages() {
            let cells_inside = cage
                .cells()
                .filter(|cell| weights[cell.index()] > 0)
                .count();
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

    /// What is left of the area without the chosen cages, if that is short enough to be of use.
    fn subtract_cages(&self, rules: &Rulebook, choice: CageChoice) -> Option<HouseSum> {
        let mut weights = self.weights.clone();
        let mut cage_total: i32 = 0;
        for overlap in self.overlaps.iter().filter(|overlap| choice.takes(overlap)) {
            // Cages may overlap each other, and no cell is subtracted twice.
            let is_subtracted = |cell: Cell| weights[cell.index()] != self.weights[cell.index()];
            if overlap.cage.cells().any(is_subtracted) {
                continue;
            }
            for cell in overlap.cage.cells() {
                weights[cell.index()] -= 1;
            }
            cage_total += overlap.cage.total;
        }

        let cells_left = weights.iter().filter(|&&weight| weight != 0).count();
        if cage_total == 0 || cells_left == 0 || cells_left >= rules.size() {
            return None;
        }
        let area_total = self.houses.len() as i32 * rules.house_total();
        Some(HouseSum {
            houses: self.houses.clone(),
            cage_total,
            sum: sum_of_weights(rules, &weights, area_total - cage_total),
        })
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
