//! A unit lower triangular matrix `T` that grows by rows: `L`, or the transpose of `U` over its diagonal.
//!
//! The rows from the factorisation are *fixed*, and are stored by columns too. Those from updates are *late*. Their
//! columns are linked lists, which are made only when a hypersparse solve first asks for them.

use super::lines::refill;
use crate::base::memory::Grow;

pub const END: u32 = u32::MAX;

/// One step of a solve: `x[target] -= value * x[source]`.
#[derive(Clone, Copy, Default)]
pub struct Term {
    pub target: u32,
    pub source: u32,
    pub value: f64,
}

/// A late entry of a column.
#[derive(Clone, Copy)]
pub struct Link {
    pub target: u32,
    pub next: u32,
    pub value: f64,
}

/// Terms in the order of their sources.
#[derive(Default)]
pub struct Terms {
    pub starts: Vec<usize>,
    pub terms: Vec<Term>,
}

impl Terms {
    #[inline]
    pub fn line(&self, source: usize) -> &[Term] {
        &self.terms[self.starts[source]..self.starts[source + 1]]
    }

    fn silence(&mut self, source: usize) {
        if let Some(&[start, end]) = self.starts.get(source..source + 2) {
            self.terms[start..end].iter_mut().for_each(|term| term.value = 0.0);
        }
    }

    fn sort(&mut self, lines: usize, terms: impl ExactSizeIterator<Item = Term> + Clone) {
        // Counted two places ahead, so that filling leaves each line's start in its own place.
        refill(&mut self.starts, lines + 2, 0);
        let starts = self.starts.as_mut_slice();
        terms.clone().for_each(|term| starts[term.source as usize + 2] += 1);
        let mut total = 0;
        for start in starts.iter_mut() {
            total += *start;
            *start = total;
        }
        self.terms.truncate(total);
        self.terms.append_all(std::iter::repeat_n(Term::default(), total - self.terms.len()));
        let sorted = self.terms.as_mut_slice();
        for term in terms {
            let next = &mut starts[term.source as usize + 1];
            sorted[*next] = term;
            *next += 1;
        }
        self.starts.pop();
    }
}

#[derive(Default)]
pub struct Factor {
    /// The fixed part, for `T x = b`.
    pub columns: Terms,
    /// The whole, for `T'x = b`.
    pub rows: Terms,
    /// The first link of each column.
    pub heads: Vec<u32>,
    pub links: Vec<Link>,
    /// A retired unknown is zero in every solve.
    pub is_retired: Vec<bool>,
    pub retired: Vec<u32>,
}

impl Factor {
    /// `entries` have their row as the source. There is room for `capacity` rows.
    pub fn assemble(&mut self, order: usize, capacity: usize, entries: &[Term]) {
        self.rows.sort(order, entries.iter().copied());
        let transposed = entries.iter().map(|term| Term { target: term.source, source: term.target, ..*term });
        self.columns.sort(order, transposed);
        refill(&mut self.is_retired, capacity, false);
        self.heads.clear();
        self.links.clear();
        self.retired.clear();
    }

    #[inline]
    pub fn fixed_order(&self) -> usize {
        self.columns.starts.len() - 1
    }

    #[inline]
    pub fn order(&self) -> usize {
        self.rows.starts.len() - 1
    }

    #[inline]
    pub fn late_entries(&self) -> usize {
        self.rows.terms.len() - self.columns.terms.len()
    }

    pub fn append_row(&mut self, entries: impl Iterator<Item = (usize, f64)>) {
        let source = self.order() as u32;
        self.rows.terms.append_all(entries.map(|(target, value)| Term { target: target as u32, source, value }));
        self.rows.starts.append_one(self.rows.terms.len());
    }

    pub fn retire(&mut self, index: usize) {
        self.rows.silence(index);
        self.columns.silence(index);
        self.is_retired[index] = true;
        self.retired.append_one(index as u32);
    }

    /// Brings the lists of late entries up to date. Returns how many it added.
    pub fn link(&mut self) -> usize {
        if self.heads.is_empty() {
            refill(&mut self.heads, self.is_retired.len(), END);
        }
        let (heads, first) = (self.heads.as_mut_slice(), self.links.len());
        let new = &self.rows.terms[self.columns.terms.len() + first..];
        self.links.append_all(new.iter().enumerate().map(|(k, term)| {
            let next = std::mem::replace(&mut heads[term.target as usize], (first + k) as u32);
            Link { target: term.source, next, value: term.value }
        }));
        new.len()
    }
}
