//! From NAG's form to a model, and back.
//!
//! ```text
//! minimise objadd + c'x + (Ax)[iobj]   subject to   bl <= (x, Ax) <= bu
//! ```
//!
//! The feasibility tolerance is the solver's own, which forgives only rounding in the data. For an infeasible LP, the
//! *elastic* LP gives the point that is returned: it has a column `v >= 0` for each bound that may be violated, and adds
//! a multiple of `sum v` to the objective.

use super::options::{Key, SparseOptions};
use super::printout::Printer;
use super::{INACCURATE, INFEASIBLE, ITERATION_LIMIT, NO_PROGRESS, UNBOUNDED};
use crate::nag::{BAD_ARGUMENT, ClCode, Failure, Integer};
use solver::internal::memory::{self, Grow};
use solver::{Basis, BasisStatus, Callbacks, ErrorKind, Method, Model, Sense, Solution, Sparse, Status};

// The values of `hs`.
pub const AT_LOWER: Integer = 0;
pub const AT_UPPER: Integer = 1;
pub const SUPERBASIC: Integer = 2;
pub const BASIC: Integer = 3;

/// The solver's tolerance is relative, and NAG's are absolute. This share of theirs gives our usual accuracy by default.
const TOLERANCE_SHARE: f64 = 0.01;
const TOLERANCES: (f64, f64) = (1e-13, 1e-4);
/// Bounds may move by this share of the feasibility tolerance, so that rounding does not take a point beyond it.
const WIDENING: f64 = 0.99;

/// The checked arguments, with indices from 0 and IEEE infinities.
pub struct Problem {
    /// With the objective row added in.
    pub cost: Vec<f64>,
    pub constant: f64,
    pub objective_row: Option<usize>,
    pub starts: Vec<usize>,
    pub indices: Vec<u32>,
    pub values: Vec<f64>,
    /// These three have the variables, then the rows. `elastic` is `helast`, or empty.
    pub lower: Vec<f64>,
    pub upper: Vec<f64>,
    pub elastic: Vec<Integer>,
}

/// Each array has the variables, then the rows.
pub struct Answer {
    pub status: Status,
    pub values: Vec<f64>,
    pub multipliers: Vec<f64>,
    pub states: Vec<Integer>,
    pub violations: usize,
    pub violation_sum: f64,
    pub objective: f64,
    pub iterations: usize,
}

impl Answer {
    pub fn failure(&self) -> Option<Failure> {
        let (code, cl_code, message) = match self.status {
            Status::Optimal => return None,
            Status::Infeasible => (INFEASIBLE, ClCode::NW_NOT_FEASIBLE, "The problem is infeasible."),
            Status::Unbounded => (UNBOUNDED, ClCode::NE_UNBOUNDED, "The problem is unbounded."),
            Status::IterationLimit => (ITERATION_LIMIT, ClCode::NW_TOO_MANY_ITER, "Too many iterations."),
            Status::Suboptimal => {
                (INACCURATE, ClCode::NE_NOT_REQUIRED_ACC, "The requested accuracy could not be achieved.")
            }
            _ => (NO_PROGRESS, ClCode::NE_NO_IMPROVEMENT, "Rounding errors are too large for any verdict."),
        };
        Some(Failure::new(code, message).in_cl(cl_code))
    }
}

/// The arguments have been checked, so only a size or a sum that is too large can be refused.
fn failure_of(error: solver::Error) -> Failure {
    if error.kind() == ErrorKind::OutOfMemory {
        memory::fail();
    }
    Failure::new(BAD_ARGUMENT, format!("On entry, {error}.")).in_cl(ClCode::NE_BAD_PARAM)
}

impl Problem {
    fn column(&self, j: usize) -> impl Iterator<Item = (usize, f64)> {
        (self.starts[j]..self.starts[j + 1]).map(|k| (self.indices[k] as usize, self.values[k]))
    }

    pub fn add_objective_row(&mut self) {
        for j in 0..self.cost.len() {
            let entry = self.column(j).find(|&(i, _)| Some(i) == self.objective_row);
            self.cost[j] += entry.map_or(0.0, |(_, value)| value);
        }
    }

