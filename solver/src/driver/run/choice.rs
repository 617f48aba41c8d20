//! Whether simplex steps or an interior-point method go first.

use super::{End, Run};
use crate::base::parallel::{self, Team};
use crate::driver::record::{Answer, Source};
use crate::driver::reduction::Reduction;
use crate::driver::{Method, WarmStart, effort};
use crate::methods::interior::{Core, Draft};
use crate::methods::simplex::{Finish, Forecast, Halt, Simplex};
use crate::model::Lp;
use std::ops::ControlFlow;

impl Run<'_> {
    /// Simplex steps from the basis that the model has kept. `auto` gives them up once they have cost half as much as
    /// a solve from nothing.
    pub(super) fn warm_start(&mut self, lp: &Lp, warm: &mut WarmStart) -> Option<End> {
        let patience = match self.settings.method {
            Method::Auto => warm.patience(lp),
            Method::Simplex => u64::MAX,
            _ => return None,
        };
        let (mut simplex, unreduced) = (warm.take_simplex(lp)?, Reduction { original: lp, presolved: None });
        let finish = self.with_budget(lp, |budget| {
            budget.work_limit = budget.work_limit.min(patience);
            simplex.resolve(lp, budget)
        });
        let end = self.conclude_steps(unreduced, &mut simplex, finish)?;
        warm.keep_simplex(simplex, self.progress.simplex_iterations);
        Some(end)
    }

    /// A limit on iterations means those of the interior point, and leaves `auto` no choice.
    pub(super) fn may_choose(&self) -> bool {
        self.settings.method == Method::Auto && self.settings.may_finish_past_limit
    }

    /// Either ends the solve by simplex steps, or sets up the interior-point method that is to go on. `auto` tries the
    /// steps where the LP has few rows or a costly factor, and gives them up by counted work, never by the clock.
    pub(super) fn begin(&mut self, reduction: Reduction) -> ControlFlow<End, (Core, Method)> {
        let (lp, method) = (reduction.lp(), self.settings.method);
        if method == Method::Simplex {
            self.solve_by_simplex(reduction, None)?;
            self.settings.crossover = true;
        }
        let may_choose = self.may_choose() && !self.has_crossed_in_vain;
        let by_counts = may_choose.then(|| effort::stake_by_counts(lp, self.settings.crossover)).flatten();
        let (settings, start) = (self.settings.clone(), self.settings.clock.now());
        let (settings, steps_before) = (&settings.for_ipm(), self.progress.crossover_seconds);
        let mut draft = self.with_team(|run, team| {
            let Some(forecast) = by_counts else { return ControlFlow::Continue(Draft::new(lp, settings, team)) };
            Draft::grow_team(lp, team);
            let trial = || run.solve_by_simplex(reduction, Some(forecast));
            let draft = || Draft::new(lp, settings, &mut Team::new(Some(1)));
            let (trial, draft) = team.run(|| parallel::speculate(trial, ControlFlow::is_continue, draft));
            trial.map_continue(|()| draft.expect("the draft was called for"))
        })?;
        self.announce(reduction, &draft);
        if let Some(forecast) = effort::stake_by_factor(lp, &draft.factor_cost()).filter(|_| may_choose) {
            self.with_team(|run, team| {
                draft.improve_beside(settings, team, || run.solve_by_simplex(reduction, Some(forecast)))
            })?;
        }
        let core = Core::new(draft, settings, &mut self.team);
        let seconds = self.settings.clock.now() - start - (self.progress.crossover_seconds - steps_before);
        self.progress.analysis_seconds += seconds;
        self.progress.setup_seconds += seconds;
        let method = if matches!(method, Method::Auto | Method::Simplex) { Method::PrimalDual } else { method };
        ControlFlow::Continue((core, method))
    }

    fn solve_by_simplex(&mut self, reduction: Reduction, forecast: Option<Forecast>) -> ControlFlow<End> {
        let (mut simplex, finish) = self.with_budget(reduction.lp(), |budget| {
            budget.forecast = forecast;
            Simplex::solve(reduction.lp(), budget)
        });
        self.conclude_steps(reduction, &mut simplex, finish).map_or(ControlFlow::Continue(()), ControlFlow::Break)
    }

    /// At a limit of the caller's, the answer is the point that the steps have reached. Where they fail on the caller's
    /// own LP, refinement goes on from their basis.
    fn conclude_steps(&mut self, reduction: Reduction, simplex: &mut Simplex, finish: Finish) -> Option<End> {
        if matches!(finish, Finish::Halted(halt) if halt != Halt::WorkLimit) {
            let (point, source) = (reduction.solution(simplex.point(reduction.lp())), Source::Simplex(None));
            self.record.offer(Answer::graded(reduction.original, &self.settings, &*self.rule, point, source));
        }
        match finish {
            Finish::Failed if reduction.presolved.is_none() => self.refine(reduction.original, &simplex.basis()),
            Finish::Vertex(solution, basis) if reduction.presolved.is_none() => {
                self.conclude_vertex(reduction, solution, basis, Some(simplex))
            }
            finish => self.conclude(reduction, finish),
        }
    }
}
