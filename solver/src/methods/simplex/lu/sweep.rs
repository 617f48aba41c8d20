//! Triangular solves with a [`Factor`], for `N` right-hand sides at once.
//!
//! A *hypersparse* solve [HallMcKinnon05] costs only what its nonzeros do. The factors are numbered in pivot order, so
//! it visits them in rising or falling order of index, and a bit set yields the next one without a search of the graph.
//!
//! A vector that fills in is finished by one flat loop over the terms. The lines of an LP's factors are a few entries
//! long, so multiplying by zero costs less than the mispredicted branches that would avoid it.

use super::factor::{END, Factor, Term, Terms};
use super::lines::refill;
use super::pending::Pending;
use crate::base::memory;
use crate::methods::simplex::packed::{Entry, Packed};

/// What a hypersparse solve costs for each nonzero, for each term, and for each link, in terms of a flat loop.
const VISIT_WORK: usize = 12;
const TERM_WORK: usize = 2;
const LINK_WORK: usize = 4;
/// Each link is a wait for memory once there are too many for the cache. Each this many add to its cost, up to a limit.
const CACHED_LINKS: usize = 30_000;
const UNCACHED_LINK_WORK: usize = 24;
/// Lines this long on average are worth skipping one by one.
const LONG_LINE: usize = 8;

/// The vectors being solved for. They are zero between solves.
#[derive(Default)]
pub struct Sweep<const N: usize> {
    values: Vec<[f64; N]>,
    pending: Pending,
    /// The nonzeros after a solve, unless `is_dense`.
    visited: Vec<u32>,
    is_dense: bool,
    /// A hypersparse solve that has more nonzeros than this is abandoned, and ends with a zero vector.
    pub most_visits: Option<usize>,
    pub was_abandoned: bool,
    /// Operations so far.
    pub work: u64,
    /// The part of `work` that updates have added.
    pub update_work: u64,
}

fn link_work(factor: &Factor) -> usize {
    (LINK_WORK * (1 + factor.late_entries() / CACHED_LINKS)).min(UNCACHED_LINK_WORK)
}

#[inline(always)]
fn subtract<const N: usize>(from: &mut [f64; N], factor: f64, values: [f64; N]) {
    *from = std::array::from_fn(|lane| from[lane] - factor * values[lane]);
}

#[inline(always)]
fn exceeds<const N: usize>(values: [f64; N], drop: f64) -> bool {
    values.iter().fold(false, |any, value| any | (value.abs() > drop))
}

#[inline(always)]
fn apply_flat<'a, const N: usize>(values: &mut [[f64; N]], terms: impl Iterator<Item = &'a Term>) {
    for term in terms {
        let source = values[term.source as usize];
        subtract(&mut values[term.target as usize], term.value, source);
    }
}

/// Applies the lines of those `sources` that are not zero. Returns the work.
#[inline(always)]
fn apply_lines<const N: usize>(
    values: &mut [[f64; N]],
    terms: &Terms,
    sources: impl Iterator<Item = usize>,
    drop: f64,
) -> usize {
    let mut work = 0;
    for source in sources {
        let value = values[source];
        work += 1;
        if exceeds(value, drop) {
            let line = terms.line(source);
            line.iter().for_each(|term| subtract(&mut values[term.target as usize], term.value, value));
            work += line.len() + VISIT_WORK / 2;
        }
    }
    work
}

impl<const N: usize> Sweep<N> {
    pub fn fit(&mut self, capacity: usize) {
        if self.values.len() != capacity {
            refill(&mut self.values, capacity, [0.0; N]);
            self.pending.reset(capacity);
            self.visited = memory::with_capacity(capacity);
        }
    }

    /// Starts on vectors that are expected to be dense, or not.
    #[inline]
    pub fn begin(&mut self, is_dense: bool) {
        self.is_dense = is_dense;
        self.visited.clear();
    }

    /// Adds to one right-hand side.
    #[inline]
    pub fn load(&mut self, lane: usize, entries: impl Iterator<Item = (usize, f64)>) {
        let (values, mut count) = (self.values.as_mut_slice(), 0);
        if self.is_dense {
            entries.for_each(|(index, value)| values[index][lane] += value);
        } else {
            entries.for_each(|(index, value)| {
                values[index][lane] += value;
                self.pending.insert(index);
                count += TERM_WORK;
            });
        }
        self.work += count as u64;
    }

