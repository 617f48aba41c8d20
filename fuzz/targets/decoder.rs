//! Decompression, encodings and line endings: the lines do not depend on how the bytes arrive.
#![no_main]

use solver::internal::formats::{LINE_LIMIT, Text, with_plain_blanks};
use std::io::Read;

/// A small input may hold gigabytes of text.
const MOST_BYTES: usize = 1 << 18;

fn lines(source: impl Read) -> Option<Vec<u8>> {
    let (mut text, mut all) = (Text::new(source).ok()?, Vec::new());
    while let Some(line) = text.next_line(LINE_LIMIT).ok()?.filter(|_| all.len() < MOST_BYTES) {
        assert!(!line.contains(&b'\r') && !line.contains(&b'\n'));
        all.extend(with_plain_blanks(line).iter().chain(b"\n"));
    }
    Some(all)
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (front, back) = input.split_at(input.len() / 2);
    if let (Some(whole), Some(halves)) = (lines(input), lines(front.chain(back))) {
        assert_eq!(whole, halves);
    }
});
