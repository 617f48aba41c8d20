//! The MPS reader, in each dialect.
#![no_main]

use solver::internal::formats::mps::{Dialect, Parser};
use solver::internal::formats::{Labels, Text};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    for dialect in [Dialect::Whole, Dialect::Classic, Dialect::Strict] {
        let mut parser = Parser::new(Labels::default(), dialect);
        let Ok(mut text) = Text::uncompressed(input) else { return };
        let taken = parser.take(&mut text);
        checks::refused_or_sound(taken.and_then(|()| parser.finish()));
    }
});
