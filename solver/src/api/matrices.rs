//! The sparse matrices of other crates, each behind the feature of its name.

use super::checks::{self, invalid};
use super::error::fallible;
use super::{Error, Model, Sparse};
use crate::base::memory;
use crate::model::Matrix;

/// The starts, indices and values of compressed columns.
type Columns = (Vec<usize>, Vec<usize>, Vec<f64>);

impl Model {
    /// Adds the rows `lower <= matrix x <= upper`. The matrix may be stored by rows or by columns.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Sparse};
    /// # let mut model = Model::new();
    /// model.add_columns(&[1.0; 3], &[0.0; 3], &[9.0; 3], Sparse::default())?;
    /// let matrix = sprs::CsMat::new((2, 3), vec![0, 2, 3], vec![0, 2, 1], vec![1.0, 2.0, 3.0]);
    /// model.add_sprs_rows(&[1.0, 6.0], &[4.0, 6.0], matrix.view())?;
    /// assert_eq!(model.sprs_matrix()?, matrix.to_csc());
    /// assert!(model.add_sprs_rows(&[0.0; 3], &[1.0; 3], matrix.transpose_view()).is_err());
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    #[cfg(feature = "sprs")]
    pub fn add_sprs_rows<I: sprs::SpIndex, P: sprs::SpIndex>(
        &mut self,
        lower: &[f64],
        upper: &[f64],
        matrix: sprs::CsMatViewI<f64, I, P>,
    ) -> Result<(), Error> {
        let entries = matrix.iter().map(|(&value, (i, j))| (i.index(), j.index(), value));
        self.add_rows_of(lower, upper, matrix.shape(), entries)
    }

    /// A copy of the matrix, by columns. See [`Self::add_sprs_rows`] for an example.
    #[cfg(feature = "sprs")]
    pub fn sprs_matrix(&self) -> Result<sprs::CsMat<f64>, Error> {
        let (starts, indices, values) = self.compressed_columns()?;
        Ok(sprs::CsMat::new_csc((self.rows(), self.columns()), starts, indices, values))
    }

    /// Adds the rows `lower <= matrix x <= upper`.
    ///
    /// ```
    /// # use centralpath_solver::{Model, Sparse};
    /// use faer::sparse::{SparseColMat, Triplet};
    ///
    /// # let mut model = Model::new();
    /// model.add_columns(&[1.0; 3], &[0.0; 3], &[9.0; 3], Sparse::default())?;
    /// let entries = [Triplet::new(0usize, 2, 2.0), Triplet::new(1, 0, 3.0)];
    /// let matrix = SparseColMat::try_new_from_triplets(2, 3, &entries).unwrap();
    /// model.add_faer_rows(&[1.0, 6.0], &[4.0, 6.0], matrix.as_ref())?;
    /// assert_eq!(model.faer_matrix()?.to_dense(), matrix.to_dense());
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    #[cfg(feature = "faer")]
    pub fn add_faer_rows<I: faer::Index>(
        &mut self,
        lower: &[f64],
        upper: &[f64],
        matrix: faer::sparse::SparseColMatRef<I, f64>,
    ) -> Result<(), Error> {
        let entries = matrix.triplet_iter().map(|entry| (entry.row, entry.col, *entry.val));
        self.add_rows_of(lower, upper, matrix.shape(), entries)
    }

    /// A copy of the matrix. See [`Self::add_faer_rows`] for an example.
    #[cfg(feature = "faer")]
    pub fn faer_matrix(&self) -> Result<faer::sparse::SparseColMat<usize, f64>, Error> {
        let (starts, indices, values) = self.compressed_columns()?;
        let pattern =
            faer::sparse::SymbolicSparseColMat::new_checked(self.rows(), self.columns(), starts, None, indices);
        Ok(faer::sparse::SparseColMat::new(pattern, values))
    }

    /// Entries in one position are summed.
    fn add_rows_of(
        &mut self,
        lower: &[f64],
        upper: &[f64],
        (rows, columns): (usize, usize),
        entries: impl Iterator<Item = (usize, usize, f64)>,
    ) -> Result<(), Error> {
        checks::length("lower", lower.len(), rows)?;
        if columns != self.columns() {
            return Err(invalid(format!("matrix has {columns} columns, but the model has {}", self.columns())));
        }
        fallible(|| {
            let transposed = memory::collect(entries.map(|(i, j, value)| (j, i, value)));
            let by_rows = Matrix::from_triplets(columns, rows, transposed.iter().copied());
            let entries = Sparse { starts: by_rows.starts(), indices: by_rows.indices(), values: by_rows.values() };
            self.add_rows(lower, upper, entries)
        })
    }

    fn compressed_columns(&self) -> Result<Columns, Error> {
        fallible(|| {
            let matrix = &self.current_lp().matrix;
            let indices = memory::collect(matrix.indices().iter().map(|&i| i as usize));
            Ok((memory::copy(matrix.starts()), indices, memory::copy(matrix.values())))
        })
    }
}
