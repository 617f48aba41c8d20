"""AMPL's protocol: the call itself, through Pyomo's interface to any AMPL solver, and against AMPL's own library."""

import os

import pyomo.environ as pyo
import pytest
from conftest import RELEASE, ROOT, run
from pyomo.common.errors import ApplicationError
from test_command import centralpath

STOP = pyo.TerminationCondition


@pytest.fixture
def solver(monkeypatch):
    monkeypatch.setenv("PATH", f"{RELEASE}:{os.environ['PATH']}")
    return pyo.SolverFactory("asl:centralpath")


def blend(sense=pyo.maximize):
    """Has a range, an equation, a constant and every kind of bound, and one optimum with one set of duals."""
    model, sign = pyo.ConcreteModel(), 1 if sense == pyo.maximize else -1
    model.x, model.y, model.z, model.w = (
        pyo.Var(bounds=(0, 4)),
        pyo.Var(bounds=(None, 9)),
        pyo.Var(),
        pyo.Var(bounds=(1, None)),
    )
    model.profit = pyo.Objective(expr=sign * (3 * model.x + 2 * model.y - model.z - model.w + 7), sense=sense)
    model.cap = pyo.Constraint(expr=(1, model.x + model.y + model.w + 1, 10))
    model.link = pyo.Constraint(expr=2 * model.z - model.x == -2)
    model.dual, model.rc = pyo.Suffix(direction=pyo.Suffix.IMPORT), pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


@pytest.mark.parametrize("sense", [pyo.maximize, pyo.minimize])
@pytest.mark.parametrize("method", ["auto", "simplex", "primal-dual"])
def test_values_and_slopes_come_back(solver, sense, method):
    model, sign = blend(sense), 1 if sense == pyo.maximize else -1
    assert solver.available()
    pyo.assert_optimal_termination(solver.solve(model, options={"method": method}, symbolic_solver_labels=True))
    columns = [model.x, model.y, model.z, model.w]
    assert [column.value for column in columns] == pytest.approx([4, 4, 1, 1])
    assert [sign * model.dual[row] for row in (model.cap, model.link)] == pytest.approx([2, -0.5])
    assert [sign * model.rc[column] for column in columns] == pytest.approx([0.5, 0, 0, -3])


def test_each_status_has_its_code(solver):
    infeasible, crossed, unbounded = blend(), blend(), blend()
    infeasible.more = pyo.Constraint(expr=infeasible.z + infeasible.x >= 9)
    crossed.x.setlb(5)
    unbounded.link.deactivate()
    for model, options, expected in [
        (infeasible, {}, STOP.infeasible),
        (crossed, {}, STOP.infeasible),
        (unbounded, {}, STOP.unbounded),
        (blend(), {"iteration_limit": 1, "method": "primal-dual", "presolve": "no"}, STOP.maxIterations),
    ]:
        assert solver.solve(model, options=options, load_solutions=False).solver.termination_condition == expected


def test_integers_are_relaxed_only_when_asked(solver, caplog):
    model = blend()
    model.y.domain = pyo.Integers
    with pytest.raises(ApplicationError):
        solver.solve(model)
    assert "relax=1" in caplog.text
    results = solver.solve(model, options={"relax": 1})
    assert pyo.check_optimal_termination(results) and "relaxed to continuous" in results.solver.message


def test_what_is_not_an_lp_is_refused_with_its_cause(solver, caplog):
    curved, ordered = blend(), blend()
    curved.more = pyo.Constraint(expr=curved.x * curved.y <= 3)
    ordered.v = pyo.Var([1, 2], bounds=(0, 1))
    ordered.more = pyo.Constraint(expr=ordered.v[1] + ordered.v[2] >= ordered.z)
    ordered.one = pyo.SOSConstraint(var=ordered.v, sos=1)
    for model, cause in [(curved, "a nonlinear constraint"), (ordered, "a special ordered set")]:
        with pytest.raises(ApplicationError):
            solver.solve(model)
        assert cause in caplog.text


