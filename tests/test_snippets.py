"""Runs the fenced blocks of the README and of docs/, against an installed library.

The blocks of a page run in order, in one new directory that holds a copy of examples/. The words after the fence say
what a block is:

    c, fortran, python, julia   a whole program, which must compile without warnings and exit with 0
    sh                          commands, which must succeed
    sh checkout                 commands that build the source, which are not run: test_install.py and test_sources.py
                                try such builds
    python layers               a whole program that needs a modelling layer, which `make test-layers` runs
    rust                        a whole program in the README, which `cargo test --doc` runs
    LANGUAGE from=PATH          lines of a program that other tests run
    LANGUAGE file=NAME          a file for later blocks
    output                      lines that the last block printed, in order; blanks are squeezed, and ... is any text
    text                        not a program
"""

import re
import shutil
import sys
import textwrap
import warnings
from pathlib import Path

import pytest
from conftest import ROOT, run

PAGES = [*ROOT.glob("README.md"), *sorted(ROOT.glob("docs/**/*.md"))]
BLOCK = re.compile(r"^ *```(.*?)\n(.*?)^ *```$", re.MULTILINE | re.DOTALL)
LINK_AND_RUN = "$(pkg-config --cflags --libs centralpath) -lm -o snippet && ./snippet"
LOADER_PATH = 'LD_LIBRARY_PATH="$(pkg-config --variable=libdir centralpath)"'
# For each language, the file that a block is saved as and the command that runs it.
RUNNERS = {
    "c": ("snippet.c", f"cc -std=c11 -Wall -Wextra -Werror snippet.c {LINK_AND_RUN}"),
    "fortran": ("snippet.f90", f"gfortran -Wall -Werror snippet.f90 {LINK_AND_RUN}"),
    "python": ("snippet.py", f"{LOADER_PATH} python -W error snippet.py"),
    "julia": ("snippet.jl", f"{LOADER_PATH} julia snippet.jl"),
    "sh": ("snippet.sh", "sh -e snippet.sh"),
}


def squeezed(text):
    return [" ".join(line.split()) for line in text.splitlines() if line.strip()]


def first_missing(expected, printed):
    remaining = iter(squeezed(printed))
    for line in squeezed(expected):
        pattern = ".*".join(re.escape(part.strip()) for part in line.split("..."))
        if line != "..." and not any(re.fullmatch(pattern, candidate) for candidate in remaining):
            return line
    return None


def test_expected_output_is_matched_in_order():
    assert first_missing("a  1...\n...\nc", " a 1.5\nb\nc") is None
    assert first_missing("c\na", "a\nc") == "a"
    assert first_missing("a 1", "a 12") == "a 1"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_page(page, installed, tmp_path):
    environment = installed | {"PATH": f"{Path(sys.executable).parent}:{installed['PATH']}"}
    check_page(str(page.relative_to(ROOT)), page.read_text(), ROOT, environment, tmp_path)


def check_page(title, text, root, environment, tmp_path):
    shutil.copytree(root / "examples", tmp_path / "examples")
    printed = ""
    for tag, indented in BLOCK.findall(text):
        body = textwrap.dedent(indented)
        match tag.split():
            case ["text"] | ["sh", "checkout"] | ["python", "layers"]:
                printed = ""
            case ["rust"] if title == "README.md":
                printed = ""
            case [_, source] if source.startswith("from="):
                whole = (root / source.removeprefix("from=")).read_text()
                assert "\n".join(squeezed(body)) in "\n".join(squeezed(whole)), body
            case ["output"]:
                assert first_missing(body, printed) is None, printed
            case [_, file] if file.startswith("file="):
                (tmp_path / file.removeprefix("file=")).write_text(body)
            case ["julia"] if not shutil.which("julia"):
                warnings.warn(f"{title}: Julia is not installed, so its snippet was not run", stacklevel=1)
            case [language] if language in RUNNERS:
                name, command = RUNNERS[language]
                (tmp_path / name).write_text(body)
                printed = run("sh", "-c", command, cwd=tmp_path, env=environment)
            case _:
                pytest.fail(f"a block has the unknown tag {tag!r}:\n{body}")
