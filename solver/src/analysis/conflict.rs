//! An irreducible infeasible subsystem (IIS): rows and bounds that cannot all hold, though any fewer can.
//!
//! Each bound `k` of a row or a column is an inequality `g[k]'x >= h[k]`. The conflicts are the points of the
//! *alternative* polyhedron, and the irreducible ones are its vertices [GleesonRyan90]:
//!
//! ```text
//! sum u[k] g[k] = 0,     sum u[k] h[k] = a positive constant,     u >= 0
//! ```
//!
//! The vertex of least weighted 1-norm tends to be short. It is found by an ordinary solve, and its members are read in
//! extra precision, since a bound may take part with a multiplier that is below the rounding of the others.

use super::Auxiliary;
use crate::base::memory::{self, Grow};
use crate::linalg::vector;
use crate::methods::precise;
use crate::methods::simplex::{Budget, Finish};
use crate::model::{Basis, Lp, Matrix, Solution};
use crate::options::Options;

/// A conflict with more members than this is worth a search among all the rows for a shorter one.
const SHORT: usize = 10;
/// In extra precision, a multiplier below this share of the largest is zero.
const VANISHED: f64 = 1e-26;

/// One of the two bounds of a row or a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The lower bound.
    Lower,
    /// The upper bound.
    Upper,
}

/// Sides of rows and of columns' bounds that cannot all hold, each list by rising index.
#[derive(Debug, PartialEq, Eq)]
pub struct Conflict {
    pub rows: Vec<(usize, Side)>,
    pub bounds: Vec<(usize, Side)>,
    /// Whether the rest can hold once any one is left out. If not, a limit ended the search.
    pub irreducible: bool,
}

/// A bound of a column, or with an index past the columns, of a row.
type Bound = (usize, Side);

impl Conflict {
    fn of(lp: &Lp, members: &[Bound], irreducible: bool) -> Self {
        let (bounds, rows) = members.split_at(members.partition_point(|member| member.0 < lp.cols()));
        let rows = memory::collect(rows.iter().map(|&(index, side)| (index - lp.cols(), side)));
        Self { rows, bounds: memory::copy(bounds), irreducible }
    }
}

/// A small irreducible conflict, given the proof `ray`, which passes [`Lp::is_infeasibility_ray`].
pub fn conflict(lp: &Lp, ray: &[f64], options: &Options) -> Conflict {
    let search = Search { lp, by_rows: lp.matrix.transpose(), auxiliary: Auxiliary::new(options) };
    let z = (0..lp.cols()).map(|j| -lp.matrix.column_dot(j, ray));
    let multipliers = memory::collect(z.chain(ray.iter().copied()));
    let uses =
        |index: usize, side: Side| multipliers[index] != 0.0 && (multipliers[index] > 0.0) == (side == Side::Lower);
    let given = search.bounds(uses);
    let value = given.iter().map(|&bound| multipliers[bound.0].abs() * search.side(bound)).sum::<f64>();
    let value = value.abs() / vector::largest(ray);

    let first = search.irreducible(&given, value);
    let length = first.as_ref().map_or(usize::MAX, Vec::len);
    let among_all = || {
        let all = search.bounds(|_, _| true);
        let lightest = memory::collect(support(&all, &search.vertex(&all, value)?.1, 0.0));
        (lightest.len() < length).then(|| search.irreducible(&lightest, value))?
    };
    let found = (length > SHORT).then(among_all).flatten().filter(|shorter| shorter.len() < length).or(first);
    found.map_or_else(|| Conflict::of(lp, &given, false), |members| Conflict::of(lp, &members, true))
}

/// The bounds whose multipliers are above a share of the largest.
fn support(bounds: &[Bound], vertex: &Solution, share: f64) -> impl Iterator<Item = Bound> {
    let least = share * vector::largest(&vertex.x);
    bounds.iter().zip(&vertex.x).filter(move |(_, u)| **u > least).map(|(&bound, _)| bound)
}

