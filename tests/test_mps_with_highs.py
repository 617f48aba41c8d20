"""e04mxf and e04mwf beside HiGHS's reader and writer: all must see one LP."""

import ctypes
import gzip
import os
from ctypes import c_size_t, c_void_p

import highspy
import numpy as np
import pytest
from conftest import LP_DATA, RELEASE, needs_lp_data
from scipy import sparse

LIBRARY = ctypes.CDLL(str(RELEASE / "libcentralpath.so"))
UNIT = 20
NAME = "S256"
# HiGHS 1.16 merges two sets of bounds, refuses trailing comments, and takes a column named RHS for the section.
READ_DIFFERENTLY = {"greenbea-infeasible", "highs-comment", "highs-silly-names"}
BROKEN = ["highs-nan0", "highs-nan1", "highs-nan2", "highs-warnings"]
QUADRATIC = ["highs-qjh_quadobj", "highs-2894", "highs-2821", "highs-2821-duplicate", "highs-2821-summation"]
DISCRETE = ["coin-spec_sections", "highs-3015", "highs-semi-continuous"]
IFAILS = dict.fromkeys(BROKEN, 3) | dict.fromkeys(QUADRATIC + DISCRETE, 34)


def call(routine, *arguments, lengths=()):
    """Calls a routine with arrays and integers, and returns ifail."""
    arrays = [np.array([item], np.intc) if isinstance(item, int) else item for item in (*arguments, 1)]
    getattr(LIBRARY, routine)(*(array.ctypes.data_as(c_void_p) for array in arrays), *map(c_size_t, lengths))
    return arrays[-1][0]


def open_unit(path, mode):
    assert call("x04acf_", UNIT, np.array([os.fsencode(path)]), mode, lengths=[len(os.fsencode(path))]) == 0


class Arrays:
    """A file as e04mxf returns it."""

    def __init__(self, path):
        self.n = self.m = self.nnz = self.lintvar = 0
        self.ifail = self.read(path) or self.read(path)

    def read(self, path):
        self.a, self.bl, self.bu = np.zeros(self.nnz), np.zeros(self.n + self.m), np.zeros(self.n + self.m)
        self.irowa, self.iccola, self.intvar = (
            np.zeros(size, np.intc) for size in (self.nnz, self.n + 1, self.lintvar)
        )
        self.pnames, self.crname = np.zeros(5, NAME), np.zeros(self.n + self.m, NAME)
        *sizes, nname, minmax = out = np.zeros((9, 1), np.intc)
        limits = (self.n, self.m, self.nnz, 0, 0, self.lintvar)
        arrays = (self.a, self.irowa, self.iccola, self.bl, self.bu, self.pnames, nname, self.crname)
        open_unit(path, 0)
        ifail = call("e04mxf_", UNIT, *limits, 0, *sizes, *arrays, 0, 0, 0, minmax, self.intvar, lengths=[256, 256])
        self.n, self.m, self.nnz, _, _, self.lintvar, self.iobj, self.nname, self.minmax = out.ravel().tolist()
        return ifail

    def write(self, path):
        sizes = (self.n, self.m, 0, self.nnz, 0, 0, self.lintvar)
        arrays = (self.a, self.irowa, self.iccola, self.bl, self.bu, self.pnames, self.nname, self.crname)
        open_unit(path, 1)
        assert (
            call(
                "e04mwf_", UNIT, *sizes, 0, 0, self.iobj, *arrays, 0, 0, 0, self.minmax, self.intvar, lengths=[256, 256]
            )
            == 0
        )

    def lp(self):
        matrix = sparse.csc_array(
            (self.a[: self.iccola[-1] - 1], self.irowa[: self.iccola[-1] - 1] - 1, self.iccola - 1), (self.m, self.n)
        )
        cost = matrix.tocsr()[[self.iobj - 1]].toarray()[0] * (self.iobj > 0)
        return comparable(cost, self.minmax == 1, matrix, self.bl, self.bu, self.intvar - 1)


