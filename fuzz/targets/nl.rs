//! The reader of `.nl` files, in both forms.
#![no_main]

use solver::internal::formats::{self, nl};

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Ok(mut text) = formats::text_of(input) else { return };
    checks::refused_or_sound(nl::Header::read(&mut text).and_then(|header| nl::read(&header, &mut text)));
});