struct Search<'a> {
    lp: &'a Lp,
    by_rows: Matrix,
    auxiliary: Auxiliary<'a>,
}

impl Search<'_> {
    /// `h[k]`, which is minus infinity for a missing bound.
    fn side(&self, (index, side): Bound) -> f64 {
        let lp = self.lp;
        match (index.checked_sub(lp.cols()), side) {
            (None, Side::Lower) => lp.col_lower[index],
            (None, Side::Upper) => -lp.col_upper[index],
            (Some(i), Side::Lower) => lp.row_lower[i],
            (Some(i), Side::Upper) => -lp.row_upper[i],
        }
    }

    /// `g[k]`.
    fn entries(&self, (index, side): Bound) -> impl Iterator<Item = (usize, f64)> + Clone {
        let of_row = index.checked_sub(self.lp.cols()).into_iter().flat_map(|i| self.by_rows.entries(i));
        let sign = if side == Side::Lower { 1.0 } else { -1.0 };
        of_row.chain((index < self.lp.cols()).then_some((index, 1.0))).map(move |(j, a)| (j, sign * a))
    }

    /// The finite bounds that are `wanted`, in order.
    fn bounds(&self, wanted: impl Fn(usize, Side) -> bool) -> Vec<Bound> {
        let all = (0..self.lp.cols() + self.lp.rows()).flat_map(|index| [(index, Side::Lower), (index, Side::Upper)]);
        memory::collect(all.filter(|&(index, side)| wanted(index, side) && self.side((index, side)).is_finite()))
    }

    /// The alternative LP over these bounds, and its optimum. A row weighs its own 1-norm, since each of its entries may
    /// bring in the bound of a column. `value` only sets the scale.
    fn vertex(&self, bounds: &[Bound], value: f64) -> Option<(Lp, Solution, Basis)> {
        let last = self.lp.cols();
        let entries = bounds
            .iter()
            .enumerate()
            .flat_map(|(k, &bound)| self.entries(bound).chain([(last, self.side(bound))]).map(move |(j, a)| (j, k, a)));
        let mut sums = memory::zeros(last);
        sums.append_one(if value.is_normal() { value } else { 1.0 });
        let alternative = Lp {
            cost: memory::collect(bounds.iter().map(|&bound| self.entries(bound).map(|(_, a)| a.abs()).sum())),
            offset: 0.0,
            matrix: Matrix::from_triplets(last + 1, bounds.len(), entries),
            col_lower: memory::zeros(bounds.len()),
            col_upper: memory::filled(bounds.len(), f64::INFINITY),
            row_lower: memory::copy(&sums),
            row_upper: sums,
        };
        let outcome = self.auxiliary.optimal_vertex(&alternative)?;
        Some((alternative, outcome.solution, outcome.basis?))
    }

    /// An irreducible conflict among `members`. Rounding may have hidden the bound of a column from them, so if they can
    /// all hold, every bound of their rows' columns joins them.
    fn irreducible(&self, members: &[Bound], value: f64) -> Option<Vec<Bound>> {
        self.exact_vertex(members, value).or_else(|| {
            let rows = &members[members.partition_point(|member| member.0 < self.lp.cols())..];
            let mut is_used = memory::filled(self.lp.cols(), false);
            rows.iter().flat_map(|&row| self.entries(row)).for_each(|(j, _)| is_used[j] = true);
            let mut bounds = self.bounds(|index, _| is_used.get(index) == Some(&true));
            bounds.append_all(rows.iter().copied());
            self.exact_vertex(&bounds, value)
        })
    }

    fn exact_vertex(&self, bounds: &[Bound], value: f64) -> Option<Vec<Bound>> {
        let (alternative, _, basis) = self.vertex(bounds, value)?;
        let confirm = |deadline| precise::solve(&alternative, &basis, &mut Budget::generous(&alternative, deadline));
        let Finish::Vertex(vertex, _) = self.auxiliary.options().within_limits(|| (), confirm) else { return None };
        Some(memory::collect(support(bounds, &vertex, VANISHED)))
    }
}
