//! The few handlers that all rules compile to. Each returns false when its constraint can no longer hold.

use super::state::{State, Values};
use crate::puzzle::{Bits, LARGEST_WITH_OWN_RULES, Rulebook, Sum, Value, combinations, short_sums};

/// A longer sum that only follows from the rules costs more than it prunes.
const LONGEST_LOOSE_SUM: usize = 5;

pub(super) struct Handler {
    pub(super) cells: Vec<usize>,
    kind: Kind,
}

enum Kind {
    /// For each value of the first cell, what the second may be.
    Table(Vec<Values>),
    House(Values),
    /// The combinations.
    Cage(Vec<Values>),
    Sum {
        weights: Vec<i32>,
        total: i32,
    },
}

impl Handler {
    /// The cheapest first.
    pub(super) fn all(rules: &Rulebook) -> Vec<Self> {
        let all = rules.values();
        let of_sum = |sum: &Sum| Self {
            cells: sum.cells().map(|cell| cell.index()).collect(),
            kind: if sum.is_cage {
                Kind::Cage(
                    combinations(all, sum.terms.len(), sum.total)
                        .iter()
                        .map(|set| set.bits() as Values)
                        .collect(),
                )
            } else {
                Kind::Sum {
                    weights: sum.terms.iter().map(|term| term.1).collect(),
                    total: sum.total,
                }
            },
        };
        let mut handlers: Vec<Self> = Vec::new();
        for (relation, a, b) in rules
            .relations()
            .iter()
            .filter(|(relation, ..)| !relation.is_difference)
        {
            let are_rivals = rules.always_differ(*a, *b);
            let row = |value: Value| {
                ((all - relation.forbids(value)).bits() & !(u64::from(are_rivals) << value.index()))
                    as Values
            };
            handlers.push(Self {
                cells: vec![a.index(), b.index()],
                kind: Kind::Table(all.iter().map(row).collect()),
            });
        }
        for house in rules.for_reasoning().houses() {
            handlers.push(Self {
                cells: house.cells.iter().map(|cell| cell.index()).collect(),
                kind: Kind::House(all.bits() as Values),
            });
        }
        let implied = rules.house_sums().iter().map(|implied| &implied.sum);
        let implied = implied.filter(|sum| sum.is_cage || sum.terms.len() <= LONGEST_LOOSE_SUM);
        let shortened = short_sums(rules);
        let implied = implied.chain(
            shortened
                .iter()
                .zip(rules.sums())
                .filter(|(short, (_, sum))| *short != sum)
                .map(|pair| pair.0),
        );
        handlers.extend(
            rules
                .sums()
                .iter()
                .map(|(_, sum)| sum)
                .chain(implied)
                .map(of_sum),
        );
        handlers.sort_by_key(|handler| match &handler.kind {
            Kind::Table(_) => 0,
            Kind::House(_) => 1,
            Kind::Cage(sets) => 2 + sets.len() * handler.cells.len(),
            Kind::Sum { .. } => 20 * handler.cells.len(),
        });
        handlers
    }

    /// Roughly how much a guess in one of its cells settles.
    pub(super) fn tightness(&self) -> f32 {
        match &self.kind {
            Kind::House(_) => 0.05,
            Kind::Table(rows) => {
                1.0 - rows.iter().map(|row| row.count_ones()).sum::<u32>() as f32
                    / rows.len().pow(2) as f32
            }
            Kind::Cage(_) | Kind::Sum { .. } => 4.0 / self.cells.len().pow(2) as f32,
        }
    }

    /// Whether it need not hear of its own changes. A long sum only moves bounds, and may have broken itself by that.
    pub(super) fn is_thorough(&self) -> bool {
        !matches!(self.kind, Kind::Sum { .. })
    }

    #[inline]
    pub(super) fn run(&self, state: &mut State) -> bool {
        match &self.kind {
            Kind::Table(rows) => table(self.cells[0], self.cells[1], rows, state),
            Kind::House(all) => house(&self.cells, *all, state),
            Kind::Cage(sets) => cage(&self.cells, sets, state),
            Kind::Sum { weights, total } => sum(&self.cells, weights, *total, state),
        }
    }
}

fn table(a: usize, b: usize, rows: &[Values], state: &mut State) -> bool {
    let (mut for_a, mut for_b): (Values, Values) = (0, 0);
    for value in Bits(state.values[a].into()) {
        let partners = rows[value] & state.values[b];
        for_a |= Values::from(partners != 0) << value;
        for_b |= partners;
    }
    state.narrow(a, for_a) && state.narrow(b, for_b)
}

fn house(cells: &[usize], all: Values, state: &mut State) -> bool {
    let (mut once, mut twice, mut placed): (Values, Values, Values) = (0, 0, 0);
    for values in cells.iter().map(|&cell| state.values[cell]) {
        twice |= once & values;
        once |= values;
        placed |= if values & (values - 1) == 0 {
            values
        } else {
            0
        };
    }
    let hidden = once & !twice & !placed;
    once == all
        && (hidden == 0
            || cells.iter().all(|&cell| match state.values[cell] & hidden {
                0 => true,
                only => only.is_power_of_two() && state.narrow(cell, only),
            }))
}

