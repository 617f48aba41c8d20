//! e04mxf: from a unit to compressed columns, with the objective as one of the rows.

use super::{LABEL_COUNT, labels, refusal, within};
use crate::host::guard;
use crate::host::units::{self, Unit};
use crate::nag::{
    BAD_ARGUMENT, Charlen, Failure, Integer, advisory_unit, assign_string, quoted, string_length, with_ifail,
};
use solver::internal::formats::{Dialect, INFINITE_BOUND, Labels, NamedModel, Notice, Parser, Remark};
use std::ffi::c_char;

const NAMES_CUT: i32 = 1;
const ARRAYS_TOO_SMALL: i32 = 2;
const BAD_MPS_ARGUMENT: i32 = 36;

/// The largest size, such that an array's last index and the one after it are integers.
const LARGEST_SIZE: usize = i32::MAX as usize;

/// Reads an LP in MPS format from unit `infile`, up to its ENDATA. If `maxn`, `maxm` or `maxnnz` is 0, only the sizes
/// are returned. With `maxlintvar` = -1, integer columns are not listed. A quadratic objective is refused.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn e04mxf_(
    infile: *const Integer,
    maxn: *const Integer,
    maxm: *const Integer,
    maxnnz: *const Integer,
    maxncolh: *const Integer,
    maxnnzh: *const Integer,
    maxlintvar: *const Integer,
    mpslst: *const Integer,
    n: *mut Integer,
    m: *mut Integer,
    nnz: *mut Integer,
    ncolh: *mut Integer,
    nnzh: *mut Integer,
    lintvar: *mut Integer,
    iobj: *mut Integer,
    a: *mut f64,
    irowa: *mut Integer,
    iccola: *mut Integer,
    bl: *mut f64,
    bu: *mut f64,
    pnames: *mut c_char,
    nname: *mut Integer,
    crname: *mut c_char,
    h: *mut f64,
    irowh: *mut Integer,
    iccolh: *mut Integer,
    minmax: *mut Integer,
    intvar: *mut Integer,
    ifail: *mut Integer,
    length_pnames: Charlen,
    length_crname: Charlen,
) {
    let _ = (h, irowh);
    // SAFETY: the caller passes the arguments that the header declares, with arrays of the sizes that it states, and
    // no more of each than that is used. Outputs are written one at a time, after the inputs have been read, since a
    // caller may pass one variable as both a limit and a size.
    let body = || unsafe {
        let unit = within("infile", infile, 0, LARGEST_SIZE)? as Unit;
        let size = |name, pointer| within(name, pointer, 0, LARGEST_SIZE).map(|size| size as usize);
        let room = [size("maxn", maxn)?, size("maxm", maxm)?, size("maxnnz", maxnnz)?];
        size("maxncolh", maxncolh).and(size("maxnnzh", maxnnzh))?;
        let integer_room = usize::try_from(within("maxlintvar", maxlintvar, -1, LARGEST_SIZE)?).ok();
        let is_listed = within("mpslst", mpslst, 0, 1)? == 1;
        let is_query = room.contains(&0);

        let mut model = read_unit(unit, labels(pnames, length_pnames)?, is_listed)?;
        if integer_room.is_none() {
            model.integers.clear();
        }
        let needed = sizes(&model)?;
        let [cols, rows, entries] = if is_query { needed.map(|size| size.max(1)) } else { needed };
        let objective_row = model.objective_position.map_or(0, |position| position + 1);
        for (name, pointer, value) in [
            ("n", n, cols),
            ("m", m, rows),
            ("nnz", nnz, entries),
            ("ncolh", ncolh, 0),
            ("nnzh", nnzh, 0),
            ("lintvar", lintvar, model.integers.len()),
            ("iobj", iobj, objective_row),
            ("nname", nname, cols + rows),
        ] {
            *guard::value_mut(name, pointer)? = value as Integer;
        }
        *guard::value_mut("minmax", minmax)? = if model.maximise { 1 } else { -Integer::from(objective_row > 0) };
        if is_query {
            return Ok(());
        }
        check_room(&model, needed, room, integer_room.unwrap_or(0))?;

        let (values, indices) = (guard::slice_mut("a", a, entries)?, guard::slice_mut("irowa", irowa, entries)?);
        fill_matrix(&model, values, indices, guard::slice_mut("iccola", iccola, cols + 1)?);
        fill_bounds(&model, guard::slice_mut("bl", bl, cols + rows)?, guard::slice_mut("bu", bu, cols + rows)?);
        for (slot, &j) in guard::slice_mut("intvar", intvar, model.integers.len())?.iter_mut().zip(&model.integers) {
            *slot = j as Integer + 1;
        }
        if let Ok(start) = guard::value_mut("iccolh", iccolh) {
            *start = 1;
        }
        let text = |name, pointer: *mut c_char, count: usize, length| {
            guard::slice_mut(name, pointer.cast::<u8>(), count.saturating_mul(string_length(length)))
        };
        fill_labels(&model.labels, text("pnames", pnames, LABEL_COUNT, length_pnames)?);
        fill_names(&model, text("crname", crname, cols + rows, length_crname)?, string_length(length_crname))
    };
    let own_code = |failure: Failure| match failure.code {
        BAD_ARGUMENT => Failure { code: BAD_MPS_ARGUMENT, ..failure },
        _ => failure,
    };
    // SAFETY: as above.
    unsafe { with_ifail("e04mxf", ifail, || body().map_err(own_code)) }
}

