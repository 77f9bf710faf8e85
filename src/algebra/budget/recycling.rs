//! The program's allocator. Exact arithmetic makes and drops small blocks all the time, so a thread
//! that computes keeps some of those that it frees, and takes them again without a call to the system.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::ptr::{self, null_mut};

/// A block of class k has 16 k + 8 bytes, which the usual allocators hold without waste.
const CLASSES: usize = 32;
const ALIGNMENT: usize = 8;

/// What a thread keeps of each class.
const KEPT_BYTES: usize = 1 << 15;

/// The system's allocator, behind each thread's lists of free blocks.
pub struct Recycling;

/// Free blocks of one class. Each begins with the address of the next.
struct List {
    first: Cell<*mut u8>,
    /// For further blocks.
    room: Cell<usize>,
}

/// Gives the lists of a thread their room, and empties them when the thread ends.
struct Keeper;

thread_local! {
    /// This has no destructor, so using it never allocates.
    static LISTS: [List; CLASSES] =
        const { [const { List { first: Cell::new(null_mut()), room: Cell::new(0) } }; CLASSES] };
    static KEEPER: Keeper = Keeper::new();
}

/// From now on this thread keeps blocks, if [`Recycling`] is the allocator.
pub(super) fn begin() {
    let _ = KEEPER.try_with(|_| ());
}

impl Keeper {
    fn new() -> Self {
        for class in 0..CLASSES {
            LISTS.with(|lists| lists[class].room.set(KEPT_BYTES / block(class).size()));
        }
        Self
    }
}

impl Drop for Keeper {
    fn drop(&mut self) {
        for class in 0..CLASSES {
            while let Some(free) = take(class) {
                // SAFETY: the system gave this block with this layout, and nothing else holds it.
                unsafe { System.dealloc(free, block(class)) }
            }
            LISTS.with(|lists| lists[class].room.set(0));
        }
    }
}

#[inline]
fn class_of(layout: Layout) -> Option<usize> {
    Some((layout.size() + 7) / 16).filter(|&class| class < CLASSES && layout.align() <= ALIGNMENT)
}

#[inline]
fn block(class: usize) -> Layout {
    // SAFETY: the alignment is a power of two, and the size is small.
    unsafe { Layout::from_size_align_unchecked(16 * class + 8, ALIGNMENT) }
}

#[inline]
fn take(class: usize) -> Option<*mut u8> {
    LISTS.with(|lists| {
        let List { first, room } = &lists[class];
        let free = Some(first.get()).filter(|free| !free.is_null())?;
        // SAFETY: `dealloc` wrote an address there, and the block has been on this list since.
        first.set(unsafe { free.cast::<*mut u8>().read() });
        room.set(room.get() + 1);
        Some(free)
    })
}

// SAFETY: a layout with a class is always served by a block that the system gave with the layout of
// that class, which is as large and as aligned. Any other is passed on unchanged. A block is on a
// list only between its `dealloc` and its next `alloc`, and nothing here unwinds.
unsafe impl GlobalAlloc for Recycling {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let Some(class) = class_of(layout) else { return unsafe { System.alloc(layout) } };
        take(class).unwrap_or_else(|| unsafe { System.alloc(block(class)) })
    }

    #[inline]
    unsafe fn dealloc(&self, free: *mut u8, layout: Layout) {
        let Some(class) = class_of(layout) else { return unsafe { System.dealloc(free, layout) } };
        LISTS.with(|lists| {
            let List { first, room } = &lists[class];
            if room.get() == 0 {
                return unsafe { System.dealloc(free, block(class)) };
            }
            unsafe { free.cast::<*mut u8>().write(first.replace(free)) };
            room.set(room.get() - 1);
        });
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        if class_of(layout).is_none() {
            return unsafe { System.alloc_zeroed(layout) };
        }
        let new = unsafe { self.alloc(layout) };
        if !new.is_null() {
            unsafe { new.write_bytes(0, layout.size()) };
        }
        new
    }

    unsafe fn realloc(&self, old: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        let wanted = unsafe { Layout::from_size_align_unchecked(size, layout.align()) };
        match (class_of(layout), class_of(wanted)) {
            (None, None) => return unsafe { System.realloc(old, layout, size) },
            (before, after) if before == after => return old,
            _ => {}
        }
        let new = unsafe { self.alloc(wanted) };
        if !new.is_null() {
            unsafe {
                ptr::copy_nonoverlapping(old, new, layout.size().min(size));
                self.dealloc(old, layout);
            }
        }
        new
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::random::Random;

    /// Each live block is filled with a byte of its own, which an overlap would change.
    #[test]
    fn blocks_keep_their_bytes_and_their_alignment() {
        let (mut random, mut live) = (Random::new(25), Vec::<(*mut u8, Layout, u8)>::new());
        let holds = |at: *mut u8, size, byte| {
            unsafe { std::slice::from_raw_parts(at, size) }.iter().all(|&own| own == byte)
        };
        for round in 0..20_000 {
            if round == 1000 {
                begin();
            }
            let (size, fill) = (1 + random.below(600), round as u8);
            let (new, layout) = if live.len() < 1 + random.below(3000) {
                let layout = Layout::from_size_align(size, 1 << random.below(6)).unwrap();
                let new = unsafe { Recycling.alloc_zeroed(layout) };
                assert!(holds(new, size, 0));
                (new, layout)
            } else {
                let (old, layout, byte) = live.swap_remove(random.below(live.len()));
                assert!(holds(old, layout.size(), byte));
                if round % 2 == 0 {
                    unsafe { Recycling.dealloc(old, layout) };
                    continue;
                }
                let new = unsafe { Recycling.realloc(old, layout, size) };
                assert!(holds(new, size.min(layout.size()), byte));
                (new, Layout::from_size_align(size, layout.align()).unwrap())
            };
            assert_eq!(new.addr() % layout.align(), 0);
            unsafe { new.write_bytes(fill, size) };
            live.push((new, layout, fill));
        }
        live.into_iter().for_each(|(old, layout, _)| unsafe { Recycling.dealloc(old, layout) });
        assert!((0..CLASSES).any(|class| LISTS.with(|lists| !lists[class].first.get().is_null())));
    }
}