    /// The basis of a warm start. A superbasic variable goes to its nearer bound.
    pub fn basis(&self, states: &[Integer], values: &[f64]) -> Basis {
        let status = |k: usize| match states[k] {
            BASIC => BasisStatus::Basic,
            _ if self.lower[k].is_infinite() && self.upper[k].is_infinite() => BasisStatus::Free,
            AT_UPPER => BasisStatus::AtUpper,
            SUPERBASIC if self.upper[k] - values[k] < values[k] - self.lower[k] => BasisStatus::AtUpper,
            _ => BasisStatus::AtLower,
        };
        let cols = self.cost.len();
        Basis {
            columns: memory::collect((0..cols).map(status)),
            rows: memory::collect((cols..states.len()).map(status)),
        }
    }

    /// The costs are multiplied by `weight`.
    fn model(&self, sense: Sense, weight: f64) -> Result<Model, solver::Error> {
        let (lower, upper, cols) = (&self.lower, &self.upper, self.cost.len());
        let cost = memory::collect(self.cost.iter().map(|cost| weight * cost));
        let matrix = Sparse { starts: &self.starts, indices: &self.indices, values: &self.values };
        let mut model = Model::new();
        model.set_sense(sense);
        model.set_constant(weight * self.constant)?;
        model.add_rows(&lower[cols..], &upper[cols..], Sparse::default())?;
        model.add_columns(&cost, &lower[..cols], &upper[..cols], matrix)?;
        Ok(model)
    }

    /// Each bound that may be violated: its variable or row, and the sign of a violation.
    fn elastic_bounds(&self) -> impl Iterator<Item = (usize, f64)> {
        self.elastic.iter().enumerate().flat_map(|(k, &code)| {
            let sides = [(1, self.lower[k], -1.0), (2, self.upper[k], 1.0)].into_iter();
            sides.filter(move |&(bit, bound, _)| code & bit != 0 && bound.is_finite()).map(move |side| (k, side.2))
        })
    }

    /// A violation of a variable's bound adds to the variable. One of a row's is taken off the row.
    fn elastic_model(&self, sense: Sense, weight: f64, penalty: f64) -> Result<Model, solver::Error> {
        let (mut model, mut entries) = (self.model(sense, weight)?, Vec::new());
        let penalty = if sense == Sense::Maximize { -penalty } else { penalty };
        for (k, sign) in self.elastic_bounds() {
            entries.clear();
            match k.checked_sub(self.cost.len()) {
                None => entries.append_all(self.column(k).map(|(i, value)| (i, sign * value))),
                Some(row) => entries.push((row, -sign)),
            }
            let cost = self.cost.get(k).map_or(0.0, |cost| sign * weight * cost);
            model.add_column(cost + penalty, 0.0, f64::INFINITY, &entries)?;
        }
        Ok(model)
    }

    /// `x`, then `Ax`.
    fn point(&self, solution: &Solution) -> Vec<f64> {
        let (x, violations) = solution.x().split_at(self.cost.len());
        let mut values = memory::copy(x);
        values.append_all(solution.row_values().iter().copied());
        self.elastic_bounds().zip(violations).for_each(|((k, sign), violation)| values[k] += sign * violation);
        values
    }

    fn states_in(&self, basis: &Basis) -> Vec<Integer> {
        memory::collect(basis.columns.iter().chain(&basis.rows).enumerate().map(|(k, status)| match status {
            BasisStatus::Basic => BASIC,
            BasisStatus::Free => SUPERBASIC,
            BasisStatus::AtUpper if self.lower[k] < self.upper[k] => AT_UPPER,
            BasisStatus::AtLower | BasisStatus::AtUpper => AT_LOWER,
        }))
    }

    /// Without a basis: as many values off their bounds as there are rows count as basic, the rows first.
    fn states_at(&self, values: &[f64], tolerance: f64) -> Vec<Integer> {
        let mut room = values.len() - self.cost.len();
        let mut states = memory::collect((0..values.len()).rev().map(|k| {
            if (values[k] - self.lower[k]).abs() <= tolerance {
                AT_LOWER
            } else if (values[k] - self.upper[k]).abs() <= tolerance {
                AT_UPPER
            } else if room == 0 {
                SUPERBASIC
            } else {
                room -= 1;
                BASIC
            }
        }));
        states.reverse();
        states
    }
}

/// Solves that share one iteration limit.
struct Series<'a> {
    options: solver::Options,
    limit: usize,
    iterations: usize,
    printer: &'a Printer<'a>,
}

