//! Large vectors on huge pages. Internal to the stack: nothing here is promised to other users.
//!
//! Many Linux systems give huge pages only on request, and the first touch of each small page can
//! take longer than a pass over it.
//!
//! **Invariant.** Advice on pages changes no byte of them, so any range will do.
#![allow(unsafe_code)]

/// A block of this many bytes spans a huge page, wherever it starts.
const LARGE: usize = 4 << 20;

/// As [`Vec::with_capacity`].
#[inline]
pub fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let vector = Vec::<T>::with_capacity(capacity);
    prefer_huge(vector.as_ptr().cast(), capacity * size_of::<T>());
    vector
}

/// As `vec![0; len]`, for a primitive number. Its pages are not touched.
#[inline]
pub fn zeros<T: Clone + Default>(len: usize) -> Vec<T> {
    let vector = vec![T::default(); len];
    prefer_huge(vector.as_ptr().cast(), len * size_of::<T>());
    vector
}

/// As [`Iterator::collect`].
#[inline]
pub fn collect<T>(items: impl ExactSizeIterator<Item = T>) -> Vec<T> {
    let mut vector = with_capacity(items.len());
    vector.extend(items);
    vector
}

/// Asks for huge pages under a block of `size` bytes, if it is large.
#[inline]
pub fn prefer_huge(block: *const u8, size: usize) {
    if size >= LARGE {
        advise(block, size);
    }
}

#[cfg(target_os = "linux")]
#[cold]
fn advise(block: *const u8, size: usize) {
    // SAFETY: `sysconf` has no precondition.
    let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) }.max(1) as usize;
    // Advice on a part of a mapping would split it, and `realloc` would then have to copy.
    let before = block.addr() % page;
    let first = block.wrapping_sub(before).cast_mut().cast();
    // SAFETY: see the invariant. A refusal leaves the pages as they are.
    unsafe { libc::madvise(first, before + size, libc::MADV_HUGEPAGE) };
}

#[cfg(not(target_os = "linux"))]
fn advise(_: *const u8, _: usize) {}
