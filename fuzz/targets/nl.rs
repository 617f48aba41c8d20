//! The reader of `.nl` files.
#![no_main]

use solver::internal::formats::{Text, nl};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(mut text) = Text::uncompressed(input) else { return };
    checks::refused_or_sound(nl::Header::read(&mut text).and_then(|header| nl::read(&header, &mut text)));
});
