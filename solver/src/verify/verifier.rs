//! The best answer of a solve so far, and its verdict.

use super::near_miss::{self, Relaxation};
use super::standard::Standard;
use super::{Candidate, Errors, Grade, Outcome, Ray, Review, Source, Status, Workspace};
use crate::base::trajectory::Measures;
use crate::base::{SelfDualReport, Statistics};
use crate::model::{Basis, Lp, Solution};
use crate::options::Options;
use std::rc::Rc;

pub struct Verifier<'a> {
    lp: &'a Lp,
    options: &'a Options,
    standard: Standard,
    best: Option<(Rc<Candidate>, Review)>,
    /// An accepted vertex, which nothing else holds. It overrules `best`.
    answer: Option<(Candidate, Errors)>,
    /// Whether some point has been accepted. A vertex that takes its place need only pass.
    has_accepted: bool,
    verdict: Option<Status>,
    ray: Vec<f64>,
    is_ray_basic: bool,
    near_miss: Option<f64>,
}

/// What the policy may know of the answers so far.
#[derive(Clone, Copy, Debug, Default)]
pub struct Standing {
    /// `InfeasibleOrUnbounded` stands for an improving ray that still lacks a feasible point.
    pub verdict: Option<Status>,
    pub is_nearly_optimal: bool,
}

impl<'a> Verifier<'a> {
    pub fn new(lp: &'a Lp, options: &'a Options) -> Self {
        let verdict = lp.has_crossed_bounds().then_some(Status::Infeasible);
        let standard = Standard::of(options);
        Self {
            lp,
            options,
            standard,
            best: None,
            answer: None,
            has_accepted: false,
            verdict,
            ray: Vec::new(),
            is_ray_basic: false,
            near_miss: None,
        }
    }

    pub fn standing(&self) -> Standing {
        let is_nearly_optimal = self.best.as_ref().is_some_and(|best| self.standard.is_nearly_met(&best.1.errors));
        Standing { verdict: self.verdict, is_nearly_optimal }
    }

