//! Watches a solve: the clocks, the checkpoints, the printout, and the iterates that Tapia's indicator compares.

use super::log::Log;
use super::options::Controls;
use super::report::CHECKPOINTS;
use solver::Point;
use solver::internal::trajectory::{Indicator, Measures};
use solver::{Clock, Observer, PresolveReport, Statistics};
use std::ops::ControlFlow;
use std::time::Instant;

/// The times at which the solve must end, each on its clock.
#[derive(Clone, Copy)]
pub struct Limits([Option<(Clock, f64)>; 2]);

impl Limits {
    pub fn have_passed(self) -> bool {
        self.0.into_iter().flatten().any(|(clock, end)| clock.now() >= end)
    }
}

pub struct Monitor<'a> {
    pub options: &'a Controls,
    pub log: Log<'a>,
    pub limits: Limits,
    started: Instant,
    cpu_started: f64,
    /// Of the runs of the driver that have ended.
    pub progress: Statistics,
    pub initial: Option<Measures>,
    pub checkpoints: Vec<(usize, f64)>,
    pub bisections: usize,
    latest: Option<Point>,
    pub before_latest: Option<Point>,
}

impl<'a> Monitor<'a> {
    pub fn start(options: &'a Controls) -> Self {
        Self {
            options,
            log: Log::new(options),
            limits: Limits(
                [(Clock::Wall, options.clock_limit), (Clock::Cpu, options.cpu_limit)]
                    .map(|(clock, limit)| Some((clock, limit? + clock.now()))),
            ),
            started: Instant::now(),
            cpu_started: Clock::Cpu.now(),
            progress: Statistics::default(),
            initial: None,
            checkpoints: Vec::new(),
            bisections: 0,
            latest: None,
            before_latest: None,
        }
    }

    pub fn clock_seconds(&self) -> f64 {
        self.started.elapsed().as_secs_f64()
    }

    pub fn cpu_seconds(&self) -> f64 {
        Clock::Cpu.now() - self.cpu_started
    }

    /// Adds a run of the driver to the totals. With `g = 0` a solve has two.
    pub fn add_run(&mut self, run: Statistics) {
        let earlier = std::mem::replace(&mut self.progress, run);
        self.progress.iteration += earlier.iteration;
        self.progress.total += earlier.total;
        self.progress.presolve_seconds += earlier.presolve_seconds;
        self.progress.analysis_seconds += earlier.analysis_seconds;
        self.progress.crossover_seconds += earlier.crossover_seconds;
    }

    pub fn pass_checkpoints(&mut self, iteration: usize, measures: Measures) {
        let within = |k: &usize| measures.all().iter().all(|&measure| measure <= 0.1f64.powi(*k as i32 + 1));
        let passed = (0..CHECKPOINTS).take_while(within).count();
        if passed > self.checkpoints.len() {
            let seconds = self.cpu_seconds();
            self.checkpoints.resize(passed, (iteration, seconds));
        }
    }
}

impl Observer for Monitor<'_> {
    fn follows_steps(&self) -> bool {
        false
    }

    fn presolved(&mut self, report: &PresolveReport) {
        self.log.presolved(report);
    }

    fn iteration(&mut self, progress: &Statistics, point: &dyn Fn() -> Point) -> ControlFlow<()> {
        let iteration = self.progress.iteration + progress.iteration;
        if let Some(step) = progress.trajectory {
            self.initial.get_or_insert(step.measures);
            self.bisections += step.bisections;
            self.pass_checkpoints(iteration, step.measures);
        }
        if let Indicator::Tapia(_) = self.options.indicator {
            self.before_latest = self.latest.replace(point());
        }
        self.log.iteration(iteration, progress, self.started, point);
        if self.limits.have_passed() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}
