//! The names of rows or columns: their bytes end to end, and a hash table of their numbers.

use super::{COUNT_LIMIT, Fault, NAME_LIMIT};
use crate::base::memory::{self, Grow};
use hashbrown::{DefaultHashBuilder, HashTable};
use std::borrow::Cow;
use std::hash::{BuildHasher, Hasher};

/// The most characters of a name or field that a message repeats.
const QUOTED_LENGTH: usize = 80;

/// Distinct names, numbered in the order of their arrival.
#[derive(Debug, Default)]
pub struct Names {
    bytes: Vec<u8>,
    ends: Vec<usize>,
    numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
}

impl Names {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    #[inline]
    pub fn get(&self, number: usize) -> &[u8] {
        piece(&self.bytes, &self.ends, number)
    }

    pub fn iter(&self) -> impl Iterator<Item = &[u8]> {
        (0..self.len()).map(|number| self.get(number))
    }

    #[inline]
    pub fn find(&self, name: &[u8]) -> Option<usize> {
        self.numbers.find(hash(&self.hasher, name), |&number| self.get(number as usize) == name).map(|&n| n as usize)
    }

    /// Adds a name, unless it is there already. Returns whether it was new.
    pub fn add(&mut self, name: &[u8]) -> Result<bool, Fault> {
        if self.find(name).is_some() { Ok(false) } else { self.add_new(name).map(|()| true) }
    }

    /// Adds a name that is known not to be there.
    pub(super) fn add_new(&mut self, name: &[u8]) -> Result<(), Fault> {
        debug_assert!(self.find(name).is_none());
        if name.len() > NAME_LIMIT {
            return Err(Fault::LongName);
        }
        if self.len() == COUNT_LIMIT {
            return Err(Fault::TooManyNames);
        }
        let Self { bytes, ends, numbers, hasher } = self;
        memory::reserved(bytes.try_reserve(name.len()));
        bytes.extend_from_slice(name);
        ends.append_one(bytes.len());
        let rehash = |&number: &u32| hash(hasher, piece(bytes, ends, number as usize));
        numbers.try_reserve(1, rehash).unwrap_or_else(|_| memory::fail());
        numbers.insert_unique(hash(hasher, name), ends.len() as u32 - 1, rehash);
        Ok(())
    }
}

impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

#[inline]
fn piece<'a>(bytes: &'a [u8], ends: &[usize], number: usize) -> &'a [u8] {
    &bytes[if number == 0 { 0 } else { ends[number - 1] }..ends[number]]
}

#[inline]
fn hash(hasher: &DefaultHashBuilder, name: &[u8]) -> u64 {
    let mut state = hasher.build_hasher();
    state.write(name);
    state.finish()
}

/// A name as text: UTF-8 if it is valid as such, and Latin-1 otherwise.
pub fn decoded(name: &[u8]) -> Cow<'_, str> {
    str::from_utf8(name).map_or_else(|_| name.iter().map(|&byte| char::from(byte)).collect(), Cow::Borrowed)
}

/// Whether a character can steer a terminal, break a line or reorder the text around it.
pub fn steers(c: char) -> bool {
    c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// A name as text in which no character steers.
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
