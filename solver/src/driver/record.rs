//! The best answer of a solve so far.

use super::reduction::Reduction;
use super::stopping::{StoppingRule, error};
use super::{Method, Settings};
use crate::model::{Basis, Lp, Solution};
use crate::verify::Errors;

/// A point within this many times the tolerance is a reasonable estimate, and a good start for simplex steps.
pub const NEARLY_OPTIMAL: f64 = 1e3;
/// A caller who tightens the tolerance beyond this wants it met by the doubles that are returned.
const TIGHT_TOLERANCE: f64 = 1e-9;

/// In the caller's variables, and measured on the caller's data.
pub struct Answer {
    pub solution: Solution,
    pub errors: Errors,
    pub basis: Option<Basis>,
    /// The iteration whose iterate it is, if that is known.
    pub iteration: Option<usize>,
    pub grade: Grade,
    /// Above 1 if it is in doubt.
    doubt: f64,
}

/// What the check makes of a point. Better is less.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Grade {
    Accepted,
    /// It passes, but with this measure of doubt.
    InDoubt(f64),
    /// With this error.
    Rejected(f64),
}

pub enum Source {
    /// The residual is that of the LP that was iterated on: presolve may write off a small cost beside huge ones.
    Iterate {
        column_residual: f64,
        iteration: Option<usize>,
    },
    Simplex(Option<Basis>),
    /// Rounded from a vertex that was checked in extra precision.
    Refinement(Option<Basis>),
}

impl Grade {
    pub fn is_in_doubt(self) -> bool {
        matches!(self, Self::InDoubt(_))
    }
}

impl Answer {
    pub fn graded(lp: &Lp, settings: &Settings, rule: &dyn StoppingRule, mut solution: Solution, from: Source) -> Self {
        if settings.feasibility_only {
            solution.y.fill(0.0);
            solution.z.fill(0.0);
        }
        let (mut errors, mut basis, mut iteration) = (Errors::of(lp, &solution), None, None);
        let mut doubt = 0.0;
        match from {
            Source::Iterate { column_residual, iteration: number } => {
                (errors.column_residual, iteration, doubt) = (column_residual, number, errors.signs.doubt(false));
            }
            Source::Simplex(of_vertex) => (basis, doubt) = (of_vertex, errors.signs.doubt(true)),
            Source::Refinement(of_vertex) => (basis, errors.is_rounded_vertex) = (of_vertex, true),
        }
        let mut answer = Self { solution, errors, basis, iteration, grade: Grade::Accepted, doubt };
        answer.check(lp, settings, rule);
        answer
    }

    fn check(&mut self, lp: &Lp, settings: &Settings, rule: &dyn StoppingRule) {
        self.grade = match () {
            () if !rule.accepts(settings, lp, &self.solution, &self.errors) => {
                Grade::Rejected(error(settings, &self.errors))
            }
            () if self.doubt > 1.0 && rule.heeds_doubt(settings) => Grade::InDoubt(self.doubt),
            () => Grade::Accepted,
        };
    }

    /// For an answer that was restored from `point` of the reduced LP. Along a chain of rows that force columns to zero,
    /// the least multipliers can grow past 1e30, and no doubles then satisfy `c = A'y + z` but to rounding. That is
    /// excused if it is the only fault, and the reduced LP's own answer has none.
    pub fn excuse_forced_zeros(
        &mut self,
        reduction: Reduction,
        point: &Solution,
        settings: &Settings,
        rule: &dyn StoppingRule,
    ) {
        let mut excused = self.errors;
        excused.are_zeros_proved = true;
        if matches!(self.grade, Grade::Rejected(error) if error > settings.tolerance)
            && excused.worst() <= settings.tolerance
            && reduction.presolved.is_some_and(|(lp, _)| Errors::of(lp, point).worst() <= settings.tolerance)
        {
            self.errors = excused;
            self.check(reduction.original, settings, rule);
        }
    }

    /// For a point that the self-dual method's own test has not seen: the objectives must agree as it demands.
    pub fn hold_to_second_tolerance(&mut self, settings: &Settings) {
        let applies = settings.method == Method::SelfDual && !settings.feasibility_only;
        let excused = if self.errors.is_rounded_vertex { self.errors.gap_rounding() } else { 0.0 };
        if applies && self.errors.objective_difference() - excused > settings.self_dual_tolerance {
            self.reject(settings);
        }
    }

    /// Whether it meets a tight tolerance only because it is an exact vertex, whose rounding is excused in full.
    pub fn is_spoilt_by_rounding(&self, settings: &Settings) -> bool {
        let mut unexcused = self.errors;
        unexcused.is_rounded_vertex = false;
        settings.tolerance < TIGHT_TOLERANCE
            && self.grade == Grade::Accepted
            && error(settings, &unexcused) > settings.tolerance
    }

    /// Makes it a mere estimate.
    pub fn reject(&mut self, settings: &Settings) {
        self.grade = Grade::Rejected(error(settings, &self.errors));
    }
}

#[derive(Default)]
pub struct Record {
    best: Option<Answer>,
}

impl Record {
    /// Keeps an answer if it is the best so far. Refinement overrules what was in doubt, and a vertex an iterate.
    pub fn offer(&mut self, answer: Answer) -> Grade {
        let grade = answer.grade;
        let is_vertex_in_doubt = answer.basis.is_some() && matches!(answer.grade, Grade::InDoubt(_));
        let is_better = |best: &Answer| match best.grade {
            Grade::InDoubt(_) if answer.errors.is_rounded_vertex => true,
            _ => answer.grade <= best.grade || is_vertex_in_doubt,
        };
        if self.best.as_ref().is_none_or(is_better) {
            self.best = Some(answer);
        }
        grade
    }

    /// Whether the best answer passes the check, in doubt or not.
    pub fn passes(&self) -> bool {
        self.best.as_ref().is_some_and(|best| !matches!(best.grade, Grade::Rejected(_)))
    }

    pub fn is_in_doubt(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.grade.is_in_doubt())
    }

    pub fn is_vertex_in_doubt(&self) -> bool {
        self.is_in_doubt() && self.best.as_ref().is_some_and(|best| best.basis.is_some())
    }

    /// Whether the best answer passes only by [`Answer::excuse_forced_zeros`], which makes it no start for a crossover.
    pub fn has_huge_multipliers(&self) -> bool {
        self.best.as_ref().is_some_and(|best| best.errors.are_zeros_proved)
    }

    pub fn is_nearly_optimal(&self, settings: &Settings) -> bool {
        self.best.as_ref().is_some_and(|best| error(settings, &best.errors) <= NEARLY_OPTIMAL * settings.tolerance)
    }

    /// The best solution, which from now on has no basis.
    pub fn without_basis(&mut self) -> Option<&Solution> {
        let best = self.best.as_mut()?;
        best.basis = None;
        Some(&best.solution)
    }

    /// For an answer that was found for other data.
    pub fn measure_on(&mut self, lp: &Lp) {
        if let Some(best) = &mut self.best {
            (best.errors, best.iteration) = (Errors::of(lp, &best.solution), None);
        }
    }

    /// With nothing on offer, the answer is the point of the bounds nearest to zero.
    pub fn into_answer(self, lp: &Lp) -> Answer {
        self.best.unwrap_or_else(|| {
            let (solution, grade) = (Solution::origin(lp), Grade::Rejected(f64::INFINITY));
            Answer { errors: Errors::of(lp, &solution), solution, basis: None, iteration: None, grade, doubt: 0.0 }
        })
    }
}
