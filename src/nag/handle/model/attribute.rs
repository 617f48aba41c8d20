//! A value for each variable, stored only as far as the caller has given values.

use solver::internal::memory;
use std::collections::HashMap;

/// The array is filled in once one variable in this many has a value.
const SPARSEST_ARRAY: usize = 16;

/// Memory follows the data that was passed, not the number of variables that was claimed.
pub struct Attribute<T> {
    default: T,
    /// The values of the first variables.
    leading: Vec<T>,
    /// Values beyond those.
    scattered: HashMap<usize, T>,
}

impl<T: Copy> Attribute<T> {
    pub fn new(default: T, leading: Vec<T>) -> Self {
        Self { default, leading, scattered: HashMap::new() }
    }

    #[inline]
    pub fn get(&self, index: usize) -> T {
        *self.leading.get(index).or_else(|| self.scattered.get(&index)).unwrap_or(&self.default)
    }

    /// Every value that may differ from the default, with its index, in no order.
    pub fn stored(&self) -> impl Iterator<Item = (usize, T)> {
        self.leading.iter().copied().enumerate().chain(self.scattered.iter().map(|(&index, &value)| (index, value)))
    }

    /// Sets values of some of `len` variables: all of them, or none if memory runs out.
    pub fn set(&mut self, len: usize, values: impl ExactSizeIterator<Item = (usize, T)>) {
        if (self.scattered.len() + values.len()) >= len / SPARSEST_ARRAY {
            memory::reserved(self.leading.try_reserve(len - self.leading.len()));
            self.leading.resize(len, self.default);
            std::mem::take(&mut self.scattered).into_iter().for_each(|(index, value)| self.leading[index] = value);
        } else if self.leading.len() < len {
            memory::reserved(self.scattered.try_reserve(values.len()));
        }
        for (index, value) in values {
            match self.leading.get_mut(index) {
                Some(place) => *place = value,
                None => _ = self.scattered.insert(index, value),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_survive_the_change_from_scattered_to_an_array() {
        let mut attribute = Attribute::new(0, vec![7]);
        attribute.set(1 << 30, [((1 << 30) - 1, 5)].into_iter());
        assert_eq!((attribute.get(0), attribute.get(1), attribute.get((1 << 30) - 1)), (7, 0, 5));
        assert_eq!(attribute.stored().count(), 2);

        let mut attribute = Attribute::new(0, Vec::new());
        (0..500).for_each(|k| attribute.set(1000, [(999 - 2 * k, k + 1)].into_iter()));
        assert!(attribute.scattered.is_empty());
        assert!((0..500).all(|k| attribute.get(999 - 2 * k) == k + 1 && attribute.get(2 * k) == 0));
    }
}
