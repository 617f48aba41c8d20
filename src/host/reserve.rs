//! The system's allocator, with a small reserve for when it refuses.
//!
//! One thread's large arrays, or METIS's, can use up a memory cap just as another makes a small allocation whose
//! failure would abort. The reserve carries that one on to the next large array, which fails gracefully.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::UnsafeCell;
use std::ptr::null_mut;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{AcqRel, Acquire};

const RESERVE_BYTES: usize = 256 << 10;
const LARGEST_REQUEST: usize = 4 << 10;
const ALIGNMENT: usize = 128;
/// What one block adds to [`Reserve::state`], besides its size.
const ONE_BLOCK: u64 = 1 << 32;

#[global_allocator]
static ALLOCATOR: Reserve = Reserve::new();

/// Hands its bytes out in order, and starts again once every block is back.
#[repr(C, align(128))]
struct Reserve {
    bytes: UnsafeCell<[u8; RESERVE_BYTES]>,
    /// The blocks that are out in the high half, and the bytes that are used in the low half.
    state: AtomicU64,
}

// SAFETY: `state` gives each part of `bytes` to one owner at a time.
unsafe impl Sync for Reserve {}

impl Reserve {
    const fn new() -> Self {
        Self { bytes: UnsafeCell::new([0; RESERVE_BYTES]), state: AtomicU64::new(0) }
    }

    fn holds(&self, block: *mut u8) -> bool {
        block.addr().wrapping_sub(self.bytes.get().addr()) < RESERVE_BYTES
    }

    #[cold]
    fn lend(&self, layout: Layout) -> *mut u8 {
        if layout.size() > LARGEST_REQUEST || layout.align() > ALIGNMENT {
            return null_mut();
        }
        let (size, used) = (layout.size().next_multiple_of(ALIGNMENT), |state: u64| (state % ONE_BLOCK) as usize);
        let take = |state| (used(state) + size <= RESERVE_BYTES).then_some(state + ONE_BLOCK + size as u64);
        let before = self.state.fetch_update(AcqRel, Acquire, take);
        before.map_or(null_mut(), |state| self.bytes.get().cast::<u8>().wrapping_add(used(state)))
    }

    #[cold]
    fn take_back(&self) {
        let _ = self
            .state
            .fetch_update(AcqRel, Acquire, |state| Some(if state < 2 * ONE_BLOCK { 0 } else { state - ONE_BLOCK }));
    }
}

// SAFETY: a block is the system's, and is handled by it, or is an aligned part of `bytes` that no other block overlaps.
unsafe impl GlobalAlloc for Reserve {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's contract is the same.
        let block = unsafe { System.alloc(layout) };
        if block.is_null() { self.lend(layout) } else { block }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        if self.holds(block) {
            self.take_back();
        } else {
            // SAFETY: the block is the system's.
            unsafe { System.dealloc(block, layout) }
        }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        // SAFETY: only its own blocks go to the system. The caller vouches for `size`, and a new block is large
        // enough for what is copied and lies apart from the old one.
        unsafe {
            let mut moved = if self.holds(block) { null_mut() } else { System.realloc(block, layout, size) };
            if moved.is_null() && (self.holds(block) || size <= LARGEST_REQUEST) {
                moved = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
                if !moved.is_null() {
                    moved.copy_from_nonoverlapping(block, layout.size().min(size));
                    self.dealloc(block, layout);
                }
            }
            moved
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_lie_apart_can_move_out_and_are_used_again() {
        static RESERVE: Reserve = Reserve::new();
        let layout = Layout::new::<[u64; 100]>();
        let blocks: Vec<_> = std::iter::repeat_with(|| RESERVE.lend(layout)).take_while(|b| !b.is_null()).collect();
        assert_eq!(blocks.len(), RESERVE_BYTES / 896);
        assert!(blocks.windows(2).all(|pair| pair[0].addr() + layout.size() <= pair[1].addr()));
        for &block in &blocks {
            // SAFETY: each block has the layout that is named, and is not used after it has moved.
            unsafe {
                block.write(7);
                let moved = RESERVE.realloc(block, layout, 8000);
                assert!(!RESERVE.holds(moved) && moved.read() == 7);
                RESERVE.dealloc(moved, Layout::new::<[u64; 1000]>());
            }
        }
        assert_eq!(RESERVE.lend(layout), blocks[0]);
    }
}
