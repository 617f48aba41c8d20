//! From the handle's options to the solver's, and back.

use super::table::TABLE;
use super::{Key, Options, Task, Value};
use solver::{Clock, Correctors, Formulation, Scaling};
use solver::{Method, Presolve};

const METHODS: [(&str, Method); 2] = [("PRIMAL-DUAL", Method::PrimalDual), ("SELF-DUAL", Method::SelfDual)];
const LEVELS: [(&str, Presolve); 3] = [("FULL", Presolve::Full), ("BASIC", Presolve::Basic), ("NO", Presolve::No)];

impl Options {
    fn meaning<T: Copy + Default>(&self, key: Key, words: &[(&str, T)]) -> T {
        words.iter().find(|(word, _)| *word == self.word(key)).map_or_else(T::default, |&(_, meaning)| meaning)
    }

    /// Those that the solver's public options can say.
    pub fn common(&self) -> solver::Options {
        let mut options = solver::Options::default();
        options.method = self.meaning(Key::Algorithm, &METHODS);
        options.crossover = self.word(Key::Crossover) == "YES";
        options.presolve = self.meaning(Key::Presolve, &LEVELS);
        options.tolerance = self.real(Key::StopTolerance);
        // No output has a place for a near miss.
        (options.feasibility_tolerance, options.seeks_near_miss) = (0.0, false);
        options.feasibility_only = self.task() == Task::FeasiblePoint;
        options.clock = self.clock();
        options.iteration_limit =
            self.is_given(Key::IterationLimit).then(|| self.integer(Key::IterationLimit) as usize);
        options.time_limit = Some(self.real(Key::TimeLimit));
        options
    }

    /// The same for e04mkf. Its tolerances can tighten the check of an optimum, and never loosen it.
    pub fn for_simplex(&self) -> solver::Options {
        let mut options = self.common();
        (options.method, options.crossover) = (Method::Simplex, true);
        if self.is_given(Key::SimplexPresolve) {
            options.presolve = self.meaning(Key::SimplexPresolve, &LEVELS);
        }
        let tolerances = [Key::PrimalTolerance, Key::DualTolerance].map(|key| self.real(key));
        options.tolerance = tolerances.into_iter().fold(solver::Options::default().tolerance, f64::min);
        if self.is_given(Key::PrimalTolerance) {
            (options.feasibility_tolerance, options.seeks_near_miss) = (tolerances[0], true);
        }
        options.iteration_limit =
            self.is_given(Key::SimplexIterationLimit).then(|| self.integer(Key::SimplexIterationLimit) as usize);
        options
    }

