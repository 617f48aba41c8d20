//! The reader of basis files. An input is a model, the character `%`, and a basis for that model.
#![no_main]

use solver::internal::formats::mps::BasisFormat;
use solver::internal::formats::{self, Text};
use solver::internal::model::BasisStatus;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(cut) = input.iter().position(|&byte| byte == b'%') else { return };
    let (Ok((model, _)), Ok(text)) = (formats::read(&input[..cut]), Text::uncompressed(&input[cut + 1..])) else {
        return;
    };
    let format = BasisFormat::new(&model);
    let basis = match format.read(&model, text) {
        Ok(basis) => basis,
        Err(error) => return assert!(!error.in_file("f").contains(char::is_control)),
    };
    let mut written = Vec::new();
    format.write(&basis, &mut written).unwrap();
    let back = format.read(&model, Text::uncompressed(&written[..]).unwrap()).unwrap();
    // A column that the file leaves out rests wherever it can.
    let listed = |status: &BasisStatus| (*status == BasisStatus::Basic, *status == BasisStatus::AtUpper);
    assert!(back.rows == basis.rows && back.cols.iter().map(listed).eq(basis.cols.iter().map(listed)));
    let basic = basis.cols.iter().chain(&basis.rows).filter(|status| listed(status).0).count();
    assert_eq!((basis.cols.len(), basic), (model.lp.cols(), model.lp.rows()));
});
