//! The options of a handle.

mod fault;
mod on_a_model;
mod table;
mod text;
mod translation;

pub use table::Key;

use crate::host::units::Unit;
use crate::nag::advisory_unit;
use solver::{Formulation, LinearSolver};
use table::{Kind, TABLE};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Minimise,
    Maximise,
    FeasiblePoint,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Value {
    Integer(i64),
    Real(f64),
    Word(&'static str),
}

#[derive(Clone, Debug)]
pub struct Options {
    given: [Option<Value>; TABLE.len()],
    /// What the latest solve chose for itself, in place of what was given.
    chosen: [Option<Value>; TABLE.len()],
    advisory_unit: Unit,
    /// The first setting for the simplex method that was not understood, and the number of such, since the last warning.
    ignored: Option<(String, u64)>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            given: [None; TABLE.len()],
            chosen: [None; TABLE.len()],
            advisory_unit: advisory_unit().max(-1),
            ignored: None,
        }
    }
}

fn name_of(spellings: &'static str) -> &'static str {
    spellings.split_once('|').map_or(spellings, |(name, _)| name)
}

impl Options {
    fn value(&self, index: usize) -> Value {
        self.chosen[index].or(self.given[index]).unwrap_or_else(|| match TABLE[index].1 {
            _ if index == Key::PrintFile as usize => Value::Integer(self.advisory_unit),
            Kind::Integer { default, .. } => Value::Integer(default),
            Kind::Real { default, .. } => Value::Real(default()),
            Kind::Word(words) => Value::Word(name_of(words[0])),
        })
    }

    pub fn integer(&self, key: Key) -> i64 {
        let Value::Integer(value) = self.value(key as usize) else { unreachable!("{key:?} is not an integer") };
        value
    }

    pub fn real(&self, key: Key) -> f64 {
        let Value::Real(value) = self.value(key as usize) else { unreachable!("{key:?} is not a real") };
        value
    }

    pub fn word(&self, key: Key) -> &'static str {
        let Value::Word(value) = self.value(key as usize) else { unreachable!("{key:?} is not a word") };
        value
    }

    /// Whether the user has set the option.
    pub fn is_given(&self, key: Key) -> bool {
        self.given[key as usize].is_some()
    }

    pub fn task(&self) -> Task {
        match self.word(Key::Task) {
            "MINIMIZE" => Task::Minimise,
            "MAXIMIZE" => Task::Maximise,
            _ => Task::FeasiblePoint,
        }
    }

    pub fn linear_solver(&self) -> LinearSolver {
        if self.word(Key::LinearSolver) == "MUMPS" { crate::mpi::MUMPS } else { LinearSolver::BuiltIn }
    }

    /// `value` is of the option's kind, and a word is its first spelling.
    pub fn give(&mut self, key: Key, value: Value) {
        self.given[key as usize] = Some(value);
    }

    pub fn reset(&mut self, key: Key) {
        self.given[key as usize] = None;
    }

    pub fn set_task(&mut self, task: Task) {
        let word = match task {
            Task::Minimise => "MINIMIZE",
            Task::Maximise => "MAXIMIZE",
            Task::FeasiblePoint => "FEASIBLE POINT",
        };
        self.give(Key::Task, Value::Word(word));
    }

    /// Forgets the last solve's choices. With no objective, the task is a feasible point.
    pub(super) fn begin_solve(&mut self, has_objective: bool) {
        self.chosen.fill(None);
        if !has_objective && self.task() != Task::FeasiblePoint {
            self.chosen[Key::Task as usize] = Some(Value::Word("FEASIBLE POINT"));
        }
    }

    /// Lets e04znf tell what `AUTO` led to.
    pub(super) fn record_formulation(&mut self, formulation: Formulation) {
        if self.word(Key::Formulation) == "AUTO" {
            let word = if formulation == Formulation::Augmented { "AUGMENTED SYSTEM" } else { "NORMAL EQUATIONS" };
            self.chosen[Key::Formulation as usize] = Some(Value::Word(word));
        }
    }
}
