//! Sharing work among the threads of the current pool. One thread never touches the pool.

use std::sync::{Mutex, MutexGuard, PoisonError};

use rayon::prelude::*;

/// Locks `mutex`. If another thread has panicked, rayon passes that panic on.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The results of `work`, in the order of `tasks`.
pub fn map<T: Send, R: Send>(
    threads: usize,
    tasks: Vec<T>,
    work: impl Fn(T) -> R + Sync + Send,
) -> Vec<R> {
    if threads == 1 {
        tasks.into_iter().map(work).collect()
    } else {
        tasks.into_par_iter().map(work).collect()
    }
}

/// The results of both.
pub fn join<A: Send, B: Send>(
    threads: usize,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if threads == 1 {
        (a(), b())
    } else {
        rayon::join(a, b)
    }
}

/// Deals out `tasks` in order, to a thread for each of `workers`.
///
/// The caller is one of those threads, and runs `report` after each of its tasks and at the end.
/// That lets `report` use what cannot be sent to another thread.
pub fn share<W: Send, T>(
    workers: &mut [W],
    tasks: impl Iterator<Item = T> + Send,
    work: impl Fn(&mut W, T) + Sync,
    mut report: impl FnMut(),
) {
    let tasks = Mutex::new(tasks);
    let run = |worker: &mut W, after_each: &mut dyn FnMut()| {
        for task in std::iter::from_fn(|| lock(&tasks).next()) {
            work(worker, task);
            after_each();
        }
    };
    match workers {
        [] => {}
        [caller] => run(caller, &mut report),
        [caller, others @ ..] => rayon::in_place_scope(|scope| {
            for other in others {
                scope.spawn(|_| run(other, &mut || {}));
            }
            run(caller, &mut report);
        }),
    }
    report();
}
