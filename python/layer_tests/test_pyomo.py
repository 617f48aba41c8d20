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


def farm():
    model = pyo.ConcreteModel()
    model.oats, model.rye, model.fuel = pyo.Var(bounds=(0, 1e12)), pyo.Var(bounds=(0, 1e12)), pyo.Var(bounds=(0, None))
    model.total, model.price = pyo.Param(initialize=0.3, mutable=True), pyo.Param(initialize=2, mutable=True)
    model.quota = pyo.Constraint(expr=model.oats + model.rye == model.total)
    model.permit = pyo.Constraint(expr=model.oats <= 2 * model.total)
    model.drying = pyo.Constraint(expr=model.fuel >= 3 + model.oats + 0.75 * model.rye)
    model.cost = pyo.Objective(expr=model.price * model.fuel)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    return model


@pytest.mark.parametrize("scale", [1, 1e3 / 7, 1e11 / 3])
def test_fixed_values_that_fill_a_row_but_for_rounding_are_feasible_and_every_row_has_a_dual(scale):
    model = farm()
    model.total = 0.3 * scale
    model.oats.fix(0.1 * scale)
    model.rye.fix(0.2 * scale)
    assert pyo.check_optimal_termination(pyo.SolverFactory("centralpath").solve(model))
    assert model.cost() == pytest.approx(6 + scale / 2) and model.oats.value == 0.1 * scale
    assert [model.dual[row] for row in (model.quota, model.permit)] == [0, 0]
    model.rye.fix(0.21 * scale)
    results = pyo.SolverFactory("centralpath").solve(model, load_solutions=False)
    assert results.solver.termination_condition == "infeasible"


def test_an_abstract_model_is_refused():
    with pytest.raises(IncompatibleModelError, match="create_instance"):
        pyo.SolverFactory("centralpath").solve(pyo.AbstractModel())


def test_an_unbounded_model_gets_its_status_and_a_feasible_point():
    model = farm()
    model.price = -1
    assert pyo.SolverFactory("centralpath").solve(model).solver.termination_condition == "unbounded"
    assert model.oats.value + model.rye.value == pytest.approx(0.3) and not model.dual


def test_a_square_is_accepted_only_while_its_weight_is_zero():
    model, solver = farm(), CentralPath()
    model.weight = pyo.Param(initialize=0, mutable=True)
    model.cost.expr += model.weight * model.fuel**2
    assert solver.solve(model).incumbent_objective == pytest.approx(6.45)
    model.weight = 1
    with pytest.raises(IncompatibleModelError, match="not linear"):
        solver.solve(model)


def test_integers_are_relaxed_only_on_request_and_may_be_fixed():
    model, solver = farm(), CentralPath()
    solver.solve(model)
    model.rye.domain = pyo.Binary
    with pytest.raises(IncompatibleModelError, match=r"rye.*relax_integers"):
        solver.solve(model)
    solver.solve(model, solver_options={"relax_integers": True})
    assert model.rye.value == 0.3
    model.rye.fix(0)
    assert solver.solve(model).incumbent_objective == pytest.approx(6.6)


def test_a_feasible_point_at_a_limit_is_loaded_with_its_suffixes():
    model, solver = farm(), pyo.SolverFactory("centralpath")
    solver.solve(model)
    model.oats.setub(None)
    model.cost.set_value(model.fuel - 9 * model.oats)
    results = solver.solve(model, options={"iteration_limit": 0, "method": "simplex"})
    assert results.solver.termination_condition == "maxIterations" and model.drying in model.dual


def test_each_kind_of_change_gives_the_optimum_of_highs():
    model, solver = farm(), CentralPath()
    model.loss, model.share, model.spare = pyo.Expression(expr=0.5 * model.rye), pyo.Var(), pyo.Var(bounds=(1, 2))
    model.share.fix(2)
    changes = [
        lambda: model.total.set_value(5),
        lambda: model.price.set_value(3),
        lambda: model.add_component("cap", pyo.Constraint(expr=model.loss * model.price / 3 <= 1)),
        lambda: model.loss.set_value(model.rye - model.spare),
        lambda: model.drying.set_value(model.fuel >= model.share * model.oats + (model.rye + 1) / model.share),
        lambda: model.share.fix(4),
        lambda: model.oats.setlb(model.price),
        lambda: model.price.set_value(4),
        lambda: model.oats.fix(4.5),
        lambda: model.oats.unfix(),
        lambda: model.cap.deactivate(),
        lambda: model.spare.setlb(9),
        lambda: model.cost.set_value(-(model.fuel + model.price * (model.rye + 2))) or model.cost.set_sense(-1),
    ]
    solver.solve(model)
    for change in changes:
        change()
        found = solver.solve(model).incumbent_objective
        assert found == pytest.approx(model.cost())
        assert found == pytest.approx(pyo.SolverFactory("highs").solve(model).problem.upper_bound)
    model.share.unfix()
    with pytest.raises(IncompatibleModelError, match="drying"):
        solver.solve(model)
    model.share.fix()
    assert solver.solve(model).incumbent_objective == pytest.approx(found)


def test_a_caller_may_tell_of_each_change_in_place_of_the_automatic_updates():
    model, solver = farm(), CentralPath()
    solver.config.auto_updates.set_value(dict.fromkeys(solver.config.auto_updates, False))
    solver.set_instance(model)
    model.floor = pyo.Constraint(expr=model.fuel >= 10)
    assert solver.is_persistent() and solver.solve(model).incumbent_objective == pytest.approx(6.45)
    solver.add_constraints([model.floor])
    assert solver.solve(model).incumbent_objective == 20
    solver.remove_constraints([model.floor])
    model.total = 4
    solver.update_parameters()
    assert solver.solve(model).incumbent_objective == 12
    model.fuel.setlb(7)
    solver.update_variables([model.fuel])
    assert solver.solve(model).incumbent_objective == 14


@pytest.mark.parametrize("name", ["centralpath", "highs"])
def test_a_persistent_script_for_highs_needs_only_our_name(name):
    model, solver = pyo.ConcreteModel(), pyo.SolverFactory(name)
    model.x, model.rc = pyo.Var(bounds=(2, 5)), pyo.Suffix(direction=pyo.Suffix.IMPORT)
    model.cost = pyo.Objective(expr=3 * model.x)
    solver.solve(model)
    assert model.rc[model.x] == 3
    model.y, model.need = pyo.Var(bounds=(0, 1)), pyo.Param(initialize=5, mutable=True)
    model.cover = pyo.Constraint(expr=model.x + model.y >= model.need)
    solver.add_parameters([model.need])
    solver.update()
    solver.config.auto_updates.check_for_new_or_removed_constraints = False
    solver.solve(model)
    assert (model.x.value, model.rc[model.x], model.rc[model.y]) == (4, 0, -3)
