//! What the tests of every rule share: solve the reduced LP, take the answer back, and judge it on the original.

use super::problem::{Problem, Step};
use super::undo::{Postsolve, Rule};
use super::{Presolved, conclude};
use crate::base::Deadline;
use crate::driver;
use crate::methods::simplex::{self, Budget, Finish};
use crate::model::{Basis, BasisStatus, Lp, Matrix, Solution};
use crate::options::Options;
use crate::options::Presolve;
use crate::testing::strict;
use crate::verify::Errors;
use crate::verify::Status;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Optimal,
    Infeasible,
    DualInfeasible,
}

/// The LP with each row and column multiplied by its factor.
pub fn rescaled(lp: &Lp, rows: &[f64], cols: &[f64]) -> Lp {
    let bounds = |lower: &[f64], upper: &[f64], factor: &dyn Fn(usize) -> f64| -> (Vec<f64>, Vec<f64>) {
        let ends = (0..lower.len()).map(|k| (lower[k] * factor(k), upper[k] * factor(k)));
        ends.map(|(first, second)| (first.min(second), first.max(second))).unzip()
    };
    let (row_lower, row_upper) = bounds(&lp.row_lower, &lp.row_upper, &|i| rows[i]);
    let (col_lower, col_upper) = bounds(&lp.col_lower, &lp.col_upper, &|j| 1.0 / cols[j]);
    let entries = lp.matrix.triplets().map(|(i, j, a)| (i, j, rows[i] * a * cols[j]));
    let matrix = Matrix::from_triplets(lp.rows(), lp.cols(), entries);
    let cost = lp.cost.iter().zip(cols).map(|(c, factor)| c * factor).collect();
    Lp { cost, offset: lp.offset, matrix, col_lower, col_upper, row_lower, row_upper }
}

/// Applies one rule to the LP with every choice of signs for its rows and columns, and checks each way back.
fn assert_in_all_signs(lp: &Lp, apply: impl Fn(&mut Problem) -> Step, judge: impl Fn(&Presolved, Option<Verdict>)) {
    for choice in 0..1usize << (lp.rows() + lp.cols()) {
        let signs: Vec<f64> =
            (0..lp.rows() + lp.cols()).map(|k| if choice >> k & 1 == 0 { 1.0 } else { -1.0 }).collect();
        let lp = rescaled(lp, &signs[..lp.rows()], &signs[lp.rows()..]);
        let mut problem = Problem::new(&lp);
        let step = apply(&mut problem);
        let presolved = conclude(&lp, problem, step);
        judge(&presolved, check(&lp, &presolved));
    }
}

/// Asserts that `apply` uses the rule, leaves so many rows and columns, and that the optimum comes back.
pub fn assert_reduces(lp: &Lp, rule: Rule, size: (usize, usize), apply: impl Fn(&mut Problem)) {
    let apply = |problem: &mut Problem| {
        apply(problem);
        Ok(())
    };
    assert_in_all_signs(lp, apply, |presolved, verdict| {
        let Presolved::Reduced(reduced) = presolved else { unreachable!() };
        assert!(reduced.1.counts[rule as usize] > 0, "{rule:?} did not fire: {:?}", reduced.1.reductions());
        assert_eq!(((reduced.0.rows(), reduced.0.cols()), verdict), (size, Some(Verdict::Optimal)));
    });
}

/// Asserts that `apply` itself finds a valid ray.
pub fn assert_proves(lp: &Lp, expected: Verdict, apply: impl Fn(&mut Problem) -> Step) {
    assert_in_all_signs(lp, apply, |presolved, verdict| {
        assert!(!matches!(presolved, Presolved::Reduced(_)));
        assert_eq!(verdict, Some(expected));
    });
}

pub fn assert_leaves_alone(lp: &Lp, apply: impl Fn(&mut Problem)) {
    let mut problem = Problem::new(lp);
    apply(&mut problem);
    assert_eq!(&problem.finish().0, lp);
}

