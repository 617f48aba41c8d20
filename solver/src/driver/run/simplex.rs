//! Simplex steps: for a basis, or to finish what the interior point could not.

use super::{End, Run};
use crate::crossover::{self, Finish};
use crate::driver::record::{self, Record, Source};
use crate::driver::reduction::Reduction;
use crate::driver::{Settings, Status};
use crate::model::{Errors, Solution};

impl Run<'_> {
    /// From an optimum of the reduced LP to a vertex: in that LP, or failing that in the caller's.
    pub(super) fn cross_over(&mut self, reduction: Reduction, optimum: Solution) -> Option<End> {
        self.simplex(reduction, &optimum).or_else(|| {
            reduction.presolved?;
            self.simplex(Reduction { presolved: None, ..reduction }, &reduction.solution(optimum))
        })
    }

    /// Goes from `point` of the reduced LP to a vertex or a ray of the caller's.
    pub(super) fn simplex(&mut self, reduction: Reduction, point: &Solution) -> Option<End> {
        let start = self.settings.clock.now();
        let finish = crossover::crossover(reduction.lp(), point, self.settings.deadline);
        let end = self.conclude(reduction, finish);
        self.progress.crossover_seconds += self.settings.clock.now() - start;
        end
    }

    fn conclude(&mut self, reduction: Reduction, finish: Finish) -> Option<End> {
        let original = reduction.original;
        match finish {
            Finish::Vertex(solution, basis) => {
                let (solution, basis) = reduction.vertex(solution, basis);
                if reduction.presolved.is_some()
                    && record::error(&self.settings, &Errors::of(original, &solution)) > self.settings.tolerance
                {
                    let finish = crossover::reoptimise(original, &basis, self.settings.deadline);
                    return self.conclude(Reduction { original, presolved: None }, finish);
                }
                self.offer(original, solution, Source::Simplex(Some(basis)))
            }
            Finish::Infeasible(y) => reduction.infeasibility_ray(y).map(|y| End::Status(Status::Infeasible(y))),
            Finish::Unbounded(point, direction) => {
                let ray = reduction.improving_ray(direction)?;
                Some(self.unbounded_from(reduction, point, ray))
            }
            Finish::TimeLimit => Some(End::Status(Status::TimeLimit)),
            Finish::Failed => None,
        }
    }

    /// A `point` that is feasible on the caller's data too saves the search for one.
    fn unbounded_from(&mut self, reduction: Reduction, point: Solution, ray: Vec<f64>) -> End {
        let feasibility =
            Settings { feasibility_only: true, tolerance: self.settings.tolerance, ..Settings::default() };
        let mut record = Record::default();
        if !record.offer(reduction.original, &feasibility, reduction.solution(point), Source::Simplex(None)) {
            return End::ImprovingRay(ray);
        }
        self.record = record;
        End::Status(Status::Unbounded(ray))
    }
}
