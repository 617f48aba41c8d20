"""optlang's abstract tests, from its installed package, and COBRApy's analyses against GLPK's.

The package lacks the file that those tests read, which is made here from the same model in COBRApy.
"""

import copy
import json
import pickle
import re
import subprocess
import sys
from pathlib import Path

import cobra
import optlang
import pytest
from centralpath import optlang as ours
from cobra.flux_analysis import flux_variability_analysis, pfba, single_gene_deletion
from numpy.testing import assert_allclose
from optlang.exceptions import ContainerAlreadyContains, SolverError
from optlang.tests import abstract_test_cases as suite

GROWTH = 0.8739215069684305
# These solve a model that has integer variables.
EXCLUDED = (
    *("test_optimize_milp", "test_binary_variables", "test_integer_variable_dual", "test_integer_constraint_dual"),
    *("test_integer_batch_duals", "test_implicitly_convert_milp_to_lp"),
)


def read(name):
    return cobra.io.read_sbml_model(Path(cobra.__file__).parent / "data" / f"{name}.xml.gz")


@pytest.fixture(scope="module")
def textbook():
    return read("textbook")


@pytest.fixture(scope="module", autouse=True)
def model_file(textbook, tmp_path_factory):
    source, growth = optlang.glpk_interface, textbook.reactions.Biomass_Ecoli_core
    flux = {}
    for reaction in [textbook.reactions.PGK, growth, *textbook.reactions]:
        name = "R_" + re.sub(r"\W", "_", reaction.id) + "_w_GAM" * (reaction is growth)
        flux.setdefault(reaction, source.Variable(name, lb=reaction.lower_bound, ub=reaction.upper_bound))
    rows = []
    for species in textbook.metabolites:
        balance = sum(reaction.metabolites[species] * flux[reaction] for reaction in species.reactions)
        rows.append(source.Constraint(balance, lb=0, ub=0, name="M_" + species.id.replace("__", "_")))
    model = source.Model(variables=flux.values(), constraints=rows, objective=source.Objective(flux[growth]))
    suite.TESTMODELPATH = tmp_path_factory.mktemp("optlang") / "model.json"
    suite.TESTMODELPATH.write_text(json.dumps(model.to_json()))


def core():
    return ours.Model.from_json(json.loads(suite.TESTMODELPATH.read_text()))


def assert_in_step(model):
    """The library holds what optlang shows."""
    model.update()
    lp, variables, rows = model.problem, model.variables.values(), model.constraints.values()

    def coefficients(line):
        parts = line.expression.expand().as_coefficients_dict()
        return [float(parts.get(variable, 0)) for variable in variables]

    assert (lp.column_names, lp.row_names) == (tuple(model.variables.keys()), tuple(model.constraints.keys()))
    assert (lp.sense[:3], lp.costs.tolist()) == (model.objective.direction, coefficients(model.objective))
    assert_allclose(lp.matrix.toarray(), [coefficients(row) for row in rows])
    for lines, bounds in [(variables, lp.column_bounds), (rows, lp.row_bounds)]:
        held = [tuple(bound if abs(bound) < 1e20 else None for bound in pair) for pair in zip(*bounds, strict=True)]
        assert held == [(line.lb, line.ub) for line in lines]


class TestVariable(suite.AbstractVariableTestCase):
    __test__, interface = True, ours

    def test_get_primal(self):
        model = core()
        assert self.var.primal is None and model.variables[1].primal is None
        model.optimize()
        assert model.variables[1].primal == pytest.approx(GROWTH)

    def test_changing_variable_names_is_reflected_in_the_solver(self):
        model = core()
        for k, variable in enumerate(model.variables):
            variable.name = f"v{k}"
        assert_in_step(model)


class TestConstraint(suite.AbstractConstraintTestCase):
    __test__, interface = True, ours

    def test_get_primal(self):
        self.model.add(row := ours.Constraint(2 * self.model.variables[1], ub=9))
        assert row.primal is None
        self.model.optimize()
        assert row.primal == pytest.approx(2 * GROWTH)


class TestObjective(suite.AbstractObjectiveTestCase):
    __test__, interface = True, ours

    def setUp(self):
        self.model = core()

    def test_change_direction(self):
        self.model.objective.direction = "min"
        assert (self.model.optimize(), self.model.objective.value) == ("optimal", pytest.approx(0))


class TestConfiguration(suite.AbstractConfigurationTestCase):
    __test__, interface = True, ours


