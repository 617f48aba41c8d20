"""The `centralpath` command, as a user or a script runs it."""

import csv
import gzip
import json
import os
import random
import re
import resource
import signal
import subprocess

import pytest
from conftest import LP_DATA, RELEASE, ROOT, needs_lp_data

COMMAND = RELEASE / "centralpath"
PLAN = (ROOT / "examples" / "plan.mps").read_text()
CONFLICT = PLAN.replace("orders              10", "orders              50")
RUNAWAY = "ROWS\n N c\n E r\n L s\nCOLUMNS\n x c -1 r 1\n y r 2\n z s 1\nBOUNDS\n FR y\nENDATA\n"
CROSSED = PLAN.replace("ENDATA", " UP BND desks 1\nENDATA")


def centralpath(*arguments, model=PLAN, **options):
    return subprocess.run([COMMAND, *arguments], check=False, input=model, capture_output=True, text=True, **options)


def solve(*arguments, model=PLAN, **options):
    """The JSON result, with the exit code and standard error."""
    done = centralpath("--json", "-", *arguments, model=model, **options)
    return json.loads(done.stdout) | {"code": done.returncode, "log": done.stderr}


def interior(*arguments, **options):
    return solve("--method", "primal-dual", "--no-crossover", *arguments, **options)


def covering(rows, seed=1):
    """An LP that presolve leaves nearly whole."""
    choose = random.Random(seed)
    entries = [
        f" x{j} r{i} {choose.randint(1, 9)}"
        for j in range(2 * rows)
        for i in {j % rows, *choose.sample(range(rows), 4)}
    ]
    costs = [f" x{j} c {choose.randint(5, 9)}" for j in range(2 * rows)]
    columns = sorted(entries + costs, key=lambda line: line.split()[0])
    sides = [f" r{i} 1" for i in range(rows)]
    return "\n".join(["ROWS", " N c", *(f" G r{i}" for i in range(rows)), "COLUMNS", *columns, "RHS", *sides, "ENDATA"])


def read_solution(path):
    lines = path.read_text().split("\n")[:-1]
    rows = [line.split(maxsplit=5) for line in lines if line.startswith(("column", "row"))]
    return lines[0], {name: (*map(float, numbers), basis) for _, *numbers, basis, name in rows}


def test_the_log_comes_before_the_result(tmp_path):
    (tmp_path / "plan.mps.gz").write_bytes(gzip.compress(PLAN.encode()))
    done = centralpath(tmp_path / "plan.mps.gz", "--crossover")
    assert (done.returncode, done.stderr) == (0, "")
    assert 0 < done.stdout.index("Sizes: entries") < done.stdout.index("Status      optimal\nObjective   2170\n")
    assert centralpath("-", "-q").stdout.startswith("Status")


def test_json_has_the_objective_in_the_files_sense_with_its_constant():
    with_constant = PLAN.replace("BOUNDS", "    RHS profit -70\nBOUNDS")
    result = interior("-o", "Print File = 6", "-o", "Monitoring File = 6", model=with_constant)
    assert (result["status"], result["code"], result["sense"]) == ("optimal", 0, "maximize")
    assert [result["objective"], result["dual_objective"]] == pytest.approx([2240, 2240])
    assert (result["rows"], result["columns"], result["nonzeros"]) == (4, 3, 11)
    assert result["iterations"] > 0 and "pobj" in result["log"]
    assert 0 < result["seconds"]["iterations"] <= result["seconds"]["solve"] <= result["seconds"]["total"]
    assert solve("--minimize", model=with_constant)["objective"] == pytest.approx(720)
    assert (
        solve("-o", "Defaults")["sense"] == solve("--maximize", model=PLAN.replace("MAX", "MIN"))["sense"] == "maximize"
    )


def test_the_solution_file_has_values_duals_slacks_and_the_basis(tmp_path):
    assert solve("--solution", tmp_path / "plan.sol")["vertex"]
    status, lines = read_solution(tmp_path / "plan.sol")
    assert status == "status optimal"
    expected = {
        "chairs": (19.6, 0, 10.4, "basic"),
        "tables": (13.6, 0, 13.6, "basic"),
        "desks": (2, -15, 0, "lower"),
        "cutting": (54.8, 0, 5.2, "basic"),
        "assembly": (90, 20, 0, "upper"),
        "wood": (400, 1, 0, "upper"),
        "orders": (33.2, 0, 23.2, "basic"),
    }
    assert lines == {name: pytest.approx(line) for name, line in expected.items()}


