//! The work budget: one counter that carries effort, cancellation, progress and the memory limit.
//!
//! Inner loops call [`spend`]. When work has to stop, `spend` unwinds to the nearest [`attempt`] or
//! [`run`], without calling the panic hook, so arithmetic needs no `Result`. Work is counted, not
//! timed, so that an answer is the same on every run. One unit is about one multiplication and
//! addition of machine words, with its share of memory traffic.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

/// Units of work between two looks at the clock, the memory and the cancel flag.
const POLL: u64 = 1 << 20;

/// Smaller allocations are left to the periodic look at the memory.
const LARGE_ALLOCATION: usize = 1 << 22;

/// Why a computation ended without a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Cancelled,
    OutOfTime,
    OutOfMemory,
    /// A stated limit was passed; the text names it.
    Limit(String),
}

/// Unwinds out of an [`attempt`] whose allowance is spent.
struct Exhausted;

/// Watches and cancels a computation from another thread.
#[derive(Clone, Debug, Default)]
pub struct Monitor(Arc<Progress>);

#[derive(Debug, Default)]
struct Progress {
    cancelled: AtomicBool,
    phase: Mutex<&'static str>,
}

impl Monitor {
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Ordering::Relaxed);
    }

    /// What the engine is doing, such as "finding examples".
    pub fn phase(&self) -> &'static str {
        *self.0.phase.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// What ends a computation early. None of these changes an answer.
#[derive(Clone, Debug, Default)]
pub struct Limits {
    pub timeout: Option<Duration>,
    /// Bytes by which the process may grow.
    pub memory: Option<usize>,
    pub monitor: Monitor,
}

#[derive(Clone)]
struct Guard {
    deadline: Option<Instant>,
    most_resident: Option<usize>,
    monitor: Monitor,
}

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
    static ALLOWED: Cell<u64> = const { Cell::new(u64::MAX) };
    /// The count past which `spend` leaves its fast path.
    static NEXT_LOOK: Cell<u64> = const { Cell::new(0) };
    static GUARD: RefCell<Option<Guard>> = const { RefCell::new(None) };
}

/// Counts work, and stops the computation if it must end.
#[inline]
pub fn spend(units: u64) {
    let spent = SPENT.get().saturating_add(units);
    SPENT.set(spent);
    if spent > NEXT_LOOK.get() {
        look();
    }
}

#[cold]
fn look() {
    if SPENT.get() > ALLOWED.get() {
        resume_unwind(Box::new(Exhausted));
    }
    allow(ALLOWED.get());
    check(0);
}

fn allow(total: u64) {
    ALLOWED.set(total);
    NEXT_LOOK.set(total.min(SPENT.get().saturating_add(POLL)));
}

fn resident() -> usize {
    memory_stats::memory_stats().map_or(0, |stats| stats.physical_mem)
}

fn check(wanted_bytes: usize) {
    let reason = GUARD.with_borrow(|guard| {
        let guard = guard.as_ref()?;

        if guard.monitor.0.cancelled.load(Ordering::Relaxed) {
            Some(Stop::Cancelled)
        } else if guard.deadline.is_some_and(|end| Instant::now() >= end) {
            Some(Stop::OutOfTime)
        } else {
            let most = guard.most_resident?;
            (resident().saturating_add(wanted_bytes) > most).then_some(Stop::OutOfMemory)
        }
    });
    if let Some(reason) = reason {
        stop(reason);
    }
}

/// Announces an allocation, and stops the computation if it would pass the memory limit.
#[inline]
pub fn reserve(bytes: usize) {
    if bytes >= LARGE_ALLOCATION {
        check(bytes);
    }
}

/// Ends the whole computation; only [`run`] catches this.
pub fn stop(reason: Stop) -> ! {
    resume_unwind(Box::new(reason))
}

/// Ends the innermost [`attempt`], or the whole computation with the limit's name if there is none.
pub fn give_up(limit: &str) -> ! {
    if ALLOWED.get() == u64::MAX {
        stop(Stop::Limit(limit.to_owned()));
    }
    resume_unwind(Box::new(Exhausted))
}

/// Tells the monitor what the engine is doing.
pub fn phase(name: &'static str) {
    GUARD.with_borrow(|guard| {
        if let Some(Guard { monitor, .. }) = guard {
            *monitor.0.phase.lock().unwrap_or_else(PoisonError::into_inner) = name;
        }
    });
}

/// Units of work that this computation has done.
pub fn spent() -> u64 {
    SPENT.get()
}

/// Runs `work` on this thread with a counter of its own, and returns what it spent.
fn counted<T>(
    guard: Option<Guard>,
    allowed: u64,
    work: impl FnOnce() -> T,
) -> (std::thread::Result<T>, u64) {
    let outer = (GUARD.replace(guard), SPENT.replace(0), ALLOWED.get());
    allow(allowed);
    let result = catch_unwind(AssertUnwindSafe(work));
    GUARD.set(outer.0);
    let spent = SPENT.replace(outer.1);
    allow(outer.2);
    (result, spent)
}

