//! e04mwf: from compressed columns to a unit. Every argument is checked before the first line is written.

use super::{labels, strings, within};
use crate::host::guard;
use crate::host::units::{self, Unit};
use crate::nag::{BAD_ARGUMENT, Charlen, Failure, Integer, quoted, with_ifail};
use solver::internal::formats::{Labels, NAME_LIMIT, NamedModel, Names, saturated, write_mps};
use solver::internal::memory::{self, Grow};
use solver::internal::{Lp, Matrix};
use std::ffi::c_char;

const BAD_INDEX: i32 = 7;
const BAD_MATRIX: i32 = 8;
const BAD_NAME: i32 = 9;
const BAD_BOUND: i32 = 10;
const WRITE_ERROR: i32 = 199;

/// The largest count, such that the sum of two is an integer.
const LARGEST_COUNT: usize = i32::MAX as usize / 2;
/// A unit is flushed after this many lines.
const LINES_PER_FLUSH: usize = 4096;

/// Writes an LP in MPS format to unit `outfile`. The objective is row `iobj` of the matrix, or with `iobj` = 0 the
/// sparse vector `idxc`, `c`. `nname` is `n + m`, or 0 for generated names. `ncolh` and `nnzh` must be 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mwf_(
    outfile: *const Integer,
    n: *const Integer,
    m: *const Integer,
    nnzc: *const Integer,
    nnza: *const Integer,
    ncolh: *const Integer,
    nnzh: *const Integer,
    lintvar: *const Integer,
    idxc: *const Integer,
    c: *const f64,
    iobj: *const Integer,
    a: *const f64,
    irowa: *const Integer,
    iccola: *const Integer,
    bl: *const f64,
    bu: *const f64,
    pnames: *const c_char,
    nname: *const Integer,
    crname: *const c_char,
    h: *const f64,
    irowh: *const Integer,
    iccolh: *const Integer,
    minmax: *const Integer,
    intvar: *const Integer,
    ifail: *mut Integer,
    length_pnames: Charlen,
    length_crname: Charlen,
) {
    let _ = (h, irowh, iccolh);
    // SAFETY: the caller passes the arguments that the header declares, with arrays of the sizes that it states.
    let body = || unsafe {
        let unit = within("outfile", outfile, 0, i32::MAX as usize)? as Unit;
        let count = |name, pointer, most| within(name, pointer, 0, most).map(|count| count as usize);
        let (cols, rows) = (count("n", n, LARGEST_COUNT)?, count("m", m, LARGEST_COUNT)?);
        let objective_row = usize::try_from(within("iobj", iobj, -1, rows)? - 1).ok();
        let costs = count("nnzc", nnzc, if objective_row.is_some() { 0 } else { cols })?;
        let entries = count("nnza", nnza, (rows * cols).min(i32::MAX as usize - 1))?;
        let integers = count("lintvar", lintvar, cols)?;
        count("ncolh", ncolh, 0).and(count("nnzh", nnzh, 0))?;
        let names = count("nname", nname, cols + rows)?;
        if names != 0 && names != cols + rows {
            return Err(Failure::new(
                BAD_ARGUMENT,
                format!("On entry, nname = {names}.\nConstraint: nname = 0 or n + m."),
            ));
        }
        let arrays = Arrays {
            cols,
            rows,
            objective_row,
            sense: within("minmax", minmax, -1, 1)?,
            idxc: guard::slice("idxc", idxc, costs)?,
            c: guard::slice("c", c, costs)?,
            a: guard::slice("a", a, entries)?,
            irowa: guard::slice("irowa", irowa, entries)?,
            iccola: guard::slice("iccola", iccola, if entries > 0 { cols + 1 } else { 0 })?,
            bl: guard::slice("bl", bl, cols + rows)?,
            bu: guard::slice("bu", bu, cols + rows)?,
            intvar: guard::slice("intvar", intvar, integers)?,
        };
        let model = arrays.model(labels(pnames, length_pnames)?, strings("crname", crname, names, length_crname)?)?;
        write_unit(unit, &model)
            .map_err(|cause| Failure::new(WRITE_ERROR, format!("Cannot write to outfile: {cause}.")))
    };
    // SAFETY: as above.
    unsafe { with_ifail("e04mwf", ifail, body) }
}

