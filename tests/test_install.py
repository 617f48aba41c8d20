"""What `make install` lays down, and programs in C and Fortran that are built against it."""

import re
import shutil
import subprocess
import sys

import pytest
from conftest import RELEASE, ROOT, make, run

EXPORTS = (ROOT / "tests" / "exports.txt").read_text().split()
# Each checks its own answer. Those of NAG's routines are also built with 64-bit integers.
NAG_PROGRAMS = [ROOT / "c_tests" / "e04mtf_example.c", ROOT / "fortran_examples" / "nag_library_tour.f90"]
LPB_PROGRAMS = [ROOT / "c_tests" / "lpb_example.c", ROOT / "fortran_examples" / "lpb_example.F90"]
OWN_PROGRAM = ROOT / "fortran_examples" / "centralpath_model.f90"
PACKAGES = {"centralpath": [*NAG_PROGRAMS, *LPB_PROGRAMS, OWN_PROGRAM], "centralpath64": [*NAG_PROGRAMS, OWN_PROGRAM]}
LIBRARIES = list(PACKAGES)
# C needs no change of its source for these. test_beside.py has the rest.
PACKAGES |= {
    "centralpath-beside": [NAG_PROGRAMS[0], LPB_PROGRAMS[0]],
    "centralpath64-beside": [NAG_PROGRAMS[0]],
    "centralpath-native": [OWN_PROGRAM],
}


def dynamic_entries(path, kind):
    return re.findall(rf"\({kind}\).*\[(.*)\]", run("readelf", "--dynamic", path))


def assert_runs(program, package, is_static):
    run(program, cwd=program.parent, env={})
    ours = [name for name in dynamic_entries(program, "NEEDED") if "centralpath" in name]
    assert ours == ([] if is_static else [f"lib{package.replace('native', 'beside')}.so.0"])


def compiler(source, package):
    return ["cc"] if source.suffix == ".c" else ["gfortran", *["-fdefault-integer-8"] * package.endswith("64")]


def files_under(path):
    return sorted(str(file.relative_to(path)) for file in path.rglob("*") if file.is_symlink() or file.is_file())


@pytest.mark.parametrize("package", LIBRARIES)
@pytest.mark.parametrize(("suffix", "table"), [("so", "--dynamic"), ("a", "--extern-only")])
def test_only_the_listed_symbols_are_exported(prefix, package, suffix, table):
    symbols = run("nm", table, "--defined-only", "--format=just-symbols", prefix / "lib" / f"lib{package}.{suffix}")
    assert sorted(symbols.split()) == EXPORTS


def test_every_export_is_in_a_header_or_serves_the_fortran_modules(prefix):
    text = "#include <nag.h>\n#include <galahad_lpb.h>\n"
    variants = [[], ["-DREAL_32"], ["-DINTEGER_64"], ["-DREAL_32", "-DINTEGER_64"]]
    declared = "".join(
        run("cc", "-E", f"-I{prefix}/include/centralpath", *macros, "-", input=text) for macros in variants
    )
    undeclared = set(EXPORTS) - set(re.findall(r"\w+", declared))
    readers = {f"centralpath_lpb_read_spectext{suffix}" for suffix in ("", "_64", "_s", "_s_64")}
    assert undeclared == readers | {"centralpath_lpb_set_writer"}


def test_every_routine_of_nag_and_galahad_is_in_the_table():
    pages = [ROOT / "docs" / "nag" / "routines.md", ROOT / "docs" / "reference" / "lpb.md"]
    offered = "".join(page.read_text().split("**Not offered**")[0] for page in pages)
    routines = {re.sub(r"(_s)?(_64)?_?$", "", name) for name in EXPORTS if not name.startswith("centralpath")}
    assert routines - set(re.findall(r"\w+", offered)) == set()


def test_the_library_needs_only_the_c_runtime(prefix):
    needed = dynamic_entries(prefix / "lib" / "libcentralpath.so", "NEEDED")
    assert all(re.match(r"ld-linux|lib(c|m|dl|rt|pthread|gcc_s)\.", name) for name in needed), needed


@pytest.mark.parametrize("package", PACKAGES)
@pytest.mark.parametrize("is_static", [False, True])
def test_programs_build_through_pkg_config(installed, package, is_static, tmp_path):
    queries = ["--cflags", "--variable=static_libs" if is_static else "--libs"]
    flags = [flag for query in queries for flag in run("pkg-config", query, package, env=installed).split()]
    for source in PACKAGES[package]:
        run(*compiler(source, package), source, *flags, "-lm", "-o", "program", cwd=tmp_path)
        assert_runs(tmp_path / "program", package, is_static)


def test_a_wholly_static_fortran_program_ends_well(installed, tmp_path):
    flags = run("pkg-config", "--static", "--cflags", "--libs", "centralpath", env=installed).split()
    run("gfortran", "-static", LPB_PROGRAMS[1], *flags, cwd=tmp_path)
    run(tmp_path / "a.out", cwd=tmp_path)


