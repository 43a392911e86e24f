//! Puzzles whose hardest step is one technique, and positions in which it is the next step.

use rand::RngExt;
use rand::seq::SliceRandom;

use super::dig::{Digger, dig, pad};
use super::level::Level;
use super::setter::{self, Brief};
use super::symmetry::Orbits;
use super::{Generated, Request, is_proved};
use crate::limit::{Limit, Stopped};
use crate::logic::{
    Candidates, Climb, Difficulty, Explanation, Rating, Step, Technique, easiest_step, steps_of,
};
use crate::puzzle::{Grid, Position, Rules, Value};
use crate::random::Random;
use crate::solve::{Engine, Verdict, solve};

/// Digs with the native solver, each time as far as the technique allows, until `accept` takes a puzzle.
///
/// A few clues go back and the digging starts again in another order, which works its way up to the rare techniques.
fn hunt<T>(
    request: &Request,
    technique: Technique,
    random: &mut Random,
    limit: &Limit,
    mut accept: impl FnMut(&Generated, &Climb, &mut Random) -> Result<Option<T>, Stopped>,
) -> Result<T, Stopped> {
    const TRIES_A_GRID: usize = 40;
    const GIVEN_BACK: usize = 4;
    let [easiest, hardest] = technique.ratings();
    let ceiling = if hardest > Difficulty::Hard.ceiling() {
        easiest
    } else {
        hardest
    };
    let ceiling = ceiling.min(
        request
            .difficulty
            .filter(|&level| level != Difficulty::Expert)
            .map_or(ceiling, Difficulty::ceiling),
    );
    let (orbits, mut digger) = (
        Orbits::new(request.rules, request.symmetry),
        Digger::new(Engine::Search, limit),
    );
    let brief = Brief {
        level: Level::Exactly(Difficulty::Medium),
        clues: None,
        attempt: 0,
    };
    loop {
        let solution = setter::solution(request.rules, &brief, random, limit)?;
        let (mut made, mut rating) = (
            Generated {
                puzzle: solution.clone(),
                solution,
            },
            Rating::LOWEST,
        );
        digger.begin(&made.puzzle, 0);
        for _ in 0..TRIES_A_GRID {
            let mut next = made.clone();
            let (empty, fuller) = (
                orbits.shuffled(&next.puzzle, false, random),
                next.puzzle.clues() + GIVEN_BACK,
            );
            pad(&mut next, &empty, fuller, |_| Ok(true))?;
            let filled = orbits.shuffled(&next.puzzle, true, random);
            dig(
                &mut next.puzzle,
                &filled,
                request.clues.filter(|_| !request.minimal),
                |puzzle, holes| match ceiling {
                    _ if ceiling > Rating::HARDEST_PATTERN || request.minimal => {
                        digger.is_still_unique(puzzle, holes)
                    }
                    _ => digger.stays_within(puzzle, holes, ceiling),
                },
            )?;
            let mut climb = Climb::new(&next.puzzle, true);
            if !climb.finish(ceiling, limit)? {
                (climb.rating, climb.hardest) = (
                    Rating::HIGHEST,
                    vec![Technique::SatCore; usize::from(ceiling == Rating::HIGHEST)],
                );
            }
            if climb.hardest.contains(&technique)
                && let Some(found) = accept(&next, &climb, random)?
            {
                return Ok(found);
            }
            let reached = climb.rating;
            if reached >= rating || random.random_ratio(1, 8) {
                (made, rating) = (next, reached);
            }
            if made.puzzle.clues() == 0 {
                break;
            }
        }
    }
}

pub(super) fn puzzle(
    request: &Request,
    technique: Technique,
    random: &mut Random,
    limit: &Limit,
) -> Result<Generated, Stopped> {
    hunt(request, technique, random, limit, |made, climb, _| {
        if request
            .clues
            .is_some_and(|clues| clues != made.puzzle.clues())
            || request
                .difficulty
                .is_some_and(|level| level != climb.rating.difficulty())
        {
            return Ok(None);
        }
        let told = Explanation::of(
            &made.puzzle.clone().into(),
            Verdict::Unique(made.solution.clone()),
            true,
            limit,
        )?;
        let is_hardest =
            |step: &Step| step.technique == technique && Some(step.rating()) == told.rating();
        Ok(
            (told.steps().iter().any(is_hardest) && is_proved(made, request.engine, limit)?)
                .then(|| made.clone()),
        )
    })
}

