//! The record of a solve, and its form as an inform struct.

use super::records::{Image, Inform, Int, Real};
use super::status::{Code, Refusal};
use solver::internal::trajectory::Measures;
use solver::{Formulation, Statistics};

/// Checkpoint `k` is passed when every measure is at most `10^-(k+1)`.
pub const CHECKPOINTS: usize = 16;

#[derive(Default)]
pub enum Report {
    #[default]
    NoSolve,
    Refused(Refusal),
    Solved(Box<Summary>),
}

pub struct Summary {
    pub code: Code,
    pub iterations: usize,
    pub objective: f64,
    pub initial: Measures,
    pub last: Measures,
    pub feasible: bool,
    /// At the answer, when `g = 0`.
    pub potential: Option<f64>,
    /// The iteration and the CPU time of each checkpoint that was passed.
    pub checkpoints: Vec<(usize, f64)>,
    pub bisections: usize,
    pub threads: usize,
    pub progress: Statistics,
    pub crossover: Crossover,
    pub clock_seconds: f64,
    pub cpu_seconds: f64,
}

#[derive(Clone, Copy)]
pub enum Crossover {
    NotAsked,
    Failed,
    Done { dependent: usize },
}

impl Report {
    pub fn code(&self) -> Code {
        match self {
            Self::NoSolve => Code::Ok,
            Self::Refused(refusal) => refusal.code,
            Self::Solved(summary) => summary.code,
        }
    }

    pub fn inform<I: Int, R: Real>(&self) -> Image<Inform<I, R>> {
        let mut inform = Inform::<I, R>::defaults();
        inform.status = I::of(self.code() as i64);
        match self {
            Self::NoSolve => {}
            Self::Refused(refusal) => {
                inform.obj = R::of(-1.0);
                inform.alloc_status = I::of((refusal.code == Code::Allocation).into());
                inform.bad_alloc.set(&refusal.message);
                if matches!(refusal.code, Code::Analysis | Code::Factorisation | Code::Solution) {
                    inform.factorization_status = inform.status;
                }
            }
            Self::Solved(summary) => {
                summary.fill_results(&mut inform);
                summary.fill_factorisation(&mut inform);
                summary.fill_times(&mut inform);
            }
        }
        inform
    }
}

impl Summary {
    /// What `sls_inform.solver` and the printout call the factorisation.
    pub fn solver_name(&self) -> &'static str {
        if self.progress.system.is_external { "mumps" } else { "centralpath" }
    }

    /// The wall-clock seconds of preprocessing, analysis, factorisation, solves and crossover.
    pub fn phases(&self) -> [f64; 5] {
        let Statistics { presolve_seconds, analysis_seconds, total, crossover_seconds, .. } = self.progress;
        [presolve_seconds, analysis_seconds, total.factor_seconds, total.solve_seconds, crossover_seconds]
    }

    fn fill_results<I: Int, R: Real>(&self, inform: &mut Inform<I, R>) {
        inform.iter = I::count(self.iterations);
        inform.nbacts = I::count(self.bisections);
        inform.threads = I::count(self.threads);
        inform.obj = R::of(self.objective);
        [inform.primal_infeasibility, inform.dual_infeasibility, inform.complementary_slackness] =
            self.last.all().map(R::of);
        [inform.init_primal_infeasibility, inform.init_dual_infeasibility, inform.init_complementary_slackness] =
            self.initial.all().map(R::of);
        inform.potential = R::of(self.potential.unwrap_or(f64::MAX).min(f64::MAX));
        inform.feasible = self.feasible.into();
        for (k, &(iteration, seconds)) in self.checkpoints.iter().enumerate() {
            (inform.checkpointsIter[k], inform.checkpointsTime[k]) = (I::count(iteration), R::of(seconds));
        }
        match self.crossover {
            Crossover::NotAsked => {}
            Crossover::Failed => inform.cro_inform.status = I::of(Code::IllConditioned as i64),
            Crossover::Done { dependent } => inform.cro_inform.dependent = I::count(dependent),
        }
    }

    fn fill_factorisation<I: Int, R: Real>(&self, inform: &mut Inform<I, R>) {
        let Statistics { system, total, .. } = self.progress;
        let entries = i64::count(system.factor_nonzeros);
        inform.nfacts = I::count(total.factorisations);
        (inform.factorization_integer, inform.factorization_real) = (i64::count(system.matrix_nonzeros), entries);
        let sbls = &mut inform.sbls_inform;
        (sbls.factorization_integer, sbls.factorization_real) = (i64::count(system.matrix_nonzeros), entries);
        // SBLS's code for a factorisation of the exact matrix.
        sbls.preconditioner = I::of(2);
        sbls.factorization = I::of(if system.formulation == Formulation::Augmented { 2 } else { 1 });
        sbls.norm_residual = R::of(total.solve_error);
        let sls = &mut sbls.sls_inform;
        sls.solver.set(self.solver_name());
        (sls.entries, sls.iterative_refinements) = (I::count(system.matrix_nonzeros), I::count(total.refinements));
        (sls.entries_in_factors, sls.flops_elimination) = (entries, system.factor_flops as i64);
    }

    /// The CPU time is measured as a whole, and shared out as the wall-clock time was spent.
    fn fill_times<I: Int, R: Real>(&self, inform: &mut Inform<I, R>) {
        let load = if self.clock_seconds > 0.0 { self.cpu_seconds / self.clock_seconds } else { 0.0 };
        let both = |seconds: f64| (R::of(seconds * load), R::of(seconds));
        let [preprocess, analyse, factorize, solve, crossover] = self.phases();
        let time = &mut inform.time;
        (time.total, time.clock_total) = both(self.clock_seconds);
        (time.preprocess, time.clock_preprocess) = both(preprocess);
        (time.analyse, time.clock_analyse) = both(analyse);
        (time.factorize, time.clock_factorize) = both(factorize);
        (time.solve, time.clock_solve) = both(solve);
        let time = &mut inform.sbls_inform.time;
        (time.total, time.clock_total) = both(analyse + factorize + solve);
        (time.factorize, time.clock_factorize) = both(factorize);
        (time.apply, time.clock_apply) = both(solve);
        let time = &mut inform.cro_inform.time;
        (time.total, time.clock_total) = ((crossover * load) as f32, R::of(crossover));
    }
}
