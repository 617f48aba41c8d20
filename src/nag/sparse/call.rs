//! One call of e04nqf or e04nqc: the checks of its arguments, and the outputs.

use super::options::{Key, SparseOptions};
use super::printout::{Labels, Printer};
use super::solve::{self, Answer, Problem, SUPERBASIC};
use super::{BAD_BASIS_FILE, INVALID_INPUT, refused};
use crate::host::guard::{self, slice, slice_mut};
use crate::nag::arrays::{Language, at_least, check_bounds, check_finite, require, violation};
use crate::nag::{ClCode, Failure, Integer};
use solver::internal::memory;
use std::ops::RangeInclusive;

#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    Cold,
    BasisFile,
    Warm,
}

/// The caller's `qphx`, with its `x`, `hx` and `nstate`.
pub type Hessian<'a> = &'a dyn Fn(&[f64], &mut [f64], Integer);

/// The arguments that the two routines share.
pub struct Arguments<'a> {
    pub language: Language,
    pub start: Start,
    pub qphx: Option<Hessian<'a>>,
    pub m: Integer,
    pub n: Integer,
    pub ne: Integer,
    pub nname: Integer,
    pub lenc: Integer,
    pub ncolh: Integer,
    pub iobj: Integer,
    pub objadd: f64,
    pub acol: *const f64,
    pub inda: *const Integer,
    pub loca: *const Integer,
    pub bl: *const f64,
    pub bu: *const f64,
    pub c: *const f64,
    pub labels: Labels<'a>,
    pub helast: *const Integer,
    pub hs: *mut Integer,
    pub x: *mut f64,
    pub pi: *mut f64,
    pub rc: *mut f64,
    pub ns: *mut Integer,
    pub ninf: *mut Integer,
    pub sinf: *mut f64,
    pub obj: *mut f64,
}

fn within(name: &str, value: Integer, most: usize, limit: &str) -> Result<usize, Failure> {
    let holds = usize::try_from(value).is_ok_and(|value| value <= most);
    require(
        holds,
        ClCode::NE_INT,
        || format!("{name} = {value} and {limit} = {most}"),
        &format!("0 <= {name} <= {limit}"),
    )?;
    Ok(value as usize)
}

