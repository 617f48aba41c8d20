//! The TQ factorisation of the working rows, restricted to the free variables, and its four updates.
//!
//! ```text
//! A Q = (T 0),   Q = (Y Z) orthogonal,   T lower triangular
//! ```
//!
//! This is the usual `(0 T)` with rows and columns in reverse order, so that a new row goes at the end. `Z` spans the
//! null space. Each update costs at most one sweep of plane rotations and one reflection of `Z`.
//!
//! The *projection* of a vector `v` on the free variables is `Q'v`.

use std::ops::Range;

use super::kernels::{Columns, Vector, add_multiples, blocks, dots, norm, padded};
use crate::base::memory;
use crate::linalg::simd::with_simd;

/// Entries outside the present dimensions, above the diagonal of `T`, and in the columns of `t` that go with `Z`, are
/// zero.
pub struct Factor {
    q: Columns,
    t: Columns,
    /// Where the columns are stored: those of `Y`, those of `Z`, then spare ones.
    order: Vec<usize>,
    rows: usize,
    variables: usize,
    reflected: Vector,
}

impl Factor {
    /// An empty factorisation with room for `capacity` free variables.
    pub fn new(capacity: usize) -> Self {
        Self {
            q: Columns::zeros(capacity, capacity),
            t: Columns::zeros(capacity, capacity),
            order: memory::collect(0..capacity),
            rows: 0,
            variables: 0,
            reflected: Vector::zeros(capacity),
        }
    }

    pub fn clear(&mut self) {
        (self.rows, self.variables) = (0, 0);
    }

    /// The columns of `Z` within `Q`.
    pub fn null_space(&self) -> Range<usize> {
        self.rows..self.variables
    }

    pub fn diagonal(&self) -> impl Iterator<Item = f64> {
        (0..self.rows).map(|c| self.t.col(self.order[c])[c])
    }

    pub fn column(&self, c: usize) -> &[f64] {
        &self.q.col(self.order[c])[..self.variables]
    }

    /// Computes the entries `columns` of the projection of the padded `vector`.
    pub fn project(&self, vector: &[f64], columns: Range<usize>, projection: &mut [f64]) {
        let vector = &vector[..padded(self.variables)];
        let (twos, rest) = self.order[columns.clone()].as_chunks::<2>();
        let (two_results, other_results) = projection[columns].as_chunks_mut::<2>();
        with_simd!(|simd| {
            for (&[a, b], results) in twos.iter().zip(two_results.iter_mut()) {
                *results = dots(simd, vector, [self.q.col(a), self.q.col(b)]);
            }
            for (&a, result) in rest.iter().zip(other_results.iter_mut()) {
                [*result] = dots(simd, vector, [self.q.col(a)]);
            }
        })
    }

    /// The projection of a unit vector.
    pub fn project_unit(&self, variable: usize, projection: &mut [f64]) {
        for (entry, &c) in projection.iter_mut().zip(&self.order[..self.variables]) {
            *entry = self.q.col(c)[variable];
        }
    }

    /// Sets `vector` to the `columns` of `Q` times the same entries of `weights`.
    pub fn combine(&self, columns: Range<usize>, weights: &[f64], vector: &mut [f64]) {
        self.q.combine(&self.order[columns.clone()], &weights[columns], blocks(0, self.variables), vector);
    }

    /// Overwrites the padded `right`, whose entries before `first` are zero, with the solution of `T y = right`.
    pub fn solve(&self, first: usize, right: &mut [f64]) {
        with_simd!(|simd| {
            for c in first..self.rows {
                if right[c] != 0.0 {
                    let (column, span) = (self.t.col(self.order[c]), blocks(c, self.rows));
                    let entry = right[c] / column[c];
                    add_multiples(simd, [-entry], [&column[span.clone()]], &mut right[span]);
                    right[c] = entry;
                }
            }
        })
    }

    /// Solves `T'y = right` for `N` right sides in one pass over `T`.
    pub fn solve_transposed<const N: usize>(&self, rights: [&[f64]; N], mut solutions: [&mut [f64]; N]) {
        solutions.iter_mut().for_each(|solution| solution[..padded(self.rows)].fill(0.0));
        with_simd!(|simd| {
            for c in (0..self.rows).rev() {
                let (column, span) = (self.t.col(self.order[c]), blocks(c + 1, self.rows));
                let reciprocal = 1.0 / column[c];
                let known =
                    dots::<_, N>(simd, &column[span.clone()], std::array::from_fn(|k| &solutions[k][span.clone()]));
                for k in 0..N {
                    solutions[k][c] = (rights[k][c] - known[k]) * reciprocal;
                }
            }
        })
    }

