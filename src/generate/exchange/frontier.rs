//! The moves that have yet to be tried, the most promising first, with a memory of those that have
//! been.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use rand::RngExt;

use super::counter::{CountedPuzzle, Family};
use crate::generate::symmetry::{Orbit, Orbits, without_orbit};
use crate::random::Random;

/// How far a puzzle seems from the goal.
pub(super) type Cost = usize;

/// Each move gets a random extra cost below this, so that the moves of many puzzles take turns.
const NOISE: u32 = 130;
/// Each move that is made within a family adds this to the cost of its other moves. Without it, the
/// search never leaves the first large family of puzzles that all have the same two solutions in
/// some corner.
const PENALTY_PER_FAMILY_MOVE: Cost = 40;

// These two limits bound the memory of a search that goes on for hours.
const MAX_QUEUED: usize = 100_000;
const MAX_REMEMBERED: usize = 1_000_000;

/// The replacing of one orbit of a puzzle's clues.
pub(super) struct Move<'a> {
    pub(super) from: Arc<CountedPuzzle>,
    pub(super) removed: &'a Orbit,
    /// The family's penalty, as far as the move's cost in the queue includes it.
    penalty: Cost,
}

impl Move<'_> {
    /// Moves that keep the same clues have the same replacements, whichever puzzle they start from.
    fn hash_of_kept_clues(&self) -> u64 {
        let kept = without_orbit(&self.from.puzzle, self.removed);
        let mut hasher = DefaultHasher::new();
        kept.cell_numbers().hash(&mut hasher);
        hasher.finish()
    }
}

/// A move's place in the queue: the cheapest first, and among equals the newest.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Priority {
    cost: Cost,
    serial_number: Reverse<u64>,
}

pub(super) struct Frontier<'a> {
    orbits: &'a Orbits,
    queue: BTreeMap<Priority, Move<'a>>,
    moves_added: u64,
    /// The hash of the kept clues of each move that has been made.
    tried: HashSet<u64>,
    moves_made_by_family: HashMap<Family, usize>,
}

impl<'a> Frontier<'a> {
    pub(super) fn new(orbits: &'a Orbits) -> Self {
        Self {
            orbits,
            queue: BTreeMap::new(),
            moves_added: 0,
            tried: HashSet::new(),
            moves_made_by_family: HashMap::new(),
        }
    }

    /// Queues one move for each orbit of the puzzle's clues.
    pub(super) fn add_moves_of(&mut self, counted: CountedPuzzle, cost: Cost, random: &mut Random) {
        let from = Arc::new(counted);
        for removed in self.orbits.filled(&from.puzzle) {
            self.moves_added += 1;
            let priority = Priority {
                cost: cost + random.random_range(0..NOISE) as Cost,
                serial_number: Reverse(self.moves_added),
            };
            let new_move = Move {
                from: Arc::clone(&from),
                removed,
                penalty: 0,
            };
            self.queue.insert(priority, new_move);
            if self.queue.len() > MAX_QUEUED {
                self.queue.pop_last();
            }
        }
    }

    /// Takes the cheapest move whose kept clues have not been tried.
    ///
    /// A family's penalty is applied lazily: a move that reaches the front with an outdated penalty
    /// is queued again at its true cost.
    pub(super) fn take_cheapest(&mut self) -> Option<Move<'a>> {
        if self.tried.len() > MAX_REMEMBERED {
            self.tried = HashSet::new();
            self.moves_made_by_family = HashMap::new();
        }
        loop {
            let (mut priority, mut cheapest) = self.queue.pop_first()?;
            let family = cheapest.from.family;
            let family_moves = self.moves_made_by_family.entry(family).or_default();
            let penalty = *family_moves * PENALTY_PER_FAMILY_MOVE;
            if penalty > cheapest.penalty {
                priority.cost += penalty - cheapest.penalty;
                cheapest.penalty = penalty;
                self.queue.insert(priority, cheapest);
                continue;
            }
            let is_new = self.tried.insert(cheapest.hash_of_kept_clues());
            if is_new {
                *family_moves += 1;
                return Some(cheapest);
            }
        }
    }
}
