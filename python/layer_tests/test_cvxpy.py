"""CVXPY's standard LP tests, from its installed package, and a comparison with HiGHS through it."""

import cvxpy as cp
import numpy as np
import pytest
from centralpath.cvxpy import CentralPath
from cvxpy.tests import solver_test_helpers as suite
from numpy.testing import assert_allclose

# The last needs the module of a solver with extended precision.
STANDARD = [
    getattr(group, name)
    for group in (suite.StandardTestLPs, suite.StandardTestInfeasibleProblems)
    for name in dir(group)
    if name.startswith("test_lp_") and name != "test_lp_7"
]


@pytest.mark.parametrize("method", ["auto", "primal-dual"])
@pytest.mark.parametrize("test", STANDARD, ids=lambda test: test.__name__)
def test_standard(test, method):
    test(solver=CentralPath(method=method))


def regression(sense):
    random = np.random.default_rng(0)
    x, weight = cp.Variable(30, bounds=[-1, None]), cp.Parameter(nonneg=True, value=0.5)
    cost = cp.norm1(random.normal(size=(60, 30)) @ x - random.normal(size=60)) + weight * cp.norm_inf(x) + 3
    objective = cp.Minimize(cost) if sense == "min" else cp.Maximize(-cost)
    return cp.Problem(objective, [cp.sum(x) == 2, x[:5] >= 0.1, x[5:9] <= -0.1]), x, weight


@pytest.mark.parametrize("sense", ["min", "max"])
def test_values_and_duals_are_those_of_highs(sense):
    problem, x, _ = regression(sense)

    def results(solver):
        return np.hstack([problem.solve(solver=solver), x.value, *(row.dual_value for row in problem.constraints)])

    assert_allclose(results(CentralPath()), results(cp.HIGHS), atol=1e-6)


def test_a_change_of_a_parameter_starts_from_the_basis():
    problem, _, weight = regression("min")
    problem.solve(solver=CentralPath())
    weight.value = 0.5001
    value = problem.solve(solver=CentralPath())
    assert problem.solver_stats.num_iters <= 2
    assert problem.solve(solver=CentralPath(), warm_start=False) == pytest.approx(value)
    assert problem.solver_stats.num_iters > 2


def test_options_and_the_log_reach_the_solver(capsys):
    problem = regression("min")[0]
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=CentralPath(method="primal-dual"), iteration_limit=1, verbose=True)
    assert problem.status == cp.USER_LIMIT and "Status: iteration limit" in capsys.readouterr().out
    with pytest.raises(ValueError, match="speed"):
        problem.solve(solver=CentralPath(), speed=1)


def test_a_problem_may_have_no_constraints():
    assert cp.Problem(cp.Minimize(cp.Variable(bounds=[2, 3]))).solve(solver=CentralPath()) == 2


def test_the_name_is_enough():
    problem, _, weight = regression("min")
    assert "CENTRALPATH" in cp.installed_solvers()
    assert problem.solve(solver="CENTRALPATH") == pytest.approx(regression("min")[0].solve(solver=cp.HIGHS))
    weight.value = 0.5001
    problem.solve(solver="centralpath", time_limit=60)
    assert problem.solver_stats.num_iters <= 2
    problem.solve(solver="CENTRALPATH", centralpath_options={"method": "self-dual"})
    assert problem.solver_stats.extra_stats.iterations > 0


def with_integers():
    """Each problem, with the optimum of its relaxation."""
    x, some = cp.Variable(2), cp.Variable(2, integer=[(1,)], bounds=[0, 1.5])
    return [
        (cp.Problem(cp.Minimize(cp.sum(x)), [cp.FiniteSet(x, [1, 3]), x >= 1.5]), 3),
        (cp.Problem(cp.Maximize(cp.sum(x)), [cp.FiniteSet(x, [1, 3], ineq_form=True)]), 6),
        (cp.Problem(cp.Maximize(cp.sum(some))), 3),
        (cp.Problem(cp.Maximize(cp.Variable(2, boolean=True) @ [2, -1])), 2),
    ]


@pytest.mark.parametrize("solver", ["CENTRALPATH", CentralPath()])
def test_integers_are_relaxed_only_on_request(solver):
    for problem, relaxed in with_integers():
        assert problem.solve(solver=solver, relax_integers=True) == pytest.approx(relaxed)
        with pytest.raises(cp.SolverError, match="relax_integers"):
            problem.solve(solver=solver)


def test_squares_are_refused():
    with pytest.raises(cp.SolverError, match="CENTRALPATH"):
        cp.Problem(cp.Minimize(cp.square(cp.Variable()))).solve(solver="CENTRALPATH")