    /// Whether the best point passes the check, in doubt or not.
    pub fn passes(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.1.grade.passes())
    }

    /// Whether the proof of infeasibility leaves it open that the LP is a near miss.
    pub fn may_be_near_miss(&self) -> bool {
        near_miss::is_possible(self.lp, &self.ray, self.is_ray_basic, self.options.feasibility_tolerance)
    }

    /// Follows the offer of a Farkas ray that is a row of the inverse of a basis, and so a single conflict.
    pub fn note_basic_ray(&mut self) {
        self.is_ray_basic = true;
    }

    /// Takes the measures of the trajectory method's starting point, to which some of its tolerances are relative.
    pub fn anchor(&mut self, initial: Measures) {
        self.standard.accuracy.iter_mut().for_each(|accuracy| accuracy.anchor(initial));
    }

    /// Grades a point of the caller's LP, and keeps it if it is the best so far. If it was restored from a reduced LP,
    /// `found` has that LP and the point there.
    pub fn offer(&mut self, point: Rc<Candidate>, found: Option<(&Lp, &Solution)>) -> Review {
        let (point, review) = self.review(self.standard, point, found);
        self.keep(point, review);
        review
    }

    /// The same for a vertex, with no allocation if it is accepted: it is then the answer. Any other is given back.
    /// `is_exact` says whether its basis is optimal without any tolerance, and is asked only in case of doubt.
    pub fn offer_vertex(
        &mut self,
        mut vertex: Candidate,
        workspace: &mut Workspace,
        is_exact: impl FnOnce(&Basis) -> bool,
    ) -> Option<(Rc<Candidate>, Review)> {
        if self.standard.feasibility_only {
            vertex.solution.clear_duals();
        }
        let errors = Errors::within(workspace, self.lp, &vertex.solution);
        let mut review = self.standard.grade(errors, self.lp, &vertex, None);
        if review.grade.is_in_doubt() && vertex.basis.as_ref().is_some_and(is_exact) {
            review.grade = Grade::Accepted;
        }
        if review.grade == Grade::Accepted {
            self.verdict = Some(Status::Optimal);
            self.answer = Some((vertex, review.errors));
            return None;
        }
        let vertex = Rc::new(vertex);
        self.keep(Rc::clone(&vertex), review);
        Some((vertex, review))
    }

    fn keep(&mut self, point: Rc<Candidate>, review: Review) {
        let Review { grade, errors } = review;
        // Extra precision overrules what was in doubt, and a vertex that passes overrules an iterate.
        let is_better = self.best.as_ref().is_none_or(|(_, best)| {
            grade <= best.grade
                || (errors.is_rounded_vertex && best.grade.is_in_doubt())
                || (point.basis.is_some() && grade.passes())
        });
        self.has_accepted |= grade == Grade::Accepted;
        if grade == Grade::Accepted && (point.basis.is_some() || !self.options.wants_basis()) {
            let is_spoilt = errors.is_rounded_vertex && self.standard.is_spoilt_by_rounding(&errors);
            self.verdict = Some(if is_spoilt { Status::Suboptimal } else { Status::Optimal });
        }
        if is_better {
            self.best = Some((point, review));
        }
        // An exact vertex that still fails has the best that doubles can give.
        if errors.is_rounded_vertex && !self.passes() && self.standing().is_nearly_optimal {
            self.verdict = Some(Status::Suboptimal);
        }
    }

    fn review(
        &self,
        standard: Standard,
        mut point: Rc<Candidate>,
        found: Option<(&Lp, &Solution)>,
    ) -> (Rc<Candidate>, Review) {
        if standard.feasibility_only {
            Rc::make_mut(&mut point).solution.clear_duals();
        }
        let review = standard.review(self.lp, &point, found);
        (point, review)
    }

    /// Takes a point whose multipliers prove the optimum to lie beyond the objective limit, in place of any other.
    pub fn offer_bound(&mut self, point: Rc<Candidate>) {
        let (point, mut review) = self.review(self.standard, point, None);
        review.errors.dual_objective = self.lp.dual_bound(&point.solution.y);
        self.best = Some((point, review));
    }

    /// Returns whether the ray is a proof on the caller's data.
    pub fn offer_ray(&mut self, ray: Ray) -> bool {
        let (verdict, ray) = match ray {
            Ray::Farkas(y) if self.lp.is_infeasibility_ray(&y) => (Status::Infeasible, y),
            Ray::Improving(direction) if self.lp.is_improving_ray(&direction) => {
                (Status::InfeasibleOrUnbounded, direction)
            }
            _ => return false,
        };
        (self.verdict, self.ray, self.is_ray_basic) = (Some(verdict), ray, false);
        true
    }

    /// After an improving ray, a feasible point proves the LP unbounded.
    pub fn offer_feasible_point(&mut self, point: Rc<Candidate>) {
        let (point, review) = self.review(self.standard.for_feasibility(), point, None);
        if self.verdict == Some(Status::InfeasibleOrUnbounded) && review.grade == Grade::Accepted {
            (self.verdict, self.best) = (Some(Status::Unbounded), Some((point, review)));
        }
    }

    /// After an improving ray, takes the checked outcome of the same constraints with no objective.
    pub fn offer_feasibility(&mut self, mut outcome: Outcome) {
        let improving = std::mem::take(&mut self.ray);
        match outcome.status {
            Status::Optimal => (outcome.status, outcome.ray) = (Status::Unbounded, improving),
            Status::Suboptimal => outcome.status = Status::Stalled,
            _ => {}
        }
        self.adopt(Errors::of(self.lp, &outcome.solution), outcome);
    }

    /// After a proof of infeasibility, takes a way to mend the LP. Returns whether it only undoes rounding.
    pub fn offer_relaxation(&mut self, relaxation: &Relaxation) -> bool {
        let tolerance = self.options.feasibility_tolerance;
        let is_rounding = relaxation.is_rounding(self.lp, tolerance);
        self.near_miss = relaxation.miss(tolerance).filter(|_| is_rounding);
        is_rounding
    }

    /// Takes the checked outcome of the LP after that relaxation.
    pub fn offer_relaxed(&mut self, outcome: Outcome) {
        let errors = Errors::of(self.lp, &outcome.solution);
        let is_infeasible = outcome.status == Status::Infeasible;
        self.near_miss =
            self.near_miss.zip(outcome.near_miss.or((!is_infeasible).then_some(0.0))).map(|(a, b)| a.max(b));
        let is_arbitrary = outcome.status == Status::Optimal && near_miss::is_magnified(self.lp, &errors, self.options);
        if !is_infeasible && !is_arbitrary {
            self.adopt(errors, outcome);
        }
    }

    fn adopt(&mut self, errors: Errors, Outcome { status, solution, basis, ray, .. }: Outcome) {
        let point = Rc::new(Candidate { solution, basis, source: Source::Abandoned });
        self.best = Some((point, Review { grade: Grade::Accepted, errors }));
        (self.verdict, self.ray, self.is_ray_basic) = (Some(status), ray, false);
    }

    /// `limit` is the status of a limit that has ended the solve, and `failure` that of one which got nowhere. With
    /// nothing on offer, the answer is the point of the bounds nearest to zero.
    pub fn conclude(&mut self, limit: Option<Status>, failure: Status, mut statistics: Statistics) -> Outcome {
        let status = limit.or(self.verdict).unwrap_or_else(|| {
            if self.passes() {
                if self.has_accepted { Status::Optimal } else { Status::Suboptimal }
            } else if self.standing().is_nearly_optimal && failure != Status::IterationLimit {
                Status::Suboptimal
            } else {
                failure
            }
        });
        let best = || self.best.take().map(|(point, review)| (Rc::unwrap_or_clone(point), review.errors));
        let (point, errors) = self.answer.take().or_else(best).unwrap_or_else(|| {
            let origin = Solution::origin(self.lp);
            let errors = Errors::of(self.lp, &origin);
            (Candidate { solution: origin, basis: None, source: Source::Abandoned }, errors)
        });
        let shows_last_iterate = statistics.iteration > 0
            && point.basis.is_none()
            && (point.iteration() == Some(statistics.iteration) || status == Status::Infeasible);
        describe(&errors, shows_last_iterate, &mut statistics);
        let Candidate { solution, basis, .. } = point;
        let ray = if matches!(status, Status::Infeasible | Status::Unbounded) {
            std::mem::take(&mut self.ray)
        } else {
            Vec::new()
        };
        Outcome { status, solution, basis, ray, errors, near_miss: self.near_miss, statistics, attempts: Vec::new() }
    }
}

/// Writes the measures of the answer into the statistics. Those of the last iterate stay if it is the answer.
fn describe(errors: &Errors, is_last_iterate: bool, statistics: &mut Statistics) {
    statistics.primal_objective = errors.primal_objective;
    statistics.dual_objective = errors.dual_objective;
    statistics.absolute_primal_infeasibility = errors.primal_absolute;
    statistics.absolute_dual_infeasibility = errors.dual_absolute;
    statistics.absolute_complementarity = errors.complementarity;
    if is_last_iterate {
        return;
    }
    statistics.primal_infeasibility = errors.primal_relative;
    statistics.dual_infeasibility = errors.dual_relative;
    statistics.complementarity = errors.gap_relative;
    statistics.self_dual = Some(SelfDualReport {
        primal_infeasibility: errors.primal_relative,
        dual_infeasibility: errors.dual_relative,
        gap: errors.gap_relative,
        accuracy: errors.objective_difference(),
        ..statistics.self_dual.unwrap_or_default()
    });
}
