//! Writes the records as C structs and as Fortran types, and checks that the committed files are up to date.
//!
//! `make galahad-bindings` rewrites them.

use super::{Control, Field, Image, Inform, Int, Kind, Layout, Real, Value};
use std::fmt::Write;

const NOTICE: &str = "Generated from src/abi/galahad/records by `make galahad-bindings`.";
const LINE_WIDTH: usize = 118;

/// Every struct of a variant, each after those that it nests.
fn layouts<I: Int, R: Real>() -> Vec<&'static Layout> {
    fn add(layout: &'static Layout, found: &mut Vec<&'static Layout>) {
        for field in layout.fields {
            if let Kind::Record(nested) = field.kind {
                add(nested, found);
            }
        }
        if found.iter().all(|known| known.tag != layout.tag) {
            found.push(layout);
        }
    }
    let mut found = Vec::new();
    add(Image::<Control<I, R>>::LAYOUT, &mut found);
    add(Image::<Inform<I, R>>::LAYOUT, &mut found);
    found
}

/// In this variant the kinds that vary, `Int32` and `Real64`, differ from those that do not.
fn reference_layouts() -> Vec<&'static Layout> {
    layouts::<i32, f64>()
}

/// The kind of a field's elements, and their number if it is an array.
fn shape(field: &Field) -> (Kind, Option<usize>) {
    match field.kind {
        Kind::Array(&element @ (Kind::Int32 | Kind::Real32)) => (element, Some(field.size / 4)),
        Kind::Array(&element) => (element, Some(field.size / 8)),
        kind => (kind, None),
    }
}

/// Lines of `head item, item, ...` then `end`, with a new line whenever the head changes or the line is full.
fn packed(items: impl Iterator<Item = (String, String)>, separator: &str, end: &str) -> String {
    let mut lines: Vec<(String, String)> = Vec::new();
    for (head, item) in items {
        match lines.last_mut() {
            Some((last, line)) if *last == head && line.len() + item.len() < LINE_WIDTH - separator.len() => {
                *line += &format!("{separator}{item}");
            }
            _ => lines.push((head.clone(), head + &item)),
        }
    }
    lines.into_iter().map(|(_, line)| line + end + "\n").collect()
}

fn c_member(field: &Field) -> (String, String) {
    let (kind, length) = shape(field);
    let (name, length) = match kind {
        Kind::Int32 => ("ipc_".into(), length),
        Kind::Int64 => ("int64_t".into(), length),
        Kind::Real32 => ("float".into(), length),
        Kind::Real64 => ("rpc_".into(), length),
        Kind::Flag => ("bool".into(), None),
        Kind::Text => ("char".into(), Some(field.size)),
        Kind::Record(layout) => (format!("struct GALAHAD_NAME({})", layout.tag), None),
        Kind::Array(_) => unreachable!("arrays have one dimension"),
    };
    (format!("    {name} "), field.name.to_owned() + &length.map_or(String::new(), |length| format!("[{length}]")))
}

fn c_structs() -> String {
    let mut text = format!("/* {NOTICE}\n * Included once for each variant: use galahad_lpb.h or galahad_c.h. */\n");
    for layout in reference_layouts() {
        let members = packed(layout.fields.iter().map(c_member), ", ", ";");
        write!(text, "\nstruct GALAHAD_NAME({}) {{\n{members}}};\n", layout.tag).unwrap();
    }
    text
}

fn fortran_default(field: &Field, kind: Kind) -> String {
    match (field.initial.map(|initial| initial.value()), kind) {
        (Some(Value::Int(value)), _) => value.to_string(),
        (Some(Value::Real(value)), _) => format!("{value:?}_rp_"),
        (Some(Value::Roundoff { factor, power }), _) => format!("{factor:?}_rp_ * u ** ({power:?}_rp_)"),
        (Some(Value::Largest(factor)), _) => format!("{factor:?}_rp_ * huge(u)"),
        (Some(Value::Flag(value)), _) => format!(".{value}."),
        (Some(Value::Text(text)), _) => format!("'{}'", String::from_utf8_lossy(text)),
        (None, Kind::Flag) => ".false.".into(),
        (None, Kind::Text) => "''".into(),
        (None, _) => "0".into(),
    }
}

fn fortran_component(field: &Field) -> (String, String) {
    let (kind, length) = shape(field);
    let name = match kind {
        Kind::Int32 => "integer(ip_)".into(),
        Kind::Int64 => "integer(long_)".into(),
        Kind::Real32 => "real(sp_)".into(),
        Kind::Real64 => "real(rp_)".into(),
        Kind::Flag => "logical".into(),
        Kind::Text => format!("character(len={})", field.size - 1),
        Kind::Record(layout) => return (format!("  type({}) :: ", layout.tag), field.name.into()),
        Kind::Array(_) => unreachable!("arrays have one dimension"),
    };
    let bounds = length.map_or(String::new(), |length| format!("({length})"));
    (format!("  {name} :: "), format!("{}{bounds} = {}", field.name, fortran_default(field, kind)))
}

/// The one field that exists only in C.
fn is_c_only(field: &Field) -> bool {
    field.name == "f_indexing"
}

fn fortran_types() -> String {
    let mut text = format!("! {NOTICE}\n");
    for layout in reference_layouts() {
        let components = packed(layout.fields.iter().filter(|f| !is_c_only(f)).map(fortran_component), ", ", "");
        write!(text, "\ntype :: {}\n{components}end type\n", layout.tag).unwrap();
    }
    text
}

/// For each type, a subroutine that copies it to or from the bytes of its C struct.
fn fortran_copies() -> String {
    let variants = [layouts::<i32, f64>(), layouts::<i64, f64>(), layouts::<i32, f32>(), layouts::<i64, f32>()];
    let mut text = format!("! {NOTICE}\n");
    for (index, layout) in variants[0].iter().enumerate() {
        let calls = layout.fields.iter().map(|field| match field.kind {
            Kind::Record(nested) => format!("call copy_{}(c, f%{})", nested.tag, field.name),
            _ if is_c_only(field) => "call copy_index_base(c)".into(),
            _ => format!("call copy(c, f%{})", field.name),
        });
        let align = format!("call align(c, {:?})", variants.each_ref().map(|layouts| layouts[index].alignment));
        let calls = [align.clone()].into_iter().chain(calls).chain([align]);
        let (tag, body) = (layout.tag, packed(calls.map(|call| ("  ".into(), call)), "; ", ""));
        write!(text, "\nsubroutine copy_{tag}(c, f)\n  type(cursor) :: c; type({tag}) :: f\n{body}end subroutine\n")
            .unwrap();
    }
    text
}

#[test]
fn the_c_and_fortran_declarations_are_up_to_date() {
    let files = [
        ("include/galahad_lpb_structs.h", c_structs()),
        ("fortran/generated/galahad_lpb_types.inc", fortran_types()),
        ("fortran/generated/galahad_lpb_copies.inc", fortran_copies()),
    ];
    for (name, text) in files {
        let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(name);
        if std::env::var_os("CENTRALPATH_WRITE_BINDINGS").is_some() {
            std::fs::write(&path, &text).unwrap();
        }
        assert!(std::fs::read_to_string(&path).unwrap() == text, "{name} is stale: run `make galahad-bindings`");
    }
}
