//! Time-outs, cancellation and repeatable work budgets, shared by every solver.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::{Duration, Instant};

/// Why a solver gave up before it had an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stopped {
    /// The deadline passed.
    #[error("timed out")]
    TimedOut,
    /// [`Limit::cancel`] was called.
    #[error("cancelled")]
    Cancelled,
    /// The work budget of a single question ran out.
    #[error("ran out of its work budget")]
    OverBudget,
    /// The puzzle's clues are too many or too long to be written as a formula. No work was done.
    #[error(
        "the puzzle's cages, lines and other clues are too large for a SAT solver: \
         they need over 4 million clauses"
    )]
    TooLarge,
}

/// When to give up. Clones share one cancel flag, so another thread can stop the work.
#[derive(Clone, Debug, Default)]
pub struct Limit {
    deadline: Option<Instant>,
    cancelled: Arc<AtomicBool>,
    budget: Option<Budget>,
    /// The amount of spent work at which the current [`Meter::stage`] has to stop.
    stage_end: Option<Work>,
    has_one_core: bool,
}

impl Limit {
    /// No deadline.
    pub fn none() -> Self {
        Self::default()
    }

    /// A deadline this long from now.
    pub fn after(timeout: Duration) -> Self {
        Self::none().with_timeout(Some(timeout))
    }

    /// Stops all work that holds a clone of this limit.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// This limit with a new deadline, counted from now. The cancel flag stays shared.
    pub(crate) fn with_timeout(&self, timeout: Option<Duration>) -> Self {
        Self {
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            ..self.clone()
        }
    }

    /// This limit with a budget, which each of its [`Meter`]s may spend in full.
    pub(crate) fn with_budget(&self, budget: impl Into<Budget>) -> Self {
        Self {
            budget: Some(budget.into()),
            ..self.clone()
        }
    }

    /// This limit for a run with one core, in which no solver starts a second thread.
    pub(crate) fn on_one_core(self) -> Self {
        Self {
            has_one_core: true,
            ..self
        }
    }

    pub(crate) fn has_one_core(&self) -> bool {
        self.has_one_core
    }

    /// Fails if the work was cancelled or the deadline has passed.
    pub(crate) fn check(&self) -> Result<(), Stopped> {
        if self.cancelled.load(Ordering::Relaxed) {
            return Err(Stopped::Cancelled);
        }
        if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            return Err(Stopped::TimedOut);
        }
        Ok(())
    }

    /// Like [`Self::check`], and also fails if `spent` is over the budget.
    pub(crate) fn check_spent(&self, spent: Work) -> Result<(), Stopped> {
        self.check()?;
        let is_over_budget = self
            .budget
            .as_ref()
            .is_some_and(|budget| spent > budget.ceiling());
        let is_past_stage = self.stage_end.is_some_and(|end| spent > end);
        if is_over_budget || is_past_stage {
            return Err(Stopped::OverBudget);
        }
        Ok(())
    }

    pub(crate) fn meter(&self) -> Meter<'_> {
        Meter {
            limit: self,
            spent: 0,
            next_check: Meter::CHECK_EVERY,
        }
    }
}

/// A count of effort. One unit takes roughly a nanosecond, but the count never depends on the
/// clock, so a budget gives the same result on every machine.
pub(crate) type Work = u64;

/// About a millisecond of [`Work`].
pub(crate) const MILLISECOND: Work = 1_000_000;

/// A ceiling on work. Clones share it, so the winner of a race can lower it for the others.
#[derive(Clone, Debug)]
pub(crate) struct Budget(Arc<AtomicU64>);

impl Budget {
    fn ceiling(&self) -> Work {
        self.0.load(Ordering::Relaxed)
    }

    pub(crate) fn lower_to(&self, work: Work) {
        self.0.fetch_min(work, Ordering::Relaxed);
    }
}

impl From<Work> for Budget {
    fn from(work: Work) -> Self {
        Self(Arc::new(AtomicU64::new(work)))
    }
}

/// Counts one solver's work and looks at the clock only now and then.
pub(crate) struct Meter<'a> {
    limit: &'a Limit,
    spent: Work,
    next_check: Work,
}

impl Meter<'_> {
    const CHECK_EVERY: Work = MILLISECOND / 10;

    #[inline]
    pub(crate) fn spend(&mut self, work: Work) -> Result<(), Stopped> {
        self.spent += work;
        if self.spent < self.next_check {
            return Ok(());
        }
        self.next_check = self.spent + Self::CHECK_EVERY;
        self.limit.check_spent(self.spent)
    }

    /// Runs `stage`, which may spend at most `allowance` of this meter's work. The result is `None`
    /// if that was not enough.
    pub(crate) fn stage<T>(
        &mut self,
        allowance: Work,
        stage: impl FnOnce(&mut Meter) -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let stage_limit = Limit {
            stage_end: Some(self.spent + allowance),
            ..self.limit.clone()
        };
        let mut stage_meter = Meter {
            limit: &stage_limit,
            ..*self
        };
        let result = stage(&mut stage_meter);
        self.spent = stage_meter.spent;
        self.limit.check_spent(self.spent)?;
        unless_over_budget(result)
    }

    pub(crate) fn spent(&self) -> Work {
        self.spent
    }

    pub(crate) fn limit(&self) -> &Limit {
        self.limit
    }
}

/// Turns a spent budget into `None`, and passes on a time-out or a cancellation.
pub(crate) fn unless_over_budget<T>(result: Result<T, Stopped>) -> Result<Option<T>, Stopped> {
    match result {
        Ok(value) => Ok(Some(value)),
        Err(Stopped::OverBudget) => Ok(None),
        Err(stopped) => Err(stopped),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_clone_cancels_the_original() {
        let limit = Limit::none();
        assert_eq!(limit.check(), Ok(()));
        limit.with_timeout(Some(Duration::from_secs(60))).cancel();
        assert_eq!(limit.check(), Err(Stopped::Cancelled));
    }

    #[test]
    fn a_deadline_too_far_to_represent_is_no_deadline() {
        assert_eq!(Limit::after(Duration::MAX).check(), Ok(()));
        assert_eq!(Limit::after(Duration::ZERO).check(), Err(Stopped::TimedOut));
    }

    #[test]
    fn each_meter_gets_the_whole_budget() {
        let limit = Limit::none().with_budget(3 * MILLISECOND);
        for _ in 0..2 {
            let mut meter = limit.meter();
            assert_eq!(meter.spend(2 * MILLISECOND), Ok(()));
            assert_eq!(meter.spend(2 * MILLISECOND), Err(Stopped::OverBudget));
        }
    }
}
