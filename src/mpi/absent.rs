//! A build without the `mpi` feature, in which no interface selects MUMPS.

use solver::{Backend, Model, Observer, Options, Solution, Triangle};

fn refuse() -> ! {
    unreachable!("{}", super::HOW_TO_GET)
}

pub fn factor(_order: Vec<u32>, _triangle: Triangle, _positive: usize) -> Box<dyn Backend> {
    refuse()
}

pub fn solve(_model: &Model, _options: &Options, _observer: &mut dyn Observer) -> Solution {
    refuse()
}

pub fn together<T>(_call: impl FnOnce() -> T) -> T {
    refuse()
}

pub fn on_any_rank(_holds: bool) -> bool {
    refuse()
}

pub fn is_silent() -> bool {
    refuse()
}

pub fn command(_run: impl FnOnce() -> u8) -> u8 {
    refuse()
}
