"""Relaxations, objectives in order, scenarios, starts, the tableau and the objective limit, on seeded degenerate LPs."""

from math import inf

import highspy
import numpy as np
import pytest
from centralpath import BasisStatus, Model, Status, StopFlag
from numpy.testing import assert_allclose, assert_array_equal
from scipy import sparse

SEEDS = range(40)
CLOSE = {"rtol": 1e-7, "atol": 1e-7}


def planted(seed, rows=12, columns=18, density=0.3):
    """Whole numbers, every kind of bound and many ties. The data are `Model`'s arguments, and the LP has an optimum."""
    random = np.random.default_rng(seed)
    matrix = random.integers(-4, 5, (rows, columns)) * (random.random((rows, columns)) < density)
    x = random.integers(-3, 6, columns)

    def around(values, sizes):
        return values - random.choice(sizes, values.size), values + random.choice(sizes, values.size)

    costs = random.integers(-2, 3, columns) * (random.random(columns) < 0.5)
    return costs, matrix, *around(matrix @ x, [0, 2, inf, inf]), *around(x, [0, 1.0, 5, 9])


def highs(model):
    solver, lp, matrix = highspy.Highs(), highspy.HighsLp(), model.matrix
    solver.silent()
    lp.num_col_, lp.num_row_, lp.col_cost_ = model.columns, model.rows, model.costs
    lp.col_lower_, lp.col_upper_ = model.column_bounds
    lp.row_lower_, lp.row_upper_ = model.row_bounds
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = matrix.indptr, matrix.indices, matrix.data
    lp.sense_ = highspy.ObjSense.kMaximize if model.sense == "maximize" else highspy.ObjSense.kMinimize
    solver.passModel(lp)
    return solver


def outside(values, bounds):
    return np.maximum(bounds[0] - values, 0) + np.maximum(values - bounds[1], 0)


def sense(seed):
    return ("minimize", "maximize")[seed % 2]


@pytest.mark.parametrize("column_penalty", [inf, 3])
def test_a_relaxation_costs_what_that_of_highs_does(column_penalty):
    costs_found = []
    for seed in SEEDS:
        costs, matrix, lower, upper, *bounds = planted(seed)
        random = np.random.default_rng(seed)
        shifts, penalties = random.integers(-30, 30, len(matrix)), random.integers(1, 5, len(matrix)).astype(float)
        model = Model(costs, matrix, lower + shifts, upper + shifts, *bounds, sense=sense(seed), constant=5)
        found = model.feasibility_relaxation(penalties, column_penalty)
        theirs = highs(Model(costs, matrix, lower + shifts, upper + shifts, *bounds))
        their_penalty = -1 if column_penalty == inf else column_penalty
        theirs.feasibilityRelaxation(their_penalty, their_penalty, 1, None, None, penalties)
        assert found.status == "optimal"
        assert_allclose(found.objective, theirs.getObjectiveValue(), **CLOSE)
        assert_allclose(found.row_violations, outside(matrix @ found.x, model.row_bounds), **CLOSE)
        assert_allclose(found.column_violations, outside(found.x, bounds), **CLOSE)
        total = penalties @ found.row_violations + 3 * found.column_violations.sum()
        assert_allclose(found.objective, total, **CLOSE)
        assert model.basis is None and (model.solve().status == "infeasible") == (found.objective > 0)
        costs_found.append(found.objective)
    assert np.count_nonzero(costs_found) > 20


def test_a_relaxation_mends_crossed_bounds_and_keeps_those_that_must_hold():
    model = Model([1, 1], [[1, 1]], 9, inf, [3, 0], [1, 2])
    found = model.feasibility_relaxation(10, [1, inf])
    assert (found.objective, found.x.tolist(), found.column_violations.tolist()) == (6, [7, 2], [6, 0])
    assert found.worst_violation == 6
    assert model.feasibility_relaxation().status == "infeasible"
    assert model.feasibility_relaxation(0, 1).objective == 2
    model.set_column_bounds(0, 0, 1)
    assert model.solve().status == model.feasibility_relaxation(inf).status == "infeasible"
    assert len(model.conflict().columns) == 2
    with pytest.raises(ValueError, match=r"row_penalties\[0\] is -1"):
        model.feasibility_relaxation(-1)


@pytest.mark.parametrize("slack", [0, 1.5])
def test_objectives_in_order_reach_what_those_of_highs_do(slack):
    for seed in SEEDS:
        model = Model(*planted(seed), sense=sense(seed))
        objectives = np.array([planted(seed + 100 * k)[0] for k in range(4)], float)
        theirs = highs(Model(*planted(seed)))
        theirs.setOptionValue("blend_multi_objectives", False)
        for k, costs in enumerate(objectives):
            objective = highspy.HighsLinearObjective()
            objective.weight, objective.offset, objective.coefficients = (-1) ** seed, 0, costs
            objective.abs_tolerance, objective.rel_tolerance, objective.priority = slack, -1, -k
            theirs.addLinearObjective(objective)
        theirs.run()
        found, expected = model.solve_lexicographic(objectives, slack), objectives @ theirs.getSolution().col_value
        assert found.status == "optimal" and found.y.shape == (model.rows,)
        assert_allclose(found.objective, expected[-1], **CLOSE)
        assert np.all((-1) ** seed * (objectives @ found.x - expected) <= slack + 1e-7)
        assert outside(found.row_values, model.row_bounds).max() < 1e-9


