"""Imports point one way, and the solver knows nothing of the interfaces that are built on it."""

import re

import pytest
from conftest import ROOT

# A folder may import only from the lines below its own. docs/internals/architecture.md draws this.
LAYERS = {
    "solver/src": [
        "drop_in",
        "api",
        "analysis",
        "driver",
        "methods",
        "transforms formats",
        "verify",
        "options",
        "linalg",
        "model",
        "base",
    ],
    "src": ["bin", "cli", "native", "nag galahad", "host", "mpi"],
}


def product_sources(folder):
    """Each file's text, without the modules that only tests compile: those may solve through the driver."""
    texts = {path: path.read_text() for path in folder.rglob("*.rs")}
    for_tests = [
        (path.parent if path.name == "mod.rs" else path.with_suffix("")) / name
        for path, text in texts.items()
        for name in re.findall(r"#\[cfg\(test\)\]\s*(?:pub\S* )?mod (\w+);", text)
    ]
    return {
        path: re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", text)[0]
        for path, text in texts.items()
        if not any(path.with_suffix("").is_relative_to(module) for module in for_tests)
    }


@pytest.mark.parametrize("crate", LAYERS)
def test_imports_point_down(crate):
    depth = {name: k for k, line in enumerate(LAYERS[crate]) for name in line.split()}
    faults, seen = [], 0
    for folder in (path for path in (ROOT / crate).iterdir() if path.is_dir()):
        assert folder.name in depth, f"give {folder.name} a layer"
        for path, text in product_sources(folder).items():
            levels = len(path.relative_to(folder).parts) + (path.name != "mod.rs")
            # Either form would hide an import from the search below.
            assert "crate::{" not in text and "super::" * levels not in text, path
            text = re.sub(r"//[/!].*", "", text)
            imported = set(re.findall(r"\bcrate::(\w+)::", text) + re.findall(r"use crate::(\w+)", text))
            faults += [f"{path}: {name}" for name in imported - {folder.name} if depth[name] <= depth[folder.name]]
            seen += len(imported)
    assert seen and not faults


def test_the_solver_has_no_c_symbol_no_allocator_and_no_word_of_another_library():
    forbidden = re.compile(
        r"no_mangle|export_name|global_allocator|(?<![a-z])(nag|galahad|lpb|e04[a-z]*)(?![a-z])", re.IGNORECASE
    )
    files = [path for path in (ROOT / "solver").rglob("*") if path.suffix in (".rs", ".c", ".toml")]
    assert files and [(path.name, found[0]) for path in files if (found := forbidden.search(path.read_text()))] == []
