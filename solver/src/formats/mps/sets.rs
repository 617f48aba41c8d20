//! The sets of one section: RHS, RANGES or BOUNDS. One of them is used, and the others must be alternatives to it.

use crate::base::memory::Grow;
use crate::formats::names::quoted;
use crate::formats::{Error, Fault, Names};

#[derive(Default)]
pub struct Sets {
    /// Whether the set that is used has appeared.
    is_found: bool,
    other_names: Names,
    others: Vec<Other>,
}

struct Other {
    first_line: u64,
    entries: usize,
    /// How many of them give a value that the used set gives too.
    rivals: usize,
}

impl Sets {
    /// Whether a line belongs to the set that is used, which is the first unless `used` names one. A line with no set
    /// name does.
    #[inline]
    pub fn uses(&mut self, used: &mut Vec<u8>, name: &[u8]) -> bool {
        if used.is_empty() {
            used.extend_from_slice(name);
        }
        let belongs = name.is_empty() || name == *used;
        self.is_found |= belongs;
        belongs
    }

    /// Counts an entry of another set.
    pub fn pass(&mut self, name: &[u8], is_rival: bool, line: u64) -> Result<(), Fault> {
        if self.other_names.add(name)? {
            self.others.append_one(Other { first_line: line, entries: 0, rivals: 0 });
        }
        if let Some(k) = self.other_names.find(name) {
            self.others[k].entries += 1;
            self.others[k].rivals += usize::from(is_rival);
        }
        Ok(())
    }

    pub fn check_found(&self, section: &'static str, used: &[u8]) -> Result<(), Error> {
        if used.is_empty() || self.is_found {
            Ok(())
        } else {
            Err(Fault::UnknownSet { section, name: quoted(used) }.at(0))
        }
    }

    /// An alternative mostly gives other values for the same things. Any other set is more of the model, under a name
    /// that would make most readers drop it.
    pub fn check_others(&self, section: &'static str, used: &[u8]) -> Result<(), Error> {
        match self.others.iter().zip(self.other_names.iter()).find(|(other, _)| 2 * other.rivals <= other.entries) {
            Some((other, name)) => {
                Err(Fault::FurtherSet { section, name: quoted(name), used: quoted(used) }.at(other.first_line))
            }
            None => Ok(()),
        }
    }
}
