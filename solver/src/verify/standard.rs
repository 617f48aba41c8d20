//! The standard that a point is held to, and the grade that it gets.

use super::{Candidate, Errors, Source};
use crate::model::{Lp, Solution};
use crate::options::trajectory::Accuracy;
use crate::options::{Method, Options};

/// A point within this many times the tolerance is a reasonable estimate, and a good start for simplex steps.
pub const NEARLY_OPTIMAL: f64 = 1e3;
/// A caller who tightens the tolerance beyond this wants it met by the doubles that are returned.
const TIGHT_TOLERANCE: f64 = 1e-9;
/// A caller who loosens the tolerance beyond this wants a rough answer soon, and no doubt settled.
const ROUGH_TOLERANCE: f64 = 1e-7;

/// What the check makes of a point. Better is less.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Grade {
    Accepted,
    /// It passes, but with this measure of doubt, which is above 1.
    InDoubt(f64),
    /// With this error.
    Rejected(f64),
}

impl Grade {
    pub fn is_in_doubt(self) -> bool {
        matches!(self, Self::InDoubt(_))
    }

    pub fn passes(self) -> bool {
        !matches!(self, Self::Rejected(_))
    }

    pub fn words(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::InDoubt(_) => "in doubt",
            Self::Rejected(_) => "rejected",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Review {
    pub grade: Grade,
    pub errors: Errors,
}

impl Review {
    /// Whether it passes only because presolve has proved the zeros. Its multipliers are then no start for a crossover.
    pub fn has_huge_multipliers(&self) -> bool {
        self.errors.are_zeros_proved
    }
}

#[derive(Clone, Copy)]
pub struct Standard {
    /// On the relative residuals and the whole gap.
    tolerance: f64,
    pub feasibility_only: bool,
    /// The self-dual method's bound on the difference of the objectives.
    second_tolerance: Option<f64>,
    /// The trajectory method's absolute tolerances.
    pub accuracy: Option<Accuracy>,
    seeks_centre: bool,
}

impl Standard {
    pub fn of(options: &Options) -> Self {
        let &Options { method, tolerance, feasibility_only, .. } = options;
        let has_second_tolerance = method == Method::SelfDual && !feasibility_only;
        Self {
            tolerance,
            feasibility_only,
            second_tolerance: has_second_tolerance.then_some(options.interior.self_dual_tolerance),
            accuracy: matches!(method, Method::Trajectory | Method::Centre).then_some(options.trajectory.accuracy),
            seeks_centre: method == Method::Centre,
        }
    }

    /// For the point from which an unbounded ray starts.
    pub fn for_feasibility(self) -> Self {
        Self { feasibility_only: true, second_tolerance: None, accuracy: None, seeks_centre: false, ..self }
    }

    /// Of `point` on the caller's `lp`. If it was restored from a reduced LP, `found` has that LP and the point there.
    pub fn review(&self, lp: &Lp, point: &Candidate, found: Option<(&Lp, &Solution)>) -> Review {
        self.grade(Errors::of(lp, &point.solution), lp, point, found)
    }

    /// The same, given the point's `errors`.
    pub fn grade(&self, mut errors: Errors, lp: &Lp, point: &Candidate, found: Option<(&Lp, &Solution)>) -> Review {
        if point.is_vertex() {
            errors.is_rounded_vertex = point.source == Source::ExactVertex && found.is_none();
        } else {
            // Presolve may write off a small cost beside huge ones, so this is judged on the LP that was iterated on.
            let (lp, solution) = found.unwrap_or((lp, &point.solution));
            errors.column_residual = lp.worst_column_residual(solution, self.tolerance);
        }
        // Along a chain of rows that force columns to zero, the least multipliers can grow past 1e30, and no doubles then
        // satisfy `c = A'y + z` but to rounding. That is excused if it is the only fault, and the reduced answer has none.
        let excused = Errors { are_zeros_proved: true, ..errors };
        let mut is_accurate = self.is_met(lp, &point.solution, &errors);
        if !is_accurate
            && self.error(&errors) > self.tolerance
            && excused.worst() <= self.tolerance
            && found.is_some_and(|(lp, solution)| Errors::of(lp, solution).worst() <= self.tolerance)
        {
            errors = excused;
            is_accurate = self.is_met(lp, &point.solution, &errors);
        }
        let (is_admitted, doubt) = match point.source {
            Source::Iterate(_) => (true, errors.signs.doubt(false)),
            Source::LeastResidual(_) => (self.objectives_agree(&errors), errors.signs.doubt_of_least_residual()),
            Source::Estimate { is_near, .. } => (is_near && self.objectives_agree(&errors), errors.signs.doubt(false)),
            Source::Partition(_) | Source::Abandoned => (false, 0.0),
            Source::Vertex => (self.objectives_agree(&errors), errors.signs.doubt(true)),
            Source::ExactVertex => (self.objectives_agree(&errors), 0.0),
        };
        let grade = if !is_accurate || !is_admitted {
            Grade::Rejected(self.error(&errors))
        } else if doubt > 1.0 && self.heeds_doubt() {
            Grade::InDoubt(doubt)
        } else {
            Grade::Accepted
        };
        Review { grade, errors }
    }

    pub fn is_nearly_met(&self, errors: &Errors) -> bool {
        self.error(errors) <= NEARLY_OPTIMAL * self.tolerance
    }

    /// Whether a tight tolerance is met only because the rounding of an exact vertex is excused in full.
    pub fn is_spoilt_by_rounding(&self, errors: &Errors) -> bool {
        self.tolerance < TIGHT_TOLERANCE
            && self.error(errors) <= self.tolerance
            && self.error(&Errors { is_rounded_vertex: false, ..*errors }) > self.tolerance
    }

    /// The measure that the tolerance bounds.
    fn error(&self, errors: &Errors) -> f64 {
        if self.feasibility_only { errors.infeasibility() } else { errors.worst() }
    }

    fn is_met(&self, lp: &Lp, point: &Solution, errors: &Errors) -> bool {
        match self.accuracy {
            Some(accuracy) => accuracy.accepts(lp, point, errors, self.tolerance),
            None => self.error(errors) <= self.tolerance,
        }
    }

    fn objectives_agree(&self, errors: &Errors) -> bool {
        let excused = if errors.is_rounded_vertex { errors.gap_rounding() } else { 0.0 };
        self.second_tolerance.is_none_or(|tolerance| errors.objective_difference() - excused <= tolerance)
    }

    fn heeds_doubt(&self) -> bool {
        match self.accuracy {
            Some(accuracy) => !self.seeks_centre && !accuracy.is_loosened(),
            None => self.tolerance <= ROUGH_TOLERANCE,
        }
    }
}
