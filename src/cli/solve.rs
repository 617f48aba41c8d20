//! The solve, with its log and an end to it after Ctrl-C.

use super::arguments::Choices;
use crate::host::units;
use crate::nag::handle::{self, Key, Log};
use signal_hook::consts::SIGINT;
use solver::{Callbacks, Error, Model, Solution, Status, Stop};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

/// From now on the first Ctrl-C is a request to stop, and a second ends the process. Only the command handles a signal:
/// the library never does.
#[allow(unsafe_code)]
fn stop_on_ctrl_c() -> Option<Stop> {
    // SAFETY: ignoring a signal runs no code. A shell starts its background jobs that way, and they stay so.
    if unsafe { libc::signal(SIGINT, libc::SIG_IGN) } == libc::SIG_IGN {
        return None;
    }
    let flag = Arc::new(AtomicBool::new(false));
    signal_hook::flag::register_conditional_default(SIGINT, Arc::clone(&flag)).ok()?;
    signal_hook::flag::register(SIGINT, Arc::clone(&flag)).ok()?;
    Some(flag.into())
}

/// Whether an option asks for a part of e04mtf's own printout, which then takes the place of the log.
fn asks_for_printout(nag: &handle::Options) -> bool {
    (nag.is_given(Key::PrintLevel) && nag.integer(Key::PrintLevel) > 0)
        || nag.word(Key::PrintOptions) == "YES"
        || nag.word(Key::PrintSolution) != "NO"
        || nag.word(Key::StatsTime) != "NO"
        || nag.integer(Key::MonitoringFile) >= 0
}

pub fn solve(model: &mut Model, Choices { options, nag }: &mut Choices) -> Result<Solution, Error> {
    *options = nag.refine(options.clone());
    options.stop = stop_on_ctrl_c();
    let unit = Some(nag.integer(Key::PrintFile)).filter(|&unit| unit >= 0 && nag.integer(Key::PrintLevel) > 0);
    // The answer is still wanted if the log cannot be written.
    let mut write = |line: &str| unit.into_iter().for_each(|unit| drop(units::write_lines(unit, [line])));
    let solution = if asks_for_printout(nag) {
        let mut printout = Log::new(nag, model, false, options.method);
        let solution = model.solve_with(options, Callbacks::default().observer(&mut printout))?;
        printout.summary(model, &solution);
        solution
    } else if unit.is_some() {
        model.solve_with(options, Callbacks::default().log(&mut write))?
    } else {
        model.solve(options)?
    };
    write("");
    Ok(solution)
}

/// There is none if the LP has no optimum.
pub fn objective(solution: &Solution) -> Option<f64> {
    let has_none = matches!(solution.status(), Status::Infeasible | Status::Unbounded | Status::InfeasibleOrUnbounded);
    (!has_none).then(|| solution.objective())
}
