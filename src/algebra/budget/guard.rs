//! What ends a computation from outside: the clock, the memory and the cancel flag.

use std::cell::Cell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use super::process::headroom;

const PROCESS_LIMIT: &str =
    "this would pass the limit that the system sets on the process's memory; see `ulimit -a`";

/// Why a computation ended without a result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Stop {
    Cancelled,
    OutOfTime,
    OutOfMemory,
    /// A stated limit was passed; the text names it.
    Limit(String),
}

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

/// The limits of a computation that has begun, and of those that it is a part of.
pub(super) struct Guard {
    deadline: Option<Instant>,
    most_resident: Option<usize>,
    least_headroom: Option<usize>,
    monitors: Vec<Monitor>,
    /// Kept for the other threads, which would not see memory that the first has freed since.
    first_objection: OnceLock<Stop>,
}

/// A reading serves for so short a time that little memory can be taken in it.
fn resident() -> usize {
    const FRESH: Duration = Duration::from_micros(500);
    thread_local! {
        static LAST: Cell<Option<(Instant, usize)>> = const { Cell::new(None) };
    }
    let read = || (Instant::now(), memory_stats::memory_stats().map_or(0, |it| it.physical_mem));
    let reading = LAST.get().filter(|(when, _)| when.elapsed() < FRESH).unwrap_or_else(read);
    LAST.set(Some(reading));
    reading.1
}

fn tighter<T: Ord>(own: Option<T>, outer: Option<T>) -> Option<T> {
    own.into_iter().chain(outer).min()
}

impl Guard {
    pub fn new(limits: &Limits, outer: Option<&Guard>) -> Guard {
        let deadline = limits.timeout.and_then(|time| Instant::now().checked_add(time));
        let most_resident = limits.memory.map(|bytes| bytes.saturating_add(resident()));
        let others = outer.iter().flat_map(|outer| &outer.monitors);
        Guard {
            deadline: tighter(deadline, outer.and_then(|outer| outer.deadline)),
            most_resident: tighter(most_resident, outer.and_then(|outer| outer.most_resident)),
            // The last third is for what is taken between two checks.
            least_headroom: outer.map_or_else(|| Some(headroom()? / 3), |it| it.least_headroom),
            monitors: others.chain([&limits.monitor]).cloned().collect(),
            first_objection: OnceLock::new(),
        }
    }

    /// The bytes by which the process may still grow.
    pub fn memory_left(&self) -> Option<usize> {
        Some(self.most_resident?.saturating_sub(resident()))
    }

    /// Why the computation cannot go on, and take this much more memory.
    pub fn objection(&self, wanted: usize) -> Option<Stop> {
        if let Some(reason) = self.passed_limit(wanted) {
            self.first_objection.get_or_init(|| reason);
        }
        self.first_objection.get().cloned()
    }

    fn passed_limit(&self, wanted: usize) -> Option<Stop> {
        let passes_headroom =
            |least: usize| headroom().is_some_and(|left| left < least.saturating_add(wanted));
        if self.monitors.iter().any(|monitor| monitor.0.cancelled.load(Ordering::Relaxed)) {
            Some(Stop::Cancelled)
        } else if self.deadline.is_some_and(|end| Instant::now() >= end) {
            Some(Stop::OutOfTime)
        } else if self.memory_left().is_some_and(|left| left <= wanted) {
            Some(Stop::OutOfMemory)
        } else {
            let is_passed = self.least_headroom.is_some_and(passes_headroom);
            is_passed.then(|| Stop::Limit(PROCESS_LIMIT.to_owned()))
        }
    }

    pub fn set_phase(&self, name: &'static str) {
        for monitor in &self.monitors {
            *monitor.0.phase.lock().unwrap_or_else(PoisonError::into_inner) = name;
        }
    }
}
