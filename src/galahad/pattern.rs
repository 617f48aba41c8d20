//! The dimensions and the positions of the entries of A, as `lpb_import` is given them.

use super::records::{Int, Real};
use super::status::{Code, Refusal, require};
use crate::host::guard;
use solver::internal::Matrix;
use solver::internal::memory;

/// The most variables, and the most constraints.
const LARGEST_DIMENSION: i64 = 1_000_000_000;
const MOST_ENTRIES: i64 = 2_000_000_000;

pub struct Pattern {
    /// As given: GALAHAD leaves it to the solve to refuse `n < 1` and `m < 0`.
    pub n: i64,
    pub m: i64,
    /// What the caller calls the first row or column.
    pub base: usize,
    pub storage: Storage,
    /// The row and column of each entry, from 0. Empty for dense storage.
    positions: Vec<(u32, u32)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Storage {
    Coordinate,
    SparseByRows,
    Dense,
}

impl Storage {
    pub fn named(name: &[u8]) -> Result<Self, Refusal> {
        match name.trim_ascii_end() {
            b"coordinate" | b"COORDINATE" => Ok(Self::Coordinate),
            b"sparse_by_rows" | b"SPARSE_BY_ROWS" => Ok(Self::SparseByRows),
            b"dense" | b"DENSE" => Ok(Self::Dense),
            _ => Err(Code::UnknownStorage.because("A_type must be coordinate, sparse_by_rows or dense")),
        }
    }
}

/// The arguments of `lpb_import` that place the entries.
pub struct Indices<I> {
    pub count: I,
    pub row: *const I,
    pub col: *const I,
    pub ptr: *const I,
}

impl Pattern {
    /// # Safety
    /// Each pointer that `storage` needs is null or leads to as many values as the sizes say.
    pub unsafe fn import<I: Int>(
        (n, m): (i64, i64),
        storage: Storage,
        base: usize,
        given: Indices<I>,
    ) -> Result<Self, Refusal> {
        let mut pattern = Self { n, m, base, storage, positions: Vec::new() };
        for (name, size) in [("n", n), ("m", m)] {
            require(size <= LARGEST_DIMENSION, || format!("{name} = {size} exceeds {LARGEST_DIMENSION}"))?;
        }
        if n < 1 || m < 1 {
            return Ok(pattern);
        }
        let position = |(row, col): (usize, &I)| (row as u32, ((*col).into() - base as i64) as u32);
        match storage {
            Storage::Dense => drop(entry_count("m * n", m * n)?),
            Storage::Coordinate => {
                let count = entry_count("A_ne", given.count.into())?;
                // SAFETY: the caller answers for `A_ne` values in each.
                let (rows, cols) =
                    unsafe { (guard::slice("A_row", given.row, count)?, guard::slice("A_col", given.col, count)?) };
                check_indices("A_row", rows, base, m)?;
                check_indices("A_col", cols, base, n)?;
                let rows = rows.iter().map(|&row| row.into() as usize - base);
                pattern.positions = memory::collect(rows.zip(cols).map(position));
            }
            Storage::SparseByRows => {
                // SAFETY: the caller answers for `m + 1` values.
                let starts = unsafe { guard::slice("A_ptr", given.ptr, m as usize + 1)? };
                let count = check_starts(starts, base)?;
                // SAFETY: the caller answers for as many values as `A_ptr` says.
                let cols = unsafe { guard::slice("A_col", given.col, count)? };
                check_indices("A_col", cols, base, n)?;
                let lengths = starts.windows(2).map(|pair| (pair[1].into() - pair[0].into()) as usize);
                let rows = lengths.enumerate().flat_map(|(row, length)| std::iter::repeat_n(row, length));
                pattern.positions = memory::with_capacity(count);
                pattern.positions.extend(rows.zip(cols).map(position));
            }
        }
        Ok(pattern)
    }

    /// The number of variables and of constraints, if a solve can have them.
    pub fn dimensions(&self) -> Result<(usize, usize), Refusal> {
        require(self.n > 0, || format!("n = {} must be positive", self.n))?;
        require(self.m >= 0, || format!("m = {} must not be negative", self.m))?;
        Ok((self.n as usize, self.m as usize))
    }

    /// The length of `A_val`. The dimensions must be valid.
    pub fn entries(&self) -> usize {
        if self.storage == Storage::Dense { (self.m * self.n) as usize } else { self.positions.len() }
    }

    /// The dimensions must be valid.
    pub fn matrix<R: Real>(&self, values: &[R]) -> Matrix {
        let (rows, cols) = (self.m as usize, self.n as usize);
        let values = values.iter().map(|&value| value.into());
        if self.storage == Storage::Dense {
            let entries = values.enumerate().filter(|entry| entry.1 != 0.0);
            Matrix::from_triplets(rows, cols, entries.map(|(k, value)| (k / cols, k % cols, value)))
        } else {
            let entries = self.positions.iter().zip(values);
            Matrix::from_triplets(rows, cols, entries.map(|(&(i, j), value)| (i as usize, j as usize, value)))
        }
    }
}

fn entry_count(name: &str, count: i64) -> Result<usize, Refusal> {
    require((0..=MOST_ENTRIES).contains(&count), || format!("{name} gives {count} entries, not 0 to {MOST_ENTRIES}"))?;
    Ok(count as usize)
}

fn check_indices<I: Int>(name: &str, indices: &[I], base: usize, size: i64) -> Result<(), Refusal> {
    let (first, last) = (base as i64, base as i64 + size - 1);
    indices.iter().map(|&index| index.into()).enumerate().try_for_each(|(k, index): (usize, i64)| {
        require((first..=last).contains(&index), || format!("{name}[{}] = {index} is not in {first}..{last}", k + base))
    })
}

/// Gives the number of entries.
fn check_starts<I: Int>(starts: &[I], base: usize) -> Result<usize, Refusal> {
    let mut previous = base as i64;
    require(starts[0].into() == previous, || format!("A_ptr[{base}] must be {base}"))?;
    for (k, &start) in starts.iter().enumerate() {
        require(start.into() >= previous, || format!("A_ptr[{}] is less than the entry before it", k + base))?;
        previous = start.into();
    }
    entry_count("A_ptr", previous - base as i64)
}
