//! Putting many tests to an interpreter at once.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::order::Order;

/// The results of `work` on each index below `count`, in order, from `jobs` threads. No more work
/// is begun after a result for which `goes_on` does not hold.
pub fn in_parallel<R: Send>(
    count: usize,
    jobs: usize,
    work: impl Fn(usize) -> R + Sync,
    goes_on: impl Fn(&R) -> bool + Sync,
) -> Vec<R> {
    let (next, results) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let worker = || {
        while let Some(index) = Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&it| it < count)
        {
            let result = work(index);
            if !goes_on(&result) {
                next.store(count, Ordering::Relaxed);
            }
            results.lock().expect("no worker panics").push((index, result));
        }
    };
    std::thread::scope(|scope| (0..jobs.min(count)).for_each(|_| drop(scope.spawn(worker))));
    let mut results = results.into_inner().expect("no worker panics");
    results.order_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
