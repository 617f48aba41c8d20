//! The controls of any variant, as typed values.

use super::log::Printing;
use super::records::{Control, Int, Real, Text};
use super::status::{Code, Refusal};
use solver::Point;
use solver::internal::trajectory::{self, Accuracy, Arc, Indicator, Series, Start, Tolerance};
use solver::{Formulation, LinearSolver, Method, Presolve};

/// From its distant start GALAHAD takes more iterations than this even on LPs of two variables. So a program with a
/// lower limit is written for status -18 and an interior iterate, and must not find that presolve has settled its LP.
const FEWEST_ITERATIONS_TO_SOLVE: usize = 5;
/// Beyond this, further terms of a series are rounding error.
const HIGHEST_ORDER: i64 = 64;
const MOST_REFINEMENTS: i64 = 20;

const SYMMETRIC_SOLVERS: &str =
    "sils ma27 ma57 ma77 ma86 ma87 ma97 ssids slblt mumps pardiso mkl_pardiso pastix wsmp potr sytr pbtr";
const UNSYMMETRIC_SOLVERS: &str = "gls ma28 ma48 getr";

pub struct Controls {
    /// Why no solve can be made with these controls.
    pub fault: Option<Refusal>,
    pub printing: Printing,
    pub settings: solver::Options,
    pub infinity: f64,
    pub identical_bounds: f64,
    pub indicator: Indicator,
    pub move_onto_bounds: bool,
    pub cpu_limit: Option<f64>,
    pub clock_limit: Option<f64>,
    /// These three are present only where the caller changed them.
    pub least_objective: Option<f64>,
    pub least_potential: Option<f64>,
    pub longest_schur_column: Option<usize>,
    pub sif_file: Option<Vec<u8>>,
    pub qplib_file: Option<Vec<u8>>,
}

impl Controls {
    pub fn of<I: Int, R: Real>(control: &Control<I, R>) -> Self {
        let defaults = Control::<I, R>::defaults();
        let limit = |seconds: R| Some(seconds.into()).filter(|&seconds| seconds >= 0.0);
        let (sbls, default_sbls) = (&control.sbls_control, &defaults.sbls_control);
        Self {
            fault: check_reals(control).and_then(|()| check_solvers(control)).err(),
            printing: Printing::of(control),
            settings: settings(control, &defaults),
            infinity: control.infinity.into(),
            identical_bounds: control.identical_bounds_tol.into().max(0.0),
            indicator: match control.indicator_type.into() {
                1 => Indicator::Primal(control.indicator_tol_p.into()),
                3 => Indicator::Tapia(control.indicator_tol_tapia.into()),
                _ => Indicator::PrimalDual(control.indicator_tol_pd.into()),
            },
            move_onto_bounds: control.feasol.get(),
            cpu_limit: limit(control.cpu_time_limit),
            clock_limit: limit(control.clock_time_limit),
            least_objective: changed(control.obj_unbounded, defaults.obj_unbounded),
            least_potential: changed(control.potential_unbounded, defaults.potential_unbounded),
            longest_schur_column: changed(sbls.max_col, default_sbls.max_col).map(|_: i64| count(sbls.max_col)),
            sif_file: control.generate_sif_file.get().then(|| control.sif_file_name.get().into()),
            qplib_file: control.generate_qplib_file.get().then(|| control.qplib_file_name.get().into()),
        }
    }

    /// Given the primal infeasibility at the starting point.
    pub fn primal_tolerance(&self, initial: f64) -> f64 {
        let Tolerance { absolute, relative, .. } = self.settings.trajectory.accuracy.0[0];
        absolute.max(relative * initial)
    }

    /// Whether a solve reads `x`, `y` and `z`.
    pub fn reads_guess(&self) -> bool {
        self.settings.trajectory.start.is_some() || self.qplib_file.is_some()
    }
}

fn changed<T: Into<U>, U: PartialEq>(value: T, default: T) -> Option<U> {
    Some(value.into()).filter(|value| *value != default.into())
}

fn count<I: Int>(value: I) -> usize {
    value.into().max(0).try_into().unwrap_or(usize::MAX)
}

fn settings<I: Int, R: Real>(control: &Control<I, R>, defaults: &Control<I, R>) -> solver::Options {
    let trajectory = trajectory_options(control, defaults);
    let iteration_limit = count(control.maxit);
    let unreduced = trajectory.start.is_some() || iteration_limit < FEWEST_ITERATIONS_TO_SOLVE;
    let refinements: Option<i64> = changed(control.sbls_control.itref_max, defaults.sbls_control.itref_max);
    let mut options = solver::Options::default();
    options.method = Method::Trajectory;
    options.presolve = match (unreduced, control.remove_dependencies.get()) {
        (true, _) => Presolve::No,
        (false, false) => Presolve::Basic,
        (false, true) => Presolve::Full,
    };
    options.interior.formulation = match control.sbls_control.factorization.into() {
        1 => Some(Formulation::NormalEquations),
        2 | 3 => Some(Formulation::Augmented),
        _ => None,
    };
    options.interior.linear_solver = linear_solver(control);
    if let Some(most) = refinements {
        options.interior.refinement_limit = most.clamp(0, MOST_REFINEMENTS) as usize;
    }
    options.iteration_limit = Some(iteration_limit).filter(|&limit| limit != count(defaults.maxit));
    options.feasibility_only = control.just_feasible.get();
    options.crossover = control.crossover.get() && !options.feasibility_only;
    options.seeks_near_miss = false;
    options.trajectory = trajectory;
    options
}

