"""Makes the C reference, the Fortran interfaces and Python's prototypes from our own part of include/centralpath.h.

`make header` runs this, and tests/test_generated.py fails if any of them is stale. Fortran needs two facts that C's
types lack, so they are read from the comments: an output is an array if its `@param` says "each" or "element", and
pointers are optional if the function's comment says "NULL".
"""

import re
import textwrap
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
REFERENCE = ROOT / "docs" / "reference" / "c-api.md"
INTERFACES = ROOT / "fortran" / "generated" / "centralpath_interfaces.inc"
PROTOTYPES = ROOT / "python" / "centralpath" / "_prototypes.py"
MARKER = "<!-- `make header` writes the rest of this page from the header's comments. -->\n"
COMMENT = r"/\*\*((?:(?!\*/).)*)\*/\s*"
MODEL = "centralpath_model"
FORTRAN_TYPES = {
    "char": "character(kind=c_char)",
    "double": "real(c_double)",
    "int": "integer(c_int)",
    "int32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
    "centralpath_progress": "type(centralpath_progress)",
}


@dataclass
class Argument:
    name: str
    c_type: str
    meaning: str


@dataclass
class Function:
    """A function, or the type of a callback."""

    name: str
    result: str
    summary: str
    arguments: list[Argument]
    is_callback: bool


@dataclass
class Record:
    """An enumeration or a struct, with the declaration and the meaning of each member."""

    name: str
    is_enum: bool
    summary: str
    members: list[tuple[str, str]]


def prose(comment: str) -> str:
    return " ".join(re.sub(r"(?m)^ *\*", "", comment).split())


def typed_name(declaration: str) -> tuple[str, str]:
    c_type, name = re.split(r"(?<=[ *])(?=\w+$)", declaration.strip())
    return name, c_type.strip()


def functions(header: str) -> list[Function]:
    found = []
    pattern = COMMENT + r"(typedef )?([\w *]+?) ?(?:\(\*)?(centralpath_\w+)\)?\(([^)]*)\);"
    for comment, typedef, result, name, parameters in re.findall(pattern, header, re.DOTALL):
        if not (typedef or name.startswith(MODEL) or parameters == "void"):
            continue
        summary, *notes = prose(comment).split(" @param ")
        meanings = dict(note.split(" ", 1) for note in notes)
        names = [typed_name(part) for part in parameters.split(",") if part != "void"]
        arguments = [Argument(name, c_type, meanings.get(name, "")) for name, c_type in names]
        found.append(Function(name, result, summary, arguments, bool(typedef)))
    return found


def records(header: str) -> list[Record]:
    found = []
    pattern = COMMENT + r"typedef (enum|struct) \{([^}]*)\} (centralpath_\w+);"
    for comment, kind, body, name in re.findall(pattern, header, re.DOTALL):
        members = [(member, prose(note)) for note, member in re.findall(COMMENT + r"([^,;]+)", body, re.DOTALL)]
        found.append(Record(name, kind == "enum", prose(comment), members))
    return found


def section(name: str, prototype: str, summary: str, title: str, rows: list[tuple[str, str]]) -> str:
    parts = [f"### {name}", prototype and f"```text\n{prototype}\n```", textwrap.fill(summary, 120)]
    if rows:
        parts.append("\n".join([f"| {title} | Meaning |", "|---|---|", *(f"| `{a}` | {b} |" for a, b in rows)]))
    return "\n\n".join(part for part in parts if part)


def function_section(function: Function) -> str:
    def declared(c_type: str, name: str) -> str:
        return c_type + ("" if c_type.endswith("*") else " ") + name

    start = declared(function.result, f"(*{function.name})(" if function.is_callback else f"{function.name}(")
    listed = ", ".join(declared(a.c_type, a.name).replace(" ", "~") for a in function.arguments) or "void"
    prototype = textwrap.fill(f"{start}{listed});", 110, subsequent_indent="    ").replace("~", " ")
    rows = [(argument.name, argument.meaning) for argument in function.arguments if argument.meaning]
    return section(function.name, prototype, function.summary, "Argument", rows)


