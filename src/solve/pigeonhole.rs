//! Values of a house with too few cells between them. Search and clause learning both take for ever to see that.

use crate::puzzle::{Bits, Cell, Grid, HouseId, Value, ValueSet};
use crate::search::General;

pub(super) struct Pigeonhole {
    pub(super) house: HouseId,
    pub(super) values: ValueSet,
    /// All the places of those values, and one too few.
    pub(super) cells: Vec<Cell>,
    /// Whether it shows only once the singles are filled in.
    pub(super) after_singles: bool,
}

/// Matches values to cells in each house, as the givens leave them and again after the singles.
pub(super) fn find(puzzle: &Grid) -> Option<Pigeonhole> {
    in_any_house(puzzle, false).or_else(|| {
        let filled = puzzle.with_numbers(
            General::new(puzzle.rules())
                .fill_singles(puzzle, false, |_| false)
                .cell_numbers(),
        );
        // The general solver knows only the kind's own rules, which regions may have replaced.
        in_any_house(Some(&filled).filter(|_| !puzzle.has_own_rules())?, true)
    })
}

fn in_any_house(grid: &Grid, after_singles: bool) -> Option<Pigeonhole> {
    let rules = grid.rulebook();
    let open: Vec<ValueSet> = rules
        .cells()
        .map(|cell| {
            grid.get(cell)
                .map_or_else(|| grid.allowed(cell), ValueSet::only)
        })
        .collect();
    rules.houses().iter().enumerate().find_map(|(id, house)| {
        let mut places: Vec<u64> = vec![0; rules.size()];
        for (place, cell) in house.cells.iter().enumerate() {
            open[cell.index()]
                .iter()
                .for_each(|value| places[value.index()] |= 1 << place);
        }
        let mut holders: Vec<Option<usize>> = vec![None; rules.size()];
        (0..rules.size()).find_map(|value| {
            let mut tried: u64 = 0;
            (!seat(value, &places, &mut holders, &mut tried)).then(|| Pigeonhole {
                house: id,
                values: Bits(tried)
                    .filter_map(|place| holders[place])
                    .chain([value])
                    .map(Value::from_index)
                    .collect(),
                cells: Bits(tried).map(|place| house.cells[place]).collect(),
                after_singles,
            })
        })
    })
}

/// Finds a place for `value`, moving others on if need be. If there is none, `tried` is all that they could reach.
fn seat(value: usize, places: &[u64], holders: &mut [Option<usize>], tried: &mut u64) -> bool {
    while let Some(place) = Bits(places[value] & !*tried).next() {
        *tried |= 1 << place;
        if holders[place].is_none_or(|holder| seat(holder, places, holders, tried)) {
            holders[place] = Some(value);
            return true;
        }
    }
    false
}