fn read_unit(unit: Unit, wanted: Labels, is_listed: bool) -> Result<NamedModel, Failure> {
    let source = format!("infile (unit {unit})");
    let mut parser = Parser::new(wanted, Dialect::Strict);
    // It reads no further than ENDATA: the caller may have more data on the unit.
    let taken = units::text(unit).map_err(|fault| fault.at(1)).and_then(|mut text| parser.take(&mut text));
    let mut listing = vec![String::new(), " MPSX INPUT LISTING".into(), " ------------------".into()];
    listing.extend(parser.sections().map(|(keyword, line)| format!(" Line {line:8}: found section {keyword}")));
    let read = taken.and_then(|()| parser.finish());
    if is_listed {
        if let Ok((model, notices)) = &read {
            listing.extend(listed_notices(model, notices));
        }
        // The model was read, whether or not the listing can be printed.
        let _ = units::write_lines(advisory_unit(), listing);
    }
    read.map(|(model, _)| model).map_err(|error| refusal(&error, &source))
}

fn listed_notices(model: &NamedModel, notices: &[Notice]) -> Vec<String> {
    let applying = notices.iter().filter(|notice| notice.remark != Remark::Integer);
    let mut lines: Vec<_> = applying.map(|notice| format!(" Line {:8}: {notice}", notice.line)).collect();
    if model.lp.offset != 0.0 {
        lines.push(format!(" The objective's constant, {}, is not returned.", model.in_own_sense(model.lp.offset)));
    }
    lines
}

/// The columns, rows and entries, with those of the objective.
fn sizes(model: &NamedModel) -> Result<[usize; 3], Failure> {
    let lp = &model.lp;
    let rows = lp.rows() + usize::from(model.objective_position.is_some());
    let entries = lp.matrix.nonzeros() + lp.cost.iter().filter(|&&cost| cost != 0.0).count();
    if entries.max(lp.cols() + rows) >= LARGEST_SIZE {
        return Err(Failure::new(ARRAYS_TOO_SMALL, "The model is too large to index with 32-bit integers."));
    }
    Ok([lp.cols(), rows, entries])
}

fn check_room(model: &NamedModel, needed: [usize; 3], room: [usize; 3], integer_room: usize) -> Result<(), Failure> {
    let needed = needed.into_iter().chain([model.integers.len()]);
    let limits = ["maxn", "maxm", "maxnnz", "maxlintvar"].into_iter().zip(room.into_iter().chain([integer_room]));
    let short = limits.zip(needed).filter(|((_, room), needed)| needed > room);
    let lines: Vec<_> =
        short.map(|((name, room), needed)| format!("On entry, {name} = {room}; the file needs {needed}.")).collect();
    if lines.is_empty() { Ok(()) } else { Err(Failure::new(ARRAYS_TOO_SMALL, lines.join("\n"))) }
}

/// An item for each row of the file, from those of the constraints and that of the objective.
fn with_objective<T: Copy>(
    model: &NamedModel,
    constraint: impl Fn(usize) -> T,
    objective: T,
) -> impl Iterator<Item = T> {
    let position = model.objective_position.unwrap_or(usize::MAX);
    let count = model.lp.rows() + usize::from(model.objective_position.is_some());
    (0..count).map(move |row| if row == position { objective } else { constraint(row - usize::from(row > position)) })
}

fn fill_matrix(model: &NamedModel, values: &mut [f64], indices: &mut [Integer], starts: &mut [Integer]) {
    let position = model.objective_position.unwrap_or(usize::MAX);
    let mut next = 0;
    for (j, &cost) in model.lp.cost.iter().enumerate() {
        starts[j] = next as Integer + 1;
        let before = model.lp.matrix.entries(j).take_while(|&(i, _)| i < position);
        let after = model.lp.matrix.entries(j).skip_while(|&(i, _)| i < position).map(|(i, value)| (i + 1, value));
        for (row, value) in before.chain((cost != 0.0).then_some((position, model.in_own_sense(cost)))).chain(after) {
            (indices[next], values[next]) = (row as Integer + 1, value);
            next += 1;
        }
    }
    starts[model.lp.cols()] = next as Integer + 1;
}

fn fill_bounds(model: &NamedModel, lower: &mut [f64], upper: &mut [f64]) {
    let lp = &model.lp;
    for (out, cols, rows, none) in
        [(lower, &lp.col_lower, &lp.row_lower, -INFINITE_BOUND), (upper, &lp.col_upper, &lp.row_upper, INFINITE_BOUND)]
    {
        for (slot, bound) in out.iter_mut().zip(cols.iter().copied().chain(with_objective(model, |i| rows[i], none))) {
            *slot = if bound.is_finite() { bound } else { none };
        }
    }
}

fn fill_labels(labels: &Labels, pnames: &mut [u8]) {
    let Labels { problem, objective, rhs, ranges, bounds } = labels;
    let length = (pnames.len() / LABEL_COUNT).max(1);
    for (slot, label) in pnames.chunks_mut(length).zip([problem, objective, rhs, ranges, bounds]) {
        assign_string(slot, label);
    }
}

fn fill_names(model: &NamedModel, crname: &mut [u8], length: usize) -> Result<(), Failure> {
    let names =
        || model.col_names.iter().chain(with_objective(model, |i| model.row_names.get(i), &model.labels.objective[..]));
    crname.chunks_mut(length.max(1)).zip(names()).for_each(|(slot, name)| assign_string(slot, name));
    names().find(|name| name.len() > length).map_or(Ok(()), |name| {
        let message = format!("The model was read, but names such as {} were cut to fit crname.", quoted(name));
        Err(Failure::new(NAMES_CUT, message))
    })
}
