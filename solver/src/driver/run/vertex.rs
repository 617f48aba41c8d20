//! From a vertex that simplex steps have found to an answer that is beyond doubt on the caller's data.

use super::{End, Run};
use crate::driver::record::{Answer, Grade, Source};
use crate::driver::reduction::Reduction;
use crate::driver::{Status, effort};
use crate::methods::precise;
use crate::methods::simplex::{Finish, Halt, Simplex, cleanup};
use crate::model::{Basis, Lp, Solution};
use crate::transforms::presolve::Postsolve;

impl Run<'_> {
    /// A vertex that fails on the caller's data, or is in doubt, gets more steps there with tighter tolerances, and
    /// failing that is refined. `solver` is the one that found it, if that works on the caller's LP.
    pub(super) fn conclude_vertex(
        &mut self,
        reduction: Reduction,
        solution: Solution,
        basis: Basis,
        mut solver: Option<&mut Simplex>,
    ) -> Option<End> {
        let original = reduction.original;
        let (answer, reduced_basis) = match reduction.presolved {
            Some((_, undo)) => (self.grade_restored(reduction, undo, &solution, &basis), Some(basis)),
            None => (self.grade_vertex(original, solution, Source::Simplex(Some(basis))), None),
        };
        let reduced_basis = reduced_basis.filter(|_| answer.errors.are_zeros_proved && answer.grade.is_in_doubt());
        // Steps with the same factors would find this vertex again.
        let is_polished = solver.is_some() && answer.grade.is_in_doubt() && cleanup::is_accurate(&answer.errors);
        let Some(mut start) = self.offer_vertex(original, answer, solver.as_deref_mut()) else { return self.optimum() };
        if let Some(start) = reduced_basis {
            return self.refine_reduced(reduction, &start);
        }
        if is_polished {
            return self.refine(original, &start).or_else(|| self.optimum());
        }
        let (has_optimum, mut own) = (self.record.passes(), None);
        let solver = solver.unwrap_or_else(|| own.insert(Simplex::from_basis(original, &start)));
        match self.with_budget(original, |budget| solver.polish(original, has_optimum, budget)) {
            Finish::Vertex(solution, basis) => {
                let answer = self.grade_vertex(original, solution, Source::Simplex(Some(basis)));
                let Some(basis) = self.offer_vertex(original, answer, Some(solver)) else { return self.optimum() };
                start = basis;
            }
            finish @ Finish::Halted(halt) if halt != Halt::WorkLimit => return self.conclude(reduction, finish),
            _ => {}
        }
        drop(own);
        self.refine(original, &start).or_else(|| self.optimum())
    }

    /// Returns the basis, unless the vertex ends the solve.
    fn offer_vertex(&mut self, lp: &Lp, mut answer: Answer, solver: Option<&mut Simplex>) -> Option<Basis> {
        if let (Grade::InDoubt(_), Some(solver), Some(basis)) = (answer.grade, solver, &answer.basis)
            && solver.is_exactly_optimal(lp, basis)
        {
            answer.grade = Grade::Accepted;
        }
        let is_final = answer.grade == Grade::Accepted || self.is_preliminary;
        let basis = answer.basis.as_ref().filter(|_| !is_final).cloned();
        self.record.offer(answer);
        basis
    }

    /// Settles the verdict in extra precision. A vertex that still fails the check has the best that doubles can give.
    pub(super) fn refine(&mut self, original: &Lp, start: &Basis) -> Option<End> {
        match self.run_refinement(original, start) {
            Finish::Vertex(solution, basis) => {
                let answer = self.grade_vertex(original, solution, Source::Refinement(Some(basis)));
                let is_spoilt = answer.is_spoilt_by_rounding(&self.settings);
                self.record.offer(answer);
                if is_spoilt {
                    return Some(End::Status(Status::Suboptimal));
                }
                let is_near = self.record.is_nearly_optimal(&self.settings);
                self.optimum().or(is_near.then_some(End::Status(Status::Suboptimal)))
            }
            Finish::Unbounded(point, ray) => Some(self.unbounded_from(original, point, Source::Refinement(None), ray)),
            finish => self.conclude(Reduction { original, presolved: None }, finish),
        }
    }

    /// For a vertex in doubt whose restored multipliers are too large even for extra precision.
    fn refine_reduced(&mut self, reduction: Reduction, start: &Basis) -> Option<End> {
        match (self.run_refinement(reduction.lp(), start), reduction.presolved) {
            (Finish::Vertex(solution, basis), Some((_, undo))) => {
                self.record.offer(self.grade_restored(reduction, undo, &solution, &basis));
                self.optimum()
            }
            (finish, _) => self.conclude(reduction, finish).or_else(|| self.optimum()),
        }
    }

    fn run_refinement(&mut self, lp: &Lp, start: &Basis) -> Finish {
        let patience = if self.record.is_vertex_in_doubt() { effort::for_doubt(lp, &self.progress) } else { u64::MAX };
        self.with_budget(lp, |budget| {
            budget.work_limit = budget.work_limit.min(patience);
            precise::refine(lp, start, budget)
        })
    }

    fn grade_restored(&self, reduction: Reduction, undo: &Postsolve, point: &Solution, basis: &Basis) -> Answer {
        let (original, settings, rule) = (reduction.original, &self.settings, &*self.rule);
        let (solution, basis) = undo.vertex(original, point, basis);
        let mut answer = Answer::graded(original, settings, rule, solution, Source::Simplex(Some(basis)));
        answer.excuse_forced_zeros(reduction, point, settings, rule);
        answer.hold_to_second_tolerance(settings);
        answer
    }

    fn grade_vertex(&self, original: &Lp, solution: Solution, source: Source) -> Answer {
        let mut answer = Answer::graded(original, &self.settings, &*self.rule, solution, source);
        answer.hold_to_second_tolerance(&self.settings);
        answer
    }
}
