"""The files that are made from the C header."""

import runpy

from conftest import ROOT

TOOL = runpy.run_path(str(ROOT / "tools" / "from_header.py"))


def test_the_reference_the_fortran_interfaces_and_the_python_prototypes_are_current():
    stale = [path.name for path, text in TOOL["generated"]().items() if path.read_text() != text]
    assert not stale, "run `make header`"


def test_every_function_of_a_model_is_there_with_every_argument():
    functions = [f for f in TOOL["functions"]((ROOT / "include" / "centralpath.h").read_text()) if not f.is_callback]
    exports = (ROOT / "tests" / "exports.txt").read_text().split()
    assert {name for name in exports if name.startswith("centralpath_model_")} < {f.name for f in functions}
    assert [(f.name, a.name) for f in functions for a in f.arguments if not a.meaning and a.name != "model"] == []
