//! Work on another thread. Dropping a job cancels it, so the latest request always wins.

use std::any::Any;
use std::marker::PhantomData;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::time::{Duration, Instant};

use super::events::Event;
use crate::limit::Limit;

/// Most jobs end within this time, which is about two frames.
const BRIEF_WAIT: Duration = Duration::from_millis(30);

const SPINNER: [char; 4] = ['|', '/', '-', '\\'];

/// A result crosses the channel without its type, because a thread and a channel for each type are
/// slow to compile.
type AnyResult = Box<dyn Any + Send>;

/// How often a screen that shows a running job is drawn.
pub(super) const SPINNER_FRAME: Duration = Duration::from_millis(100);

/// Does the work on a new thread, and wakes the event loop when it has ended. Work that panics
/// closes the channel without a result.
fn spawn(
    events: Sender<Event>,
    limit: Limit,
    work: Box<dyn FnOnce(&Limit) -> AnyResult + Send>,
) -> Receiver<AnyResult> {
    let (sender, receiver) = mpsc::channel::<AnyResult>();
    std::thread::spawn(move || {
        // The work owns all that it changes, so a panic leaves nothing half done.
        match catch_unwind(AssertUnwindSafe(|| work(&limit))) {
            Ok(result) => {
                let is_still_wanted = sender.send(result).is_ok();
                if is_still_wanted {
                    let _ = events.send(Event::Wake);
                }
            }
            Err(panic) => {
                // Whoever sees the channel closed drops the job, so this is asked first.
                let is_still_wanted = limit.check().is_ok();
                drop(sender);
                if is_still_wanted {
                    let _ = events.send(Event::JobFailed(message_of(panic.as_ref())));
                }
            }
        }
    });
    receiver
}

fn message_of(panic: &(dyn Any + Send)) -> String {
    if let Some(text) = panic.downcast_ref::<&str>() {
        (*text).to_owned()
    } else if let Some(text) = panic.downcast_ref::<String>() {
        text.clone()
    } else {
        "unknown".to_owned()
    }
}

pub(super) enum JobState<T> {
    Running,
    Done(T),
    /// The work has panicked. The event loop is told why.
    Failed,
}

pub(super) struct Job<T> {
    receiver: Receiver<AnyResult>,
    /// The result, if it arrived during `wait_briefly`.
    early_result: Option<AnyResult>,
    result_type: PhantomData<T>,
    /// The work has a clone of this limit, through which it is cancelled.
    limit: Limit,
    started: Instant,
}

impl<T: Send + 'static> Job<T> {
    pub(super) fn start(
        events: &Sender<Event>,
        work: impl FnOnce(&Limit) -> T + Send + 'static,
    ) -> Self {
        let limit = Limit::none();
        let receiver = spawn(
            events.clone(),
            limit.clone(),
            Box::new(|limit| Box::new(work(limit))),
        );
        Self {
            receiver,
            early_result: None,
            result_type: PhantomData,
            limit,
            started: Instant::now(),
        }
    }

    /// Gives a quick job the time to finish. That spares a flicker, and keeps keys that were typed
    /// ahead in order.
    pub(super) fn wait_briefly(&mut self) {
        self.early_result = self.receiver.recv_timeout(BRIEF_WAIT).ok();
    }

    /// Takes the result if it is ready. A job that is no longer running is to be dropped.
    pub(super) fn poll(&mut self) -> JobState<T> {
        let received = match self.early_result.take() {
            Some(result) => Ok(result),
            None => self.receiver.try_recv(),
        };
        match received {
            Ok(result) => JobState::Done(*result.downcast().expect("the work returns a T")),
            Err(TryRecvError::Empty) => JobState::Running,
            Err(TryRecvError::Disconnected) => JobState::Failed,
        }
    }

    /// If there is a job and it has ended, drops the job and returns its result, if it has one.
    pub(super) fn take_result(job: &mut Option<Self>) -> Option<T> {
        let result = match job.as_mut()?.poll() {
            JobState::Running => return None,
            JobState::Done(result) => Some(result),
            JobState::Failed => None,
        };
        *job = None;
        result
    }

    /// A line with a spinner, the activity and the time so far.
    pub(super) fn progress(&self, activity: &str) -> String {
        let elapsed = self.started.elapsed();
        let frames = (elapsed.as_millis() / SPINNER_FRAME.as_millis()) as usize;
        let spinner = SPINNER[frames % SPINNER.len()];
        format!("{spinner} {activity}: {:.1} s", elapsed.as_secs_f32())
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.limit.cancel();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_job_that_panics_reports_why_and_is_dropped() {
        let (sender, events) = mpsc::channel::<Event>();
        let mut job: Option<Job<usize>> = Some(Job::start(&sender, |_| panic!("out of {}", 9)));
        assert!(matches!(events.recv(), Ok(Event::JobFailed(cause)) if cause == "out of 9"));
        assert_eq!(Job::take_result(&mut job), None);
        assert!(job.is_none());
    }
}
