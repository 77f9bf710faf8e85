//! For tests: the longest stretch between two checks of the limits.
//!
//! A loop that does not count its work shows in what it allocates, on a machine of any speed.

use std::alloc::{GlobalAlloc, Layout};
use std::cell::Cell;

use super::{Limits, Recycling, Stop, run, stack_bytes, stop};

#[derive(Clone, Copy, Debug, Default)]
pub struct Stretch {
    pub allocations: u64,
    /// By which the heap grew at its highest, beyond what the check before had been told of.
    pub bytes: i64,
}

thread_local! {
    static CHECKS_LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
    static CURRENT: Cell<Stretch> = const { Cell::new(Stretch { allocations: 0, bytes: 0 }) };
    static LONGEST: Cell<Stretch> = const { Cell::new(Stretch { allocations: 0, bytes: 0 }) };
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn count(growth: i64) {
    let Stretch { allocations, bytes } = CURRENT.get();
    let (now, longest) =
        (Stretch { allocations: allocations + 1, bytes: bytes + growth }, LONGEST.get());
    CURRENT.set(now);
    LONGEST.set(Stretch {
        allocations: longest.allocations.max(now.allocations),
        bytes: longest.bytes.max(now.bytes),
    });
}

// SAFETY: each call is passed on unchanged, and counting neither allocates nor unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size() as i64);
        unsafe { Recycling.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        let now = CURRENT.get();
        CURRENT.set(Stretch { bytes: now.bytes - layout.size() as i64, ..now });
        unsafe { Recycling.dealloc(block, layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size as i64 - layout.size() as i64);
        unsafe { Recycling.realloc(block, layout, size) }
    }
}

/// Called at each check.
pub(super) fn end(announced: usize) {
    CURRENT.set(Stretch { allocations: 0, bytes: -(announced.min(1 << 60) as i64) });
    if CHECKS_LEFT.replace(CHECKS_LEFT.get().saturating_sub(1)) == 0 {
        stop(Stop::Cancelled);
    }
}

/// The longest stretch of `work`, which is cancelled after so many checks.
pub fn longest(checks: u64, work: impl FnOnce() + Send) -> Stretch {
    // In a pool of one thread, parallel work stays on the thread that counts.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(stack_bytes());
    pool.build().unwrap().install(|| {
        CHECKS_LEFT.set(checks);
        CURRENT.take();
        LONGEST.take();
        assert!(matches!(run(&Limits::default(), work), Ok(()) | Err(Stop::Cancelled)));
        LONGEST.get()
    })
}

#[test]
fn a_loop_that_does_not_count_shows() {
    let hoard = |units| {
        let items = (0..100_000u64).inspect(|_| super::spend(units)).map(Box::new);
        drop(std::hint::black_box(items.collect::<Vec<_>>()));
    };
    assert!(longest(u64::MAX, || hoard(0)).allocations > 100_000);
    assert!(longest(u64::MAX, || hoard(100)).allocations < 11_000);
}
