"""PuLP's tests of a solver, from its installed package, and the slopes that it must give."""

from functools import partial

import pulp
import pytest
from centralpath.pulp import CentralPath

if hasattr(pulp, "LpSolveStatus"):
    from pulp.tests import solver_common as suite
else:
    from pulp.tests import test_pulp as suite

# These solve models that have integer variables.
EXCLUDED = (
    *("test_decimal_815", "test_export_dict_MIP", "test_feasibility_only", "test_fixed_value", "test_initial_value"),
    *("test_integer_infeasible", "test_integer_infeasible_2", "test_mip", "test_mip_floats_objective"),
    *("test_stats_objective_sense_max", "test_stats_objective_sense_min"),
)


class TestSuite(suite.BaseSolverTest.PuLPTest):
    solveInst = CentralPath
    if hasattr(suite, "ALLOW_REPEATED_VAR_NAMES"):
        pulp_test_overrides = {"test_repeated_name": suite.ALLOW_REPEATED_VAR_NAMES}

    def setUp(self):
        if self._testMethodName in EXCLUDED:
            self.skipTest("It has integer variables, which we refuse.")
        super().setUp()


def variable(problem, *arguments):
    """PuLP 3.3.0 has only the second way to make one, and PuLP 4 only the first."""
    return getattr(problem, "add_variable", pulp.LpVariable)(*arguments)


def constraint(problem, name):
    if hasattr(problem, "get_constraint_by_name"):
        return problem.get_constraint_by_name(name)
    return problem.constraints[name]


def workshop(sense, hours=90, category="Continuous"):
    problem = pulp.LpProblem("workshop", sense)
    chairs, tables = variable(problem, "chairs", 0, 30, category), variable(problem, "tables", 0)
    desks = variable(problem, "desks", 2)
    problem += -sense * (45 * chairs + 80 * tables + 100 * desks + 7)
    problem += 2 * chairs + 3 * tables + 5 * desks <= hours, "assembly"
    problem += -5 * chairs - 20 * tables - 15 * desks >= -400, "wood"
    problem += chairs + tables <= 50, "room"
    return problem, desks


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
def test_duals_are_slopes(sense):
    (problem, desks), (larger, _) = workshop(sense), workshop(sense, hours=91)
    for lp in (problem, larger):
        lp.solve(CentralPath(msg=False))
    value, row = pulp.value(problem.objective), partial(constraint, problem)
    assert (value, row("room").slack) == pytest.approx((-sense * 2177, 50 - 19.6 - 13.6))
    assert row("assembly").pi == pytest.approx(pulp.value(larger.objective) - value)
    assert row("wood").pi == pytest.approx(sense)
    slope, desks.lowBound = desks.dj, 3
    problem.solve(CentralPath(msg=False))
    assert slope == pytest.approx(pulp.value(problem.objective) - value)


@pytest.mark.parametrize("request_", [{"mip": False}, {"relax_integers": True}])
def test_integers_are_refused_unless_the_relaxation_is_asked_for(request_):
    problem, _ = workshop(pulp.LpMaximize, category="Integer")
    with pytest.raises(pulp.PulpSolverError, match="relax_integers"):
        problem.solve(CentralPath(msg=False))
    problem.solve(CentralPath(msg=False, **request_))
    assert pulp.value(problem.objective) == pytest.approx(2177)


def test_an_infeasible_model_shows_its_rows_that_fail_and_names_its_conflict():
    problem, desks = workshop(pulp.LpMaximize)
    problem.solve(CentralPath(msg=False))
    desks.lowBound = 20
    outcome = problem.solve(CentralPath(msg=False))
    assert getattr(outcome, "status", outcome) == -1 and desks.varValue >= 20
    assert not constraint(problem, "assembly").valid()
    conflict = problem.solverModel.conflict()
    assert [row.name for row in conflict.rows] == ["assembly"] and "desks" in [bound.name for bound in conflict.columns]


def test_the_next_solve_starts_from_the_basis():
    problem, desks = workshop(pulp.LpMaximize)
    problem.solve(CentralPath(msg=False))
    problem += desks + variable(problem, "benches", 0, 1) <= 50, "loose"
    for is_warm in (True, False):
        problem.solver = CentralPath(msg=False, method="simplex", iteration_limit=0, presolve=False, warmStart=is_warm)
        outcome = problem.resolve()
        assert (getattr(outcome, "status", outcome) == 1) == is_warm


def test_the_usual_keywords_are_taken(tmp_path, capsys):
    problem, _ = workshop(pulp.LpMaximize)
    log = tmp_path / "solve.log"
    problem.solve(CentralPath(msg=False, gapRel=0.1, gapAbs=1, keepFiles=True, threads=1, logPath=str(log)))
    assert pulp.value(problem.objective) == pytest.approx(2177)
    assert "optimal" in log.read_text() and not capsys.readouterr().out


def test_an_integer_that_is_fixed_is_accepted():
    problem = pulp.LpProblem("fixed", pulp.LpMaximize)
    problem += 2 * variable(problem, "trucks", 3, 3, "Integer")
    problem.solve(CentralPath(msg=False, threads=0))
    assert pulp.value(problem.objective) == 6
    problem += variable(problem, "half", 0.5, 0.5, "Integer") <= 1
    with pytest.raises(pulp.PulpSolverError, match="half"):
        problem.solve(CentralPath(msg=False))


def test_options_and_the_log_reach_the_solver(capsys):
    problem, _ = workshop(pulp.LpMaximize)
    problem.solve(pulp.getSolver("CentralPath", timeLimit=9, options=["presolve = no"], method="simplex").copy())
    values = [problem.solverModel.get_option(name) for name in ("time_limit", "presolve", "method")]
    assert values == ["9", "no", "simplex"] and "Status: optimal" in capsys.readouterr().out
    with pytest.raises(pulp.PulpSolverError, match="speed"):
        problem.solve(CentralPath(speed=1))
