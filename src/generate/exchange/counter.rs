//! Counting solutions, to find the clue that a puzzle misses least and the new clues that leave the
//! fewest solutions.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::ControlFlow;

use rand::seq::SliceRandom;

use super::tally::Tally;
use crate::generate::Generated;
use crate::generate::symmetry::{Orbit, Orbits, without_orbit};
use crate::limit::{MILLISECOND, Meter, Stopped, Work};
use crate::puzzle::Grid;
use crate::random::Random;
use crate::search::Searcher;

/// A long search has this many times the budget of a short one.
const LONG_SEARCH_FACTOR: Work = 10;

/// A hash that puzzles share if their solutions differ in the same cells, or if they have the same
/// single solution.
pub(super) type Family = u64;

/// A puzzle with few solutions, all of which have been seen.
pub(super) struct CountedPuzzle {
    pub(super) puzzle: Grid,
    pub(super) solution_count: usize,
    first_solution: Grid,
    pub(super) family: Family,
}

impl CountedPuzzle {
    /// Each solution is one number a cell, and there must be at least one.
    pub(super) fn new(puzzle: Grid, solutions: &[&[u8]]) -> Self {
        Self {
            first_solution: puzzle.with_numbers(solutions[0]),
            puzzle,
            solution_count: solutions.len(),
            family: family_of(solutions),
        }
    }

    pub(super) fn is_unique(&self) -> bool {
        self.solution_count == 1
    }

    /// The puzzle must be unique.
    pub(super) fn to_generated(&self) -> Generated {
        Generated {
            puzzle: self.puzzle.clone(),
            solution: self.first_solution.clone(),
        }
    }
}

fn family_of(solutions: &[&[u8]]) -> Family {
    let mut hasher = DefaultHasher::new();
    let first = solutions[0];
    if solutions.len() == 1 {
        first.hash(&mut hasher);
        return hasher.finish();
    }
    for (cell, &number) in first.iter().enumerate() {
        if solutions.iter().any(|other| other[cell] != number) {
            cell.hash(&mut hasher);
        }
    }
    hasher.finish()
}

/// The puzzles with the fewest solutions so far, the best first.
pub(super) struct Shortlist {
    puzzles: Vec<CountedPuzzle>,
    capacity: usize,
    /// The most solutions that a puzzle may have to get on the list. It drops once the list is
    /// full.
    max_solutions: usize,
}

impl Shortlist {
    pub(super) fn new(capacity: usize, max_solutions: usize) -> Self {
        Self {
            puzzles: Vec::new(),
            capacity,
            max_solutions,
        }
    }

    fn insert(&mut self, counted: CountedPuzzle) {
        let index = self
            .puzzles
            .partition_point(|other| other.solution_count <= counted.solution_count);
        self.puzzles.insert(index, counted);
        if self.puzzles.len() >= self.capacity {
            self.puzzles.truncate(self.capacity);
            self.max_solutions = self.puzzles[self.capacity - 1].solution_count - 1;
        }
    }

    fn cannot_improve(&self) -> bool {
        self.max_solutions == 0
    }
}

/// Where a search for solutions stops.
#[derive(Clone, Copy)]
struct SearchBounds {
    max_solutions: usize,
    budget: Work,
}

/// Whether a search has listed every solution.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Listing {
    Complete,
    /// There were too many solutions, or the budget ran out.
    Partial,
}

pub(super) struct SolutionCounter<'a> {
    orbits: &'a Orbits,
    searcher: Searcher,
    cell_count: usize,
    /// The solutions that the last search found, one after the other, with one number a cell.
    listed: Vec<u8>,
}

impl<'a> SolutionCounter<'a> {
    /// A counter for puzzles that have the rules of `puzzle`.
    pub(super) fn new(puzzle: &Grid, orbits: &'a Orbits) -> Self {
        Self {
            orbits,
            searcher: Searcher::new(puzzle),
            cell_count: puzzle.rules().cell_count(),
            listed: Vec::new(),
        }
    }

