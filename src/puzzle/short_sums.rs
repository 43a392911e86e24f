//! Long sums that share most of their cells, with each other or with a house, say the same as their differences.

use std::collections::BTreeMap;

use super::{Cell, Rulebook, Sum};

/// Solvers do well with a sum of this many cells as it is.
const SHORT: usize = 6;
/// Keeps the weights, and with them the totals that a solver has to tell apart, within bounds.
const HEAVIEST: i32 = 1000;

/// The sums of the rules, in their order, each as short as taking others away makes it. Together they allow the same
/// grids.
pub(crate) fn short_sums(rules: &Rulebook) -> Vec<Sum> {
    let mut sums: Vec<Sum> = rules.sums().iter().map(|(_, sum)| sum.clone()).collect();
    let (count, size) = (sums.len(), rules.size() as i32);
    sums.extend(rules.houses().iter().map(|house| Sum {
        terms: house.cells.iter().map(|&cell| (cell, 1)).collect(),
        total: size * (size + 1) / 2,
        is_cage: true,
    }));
    let mut order: Vec<usize> = (0..count).filter(|&index| !sums[index].is_cage).collect();
    order.sort_by_key(|&index| std::cmp::Reverse(sums[index].terms.len()));
    for index in order {
        while sums[index].terms.len() > SHORT {
            let others = sums.iter().enumerate().filter(|&(other, _)| other != index);
            let options =
                others.flat_map(|(_, other)| [1, -1].map(|times| plus(&sums[index], other, times)));
            let shorter = options.filter(|option| {
                (1..sums[index].terms.len()).contains(&option.terms.len())
                    && option.terms.iter().all(|term| term.1.abs() <= HEAVIEST)
            });
            let Some(shortest) = shorter.min_by_key(|option| option.terms.len()) else {
                break;
            };
            sums[index] = shortest;
        }
    }
    sums.truncate(count);
    sums
}

fn plus(sum: &Sum, other: &Sum, times: i32) -> Sum {
    let mut weights: BTreeMap<Cell, i32> = sum.terms.iter().copied().collect();
    other
        .terms
        .iter()
        .for_each(|&(cell, weight)| *weights.entry(cell).or_default() += times * weight);
    let mut terms: Vec<(Cell, i32)> = weights.into_iter().filter(|term| term.1 != 0).collect();
    // With the heavy terms first, few running totals can still reach the whole.
    terms.sort_by_key(|term| -term.1.abs());
    Sum {
        terms,
        total: sum.total + times * other.total,
        is_cage: false,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Grid;

    #[test]
    fn arrows_that_share_their_ends_are_cut_down_to_what_differs() {
        let shared = "r2c2,r3c3,r4c4,r5c5,r6c6,r7c7";
        let line = format!(
            "{} # custom arrow:2=r1c2,r1c1,{shared} arrow:2=r3c1,r2c1,{shared}",
            ".".repeat(81)
        );
        let sums = short_sums(line.parse::<Grid>().unwrap().rulebook());
        assert_eq!(
            sums.iter()
                .map(|sum| sum.terms.len())
                .collect::<Vec<usize>>(),
            [4, 8]
        );
    }
}