def test_the_stub_and_the_options_as_ampl_gives_them(tmp_path):
    blend().write(str(tmp_path / "stub.nl"))

    def call(*words, options=""):
        done = centralpath(tmp_path / "stub", "-AMPL", *words, env={"centralpath_options": options})
        return done.returncode, done.stdout + done.stderr

    version = centralpath("-v").stdout.strip()
    assert call() == (0, f"{version}: optimal; objective 25\n")
    assert "\nobjno 0 0\nsuffix 4 4 18 0 0\nlower_bound_duals\n" in (tmp_path / "stub.sol").read_text()
    limit = "iteration_limit 1 presolve = no method='self-dual'"
    assert "iteration_limit" in call(options=limit)[1] and "optimal" in call("iteration_limit=99", options=limit)[1]
    logs = [call(f"outlev={level}", options=limit)[1] for level in range(3)]
    assert len(logs[0]) < len(logs[1]) == len(logs[2])
    assert "time_limit" in call("timelim=0", "presolve=no")[1]
    assert call("wantsol=14")[1].split()[:4] == ["variable", "value", "v0", "4"] and "dual" in call("wantsol=4")[1]
    for bits in (0, 1):
        (tmp_path / "stub.sol").unlink(missing_ok=True)
        assert centralpath(tmp_path / "stub", f"wantsol={bits}").returncode == 0
        assert (tmp_path / "stub.sol").exists() == bits
    for word in ("colour=red", "threads=many", "tolerance", "outlev=7"):
        code, message = call(word)
        assert code == 2 and word.partition("=")[0] in message
        assert (tmp_path / "stub.sol").read_text().endswith("objno 0 500\n") and call()[0] == 0
    assert "Objective   25\n" in centralpath("--crossover", tmp_path / "stub.nl").stdout
    (tmp_path / "stub.nl").write_text((tmp_path / "stub.nl").read_text()[:-20])
    assert call()[0] == 1 and (tmp_path / "stub.sol").read_text().endswith("objno 0 500\n")


@pytest.fixture(scope="module")
def caller(tmp_path_factory):
    program = tmp_path_factory.mktemp("asl") / "caller"
    flags = ["-Wall", "-Wextra", "-Werror", "-isystem", "/usr/include/ampl-netlib-solvers"]
    run("cc", *flags, ROOT / "tests/ampl_caller.c", "-o", program, "-lamplsolver", "-lm", "-ldl")
    return program


@pytest.mark.parametrize("first_line", ["g3 1 1 0", "g3 1 3 0 1e-6", "g9 0 1 0 0 0 0 0 0 2"])
def test_ampls_own_library_writes_the_question_and_reads_the_answer(caller, tmp_path, first_line):
    def answer(model):
        text, stub = tmp_path / "text.nl", tmp_path / "stub"
        model.write(str(text))
        text.write_text(first_line + "\n" + text.read_text().partition("\n")[2])
        run(caller, "write", text, stub)
        assert stub.with_suffix(".nl").read_bytes().startswith(b"b") and centralpath(stub, "-AMPL").returncode == 0
        return [[float(word) for word in line.split()] for line in run(caller, "read", stub).splitlines()]

    # After a first solve, AMPL sends starting values and the basis.
    model = blend()
    model.sstatus = pyo.Suffix(direction=pyo.Suffix.EXPORT, datatype=pyo.Suffix.INT)
    model.sstatus[model.x], model.sstatus[model.cap], model.x.value = 4, 1, 4
    model.dual.direction, model.dual[model.cap] = pyo.Suffix.IMPORT_EXPORT, 2
    assert answer(model) == [[0], pytest.approx([4, 4, 1, 1]), pytest.approx([2, -0.5])]
    model.link.deactivate()
    code, values, duals = answer(model)
    assert (code, len(values), duals) == ([300], 4, [])
    # ASL reads no code from an answer without values, even one that it wrote.
    model.more = pyo.Constraint(expr=model.x >= 9)
    assert answer(model)[1:] == [[], []]
