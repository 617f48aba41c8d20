//! The perturbations that break ties. The sequence is fixed here, so that no dependency's release can change a result.

/// Knuth's 64-bit linear congruential generator.
pub struct Jitter(u64);

impl Default for Jitter {
    fn default() -> Self {
        Self(1)
    }
}

impl Jitter {
    /// Uniform between 1 and 2.
    pub fn draw(&mut self) -> f64 {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        f64::from_bits(1f64.to_bits() | self.0 >> 12)
    }
}
