//! A stream of items worked on by several threads, with the results in order and memory flat.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::limit::Limit;

/// Batches grow until they take about this long: long enough to hide the locks, short enough to feel live.
const BATCH_TIME: Duration = Duration::from_millis(1);
const LARGEST_BATCH: usize = 512;
/// How many finished batches a thread may leave waiting behind a slow one.
const LEAD: usize = 32;

struct Writer<Out, Sink, Error> {
    sink: Sink,
    next: usize,
    waiting: BTreeMap<usize, Vec<Out>>,
    result: Result<(), Error>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// `source` gives up to so many items, and none at its end. If `sink` fails, `limit` is cancelled.
pub(super) fn in_order<In, Out: Send, Error: Send>(
    jobs: usize,
    limit: &Limit,
    source: impl FnMut(usize) -> Vec<In> + Send,
    work: impl Fn(In) -> Out + Sync,
    sink: impl FnMut(Vec<Out>) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    let reader = Mutex::new((source, 0..));
    let writer = Mutex::new(Writer {
        sink,
        next: 0,
        waiting: BTreeMap::new(),
        result: Ok(()),
    });
    let advanced = Condvar::new();
    let worker = || {
        let _guard = CancelOnPanic(limit, &advanced);
        let mut size: usize = 1;
        while limit.check().is_ok() {
            let (items, number) = {
                let (source, numbers) = &mut *lock(&reader);
                (source(size), numbers.next().unwrap_or_default())
            };
            if items.is_empty() {
                return;
            }
            let started = Instant::now();
            let results: Vec<Out> = items.into_iter().map(&work).collect();
            size = if started.elapsed() < BATCH_TIME {
                (size * 2).min(LARGEST_BATCH)
            } else {
                size.div_ceil(2)
            };

            let mut guard = lock(&writer);
            let writer = &mut *guard;
            writer.waiting.insert(number, results);
            while writer.result.is_ok()
                && let Some(results) = writer.waiting.remove(&writer.next)
            {
                writer.next += 1;
                writer.result = (writer.sink)(results).inspect_err(|_| limit.cancel());
            }
            advanced.notify_all();
            drop(advanced.wait_while(guard, |writer| {
                writer.waiting.len() > LEAD * jobs && limit.check().is_ok()
            }));
        }
    };
    std::thread::scope(|scope| {
        // Fewer threads than asked for give the same results.
        (1..jobs).for_each(|_| drop(std::thread::Builder::new().spawn_scoped(scope, worker)));
        worker();
    });
    writer
        .into_inner()
        .unwrap_or_else(PoisonError::into_inner)
        .result
}

/// Keeps the other threads from waiting for ever for the batch of one that has panicked.
struct CancelOnPanic<'a>(&'a Limit, &'a Condvar);

impl Drop for CancelOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.0.cancel();
            self.1.notify_all();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_on_any_number_of_threads() {
        for jobs in [1, 2, 7] {
            let (mut items, mut seen) = (0..20_000, Vec::new());
            let sink = |batch: Vec<u32>| -> Result<(), ()> {
                seen.extend(batch);
                Ok(())
            };
            in_order(
                jobs,
                &Limit::none(),
                |most| items.by_ref().take(most).collect(),
                |item: u32| item * 2,
                sink,
            )
            .unwrap();
            assert!(seen.into_iter().eq((0..20_000).map(|item| item * 2)));
        }
    }

    #[test]
    fn a_failed_sink_ends_an_endless_source() {
        assert_eq!(
            in_order(
                3,
                &Limit::none(),
                |most| vec![(); most],
                |()| (),
                |_| Err("closed")
            ),
            Err("closed")
        );
    }
}
