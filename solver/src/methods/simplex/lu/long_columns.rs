//! The place of each row's entry in the long columns that many short pivots change, such as the capacities of a model
//! with many periods. A search through such a column each time would make the elimination quadratic.

use super::elimination::NONE;
use super::lines::refill;
use crate::base::memory::{self, Grow};
use crate::methods::simplex::packed::Entry;
use hashbrown::HashMap;

/// A column gets a table after this many passes through it that a table would have spared. They cost about as much.
const PATIENCE: u8 = 8;

/// The place of each row's entry in one column.
pub struct Places(HashMap<u32, u32>);

impl Places {
    #[inline]
    pub fn get(&self, row: usize) -> Option<usize> {
        self.0.get(&(row as u32)).map(|&place| place as usize)
    }

    #[inline]
    pub fn set(&mut self, row: usize, place: usize) {
        self.0.try_reserve(1).unwrap_or_else(|_| memory::fail());
        self.0.insert(row as u32, place as u32);
    }

    #[inline]
    pub fn remove(&mut self, row: usize) -> Option<usize> {
        self.0.remove(&(row as u32)).map(|place| place as usize)
    }
}

#[derive(Default)]
pub struct LongColumns {
    /// For each column, the number of its table or `NONE`, and the passes that count towards getting one.
    numbers: Vec<u32>,
    passes: Vec<u8>,
    tables: Vec<Places>,
}

impl LongColumns {
    pub fn reset(&mut self, columns: usize) {
        refill(&mut self.numbers, columns, NONE);
        refill(&mut self.passes, columns, 0);
        self.tables.clear();
    }

    /// Follows a pass through all the `entries` of a column for the sake of a few.
    pub fn note_pass(&mut self, column: usize, entries: &[Entry]) {
        self.passes[column] += 1;
        if self.passes[column] == PATIENCE {
            let mut table = HashMap::new();
            table.try_reserve(entries.len()).unwrap_or_else(|_| memory::fail());
            table.extend(entries.iter().zip(0..).map(|(entry, place)| (entry.index() as u32, place)));
            self.numbers[column] = self.tables.len() as u32;
            self.tables.append_one(Places(table));
        }
    }

    /// Whoever changes the column keeps them up, or forgets it.
    #[inline]
    pub fn places(&mut self, column: usize) -> Option<&mut Places> {
        self.tables.get_mut(self.numbers[column] as usize)
    }

    #[inline]
    pub fn forget(&mut self, column: usize) {
        if let Some(places) = self.places(column) {
            places.0 = HashMap::new();
            self.numbers[column] = NONE;
            self.passes[column] = 0;
        }
    }
}
