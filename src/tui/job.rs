//! Work on another thread. Dropping a job cancels it, so the latest request always wins.

use std::any::Any;
use std::marker::PhantomData;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use super::events::Event;
use crate::limit::Limit;

/// Results travel without their type, since each kind of thread and channel is much to compile.
type Parcel = Box<dyn Any + Send>;

fn spawn(
    events: Sender<Event>,
    limit: Limit,
    work: Box<dyn FnOnce(&Limit) -> Parcel + Send>,
) -> Receiver<Parcel> {
    let (sender, result) = mpsc::channel();
    std::thread::spawn(move || {
        sender.send(work(&limit)).is_ok() && events.send(Event::Wake).is_ok()
    });
    result
}

pub(super) struct Job<T> {
    result: Receiver<Parcel>,
    early: Option<Parcel>,
    result_type: PhantomData<T>,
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
        let result = spawn(
            events.clone(),
            limit.clone(),
            Box::new(|limit| Box::new(work(limit))),
        );
        Self {
            result,
            early: None,
            result_type: PhantomData,
            limit,
            started: Instant::now(),
        }
    }

    /// Most jobs end within two frames. Waiting that long spares a flicker, and keeps keys typed ahead in order.
    pub(super) fn awaited_briefly(mut self) -> Self {
        self.early = self.result.recv_timeout(Duration::from_millis(30)).ok();
        self
    }

    /// The result, once; the job is then over.
    pub(super) fn finished(job: &mut Option<Self>) -> Option<T> {
        let running = job.as_mut()?;
        let result = running
            .early
            .take()
            .or_else(|| running.result.try_recv().ok())?;
        *job = None;
        result.downcast().ok().map(|result| *result)
    }

    /// `what`, with a spinner and the time so far.
    pub(super) fn progress(&self, what: &str) -> String {
        let time = self.started.elapsed();
        format!(
            "{} {what}: {:.1} s",
            ['|', '/', '-', '\\'][(time.as_millis() / 100 % 4) as usize],
            time.as_secs_f32()
        )
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.limit.cancel();
    }
}
