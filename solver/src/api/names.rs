//! The optional names of a model's rows, or of its columns.

use crate::base::memory::{self, Grow};
use std::ops::Range;

/// All the text is in one buffer, which is rewritten when half of it is out of use.
#[derive(Default)]
pub struct Names {
    text: Vec<u8>,
    /// As far as the last line that was named. An empty span is no name.
    spans: Vec<Range<usize>>,
    unused: usize,
}

impl Names {
    pub fn get(&self, index: usize) -> Option<&str> {
        let span = self.spans.get(index).filter(|span| !span.is_empty())?;
        str::from_utf8(&self.text[span.clone()]).ok()
    }

    /// If memory runs out, the names are as they were.
    pub fn set(&mut self, index: usize, name: &str) {
        if self.unused > self.text.len() / 2 + self.spans.len() {
            *self = self.compacted();
        }
        let missing = (index + 1).saturating_sub(self.spans.len());
        self.spans.append_all(std::iter::repeat_n(0..0, missing));
        let start = self.text.len();
        self.text.append_all(name.bytes());
        self.unused += std::mem::replace(&mut self.spans[index], start..self.text.len()).len();
    }

    pub fn delete(&mut self, deleted: &[bool]) {
        let gone = self.spans.iter().zip(deleted).filter(|(_, deleted)| **deleted);
        self.unused += gone.map(|(span, _)| span.len()).sum::<usize>();
        super::edit::remove(&mut self.spans, deleted);
    }

    pub fn compacted(&self) -> Self {
        let mut text = memory::with_capacity(self.text.len() - self.unused);
        let spans = memory::collect(self.spans.iter().map(|span| {
            text.extend_from_slice(&self.text[span.clone()]);
            text.len() - span.len()..text.len()
        }));
        Self { text, spans, unused: 0 }
    }
}