    /// Solves `T x = b`. Values no larger than `drop` may count as zero.
    pub fn forward(&mut self, factor: &mut Factor, drop: f64) {
        let fixed = factor.fixed_order();
        let rest = if self.is_dense { Some(0) } else { self.visit::<true>(factor, &factor.columns, drop) };
        if let Some(first) = rest {
            let terms = &factor.columns.terms[factor.columns.starts[first]..];
            self.work += if terms.len() > LONG_LINE * (fixed - first) {
                apply_lines(&mut self.values, &factor.columns, first..fixed, drop)
            } else {
                apply_flat(&mut self.values, terms.iter());
                terms.len()
            } as u64;
            factor.retired.iter().for_each(|&index| self.values[index as usize] = [0.0; N]);
        }
        if factor.order() > fixed {
            let (entries, lines) = (factor.late_entries(), factor.order() - fixed);
            let by_links = self.visited.len() * (TERM_WORK + 3 * link_work(factor) * entries / fixed.max(1));
            let work = if !self.is_dense && by_links < entries / 2 + VISIT_WORK * lines {
                LINK_WORK * factor.link() + self.follow_links(factor, drop)
            } else {
                self.take_products(factor, drop);
                entries * 2 / 3 + VISIT_WORK / 2 * lines
            };
            self.work += work as u64;
            self.update_work += work as u64;
        }
    }

    /// Solves `T'x = b`, where `b` is what was loaded or what [`Self::forward`] left.
    pub fn backward(&mut self, factor: &Factor, drop: f64, expects_dense: bool) {
        let (fixed, mut end) = (factor.fixed_order(), factor.order());
        self.is_dense |= expects_dense;
        if !self.is_dense {
            self.visited.drain(..).for_each(|index| self.pending.insert(index as usize));
            let Some(rest) = self.visit::<false>(factor, &factor.rows, drop) else { return };
            end = rest + 1;
        }
        let late = (fixed..end).rev().filter(|&index| !factor.is_retired[index]);
        let late_work = apply_lines(&mut self.values, &factor.rows, late, drop);
        end = end.min(fixed);
        let terms = &factor.rows.terms[..factor.rows.starts[end]];
        let work = if terms.len() > LONG_LINE * end {
            apply_lines(&mut self.values, &factor.rows, (0..end).rev(), drop)
        } else {
            apply_flat(&mut self.values, terms.iter().rev());
            terms.len()
        };
        self.work += (work + late_work) as u64;
        self.update_work += late_work as u64;
    }

    /// The hypersparse solve, as far as `terms` reach. If the vector fills in, returns the next index to be done.
    #[inline(always)]
    fn visit<const RISING: bool>(&mut self, factor: &Factor, terms: &Terms, drop: f64) -> Option<usize> {
        let Self { values, pending, visited, .. } = self;
        let (values, order, fixed) = (values.as_mut_slice(), terms.starts.len() - 1, factor.fixed_order());
        let (mut index, mut work, mut late_work) = (if RISING { 0 } else { order }, 0, 0);
        let (most, mut rest) = (order + terms.terms.len() / 2, None);
        let most_visits = self.most_visits.unwrap_or(usize::MAX);
        while let Some(next) = pending.pop::<RISING>(index) {
            index = next;
            if RISING && index >= order {
                pending.insert(index);
                break;
            }
            if visited.len() > most_visits {
                let waiting = std::iter::successors(Some(index), |&from| pending.pop::<RISING>(from));
                waiting.chain(visited.drain(..).map(|index| index as usize)).for_each(|index| values[index] = [0.0; N]);
                self.was_abandoned = true;
                break;
            }
            if work > most {
                pending.clear();
                (rest, self.is_dense) = (Some(index), true);
                break;
            }
            let value = values[index];
            if !exceeds(value, drop) | factor.is_retired[index] {
                values[index] = [0.0; N];
                work += VISIT_WORK / 2;
                late_work += VISIT_WORK / 2;
                continue;
            }
            let line = terms.line(index);
            for term in line {
                subtract(&mut values[term.target as usize], term.value, value);
                pending.insert(term.target as usize);
            }
            visited.push(index as u32);
            let own = VISIT_WORK + TERM_WORK * line.len();
            work += own;
            late_work += if !RISING && index >= fixed { own } else { 0 };
        }
        self.work += work as u64;
        self.update_work += if factor.order() > fixed { late_work as u64 } else { 0 };
        rest
    }

