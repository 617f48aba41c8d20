//! The dialect, case by case; files as people save them; the limits; and seeded round trips.

use super::Dialect;
use crate::formats::testing::{parse, random_model, read, remarks, written};
use crate::formats::text::tests::{Trickle, gzip, utf16};
use crate::formats::*;
use crate::model::Lp;
use crate::testing::{self, INF, Random};

const PLAIN: &str = "\
NAME          SAMPLE
ROWS
 N  cost
 L  limit
 G  floor
COLUMNS
    x         cost               1.5   limit                1
    x         floor                2
    caf\u{e9}      cost                -2   limit                3
RHS
    RHS       limit                9   floor                1
BOUNDS
 UP BND       caf\u{e9}                 2
ENDATA
";

fn plain_lp() -> Lp {
    testing::lp(&[1.5, -2.0], &[(0.0, INF), (0.0, 2.0)], &[(-INF, &[1.0, 3.0], 9.0), (1.0, &[2.0, 0.0], INF)])
}

/// One column `x`, one row `r` of the given type, and further sections.
fn small(kind: &str, sections: &str) -> Result<(NamedModel, Vec<Notice>), Error> {
    parse(&format!("ROWS| N c| {kind} r|COLUMNS| x c 1 r 1|{sections}|ENDATA"))
}

fn parse_as(dialect: Dialect, text: &str) -> Result<(NamedModel, Vec<Notice>), Error> {
    super::read(text_of(text.replace('|', "\n").as_bytes())?, dialect)
}

