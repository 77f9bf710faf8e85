//! The limits that the system sets on the process's memory. An allocation past one of them aborts
//! the process, so a computation has to stop short of it.

use std::fs::File;
use std::io::Read;
use std::sync::LazyLock;

/// For `ulimit -v` and `ulimit -d`: the row of the limit, and the row of what counts against it.
const ROWS: [(&str, &str); 2] = [("Max address space", "VmSize:"), ("Max data size", "VmData:")];

/// In bytes. Only Linux enforces them, and only there are the files.
static LIMITS: LazyLock<Vec<(usize, &str)>> = LazyLock::new(|| {
    let table = read_table("/proc/self/limits").unwrap_or_default();
    ROWS.iter().filter_map(|&(limit, usage)| Some((number(&table, limit)?, usage))).collect()
});

/// Such a file gives no length, and would be read a few bytes at a time.
fn read_table(path: &str) -> Option<String> {
    let mut table = String::with_capacity(4096);
    File::open(path).ok()?.read_to_string(&mut table).ok().map(|_| table)
}

fn number(table: &str, row: &str) -> Option<usize> {
    table.lines().find_map(|line| line.strip_prefix(row))?.split_whitespace().next()?.parse().ok()
}

/// The bytes that the system will still give to the process; `None` if it sets no limit.
pub fn headroom() -> Option<usize> {
    if LIMITS.is_empty() {
        return None;
    }
    let status = read_table("/proc/self/status")?;
    let left = |&(limit, usage): &(usize, &str)| {
        Some(limit.saturating_sub(number(&status, usage)?.saturating_mul(1024)))
    };
    LIMITS.iter().filter_map(left).min()
}

/// The stack for a thread that computes. The engine recurses deeply, and a page costs nothing until
/// it is reached, except where the system limits the address space.
pub fn stack_bytes() -> usize {
    const USUAL: usize = 256 << 20;
    headroom().map_or(USUAL, |bytes| USUAL.min(bytes / 16))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_soft_limit_is_read() {
        let table = "Max data size             unlimited            unlimited            bytes\n\
                     Max address space         2048000000           4096000000           bytes\n";
        assert_eq!(ROWS.map(|(row, _)| number(table, row)), [Some(2_048_000_000), None]);
    }
}