/// What comes back from the reduced LP, unless that fails its check on the original.
pub fn check(lp: &Lp, presolved: &Presolved) -> Option<Verdict> {
    let (reduced, postsolve) = match presolved {
        Presolved::Infeasible(y) => return lp.is_infeasibility_ray(y).then_some(Verdict::Infeasible),
        Presolved::DualInfeasible(x) => return lp.is_improving_ray(x).then_some(Verdict::DualInfeasible),
        Presolved::Reduced(pair) => &**pair,
    };
    match simplex(reduced) {
        Finish::Vertex(solution, basis) => {
            let (solution, basis) = postsolve.vertex(lp, &solution, &basis);
            (Errors::of(lp, &solution).worst() < 1e-8).then(|| {
                assert_basis(lp, &solution, &basis);
                assert_interior_comes_back(lp, reduced, postsolve);
                Verdict::Optimal
            })
        }
        Finish::Infeasible(y) => {
            lp.is_infeasibility_ray(&postsolve.infeasibility_ray(lp, &y)).then_some(Verdict::Infeasible)
        }
        Finish::Unbounded(_, x) => {
            lp.is_improving_ray(&postsolve.improving_ray(lp, &x)).then_some(Verdict::DualInfeasible)
        }
        Finish::Halted(_) | Finish::Failed => None,
    }
}

pub fn simplex(lp: &Lp) -> Finish {
    simplex::reoptimise(lp, &Basis::default(), &mut Budget::generous(lp, Deadline::default()))
}

/// An optimum from the interior-point method alone.
pub fn interior_optimum(lp: &Lp) -> Option<Solution> {
    let outcome = driver::solve(lp, &Options { presolve: Presolve::No, ..strict() }, &mut ());
    (outcome.status == Status::Optimal).then_some(outcome.solution)
}

fn assert_interior_comes_back(lp: &Lp, reduced: &Lp, postsolve: &Postsolve) {
    let solution = interior_optimum(reduced).expect("the reduced LP has an optimum");
    let (before, after) = (Errors::of(reduced, &solution), Errors::of(lp, &postsolve.solution(lp, &solution)));
    assert!(after.worst() <= 1e-12 + 100.0 * before.worst(), "{before:?} became {after:?} on {lp:?}");
}

fn assert_basis(lp: &Lp, solution: &Solution, basis: &Basis) {
    let cols = (0..lp.cols()).map(|j| (basis.cols[j], solution.x[j], solution.z[j], lp.col_lower[j], lp.col_upper[j]));
    let activities = lp.activities(&solution.x);
    let rows = (0..lp.rows()).map(|i| (basis.rows[i], activities[i], solution.y[i], lp.row_lower[i], lp.row_upper[i]));
    for line @ (status, value, multiplier, lower, upper) in cols.chain(rows) {
        let holds = match status {
            BasisStatus::Basic => multiplier.abs() < 1e-9,
            BasisStatus::AtLower => (value - lower).abs() < 1e-9 && (multiplier > -1e-9 || lower == upper),
            BasisStatus::AtUpper => (value - upper).abs() < 1e-9 && (multiplier < 1e-9 || lower == upper),
            BasisStatus::Free => multiplier.abs() < 1e-9 && lower.is_infinite() && upper.is_infinite(),
        };
        assert!(holds, "{line:?} in {lp:?}");
    }
    let basic: Vec<usize> = (0..lp.cols()).filter(|&j| basis.cols[j] == BasisStatus::Basic).collect();
    let tight: Vec<usize> = (0..lp.rows()).filter(|&i| basis.rows[i] != BasisStatus::Basic).collect();
    assert_eq!(basic.len(), tight.len(), "{basis:?} of {lp:?}");
    let entry = |i: usize, j: usize| lp.matrix.entries(j).find(|entry| entry.0 == i).map_or(0.0, |entry| entry.1);
    let square = tight.iter().map(|&i| basic.iter().map(|&j| entry(i, j)).collect()).collect();
    assert!(determinant_size(square) > 1e-6, "{basis:?} is singular in {lp:?}");
}

fn determinant_size(mut rows: Vec<Vec<f64>>) -> f64 {
    let mut size = 1.0;
    for k in 0..rows.len() {
        rows.sort_by(|a, b| a[k].abs().total_cmp(&b[k].abs()));
        let pivot_row = rows.pop().unwrap();
        size *= pivot_row[k].abs();
        for row in &mut rows {
            let factor = row[k] / pivot_row[k];
            row.iter_mut().zip(&pivot_row).for_each(|(entry, above)| *entry -= factor * above);
        }
    }
    size
}
