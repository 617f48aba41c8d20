//! The signs that a point which passes the tolerances may still be far from the optimum.
//!
//! A point with residuals `r` and `s` is optimal for an LP whose bounds and costs differ by those. The true optimum
//! lies within about `|y*|'|r| + |x*|'|s|` of it, for the *true* `x*` and `y*`, which may be huge where ours are not:
//! when rows are nearly dependent, or a small term decides a row. The limits below are the least values at which wrong
//! answers were met on the families of `make compare-exact`, lowered several times.

/// Each is the worst over the rows or the columns, and is compared with a limit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Signs {
    /// A violation or a dual residual, over the sizes of the terms of its line.
    pub backward_error: f64,
    /// A row's violation over its smallest term.
    pub violation_of_least_term: f64,
    /// The rounding error of an active row over its smallest term.
    pub rounding_of_least_term: f64,
    /// The rounding error of `y'Ax`, over 1 + the size of the objective: large if `x` or `y` has exploded.
    pub rounding_of_objective: f64,
    /// A violation over the term of a small value that a row in use depends on.
    pub violation_of_carrying_term: f64,
    /// The sum of each violation times the size of its multiplier, over 1 + the size of the objective. Nearly dependent
    /// rows have large multipliers, whose products cancel in the gap.
    pub priced_violation: f64,
    /// The violation of an inequality, over the number and the sizes of its terms. Beside a nearly parallel row, it may
    /// take a long step to mend it. An iterate should be strictly within each.
    pub violated_inequality: f64,
    /// A violation over the sizes alone, among the inequalities that have all but no multiplier. A vertex meets the
    /// others only to rounding.
    pub unpriced_violation: f64,
}

const ITERATE_LIMITS: Signs = Signs {
    backward_error: 2e-11,
    violation_of_least_term: 1e-5,
    rounding_of_least_term: 1e-6,
    rounding_of_objective: 1e-9,
    violation_of_carrying_term: 1e-3,
    priced_violation: 1e-9,
    violated_inequality: 4e-15,
    unpriced_violation: 4e-15,
};
/// A vertex has no residual but rounding, unless a tolerance has let a wrong basis pass.
const VERTEX_LIMITS: Signs = Signs {
    backward_error: 2e-13,
    violation_of_least_term: 1e-7,
    violated_inequality: f64::INFINITY,
    ..ITERATE_LIMITS
};

/// A residual that cannot be removed gets spread over many lines, so less of it must be left in each.
const LEAST_BACKWARD_ERROR: f64 = 2e-12;

impl Signs {
    /// [`Self::doubt`] of an iterate whose residuals are as small as they get.
    pub fn doubt_of_least_residual(&self) -> f64 {
        self.doubt(false).max(self.backward_error / LEAST_BACKWARD_ERROR)
    }

    /// Whether a vertex has more residual than rounding leaves.
    pub fn are_over_rounding(&self) -> bool {
        self.backward_error > VERTEX_LIMITS.backward_error
    }

    /// Above 1 if the point is in doubt, and infinite if smaller residuals would not help.
    pub fn doubt(&self, is_vertex: bool) -> f64 {
        let limits = if is_vertex { VERTEX_LIMITS } else { ITERATE_LIMITS };
        if self.rounding_of_least_term > limits.rounding_of_least_term
            || self.rounding_of_objective > limits.rounding_of_objective
        {
            return f64::INFINITY;
        }
        [
            self.backward_error / limits.backward_error,
            self.violation_of_least_term / limits.violation_of_least_term,
            self.violation_of_carrying_term / limits.violation_of_carrying_term,
            self.priced_violation / limits.priced_violation,
            self.violated_inequality / limits.violated_inequality,
            self.unpriced_violation / limits.unpriced_violation,
        ]
        .into_iter()
        .fold(0.0, f64::max)
    }
}
