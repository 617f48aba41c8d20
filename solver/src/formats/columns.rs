//! The columns of a model that is being read, and the rules for their bounds that MPS and LP format share.

use super::messages::note;
use super::names::quoted;
use super::{Fault, Names, Notice, Remark, saturated};
use crate::base::memory::{self, Grow};

/// What one statement, or all of them together, say about a column's bounds.
#[derive(Clone, Copy, Default)]
pub struct Bound {
    pub lower: Option<f64>,
    pub upper: Option<f64>,
    pub integer: bool,
}

impl Bound {
    fn is_fixed(&self) -> bool {
        self.lower.is_some() && self.lower == self.upper
    }

    fn is_binary(&self) -> bool {
        self.integer && (self.lower, self.upper) == (Some(0.0), Some(1.0))
    }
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
        self.names.push(name)?;
        self.list.append_one(Column { cost: None, bound: Bound::default(), line });
        Ok((self.list.len() - 1, true))
    }

    /// Bounds a column, which is added if need be.
    ///
    /// Readers differ on a second value for one side: the first holds, or the last, or both. So it is refused, unless it
    /// narrows a side that was left open, or fixes the column within its bounds, or narrows to or from a binary's.
    pub fn bound(&mut self, name: &[u8], new: Bound, line: u64, notices: &mut Vec<Notice>) -> Result<(), Fault> {
        let (j, is_new) = self.find_or_add(name, line)?;
        if is_new {
            note(notices, Remark::OnlyBounded, line, name);
        }
        let column = &mut self.list[j];
        let may_narrow = new.is_fixed() || new.is_binary() || column.bound.is_binary();
        column.line = line;
        column.bound.integer |= new.integer;
        let name = || format!("column {}", quoted(name));
        for (slot, value, inward, what) in [
            (&mut column.bound.lower, new.lower, 1.0, "lower bound"),
            (&mut column.bound.upper, new.upper, -1.0, "upper bound"),
        ] {
            let Some(value) = value.map(saturated) else { continue };
            if inward * value == f64::INFINITY {
                return Err(Fault::Infinite { name: name(), what });
            }
            let narrows = |old: f64| inward * value > inward * old && (may_narrow || old.is_infinite());
            if slot.replace(value).is_some_and(|old| old != value && !narrows(old)) {
                return Err(Fault::RepeatedBound { name: name(), what, line });
            }
        }
        Ok(())
    }

    /// The lower and upper bounds. Those that no statement gave are 0 and infinity.
    pub fn bounds(&self) -> (Vec<f64>, Vec<f64>) {
        let lowers = memory::collect(self.list.iter().map(|column| column.bound.lower.unwrap_or(0.0)));
        let uppers = memory::collect(self.list.iter().map(|column| column.bound.upper.unwrap_or(f64::INFINITY)));
        (lowers, uppers)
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
