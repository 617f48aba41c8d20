//! Triangular solves whose cost follows the nonzeros of the result.
//!
//! The factors are numbered in pivot order, so a solve visits the nonzeros in rising or falling order of index. A
//! two-level bit set yields the next one without a search of the graph. A vector that fills in is finished by a plain
//! loop.

use super::lines::{Entry, Lines};
use crate::base::memory::{self, Grow};

const BITS: usize = u64::BITS as usize;
/// What visiting one nonzero costs, in entries of a line.
const VISIT_WORK: usize = 4;

/// A set of indices that gives them up in order.
struct Pending {
    words: Vec<u64>,
    /// A bit for each word that is not zero.
    summary: Vec<u64>,
}

impl Pending {
    #[inline]
    fn insert(&mut self, index: usize) {
        self.words[index / BITS] |= 1 << (index % BITS);
        self.summary[index / (BITS * BITS)] |= 1 << (index / BITS % BITS);
    }

    /// Removes the least index if `RISING`, else the greatest. None lies before `from` in that order.
    #[inline]
    fn pop<const RISING: bool>(&mut self, from: usize) -> Option<usize> {
        let bit = |word: u64| if RISING { word.trailing_zeros() } else { word.ilog2() } as usize;
        let mut word = from / BITS;
        if self.words[word] == 0 {
            let mut group = word / BITS;
            self.summary[group] &= !(1 << (word % BITS));
            while *self.summary.get(group)? == 0 {
                group = if RISING { group + 1 } else { group.wrapping_sub(1) };
            }
            word = group * BITS + bit(self.summary[group]);
        }
        let index = word * BITS + bit(self.words[word]);
        self.words[word] &= !(1 << (index % BITS));
        Some(index)
    }
}

/// The vector being solved for. It is zero between solves.
pub struct Sweep {
    values: Vec<f64>,
    pending: Pending,
    loaded: usize,
    /// Operations so far.
    pub work: u64,
    /// The part of `work` spent in lines that updates have added.
    pub update_work: u64,
}

/// One triangular factor, by the lines that a solve subtracts.
pub struct Triangle<'a, Scale> {
    pub lines: &'a Lines<Entry>,
    /// The inverse of the diagonal.
    pub scale: Scale,
    /// The lines from here on come from updates.
    pub first_update: usize,
    pub len: usize,
}

impl Sweep {
    pub fn new(capacity: usize) -> Self {
        let words = capacity / BITS + 1;
        let pending = Pending { words: memory::filled(words, 0), summary: memory::filled(words / BITS + 1, 0) };
        Self { values: memory::zeros(capacity), pending, loaded: 0, work: 0, update_work: 0 }
    }

    /// Adds to the right-hand side.
    #[inline]
    pub fn load(&mut self, entries: impl Iterator<Item = (usize, f64)>) {
        for (index, value) in entries {
            self.values[index] += value;
            self.pending.insert(index);
            self.loaded += 1;
        }
    }

    /// The product of two sparse vectors.
    pub fn dot(&mut self, left: &[Entry], right: &[Entry]) -> f64 {
        left.iter().for_each(|entry| self.values[entry.index()] = entry.value);
        let product = right.iter().map(|entry| entry.value * self.values[entry.index()]).sum();
        left.iter().for_each(|entry| self.values[entry.index()] = 0.0);
        product
    }

    /// Solves for what was loaded. Values no larger than `drop` count as zero.
    pub fn solve<const RISING: bool>(
        &mut self,
        triangle: Triangle<impl Fn(usize) -> f64>,
        drop: f64,
        result: &mut Vec<Entry>,
    ) {
        result.clear();
        let mut work = std::mem::take(&mut self.loaded);
        let mut index = if RISING { 0 } else { triangle.len.saturating_sub(1) };
        while work < triangle.len {
            let Some(next) = self.pending.pop::<RISING>(index) else {
                self.work += work as u64;
                return;
            };
            index = next;
            work += self.eliminate::<true>(&triangle, index, drop, result);
        }
        self.pending.words.fill(0);
        self.pending.summary.fill(0);
        let remaining = if RISING { triangle.len - index } else { triangle.len.min(index + 1) };
        for step in 0..remaining {
            let next = if RISING { index + step } else { index - step };
            if self.values[next] != 0.0 {
                work += self.eliminate::<false>(&triangle, next, drop, result);
            }
        }
        self.work += (work + remaining / 2) as u64;
    }

    /// Settles one unknown and subtracts its line. Returns the work.
    #[inline(always)]
    fn eliminate<const TRACK: bool>(
        &mut self,
        triangle: &Triangle<impl Fn(usize) -> f64>,
        index: usize,
        drop: f64,
        result: &mut Vec<Entry>,
    ) -> usize {
        let values = self.values.as_mut_slice();
        let value = std::mem::take(&mut values[index]) * (triangle.scale)(index);
        if value.abs() <= drop {
            return 1;
        }
        let line = triangle.lines.line(index);
        for entry in line {
            values[entry.index()] -= value * entry.value;
            if TRACK {
                self.pending.insert(entry.index());
            }
        }
        result.append_one(Entry::new(index, value));
        let work = line.len() + VISIT_WORK;
        self.update_work += if index >= triangle.first_update { work as u64 } else { 0 };
        work
    }
}
