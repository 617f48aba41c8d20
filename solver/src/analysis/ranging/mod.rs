//! Ranging: the interval of each cost and each bound over which a basis stays optimal, the other data being fixed.
//!
//! Let `a` be the entry of the tableau `B^-1 [A -I]` for the basic variable `i` and the nonbasic variable `k`. Then
//!
//! ```text
//! raising the bound that k rests on by t   lowers the value of i        by t a,
//! raising the cost of i by t               lowers the reduced cost of k by t a.
//! ```
//!
//! The value has some *room* within its bounds, and the reduced cost some room before its sign is wrong. So each entry
//! takes part in two ratio tests, and one pass over the nonzeros of the tableau gives every interval. The pass goes by
//! rows or by columns, whichever are fewer, with one sparse solve for each. A dense part of rank one is
//! [kept apart](lines), and its ratio tests are made by sorting.

mod lines;

use crate::base::{Deadline, memory};
use crate::methods::simplex::form::Form;
use crate::methods::simplex::tableau::{Place, Tableau};
use crate::model::{Basis, BasisStatus, Lp, Solution};
use lines::Lines;

const INF: f64 = f64::INFINITY;
/// Entries of the scaled tableau below this limit no step. At a degenerate vertex, noise would close an interval.
const NOISE: f64 = 1e-11;
/// The clock is read once in this many lines.
const CLOCK_INTERVAL: usize = 64;

/// The least and the greatest value.
pub type Interval = [f64; 2];

/// Those of the bounds are for the columns, and then the rows.
pub struct Intervals {
    pub costs: Vec<Interval>,
    pub lower: Vec<Interval>,
    pub upper: Vec<Interval>,
}

pub enum Obstacle {
    Singular,
    TimeLimit,
}

/// How far a quantity may move each way.
#[derive(Clone, Copy)]
struct Room {
    down: f64,
    up: f64,
}

impl Room {
    const ENDLESS: Self = Self { down: INF, up: INF };

    /// What the tolerances have let pass counts as no room.
    fn new(down: f64, up: f64) -> Self {
        Self { down: down.max(0.0), up: up.max(0.0) }
    }

    fn times(self, factor: f64) -> Self {
        Self { down: self.down * factor, up: self.up * factor }
    }

    /// The ratio test: a step up lowers a quantity that has `room`, at `rate`.
    #[inline]
    fn limit(&mut self, room: Self, rate: f64) {
        let (down, up) = if rate > 0.0 { (room.up, room.down) } else { (room.down, room.up) };
        let inverse = 1.0 / rate.abs();
        (self.down, self.up) = (self.down.min(down * inverse), self.up.min(up * inverse));
    }

    fn around(self, value: f64) -> Interval {
        [value - self.down, value + self.up]
    }
}

/// A column, or a row's value, at the optimum.
#[derive(Clone, Copy)]
struct Variable {
    status: BasisStatus,
    value: f64,
    dual: f64,
    lower: f64,
    upper: f64,
}

impl Variable {
    fn is_basic(&self) -> bool {
        self.status == BasisStatus::Basic
    }

    fn is_fixed(&self) -> bool {
        self.lower >= self.upper
    }

    /// That of the value if it is basic, and else that of the reduced cost.
    fn room(&self) -> Room {
        match self.status {
            BasisStatus::Basic => Room::new(self.value - self.lower, self.upper - self.value),
            _ if self.is_fixed() => Room::ENDLESS,
            BasisStatus::AtLower => Room::new(self.dual, INF),
            BasisStatus::AtUpper => Room::new(INF, -self.dual),
            BasisStatus::Free => Room::new(0.0, 0.0),
        }
    }

    /// The intervals of the lower and the upper bound, given the `step` that the basic values allow a nonbasic one.
    /// Equal bounds move together. Otherwise neither may pass the other, nor may an inactive one pass the value.
    fn bound_intervals(&self, step: Room) -> (Interval, Interval) {
        let Self { value, lower, upper, .. } = *self;
        match self.status {
            BasisStatus::Basic if self.is_fixed() => ([lower; 2], [upper; 2]),
            _ if self.is_fixed() => (step.around(lower), step.around(upper)),
            BasisStatus::AtLower => ([lower - step.down, upper.min(lower + step.up)], [lower, INF]),
            BasisStatus::AtUpper => ([-INF, upper], [lower.max(upper - step.down), upper + step.up]),
            BasisStatus::Basic | BasisStatus::Free => {
                let value = value.clamp(lower, upper);
                ([-INF, value], [value, INF])
            }
        }
    }
}

