//! The options of e04mtf, for a `Model` in place of a handle.

use super::{Key, Options, Task};
use solver::internal::memory;
use solver::{Error, Model, Sense};

impl Options {
    /// Applies the options that are about the model, and gives the options the model's sense.
    pub fn reconcile(&mut self, model: &mut Model) -> Result<(), Error> {
        if self.is_given(Key::Task) {
            model.set_sense(if self.task() == Task::Maximise { Sense::Maximize } else { Sense::Minimize });
        } else if model.sense() == Sense::Maximize {
            self.set_task(Task::Maximise);
        }
        if self.task() == Task::FeasiblePoint {
            model.set_costs((0..model.columns()).map(|column| (column, 0.0)))?;
            model.set_constant(0.0)?;
        }
        if self.is_given(Key::InfiniteBoundSize) {
            let infinite = self.real(Key::InfiniteBoundSize);
            let widened = |(lower, upper): (&[f64], &[f64])| {
                let wide = |bound: f64| if bound >= infinite { f64::INFINITY } else { bound };
                memory::collect((0..lower.len()).map(|k| (k, -wide(-lower[k]), wide(upper[k]))))
            };
            model.set_column_bounds(widened(model.column_bounds()).iter().copied())?;
            model.set_row_bounds(widened(model.row_bounds()).iter().copied())?;
        }
        Ok(())
    }

    /// `options`, but with the value of each that the user has set here.
    pub fn over(&self, options: &solver::Options) -> Result<solver::Options, Error> {
        const NAMES: [(Key, &str); 6] = [
            (Key::Algorithm, "method"),
            (Key::Crossover, "crossover"),
            (Key::Presolve, "presolve"),
            (Key::StopTolerance, "tolerance"),
            (Key::IterationLimit, "iteration_limit"),
            (Key::TimeLimit, "time_limit"),
        ];
        let mut options = options.clone();
        for (_, name) in NAMES.iter().filter(|(key, _)| self.is_given(*key)) {
            options.set(name, &self.common().get(name)?)?;
        }
        Ok(self.refine(options))
    }
}
