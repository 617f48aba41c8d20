"""The wheel that `make wheel` has built, as a user without Rust gets it."""

import json
import re
import shutil
import sys

import pytest
from conftest import RELEASE, ROOT, run


@pytest.fixture(scope="module")
def wheel():
    (path,) = (RELEASE.parent / "wheels").glob("*.whl")
    return path


def test_auditwheel_accepts_its_tag(wheel):
    verdict = " ".join(run(sys.executable, "-m", "auditwheel", "show", wheel).split())
    needed = re.search(r'consistent with the following platform tag: "manylinux_2_(\d+)_', verdict)
    assert int(needed[1]) <= int(re.search(r"-manylinux_2_(\d+)_", wheel.name)[1]) <= 28


def test_it_works_in_a_fresh_environment_with_nothing_else_on_the_path(wheel, tmp_path):
    programs = tmp_path / "venv" / "bin"
    run(sys.executable, "-m", "venv", programs.parent)
    run(programs / "pip", "install", "--no-compile", "--only-binary", ":all:", wheel)
    shutil.copy(ROOT / "examples" / "plan.mps", tmp_path)
    alone = {"cwd": tmp_path, "env": {"PATH": str(programs)}}
    assert json.loads(run("centralpath", "--json", "--quiet", "plan.mps", **alone))["objective"] == pytest.approx(2170)
    program = "import centralpath; print(centralpath.Model.read('plan.mps').solve().objective)"
    assert float(run("python", "-c", program, **alone)) == pytest.approx(2170)

    (library,) = programs.parent.rglob("libcentralpath.so")
    symbols = ("nm", "--dynamic", "--defined-only", "--format=just-symbols")
    assert run(*symbols, library) == run(*symbols, RELEASE / "libcentralpath.so")