/// Runs a whole computation under `limits`. A panic passes through.
pub fn run<T>(limits: &Limits, work: impl FnOnce() -> T) -> Result<T, Stop> {
    let guard = Guard {
        deadline: limits.timeout.and_then(|t| Instant::now().checked_add(t)),
        most_resident: limits.memory.map(|bytes| bytes.saturating_add(resident())),
        monitor: limits.monitor.clone(),
    };
    let (result, _) = counted(Some(guard), u64::MAX, work);
    result.map_err(|payload| match payload.downcast::<Stop>() {
        Ok(reason) => *reason,
        Err(panic) => resume_unwind(panic),
    })
}

/// Runs `work` without counting it, so that recording steps cannot change an answer.
pub fn uncounted<T>(work: impl FnOnce() -> T) -> T {
    let (result, _) = counted(GUARD.with_borrow(Clone::clone), u64::MAX, work);
    result.unwrap_or_else(|payload| resume_unwind(payload))
}

/// The result of `work`, unless it needs more than `units`.
///
/// Whatever `work` borrows mutably must stay valid if it is abandoned at any call of [`spend`].
pub fn attempt<T>(units: u64, work: impl FnOnce() -> T) -> Option<T> {
    let (start, outer) = (SPENT.get(), ALLOWED.get());
    let end = start.saturating_add(units).min(outer).min(u64::MAX - 1);
    allow(end);
    let result = catch_unwind(AssertUnwindSafe(work));
    let overrun = SPENT.get() > end;
    allow(outer);
    match result {
        Ok(value) => Some(value),
        Err(payload) if payload.is::<Exhausted>() && !(overrun && end == outer) => {
            // Work is often paid for in advance: charge only what was allowed.
            SPENT.set(SPENT.get().min(end));
            None
        }
        Err(payload) => resume_unwind(payload),
    }
}

/// Maps `work` over `items` on all cores. Result and count are those of a single thread, as long
/// as the items share no cache.
pub fn parallel<I: Send, T: Send>(items: Vec<I>, work: impl Fn(I) -> T + Sync) -> Vec<T> {
    use rayon::prelude::*;
    let guard = GUARD.with_borrow(Clone::clone);
    let left = match ALLOWED.get() {
        u64::MAX => u64::MAX,
        allowed => allowed.saturating_sub(SPENT.get()),
    };
    let failed = AtomicBool::new(false);
    let total = AtomicU64::new(0);
    let each = |item: I| {
        if failed.load(Ordering::Relaxed) {
            return None;
        }
        let (result, spent) = counted(guard.clone(), left, || work(item));
        let so_far = total.fetch_add(spent, Ordering::Relaxed).saturating_add(spent);
        failed.fetch_or(result.is_err() || so_far > left, Ordering::Relaxed);
        Some(result)
    };
    let results: Vec<_> = items.into_par_iter().map(each).collect();
    let mut values = Vec::with_capacity(results.len());
    for result in results.into_iter().flatten() {
        match result {
            Ok(value) => values.push(value),
            Err(payload) if payload.is::<Exhausted>() => {
                spend(left.saturating_add(1));
                resume_unwind(payload)
            }
            Err(payload) => resume_unwind(payload),
        }
    }
    spend(total.into_inner());
    check(0);
    values
}

#[cfg(test)]
mod tests {
    use super::*;

    fn forever() {
        loop {
            spend(1000);
        }
    }

    #[test]
    fn an_attempt_ends_when_its_allowance_is_spent() {
        assert_eq!(attempt(100, || spend(100)), Some(()));
        assert_eq!(attempt(100, || spend(101)), None);
        assert_eq!(attempt(100, || attempt(10, forever)), Some(None));
        assert_eq!(attempt(10, || attempt(100, forever)), None);
    }

    #[test]
    fn cancellation_passes_through_attempts() {
        let limits = Limits::default();
        limits.monitor.cancel();
        let result = run(&limits, || attempt(u64::MAX, forever));
        assert_eq!(result, Err(Stop::Cancelled));
    }

    #[test]
    fn memory_is_refused_before_it_is_taken() {
        let limits = Limits { memory: Some(1 << 30), ..Limits::default() };
        assert_eq!(run(&limits, || reserve(1 << 40)), Err(Stop::OutOfMemory));
    }

    #[test]
    fn parallel_work_is_counted_as_one_sum() {
        let work = || parallel(vec![40, 50, 10], spend).len();
        assert_eq!(attempt(100, work), Some(3));
        assert_eq!(attempt(99, work), None);
    }
}
