//! A priority queue of vertices in constant time. Scores within a percent or so count as equal; the last in goes first.

use crate::base::memory;
use crate::linalg::NONE;

/// The bits of a score's mantissa that tell buckets apart.
const PRECISION: u32 = 6;

/// Rings of vertices, each through the link of its bucket, which follows those of the vertices.
pub struct Queue {
    links: Vec<Link>,
    vertices: usize,
    /// No bucket before this one has a vertex.
    lowest: usize,
    len: usize,
}

#[derive(Clone, Copy)]
struct Link {
    previous: u32,
    next: u32,
}

const ABSENT: Link = Link { previous: NONE, next: NONE };

impl Queue {
    /// Scores may reach the square of the number of vertices.
    pub fn new(vertices: usize) -> Self {
        let end = vertices + bucket((vertices as f32).powi(2)) + 1;
        let link = |k: usize| if k < vertices { ABSENT } else { Link { previous: k as u32, next: k as u32 } };
        Self { links: memory::collect((0..end).map(link)), vertices, lowest: end, len: 0 }
    }

    #[inline]
    pub fn push(&mut self, vertex: u32, score: f32) {
        let head = self.vertices + bucket(score);
        let next = std::mem::replace(&mut self.links[head].next, vertex);
        self.links[next as usize].previous = vertex;
        self.links[vertex as usize] = Link { previous: head as u32, next };
        self.lowest = self.lowest.min(head);
        self.len += 1;
    }

    /// Does nothing if the vertex is not in the queue.
    #[inline]
    pub fn remove(&mut self, vertex: u32) {
        let Link { previous, next } = std::mem::replace(&mut self.links[vertex as usize], ABSENT);
        if next != NONE {
            self.links[previous as usize].next = next;
            self.links[next as usize].previous = previous;
            self.len -= 1;
        }
    }

    pub fn pop(&mut self) -> Option<u32> {
        if self.len == 0 {
            return None;
        }
        while self.links[self.lowest].next as usize == self.lowest {
            self.lowest += 1;
        }
        let vertex = self.links[self.lowest].next;
        self.remove(vertex);
        Some(vertex)
    }
}

/// Linear in small scores and logarithmic in large ones.
#[inline]
fn bucket(score: f32) -> usize {
    const OFFSET: f32 = (1 << (PRECISION - 1)) as f32;
    (((score.max(0.0) + OFFSET).to_bits() - OFFSET.to_bits()) >> (f32::MANTISSA_DIGITS - 1 - PRECISION)) as usize
}
