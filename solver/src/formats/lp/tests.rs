//! The dialects, case by case; what is refused; and seeded round trips.

use crate::formats::testing::{numbered, parse, random_model, read, remarks, written};
use crate::formats::text::tests::{Trickle, gzip, utf16};
use crate::formats::*;
use crate::model::Lp;
use crate::testing::{self, INF, Random};

const PLAIN: &str = "\
Minimize
 cost: 1.5 x - 2 y
Subject To
 limit: x + 3 y <= 9
 floor: 2 x >= 1
Bounds
 y <= 2
End
";

fn plain_lp() -> Lp {
    testing::lp(&[1.5, -2.0], &[(0.0, INF), (0.0, 2.0)], &[(-INF, &[1.0, 3.0], 9.0), (1.0, &[2.0, 0.0], INF)])
}

/// The columns `x` and `y`, and further statements.
fn small(statements: &str) -> Result<(NamedModel, Vec<Notice>), Error> {
    parse(&format!("min x + y|st|{statements}|end"))
}

#[test]
fn a_model_reads_the_same_however_it_was_typed_or_saved() {
    let changed = |from: &str, to: &str| PLAIN.replace(from, to).into_bytes();
    let forms: Vec<Vec<u8>> = vec![
        PLAIN.into(),
        PLAIN.to_uppercase().into(),
        PLAIN.trim_end().into(),
        format!("\u{feff}\n \n{PLAIN}\x1a").into(),
        utf16(&format!("\u{feff}{PLAIN}"), u16::to_le_bytes),
        gzip(PLAIN.as_bytes()),
        changed("\n", "\r\n"),
        changed("\n", "\r"),
        changed("\n", " "),
        changed(" ", "\n"),
        changed(" ", "\t"),
        changed(" ", "\u{a0}"),
        PLAIN.bytes().map(|byte| if byte == b' ' { 0xa0 } else { byte }).collect(),
        changed(" ", ""),
        changed(" ", &" ".repeat(900)),
        changed("\n", " \\ a comment: x >= 7\n\\* another *\\\n"),
        changed("\n", &format!("\\{}\n", "long ".repeat(4000))),
        changed(":", " :"),
        changed(":", "::"),
        changed("Minimize", "minimise:"),
        changed("Minimize", "Minimization"),
        changed("Subject To", "s.t."),
        changed("Subject To", "s. t."),
        changed("Subject To", "Constraints:"),
        changed("Subject To", "such  that:"),
        changed("Bounds", "bound:"),
        changed("<=", "=<"),
        changed("<=", "<"),
        changed(">=", "=>"),
        PLAIN.replace("<=", "\u{2264}").replace(">=", "\u{2265}").replace('-', "\u{2212}").into(),
        changed("1.5 x", "+15e-1x"),
        changed("- 2 y", "+ -2 * y"),
        changed("x + 3 y <= 9", "y + x + 1 + 2 y <= 10"),
        changed("2 x >= 1", "1 <= 2 x"),
        changed("2 x >= 1", "1 <= 2 x + y - y <= inf"),
        changed("limit: ", ""),
        changed("limit", "1st-limit"),
        changed("limit", "end"),
        changed("limit", "upper\u{2013}limit"),
        changed(" - 2 y", "\u{2013}2y"),
        changed("End", "End\n\\ a comment\nend"),
        PLAIN.replace("Bounds\n y <= 2\n", "").replace("Subject To", "Bounds\n y <= 2\nSubject To").into(),
        changed(" y", " y[a,-1]"),
        changed(" y", " y_(t+1,_b)#2"),
        changed(" y", " (1,2)"),
        changed(" y", " e1"),
        changed(" y", " inflow"),
        changed(" y", " caf\u{e0}"),
        changed(" y", " bin"),
        changed(" y", " end"),
        changed(" y", " free"),
        changed(" y", " max"),
        changed(" y", " st"),
        changed(" y", " constraints"),
        changed(" y", " km/h"),
        changed("y <= 2", "2 >= y >= 0"),
    ];
    for bytes in forms {
        let form = String::from_utf8_lossy(&bytes);
        for outcome in [read(&bytes[..]), read(Trickle(&bytes))] {
            let (model, notices) = outcome.unwrap_or_else(|error| panic!("{}", error.in_file(&form)));
            assert_eq!((model.lp, notices), (plain_lp(), vec![]), "{form}");
        }
    }
}

#[test]
fn a_line_may_be_longer_than_the_buffer() {
    let terms: String = (0..40_000).map(|j| format!("+{j}x{j}")).collect();
    let lp = parse(&format!("max {terms} end")).unwrap().0.lp;
    assert!(lp.cost.iter().enumerate().all(|(j, &cost)| cost == -(j as f64)) && lp.cols() == 40_000);
}