impl Series<'_> {
    fn solve(&mut self, model: &mut Model) -> Result<Solution, solver::Error> {
        self.options.iteration_limit =
            (self.options.method == Method::Simplex).then(|| self.limit.saturating_sub(self.iterations));
        let mut log = |line: &str| self.printer.log(line);
        let callbacks = if self.printer.logs() { Callbacks::default().log(&mut log) } else { Callbacks::default() };
        let solution = model.solve_with(&self.options, callbacks)?;
        self.iterations += solution.simplex_iterations() + solution.iterations();
        Ok(solution)
    }
}

pub fn solve(
    problem: &Problem,
    options: &SparseOptions,
    warm: Option<Basis>,
    printer: &Printer,
) -> Result<Answer, Failure> {
    let (cols, rows) = (problem.cost.len(), problem.lower.len() - problem.cost.len());
    let tolerance = options.get(Key::FeasibilityTolerance).min(options.get(Key::OptimalityTolerance));
    let mut series =
        Series { options: Default::default(), limit: options.iteration_limit(rows, cols), iterations: 0, printer };
    // An optimal vertex is all that is asked for, unless the steps are limited, printed or started from a basis.
    let has_lower_limit = series.limit < SparseOptions::usual_iteration_limit(rows, cols);
    series.options.method =
        if has_lower_limit || printer.logs() || warm.is_some() { Method::Simplex } else { Method::Auto };
    series.options.feasibility_tolerance = WIDENING * options.get(Key::FeasibilityTolerance);
    series.options.tolerance = (TOLERANCE_SHARE * tolerance).clamp(TOLERANCES.0, TOLERANCES.1);
    answer(problem, options, warm, series).map_err(failure_of)
}

fn answer(
    problem: &Problem,
    options: &SparseOptions,
    warm: Option<Basis>,
    mut series: Series,
) -> Result<Answer, solver::Error> {
    let (direction, tolerance) = (options.get(Key::Direction), options.get(Key::FeasibilityTolerance));
    let (sense, mut weight) = (if direction < 0.0 { Sense::Maximize } else { Sense::Minimize }, direction.abs());
    let mut model = problem.model(sense, weight)?;
    warm.map_or(Ok(()), |basis| model.set_basis(&basis))?;
    let mut solution = series.solve(&mut model)?;
    let status = solution.status();
    let mut states = solution.basis().map(|basis| problem.states_in(basis));
    if status == Status::IterationLimit && states.is_none() {
        states = model.basis()?.map(|basis| problem.states_in(&basis));
    }
    if status == Status::Infeasible && problem.elastic_bounds().next().is_some() {
        series.printer.log("Entering elastic mode");
        // The weights of the objective and of the violations. The violations alone always have a minimum.
        let chosen = [(weight, 0.0), (weight, options.get(Key::ElasticWeight)), (0.0, 1.0)];
        for (own, penalty) in [chosen[options.get(Key::ElasticObjective) as usize], chosen[2]] {
            let elastic = series.solve(&mut problem.elastic_model(sense, own, penalty)?)?;
            match elastic.status() {
                Status::Unbounded => continue,
                Status::Optimal => (solution, weight, states) = (elastic, own, None),
                _ => {}
            }
            break;
        }
    }
    let (values, cols) = (problem.point(&solution), problem.cost.len());
    let mut multipliers = memory::collect(solution.z()[..cols].iter().chain(solution.y()).copied());
    if let Some(row) = problem.objective_row {
        multipliers[cols + row] -= weight;
    }
    let violation = |k: usize| (problem.lower[k] - values[k]).max(values[k] - problem.upper[k]);
    let is_feasible = matches!(status, Status::Optimal | Status::Unbounded);
    let violations = || (0..values.len()).map(violation).filter(|&size| size > tolerance && !is_feasible);
    let has_linear_part = status != Status::Infeasible && violations().next().is_none();
    let linear_part = if has_linear_part { problem.cost.iter().zip(&values).map(|(c, x)| c * x).sum() } else { 0.0 };
    Ok(Answer {
        status,
        states: states.unwrap_or_else(|| problem.states_at(&values, tolerance)),
        violations: violations().count(),
        violation_sum: violations().fold(0.0, |sum, size| sum + size),
        objective: if direction == 0.0 { 0.0 } else { problem.constant + linear_part },
        iterations: series.iterations,
        values,
        multipliers,
    })
}
