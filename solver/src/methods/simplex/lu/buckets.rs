//! Rows or columns listed by their number of entries.

use super::lines::refill;

const END: u32 = u32::MAX;

/// Doubly linked lists. The nodes after the lines are the heads, one for each count.
#[derive(Default)]
pub struct Buckets {
    next: Vec<u32>,
    previous: Vec<u32>,
    lines: usize,
    listed: usize,
}

impl Buckets {
    pub fn reset(&mut self, lines: usize, largest_count: usize) {
        refill(&mut self.next, lines + largest_count + 1, END);
        refill(&mut self.previous, lines, END);
        (self.lines, self.listed) = (lines, 0);
    }

    pub fn is_empty(&self) -> bool {
        self.listed == 0
    }

    #[inline]
    pub fn first(&self, count: usize) -> Option<usize> {
        self.after(self.lines + count)
    }

    #[inline]
    pub fn after(&self, line: usize) -> Option<usize> {
        self.next.get(line).filter(|&&next| next != END).map(|&next| next as usize)
    }

    /// Moves a line to the list of `count`. An empty line is in no list.
    #[inline]
    pub fn place(&mut self, line: usize, count: usize) {
        self.remove(line);
        if count > 0 {
            let head = self.lines + count;
            let next = std::mem::replace(&mut self.next[head], line as u32);
            (self.next[line], self.previous[line]) = (next, head as u32);
            if next != END {
                self.previous[next as usize] = line as u32;
            }
            self.listed += 1;
        }
    }

    #[inline]
    pub fn remove(&mut self, line: usize) {
        let (previous, next) = (std::mem::replace(&mut self.previous[line], END), self.next[line]);
        if previous != END {
            self.next[previous as usize] = next;
            if next != END {
                self.previous[next as usize] = previous;
            }
            self.listed -= 1;
        }
    }
}
