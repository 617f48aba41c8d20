//! Bounds that follow from linear constraints, one constraint at a time.
//!
//! The constraints are rows on the columns' values, or columns on the rows' multipliers. The bounds serve one pass and
//! are then forgotten. A constraint that they show to be *strictly* satisfied is redundant even if it helped to derive
//! them: a convex set that never touches a face does not change when the face is taken away. That needs the set to be
//! nonempty, so a pass ends when bounds cross.

use super::activity::{Activity, Sum};
use super::dynamic_matrix::Entry;
use super::interval::{Interval, Pair, SIDES, Side};
use super::tolerance::{denoised, is_at_most_zero, is_clearly_positive, is_huge};
use crate::base::memory;

pub struct Propagation {
    pub bounds: Vec<Interval>,
    pub has_crossed: bool,
    /// Constraints that gave a bound.
    is_source: Vec<bool>,
    /// Counts visits, so that a constraint is visited again only if the bounds of a variable have moved since.
    clock: u32,
    /// Zero for a variable that is still free.
    moved_at: Vec<u32>,
    visited_at: Vec<u32>,
}

impl Propagation {
    pub fn new(bounds: Vec<Interval>, constraints: usize) -> Self {
        let moved_at = memory::collect(bounds.iter().map(|bounds| u32::from(!bounds.is_free())));
        let visited_at = memory::filled(constraints, 0);
        let is_source = memory::filled(constraints, false);
        Self { bounds, has_crossed: false, is_source, clock: 1, moved_at, visited_at }
    }

    /// The range of a constraint's sum, unless there is nothing new to learn from it.
    #[inline]
    pub fn visit(&mut self, constraint: usize, line: &[Entry]) -> Option<Activity> {
        let last_visit = self.visited_at[constraint];
        let (mut free, mut latest) = (0, 0);
        for entry in line {
            free += usize::from(self.moved_at[entry.index()] == 0);
            latest = latest.max(self.moved_at[entry.index()]);
            if free > 1 {
                return None;
            }
        }
        if self.has_crossed || line.is_empty() || (last_visit > 0 && latest <= last_visit) {
            return None;
        }
        self.clock = self.clock.saturating_add(1);
        self.visited_at[constraint] = self.clock;
        Some(Activity::of(line, &self.bounds))
    }

    /// Whether the other constraints keep the sum within the `limit` on `side`.
    #[inline]
    pub fn is_redundant(&self, constraint: usize, activity: &Activity, side: Side, limit: Sum) -> bool {
        let worst = activity[side].total();
        let (margin, size) = (side.sign() * (worst.value - limit.value), worst.size + limit.size);
        is_clearly_positive(margin, size) || (!self.is_source[constraint] && is_at_most_zero(-margin, size))
    }

    /// Draws bounds from a constraint whose sum lies within `limits`, of which `shifts` is the scale of the rounding.
    #[inline]
    pub fn tighten(&mut self, constraint: usize, line: &[Entry], activity: &Activity, limits: Interval, shifts: f64) {
        // NaN, for a side that bounds nothing, fails every comparison.
        let rooms = Pair(SIDES.map(|side| activity.room(side, limits[side]).unwrap_or(f64::NAN)));
        let least_room = rooms[Side::Lower].min(rooms[Side::Upper]);
        if least_room.is_nan() {
            return;
        }
        for entry in line {
            let bounds = &mut self.bounds[entry.index()];
            let width = entry.value.abs() * bounds.width();
            if width < least_room {
                continue;
            }
            let terms = bounds.times(entry.value);
            for side in SIDES {
                if width >= rooms[side]
                    && let Some(others) = activity[!side].without(terms[!side])
                {
                    let (term, size) = (limits[side] - others.value, others.size + shifts);
                    let passes = |end: Side| is_clearly_positive(side.sign() * (term - terms[end]), size + term.abs());
                    if passes(side) && !is_huge(size) {
                        self.has_crossed |= passes(!side);
                        bounds[side.times(entry.value)] = bounds.nearest(denoised(term, size) / entry.value);
                        self.is_source[constraint] = true;
                        self.moved_at[entry.index()] = self.clock;
                    }
                }
            }
        }
    }
}
