"""The formats of model files, through the command and beside the readers of HiGHS, Clp and GLPK."""

import bz2
import ctypes
import gzip
import io
import json
import lzma
import re
import zipfile

import highspy
import numpy as np
import pytest
from conftest import LP_DATA, needs_lp_data, run
from test_command import PLAN, centralpath, solve
from test_mps_with_highs import LIBRARY, UNIT, call, open_unit, quiet_highs, read_by_highs, seeded_lp

# What HiGHS reads, and the command refuses.
NOT_LINEAR = {"q": "a quadratic objective", "semi": "a semi-continuous variable"}
OPTIONS = "Begin * \u010d\u4e0a\n Print Level = {}\nEnd\n"
SAVED_OPTIONS = {
    "UTF-16 LE": lambda text: ("\ufeff" + text).replace("\n", "\r\n").encode("utf-16-le"),
    "UTF-16 BE": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "no-break spaces": lambda text: text.replace(" ", "\u00a0").encode("utf-8-sig"),
}


def zipped(data):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("model", data)
    return out.getvalue()


def convert(source, target, *flags):
    done = centralpath(source, "--write", target, *flags)
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
    return done.stderr


def optimum_by_highs(path):
    highs = quiet_highs()
    highs.setOptionValue("solve_relaxation", True)
    if highs.readModel(str(path)) == highspy.HighsStatus.kError:
        return None
    highs.run()
    return highs.getObjectiveValue()


def assert_round_trip(path, folder):
    """The model is the same by way of LP format, and its LP file is the same when it is written again."""
    convert(path, folder / "first.lp")
    convert(folder / "first.lp", folder / "back.mps")
    convert(path, folder / "direct.mps")
    assert read_by_highs(folder / "back.mps") == read_by_highs(folder / "direct.mps"), path
    assert convert(folder / "first.lp", folder / "second.lp") == ""
    assert (folder / "first.lp").read_bytes() == (folder / "second.lp").read_bytes(), path


@pytest.mark.parametrize("compress", [bytes, gzip.compress, bz2.compress, lzma.compress, zipped])
@pytest.mark.parametrize("extension", ["lp", "MPS"])
def test_format_and_compression_are_known_by_content(compress, extension, tmp_path):
    assert convert("-", tmp_path / f"plan.{extension}") == ""
    (tmp_path / "nameless").write_bytes(compress((tmp_path / f"plan.{extension}").read_bytes()))
    assert json.loads(centralpath("--json", tmp_path / "nameless").stdout)["objective"] == pytest.approx(2170)


def test_a_conversion_keeps_integers_obeys_the_sense_and_tells_of_new_names(tmp_path):
    result = solve(
        "--write", tmp_path / "a.lp", "--minimize", model=PLAN.replace(" UP", " UI").replace("desks", "d-sk")
    )
    assert (result["status"], result["code"], len(result["notices"])) == ("written", 0, 1)
    assert 'cannot hold the name "d-sk"' in result["log"]
    assert {"Minimize", "Generals", "d_sk"} <= set((tmp_path / "a.lp").read_text().split())


def test_a_conversion_relaxes_only_when_asked_and_keeps_the_sense_of_a_search_for_a_point(tmp_path):
    flags = ["--relax-integers", "-o", "Task = Feasible Point"]
    assert "relaxed" in solve("--write", tmp_path / "a.lp", *flags, model=PLAN.replace(" UP", " UI"))["log"]
    assert {"Maximize", "Generals"} & set((tmp_path / "a.lp").read_text().split()) == {"Maximize"}


def awkward_lp(seed):
    """In LP format, with an optimum, long fractions, every kind of row and bound, and names of every length."""
    random = np.random.default_rng(seed)
    stems = ["x", "e", "E1", "inflow", "end", "a.b", "c[1,2]", "RHS", "BND", "eight_ch", "a_long_name_of_23_bytes"]
    names = [str(stem) + "_" * random.integers(2) for stem in random.choice(stems, 6, replace=False)]

    def number(low, high):
        return float(random.choice([random.uniform(low, high), round(random.uniform(low, high), 1), high / 3]))

    def terms(columns):
        return " ".join(f"{number(-1, 1):+} {name}" for name in columns)

    sides = ["{0} <= {1} <= {2}", "{1} <= {2}", "{1} >= {0}", "{1} >= -inf", "{1} = 0"]
    rows = [
        f"{'row' * random.integers(1, 5)}{i}: " + form.format(-number(0, 1), terms(random.permutation(names)[:3]), 0.7)
        for i, form in enumerate(sides)
    ]
    rows += [f"-9 <= {name} <= 9" for name in names]
    forms = ["{1} free", "-inf <= {1} <= {2}", "{1} >= {0}", "{0} <= {1} <= {2}", "{1} = 0", "{1} <= {2}"]
    bounds = [form.format(-number(0, 1), name, number(0, 1)) for form, name in zip(forms, names, strict=True)]
    constant = number(-3, 3) * (seed % 3 > 0)
    objective = f"{['min', 'max'][seed % 2]} obj: {terms(names)} {constant:+}"
    return "\n".join([objective, "st", *rows, "bounds", *bounds, "end"]), constant


