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
}

/// When to give up. Clones share one cancel flag, so another thread can stop the work.
#[derive(Clone, Debug, Default)]
pub struct Limit {
    deadline: Option<Instant>,
    cancelled: Arc<AtomicBool>,
    budget: Option<Budget>,
    /// Where the current stage of some budgeted work ends.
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
        Self::none().within(Some(timeout))
    }

    /// Stops all work that holds a clone of this limit.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// The same cancel flag, with a deadline that starts now.
    pub(crate) fn within(&self, timeout: Option<Duration>) -> Self {
        Self {
            deadline: timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            ..self.clone()
        }
    }

    /// The same limit, under which each [`Meter`] may spend no more than the budget.
    pub(crate) fn with_budget(&self, budget: impl Into<Budget>) -> Self {
        Self {
            budget: Some(budget.into()),
            ..self.clone()
        }
    }

    /// The same limit, under which no solver starts a second thread if `has_one_core`.
    pub(crate) fn on_one_core(self, has_one_core: bool) -> Self {
        Self {
            has_one_core,
            ..self
        }
    }

    pub(crate) fn has_one_core(&self) -> bool {
        self.has_one_core
    }

    pub(crate) fn check(&self) -> Result<(), Stopped> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Stopped::Cancelled)
        } else if self
            .deadline
            .is_some_and(|deadline| Instant::now() >= deadline)
        {
            Err(Stopped::TimedOut)
        } else {
            Ok(())
        }
    }

    pub(crate) fn meter(&self) -> Meter<'_> {
        Meter {
            limit: self,
            spent: 0,
            next_check: Meter::CHECK_EVERY,
        }
    }

    /// Whether work that has cost `spent` so far may go on.
    pub(crate) fn allows(&self, spent: Work) -> Result<(), Stopped> {
        self.check()?;
        let ceilings = self
            .budget
            .iter()
            .map(|budget| budget.0.load(Ordering::Relaxed))
            .chain(self.stage_end);
        if ceilings.min().is_some_and(|ceiling| spent > ceiling) {
            Err(Stopped::OverBudget)
        } else {
            Ok(())
        }
    }
}

/// Counted effort. Each solver scales its count to roughly a nanosecond, but the count never depends on the clock.
pub(crate) type Work = u64;

/// About a millisecond of [`Work`].
pub(crate) const MILLISECOND: Work = 1_000_000;

/// A ceiling on work. Clones share it, so the winner of a race can lower it for the others.
#[derive(Clone, Debug)]
pub(crate) struct Budget(Arc<AtomicU64>);

impl Budget {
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
        self.limit.allows(self.spent)
    }

    /// Gives `stage` at most so much of this meter's work. `None` if that was not enough.
    pub(crate) fn stage<T>(
        &mut self,
        work: Work,
        stage: impl FnOnce(&mut Meter) -> Result<T, Stopped>,
    ) -> Result<Option<T>, Stopped> {
        let limit = Limit {
            stage_end: Some(self.spent + work),
            ..self.limit.clone()
        };
        let mut meter = Meter {
            limit: &limit,
            ..*self
        };
        let result = stage(&mut meter);
        self.spent = meter.spent;
        self.limit
            .allows(self.spent)
            .and(unless_over_budget(result))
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
        limit.within(Some(Duration::from_secs(60))).cancel();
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
