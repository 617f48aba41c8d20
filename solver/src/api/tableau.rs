//! The basis matrix and the simplex tableau, for cuts and branching.

use super::checks::{self, invalid};
use super::error::fallible;
use super::{Error, ErrorKind, Model};
use crate::base::memory;
use crate::methods::simplex::BasisFactors;
use crate::model::Lp;

impl Model {
    /// The basic variables in rising order, which is the order of the columns of the basis matrix `B`.
    ///
    /// The *variables* are the columns, and then the rows' values `r`: row `i` is variable `columns() + i`. They satisfy
    /// `Ax - r = 0`, and `B` is made of columns of `[A -I]`. The basis is that of [`Self::basis`], made nonsingular if
    /// it is not. The model keeps its factors, so only the first of these calls after an edit may have to compute them.
    ///
    /// ```
    /// use centralpath_solver::{Model, Options};
    ///
    /// // Minimize -x with 2x + y <= 3.
    /// let mut model = Model::new();
    /// let x = model.add_column(-1.0, 0.0, 9.0, &[])?;
    /// let y = model.add_column(0.0, 0.0, 9.0, &[])?;
    /// model.add_row(f64::NEG_INFINITY, 3.0, &[(x, 2.0), (y, 1.0)])?;
    /// model.solve(&Options::default())?;
    /// assert_eq!(model.basic_variables()?, [x]);
    /// // x + y / 2 - r / 2 = 0
    /// assert_eq!(model.tableau_row(0)?, [1.0, 0.5, -0.5]);
    /// assert_eq!(model.tableau_column(y)?, [0.5]);
    /// assert_eq!((model.basis_solve(&[4.0])?, model.basis_solve_transposed(&[-1.0])?), (vec![2.0], vec![-0.5]));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn basic_variables(&mut self) -> Result<Vec<usize>, Error> {
        self.with_factors(|_, factors| memory::copy(factors.variables()))
    }

    /// The row of `B^-1 [A -I]` for the basic variable at `position` in [`Self::basic_variables`], which has an example.
    /// It has an entry for each variable, and its product with their values is zero.
    pub fn tableau_row(&mut self, position: usize) -> Result<Vec<f64>, Error> {
        if position >= self.rows() {
            return Err(invalid(format!("position is {position}, but the number of rows is {}", self.rows())));
        }
        self.with_factors(|lp, factors| {
            let y = factors.solve_transposed([(position, 1.0)].into_iter());
            let of_columns = (0..lp.cols()).map(|j| lp.matrix.column_dot(j, &y));
            let mut row = memory::collect(of_columns.chain(y.iter().map(|y| 0.0 - y)));
            factors.variables().iter().enumerate().for_each(|(k, &j)| row[j] = f64::from(k == position));
            row
        })
    }

    /// The column of `B^-1 [A -I]` for a variable, in the order of [`Self::basic_variables`], which has an example.
    pub fn tableau_column(&mut self, variable: usize) -> Result<Vec<f64>, Error> {
        let count = self.columns() + self.rows();
        if variable >= count {
            return Err(invalid(format!("variable is {variable}, but the number of columns and rows is {count}")));
        }
        self.with_factors(|lp, factors| match variable.checked_sub(lp.cols()) {
            None => factors.solve(lp.matrix.entries(variable)),
            Some(row) => factors.solve([(row, -1.0)].into_iter()),
        })
    }

    /// Solves `B v = rhs`. `rhs` goes by rows, and `v` by [`Self::basic_variables`], which has an example.
    pub fn basis_solve(&mut self, rhs: &[f64]) -> Result<Vec<f64>, Error> {
        checks::numbers("rhs", rhs, self.rows())?;
        self.with_factors(|_, factors| factors.solve(rhs.iter().copied().enumerate()))
    }

    /// Solves `B'y = rhs`. `y` goes by rows, and `rhs` by [`Self::basic_variables`], which has an example.
    pub fn basis_solve_transposed(&mut self, rhs: &[f64]) -> Result<Vec<f64>, Error> {
        checks::numbers("rhs", rhs, self.rows())?;
        self.with_factors(|_, factors| factors.solve_transposed(rhs.iter().copied().enumerate()))
    }

    fn with_factors<T>(&mut self, work: impl FnOnce(&Lp, &mut BasisFactors) -> T) -> Result<T, Error> {
        fallible(|| {
            self.merge_pending();
            let result = self.warm.with_factors(&self.lp, |factors| work(&self.lp, factors));
            result.ok_or(Error::new(ErrorKind::Unavailable, "the model has no basis: solve it with crossover = yes"))
        })
    }
}