    /// Removes the orbit of clues that leaves the fewest solutions. Returns `None` if each leaves
    /// very many.
    pub(super) fn best_removal(
        &mut self,
        puzzle: &Grid,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Option<CountedPuzzle>, Stopped> {
        const MAX_SOLUTIONS: usize = 250;
        let mut best = Shortlist::new(1, MAX_SOLUTIONS);
        for orbit in self.orbits.shuffled_filled(puzzle, random) {
            let reduced = without_orbit(puzzle, orbit);
            let bounds = self.long_search(best.max_solutions);
            if self.list_solutions(&reduced, bounds, meter)? == Listing::Complete {
                let solutions: Vec<&[u8]> = self.listed_solutions().collect();
                best.insert(CountedPuzzle::new(reduced, &solutions));
            }
            if best.cannot_improve() {
                break;
            }
        }
        Ok(best.puzzles.pop())
    }

    /// Fills `shortlist` with the best puzzles in which another orbit of clues replaces `removed`,
    /// and returns them.
    ///
    /// A first search lists solutions of the puzzle without `removed`. If it lists them all, they
    /// settle every replacement. Otherwise a replacement needs a search of its own. But each
    /// solution that turns up counts against all the replacements that it agrees with, so a few
    /// dozen searches rule out the hundreds that leave too many.
    pub(super) fn best_replacements(
        &mut self,
        puzzle: &Grid,
        removed: &Orbit,
        mut shortlist: Shortlist,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Vec<CountedPuzzle>, Stopped> {
        let reduced = without_orbit(puzzle, removed);
        let first_listing = self.list_solutions(&reduced, self.first_search(removed), meter)?;
        let mut tally = Tally::new(&reduced, self.orbits);
        tally.add(self.listed_solutions());

        let mut fillings = tally.allowed_fillings(&reduced);
        fillings.shuffle(random);
        let mut searches_left = self.max_searches(removed);
        for filling in fillings {
            let seen = tally.count(filling);
            let has_no_solution = first_listing == Listing::Complete && seen == 0;
            if seen > shortlist.max_solutions || has_no_solution {
                continue;
            }
            let is_the_removed_clue =
                tally.orbit_of(filling) == removed && tally.agrees(filling, puzzle.cell_numbers());
            if is_the_removed_clue {
                continue;
            }
            let replaced = tally.apply(filling, &reduced);
            if first_listing == Listing::Partial {
                if searches_left == 0 {
                    break;
                }
                searches_left -= 1;
                let bounds = self.short_search(shortlist.max_solutions);
                let listing = self.list_solutions(&replaced, bounds, meter)?;
                tally.add(self.listed_solutions());
                if listing == Listing::Partial || self.listed.is_empty() {
                    continue;
                }
            }
            let solutions: Vec<&[u8]> = self
                .listed_solutions()
                .filter(|solution| tally.agrees(filling, solution))
                .collect();
            shortlist.insert(CountedPuzzle::new(replaced, &solutions));
            if shortlist.cannot_improve() {
                break;
            }
        }
        Ok(shortlist.puzzles)
    }

    /// Where the searches for single replacements are slow or many, it pays to try longer for a
    /// complete first list.
    fn first_search(&self, removed: &Orbit) -> SearchBounds {
        const SHORT_LIST: usize = 60;
        const LONG_LIST: usize = 400;
        if self.searcher.is_band_solver() && removed.len() == 1 {
            self.short_search(SHORT_LIST)
        } else {
            self.long_search(LONG_LIST)
        }
    }

    /// How many replacements of `removed` may get a search of their own.
    fn max_searches(&self, removed: &Orbit) -> usize {
        let per_cell: usize = if self.searcher.is_band_solver() {
            300
        } else {
            30
        };
        per_cell * removed.len()
    }

    /// A short search has the budget for a few hundred guesses, which settles most puzzles.
    fn short_search(&self, max_solutions: usize) -> SearchBounds {
        let budget = if self.searcher.is_band_solver() {
            MILLISECOND / 10
        } else {
            MILLISECOND
        };
        SearchBounds {
            max_solutions,
            budget,
        }
    }

    fn long_search(&self, max_solutions: usize) -> SearchBounds {
        let mut bounds = self.short_search(max_solutions);
        bounds.budget *= LONG_SEARCH_FACTOR;
        bounds
    }

    /// Replaces the listed solutions by those of `puzzle`, as far as `bounds` allow.
    fn list_solutions(
        &mut self,
        puzzle: &Grid,
        bounds: SearchBounds,
        meter: &mut Meter,
    ) -> Result<Listing, Stopped> {
        let max_len = bounds.max_solutions * self.cell_count;
        self.listed.clear();
        let mut add_solution = |solution: &[u8]| {
            self.listed.extend_from_slice(solution);
            if self.listed.len() <= max_len {
                ControlFlow::Continue(())
            } else {
                ControlFlow::Break(())
            }
        };
        let outcome = meter.stage(bounds.budget, |meter| {
            self.searcher
                .for_each_solution(puzzle.into(), meter, &mut add_solution)
        })?;
        let ended_within_budget = outcome.is_some();
        if ended_within_budget && self.listed.len() <= max_len {
            Ok(Listing::Complete)
        } else {
            Ok(Listing::Partial)
        }
    }

    fn listed_solutions(&self) -> impl Iterator<Item = &[u8]> {
        self.listed.chunks_exact(self.cell_count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::{Request, Symmetry, generate};
    use crate::limit::Limit;
    use crate::puzzle::{Candidate, Rules};
    use crate::random;

    const MAX_SOLUTIONS: usize = 4;

    /// The number of solutions, counted to just above the maximum.
    fn count_solutions(searcher: &mut Searcher, puzzle: &Grid) -> usize {
        let limit = Limit::none();
        let count = searcher.count_solutions(puzzle, MAX_SOLUTIONS as u64 + 1, &mut limit.meter());
        count.unwrap() as usize
    }

    /// Tries every replacement of `clue`, and counts those that leave a solution but no more than
    /// the maximum.
    fn count_good_replacements(searcher: &mut Searcher, puzzle: &Grid, clue: Candidate) -> usize {
        let reduced = without_orbit(puzzle, &[clue.cell]);
        let mut good: usize = 0;
        for cell in reduced.empty_cells() {
            for value in puzzle.rules().values().iter() {
                if cell.with(value) == clue {
                    continue;
                }
                let mut replaced = reduced.clone();
                replaced.place(cell.with(value));
                if (1..=MAX_SOLUTIONS).contains(&count_solutions(searcher, &replaced)) {
                    good += 1;
                }
            }
        }
        good
    }

    #[test]
    fn the_replacements_are_the_clues_that_leave_so_few_solutions() {
        let limit = Limit::none();
        let mut request = Request::new(Rules::classic(), 2);
        request.minimal = true;
        let puzzle = generate(&request, 0, &limit).unwrap().puzzle;
        let orbits = Orbits::new(request.rules, Symmetry::None);
        let mut counter = SolutionCounter::new(&puzzle, &orbits);
        let mut searcher = Searcher::new(&puzzle);
        let mut meter = limit.meter();
        let mut found: usize = 0;
        let mut expected: usize = 0;
        for clue in puzzle.filled() {
            expected += count_good_replacements(&mut searcher, &puzzle, clue);
            let shortlist = Shortlist::new(usize::MAX, MAX_SOLUTIONS);
            let mut random = random::stream(1, 0);
            let replacements = counter
                .best_replacements(&puzzle, &[clue.cell], shortlist, &mut random, &mut meter)
                .unwrap();
            for counted in replacements {
                let true_count = count_solutions(&mut searcher, &counted.puzzle);
                assert_eq!(counted.solution_count, true_count);
                assert!(counted.first_solution.solves(&counted.puzzle));
                assert_ne!(counted.puzzle, puzzle);
                found += 1;
            }
        }
        assert!(expected > 100, "{found} of {expected}");
        // A solution that turns up twice is tallied twice, which rules out a few good replacements.
        assert!(
            (expected / 2..=expected).contains(&found),
            "{found} of {expected}"
        );
    }
}
