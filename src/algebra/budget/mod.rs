//! The work budget: one counter that carries effort, cancellation, progress and the memory limit.
//!
//! Inner loops call [`spend`]. When work has to stop, `spend` unwinds to the nearest [`attempt`] or
//! [`run`], without calling the panic hook, so arithmetic needs no `Result`. Work is counted, not
//! timed, so that an answer is the same on every run. One unit is about one multiplication and
//! addition of machine words, with its share of memory traffic.
//!
//! Work that no allowance should pay for, such as copying and printing, calls [`pace`]. Whatever can
//! take much memory at once calls [`reserve`] first.

pub mod bulk;
mod guard;
mod process;
mod recycling;
#[cfg(test)]
pub mod stretch;

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use guard::Guard;
pub use guard::{Limits, Monitor, Stop};
pub use process::{headroom, stack_bytes};
pub use recycling::Recycling;

/// Units of work between two looks at the clock, the memory and the cancel flag.
const POLL: u64 = 1 << 20;

/// Smaller allocations only bring the periodic look at the memory nearer.
const LARGE_ALLOCATION: usize = 1 << 22;

/// Unwinds out of an [`attempt`] whose allowance is spent.
struct Exhausted;

thread_local! {
    static SPENT: Cell<u64> = const { Cell::new(0) };
    static ALLOWED: Cell<u64> = const { Cell::new(u64::MAX) };
    /// The count past which `spend` leaves its fast path.
    static NEXT_LOOK: Cell<u64> = const { Cell::new(0) };
    /// The count at which the guard is asked again.
    static NEXT_CHECK: Cell<u64> = const { Cell::new(POLL) };
    static GUARD: RefCell<Option<Arc<Guard>>> = const { RefCell::new(None) };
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

/// Brings the next check of the limits nearer by some work, without counting it against an
/// allowance. So it can stop the computation, but cannot change an answer.
#[inline]
pub fn pace(units: u64) {
    let next = NEXT_CHECK.get().saturating_sub(units);
    NEXT_CHECK.set(next);
    if next <= SPENT.get() {
        check_if_due();
    }
}

#[cold]
fn look() {
    check_if_due();
    if SPENT.get() > ALLOWED.get() {
        resume_unwind(Box::new(Exhausted));
    }
}

#[cold]
fn check_if_due() {
    let is_due = NEXT_CHECK.get() <= SPENT.get();
    if is_due {
        NEXT_CHECK.set(SPENT.get().saturating_add(POLL));
    }
    allow(ALLOWED.get());
    if is_due {
        check(0);
    }
}

fn allow(total: u64) {
    ALLOWED.set(total);
    NEXT_LOOK.set(total.min(NEXT_CHECK.get()));
}

/// Sets the counter, and returns what it was. The next check stays as far off as it is, or a run of
/// short attempts would never reach one.
fn recount(spent: u64) -> u64 {
    let before = SPENT.replace(spent);
    NEXT_CHECK.set(spent.saturating_add(NEXT_CHECK.get().saturating_sub(before)));
    allow(ALLOWED.get());
    before
}

fn check(wanted_bytes: usize) {
    #[cfg(test)]
    stretch::end(wanted_bytes);
    if let Some(reason) = GUARD.with_borrow(|guard| guard.as_ref()?.objection(wanted_bytes)) {
        stop(reason);
    }
}

/// Announces an allocation, and stops the computation if it would pass the memory limit.
#[inline]
pub fn reserve(bytes: usize) {
    if bytes >= LARGE_ALLOCATION {
        check(bytes);
    } else {
        pace(bytes as u64 / 4);
    }
}

/// The bytes by which the limits of this computation still let the process grow.
pub fn memory_left() -> Option<usize> {
    GUARD.with_borrow(|guard| guard.as_ref()?.memory_left())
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
    GUARD.with_borrow(|guard| guard.iter().for_each(|guard| guard.set_phase(name)));
}

/// Units of work that this computation has done.
pub fn spent() -> u64 {
    SPENT.get()
}

/// Runs `work` on this thread with a counter of its own, and returns what it spent.
fn counted<T>(
    guard: Option<Arc<Guard>>,
    allowed: u64,
    work: impl FnOnce() -> T,
) -> (std::thread::Result<T>, u64) {
    recycling::begin();
    let outer = (GUARD.replace(guard), recount(0), ALLOWED.get());
    allow(allowed);
    let result = catch_unwind(AssertUnwindSafe(work));
    GUARD.set(outer.0);
    let spent = recount(outer.1);
    allow(outer.2);
    (result, spent)
}

/// Runs a whole computation under `limits`, and under those of any [`run`] around it. A panic passes
/// through.
pub fn run<T>(limits: &Limits, work: impl FnOnce() -> T) -> Result<T, Stop> {
    let guard = GUARD.with_borrow(|outer| Guard::new(limits, outer.as_deref()));
    let (result, _) = counted(Some(Arc::new(guard)), u64::MAX, work);
    result.map_err(|payload| match payload.downcast::<Stop>() {
        Ok(reason) => *reason,
        Err(panic) => resume_unwind(panic),
    })
}

/// Runs `work` without counting it, so that recording steps cannot change an answer.
pub fn uncounted<T>(work: impl FnOnce() -> T) -> T {
    portable(work)()
}

/// Runs `work` to its end, whatever the limits around it.
pub fn unlimited<T>(work: impl FnOnce() -> T) -> T {
    counted(None, u64::MAX, work).0.unwrap_or_else(|payload| resume_unwind(payload))
}

/// Makes `work` keep this computation's limits on whichever thread runs it. It is not counted.
pub fn portable<T, F: FnOnce() -> T>(work: F) -> impl FnOnce() -> T {
    let guard = GUARD.with_borrow(Clone::clone);
    move || counted(guard, u64::MAX, work).0.unwrap_or_else(|payload| resume_unwind(payload))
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
            recount(SPENT.get().min(end));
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
    fn short_pieces_of_work_add_up_to_a_check() {
        let limits = Limits::default();
        limits.monitor.cancel();
        let pieces: [fn(); 4] = [
            || assert!(attempt(2000, || spend(1000)).is_some()),
            || assert!(attempt(1000, || spend(2000)).is_none()),
            || uncounted(|| spend(1000)),
            || assert!(attempt(0, || pace(1000)).is_some()),
        ];
        for piece in pieces {
            assert_eq!(
                run(&limits, || (0..POLL / 500).for_each(|_| piece())),
                Err(Stop::Cancelled)
            );
        }
    }

    #[test]
    fn a_run_keeps_the_limits_around_it() {
        let outer = Limits { memory: Some(1 << 30), ..Limits::default() };
        let inner = |work: fn()| run(&outer, || run(&Limits::default(), work));
        assert_eq!(inner(|| reserve(1 << 40)), Ok(Err(Stop::OutOfMemory)));
        outer.monitor.cancel();
        assert_eq!(inner(forever), Ok(Err(Stop::Cancelled)));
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
