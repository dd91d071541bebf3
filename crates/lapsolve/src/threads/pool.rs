//! The helper threads of this process, started when first wanted and lent to one loop at a time.
//!
//! Lending borrowed work to a thread that outlives it takes `unsafe`. The safe ways do not serve:
//! `std::thread::scope` starts threads anew for each of a solve's thousands of short loops, and a
//! `rayon` scope runs or waits behind other jobs.
//!
//! **Invariant.** No helper holds a job once [`Team::run`] has returned or unwound: every offer is
//! settled first, which withdraws the job or waits for its end.

#![allow(unsafe_code)]

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicPtr, Ordering};
use std::sync::{Arc, Mutex};
use std::{process, ptr, thread};

use super::limit::cores;
use super::mailbox::{Job, Mailbox, lock};
use super::stop::{POLL_PERIOD, poll};

const STACK_BYTES: usize = 2 << 20;

struct Pool {
    process: u32,
    cores: usize,
    helpers: Mutex<Helpers>,
}

#[derive(Default)]
struct Helpers {
    idle: Vec<Arc<Mailbox>>,
    started: usize,
}

impl Pool {
    /// A forked child has none of its parent's threads, and may find their locks held. So it
    /// leaves that pool alone and makes its own, and no lock guards the way here.
    fn of_this_process() -> &'static Self {
        static CURRENT: AtomicPtr<Pool> = AtomicPtr::new(ptr::null_mut());
        let process = process::id();
        loop {
            let seen = CURRENT.load(Ordering::Acquire);
            // SAFETY: `CURRENT` is null or points to a leaked pool, which is only ever shared.
            if let Some(pool) = unsafe { seen.as_ref() }.filter(|pool| pool.process == process) {
                return pool;
            }
            let new =
                Box::leak(Box::new(Self { process, cores: cores(), helpers: <_>::default() }));
            // The loser of a race leaks a few words, and takes the winner's pool.
            let _ = CURRENT.compare_exchange(seen, new, Ordering::Release, Ordering::Relaxed);
        }
    }
}

/// The helpers lent to one loop.
pub(super) struct Team {
    pool: &'static Pool,
    members: Vec<Arc<Mailbox>>,
    /// Whether each thread at work has a core, so that one may wait awake.
    may_spin: bool,
}

impl Team {
    /// Takes up to `wanted` helpers, and never waits for one. Many callers at once share the
    /// cores' worth of helpers, where a team for each would crowd the machine.
    pub(super) fn recruit(wanted: usize) -> Self {
        let pool = Pool::of_this_process();
        let mut helpers = lock(&pool.helpers);
        while helpers.idle.len() < wanted
            && helpers.started < wanted.max(pool.cores - 1)
            && let Some(helper) = start_helper()
        {
            helpers.idle.push(helper);
            helpers.started += 1;
        }
        let left = helpers.idle.len().saturating_sub(wanted);
        let members = helpers.idle.split_off(left);
        Self { pool, members, may_spin: helpers.started - left < pool.cores }
    }

    pub(super) fn len(&self) -> usize {
        self.members.len()
    }

    /// Runs `own` here, while any of the helpers may run `shared` once. Passes on their panics.
    pub(super) fn run<T>(mut self, shared: Job<'_>, own: impl FnOnce() -> T) -> T {
        // SAFETY: only the lifetime changes. Every offer is settled below, and nothing before
        // that can unwind: panics are caught, and kept undropped.
        let shared = unsafe { std::mem::transmute::<Job<'_>, Job<'static>>(shared) };
        self.members.iter().for_each(|helper| helper.offer(shared, self.may_spin));
        let mut unsettled = &self.members[..];
        let result = catch_unwind(AssertUnwindSafe(|| {
            let value = own();
            // Only this thread may ask the stop hook, on behalf of the helpers still at work.
            settle(&mut unsettled, || _ = poll());
            value
        }));
        settle(&mut unsettled, || ());
        let panics: Vec<_> = self.members.iter().filter_map(|one| one.take_panic()).collect();
        lock(&self.pool.helpers).idle.append(&mut self.members);
        match (result, panics.into_iter().next()) {
            (Ok(value), None) => value,
            (Err(panic), _) | (_, Some(panic)) => resume_unwind(panic),
        }
    }
}

/// Settles each offer, and takes it off the list.
fn settle(unsettled: &mut &[Arc<Mailbox>], while_waiting: impl Fn()) {
    while let [first, rest @ ..] = *unsettled {
        if first.settle(POLL_PERIOD) {
            *unsettled = rest;
        } else {
            while_waiting();
        }
    }
}

fn start_helper() -> Option<Arc<Mailbox>> {
    let mailbox = Arc::new(Mailbox::default());
    let own = Arc::clone(&mailbox);
    let builder = thread::Builder::new().name("lapsolve".into()).stack_size(STACK_BYTES);
    builder.spawn(move || own.serve()).ok().map(|_| mailbox)
}