def reference(header: str) -> str:
    all_functions = functions(header)
    parts = [
        REFERENCE.read_text().split(MARKER)[0] + MARKER.rstrip(),
        "## Functions",
        *(function_section(function) for function in all_functions if not function.is_callback),
        "## Types",
        *(section(r.name, "", r.summary, "Value" if r.is_enum else "Member", r.members) for r in records(header)),
        *(function_section(function) for function in all_functions if function.is_callback),
    ]
    return "\n\n".join(parts) + "\n"


def fortran_argument(argument: Argument, is_optional: bool) -> str:
    name, c_type = argument.name, argument.c_type
    base = c_type.removeprefix("const ").rstrip(" *")
    if base.endswith("_callback"):
        return f"type(c_funptr), value :: {name}"
    if base in (MODEL, "void"):
        return f"type(c_ptr), {'intent(out)' if c_type.endswith('**') else 'value'} :: {name}"
    if not c_type.endswith("*"):
        return f"{FORTRAN_TYPES[base]}, value :: {name}"
    is_input = c_type.startswith("const ")
    is_listed = re.search("each|element", argument.meaning) is not None
    is_array = base == "char" or (base != "centralpath_progress" if is_input else is_listed)
    attributes = f"intent({'in' if is_input else 'inout'}){', optional' if is_optional else ''}"
    return f"{FORTRAN_TYPES[base]}, {attributes} :: {name}{'(*)' if is_array else ''}"


def fortran_interface(function: Function) -> list[str]:
    kind = "subroutine" if function.result == "void" else "function"
    heading = f"{kind} {function.name}({', '.join(argument.name for argument in function.arguments)}) bind(c)"
    is_optional = "NULL" in function.summary or any("NULL" in argument.meaning for argument in function.arguments)
    body = ["import", *(fortran_argument(argument, is_optional) for argument in function.arguments)]
    if kind == "function":
        body.append(f"{FORTRAN_TYPES.get(function.result, 'type(c_ptr)')} :: {function.name}")
    # A line of Fortran has at most 132 characters.
    continued = " &\n".join(textwrap.wrap(heading, 130, initial_indent="  ", subsequent_indent="      "))
    return [continued, *(f"    {line}" for line in body), f"  end {kind}"]


def interfaces(header: str) -> str:
    lines = ["! Generated from centralpath.h by `make header`: do not edit."]
    for record in records(header):
        members = [member for member, _ in record.members]
        if record.is_enum:
            lines += ["", *(f"integer(c_int), parameter, public :: {member}" for member in members)]
        else:
            fields = [f"  {FORTRAN_TYPES[c_type]} :: {name}" for name, c_type in map(typed_name, members)]
            lines += ["", f"type, bind(c), public :: {record.name}", *fields, "end type"]
    for function in functions(header):
        opening = "abstract interface" if function.is_callback else "interface"
        lines += ["", f"public :: {function.name}", opening, *fortran_interface(function), "end interface"]
    return "\n".join(lines) + "\n"


def python_type(c_type: str) -> str:
    """An array or a function goes as its address."""
    if c_type == "const char *":
        return "c_char_p"
    return "c_void_p" if c_type.endswith(("*", "_callback")) else f"c_{c_type.removesuffix('_t')}"


def prototypes(header: str) -> str:
    lines = ["# fmt: off", "", f"# The arguments of each `{MODEL}_` function. Each returns an int."]
    lines.append("ARGUMENTS: dict[str, list[Any]] = {")
    for function in functions(header):
        if function.name.startswith(MODEL):
            types = ", ".join(python_type(argument.c_type) for argument in function.arguments)
            lines.append(f'    "{function.name.removeprefix(MODEL + "_")}": [{types}],')
    lines.append("}")
    for record in records(header):
        if not record.is_enum:
            members = (typed_name(member) for member, _ in record.members)
            fields = (f'        ("{name}", {python_type(c_type)}),' for name, c_type in members)
            lines += ["", "", f"class {record.name}(Structure):", "    _fields_ = (", *fields, "    )"]
    body = "\n".join(lines)
    used = ", ".join(sorted(set(re.findall(r"\bc_\w+", body))))
    heading = '"""Generated from centralpath.h by `make header`: do not edit."""'
    return f"{heading}\n\nfrom ctypes import Structure, {used}\nfrom typing import Any\n\n{body}\n"


def generated() -> dict[Path, str]:
    header = (ROOT / "include" / "centralpath.h").read_text()
    return {REFERENCE: reference(header), INTERFACES: interfaces(header), PROTOTYPES: prototypes(header)}


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text)
