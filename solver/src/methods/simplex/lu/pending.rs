//! A set of indices that gives them up in order: a bit for each index, and above those a bit for each word.

use super::lines::refill;

const BITS: usize = u64::BITS as usize;

#[derive(Default)]
pub struct Pending {
    words: Vec<u64>,
    summary: Vec<u64>,
}

impl Pending {
    pub fn reset(&mut self, capacity: usize) {
        refill(&mut self.words, capacity / BITS + 1, 0);
        refill(&mut self.summary, self.words.len() / BITS + 1, 0);
    }

    pub fn clear(&mut self) {
        self.words.fill(0);
        self.summary.fill(0);
    }

    #[inline]
    pub fn insert(&mut self, index: usize) {
        self.words[index / BITS] |= 1 << (index % BITS);
        self.summary[index / (BITS * BITS)] |= 1 << (index / BITS % BITS);
    }

    /// Removes the least index if `RISING`, else the greatest. None lies before `from` in that order.
    #[inline(always)]
    pub fn pop<const RISING: bool>(&mut self, from: usize) -> Option<usize> {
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
