//! The interior-point methods: step rules over one iterate and one Newton solver. `docs/internals/interior-point.md`
//! walks through them.
//!
//! Each follows the central path of the [`Form`] towards `mu = 0`, and keeps `s > 0` and `z > 0` [Wright97]:
//!
//! ```text
//! Ax = b     Ex - s = h     A'y + E'z = c     s z = mu
//! ```

mod block;
mod form;
mod iterate;
mod kkt;
mod newton;
mod ordering;
mod partition;
mod point;
mod polish;
mod predictor_corrector;
mod rays;
mod refinement;
mod self_dual;
mod stall;
mod start;
mod trajectory;

pub use block::has_dense_block;
pub use iterate::Interior;
pub use kkt::KnownOrdering;
pub use ordering::{Analysis, Ordering, while_ordering};
pub use point::Measures;

use crate::base::parallel::Team;
use crate::base::{Clock, Deadline, PresolveReport, Statistics};
use crate::linalg::factor::Cost;
use crate::model::{Lp, Solution};
use crate::options::{Method, Options};
use form::Form;
use kkt::Shortlist;
use newton::{Newton, Shares};
use point::{Point, Residuals};
use predictor_corrector::PredictorCorrector;
use trajectory::{Centre, Trajectory};

/// Nonzeros, and nanoseconds of a factorisation, that keep one more thread busy.
const NONZEROS_PER_THREAD: usize = 8_000;
const FACTORISATION_PER_THREAD: f64 = 100_000.0;

/// The scaled LP and a first analysis of its Newton system: enough to tell what the iterations would cost.
pub struct Symbolic {
    form: Form,
    shortlist: Shortlist,
}

impl Symbolic {
    pub fn new(lp: &Lp, options: &Options, known: Option<&KnownOrdering>, deadline: Deadline, team: &mut Team) -> Self {
        Self::grow_team(lp, team);
        let form = team.run(|| Form::new(lp, &options.interior));
        let forced = options.interior.formulation;
        let kept = known.and_then(|known| Shortlist::from_known(&form, forced, known, deadline));
        Self { shortlist: kept.unwrap_or_else(|| Shortlist::new(&form, forced, deadline, team)), form }
    }

    pub fn report(&self) -> PresolveReport {
        let Form { matrix, bounded, .. } = &self.form;
        let (variables, rows, nonzeros) = (matrix.cols(), matrix.rows(), matrix.nonzeros());
        PresolveReport { variables, free_variables: variables - bounded, rows, nonzeros, reductions: Vec::new() }
    }

    /// Starts the threads that the passes over `lp` can keep busy.
    pub fn grow_team(lp: &Lp, team: &mut Team) {
        team.grow((lp.matrix.nonzeros() + lp.rows() + lp.cols()) / NONZEROS_PER_THREAD);
    }

    /// Further orderings may lower it.
    pub fn factor_cost(&self) -> Cost {
        self.shortlist.factor_cost()
    }
}

/// What the step rules share. Between steps, the residuals and measures are those of the point.
pub struct Core {
    form: Form,
    newton: Newton,
    point: Point,
    residuals: Residuals,
    measures: Measures,
    clock: Clock,
}

impl Core {
    /// Completes the analysis, and lays out the factor.
    pub fn new(symbolic: Symbolic, options: &Options, deadline: Deadline, team: &mut Team) -> Self {
        let Symbolic { form, shortlist } = symbolic;
        let newton = Newton::new(&form, shortlist, options, deadline, team);
        let (point, residuals) = (Point::zero(&form, 0), Residuals::zero(&form));
        team.grow((newton.kkt.costs.0 / FACTORISATION_PER_THREAD) as usize);
        Self { form, newton, point, residuals, measures: Measures::default(), clock: options.clock }
    }

    fn measure(&mut self) {
        self.residuals.compute(&self.form, &self.point);
        self.measures = Measures::of(&self.form, &self.point, &self.residuals);
    }

    /// Returns whether it finished before the deadline.
    #[must_use]
    fn factorise(&mut self) -> bool {
        self.newton.factorise(&self.form, &self.point, &self.measures)
    }

    /// Solves the Newton equations for a share `eta` of the residuals and a change `products` of `s z`.
    fn solve(&mut self, eta: f64, products: &[f64], direction: &mut Point) {
        self.newton.solve(&self.form, &self.point, &self.residuals, Shares::both(eta), products, direction);
    }
}

#[derive(Clone, Copy, Default)]
struct Step {
    primal: f64,
    dual: f64,
    sigma: f64,
}

enum Rule {
    PredictorCorrector(Box<PredictorCorrector>),
    Trajectory(Box<Trajectory>),
    Centre(Box<Centre>),
}

/// One method's way from its starting point.
pub struct Path<'a> {
    core: &'a mut Core,
    rule: Rule,
    last_step: Step,
    /// The iterate with the least errors, and those.
    best: (Point, f64),
}

