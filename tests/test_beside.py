"""Programs that link us beside a mock of the rest of NAG and GALAHAD. Their sources are in c_tests/beside.

`make soak-galahad-wheel` sets GALAHAD_LIBRARY, and GALAHAD's real library then takes the place of its mock.
"""

import os
import re

import pytest
from conftest import ROOT, run

SOURCES = ROOT / "c_tests" / "beside"
MOCK = SOURCES / "mock"
GALAHAD = os.environ.get("GALAHAD_LIBRARY")
EXPORTS = (ROOT / "tests" / "exports.txt").read_text().split()
CC = ["cc", "-std=c11", "-Wall", "-Wextra", "-Wpedantic", "-Werror"]
LINKS = ["--libs", "--variable=static_libs"]


@pytest.fixture(scope="module")
def flags(installed):
    return lambda query, package="centralpath-beside": run("pkg-config", query, package, env=installed).split()


@pytest.fixture(scope="module")
def build(flags, tmp_path_factory):
    """A folder with the mock, shared and static, and with each part of the programs compiled under its own flags."""
    folder = tmp_path_factory.mktemp("beside")
    run("cc", "-c", "-fPIC", *["-DWITHOUT_GALAHAD"] * bool(GALAHAD), MOCK / "routines.c", cwd=folder)
    run("gfortran", "-c", "-fPIC", MOCK / "modules.f90", cwd=folder)
    run("cc", "-shared", "routines.o", "modules.o", "-o", "libmock.so", cwd=folder)
    run("ar", "rcs", "libmock.a", "routines.o", "modules.o", cwd=folder)
    beside, native = flags("--cflags"), flags("--cflags", "centralpath-native")
    for name, own in {"theirs.c": [], "native.c": native, "no_header.c": beside, "ours.c": beside}.items():
        run(*CC, "-c", *own, f"-I{MOCK}", SOURCES / name, cwd=folder)
    run("gfortran", "-Wall", "-Werror", "-c", *beside, SOURCES / "both.f90", cwd=folder)
    return folder


@pytest.mark.parametrize("linker, objects", [("cc", "ours theirs native no_header"), ("gfortran", "both")])
@pytest.mark.parametrize("query", LINKS)
@pytest.mark.parametrize("mock", ["libmock.so", "libmock.a"])
@pytest.mark.parametrize("ours_first", [True, False])
def test_each_file_reaches_its_own_library(flags, build, linker, objects, query, mock, ours_first):
    theirs = [build / mock, *filter(None, [GALAHAD])]
    libraries = [*flags(query), *theirs] if ours_first else [*theirs, *flags(query)]
    run(linker, *(f"{name}.o" for name in objects.split()), *libraries, "-lm", "-o", "program", cwd=build)
    # The prefix has links under the names of GALAHAD's libraries, which must not be found first.
    run(build / "program", cwd=build, env={"LD_LIBRARY_PATH": os.path.dirname(GALAHAD or build)})


@pytest.mark.parametrize("library", ["centralpath-beside", "centralpath64-beside"])
def test_every_symbol_is_our_own(prefix, library):
    def defined(table, name):
        return run("nm", table, "--defined-only", "--format=just-symbols", prefix / "lib" / name).split()

    renamed = sorted(name if name.startswith("centralpath_") else f"centralpath_{name}" for name in EXPORTS)
    assert sorted(defined("--dynamic", f"lib{library}.so")) == renamed
    assert sorted(defined("--extern-only", f"lib{library}.a")) == renamed
    assert [name for name in defined("--extern-only", f"lib{library}_fortran.a") if "centralpath" not in name] == []


def test_our_own_header_has_no_name_of_nags():
    declared = run("cc", "-E", "-P", "-dD", ROOT / "include" / "centralpath.h")
    assert re.findall(r"\b(?:(?i:nag)|NE_|Integer|logical|Charlen|e04|x04)", declared) == []


def test_an_object_that_was_compiled_for_the_vendor_can_be_sent_to_us(prefix, flags, build, tmp_path):
    (tmp_path / "old.f90").write_text("double precision, external :: x02ajf\nif (x02ajf() <= 0) error stop\nend\n")
    run("gfortran", "-c", "old.f90", cwd=tmp_path)
    run("objcopy", f"--redefine-syms={prefix}/include/centralpath/beside/renames.txt", "old.o", cwd=tmp_path)
    run("gfortran", "old.o", build / "libmock.so", *flags("--libs"), cwd=tmp_path)
    run(tmp_path / "a.out")
