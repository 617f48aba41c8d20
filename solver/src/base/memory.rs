//! Allocation that may fail without ending the host process.
//!
//! Rust aborts when an ordinary allocation fails. Every array whose size follows the problem comes from here instead.
//! A failure unwinds with [`OutOfMemory`], silently, to the public function that was called, which returns an error.

use std::collections::TryReserveError;

/// An array of `LARGE` bytes fails unless it leaves `HEADROOM` for the small allocations, whose failure would abort.
const LARGE: usize = 64 << 10;
const HEADROOM: usize = 256 << 10;

/// The payload of the unwinding that a failed allocation starts.
#[derive(Default)]
pub struct OutOfMemory {
    /// The bytes of a factor, if that is what did not fit.
    pub factor_bytes: Option<f64>,
}

#[cold]
pub fn fail() -> ! {
    std::panic::resume_unwind(Box::<OutOfMemory>::default())
}

#[cold]
pub fn fail_for_factor(bytes: f64) -> ! {
    std::panic::resume_unwind(Box::new(OutOfMemory { factor_bytes: Some(bytes) }))
}

/// Takes the result of any collection's `try_reserve`.
#[inline]
pub fn reserved(result: Result<(), TryReserveError>) {
    if result.is_err() {
        fail();
    }
}

/// Whether this much could be allocated now: a test before calling code that cannot fail gracefully.
pub fn is_available(bytes: usize) -> bool {
    let mut probe = Vec::<u8>::new();
    let available = probe.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(probe);
    available
}

/// A size for people, such as `1.5 GB`.
pub fn memory_text(bytes: f64) -> String {
    let (unit, name) = [(1e9, "GB"), (1e6, "MB")].into_iter().find(|unit| bytes >= unit.0).unwrap_or((1e3, "kB"));
    format!("{:.1} {name}", bytes / unit)
}

/// Follows each allocation.
#[inline]
fn check_headroom<T>(vector: &mut Vec<T>) {
    if size_of::<T>() * vector.capacity() >= LARGE && !is_available(HEADROOM) {
        fail();
    }
    super::platform::prefer_huge_pages(vector.spare_capacity_mut());
    super::platform::expect_more_arrays(size_of::<T>() * vector.capacity());
}

/// After this, `more` items can be pushed without failing.
#[inline]
pub fn make_room<T>(vector: &mut Vec<T>, more: usize) {
    if more > vector.capacity() - vector.len() {
        grow(vector, more);
    }
}

#[cold]
#[inline(never)]
fn grow<T>(vector: &mut Vec<T>, more: usize) {
    reserved(vector.try_reserve(more));
    check_headroom(vector);
}

pub fn with_capacity<T>(capacity: usize) -> Vec<T> {
    let mut vector = Vec::new();
    reserved(vector.try_reserve_exact(capacity));
    check_headroom(&mut vector);
    vector
}

pub fn filled<T: Clone>(len: usize, value: T) -> Vec<T> {
    let mut vector = with_capacity(len);
    vector.resize(len, value);
    vector
}

pub fn zeros(len: usize) -> Vec<f64> {
    filled(len, 0.0)
}

pub fn copy<T: Clone>(items: &[T]) -> Vec<T> {
    let mut vector = with_capacity(items.len());
    vector.extend_from_slice(items);
    vector
}

pub fn collect<T>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut vector = Vec::new();
    vector.append_all(items);
    vector
}

/// The same in the memory of `spare`, whose items are dropped.
#[inline]
pub fn collect_in<T>(mut spare: Vec<T>, items: impl IntoIterator<Item = T>) -> Vec<T> {
    spare.clear();
    spare.append_all(items);
    spare
}

/// Removes the items that `deleted` marks. It may be longer or shorter than they are.
pub fn delete<T>(items: &mut Vec<T>, deleted: &[bool]) {
    let mut deleted = deleted.iter();
    items.retain(|_| deleted.next() != Some(&true));
}

/// `push` and `extend` that may fail.
pub trait Grow<T> {
    fn append_one(&mut self, item: T);
    fn append_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> Grow<T> for Vec<T> {
    #[inline]
    fn append_one(&mut self, item: T) {
        make_room(self, 1);
        self.push(item);
    }

    #[inline]
    fn append_all(&mut self, items: impl IntoIterator<Item = T>) {
        let items = items.into_iter();
        let (least, most) = items.size_hint();
        make_room(self, least);
        if most == Some(least) {
            self.extend(items);
        } else {
            items.for_each(|item| self.append_one(item));
        }
    }
}