class TestModel(suite.AbstractModelTestCase):
    __test__, interface = True, ours

    def setUp(self):
        if self._testMethodName in EXCLUDED:
            self.skipTest("It solves a model with integer variables, which we refuse.")
        super().setUp()
        self.x, self.growth, self.row = self.model.variables[0], self.model.variables[1], self.model.constraints[0]

    def test_pickle_ability(self):
        self.model.optimize()
        self.x.type = "integer"
        other = pickle.loads(pickle.dumps(self.model))
        assert other.to_json()["variables"] == self.model.to_json()["variables"]
        assert_in_step(other)
        other.variables[0].type = "continuous"
        assert (other.optimize(), other.objective.value) == ("optimal", pytest.approx(GROWTH))

    def test_config_gets_copied_too(self):
        settings = self.model.configuration
        settings.verbosity, settings.timeout, settings.method, settings.tolerances.feasibility = 3, 5, "simplex", 1e-9
        for other in (copy.copy(self.model).configuration, pickle.loads(pickle.dumps(settings))):
            assert (other.verbosity, other.timeout, other.method, other.tolerances.feasibility) == (
                3,
                5,
                "simplex",
                1e-9,
            )

    def test_init_from_existing_problem(self):
        assert_in_step(ours.Model(problem=self.model.problem))

    def test_add_non_cplex_conform_variable(self):
        self.model.add(ours.Variable("12x!!@#5_3", lb=-666, ub=666))
        assert_in_step(pickle.loads(pickle.dumps(self.model)))

    def test_change_of_constraint_is_reflected_in_low_level_solver(self):
        self.row += 3 * ours.Variable("new", lb=1)
        self.row *= 2
        self.row -= self.x
        assert self.row.get_linear_coefficients([self.model.variables.new]) == {self.model.variables.new: 6}
        assert_in_step(self.model)

    def test_constraint_set_problem_to_None_caches_the_latest_expression_from_solver_instance(self):
        self.row.set_linear_coefficients({self.growth: 7})
        self.model.remove(self.row)
        self.model.update()
        assert float(self.row.expression.coeff(self.growth)) == 7
        self.model.add(self.row)
        assert_in_step(self.model)

    def test_change_of_objective_is_reflected_in_low_level_solver(self):
        self.model.objective = ours.Objective(2 * self.x - ours.Variable("new"), direction="min")
        assert_in_step(self.model)

    def test_change_variable_bounds(self):
        self.x.lb, self.growth.ub = None, 0.5
        assert (self.model.optimize(), self.model.objective.value) == ("optimal", 0.5)
        assert_in_step(self.model)

    def test_change_constraint_bounds(self):
        self.row.lb, self.row.ub = None, 4
        assert_in_step(self.model)

    def test_iadd_objective(self):
        self.model.objective += self.growth + 1
        assert (self.model.optimize(), self.model.objective.value) == ("optimal", pytest.approx(2 * GROWTH + 1))

    def test_imul_objective(self):
        self.model.objective *= 3
        assert (self.model.optimize(), self.model.objective.value) == ("optimal", pytest.approx(3 * GROWTH))

    def test_set_copied_objective(self):
        kept = copy.copy(self.model.objective)
        self.model.objective = ours.Objective(self.x)
        self.model.objective = kept
        assert (self.model.optimize(), self.model.objective.value) == ("optimal", pytest.approx(GROWTH))

    def test_timeout(self):
        self.model.configuration.timeout = 0
        assert self.model.optimize() == "time_limit"

    def test_set_linear_coefficients_objective(self):
        self.model.objective.set_linear_coefficients({self.x: 2, self.growth: 0})
        assert_in_step(self.model)

    def test_set_linear_coefficients_constraint(self):
        self.row.set_linear_coefficients({self.x: 0, self.growth: 5})
        assert_in_step(self.model)

    def test_results_outlast_a_removal(self):
        self.model.optimize()
        before = self.model.primal_values, self.model.shadow_prices
        self.model.remove([self.x, self.row])
        assert_in_step(self.model)
        for old, new in zip(before, (self.model.primal_values, self.model.shadow_prices), strict=True):
            assert list(new.items()) == list(old.items())[1:]

    def test_what_is_no_lp_is_refused(self):
        with pytest.raises(ValueError, match="not linear"):
            ours.Objective(self.x**2)
        with pytest.raises(ValueError, match="not linear"):
            self.model.objective = ours.Objective(self.x * self.growth, sloppy=True)
        self.x.type = "binary"
        with pytest.raises(SolverError, match="integer"):
            self.model.optimize()

    def test_no_solve_goes_without_a_refused_constraint(self):
        with pytest.raises(ValueError, match="not linear"):
            ours.Constraint(self.x**2, 0)
        twin = ours.Constraint(self.growth, ub=0.5, name=self.row.name)
        self.model.add(twin)
        for _ in range(2):
            with pytest.raises(ContainerAlreadyContains):
                self.model.optimize()
        twin.name = "twin"
        assert self.model.optimize() == "optimal" and self.growth.primal == pytest.approx(0.5)
        assert_in_step(self.model)
        self.model.add(ours.Constraint(self.x**2, 0, sloppy=True))
        for _ in range(2):
            with pytest.raises(ValueError, match="not linear"):
                self.model.optimize()

    def test_a_copy_has_the_solution_and_the_constants(self):
        row = ours.Constraint(self.growth, ub=1.5, name="cap")
        self.model.add(row)
        self.model.update()
        row += 1
        self.model.configuration.tolerances.integrality = 1e-9
        self.model.optimize()
        for other in copy.deepcopy(self.model), pickle.loads(pickle.dumps(self.model)):
            assert (other.status, other.objective.value) == ("optimal", self.model.objective.value)
            assert other.primal_values == self.model.primal_values
            assert (other.constraints.cap.ub, other.constraints.cap.primal) == (1.5, pytest.approx(1.5))
            other.constraints.cap.ub = 1.25
            assert other.optimize() == "optimal" and other.objective.value == pytest.approx(0.25)


