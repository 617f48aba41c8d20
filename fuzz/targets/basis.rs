//! The reader of basis files. An input is a model, the character `%`, and a basis for that model.
#![no_main]

use solver::BasisStatus;
use solver::internal::formats::mps::BasisFormat;
use solver::internal::formats::Text;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let Some(cut) = input.iter().position(|&byte| byte == b'%') else { return };
    let (Ok((model, _)), Ok(text)) = (checks::read(&input[..cut]), Text::uncompressed(&input[cut + 1..])) else {
        return;
    };
    let format = BasisFormat::new(&model);
    let basis = match format.read(&model, text) {
        Ok(basis) => basis,
        Err(error) => return assert!(!error.in_file("f").contains(char::is_control)),
    };
    // HiGHS's format can hold any statuses.
    if basis.cols.iter().chain(&basis.rows).filter(|&&status| status == BasisStatus::Basic).count() != model.lp.rows() {
        return assert!(input.windows(5).any(|word| word == b"HiGHS") || input.contains(&0xff));
    }
    let mut written = Vec::new();
    format.write(&basis, &mut written).unwrap();
    let back = format.read(&model, Text::uncompressed(&written[..]).unwrap()).unwrap();
    // A column that the file leaves out rests wherever it can.
    let listed = |status: &BasisStatus| (*status == BasisStatus::Basic, *status == BasisStatus::AtUpper);
    assert!(back.rows.iter().map(listed).eq(basis.rows.iter().map(listed)) && back.cols.iter().map(listed).eq(basis.cols.iter().map(listed)));
    assert_eq!(basis.cols.len(), model.lp.cols());
});
