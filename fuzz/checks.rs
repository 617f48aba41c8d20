//! What must hold for any input of a parser.

use solver::internal::formats::{self, Error, Format, NamedModel, Notice, saturated};
use std::ffi::{CStr, c_char};

// For its C functions.
use centralpath as _;

pub fn read(source: impl std::io::Read) -> Result<(NamedModel, Vec<Notice>), Error> {
    formats::read(formats::text_of(source)?)
}

/// A file is refused in words that are safe to print, or gives a sound LP that survives being written in each format.
pub fn refused_or_sound(outcome: Result<(NamedModel, Vec<Notice>), Error>) {
    let (model, notices) = match outcome {
        Ok(read) => read,
        Err(error) => return assert!(!error.in_file("f").contains(char::is_control)),
    };
    assert!(notices.iter().all(|notice| !notice.in_file("f").contains(char::is_control)));
    let lp = &model.lp;
    let mut bounds = lp.col_lower.iter().zip(&lp.col_upper).chain(lp.row_lower.iter().zip(&lp.row_upper));
    assert!(bounds.clone().all(|(&lower, &upper)| lower < f64::INFINITY && upper > f64::NEG_INFINITY));
    assert!(lp.cost.iter().chain(lp.matrix.values()).chain([&lp.offset]).all(|value| value.is_finite()));
    assert_eq!((model.row_names.iter().count(), model.col_names.iter().count()), (lp.rows(), lp.cols()));
    // Crossed bounds make an infeasible model, which is not written.
    if bounds.any(|(lower, upper)| lower > upper) {
        return;
    }
    for format in [Format::Lp, Format::Mps] {
        let mut text = Vec::new();
        formats::write(&model, format, &mut text).unwrap();
        let mut back = read(&text[..]).unwrap().0;
        for (found, given) in [(&mut back.lp.row_lower, &lp.row_lower), (&mut back.lp.row_upper, &lp.row_upper)] {
            for (found, &side) in found.iter_mut().zip(given) {
                // MPS states the second side of a row as a difference, which may be rounded.
                let is_near = (side.next_down()..=side.next_up()).contains(found) || side.abs() >= 9e19;
                assert!(*found == saturated(side) || format == Format::Mps && is_near, "{format:?}: {found}, {side}");
                *found = side;
            }
        }
        assert_eq!((&back.lp, back.maximise, &back.integers), (lp, model.maximise, &model.integers), "{format:?}");
    }
}

/// Gives `input`, as a file, to the function of `callers.c` that has this name.
pub fn call_from_c(target: &CStr, input: &[u8]) {
    unsafe extern "C" {
        fn holds(target: *const c_char, input: *const u8, length: usize) -> bool;
    }
    // SAFETY: the name ends in NUL, and `input` has this length.
    assert!(unsafe { holds(target.as_ptr(), input.as_ptr(), input.len()) });
}
