//! A hill climb on the rating, which works its way up to the rare techniques.
//!
//! The native solver digs a grid as far as the technique allows. Then a few clues go back, and the
//! digging starts again in another order. The new puzzle replaces the old one if it is at least as
//! hard, and now and then even if it is easier.

use rand::RngExt;

use super::aim::Aim;
use crate::generate::dig::{dig, restore_clues};
use crate::generate::goals::Goals;
use crate::generate::hole_checker::HoleChecker;
use crate::generate::level::LevelGoal;
use crate::generate::symmetry::Orbits;
use crate::generate::{Generated, Request, setter};
use crate::limit::{Limit, Stopped};
use crate::logic::{Difficulty, Rating};
use crate::puzzle::Grid;
use crate::random::Random;
use crate::solve::Engine;

/// After this many rounds, the climb starts over from a new full grid.
const ROUNDS_PER_GRID: usize = 40;
const CLUES_GIVEN_BACK_PER_ROUND: usize = 4;
/// One in this many easier puzzles is kept, which gets the climb off a local peak.
const ODDS_OF_KEEPING_EASIER: u32 = 8;

pub(super) struct Climb<'a> {
    request: &'a Request,
    aim: Aim,
    orbits: &'a Orbits,
    checker: HoleChecker<'a>,
    limit: &'a Limit,
    current: Generated,
    current_rating: Rating,
    /// How many more rounds the current grid gets.
    rounds_left: usize,
}

impl<'a> Climb<'a> {
    pub(super) fn new(
        request: &'a Request,
        aim: Aim,
        orbits: &'a Orbits,
        limit: &'a Limit,
    ) -> Self {
        Self {
            request,
            aim,
            orbits,
            checker: HoleChecker::new(Engine::Search, limit),
            limit,
            // The first round replaces this grid.
            current: Generated::full(Grid::empty(request.rules)),
            current_rating: Rating::LOWEST,
            rounds_left: 0,
        }
    }

    /// Digs one more puzzle, and returns it if its hardest step is the technique.
    pub(super) fn next_round(&mut self, random: &mut Random) -> Result<Option<Generated>, Stopped> {
        // A puzzle without clues cannot be made harder.
        if self.rounds_left == 0 || self.current.puzzle.clues() == 0 {
            self.start_over(random)?;
        }
        self.rounds_left -= 1;
        let next = self.dig_again(random)?;
        let demands = self.aim.rate(&next.puzzle, self.limit)?;
        if demands.rating >= self.current_rating || random.random_ratio(1, ODDS_OF_KEEPING_EASIER) {
            self.current = next.clone();
            self.current_rating = demands.rating;
        }
        if demands.needs_technique {
            // Further puzzles from this grid would mostly have the same hard steps.
            self.rounds_left = 0;
            Ok(Some(next))
        } else {
            Ok(None)
        }
    }

    /// Any cages or lines are drawn as on a first attempt at a medium puzzle, whatever the
    /// technique.
    fn start_over(&mut self, random: &mut Random) -> Result<(), Stopped> {
        let goals = Goals::only_level(LevelGoal::Exactly(Difficulty::Medium));
        let solution = setter::full_grid(self.request.rules, goals, 0, random, self.limit)?;
        self.checker.start_pass(&solution, 0);
        self.current = Generated::full(solution);
        self.current_rating = Rating::LOWEST;
        self.rounds_left = ROUNDS_PER_GRID;
        Ok(())
    }

    /// Gives a few clues back to a copy of the current puzzle, and digs it in a new order.
    fn dig_again(&mut self, random: &mut Random) -> Result<Generated, Stopped> {
        let mut next = self.current.clone();
        let empty_orbits = self.orbits.shuffled_empty(&next.puzzle, random);
        let max_clues = next.puzzle.clues() + CLUES_GIVEN_BACK_PER_ROUND;
        restore_clues(&mut next, &empty_orbits, max_clues, |_| Ok(true))?;

        let is_minimal = self.request.minimal;
        let min_clues = if is_minimal { None } else { self.request.clues };
        let ignores_ceiling = is_minimal || self.aim.ceiling > Rating::HARDEST_PATTERN;
        let filled_orbits = self.orbits.shuffled_filled(&next.puzzle, random);
        dig(
            &mut next.puzzle,
            &filled_orbits,
            min_clues,
            |puzzle, removed| {
                if ignores_ceiling {
                    self.checker.is_still_unique(puzzle, removed)
                } else {
                    self.checker.stays_within(puzzle, removed, self.aim.ceiling)
                }
            },
        )?;
        Ok(next)
    }
}
