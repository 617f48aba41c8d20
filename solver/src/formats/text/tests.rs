//! Encodings, line endings, compression and the limits.

use super::*;
use crate::testing::Random;
use std::io::Write;

/// What each sample holds.
const CONTENT: &str = "Maximize\n 3 x + 2 y\nSubject To\n x + y <= 4\n x + 3 y <= 6\nEnd\n";

/// The name and bytes of a file in `samples/`, which the usual tool for its extension has compressed.
macro_rules! sample {
    ($name:literal) => {
        ($name, include_bytes!(concat!("samples/", $name)).as_slice())
    };
}

const SAMPLES: [(&str, &[u8]); 9] = [
    sample!("model.bz2"),
    sample!("model.xz"),
    sample!("model.zst"),
    sample!("model.gz"),
    sample!("deflated.zip"),
    sample!("stored.zip"),
    sample!("streamed.zip"),
    sample!("wide.zip"),
    sample!("folders.zip"),
];

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// Gives its bytes one at a time, as a slow pipe may.
pub struct Trickle<'a>(pub &'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        self.0.by_ref().take(1).read(out)
    }
}

fn decoded(source: impl Read, size_limit: u64) -> Result<String, String> {
    let (mut text, mut all) = (Text { size_limit, ..Text::new(source).map_err(|f| f.to_string())? }, String::new());
    while let Some(line) = text.next_line(1 << 20).map_err(|fault| fault.to_string())? {
        all += &(String::from_utf8_lossy(line) + "\n");
    }
    Ok(all)
}

#[test]
fn any_mixture_of_endings_gives_the_same_lines_in_each_encoding() {
    for seed in 0..60 {
        let random = &mut Random(seed);
        let (mut saved, mut expected) = (String::from("\u{feff}x"), String::from("x"));
        for _ in 0..20 {
            let line = ["", "a", "\u{10d}\u{4e0a}", "\u{1f600}"][random.below(4)].repeat(random.below(3).pow(10));
            let ending =
                ["\r\n", "\r", "\n"][random.below(if saved.ends_with('\r') && line.is_empty() { 2 } else { 3 })];
            saved += &(line.clone() + ending);
            expected += &(line + "\n");
        }
        for bytes in [saved.clone().into(), utf16(&saved, u16::to_le_bytes), utf16(&saved, u16::to_be_bytes)] {
            assert_eq!(decoded(&bytes[..], SIZE_LIMIT).unwrap(), expected, "{seed}");
            assert_eq!(decoded(Trickle(&bytes), SIZE_LIMIT).unwrap(), expected, "{seed}");
        }
    }
}

#[test]
fn only_a_byte_order_mark_makes_utf16() {
    assert_eq!(decoded(&b"\xff\xfea\0\n"[..], SIZE_LIMIT).unwrap(), "a\n");
    assert_eq!(decoded(&b"a\0b\0"[..], SIZE_LIMIT).unwrap(), "a\0b\0\n");
}

#[test]
fn each_compression_is_read_under_the_same_limit() {
    for (name, bytes) in SAMPLES {
        assert_eq!(decoded(bytes, SIZE_LIMIT).as_deref(), Ok(CONTENT), "{name}");
        assert_eq!(decoded(Trickle(bytes), SIZE_LIMIT).as_deref(), Ok(CONTENT), "{name}");
        assert!(decoded(bytes, CONTENT.len() as u64 - 1).unwrap_err().contains("longer than the limit"), "{name}");
    }
}

#[test]
fn streams_may_follow_each_other() {
    for (name, bytes) in &SAMPLES[..4] {
        assert_eq!(decoded(&bytes.repeat(2)[..], SIZE_LIMIT), Ok(CONTENT.repeat(2)), "{name}");
    }
    let after_a_skipped_frame = [b"\x50\x2a\x4d\x18\x02\0\0\0ab", SAMPLES[2].1].concat();
    assert_eq!(decoded(&after_a_skipped_frame[..], SIZE_LIMIT).as_deref(), Ok(CONTENT));
}

#[test]
fn damage_never_changes_the_text() {
    for (name, bytes) in SAMPLES {
        for at in MAGIC_LENGTH as usize..bytes.len() {
            let mut changed = bytes.to_vec();
            changed[at] ^= 0x10;
            for damaged in [&changed[..], &bytes[..at]] {
                assert!(!decoded(damaged, SIZE_LIMIT).is_ok_and(|text| text != CONTENT), "{name} at {at}");
            }
        }
    }
}

#[test]
fn a_zip_must_hold_one_open_file() {
    let mut encrypted = SAMPLES[4].1.to_vec();
    let list = encrypted.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap();
    encrypted[list + 8] |= 1;
    let empty = [&b"PK\x05\x06"[..], &[0; 18]].concat();
    for (bytes, cause) in [(sample!("two.zip").1, "more than one file"), (&empty, "no file"), (&encrypted, "Password")]
    {
        assert!(decoded(bytes, SIZE_LIMIT).unwrap_err().contains(cause), "{cause}");
    }
}

#[test]
fn wide_blanks_become_plain_in_utf8_and_latin1() {
    assert_eq!(*with_plain_blanks("\u{e0}\u{a0}b\u{202f}".as_bytes()), *"\u{e0} b ".as_bytes());
    assert_eq!(*with_plain_blanks(b"\xe9\xa0b"), *b"\xe9 b");
}
