//! Rows or columns that can grow, stored in one array.

use crate::base::memory::{self, Grow};

/// Makes `vector` hold `len` copies of `value`, keeping its allocation.
pub fn refill<T: Clone>(vector: &mut Vec<T>, len: usize, value: T) {
    vector.clear();
    memory::reserved(vector.try_reserve(len));
    vector.resize(len, value);
}

#[derive(Clone, Copy, Default)]
struct Span {
    start: usize,
    len: u32,
    room: u32,
}

/// A line that outgrows its room moves to the end with twice as much, so at most half of the array is abandoned.
#[derive(Default)]
pub struct Lines<T> {
    spans: Vec<Span>,
    items: Vec<T>,
}

impl<T> std::ops::Index<usize> for Lines<T> {
    type Output = [T];

    #[inline]
    fn index(&self, line: usize) -> &[T] {
        let span = self.spans[line];
        &self.items[span.start..span.start + span.len as usize]
    }
}

impl<T: Copy + Default> Lines<T> {
    /// `count` empty lines, in an array that holds so many `items` before it moves.
    pub fn with_room(count: usize, items: usize) -> Self {
        Self { spans: memory::filled(count, Span::default()), items: memory::with_capacity(items) }
    }

    pub fn count(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn len(&self, line: usize) -> usize {
        self.spans[line].len as usize
    }

    /// Starts again with `count` empty lines.
    pub fn reset(&mut self, count: usize) {
        refill(&mut self.spans, count, Span::default());
        self.items.clear();
    }

    /// Asks for more room in a line, between [`Self::reset`] and [`Self::lay_out`].
    #[inline]
    pub fn expect(&mut self, line: usize, items: usize) {
        self.spans[line].room += items as u32;
    }

    pub fn lay_out(&mut self) {
        let mut total = 0;
        for span in &mut self.spans {
            span.start = total;
            total += span.room as usize;
        }
        refill(&mut self.items, total, T::default());
    }

    #[inline]
    pub fn line(&self, line: usize) -> &[T] {
        &self[line]
    }

    /// The item at a `position` within the line.
    #[inline]
    pub fn item_mut(&mut self, line: usize, position: u32) -> &mut T {
        debug_assert!(position < self.spans[line].len);
        &mut self.items[self.spans[line].start + position as usize]
    }

    #[inline]
    pub fn clear(&mut self, line: usize) {
        self.spans[line].len = 0;
    }

    #[inline]
    pub fn line_mut(&mut self, line: usize) -> &mut [T] {
        let span = self.spans[line];
        &mut self.items[span.start..span.start + span.len as usize]
    }

    #[inline]
    pub fn push(&mut self, line: usize, item: T) {
        if self.spans[line].len == self.spans[line].room {
            self.relocate(line, 2 * self.spans[line].len + 4);
        }
        let span = &mut self.spans[line];
        self.items[span.start + span.len as usize] = item;
        span.len += 1;
    }

    /// Fills a line that has never been used.
    pub fn set(&mut self, line: usize, items: &[T]) {
        self.set_from(line, items.iter().copied());
    }

    #[inline]
    pub fn set_from(&mut self, line: usize, items: impl Iterator<Item = T>) {
        let start = self.items.len();
        self.items.append_all(items);
        let len = (self.items.len() - start) as u32;
        self.spans[line] = Span { start, len, room: len };
    }

    /// Keeps the items for which `keep`, which may change them, is true.
    #[inline]
    pub fn retain(&mut self, line: usize, mut keep: impl FnMut(&mut T) -> bool) {
        let items = self.line_mut(line);
        let mut kept = 0;
        for position in 0..items.len() {
            let mut item = items[position];
            let stays = keep(&mut item);
            items[kept] = item;
            kept += usize::from(stays);
        }
        self.spans[line].len = kept as u32;
    }

    /// Removes the last item of a line that has one.
    #[inline]
    pub fn pop(&mut self, line: usize) -> T {
        let span = &mut self.spans[line];
        span.len -= 1;
        self.items[span.start + span.len as usize]
    }

    /// Removes an item, and puts the line's last in its place.
    #[inline]
    pub fn swap_remove(&mut self, line: usize, position: usize) -> T {
        let items = self.line_mut(line);
        let item = items[position];
        items[position] = items[items.len() - 1];
        self.spans[line].len -= 1;
        item
    }

    #[cold]
    fn relocate(&mut self, line: usize, room: u32) {
        let (span, start) = (self.spans[line], self.items.len());
        memory::reserved(self.items.try_reserve(room as usize));
        self.items.extend_from_within(span.start..span.start + span.len as usize);
        self.items.resize(start + room as usize, T::default());
        self.spans[line] = Span { start, len: span.len, room };
    }
}