#[test]
fn a_file_reads_the_same_however_it_was_saved() {
    let marked = format!("\u{feff}{PLAIN}");
    let free =
        PLAIN.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n").collect::<String>();
    let (front, back) = PLAIN.as_bytes().split_at(100);
    let forms: [(&str, Vec<u8>); 21] = [
        ("plain", PLAIN.into()),
        ("CR LF", PLAIN.replace('\n', "\r\n").into()),
        ("CR", PLAIN.replace('\n', "\r").into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16 LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16 BE", utf16(&marked, u16::to_be_bytes)),
        ("Latin-1", PLAIN.chars().map(|c| c as u8).collect()),
        ("no indentation", free.clone().into()),
        ("tabs", free.replace(' ', "\t").into()),
        ("no-break spaces", PLAIN.replace(' ', "\u{a0}").into()),
        ("single no-break spaces", free.replace(' ', "\u{a0}").into()),
        ("all indented", PLAIN.replace('\n', "\n  ").into()),
        ("blank lines", PLAIN.replace('\n', "  \n\n \t\n").into()),
        ("comments", PLAIN.replace('\n', "\n* 1 2\n   * indented\n$ dollar\n").into()),
        ("trailing comments", PLAIN.replace("1\n", "1 $ a remark\n").replace("2\n", "2 *remark\n").into()),
        ("lower case", PLAIN.to_lowercase().into()),
        ("no final newline", PLAIN.trim_end().into()),
        ("DOS end of file", format!("{PLAIN}\x1a").into()),
        ("exponents", PLAIN.replace("  1.5", "15D-1").replace("    9", "+.9e1").into()),
        ("gzip", gzip(PLAIN.as_bytes())),
        ("gzip in two members", [gzip(front), gzip(back)].concat()),
    ];
    for (form, bytes) in forms {
        for outcome in [read(&bytes[..]), read(Trickle(&bytes))] {
            let (model, notices) = outcome.unwrap_or_else(|error| panic!("{}", error.in_file(form)));
            assert_eq!((&model.lp, notices.len()), (&plain_lp(), 0), "{form}");
            assert_eq!(printable(model.col_names.get(1)), "caf\u{e9}", "{form}");
        }
    }
}

#[test]
fn fixed_format_allows_blanks_in_names_and_names_left_out() {
    let spaced = PLAIN.replace("limit ", "my lim").replace("limit\n", "my lim\n").replace("caf\u{e9} ", "c f \u{e9}");
    let continued = PLAIN.replace("    x         floor", "              floor").replace("    RHS   ", "          ");
    let numbered: String = PLAIN.lines().enumerate().map(|(k, line)| format!("{line:72}{k:08}\n")).collect();
    for text in [&spaced, &continued, &numbered, &PLAIN.replace("x  ", "x 1")] {
        assert_eq!(parse(text).unwrap().0.lp, plain_lp(), "{text}");
    }
    let model = parse(&spaced).unwrap().0;
    assert_eq!((model.row_names.get(0), model.col_names.get(1)), (&b"my lim"[..], "c f \u{e9}".as_bytes()));
}

#[test]
fn a_fixed_line_may_end_in_a_sequence_number_and_a_remark() {
    let line = |second: &str| {
        format!("ROWS| N  c| L  a r|COLUMNS|    x         c                    1   a r       {second}|ENDATA")
    };
    assert_eq!(parse(&line(&format!("{:23}CARD0005", "2"))).unwrap().0.lp.matrix.values(), [2.0]);
    let (model, notices) = parse_as(Dialect::Classic, &line(&format!("{:31}c 3", "2"))).unwrap();
    assert_eq!((model.lp.matrix.values(), remarks(&notices)), (&[2.0][..], vec![Remark::TextPastCard]));
    for second in ["1.0000000000000000000e+12".into(), format!("{:23}c 3", "2"), format!("{:31}c 3", "2")] {
        assert_eq!(parse(&line(&second)).unwrap_err().line, 5, "{second}");
    }
}

#[test]
fn a_range_depends_on_the_row_type_and_its_sign() {
    for (kind, range, expected) in [
        ("G", 2.0, (5.0, 7.0)),
        ("G", -2.0, (5.0, 7.0)),
        ("L", 2.0, (3.0, 5.0)),
        ("L", -2.0, (3.0, 5.0)),
        ("E", 2.0, (5.0, 7.0)),
        ("E", -2.0, (3.0, 5.0)),
        ("L", 0.0, (5.0, 5.0)),
        ("E", 1e30, (5.0, INF)),
        ("L", 1e20, (-INF, 5.0)),
    ] {
        let lp = small(kind, &format!("RANGES| r {range}|RHS| r 5")).unwrap().0.lp;
        assert_eq!((lp.row_lower[0], lp.row_upper[0]), expected, "{kind} {range}");
    }
}

#[test]
fn every_type_of_bound() {
    for (lines, expected, said) in [
        (" LO B x 2", (2.0, INF), &[][..]),
        (" UP x 2", (0.0, 2.0), &[]),
        (" UP B x 0", (0.0, 0.0), &[]),
        (" FX B x -2", (-2.0, -2.0), &[]),
        (" FR B x", (-INF, INF), &[]),
        (" FR x", (-INF, INF), &[]),
        (" FR x 0", (-INF, INF), &[]),
        (" MI B x", (-INF, INF), &[]),
        (" MI B x 0| UP B x 4", (-INF, 4.0), &[]),
        (" PL B x", (0.0, INF), &[]),
        (" LO B x -1e20| UP B x Infinity", (-INF, INF), &[]),
        (" UP B x -2", (-INF, -2.0), &[Remark::NegativeUpper]),
        (" UP B x -2| LO B x -3", (-3.0, -2.0), &[]),
        (" BV B x", (0.0, 1.0), &[Remark::Integer]),
        (" LI B x 2| UI B x 5", (2.0, 5.0), &[Remark::Integer]),
        (" FR B x| UP B x 2", (-INF, 2.0), &[]),
        (" BV B x| FX B x 1", (1.0, 1.0), &[Remark::Integer]),
        (" LO B x 2| UP B x 1", (2.0, 1.0), &[]),
        (" UP B x 2| UP B x 2", (0.0, 2.0), &[]),
        (" UP B x 2| UP OTHER x 3", (0.0, 2.0), &[Remark::OtherSet]),
    ] {
        let (NamedModel { lp, .. }, notices) = small("L", &format!("BOUNDS|{lines}")).unwrap();
        assert_eq!(((lp.col_lower[0], lp.col_upper[0]), &remarks(&notices)[..]), (expected, said), "{lines}");
    }
}

#[test]
fn marked_columns_are_relaxed_and_binary_unless_bounded() {
    let text =
        "ROWS| N c|COLUMNS| M 'MARKER' 'INTORG'| x c 1| y c 1| M 'MARKER' 'INTEND'| z c 1|BOUNDS| LO B y 2|ENDATA";
    let (model, notices) = parse(text).unwrap();
    assert_eq!((model.integers, model.lp.col_upper), (vec![0, 1], vec![1.0, INF, INF]));
    assert_eq!(notices[0].in_file("f"), "f:5: note: integer column \"x\" is relaxed to continuous (and 1 more)");
    assert_eq!(remarks(&notices), [Remark::Integer, Remark::ImpliedBinary]);
}

#[test]
fn the_objective_has_a_sense_a_constant_and_a_name() {
    let body = "ROWS| N first| N second|COLUMNS| x first 2 second 3|RHS| first -7 second 1|ENDATA";
    for (head, maximise, cost, offset) in [
        ("NAME", false, 2.0, 7.0),
        ("OBJSENSE|    MAX", true, -2.0, -7.0),
        ("OBJSENSE MAXIMIZE", true, -2.0, -7.0),
        ("objsense|min", false, 2.0, 7.0),
        ("OBJNAME|    second", false, 3.0, -1.0),
        ("OBJNAME second", false, 3.0, -1.0),
    ] {
        let (model, notices) = parse_as(Dialect::Classic, &format!("{head}|{body}")).unwrap();
        assert_eq!((model.maximise, model.lp.cost[0], model.lp.offset), (maximise, cost, offset), "{head}");
        assert_eq!((model.lp.row_lower, model.lp.row_upper), (vec![-INF], vec![INF]));
        assert_eq!(remarks(&notices), [Remark::FreeRow, Remark::ValueOnFreeRow]);
    }
}

#[test]
fn what_the_classic_dialect_leaves_out_is_refused() {
    for (sections, remark, cause) in [
        ("ENDATA|RHS| r 1", Remark::TextAfterEnd, "9: text follows ENDATA"),
        ("RANGES| c 1", Remark::ValueOnFreeRow, "9: row \"c\" has type N, so its range"),
        ("RHS| A r 1| B s 2", Remark::OtherSet, "10: set \"B\" of RHS is no alternative to \"A\""),
        ("RHS| A r 1| B r 2| C s 2", Remark::OtherSet, "11: set \"C\" of RHS"),
        ("RANGES| A r 1| B s 2", Remark::OtherSet, "10: set \"B\" of RANGES"),
        ("BOUNDS| LO A x 1| UP B x 2", Remark::OtherSet, "10: set \"B\" of BOUNDS"),
    ] {
        let text = format!("NAME|ROWS| N c| L r| L s|COLUMNS| x r 1 s 1|{sections}|ENDATA");
        let message = parse(&text).unwrap_err().in_file("f");
        assert!(message.starts_with(&format!("f:{cause}")), "{message}, not {cause}");
        assert_eq!(remarks(&parse_as(Dialect::Classic, &text).unwrap().1), [remark], "{text}");
    }
    let (model, notices) = small("L", "RHS| A r 1| B r 2|ENDATA|* a comment").unwrap();
    assert_eq!((model.lp.row_upper, remarks(&notices)), (vec![1.0], vec![Remark::OtherSet]));
    assert_eq!(remarks(&parse("ROWS| L r|COLUMNS| x r 1|ENDATA").unwrap().1), [Remark::NoObjective]);
}

#[test]
fn a_range_may_pass_infinity_between_finite_sides() {
    let mut model = small("L", "RHS").unwrap().0;
    for sides in [(-6e19, 6e19), (-5e19, 5e19), (-9e19, 2e19)] {
        (model.lp.row_lower[0], model.lp.row_upper[0]) = sides;
        assert_eq!(read(&written(&model, Format::Mps).0[..]).unwrap().0.lp, model.lp, "{sides:?}");
    }
}

#[test]
fn the_liberties_of_other_writers_are_read_with_a_notice_or_strictly_refused() {
    let model = |head: &str, columns: &str, bounds: &str| {
        format!("{head}|ROWS| N c| L r| L s|COLUMNS| x c 1 r 2.5{columns}|BOUNDS| UP B x 4{bounds}|ENDATA")
    };
    let plain = |head, columns, bounds| parse(&model(head, columns, bounds)).unwrap().0;
    for (text, expected, remark, strictly) in [
        (model("", "", "| FR B y"), plain("", "| y c 0", "| FR B y"), Remark::OnlyBounded, "is not in COLUMNS"),
        (model("", "", "| UP y 1"), plain("", "| y c 0", "| UP B y 1"), Remark::OnlyBounded, "is not in COLUMNS"),
        (model("", "| y r 1| x s 3| z s 1", ""), plain("", "| x s 3| y r 1| z s 1", ""), Remark::SplitColumn, "again"),
        (model("", "", "").replace("2.5", "0X1.4p+1"), plain("", "", ""), Remark::Hexadecimal, "is not a number"),
    ] {
        let (found, notices) = parse(&text).unwrap();
        assert_eq!((found, remarks(&notices)), (expected, vec![remark]), "{text}");
        let said = parse_as(Dialect::Strict, &text).unwrap_err().in_file("f");
        assert!(said.contains(strictly), "{said}");
    }
    for dialect in [Dialect::Whole, Dialect::Classic, Dialect::Strict] {
        let (found, notices) = parse_as(dialect, &model("*SENSE:Maximize", "", "")).unwrap();
        assert_eq!((found, remarks(&notices)), (plain("OBJSENSE MAX", "", ""), vec![Remark::MaximisedByComment]));
    }
    assert!(!plain("*SENSE:Maximize|OBJSENSE MIN", "", "").maximise);
}

#[test]
fn hexadecimal_numbers_are_exact() {
    for (text, value) in [
        ("-0x1.999999999999ap-4", -0.1),
        ("0x10", 16.0),
        ("0x.8", 0.5),
        ("0x0.0000000000001p-1022", 5e-324),
        ("0x1.fffffffffffffp+1023", f64::MAX),
        ("0x0p9999", 0.0),
    ] {
        assert_eq!(number::hexadecimal(text.as_bytes()), Some(value), "{text}");
    }
    assert!(["0x", "0x.p1", "0x1p", "1", "0x1p9999"].iter().all(|text| number::hexadecimal(text.as_bytes()).is_none()));
}

#[test]
fn a_comment_of_many_words_leaves_fixed_format_as_it_is() {
    let continued = PLAIN.replace("    x         floor", "              floor");
    for text in [&continued, &continued.replace("cost", "c st")] {
        let commented = text
            .replace("st\n", "st      $ the price of it all, in euros\n")
            .replace("2\n", "2   $ at least two of them in 1 row\n");
        assert_eq!(parse(&commented).unwrap().0.lp, plain_lp(), "{commented}");
    }
}

#[test]
fn a_no_break_space_may_lie_within_a_name() {
    let model = parse(&PLAIN.replace("limit", "upper\u{a0}limit")).unwrap().0;
    assert_eq!((model.lp, model.row_names.get(0)), (plain_lp(), "upper\u{a0}limit".as_bytes()));
}

#[test]
fn names_may_look_like_keywords_and_comments() {
    let text = "ROWS| N *OBJ*| L $r|COLUMNS| RHS $r 1 *OBJ* 2|RANGES $r 3|RHS| *RHS* $r 4|QUADOBJ|ENDATA";
    assert_eq!(parse(text).unwrap().0.lp, testing::lp(&[2.0, 0.0], &[(0.0, INF); 2], &[(-INF, &[1.0, 3.0], 4.0)]));
}

#[test]
fn a_faulty_file_is_refused_with_its_line_and_cause() {
    let after_columns = [
        (" y nowhere 1", "6: row \"nowhere\" is not in ROWS"),
        (" x r 2", "6: column \"x\" has a second entry in row \"r\""),
        (" x c 2", "6: column \"x\" has a second entry in row \"c\""),
        (" y r 1| x r 1", "7: column \"x\" has a second entry in row \"r\""),
        (" y r 0| z r 1| y r 1", "8: column \"y\" has a second entry"),
        (" y c 1| z r 1| y r 1| z c 1| y r 1", "10: column \"y\" has a second entry"),
        (" y r 0x1.g", "6: \"0x1.g\" is not a number"),
        (" y r nan", "6: \"nan\" is not a number"),
        (" y r 1,5", "6: \"1,5\" is not a number: write a decimal point"),
        (" y r 1.5x", "6: \"1.5x\" is not a number"),
        (" y r 1e999", "6: column \"y\" has an infinite coefficient"),
        (" y r", "6: expected a column name"),
        (" y r 1 c 1 r 1", "6: expected a column name"),
        (" y \x1b[2J 1", "6: row \"\\u{1b}[2J\" is not"),
        (" M 'MARKER' 'OTHER'", "6: \"'OTHER'\" is not a marker"),
        ("RHS| r 1| r 2", "8: row \"r\" is given a second right-hand side"),
        ("RHS| r -1e30", "7: row \"r\" has an infinite right-hand side"),
        ("RHS| *RHS* nowhere 1", "7: row \"nowhere\" is not in ROWS"),
        ("RANGES| r 1 r 2", "7: row \"r\" is given a second range"),
        ("BOUNDS| UP B x 1| LO B 1", "8: column \"B\" is not in COLUMNS"),
        ("BOUNDS| UP B x", "7: expected a bound type"),
        ("BOUNDS| XX B x 1", "7: \"XX\" is not a bound type"),
        ("BOUNDS| LO B x inf", "7: column \"x\" has an infinite lower bound"),
        ("BOUNDS| UP B x 1| UP B x 5", "8: column \"x\" is given a second upper bound"),
        ("BOUNDS| UP B x 5| UP B x 1", "8: column \"x\" is given a second upper bound"),
        ("BOUNDS| UP B x 5| FR B x", "8: column \"x\" is given a second upper bound"),
        (" y r 1e20|RHS| r 5e20", "8: row \"r\" has the side 5e20"),
        ("RHS| r 1e20|RANGES| r 1e20", " row \"r\" has an infinite right-hand side"),
        ("BOUNDS| SC B x 1", "7: the model has a semi-continuous variable"),
        ("QUADOBJ| x x 1", "7: the model has a quadratic objective"),
        ("QCMATRIX r| x x 1", "7: the model has a quadratic constraint"),
        ("CSECTION k 0 QUAD| x", "7: the model has a cone"),
        ("SOS| S1 set", "7: the model has a special ordered set"),
        ("ENDATA|NAME|QUADOBJ", "8: the model has a quadratic objective"),
        ("EXTRAS", "6: \"EXTRAS\" is not an MPS section"),
        ("ROWS", "6: section ROWS is repeated"),
        ("OBJSENSE UP", "6: \"UP\" is not a sense"),
        ("OBJSENSE MAX| MIN", "7: the objective is given a second sense"),
    ];
    let whole = [
        ("", " the file is empty"),
        ("* a comment|Minimize", "2: an MPS file starts with NAME or ROWS"),
        ("\0\0\0\x01", "1: the file is not text"),
        ("BZh91AY", " cannot be read: the bzip2 data is cut off"),
        ("ROWS| N c| L c", "3: row \"c\" is declared twice"),
        ("ROWS| L c| N c", "3: row \"c\" is declared twice"),
        ("ROWS\r| L r\r| Q s", "3: \"Q\" is not a row type"),
        ("NAME|COLUMNS", "2: section ROWS is missing"),
        ("OBJNAME z|ROWS| N c|COLUMNS", "4: the objective \"z\" is not an N row"),
        ("ROWS| N c|COLUMNS| x c 1", "4: the file ends without ENDATA"),
    ];
    let errors = after_columns.map(|(text, cause)| (small("L", text), cause));
    for (outcome, cause) in errors.into_iter().chain(whole.map(|(text, cause)| (parse(text), cause))) {
        let message = outcome.expect_err(cause).in_file("f");
        assert!(message.starts_with(&format!("f:{cause}")), "{message}, not {cause}");
    }
}

#[test]
fn a_file_cut_off_anywhere_is_refused() {
    for whole in [PLAIN.trim_end().as_bytes().to_vec(), gzip(PLAIN.as_bytes())] {
        assert!((0..whole.len()).all(|length| read(&whole[..length]).is_err()));
    }
}

#[test]
fn endless_input_stops_at_a_limit() {
    assert!(matches!(read(std::io::repeat(b'x')).unwrap_err().fault, Fault::LongLine(_)));
    assert!(matches!(read(std::io::repeat(0)).unwrap_err().fault, Fault::NotText));
    for (kind, length) in [("N", NAME_LIMIT), ("L", NAME_LIMIT), ("N", NAME_LIMIT + 1), ("L", NAME_LIMIT + 1)] {
        let outcome = parse(&format!("ROWS| {kind} {}|COLUMNS|ENDATA", "r".repeat(length)));
        assert_eq!(outcome.is_ok(), length == NAME_LIMIT, "{kind} {length}");
    }
}

#[test]
fn what_is_written_reads_back_exactly() {
    for seed in 0..600 {
        let random = &mut Random(seed);
        let (row_stem, col_stem) = [("r", "x"), ("row ", "col "), ("a_long_row_name", "x")][seed as usize % 3];
        let mut model = random_model(random, row_stem, col_stem);
        let has_long_numbers = seed % 2 == 0;
        if has_long_numbers {
            let Lp { cost, col_lower, col_upper, .. } = &mut model.lp;
            cost.iter_mut().for_each(|cost| *cost *= 10f64.powf(random.uniform(-30.0, 30.0)));
            col_lower.iter_mut().chain(col_upper).for_each(|bound| *bound /= 7.0);
        }
        let back = read(&written(&model, Format::Mps).0[..])
            .unwrap_or_else(|error| panic!("{}", error.in_file(&seed.to_string())))
            .0;
        assert_eq!((&back.lp, back.maximise, &back.integers), (&model.lp, model.maximise, &model.integers), "{seed}");
        let may_lose_blanks = has_long_numbers || model.maximise;
        assert!(may_lose_blanks || (back.row_names, back.col_names) == (model.row_names, model.col_names), "{seed}");
    }
}

#[test]
fn names_with_blanks_beside_wide_characters_are_written_readably() {
    for seed in 0..20 {
        let model = random_model(&mut Random(seed), "row ", "\u{e9}");
        assert_eq!(read(&written(&model, Format::Mps).0[..]).unwrap().0.lp, model.lp, "{seed}");
    }
}

#[test]
fn a_written_range_is_off_by_at_most_the_last_place() {
    let random = &mut Random(1);
    let mut model = small("L", "RHS| B r 1|RANGES| R r 1").unwrap().0;
    for _ in 0..2000 {
        let mut ends = [0; 2].map(|_| random.uniform(-1.0, 1.0) * 10f64.powf(random.whole(-3, 3)));
        ends.sort_by(f64::total_cmp);
        (model.lp.row_lower[0], model.lp.row_upper[0]) = ends.into();
        let back = read(&written(&model, Format::Mps).0[..]).unwrap().0.lp;
        for (found, end) in [back.row_lower[0], back.row_upper[0]].into_iter().zip(ends) {
            assert!((end.next_down()..=end.next_up()).contains(&found), "{ends:?}");
        }
    }
}