def test_no_later_objective_takes_what_a_tiny_dual_is_worth():
    # Moving from x to y costs 1e-11 a unit, and there are 1e9 units.
    for most in (1e9, inf):
        model = Model([0, 0], [[1, -1]], 0, 0, 0, most)
        found = model.solve_lexicographic([[1, -1 + 1e-11], [-1, 0]])
        assert found.status == "optimal" and 1e-11 * found.x[1] < 1e-7


def test_objectives_in_order_end_at_the_first_without_an_optimum():
    model = Model([0, 0], column_upper=[1, inf])
    assert model.solve_lexicographic([[1, 0], [0, -1], [1, 1]]).unbounded_ray.tolist() == [0, 1]
    assert model.solve_lexicographic([[-1, 0], [1, 1]], relative_slack=0.25).x.tolist() == [0.75, 0]
    with pytest.raises(ValueError, match="at least one objective"):
        model.solve_lexicographic(np.empty((0, 2)))


def test_scenarios_match_cold_solves_on_any_number_of_threads():
    costs, matrix, lower, upper, column_lower, column_upper = planted(1, 60, 90, 0.1)
    random, count = np.random.default_rng(0), 90
    shifts = (
        random.integers(-1, 2, (count, 60))
        * (random.random((count, 60)) < 0.2)
        * random.choice([1, 6, 600], (count, 1))
    )
    tables = {
        "costs": costs + random.integers(-1, 2, (count, 90)),
        "row_lower": lower + shifts,
        "row_upper": upper + shifts,
        "column_lower": np.where(random.random((count, 90)) < 0.1, -1e30, column_lower),
        "column_upper": column_upper + random.integers(0, 2, (count, 90)),
    }
    model = Model(costs, matrix, lower, upper, column_lower, column_upper, sense="maximize", constant=2)
    alone, together = (model.solve_scenarios(**tables, threads=threads) for threads in (1, 3))
    for k, (one, other) in enumerate(zip(alone, together, strict=True)):
        data = {name: values[k] for name, values in tables.items()}
        cold = Model(matrix=matrix, **data, sense="maximize", constant=2).solve()
        assert one.status == other.status == cold.status
        assert_allclose(one.objective, cold.objective, **CLOSE)
        assert_array_equal([*one.x, *one.y, one.simplex_iterations], [*other.x, *other.y, other.simplex_iterations])
        assert (one.infeasibility_ray is not None) == (cold.status == "infeasible")
    assert {solution.status for solution in alone} >= {"optimal", "infeasible"}
    assert_array_equal(model.costs, costs)


def test_scenarios_are_checked_and_can_be_stopped():
    model, stop = Model(*planted(0)), StopFlag()
    assert model.solve_scenarios(np.empty((0, 18))) == []
    assert len(model.solve_scenarios(sparse.eye_array(18))) == 18
    for tables, message in [
        ({}, "one or more arrays"),
        ({"costs": np.ones((2, 18)), "row_lower": np.ones((3, 12))}, "a row for each scenario"),
        ({"costs": np.ones(18)}, "rows of 18 numbers"),
        ({"row_upper": [[1] * 12, [1] * 11 + [np.nan]]}, r"row_upper\[11\] of scenario 1 is NaN"),
    ]:
        with pytest.raises(ValueError, match=message):
            model.solve_scenarios(**tables)
    stop.set()
    stopped = model.solve_scenarios(np.eye(18), stop=stop, presolve=False)
    assert {solution.status for solution in stopped} == {"interrupted"}


def test_any_start_gives_the_optimum_and_a_good_one_saves_steps():
    steps = np.zeros(4)
    for seed in range(10):
        data, random = planted(seed, 80, 120, 0.06), np.random.default_rng(seed)
        data = random.normal(size=120), *data[1:]
        cold = Model(*data, sense=sense(seed)).solve(method="simplex")
        starts = [cold, cold.x, cold.x + 1e-6 * random.normal(size=120), 1e3 * random.normal(size=120), 1e300]
        found = [Model(*data, sense=sense(seed)).solve(start=start) for start in starts]
        assert_allclose([solution.objective for solution in found], cold.objective, **CLOSE)
        assert not any(solution.iterations for solution in found[:3])
        steps += [solution.simplex_iterations for solution in (cold, *found[:3])]
    assert steps[1:].max() < steps[0] / 4


