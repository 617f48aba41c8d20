"""The solver for Pyomo. After `import centralpath.pyomo`, both of its `SolverFactory` know "centralpath"."""

import datetime
import time
from collections.abc import Iterable
from typing import Any

import numpy as np
from pyomo.common.collections import ComponentMap
from pyomo.common.errors import InfeasibleConstraintException, InvalidConstraintError, InvalidExpressionError
from pyomo.common.timing import HierarchicalTimer
from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.base import Availability, SolverBase
from pyomo.contrib.solver.common.config import SolverConfig
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.solution_loader import SolutionLoader
from pyomo.core import maximize
from pyomo.core.staleflag import StaleFlagManager
from pyomo.repn.plugins.standard_form import BoundType, LinearStandardFormCompiler, StandardFormFormat

from ._library import VERSION
from ._model import Model
from ._solution import Basis, Solution, Status, has_usable_point

__all__ = ["CentralPath"]

_CONDITIONS = {
    Status.OPTIMAL: TerminationCondition.convergenceCriteriaSatisfied,
    Status.INFEASIBLE: TerminationCondition.provenInfeasible,
    Status.UNBOUNDED: TerminationCondition.unbounded,
    Status.INFEASIBLE_OR_UNBOUNDED: TerminationCondition.infeasibleOrUnbounded,
    Status.ITERATION_LIMIT: TerminationCondition.iterationLimit,
    Status.TIME_LIMIT: TerminationCondition.maxTimeLimit,
    Status.INTERRUPTED: TerminationCondition.interrupted,
    Status.SUBOPTIMAL: TerminationCondition.minStepLength,
    Status.STALLED: TerminationCondition.error,
}


class _Translation:
    """A Pyomo model as a `Model`, with the variable of each column and the constraint of each row."""

    def __init__(self, block: Any) -> None:
        try:
            form = LinearStandardFormCompiler().write(
                block, format=StandardFormFormat.MIXED_STANDARD_FORM, set_sense=None
            )
        except InfeasibleConstraintException:
            # A constraint has no variables, and does not hold.
            self.model, self.has_objective = Model([], np.empty((1, 0)), 1.0), False
            self.variables: list[Any] = []
            self.constraints: list[Any] = []
            return
        except (InvalidConstraintError, InvalidExpressionError, ValueError) as error:
            raise util.IncompatibleModelError(f"centralpath solves only linear programs. {error}") from error
        if len(form.objectives) > 1:
            raise util.IncompatibleModelError("centralpath takes one active objective, and the model has several")
        if discrete := [variable.name for variable in form.columns if not variable.is_continuous()]:
            raise util.IncompatibleModelError(
                f"centralpath has no integer variables, and {discrete[0]} is not continuous. "
                "The transformation core.relax_integer_vars gives the relaxation."
            )
        self.variables, self.has_objective = form.columns, bool(form.objectives)
        # None becomes NaN, which fmax and fmin pass over.
        bounds = np.array([variable.bounds for variable in form.columns], dtype=float).reshape(-1, 2)
        self.model = Model(
            form.c.toarray()[0] if form.objectives else np.zeros(len(form.columns)),
            column_lower=np.fmax(bounds[:, 0], -np.inf),
            column_upper=np.fmin(bounds[:, 1], np.inf),
            sense="maximize" if form.objectives and form.objectives[0].sense == maximize else "minimize",
            constant=form.c_offset[0] if form.objectives else 0.0,
        )
        self._add_rows(form)

    def _add_rows(self, form: Any) -> None:
        """A range comes as two rows, which become one. Pyomo's own form of a range would round its lower bound."""
        self.constraints, firsts, lower, upper = [], [], [], []
        for k, ((constraint, kind), side) in enumerate(zip(form.rows, form.rhs, strict=True)):
            if not self.constraints or self.constraints[-1] is not constraint:
                self.constraints.append(constraint)
                firsts.append(k)
                lower.append(-np.inf)
                upper.append(np.inf)
            if kind != BoundType.UPPER:
                lower[-1] = side
            if kind != BoundType.LOWER:
                upper[-1] = side
        if firsts:
            self.model.add_rows(form.A.tocsr()[firsts], lower, upper)

    def has_lines_of(self, other: "_Translation") -> bool:
        pairs = ((self.variables, other.variables), (self.constraints, other.constraints))
        return all(list(map(id, ours)) == list(map(id, theirs)) for ours, theirs in pairs)