    /// The late part of a forward solve, by columns. Returns the work.
    fn follow_links(&mut self, factor: &Factor, drop: f64) -> usize {
        let Self { values, pending, visited, .. } = self;
        let (mut index, mut done, mut work, each) = (factor.fixed_order(), 0, 0, link_work(factor));
        loop {
            for &source in &visited[done..] {
                let (value, mut next) = (values[source as usize], factor.heads[source as usize]);
                while next != END {
                    let link = factor.links[next as usize];
                    subtract(&mut values[link.target as usize], link.value, value);
                    pending.insert(link.target as usize);
                    next = link.next;
                    work += each;
                }
            }
            done = visited.len();
            let Some(next) = pending.pop::<true>(index) else { return work };
            index = next;
            work += VISIT_WORK;
            if exceeds(values[index], drop) && !factor.is_retired[index] {
                visited.push(index as u32);
            } else {
                values[index] = [0.0; N];
            }
        }
    }

    /// The late part of a forward solve, by rows.
    fn take_products(&mut self, factor: &Factor, drop: f64) {
        let values = self.values.as_mut_slice();
        for index in (factor.fixed_order()..factor.order()).filter(|&index| !factor.is_retired[index]) {
            let (pairs, odd) = factor.rows.line(index).as_chunks::<2>();
            let mut sums = [values[index], [0.0; N]];
            for pair in pairs {
                for (sum, term) in sums.iter_mut().zip(pair) {
                    subtract(sum, term.value, values[term.target as usize]);
                }
            }
            odd.iter().for_each(|term| subtract(&mut sums[0], term.value, values[term.target as usize]));
            let sum = std::array::from_fn(|lane| sums[0][lane] + sums[1][lane]);
            let counts = exceeds(sum, drop);
            values[index] = if counts { sum } else { [0.0; N] };
            if !self.is_dense && counts {
                self.visited.push(index as u32);
            }
        }
        if !self.is_dense {
            let mut index = factor.fixed_order();
            while let Some(next) = self.pending.pop::<true>(index) {
                index = next;
            }
        }
    }

    /// Lists the result, and with `CLEAR` ends the solve. `entry` takes an index, the values there, and the place in
    /// the list that the entry will have if its size is over `drop`.
    #[inline(always)]
    pub fn pack<const CLEAR: bool>(
        &mut self,
        order: usize,
        drop: f64,
        result: &mut Packed,
        mut entry: impl FnMut(usize, [f64; N], usize) -> Entry,
    ) {
        let (values, count) = (&mut self.values[..order], if self.is_dense { order } else { self.visited.len() });
        result.fill(count, |room| {
            let mut kept = 0;
            let mut take = |index: usize, value: &mut [f64; N]| {
                let found = entry(index, *value, kept);
                if CLEAR {
                    *value = [0.0; N];
                }
                room[kept] = found;
                kept += usize::from(found.value.abs() > drop);
            };
            if self.is_dense {
                values.iter_mut().enumerate().for_each(|(index, value)| take(index, value));
            } else {
                self.visited.iter().for_each(|&index| take(index as usize, &mut values[index as usize]));
            }
            kept
        });
        self.work += (count + count / 2) as u64;
    }

    /// How many unknowns the last solve visited, or `order` if it was dense.
    pub fn reach(&self, order: usize) -> usize {
        if self.is_dense { order } else { self.visited.len() }
    }

    /// The product of two sparse vectors.
    pub fn dot(&mut self, left: &[Entry], right: &[Entry]) -> f64 {
        let (short, long) = if left.len() < right.len() { (left, right) } else { (right, left) };
        short.iter().for_each(|entry| self.values[entry.index()][0] = entry.value);
        let product = long.iter().map(|entry| entry.value * self.values[entry.index()][0]).sum();
        short.iter().for_each(|entry| self.values[entry.index()][0] = 0.0);
        product
    }
}
