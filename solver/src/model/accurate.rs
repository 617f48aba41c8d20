//! Sums of products in twice the working precision: `Dot2` of [OgitaRumpOishi05].
//!
//! A product `a b` is `p + fma(a, b, -p)` exactly, with `p` its rounded value, and Knuth's two-sum gives the rounding
//! error of an addition exactly. Those errors are added up apart. Call these under `with_simd!`, where `mul_add` is one
//! instruction; the result is the same without.

/// Adds `a b` to the sum `high + low`.
#[inline(always)]
pub fn add_product(high: &mut f64, low: &mut f64, a: f64, b: f64) {
    let product = a * b;
    let sum = *high + product;
    let absorbed = sum - *high;
    *low += (*high - (sum - absorbed)) + (product - absorbed) + a.mul_add(b, -product);
    *high = sum;
}

#[derive(Clone, Copy, Default)]
pub struct AccurateSum {
    high: f64,
    low: f64,
    /// The sum of the sizes of the products.
    pub size: f64,
}

impl AccurateSum {
    pub fn starting_at(start: f64) -> Self {
        Self { high: start, ..Self::default() }
    }

    #[inline(always)]
    pub fn add(&mut self, a: f64, b: f64) {
        add_product(&mut self.high, &mut self.low, a, b);
        self.size += (a * b).abs();
    }

    #[inline(always)]
    pub fn add_sum(&mut self, other: Self) {
        add_product(&mut self.high, &mut self.low, other.high, 1.0);
        self.low += other.low;
        self.size += other.size;
    }

    #[inline(always)]
    pub fn value(&self) -> f64 {
        self.high + self.low
    }
}
