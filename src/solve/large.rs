//! Large grids: the chosen engine first, then shortcuts and a race for those that it finds hard.
//!
//! Every stage is bounded by counted work, never by the clock, so the answer is the same on every machine.

use std::thread;

use super::engine::{Engine, by_engine_alone};
use crate::limit::{Budget, Limit, MILLISECOND, Meter, Stopped, Work};
use crate::puzzle::{Grid, Value};
use crate::random;
use crate::sat::rotated_solution;
use crate::search::{Searcher, guided, walk};

const FIRST_TRY: Work = 100 * MILLISECOND;
const ROTATION: Work = 800 * MILLISECOND;
const WALK_PER_CELL: Work = MILLISECOND / 5;

pub(super) fn solutions(
    puzzle: &Grid,
    most: usize,
    engine: Engine,
    limit: &Limit,
) -> Result<Vec<Grid>, Stopped> {
    limit.check()?;
    if let Some(found) = limit.meter().stage(FIRST_TRY, |meter| {
        by_engine_alone(puzzle, most, engine, meter)
    })? {
        return Ok(found);
    }
    let Some(first) = first_solution(puzzle, engine, limit)? else {
        return Ok(Vec::new());
    };
    let second = if most > 1 {
        second_solution(puzzle, &first, engine, limit)?
    } else {
        None
    };
    Ok([first].into_iter().chain(second).collect())
}

fn first_solution(puzzle: &Grid, engine: Engine, limit: &Limit) -> Result<Option<Grid>, Stopped> {
    let by_proof: Runner = &|meter| match meter
        .stage(ROTATION, |meter| rotated_solution(puzzle, meter))?
        .flatten()
    {
        Some(solution) => Ok(Some(solution)),
        None => Ok(by_engine_alone(puzzle, 1, engine, meter)?.pop()),
    };
    let by_luck: Runner = &|meter| match meter.stage(
        WALK_PER_CELL * puzzle.rules().cell_count() as Work,
        |meter| walk(puzzle, meter),
    )? {
        Some(answer) => Ok(answer),
        None => guided(puzzle, &mut random::stream(0, 0), meter),
    };
    race(limit, &[by_proof, by_luck])
}

fn second_solution(
    puzzle: &Grid,
    first: &Grid,
    engine: Engine,
    limit: &Limit,
) -> Result<Option<Grid>, Stopped> {
    let by_proof: Runner = &|meter| {
        Ok(by_engine_alone(puzzle, 2, engine, meter)?
            .into_iter()
            .find(|other| other != first))
    };
    let by_luck: Runner = &|meter| {
        let (mut found, mut random) = (neighbour(puzzle, first, meter)?, random::stream(0, 1));
        while found.is_none() {
            found = guided(puzzle, &mut random, meter)?.filter(|other| other != first);
        }
        Ok(found)
    };
    race(limit, &[by_proof, by_luck])
}

type Runner<'a> = &'a (dyn Fn(&mut Meter) -> Result<Option<Grid>, Stopped> + Sync);

/// The one that needs the least work wins, whichever finishes first.
fn race(limit: &Limit, runners: &[Runner]) -> Result<Option<Grid>, Stopped> {
    if !limit.has_one_core() {
        return heat(limit, runners, Work::MAX);
    }
    // One after the other, with ever more patience, gives the same winner.
    let mut work = FIRST_TRY;
    loop {
        match heat(limit, runners, work) {
            Err(Stopped::OverBudget) => work = work.saturating_mul(4),
            result => return result,
        }
    }
}

fn heat(limit: &Limit, runners: &[Runner], work: Work) -> Result<Option<Grid>, Stopped> {
    let budget = Budget::from(work);
    let limit = limit.with_budget(budget.clone());
    let run = |runner: Runner| -> Result<(Work, Option<Grid>), Stopped> {
        let mut meter = limit.meter();
        let answer = runner(&mut meter)?;
        if meter.spent() > work {
            return Err(Stopped::OverBudget);
        }
        // Nobody can do better than a proof that there is no solution.
        budget.lower_to(if answer.is_some() { meter.spent() } else { 0 });
        Ok((meter.spent(), answer))
    };
    let finishers: Vec<(Work, Option<Grid>)> = thread::scope(|scope| {
        if limit.has_one_core() {
            return runners
                .iter()
                .filter_map(|&runner| run(runner).ok())
                .collect();
        }
        let threads: Vec<_> = runners
            .iter()
            .map(|&runner| scope.spawn(move || run(runner)))
            .collect();
        threads
            .into_iter()
            .filter_map(|thread| {
                thread
                    .join()
                    .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
                    .ok()
            })
            .collect()
    });
    match finishers.into_iter().min_by_key(|&(work, _)| work) {
        Some((_, answer)) => Ok(answer),
        None => Err(limit.check().err().unwrap_or(Stopped::OverBudget)),
    }
}

/// Another solution that moves only three values. A sparse puzzle has many, and they are quick to find.
fn neighbour(puzzle: &Grid, solution: &Grid, meter: &mut Meter) -> Result<Option<Grid>, Stopped> {
    let rules = puzzle.rules();
    let mut searcher = Searcher::new(puzzle);
    for (first, second) in
        (0..rules.size()).flat_map(|first| (0..first).map(move |second| (first, second)))
    {
        let moved = [first, second, (first + second) % rules.size()].map(Value::from_index);
        let kept = solution
            .filled()
            .filter(|&clue| puzzle.has(clue) || !moved.contains(&clue.value));
        let found = searcher.solutions((&puzzle.with_clues(kept)).into(), 2, meter)?;
        if let Some(other) = found.into_iter().find(|other| other != solution) {
            return Ok(Some(other));
        }
    }
    Ok(None)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{grid_with, rules};

    #[test]
    fn the_race_goes_to_the_least_work_and_not_to_the_first_home() {
        let answer = |clue: &str| Some(grid_with(rules("classic", 4), clue));
        let (done, wait) = std::sync::mpsc::channel::<()>();
        let wait = std::sync::Mutex::new(wait);
        let quick: Runner = &|meter| {
            meter.spend(9 * MILLISECOND)?;
            done.send(()).unwrap();
            Ok(answer("r1c1=1"))
        };
        let thrifty: Runner = &|meter| {
            wait.lock().unwrap().recv().unwrap();
            meter.spend(2 * MILLISECOND).map(|()| answer("r1c1=2"))
        };
        let endless: Runner = &|meter| loop {
            meter.spend(1000)?;
        };
        assert_eq!(
            race(&Limit::none(), &[quick, thrifty, endless]),
            Ok(answer("r1c1=2"))
        );
    }

    #[test]
    fn a_nearly_empty_large_grid_has_several_solutions() {
        let puzzle = grid_with(rules("non-consecutive", 25), "r1c1=1 r9c9=2");
        let found = solutions(&puzzle, 2, Engine::Varisat, &Limit::none()).unwrap();
        assert!(found[0] != found[1] && found.iter().all(|solution| solution.solves(&puzzle)));
    }
}