class _Loader(SolutionLoader):
    def __init__(self, block: Any, translation: _Translation, solution: Solution) -> None:
        super().__init__()
        self._pyomo_model, self._solution = block, solution
        self._variables, self._constraints = translation.variables, translation.constraints

    def get_number_of_solutions(self) -> int:
        return int(has_usable_point(self._solution))

    def get_vars(self, vars_to_load: Iterable[Any] | None = None) -> Any:
        if not has_usable_point(self._solution):
            raise util.NoSolutionError
        values = ComponentMap(zip(self._variables, self._solution.x.tolist(), strict=True))
        # A variable that is fixed or unused has no column, and keeps its value.
        return values if vars_to_load is None else ComponentMap((v, values.get(v, v.value)) for v in vars_to_load)

    def get_duals(self, cons_to_load: Iterable[Any] | None = None) -> Any:
        if self._solution.status is not Status.OPTIMAL:
            raise util.NoDualsError
        duals = dict(zip(self._constraints, self._solution.y.tolist(), strict=True))
        return duals if cons_to_load is None else {row: duals.get(row, 0.0) for row in cons_to_load}

    def get_reduced_costs(self, vars_to_load: Iterable[Any] | None = None) -> Any:
        if self._solution.status is not Status.OPTIMAL:
            raise util.NoReducedCostsError
        costs = ComponentMap(zip(self._variables, self._solution.z.tolist(), strict=True))
        return costs if vars_to_load is None else ComponentMap((v, costs.get(v, 0.0)) for v in vars_to_load)


@SolverFactory.register("centralpath", doc="The LP solver centralpath")
class CentralPath(SolverBase):
    """Solves a continuous linear model. `solver_options` are the options of `centralpath.Model`.

    If the model has the same variables and constraints as at this solver's last solve, it starts from that basis.
    """

    CONFIG = SolverConfig()
    _last: tuple[_Translation, Basis | None] | None = None

    def available(self) -> Any:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return tuple(int(part) for part in VERSION.split("-")[0].split("."))

    def solve(self, model: Any, **arguments: Any) -> Any:
        results, started = Results(), time.perf_counter()
        results.timing_info.start_timestamp = datetime.datetime.now(datetime.timezone.utc)
        config = self.config(value=arguments, preserve_implicit=True)
        StaleFlagManager.mark_all_as_stale()
        translation, lines = _Translation(model), []
        lp = translation.model
        lp.set_options(threads=config.threads or None, time_limit=config.time_limit)
        lp.set_options(**config.solver_options.value())
        if self._last is not None and translation.constraints and translation.has_lines_of(self._last[0]):
            lp.basis = self._last[1]

        def log(line: str) -> None:
            lines.append(line + "\n")
            for stream in config.tee:
                stream.write(lines[-1])

        solution = lp.solve(log=log)
        self._last = translation, lp.basis

        results.solver_name, results.solver_version = self.name, self.version()
        results.solver_config, results.solver_log = config, "".join(lines)
        results.solution_loader = _Loader(model, translation, solution)
        _describe(results, solution, translation.has_objective)
        if config.raise_exception_on_nonoptimal_result and solution.status is not Status.OPTIMAL:
            raise util.NoOptimalSolutionError
        if config.load_solutions:
            if not has_usable_point(solution):
                raise util.NoFeasibleSolutionError
            results.solution_loader.load_vars()
            if solution.status is Status.OPTIMAL:
                results.solution_loader.load_import_suffixes()
        results.timing_info.timer = config.timer or HierarchicalTimer()
        results.timing_info.wall_time = time.perf_counter() - started
        return results


def _describe(results: Any, solution: Solution, has_objective: bool) -> None:
    is_optimal, has_point = solution.status is Status.OPTIMAL, has_usable_point(solution)
    results.termination_condition = _CONDITIONS[solution.status]
    if has_point:
        results.solution_status = SolutionStatus.optimal if is_optimal else SolutionStatus.feasible
    results.incumbent_objective = solution.objective if has_objective and has_point else None
    results.objective_bound = solution.dual_objective if has_objective and is_optimal else None
    results.timing_info.centralpath_time = solution.seconds
    results.extra_info.iteration_count = solution.iterations + solution.simplex_iterations
