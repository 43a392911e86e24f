//! Counting solutions: how many a puzzle has, and which added clues leave it only a few.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::ControlFlow;

use rand::seq::SliceRandom;

use crate::generate::symmetry::Orbits;
use crate::limit::{MILLISECOND, Meter, Stopped, Work};
use crate::puzzle::{Cell, Grid};
use crate::random::Random;
use crate::search::Searcher;

/// A puzzle with few solutions, all of which have been seen.
pub(super) struct Counted {
    pub(super) puzzle: Grid,
    pub(super) solutions: usize,
    /// Any one of them.
    pub(super) solution: Grid,
    /// The same for puzzles that leave the same cells in doubt, or that have the same single solution.
    pub(super) family: u64,
}

impl Counted {
    /// `solutions` must not be empty.
    pub(super) fn of(puzzle: Grid, solutions: &[&[u8]]) -> Self {
        let (first, mut hasher) = (solutions[0], DefaultHasher::new());
        let is_in_doubt = |&cell: &usize| solutions.iter().any(|other| other[cell] != first[cell]);
        match solutions {
            [only] => only.hash(&mut hasher),
            _ => (0..first.len())
                .filter(is_in_doubt)
                .for_each(|cell| cell.hash(&mut hasher)),
        }
        Self {
            solution: puzzle.with_numbers(first),
            puzzle,
            solutions: solutions.len(),
            family: hasher.finish(),
        }
    }
}

pub(super) struct Census<'a> {
    orbits: &'a Orbits,
    searcher: Searcher,
    /// The solutions that were listed last, one after the other.
    listed: Vec<u8>,
}

impl<'a> Census<'a> {
    pub(super) fn new(like: &Grid, orbits: &'a Orbits) -> Self {
        Self {
            orbits,
            searcher: Searcher::new(like),
            listed: Vec::new(),
        }
    }

    /// Lists solutions until there are more than `most`, and says whether the list is whole.
    fn list(
        &mut self,
        puzzle: &Grid,
        most: usize,
        patience: u64,
        meter: &mut Meter,
    ) -> Result<bool, Stopped> {
        let (listed, room) = (&mut self.listed, most * puzzle.rules().cell_count());
        listed.clear();
        // The work of a few hundred guesses, which settles most questions.
        let question: Work = if self.searcher.is_banded() {
            MILLISECOND / 10
        } else {
            MILLISECOND
        };
        let ended = meter.stage(patience * question, |meter| {
            self.searcher
                .each_solution(puzzle.into(), meter, &mut |numbers| {
                    listed.extend_from_slice(numbers);
                    if listed.len() <= room {
                        ControlFlow::Continue(())
                    } else {
                        ControlFlow::Break(())
                    }
                })
        })?;
        Ok(ended.is_some() && listed.len() <= room)
    }

    fn listed(&self, like: &Grid) -> impl Iterator<Item = &[u8]> {
        self.listed.chunks_exact(like.rules().cell_count())
    }

    /// Of the puzzles that lack one orbit of clues, the one with the fewest solutions, unless all have very many.
    pub(super) fn with_a_clue_fewer(
        &mut self,
        puzzle: &Grid,
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Option<Counted>, Stopped> {
        const MOST_SOLUTIONS: usize = 250;
        const PATIENCE: u64 = 10;
        let mut best: Option<Counted> = None;
        for orbit in self.orbits.shuffled(puzzle, true, random) {
            let (fewer, most) = (
                without(puzzle, orbit),
                best.as_ref()
                    .map_or(MOST_SOLUTIONS, |best| best.solutions - 1),
            );
            if most > 0 && self.list(&fewer, most, PATIENCE, meter)? {
                best = Some(Counted::of(
                    fewer,
                    &self.listed(puzzle).collect::<Vec<&[u8]>>(),
                ));
            }
        }
        Ok(best)
    }

    /// Up to `kept` other ways to replace the clues in `gone`: those that leave the fewest solutions, `most` at most.
    ///
    /// Each solution that turns up counts against all the clues that it holds. So a few dozen searches rule out the
    /// hundreds of clues that leave too many, and only the rare ones are searched to the end.
    pub(super) fn replacements(
        &mut self,
        puzzle: &Grid,
        gone: &[Cell],
        (kept, mut most): (usize, usize),
        random: &mut Random,
        meter: &mut Meter,
    ) -> Result<Vec<Counted>, Stopped> {
        // Where questions are dear or many, it pays to try longer for a whole list, which answers them all.
        let (listed_at_first, patience) = if self.searcher.is_banded() && gone.len() == 1 {
            (60, 1)
        } else {
            (400, 10)
        };
        let most_questions: usize = if self.searcher.is_banded() { 300 } else { 30 } * gone.len();
        let base = without(puzzle, gone);
        let mut tally = Tally::new(&base, self.orbits);
        let is_whole = self.list(&base, listed_at_first, patience, meter)?;
        self.listed(&base).for_each(|numbers| tally.add(numbers));
        let mut options = tally.options(&base);
        options.shuffle(random);
        let (mut found, mut questions): (Vec<Counted>, usize) = (Vec::new(), 0);
        for (index, key) in options {
            let (orbit, seen) = (tally.orbits[index].0, tally.seen(index, key));
            if seen > most
                || is_whole && seen == 0
                || orbit == gone && key == tally.key(gone, puzzle.cell_numbers())
            {
                continue;
            }
            let mut numbers: Vec<u8> = base.cell_numbers().to_vec();
            tally.spell(orbit, key, &mut numbers);
            let next = base.with_numbers(&numbers);
            if !is_whole {
                questions += 1;
                if questions > most_questions {
                    break;
                }
                let has_few = self.list(&next, most, 1, meter)?;
                self.listed(&base).for_each(|numbers| tally.add(numbers));
                if !has_few || self.listed.is_empty() {
                    continue;
                }
            }
            let own: Vec<&[u8]> = self
                .listed(&base)
                .filter(|numbers| tally.key(orbit, numbers) == key)
                .collect();
            found.insert(
                found.partition_point(|other| other.solutions <= own.len()),
                Counted::of(next, &own),
            );
            if found.len() >= kept {
                found.truncate(kept);
                most = found[kept - 1].solutions - 1;
            }
            if most == 0 {
                break;
            }
        }
        Ok(found)
    }
}

pub(super) fn without(puzzle: &Grid, orbit: &[Cell]) -> Grid {
    let mut fewer = puzzle.clone();
    orbit.iter().for_each(|&cell| fewer.set(cell, None));
    fewer
}

/// For each empty orbit and each way to fill it, how many solutions have been seen to fill it so.
struct Tally<'a> {
    /// Each with the place of its first count.
    orbits: Vec<(&'a [Cell], usize)>,
    counts: Vec<u16>,
    /// A key is an orbit's numbers, read as digits in this base.
    base: usize,
}

impl<'a> Tally<'a> {
    fn new(puzzle: &Grid, orbits: &'a Orbits) -> Self {
        let (base, mut end) = (puzzle.rules().size() + 1, 0);
        let mut placed: Vec<(&[Cell], usize)> = Vec::new();
        for orbit in orbits.all().filter(|orbit| puzzle.get(orbit[0]).is_none()) {
            placed.push((orbit, end));
            end += base.pow(orbit.len() as u32);
        }
        Self {
            orbits: placed,
            counts: vec![0; end],
            base,
        }
    }

