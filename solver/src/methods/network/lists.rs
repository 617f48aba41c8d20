//! Items grouped by node.

use crate::base::memory;
use std::ops::Range;

pub struct Lists<T> {
    starts: Vec<u32>,
    pub items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    pub fn new(nodes: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut lists = Self::with_room(nodes, pairs.clone().map(|(node, _)| node));
        pairs.for_each(|(node, item)| _ = lists.add(node, item));
        lists
    }

    /// The lists can be read once an item has been added for each of the `owners`.
    pub fn with_room(nodes: usize, owners: impl Iterator<Item = u32>) -> Self {
        let mut starts = memory::filled(nodes + 1, 0u32);
        owners.for_each(|node| starts[node as usize] += 1);
        (0..nodes).for_each(|node| starts[node + 1] += starts[node]);
        Self { items: memory::filled(starts[nodes] as usize, T::default()), starts }
    }

    /// Returns its place.
    pub fn add(&mut self, node: u32, item: T) -> usize {
        self.starts[node as usize] -= 1;
        let place = self.starts[node as usize] as usize;
        self.items[place] = item;
        place
    }

    pub fn range(&self, node: usize) -> Range<usize> {
        self.starts[node] as usize..self.starts[node + 1] as usize
    }

    pub fn of(&self, node: usize) -> &[T] {
        &self.items[self.range(node)]
    }
}
