//! Harris's ratio test [Harris73], and its extension past the breakpoints of boxed variables [Fourer94].
//!
//! A step of length `t` uses up `t |pivot|` of each slack. The first pass finds the longest step that overdraws no slack
//! by more than a tolerance. The second takes the largest pivot among the breakpoints within that step.

use super::tableau::{Place, Tableau};
use crate::base::memory::Grow;

/// A pivot this far below the largest one passed on the way is not worth the longer step.
const LONG_STEP_PIVOT_SHARE: f64 = 0.05;
/// The share of the tolerance that is left to a variable which has already used it up.
const LEAST_ROOM: f64 = 0.1;
/// A variable flips only between bounds this close, lest the other values lose their digits.
pub const WIDEST_FLIP: f64 = 1e7;
/// Lets a breakpoint be reached by the step that was computed from it.
const REACH: f64 = 1.0 + 4.0 * f64::EPSILON;
/// The search for the end of a long step looks this many times further in each round.
const WIDENING: f64 = 4.0;

/// A value or reduced cost that a step drives towards its limit.
#[derive(Clone, Copy)]
pub struct Breakpoint {
    pub variable: usize,
    /// The distance to the limit. Negative if the limit is already passed.
    pub slack: f64,
    /// The entry of the tableau. Its size is the rate at which the slack falls.
    pub pivot: f64,
    /// How much passing it lowers the slope of the objective.
    fall: f64,
}

impl Breakpoint {
    /// The step that uses up the slack.
    #[inline]
    pub fn step(&self) -> f64 {
        self.slack.max(0.0) / self.pivot.abs()
    }

    /// `longest`, or the step that overdraws the slack by `tolerance` if that is shorter.
    #[inline]
    fn limit(&self, tolerance: f64, longest: f64) -> f64 {
        let (room, rate) = (self.slack + tolerance, self.pivot.abs());
        let room = if room > LEAST_ROOM * tolerance { room } else { LEAST_ROOM * tolerance };
        if room < longest * rate { room / rate } else { longest }
    }

    #[inline]
    fn is_within(&self, step: f64) -> bool {
        self.slack <= REACH * step * self.pivot.abs()
    }
}

/// The largest pivot among the breakpoints within a step.
fn largest_within(points: &[Breakpoint], step: f64) -> Option<Breakpoint> {
    let reached = points.iter().filter(|point| point.is_within(step));
    reached.max_by(|a, b| a.pivot.abs().total_cmp(&b.pivot.abs())).copied()
}

fn harris_step(points: &[Breakpoint], tolerance: f64) -> f64 {
    points.iter().fold(f64::INFINITY, |longest, point| point.limit(tolerance, longest))
}

/// What a ratio test may overlook.
#[derive(Clone, Copy)]
pub struct Leeway {
    pub tolerance: f64,
    /// Entries no larger than this do not stop a step.
    pub negligible: f64,
}

pub struct LongStep {
    pub entering: Breakpoint,
    /// The first this many breakpoints are passed: their variables go to their other bounds.
    pub flips: usize,
    /// Whether the dual objective would still rise after the last breakpoint.
    pub is_endless: bool,
}

impl Tableau {
    /// The basic variable that stops a move of the entering one in `direction`, or none if the move can be `limit`.
    pub fn primal_ratio_test(&mut self, direction: f64, leeway: Leeway, limit: f64) -> Option<Breakpoint> {
        self.step.breakpoints.clear();
        let mut longest = limit;
        for (variable, pivot) in self.step.column.pairs() {
            let value = self.values[variable];
            let slacks = [self.data.upper[variable] - value, value - self.data.lower[variable]];
            let slack = slacks[usize::from(direction * pivot > 0.0)];
            let point = Breakpoint { variable, slack, pivot, fall: f64::INFINITY };
            if point.is_within(longest) & (slack < f64::INFINITY) & (pivot.abs() > leeway.negligible) {
                self.step.breakpoints.append_one(point);
                longest = point.limit(leeway.tolerance, longest);
            }
        }
        if longest < limit { largest_within(&self.step.breakpoints, longest) } else { None }
    }