def test_flags_and_options_take_effect(tmp_path):
    model = covering(60)
    plain = interior(model=model)
    assert "self-dual" in solve("--method", "self-dual", model=model)["log"] and "self-dual" not in plain["log"]
    assert interior("--tolerance", "1e-2", model=model)["iterations"] < plain["iterations"]
    assert interior("--threads", "1", "-q", model=model)["objective"] == plain["objective"]
    assert solve("-o", "Task = Feasible Point", model=model)["status"] == "feasible"
    bounded = "ROWS\n N c\n L r\nCOLUMNS\n x c -1 r 1\nRHS\n r 1e6\nENDATA"
    assert interior("--presolve", "no", model=bounded)["iterations"] > interior(model=bounded)["iterations"]
    assert solve("-o", "Infinite Bound Size = 1e5", model=bounded)["status"] == "unbounded"
    (tmp_path / "options").write_text("Begin\n LPIPM Iteration Limit = 1\nEnd\n")
    arguments = ["--option-file", tmp_path / "options", "-o", "lpipm iteration limit = 2", "--iteration-limit", "3"]
    for count in 1, 2, 3:
        result = solve(*arguments[: 2 * count], model=model)
        assert (result["status"], result["code"], result["iterations"]) == ("iteration_limit", 6, count)
    result = solve("--time-limit", "1e-9", model=model)
    assert (result["status"], result["code"]) == ("time_limit", 6)


def test_the_method_is_auto_unless_an_option_needs_the_interior_point():
    model = covering(60)
    simplex, default = solve("--method", "simplex", model=model), solve(model=model)
    assert (simplex["iterations"], simplex["vertex"]) == (0, True) and simplex["simplex_iterations"] > 0
    assert "simplex on the presolved LP" in simplex["log"] and simplex["objective"] == pytest.approx(
        default["objective"]
    )
    assert default["log"].split()[0] == "centralpath" and not interior(model=model)["vertex"]
    result = solve("-o", "LPIPM Scaling = Geometric", model=model)
    assert "primal-dual" in result["log"] and result["iterations"] > 0 and result["vertex"]
    assert not solve("-o", "LPIPM Algorithm = PD", "-o", "LP Crossover = No", model=model)["vertex"]
    assert interior("--crossover", model=model)["vertex"]


def test_the_json_and_the_log_have_the_same_attempts():
    result = solve("--method", "primal-dual", model=covering(60))
    attempts = {attempt["method"]: attempt for attempt in result["attempts"]}
    assert list(attempts) == ["symmetry", "presolve", "ordering", "primal-dual", "crossover"]
    assert (
        attempts["primal-dual"]["iterations"] == result["iterations"] and attempts["crossover"]["check"] == "accepted"
    )
    assert all(f"{name} on the presolved LP: finished" in result["log"] for name in ("primal-dual", "crossover"))
    assert "relative gap" in result["log"] and "operations" in result["log"] and "Warning" not in result["log"]
    assert "Warning: the entries span" in solve(model="min x + y\nst\n1e-7 x + 1e7 y >= 1\nend")["log"]


def test_an_option_about_printing_asks_for_the_printout_of_e04mtf():
    assert "E04MT" in solve("--method", "primal-dual", "-o", "Print Level = 2")["log"]


def test_the_defaults_are_the_librarys():
    model, counts = covering(60), ["objective", "iterations", "simplex_iterations", "vertex"]
    for limit in [], ["--iteration-limit", "99"]:
        plain, stated = solve(*limit, model=model), solve(*limit, "--method", "auto", "--crossover", model=model)
        assert [plain[key] for key in counts] == [stated[key] for key in counts]
    rounded = "min x\nst\nbounds\n0.30000000000000004 <= x <= 0.3\nend"
    assert solve(model=rounded)["objective"] == pytest.approx(0.3)
    assert solve("--feasibility-tolerance", "0", model=rounded)["status"] == "infeasible"


