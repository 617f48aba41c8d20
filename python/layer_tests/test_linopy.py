"""linopy and PyPSA, against HiGHS through the same layers. Their packages hold no tests."""

import centralpath
import linopy
import numpy as np
import pandas as pd
import pypsa
import pytest
from numpy.testing import assert_allclose


def network():
    """A ring of four buses over two days, which builds wind, gas and storage under a cap on emissions."""
    random, grid = np.random.default_rng(0), pypsa.Network()
    grid.set_snapshots(range(48))
    grid.add("Carrier", ["AC", "wind", "gas"], co2_emissions=[0, 0, 0.4])
    grid.add("Bus", list("abcd"))
    for k, bus in enumerate("abcd"):
        grid.add("Line", bus, bus0=bus, bus1="bcda"[k], x=0.1 + 0.03 * k, r=0.01, s_nom=20, carrier="AC")
        grid.add("Load", bus, bus=bus, p_set=50 + 40 * random.random(48))
        built = {"bus": bus, "p_nom_extendable": True}
        grid.add("Generator", f"wind {bus}", carrier="wind", capital_cost=900, p_max_pu=random.random(48), **built)
        grid.add(
            "Generator", f"gas {bus}", carrier="gas", capital_cost=300, marginal_cost=30 + random.random(48), **built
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


def test_integers_and_squares_are_refused():
    with pytest.raises(ValueError, match="integer"):
        centralpath.linopy.solve(small(integer=True))
    model = small()
    model.add_objective(model["y"] * model["y"], overwrite=True)
    with pytest.raises(ValueError, match="quadratic"):
        centralpath.linopy.solve(model)
