"""Pyomo's tests of a solver and its LP models, from its installed package.

The package lacks the expected results of those models, so HiGHS gives them.
"""

import importlib
import inspect
import pkgutil

import pyomo.environ as pyo
import pytest
from centralpath.pyomo import CentralPath
from pyomo.contrib.solver.common.util import IncompatibleModelError
from pyomo.contrib.solver.tests.solvers import test_solvers as suite
from pyomo.solvers.tests import models


def for_highs(group):
    """The tests that Pyomo has made for HiGHS, each as the function that takes any solver."""
    made = {name: test for name, test in vars(group).items() if name.startswith("test_") and name.endswith("_highs")}
    return [
        pytest.param(group, name, inspect.getclosurevars(test).nonlocals["func"], id=name.rsplit("_", 2)[0])
        for name, test in made.items()
    ]


# These have integer variables or a quadratic objective.
EXCLUDED = ("test_domain_with_integers", "test_with_gdp", "test_mutable_quadratic_objective_qp", "test_node_limit")
GROUPS = (suite.TestDualSignConvention, suite.TestSolvers, suite.TestLegacySolverInterface)
SUITE = [test for group in GROUPS for test in for_highs(group) if test.id not in EXCLUDED]


@pytest.mark.parametrize(("group", "name", "test"), SUITE)
def test_suite(group, name, test, monkeypatch):
    monkeypatch.setattr(suite, "dual_solvers", [("centralpath", CentralPath)])
    arguments = ("centralpath", CentralPath, None)
    test(group(name), *arguments[: len(inspect.signature(test).parameters) - 1])


for module in pkgutil.iter_modules(models.__path__):
    importlib.import_module(f"{models.__name__}.{module.name}")
# Pyomo's matrix compiler, like its interface to HiGHS, does not take `pyomo.kernel` models.
MODELS = {name: kind for name, kind in models.base.all_models().items() if "kernel" not in name}


def built(name):
    case = MODELS[name]()
    case.disable_suffix_tests = False
    case.generate_model(["dual", "rc"])
    return case.model


def solved(name, solver):
    model = built(name)
    results = pyo.SolverFactory(solver).solve(model, load_solutions=False)
    if pyo.check_optimal_termination(results):
        model.solutions.load_from(results)
    return model, results.solver.termination_condition


@pytest.mark.parametrize("name", [name for name in MODELS if name.startswith("LP_")])
def test_model(name, monkeypatch):
    ours, condition = solved(name, "centralpath")
    # The interface to HiGHS fails on compiled constraints, so it gets them as they were, under other names.
    monkeypatch.setattr(models.LP_compiled, "compile_block_linear_constraints", lambda *_: None)
    theirs, expected = solved(name, "highs")
    assert condition == expected
    if condition == "optimal":
        for kind, read in [
            (pyo.Objective, lambda model, objective: pyo.value(objective)),
            (pyo.Var, lambda model, variable: variable.value),
            (pyo.Var, lambda model, variable: model.rc.get(variable, 0)),
            (pyo.Constraint, lambda model, row: model.dual.get(row, 0)),
        ][: 2 if name == "LP_compiled" else 4]:
            found, wanted = (
                {item.name: read(model, item) for item in model.component_data_objects(kind, active=True)}
                for model in (ours, theirs)
            )
            assert found == pytest.approx(wanted, abs=1e-7)


@pytest.mark.parametrize("name", [name for name in MODELS if not name.startswith("LP_")])
def test_what_is_no_lp_is_refused(name):
    with pytest.raises(IncompatibleModelError, match="centralpath"):
        pyo.SolverFactory("centralpath").solve(built(name))


def test_a_range_keeps_both_bounds_exactly():
    model = pyo.ConcreteModel()
    model.x = pyo.Var()
    model.row, model.cost = pyo.Constraint(expr=(0.1, model.x, 1e17)), pyo.Objective(expr=model.x)
    pyo.SolverFactory("centralpath").solve(model)
    assert model.x.value == 0.1


def test_the_second_solve_starts_from_the_basis_and_options_reach_the_solver(capsys):
    model, solver = built("LP_unique_duals"), CentralPath(solver_options={"presolve": False, "method": "simplex"})
    assert solver.solve(model).extra_info.iteration_count > 0
    assert solver.solve(model, tee=True).extra_info.iteration_count == 0
    assert "Status: optimal" in capsys.readouterr().out
    with pytest.raises(ValueError, match="speed"):
        pyo.SolverFactory("centralpath").solve(model, options={"speed": 1})
