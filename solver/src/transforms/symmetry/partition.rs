//! The coarsest equitable partition of the rows and columns that refines their colours.
//!
//! Only lines that have changed class tell the crossing lines anything new. And when a class splits, one part keeps
//! its number and stays silent, since what it would tell follows from the others [PaigeTarjan87]. So a chain that
//! splits one link at a time costs only its length.

use super::screen::{blend, mix};
use crate::base::Deadline;
use crate::base::memory::{self, Grow};
use crate::linalg::NONE;
use crate::model::Matrix;
use hashbrown::HashMap;

/// The search is given up after this many visits to each entry.
const VISITS: usize = 40;

/// The classes of the rows, or of the columns.
pub struct Classes {
    /// The class of each line.
    pub of: Vec<u32>,
    pub sizes: Vec<u32>,
}

impl Classes {
    pub fn first_members(&self) -> Vec<usize> {
        let mut members = memory::filled(self.sizes.len(), 0);
        self.of.iter().enumerate().rev().for_each(|(line, &class)| members[class as usize] = line);
        members
    }

    /// Gives each line the value of its class.
    pub fn copied<T: Copy>(&self, values: &[T]) -> Vec<T> {
        memory::collect(self.of.iter().map(|&class| values[class as usize]))
    }

    /// Divides the value of each class equally among its lines.
    pub fn shared(&self, values: &[f64]) -> Vec<f64> {
        self.copied(&memory::collect(values.iter().zip(&self.sizes).map(|(value, &size)| value / f64::from(size))))
    }
}

/// The lines of one class that have heard the same.
struct Part {
    old: u32,
    size: u32,
    new: u32,
}

struct Refinement {
    classes: Classes,
    /// For each line, a hash of what it has heard since the last split. Zero for nothing.
    heard: Vec<u64>,
    listeners: Vec<u32>,
    /// The lines whose class the crossing lines have yet to hear.
    moved: Vec<u32>,
    /// Between splits, `NONE` for each class.
    largest_part: Vec<u32>,
}

impl Refinement {
    fn new(colours: Vec<u64>) -> Self {
        let all = || memory::collect(0..colours.len() as u32);
        let classes = Classes { of: memory::filled(colours.len(), 0), sizes: vec![colours.len() as u32] };
        let (listeners, moved, largest_part) = (all(), all(), memory::filled(colours.len(), NONE));
        let mut refinement = Self { classes, heard: colours, listeners, moved: Vec::new(), largest_part };
        refinement.split();
        Self { moved, ..refinement }
    }

    /// Hears the lines of `other` that have moved, whose entries are the columns of `lines`. Returns the work done.
    fn hear(&mut self, other: &mut Self, lines: &Matrix) -> usize {
        let mut work = 0;
        for line in other.moved.drain(..).map(|line| line as usize) {
            work += lines.entries(line).len();
            for (k, a) in lines.entries(line) {
                if self.heard[k] == 0 {
                    self.listeners.append_one(k as u32);
                }
                // The lowest bit stays set, and out of the sum.
                self.heard[k] = self.heard[k].wrapping_add(blend(a, u64::from(other.classes.of[line])) << 1) | 1;
            }
        }
        work
    }

    /// Splits each class by what its lines have heard. Those that heard nothing, or else its largest part, stay in it.
    fn split(&mut self) {
        let Self { classes: Classes { of, sizes }, heard, listeners, moved, largest_part } = self;
        let (mut numbers, mut parts) = (HashMap::new(), Vec::new());
        for line in listeners.iter().map(|&line| line as usize) {
            numbers.try_reserve(1).unwrap_or_else(|_| memory::fail());
            let key = mix(u64::from(of[line])) ^ std::mem::take(&mut heard[line]);
            let number = *numbers.entry(key).or_insert_with(|| {
                parts.append_one(Part { old: of[line], size: 0, new: of[line] });
                parts.len() as u32 - 1
            });
            parts[number as usize].size += 1;
            sizes[of[line] as usize] -= 1;
            of[line] = number;
        }
        for (part, number) in parts.iter().zip(0..).filter(|(part, _)| sizes[part.old as usize] == 0) {
            let largest = &mut largest_part[part.old as usize];
            if *largest == NONE || part.size > parts[*largest as usize].size {
                *largest = number;
            }
        }
        for (part, number) in parts.iter_mut().zip(0..) {
            if largest_part[part.old as usize] == number {
                (largest_part[part.old as usize], sizes[part.old as usize]) = (NONE, part.size);
            } else {
                part.new = sizes.len() as u32;
                sizes.append_one(part.size);
            }
        }
        for line in listeners.drain(..) {
            let part = &parts[of[line as usize] as usize];
            of[line as usize] = part.new;
            if part.new != part.old {
                moved.append_one(line);
            }
        }
    }
}

/// Each argument and the result are for the rows and then the columns; `lines` holds each as the columns of a matrix.
/// `None` if there are more classes than `most`, or the work or the time runs out.
pub fn equitable(
    lines: [&Matrix; 2],
    colours: [Vec<u64>; 2],
    most: [usize; 2],
    deadline: Deadline,
) -> Option<[Classes; 2]> {
    let [mut rows, mut cols] = colours.map(Refinement::new);
    let mut work = 0;
    while !(rows.moved.is_empty() && cols.moved.is_empty()) {
        work += rows.hear(&mut cols, lines[1]);
        rows.split();
        work += cols.hear(&mut rows, lines[0]);
        cols.split();
        let is_too_fine = rows.classes.sizes.len() > most[0] || cols.classes.sizes.len() > most[1];
        if is_too_fine || work > VISITS * lines[0].nonzeros() || deadline.has_passed() {
            return None;
        }
    }
    Some([rows.classes, cols.classes])
}
