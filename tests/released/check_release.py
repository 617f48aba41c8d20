"""The last release's documented programs and stored files, against today's installed library, command and package.

`make test-released` runs this, after run.sh has unpacked that release in RELEASED_TREE.
"""

import json
import os
import shutil
import sys
from pathlib import Path

import pytest
from conftest import RELEASE, ROOT, make, run
from test_snippets import BLOCK, check_page

HERE = Path(__file__).parent
TREE = Path(os.environ["RELEASED_TREE"])
PAGES = [TREE / "README.md", *sorted(TREE.glob("docs/**/*.md"))]
# For each page, text of the release and what takes its place. An upgrade step of CHANGELOG.md goes here.
EDITS = {
    # NAG's routines have a header of their own.
    "mps.md": {"#include <centralpath.h>": "#include <nag.h>"},
    # The layout of the log was never promised.
    "command-line.md": {" it|    pobj    |    dobj    |  optim  |  feas   |  compl  |   mu   | mcc | I\n": ""},
    "python.md": {"centralpath ...\nStatus: interrupted...\n": ""},
    # This would need a second build of the library.
    "install.md": {
        "cc program.c $(pkg-config --cflags --libs centralpath64) -o wide && ./wide\n": "",
        "64-bit integers, precision 1.11e-16\n": "",
    },
}


@pytest.fixture(scope="session")
def user(tmp_path_factory):
    """The environment of someone who has today's library and Python package."""
    prefix = tmp_path_factory.mktemp("today")
    make("install", f"PREFIX={prefix}")
    shutil.copy(RELEASE / "libcentralpath.so", shutil.copytree(ROOT / "python/centralpath", prefix / "centralpath"))
    return os.environ | {
        "PATH": f"{prefix}/bin:{Path(sys.executable).parent}:{os.environ['PATH']}",
        "PKG_CONFIG_PATH": f"{prefix}/lib/pkgconfig",
        "CMAKE_PREFIX_PATH": str(prefix),
        "PYTHONPATH": f"{prefix}:{HERE}",
    }


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_of_the_manual_still_runs(page, user, tmp_path):
    text = page.read_text()
    for old, new in EDITS.get(page.name, {}).items():
        assert old in text
        text = text.replace(old, new)
    check_page(page.name, text, TREE, user, tmp_path)


def test_the_rust_programs_still_run(tmp_path):
    [example] = [body for tag, body in BLOCK.findall((TREE / "README.md").read_text()) if tag == "rust"]
    (tmp_path / "readme.rs").write_text(example)
    crate = [f"--extern=centralpath_solver={RELEASE}/libcentralpath_solver.rlib", f"-Ldependency={RELEASE}/deps"]
    programs = {tmp_path / "readme.rs": "", TREE / "examples/tutorial.rs": (TREE / "examples/tutorial.out").read_text()}
    for source, expected in programs.items():
        run(os.environ.get("RUSTC", "rustc"), "--edition=2024", *crate, source, "-o", tmp_path / "program")
        assert run(tmp_path / "program", cwd=TREE) == expected


SAME_MODEL = """
import pickle
from centralpath import Model
from stored_model import stored_model

def data(model):
    arrays = [model.costs, *model.column_bounds, *model.row_bounds, model.matrix.toarray()]
    return [model.sense, model.constant, model.column_names, model.row_names, *(array.tolist() for array in arrays)]

expected = stored_model()
"""


def test_a_pickled_model_has_its_data_its_options_and_its_basis(user):
    program = """
with open("model.pickle", "rb") as file:
    model = pickle.load(file)
assert data(model) == data(expected)
for name in ("time_limit", "presolve", "feasibility_tolerance"):
    assert model.get_option(name) == expected.get_option(name)
assert model.solve(method="simplex", iteration_limit=0).status == "optimal"
"""
    run("python", "-W", "error", "-c", SAME_MODEL + program, cwd=HERE / "040eee1", env=user)


def test_an_lp_file_has_its_data(user):
    program = 'assert data(Model.read("model.lp")) == data(expected)'
    run("python", "-W", "error", "-c", SAME_MODEL + program, cwd=HERE / "040eee1", env=user)


def test_a_basis_file_is_optimal_as_it_stands(user):
    command = ["centralpath", "--quiet", "--json", "model.lp", "--read-basis", "model.bas"]
    command += ["--method", "simplex", "--iteration-limit", "0"]
    assert json.loads(run(*command, cwd=HERE / "040eee1", env=user))["status"] == "optimal"


def test_an_mps_file_and_an_option_listing_give_the_solution_file_of_old(user, tmp_path):
    def words(path):
        return [float(word) if word[-1].isdigit() else word for word in path.read_text().split()]

    command = ["centralpath", "written.mps", "--option-file", "options.txt", "--crossover"]
    run(*command, "--solution", tmp_path / "today.sol", cwd=HERE / "2a728f6", env=user)
    assert words(tmp_path / "today.sol") == pytest.approx(words(HERE / "2a728f6/written.sol"))
