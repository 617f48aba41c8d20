//! The factorisation interface over MUMPS, on rank 0.
//!
//! MUMPS gets the matrix in our order of elimination. A definite matrix is factorised without pivoting. MUMPS cannot
//! repair one lost pivot as the built-in factorisation does, so then the whole diagonal is lifted further and the
//! factorisation repeated. An indefinite matrix is scaled, and its worst pivots are put off.

use super::instance::{Control, Ending, Info, Instance, Job, Pattern, Symmetry};
use super::orders::{Id, Order};
use super::world;
use crate::mpi::Stage;
use solver::internal::memory;
use solver::{Backend, Triangle};
use std::sync::atomic::{AtomicU32, Ordering};

/// Values of `ICNTL(7)`, `ICNTL(12)` and `ICNTL(8)`.
const GIVEN_ORDER: i32 = 1;
const UNCOMPRESSED: i32 = 1;
const ROW_AND_COLUMN_SCALING: i32 = 7;
/// Relative to the pivot's column. A quasi-definite matrix needs little pivoting, and each delay adds fill.
const PIVOT_THRESHOLD: f64 = 1e-8;
/// The spare workspace, in per cent of MUMPS's estimate: the least after a shortage, and where doubling ends.
const SPARE_PERCENT: (i32, i32) = (40, 1 << 24);
/// The lift is relative to each diagonal entry. One beyond the largest would no longer be a matter of rounding.
const FIRST_LIFT: f64 = 1e-15;
const LIFT_GROWTH: f64 = 8.0;
const LARGEST_LIFT: f64 = 1e-6;

struct Factor {
    id: Id,
    instance: Instance,
    symmetry: Symmetry,
    order: Vec<u32>,
    triangle: Triangle,
    permuted: Vec<f64>,
    /// The lift that the latest factorisation needed.
    lift: f64,
    /// Without a factor a solve gives NaN, which the method takes for the end of its progress.
    is_factorised: bool,
}

/// The pivots of the vertices below `positive` are positive, and the others negative.
pub fn factor(order: Vec<u32>, triangle: Triangle, positive: usize) -> Box<dyn Backend> {
    static NEXT_ID: AtomicU32 = AtomicU32::new(0);
    let Ok(size) = i32::try_from(order.len()) else {
        world::raise(Stage::Analysis, "the system has more rows than MUMPS can count")
    };
    let mut columns = memory::with_capacity(triangle.rows.len());
    (1..=size).zip(&triangle.starts[1..]).for_each(|(column, &end)| columns.resize(end, column));
    let rows = memory::collect(triangle.rows.iter().map(|&row| row as i32 + 1));
    let (pattern, permuted) =
        (Pattern { rows, columns, places: memory::collect(1..=size) }, memory::zeros(order.len()));
    let symmetry = if positive == order.len() { Symmetry::Definite } else { Symmetry::Indefinite };

    let id = NEXT_ID.fetch_add(1, Ordering::Relaxed);
    Order::Make(symmetry).give_for(id);
    let instance = Instance::new(symmetry, pattern);
    let mut factor =
        Factor { id, instance, symmetry, order, triangle, permuted, lift: FIRST_LIFT, is_factorised: false };
    factor.analyse();
    Box::new(factor)
}

impl Factor {
    fn analyse(&mut self) {
        if Ending::of(self.instance.info(Info::Status)) != Ending::Done {
            self.fail(Stage::Analysis);
        }
        *self.instance.control(Control::Ordering) = GIVEN_ORDER;
        *self.instance.control(Control::SymmetricOrdering) = UNCOMPRESSED;
        *self.instance.control(Control::Matching) = 0;
        *self.instance.control(Control::Scaling) = 0;
        if self.symmetry == Symmetry::Indefinite {
            *self.instance.control(Control::Scaling) = ROW_AND_COLUMN_SCALING;
            self.instance.set_pivot_threshold(PIVOT_THRESHOLD);
        }
        if self.run(Job::Analyse, &mut []) != Ending::Done {
            self.fail(Stage::Analysis);
        }
    }

    fn run(&mut self, job: Job, values: &mut [f64]) -> Ending {
        Order::Run(job).give_for(self.id);
        self.instance.run(job, values)
    }

    fn fail(&mut self, stage: Stage) -> ! {
        let (status, detail) = (self.instance.info(Info::Status), self.instance.info(Info::Detail));
        if matches!(Ending::of(status), Ending::OutOfMemory | Ending::Cramped) {
            memory::fail();
        }
        world::raise(stage, format!("MUMPS failed with INFOG(1) = {status} and INFOG(2) = {detail}"))
    }

    /// Factorises with as much workspace as it takes. Returns whether the pivots are sound, as far as MUMPS tells.
    fn attempt(&mut self, matrix: &mut [f64]) -> bool {
        loop {
            match self.run(Job::Factorise, matrix) {
                Ending::Done if self.symmetry == Symmetry::Definite => {
                    return self.instance.info(Info::NegativePivots) == 0;
                }
                Ending::Done => return true,
                Ending::Singular => return false,
                Ending::Cramped if *self.instance.control(Control::SparePercent) < SPARE_PERCENT.1 => {
                    let spare = self.instance.control(Control::SparePercent);
                    *spare = SPARE_PERCENT.0.max(2 * *spare);
                }
                _ => self.fail(Stage::Factorisation),
            }
        }
    }
}

impl Backend for Factor {
    fn pattern(&self) -> (&[u32], &Triangle) {
        (&self.order, &self.triangle)
    }

    fn factorise(&mut self, matrix: &mut [f64]) {
        let (mut lift, mut applied) = (self.lift, 0.0);
        self.is_factorised = false;
        while lift <= LARGEST_LIFT && matrix.iter().all(|value| value.is_finite()) {
            for &diagonal in &self.triangle.starts[..self.order.len()] {
                matrix[diagonal] += (lift - applied) * matrix[diagonal];
            }
            if self.attempt(matrix) {
                (self.lift, self.is_factorised) = (lift, true);
                break;
            }
            (applied, lift) = (lift, lift * LIFT_GROWTH);
        }
    }

    fn solve(&mut self, vector: &mut [f64]) {
        if !self.is_factorised {
            return vector.fill(f64::NAN);
        }
        self.permuted.iter_mut().zip(&self.order).for_each(|(entry, &vertex)| *entry = vector[vertex as usize]);
        Order::Run(Job::Solve).give_for(self.id);
        if self.instance.run(Job::Solve, &mut self.permuted) != Ending::Done {
            self.fail(Stage::Solution);
        }
        self.permuted.iter().zip(&self.order).for_each(|(&entry, &vertex)| vector[vertex as usize] = entry);
    }
}

impl Drop for Factor {
    fn drop(&mut self) {
        Order::Drop.give_for(self.id);
    }
}
