//! The reader of LP format, which a comment in front selects.
#![no_main]

use std::io::Read;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    checks::refused_or_sound(checks::read(b"\\\n".chain(input)));
});
