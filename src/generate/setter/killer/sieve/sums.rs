//! The sums that the sieve works with: the cages, and their innies and outies.

use super::board::{CellSet, cells_in};
use super::{Sieve, set_of};
use crate::generate::setter::killer::layout::Cage;

/// The techniques look at no longer sum of innies and outies.
const MOST_INNIES_AND_OUTIES: u32 = 6;

/// The cells of `added` less the cells of `subtracted` make `total`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Sum {
    pub(super) added: CellSet,
    pub(super) subtracted: CellSet,
    pub(super) total: i32,
    pub(super) kind: SumKind,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum SumKind {
    Cage,
    /// Innies or outies that all see each other, and so work like a cage.
    AllDifferent,
    Other,
}

/// Which sums of innies and outies are used, by how many of their cells are open.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Innies {
    OneCell,
    FewCells,
}

impl Sieve {
    /// The sums of `cages`, and then the short sums that follow from them.
    pub(super) fn sums(&self, cages: &[Cage], peers: &[CellSet]) -> Vec<Sum> {
        let cages: Vec<CellSet> = cages.iter().map(|cage| set_of(cage)).collect();
        let mut derived: Vec<Sum> = Vec::new();
        for &area in &self.areas {
            for cover in covers(area, &cages) {
                let innies = area & !cover;
                let outies = cover & !area;
                if (1..=MOST_INNIES_AND_OUTIES).contains(&(innies | outies).count_ones()) {
                    derived.push(self.innies_less_outies(innies, outies, peers));
                }
            }
        }
        derived.sort_unstable();
        derived.dedup();

        let mut sums: Vec<Sum> = Vec::new();
        for cage in cages {
            sums.push(Sum {
                added: cage,
                subtracted: 0,
                total: self.total_of(cage),
                kind: SumKind::Cage,
            });
        }
        sums.extend(derived);
        sums
    }

    fn innies_less_outies(&self, innies: CellSet, outies: CellSet, peers: &[CellSet]) -> Sum {
        let (added, subtracted) = match innies {
            0 => (outies, 0),
            _ => (innies, outies),
        };
        let sees_all_others = |cell: usize| added & !peers[cell] == 1 << cell;
        let kind = if subtracted == 0 && cells_in(added).all(sees_all_others) {
            SumKind::AllDifferent
        } else {
            SumKind::Other
        };
        Sum {
            added,
            subtracted,
            total: self.total_of(added) - self.total_of(subtracted),
            kind,
        }
    }

    fn total_of(&self, cells: CellSet) -> i32 {
        cells_in(cells).map(|cell| self.numbers[cell]).sum()
    }
}

/// The cells of the cages that lie wholly inside `area`, of those that lie mostly inside, and of
/// those that reach into it.
fn covers(area: CellSet, cages: &[CellSet]) -> [CellSet; 3] {
    let mut wholly_inside: CellSet = 0;
    let mut mostly_inside: CellSet = 0;
    let mut touching: CellSet = 0;
    for &cage in cages {
        let inside = cage & area;
        if inside == 0 {
            continue;
        }
        touching |= cage;
        if inside == cage {
            wholly_inside |= cage;
        }
        if inside == cage || 2 * inside.count_ones() > cage.count_ones() {
            mostly_inside |= cage;
        }
    }
    [wholly_inside, mostly_inside, touching]
}
