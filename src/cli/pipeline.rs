//! Working on a stream of items with several threads, while the results keep their order and memory
//! stays flat.
//!
//! All threads do the same. A thread takes a numbered batch from the source, works on it, and
//! leaves the results with the writer, which passes batches to the sink in the order of their
//! numbers. If too many finished batches are held up behind a slow one, the thread waits.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::limit::Limit;

/// Batches grow until they take about this long: long enough to hide the locks, short enough to
/// feel live.
const TARGET_BATCH_TIME: Duration = Duration::from_millis(1);
const LARGEST_BATCH: usize = 512;
/// For each thread, this many finished batches may be held up behind a slow one.
const BACKLOG_PER_THREAD: usize = 32;

/// Applies `work` to all the items of `source`, and gives the results to `sink` in the same order.
///
/// `source` is told the most items that it may return, and returns none at its end. If `sink`
/// fails, `limit` is cancelled.
pub(super) fn map_in_order<Item, Output: Send, Error: Send>(
    threads: usize,
    limit: &Limit,
    mut source: impl FnMut(usize) -> Vec<Item> + Send,
    work: impl Fn(Item) -> Output + Sync,
    mut sink: impl FnMut(Vec<Output>) -> Result<(), Error> + Send,
) -> Result<(), Error> {
    let pipeline = Pipeline {
        reader: Mutex::new(Reader {
            source: &mut source,
            next_number: 0,
        }),
        writer: Mutex::new(Writer {
            sink: &mut sink,
            next_number: 0,
            backlog: BTreeMap::new(),
            error: None,
        }),
        writer_advanced: Condvar::new(),
        largest_backlog: BACKLOG_PER_THREAD * threads,
        limit,
    };
    thread::scope(|scope| {
        for _ in 1..threads {
            // A thread that cannot be started is no loss, since fewer threads give the same
            // results.
            let _ = thread::Builder::new().spawn_scoped(scope, || pipeline.run_worker(&work));
        }
        pipeline.run_worker(&work);
    });
    match lock(&pipeline.writer).error.take() {
        Some(error) => Err(error),
        None => Ok(()),
    }
}

/// What the threads share.
struct Pipeline<'a, Item, Output, Error> {
    reader: Mutex<Reader<'a, Item>>,
    writer: Mutex<Writer<'a, Output, Error>>,
    writer_advanced: Condvar,
    largest_backlog: usize,
    limit: &'a Limit,
}

struct Reader<'a, Item> {
    source: &'a mut (dyn FnMut(usize) -> Vec<Item> + Send),
    next_number: usize,
}

struct Writer<'a, Output, Error> {
    sink: &'a mut (dyn FnMut(Vec<Output>) -> Result<(), Error> + Send),
    /// The number of the batch that the sink gets next.
    next_number: usize,
    /// The finished batches that wait for an earlier one, by number.
    backlog: BTreeMap<usize, Vec<Output>>,
    error: Option<Error>,
}

struct Batch<Item> {
    number: usize,
    items: Vec<Item>,
}

impl<Item, Output, Error> Pipeline<'_, Item, Output, Error> {
    fn run_worker(&self, work: &impl Fn(Item) -> Output) {
        let _guard = CancelOnPanic {
            limit: self.limit,
            writer_advanced: &self.writer_advanced,
        };
        let mut batch_size: usize = 1;
        while self.limit.check().is_ok() {
            let Some(batch) = self.read_batch(batch_size) else {
                return;
            };
            let started = Instant::now();
            let results: Vec<Output> = batch.items.into_iter().map(work).collect();
            batch_size = next_batch_size(batch_size, started.elapsed());
            self.hand_in(batch.number, results);
        }
    }

    fn read_batch(&self, size: usize) -> Option<Batch<Item>> {
        let mut reader = lock(&self.reader);
        let items = (reader.source)(size);
        let number = reader.next_number;
        reader.next_number += 1;
        if items.is_empty() {
            return None;
        }
        Some(Batch { number, items })
    }

    /// Leaves the results of a batch with the writer, and then waits while the backlog is too
    /// large.
    fn hand_in(&self, number: usize, results: Vec<Output>) {
        let mut writer = lock(&self.writer);
        writer.backlog.insert(number, results);
        writer.write_due_batches();
        if writer.error.is_some() {
            self.limit.cancel();
        }
        self.writer_advanced.notify_all();

        let writer = self.writer_advanced.wait_while(writer, |writer| {
            writer.backlog.len() > self.largest_backlog && self.limit.check().is_ok()
        });
        drop(writer);
    }
}

impl<Output, Error> Writer<'_, Output, Error> {
    fn write_due_batches(&mut self) {
        while self.error.is_none()
            && let Some(results) = self.backlog.remove(&self.next_number)
        {
            self.next_number += 1;
            self.error = (self.sink)(results).err();
        }
    }
}

fn next_batch_size(size: usize, time_taken: Duration) -> usize {
    if time_taken < TARGET_BATCH_TIME {
        (size * 2).min(LARGEST_BATCH)
    } else {
        size.div_ceil(2)
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Keeps the other threads from waiting for ever for the batch of a thread that has panicked.
struct CancelOnPanic<'a> {
    limit: &'a Limit,
    writer_advanced: &'a Condvar,
}

impl Drop for CancelOnPanic<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.limit.cancel();
            self.writer_advanced.notify_all();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_on_any_number_of_threads() {
        const ITEM_COUNT: u32 = 20_000;
        let double = |item: u32| item * 2;
        for threads in [1, 2, 7] {
            let mut items = 0..ITEM_COUNT;
            let mut results: Vec<u32> = Vec::new();
            let source = |most: usize| items.by_ref().take(most).collect();
            let sink = |batch: Vec<u32>| -> Result<(), ()> {
                results.extend(batch);
                Ok(())
            };
            map_in_order(threads, &Limit::none(), source, double, sink).unwrap();
            assert!(results.into_iter().eq((0..ITEM_COUNT).map(double)));
        }
    }

    #[test]
    fn a_failed_sink_ends_an_endless_source() {
        let endless_source = |most: usize| vec![0; most];
        let failing_sink = |_: Vec<u32>| Err("closed");
        let result = map_in_order(3, &Limit::none(), endless_source, |item| item, failing_sink);
        assert_eq!(result, Err("closed"));
    }
}
