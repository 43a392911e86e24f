//! Collects the houses and constraints of a puzzle. Each rule's `constrain` function calls it.

use std::hash::Hash;
use std::sync::Arc;

use super::cell_names::grid_letter;
use super::machine::{Machine, Program};
use super::rule::{Form, Rule};
use super::shape::block;
use super::{
    Cell, Constraint, Feature, FeatureId, House, HouseKind, PairTable, Relation, Rules, Sum, Term,
};

pub(crate) struct Builder<'a> {
    pub(super) rules: Rules,
    /// All features of the puzzle, since some rules hold only where no other is drawn.
    features: &'a [Feature],
    /// The feature whose constraints are being added.
    current: FeatureId,
    pub(super) houses: Vec<House>,
    pub(super) constraints: Vec<Constraint>,
    /// For each cell, the kind of the first window or diagonal that it lies in.
    pub(super) shadings: Vec<Option<HouseKind>>,
}

impl<'a> Builder<'a> {
    /// Starts with the rows, the columns and, unless regions replace them, the boxes.
    pub(super) fn new(rules: Rules, features: &'a [Feature]) -> Self {
        let mut builder = Self {
            rules,
            features,
            current: 0,
            houses: Vec::new(),
            constraints: Vec::new(),
            shadings: vec![None; rules.cell_count()],
        };
        for grid in 0..rules.grid_count() {
            builder.tile_grid(grid, HouseKind::Row, "row", 1);
            builder.tile_grid(grid, HouseKind::Column, "column", rules.size());
            if has_boxes(features) {
                builder.tile_grid(grid, HouseKind::Box, "box", rules.box_height());
            }
        }
        builder
    }

    /// Covers a grid with rectangular houses of the given height, in reading order.
    fn tile_grid(&mut self, grid: usize, kind: HouseKind, noun: &str, height: usize) {
        let rules = self.rules;
        let width = rules.size() / height;
        let houses_across = rules.size() / width;
        for index in 0..rules.size() {
            let top = index / houses_across * height;
            let left = index % houses_across * width;
            let cells: Vec<Cell> = block((top, left), height, width)
                .filter_map(|(row, column)| rules.cell(grid, row, column))
                .collect();
            let mut name = format!("{noun} {}", index + 1);
            if rules.grid_count() > 1 {
                name += &format!(" of grid {}", grid_letter(grid));
            }
            self.houses.push(House {
                kind,
                name,
                grid,
                cells,
            });
        }
    }

    /// Has each feature's rule add its houses and constraints.
    pub(super) fn add_features(&mut self) {
        for (id, feature) in self.features.iter().enumerate() {
            self.current = id;
            (feature.rule.constrain)(feature, self);
        }
    }

    /// No value repeats in `cells`. With a cell for each value they are a house of this `kind`,
    /// named after the feature.
    pub(super) fn all_different(&mut self, kind: HouseKind, cells: Vec<Cell>) {
        let feature = &self.features[self.current];
        let rules = self.rules;
        self.all_different_named(kind, cells, || feature.name(rules));
    }

    /// Like [`Self::all_different`], for a feature whose houses each need a name of their own.
    pub(super) fn all_different_named(
        &mut self,
        kind: HouseKind,
        cells: Vec<Cell>,
        name: impl FnOnce() -> String,
    ) {
        if matches!(
            kind,
            HouseKind::Window | HouseKind::Rising | HouseKind::Falling
        ) {
            for cell in &cells {
                self.shadings[cell.index()].get_or_insert(kind);
            }
        }
        if cells.len() == self.rules.size() {
            self.houses.push(House {
                kind,
                name: name(),
                grid: 0,
                cells,
            });
        } else {
            let source = self.current;
            self.constraints
                .push(Constraint::AllDifferent { source, cells });
        }
    }

    /// In each of `pairs`, the two cells hold numbers that `allows` accepts.
    pub(super) fn relate(
        &mut self,
        pairs: impl IntoIterator<Item = [Cell; 2]>,
        allows: impl Fn(usize, usize) -> bool,
    ) {
        let table = PairTable::new(self.rules.size(), &allows);
        let reverse_table = PairTable::new(self.rules.size(), |a, b| allows(b, a));
        for [first, second] in pairs {
            // A line may pass through a cell twice.
            if first == second {
                self.mask(first, |number| allows(number, number));
                continue;
            }
            self.constraints.push(Constraint::Relation(Relation {
                source: self.current,
                cells: [first, second],
                table: table.clone(),
                reverse_table: reverse_table.clone(),
            }));
        }
    }