def with_our_solver(model):
    other = model.copy()
    other.solver = ours
    return other


def test_cobras_analyses_match_glpks(textbook):
    model = with_our_solver(textbook).copy()
    found, expected = model.optimize(), textbook.optimize()
    assert_allclose(found.fluxes, expected.fluxes, atol=1e-8)
    assert found.shadow_prices["glc__D_e"] == pytest.approx(expected.shadow_prices["glc__D_e"])
    assert found.reduced_costs["EX_glc__D_e"] == pytest.approx(expected.reduced_costs["EX_glc__D_e"])
    assert pfba(model).objective_value == pytest.approx(pfba(textbook).objective_value)
    growths = [single_gene_deletion(each, processes=1).growth for each in (model, textbook)]
    assert_allclose(*growths, atol=1e-8)
    ranges = [flux_variability_analysis(each, fraction_of_optimum=0.9, processes=2) for each in (model, textbook)]
    assert_allclose(*ranges, atol=1e-6)
    assert_in_step(model.solver)


def test_the_flux_variability_of_ijo1366_matches_glpks():
    """`make bench-python` compares every reaction, and the times."""
    model = read("iJO1366")
    reactions = [reaction.id for reaction in model.reactions[::8]]
    found = flux_variability_analysis(with_our_solver(model), reactions, processes=1)
    # Some fluxes move hundreds of times as far as the growth rate, which GLPK would miss by its default of 1e-7.
    model.tolerance = 1e-9
    assert_allclose(found, flux_variability_analysis(model, reactions, processes=1), atol=1e-6)


@pytest.mark.parametrize("imports", ["cobra, centralpath.optlang", "centralpath.optlang, cobra"])
def test_cobrapy_knows_our_name_after_either_order_of_imports(imports):
    program = f"""if True:
        import {imports}
        model = cobra.Model()
        model.solver = "centralpath"
        assert isinstance(model.solver, centralpath.optlang.Model)
        cobra.Configuration().solver = "centralpath"
        assert cobra.Model().solver.problem.get_option("tolerance") == centralpath.Model().get_option("tolerance")
    """
    subprocess.run([sys.executable, "-c", program], check=True)


def test_integers_are_relaxed_only_on_request():
    model, x = ours.Model(), ours.Variable("x", lb=0, ub=9, type="integer")
    model.add(ours.Constraint(2 * x, ub=3))
    model.objective = ours.Objective(x)
    with pytest.raises(SolverError, match="relax_integers"):
        model.optimize()
    model.configuration.relax_integers = True
    other = copy.deepcopy(model)
    assert (other.optimize(), other.variables.x.primal, other.constraints[0].dual) == ("optimal", 1.5, 0.5)