    fn key(&self, orbit: &[Cell], numbers: &[u8]) -> usize {
        match orbit {
            [cell] => numbers[cell.index()].into(),
            _ => orbit.iter().fold(0, |key, cell| {
                key * self.base + usize::from(numbers[cell.index()])
            }),
        }
    }

    fn spell(&self, orbit: &[Cell], mut key: usize, numbers: &mut [u8]) {
        for cell in orbit.iter().rev() {
            (numbers[cell.index()], key) = ((key % self.base) as u8, key / self.base);
        }
    }

    fn add(&mut self, numbers: &[u8]) {
        for &(orbit, start) in &self.orbits {
            let place = start + self.key(orbit, numbers);
            self.counts[place] = self.counts[place].saturating_add(1);
        }
    }

    fn seen(&self, index: usize, key: usize) -> usize {
        self.counts[self.orbits[index].1 + key].into()
    }

    /// Each orbit's index with each key that clashes with no clue.
    fn options(&self, puzzle: &Grid) -> Vec<(usize, usize)> {
        let mut options: Vec<(usize, usize)> = Vec::new();
        for (index, (orbit, _)) in self.orbits.iter().enumerate() {
            let mut keys: Vec<usize> = vec![0];
            for allowed in orbit.iter().map(|&cell| puzzle.allowed(cell)) {
                let longer = |&key: &usize| {
                    allowed
                        .iter()
                        .map(move |value| key * self.base + value.number())
                };
                keys = keys.iter().flat_map(longer).collect();
            }
            options.extend(keys.into_iter().map(|key| (index, key)));
        }
        options
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generate::{Request, Symmetry, generate};
    use crate::limit::Limit;
    use crate::puzzle::{Rules, Value};
    use crate::random;

    #[test]
    fn the_replacements_are_the_clues_that_leave_so_few_solutions() {
        const MOST: usize = 4;
        let (rules, limit) = (Rules::classic(), Limit::none());
        let puzzle = generate(
            &Request {
                minimal: true,
                ..Request::new(rules, 2)
            },
            0,
            &limit,
        )
        .unwrap()
        .puzzle;
        let (orbits, meter) = (Orbits::new(rules, Symmetry::None), &mut limit.meter());
        let (mut census, mut searcher) = (Census::new(&puzzle, &orbits), Searcher::new(&puzzle));
        let (mut found, mut expected): (usize, usize) = (0, 0);
        for clue in puzzle.filled() {
            let mut count = |grid: &Grid| {
                searcher
                    .count(grid, MOST as u64 + 1, &mut limit.meter())
                    .unwrap() as usize
            };
            let base = without(&puzzle, &[clue.cell]);
            let added = base
                .empty_cells()
                .flat_map(|cell| (0..9).map(move |value| cell.with(Value::from_index(value))));
            let others = added
                .filter(|&other| other != clue)
                .map(|other| base.with_clues(base.filled().chain([other])));
            expected += others
                .filter(|other| (1..=MOST).contains(&count(other)))
                .count();
            let random = &mut random::stream(1, 0);
            for counted in census
                .replacements(&puzzle, &[clue.cell], (usize::MAX, MOST), random, meter)
                .unwrap()
            {
                assert_eq!(counted.solutions, count(&counted.puzzle));
                assert!(counted.solution.solves(&counted.puzzle) && counted.puzzle != puzzle);
                found += 1;
            }
        }
        // A solution that turns up twice counts twice, which loses a few.
        assert!(
            expected > 100 && (expected / 2..=expected).contains(&found),
            "{found} of {expected}"
        );
    }
}
