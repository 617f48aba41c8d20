//! What the trajectory method reports about an iteration.

/// How the products `s z` and the residuals fall along the trajectory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Arc {
    #[default]
    Zhang,
    ZhaoSun,
    ZhangThenZhaoSun,
    /// Zhang's, with the products in the Puiseux form and the residuals in the Taylor form.
    Mixed,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Series {
    #[default]
    Taylor,
    /// In the square root of the residual level, which keeps the path smooth at a degenerate solution.
    Puiseux,
}

/// In the units of the LP.
#[derive(Clone, Copy, Debug, Default)]
pub struct Measures {
    /// The largest violation of a row or bound.
    pub primal: f64,
    /// The 2-norm of the dual residual.
    pub dual: f64,
    /// The average, over the finite bounds, of the distance times the multiplier.
    pub complementarity: f64,
}

/// An iteration, in the units of the LP that is iterated on.
#[derive(Clone, Copy, Debug, Default)]
pub struct StepReport {
    pub measures: Measures,
    /// Whether the primal measure is within its tolerance.
    pub feasible: bool,
    /// Of the next iteration.
    pub target: f64,
    /// 0 for the safeguard.
    pub order: usize,
    pub arc: Arc,
    pub series: Series,
    pub bisections: usize,
    /// The constants of the neighbourhood.
    pub gammas: [f64; 2],
}
