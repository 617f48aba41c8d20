//! The first working set, from a crash or from the caller, and its factorisation from scratch.
//!
//! With no more rows than variables, temporary bounds complete a vertex. At most `m + 1` variables are then ever free,
//! and the factors stay small however many variables there are. With more rows, what the working set leaves open is
//! the null space of artificial constraints, which the first iterations use up.

use super::State;
use super::kernels::largest;
use super::solver::Solver;
use crate::base::memory;

/// The least sine of the angle between a row and the span of the working set: for a row that the crash only guesses at,
const GUESSED_ROW: f64 = 1e-2;
/// for an equality,
const EQUALITY_ROW: f64 = 1e-6;
/// and for a row that has been in a working set.
const KNOWN_ROW: f64 = 1e-13;
/// A pivot on a variable between its bounds is preferred unless it is this much smaller than one on a bound.
const INTERIOR_PREFERENCE: f64 = 1e-2;

/// A row wanted in the working set.
struct Wanted {
    row: usize,
    state: State,
    least_pivot: f64,
    /// Whether a bound may be released to make room for it.
    displaces: bool,
}

impl Solver<'_> {
    pub fn start(&mut self, x: &[f64], warm: Option<&[State]>) {
        let n = x.len();
        for (j, (&given, constraint)) in x.iter().zip(&self.constraints).enumerate() {
            let given = if given.abs() < self.problem.infinity { given } else { 0.0 };
            self.values[j] = (given / constraint.unit).max(constraint.lower).min(constraint.upper);
        }
        let state_of = |solver: &Self, j: usize| match warm {
            Some(states) => solver.possible_state(j, states[j]),
            None => solver.crash_state(j),
        };
        for j in 0..n {
            if let Some(state) = state_of(self, j) {
                self.set.restate(j, state);
                self.values[j] = self.constraints[j].target(state);
            }
        }
        if warm.is_none() {
            self.set.evaluate(&mut self.values, &mut self.magnitudes);
        }
        let mut rows = memory::collect((n..self.values.len()).filter_map(|row| {
            let state = state_of(self, row)?;
            let displaces = warm.is_none() && state == State::Equality;
            let cold_pivot = if displaces { EQUALITY_ROW } else { GUESSED_ROW };
            Some(Wanted { row, state, least_pivot: if warm.is_some() { KNOWN_ROW } else { cold_pivot }, displaces })
        }));
        rows.sort_unstable_by_key(|wanted| (wanted.state != State::Equality, wanted.row));
        self.build(&rows);
    }

    /// Factorises the present working set from scratch. Rows that have become dependent are dropped.
    pub fn refactorise(&mut self) {
        let wanted =
            |&row: &usize| Wanted { row, state: self.set.states()[row], least_pivot: KNOWN_ROW, displaces: false };
        let rows = memory::collect(self.set.rows().iter().map(wanted));
        self.set.dissolve();
        self.build(&rows);
        self.pricing.forget_gradient();
        self.pricing.forget_weights();
    }

    /// The caller's wish for a constraint, as far as its bounds allow it. A fixed variable is always held.
    fn possible_state(&self, j: usize, wish: State) -> Option<State> {
        let constraint = &self.constraints[j];
        match wish {
            _ if j < self.problem.cols && self.problem.is_equality(j) => Some(State::Equality),
            State::AtLower if constraint.lower.is_finite() => Some(constraint.held(false)),
            State::AtUpper if constraint.upper.is_finite() => Some(constraint.held(true)),
            State::Equality if constraint.lower == constraint.upper => Some(State::Equality),
            _ => None,
        }
    }

    /// Holds equalities, and inequalities at the nearer bound if that is within the crash tolerance.
    fn crash_state(&self, j: usize) -> Option<State> {
        let (constraint, value) = (&self.constraints[j], self.values[j]);
        let at_upper = (constraint.upper - value).abs() < (value - constraint.lower).abs();
        let bound = if at_upper { constraint.upper } else { constraint.lower };
        let reach = self.settings.crash_tolerance * (1.0 / constraint.unit + bound.abs());
        let near = bound.is_finite() && (value - bound).abs() <= reach;
        (near || constraint.lower == constraint.upper).then(|| constraint.held(at_upper))
    }

    /// Adds as many of the rows as are independent to a working set that holds every variable.
    fn build(&mut self, rows: &[Wanted]) {
        let n = self.problem.cols;
        let needs_vertex = self.problem.rows <= n;
        let temporary = self.set.states().iter().filter(|&&state| state == State::Temporary).count();
        if !needs_vertex || temporary <= rows.len() {
            for j in 0..n {
                if self.set.states()[j] == State::Temporary {
                    self.set.release(j, &mut self.leaving);
                }
            }
        }
        let mut undecided = temporary - self.set.free().len();
        for wanted in rows {
            let has_room = !self.set.factor().null_space().is_empty();
            if has_room && self.set.project_normal(wanted.row, &mut self.entering) > wanted.least_pivot {
                self.set.add(wanted.row, wanted.state, &mut self.entering);
            } else if (undecided > 0 || wanted.displaces)
                && let Some(j) = self.variable_to_free(wanted)
            {
                undecided -= usize::from(self.set.states()[j] == State::Temporary);
                self.set.release(j, &mut self.leaving);
                self.hold(wanted.row, wanted.state);
            }
        }
        while needs_vertex && !self.set.factor().null_space().is_empty() {
            let direction = self.set.factor().column(self.set.rows().len());
            let most = largest(direction.iter().copied());
            let place = direction.iter().position(|entry| entry.abs() == most).unwrap_or(0);
            self.hold(self.set.free()[place], State::Temporary);
        }
    }

    /// The fixed variable whose release gives a row its best pivot, if that is good enough.
    fn variable_to_free(&mut self, wanted: &Wanted) -> Option<usize> {
        if self.set.free().len() > self.problem.rows {
            return None;
        }
        self.expand_normal(wanted.row);
        let pivots = &self.entering.coefficients;
        let least = wanted.least_pivot * largest(self.set.rows().iter().map(|&i| pivots[i])).max(1.0);
        let merit = |j: usize| match self.set.states()[j] {
            _ if pivots[j].abs() <= least => 0.0,
            State::Temporary => pivots[j].abs(),
            State::AtLower | State::AtUpper if wanted.displaces => INTERIOR_PREFERENCE * pivots[j].abs(),
            _ => 0.0,
        };
        let (best, merit) = self.set.fixed().iter().map(|&j| (j, merit(j))).max_by(|a, b| a.1.total_cmp(&b.1))?;
        (merit > 0.0).then_some(best)
    }
}
