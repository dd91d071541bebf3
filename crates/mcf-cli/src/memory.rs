//! The command's allocator. It avoids page faults, and running out of memory ends in a message and
//! exit code 1, where Rust would abort.
//!
//! Invariant: every call goes to the system allocator unchanged, and every pointer that is returned
//! comes from it. Advice on pages changes no byte of a block.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::process;

/// A block of this many bytes spans a huge page, wherever it starts.
const LARGE: usize = 4 << 20;

struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

/// Makes glibc keep freed blocks for the next step of a solve, on huge pages. Left alone, it returns
/// them to the kernel, and page faults take up to a quarter of a short run.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn prepare_heap() {
    /// The size up to which glibc would raise the threshold by itself, one freed block at a time.
    const MAPPED: usize = 32 << 20;
    // SAFETY: no other thread has started. A refusal changes nothing.
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, MAPPED as i32);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 2 * MAPPED as i32);
    }
    // The advice outlasts the block, whose pages are the next to be used.
    let layout = Layout::new::<[u8; MAPPED - LARGE]>();
    // SAFETY: the layout is not empty, and the block is freed as it was allocated.
    unsafe {
        let block = System.alloc(layout);
        if !block.is_null() {
            prefer_huge_pages(block, layout.size());
            System.dealloc(block, layout);
        }
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prepare_heap() {}

/// Takes what the system gave for a block of `size` bytes.
#[inline]
fn accept(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        // Standard error has no buffer, so this allocates nothing.
        io::stderr().write_all(b"error: the problem does not fit in memory\n").ok();
        process::exit(1);
    }
    if size >= LARGE {
        prefer_huge_pages(block, size);
    }
    block
}

/// Many Linux systems give huge pages only on request. They save page faults and TLB misses.
#[cfg(target_os = "linux")]
#[cold]
fn prefer_huge_pages(block: *mut u8, size: usize) {
    // SAFETY: `sysconf` has no precondition.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) }.max(1) as usize;
    // Advice on a part of a mapping would split it, and `realloc` would then have to copy.
    let before = block.addr() % page;
    // SAFETY: the range is the pages that hold the block. A refusal leaves them as they are.
    unsafe { libc::madvise(block.wrapping_sub(before).cast(), before + size, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn prefer_huge_pages(_: *mut u8, _: usize) {}

// SAFETY: each method forwards its caller's guarantees to `System`, and none unwinds.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        accept(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        accept(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        accept(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
