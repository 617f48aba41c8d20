//! The names of rows or columns: their bytes in one buffer, and a hash table of their indices.

use super::{Fault, NAME_LIMIT};
use crate::base::memory::{self, Grow};
use crate::model::MOST_LINES;
use hashbrown::hash_table::Entry;
use hashbrown::{DefaultHashBuilder, HashTable};
use std::borrow::Cow;
use std::hash::{BuildHasher, Hasher};
use std::ops::Range;
use std::sync::OnceLock;

/// The most characters of a name or field that a message repeats.
const QUOTED_LENGTH: usize = 80;

/// A name for each index. An empty one is none, and several indices may have the same.
#[derive(Debug, Default)]
pub struct Names {
    /// It is rewritten when half of it is out of use.
    bytes: Vec<u8>,
    unused: usize,
    /// As far as the last index that was named.
    spans: Vec<Range<usize>>,
    /// Made for the first search, and kept up from then on.
    table: OnceLock<Table>,
}

/// The least index that has each name.
#[derive(Debug, Default)]
struct Table {
    indices: HashTable<u32>,
    hasher: DefaultHashBuilder,
    has_repeats: bool,
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        self.spans.len()
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u8] {
        self.spans.get(index).map_or(&[], |span| &self.bytes[span.clone()])
    }

    /// The name, if there is one and it is UTF-8.
    pub fn text(&self, index: usize) -> Option<&str> {
        str::from_utf8(self.get(index)).ok().filter(|name| !name.is_empty())
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|index| self.get(index))
    }

    /// The least index that has this name.
    #[inline]
    pub fn find(&self, name: &[u8]) -> Option<usize> {
        let table = self.table.get_or_init(|| {
            let mut table = Table::default();
            (0..self.len()).for_each(|index| table.enter(index, |k| self.get(k)));
            table
        });
        table.indices.find(hash(&table.hasher, name), |&k| self.get(k as usize) == name).map(|&k| k as usize)
    }

    /// Adds a name from a file, unless it is there already. Returns whether it was new.
    pub fn add(&mut self, name: &[u8]) -> Result<bool, Fault> {
        if self.find(name).is_some() { Ok(false) } else { self.push(name).map(|()| true) }
    }

    /// Adds a name from a file, within the limits on files.
    pub(super) fn push(&mut self, name: &[u8]) -> Result<(), Fault> {
        if name.len() > NAME_LIMIT {
            return Err(Fault::LongName);
        }
        if self.len() == MOST_LINES {
            return Err(Fault::TooManyNames);
        }
        let start = self.bytes.len();
        self.bytes.append_all(name.iter().copied());
        self.spans.append_one(start..self.bytes.len());
        self.enter(self.len() - 1);
        Ok(())
    }

    /// If memory runs out, the names are as they were.
    pub fn set(&mut self, index: usize, name: impl AsRef<[u8]>) {
        if self.unused > self.bytes.len() / 2 + self.len() {
            *self = self.compacted();
        }
        let name = name.as_ref();
        let missing = (index + 1).saturating_sub(self.len());
        memory::make_room(&mut self.bytes, name.len());
        self.spans.append_all(std::iter::repeat_n(0..0, missing));
        let Self { bytes, spans, table, .. } = self;
        let old = &bytes[spans[index].clone()];
        match table.get_mut() {
            // The table cannot tell who else has the old name, so it is made afresh for the next search.
            Some(Table { has_repeats: true, .. }) if !old.is_empty() => drop(table.take()),
            Some(table) => {
                table.make_room(|k| &bytes[spans[k].clone()]);
                if let Ok(entry) = table.indices.find_entry(hash(&table.hasher, old), |&k| k as usize == index) {
                    entry.remove();
                }
            }
            None => {}
        }
        let start = self.bytes.len();
        self.bytes.extend_from_slice(name);
        self.unused += std::mem::replace(&mut self.spans[index], start..self.bytes.len()).len();
        self.enter(index);
    }

    pub fn delete(&mut self, deleted: &[bool]) {
        let gone = self.spans.iter().zip(deleted).filter(|(_, deleted)| **deleted);
        self.unused += gone.map(|(span, _)| span.len()).sum::<usize>();
        memory::delete(&mut self.spans, deleted);
        self.table.take();
    }

    pub fn compacted(&self) -> Self {
        let mut bytes = memory::with_capacity(self.bytes.len() - self.unused);
        let spans = memory::collect(self.iter().map(|name| {
            bytes.extend_from_slice(name);
            bytes.len() - name.len()..bytes.len()
        }));
        Self { bytes, spans, ..Self::default() }
    }

    /// Makes each name [`printable`].
    pub(crate) fn make_printable(&mut self) {
        if self.bytes.iter().fold(true, |all, byte| all & matches!(byte, b' '..=b'~')) {
            return;
        }
        for index in 0..self.len() {
            if let Cow::Owned(text) = printable(self.get(index)) {
                self.set(index, text);
            }
        }
    }

    /// Brings the table up to date with a name that has been set.
    #[inline]
    fn enter(&mut self, index: usize) {
        if let Some(table) = self.table.get_mut() {
            table.enter(index, |k| &self.bytes[self.spans[k].clone()]);
        }
    }
}

