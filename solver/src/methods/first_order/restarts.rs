//! When the steps start afresh from their latest point, on which part of the LP, and with which primal weight. The rules
//! for the restarts and the weight follow cuPDLPx, with a gentler controller.

use super::part::{Part, select};
use super::steps::Pair;
use super::whole::Whole;
use crate::linalg::vector;
use crate::model::Lp;

/// A restart is due once the fixed-point error has fallen to this share of its first value,
const SUFFICIENT: f64 = 0.2;
/// or to this share and is rising again,
const NECESSARY: f64 = 0.5;
/// or once this share of all steps has passed without one.
const LONGEST: f64 = 0.36;
/// The controller of the weight's logarithm: its proportional and integral gains, and what the integral keeps.
const PROPORTIONAL: f64 = 0.6;
const INTEGRAL: f64 = 0.01;
const MEMORY: f64 = 0.3;
/// The resting lines in a part, as a share of the moving ones. It grows by a factor whenever it proves too small.
const SPARE: f64 = 0.2;
const SPARE_GROWTH: f64 = 1.2;
/// A restart takes a new part if the lines outside add this share to the error, or if it has this share of the entries.
const NOTICEABLE: f64 = 0.1;
const SMALLER: f64 = 0.9;

/// The work of a step for each entry and each line of the part, in the units of a simplex budget.
const STEP_WORK: (f64, f64) = (1.2, 2.0);
/// A look at the whole LP, and the making of a part, take as long as this many steps on them.
const LOOK_STEPS: u64 = 6;
const PART_STEPS: u64 = 15;

pub fn step_work(lp: &Lp) -> u64 {
    (STEP_WORK.0 * lp.matrix.nonzeros() as f64 + STEP_WORK.1 * (lp.rows() + lp.cols()) as f64) as u64 + 100
}

pub struct Run<'a> {
    pub whole: Whole<'a>,
    pub part: Part,
    pub steps: usize,
    pub work: u64,
    /// The point of the last restart, in the whole LP.
    pub anchor: Pair,
    pub weight: f64,
    integral: f64,
    spare: f64,
    /// The fixed-point error at the last restart, at the latest look, and at the one before.
    first_error: f64,
    error: f64,
    last_error: f64,
}

impl<'a> Run<'a> {
    pub fn new(lp: &'a Lp) -> Self {
        let whole = Whole::new(lp);
        let part = Part::new(&whole, select(&whole.margins(), f64::MAX));
        let own = &part.steps.lp;
        let side = |side: f64| if side.is_finite() { side * side } else { 0.0 };
        let sides = vector::sum([&own.row_lower, &own.row_upper], move |[lower, upper]| side(lower).max(side(upper)));
        let ratio = vector::norm(&own.cost) / sides.sqrt();
        let mut run = Self {
            anchor: whole.point.copy(),
            whole,
            part,
            steps: 0,
            work: 2 * PART_STEPS * step_work(lp),
            weight: if ratio.is_normal() { ratio } else { 1.0 },
            integral: 0.0,
            spare: SPARE,
            first_error: 0.0,
            error: 0.0,
            last_error: 0.0,
        };
        run.restart();
        run
    }

    pub fn step(&mut self) {
        self.part.steps.step();
        self.steps += 1;
        self.work += step_work(&self.part.steps.lp);
    }

    /// Brings the whole LP's point up to date.
    pub fn look(&mut self) {
        let (point, error) = self.part.steps.look();
        self.part.extend(&point, &mut self.whole);
        self.work += LOOK_STEPS * step_work(self.whole.lp);
        self.last_error = std::mem::replace(&mut self.error, error);
    }

    /// Follows a look.
    pub fn restart_if_due(&mut self) {
        if self.steps == 0 {
            return;
        }
        let error = self.error;
        let mut margins = self.whole.margins();
        let miss = self.part.miss(&margins, self.weight);
        let is_rising = error > self.last_error;
        let is_due = error <= self.first_error * if is_rising { NECESSARY } else { SUFFICIENT }
            || self.part.steps.count as f64 >= LONGEST * self.steps as f64;
        if miss > error {
            self.part.keep(&mut margins);
            self.spare *= SPARE_GROWTH;
        } else if !is_due {
            return;
        }
        let (lines, matrix) = (select(&margins, self.spare), &self.whole.lp.matrix);
        if miss > NOTICEABLE * error || lines.share(matrix) < SMALLER * self.part.lines.share(matrix) {
            self.part = Part::new(&self.whole, lines);
            self.work += PART_STEPS * step_work(&self.part.steps.lp);
        }
        self.adapt_weight();
        self.restart();
    }

    /// Steers towards the weight at which `x` and `y` have moved equally far since the last restart.
    fn adapt_weight(&mut self) {
        let (old, new) = (self.part.restrict(&self.anchor), self.part.restrict(&self.whole.point));
        let distance = |old: &[f64], new: &[f64]| vector::sum([old, new], |[old, new]| (new - old).powi(2)).sqrt();
        let excess = (distance(&old.y, &new.y) / (self.weight * distance(&old.x, &new.x))).ln();
        if excess.is_finite() {
            self.integral = MEMORY * self.integral + excess;
            self.weight *= (PROPORTIONAL * excess + INTEGRAL * self.integral).exp();
        }
    }

    fn restart(&mut self) {
        self.anchor = self.whole.point.copy();
        self.part.steps.restart(self.part.restrict(&self.anchor), self.weight);
        self.first_error = self.part.steps.look().1;
        self.error = self.first_error;
    }
}
