//! Double-double arithmetic [Dekker71]: a number is `high + low`, with `low` under half an ulp of `high`. That gives
//! about 32 digits.

use crate::model::accurate::add_product;
use std::ops::{Add, Div, Mul, Neg, Sub};

/// A difference this small beside its terms is the arithmetic's own error.
pub const CANCELLED: f64 = 1e-26;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct DoubleDouble {
    high: f64,
    low: f64,
}

impl DoubleDouble {
    pub const ZERO: Self = Self { high: 0.0, low: 0.0 };

    #[inline]
    fn normalised(high: f64, low: f64) -> Self {
        let sum = high + low;
        let absorbed = sum - high;
        Self { high: sum, low: (high - (sum - absorbed)) + (low - absorbed) }
    }

    /// The nearest double.
    #[inline]
    pub fn rounded(self) -> f64 {
        self.high
    }

    #[inline]
    pub fn size(self) -> f64 {
        self.high.abs()
    }

    #[inline]
    pub fn is_zero(self) -> bool {
        self.high == 0.0
    }

    /// `self - a b`, and exactly zero if that is within a share `cancelled` of `self`.
    #[inline]
    pub fn less(self, a: Self, b: Self, cancelled: f64) -> Self {
        let (mut high, mut low) = (self.high, self.low - (a.high * b.low + a.low * b.high));
        add_product(&mut high, &mut low, -a.high, b.high);
        let difference = Self::normalised(high, low);
        if difference.size() <= cancelled * self.size() { Self::ZERO } else { difference }
    }
}

impl From<f64> for DoubleDouble {
    #[inline]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Neg for DoubleDouble {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { high: -self.high, low: -self.low }
    }
}

impl Sub for DoubleDouble {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        let highs = Self::normalised(self.high, -other.high);
        Self::normalised(highs.high, highs.low + (self.low - other.low))
    }
}

impl Add for DoubleDouble {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        self.sub(other.neg())
    }
}

impl Mul for DoubleDouble {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::ZERO.less(self.neg(), other, 0.0)
    }
}

impl Div for DoubleDouble {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        let first = self.high / other.high;
        Self::normalised(first, self.less(first.into(), other, 0.0).high / other.high)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_operation_keeps_thirty_digits() {
        let [one, three, tiny] = [1.0, 3.0, 1e-25].map(DoubleDouble::from);
        assert!(((one / three + tiny) * three - one - tiny * three).size() < 1e-31);
        assert_eq!(one.less(one / three, three, CANCELLED), DoubleDouble::ZERO);
    }
}
