//! A line on a terminal that shows that a long command is at work.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Quick commands never flicker.
const PATIENCE: Duration = Duration::from_millis(400);
const FRAME: Duration = Duration::from_millis(100);

pub(super) struct Activity(ProgressBar);

impl Activity {
    /// With a bar if there is more than one thing to do, and a spinner otherwise.
    pub(super) fn new(total: u64) -> Self {
        let template = if total > 1 {
            "{bar:30} {pos}/{len} {elapsed} {msg}"
        } else {
            "{spinner} {elapsed} {msg}"
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        Self(
            ProgressBar::with_draw_target(Some(total), ProgressDrawTarget::hidden())
                .with_style(style),
        )
    }

    /// Takes the line away while `print` reports so many more things done.
    pub(super) fn reporting<T>(&self, done: usize, print: impl FnOnce() -> T) -> T {
        self.0.inc(done as u64);
        self.0.suspend(print)
    }

    /// `remark` is told how many things are done.
    pub(super) fn during<T>(
        &self,
        remark: impl Fn(u64) -> String + Sync,
        work: impl FnOnce() -> T,
    ) -> T {
        let (mut work, mut result) = (Some(work), None);
        self.show_during(&remark, &mut || result = work.take().map(|work| work()));
        result.expect("the work has been called once")
    }

    /// Not generic, since each kind of thread is much to compile.
    fn show_during(&self, remark: &(dyn Fn(u64) -> String + Sync), work: &mut dyn FnMut()) {
        if !io::stderr().is_terminal() {
            return work();
        }
        let (running, finished) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || {
                if finished.recv_timeout(PATIENCE) == Err(RecvTimeoutError::Timeout) {
                    self.0.set_draw_target(ProgressDrawTarget::stderr());
                    while finished.recv_timeout(FRAME) == Err(RecvTimeoutError::Timeout) {
                        self.0.set_message(remark(self.0.position()));
                        self.0.tick();
                    }
                    self.0.finish_and_clear();
                }
            });
            work();
            drop(running);
        });
    }
}
