//! The problem as a SIF or a QPLIB file.

use solver::Point;
use solver::internal::Lp;
use std::io::{Result, Write};

/// The most digits of `value` that fit the 12 columns of a SIF field.
fn sif_number(value: f64) -> String {
    let rounded = (0..12).rev().flat_map(|digits| [format!("{value:.digits$}"), format!("{value:.digits$E}")]);
    let error = |text: &String| (text.parse().unwrap_or(f64::INFINITY) - value).abs();
    let fitting = [format!("{value:?}").to_uppercase()].into_iter().chain(rounded).filter(|text| text.len() <= 12);
    let mut fitting = fitting.peekable();
    let exact = fitting.next_if(|text| error(text) == 0.0);
    exact.or_else(|| fitting.min_by(|a, b| error(a).total_cmp(&error(b)))).unwrap_or_default()
}

/// A card of the fixed format, whose fields start in columns 2, 5, 15 and 25.
fn card(out: &mut dyn Write, code: &str, first: &str, second: &str, value: Option<f64>) -> Result<()> {
    let line = format!(" {code:2} {first:10}{second:10}{}", value.map_or(String::new(), sif_number));
    writeln!(out, "{}", line.trim_end())
}

pub fn sif(out: &mut dyn Write, lp: &Lp) -> Result<()> {
    let (col_name, row_name) = (|j: usize| format!("X{}", j + 1), |i: usize| format!("C{}", i + 1));
    let rows = (0..lp.rows()).map(|i| (i, lp.row_lower[i], lp.row_upper[i]));
    // A second N group would be added to the objective, so rows with no bounds are left out.
    let rows = rows.filter(|(_, lower, upper)| lower.is_finite() || upper.is_finite());
    writeln!(out, "NAME          LPBPROB\n\nVARIABLES\n")?;
    (0..lp.cols()).try_for_each(|j| card(out, "", &col_name(j), "", None))?;
    writeln!(out, "\nGROUPS\n")?;
    card(out, "N", "OBJ", "", None)?;
    for (j, &cost) in lp.cost.iter().enumerate().filter(|(_, cost)| **cost != 0.0) {
        card(out, "N", "OBJ", &col_name(j), Some(cost))?;
    }
    let by_rows = lp.matrix.transpose();
    for (i, lower, upper) in rows.clone() {
        let code = if lower == upper {
            "E"
        } else if lower.is_finite() {
            "G"
        } else {
            "L"
        };
        card(out, code, &row_name(i), "", None)?;
        by_rows.entries(i).try_for_each(|(j, value)| card(out, code, &row_name(i), &col_name(j), Some(value)))?;
    }
    writeln!(out, "\nCONSTANTS\n")?;
    if lp.offset != 0.0 {
        card(out, "", "RHS", "OBJ", Some(-lp.offset))?;
    }
    for (i, lower, upper) in rows.clone() {
        card(out, "", "RHS", &row_name(i), Some(if lower.is_finite() { lower } else { upper }))?;
    }
    writeln!(out, "\nRANGES\n")?;
    for (i, lower, upper) in rows.filter(|(_, lower, upper)| lower < upper && (upper - lower).is_finite()) {
        card(out, "", "RANGE", &row_name(i), Some(upper - lower))?;
    }
    writeln!(out, "\nBOUNDS\n")?;
    card(out, "FR", "BND", "'DEFAULT'", None)?;
    for j in 0..lp.cols() {
        for (code, bound) in [("LO", lp.col_lower[j]), ("UP", lp.col_upper[j])] {
            if bound.is_finite() {
                card(out, code, "BND", &col_name(j), Some(bound))?;
            }
        }
    }
    writeln!(out, "\nENDATA")
}

