//! Sparse vectors as lists of their nonzeros.

use crate::base::memory::Grow;
use std::ops::{Deref, DerefMut};

/// A nonzero of a sparse vector.
#[derive(Clone, Copy, Debug, Default)]
pub struct Entry {
    index: u32,
    pub value: f64,
}

impl Entry {
    #[inline]
    pub fn new(index: usize, value: f64) -> Self {
        Self { index: index as u32, value }
    }

    #[inline]
    pub fn index(&self) -> usize {
        self.index as usize
    }

    #[inline]
    pub fn pair(&self) -> (usize, f64) {
        (self.index(), self.value)
    }
}

/// The largest size among `entries`.
pub fn largest(entries: &[Entry]) -> f64 {
    entries.iter().fold(0.0, |most, entry| if entry.value.abs() > most { entry.value.abs() } else { most })
}

/// The value at `index`.
pub fn entry_of(entries: &[Entry], index: usize) -> f64 {
    entries.iter().find(|entry| entry.index() == index).map_or(0.0, |entry| entry.value)
}

/// A list that is filled without a branch: every candidate is written, and the length moves on only for those that are
/// kept. Whether an entry is zero is something that the processor cannot predict.
#[derive(Default)]
pub struct Packed {
    room: Vec<Entry>,
    len: usize,
}

impl Packed {
    /// `write` gets room for `most` entries and one more, and returns how many it keeps.
    #[inline]
    pub fn fill(&mut self, most: usize, write: impl FnOnce(&mut [Entry]) -> usize) {
        if self.room.len() <= most {
            self.room.append_all(std::iter::repeat_n(Entry::default(), most + 1 - self.room.len()));
        }
        self.len = write(&mut self.room);
    }

    /// Takes the nonzeros among at most `most` pairs.
    pub fn set(&mut self, most: usize, pairs: impl Iterator<Item = (usize, f64)>) {
        self.fill(most, |room| {
            pairs.fold(0, |kept, (index, value)| {
                room[kept] = Entry::new(index, value);
                kept + usize::from(value != 0.0)
            })
        });
    }

    #[inline]
    pub fn retain(&mut self, keep: impl Fn(&Entry) -> bool) {
        let entries = &mut self.room[..self.len];
        self.len = (0..entries.len()).fold(0, |kept, k| {
            entries[kept] = entries[k];
            kept + usize::from(keep(&entries[k]))
        });
    }

    #[inline]
    pub fn pairs(&self) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone {
        self.iter().map(Entry::pair)
    }
}

impl Deref for Packed {
    type Target = [Entry];

    #[inline]
    fn deref(&self) -> &[Entry] {
        &self.room[..self.len]
    }
}

impl DerefMut for Packed {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Entry] {
        &mut self.room[..self.len]
    }
}