impl<'a> Path<'a> {
    pub fn start(core: &'a mut Core, lp: &Lp, method: Method, options: &Options) -> Self {
        core.point = Point::zero(&core.form, core.form.bounds.len());
        core.newton.reset();
        match (method, &options.trajectory.start) {
            (Method::Trajectory, Some(start)) => {
                trajectory::start_from_guess(core, lp, start, options.trajectory.first_target.unwrap_or(1.0));
            }
            _ => start::start(&core.form, &mut core.newton, &mut core.point),
        }
        core.measure();
        let rule = match method {
            Method::Trajectory => Rule::Trajectory(Box::new(Trajectory::new(core, &options.trajectory))),
            Method::Centre => Rule::Centre(Box::new(Centre::new(core))),
            _ => {
                let rule = PredictorCorrector::new(core, options.interior.correctors, method == Method::SelfDual);
                Rule::PredictorCorrector(Box::new(rule))
            }
        };
        let mut best = Point::zero(&core.form, core.form.bounds.len());
        best.copy_from(&core.point);
        Self { best: (best, core.measures.worst()), core, rule, last_step: Step::default() }
    }

    pub fn step(&mut self) {
        // A step from products that overflow or vanish may go anywhere.
        let is_sound =
            |point: &Point| point.s.iter().zip(&point.z).all(|(s, z)| *s > 0.0 && (1e-100..1e100).contains(&(s * z)));
        let was_sound = cfg!(debug_assertions) && is_sound(&self.core.point);
        self.last_step = match &mut self.rule {
            Rule::PredictorCorrector(rule) => rule.step(self.core),
            Rule::Trajectory(rule) => rule.step(self.core),
            Rule::Centre(rule) => rule.step(self.core),
        };
        self.core.measure();
        debug_assert!(!was_sound || !self.core.measures.is_finite() || self.core.point.is_within_bounds());
        debug_assert!(!(self.last_step.primal > 1.0 + 1e-9 || self.last_step.dual > 1.0 + 1e-9));
        if let Rule::Trajectory(rule) = &mut self.rule {
            rule.aim(self.core, self.last_step);
        }
        if let Rule::Centre(_) = self.rule {
            // The errors say nothing about how central a point is.
            self.best.0.copy_from(&self.core.point);
            self.best.1 = f64::INFINITY;
        } else if self.core.measures.is_finite() && self.core.measures.worst() < self.best.1 {
            self.best.0.copy_from(&self.core.point);
            self.best.1 = self.core.measures.worst();
        }
    }

    pub fn measures(&self) -> &Measures {
        &self.core.measures
    }

    /// Goes on with the augmented system if the normal equations stay inaccurate. Returns whether it does.
    pub fn augment_if_needed(&mut self, team: &mut Team) -> bool {
        self.core.newton.augment_if_needed(&self.core.form, team)
    }

    /// The gap relative to the objective in the units of the LP.
    pub fn unscaled_gap(&self) -> f64 {
        let objective = |scaled| self.core.form.objective(scaled);
        (objective(self.core.measures.gap()) - objective(0.0))
            / (1.0 + objective(self.core.measures.primal_objective).abs())
    }

    /// The iterate in the variables of `lp`, from which the core was made.
    pub fn solution(&self, lp: &Lp) -> Solution {
        self.core.form.solution(lp, &self.core.point)
    }

    /// The worst of the measures of the best iterate.
    pub fn best_error(&self) -> f64 {
        self.best.1
    }

    pub fn best_solution(&self, lp: &Lp) -> Solution {
        self.core.form.solution(lp, &self.best.0)
    }

    /// Writes the state of the iterate, and the work since the last call, into `progress`.
    pub fn describe(&mut self, progress: &mut Statistics) {
        let Core { form, measures, .. } = &*self.core;
        progress.primal_objective = form.objective(measures.primal_objective);
        progress.dual_objective = form.objective(measures.dual_objective);
        progress.primal_infeasibility = measures.primal_infeasibility();
        progress.dual_infeasibility = measures.dual_infeasibility();
        progress.complementarity = measures.mu / (1.0 + measures.primal_objective.abs());
        progress.mu = measures.mu;
        Step { primal: progress.primal_step, dual: progress.dual_step, sigma: progress.sigma } = self.last_step;
        progress.system = self.core.newton.kkt.report;
        (progress.self_dual, progress.trajectory) = (None, None);
        match &self.rule {
            Rule::Trajectory(rule) => progress.trajectory = Some(rule.report),
            Rule::Centre(rule) => progress.trajectory = Some(rule.report(self.core)),
            Rule::PredictorCorrector(rule) => {
                progress.self_dual = rule.self_dual_progress(self.core);
                progress.system.corrector_limit = rule.corrector_limit(self.core);
            }
        }
        progress.last = std::mem::take(&mut self.core.newton.work);
    }
}