/// In each of these, every pointer is null or leads to as many values as NAG's prototype says.
impl Arguments<'_> {
    /// No output is written unless all the arguments are valid. `iterations` is set whatever the outcome.
    pub unsafe fn solve(&self, options: &SparseOptions, iterations: &mut Integer) -> Result<(), Failure> {
        // SAFETY: the caller's promise.
        let answer = unsafe { self.answer(options) }.map_err(refused)?;
        let rows = self.m as usize;
        *iterations = answer.iterations as Integer;
        // SAFETY: the caller's promise. `answer` has checked the pointers.
        unsafe {
            slice_mut("hs", self.hs, answer.states.len())?.copy_from_slice(&answer.states);
            slice_mut("x", self.x, answer.values.len())?.copy_from_slice(&answer.values);
            slice_mut("rc", self.rc, answer.multipliers.len())?.copy_from_slice(&answer.multipliers);
            slice_mut("pi", self.pi, rows)?.copy_from_slice(&answer.multipliers[self.n as usize..]);
            *self.ns = answer.states.iter().filter(|&&state| state == SUPERBASIC).count() as Integer;
            (*self.ninf, *self.sinf, *self.obj) =
                (answer.violations as Integer, answer.violation_sum, answer.objective);
        }
        answer.failure().map_or(Ok(()), Err)
    }

    unsafe fn answer(&self, options: &SparseOptions) -> Result<Answer, Failure> {
        // SAFETY: the caller's promise.
        let problem = unsafe { self.problem(options) }?;
        let (cols, all) = (problem.cost.len(), problem.lower.len());
        // SAFETY: the caller's promise.
        let warm = unsafe {
            let (states, values) = (slice("hs", self.hs, all)?, slice("x", self.x, all)?);
            slice("pi", self.pi, all - cols).and(slice("rc", self.rc, all))?;
            slice("ns", self.ns, 1).and(slice("ninf", self.ninf, 1))?;
            slice("sinf", self.sinf, 1).and(slice("obj", self.obj, 1))?;
            let is_warm = self.start == Start::Warm;
            self.check_codes(
                "hs",
                if is_warm { states } else { &states[..cols] },
                if is_warm { 0..=3 } else { 0..=5 },
            )?;
            is_warm.then(|| problem.basis(states, values))
        };
        let names_a_file = [Key::OldBasisFile, Key::InsertFile, Key::LoadFile].into_iter().any(|key| options.is(key));
        if self.start == Start::BasisFile && names_a_file {
            let message = "This library reads no basis files. Pass the basis in hs, with a warm start.";
            return Err(Failure::new(BAD_BASIS_FILE, message).in_cl(ClCode::NE_FILE));
        }
        let printer = Printer::new(options, self.labels, self.nname > 1, all)?;
        let hessian = self.zero_hessian()?;
        printer.parameters(&problem);
        let answer = solve::solve(&problem, options, warm, &printer)?;
        printer.result(&problem, &answer);
        if let Some((qphx, columns)) = hessian {
            const LAST_CALL: Integer = 2;
            let (x, mut product) = (memory::copy(&answer.values[..columns]), memory::zeros(columns));
            guard::in_host(|| qphx(&x, &mut product, LAST_CALL));
        }
        Ok(answer)
    }

    unsafe fn problem(&self, options: &SparseOptions) -> Result<Problem, Failure> {
        let (rows, cols, entries) = (at_least("m", self.m, 1)?, at_least("n", self.n, 1)?, at_least("ne", self.ne, 0)?);
        let (all, given_costs) = (cols + rows, within("lenc", self.lenc, cols, "n")?);
        let objective_row = within("iobj", self.iobj, rows, "m")?.checked_sub(1);
        within("ncolh", self.ncolh, cols, "n")?;
        let has_names = self.nname == 1 || self.nname.try_into() == Ok(all);
        require(has_names, ClCode::NE_INT, || format!("nname = {}", self.nname), "nname = 1 or n + m")?;
        check_finite("objadd", &[self.objadd], |_| "objadd".into())?;
        // SAFETY: the caller's promise. `loca` is checked first, since it bears out `ne`.
        unsafe {
            let starts = self.column_starts(slice("loca", self.loca, cols + 1)?)?;
            let (values, costs) = (slice("acol", self.acol, entries)?, slice("c", self.c, given_costs)?);
            let bounds = [slice("bl", self.bl, all)?, slice("bu", self.bu, all)?];
            let elastic = slice("helast", self.helast, if options.is(Key::ElasticMode) { all } else { 0 })?;
            check_finite("acol", values, |k| self.language.element("acol", k))?;
            check_finite("c", costs, |k| self.language.element("c", k))?;
            let infinity = options.infinite_bound();
            check_bounds(bounds, cols, infinity, self.language)?;
            self.check_codes("helast", elastic, 0..=3)?;
            let widen = |&bound: &f64| if bound.abs() >= infinity { f64::INFINITY.copysign(bound) } else { bound };
            let [lower, upper] = bounds.map(|side| memory::collect(side.iter().map(widen)));
            let mut problem = Problem {
                cost: memory::collect((0..cols).map(|j| costs.get(j).copied().unwrap_or(0.0))),
                constant: self.objadd,
                objective_row,
                indices: self.row_indices(slice("inda", self.inda, entries)?, &starts, rows)?,
                starts,
                values: memory::copy(values),
                lower,
                upper,
                elastic: memory::copy(elastic),
            };
            problem.add_objective_row();
            Ok(problem)
        }
    }

    fn check_codes(&self, name: &str, codes: &[Integer], range: RangeInclusive<Integer>) -> Result<(), Failure> {
        let Some(k) = codes.iter().position(|code| !range.contains(code)) else { return Ok(()) };
        let constraint = format!("each element is from {} to {}", range.start(), range.end());
        Err(violation(ClCode::NE_INTARR, format!("{} = {}", self.language.element(name, k), codes[k]), &constraint))
    }

    fn column_starts(&self, loca: &[Integer]) -> Result<Vec<usize>, Failure> {
        let last = loca.len() - 1;
        let fits = |j: usize| {
            if j == 0 { loca[0] == 1 } else { loca[j] >= loca[j - 1] && (j < last || loca[j] - 1 == self.ne) }
        };
        if let Some(j) = (0..=last).find(|&j| !fits(j)) {
            let found = format!("{} = {} and ne = {}", self.language.element("loca", j), loca[j], self.ne);
            return Err(violation(ClCode::NE_INVALID_CS, found, "loca goes from 1 to ne + 1, and never falls"));
        }
        Ok(memory::collect(loca.iter().map(|&start| start as usize - 1)))
    }

    fn row_indices(&self, inda: &[Integer], starts: &[usize], rows: usize) -> Result<Vec<u32>, Failure> {
        self.check_codes("inda", inda, 1..=self.m)?;
        let mut latest_column = memory::collect((0..rows).map(|_| usize::MAX));
        for (j, ends) in starts.windows(2).enumerate() {
            let mut repeats = |&k: &usize| std::mem::replace(&mut latest_column[inda[k] as usize - 1], j) == j;
            if let Some(k) = (ends[0]..ends[1]).find(&mut repeats) {
                let found = format!("{} = {} in column {}", self.language.element("inda", k), inda[k], j + 1);
                return Err(violation(ClCode::NE_INVALID_CS, found, "no row appears twice in a column"));
            }
        }
        Ok(memory::collect(inda.iter().map(|&row| (row - 1) as u32)))
    }

    /// Callers pass a Hessian even for an LP. A nonzero one cannot annihilate two dense, irregular vectors by accident.
    fn zero_hessian(&self) -> Result<Option<(Hessian<'_>, usize)>, Failure> {
        let columns = self.ncolh as usize;
        if columns == 0 {
            return Ok(None);
        }
        let qphx = self.qphx.ok_or(guard::BadPointer::Null("qphx"))?;
        for (nstate, root) in [(1, 2.0), (0, 3.0)] {
            let x = memory::collect(
                (0..columns).map(|j| 1.0 + (f64::sqrt(root + j as f64) * 1e3 / root.sqrt() + 0.3).fract()),
            );
            let mut product = memory::zeros(columns);
            guard::in_host(|| qphx(&x, &mut product, nstate));
            if product.iter().any(|&entry| entry != 0.0) {
                let message = format!(
                    "On entry, ncolh = {columns}, and qphx gives a Hessian that is not zero.\nThis library solves LPs only."
                );
                return Err(Failure::new(INVALID_INPUT, message).in_cl(ClCode::NE_BAD_PARAM));
            }
        }
        Ok(Some((qphx, columns)))
    }
}
