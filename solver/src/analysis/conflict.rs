//! An irreducible infeasible subsystem (IIS): rows and bounds that cannot all hold, though any fewer can.
//!
//! A Farkas ray `y`, with `z = -A'y`, picks the lower bound where a multiplier is positive and the upper where it is
//! negative. Those bounds `b` conflict, since `sum y_i b_i + sum z_j b_j > 0 = y'Ax + z'x`. They are irreducible if the
//! ray is basic [GleesonRyan90].

use super::solve;
use crate::base::Deadline;
use crate::base::memory::{self, Grow};
use crate::methods::simplex::Finish;
use crate::model::{Basis, Lp, Matrix};

/// A column's sum this small beside its terms has cancelled, and its bounds take no part in the proof.
const CANCELLED: f64 = 1e-13;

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

impl Conflict {
    /// The sides that the row multipliers `ray` use.
    fn of(lp: &Lp, ray: &[f64], irreducible: bool) -> Self {
        let side = |index: usize, multiplier: f64, lower: &[f64], upper: &[f64]| {
            let (side, bound) = if multiplier > 0.0 { (Side::Lower, lower) } else { (Side::Upper, upper) };
            (multiplier != 0.0 && bound[index].is_finite()).then_some((index, side))
        };
        let rows = ray.iter().enumerate().filter_map(|(i, &y)| side(i, y, &lp.row_lower, &lp.row_upper));
        let bounds = (0..lp.cols()).filter_map(|j| {
            let size: f64 = lp.matrix.entries(j).map(|(i, a)| (a * ray[i]).abs()).sum();
            let z = -lp.matrix.column_dot(j, ray);
            side(j, z, &lp.col_lower, &lp.col_upper).filter(|_| z.abs() > CANCELLED * size)
        });
        Self { rows: memory::collect(rows), bounds: memory::collect(bounds), irreducible }
    }

    fn len(&self) -> usize {
        self.rows.len() + self.bounds.len()
    }
}

/// A small irreducible conflict, given the proof `ray`, which passes [`Lp::is_infeasibility_ray`].
///
/// The shortest of three is returned: two among the ray's rows, and one among all, which the ray may miss.
pub fn conflict(lp: &Lp, ray: &[f64], deadline: Deadline) -> Conflict {
    let given = Conflict::of(lp, ray, false);
    let among = |rows: &[(usize, Side)]| {
        let mut found = basic_conflict(&restricted(lp, rows), deadline)?;
        found.rows.iter_mut().for_each(|row| *row = rows[row.0]);
        Some(found)
    };
    let lightest = lightest_rows(lp, &given.rows, deadline).and_then(|rows| among(&rows));
    let found = [lightest, among(&given.rows), basic_conflict(&lp.without_objective(), deadline)];
    found.into_iter().flatten().min_by_key(Conflict::len).unwrap_or(given)
}

/// The LP with no objective and only the given sides of rows. It keeps every column and bound.
pub(super) fn restricted(lp: &Lp, rows: &[(usize, Side)]) -> Lp {
    let mut position = memory::filled(lp.rows(), None);
    rows.iter().enumerate().for_each(|(k, &(i, _))| position[i] = Some(k));
    let entries = lp.matrix.triplets().filter_map(|(i, j, a)| Some((position[i]?, j, a)));
    let sides = |wanted: Side, bounds: &[f64], missing: f64| {
        memory::collect(rows.iter().map(|&(i, side)| if side == wanted { bounds[i] } else { missing }))
    };
    Lp {
        cost: memory::zeros(lp.cols()),
        offset: 0.0,
        matrix: Matrix::from_triplets(rows.len(), lp.cols(), entries),
        col_lower: memory::copy(&lp.col_lower),
        col_upper: memory::copy(&lp.col_upper),
        row_lower: sides(Side::Lower, &lp.row_lower, f64::NEG_INFINITY),
        row_upper: sides(Side::Upper, &lp.row_upper, f64::INFINITY),
    }
}

/// The conflict of the first basic ray that the simplex method meets.
fn basic_conflict(lp: &Lp, deadline: Deadline) -> Option<Conflict> {
    let Finish::Infeasible(ray) = solve(lp, &Basis::default(), deadline) else { return None };
    Some(Conflict::of(lp, &ray, true))
}

/// The rows of the ray with the least weighted 1-norm. Its multipliers are those of the LP that widens every row by `t`
/// times its weight and minimises `t`. A row weighs its own 1-norm, since each of its entries may bring in a bound.
fn lightest_rows(lp: &Lp, rows: &[(usize, Side)], deadline: Deadline) -> Option<Vec<(usize, Side)>> {
    let mut elastic = restricted(lp, rows);
    let mut weights = memory::zeros(rows.len());
    elastic.matrix.triplets().for_each(|(k, _, a)| weights[k] += a.abs());
    let widening = rows
        .iter()
        .zip(&weights)
        .enumerate()
        .map(|(k, (&(_, side), &weight))| (k, lp.cols(), if side == Side::Lower { weight } else { -weight }));
    elastic.matrix = Matrix::from_triplets(rows.len(), lp.cols() + 1, elastic.matrix.triplets().chain(widening));
    elastic.cost.append_one(1.0);
    elastic.col_lower.append_one(0.0);
    elastic.col_upper.append_one(f64::INFINITY);
    let Finish::Vertex(solution, _) = solve(&elastic, &Basis::default(), deadline) else { return None };
    Some(memory::collect(rows.iter().zip(&solution.y).filter(|(_, y)| **y != 0.0).map(|(&row, _)| row)))
}
