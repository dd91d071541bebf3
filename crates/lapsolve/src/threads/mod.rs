//! Parallel loops for the whole stack. Internal to it: nothing here is promised to other users.
//!
//! The calling thread always works, and idle helpers from a private pool may join it. It waits only
//! for tasks of its own that a helper has begun, so a busy `rayon` pool, another solve or a fork
//! cannot hold it up. A loop of one task, or on one thread, touches no pool.
//!
//! Callers cut work into tasks that depend on the input alone, and get the results in the tasks'
//! order. So no result depends on the number of threads.

mod limit;
mod mailbox;
mod pool;
mod stop;

use std::sync::Mutex;

pub use limit::{count, with_limit};
pub(crate) use mailbox::lock;
pub(crate) use stop::{POLL_ITEMS, polling};
pub use stop::{Stopped, poll, with_stop};

/// Runs `a` on the calling thread, and `b` beside it if a helper is free.
pub fn join<A, B: Send>(a: impl FnOnce() -> A, b: impl FnOnce() -> B + Send) -> (A, B) {
    if count() == 1 {
        return (a(), b());
    }
    let (b, second) = (Mutex::new(Some(b)), Mutex::new(None));
    let run_b = || {
        let b = lock(&b).take();
        if let Some(b) = b {
            *lock(&second) = Some(b());
        }
    };
    let first = in_parallel(2, &run_b, || (a(), run_b()).0);
    let second = lock(&second).take();
    (first, second.expect("one thread has run `b`"))
}

/// Runs `work` on each task. Tasks are begun in their order.
pub fn for_each<T>(tasks: impl ExactSizeIterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    let len = tasks.len();
    if is_serial(len) {
        return tasks.for_each(work);
    }
    let queue = Mutex::new(tasks);
    let next = || lock(&queue).next();
    let drain = || std::iter::from_fn(next).for_each(&work);
    in_parallel(len, &drain, drain);
}

/// The results of `work` on each task, in the tasks' order.
pub fn map<T, R: Send>(
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
) -> Vec<R> {
    if is_serial(tasks.len()) {
        return tasks.map(work).collect();
    }
    let mut results: Vec<Option<R>> = (0..tasks.len()).map(|_| None).collect();
    for_each(tasks.zip(&mut results), |(task, result)| *result = Some(work(task)));
    results.into_iter().flatten().collect()
}

/// As [`for_each`], for long tasks: polls before each, and begins no more once stopped.
pub(crate) fn try_for_each<T>(
    mut tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> Result<(), Stopped> + Sync,
) -> Result<(), Stopped> {
    let work = |task| poll().and_then(|()| work(task));
    if is_serial(tasks.len()) {
        tasks.try_for_each(work)
    } else {
        map(tasks, work).into_iter().collect()
    }
}

/// Adds up the results of `work` in the tasks' order. On one thread it allocates nothing.
pub(crate) fn sum<T>(
    tasks: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) -> f64 + Sync,
) -> f64 {
    if is_serial(tasks.len()) { tasks.map(work).sum() } else { map(tasks, work).into_iter().sum() }
}

fn is_serial(tasks: usize) -> bool {
    tasks <= 1 || count() == 1
}

/// Runs `own` here and offers `shared` to helpers, for work that is cut into `pieces`.
fn in_parallel<T>(pieces: usize, shared: &(dyn Fn() + Sync), own: impl FnOnce() -> T) -> T {
    let threads = count();
    let team = pool::Team::recruit(threads.min(pieces) - 1);
    // Loops inside the tasks divide the threads among them, so the limit holds for the whole.
    let each = threads / (team.len() + 1);
    let flag = stop::Flag::current();
    team.run(&|| flag.obey(|| with_limit(each, shared)), || with_limit(each, own))
}
