"""`--ranging` against GLPK, and basis files to and from Clp, and from HiGHS."""

import random
import re
from itertools import pairwise

import pytest
from conftest import run
from test_command import CONFLICT, PLAN, centralpath, covering, solve
from test_mps_with_highs import quiet_highs

INF = float("inf")
PLAN_BASIS = "NAME          PLAN\n XU chairs    assembly\n XU tables    wood\nENDATA\n"


def card(code, first, second="", value=""):
    return f" {code:2} {first:8}  {second:8}  {value:>12}".rstrip()


def random_lp(seed, blank=""):
    """In fixed format, with every kind of row and bound. Its data are irregular, so that it has one optimal basis."""
    choose = random.Random(seed)
    rows, columns = (
        [f"{stem}{blank}{k}" for k in range(choose.randint(least, 20))] for stem, least in [("r", 3), ("x", 9)]
    )
    rows = rows[: len(columns) + 3]

    def number(low, high):
        return round(choose.uniform(low, high), 4)

    kinds = ["E", "L", *(choose.choice("LG") for _ in rows[2:])]
    lines = ["NAME          RANDOM", "ROWS", card("N", "cost"), *map(card, kinds, rows), "COLUMNS"]
    for column in columns:
        entries = ["cost", *(row for k, row in enumerate(rows) if k < 2 or choose.random() < 0.6)]
        lines += [card("", column, row, number(-5, 5)) for row in entries]
    sides = [{"E": number(-1, 1), "L": number(1, 9), "G": number(-9, -1)}[kind] for kind in kinds]
    lines += ["RHS", *(card("", "B", row, side) for row, side in zip(rows, sides, strict=True))]
    lines += ["RANGES", *(card("", "R", row, number(10, 20)) for row in rows[1::2]), "BOUNDS"]
    lines += [card("FR", "B", columns[0]), card("FX", "B", columns[1], 0.01)]
    for column in columns[2:]:
        lines += [card("LO", "B", column, number(-3, 0)), card("UP", "B", column, number(1, 4))]
    return "\n".join([*lines, "ENDATA\n"])


def glpk_ranges(path, sense):
    """For each name: the status, the bounds, the interval of the value and that of the cost."""
    run("glpsol", "--mps", path, f"--{sense}", "--ranges", path.with_suffix(".txt"))
    lines = path.with_suffix(".txt").read_text().splitlines()

    def number(line, start):
        text = line[start : start + 13].strip()
        return 0.0 if text == "." else float(text)

    return {
        line.split()[1]: (line.split()[2], *([number(line, at), number(below, at)] for at in (51, 66, 80)))
        for line, below in pairwise(lines)
        if re.match(r" +\d+ \w+ +(BS|N[LUSF]) ", line)
    }


def ends(interval):
    return [-INF if interval[0] is None else interval[0], INF if interval[1] is None else interval[1]]


def near(interval):
    return pytest.approx(interval, rel=1e-4, abs=2e-5)


@pytest.mark.parametrize("sense", ["min", "max"])
@pytest.mark.parametrize("seed", range(15))
def test_ranging_agrees_with_glpk(seed, sense, tmp_path):
    (tmp_path / "lp.mps").write_text(random_lp(seed))
    ours = solve("--ranging", f"--{sense}imize", model=random_lp(seed))["ranging"]
    theirs = glpk_ranges(tmp_path / "lp.mps", sense)
    assert len(theirs) == len(ours["columns"]) + len(ours["rows"])
    for line in ours["columns"] + ours["rows"]:
        status, (lower, upper), (least, greatest), cost = theirs[line["name"]]
        if "cost" in line:
            assert ends(line["cost"]) == near(cost), line
        # GLPK lets a bound pass the opposite one.
        expected = {
            "BS": [[-INF, line["value"]], [line["value"], INF]],
            "NL": [[least, min(greatest, upper)], [lower, INF]],
            "NU": [[-INF, upper], [max(least, lower), greatest]],
            "NS": [[least, greatest]] * 2,
        }[status]
        assert [ends(line["lower"]), ends(line["upper"])] == list(map(near, expected)), line


def test_the_report_has_each_cost_and_each_finite_bound():
    done = centralpath("-", "-q", "--ranging", "--method", "primal-dual", model=PLAN.replace(" L  wood", " E  wood"))
    lines = [" ".join(line.split()) for line in done.stdout.splitlines()]
    assert (done.returncode, done.stderr) == (0, "")
    assert {"desks lower 2 -15 100 -inf 115", "wood both 400 1 400 313.3333333 530"} < set(lines)
    assert lines[-4:-2] == ["chairs lower 19.6 0 0 -inf 19.6", "chairs upper 19.6 0 30 19.6 inf"]


