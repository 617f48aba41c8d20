//! Checks of the arrays that the solvers outside the handle suite share, in the words of either interface.

use super::{BAD_ARGUMENT, ClCode, Failure, Integer};

/// How a message writes an element of an array.
#[derive(Clone, Copy, PartialEq)]
pub enum Language {
    Fortran,
    C,
}

impl Language {
    /// `index` starts from 0.
    pub fn element(self, name: &str, index: usize) -> String {
        match self {
            Self::Fortran => format!("{name}({})", index + 1),
            Self::C => format!("{name}[{index}]"),
        }
    }
}

/// The usual two lines for an argument that breaks a constraint.
pub fn violation(code: ClCode, found: String, constraint: &str) -> Failure {
    Failure::new(BAD_ARGUMENT, format!("On entry, {found}.\nConstraint: {constraint}.")).in_cl(code)
}

pub fn require(holds: bool, code: ClCode, found: impl FnOnce() -> String, constraint: &str) -> Result<(), Failure> {
    if holds { Ok(()) } else { Err(violation(code, found(), constraint)) }
}

pub fn at_least(name: &str, value: Integer, least: usize) -> Result<usize, Failure> {
    let size = usize::try_from(value).ok().filter(|&size| size >= least);
    size.ok_or_else(|| violation(ClCode::NE_INT_ARG_LT, format!("{name} = {value}"), &format!("{name} >= {least}")))
}

/// `element` names the entry at an index.
pub fn check_finite(name: &str, values: &[f64], element: impl FnOnce(usize) -> String) -> Result<(), Failure> {
    // The first pass has no early exit, so that it is vectorised.
    if values.iter().fold(true, |all, value| all & (value.abs() < f64::INFINITY)) {
        return Ok(());
    }
    let k = values.iter().take_while(|value| value.is_finite()).count();
    Err(violation(ClCode::NE_BAD_PARAM, format!("{} = {}", element(k), values[k]), &format!("{name} is finite")))
}

/// `bl` and `bu`, in which `cols` variables come before the rows, and `bigbnd` is infinite.
pub fn check_bounds([bl, bu]: [&[f64]; 2], cols: usize, bigbnd: f64, language: Language) -> Result<(), Failure> {
    let Some(k) = bl.iter().zip(bu).position(|(&l, &u)| !(l <= u && l < bigbnd && u > -bigbnd)) else {
        return Ok(());
    };
    let (lower, upper, [bl_k, bu_k]) = (bl[k], bu[k], ["bl", "bu"].map(|name| language.element(name, k)));
    let (owner, [crossed, infinite]) = if k < cols {
        (format!("variable {}", k + 1), [ClCode::NE_BOUND, ClCode::NE_BOUND_EQ])
    } else {
        (format!("linear constraint {}", k + 1 - cols), [ClCode::NE_BOUND_LCON, ClCode::NE_BOUND_EQ_LCON])
    };
    let message = if lower == upper {
        format!(
            "On entry, the equal bounds on {owner} are infinite, because {bl_k} = beta and {bu_k} = beta, \
             but |beta| >= bigbnd: beta = {lower:E} and bigbnd = {bigbnd:E}."
        )
    } else {
        format!("On entry, the bounds on {owner} are inconsistent: {bl_k} = {lower:E} and {bu_k} = {upper:E}.")
    };
    Err(Failure::new(BAD_ARGUMENT, message).in_cl(if lower == upper { infinite } else { crossed }))
}
