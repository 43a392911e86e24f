//! A line on the terminal which shows that a long command is at work.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// The line appears only after this long, so that quick commands never flicker.
const DELAY: Duration = Duration::from_millis(400);
const FRAME_TIME: Duration = Duration::from_millis(100);

/// Makes the text at the end of the line from the number of items that are done.
type Remark<'a> = &'a (dyn Fn(u64) -> String + Sync);

pub(super) struct ProgressLine {
    bar: ProgressBar,
}

impl ProgressLine {
    /// A bar if there is more than one item to do, and a spinner otherwise.
    pub(super) fn new(total: u64) -> Self {
        let template = if total > 1 {
            "{bar:30} {pos}/{len} {elapsed} {msg}"
        } else {
            "{spinner} {elapsed} {msg}"
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        let bar = ProgressBar::with_draw_target(Some(total), ProgressDrawTarget::hidden());
        Self {
            bar: bar.with_style(style),
        }
    }

    pub(super) fn spinner() -> Self {
        Self::new(1)
    }

    /// Counts `done` more items as done, and takes the line away while `print` writes their
    /// results.
    pub(super) fn advance<T>(&self, done: usize, print: impl FnOnce() -> T) -> T {
        self.bar.inc(done as u64);
        self.bar.suspend(print)
    }

    /// Shows the line while `work` runs. The line ends with `remark`, which is told how many items
    /// are done.
    pub(super) fn show_during<T>(
        &self,
        remark: impl Fn(u64) -> String + Sync,
        mut work: impl FnMut() -> T,
    ) -> T {
        let mut result: Option<T> = None;
        self.draw_during(&remark, &mut || result = Some(work()));
        result.expect("the work has been called once")
    }

    /// This is not generic, because the code for a thread would be compiled anew for each caller,
    /// which is slow.
    fn draw_during(&self, remark: Remark, work: &mut dyn FnMut()) {
        if !io::stderr().is_terminal() {
            work();
            return;
        }
        // Nothing is ever sent. Dropping the sender tells the drawing thread that the work has
        // ended.
        let (sender, receiver) = mpsc::channel::<()>();
        std::thread::scope(|scope| {
            scope.spawn(move || self.draw_until_disconnected(&receiver, remark));
            work();
            drop(sender);
        });
    }

    fn draw_until_disconnected(&self, receiver: &Receiver<()>, remark: Remark) {
        let is_at_work_after =
            |wait: Duration| receiver.recv_timeout(wait) == Err(RecvTimeoutError::Timeout);
        if !is_at_work_after(DELAY) {
            return;
        }
        self.bar.set_draw_target(ProgressDrawTarget::stderr());
        while is_at_work_after(FRAME_TIME) {
            self.bar.set_message(remark(self.bar.position()));
            self.bar.tick();
        }
        self.bar.finish_and_clear();
    }
}