    /// The `cells`, which the rule also keeps from repeating a value, add up to `total`.
    pub(super) fn cage_sum(&mut self, cells: &[Cell], total: usize) {
        self.constraints.push(Constraint::Sum {
            source: self.current,
            sum: Sum::cage(cells, total as i32),
        });
    }

    /// The `terms` add up to `total`. A cell may come in several terms, and values may repeat.
    pub(super) fn weighted_sum(&mut self, terms: &[Term], total: usize) {
        let mut merged: Vec<Term> = Vec::new();
        for &term in terms {
            match merged.iter_mut().find(|other| other.cell == term.cell) {
                Some(other) => other.weight += term.weight,
                None => merged.push(term),
            }
        }
        merged.retain(|term| term.weight != 0);
        if merged.is_empty() {
            return;
        }
        let sum = Sum {
            terms: merged,
            total: total as i32,
            is_cage: false,
        };
        self.constraints.push(Constraint::Sum {
            source: self.current,
            sum,
        });
    }

    /// The `cells` add up to `total`, and may repeat a value.
    pub(super) fn add_up_to(&mut self, cells: &[Cell], total: usize) {
        let terms: Vec<Term> = cells.iter().map(|&cell| Term { cell, weight: 1 }).collect();
        self.weighted_sum(&terms, total);
    }

    /// All the `parts` have the same sum.
    pub(super) fn equal_sums(&mut self, parts: &[&[Cell]]) {
        // The shortest part makes the shortest equations with the others.
        let Some(shortest) = (0..parts.len()).min_by_key(|&index| parts[index].len()) else {
            return;
        };
        for (index, part) in parts.iter().enumerate() {
            if index != shortest {
                let added = part.iter().map(|&cell| Term { cell, weight: 1 });
                let subtracted = parts[shortest]
                    .iter()
                    .map(|&cell| Term { cell, weight: -1 });
                let terms: Vec<Term> = added.chain(subtracted).collect();
                self.weighted_sum(&terms, 0);
            }
        }
    }

    /// The state machine `program` accepts the numbers in `cells`, read in that order.
    pub(super) fn machine<State: Clone + Eq + Hash>(
        &mut self,
        cells: Vec<Cell>,
        program: &Program<State, impl Fn(&State, usize) -> Option<State>, impl Fn(&State) -> bool>,
    ) {
        self.constraints.push(Constraint::Machine {
            source: self.current,
            machine: Arc::new(Machine::new(cells, self.rules.size(), program)),
        });
    }

    /// A number for the box or region of `cell`, if it has one.
    pub(super) fn region_of(&self, cell: Cell) -> Option<usize> {
        if has_boxes(self.features) {
            return Some(self.rules.box_of(cell));
        }
        let mut features = self.features.iter();
        features.position(|one| one.rule.form == Form::Region && one.cells.contains(&cell))
    }

    /// The cell holds a number that `allows` accepts.
    pub(super) fn mask(&mut self, cell: Cell, allows: impl Fn(usize) -> bool) {
        let all_values = self.rules.values().iter();
        self.constraints.push(Constraint::Mask {
            source: self.current,
            cell,
            values: all_values.filter(|value| allows(value.number())).collect(),
        });
    }

    /// The puzzle's features of one rule.
    pub(super) fn features_of(&self, rule: &Rule) -> Vec<&'a Feature> {
        self.features
            .iter()
            .filter(|feature| feature.rule == rule)
            .collect()
    }

    /// The edges between two cells that carry no feature of these rules.
    pub(super) fn edges_without(&self, rules: &[&Rule]) -> Vec<[Cell; 2]> {
        let marks: Vec<&Feature> = rules
            .iter()
            .flat_map(|rule| self.features_of(rule))
            .collect();
        let is_marked = |edge: &[Cell; 2]| marks.iter().any(|mark| mark.cells == edge);
        self.rules.edges().filter(|edge| !is_marked(edge)).collect()
    }
}

/// Whether a puzzle with these features has the usual boxes, and not regions in their place.
pub(super) fn has_boxes(features: &[Feature]) -> bool {
    features
        .iter()
        .all(|feature| feature.rule.form != Form::Region)
}
