//! Sets controls from a specification file.

use super::records::{Control, Image, Int, Kind, Layout, Real, Value, store};
use crate::io::format::parse_real;
use crate::io::specfile::{self, Command};
use crate::io::units;
use std::io::Read;
use std::path::Path;

/// In bytes. A specfile for every package of GALAHAD has under 100 kB.
const LARGEST_FILE: u64 = 4 << 20;

pub fn read_file<I: Int, R: Real>(control: &mut Image<Control<I, R>>, path: &Path) {
    let mut text = Vec::new();
    match std::fs::File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut text)) {
        Ok(length) if length as u64 <= LARGEST_FILE => read_text(control, &text, b"LPB"),
        Ok(_) => warn(control, [format!(" *** SPECFILE WARNING: specfile {path:?} exceeds {LARGEST_FILE} bytes")]),
        // GALAHAD takes a missing file for an empty one, and programs rely on that.
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {}
        Err(error) => warn(control, [format!(" *** SPECFILE WARNING: specfile {path:?} cannot be read: {error}")]),
    }
}

/// Reads the block `name` into LPB's own controls, and the blocks of the other packages into the nested structs.
pub fn read_text<I: Int, R: Real>(control: &mut Image<Control<I, R>>, text: &[u8], name: &[u8]) {
    let (text, name) = (String::from_utf8_lossy(text), String::from_utf8_lossy(name));
    let layout = Image::<Control<I, R>>::LAYOUT;
    let mut skipped = Vec::new();
    for command in specfile::block(&text, name.trim()) {
        if let Err(fault) = apply(layout, control.bytes_mut(), &command) {
            skipped.push((command, fault));
        }
    }
    read_nested(layout, control.bytes_mut(), &text, &mut skipped);
    control.fdc_control.max_infeas = control.stop_abs_p;
    // A block is read once for each struct of its kind.
    skipped.sort_by_key(|(command, _)| command.line);
    skipped.dedup_by_key(|(command, _)| command.line);
    warn(control, skipped.iter().flat_map(|(command, fault)| warning(command, fault)));
}

enum Fault {
    UnknownKeyword,
    BadValue,
}

/// Most keywords of the nested packages steer solvers that we do not have, and pass without a warning.
fn read_nested<'a>(layout: &Layout, bytes: &mut [u8], text: &'a str, skipped: &mut Vec<(Command<'a>, Fault)>) {
    for field in layout.fields {
        let Kind::Record(nested) = field.kind else { continue };
        let bytes = &mut bytes[field.offset..][..field.size];
        for command in specfile::block(text, nested.tag.trim_end_matches("_control_type")) {
            if let Err(Fault::BadValue) = apply(nested, bytes, &command) {
                skipped.push((command, Fault::BadValue));
            }
        }
        read_nested(nested, bytes, text, skipped);
    }
}

fn apply(layout: &Layout, bytes: &mut [u8], command: &Command) -> Result<(), Fault> {
    let matches = |keyword: &&str| keyword.eq_ignore_ascii_case(command.keyword);
    let field = layout.fields.iter().find(|field| field.keywords.iter().any(matches)).ok_or(Fault::UnknownKeyword)?;
    let value = match field.kind {
        Kind::Int32 => command.value.parse().ok().map(|value: i32| Value::Int(value.into())),
        Kind::Int64 => command.value.parse().ok().map(Value::Int),
        Kind::Real32 | Kind::Real64 => parse_real(command.value).map(Value::Real),
        Kind::Flag => specfile::parse_logical(command.value).map(Value::Flag),
        _ => Some(Value::Text(command.value)),
    };
    store(field.kind, value.ok_or(Fault::BadValue)?, &mut bytes[field.offset..][..field.size]);
    Ok(())
}

fn warning(command: &Command, fault: &Fault) -> [String; 3] {
    let shown = |word: &str| word.chars().take(80).flat_map(char::escape_debug).collect::<String>();
    let (keyword, value) = (shown(command.keyword), shown(command.value));
    let what = match fault {
        Fault::UnknownKeyword => format!("unknown keyword {keyword}"),
        Fault::BadValue => format!("{keyword} cannot have the value '{value}'"),
    };
    [
        format!(" *** SPECFILE WARNING: {what}"),
        format!("     in line {} of the specification file.", command.line),
        "     The line is ignored.".into(),
    ]
}

fn warn<I: Int, R: Real>(control: &Control<I, R>, lines: impl IntoIterator<Item = String>) {
    let mut lines = lines.into_iter().peekable();
    if control.error.into() > 0 && lines.peek().is_some() {
        // There is nowhere to report a unit that cannot be written.
        let _ = units::write_lines(control.error.into(), lines);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_block_reaches_every_struct_of_its_kind() {
        let text = "BEGIN SBLS\n factorization-used 2\n definite-linear-equation-solver potr\n unheard-of 1\nEND\n\
                    begin Lpb\n error-printout-device 0\n Absolute-Primal-Accuracy 1e-3\n infinity-value 100\n\
                    balance-complementarity-factor 2.0D-4\n puiseux-series\n cross-over-solution no\n series-order 9\n\
                    series-order 3\n arc-used two\n print-level 3000000000\n output-line-prefix \"a b\"\nend";
        let mut control = Control::<i32, f64>::defaults();
        read_text(&mut control, text.as_bytes(), b"LPB");
        assert_eq!([control.stop_abs_p, control.fdc_control.max_infeas], [1e-3; 2]);
        assert_eq!([control.infinity, control.gamma_c], [100.0, 2e-4]);
        assert_eq!([control.puiseux.get(), control.crossover.get()], [true, false]);
        assert_eq!([control.series_order, control.arc, control.print_level], [3, 1, 0]);
        assert_eq!(control.prefix.get(), b"\"a b\"");
        for sbls in [&control.sbls_control, &control.cro_control.sbls_control] {
            assert_eq!((sbls.factorization, sbls.definite_linear_solver.get()), (2, &b"potr"[..]));
        }
    }
}
