"""linopy and PyPSA, against HiGHS through the same layers. Their packages hold no tests."""

import logging

import centralpath.linopy
import linopy
import numpy as np
import pandas as pd
import pypsa
import pytest
from numpy.testing import assert_allclose


def network(hours=48):
    """A ring of four buses over some hours, which builds wind, gas and storage under a cap on emissions."""
    random, grid = np.random.default_rng(0), pypsa.Network()
    grid.set_snapshots(range(hours))
    grid.add("Carrier", ["AC", "wind", "gas"], co2_emissions=[0, 0, 0.4])
    grid.add("Bus", list("abcd"))
    for k, bus in enumerate("abcd"):
        grid.add("Line", bus, bus0=bus, bus1="bcda"[k], x=0.1 + 0.03 * k, r=0.01, s_nom=20, carrier="AC")
        grid.add("Load", bus, bus=bus, p_set=50 + 40 * random.random(hours))
        built = {"bus": bus, "p_nom_extendable": True}
        grid.add("Generator", f"wind {bus}", carrier="wind", capital_cost=900, p_max_pu=random.random(hours), **built)
        grid.add(
            "Generator", f"gas {bus}", carrier="gas", capital_cost=300, marginal_cost=30 + random.random(hours), **built
        )
    grid.add("StorageUnit", "store", bus="a", p_nom=30, max_hours=4, efficiency_store=0.9, marginal_cost=0.1)
    grid.add("GlobalConstraint", "cap", sense="<=", constant=1500)
    return grid


def test_a_network_has_the_objective_and_the_prices_from_highs():
    def cap_wind(grid, snapshots):
        grid.model.add_constraints(grid.model["Generator-p_nom"].loc["wind a"] <= 60, name="site")

    ours, theirs, arguments = (
        network(),
        network(),
        {"extra_functionality": cap_wind, "include_objective_constant": False},
    )
    assert centralpath.linopy.optimize(ours, **arguments) == theirs.optimize(solver_name="highs", **arguments)
    assert ours.objective == pytest.approx(theirs.objective, rel=1e-10)
    assert ours.generators.p_nom_opt["wind a"] == pytest.approx(60)
    assert_allclose(ours.generators.p_nom_opt, theirs.generators.p_nom_opt, atol=1e-6)
    assert_allclose(ours.buses_t.marginal_price, theirs.buses_t.marginal_price, atol=1e-6)
    assert_allclose(ours.global_constraints.mu, theirs.global_constraints.mu, atol=1e-6)
    assert ours.global_constraints.mu["cap"] != 0


def fixed_network():
    grid = network(4)
    grid.remove("GlobalConstraint", "cap")
    grid.generators["p_nom_extendable"], grid.generators["p_nom"] = False, 90.0
    return grid


def rolling_horizon(solver):
    grid = fixed_network()
    grid.optimize.optimize_with_rolling_horizon(horizon=2, solver_name=solver)
    return (grid.generators_t.p * grid.get_switchable_as_dense("Generator", "marginal_cost")).sum().sum()


def security_constraints(solver):
    grid = fixed_network()
    grid.optimize.optimize_security_constrained(branch_outages=pd.Index(["a"]), solver_name=solver)
    return grid.objective


def least_gas(solver):
    grid = network(4)
    grid.optimize(solver_name=solver, log_to_console=False)
    weights = {"Generator": {"p_nom": {f"gas {bus}": 1 for bus in "abcd"}}}
    grid.optimize.optimize_mga(weights=weights, slack=0.1, solver_name=solver)
    return grid.generators.p_nom_opt.filter(like="gas").sum()


@pytest.mark.parametrize("study", [rolling_horizon, security_constraints, least_gas])
def test_a_study_needs_only_our_name(study):
    found = study("centralpath")
    assert found > 0 and found == pytest.approx(study("highs"))


def test_pypsa_checks_the_network():
    grid = network(2)
    grid.add("Load", "mill", bus="twon", p_set=40)
    with pytest.raises(ValueError, match="not defined"):
        centralpath.linopy.optimize(grid)


def test_pypsa_logs_the_conflict_on_request(caplog):
    grid = pypsa.Network()
    grid.add("Bus", "town")
    grid.add("Load", "homes", bus="town", p_set=80)
    grid.add("Generator", "gas", bus="town", p_nom=50, marginal_cost=40)
    with caplog.at_level(logging.INFO):
        assert grid.optimize(solver_name="centralpath", compute_infeasibilities=True) == ("warning", "infeasible")
    assert "Bus-nodal_balance[" in caplog.text and "Generator-fix-p-upper[" in caplog.text


