//! Solving a model, and the basis that it keeps between solves.

use super::callbacks::Reporter;
use super::error::fallible;
use super::{Basis, Callbacks, Error, Model, Options, Solution, checks};
use crate::base::memory;
use crate::driver;
use crate::methods::simplex::WarmStart;
use crate::model;

impl Model {
    /// Solves the model, silently. After an optimal vertex or a proof of infeasibility, the next solve starts from there.
    ///
    /// It fails only for an option out of range or for lack of memory, which also costs the model its basis. See
    /// [`Solution`] for an example.
    pub fn solve(&mut self, options: &Options) -> Result<Solution, Error> {
        self.solve_with(options, Callbacks::default())
    }

    /// Solves the model, and reports to `callbacks` on the way. See [`Callbacks`] for an example.
    pub fn solve_with(&mut self, options: &Options, callbacks: Callbacks) -> Result<Solution, Error> {
        options.check()?;
        fallible(|| Ok(self.solve_reporting(options, &mut Reporter::new(callbacks, self.sense))))
    }

    pub(super) fn solve_reporting(&mut self, options: &Options, reporter: &mut Reporter) -> Solution {
        self.merge_pending();
        reporter.log.iter_mut().for_each(|log| log.begin(&self.lp, self.sense));
        // A solve that unwinds takes its half-changed state with it.
        let mut warm = std::mem::take(&mut self.warm);
        let outcome = driver::resolve(&self.lp, &self.sense.of_options(options), &mut warm, reporter);
        self.warm = warm;
        let spare = std::mem::take(&mut self.warm.spare.row_values);
        let solution = Solution::reusing(spare, &self.lp, self.sense, outcome, reporter.seconds());
        reporter.log.iter_mut().for_each(|log| log.end(&solution));
        solution
    }

    /// Gives the memory of a solution back to the model. In a loop that does so, a warm solve after changes of costs and
    /// bounds normally allocates nothing.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// # let (mut model, options) = (Model::new(), Options::default());
    /// let x = model.add_column(1.0, 0.0, 9.0, &[])?;
    /// for least in [1.0, 2.0, 3.0] {
    ///     model.set_column_bounds([(x, least, 9.0)])?;
    ///     let solution = model.solve(&options)?;
    ///     assert_eq!(solution.x(), [least]);
    ///     model.recycle(solution);
    /// }
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn recycle(&mut self, solution: Solution) {
        let Basis { columns, rows } = solution.basis.unwrap_or_default();
        self.warm.recycle(solution.point, model::Basis { cols: columns, rows });
        self.warm.spare.row_values = solution.row_values;
        self.warm.spare.attempts = solution.attempts;
        self.warm.spare.attempts.clear();
    }

    /// Has the next solve start from the point `x`, with the rows' duals `y` if they are known. Any finite numbers will
    /// do. Like a basis, it serves the methods `auto` and `simplex`, since an interior-point method has its own start.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Options};
    /// # let mut model = Model::new();
    /// let x = model.add_column(-1.0, 0.0, 9.0, &[])?;
    /// model.add_row(0.0, 4.0, &[(x, 1.0)])?;
    /// model.set_start(&[3.9], None)?;
    /// assert_eq!(model.solve(&Options::default())?.x(), [4.0]);
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn set_start(&mut self, x: &[f64], y: Option<&[f64]>) -> Result<(), Error> {
        checks::numbers("x", x, self.columns())?;
        y.map_or(Ok(()), |y| checks::numbers("y", y, self.rows()))?;
        fallible(|| {
            let y = y.map(|y| memory::collect(y.iter().map(|&dual| self.sense.turned(dual))));
            self.warm.set_point(memory::copy(x), y);
            Ok(())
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

    /// Forgets the basis and any starting point, so that the next solve starts afresh.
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