/// `infinity` stands for the missing bounds.
pub fn qplib(out: &mut dyn Write, lp: &Lp, guess: &Point, infinity: f64) -> Result<()> {
    let infinity = infinity.min(f64::MAX);
    let constrained = lp.rows() > 0;
    let item = |out: &mut dyn Write, value: &dyn std::fmt::Debug, what: &str| {
        writeln!(out, "{:24} # {what}", format!("{value:?}"))
    };
    let vector = |out: &mut dyn Write, name: &str, values: &[f64]| {
        let Some(&default) = values.get(values.len() / 2) else { return Ok(()) };
        let finite = |value: f64| if value.is_finite() { value } else { infinity.copysign(value) };
        let mut others = (1..).zip(values).filter(|(_, value)| **value != default);
        item(out, &finite(default), &format!("default value for entries in {name}"))?;
        item(out, &others.clone().count(), &format!("non default entries in {name}: index,value"))?;
        others.try_for_each(|(k, &value): (usize, _)| writeln!(out, "{k} {:?}", finite(value)))
    };
    writeln!(out, "LPBPROB\n{}\nMinimize", if constrained { "LCL" } else { "LCB" })?;
    item(out, &lp.cols(), "variables")?;
    if constrained {
        item(out, &lp.rows(), "general linear constraints")?;
    }
    vector(out, "g", &lp.cost)?;
    item(out, &lp.offset, "value of f")?;
    if constrained {
        item(out, &lp.matrix.nonzeros(), "nonzeros in A: row,column,value")?;
        lp.matrix.triplets().try_for_each(|(i, j, value)| writeln!(out, "{} {} {value:?}", i + 1, j + 1))?;
    }
    item(out, &infinity, "value of infinite bounds")?;
    let bounds = [("c_l", &lp.row_lower), ("c_u", &lp.row_upper), ("x_l", &lp.col_lower), ("x_u", &lp.col_upper)];
    for (name, values) in bounds.into_iter().chain([("x", &guess.x), ("y", &guess.y), ("z", &guess.z)]) {
        vector(out, name, values)?;
    }
    item(out, &0, "non default names for variables")?;
    item(out, &0, "non default names for constraints")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{INF, lp};

    /// The lines without comments and blank lines, joined by `|`.
    fn written(write: impl FnOnce(&mut dyn Write, &Lp) -> Result<()>) -> String {
        let rows: [(f64, &[f64], f64); 2] = [(1.0, &[2.0, 1.0], 3.0), (-INF, &[0.0, 1.0], 2.0)];
        let mut text = Vec::new();
        write(&mut text, &Lp { offset: 1.0, ..lp(&[1.0, 0.0], &[(-1.0, 1.0), (3.0, INF)], &rows) }).unwrap();
        let text = String::from_utf8(text).unwrap();
        let lines = text.lines().filter(|line| !line.is_empty()).map(|line| line.split('#').next().unwrap());
        lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn a_sif_file_has_the_whole_problem() {
        let expected = "NAME LPBPROB|VARIABLES|X1|X2|GROUPS|N OBJ|N OBJ X1 1.0|G C1|G C1 X1 2.0|G C1 X2 1.0|L C2|\
                        L C2 X2 1.0|CONSTANTS|RHS OBJ -1.0|RHS C1 1.0|RHS C2 2.0|RANGES|RANGE C1 2.0|BOUNDS|\
                        FR BND 'DEFAULT'|LO BND X1 -1.0|UP BND X1 1.0|LO BND X2 3.0|ENDATA";
        assert_eq!(written(sif), expected);
        assert_eq!([1.0 / 3.0, -2e-100 / 3.0, 1e30].map(sif_number), ["0.3333333333", "-6.6667E-101", "1E30"]);
    }

    #[test]
    fn a_qplib_file_has_the_whole_problem() {
        let expected = "LPBPROB|LCL|Minimize|2|2|0.0|1|1 1.0|1.0|3|1 1 2.0|1 2 1.0|2 2 1.0|1e20|-1e20|1|1 1.0|2.0|1|\
                        1 3.0|3.0|1|1 -1.0|1e20|1|1 1.0|3.0|1|1 0.0|0.0|0|0.0|0|0|0";
        assert_eq!(written(|out, lp| qplib(out, lp, &Point::origin(lp), 1e20)), expected);
    }
}
