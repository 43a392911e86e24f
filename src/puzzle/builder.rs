//! What a rule's definition calls to say its constraints.

use super::shape::{block, grid_letter};
use super::{Cell, Feature, FeatureId, House, HouseKind, Relation, Rules, Sum, ValueSet};

pub(crate) struct Builder<'a> {
    pub(super) rules: Rules,
    /// All of them, since some rules hold only where no other is drawn.
    pub(super) features: &'a [Feature],
    /// The one whose constraints are being said.
    pub(super) current: FeatureId,
    pub(super) houses: Vec<House>,
    /// Those with fewer or more cells than a house.
    pub(super) groups: Vec<(FeatureId, Vec<Cell>)>,
    /// Each as it reads from the first cell and from the second.
    pub(super) relations: Vec<([Relation; 2], [Cell; 2])>,
    pub(super) sums: Vec<(FeatureId, Sum)>,
    pub(super) masks: Vec<(FeatureId, Cell, ValueSet)>,
    pub(super) markings: Vec<Option<HouseKind>>,
}

impl<'a> Builder<'a> {
    pub(super) fn new(rules: Rules, features: &'a [Feature], has_boxes: bool) -> Self {
        let size = rules.size();
        let mut houses: Vec<House> = Vec::new();
        for grid in 0..rules.grid_count() {
            let suffix = if rules.grid_count() > 1 {
                format!(" of grid {}", grid_letter(grid))
            } else {
                String::new()
            };
            let shapes = [
                (HouseKind::Row, "row", 1),
                (HouseKind::Column, "column", size),
                (HouseKind::Box, "box", rules.box_height()),
            ];
            for (kind, noun, height) in shapes.into_iter().take(if has_boxes { 3 } else { 2 }) {
                let width = size / height;
                for (number, (down, across)) in block((0, 0), width, height).enumerate() {
                    let spots = block((down * height, across * width), height, width);
                    let cells = spots
                        .filter_map(|(row, column)| rules.cell(grid, row, column))
                        .collect();
                    houses.push(House {
                        kind,
                        name: format!("{noun} {}{suffix}", number + 1),
                        grid,
                        cells,
                    });
                }
            }
        }
        Self {
            rules,
            features,
            current: 0,
            houses,
            groups: Vec::new(),
            relations: Vec::new(),
            sums: Vec::new(),
            masks: Vec::new(),
            markings: vec![None; rules.cell_count()],
        }
    }

    /// No value repeats in the cells. With as many cells as values, that makes them a house.
    pub(super) fn group(
        &mut self,
        kind: HouseKind,
        name: impl FnOnce(&Self) -> String,
        cells: Vec<Cell>,
    ) {
        if matches!(
            kind,
            HouseKind::Window | HouseKind::Rising | HouseKind::Falling
        ) {
            cells
                .iter()
                .for_each(|cell| _ = self.markings[cell.index()].get_or_insert(kind));
        }
        if cells.len() == self.rules.size() {
            self.houses.push(House {
                kind,
                name: name(self),
                grid: 0,
                cells,
            });
        } else {
            self.groups.push((self.current, cells));
        }
    }

    /// In each pair, the numbers of the two cells are ones that `allows`.
    pub(super) fn relate(
        &mut self,
        pairs: impl IntoIterator<Item = [Cell; 2]>,
        allows: impl Fn(usize, usize) -> bool,
    ) {
        let (size, source) = (self.rules.size(), self.current);
        let both = [
            Relation::new(size, source, &allows),
            Relation::new(size, source, |a, b| allows(b, a)),
        ];
        for [a, b] in pairs {
            if a == b {
                self.mask(a, |number| allows(number, number));
            } else {
                self.relations.push((both.clone(), [a, b]));
            }
        }
    }

    pub(super) fn sum(
        &mut self,
        weighted: impl IntoIterator<Item = (Cell, i32)>,
        total: usize,
        is_cage: bool,
    ) {
        let mut terms: Vec<(Cell, i32)> = Vec::new();
        for (cell, weight) in weighted {
            match terms.iter_mut().find(|term| term.0 == cell) {
                Some(term) => term.1 += weight,
                None => terms.push((cell, weight)),
            }
        }
        terms.retain(|&(_, weight)| weight != 0);
        if !terms.is_empty() {
            self.sums.push((
                self.current,
                Sum {
                    terms,
                    total: total as i32,
                    is_cage,
                },
            ));
        }
    }

    pub(super) fn mask(&mut self, cell: Cell, allows: impl Fn(usize) -> bool) {
        let values = self
            .rules
            .values()
            .iter()
            .filter(|value| allows(value.number()))
            .collect();
        self.masks.push((self.current, cell, values));
    }

    /// The edges that carry no feature of the rules named.
    pub(super) fn edges_without(&self, names: &[&str]) -> Vec<[Cell; 2]> {
        let marked: Vec<&Feature> = self
            .features
            .iter()
            .filter(|feature| names.contains(&feature.rule.name))
            .collect();
        self.rules
            .edges()
            .filter(|edge| !marked.iter().any(|feature| feature.cells == edge))
            .collect()
    }
}