@pytest.mark.parametrize("seed", range(24))
@pytest.mark.parametrize("extension", ["lp", "mps"])
def test_highs_clp_and_glpk_find_our_optimum_in_what_we_write(seed, extension, tmp_path):
    (model, constant), path = awkward_lp(seed), tmp_path / f"model.{extension}"
    optimum = solve(model=model)["objective"]
    assert solve("--write", path, model=model)["code"] == 0
    assert [optimum_by_highs(path), solve(model=path.read_text())["objective"]] == pytest.approx([optimum] * 2)

    # Clp ignores OBJSENSE. GLPK refuses it, and gives the constant of MPS the other sign.
    is_told = extension == "mps" and seed % 2
    printed = run("clp", path, *["-maximize"] * is_told, "-solve")
    assert float(re.search(r"Optimal objective (\S+)", printed)[1]) == pytest.approx(optimum), printed
    path.write_text(path.read_text().replace("OBJSENSE\n    MAX\n", ""))
    run("glpsol", "--lp" if extension == "lp" else "--freemps", path, *["--max"] * is_told, "-o", tmp_path / "out")
    found = float(re.search(r"Objective: .* = (\S+)", (tmp_path / "out").read_text())[1])
    assert found + 2 * constant * (extension == "mps") == pytest.approx(optimum)


def test_a_conversion_that_fails_leaves_the_files_alone(tmp_path):
    (tmp_path / "a.mps").write_text(PLAN)
    for source, target, code in [
        ("a.mps", "a.mps", 1),
        ("none", "a.mps", 1),
        ("a.mps", "b.txt", 2),
        ("-", "x/b.lp", 1),
    ]:
        assert centralpath(source, "--write", target, cwd=tmp_path).returncode == code
    assert [path.read_text() for path in tmp_path.iterdir()] == [PLAN]


def test_seeded_lps_pass_both_ways_between_highs_and_us(tmp_path):
    for seed in range(20):
        highs = seeded_lp(seed)
        highs.writeModel(str(tmp_path / "given.mps"))
        assert_round_trip(tmp_path / "given.mps", tmp_path)
        # With every column boxed and every row through the origin, there is an optimum to compare.
        random, lp = np.random.default_rng(seed), highs.getLp()
        highs.changeColsBounds(8, np.arange(8), -random.random(8), random.random(8))
        for i in range(6):
            highs.changeRowBounds(i, -abs(lp.row_lower_[i]), min(abs(lp.row_upper_[i]), 9))
        highs.changeObjectiveOffset(seed - 3)
        highs.writeModel(str(tmp_path / "highs.lp"))
        highs.writeModel(str(tmp_path / "highs.mps"))
        convert(tmp_path / "highs.mps", tmp_path / "ours.lp")
        expected = pytest.approx(optimum_by_highs(tmp_path / "highs.mps"), abs=1e-6)
        assert solve("--relax-integers", model=(tmp_path / "highs.lp").read_text())["objective"] == expected, seed
        assert optimum_by_highs(tmp_path / "ours.lp") == expected, seed


@pytest.mark.parametrize("form", SAVED_OPTIONS)
def test_an_option_file_is_read_however_it_was_saved(form, tmp_path):
    path = tmp_path / "options"
    path.write_bytes(SAVED_OPTIONS[form](OPTIONS.format(0)))
    result = solve("--option-file", path)
    assert (result["code"], result["log"]) == (0, "")

    path.write_bytes(SAVED_OPTIONS[form](OPTIONS.format(4) + "Begin\nPrint Level = 5\nEnd"))
    handle, level = np.zeros(1, np.uintp), np.zeros(1, np.intc)
    assert call("e04raf_", handle, 1) == 0
    open_unit(path, 0)
    # Only the first block has the byte-order mark that UTF-16 needs.
    for expected in (4,) if "UTF-16" in form else (4, 5):
        assert call("e04zpf_", handle, UNIT) == 0
        name, real, text = np.array([b"Print Level"]), np.zeros(1), np.zeros(1, "S40")
        assert call("e04znf_", handle, name, level, real, text, 0, lengths=[11, 40]) == 0
        assert level[0] == expected
    assert call("e04rzf_", handle) == 0

    path.write_bytes(SAVED_OPTIONS[form]("Begin\n Nolist\n Print Level = 0\nEnd"))
    open_unit(path, 0)
    LIBRARY.e04mgf_(ctypes.byref(ctypes.c_int(UNIT)), ctypes.byref(inform := ctypes.c_int(-1)))
    assert inform.value == 0


@needs_lp_data
def test_public_lp_files_agree_with_highs():
    paths = sorted((LP_DATA / "formats").glob("*.lp"))
    assert paths
    for path in paths:
        result = json.loads(centralpath("--json", "--quiet", "--relax-integers", path).stdout)
        causes = [cause for start, cause in NOT_LINEAR.items() if path.stem.startswith(f"highs-{start}")]
        # The row is x - 1 >= 2, whose constant HiGHS drops with a warning.
        expected = 3 if path.stem == "highs-1451" else optimum_by_highs(path)
        if causes or expected is None:
            assert result["status"] == "error" and all(cause in result["message"] for cause in causes), path
        else:
            assert result["objective"] == pytest.approx(expected, rel=1e-7, abs=1e-7), path


@needs_lp_data
def test_netlib_comes_back_from_lp_format(tmp_path):
    paths = sorted((LP_DATA / "netlib").iterdir())
    assert paths
    for path in paths:
        assert_round_trip(path, tmp_path)
