//! Pairs of bounds, and their two sides, so that each rule is written once for both.

use super::tolerance::is_huge;
use crate::model::BasisStatus;
use std::ops::{Index, IndexMut, Not};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Lower,
    Upper,
}

pub const SIDES: [Side; 2] = [Side::Lower, Side::Upper];

impl Side {
    /// The side that a multiplier belongs to.
    #[inline]
    pub fn of(multiplier: f64) -> Self {
        Self::Lower.times(multiplier)
    }

    /// The sign of a multiplier on this side, which is also the direction away from it.
    #[inline]
    pub fn sign(self) -> f64 {
        if self == Self::Lower { 1.0 } else { -1.0 }
    }

    /// The side that this one becomes when the variable is multiplied by `factor`.
    #[inline]
    pub fn times(self, factor: f64) -> Self {
        if factor < 0.0 { !self } else { self }
    }

    /// The multiplier if it belongs to this side, and otherwise zero.
    #[inline]
    pub fn admitted(self, multiplier: f64) -> f64 {
        if self.sign() * multiplier > 0.0 { multiplier } else { 0.0 }
    }

    pub fn infinity(self) -> f64 {
        -self.sign() * f64::INFINITY
    }

    pub fn status(self) -> BasisStatus {
        if self == Self::Lower { BasisStatus::AtLower } else { BasisStatus::AtUpper }
    }
}

impl Not for Side {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        if self == Self::Lower { Self::Upper } else { Self::Lower }
    }
}

/// A value for each side, the lower first.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pair<T>(pub [T; 2]);

impl<T> Index<Side> for Pair<T> {
    type Output = T;

    #[inline]
    fn index(&self, side: Side) -> &T {
        &self.0[side as usize]
    }
}

impl<T> IndexMut<Side> for Pair<T> {
    #[inline]
    fn index_mut(&mut self, side: Side) -> &mut T {
        &mut self.0[side as usize]
    }
}

pub type Interval = Pair<f64>;

impl Interval {
    #[inline]
    pub fn is_point(self) -> bool {
        self.0[0] == self.0[1]
    }

    #[inline]
    pub fn is_free(self) -> bool {
        self.0[0].is_infinite() && self.0[1].is_infinite()
    }

    #[inline]
    pub fn width(self) -> f64 {
        self.0[1] - self.0[0]
    }

    #[inline]
    pub fn times(self, factor: f64) -> Self {
        let (first, second) = (factor * self.0[0], factor * self.0[1]);
        Self([if first < second { first } else { second }, if first > second { first } else { second }])
    }

    pub fn over(self, divisor: f64) -> Self {
        Self(SIDES.map(|side| self[side.times(divisor)] / divisor))
    }

    /// Every sum of a member of each.
    pub fn plus(self, other: Self) -> Self {
        Self(SIDES.map(|side| self[side] + other[side]))
    }

    pub fn nearest(self, value: f64) -> f64 {
        value.max(self.0[0]).min(self.0[1])
    }

    /// The side whose bound is nearer to zero, unless zero lies between huge bounds.
    pub fn resting_side(self) -> Option<Side> {
        let is_wide = SIDES.into_iter().all(|side| is_huge(self[side]) && side.sign() * self[side] < 0.0);
        (!is_wide).then(|| if self.0[0].abs() <= self.0[1].abs() { Side::Lower } else { Side::Upper })
    }

    /// Where a nonbasic variable with these bounds rests if nothing else decides.
    pub fn rest(self) -> (f64, BasisStatus) {
        self.resting_side().map_or((0.0, BasisStatus::Free), |side| (self[side], side.status()))
    }

    /// Moves each bound in to that of `other`, but never past the opposite one. Returns which of them `other` now sets.
    pub fn tighten(&mut self, other: Self) -> Pair<bool> {
        let old = *self;
        *self = Self(other.0.map(|bound| old.nearest(bound)));
        Pair(SIDES.map(|side| self[side] != old[side]))
    }
}
