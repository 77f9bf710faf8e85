//! Fits the threads, the heap and the output of the process to a batch of queries.

use std::hint::black_box;
use std::thread;

use crate::algebra::budget;
use crate::solve::Answer;

/// Where the system limits the address space, a thread needs this much of it: the allocator sets
/// aside 64 MiB at a time for each.
const THREAD_BYTES: usize = 512 << 20;

/// Blocks up to this size are to come from the heap, where they are used again.
const HEAP_BYTES: usize = 8 << 20;

/// Called on the thread that will compute.
pub fn prepare() {
    match budget::headroom() {
        Some(bytes) => limit_threads(bytes / THREAD_BYTES),
        None => widen_heap(),
    }
}

/// Lets a long answer wait less often for its reader, if the output is a pipe. The system rations
/// such room, so short answers do not ask.
pub fn make_room_for(answer: &Answer) {
    const USUAL_PIPE_BYTES: usize = 1 << 16;
    const TERM_BYTES: usize = 40;
    let terms: usize = answer.polynomials.iter().map(|p| p.value.numerator.len()).sum();
    if answer.query.text.len() + TERM_BYTES * terms > USUAL_PIPE_BYTES {
        #[cfg(target_os = "linux")]
        let _ = rustix::pipe::fcntl_setpipe_size(std::io::stdout(), 1 << 20);
    }
}

fn limit_threads(threads: usize) {
    if threads < thread::available_parallelism().map_or(1, usize::from) {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.max(1));
        // If this fails there is a pool already, and that will serve.
        let _ = pool.use_current_thread().build_global();
    }
}

/// glibc maps each large block afresh until it has seen one as large freed, and grows a thread's
/// heap page by page. Two blocks that are never touched teach it the one and spare it the other.
fn widen_heap() {
    for bytes in [HEAP_BYTES, HEAP_BYTES / 2] {
        drop(black_box(Vec::<u8>::with_capacity(bytes)));
    }
}