    /// Takes over whatever differs from [`Self::common`] and has a name here, so that the listing shows it.
    pub fn mirror(&mut self, options: &solver::Options) {
        fn word<T: PartialEq>(words: &[(&'static str, T)], meaning: T) -> Option<Value> {
            words.iter().find(|(_, known)| *known == meaning).map(|(word, _)| Value::Word(word))
        }
        let values = [
            (Key::Algorithm, word(&METHODS, options.method)),
            (Key::Crossover, word(&[("YES", true), ("NO", false)], options.crossover)),
            (Key::Presolve, word(&LEVELS, options.presolve)),
            (Key::StopTolerance, Some(Value::Real(options.tolerance))),
            (
                Key::IterationLimit,
                options.iteration_limit.map(|most| Value::Integer(most.min(i32::MAX as usize) as i64)),
            ),
            (Key::TimeLimit, options.time_limit.filter(|seconds| seconds.is_finite()).map(Value::Real)),
        ];
        for (key, value) in values {
            if let Some(value) = value.filter(|&value| value != self.value(key as usize)) {
                self.give(key, value);
            }
        }
    }

    /// Whether the user has set an option that only the interior-point methods obey.
    pub fn asks_for_interior_point(&self) -> bool {
        TABLE.iter().zip(&self.given).any(|((name, _), given)| name.starts_with("Lpipm") && given.is_some())
    }

    /// Adds the rest of the options to those that [`Self::common`] has led to.
    pub fn refine(&self, mut options: solver::Options) -> solver::Options {
        let interior = &mut options.interior;
        interior.scaling = match self.word(Key::Scaling) {
            "ARITHMETIC" => Scaling::Arithmetic,
            "GEOMETRIC" => Scaling::Geometric,
            _ => Scaling::Off,
        };
        interior.formulation = match self.word(Key::Formulation) {
            "AUTO" => None,
            "AUGMENTED SYSTEM" => Some(Formulation::Augmented),
            _ => Some(Formulation::NormalEquations),
        };
        interior.linear_solver = self.linear_solver();
        interior.correctors = match self.integer(Key::Correctors) {
            most @ 1.. => Correctors::ByCost(most as usize),
            count => Correctors::Fixed(count.unsigned_abs() as usize),
        };
        interior.refinement_limit = self.integer(Key::RefinementLimit) as usize;
        interior.self_dual_tolerance = self.real(Key::StopTolerance2);
        options.feasibility_only = self.task() == Task::FeasiblePoint;
        if self.word(Key::StatsTime) == "CPU" {
            options.clock = Clock::Cpu;
        }
        options
    }

    /// The routines report no times unless they are asked to.
    fn clock(&self) -> Clock {
        match self.word(Key::StatsTime) {
            "NO" => Clock::Off,
            "CPU" => Clock::Cpu,
            _ => Clock::Wall,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_simplex_option_reaches_e04mkf_alone() {
        type Check = fn(&solver::Options) -> bool;
        let cases: [(&str, Check); 4] = [
            ("Simplex Iteration Limit = 0", |o| o.iteration_limit == Some(0)),
            ("Simplex Presolve = No", |o| o.presolve == Presolve::No),
            ("Simplex Primal Feasibility Tol = 1e-10", |o| o.tolerance == 1e-10),
            ("Simplex Dual Feasibility Tol = 1e-11", |o| o.tolerance == 1e-11),
        ];
        for (text, check) in cases {
            let mut options = Options::default();
            assert!(!check(&options.for_simplex()), "{text} is the default");
            options.set(text.as_bytes()).unwrap();
            assert!(check(&options.for_simplex()) && options.common() == Options::default().common(), "{text}");
        }
    }

    #[test]
    fn each_option_reaches_the_solver_and_comes_back() {
        type Check = fn(&solver::Options, &solver::Options) -> bool;
        let cases: [(&str, Check); 19] = [
            ("LPIPM Algorithm = SD", |o, _| o.method == Method::SelfDual),
            ("LP Presolve = Basic", |o, _| o.presolve == Presolve::Basic),
            ("LP Presolve = No", |o, _| o.presolve == Presolve::No),
            ("LPIPM Iteration Limit = 7", |o, _| o.iteration_limit == Some(7)),
            ("LPIPM Stop Tolerance = 1d-5", |o, _| o.tolerance == 1e-5),
            ("LP Crossover = Yes", |o, _| o.crossover),
            ("Time Limit = 1e-300", |o, _| o.time_limit == Some(1e-300)),
            ("LPIPM Scaling = Geometric", |_, s| s.interior.scaling == Scaling::Geometric),
            ("LPIPM Scaling = None", |_, s| s.interior.scaling == Scaling::Off),
            ("LPIPM System Formulation = AS", |_, s| s.interior.formulation == Some(Formulation::Augmented)),
            ("LPIPM System Formulation = NE", |_, s| s.interior.formulation == Some(Formulation::NormalEquations)),
            ("LPIPM Centrality Correctors = 2", |_, s| s.interior.correctors == Correctors::ByCost(2)),
            ("LPIPM Centrality Correctors = -3", |_, s| s.interior.correctors == Correctors::Fixed(3)),
            ("LPIPM Centrality Correctors = 0", |_, s| s.interior.correctors == Correctors::Fixed(0)),
            ("LPIPM Max Iterative Refinement = 0", |_, s| s.interior.refinement_limit == 0),
            ("LPIPM Stop Tolerance 2 = 1e-4", |_, s| s.interior.self_dual_tolerance == 1e-4),
            ("Task = Feasible Point", |_, s| s.feasibility_only),
            ("Stats Time = CPU", |_, s| s.clock == Clock::Cpu),
            ("Stats Time = Yes", |_, s| s.clock == Clock::Wall),
        ];
        for (text, check) in cases {
            let holds = |options: &Options| check(&options.common(), &options.refine(options.common()));
            let (mut options, mut mirrored) = (Options::default(), Options::default());
            assert!(!holds(&options), "{text} is the default");
            options.set(text.as_bytes()).unwrap();
            assert!(holds(&options), "{text}");
            mirrored.mirror(&options.common());
            let named =
                |options: &Options| Vec::from_iter(solver::Options::names().map(|name| options.common().get(name)));
            assert_eq!(named(&mirrored), named(&options), "{text}");
        }
    }
}
