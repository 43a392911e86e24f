//! Work on another thread. Dropping a job cancels it, so the latest request always wins.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use super::events::Event;
use crate::limit::Limit;

/// Most jobs end within this time, which is about two frames.
const BRIEF_WAIT: Duration = Duration::from_millis(30);

const SPINNER: [char; 4] = ['|', '/', '-', '\\'];

/// A result crosses the channel without its type, because a thread and a channel for each type are
/// slow to compile.
type AnyResult = Box<dyn Any + Send>;

/// Does the work on a new thread, and wakes the event loop when the result is ready.
fn spawn(
    events: Sender<Event>,
    limit: Limit,
    work: Box<dyn FnOnce(&Limit) -> AnyResult + Send>,
) -> Receiver<AnyResult> {
    let (sender, receiver) = mpsc::channel::<AnyResult>();
    std::thread::spawn(move || {
        let result = work(&limit);
        let is_still_wanted = sender.send(result).is_ok();
        if is_still_wanted {
            let _ = events.send(Event::Wake);
        }
    });
    receiver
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
    /// How often a screen that shows a running job is drawn.
    pub(super) const FRAME: Duration = Duration::from_millis(100);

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

    /// Takes the result if it is ready. A job gives its result only once.
    pub(super) fn poll(&mut self) -> Option<T> {
        let result = match self.early_result.take() {
            Some(result) => result,
            None => self.receiver.try_recv().ok()?,
        };
        let result: Box<T> = result.downcast().ok()?;
        Some(*result)
    }

    /// If there is a job and its result is ready, takes the result and drops the job.
    pub(super) fn take_result(job: &mut Option<Self>) -> Option<T> {
        let result = job.as_mut()?.poll()?;
        *job = None;
        Some(result)
    }

    /// A line with a spinner, the activity and the time so far.
    pub(super) fn progress(&self, activity: &str) -> String {
        let elapsed = self.started.elapsed();
        let frames = (elapsed.as_millis() / Self::FRAME.as_millis()) as usize;
        let spinner = SPINNER[frames % SPINNER.len()];
        format!("{spinner} {activity}: {:.1} s", elapsed.as_secs_f32())
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.limit.cancel();
    }
}