fn write_unit(unit: Unit, model: &NamedModel) -> std::io::Result<()> {
    let mut lines = Vec::new();
    write_mps(model, true, &mut |line| {
        lines.push(line.to_vec());
        if lines.len() < LINES_PER_FLUSH { Ok(()) } else { units::write_lines(unit, lines.drain(..)) }
    })?;
    units::write_lines(unit, lines)
}

struct Arrays<'a> {
    cols: usize,
    rows: usize,
    objective_row: Option<usize>,
    sense: isize,
    idxc: &'a [Integer],
    c: &'a [f64],
    a: &'a [f64],
    irowa: &'a [Integer],
    iccola: &'a [Integer],
    bl: &'a [f64],
    bu: &'a [f64],
    intvar: &'a [Integer],
}

impl Arrays<'_> {
    fn model<'a>(&self, mut labels: Labels, names: impl Iterator<Item = &'a [u8]>) -> Result<NamedModel, Failure> {
        let lp = self.lp()?;
        let mut integers = distinct_indices("intvar", self.intvar, self.cols)?;
        integers.sort_unstable();
        let (col_names, row_names) = self.names(names, &mut labels)?;
        let objective_position = self.objective_row.or(Some(0));
        Ok(NamedModel { lp, maximise: self.sense > 0, labels, objective_position, row_names, col_names, integers })
    }

    /// The number of a row once the objective has been taken out.
    fn constraint(&self, row: usize) -> Option<usize> {
        (Some(row) != self.objective_row).then(|| row - usize::from(self.objective_row.is_some_and(|at| row > at)))
    }

    fn lp(&self) -> Result<Lp, Failure> {
        let (col_lower, col_upper) = self.bounds(0..self.cols)?;
        let constraints = (0..self.rows).filter(|&row| self.constraint(row).is_some());
        let (row_lower, row_upper) = self.bounds(constraints.map(|row| self.cols + row))?;
        let mut cost = memory::zeros(self.cols);
        for (k, j) in distinct_indices("idxc", self.idxc, self.cols)?.into_iter().enumerate() {
            cost[j] = finite("c", self.c, k)?;
        }
        let entries = self.entries()?;
        entries.iter().filter(|entry| Some(entry.0) == self.objective_row).for_each(|&(_, j, value)| cost[j] = value);
        cost.iter_mut().for_each(|cost| *cost *= -self.sense as f64);
        let entries = entries.iter().filter_map(|&(row, j, value)| Some((self.constraint(row)?, j, value)));
        let matrix = Matrix::from_triplets(row_lower.len(), self.cols, entries);
        Ok(Lp { cost, offset: 0.0, matrix, col_lower, col_upper, row_lower, row_upper })
    }

    fn bounds(&self, positions: impl Iterator<Item = usize>) -> Result<(Vec<f64>, Vec<f64>), Failure> {
        let (mut lowers, mut uppers) = (Vec::new(), Vec::new());
        for k in positions {
            let (lower, upper) = (saturated(self.bl[k]), saturated(self.bu[k]));
            if !(lower <= upper && lower < f64::INFINITY && upper > f64::NEG_INFINITY) {
                let (lower, upper, k) = (self.bl[k], self.bu[k], k + 1);
                let message = format!("On entry, bl({k}) = {lower:e} and bu({k}) = {upper:e}, which admit no value.");
                return Err(Failure::new(BAD_BOUND, message));
            }
            lowers.append_one(lower);
            uppers.append_one(upper);
        }
        Ok((lowers, uppers))
    }

    fn entries(&self) -> Result<Vec<(usize, usize, f64)>, Failure> {
        let spans_all = self.iccola.first() == Some(&1) && self.iccola.last() == Some(&(self.a.len() as Integer + 1));
        if !(self.a.is_empty() || spans_all && self.iccola.is_sorted()) {
            return Err(Failure::new(BAD_MATRIX, "On entry, iccola does not rise from 1 to nnza + 1."));
        }
        let mut entries = memory::with_capacity(self.a.len());
        let mut last_column = memory::filled(self.rows, usize::MAX);
        for (j, span) in self.iccola.windows(2).enumerate() {
            for k in span[0] as usize - 1..span[1] as usize - 1 {
                let row =
                    index(self.irowa[k], self.rows).filter(|&row| std::mem::replace(&mut last_column[row], j) != j);
                let row = row.ok_or_else(|| bad_index(BAD_MATRIX, "irowa", self.irowa, k, self.rows))?;
                entries.push((row, j, finite("a", self.a, k)?));
            }
        }
        Ok(entries)
    }

    /// The names of the columns and of the constraints. It also completes `labels`.
    fn names<'a>(
        &self,
        mut given: impl Iterator<Item = &'a [u8]>,
        labels: &mut Labels,
    ) -> Result<(Names, Names), Failure> {
        let (mut cols, mut rows) = (Names::default(), Names::default());
        let mut objective = None;
        for k in 0..self.cols + self.rows {
            let row = k.checked_sub(self.cols);
            let generated = || row.map_or_else(|| format!("C{}", k + 1), |row| format!("R{}", row + 1)).into_bytes();
            let name = given.next().map_or_else(generated, <[u8]>::to_vec);
            let is_new = match row {
                None => matches!(cols.add(&name), Ok(true)),
                Some(row) if Some(row) == self.objective_row => rows.find(objective.insert(name.clone())).is_none(),
                Some(_) => objective.as_ref() != Some(&name) && matches!(rows.add(&name), Ok(true)),
            };
            if !is_new || !is_name(&name) {
                let message = format!("On entry, crname({}) = {}, which is repeated or no name.", k + 1, quoted(&name));
                return Err(Failure::new(BAD_NAME, message));
            }
        }
        labels.objective = objective.unwrap_or_else(|| unused_name(&labels.objective, &rows));
        let Labels { problem, objective, rhs, ranges, bounds } = &*labels;
        match [problem, objective, rhs, ranges, bounds].into_iter().find(|label| !label.is_empty() && !is_name(label)) {
            Some(label) => {
                Err(Failure::new(BAD_NAME, format!("On entry, pnames holds {}, which is no name.", quoted(label))))
            }
            None => Ok((cols, rows)),
        }
    }
}

