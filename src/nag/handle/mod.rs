//! NAG's optimization modelling suite: a model behind a handle, its options, and the solvers e04mtf and e04mkf.
//!
//! `exports` turns C arguments into slices and values. Everything beneath it is safe Rust, apart from the registry's
//! view of a handle from inside its monitor. Indices stay 1-based until `model` has checked them.

mod basis;
mod codes;
mod describe;
mod exports;
mod log;
mod model;
mod options;
mod registry;
mod results;
mod solve;
mod statistics;

pub use codes::cl_code;
pub use log::Log;
pub use options::{Key, Options, Task, Value};

use super::{Failure, Integer};
use basis::StoredBasis;
use model::Model;
use results::Results;
use solver::internal::Lp;
use std::ffi::c_void;

/// What a handle stands for.
struct Problem {
    model: Model,
    options: Options,
    results: Results,
    basis: Option<StoredBasis>,
}

impl Problem {
    fn new(model: Model) -> Self {
        Self { model, options: Options::default(), results: Results::default(), basis: None }
    }
}

/// A new handle for `lp`, whose cost and offset are in their own sense. e04mtf refuses integer columns.
pub fn adopt(lp: Lp, maximise: bool, integer_columns: &[usize]) -> *mut c_void {
    let mut problem = Problem::new(Model::from_lp(lp, integer_columns));
    if maximise {
        problem.options.set_task(Task::Maximise);
    }
    registry::insert(problem)
}

/// The array that e04rwf calls `PINFO`.
pub fn problem_info(handle: *mut c_void) -> Result<[Integer; 100], Failure> {
    registry::read(handle, |view| Ok(view.problem.model.info()))
}

/// A keyword as it is compared: in upper case, with no white space.
fn squeezed(text: &[u8]) -> impl Iterator<Item = u8> {
    text.iter().filter(|byte| !byte.is_ascii_whitespace()).map(u8::to_ascii_uppercase)
}

/// Whether `text` is one of the spellings, which `|` separates.
fn spells(text: &[u8], spellings: &str) -> bool {
    spellings.split('|').any(|spelling| squeezed(text).eq(squeezed(spelling.as_bytes())))
}

/// The meaning of the argument `name`, from a table of spellings.
fn keyword<T: Copy>(name: &str, text: &[u8], table: &[(&str, T)]) -> Result<T, Failure> {
    table.iter().find(|(spellings, _)| spells(text, spellings)).map(|&(_, meaning)| meaning).ok_or_else(|| {
        let known: Vec<_> = table.iter().filter_map(|(spellings, _)| spellings.split('|').next()).collect();
        let message =
            format!("On entry, {name} has {}.\nConstraint: one of {}.", super::quoted(text), known.join(", "));
        Failure::new(codes::BAD_CHOICE, message).in_cl(super::ClCode::NE_BAD_PARAM)
    })
}
