//! The command's allocator. It avoids page faults, and running out of memory ends in a message and
//! exit code 1, where Rust would abort.
//!
//! Invariant: every call goes to the system allocator unchanged, and every pointer that is returned
//! comes from it.
#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::process;

use mcf::lapsolve::pages;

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
    let layout = Layout::new::<[u8; MAPPED - MAPPED / 8]>();
    // SAFETY: the layout is not empty, and the block is freed as it was allocated.
    unsafe {
        let block = System.alloc(layout);
        if !block.is_null() {
            pages::prefer_huge(block, layout.size());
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
    pages::prefer_huge(block, size);
    block
}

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
