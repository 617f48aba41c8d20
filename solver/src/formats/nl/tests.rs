//! A model in both forms, what is refused, and the answer.

use super::{Answer, Header};
use crate::formats::testing::{parse, read, remarks};
use crate::formats::{Remark, Text};
use crate::testing::{self, INF};

/// max 3 v0 + 2 v1 + 7, with 1 <= v0 + v1 + 1 <= 5, v0 - v2 >= -2, v0 <= 4 and free below, v1 >= 0, v2 = 1.
const MODEL: &str = "g3 1 1 0\t# problem| 3 2 1 1 0 \t# vars| 0 0 0 0 0 0| 0 0| 0 0 0| 0 0 0 1| 0 0 0 0 0| 4 2| 0 0\
    | 0 0 0 0 0|S0 1 priority|0 3|C0\t#first|n1|C1|n0|O0 1|n7|d1|0 0.5|x1|0 1.5|r|0 1 5|2 -2|b|1 4|2 0|4 1|k2|2|3\
    |J0 2|0 1|1 1|J1 2|0 1|2 -1|G0 2|0 3|1 2";

#[test]
fn every_segment_of_an_lp_is_read() {
    let (model, notices) = parse(MODEL).unwrap();
    let rows: [(f64, &[f64], f64); 2] = [(0.0, &[1.0, 1.0, 0.0], 4.0), (-2.0, &[1.0, 0.0, -1.0], INF)];
    let mut lp = testing::lp(&[-3.0, -2.0, 0.0], &[(-INF, 4.0), (0.0, INF), (1.0, 1.0)], &rows);
    lp.offset = -7.0;
    assert_eq!((model.lp, model.maximise, notices), (lp, true, vec![]));
    assert_eq!((model.row_names.get(1), model.col_names.get(2)), (&b"c1"[..], &b"v2"[..]));
}

/// `MODEL` in the binary form. Its numbers hold the bytes of both line endings.
fn binary(is_big_endian: bool) -> Vec<u8> {
    let header: Vec<_> = MODEL.split('|').take(10).collect();
    let arithmetic = if is_big_endian { " 0 0 2 1" } else { " 0 0 1 1" };
    let mut bytes =
        (header.join("\n").replacen('g', "b", 1).replace(" 0 0 0 1\n", &format!("{arithmetic}\n")) + "\n").into_bytes();
    // Each word is its type and its value: a character, an integer, a short one or a double.
    let words = "cS i0 i1 i1 cp i0 i2573 cC i0 cs s1 cC i1 cl i0 cO i0 i1 cn d7 cd i1 i0 d0.5 cx i1 i0 d1.5 cr c0 d1 d5 c2 d-2 \
        cb c1 d4 c2 d0 c4 d1 ck i2 i2 i3 cJ i0 i2 i0 d1 i1 d1 cJ i1 i2 i0 d1 i2 d-1 cG i0 i2 i0 d3 i1 d2";
    for (kind, value) in words.split(' ').map(|word| word.split_at(1)) {
        let mut word = match kind {
            "c" => value.as_bytes().to_vec(),
            "i" => value.parse::<i32>().unwrap().to_le_bytes().to_vec(),
            "s" => value.parse::<i16>().unwrap().to_le_bytes().to_vec(),
            _ => value.parse::<f64>().unwrap().to_le_bytes().to_vec(),
        };
        if is_big_endian {
            word.reverse();
        }
        bytes.extend(word);
    }
    bytes
}

#[test]
fn the_binary_form_gives_the_same_model_in_either_byte_order() {
    for bytes in [false, true].map(binary) {
        assert_eq!(read(&bytes[..]).unwrap(), parse(MODEL).unwrap());
        assert!((0..bytes.len()).all(|length| read(&bytes[..length]).is_err()));
    }
}

#[test]
fn the_last_columns_are_integer_and_the_first_objective_is_used() {
    let (model, notices) = parse(&MODEL.replace("| 0 0 0 0 0| 4", "| 1 1 0 0 0| 4")).unwrap();
    assert_eq!((model.integers, model.lp.col_upper[1], remarks(&notices)), (vec![1, 2], 1.0, vec![Remark::Integer]));
    let two = MODEL.replace(" 3 2 1 ", " 3 2 2 ").replace(" 4 2", " 4 3") + "|O1 0|n0|G1 1|2 9";
    let (model, notices) = parse(&two).unwrap();
    assert_eq!((model.lp, remarks(&notices)), (parse(MODEL).unwrap().0.lp, vec![Remark::OtherObjective]));
}

#[test]
fn a_linear_objective_may_be_counted_as_nonlinear() {
    assert!(parse(&MODEL.replace("| 0 0 0 0 0 0|", "| 0 1|")).is_ok());
}

#[test]
fn a_faulty_file_is_refused_with_its_line_and_cause() {
    for (from, to, cause) in [
        (" 3 2 1 ", " 3 two 1 ", "2: expected a whole number, not \"two\""),
        (" 3 2 1 ", " 1073741821 2 1 ", "30: expected a type of bound"),
        (" 3 2 1 ", " 1073741822 2 1 ", "2: there are more than 1073741823 rows and columns"),
        ("|n1|", "|o2|v0|v1|", "14: the model has a nonlinear constraint"),
        ("|n7|", "|o5|v0|n2|", "18: the model has a nonlinear objective"),
        ("priority", "sosno", "11: the model has a special ordered set"),
        ("|2 -2|", "|5 1 2|", "25: the model has a complementarity constraint"),
        ("|C1|", "|L0|", "15: the model has a logical constraint"),
        ("J1 2", "J2 2", "36: there is no row 2"),
        ("|2 -1|", "|3 -1|", "38: there is no column 3"),
        ("|2 -1|", "|2 -1,5|", "38: \"-1,5\" is not a number"),
        ("|2 -1|", "|2 inf|", " column \"v2\" has an infinite coefficient"),
        ("|1 4|", "|1 4 5|", "27: expected the end of the line"),
        ("|k2|", "|r|", "30: each row is given a second pair of bounds"),
    ] {
        let message = parse(&MODEL.replace(from, to)).expect_err(cause).in_file("f");
        assert!(message.starts_with(&format!("f:{cause}")), "{message}, not {cause}");
    }
}

#[test]
fn a_file_cut_off_anywhere_is_refused() {
    assert!((0..MODEL.len()).all(|length| parse(&MODEL[..length]).is_err()));
}

#[test]
fn the_answer_repeats_the_options_and_sizes() {
    for (first, middle) in [("g3 1 1 0", "3|1|1|0|2|2|3|3"), ("g2 0 3 1e-6", "4|0|3|2|2|3|3|1e-6")] {
        let question = MODEL.replace("g3 1 1 0", first).replace('|', "\n");
        let header = Header::read(&mut Text::new(question.as_bytes()).unwrap()).unwrap();
        let (message, suffixes) = (["done\n".into(), String::new()], [("rc", vec![1.0, 0.0, 0.0])]);
        let answer = Answer {
            message: &message,
            code: 100,
            duals: &[2.0, 0.0],
            values: &[4.0, 1e-30, 1.0],
            suffixes: &suffixes,
        };
        let mut text = Vec::new();
        answer.write(&header, &mut text).unwrap();
        let end = "2.0|0.0|4.0|1e-30|1.0|objno 0 100|suffix 4 3 3 0 0|rc|0 1.0|1 0.0|2 0.0|";
        assert_eq!(
            String::from_utf8(text).unwrap().replace('\n', "|"),
            format!("done\\u{{a}}||Options|{middle}|{end}")
        );
    }
}