def test_without_an_optimum_there_is_a_notice_and_no_file_changes(tmp_path):
    (tmp_path / "old.bas").write_text(PLAN_BASIS)
    for name in ["old.bas", "new.bas"]:
        result = solve("--ranging", "--write-basis", tmp_path / name, model=CONFLICT)
        assert (result["code"], len(result["notices"])) == (3, 2) and "ranging" not in result
        assert "not written" in result["log"] and "needs an optimum" in result["log"]
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old.bas": PLAN_BASIS}


def test_a_basis_is_read_and_written_in_place(tmp_path):
    path = tmp_path / "plan.bas"
    path.write_text("* " + "long " * 40 + "\nNAME\n XL desks orders\nENDATA\n")
    assert solve("--read-basis", path, "--method", "simplex", "--iteration-limit", "1")["status"] == "iteration_limit"
    assert solve("--read-basis", path, "--write-basis", path)["simplex_iterations"] > 0
    assert path.read_text() == PLAN_BASIS
    result = solve("--read-basis", path)
    assert (result["objective"], result["iterations"], result["simplex_iterations"]) == (pytest.approx(2170), 0, 0)
    assert centralpath("-", "-q", "--write-basis", "/dev/stdout").stdout.startswith(PLAN_BASIS)


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["--read-basis", "bad.bas"], 1, 'bad.bas:3: the model has no row "oak"'),
        (["--read-basis", "none.bas"], 1, "none.bas: cannot be read"),
        (["--read-basis", "bad.bas", "--method", "self-dual"], 2, "--read-basis: only --method auto or simplex"),
        (["--write-basis", "none/b.bas"], 1, "none/b.bas: "),
        (["--write-basis", "plan.mps"], 1, "plan.mps: the basis would overwrite the model"),
        (["-o", "Simplex Warm Start = Yes"], 2, "--option: the Simplex options are e04mkf's"),
    ],
)
def test_a_fault_is_named_before_the_solve(arguments, code, message, tmp_path):
    (tmp_path / "plan.mps").write_text(PLAN)
    (tmp_path / "bad.bas").write_text(PLAN_BASIS.replace("wood", "oak"))
    done = centralpath("plan.mps", *arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (code, "") and done.stderr.startswith(message)


def exchange_with_clp(model, folder):
    """Each starts from the other's optimal basis, and needs no step."""
    ours, theirs = folder / "ours.bas", folder / "theirs.bas"
    objective = solve("--write-basis", ours, model=model.read_text())["objective"]
    printed = run("clp", model, "-presolve", "off", "-basisIn", ours, "-primalSimplex")
    found, steps = re.search(r"Optimal objective (\S+) - (\d+) iterations", printed).groups()
    assert (float(found), int(steps)) == (pytest.approx(objective), 0) and "inf" not in printed, printed
    for with_values in ["1", "2", "6"]:
        run("clp", model, "-presolve", "off", "-dualSimplex", "-outputFormat", with_values, "-basisOut", theirs)
        result = solve("--read-basis", theirs, model=model.read_text())
        assert (result["objective"], result["iterations"]) == (pytest.approx(objective), 0)
        assert result["simplex_iterations"] == 0


@pytest.mark.parametrize("seed", range(8))
def test_a_basis_goes_to_clp_and_comes_from_it(seed, tmp_path):
    (tmp_path / "lp.mps").write_text(random_lp(seed, blank=" " * (seed % 2)))
    exchange_with_clp(tmp_path / "lp.mps", tmp_path)


@pytest.mark.parametrize("seed", range(4))
def test_a_basis_comes_from_highs(seed, tmp_path):
    (tmp_path / "lp.mps").write_text(random_lp(seed))
    highs = quiet_highs()
    highs.readModel(str(tmp_path / "lp.mps"))
    highs.run()
    highs.writeBasis(str(tmp_path / "highs.bas"))
    result = solve("--read-basis", tmp_path / "highs.bas", model=random_lp(seed))
    assert (result["objective"], result["simplex_iterations"]) == (pytest.approx(highs.getObjectiveValue()), 0)


def test_long_names_pass_too(tmp_path):
    text = covering(40).replace(" x", " a_long_column_").replace(" r", " a_long_row_").split("RHS")
    (tmp_path / "lp.mps").write_text(f"NAME long FREE\n{text[0]}RHS{text[1].replace(' a_', ' B a_')}\n")
    exchange_with_clp(tmp_path / "lp.mps", tmp_path)
