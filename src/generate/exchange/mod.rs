//! Clue exchange, for clue counts below what digging reaches.
//!
//! Digging ends at a puzzle that needs all its clues. Clue exchange goes on by changing the clues,
//! and with them the solution. It is a best-first search among puzzles that have one solution or a
//! few. A move takes one clue out and puts in another, choosing the replacements that leave the
//! fewest solutions. Whenever a puzzle has a single solution, it loses the clue that it misses
//! least. That usually leaves several solutions, which later moves bring down to one again. The
//! next moves are always those of the puzzles that seem closest to the goal: those with the fewest
//! clues, the fewest solutions and, if a level is asked for, the fewest candidates that simple
//! techniques leave. Under a symmetry, a whole orbit takes the place of a clue.
//!
//! The moves of a round run in parallel, each from its own seed, so the result does not depend on
//! the number of cores.
//!
//! `frontier` picks the moves, `moves` makes them, and `counter` and `tally` count the solutions.

mod counter;
mod frontier;
mod moves;
mod tally;

use rand::RngExt;
use rayon::prelude::*;

use self::counter::{CountedPuzzle, SolutionCounter};
use self::frontier::{Frontier, Move};
use self::moves::{Gap, MoveMaker, MoveOutcome, Node};
use super::generated::Generated;
use super::goals::Goals;
use super::level::LevelGoal;
use super::symmetry::Orbits;
use crate::limit::{Limit, MILLISECOND, Stopped, Work};
use crate::random::Random;

/// Rounds start small and grow, since a large round wastes moves as long as nearly every move
/// brings progress.
const MOVES_IN_FIRST_ROUND: usize = 2;
const ROUNDS_PER_EXTRA_MOVE: usize = 4;
const MAX_MOVES_PER_ROUND: usize = 32;

/// After this much work, the search gives up a count that is still far off. If the count is met and
/// no level was named, it settles for the easiest puzzle found.
const WORK_BEFORE_SETTLING: Work = 3000 * MILLISECOND;
/// A count is far off while the best puzzle misses it by this many clues.
const FAR_OFF_CLUES: usize = 3;

/// The search ends once this many puzzles that seemed right have been refused.
const MAX_REFUSALS: usize = 64;

/// Is told of each new best puzzle.
type Report<'a> = &'a dyn Fn(&Generated);

/// Gets a puzzle that seems to meet the goals. Returns the finished puzzle, or `None` to refuse it.
type Finish<'a> = &'a dyn Fn(&Generated, &mut Random) -> Result<Option<Generated>, Stopped>;

pub(super) struct Found {
    pub(super) generated: Generated,
    /// Whether the search settled for the clue count without reaching the level.
    pub(super) may_be_too_hard: bool,
}

/// The state of one search.
pub(super) struct Exchange<'a> {
    start: &'a Generated,
    move_maker: MoveMaker<'a>,
    frontier: Frontier<'a>,
    /// One counter for each move of a round.
    counters: Vec<SolutionCounter<'a>>,
    /// The puzzle with one solution that is closest to the goals.
    best: Generated,
    best_gap: Gap,
    refusals: usize,
    work_spent: Work,
}

/// A move with the seed for its random choices.
struct SeededMove<'a> {
    next_move: Move<'a>,
    seed: u64,
}

impl<'a> Exchange<'a> {
    pub(super) fn new(
        start: &'a Generated,
        target_clues: usize,
        goals: Goals,
        orbits: &'a Orbits,
        limit: &'a Limit,
    ) -> Self {
        Self {
            start,
            move_maker: MoveMaker {
                orbits,
                target_clues,
                is_minimal: goals.is_minimal,
                level: goals.level,
                limit,
            },
            frontier: Frontier::new(orbits),
            counters: vec![SolutionCounter::new(&start.puzzle, orbits)],
            best: start.clone(),
            best_gap: Gap::INFINITE,
            refusals: 0,
            work_spent: 0,
        }
    }

