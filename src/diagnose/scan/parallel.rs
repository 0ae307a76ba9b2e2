//! Work on several threads, with the results taken in order.

use std::num::NonZero;
use std::sync::{LazyLock, mpsc};
use std::thread;

/// A thread takes up to 13 MiB where every byte is a fault, so more would break the bound on memory.
pub(crate) const MOST_THREADS: usize = 3;
/// How many results a thread may have waiting. This bounds the memory.
const WAITING: usize = 2;

static CORES: LazyLock<usize> =
    LazyLock::new(|| thread::available_parallelism().map_or(1, NonZero::get));

/// Calls `make` for 0, 1, 2 and so on until it gives `None`, and hands each result to `take` in
/// that order, on this thread. Each thread has one `S` to reuse. The first error ends the work.
pub(crate) fn in_order<S: Default, T: Send, E>(
    most_threads: usize,
    make: impl Fn(u64, &mut S) -> Option<T> + Sync,
    mut take: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let threads = most_threads.min(*CORES);
    thread::scope(|scope| {
        let make = &make;
        let start = |first: u64| {
            let (sender, receiver) = mpsc::sync_channel(WAITING);
            let work = move || {
                let mut scratch = S::default();
                let numbers = (first..).step_by(threads);
                let mut results = numbers.map_while(|number| make(number, &mut scratch));
                let _ = results.try_for_each(|result| sender.send(result));
            };
            thread::Builder::new().spawn_scoped(scope, work).map(|_| receiver)
        };
        let Ok(queues) = (0..threads as u64).map(start).collect::<Result<Vec<_>, _>>() else {
            return in_turn(make, take);
        };
        queues.iter().cycle().map_while(|queue| queue.recv().ok()).try_for_each(&mut take)
    })
}

/// The same on this thread alone, for work too small to be worth starting another.
pub(crate) fn in_turn<S: Default, T, E>(
    make: impl Fn(u64, &mut S) -> Option<T>,
    take: impl FnMut(T) -> Result<(), E>,
) -> Result<(), E> {
    let mut scratch = S::default();
    (0..).map_while(|number| make(number, &mut scratch)).try_for_each(take)
}

#[cfg(test)]
mod tests {
    use super::in_order;

    #[test]
    fn results_come_in_order_and_an_error_stops_endless_work() {
        let mut taken = Vec::new();
        let outcome = in_order(
            3,
            |number, (): &mut ()| Some(number),
            |number| (number < 100).then(|| taken.push(number)).ok_or(number),
        );
        assert_eq!((outcome, taken), (Err(100), (0..100).collect()));
    }
}
