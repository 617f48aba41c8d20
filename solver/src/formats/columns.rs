//! The columns of a model that is being read, and the rules for their bounds that MPS and LP format share.

use super::messages::note;
use super::names::quoted;
use super::{Error, Fault, Names, Notice, Remark, saturated};
use crate::base::memory::{self, Grow};

/// What one statement, or all of them together, say about a column's bounds.
#[derive(Clone, Copy, Default)]
pub struct Bound {
    pub lower: Option<f64>,
    pub upper: Option<f64>,
    pub integer: bool,
}

pub struct Column {
    pub cost: Option<f64>,
    pub bound: Bound,
    /// The last line that declared or bounded it.
    pub line: u64,
}

#[derive(Default)]
pub struct Columns {
    pub names: Names,
    pub list: Vec<Column>,
}

impl Columns {
    /// The number of a column, and whether it is new.
    #[inline]
    pub fn find_or_add(&mut self, name: &[u8], line: u64) -> Result<(usize, bool), Fault> {
        if let Some(j) = self.names.find(name) {
            return Ok((j, false));
        }
        self.names.add_new(name)?;
        self.list.append_one(Column { cost: None, bound: Bound::default(), line });
        Ok((self.list.len() - 1, true))
    }

    /// Bounds a column, which is added if need be. Returns the side, if any, on which an earlier bound is replaced.
    pub fn bound(
        &mut self,
        name: &[u8],
        new: Bound,
        line: u64,
        notices: &mut Vec<Notice>,
    ) -> Result<Option<&'static str>, Fault> {
        let (j, is_new) = self.find_or_add(name, line)?;
        if is_new {
            note(notices, Remark::OnlyBounded, line, name);
        }
        let column = &mut self.list[j];
        column.bound.integer |= new.integer;
        column.line = line;
        let mut replaced = None;
        for (slot, value, unreachable, what) in [
            (&mut column.bound.lower, new.lower, f64::INFINITY, "lower bound"),
            (&mut column.bound.upper, new.upper, f64::NEG_INFINITY, "upper bound"),
        ] {
            let Some(value) = value.map(saturated) else { continue };
            if value == unreachable {
                return Err(Fault::Infinite { name: format!("column {}", quoted(name)), what });
            }
            replaced = replaced.or(slot.replace(value).is_some_and(|old| old != value).then_some(what));
        }
        if replaced.is_some() {
            note(notices, Remark::BoundReplaced, line, name);
        }
        Ok(replaced)
    }

    /// The lower and upper bounds. Those that no statement gave are 0 and infinity.
    pub fn bounds(&self) -> Result<(Vec<f64>, Vec<f64>), Error> {
        let lowers = memory::collect(self.list.iter().map(|column| column.bound.lower.unwrap_or(0.0)));
        let uppers = memory::collect(self.list.iter().map(|column| column.bound.upper.unwrap_or(f64::INFINITY)));
        match (0..lowers.len()).find(|&j| lowers[j] > uppers[j]) {
            Some(j) => {
                let name = self.names.get(j).to_vec();
                Err(Fault::CrossedBounds { is_row: false, name, lower: lowers[j], upper: uppers[j] }
                    .at(self.list[j].line))
            }
            None => Ok((lowers, uppers)),
        }
    }

    /// The costs of the minimisation.
    pub fn costs(&self, maximise: bool) -> Vec<f64> {
        let sign = if maximise { -1.0 } else { 1.0 };
        memory::collect(self.list.iter().map(|column| column.cost.map_or(0.0, |cost| sign * cost + 0.0)))
    }

    /// The integer columns, each of which is noted as relaxed.
    pub fn integers(&self, notices: &mut Vec<Notice>) -> Vec<usize> {
        let integers = memory::collect((0..self.list.len()).filter(|&j| self.list[j].bound.integer));
        integers.iter().for_each(|&j| note(notices, Remark::Integer, self.list[j].line, self.names.get(j)));
        integers
    }
}
