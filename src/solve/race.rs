//! A race between searches, with the same winner on every machine.
//!
//! The winner is the search that needs the least counted work, whichever ends first by the clock.
//! The runners share one budget. A runner that finishes lowers the budget to what it has spent,
//! which stops each of the others as soon as it can no longer win.

use std::thread;

use crate::limit::{Budget, Limit, MILLISECOND, Meter, Stopped, Work};
use crate::puzzle::Grid;

/// On one core, each runner gets this much work in the first round.
const FIRST_ROUND_BUDGET: Work = 100 * MILLISECOND;
/// Each further round has this many times the budget of the one before.
const BUDGET_GROWTH: Work = 4;

/// A search. It returns `None` if it has proved that there is no solution.
pub(super) type Runner<'a> = &'a (dyn Fn(&mut Meter) -> Result<Option<Grid>, Stopped> + Sync);

/// The answer of the runner that needs the least work. A tie goes to the earlier runner.
pub(super) fn race(limit: &Limit, runners: &[Runner]) -> Result<Option<Grid>, Stopped> {
    if !limit.has_one_core() {
        return Round::new(limit, Work::MAX).winning_answer(runners);
    }
    // Taking turns under a growing budget gives the same winner as running side by side.
    let mut most_work = FIRST_ROUND_BUDGET;
    loop {
        match Round::new(limit, most_work).winning_answer(runners) {
            Err(Stopped::OverBudget) => most_work = most_work.saturating_mul(BUDGET_GROWTH),
            result => return result,
        }
    }
}

/// One start of all the runners.
struct Round {
    /// The budget that the round starts with.
    most_work: Work,
    budget: Budget,
    /// The caller's limit, with `budget` in it.
    limit: Limit,
}

/// The result of a runner that was not stopped.
struct Finish {
    work: Work,
    answer: Option<Grid>,
}

impl Round {
    fn new(limit: &Limit, most_work: Work) -> Self {
        let budget = Budget::from(most_work);
        Self {
            most_work,
            limit: limit.with_budget(budget.clone()),
            budget,
        }
    }

    fn winning_answer(&self, runners: &[Runner]) -> Result<Option<Grid>, Stopped> {
        let finishes = if self.limit.has_one_core() {
            self.run_in_turn(runners)
        } else {
            self.run_side_by_side(runners)
        };
        if let Some(winner) = finishes.into_iter().min_by_key(|finish| finish.work) {
            return Ok(winner.answer);
        }
        self.limit.check()?;
        Err(Stopped::OverBudget)
    }

    fn run_in_turn(&self, runners: &[Runner]) -> Vec<Finish> {
        let mut finishes: Vec<Finish> = Vec::new();
        for &runner in runners {
            if let Ok(finish) = self.run(runner) {
                finishes.push(finish);
            }
        }
        finishes
    }

    fn run_side_by_side(&self, runners: &[Runner]) -> Vec<Finish> {
        thread::scope(|scope| {
            let mut threads = Vec::new();
            for &runner in runners {
                threads.push(scope.spawn(move || self.run(runner)));
            }
            let mut finishes: Vec<Finish> = Vec::new();
            for thread in threads {
                match thread.join() {
                    Ok(Ok(finish)) => finishes.push(finish),
                    Ok(Err(_stopped)) => {}
                    Err(panic) => std::panic::resume_unwind(panic),
                }
            }
            finishes
        })
    }

    fn run(&self, runner: Runner) -> Result<Finish, Stopped> {
        let mut meter = self.limit.meter();
        let answer = runner(&mut meter)?;
        let work = meter.spent();
        // A meter looks at its budget only now and then, so a runner can finish a little past it.
        if work > self.most_work {
            return Err(Stopped::OverBudget);
        }
        match answer {
            Some(_) => self.budget.lower_to(work),
            // No other runner can give a different answer, so all of them may stop at once.
            None => self.budget.lower_to(0),
        }
        Ok(Finish { work, answer })
    }
}

#[cfg(test)]
mod tests {
    use std::sync::{Mutex, mpsc};

    use super::*;
    use crate::testing::{grid_with, rules};

    fn answer(clue: &str) -> Option<Grid> {
        Some(grid_with(rules("classic", 4), clue))
    }

    #[test]
    fn the_race_goes_to_the_least_work_and_not_to_the_first_to_finish() {
        let (sender, receiver) = mpsc::channel::<()>();
        let receiver = Mutex::new(receiver);
        let early_and_costly: Runner = &|meter| {
            meter.spend(9 * MILLISECOND)?;
            sender.send(()).unwrap();
            Ok(answer("r1c1=1"))
        };
        let late_and_cheap: Runner = &|meter| {
            receiver.lock().unwrap().recv().unwrap();
            meter.spend(2 * MILLISECOND)?;
            Ok(answer("r1c1=2"))
        };
        let endless: Runner = &|meter| loop {
            meter.spend(1000)?;
        };
        let winner = race(&Limit::none(), &[early_and_costly, late_and_cheap, endless]);
        assert_eq!(winner, Ok(answer("r1c1=2")));
    }
}
