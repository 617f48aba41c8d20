//! The table of live handles.
//!
//! A handle is a serial number that is never used twice and never followed, so a null, stray or freed one is simply not
//! found. A call borrows the object from the table, so a second call in the meantime finds its place empty and fails.

use super::fork::Global;
use std::any::Any;
use std::collections::BTreeMap;
use std::ffi::c_void;
use std::ops::{Deref, DerefMut};

/// Far from small integers and from real addresses, which are what a stray handle tends to hold.
const FIRST: usize = 0x4c50 << (usize::BITS - 16);
/// Handles look aligned, for hosts that keep tags in the low bits of a pointer.
const SPACING: usize = 16;

struct Table {
    latest: usize,
    /// `None` while the object is on loan.
    objects: BTreeMap<usize, Option<Box<dyn Any + Send>>>,
}

static TABLE: Global<Table> = Global::new(Table { latest: FIRST, objects: BTreeMap::new() });

pub fn open<T: Any + Send>(object: T) -> *mut c_void {
    let object = Box::new(object);
    TABLE.with(|table| {
        table.latest = table.latest.wrapping_add(SPACING);
        table.objects.insert(table.latest, Some(object));
        std::ptr::without_provenance_mut(table.latest)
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