def test_the_listing_shows_the_flags():
    log = solve("-o", "Print Options = Yes", "--method", "self-dual", "--presolve", "no", "--maximize")["log"]
    given = {" ".join(line.split()[:-2]) for line in log.splitlines() if line.endswith("* U")}
    assert given >= {"Lpipm Algorithm = Self-dual", "Lp Presolve = No", "Task = Maximize"}


def test_an_infeasible_model_is_explained():
    result, text = solve(model=CONFLICT), centralpath("-", "-q", model=CONFLICT).stdout
    assert (result["status"], result["code"], result["objective"]) == ("infeasible", 3, None)
    assert result["conflict"]["irreducible"] and len(result["conflict"]["rows"]) <= 3
    assert {"name": "orders", "side": "lower", "value": 50} in result["conflict"]["rows"]
    assert "row orders: chairs + tables >= 50" in text
    assert "conflict" not in solve("--no-explain", model=CONFLICT)


def test_a_large_model_is_explained_only_when_asked():
    model = "min x\nst\nx + y <= -1\n" + "".join(f"z{k} <= 1\n" for k in range(20_000)) + "end"
    assert "conflict" not in solve(model=model) and "--explain" in centralpath("-", "-q", model=model).stdout
    assert [row["name"] for row in solve("--explain", model=model)["conflict"]["rows"]] == ["R1"]


def test_crossed_bounds_are_a_conflict(tmp_path):
    assert solve("-s", tmp_path / "out", model=CROSSED)["code"] == 3
    assert (tmp_path / "out").read_text() == "status infeasible\n"
    assert "  bound desks >= 2\n  bound desks <= 1\n" in centralpath("-", model=CROSSED).stdout
    result = solve(model="min x\nst\n band: 5 <= x + y <= 3\nend")
    assert (result["code"], [(row["name"], row["value"]) for row in result["conflict"]["rows"]]) == (
        3,
        [("band", 5), ("band", 3)],
    )


def test_an_unbounded_model_names_what_runs_away():
    result = solve(model=RUNAWAY)
    assert (result["status"], result["code"], result["objective"]) == ("unbounded", 4, None)
    assert {entry["name"]: entry["rate"] for entry in result["runaway"]} == pytest.approx({"x": 1, "y": -0.5})
    assert "  x rises at rate 1\n  y falls at rate 0.5\n" in centralpath("-", model=RUNAWAY).stdout


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        (["absent.mps"], 1, "absent.mps: cannot be read"),
        (["/dev/zero"], 1, "/dev/zero:1: the file is not text"),
        (["-", "-s", "absent/out"], 1, "absent/out: "),
        (["-", "-q", "-s", "/dev/full"], 1, "/dev/full: "),
        (["plan.mps", "-s", "./plan.mps"], 1, "./plan.mps: the solution would overwrite the model"),
        (["-", "--option-file", "absent"], 1, "absent: "),
        (["-", "--option-file", "plan.mps"], 2, "plan.mps: No 'Begin' line"),
        (["-", "-o", "Speed = 11"], 2, "--option: the option 'Speed' is unknown"),
        (["-", "--time-limit", "soon"], 2, "--time-limit: time_limit must be a number of seconds"),
        (["-", "-o", "Task = Rest"], 2, "--option: Task cannot be 'Rest'"),
    ],
)
def test_a_fault_gives_a_message_and_still_one_json_object(arguments, code, message, tmp_path):
    (tmp_path / "plan.mps").write_text(PLAN)
    done = centralpath("--json", *arguments, cwd=tmp_path)
    assert (done.returncode, done.stderr[: len(message)]) == (code, message)
    assert json.loads(done.stdout) == {
        "status": "error",
        "objective": None,
        "iterations": 0,
        "message": done.stderr[:-1],
    }
    assert (tmp_path / "plan.mps").read_text() == PLAN


@pytest.mark.parametrize("arguments", [[], ["-", "--threads", "0"], ["-", "--maximize", "--minimize"], ["-", "--fast"]])
def test_bad_usage_gives_code_2(arguments):
    assert centralpath(*arguments).returncode == 2


