use super::*;
use crate::formats::testing::{parse, random_model};
use crate::testing::Random;
use BasisStatus::*;

const MODEL: &str = "ROWS| N c| L r| G s|COLUMNS| x r 1| y s 1| z c 1|BOUNDS| FR B z|ENDATA";

fn read(model: &NamedModel, text: &[u8]) -> Result<(Vec<BasisStatus>, Vec<BasisStatus>), String> {
    let basis = BasisFormat::new(model).read(model, Text::new(text).unwrap()).map_err(|error| error.in_file("b"))?;
    Ok((basis.cols, basis.rows))
}

fn read_lines(lines: &str) -> Result<(Vec<BasisStatus>, Vec<BasisStatus>), String> {
    read(&parse(MODEL).unwrap().0, lines.replace('|', "\n").as_bytes())
}

#[test]
fn each_writers_spelling_gives_the_same_basis() {
    for text in [
        "NAME          q| XL y         s| UL x|ENDATA",
        "NAME q VALUES| UL x      _dummy_     5.  | XL y    s     2.| BS z _dummy_ 0.0|ENDATA|anything",
        "NAME q FREEIEEE| UL x _dummy_ y04000000000| XL y s s04000000000|ENDATA",
        "HiGHS v1|Valid|# Columns 3|2 1 3 |# Rows 2|1 0 ",
        "HiGHS_basis_file v2|Valid|# Columns 3|y 1|x 2|z 3|# Rows 2|r0 1|s 0",
        "\u{feff}* note\r|\r|xl\ty\ts * why\r|ul\u{a0}x 5\r|endata",
    ] {
        assert_eq!(read_lines(text), Ok((vec![AtUpper, Basic, Free], vec![Basic, AtLower])), "{text}");
    }
    assert_eq!(read_lines("NAME| LL x|ENDATA"), Ok((vec![AtLower, AtLower, Free], vec![Basic; 2])));
}

#[test]
fn a_fault_has_its_line_and_cause() {
    for (text, message) in [
        ("|* c|", "b: the file is empty"),
        ("NAME| XU x r|", "b:2: the file ends without ENDATA, so it may have been cut off"),
        ("NAME|ROWS", "b:2: expected XU, XL, UL, LL or ENDATA, not \"ROWS\""),
        ("NAME| XU r x", "b:2: the model has no column \"r\""),
        ("NAME| XU x c", "b:2: the model has no row \"c\""),
        (" XU x", "b:1: expected a column name and a row name after XU or XL"),
        (" UL", "b:1: expected a column name after the status"),
        (" XU x r y s", "b:1: expected the end of the line, not \"y\""),
        (" XU x r| UL x", "b:2: column \"x\" is given a second status"),
        (" XU x r| XL y r", "b:2: row \"r\" is given a second status"),
        ("\x7fELF\x02\x01\0", "b:1: the file is not text, or is UTF-16 without a byte-order mark"),
        ("HiGHS v1|None", "b:2: expected a basis, but HiGHS had none when it wrote the file"),
        ("HiGHS v1|Valid|# Columns 1|1", "b:4: expected as many statuses as the model has columns and rows"),
        ("HiGHS_basis_file v2|Valid|# Columns 1|w 1", "b:4: the model has no column \"w\""),
    ] {
        assert_eq!(read_lines(text), Err(message.into()));
    }
}

#[test]
fn a_written_basis_reads_back_whatever_the_names() {
    let stems = [("r", "x"), ("a b", "x "), ("a long row ", "x y"), ("*", "$"), ("\x1b\n", "é"), ("ENDATA", "ENDATA")];
    for seed in 0..120 {
        let (mut random, (row_stem, col_stem)) = (Random(seed), stems[seed as usize % stems.len()]);
        let mut model = random_model(&mut random, row_stem, col_stem);
        model.lp.col_lower.fill(0.0);
        let mut side = || [AtLower, AtUpper][random.below(2)];
        let mut cols: Vec<_> = (0..model.lp.cols()).map(|_| side()).collect();
        let mut rows = vec![Basic; model.lp.rows()];
        cols.iter_mut().step_by(2).zip(rows.iter_mut().rev()).for_each(|(col, row)| (*col, *row) = (Basic, side()));
        let mut text = Vec::new();
        BasisFormat::new(&model).write(&Basis { cols: cols.clone(), rows: rows.clone() }, &mut text).unwrap();
        assert!(!text.contains(&0x1b));
        assert_eq!(read(&model, &text), Ok((cols, rows)), "{}", String::from_utf8_lossy(&text));
    }
}

#[test]
fn blanks_are_read_in_fixed_format_and_never_written() {
    let model =
        parse("NAME a FREE|ROWS| N  c| L  r 1|COLUMNS|    x 1       r 1       1|    x1        c         1|ENDATA");
    let (model, mut text) = (model.unwrap().0, Vec::new());
    let (cols, rows) = read(&model, b" XU x 1       r 1\n UL x1\nENDATA").unwrap();
    BasisFormat::new(&model).write(&Basis { cols, rows }, &mut text).unwrap();
    assert_eq!(text, b"NAME          a\n XU _1        r1\n UL x1        _dummy_\nENDATA\n");
    assert_eq!(read(&model, &text), Ok((vec![Basic, AtUpper], vec![AtUpper])));
}