def comparable(cost, is_maximum, matrix, lower, upper, integers):
    """An LP as lists, without the free rows and tiny entries that HiGHS drops."""
    lower, upper = np.maximum(lower, -1e20), np.minimum(upper, 1e20)
    is_kept = (np.arange(lower.size) < len(cost)) | (lower > -1e20) | (upper < 1e20)
    entries = sparse.find(matrix.tocsr()[is_kept[len(cost) :]])
    parts = [
        cost,
        [is_maximum],
        lower[is_kept],
        upper[is_kept],
        integers,
        *(part[abs(entries[2]) > 1e-9] for part in entries),
    ]
    return [np.asarray(part).tolist() for part in parts]


def quiet_highs():
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    return highs


def read_by_highs(path):
    highs = quiet_highs()
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    lp = highs.getLp()
    matrix = sparse.csc_array(
        (lp.a_matrix_.value_, lp.a_matrix_.index_, lp.a_matrix_.start_), (lp.num_row_, lp.num_col_)
    )
    integers = [j for j, kind in enumerate(lp.integrality_) if kind == highspy.HighsVarType.kInteger]
    bounds = np.r_[lp.col_lower_, lp.row_lower_], np.r_[lp.col_upper_, lp.row_upper_]
    return comparable(lp.col_cost_, lp.sense_ == highspy.ObjSense.kMaximize, matrix, *bounds, integers)


def assert_one_lp(path, copy):
    ours = Arrays(path)
    assert ours.ifail == 0, path
    ours.write(copy)
    expected = ours.lp()
    assert Arrays(copy).lp() == expected, path
    assert path.stem in READ_DIFFERENTLY or read_by_highs(path) == read_by_highs(copy) == expected, path


def seeded_lp(seed):
    random, highs = np.random.default_rng(seed), quiet_highs()
    sides = [(0, np.inf), (-np.inf, np.inf), (-np.inf, -2), (1.5, np.inf), (0, 1), (-3, -0.25), (4, 4)]
    for j in range(8):
        highs.addCol(random.normal() * random.integers(2), *sides[random.integers(7)], 0, [], [])
        if random.random() < 0.3:
            highs.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    for _ in range(6):
        highs.addRow(*sides[random.integers(7)], 3, random.choice(8, 3, replace=False), random.normal(size=3))
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize if seed % 2 else highspy.ObjSense.kMinimize)
    return highs


def test_seeded_lps_that_highs_writes(tmp_path):
    for seed in range(50):
        seeded_lp(seed).writeModel(str(tmp_path / "highs.mps"))
        assert_one_lp(tmp_path / "highs.mps", tmp_path / "copy.mps")


@pytest.mark.parametrize("cost", [0.5, 1 / 3])
@pytest.mark.parametrize("minmax", [-1, 1])
def test_names_with_spaces(cost, minmax, tmp_path):
    (tmp_path / "given.mps").write_text(f"ROWS\n N c\n L r\nCOLUMNS\n x c {cost} r 2\nRHS\n r 3\nENDATA\n")
    ours = Arrays(tmp_path / "given.mps")
    ours.crname[:], ours.minmax = [b"my x", b"my c", b"my r"], minmax
    ours.write(tmp_path / "copy.mps")
    assert Arrays(tmp_path / "copy.mps").lp() == ours.lp() == read_by_highs(tmp_path / "copy.mps")


def test_pulps_comment_makes_a_maximum(tmp_path):
    (tmp_path / "given.mps").write_text("*SENSE:Maximize\nROWS\n N c\n L r\nCOLUMNS\n x c 1 r 2\nENDATA\n")
    assert Arrays(tmp_path / "given.mps").minmax == 1


@needs_lp_data
@pytest.mark.parametrize("folder", os.environ.get("LP_SETS", "formats netlib").split())
def test_public_files(folder, tmp_path):
    paths = sorted((LP_DATA / folder).glob("*.mps*"))
    assert paths
    for path in paths:
        plain = tmp_path / path.name.removesuffix(".gz")
        plain.write_bytes(gzip.decompress(path.read_bytes()) if path.suffix == ".gz" else path.read_bytes())
        if path.stem in IFAILS:
            assert Arrays(plain).ifail == IFAILS[path.stem], path
        else:
            assert_one_lp(plain, tmp_path / "copy.mps")
        plain.unlink()
