//! What a handle keeps of its latest solve, for e04rxf, e04rwf and the rays.

use super::basis::StoredBasis;
use super::codes::*;
use super::registry::View;
use super::{Problem, keyword};
use crate::nag::{Failure, Integer};
use solver::internal::memory;
use std::borrow::Cow;

/// A point as e04mtf returns it: NaN for what is disabled, and in `u` a pair of multipliers for each pair of bounds.
#[derive(Default)]
pub struct Point {
    pub x: Vec<f64>,
    pub u: Vec<f64>,
}

#[derive(Default)]
pub struct Results {
    pub point: Point,
    pub proof: Proof,
}

/// The part of an answer that any change of the model voids.
#[derive(Default)]
pub enum Proof {
    #[default]
    None,
    InfeasibilityRay(Vec<f64>),
    UnboundedRay(Vec<f64>),
}

#[derive(Clone, Copy)]
enum RealItem {
    Primal,
    Dual,
}

impl RealItem {
    /// The item that `cmdstr` names, and its length in this problem.
    fn named(cmdstr: &[u8], problem: &Problem) -> Result<(Self, usize), Failure> {
        let primal = (Self::Primal, problem.model.variables());
        let dual = (Self::Dual, problem.model.multipliers());
        keyword("cmdstr", cmdstr, &[("Primal Variables|X", primal), ("Dual Variables|U", dual)])
    }

    fn of(self, point: &mut Point) -> &mut Vec<f64> {
        match self {
            Self::Primal => &mut point.x,
            Self::Dual => &mut point.u,
        }
    }
}

pub fn not_available(what: &str) -> Failure {
    Failure::new(NOT_AVAILABLE, format!("The handle holds no {what} for the model as it is now."))
}

pub fn real_item<'a>(view: View<'a>, cmdstr: &[u8]) -> Result<Cow<'a, [f64]>, Failure> {
    let (item, len) = RealItem::named(cmdstr, view.problem)?;
    let stored = &view.problem.results.point;
    let values = match (view.iterate, item) {
        (Some(iterate), _) => Cow::Owned(std::mem::take(item.of(&mut iterate()))),
        (None, RealItem::Primal) => Cow::Borrowed(&stored.x[..]),
        (None, RealItem::Dual) => Cow::Borrowed(&stored.u[..]),
    };
    if values.len() == len { Ok(values) } else { Err(not_available("values of the item in cmdstr")) }
}

/// Stores what `values` gives when it is told the item's length.
pub fn store_real_item<'a>(
    problem: &mut Problem,
    cmdstr: &[u8],
    values: impl FnOnce(usize) -> Result<&'a [f64], Failure>,
) -> Result<(), Failure> {
    let (item, len) = RealItem::named(cmdstr, problem)?;
    *item.of(&mut problem.results.point) = memory::copy(values(len)?);
    Ok(())
}

fn names_basis(cmdstr: &[u8]) -> Result<bool, Failure> {
    keyword("cmdstr", cmdstr, &[("PINFO", false), ("BASIS", true)])
}

pub fn integer_item(View { problem, .. }: View, cmdstr: &[u8]) -> Result<Vec<Integer>, Failure> {
    if !names_basis(cmdstr)? {
        return Ok(problem.model.info().to_vec());
    }
    let basis =
        problem.basis.as_ref().ok_or_else(|| not_available("basis (see e04mkf and the option LP Crossover)"))?;
    Ok(basis.states(&problem.model))
}

/// Stores what `states` gives when it is told the item's length.
pub fn store_integer_item<'a>(
    problem: &mut Problem,
    cmdstr: &[u8],
    states: impl FnOnce(usize) -> Result<&'a [Integer], Failure>,
) -> Result<(), Failure> {
    if !names_basis(cmdstr)? {
        return Err(violated(BAD_ARGUMENT, format_args!("ioflag = 0"), "PINFO can only be read"));
    }
    let variables = problem.model.variables();
    problem.basis = Some(StoredBasis::of_states(states(variables + problem.model.rows())?, variables)?);
    Ok(())
}
