//! Sets controls from a specification file.

mod syntax;

use super::records::{Control, Field, Image, Int, Kind, Layout, Real, Value, store};
use crate::host::format::parse_real;
use crate::host::units;
use std::io::Read;
use std::path::Path;
use syntax::Command;

/// In bytes. A specfile for every package of GALAHAD has under 100 kB.
const LARGEST_FILE: u64 = 4 << 20;

pub fn read_file<I: Int, R: Real>(control: &mut Image<Control<I, R>>, path: &Path) {
    let mut text = Vec::new();
    match std::fs::File::open(path).and_then(|file| file.take(LARGEST_FILE + 1).read_to_end(&mut text)) {
        Ok(length) if length as u64 <= LARGEST_FILE => read_text(control, &text, b"LPB"),
        Ok(_) => warn(control, &format!("specfile {path:?} exceeds {LARGEST_FILE} bytes")),
        // GALAHAD takes a missing file for an empty one, and programs rely on that.
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => {}
        Err(error) => warn(control, &format!("specfile {path:?} cannot be read: {error}")),
    }
}

/// Reads the block `name` into LPB's own controls, and the blocks of the other packages into the nested structs.
pub fn read_text<I: Int, R: Real>(control: &mut Image<Control<I, R>>, text: &[u8], name: &[u8]) {
    let (layout, name) = (Image::<Control<I, R>>::LAYOUT, name.trim_ascii());
    let (text, mut packages) = (&syntax::plain_text(text), Vec::new());
    apply(layout, control.bytes_mut(), text, name, &mut packages);
    control.fdc_control.max_infeas = control.stop_abs_p;
    // The warnings come afterwards, because the file may itself say where they go.
    report_faults(control, layout, text, name, Some("is unknown"));
    // Most keywords of the nested packages steer solvers that we do not have, and look to us like misspellings.
    // A valid file must leave a silent program silent, so they are named only to a caller who asks for output.
    let unknown = (control.print_level.into() > 0).then_some("is unknown, or has no effect in centralpath");
    for package in packages {
        report_faults(control, package, text, block_name(package), unknown);
    }
}

enum Fault {
    UnknownKeyword,
    BadValue,
}

fn block_name(layout: &Layout) -> &[u8] {
    layout.tag.trim_end_matches("_control_type").as_bytes()
}

/// Sets a struct and those within it, passing over faulty commands. `packages` collects each kind of nested struct.
fn apply(layout: &Layout, bytes: &mut [u8], text: &[u8], name: &[u8], packages: &mut Vec<&'static Layout>) {
    for (field, value) in syntax::block(text, name).flat_map(|command| interpret(layout, &command)) {
        store(field.kind, value, &mut bytes[field.offset..][..field.size]);
    }
    for field in layout.fields {
        let Kind::Record(nested) = field.kind else { continue };
        if packages.iter().all(|known| known.tag != nested.tag) {
            packages.push(nested);
        }
        apply(nested, &mut bytes[field.offset..][..field.size], text, block_name(nested), packages);
    }
}

fn interpret<'a>(layout: &Layout, command: &Command<'a>) -> Result<(&'static Field, Value<'a>), Fault> {
    let matches = |keyword: &&str| keyword.as_bytes().eq_ignore_ascii_case(command.keyword);
    let field = layout.fields.iter().find(|field| field.keywords.iter().any(matches)).ok_or(Fault::UnknownKeyword)?;
    let word = std::str::from_utf8(command.value).map_err(|_| Fault::BadValue);
    let value = match field.kind {
        Kind::Int32 => word?.parse().ok().map(|value: i32| Value::Int(value.into())),
        Kind::Int64 => word?.parse().ok().map(Value::Int),
        Kind::Real32 | Kind::Real64 => parse_real(word?).map(Value::Real),
        Kind::Flag => syntax::parse_logical(word?).map(Value::Flag),
        _ => Some(Value::Text(command.value)),
    };
    Ok((field, value.ok_or(Fault::BadValue)?))
}

/// `unknown` is what to say of a keyword that `layout` does not have.
fn report_faults<I: Int, R: Real>(
    control: &Control<I, R>,
    layout: &Layout,
    text: &[u8],
    name: &[u8],
    unknown: Option<&str>,
) {
    let shown = |word: &[u8]| word[..word.len().min(80)].escape_ascii().to_string();
    for command in syntax::block(text, name) {
        let what = match (interpret(layout, &command), unknown) {
            (Err(Fault::UnknownKeyword), Some(unknown)) => unknown.into(),
            (Err(Fault::BadValue), _) => format!("cannot have the value '{}'", shown(command.value)),
            _ => continue,
        };
        let place = format!("     in line {} of the specification file.", command.line);
        warn(control, &format!("keyword {} {what}\n{place}\n     The line is ignored.", shown(command.keyword)));
    }
}

pub fn warn<I: Int, R: Real>(control: &Control<I, R>, message: &str) {
    if control.error.into() > 0 {
        // There is nowhere to report a unit that cannot be written.
        let _ = units::write_lines(control.error.into(), format!(" *** SPECFILE WARNING: {message}").lines());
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