def test_names_stay_text(tmp_path):
    name, shown = '="a\\b"\x1b[2J\x85\u202e\u00e9', '="a\\b"\\u{1b}[2J\\u{85}\\u{202e}\u00e9'
    solve("-s", tmp_path / "out", model=PLAN.replace("orders", name))
    assert shown in read_solution(tmp_path / "out")[1]
    assert shown in [row["name"] for row in solve(model=CONFLICT.replace("orders", name))["conflict"]["rows"]]
    for model in (
        CONFLICT.replace("orders", name),
        RUNAWAY.replace("y", name),
        PLAN.replace("BND       chairs", "BND " + name),
    ):
        done = centralpath("-", model=model)
        assert "\\u{1b}" in done.stdout + done.stderr and "\x1b" not in done.stdout + done.stderr


def test_integers_are_refused_or_relaxed_with_a_notice():
    model = PLAN.replace(" UP", " UI")
    refused, relaxed = solve(model=model), solve("-q", "--relax-integers", model=model)
    assert (refused["status"], refused["code"]) == ("error", 1) and "--relax-integers" in refused["message"]
    assert relaxed["objective"] == pytest.approx(2170)
    assert relaxed["notices"] == relaxed["log"].splitlines() and "relaxed" in relaxed["log"]


def files(folder):
    return {path.name: path.read_text() for path in folder.iterdir()}


@pytest.mark.parametrize("flag", ["--write", "--solution", "--write-basis"])
@pytest.mark.parametrize("links", [1, 2])
def test_a_full_disk_leaves_the_old_file_whole(flag, links, tmp_path):
    def fill_the_disk():
        signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        resource.setrlimit(resource.RLIMIT_FSIZE, (40, 40))

    (tmp_path / "old.lp").write_text("status optimal\n")
    if links == 2:
        os.link(tmp_path / "old.lp", tmp_path / "twin")
    before = files(tmp_path)
    assert centralpath("-", "-q", flag, tmp_path / "old.lp", preexec_fn=fill_the_disk).returncode == 1
    assert files(tmp_path) == before


@pytest.mark.parametrize(
    "arguments",
    [
        "plan.mps -s new --write-basis ./new",
        "plan.mps -s basis --read-basis basis",
        "plan.mps --write-basis options --option-file options",
        "plan.mps --write link.mps",
        "- -s plan.mps",
        "-s other.mps plan.mps",
        "--write-basis other.mps plan.mps",
    ],
)
def test_no_output_takes_the_place_of_an_input_or_of_another(arguments, tmp_path):
    for name, text in {"plan.mps": PLAN, "other.mps": RUNAWAY, "basis": "ENDATA\n", "options": "Begin\nEnd\n"}.items():
        (tmp_path / name).write_text(text)
    (tmp_path / "link.mps").symlink_to("plan.mps")
    before = files(tmp_path)
    with open(tmp_path / "plan.mps") as stdin:
        done = centralpath(*arguments.split(), model=None, stdin=stdin, cwd=tmp_path)
    assert (done.returncode, files(tmp_path)) == (1, before) and "would overwrite" in done.stderr


def test_pipes_and_open_files_are_written_through(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with subprocess.Popen(["cat", tmp_path / "pipe"], stdout=subprocess.PIPE, text=True) as reader:
        assert solve("-s", tmp_path / "pipe")["code"] == 0
        assert reader.communicate()[0].startswith("status optimal") and (tmp_path / "pipe").is_fifo()
    with open(tmp_path / "held", "w+") as held:
        assert solve("-s", f"/dev/fd/{held.fileno()}", pass_fds=[held.fileno()])["code"] == 0
        assert held.read().startswith("status optimal")
    with open(tmp_path / "printed", "w") as printed:
        subprocess.run([COMMAND, "-q", "-", "-s", "/dev/stdout"], check=True, input=PLAN, text=True, stdout=printed)
    assert {"status optimal", "Status      optimal"} < set((tmp_path / "printed").read_text().splitlines())


def test_a_dash_is_standard_output_and_results_replace_earlier_results(tmp_path):
    assert "\nstatus optimal\n" in centralpath("-", "-s", "-", cwd=tmp_path).stdout and not files(tmp_path)
    assert "\nENDATA\n" in centralpath("-", "--write-basis", "-", cwd=tmp_path).stdout and not files(tmp_path)
    for _ in range(2):
        assert solve("-s", tmp_path / "solution.lp", "--write-basis", tmp_path / "basis.mps")["code"] == 0


def test_a_flag_takes_each_spelling_of_its_option():
    log = solve("--method", "PRIMAL_DUAL", "--presolve", "off")["log"]
    assert "primal-dual" in log and "presolve" not in log
    assert "Use --time-limit" in centralpath("-", "-o", "time_limit=5").stderr


def test_a_refused_model_withdraws_an_earlier_solution_and_touches_no_other_file(tmp_path):
    solve("-s", tmp_path / "earlier")
    (tmp_path / "other").write_text("notes")
    for name in "earlier", "other", "absent":
        assert solve("-s", tmp_path / name, model="no model")["code"] == 1
    assert files(tmp_path) == {"earlier": "status error\n", "other": "notes"}


def test_ctrl_c_ends_with_the_best_point_so_far(tmp_path):
    (tmp_path / "model.mps").write_text(covering(4000))
    command = [COMMAND, "model.mps", "--json", "-s", "out", "--threads", "1", "--method", "primal-dual"]
    options = {"cwd": tmp_path, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "bufsize": 0}
    with subprocess.Popen(["env", "--default-signal=INT", *command], **options) as process:
        process.stderr.readline()
        process.send_signal(signal.SIGINT)
        result = json.loads(process.communicate()[0])
    assert (process.returncode, result["status"]) == (130, "interrupted") and result["objective"] is not None
    status, lines = read_solution(tmp_path / "out")
    assert (status, len(lines)) == ("status interrupted", 12000)


def capped(*arguments):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))
        resource.setrlimit(resource.RLIMIT_CPU, (60, 60))

    done = centralpath("--json", "-q", *arguments, preexec_fn=cap)
    return done.returncode, json.loads(done.stdout).get("message", "")


