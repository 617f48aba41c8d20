//! Solving a model, and the basis that it keeps between solves.

use super::callbacks::Reporter;
use super::error::fallible;
use super::{Basis, Callbacks, Error, Model, Options, Solution, checks};
use crate::base::memory;
use crate::driver;
use crate::methods::simplex::WarmStart;
use crate::model;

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
        options.check()?;
        let mut reporter = Reporter::new(callbacks, self.sense);
        fallible(|| {
            self.merge_pending();
            reporter.log.iter_mut().for_each(|log| log.begin(&self.lp, self.sense));
            // A solve that unwinds takes its half-changed state with it.
            let mut warm = std::mem::take(&mut self.warm);
            let outcome = driver::resolve(&self.lp, options, &mut warm, &mut reporter);
            self.warm = warm;
            let solution = Solution::of(&self.lp, self.sense, outcome, reporter.seconds());
            reporter.log.iter_mut().for_each(|log| log.end(&solution));
            Ok(solution)
        })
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
