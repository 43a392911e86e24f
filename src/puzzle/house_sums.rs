//! Innies and outies. Whole houses add up to a known total, so the cages in them fix the sum of what is left over.

use std::collections::HashSet;

use super::{Cell, HouseId, HouseKind, Rulebook, Sum};

#[derive(Debug)]
pub(crate) struct HouseSum {
    /// They share no cell.
    pub(crate) houses: Vec<HouseId>,
    /// What the cages that are counted add up to.
    pub(crate) cages: i32,
    /// The cells of the houses that those cages miss, less the cells of those cages that stick out.
    /// If there are only the latter, the signs are turned.
    pub(crate) sum: Sum,
}

/// Single houses, runs of rows and of columns, and boxes or regions that touch. The fewest houses come first.
fn areas(rules: &Rulebook) -> Vec<Vec<HouseId>> {
    let ids = || 0..rules.houses().len();
    let of_kind = |kind: HouseKind| {
        ids()
            .filter(|&id| rules.houses()[id].kind == kind)
            .collect::<Vec<HouseId>>()
    };
    let mut areas: Vec<Vec<HouseId>> = ids().map(|id| vec![id]).collect();
    for lines in [of_kind(HouseKind::Row), of_kind(HouseKind::Column)] {
        areas.extend(
            (2..lines.len())
                .flat_map(|count| lines.windows(count))
                .map(<[HouseId]>::to_vec),
        );
    }
    let boxes = of_kind(HouseKind::Box);
    let touch = |a: HouseId, b: HouseId| {
        rules.houses()[a]
            .cells
            .iter()
            .any(|&cell| rules.neighbours(cell).any(|other| rules.is_in(other, b)))
    };
    for &middle in &boxes {
        let around: Vec<HouseId> = boxes
            .iter()
            .copied()
            .filter(|&other| other != middle && touch(middle, other))
            .collect();
        for (index, &other) in around.iter().enumerate() {
            areas.extend((middle < other).then(|| vec![middle, other]));
            areas.extend(
                around[..index]
                    .iter()
                    .map(|&third| vec![third, middle, other]),
            );
        }
    }
    areas.sort_by_key(Vec::len);
    areas
}

pub(super) fn house_sums(rules: &Rulebook) -> Vec<HouseSum> {
    let cages: Vec<&Sum> = rules
        .sums()
        .iter()
        .map(|(_, sum)| sum)
        .filter(|sum| sum.is_cage)
        .collect();
    let (mut found, size) = (Vec::new(), rules.size());
    if cages.is_empty() {
        return found;
    }
    let mut seen: HashSet<Vec<(Cell, i32)>> = cages.iter().map(|cage| cage.terms.clone()).collect();
    for houses in areas(rules) {
        let mut inside: Vec<i32> = vec![0; rules.cell_count()];
        houses
            .iter()
            .flat_map(|&house| &rules.houses()[house].cells)
            .for_each(|cell| inside[cell.index()] += 1);
        let within: Vec<usize> = cages
            .iter()
            .map(|cage| cage.cells().filter(|cell| inside[cell.index()] > 0).count())
            .collect();
        // A cage is counted if it lies wholly inside, if it touches at all, or if it lies mostly inside.
        let ways: [fn(usize, usize) -> bool; 3] = [
            |inner, all| inner == all,
            |inner, _| inner > 0,
            |inner, all| 2 * inner > all,
        ];
        for is_counted in ways {
            let (mut weights, mut counted) = (inside.clone(), 0);
            for (cage, _) in cages
                .iter()
                .zip(&within)
                .filter(|&(cage, &inner)| is_counted(inner, cage.terms.len()))
            {
                if cage
                    .cells()
                    .all(|cell| weights[cell.index()] == inside[cell.index()])
                {
                    cage.cells().for_each(|cell| weights[cell.index()] -= 1);
                    counted += cage.total;
                }
            }
            if counted == 0
                || !(1..size).contains(&weights.iter().filter(|&&weight| weight != 0).count())
            {
                continue;
            }
            let sign = if weights.iter().all(|&weight| weight <= 0) {
                -1
            } else {
                1
            };
            let terms: Vec<(Cell, i32)> = rules
                .cells()
                .zip(weights)
                .filter(|term| term.1 != 0)
                .map(|(cell, weight)| (cell, sign * weight))
                .collect();
            if seen.insert(terms.clone()) {
                let is_cage = terms.iter().enumerate().all(|(index, &(cell, weight))| {
                    weight == 1
                        && terms[..index]
                            .iter()
                            .all(|&(other, _)| rules.always_differ(cell, other))
                });
                let total = sign * ((houses.len() * size * (size + 1) / 2) as i32 - counted);
                found.push(HouseSum {
                    houses: houses.clone(),
                    cages: counted,
                    sum: Sum {
                        terms,
                        total,
                        is_cage,
                    },
                });
            }
        }
    }
    found
}
