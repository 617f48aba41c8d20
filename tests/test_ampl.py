"""AMPL's protocol: the call itself, and through Pyomo's interface to any AMPL solver."""

import os

import pyomo.environ as pyo
import pytest
from conftest import RELEASE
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