    /// Returns `None` once there is no move left, or once `finish` has refused too many puzzles.
    pub(super) fn search(
        mut self,
        random: &mut Random,
        report: Report,
        finish: Finish,
    ) -> Result<Option<Found>, Stopped> {
        let mut new_nodes = self.first_nodes(random)?;
        for round in 0.. {
            for node in new_nodes {
                if let Some(generated) = self.visit(node, random, report, finish)? {
                    return Ok(Some(Found {
                        generated,
                        may_be_too_hard: false,
                    }));
                }
            }
            if self.work_spent > WORK_BEFORE_SETTLING {
                if self.best_gap.clues >= FAR_OFF_CLUES {
                    return Err(Stopped::OverBudget);
                }
                if self.best_gap.clues == 0 && self.move_maker.level == LevelGoal::Playable {
                    return Ok(Some(Found {
                        generated: self.best,
                        may_be_too_hard: true,
                    }));
                }
            }
            let moves = self.take_moves(round, random);
            if moves.is_empty() || self.refusals >= MAX_REFUSALS {
                break;
            }
            new_nodes = self.make_in_parallel(&moves)?;
        }
        Ok(None)
    }

    /// The puzzles that removing clues from the start leads to.
    fn first_nodes(&mut self, random: &mut Random) -> Result<Vec<Node>, Stopped> {
        let solution = self.start.solution.cell_numbers();
        let start = CountedPuzzle::new(self.start.puzzle.clone(), &[solution]);
        let counter = &mut self.counters[0];
        let mut meter = self.move_maker.limit.meter();
        let mut nodes: Vec<Node> = Vec::new();
        self.move_maker
            .descend(start, counter, random, &mut meter, &mut nodes)?;
        Ok(nodes)
    }

    /// Returns the finished puzzle if `node` meets the goals. Otherwise adds its moves to the
    /// frontier.
    fn visit(
        &mut self,
        node: Node,
        random: &mut Random,
        report: Report,
        finish: Finish,
    ) -> Result<Option<Generated>, Stopped> {
        let seems_right = node.gap == Gap::ZERO;
        if node.counted.is_unique() && (seems_right || node.gap < self.best_gap) {
            self.best = node.counted.to_generated();
            self.best_gap = node.gap;
            report(&self.best);
            if seems_right {
                match finish(&self.best, random)? {
                    Some(finished) => return Ok(Some(finished)),
                    None => self.refusals += 1,
                }
            }
        }
        let cost = node.cost();
        self.frontier.add_moves_of(node.counted, cost, random);
        Ok(None)
    }

    fn take_moves(&mut self, round: usize, random: &mut Random) -> Vec<SeededMove<'a>> {
        let wanted =
            (MOVES_IN_FIRST_ROUND + round / ROUNDS_PER_EXTRA_MOVE).min(MAX_MOVES_PER_ROUND);
        let mut moves: Vec<SeededMove> = Vec::new();
        while moves.len() < wanted
            && let Some(next_move) = self.frontier.take_cheapest()
        {
            let seed: u64 = random.random();
            moves.push(SeededMove { next_move, seed });
        }
        moves
    }

    /// Makes the moves of one round, and returns the puzzles that they lead to, in the order of the
    /// moves.
    fn make_in_parallel(&mut self, moves: &[SeededMove]) -> Result<Vec<Node>, Stopped> {
        while self.counters.len() < moves.len() {
            let counter = SolutionCounter::new(&self.start.puzzle, self.move_maker.orbits);
            self.counters.push(counter);
        }
        // Moves differ widely in their work, so each is a task of its own.
        let tasks = moves.par_iter().zip(&mut self.counters).with_max_len(1);
        let outcomes: Vec<Result<MoveOutcome, Stopped>> = tasks
            .map(|(seeded, counter)| {
                self.move_maker
                    .make(&seeded.next_move, counter, seeded.seed)
            })
            .collect();
        let mut nodes: Vec<Node> = Vec::new();
        for outcome in outcomes {
            let outcome = outcome?;
            nodes.extend(outcome.nodes);
            self.work_spent += outcome.work;
        }
        Ok(nodes)
    }
}
