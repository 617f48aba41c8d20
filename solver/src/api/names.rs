//! Finding a row or a column by its name.

use super::Model;
use super::error::fallible;
pub use crate::formats::Names;

impl Model {
    /// The first column that has this name. The first search makes a hash table, and the others take constant time.
    ///
    /// ```
    /// # let mut model = centralpath_solver::Model::new();
    /// let x = model.add_column(1.0, 0.0, 1.0, &[])?;
    /// model.set_column_name(x, "chairs")?;
    /// assert_eq!((model.column_index("chairs"), model.column_index("desks")), (Some(x), None));
    /// # Ok::<(), centralpath_solver::Error>(())
    /// ```
    pub fn column_index(&self, name: &str) -> Option<usize> {
        index(&self.column_names, name)
    }

    /// The first row that has this name, like [`Self::column_index`].
    pub fn row_index(&self, name: &str) -> Option<usize> {
        index(&self.row_names, name)
    }
}

/// Without memory for the table, it goes through the list.
fn index(names: &Names, name: &str) -> Option<usize> {
    fallible(|| Ok(names.find(name.as_bytes())))
        .unwrap_or_else(|_| (0..names.len()).find(|&k| names.text(k) == Some(name)))
}