@pytest.mark.parametrize(
    ("filler", "code", "message"), [(b"x", 1, "longer than the limit"), (b"*" * 255 + b"\n", 0, "")]
)
def test_memory_does_not_follow_the_size_of_the_text(filler, code, message, tmp_path):
    megabyte = gzip.compress(filler * ((1 << 20) // len(filler)))
    (tmp_path / "large.gz").write_bytes(megabyte * 400 + gzip.compress(PLAN.encode()))
    found_code, found_message = capped(tmp_path / "large.gz")
    assert found_code == code and message in found_message


def test_a_model_that_does_not_fit_in_memory_is_an_error(tmp_path):
    (tmp_path / "large.mps").write_text("ROWS\n" + "".join(f" L r{i}\n" for i in range(3_000_000)))
    assert capped(tmp_path / "large.mps") == (1, "there is not enough memory")


def test_a_factor_that_does_not_fit_is_refused_with_its_size_or_done_without(tmp_path):
    (tmp_path / "tangled.mps").write_text(covering(12_000))
    code, message = capped(tmp_path / "tangled.mps", "--threads", "1", "--method", "primal-dual")
    assert code == 1 and re.search(r"factor needs [\d.]+ [MG]B", message), message
    assert capped(tmp_path / "tangled.mps", "--threads", "1", "--no-crossover", "--tolerance", "1e-4") == (0, "")


@needs_lp_data
def test_every_netlib_lp_is_solved_to_its_published_value():
    with open(LP_DATA / "expected.tsv") as table:
        expected = {
            row["name"]: row["objective"] for row in csv.DictReader(table, delimiter="\t") if row["set"] == "netlib"
        }
    found = {}
    for name in expected:
        result = json.loads(centralpath("--json", "-q", LP_DATA / "netlib" / f"{name}.mps.gz").stdout)
        found[name] = result["objective"] if result["status"] == "optimal" else None
    assert found and found == pytest.approx(
        {name: float(value) for name, value in expected.items()}, rel=1e-6, abs=1e-6
    )


def test_a_relaxation_names_the_bounds_to_move():
    relaxation = solve("--feasibility-relaxation", model=CONFLICT)["relaxation"]
    move = {"kind": "row", "name": "orders", "side": "lower", "from": 50, "to": pytest.approx(50 - relaxation["total"])}
    assert relaxation["moves"] == [move]
    assert solve("--feasibility-relaxation", model=CROSSED)["relaxation"]["total"] == 1
    assert "relaxation" not in solve("--feasibility-relaxation")


def test_an_optimum_beyond_the_objective_limit_is_a_limit_reached():
    results = [solve("--objective-limit", limit) for limit in ("-5", "2171")]
    assert [(result["status"], result["code"]) for result in results] == [("optimal", 0), ("objective_limit", 6)]
