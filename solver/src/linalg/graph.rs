//! The pattern of a symmetric matrix.

/// Each vertex's neighbours, in any order, without itself. Every edge is listed from both ends.
pub struct Graph {
    pub starts: Vec<usize>,
    pub neighbours: Vec<u32>,
}

impl Graph {
    pub fn vertices(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn edges(&self) -> usize {
        self.neighbours.len() / 2
    }

    #[inline]
    pub fn around(&self, vertex: u32) -> &[u32] {
        &self.neighbours[self.starts[vertex as usize]..self.starts[vertex as usize + 1]]
    }
}
