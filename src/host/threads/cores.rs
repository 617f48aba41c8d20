//! Sets of cores, as the kernel's affinity masks.

use crate::host::fork::Global;
use crate::host::platform::affinity;
use std::ffi::c_ulong;
use std::thread::JoinHandle;

const WORD_BITS: usize = c_ulong::BITS as usize;
/// The most processors that Linux can be configured for.
const MOST_CORES: usize = 8192;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Cores([c_ulong; MOST_CORES / WORD_BITS]);

/// The cores of this thread, within a container's quota of processor time. It reads several files.
pub fn available() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

impl Cores {
    pub const NONE: Self = Self([0; _]);

    pub fn of_this_thread() -> Option<Self> {
        let mut cores = Self::NONE;
        affinity::get(&mut cores.0).then_some(cores)
    }

    pub fn numbered(numbers: impl Iterator<Item = usize>) -> Self {
        let mut cores = Self::NONE;
        numbers.filter(|&core| core < MOST_CORES).for_each(|core| cores.0[core / WORD_BITS] |= 1 << (core % WORD_BITS));
        cores
    }

    pub fn add(&mut self, other: &Self) {
        self.0.iter_mut().zip(other.0).for_each(|(word, more)| *word |= more);
    }

    /// A refusal leaves the thread where it was, which only costs time.
    pub fn give_to(&self, thread: &JoinHandle<()>) {
        affinity::set(Some(thread), &self.0);
    }

    pub fn give_to_this_thread(&self) {
        affinity::set(None, &self.0);
    }

    /// What [`available`] says to a thread that has these cores. The latest answer is kept.
    pub fn usable(&self) -> usize {
        static LATEST: Global<(Cores, usize)> = Global::new((Cores::NONE, 1));
        if let Some(count) = LATEST.with(|(cores, count)| (cores == self).then_some(*count)) {
            return count;
        }
        let count = match Self::of_this_thread().filter(|own| own != self) {
            None => available(),
            Some(own) => {
                self.give_to_this_thread();
                let count = available();
                own.give_to_this_thread();
                count
            }
        };
        LATEST.with(|latest| *latest = (*self, count));
        count
    }
}
