//! Solving a model, and the basis that it keeps between solves.

use super::callbacks::Reporter;
use super::error::fallible;
use super::{Basis, Callbacks, Error, Model, Options, Solution, checks};
use crate::base::memory;
use crate::driver::{self, Outcome, Settings, WarmStart, near_miss};
use crate::model::{self, Lp};
use crate::verify::Errors;

impl Model {
    /// Solves the model, silently. After an optimal vertex, the next solve starts from that basis.
    ///
    /// It fails only for an option out of range or for lack of memory, which also costs the model its basis. See
    /// [`Solution`] for an example.
    pub fn solve(&mut self, options: &Options) -> Result<Solution, Error> {
        self.solve_with(options, Callbacks::default())
    }

    /// Solves the model, and reports to `callbacks` on the way. See [`Callbacks`] for an example.
    pub fn solve_with(&mut self, options: &Options, callbacks: Callbacks) -> Result<Solution, Error> {
        self.solve_refined(options, callbacks, |settings| settings)
    }

    /// The same, with settings that [`Options`] cannot say. It is for the other interfaces of this workspace.
    #[doc(hidden)]
    pub fn solve_refined(
        &mut self,
        options: &Options,
        callbacks: Callbacks,
        refine: impl FnOnce(Settings) -> Settings,
    ) -> Result<Solution, Error> {
        let (settings, mut reporter) = (refine(options.settings()?), Reporter::new(callbacks, self.sense));
        fallible(|| {
            self.merge_pending();
            reporter.begin(&self.lp);
            let outcome = self.run(settings, |lp, warm, settings| driver::resolve(lp, warm, &settings, &mut reporter));
            let mut solution = Solution::of(&self.lp, self.sense, outcome);
            solution.seconds = reporter.seconds();
            reporter.end(&solution);
            Ok(solution)
        })
    }

    /// Hands the merged LP to `solve`, unless its bounds alone make it infeasible: that outcome has an empty ray.
    pub(super) fn run(
        &mut self,
        mut settings: Settings,
        solve: impl FnOnce(&Lp, &mut WarmStart, Settings) -> Outcome,
    ) -> Outcome {
        let crossing = self.crossed_bounds().map(|_| near_miss::widest_crossing(&self.lp));
        if let Some(crossing) = crossing.filter(|&crossing| crossing > settings.feasibility_tolerance) {
            let (rows, columns) = (self.rows(), self.columns());
            let point =
                model::Solution { x: memory::zeros(columns), y: memory::zeros(rows), z: memory::zeros(columns) };
            let mut errors = Errors::default();
            [errors.primal_absolute, errors.primal_relative, errors.worst_violation] = [f64::INFINITY; 3];
            errors.near_miss = (crossing <= near_miss::NEAR_MISS).then_some(crossing);
            let (status, progress) = (driver::Status::Infeasible(Vec::new()), driver::Progress::default());
            return Outcome { status, solution: point, errors, basis: None, progress };
        }
        let uncrossed = crossing.map(|_| near_miss::uncrossed(&self.lp));
        settings.feasibility_tolerance -= crossing.unwrap_or(0.0);
        // A solve that unwinds takes its half-changed state with it.
        let mut warm = std::mem::take(&mut self.warm);
        let mut outcome = solve(uncrossed.as_ref().unwrap_or(&self.lp), &mut warm, settings);
        self.warm = warm;
        if let Some(crossing) = crossing {
            let errors = &mut outcome.errors;
            let others = errors.near_miss.or((!matches!(outcome.status, driver::Status::Infeasible(_))).then_some(0.0));
            errors.near_miss = others.map(|others| others.max(crossing));
            errors.worst_violation = errors.worst_violation.max(crossing / 2.0);
        }
        outcome
    }

    /// The basis that the next solve would start from, if there is one. It lasts through edits.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// # let mut model = Model::new();
    /// # model.add_column(1.0, 0.0, 1.0, &[])?;
    /// let mut other = model.try_clone()?;
    /// model.solve(&Options::default())?;
    /// other.set_basis(&model.basis()?.unwrap())?;
    /// assert_eq!(other.solve(&Options::default())?.simplex_iterations(), 0);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn basis(&self) -> Result<Option<Basis>, Error> {
        fallible(|| Ok(self.warm.basis(&self.current_lp()).map(Basis::of)))
    }

    /// Sets the basis to start from. Any statuses are accepted, and repaired when the solve begins. See
    /// [`Self::basis`] for an example.
    pub fn set_basis(&mut self, basis: &Basis) -> Result<(), Error> {
        checks::length("columns", basis.columns.len(), self.columns())?;
        checks::length("rows", basis.rows.len(), self.rows())?;
        fallible(|| {
            self.warm.set_basis(model::Basis { cols: memory::copy(&basis.columns), rows: memory::copy(&basis.rows) });
            Ok(())
        })
    }

    /// Forgets the basis, so that the next solve starts afresh.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// # let mut model = Model::new();
    /// model.solve(&Options::default())?;
    /// model.clear_basis();
    /// assert_eq!(model.basis()?, None);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn clear_basis(&mut self) {
        self.warm = WarmStart::default();
    }
}