impl Table {
    #[inline]
    fn make_room<'a>(&mut self, name_of: impl Fn(usize) -> &'a [u8]) {
        self.indices.try_reserve(1, |&k| hash(&self.hasher, name_of(k as usize))).unwrap_or_else(|_| memory::fail());
    }

    #[inline]
    fn enter<'a>(&mut self, index: usize, name_of: impl Fn(usize) -> &'a [u8]) {
        let name = name_of(index);
        if name.is_empty() {
            return;
        }
        self.make_room(&name_of);
        let rehash = |&k: &u32| hash(&self.hasher, name_of(k as usize));
        match self.indices.entry(hash(&self.hasher, name), |&k| name_of(k as usize) == name, rehash) {
            Entry::Vacant(place) => drop(place.insert(index as u32)),
            Entry::Occupied(mut first) => {
                *first.get_mut() = (index as u32).min(*first.get());
                self.has_repeats = true;
            }
        }
    }
}

#[inline]
fn hash(hasher: &DefaultHashBuilder, name: &[u8]) -> u64 {
    let mut state = hasher.build_hasher();
    state.write(name);
    state.finish()
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

/// A name as text: UTF-8 if it is valid as such, and Latin-1 otherwise.
pub fn decoded(name: &[u8]) -> Cow<'_, str> {
    str::from_utf8(name).map_or_else(|_| name.iter().map(|&byte| char::from(byte)).collect(), Cow::Borrowed)
}

/// Whether a character can steer a terminal, break a line or reorder the text around it.
pub fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A name or a path as the library's messages show it: as UTF-8 or else Latin-1, with an escape for each character that
/// could steer a terminal.
///
/// ```
/// assert_eq!(centralpath_solver::printable(b"caf\xe9\n"), "caf\u{e9}\\u{a}");
/// ```
pub fn printable(name: &[u8]) -> Cow<'_, str> {
    let text = decoded(name);
    if !text.contains(steers) {
        return text;
    }
    text.chars().map(|c| if steers(c) { c.escape_unicode().to_string() } else { c.to_string() }).collect()
}

/// A piece of the file as a message shows it.
pub fn quoted(field: &[u8]) -> String {
    let text = printable(field);
    match text.char_indices().nth(QUOTED_LENGTH) {
        Some((cut, _)) => format!("\"{}...\"", &text[..cut]),
        None => format!("\"{text}\""),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::Random;

    #[test]
    fn a_search_agrees_with_a_plain_list_through_any_edits() {
        for seed in 0..40 {
            let (mut random, kinds) = (Random(seed), [4, 300][seed as usize % 2]);
            let (mut names, mut plain) = (Names::default(), vec![String::new(); 30]);
            for _ in 0..300 {
                let (index, name) = (random.below(plain.len()), "n".repeat(random.below(kinds)));
                if random.below(20) == 0 {
                    names.delete(&Vec::from_iter((0..plain.len()).map(|k| k == index)));
                    plain.remove(index);
                    plain.push(String::new());
                } else {
                    names.set(index, &name);
                    plain[index] = name;
                }
                for name in plain.iter().chain([&"n".repeat(random.below(kinds))]) {
                    let first = plain.iter().position(|other| other == name && !name.is_empty());
                    assert_eq!(names.find(name.as_bytes()), first, "{seed}");
                }
            }
        }
    }
}