def test_a_start_is_checked_and_leaves_other_verdicts_alone():
    model = Model([-1, 0], [[1, -1]], 0, 1)
    assert model.solve(start=[3, 3], start_duals=[1]).status == "unbounded"
    model.add_row({0: 1}, upper=-1)
    assert model.solve(start=[3, 3]).status == "infeasible"
    for arguments in ({"start": [1, np.nan]}, {"start": [1, 2, 3]}, {"start_duals": [0, 0]}):
        with pytest.raises(ValueError):
            model.solve(**arguments)


def test_the_tableau_is_that_of_the_basis_also_after_edits():
    for seed in SEEDS:
        costs, matrix, lower, upper, *bounds = planted(seed)
        random = np.random.default_rng(seed)
        scales = 10.0 ** random.integers(-2, 3, 12)
        model = Model(costs, scales[:, None] * matrix, scales * lower, scales * upper, *bounds)
        model.solve()
        for edit in (
            lambda model: None,
            lambda model: model.add_row({0: 2, 5: 30}, -1000),
            lambda model: model.add_column(1, 0, 4, {1: 3}),
            lambda model: model.delete_rows(2),
        ):
            edit(model)
            whole, basic = np.hstack([model.matrix.toarray(), -np.eye(model.rows)]), model.basic_variables
            assert_array_equal(basic, np.flatnonzero(np.concatenate(model.basis) == BasisStatus.BASIC))
            tableau, rhs = np.linalg.solve(whole[:, basic], whole), random.normal(size=model.rows)
            assert_allclose([model.tableau_row(k) for k in range(model.rows)], tableau, **CLOSE)
            assert_allclose([model.tableau_column(j) for j in range(whole.shape[1])], tableau.T, **CLOSE)
            assert_allclose(whole[:, basic] @ model.basis_solve(rhs), rhs, **CLOSE)
            assert_allclose(model.basis_solve(rhs, transposed=True) @ whole[:, basic], rhs, **CLOSE)
        theirs = highs(model)
        theirs.run()
        assert_allclose(model.solve().objective, theirs.getObjectiveValue(), **CLOSE)
    with pytest.raises(RuntimeError, match="no basis"):
        Model(*planted(0)).tableau_row(0)
    with pytest.raises(ValueError, match="position is 12"):
        model.tableau_row(12)


def test_the_objective_limit_is_reached_exactly_when_the_optimum_is_worse():
    steps = np.zeros(2)
    for seed in range(20):
        data, random, worse = planted(seed, 60, 90, 0.1), np.random.default_rng(seed), (-1) ** seed
        model = Model(random.normal(size=90), *data[1:], sense=sense(seed), constant=100)
        root = model.solve()
        elsewhere = (root.x + Model(*data).solve().x)[:20] / 2
        model.set_column_bounds(np.arange(20), elsewhere - 0.1, elsewhere + 0.1)
        whole = model.copy().solve()
        limit = root.objective + (whole.objective - root.objective) / 10
        cut = model.copy().solve(objective_limit=limit)
        assert cut.status == Status.OBJECTIVE_LIMIT
        assert worse * limit < worse * cut.objective <= worse * whole.objective + 1e-9
        assert model.copy().solve(objective_limit=limit, method="primal-dual").status == Status.OBJECTIVE_LIMIT
        assert model.copy().solve(objective_limit=whole.objective).status == "optimal"
        model.solve(objective_limit=limit)
        assert_allclose(model.solve().objective, whole.objective, **CLOSE)
        steps += cut.simplex_iterations, whole.simplex_iterations
    assert 0 < steps[0] < steps[1] / 2


@pytest.mark.parametrize("method", ["auto", "simplex", "primal-dual"])
def test_a_model_that_has_never_been_feasible_is_solved_warm(method):
    costs, matrix, lower, upper, *bounds = planted(3, 80, 120, 0.06)
    model = Model(costs, matrix, lower, upper, *bounds)
    best = model.copy().solve().objective
    cut = model.add_row(dict(enumerate(costs.tolist())), upper=best - 1)
    assert model.solve(method=method).status == "infeasible" and model.basis is not None
    model.set_row_bounds(cut, -inf, best - 2)
    again = model.solve()
    assert (again.status, again.iterations, again.simplex_iterations) == ("infeasible", 0, 0)
    model.set_row_bounds(cut, -inf, best + 1)
    assert_allclose(model.solve().objective, best, **CLOSE)


def test_dense_rows_are_the_same_as_sparse_ones():
    matrix = planted(0, 150, 7)[1].astype(float)
    model = Model(np.ones(7), matrix[:3])
    for part in (np.asfortranarray(matrix[3:140]), matrix[140:141], matrix[141:141], matrix[141:]):
        model.add_rows(part)
    assert_array_equal(model.matrix.toarray(), matrix)
    assert model.nonzeros == np.count_nonzero(matrix)
    assert Model([], np.empty((2, 0))).rows == 2
