//! The model as the caller builds and edits it. An edit that fails, even for want of memory, changes nothing.

mod attribute;
pub mod checks;
mod rows;
mod selection;

pub use rows::Entry;
pub use selection::Selection;

use super::codes::*;
use crate::nag::{ClCode, Failure, Integer};
use attribute::Attribute;
use checks::{MOST_COMPONENTS, Name, Triplets};
use rows::Rows;
use solver::internal::Lp;
use solver::internal::memory;
use std::iter::once;

/// A missing bound is an infinity.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Bounds {
    pub lower: f64,
    pub upper: f64,
}

impl Bounds {
    const FREE: Self = Self { lower: f64::NEG_INFINITY, upper: f64::INFINITY };

    fn new(lower: f64, upper: f64, infinite: f64) -> Self {
        Self {
            lower: if lower <= -infinite { f64::NEG_INFINITY } else { lower },
            upper: if upper >= infinite { f64::INFINITY } else { upper },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Component {
    Variable,
    Row,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Domain {
    Continuous,
    Integer,
    Binary,
}

pub struct Objective {
    pub cost: Attribute<f64>,
    /// Only a file can give one.
    pub offset: f64,
    /// The upper triangle of the quadratic term.
    pub hessian: Vec<Entry>,
}

impl Objective {
    fn linear(cost: Vec<f64>) -> Self {
        Self { cost: Attribute::new(0.0, cost), offset: 0.0, hessian: Vec::new() }
    }
}

pub struct Model {
    variables: usize,
    pub objective: Option<Objective>,
    /// Until bounds are set, the variables have no multipliers.
    pub bounds: Option<Attribute<Bounds>>,
    pub constraints: Rows,
    domains: Attribute<Domain>,
    enabled: Attribute<bool>,
}

impl Model {
    pub fn new(nvar: Integer) -> Result<Self, Failure> {
        checks::size("nvar", nvar, MOST_COMPONENTS).map(Self::with_variables)
    }

    fn with_variables(variables: usize) -> Self {
        let (domains, enabled) = (Attribute::new(Domain::Continuous, Vec::new()), Attribute::new(true, Vec::new()));
        Self { variables, objective: None, bounds: None, constraints: Rows::default(), domains, enabled }
    }

    pub fn from_lp(lp: Lp, integer_columns: &[usize]) -> Self {
        let mut model = Self::with_variables(lp.cols());
        let pair = |(&lower, &upper)| Bounds { lower, upper };
        let entries = lp.matrix.triplets().map(|(i, j, value)| Entry { row: i as u32, column: j as u32, value });
        model.constraints.append(lp.row_lower.iter().zip(&lp.row_upper).map(pair), entries);
        let bounds = memory::collect(lp.col_lower.iter().zip(&lp.col_upper).map(pair));
        model.bounds = Some(Attribute::new(Bounds::FREE, bounds));
        model.domains.set(lp.cols(), integer_columns.iter().map(|&j| (j, Domain::Integer)));
        model.objective = Some(Objective { offset: lp.offset, ..Objective::linear(lp.cost) });
        model
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    pub fn rows(&self) -> usize {
        self.constraints.rows.len()
    }

    /// How many more variables and rows the model can take.
    pub fn room(&self) -> usize {
        MOST_COMPONENTS.saturating_sub(self.variables + self.rows())
    }

    /// The length of `u`.
    pub fn multipliers(&self) -> usize {
        2 * (self.bounds.as_ref().map_or(0, |_| self.variables) + self.rows())
    }

    /// e04rwf's `PINFO`.
    pub fn info(&self) -> [Integer; 100] {
        let count = |domain| self.domains.stored().filter(|&(_, found)| found == domain).count() as Integer;
        let mut info = [0; 100];
        info[..3].copy_from_slice(&[self.variables as Integer, count(Domain::Integer), count(Domain::Binary)]);
        info[10] = self.multipliers() as Integer;
        info
    }

    /// The number of variables, if `nvar` is that.
    pub fn matching(&self, nvar: Integer) -> Result<usize, Failure> {
        if usize::try_from(nvar) == Ok(self.variables) {
            return Ok(self.variables);
        }
        let found = format_args!("nvar = {nvar}, expected value = {}", self.variables);
        Err(violated(MISMATCH, found, "nvar must match the current number of variables of the model in the handle"))
    }

    pub fn add_variables(&mut self, nadd: Integer) -> Result<usize, Failure> {
        self.variables += checks::size("nadd", nadd, self.room())?;
        Ok(self.variables)
    }

    pub fn set_dense_objective(&mut self, cvec: &[f64]) -> Result<(), Failure> {
        checks::all_finite("cvec", cvec)?;
        self.objective = Some(Objective::linear(memory::copy(cvec)));
        Ok(())
    }

    /// With no terms at all, the objective is removed.
    pub fn set_objective(&mut self, idxc: &[Integer], c: &[f64], hessian: &Triplets) -> Result<(), Failure> {
        checks::indices(BAD_CHOICE, "idxc", idxc, self.variables)?;
        if let Some(k) = idxc.windows(2).position(|pair| pair[0] >= pair[1]) {
            let found = format_args!("idxc({}) = {} and idxc({}) = {}", k + 1, idxc[k], k + 2, idxc[k + 1]);
            return Err(violated(BAD_CHOICE, found, "idxc is strictly increasing").in_cl(ClCode::NE_NOT_INCREASING));
        }
        checks::all_finite("c", c)?;
        hessian.check(self.variables, self.variables)?;
        if let Some(k) = hessian.entries().position(|entry| entry.row > entry.column) {
            let found =
                format_args!("irowh({0}) = {1} and icolh({0}) = {2}", k + 1, hessian.rows[k], hessian.columns[k]);
            return Err(violated(BAD_POSITION, found, "irowh <= icolh (the upper triangle)"));
        }
        let mut objective = Objective { hessian: memory::collect(hessian.entries()), ..Objective::linear(Vec::new()) };
        objective.cost.set(self.variables, idxc.iter().zip(c).map(|(&j, &c)| (j as usize - 1, c)));
        self.objective = Some(objective).filter(|objective| !(c.is_empty() && objective.hessian.is_empty()));
        Ok(())
    }

    pub fn set_cost(&mut self, idxci: Integer, ci: f64) -> Result<(), Failure> {
        if self.is_quadratic() {
            return Err(Failure::new(NOT_AVAILABLE, "The objective function in the handle is not linear."));
        }
        let column = checks::index(BAD_CHOICE, Name("idxci", None), idxci, self.variables)?;
        checks::finite(Name("ci", None), ci)?;
        let (variables, first) = (self.variables, || Objective::linear(Vec::new()));
        change_or_create(&mut self.objective, first, |objective| objective.cost.set(variables, once((column, ci))));
        Ok(())
    }

    pub fn is_quadratic(&self) -> bool {
        self.objective.as_ref().is_some_and(|objective| !objective.hessian.is_empty())
    }

    pub fn set_variable_bounds(&mut self, bl: &[f64], bu: &[f64], infinite: f64) -> Result<(), Failure> {
        self.bounds = Some(Attribute::new(Bounds::FREE, memory::collect(checks::all_bounds(bl, bu, infinite)?)));
        Ok(())
    }

    pub fn set_bounds(
        &mut self,
        component: Component,
        idx: Integer,
        given: Bounds,
        infinite: f64,
    ) -> Result<(), Failure> {
        let index = checks::index(BAD_CHOICE, Name("idx", None), idx, self.count(component))?;
        checks::bounds((Name("bli", None), given.lower), (Name("bui", None), given.upper), infinite)?;
        let bounds = Bounds::new(given.lower, given.upper, infinite);
        let (variables, first) = (self.variables, || Attribute::new(Bounds::FREE, Vec::new()));
        match component {
            Component::Row => self.constraints.rows[index].bounds = bounds,
            Component::Variable => {
                change_or_create(&mut self.bounds, first, |all| all.set(variables, once((index, bounds))));
            }
        }
        Ok(())
    }

    /// The row that e04rjf is to replace, if any.
    pub fn replaced_row(&self, idlc: Integer, nclin: usize) -> Result<Option<usize>, Failure> {
        let Some(row) = usize::try_from(idlc).ok().filter(|&row| row <= self.rows()) else {
            return Err(violated(MISMATCH, format_args!("idlc = {idlc}"), format!("0 <= idlc <= {}", self.rows())));
        };
        if row > 0 && nclin != 1 {
            let found = format_args!("idlc = {idlc} and nclin = {nclin}");
            return Err(violated(BAD_ARGUMENT, found, "nclin = 1 if idlc > 0"));
        }
        Ok(row.checked_sub(1))
    }

    /// Appends rows, or puts one in the place of `replaced`.
    pub fn set_rows(
        &mut self,
        replaced: Option<usize>,
        (bl, bu): (&[f64], &[f64]),
        matrix: &Triplets,
        infinite: f64,
    ) -> Result<(), Failure> {
        let mut bounds = checks::all_bounds(bl, bu, infinite)?;
        matrix.check(bl.len(), self.variables)?;
        match replaced {
            Some(row) => self.constraints.replace(row, bounds.next().unwrap_or(Bounds::FREE), matrix.entries()),
            None => self.constraints.append(bounds, matrix.entries()),
        }
        Ok(())
    }

    pub fn set_entry(&mut self, idlc: Integer, icolbj: Integer, bij: f64) -> Result<(), Failure> {
        let row = checks::index(BAD_CHOICE, Name("idlc", None), idlc, self.rows())? as u32;
        let column = checks::index(BAD_CHOICE, Name("icolbj", None), icolbj, self.variables)? as u32;
        checks::finite(Name("bij", None), bij)?;
        self.constraints.set_entry(Entry { row, column, value: bij });
        Ok(())
    }

    pub fn set_enabled(&mut self, component: Component, idx: &[Integer], enabled: bool) -> Result<(), Failure> {
        checks::indices(BAD_CHOICE, "idx", idx, self.count(component))?;
        let indices = idx.iter().map(|&index| index as usize - 1);
        match component {
            Component::Variable => self.enabled.set(self.variables, indices.map(|j| (j, enabled))),
            Component::Row => indices.for_each(|i| self.constraints.rows[i].enabled = enabled),
        }
        Ok(())
    }

    /// `None` stands for the properties "linear" and "generic", which say nothing new about an LP's variables.
    pub fn set_domain(&mut self, domain: Option<Domain>, idx: &[Integer]) -> Result<(), Failure> {
        checks::indices(BAD_CHOICE, "idx", idx, self.variables)?;
        if let Some(domain) = domain {
            self.domains.set(self.variables, idx.iter().map(|&index| (index as usize - 1, domain)));
        }
        Ok(())
    }

    pub fn has_integer_variables(&self) -> bool {
        self.domains.stored().any(|(j, domain)| domain != Domain::Continuous && self.enabled.get(j))
    }

    fn count(&self, component: Component) -> usize {
        match component {
            Component::Variable => self.variables,
            Component::Row => self.rows(),
        }
    }
}

/// A new part is put in its place only once `change` has succeeded.
fn change_or_create<T>(place: &mut Option<T>, create: impl FnOnce() -> T, change: impl FnOnce(&mut T)) {
    match place {
        Some(part) => change(part),
        None => {
            let mut part = create();
            change(&mut part);
            *place = Some(part);
        }
    }
}