#[test]
fn the_objective_has_a_sense_a_constant_and_a_name() {
    for (objective, maximise, cost, offset, name) in [
        ("MAXIMUM p: 2 x + 3", true, -2.0, -3.0, "p"),
        ("min 3 + x + x - 1", false, 2.0, 2.0, ""),
        ("min|obj:", false, 0.0, 0.0, "obj"),
        ("min", false, 0.0, 0.0, ""),
        ("min end: 7", false, 0.0, 7.0, "end"),
        ("min 2|x", false, 2.0, 0.0, ""),
    ] {
        let model = parse(&format!("{objective}|Subject To|-x >= -1|End")).unwrap().0;
        let found = (model.maximise, &model.lp.cost[..], model.lp.offset, &model.labels.objective[..]);
        assert_eq!(found, (maximise, &[cost][..], offset, name.as_bytes()), "{objective}");
    }
}

#[test]
fn every_form_of_row() {
    for (row, sides) in [
        ("x = 2", (2.0, 2.0)),
        ("x == 2", (2.0, 2.0)),
        ("x - 1 > - 2", (-1.0, INF)),
        ("-1 <= x + 1 <= 2", (-2.0, 1.0)),
        ("r: 2 >= 3|x >= -1", (-1.0, 2.0)),
        ("-inf <= x <= 2", (-INF, 2.0)),
        ("x >= -1e30", (-INF, INF)),
        ("r: >= -2", (-2.0, INF)),
        ("r: 0 >= -2", (-INF, 2.0)),
        ("0 >= -2", (-INF, 2.0)),
        ("r: 2 <= x <= 1", (2.0, 1.0)),
        ("1e6 x <= 1e20", (-INF, INF)),
    ] {
        let lp = small(&format!("{row}|last: -y >= -5")).unwrap().0.lp;
        assert_eq!((lp.row_lower, lp.row_upper), (vec![sides.0, -5.0], vec![sides.1, INF]), "{row}");
    }
    assert_eq!(small("x >= 1 -y >= -2 0 >= -1|x <= 4").unwrap().0.lp.rows(), 4);
}

#[test]
fn every_form_of_bound() {
    for (lines, expected, said) in [
        ("x >= -2", (-2.0, INF), &[][..]),
        ("-2 <= x", (-2.0, INF), &[]),
        ("x = 3", (3.0, 3.0), &[]),
        ("x Free", (-INF, INF), &[]),
        ("-INFINITY <= x <= +Inf", (-INF, INF), &[]),
        ("-1e20 <= x <= -1", (-INF, -1.0), &[]),
        ("x <= 4 -1 <= x", (-1.0, 4.0), &[]),
        ("x free|x <= 4", (-INF, 4.0), &[]),
        ("1 <= x <= 4|x = 2", (2.0, 2.0), &[]),
        ("x <= -1", (0.0, -1.0), &[]),
        ("z <= 4", (0.0, INF), &[Remark::OnlyBounded]),
        ("Generals|x", (0.0, INF), &[Remark::Integer]),
        ("x free|Binaries|x y", (0.0, 1.0), &[Remark::Integer]),
        ("x = 0|bin|x|gen|semi", (0.0, 0.0), &[Remark::Integer]),
    ] {
        let (NamedModel { lp, .. }, notices) = small(&format!("bounds|{lines}")).unwrap();
        assert_eq!(((lp.col_lower[0], lp.col_upper[0]), &remarks(&notices)[..]), (expected, said), "{lines}");
    }
}

#[test]
fn columns_may_be_named_like_sections() {
    let text = "min|obj: gen|st|bin + end >= 1|bounds|bin free|end <= 2|Generals|gen| bin| end|End";
    let (model, notices) = parse(text).unwrap();
    let lp = testing::lp(&[1.0, 0.0, 0.0], &[(0.0, INF), (-INF, INF), (0.0, 2.0)], &[(1.0, &[0.0, 1.0, 1.0], INF)]);
    assert_eq!((model.lp, model.integers, remarks(&notices)), (lp, vec![0, 1, 2], vec![Remark::Integer]));
}

#[test]
fn rows_get_distinct_names_and_nothing_is_left_out_in_silence() {
    let (model, notices) = small("x >= 1|R1: x >= 2|R1: x >= 3|Bounds: x >= 4").unwrap();
    assert!(model.row_names.iter().eq([&b"R1_"[..], b"R1", b"R3", b"Bounds"]));
    assert_eq!(remarks(&notices), [Remark::RepeatedName, Remark::KeywordAsName]);
    assert_eq!(remarks(&parse("Subject To|x >= 1|End").unwrap().1), [Remark::NoObjective]);
}

