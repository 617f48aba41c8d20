//! The working set: which constraints are held, the factorisation that goes with them, and products with the matrix.
//!
//! A bound in the working set fixes its variable, so only the working rows on the free variables are factorised. The
//! rows of the matrix are kept in *slots* with the working rows first. A step then reads only the other rows of the
//! free columns, and pricing only the working rows of the fixed columns.

use super::State;
use super::factor::Factor;
use super::kernels::{AccurateProduct, Columns, Vector, blocks, dots, largest, norm, padded};
use crate::base::memory;
use crate::linalg::simd::with_simd;

/// Rounds of iterative refinement. Each gains the digits that the condition of the working set leaves.
const REFINEMENTS: usize = 6;

/// A vector `v` written as `W' coefficients + Z Z'v`.
pub struct Expansion {
    /// `Q'v`.
    pub projection: Vec<f64>,
    /// One per constraint; only those of the working set mean anything. Before `expand`, the first `n` hold `v`.
    pub coefficients: Vec<f64>,
    by_factor: Vector,
    by_slot: Vector,
}

pub struct WorkingSet {
    matrix: Columns,
    factor: Factor,
    /// `Inactive` outside the working set.
    states: Vec<State>,
    /// The free variables, in the order of the factorisation.
    free: Vec<usize>,
    fixed: Vec<usize>,
    /// The working rows as constraints, in the order of the factorisation.
    rows: Vec<usize>,
    /// The constraint in each slot.
    slots: Vec<usize>,
    /// For a variable its place in `free` or `fixed`, and for a row its slot.
    places: Vec<usize>,
    on_free: Vector,
    on_rows: Vector,
    on_slots: Vector,
    product: AccurateProduct,
}

impl WorkingSet {
    /// Starts with every variable held by a temporary bound.
    pub fn new(matrix: Columns, n: usize, m: usize) -> Self {
        let capacity = n.min(m + 1);
        let mut states = memory::filled(n + m, State::Inactive);
        states[..n].fill(State::Temporary);
        Self {
            matrix,
            factor: Factor::new(capacity),
            states,
            free: memory::with_capacity(capacity),
            fixed: memory::collect(0..n),
            rows: memory::with_capacity(capacity),
            slots: memory::collect(n..n + m),
            places: memory::collect((0..n).chain(0..m)),
            on_free: Vector::zeros(capacity),
            on_rows: Vector::zeros(capacity),
            on_slots: Vector::zeros(m),
            product: AccurateProduct::new(m),
        }
    }

    pub fn new_expansion(&self) -> Expansion {
        let capacity = self.on_free.len();
        Expansion {
            projection: memory::zeros(capacity),
            coefficients: memory::zeros(self.states.len()),
            by_factor: Vector::zeros(capacity),
            by_slot: Vector::zeros(capacity),
        }
    }

    fn cols(&self) -> usize {
        self.states.len() - self.slots.len()
    }

    pub fn factor(&self) -> &Factor {
        &self.factor
    }

    pub fn states(&self) -> &[State] {
        &self.states
    }

    pub fn free(&self) -> &[usize] {
        &self.free
    }

    pub fn fixed(&self) -> &[usize] {
        &self.fixed
    }

    pub fn rows(&self) -> &[usize] {
        &self.rows
    }

    pub fn members(&self) -> impl Iterator<Item = usize> {
        self.fixed.iter().chain(&self.rows).copied()
    }

    /// The constraints outside the working set: the free variables, then the other rows.
    pub fn outsiders(&self) -> impl Iterator<Item = usize> {
        self.free.iter().chain(&self.slots[self.rows.len()..]).copied()
    }

    /// Changes the bound at which a member is held.
    pub fn restate(&mut self, j: usize, state: State) {
        debug_assert!(self.states[j] != State::Inactive && state != State::Inactive);
        self.states[j] = state;
    }

    /// Adds a constraint whose normal has just been projected into `normal`.
    pub fn add(&mut self, j: usize, state: State, normal: &mut Expansion) {
        self.states[j] = state;
        if j < self.cols() {
            self.factor.remove_variable(self.places[j], &mut normal.projection);
            transfer(j, &mut self.free, &mut self.fixed, &mut self.places);
        } else {
            self.factor.add_row(&mut normal.projection);
            self.move_to_slot(j, self.rows.len());
            self.rows.push(j);
        }
    }

