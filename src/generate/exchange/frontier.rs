//! The moves that have yet to be tried, the most promising first, with a memory of those that have been.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use rand::RngExt;

use super::census::{Counted, without};
use crate::generate::symmetry::Orbits;
use crate::puzzle::Cell;
use crate::random::Random;

/// How far a puzzle seems from the goal. Twice the solutions cost about 70 more.
pub(super) type Cost = usize;

/// Chance adds up to this much to each move, so that the moves of many puzzles take turns.
const NOISE: u32 = 130;
/// Each move within a family makes its others dearer. Without this, the search never leaves the first large family of
/// puzzles that all have the same two solutions in some corner.
const CROWDING: Cost = 40;
/// These bound the memory of a search that goes on for hours.
const MOST_WAITING: usize = 100_000;
const MOST_REMEMBERED: usize = 1_000_000;

/// Replacing one orbit of a puzzle's clues.
pub(super) struct Move<'a> {
    pub(super) from: Arc<Counted>,
    pub(super) gone: &'a [Cell],
    /// The part of its cost that is for crowding.
    crowding: Cost,
}

pub(super) struct Frontier<'a> {
    orbits: &'a Orbits,
    /// By cost, and then the newest first.
    waiting: BTreeMap<(Cost, Reverse<u64>), Move<'a>>,
    added: u64,
    /// Hashes of the clues that each move has kept. Many puzzles share those, and they all have the same replacements.
    tried: HashSet<u64>,
    moves_by_family: HashMap<u64, usize>,
}

impl<'a> Frontier<'a> {
    pub(super) fn new(orbits: &'a Orbits) -> Self {
        Self {
            orbits,
            waiting: BTreeMap::new(),
            added: 0,
            tried: HashSet::new(),
            moves_by_family: HashMap::new(),
        }
    }

    pub(super) fn add(&mut self, counted: Counted, cost: Cost, random: &mut Random) {
        let from = Arc::new(counted);
        for gone in self
            .orbits
            .all()
            .filter(|orbit| from.puzzle.get(orbit[0]).is_some())
        {
            self.added += 1;
            let rank = (
                cost + random.random_range(0..NOISE) as Cost,
                Reverse(self.added),
            );
            self.waiting.insert(
                rank,
                Move {
                    from: Arc::clone(&from),
                    gone,
                    crowding: 0,
                },
            );
            if self.waiting.len() > MOST_WAITING {
                self.waiting.pop_last();
            }
        }
    }

    pub(super) fn take(&mut self) -> Option<Move<'a>> {
        if self.tried.len() > MOST_REMEMBERED {
            (self.tried, self.moves_by_family) = Default::default();
        }
        loop {
            let ((cost, age), next) = self.waiting.pop_first()?;
            let moves = self.moves_by_family.entry(next.from.family).or_default();
            let crowding = *moves * CROWDING;
            if crowding > next.crowding {
                self.waiting.insert(
                    (cost + crowding - next.crowding, age),
                    Move { crowding, ..next },
                );
                continue;
            }
            let mut hasher = DefaultHasher::new();
            without(&next.from.puzzle, next.gone)
                .cell_numbers()
                .hash(&mut hasher);
            if self.tried.insert(hasher.finish()) {
                *moves += 1;
                return Some(next);
            }
        }
    }
}
