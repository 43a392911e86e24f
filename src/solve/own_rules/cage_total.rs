//! Cages whose sums do not add up to the total of the houses that they fill.
//!
//! All cages of a 9×9 killer add up to 405. The same goes for any rows, columns or boxes that no
//! cage sticks out of, which add up to 45 each.

use crate::limit::{Limit, MILLISECOND, Meter, Stopped, Work};
use crate::puzzle::{Cell, Constraint, Feature, Grid, HouseId, HouseKind, Rulebook};
use crate::search::Searcher;
use crate::solve::Conflict;
use crate::solve::fit::MOST_SUSPECTS;
use crate::text::{and_list, counted, or_list};

/// The work for trying one cage with another sum, and for trying them all.
const CAGE_ALLOWANCE: Work = 50 * MILLISECOND;
const BUDGET: Work = 600 * MILLISECOND;
/// Each try needs a rulebook and a solver of its own.
const SETUP_PER_PAIR_OF_CELLS: Work = 200;

pub(super) fn is_wrong(rules: &Rulebook) -> bool {
    smallest_wrong_area(rules).is_some()
}

/// Says which total is wrong. The cells are those of the cages that are likely at fault, and there
/// are none if it could be any cage of the grid.
pub(super) fn find_conflict(puzzle: &Grid, limit: &Limit) -> Option<Conflict> {
    let rules = puzzle.rulebook();
    let area = smallest_wrong_area(rules)?;
    let whole_grid = Area::new(houses_of_kind(rules, HouseKind::Row), rules);
    let mut conflict = if whole_grid.is_wrong(rules) {
        Conflict {
            cells: Vec::new(),
            text: whole_grid.describe(rules),
        }
    } else {
        area.conflict(rules)
    };
    if let Some(blame) = blame_a_cage(puzzle, &area, limit) {
        conflict.cells.clear();
        return Some(conflict.followed_by(blame));
    }
    let narrows_it_down = area.free_cell_count == 0 && 2 * area.houses.len() <= rules.size();
    if whole_grid.is_wrong(rules) && narrows_it_down {
        conflict = conflict.followed_by(area.conflict(rules));
    }
    Some(conflict)
}

/// Some houses of one kind that no cage sticks out of.
struct Area {
    houses: Vec<HouseId>,
    cage_total: i32,
    /// How many of the cells are in no cage that has a sum.
    free_cell_count: i32,
}

impl Area {
    fn new(houses: Vec<HouseId>, rules: &Rulebook) -> Self {
        let mut area = Self {
            free_cell_count: (houses.len() * rules.size()) as i32,
            cage_total: 0,
            houses,
        };
        for cage in rules.cages() {
            if area.contains(cage.terms[0].cell, rules) {
                area.cage_total += cage.total;
                area.free_cell_count -= cage.terms.len() as i32;
            }
        }
        area
    }

    fn contains(&self, cell: Cell, rules: &Rulebook) -> bool {
        rules.house_ids_of(cell).any(|id| self.houses.contains(&id))
    }

    /// Describes the area, and marks all its cells.
    fn conflict(&self, rules: &Rulebook) -> Conflict {
        let cells = rules.cells().filter(|&cell| self.contains(cell, rules));
        Conflict {
            cells: cells.collect(),
            text: self.describe(rules),
        }
    }

    fn is_whole_grid(&self, rules: &Rulebook) -> bool {
        self.houses.len() == rules.size()
    }

    fn house_total(&self, rules: &Rulebook) -> i32 {
        self.houses.len() as i32 * rules.house_total()
    }

    /// What the cages leave for the free cells.
    fn remainder(&self, rules: &Rulebook) -> i32 {
        self.house_total(rules) - self.cage_total
    }

    fn is_wrong(&self, rules: &Rulebook) -> bool {
        let possible = self.free_cell_count..=self.free_cell_count * rules.size() as i32;
        !possible.contains(&self.remainder(rules))
    }

    fn describe(&self, rules: &Rulebook) -> String {
        let cages = if self.is_whole_grid(rules) {
            "the cages".to_owned()
        } else {
            let names = self.houses.iter().map(|&id| &rules.houses()[id].name);
            format!("the cages in {}", and_list(names))
        };
        let actual = self.cage_total;
        let expected = self.house_total(rules);
        if self.free_cell_count == 0 {
            return format!("{cages} add up to {actual}, not {expected}");
        }
        let remainder = self.remainder(rules);
        let free_cells = counted(self.free_cell_count as usize, "other cell");
        format!(
            "{cages} add up to {actual} of {expected}, which leaves {remainder} for {free_cells}"
        )
    }
}