/// A position in which nothing easier than a technique applies, with every instance of it there.
#[derive(Clone, Debug)]
pub(crate) struct Drill {
    pub(crate) position: Position,
    pub(crate) solution: Grid,
    /// Never empty.
    pub(crate) steps: Vec<Step>,
}

impl Drill {
    /// The first such position on the easiest path through a puzzle with one solution.
    pub(crate) fn on_the_path(
        puzzle: &Grid,
        technique: Technique,
        limit: &Limit,
    ) -> Result<Option<Self>, Stopped> {
        let Some(solution) = solve(puzzle, Engine::Search, limit)? else {
            return Ok(None);
        };
        let mut board = Candidates::new(puzzle, true);
        while let Some(step) =
            easiest_step(&board, Rating::HIGHEST, limit)?.filter(|step| step.technique != technique)
        {
            board.apply(&step);
        }
        let position = Position::new(
            puzzle.clone(),
            board.grid().filled(),
            board.by_cell().to_vec(),
        );
        let steps = match technique {
            Technique::SatCore => {
                Explanation::of(&position, Verdict::Unique(solution.clone()), false, limit)?
                    .steps()
                    .to_vec()
            }
            _ => steps_of(&board, technique, limit)?,
        };
        Ok((!steps.is_empty()).then_some(Self {
            position,
            solution,
            steps,
        }))
    }
}

fn example_puzzle(technique: Technique) -> Option<Grid> {
    let mut lines = include_str!("../../assets/lessons.txt")
        .lines()
        .filter_map(|line| line.split_once(": "));
    lines
        .find(|&(name, _)| name == technique.name())?
        .1
        .parse()
        .ok()
}

/// The position that a technique's lesson shows.
pub(crate) fn example(technique: Technique, limit: &Limit) -> Result<Option<Drill>, Stopped> {
    example_puzzle(technique).map_or(Ok(None), |puzzle| {
        Drill::on_the_path(&puzzle, technique, limit)
    })
}

/// A new position under the rules of the lesson. Where none turns up within `patience`, the lesson's in disguise.
pub(crate) fn drill(
    technique: Technique,
    patience: std::time::Duration,
    random: &mut Random,
    limit: &Limit,
) -> Result<Option<Drill>, Stopped> {
    let Some(known) = example_puzzle(technique) else {
        return Ok(None);
    };
    let (request, hurried) = (Request::new(known.rules(), 0), limit.within(Some(patience)));
    let fresh = hunt(&request, technique, random, &hurried, |made, _, _| {
        Drill::on_the_path(&made.puzzle, technique, &hurried)
    });
    match fresh {
        Err(Stopped::TimedOut) => {
            let disguised = Drill::on_the_path(&disguised(&known, random), technique, limit)?;
            disguised.map_or_else(|| example(technique, limit), |drill| Ok(Some(drill)))
        }
        other => other.map(Some),
    }
}

/// With its values renamed and, if it is classic, its lines shuffled, as far as the rules allow.
fn disguised(puzzle: &Grid, random: &mut Random) -> Grid {
    let rules = puzzle.rules();
    let mut values: Vec<Value> = rules.values().iter().collect();
    if puzzle.rulebook().values_are_interchangeable() {
        values.shuffle(random);
    }
    let mut lines = || {
        let mut bands: Vec<Vec<usize>> = (0..rules.size())
            .collect::<Vec<usize>>()
            .chunks(3)
            .map(<[usize]>::to_vec)
            .collect();
        if rules == Rules::classic() {
            bands.shuffle(random);
            bands.iter_mut().for_each(|band| band.shuffle(random));
        }
        bands.concat()
    };
    let (rows, columns) = (lines(), lines());
    puzzle.with_clues(puzzle.filled().filter_map(|clue| {
        let at = rules.position(clue.cell);
        Some(
            rules
                .cell(at.grid, rows[at.row], columns[at.column])?
                .with(values[clue.value.index()]),
        )
    }))
}
