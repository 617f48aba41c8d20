//! Our own copy of a record, and its passage to and from the caller's memory.
//!
//! The structs have grown and shrunk between releases, and a call does not say which header its program was built
//! with. So only the bytes that a struct has had in every 5.x release are ever read or written.

use super::{Control, Inform, Int, Kind, Layout, Member, Real};
use crate::host::guard::{self, BadPointer};
use solver::internal::memory;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};

/// The value of one scalar field.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value<'a> {
    Int(i64),
    Real(f64),
    /// `factor * u^power`, where `u` is the machine epsilon of the field's precision.
    Roundoff {
        factor: f64,
        power: f64,
    },
    /// This multiple of the largest finite value of the field's precision.
    Largest(f64),
    Flag(bool),
    Text(&'a [u8]),
}

impl Value<'_> {
    fn real<R: Real>(self) -> R {
        R::of(match self {
            Self::Real(value) => value,
            Self::Roundoff { factor, power } => factor * R::EPSILON.powf(power),
            Self::Largest(factor) => factor * R::LARGEST,
            _ => unreachable!("a real field is given a real"),
        })
    }
}

/// Writes `value` into the bytes of a field of its kind.
pub fn store(kind: Kind, value: Value, bytes: &mut [u8]) {
    match (kind, value) {
        (Kind::Int32, Value::Int(value)) => bytes.copy_from_slice(&i32::of(value).to_ne_bytes()),
        (Kind::Int64, Value::Int(value)) => bytes.copy_from_slice(&value.to_ne_bytes()),
        (Kind::Real32, _) => bytes.copy_from_slice(&value.real::<f32>().to_ne_bytes()),
        (Kind::Real64, _) => bytes.copy_from_slice(&value.real::<f64>().to_ne_bytes()),
        (Kind::Flag, Value::Flag(value)) => bytes[0] = value.into(),
        (Kind::Text, Value::Text(text)) => {
            let last = bytes.len() - 1;
            let kept = text.len().min(last);
            bytes.fill(b' ');
            bytes[..kept].copy_from_slice(&text[..kept]);
            bytes[last] = 0;
        }
        _ => unreachable!("a field is given a value of its kind"),
    }
}

/// A record that crosses the ABI.
pub trait Outer: Member + Sized {
    /// The least size that the struct has had in any 5.x release.
    const SAFE_SIZE: usize;
    /// The bytes that start with their declared defaults. The rest start as zeros.
    const DECLARED_SIZE: usize = size_of::<Self>();
}

/// Picks from values for double/32, double/64, single/32 and single/64.
const fn by_variant<I, R>(values: [usize; 4]) -> usize {
    values[2 * (size_of::<R>() == 4) as usize + (size_of::<I>() == 8) as usize]
}

impl<I: Int, R: Real> Outer for Control<I, R> {
    const SAFE_SIZE: usize = by_variant::<I, R>([13360, 14256, 12784, 13688]);
}

impl<I: Int, R: Real> Outer for Inform<I, R> {
    const SAFE_SIZE: usize = by_variant::<I, R>([23400, 32376, 18320, 27552]);
    /// Each release has the nested records at other offsets, where the blanks of our strings would be read as numbers.
    const DECLARED_SIZE: usize = std::mem::offset_of!(Self, fdc_inform);
}

/// A record on the heap, whose bytes, padding too, are all initialised.
pub struct Image<T> {
    words: Vec<u64>,
    record: PhantomData<T>,
}

impl<T: Outer> Image<T> {
    pub const LAYOUT: &'static Layout = match T::KIND {
        Kind::Record(layout) => layout,
        _ => unreachable!(),
    };

    /// Every field at its declared default.
    pub fn declared() -> Self {
        const { assert!(align_of::<T>() <= align_of::<u64>() && T::SAFE_SIZE <= size_of::<T>()) };
        let mut image = Self { words: memory::filled(size_of::<T>().div_ceil(8), 0), record: PhantomData };
        set_defaults(Self::LAYOUT, image.bytes_mut());
        image.bytes_mut()[T::DECLARED_SIZE..].fill(0);
        image
    }

    /// # Safety
    /// `source` must be null or point to a record of some 5.x release.
    pub unsafe fn read(&mut self, name: &'static str, source: *const T) -> Result<(), BadPointer> {
        // SAFETY: the record has at least `SAFE_SIZE` bytes.
        let source = unsafe { guard::slice(name, source.cast::<u8>(), T::SAFE_SIZE) }?;
        self.bytes_mut()[..T::SAFE_SIZE].copy_from_slice(source);
        Ok(())
    }

    /// # Safety
    /// `target` must be null or point to room for a record of some 5.x release.
    pub unsafe fn write(&self, name: &'static str, target: *mut T) -> Result<(), BadPointer> {
        // SAFETY: the room and our words each have at least `SAFE_SIZE` bytes, and ours are initialised.
        unsafe {
            let source = std::slice::from_raw_parts(self.words.as_ptr().cast(), T::SAFE_SIZE);
            guard::slice_mut(name, target.cast::<u8>(), T::SAFE_SIZE)?.copy_from_slice(source);
        }
        Ok(())
    }

    pub fn bytes_mut(&mut self) -> &mut [u8] {
        // SAFETY: the words cover the record, and any bytes make a valid `Member`.
        unsafe { std::slice::from_raw_parts_mut(self.words.as_mut_ptr().cast(), size_of::<T>()) }
    }
}

impl<T: Outer> Deref for Image<T> {
    type Target = T;

    fn deref(&self) -> &T {
        // SAFETY: the words are large and aligned enough (see `declared`), and any bytes make a valid `Member`.
        unsafe { &*self.words.as_ptr().cast() }
    }
}

impl<T: Outer> DerefMut for Image<T> {
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as in `deref`.
        unsafe { &mut *self.words.as_mut_ptr().cast() }
    }
}

/// `bytes` must start as zeros.
fn set_defaults(layout: &Layout, bytes: &mut [u8]) {
    for field in layout.fields {
        let bytes = &mut bytes[field.offset..][..field.size];
        match (field.kind, field.initial) {
            (Kind::Record(nested), _) => set_defaults(nested, bytes),
            (kind, Some(initial)) => store(kind, initial.value(), bytes),
            (Kind::Text, None) => store(Kind::Text, Value::Text(b""), bytes),
            _ => {}
        }
    }
}