/// `optimum` is the vertex of `basis`, with its multipliers.
pub fn ranging(lp: &Lp, optimum: &Solution, basis: &Basis, deadline: Deadline) -> Result<Intervals, Obstacle> {
    let activities = lp.activities(&optimum.x);
    let axes = [
        (&basis.cols, &optimum.x, &optimum.z, &lp.col_lower, &lp.col_upper),
        (&basis.rows, &activities, &optimum.y, &lp.row_lower, &lp.row_upper),
    ];
    let variables = memory::collect(axes.into_iter().flat_map(|(statuses, values, duals, lowers, uppers)| {
        let parts = statuses.iter().zip(values).zip(duals).zip(lowers).zip(uppers);
        parts.map(|((((&status, &value), &dual), &lower), &upper)| Variable { status, value, dual, lower, upper })
    }));
    let steps = steps(lp, &variables, deadline)?;
    let costs = lp.cost.iter().zip(&variables).zip(&steps);
    let costs = costs.map(|((&cost, column), &step)| if column.is_basic() { step } else { column.room() }.around(cost));
    let bounds = variables.iter().zip(&steps).map(|(variable, &step)| variable.bound_intervals(step));
    Ok(Intervals {
        costs: memory::collect(costs),
        lower: memory::collect(bounds.clone().map(|(lower, _)| lower)),
        upper: memory::collect(bounds.map(|(_, upper)| upper)),
    })
}

/// How far the cost of each basic variable, and the value of each nonbasic one, may move.
fn steps(lp: &Lp, variables: &[Variable], deadline: Deadline) -> Result<Vec<Room>, Obstacle> {
    let mut tableau = Tableau::new(Form::new(lp));
    // The others stay superbasic, so that a row of the tableau has the fixed variables too.
    (0..variables.len()).filter(|&j| variables[j].is_basic()).for_each(|j| tableau.set_place(j, Place::Basic));
    if !tableau.factorise_places() {
        return Err(Obstacle::Singular);
    }
    // A value is its scale times the scaled one, and a cost is the scaled one over that.
    let scaled = |j: usize, room: Room, scale: &[f64]| {
        room.times(if variables[j].is_basic() { 1.0 / scale[j] } else { scale[j] })
    };
    let rooms = memory::collect((0..variables.len()).map(|j| scaled(j, variables[j].room(), &tableau.form.scale)));
    let mut steps = memory::filled(variables.len(), Room::ENDLESS);
    let mut lines = Lines::new(lp, tableau);
    let mut count = 0usize;
    let mut check_clock = || {
        count += 1;
        if count.is_multiple_of(CLOCK_INTERVAL) && deadline.has_passed() { Err(Obstacle::TimeLimit) } else { Ok(()) }
    };
    let by_rows = lp.rows() <= lp.cols();
    for j in (0..variables.len()).filter(|&j| variables[j].is_basic() == by_rows) {
        check_clock()?;
        let mut step = Room::ENDLESS;
        for (other, rate) in lines.compute(j).filter(|(_, rate)| rate.abs() > NOISE) {
            step.limit(rooms[other], rate);
            steps[other].limit(rooms[j], rate);
        }
        steps[j] = step;
    }
    // Of the entries that only the part of rank one has, the first in the order of their ratios limits a step.
    let factors = memory::copy(lines.factors());
    let mut is_met = memory::filled(factors.len(), usize::MAX);
    for (is_basic, sign) in [(true, 1.0), (true, -1.0), (false, 1.0), (false, -1.0)] {
        let side = |is_basic| {
            (0..factors.len()).filter(|&j| factors[j] != 0.0).filter(move |&j| variables[j].is_basic() == is_basic)
        };
        let ratio = |j: usize| if sign * factors[j] > 0.0 { rooms[j].down } else { rooms[j].up } / factors[j].abs();
        let mut limiting = memory::collect(side(is_basic).filter(|&j| ratio(j).is_finite()));
        limiting.sort_unstable_by(|&a, &b| ratio(a).total_cmp(&ratio(b)));
        let mut unlimited = memory::collect(side(!is_basic));
        for j in limiting {
            if unlimited.is_empty() {
                break;
            }
            check_clock()?;
            lines.compute(j).for_each(|(other, _)| is_met[other] = j);
            for other in unlimited.extract_if(.., |other| is_met[*other] != j) {
                steps[other].limit(rooms[j], factors[j] * factors[other]);
            }
        }
    }
    steps.iter_mut().enumerate().for_each(|(j, step)| *step = scaled(j, *step, &lines.tableau.form.scale));
    Ok(steps)
}