    /// Removes a member, and leaves its projection in `normal`. The direction freed is the first of the null space.
    pub fn release(&mut self, j: usize, normal: &mut Expansion) {
        self.states[j] = State::Inactive;
        if j < self.cols() {
            let column = self.matrix.col(j);
            self.factor.add_variable(self.rows.iter().map(|&i| column[self.places[i]]), &mut normal.projection);
            transfer(j, &mut self.fixed, &mut self.free, &mut self.places);
        } else {
            let row = self.rows.iter().position(|&i| i == j).expect("a working row");
            self.factor.remove_row(row, &mut normal.projection);
            self.rows.remove(row);
            self.move_to_slot(j, self.rows.len());
        }
    }

    /// Drops every row and the factorisation, and holds the free variables by temporary bounds.
    pub fn dissolve(&mut self) {
        self.factor.clear();
        for j in self.rows.drain(..) {
            self.states[j] = State::Inactive;
        }
        while let Some(&j) = self.free.last() {
            self.states[j] = State::Temporary;
            transfer(j, &mut self.free, &mut self.fixed, &mut self.places);
        }
    }

    fn move_to_slot(&mut self, j: usize, slot: usize) {
        let (old_slot, displaced) = (self.places[j], self.slots[slot]);
        self.matrix.swap_rows(slot, old_slot);
        self.slots.swap(slot, old_slot);
        self.places.swap(j, displaced);
    }

    /// Projects the normal of a constraint outside the working set. Returns the length of its part in the null space.
    pub fn project_normal(&mut self, j: usize, normal: &mut Expansion) -> f64 {
        let place = self.places[j];
        if j < self.cols() {
            self.factor.project_unit(place, &mut normal.projection);
        } else {
            gather(self.free.iter().map(|&k| self.matrix.col(k)[place]), &mut self.on_free);
            self.factor.project(&self.on_free, 0..self.free.len(), &mut normal.projection);
        }
        norm(&normal.projection[self.factor.null_space()])
    }

    /// Computes the entries of the projection of `vector` from `first` on.
    pub fn project(&mut self, vector: &[f64], first: usize, projection: &mut [f64]) {
        gather(self.free.iter().map(|&j| vector[j]), &mut self.on_free);
        self.factor.project(&self.on_free, first..self.free.len(), projection);
    }

    /// Readies the projected normal of a constraint outside the working set for `expand`.
    pub fn load_normal(&self, j: usize, normal: &mut Expansion) {
        let vector = &mut normal.coefficients[..self.cols()];
        if j < vector.len() {
            vector.fill(0.0);
        } else {
            vector.iter_mut().zip(self.matrix.row(self.places[j])).for_each(|(slot, entry)| *slot = entry);
        }
    }

    /// Finds the coefficients of `N` loaded and projected vectors, in one pass over the factor and the matrix.
    pub fn expand<const N: usize>(&self, vectors: [&mut Expansion; N]) {
        let mut parts =
            vectors.map(|v| (&v.projection[..], &mut v.by_factor[..], &mut v.by_slot[..], &mut v.coefficients[..]));
        self.factor.solve_transposed(parts.each_ref().map(|part| part.0), parts.each_mut().map(|part| &mut *part.1));
        let height = padded(self.rows.len());
        for (_, by_factor, by_slot, coefficients) in &mut parts {
            by_slot[self.rows.len()..height].fill(0.0);
            for (&i, &coefficient) in self.rows.iter().zip(&**by_factor) {
                by_slot[self.places[i]] = coefficient;
                coefficients[i] = coefficient;
            }
        }
        let mut parts = parts.map(|(_, _, by_slot, coefficients)| (&by_slot[..height], coefficients));
        let by_slot = parts.each_ref().map(|part| part.0);
        with_simd!(|simd| {
            for &j in &self.fixed {
                let explained = dots(simd, &self.matrix.col(j)[..height], by_slot);
                for k in 0..N {
                    parts[k].1[j] -= explained[k];
                }
            }
        })
    }

    /// The squared length of the shortest direction that moves member `j` by one and no other member.
    pub fn edge_weight(&mut self, j: usize) -> f64 {
        let is_bound = j < self.cols();
        let first = if is_bound {
            let column = self.matrix.col(j);
            gather(self.rows.iter().map(|&i| column[self.places[i]]), &mut self.on_rows);
            0
        } else {
            gather(self.rows.iter().map(|&i| f64::from(i == j)), &mut self.on_rows);
            self.rows.iter().position(|&i| i == j).expect("a working row")
        };
        self.factor.solve(first, &mut self.on_rows);
        f64::from(is_bound) + self.on_rows[first..self.rows.len()].iter().map(|y| y * y).sum::<f64>()
    }

