//! Harris's ratio test, and its extension past the breakpoints of boxed variables.

/// A pivot this far below the largest one passed on the way is not worth the longer step.
const LONG_STEP_PIVOT_SHARE: f64 = 0.05;
/// The share of the tolerance that is left to a variable which has already used it up.
const LEAST_ROOM: f64 = 0.1;

/// A value or reduced cost that a step drives towards its limit.
#[derive(Clone, Copy)]
pub struct Breakpoint {
    pub variable: usize,
    /// The distance to the limit. Negative if the limit is already passed.
    pub slack: f64,
    /// The entry of the tableau. Its size is the rate at which the slack falls.
    pub pivot: f64,
}

impl Breakpoint {
    /// The step that uses up the slack.
    #[inline]
    pub fn step(&self) -> f64 {
        self.slack.max(0.0) / self.pivot.abs()
    }

    #[inline]
    fn room(&self, tolerance: f64) -> f64 {
        let room = self.slack + tolerance;
        if room > LEAST_ROOM * tolerance { room } else { LEAST_ROOM * tolerance }
    }
}

/// The longest step up to `limit` that passes no breakpoint by more than `tolerance`.
fn longest_step<'a>(points: impl Iterator<Item = &'a Breakpoint>, tolerance: f64, limit: f64) -> f64 {
    points.fold(limit, |longest, point| {
        let (room, rate) = (point.room(tolerance), point.pivot.abs());
        if room < longest * rate { room / rate } else { longest }
    })
}

/// The largest pivot among the breakpoints that such a step reaches, or none if the step can be `limit`.
pub fn harris(points: &[Breakpoint], tolerance: f64, limit: f64) -> Option<Breakpoint> {
    let longest = longest_step(points.iter(), tolerance, limit);
    if longest >= limit {
        return None;
    }
    let reach = longest * (1.0 + 4.0 * f64::EPSILON);
    let reached = points.iter().filter(|point| point.slack <= reach * point.pivot.abs());
    reached.max_by(|a, b| a.pivot.abs().total_cmp(&b.pivot.abs())).copied()
}

pub struct LongStep {
    pub entering: Breakpoint,
    /// The first this many breakpoints are passed: their variables go to their other bounds.
    pub flips: usize,
    /// Whether the dual objective would still rise after the last breakpoint.
    pub is_endless: bool,
}

/// The dual ratio test with bound flipping. The dual objective rises at the rate `slope`, and passing a breakpoint
/// lowers that by the pivot times the variable's `range`.
pub fn long_step(
    points: &mut Vec<Breakpoint>,
    tolerance: f64,
    mut slope: f64,
    range: impl Fn(usize) -> f64,
) -> Option<LongStep> {
    let fall = |point: &Breakpoint| point.pivot.abs() * range(point.variable);
    let first = harris(points, tolerance, f64::INFINITY)?;
    if fall(&first) >= slope {
        return Some(LongStep { entering: first, flips: 0, is_endless: false });
    }
    let longest = longest_step(points.iter().filter(|point| fall(point) >= slope), tolerance, f64::INFINITY);
    points.retain(|point| point.step() <= longest * (1.0 + 4.0 * f64::EPSILON));
    points.sort_unstable_by(|a, b| a.step().total_cmp(&b.step()).then(a.variable.cmp(&b.variable)));
    let last = points.iter().position(|point| {
        slope -= fall(point);
        slope <= 0.0
    });
    let mut flips = last.unwrap_or(points.len().checked_sub(1)?);
    let mut entering = harris(&points[flips..], tolerance, f64::INFINITY)?;
    let wanted = LONG_STEP_PIVOT_SHARE * points[..flips].iter().fold(0.0, |most, point| point.pivot.abs().max(most));
    if entering.pivot.abs() < wanted {
        flips = points[..flips].iter().rposition(|point| point.pivot.abs() >= wanted)?;
        entering = points[flips];
    }
    Some(LongStep { entering, flips, is_endless: last.is_none() })
}