#[test]
fn a_name_that_may_be_meant_as_more_is_refused() {
    for (rows, cause) in [
        ("x/2 <= 4", "a division"),
        ("z/0.5 <= 4", "a division"),
        ("x/y <= 4", "a division"),
        ("x\u{d7}2 <= 4", "a product"),
        ("x\u{b2} <= 4", "a power"),
        ("x,y >= 1", "a list"),
        ("2 x, + y >= 1", "a list"),
        ("x!=1", "the start of !="),
        ("Z\u{fc}rich\u{2013}Bern >= 1", "may be a minus, or part of a name"),
        ("1_000x >= 1", "is not a number"),
        ("#x <= 2", "a comment starts"),
        ("//x <= 2", "a comment starts"),
        ("x >= 1|#note|- y >= -2", "a comment starts"),
        ("x +|#y +|y >= 1", "a comment starts"),
        ("#old: x >= 1", "a comment starts"),
        ("/* a note */|x >= 1", "a comment starts"),
        ("Bounds|%x <= 1", "a comment starts"),
        ("Bounds: x >= -1", "may be a bound"),
        ("Bounds: x <= 1|y >= -1", "may be a bound"),
    ] {
        let message = small(rows).expect_err(rows).in_file("f");
        assert!(message.contains(cause), "{message}, not {cause}");
    }
    assert_eq!(small("x(1,2) + x#1 + km/h + 2 #z <= 4").unwrap().1, []);
}

#[test]
fn any_name_that_a_program_wrote_with_its_sign_is_a_name() {
    let text =
        "Minimize| OBJ: + x + x,y + x! + #x + x\u{b2}|Subject To| #r: + #x >= 1| bounds: + x >= -1|Bounds| #x <= 2|End";
    let lp = parse(text).unwrap().0.lp;
    assert_eq!((lp.rows(), lp.col_upper), (2, vec![INF, INF, INF, 2.0, INF]));
}

#[test]
fn a_row_may_have_no_name_and_no_terms() {
    let (model, notices) = small("x <= 3|>= -1|y <= 4").unwrap();
    assert_eq!((model.lp.row_lower, remarks(&notices)), (vec![-INF, -1.0, -INF], vec![Remark::EmptyRow]));
}

#[test]
fn a_faulty_file_is_refused_with_its_line_and_cause() {
    let statements = [
        ("x y >= 1", "3: expected +, -, <=, >= or =, not \"y\""),
        ("x + >= 1", "3: expected a number or a name, not \">=\""),
        ("x >=|c: y >= 1", "4: expected a number, not \"c:\""),
        ("x >= y", "3: only one number may stand on the right"),
        ("x >= 2 y|- x >= -4", "3: only one number may stand on the right"),
        ("x >= 2 + 3", "3: only one number may stand on the right"),
        ("1 <= x >= 0", "3: expected two comparisons that are both"),
        ("2 (x + y) >= 1", "3: LP format has no brackets around terms"),
        ("2(x+y) >= 1", "3: LP format has no brackets around terms"),
        ("x >= 1;", "3: a semicolon ends a statement in lp_solve's format"),
        ("x >= 1 # wood", "3: in LP format, a comment starts with a backslash"),
        ("// the wood|x >= 1", "3: in LP format, a comment starts with a backslash"),
        ("x != 1", "3: expected +, -, <=, >= or =, not \"!=\""),
        ("x >= 1,5", "3: \"1,5\" is not a number: write a decimal point"),
        ("1/2 x >= 1", "3: \"1/2\" is not a number"),
        ("1.2.3 x >= 1", "3: \"1.2.3\" is not a number"),
        ("x + nan >= 1", "3: \"nan\" is not a number"),
        ("1e999 x >= 1", "3: column \"x\" has an infinite coefficient"),
        ("1e308 x + 1e308 x >= 1", " column \"x\" has an infinite coefficient"),
        ("x >= inf", "3: row \"R1\" has an infinite right-hand side"),
        ("x + [ x * y ] >= 1", "3: the model has a quadratic constraint"),
        ("x ^ 2 <= 1", "3: the model has a quadratic constraint"),
        ("2 x*y <= 1", "3: the model has a quadratic constraint"),
        ("x = 1 -> y <= 3", "3: the model has an indicator constraint"),
        ("SOS|s: S1:: x:1 y:2", "4: the model has a special ordered set"),
        ("Semi-Continuous|x", "4: the model has a semi-continuous variable"),
        ("General Constraints|g: x = ABS ( y )", "4: the model has a general constraint"),
        ("Lazy Constraints|x >= 1", "4: the model has lazy constraints"),
        ("bounds|x <= 1|x <= 5", "5: column \"x\" is given a second upper bound: keep either line 5"),
        ("bounds|x >= 1|x free", "5: column \"x\" is given a second lower bound"),
        ("end|bounds|x <= 1", "4: text follows End"),
        ("r: 1e20 x <= 5e20", "3: row \"r\" has the side 5e20 and an entry of 1e20"),
        ("r: 1e9 x <= 1e20", "3: row \"r\" has the side 1e20"),
        ("bounds|x >= inf", "4: column \"x\" has an infinite lower bound"),
        ("bounds|2 x <= 1", "4: expected <=, >= or =, not \"x\""),
        ("bounds|x + y <= 1", "4: expected <=, >=, = or free, not \"+\""),
        ("bin >= 1|Generals|bin|x", "5: \"bin\" may be the column or a new section"),
        ("x \x1b[2J", "3: expected +, -, <=, >= or =, not \"\\u{1b}[2J\""),
        ("x\0", "3: the file is not text"),
    ];
    let whole = [
        ("min x + [ x^2 ] / 2|end", "1: the model has a quadratic objective"),
        ("Minimize multi-objectives|", "1: the model has several objectives"),
        ("max: 3 x + 2 y;", "1: a semicolon"),
        ("/* plan */|max: 3 x;", "1: this looks like lp_solve's format"),
        ("# plan|var x >= 0;", "1: this looks like the language of AMPL"),
        ("min x|x >= 1|end", "2: expected +, - or Subject To, not \"x\""),
        ("\\ a comment|Minimse x", "2: expected Minimize or Maximize, not \"Minimse\""),
        ("||Minimse x", "3: a model starts with NAME or ROWS in MPS format, or with Minimize"),
        ("min x|st|x >= 1||", "3: the file ends without End"),
    ];
    let errors = statements.map(|(text, cause)| (small(text), cause));
    for (outcome, cause) in errors.into_iter().chain(whole.map(|(text, cause)| (parse(text), cause))) {
        let message = outcome.expect_err(cause).in_file("f");
        assert!(message.starts_with(&format!("f:{cause}")), "{message}, not {cause}");
    }
    let long = small(&format!("{} >= 1", "n".repeat(3 * NAME_LIMIT)));
    assert!(matches!(long.unwrap_err().fault, Fault::LongName));
}

