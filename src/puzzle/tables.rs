//! The tables behind [`Rules`](super::Rules), built once from a definition.

use std::collections::HashMap;

use super::definitions::{Plan, Spot, block};
use super::{Cell, House, HouseId, HouseKind, Link, Position, Relation, RuleSet};

pub(super) struct Tables {
    pub(super) id: usize,
    pub(super) set: RuleSet,
    pub(super) size: usize,
    pub(super) box_height: usize,
    pub(super) origins: Vec<Spot>,
    pub(super) slots: Vec<Cell>,
    pub(super) positions: Vec<Position>,
    pub(super) houses: Vec<House>,
    pub(super) relations: Vec<(Relation, Cell, Cell)>,
    pub(super) memberships: Vec<Vec<(HouseId, usize)>>,
    pub(super) peers: Vec<Vec<Cell>>,
    pub(super) links: Vec<Vec<Link>>,
}

pub(super) fn grid_letter(grid: usize) -> char {
    char::from(b'A' + grid as u8)
}

impl Tables {
    pub(super) fn build(id: usize, set: RuleSet, size: usize) -> Self {
        let mut plan = Plan { size, origins: vec![(0, 0)], houses: Vec::new(), relations: Vec::new() };
        (set.definition().draw)(&mut plan);
        let box_height = (1..=size.isqrt()).rfind(|&height| size.is_multiple_of(height)).unwrap_or(1);

        let mut drawn: HashMap<Spot, Cell> = HashMap::new();
        let mut positions: Vec<Position> = Vec::new();
        let mut slots: Vec<Cell> = Vec::new();
        for (grid, &(top, left)) in plan.origins.iter().enumerate() {
            for (row, column) in plan.spots() {
                slots.push(*drawn.entry((top + row, left + column)).or_insert_with(|| {
                    positions.push(Position { grid, row, column });
                    Cell::from_index(positions.len() - 1)
                }));
            }
        }
        let cell_at = |grid: usize, (row, column): Spot| slots[(grid * size + row) * size + column];

        let mut houses: Vec<House> = Vec::new();
        for grid in 0..plan.origins.len() {
            let suffix = if plan.origins.len() > 1 { format!(" of grid {}", grid_letter(grid)) } else { String::new() };
            let shapes =
                [(HouseKind::Row, "row", 1), (HouseKind::Column, "column", size), (HouseKind::Box, "box", box_height)];
            for (kind, noun, height) in shapes {
                let width = size / height;
                for (number, (down, across)) in block((0, 0), width, height).enumerate() {
                    let cells = block((down * height, across * width), height, width).map(|spot| cell_at(grid, spot));
                    houses.push(House {
                        kind,
                        name: format!("{noun} {}{suffix}", number + 1),
                        grid,
                        cells: cells.collect(),
                    });
                }
            }
        }
        for (kind, name, spots) in plan.houses {
            let cells = spots.into_iter().map(|spot| cell_at(0, spot)).collect();
            houses.push(House { kind, name: name.to_owned(), grid: 0, cells });
        }

        let mut memberships: Vec<Vec<(HouseId, usize)>> = vec![Vec::new(); positions.len()];
        let mut peers: Vec<Vec<Cell>> = vec![Vec::new(); positions.len()];
        for (id, house) in houses.iter().enumerate() {
            for (place, &cell) in house.cells.iter().enumerate() {
                memberships[cell.index()].push((id, place));
                peers[cell.index()].extend(house.cells.iter().filter(|&&peer| peer != cell));
            }
        }
        for list in &mut peers {
            list.sort_unstable();
            list.dedup();
        }

        let relations: Vec<(Relation, Cell, Cell)> =
            plan.relations.iter().map(|&(relation, [a, b])| (relation, cell_at(a.0, a.1), cell_at(b.0, b.1))).collect();
        let mut links: Vec<Vec<Link>> = vec![Vec::new(); positions.len()];
        for &(relation, a, b) in &relations {
            let also_peers = peers[a.index()].contains(&b);
            links[a.index()].push(Link { other: b, relation, also_peers });
            links[b.index()].push(Link { other: a, relation, also_peers });
        }
        Self {
            id,
            set,
            size,
            box_height,
            origins: plan.origins,
            slots,
            positions,
            houses,
            relations,
            memberships,
            peers,
            links,
        }
    }
}
