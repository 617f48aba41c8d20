//! The table of live handles.
//!
//! A handle is only looked up and never followed, so a null, stray or freed one is simply not found. A call borrows the
//! object from the table, so a second call in the meantime finds its place empty and fails.
//!
//! Another library may be given one of our handles, and will read through it to see whether it is its own. So handles
//! are addresses in a region of zeros. They are given out in turn, which keeps a freed one unknown for a long time.

use super::fork::Global;
use solver::internal::memory;
use std::any::Any;
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::ops::{Deref, DerefMut};
use std::sync::atomic::AtomicU64;

/// The words from one handle to the next.
const SPACING: usize = 2;
/// The words that can be read from any handle: 64 KiB.
const READABLE: usize = 1 << 13;
const FIRST_PLACES: usize = 1 << 18;

/// Atomics take no room in the library's file, and no memory until they are read.
static FIRST_REGION: [AtomicU64; FIRST_PLACES * SPACING + READABLE] = [const { AtomicU64::new(0) }; _];

struct Table {
    region: &'static [AtomicU64],
    /// The place in the region that was last given out.
    latest: usize,
    /// By address. `None` while the object is on loan.
    objects: BTreeMap<usize, Option<Box<dyn Any + Send>>>,
}

impl Table {
    fn places(&self) -> usize {
        (self.region.len() - READABLE) / SPACING
    }

    fn next_free_handle(&mut self) -> *mut c_void {
        if 2 * self.objects.len() > self.places() {
            // Live handles point into the old region, so it is never freed.
            self.region = memory::collect((0..2 * self.region.len()).map(|_| AtomicU64::new(0))).leak();
        }
        loop {
            self.latest = (self.latest + 1) % self.places();
            let handle = self.region[self.latest * SPACING].as_ptr();
            if !self.objects.contains_key(&handle.addr()) {
                return handle.cast();
            }
        }
    }
}

static TABLE: Global<Table> = Global::new(Table { region: &FIRST_REGION, latest: 0, objects: BTreeMap::new() });

pub fn open<T: Any + Send>(object: T) -> *mut c_void {
    let object = Box::new(object);
    TABLE.with(|table| {
        let handle = table.next_free_handle();
        table.objects.insert(handle.addr(), Some(object));
        handle
    })
}

pub enum Unavailable {
    /// It is no live handle of this type.
    Unknown,
    InUse,
}

/// The sole use of a handle's object, which goes back to the table when this is dropped.
pub struct Loan<T: Any + Send> {
    number: usize,
    object: Option<Box<T>>,
}

impl<T: Any + Send> Loan<T> {
    pub fn of(handle: *mut c_void) -> Result<Self, Unavailable> {
        let number = handle.addr();
        TABLE.with(|table| {
            let place = table.objects.get_mut(&number).ok_or(Unavailable::Unknown)?;
            match place.take().ok_or(Unavailable::InUse)?.downcast() {
                Ok(object) => Ok(Self { number, object: Some(object) }),
                Err(other) => {
                    *place = Some(other);
                    Err(Unavailable::Unknown)
                }
            }
        })
    }

    /// Frees the object and its handle.
    pub fn close(mut self) {
        self.object = None;
    }
}

impl<T: Any + Send> Deref for Loan<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.object.as_ref().expect("a loan holds its object until it ends")
    }
}

impl<T: Any + Send> DerefMut for Loan<T> {
    fn deref_mut(&mut self) -> &mut T {
        self.object.as_mut().expect("a loan holds its object until it ends")
    }
}

impl<T: Any + Send> Drop for Loan<T> {
    fn drop(&mut self) {
        TABLE.with(|Table { objects, .. }| {
            if let Some(object) = self.object.take() {
                objects.insert(self.number, Some(object));
            } else {
                objects.remove(&self.number);
                if objects.is_empty() {
                    // An emptied map keeps a node, which unloading the library would leak.
                    *objects = BTreeMap::new();
                }
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn handles_are_distinct_and_readable_when_their_turn_comes_round_and_when_the_region_grows() {
        let first = memory::collect((0..8 * SPACING + READABLE).map(|_| AtomicU64::new(0))).leak();
        let mut table = Table { region: first, latest: 0, objects: BTreeMap::new() };
        for turn in 0..400 {
            let handle = table.next_free_handle();
            assert!(!table.objects.contains_key(&handle.addr()));
            assert!(table.region[..table.region.len() - READABLE].as_ptr_range().contains(&handle.cast_const().cast()));
            if turn % 10 == 0 {
                table.objects.insert(handle.addr(), None);
            }
        }
        assert!(table.places() >= 2 * table.objects.len());
    }
}
