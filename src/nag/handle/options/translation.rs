//! From the handle's options to the solver's, and back.

use super::table::TABLE;
use super::{Key, Options, Task, Value};
use solver::internal::driver::{Clock, Correctors, Formulation, Scaling, Settings};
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
        options.feasibility_tolerance = 0.0;
        options.iteration_limit =
            self.is_given(Key::IterationLimit).then(|| self.integer(Key::IterationLimit) as usize);
        options.time_limit = Some(self.real(Key::TimeLimit));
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

    /// Adds the rest of the options to the settings that [`Self::common`] has led to.
    pub fn refine(&self, settings: Settings) -> Settings {
        Settings {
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
            refinement_limit: self.integer(Key::RefinementLimit) as usize,
            self_dual_tolerance: self.real(Key::StopTolerance2),
            feasibility_only: self.task() == Task::FeasiblePoint,
            clock: match self.word(Key::StatsTime) {
                "NO" => Clock::Off,
                "CPU" => Clock::Cpu,
                _ => Clock::Wall,
            },
            ..settings
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_option_reaches_the_solver_and_comes_back() {
        type Check = fn(&solver::Options, &Settings) -> bool;
        let cases: [(&str, Check); 19] = [
            ("LPIPM Algorithm = SD", |o, _| o.method == Method::SelfDual),
            ("LP Presolve = Basic", |o, _| o.presolve == Presolve::Basic),
            ("LP Presolve = No", |o, _| o.presolve == Presolve::No),
            ("LPIPM Iteration Limit = 7", |o, _| o.iteration_limit == Some(7)),
            ("LPIPM Stop Tolerance = 1d-5", |o, _| o.tolerance == 1e-5),
            ("LP Crossover = Yes", |o, _| o.crossover),
            ("Time Limit = 1e-300", |o, _| o.time_limit == Some(1e-300)),
            ("LPIPM Scaling = Geometric", |_, s| s.scaling == Scaling::Geometric),
            ("LPIPM Scaling = None", |_, s| s.scaling == Scaling::Off),
            ("LPIPM System Formulation = AS", |_, s| s.formulation == Some(Formulation::Augmented)),
            ("LPIPM System Formulation = NE", |_, s| s.formulation == Some(Formulation::NormalEquations)),
            ("LPIPM Centrality Correctors = 2", |_, s| s.correctors == Correctors::ByCost(2)),
            ("LPIPM Centrality Correctors = -3", |_, s| s.correctors == Correctors::Fixed(3)),
            ("LPIPM Centrality Correctors = 0", |_, s| s.correctors == Correctors::Fixed(0)),
            ("LPIPM Max Iterative Refinement = 0", |_, s| s.refinement_limit == 0),
            ("LPIPM Stop Tolerance 2 = 1e-4", |_, s| s.self_dual_tolerance == 1e-4),
            ("Task = Feasible Point", |_, s| s.feasibility_only),
            ("Stats Time = CPU", |_, s| s.clock == Clock::Cpu),
            ("Stats Time = Yes", |_, s| s.clock == Clock::Wall),
        ];
        for (text, check) in cases {
            let holds = |options: &Options| check(&options.common(), &options.refine(Settings::default()));
            let (mut options, mut mirrored) = (Options::default(), Options::default());
            assert!(!holds(&options), "{text} is the default");
            options.set(text.as_bytes()).unwrap();
            assert!(holds(&options), "{text}");
            mirrored.mirror(&options.common());
            assert_eq!(mirrored.common(), options.common(), "{text}");
        }
    }
}