def small(sense="max", **kind):
    model, items = linopy.Model(), pd.RangeIndex(4, name="item")
    x = model.add_variables(0, 9, coords=[items], name="x", mask=pd.Series([True, False, True, True], items), **kind)
    y = model.add_variables(name="y")
    model.add_constraints(x.sum() + y <= 14, name="total")
    model.add_constraints(x.loc[[0, 2]] - y >= -1, name="each")
    model.add_constraints(x.loc[3] - 2 * y == 1, name="tie")
    gain = (pd.Series([1, 0, 2, 3], items) * x).sum() + 5 * y
    model.add_objective(gain if sense == "max" else -gain, sense=sense)
    return model


@pytest.mark.parametrize("sense", ["min", "max"])
def test_values_and_duals_are_those_of_highs(sense):
    ours, theirs = small(sense), small(sense)
    assert centralpath.linopy.solve(ours) == theirs.solve("highs") == ("ok", "optimal")
    assert ours.objective.value == pytest.approx(theirs.objective.value)
    for found, expected in [(ours.solution, theirs.solution), (ours.dual, theirs.dual)]:
        for name in expected:
            assert_allclose(found[name], expected[name], atol=1e-9)


def test_only_a_feasible_point_is_ok():
    model = small()
    model.add_constraints(model["y"] >= 99)
    assert centralpath.linopy.solve(model, time_limit=0, presolve=False) == ("aborted", "time_limit")
    assert centralpath.linopy.solve(model) == ("warning", "infeasible")


def test_the_conflict_has_linopys_labels():
    model = small()
    floor = model.add_constraints(model["y"] >= 5, name="floor")
    for solver in ("centralpath", "highs"):
        model.solve(solver)
        assert model.compute_infeasibilities()
    model.solve("centralpath")
    labels = model.compute_infeasibilities()
    assert floor.labels.item() in labels and len(labels) < model.ncons and "floor" in model.format_infeasibilities()


@pytest.mark.parametrize("io_api", [None, "direct", "mps"])
def test_the_usual_keywords_are_obeyed(io_api, tmp_path, capsys):
    model, basis, log = small(), tmp_path / "model.bas", tmp_path / "model.log"
    model.solver_dir = tmp_path
    model.solve("centralpath", io_api=io_api, basis_fn=basis, log_fn=log, threads=1, time_limit=60)
    assert set(tmp_path.iterdir()) == {basis, log} and "optimal" in log.read_text() and not capsys.readouterr().out
    no_steps = {"method": "simplex", "iteration_limit": 0, "presolve": False}
    assert model.solve("centralpath", io_api=io_api, **no_steps)[1] == "iteration_limit"
    again = no_steps | {"warmstart_fn": basis, "log_to_console": True, "keep_files": True}
    assert model.solve("centralpath", io_api=io_api, **again) == ("ok", "optimal")
    assert "optimal" in capsys.readouterr().out and "status optimal" in next(tmp_path.glob("*.sol")).read_text()


def test_a_log_file_keeps_every_solve_and_a_kept_model_has_coordinates(tmp_path):
    model, log, kept = small(), tmp_path / "study.log", tmp_path / "model.lp"
    model.solver_dir = tmp_path
    for _ in range(2):
        model.solve(
            "centralpath", log_fn=log, problem_fn=kept, keep_files=True, explicit_coordinate_names=True, threads=0
        )
    assert log.read_text().count("Status: optimal") == 2 and "x(2)" in kept.read_text()
    assert model.compute_infeasibilities() == []


def test_integers_that_are_masked_or_fixed_leave_an_lp():
    model, items = small(), pd.RangeIndex(2, name="unit")
    model.add_variables(coords=[items], name="absent", binary=True, mask=pd.Series(False, items))
    fixed = model.add_variables(2, 2, name="fixed", integer=True)
    model.add_constraints(model["y"] <= fixed)
    assert model.solve("centralpath") == ("ok", "optimal") and model["y"].solution == pytest.approx(2)
    model.add_variables(0.5, 0.5, name="half", integer=True)
    with pytest.raises(ValueError, match="half needs them"):
        model.solve("centralpath")
    model.add_variables(0, pd.Series([1, np.nan], items), name="gap")
    with pytest.raises(ValueError, match="gap has a bound that is NaN"):
        model.solve("centralpath")


def test_the_default_solver_stays():
    assert list(linopy.available_solvers)[-1] == "centralpath" != linopy.available_solvers[0]


def test_integers_and_squares_are_refused():
    with pytest.raises(ValueError, match="relax_integers"):
        small(integer=True).solve("centralpath")
    relaxed, plain = small(integer=True), small()
    assert relaxed.solve("centralpath", relax_integers=True) == plain.solve("centralpath")
    assert relaxed.objective.value == plain.objective.value
    model = small()
    model.add_objective(model["y"] * model["y"], overwrite=True)
    with pytest.raises(ValueError, match="quadratic"):
        centralpath.linopy.solve(model)