#[test]
fn a_file_cut_off_anywhere_is_refused() {
    assert!((0..PLAIN.trim_end().len()).all(|length| read(&PLAIN.as_bytes()[..length]).is_err()));
}

#[test]
fn what_is_written_reads_back_exactly() {
    for seed in 0..600 {
        let random = &mut Random(seed);
        let mut model = random_model(random, "r", ["x", "a_long_name_of_a_column_"][seed as usize % 2]);
        let Lp { cost, row_lower, row_upper, .. } = &mut model.lp;
        cost.iter_mut().for_each(|cost| *cost *= random.whole(0, 1) * 10f64.powf(random.uniform(-30.0, 30.0)));
        row_lower.iter_mut().chain(row_upper).for_each(|side| *side /= 7.0);
        let text = written(&model, Format::Lp).0;
        let back = read(&text[..]).unwrap_or_else(|error| panic!("{}", error.in_file(&seed.to_string()))).0;
        let labels = Labels { problem: model.labels.problem, objective: model.labels.objective, ..Labels::default() };
        assert_eq!(back, NamedModel { labels, objective_position: Some(0), ..model }, "{seed}");
        assert!(text.split(|&byte| byte == b'\n').all(|line| line.len() < 255), "{seed}");
    }
}

#[test]
fn any_name_stays_a_name_in_either_format() {
    let long = "n".repeat(NAME_LIMIT);
    let odd = "x+y|x_y|x y|x[1]|x(1)|End|st|free|inf|2e5|.5|a:b|a\\b|a\nEnd|*|$x|'MARKER'|RHS|NAME|~range_1|#x|x/2|x_y,a|\u{a0}|\x1b|(";
    let mut names = Names::default();
    odd.split('|').chain([&long[..]]).for_each(|name| assert!(names.add(name.as_bytes()).unwrap()));
    let lp = testing::planted(&mut Random(1), names.len(), names.len(), 3).0;
    let mut model = NamedModel { row_names: numbered("r", names.len()), col_names: names, ..NamedModel::unnamed(lp) };
    model.labels = Labels { problem: b"a\nEnd".into(), objective: b"x_y".into(), ..Labels::default() };
    for format in [Format::Lp, Format::Mps] {
        for _ in 0..2 {
            std::mem::swap(&mut model.row_names, &mut model.col_names);
            let (text, notices) = written(&model, format);
            let back = read(&text[..]).unwrap().0;
            // The objective may have the name of a row.
            let clash = model.row_names.find(b"x_y").map(|_| Remark::RepeatedName);
            let expected: Vec<_> = [Remark::Renamed].into_iter().chain(clash).collect();
            assert_eq!((&back.lp, remarks(&notices)), (&model.lp, expected));
            assert!([back.row_names.get(1), back.col_names.get(1)].contains(&&b"x_y"[..]));
        }
    }
}