fn is_name(name: &[u8]) -> bool {
    (1..=NAME_LIMIT).contains(&name.len())
        && !name.iter().any(u8::is_ascii_control)
        && !name.eq_ignore_ascii_case(b"'MARKER'")
}

/// `wanted`, or OBJ if that is empty, with a number after it if it is taken.
fn unused_name(wanted: &[u8], taken: &Names) -> Vec<u8> {
    let stem = if wanted.is_empty() { b"OBJ" } else { wanted };
    let mut name = stem.to_vec();
    for number in 1.. {
        if taken.find(&name).is_none() {
            break;
        }
        name = [stem, number.to_string().as_bytes()].concat();
    }
    name
}

fn index(one_based: Integer, count: usize) -> Option<usize> {
    usize::try_from(one_based).ok()?.checked_sub(1).filter(|&index| index < count)
}

fn bad_index(code: i32, name: &str, indices: &[Integer], k: usize, count: usize) -> Failure {
    Failure::new(
        code,
        format!("On entry, {name}({}) = {}, which is repeated or outside 1 to {count}.", k + 1, indices[k]),
    )
}

fn distinct_indices(name: &str, indices: &[Integer], count: usize) -> Result<Vec<usize>, Failure> {
    let mut is_taken = memory::filled(count, false);
    let mut distinct = memory::with_capacity(indices.len());
    for k in 0..indices.len() {
        let new = index(indices[k], count).filter(|&j| !std::mem::replace(&mut is_taken[j], true));
        distinct.push(new.ok_or_else(|| bad_index(BAD_INDEX, name, indices, k, count))?);
    }
    Ok(distinct)
}

fn finite(name: &str, values: &[f64], k: usize) -> Result<f64, Failure> {
    let message = || format!("On entry, {name}({}) = {}, which is not finite.", k + 1, values[k]);
    if values[k].is_finite() { Ok(values[k]) } else { Err(Failure::new(BAD_ARGUMENT, message())) }
}