def test_the_static_library_can_be_part_of_a_shared_one(installed, tmp_path):
    flags = [run("pkg-config", query, "centralpath", env=installed) for query in ("--cflags", "--variable=static_libs")]
    run("cc", "-shared", "-fPIC", NAG_PROGRAMS[0], *" ".join(flags).split(), "-o", "libuser.so", cwd=tmp_path)
    run("cc", "-L.", "-luser", f"-Wl,-rpath,{tmp_path}", cwd=tmp_path)
    run(tmp_path / "a.out", cwd=tmp_path)


def test_programs_build_through_cmake_from_a_moved_prefix(prefix, tmp_path):
    shutil.copytree(prefix, tmp_path / "moved", symlinks=True)
    lines = [
        "cmake_minimum_required(VERSION 3.13)",
        "project(programs C Fortran)",
        "find_package(centralpath 0.1 REQUIRED)",
    ]
    programs = {}
    for package, sources in PACKAGES.items():
        for source, kind in ((source, kind) for source in sources for kind in ("", "_static")):
            name = f"{package}{kind}_{source.name.replace('.', '_')}"
            lines += [
                f'add_executable({name} "{source}")',
                f"target_link_libraries({name} centralpath::{package}{kind} m)",
            ]
            lines += [f"set_target_properties({name} PROPERTIES Fortran_MODULE_DIRECTORY {name}.modules)"]
            lines += [f"target_compile_options({name} PRIVATE {' '.join(compiler(source, package)[1:])})"]
            programs[name] = package, bool(kind)
    (tmp_path / "CMakeLists.txt").write_text("\n".join(lines))
    run("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={tmp_path}/moved", cwd=tmp_path)
    assert str(prefix) not in run("cmake", "--build", "build", "--verbose", cwd=tmp_path)
    for name, (package, is_static) in programs.items():
        assert_runs(tmp_path / "build" / name, package, is_static)


def test_a_program_linked_to_galahads_name_runs(prefix, tmp_path):
    (tmp_path / "empty.c").write_text("".join(f"void {name}(void) {{}}\n" for name in EXPORTS))
    run(
        "cc",
        "-shared",
        "-fPIC",
        "empty.c",
        "-Wl,-soname,libgalahad_double.so",
        "-o",
        "libgalahad_double.so",
        cwd=tmp_path,
    )
    run("cc", LPB_PROGRAMS[0], f"-I{prefix}/include/centralpath", "-L.", "-lgalahad_double", "-lm", cwd=tmp_path)
    assert "libgalahad_double.so" in dynamic_entries(tmp_path / "a.out", "NEEDED")
    run(tmp_path / "a.out", env={"LD_LIBRARY_PATH": prefix / "lib"})


def test_a_staged_installation_is_removed_and_other_files_are_kept(tmp_path):
    place = [f"DESTDIR={tmp_path}/a stage", "PREFIX=/usr", "LIBDIR=/usr/lib64"]
    library_dir = tmp_path / "a stage" / "usr" / "lib64"
    make("install64", "install-galahad-names", *place)
    description = (library_dir / "pkgconfig" / "centralpath.pc").read_text()
    assert "libdir=/usr/lib64\n" in description and "stage" not in description and "rpath" not in description
    (library_dir / "libgalahad_single.so").unlink()
    (library_dir / "libgalahad_single.so").write_text("the real one")
    refused = subprocess.run(
        ["make", "-C", ROOT, "install-galahad-names", *place], check=False, capture_output=True, text=True
    )
    assert refused.returncode != 0 and "another library's" in refused.stderr
    make("uninstall", *place)
    assert files_under(tmp_path) == ["a stage/usr/lib64/libgalahad_single.so"]
    assert (library_dir / "libgalahad_single.so").read_text() == "the real one"


def test_a_relative_prefix_is_refused(tmp_path):
    refused = subprocess.run(
        ["make", "-C", ROOT, "install", f"DESTDIR={tmp_path}/", "PREFIX=here"], check=False, capture_output=True
    )
    assert refused.returncode != 0 and b"absolute" in refused.stderr and files_under(tmp_path) == []


def test_the_wheel_works_in_a_fresh_environment(tmp_path):
    run(sys.executable, "-m", "venv", tmp_path)
    run(tmp_path / "bin" / "pip", "install", *(RELEASE.parent / "wheels").glob("*.whl"))
    program = "import centralpath; print(centralpath.linprog([-1], [[2]], [6]).fun)"
    assert float(run(tmp_path / "bin" / "python", "-c", program, cwd=tmp_path, env={})) == pytest.approx(-3)
    assert list(tmp_path.glob("lib/*/site-packages/centralpath/py.typed"))