fn cage(cells: &[usize], sets: &[Values], state: &mut State) -> bool {
    let mut open = [(0usize, 0 as Values); LARGEST_WITH_OWN_RULES];
    let (mut count, mut placed, mut offered): (usize, Values, Values) = (0, 0, 0);
    for &cell in cells.iter().take(LARGEST_WITH_OWN_RULES) {
        let values = state.values[cell];
        let is_open = values & (values - 1) != 0;
        open[count] = (cell, values);
        count += usize::from(is_open);
        offered |= values;
        placed |= if is_open { 0 } else { values };
    }
    let open = &open[..count];
    let mut supported = [0 as Values; LARGEST_WITH_OWN_RULES];
    let (mut required, mut is_possible) = (Values::MAX, false);
    for rest in sets
        .iter()
        .filter(|&&set| set & placed == placed && set & !offered == 0)
        .map(|set| set & !placed)
    {
        // One round of singles within the combination, which for two or three cells is all that there is to know.
        let (mut once, mut twice, mut taken, mut fits): (Values, Values, Values, bool) =
            (0, 0, 0, true);
        for values in open.iter().map(|&(_, values)| values & rest) {
            twice |= once & values;
            once |= values;
            let single = if values & values.wrapping_sub(1) == 0 {
                values
            } else {
                0
            };
            fits &= values != 0 && taken & single == 0;
            taken |= single;
        }
        if fits && once == rest {
            (required, is_possible) = (required & rest, true);
            for (index, values) in open.iter().map(|&(_, values)| values & rest).enumerate() {
                let (hidden, left) = (values & !twice, values & !taken);
                supported[index] |= if hidden != 0 {
                    hidden
                } else if values.is_power_of_two() {
                    values
                } else {
                    left
                };
            }
        }
    }
    is_possible
        && open
            .iter()
            .enumerate()
            .all(|(index, &(cell, _))| state.narrow(cell, supported[index]))
        && Bits(required.into()).all(|value| exclude_required(open, 1 << value, state))
}

/// A value that the cage must hold is out wherever all its places in the cage are seen.
fn exclude_required(open: &[(usize, Values)], value: Values, state: &mut State) -> bool {
    let mut seen = [u64::MAX; 4];
    let mut places = open
        .iter()
        .filter(|&&(cell, _)| state.values[cell] & value != 0)
        .peekable();
    if places.peek().is_none() {
        return false;
    }
    for &(cell, _) in places {
        let rivals = &state.wiring.rival_sets[cell];
        seen.iter_mut()
            .enumerate()
            .for_each(|(word, seen)| *seen &= rivals[word]);
    }
    seen.iter()
        .enumerate()
        .all(|(word, &bits)| Bits(bits).all(|bit| state.narrow(word * 64 + bit, !value)))
}

fn sum(cells: &[usize], weights: &[i32], total: i32, state: &mut State) -> bool {
    const MOST_EXACT: usize = 8;
    let ends = |values: Values, weight: i32| {
        let (least, most) = (
            values.trailing_zeros() as i32 + 1,
            values.ilog2() as i32 + 1,
        );
        if weight > 0 {
            (least * weight, most * weight)
        } else {
            (most * weight, least * weight)
        }
    };
    let (low, high) = cells
        .iter()
        .zip(weights)
        .map(|(&cell, &weight)| ends(state.values[cell], weight))
        .fold((0, 0), |a, b| (a.0 + b.0, a.1 + b.1));
    if total < low || total > high {
        return false;
    }
    // Each value as how far it lifts the sum above the lowest.
    let lifts = |values: Values, weight: i32| {
        Bits(values.into())
            .map(move |value| (value, (value as i32 + 1) * weight - ends(values, weight).0))
    };
    if total - low >= 64 || cells.len() > MOST_EXACT {
        return cells.iter().zip(weights).all(|(&cell, &weight)| {
            let (least, most) = ends(state.values[cell], weight);
            let fitting = lifts(state.values[cell], weight)
                .filter(|&(_, lift)| lift <= total - low && most - least - lift <= high - total);
            state.narrow(cell, fitting.fold(0, |kept, (value, _)| kept | 1 << value))
        });
    }
    // The lifts that the cells before each one can make, as bits; then backwards, those that are still wanted.
    let mut before = [1u64; MOST_EXACT];
    for index in 1..cells.len() {
        let shifted = lifts(state.values[cells[index - 1]], weights[index - 1])
            .map(|(_, lift)| before[index - 1].unbounded_shl(lift as u32));
        before[index] = shifted.fold(0, |all, bits| all | bits);
    }
    let mut wanted: u64 = 1 << (total - low);
    (0..cells.len()).rev().all(|index| {
        let (mut kept, mut earlier): (Values, u64) = (0, 0);
        for (value, lift) in lifts(state.values[cells[index]], weights[index]) {
            let fitting = wanted.unbounded_shr(lift as u32) & before[index];
            kept |= Values::from(fitting != 0) << value;
            earlier |= fitting;
        }
        wanted = earlier;
        state.narrow(cells[index], kept)
    })
}