    /// Sets `sum` to the combination of the outsiders' normals with the given weights.
    pub fn combine_outsiders(&mut self, weight: impl Fn(usize) -> f64, sum: &mut [f64]) {
        let span = blocks(self.rows.len(), self.slots.len());
        self.on_slots[span.clone()].fill(0.0);
        for slot in self.rows.len()..self.slots.len() {
            self.on_slots[slot] = weight(self.slots[slot]);
        }
        let weights = &self.on_slots[span.clone()];
        with_simd!(|simd| {
            for (j, total) in sum.iter_mut().enumerate() {
                [*total] = dots(simd, weights, [&self.matrix.col(j)[span.clone()]]);
            }
        });
        self.free.iter().for_each(|&j| sum[j] += weight(j));
    }

    /// Lists each outsider with its rate of change along `Z weights`, of which the first `columns` count.
    pub fn rates(&mut self, weights: &[f64], columns: usize, rates: &mut Vec<(usize, f64)>) {
        let held = self.rows.len();
        self.factor.combine(held..held + columns, weights, &mut self.on_free);
        self.matrix.combine(&self.free, &self.on_free, blocks(held, self.slots.len()), &mut self.on_slots);
        rates.clear();
        rates.extend(self.free.iter().copied().zip(self.on_free.iter().copied()));
        rates.extend(self.slots[held..].iter().copied().zip(self.on_slots[held..].iter().copied()));
    }

    /// Completes `values`, whose first `n` entries are a point, with its rows. `magnitudes` gets the sum of the sizes
    /// of the terms of each value.
    pub fn evaluate(&mut self, values: &mut [f64], magnitudes: &mut [f64]) {
        let n = self.cols();
        self.product.compute(&self.matrix, &values[..n]);
        magnitudes.iter_mut().zip(&values[..n]).for_each(|(magnitude, value)| *magnitude = value.abs());
        for (slot, &i) in self.slots.iter().enumerate() {
            values[i] = self.product.high[slot] + self.product.low[slot];
            magnitudes[i] = self.product.magnitude[slot];
        }
    }

    /// Like `evaluate`, but first moves the free variables as little as brings the working rows to their targets.
    /// Refinement goes on until a correction is below `small`, or the corrections stop shrinking.
    pub fn refine(&mut self, target: impl Fn(usize) -> f64, small: f64, values: &mut [f64], magnitudes: &mut [f64]) {
        let mut previous = f64::INFINITY;
        for _ in 0..REFINEMENTS {
            self.evaluate(values, magnitudes);
            let residual =
                |&i: &usize| (target(i) - self.product.high[self.places[i]]) - self.product.low[self.places[i]];
            gather(self.rows.iter().map(residual), &mut self.on_rows);
            self.factor.solve(0, &mut self.on_rows);
            self.factor.combine(0..self.rows.len(), &self.on_rows, &mut self.on_free);
            self.matrix.combine(&self.free, &self.on_free, blocks(0, self.slots.len()), &mut self.on_slots);
            self.free.iter().zip(&*self.on_free).for_each(|(&j, change)| values[j] += change);
            self.slots.iter().zip(&*self.on_slots).for_each(|(&i, change)| values[i] += change);
            let correction = largest(self.on_free[..self.free.len()].iter().copied());
            if correction <= small || correction > 0.5 * previous {
                break;
            }
            previous = correction;
        }
    }
}

/// Moves `j` from one list to the end of another. The last of its old list takes its place.
fn transfer(j: usize, from: &mut Vec<usize>, to: &mut Vec<usize>, places: &mut [usize]) {
    let place = places[j];
    from.swap_remove(place);
    if let Some(&moved) = from.get(place) {
        places[moved] = place;
    }
    places[j] = to.len();
    to.push(j);
}

/// Writes the entries and their padding.
fn gather(entries: impl ExactSizeIterator<Item = f64>, vector: &mut [f64]) {
    let len = entries.len();
    vector.iter_mut().zip(entries).for_each(|(slot, entry)| *slot = entry);
    vector[len..padded(len)].fill(0.0);
}