    /// The nonbasic variable whose reduced cost stops the subtraction of `direction` times the row, or none if the
    /// step can be `limit`.
    pub fn dual_ratio_test(&mut self, direction: f64, leeway: Leeway, limit: f64) -> Option<Breakpoint> {
        let longest = self.find_dual_breakpoints(direction, leeway, limit, 0.0);
        if longest < limit { largest_within(&self.step.breakpoints, longest) } else { None }
    }

    /// Lists the breakpoints that may lie within the step, and returns its limit: the Harris step over the
    /// breakpoints that would each use up `slope` alone.
    #[inline(always)]
    fn find_dual_breakpoints(&mut self, direction: f64, leeway: Leeway, mut longest: f64, slope: f64) -> f64 {
        let mut points = std::mem::take(&mut self.step.breakpoints);
        points.clear();
        let places = self.places();
        let reduced = &self.reduced[..places.len()];
        for (variable, pivot) in self.step.row.pairs() {
            let (rate, place) = (direction * pivot, places[variable]);
            let slack = f64::from_bits(reduced[variable].to_bits() ^ (rate.to_bits() & 1 << 63));
            let mut point = Breakpoint { variable, slack, pivot, fall: f64::INFINITY };
            if place.can_move(rate < 0.0) & point.is_within(longest) & (pivot.abs() > leeway.negligible) {
                let range = self.data.upper[variable] - self.data.lower[variable];
                if range <= WIDEST_FLIP && place != Place::Superbasic {
                    point.fall = range * pivot.abs();
                }
                points.append_one(point);
                if point.fall >= slope {
                    longest = point.limit(leeway.tolerance, longest);
                }
            }
        }
        self.counts.work += 4 * points.len() as u64;
        self.step.breakpoints = points;
        longest
    }

    /// The dual ratio test with bound flipping. The dual objective rises at the rate `slope`, and passing a breakpoint
    /// lowers that by the pivot times the variable's range.
    pub fn long_step(&mut self, direction: f64, leeway: Leeway, slope: f64) -> Option<LongStep> {
        let longest = self.find_dual_breakpoints(direction, leeway, f64::INFINITY, slope);
        let (points, tolerance) = (&mut self.step.breakpoints, leeway.tolerance);
        let short = harris_step(points, tolerance);
        let first = largest_within(points, short)?;
        if first.fall >= slope {
            return Some(LongStep { entering: first, flips: 0, is_endless: false });
        }
        let near = gather_near(points, short, longest, slope);
        points[..near].sort_unstable_by_key(|point| (point.step().to_bits(), point.variable));
        let mut left = slope;
        let last = points[..near].iter().position(|point| {
            left -= point.fall;
            left <= 0.0
        });
        let mut flips = last.unwrap_or(near.checked_sub(1)?);
        let mut entering = largest_within(&points[flips..], harris_step(&points[flips..], tolerance))?;
        let largest = points[..flips].iter().fold(0.0, |most, point| point.pivot.abs().max(most));
        let wanted = LONG_STEP_PIVOT_SHARE * largest;
        if entering.pivot.abs() < wanted {
            flips = points[..flips].iter().rposition(|point| point.pivot.abs() >= wanted)?;
            entering = points[flips];
        }
        Some(LongStep { entering, flips, is_endless: last.is_none() })
    }
}

/// Moves to the front the nearest breakpoints, from those within `step` on, until they use up `slope` or `longest` is
/// reached. Returns how many they are. Only these need be sorted.
fn gather_near(points: &mut [Breakpoint], mut step: f64, longest: f64, mut slope: f64) -> usize {
    let mut near = 0;
    loop {
        let (mut next, far) = (f64::INFINITY, near..points.len());
        for k in far {
            let point = points[k];
            if point.is_within(step) {
                slope -= point.fall;
                points.swap(k, near);
                near += 1;
            } else if point.slack < next * point.pivot.abs() {
                next = point.step();
            }
        }
        if slope <= 0.0 || step >= longest || next == f64::INFINITY {
            return near;
        }
        step = (WIDENING * next).min(longest);
    }
}