fn smallest_wrong_area(rules: &Rulebook) -> Option<Area> {
    if !rules.has_cages() || cages_overlap(rules) {
        return None;
    }
    let mut wrong_areas: Vec<Area> = Vec::new();
    for kind in [HouseKind::Box, HouseKind::Row, HouseKind::Column] {
        for houses in groups_joined_by_cages(rules, kind) {
            let area = Area::new(houses, rules);
            if area.is_wrong(rules) {
                wrong_areas.push(area);
            }
        }
    }
    wrong_areas.into_iter().min_by_key(|area| area.houses.len())
}

fn cages_overlap(rules: &Rulebook) -> bool {
    let cells = rules.cages().flat_map(|cage| cage.cells());
    has_repeat(cells, rules)
}

fn has_repeat(cells: impl Iterator<Item = Cell>, rules: &Rulebook) -> bool {
    let mut is_seen: Vec<bool> = vec![false; rules.cell_count()];
    for cell in cells {
        if is_seen[cell.index()] {
            return true;
        }
        is_seen[cell.index()] = true;
    }
    false
}

fn houses_of_kind(rules: &Rulebook, kind: HouseKind) -> Vec<HouseId> {
    let ids = 0..rules.houses().len();
    ids.filter(|&id| rules.houses()[id].kind == kind).collect()
}

/// Splits the houses of one kind into the smallest groups that no cage sticks out of. There are no
/// groups if the houses do not tile the grid, as a puzzle's own regions need not.
fn groups_joined_by_cages(rules: &Rulebook, kind: HouseKind) -> Vec<Vec<HouseId>> {
    let houses = houses_of_kind(rules, kind);
    let cells = houses.iter().flat_map(|&id| &rules.houses()[id].cells);
    if houses.len() != rules.size() || has_repeat(cells.copied(), rules) {
        return Vec::new();
    }
    let mut groups: Vec<Vec<HouseId>> = houses.iter().map(|&id| vec![id]).collect();
    for cage in rules.cages() {
        let is_touched = |&id: &HouseId| cage.cells().any(|cell| rules.is_in(cell, id));
        let touched = groups.extract_if(.., |group| group.iter().any(is_touched));
        let mut joined: Vec<HouseId> = touched.flatten().collect();
        joined.sort_unstable();
        groups.push(joined);
    }
    groups.sort();
    groups
}

/// Names the cages with which the puzzle would have a solution, if that cage alone made up for the
/// wrong total.
fn blame_a_cage(puzzle: &Grid, area: &Area, limit: &Limit) -> Option<Conflict> {
    if area.free_cell_count > 0 {
        return None;
    }
    let limit = limit.with_budget(BUDGET);
    let mended = mended_cages(puzzle, area, &mut limit.meter()).ok()?;
    if mended.is_empty() || mended.len() > MOST_SUSPECTS {
        return None;
    }
    let mut cells: Vec<Cell> = Vec::new();
    let mut options: Vec<String> = Vec::new();
    for cage in &mended {
        cells.extend(&cage.cells);
        let name = cage.name(puzzle.rules());
        options.push(format!("{} in {name}", cage.number_or_default()));
    }
    Some(Conflict {
        cells,
        text: format!("there is a solution with {}", or_list(options)),
    })
}

/// The cages of `area` that another sum would mend, each with that sum.
fn mended_cages(puzzle: &Grid, area: &Area, meter: &mut Meter) -> Result<Vec<Feature>, Stopped> {
    let rules = puzzle.rulebook();
    let mut mended: Vec<Feature> = Vec::new();
    for constraint in rules.constraints() {
        let Constraint::Sum { source, sum } = constraint else {
            continue;
        };
        let new_total = sum.total + area.remainder(rules);
        if !sum.is_cage || new_total <= 0 || !area.contains(sum.terms[0].cell, rules) {
            continue;
        }
        let old = &rules.features()[*source];
        let new = old.clone().with_number(new_total as usize);
        if is_solvable_with(puzzle, old, &new, meter)? {
            mended.push(new);
        }
    }
    Ok(mended)
}

/// Whether a short search finds a solution once `new` has taken the place of `old`.
fn is_solvable_with(
    puzzle: &Grid,
    old: &Feature,
    new: &Feature,
    meter: &mut Meter,
) -> Result<bool, Stopped> {
    meter.spend(SETUP_PER_PAIR_OF_CELLS * puzzle.rules().cell_count().pow(2) as Work)?;
    let mut features = puzzle.own_features().to_vec();
    features.retain(|feature| feature != old);
    features.push(new.clone());
    let about = puzzle.rulebook().about().clone();
    let Ok(changed) = puzzle.with_rules(puzzle.rules(), features, about) else {
        return Ok(false);
    };
    if super::fails_by_counting(&changed) {
        return Ok(false);
    }
    let mut searcher = Searcher::new(&changed);
    let count = meter.stage(CAGE_ALLOWANCE, |meter| {
        searcher.count_solutions(&changed, 1, meter)
    })?;
    Ok(count == Some(1))
}