    /// Appends the row with this projection, which must have a part in the null space.
    pub fn add_row(&mut self, projection: &mut [f64]) {
        self.concentrate(projection);
        for (&c, &entry) in self.order.iter().zip(&projection[..=self.rows]) {
            self.t.col_mut(c)[self.rows] = entry;
        }
        self.rows += 1;
    }

    /// Removes a row, and gives its projection in the new basis. The direction that it frees is the first of `Z`.
    pub fn remove_row(&mut self, row: usize, projection: &mut [f64]) {
        for (c, entry) in projection[..self.rows].iter_mut().enumerate() {
            let column = self.t.col_mut(self.order[c]);
            *entry = column[row];
            let first = c.max(row + 1);
            column.copy_within(first..self.rows, first - 1);
            column[self.rows - 1] = 0.0;
        }
        self.order[row..self.rows].rotate_left(1);
        self.rows -= 1;
        self.absorb(row, projection[row], projection);
    }

    /// Appends a free variable with these entries in the working rows, and gives the projection of its unit vector.
    /// The direction that it frees is the first of `Z`.
    pub fn add_variable(&mut self, entries: impl Iterator<Item = f64>, projection: &mut [f64]) {
        self.order[self.rows..=self.variables].rotate_right(1);
        let (q, t) = (self.q.col_mut(self.order[self.rows]), self.t.col_mut(self.order[self.rows]));
        q.fill(0.0);
        q[self.variables] = 1.0;
        t.fill(0.0);
        t.iter_mut().zip(entries).for_each(|(slot, entry)| *slot = entry);
        self.variables += 1;
        self.absorb(0, 1.0, projection);
    }

    /// Removes a variable whose unit vector has this projection. The last variable takes its place.
    pub fn remove_variable(&mut self, variable: usize, projection: &mut [f64]) {
        self.concentrate(projection);
        let (carrier, mut gathered) = (self.order[self.rows], projection[self.rows]);
        let mut squared = gathered * gathered;
        with_simd!(|simd| {
            for c in (0..self.rows).rev() {
                if projection[c] != 0.0 {
                    squared += projection[c] * projection[c];
                    let length = squared.sqrt();
                    let (cos, sin) = (gathered / length, projection[c] / length);
                    self.q.rotate(simd, [carrier, self.order[c]], blocks(0, self.variables), cos, sin);
                    self.t.rotate(simd, [carrier, self.order[c]], blocks(c, self.rows), cos, sin);
                    gathered = length;
                }
            }
        });
        self.order[self.rows..self.variables].rotate_left(1);
        self.variables -= 1;
        for &c in &self.order[..self.variables] {
            let column = self.q.col_mut(c);
            column[variable] = column[self.variables];
            column[self.variables] = 0.0;
        }
    }

    /// Rotates the column that follows `T` into the columns from `first` on, which leaves it zero. `projection` follows
    /// a vector that had `weight` in that column and nothing in the others from `first` on.
    fn absorb(&mut self, first: usize, mut weight: f64, projection: &mut [f64]) {
        let carrier = self.order[self.rows];
        projection[first..self.variables].fill(0.0);
        with_simd!(|simd| {
            for (c, share) in (first..self.rows).zip(&mut projection[first..]) {
                let (pivot, entry) = (self.t.col(self.order[c])[c], self.t.col(carrier)[c]);
                if entry != 0.0 {
                    let length = (pivot * pivot + entry * entry).sqrt();
                    let (cos, sin) = (pivot / length, entry / length);
                    self.t.rotate(simd, [self.order[c], carrier], blocks(c, self.rows), cos, sin);
                    self.t.col_mut(carrier)[c] = 0.0;
                    self.q.rotate(simd, [self.order[c], carrier], blocks(0, self.variables), cos, sin);
                    *share = sin * weight;
                    weight *= cos;
                }
            }
        });
        projection[self.rows] = weight;
    }

    /// Reflects `Z` so that the vector with this projection meets only its first column.
    fn concentrate(&mut self, projection: &mut [f64]) {
        let (null_space, span) = (self.null_space(), blocks(0, self.variables));
        let (columns, normal) = (&self.order[null_space.clone()], &mut projection[null_space]);
        if normal[1..].iter().all(|&entry| entry == 0.0) {
            return;
        }
        let image = -norm(normal).copysign(normal[0]);
        normal[0] -= image;
        let scale = 1.0 / (image * normal[0]);
        self.q.combine(columns, normal, span.clone(), &mut self.reflected);
        with_simd!(|simd| {
            for (&c, &entry) in columns.iter().zip(&*normal) {
                if entry != 0.0 {
                    add_multiples(simd, [scale * entry], [&self.reflected], &mut self.q.col_mut(c)[span.clone()]);
                }
            }
        });
        normal[0] = image;
    }
}
