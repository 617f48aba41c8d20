//! The options of a handle, and the solver's settings that they stand for.

mod table;
mod text;

pub use table::Key;

use crate::host::units::Unit;
use crate::nag::advisory_unit;
use crate::nag::utilities::thread_limit;
use solver::internal::driver::{
    Clock, Correctors, Deadline, Formulation, LinearSolver, Method, PresolveLevel, Scaling, Settings,
};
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
}

impl Default for Options {
    fn default() -> Self {
        Self { given: [None; TABLE.len()], chosen: [None; TABLE.len()], advisory_unit: advisory_unit().max(-1) }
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

    pub fn maximise(&mut self) {
        self.given[Key::Task as usize] = Some(Value::Word("MAXIMIZE"));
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

    /// The time limit starts to run here.
    pub fn settings(&self) -> Settings {
        Settings {
            method: if self.word(Key::Algorithm) == "SELF-DUAL" { Method::SelfDual } else { Method::PrimalDual },
            presolve: match self.word(Key::Presolve) {
                "FULL" => PresolveLevel::Full,
                "BASIC" => PresolveLevel::Basic,
                _ => PresolveLevel::Off,
            },
            scaling: match self.word(Key::Scaling) {
                "ARITHMETIC" => Scaling::Arithmetic,
                "GEOMETRIC" => Scaling::Geometric,
                _ => Scaling::Off,
            },
            formulation: match self.word(Key::Formulation) {
                "AUTO" => None,
                "AUGMENTED SYSTEM" => Some(Formulation::Augmented),
                _ => Some(Formulation::NormalEquations),
            },
            linear_solver: self.linear_solver(),
            correctors: match self.integer(Key::Correctors) {
                most @ 1.. => Correctors::ByCost(most as usize),
                count => Correctors::Fixed(count.unsigned_abs() as usize),
            },
            iteration_limit: self.integer(Key::IterationLimit) as usize,
            refinement_limit: self.integer(Key::RefinementLimit) as usize,
            tolerance: self.real(Key::StopTolerance),
            self_dual_tolerance: self.real(Key::StopTolerance2),
            feasibility_only: self.task() == Task::FeasiblePoint,
            crossover: self.word(Key::Crossover) == "YES",
            deadline: Deadline::after(Some(self.real(Key::TimeLimit)), None),
            clock: match self.word(Key::StatsTime) {
                "NO" => Clock::Off,
                "CPU" => Clock::Cpu,
                _ => Clock::Wall,
            },
            threads: thread_limit(),
            ..Settings::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_option_reaches_its_setting() {
        type Check = fn(&Settings) -> bool;
        let cases: [(&str, Check); 19] = [
            ("LPIPM Algorithm = SD", |s| s.method == Method::SelfDual),
            ("LP Presolve = Basic", |s| s.presolve == PresolveLevel::Basic),
            ("LP Presolve = No", |s| s.presolve == PresolveLevel::Off),
            ("LPIPM Scaling = Geometric", |s| s.scaling == Scaling::Geometric),
            ("LPIPM Scaling = None", |s| s.scaling == Scaling::Off),
            ("LPIPM System Formulation = AS", |s| s.formulation == Some(Formulation::Augmented)),
            ("LPIPM System Formulation = NE", |s| s.formulation == Some(Formulation::NormalEquations)),
            ("LPIPM Centrality Correctors = 2", |s| s.correctors == Correctors::ByCost(2)),
            ("LPIPM Centrality Correctors = -3", |s| s.correctors == Correctors::Fixed(3)),
            ("LPIPM Centrality Correctors = 0", |s| s.correctors == Correctors::Fixed(0)),
            ("LPIPM Iteration Limit = 7", |s| s.iteration_limit == 7),
            ("LPIPM Max Iterative Refinement = 0", |s| s.refinement_limit == 0),
            ("LPIPM Stop Tolerance = 1d-5", |s| s.tolerance == 1e-5),
            ("LPIPM Stop Tolerance 2 = 1e-4", |s| s.self_dual_tolerance == 1e-4),
            ("Task = Feasible Point", |s| s.feasibility_only),
            ("LP Crossover = Yes", |s| s.crossover),
            ("Time Limit = 1e-300", |s| s.deadline.has_passed()),
            ("Stats Time = CPU", |s| s.clock == Clock::Cpu),
            ("Stats Time = Yes", |s| s.clock == Clock::Wall),
        ];
        for (text, holds) in cases {
            let mut options = Options::default();
            assert!(!holds(&options.settings()), "{text} is the default");
            options.set(text.as_bytes()).unwrap();
            assert!(holds(&options.settings()), "{text}");
        }
    }
}