pub fn linear_solver<I: Int, R: Real>(control: &Control<I, R>) -> LinearSolver {
    let names = [&control.sbls_control.symmetric_linear_solver, &control.sbls_control.definite_linear_solver];
    let is_named = names.iter().any(|name| name.get().eq_ignore_ascii_case(b"mumps"));
    if is_named && crate::mpi::AVAILABLE { crate::mpi::MUMPS } else { LinearSolver::BuiltIn }
}

fn trajectory_options<I: Int, R: Real>(control: &Control<I, R>, defaults: &Control<I, R>) -> trajectory::Options {
    let usual = defaults.stop_abs_p.into();
    let tolerance =
        |absolute: R, relative: R| Tolerance { absolute: absolute.into(), relative: relative.into().max(0.0), usual };
    let start = Start {
        guess: Point::default(),
        primal_margin: control.prfeas.into(),
        dual_margin: control.dufeas.into(),
        balance: control.balance_initial_complentarity.get(),
        estimate_duals: control.getdua.get(),
    };
    let margins_changed = start.primal_margin != defaults.prfeas.into() || start.dual_margin != defaults.dufeas.into();
    let patience =
        |control: &Control<I, R>| (control.reduce_infeas.into(), count(control.infeas_max).saturating_add(1));
    trajectory::Options {
        arc: match control.arc.into() {
            2 => Arc::ZhaoSun,
            3 => Arc::ZhangThenZhaoSun,
            4 => Arc::Mixed,
            _ => Arc::Zhang,
        },
        series: if control.puiseux.get() { Series::Puiseux } else { Series::Taylor },
        order: control.series_order.into().clamp(1, HIGHEST_ORDER) as usize,
        every_order: control.every_order.get(),
        start: (margins_changed || start.balance || start.estimate_duals).then_some(start),
        first_target: Some(control.muzero.into()).filter(|&target| target > 0.0),
        fixed_target_iterations: count(control.muzero_fixed),
        residual_weight: control.tau.into().max(0.0),
        centrality: control.gamma_c.into().max(0.0),
        pace: control.gamma_f.into().max(0.0),
        extrapolation_target: control.mu_pounce.into(),
        patience: Some(patience(control)).filter(|&chosen| chosen != patience(defaults)),
        accuracy: Accuracy([
            tolerance(control.stop_abs_p, control.stop_rel_p),
            tolerance(control.stop_abs_d, control.stop_rel_d),
            tolerance(control.stop_abs_c, control.stop_rel_c),
        ]),
    }
}

fn check_reals<I: Int, R: Real>(control: &Control<I, R>) -> Result<(), Refusal> {
    let refuse = |name: &str, rule: &str| Err(Code::Restriction.because(format!("control.{name} must be {rule}")));
    macro_rules! check {
        ($rule:literal, $holds:expr, $($field:ident),+) => {$(
            if !$holds(control.$field.into()) {
                return refuse(stringify!($field), $rule);
            }
        )+};
    }
    let (is_number, is_positive) = (|value: f64| !value.is_nan(), |value: f64| value > 0.0);
    check!("positive", is_positive, infinity);
    check!("finite", f64::is_finite, prfeas, dufeas, muzero, tau, gamma_c, gamma_f, identical_bounds_tol);
    check!("a number", is_number, stop_abs_p, stop_rel_p, stop_abs_d, stop_rel_d, stop_abs_c, stop_rel_c);
    check!("a number", is_number, reduce_infeas, obj_unbounded, potential_unbounded, mu_pounce, indicator_tol_p);
    check!("a number", is_number, indicator_tol_pd, indicator_tol_tapia, cpu_time_limit, clock_time_limit);
    Ok(())
}

/// Every name that GALAHAD knows, but for `mumps` where it is linked, stands for our own factorisation.
fn check_solvers<I: Int, R: Real>(control: &Control<I, R>) -> Result<(), Refusal> {
    let check = |field: &str, name: &Text<31>, known: &str| {
        if known.split(' ').any(|known| known.as_bytes().eq_ignore_ascii_case(name.get())) {
            return Ok(());
        }
        Err(Code::UnknownSolver.because(format!("{field}_linear_solver '{}' is unknown", name.get().escape_ascii())))
    };
    let (fdc, sbls) = (&control.fdc_control, &control.sbls_control);
    check("sbls_control.symmetric", &sbls.symmetric_linear_solver, SYMMETRIC_SOLVERS)?;
    check("sbls_control.definite", &sbls.definite_linear_solver, SYMMETRIC_SOLVERS)?;
    match (control.remove_dependencies.get(), fdc.use_sls.get()) {
        (false, _) => Ok(()),
        (true, true) => check("fdc_control.symmetric", &fdc.symmetric_linear_solver, SYMMETRIC_SOLVERS),
        (true, false) => check("fdc_control.unsymmetric", &fdc.unsymmetric_linear_solver, UNSYMMETRIC_SOLVERS),
    }
}
