//! Judges an outcome against the planted truth, in the case's plain units and with none of the solver's own checks.

use super::planted::{Case, Truth};
use crate::model::Lp;
use crate::verify::{Outcome, Status};

/// Of the objective and of each row and bound, relative to 1 + its value.
const ACCURACY: f64 = 1e-5;
/// What a sum of huge terms may be off by, relative to their sizes.
const EXCUSED_SHARE: f64 = 1e-13;
/// The sum of a ray's certificate residuals, relative to what it proves.
const CERTIFICATE_RESIDUAL: f64 = 1e-4;

/// Whether the solve reached a verdict, or what is wrong with the one that it reached.
pub fn judge(case: &Case, outcome: &Outcome) -> Result<bool, String> {
    let lp = &case.plain;
    let unscaled = |values: &[f64], scales: &[f64]| values.iter().zip(scales).map(|(v, s)| v * s).collect::<Vec<_>>();
    let x = unscaled(&outcome.solution.x, &case.col_scale);
    match (&outcome.status, case.truth) {
        (Status::Optimal, Truth::Optimal(optimum)) => feasible(lp, &x).and_then(|()| reaches(lp, &x, optimum))?,
        (Status::Optimal, Truth::FarOptimum) if lp.objective(&x) < -1e6 => feasible(lp, &x)?,
        (Status::Infeasible, Truth::Infeasible) => proves_infeasible(lp, &unscaled(&outcome.ray, &case.row_scale))?,
        (Status::Unbounded, Truth::Unbounded) => {
            feasible(lp, &x).and_then(|()| improves(lp, &unscaled(&outcome.ray, &case.col_scale)))?;
        }
        (Status::Optimal, truth) => return Err(format!("optimal, but {truth:?}")),
        (Status::Infeasible, truth) => return Err(format!("infeasible, but {truth:?}")),
        (Status::Unbounded, truth) => return Err(format!("unbounded, but {truth:?}")),
        _ => return Ok(false),
    }
    Ok(true)
}

fn require(holds: bool, fault: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(fault()) }
}

/// For each column and then each row: its value at `x`, the sizes of its terms, and its bounds.
fn lines(lp: &Lp, x: &[f64]) -> Vec<[f64; 4]> {
    let mut lines: Vec<_> = (0..lp.cols()).map(|j| [x[j], x[j].abs(), lp.col_lower[j], lp.col_upper[j]]).collect();
    lines.extend((0..lp.rows()).map(|i| [0.0, 0.0, lp.row_lower[i], lp.row_upper[i]]));
    for (i, j, a) in lp.matrix.triplets() {
        lines[lp.cols() + i][0] += a * x[j];
        lines[lp.cols() + i][1] += (a * x[j]).abs();
    }
    lines
}

fn feasible(lp: &Lp, x: &[f64]) -> Result<(), String> {
    lines(lp, x).into_iter().try_for_each(|[value, size, lower, upper]| {
        let slack = ACCURACY * (1.0 + value.abs()) + EXCUSED_SHARE * size;
        require(lower - slack <= value && value <= upper + slack, || {
            format!("point has {value:e} outside [{lower:e}, {upper:e}], with terms of {size:e}")
        })
    })
}

fn reaches(lp: &Lp, x: &[f64], optimum: f64) -> Result<(), String> {
    let objective = lp.objective(x);
    require((objective - optimum).abs() <= ACCURACY * (1.0 + optimum.abs()), || {
        format!("objective {objective}, not {optimum}")
    })
}

fn proves_infeasible(lp: &Lp, y: &[f64]) -> Result<(), String> {
    let (mut z, mut noise) = (vec![0.0; lp.cols()], vec![0.0; lp.cols() + lp.rows()]);
    for (i, j, a) in lp.matrix.triplets() {
        z[j] -= a * y[i];
        noise[j] += EXCUSED_SHARE * (a * y[i]).abs();
    }
    let (mut value, mut residual) = (0.0, 0.0);
    for ((&multiplier, noise), [.., lower, upper]) in z.iter().chain(y).zip(noise).zip(lines(lp, &z)) {
        let bound = if multiplier > 0.0 { lower } else { upper };
        if bound.is_finite() && multiplier.abs() > noise {
            value += multiplier * bound;
        } else {
            residual += multiplier.abs();
        }
    }
    require(residual < CERTIFICATE_RESIDUAL * value, || {
        format!("ray of multipliers proves {value:e} with a residual of {residual:e}")
    })
}

fn improves(lp: &Lp, direction: &[f64]) -> Result<(), String> {
    let gain = -lp.cost.iter().zip(direction).map(|(cost, d)| cost * d).sum::<f64>();
    let blocked = |[change, _, lower, upper]: &[f64; 4]| if *change > 0.0 { upper } else { lower }.is_finite();
    let residual: f64 = lines(lp, direction).into_iter().filter(blocked).map(|[change, ..]| change.abs()).sum();
    require(residual < CERTIFICATE_RESIDUAL * gain, || {
        format!("direction gains {gain:e} with a residual of {residual:e}")
    })
}
