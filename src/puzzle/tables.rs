//! Houses and constraints, compiled to the flat tables that the hot loops read.

use super::cell_sets::CellSets;
use super::{
    Cell, Constraint, FeatureId, House, HouseId, Link, PairTable, Relation, Rules, Sum, ValueSet,
};

/// A house that a cell lies in.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Membership {
    pub(crate) house: HouseId,
    /// The cell's index among the cells of the house.
    pub(crate) place: usize,
}

/// [`Rulebook`](super::Rulebook) has a documented accessor for each table.
pub(super) struct Tables {
    pub(super) relations: Vec<Relation>,
    pub(super) sums: Vec<Sum>,
    /// The feature that each sum came from.
    pub(super) sum_sources: Vec<FeatureId>,
    pub(super) has_only_differences: bool,
    /// Which cells share a house.
    pub(super) sharing: CellSets,
    /// Which cells can never be equal, by a house or by a relation.
    pub(super) unequal: CellSets,
    // The rest have one entry for each cell.
    pub(super) memberships: Vec<Vec<Membership>>,
    pub(super) peers: Vec<Vec<Cell>>,
    pub(super) links: Vec<Vec<Link>>,
    pub(super) domains: Vec<ValueSet>,
}

impl Tables {
    /// The tables of a puzzle that has these houses and no constraints yet.
    pub(super) fn of_houses(rules: Rules, houses: &[House]) -> Self {
        let cell_count = rules.cell_count();
        let mut memberships: Vec<Vec<Membership>> = vec![Vec::new(); cell_count];
        let mut sharing = CellSets::new(cell_count);
        for (id, house) in houses.iter().enumerate() {
            sharing.join(&house.cells);
            for (place, cell) in house.cells.iter().enumerate() {
                memberships[cell.index()].push(Membership { house: id, place });
            }
        }

        let mut peers: Vec<Vec<Cell>> = Vec::with_capacity(cell_count);
        for cell in rules.cells() {
            // A row, a column and a box are enough room for most cells' peers.
            let mut cell_peers: Vec<Cell> = Vec::with_capacity(3 * rules.size());
            cell_peers.extend(sharing.joined_to_all(std::iter::once(cell)));
            peers.push(cell_peers);
        }

        Self {
            relations: Vec::new(),
            sums: Vec::new(),
            sum_sources: Vec::new(),
            has_only_differences: true,
            unequal: sharing.clone(),
            sharing,
            memberships,
            peers,
            links: vec![Vec::new(); cell_count],
            domains: vec![rules.values(); cell_count],
        }
    }

    /// Whether the houses already say all that `constraint` says.
    pub(super) fn houses_imply(&self, constraint: &Constraint) -> bool {
        match constraint {
            Constraint::Relation(relation) => {
                let [a, b] = relation.cells;
                relation.table.is_difference() && self.sharing.are_joined(a, b)
            }
            Constraint::AllDifferent { cells, .. } => self.pairs_outside_houses(cells).is_empty(),
            Constraint::Mask { .. } | Constraint::Sum { .. } | Constraint::Machine { .. } => false,
        }
    }

    pub(super) fn add_constraints(&mut self, rules: Rules, constraints: &[Constraint]) {
        let difference = PairTable::new(rules.size(), |a, b| a != b);
        for constraint in constraints {
            match constraint {
                Constraint::Relation(relation) => self.add_relation(relation.clone()),
                Constraint::AllDifferent { source, cells } => {
                    self.add_differences(*source, cells, &difference);
                }
                Constraint::Mask { cell, values, .. } => {
                    self.domains[cell.index()] = self.domains[cell.index()] & *values;
                }
                Constraint::Sum { source, sum } => {
                    self.sums.push(sum.clone());
                    self.sum_sources.push(*source);
                }
                // A machine is a table already.
                Constraint::Machine { .. } => {}
            }
        }
    }

    fn add_differences(&mut self, source: FeatureId, cells: &[Cell], difference: &PairTable) {
        for pair in self.pairs_outside_houses(cells) {
            self.add_relation(Relation {
                source,
                cells: pair,
                table: difference.clone(),
                reverse_table: difference.clone(),
            });
        }
    }

    fn add_relation(&mut self, relation: Relation) {
        let [first, second] = relation.cells;
        let also_peers = self.sharing.are_joined(first, second);
        if relation.table.forbids_equal_values() {
            self.unequal.join(&relation.cells);
        }
        if !relation.table.is_difference() {
            self.has_only_differences = false;
        }
        self.links[first.index()].push(Link {
            source: relation.source,
            other: second,
            table: relation.table.clone(),
            reverse_table: relation.reverse_table.clone(),
            also_peers,
        });
        self.links[second.index()].push(Link {
            source: relation.source,
            other: first,
            table: relation.reverse_table.clone(),
            reverse_table: relation.table.clone(),
            also_peers,
        });
        self.relations.push(relation);
    }

    /// Every two of `cells` that share no house.
    pub(super) fn pairs_outside_houses(&self, cells: &[Cell]) -> Vec<[Cell; 2]> {
        let mut pairs: Vec<[Cell; 2]> = Vec::new();
        for (index, &later) in cells.iter().enumerate() {
            for &earlier in &cells[..index] {
                if !self.sharing.are_joined(earlier, later) {
                    pairs.push([earlier, later]);
                }
            }
        }
        pairs
    }
}
