//! Work on another thread. Dropping a job cancels it, so the latest request always wins.

use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use super::events::Event;
use crate::limit::Limit;

pub(super) struct Job<T> {
    result: Receiver<T>,
    early: Option<T>,
    limit: Limit,
    started: Instant,
}

impl<T: Send + 'static> Job<T> {
    /// How often a screen that shows a running job is drawn.
    pub(super) const FRAME: Duration = Duration::from_millis(100);

    pub(super) fn start(events: &Sender<Event>, work: impl FnOnce(&Limit) -> T + Send + 'static) -> Self {
        let ((sender, result), limit, events) = (mpsc::channel(), Limit::none(), events.clone());
        let own_limit = limit.clone();
        std::thread::spawn(move || sender.send(work(&own_limit)).is_ok() && events.send(Event::Wake).is_ok());
        Self { result, early: None, limit, started: Instant::now() }
    }

    /// Most jobs end within two frames. Waiting that long spares a flicker, and keeps keys typed ahead in order.
    pub(super) fn awaited_briefly(mut self) -> Self {
        self.early = self.result.recv_timeout(Duration::from_millis(30)).ok();
        self
    }

    /// The result, once; the job is then over.
    pub(super) fn finished(job: &mut Option<Self>) -> Option<T> {
        let running = job.as_mut()?;
        let result = running.early.take().or_else(|| running.result.try_recv().ok())?;
        *job = None;
        Some(result)
    }

    /// `what`, with a spinner and the time so far.
    pub(super) fn progress(&self, what: &str) -> String {
        let time = self.started.elapsed();
        format!("{} {what}: {:.1} s", ['|', '/', '-', '\\'][(time.as_millis() / 100 % 4) as usize], time.as_secs_f32())
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.limit.cancel();
    }
}
