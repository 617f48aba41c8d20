"""The solver for Pyomo. After `import centralpath.pyomo`, both of its `SolverFactory` know "centralpath"."""

import datetime
import time
from collections.abc import Iterable
from typing import Any

from pyomo.common.collections import ComponentMap
from pyomo.common.timing import HierarchicalTimer
from pyomo.contrib.solver.common import util
from pyomo.contrib.solver.common.base import Availability, LegacySolverWrapper, PersistentSolverBase
from pyomo.contrib.solver.common.config import PersistentBranchAndBoundConfig
from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.contrib.solver.common.results import Results, SolutionStatus, TerminationCondition
from pyomo.contrib.solver.common.solution_loader import SolutionLoader
from pyomo.core import Block, Constraint, Expression, ExternalFunction, Objective, Param, RangeSet, Set, Suffix, Var
from pyomo.core.base.block import BlockData
from pyomo.core.staleflag import StaleFlagManager
from pyomo.network import Port
from pyomo.repn.util import categorize_valid_components

from ._library import VERSION, integer_refusal
from ._pyomo_mirror import Mirror
from ._solution import Solution, Status, has_usable_point

__all__ = ["CentralPath"]

_CONDITIONS = {
    Status.OPTIMAL: TerminationCondition.convergenceCriteriaSatisfied,
    Status.INFEASIBLE: TerminationCondition.provenInfeasible,
    Status.UNBOUNDED: TerminationCondition.unbounded,
    Status.INFEASIBLE_OR_UNBOUNDED: TerminationCondition.infeasibleOrUnbounded,
    Status.ITERATION_LIMIT: TerminationCondition.iterationLimit,
    Status.OBJECTIVE_LIMIT: TerminationCondition.objectiveLimit,
    Status.TIME_LIMIT: TerminationCondition.maxTimeLimit,
    Status.INTERRUPTED: TerminationCondition.interrupted,
    Status.SUBOPTIMAL: TerminationCondition.minStepLength,
    Status.STALLED: TerminationCondition.error,
}
_LINEAR_COMPONENTS = {
    Block,
    Constraint,
    Var,
    Param,
    Expression,
    ExternalFunction,
    Set,
    RangeSet,
    Port,
    Suffix,
    Objective,
}
# The settings of `auto_updates` that ask us to look for changes in the rows that we have.
_UPDATES = ("update_constraints", "update_vars", "update_parameters", "update_named_expressions")


def _has_values(solution: Solution) -> bool:
    """An unbounded LP has a feasible point, but no duals."""
    return has_usable_point(solution) or solution.status is Status.UNBOUNDED


class _Loader(SolutionLoader):
    """A variable that is fixed or unused keeps its value, and has no reduced cost."""

    def __init__(self, block: Any, mirror: Mirror, solution: Solution) -> None:
        super().__init__()
        self._pyomo_model, self._solution = block, solution
        self._constraints = list(mirror.rows)
        self._columns = [(k, variable) for k, variable in enumerate(mirror.variables) if not variable.fixed]

    def _by_variable(self, array: Any) -> list[tuple[Any, float]]:
        values = array.tolist()
        return [(variable, values[k]) for k, variable in self._columns]

    def _values(self) -> list[tuple[Any, float]]:
        if not _has_values(self._solution):
            raise util.NoSolutionError
        return self._by_variable(self._solution.x)

    def _reduced_costs(self) -> list[tuple[Any, float]]:
        if not has_usable_point(self._solution):
            raise util.NoReducedCostsError
        return self._by_variable(self._solution.z)

    def get_number_of_solutions(self) -> int:
        return int(_has_values(self._solution))

    def load_vars(self, vars_to_load: Iterable[Any] | None = None) -> None:
        if vars_to_load is not None:
            super().load_vars(vars_to_load)
            return
        # This spares the `ComponentMap`, which takes longer to make than a warm solve does.
        for variable, value in self._values():
            variable.set_value(value, skip_validation=True)
        StaleFlagManager.mark_all_as_stale(delayed=True)

    def get_vars(self, vars_to_load: Iterable[Any] | None = None) -> Any:
        values = ComponentMap(self._values())
        return values if vars_to_load is None else ComponentMap((v, values.get(v, v.value)) for v in vars_to_load)

    def get_duals(self, cons_to_load: Iterable[Any] | None = None) -> Any:
        if not has_usable_point(self._solution):
            raise util.NoDualsError
        duals = dict(zip(self._constraints, self._solution.y.tolist(), strict=True))
        return duals if cons_to_load is None else {row: duals.get(row, 0.0) for row in cons_to_load}

    def get_reduced_costs(self, vars_to_load: Iterable[Any] | None = None) -> Any:
        costs = ComponentMap(self._reduced_costs())
        return costs if vars_to_load is None else ComponentMap((v, costs.get(v, 0.0)) for v in vars_to_load)

    def load_import_suffixes(self) -> None:
        suffixes = self._collect_and_clear_import_suffixes()
        if self._solution.status is Status.UNBOUNDED:
            return
        if "dual" in suffixes:
            suffixes["dual"].update(self.get_duals())
        # This too spares a `ComponentMap`.
        if "rc" in suffixes:
            suffixes["rc"].update(self._reduced_costs())


def _active(block: Any, kind: type) -> list[Any]:
    return list(block.component_data_objects(kind, active=True, descend_into=True))


def _refuse_other_components(block: Any) -> None:
    _, others = categorize_valid_components(block, active=True, valid=_LINEAR_COMPONENTS, targets=set())
    for kind, components in others.items():
        message = f"centralpath solves only linear programs, and {components[0].name} is a {kind.__name__}"
        raise util.IncompatibleModelError(message)


@SolverFactory.register("centralpath", doc="The LP solver centralpath")
class CentralPath(PersistentSolverBase):
    """Solves a continuous linear model. `solver_options` are `relax_integers` and the options of `centralpath.Model`.

    It is persistent: the next solve of the same model passes on only the changes, and starts from the last basis.
    """

    CONFIG = PersistentBranchAndBoundConfig()

    def __init__(self, **arguments: Any) -> None:
        super().__init__(**arguments)
        self._block: Any = None
        self._mirror = Mirror()
        self._constraints: dict[Any, None] = {}
        self._objective: Any = None
        self._is_told_of_changes = False

    def available(self) -> Any:
        return Availability.FullLicense

    def version(self) -> tuple[int, ...]:
        return tuple(int(part) for part in VERSION.split("-")[0].split("."))

    def set_instance(self, model: Any) -> None:
        if not isinstance(model, BlockData):
            raise util.IncompatibleModelError("centralpath takes a ConcreteModel or a Block, and no pyomo.kernel model")
        if not model.is_constructed():
            raise util.IncompatibleModelError("an AbstractModel has no data: solve the result of create_instance")
        self._block, self._mirror = None, Mirror()
        self._find_constraints(model)
        self._find_objective(model)
        self._block = model

    # These serve a caller who has turned `auto_updates` off. Each takes effect at the next solve.

    def set_objective(self, obj: Any) -> None:
        self._objective = obj

    def add_constraints(self, cons: Iterable[Any]) -> None:
        rows = dict.fromkeys(cons)
        self._constraints |= rows
        # One of them may have been removed and changed since the last solve.
        self._is_told_of_changes |= any(row in self._mirror.rows for row in rows)

    def remove_constraints(self, cons: Iterable[Any]) -> None:
        for row in cons:
            del self._constraints[row]

    def add_block(self, block: Any) -> None:
        _refuse_other_components(block)
        self.add_constraints(_active(block, Constraint))
        self._objective = next(iter(_active(block, Objective)), self._objective)

    def remove_block(self, block: Any) -> None:
        self.remove_constraints(_active(block, Constraint))

    def update_variables(self, variables: Iterable[Any]) -> None:
        self._is_told_of_changes = True

    def update_parameters(self) -> None:
        self._is_told_of_changes = True

    def add_variables(self, variables: Iterable[Any]) -> None:
        """There is nothing to do: variables and parameters come and go with the expressions that use them."""

    remove_variables = add_parameters = remove_parameters = add_variables

    def update(self, timer: Any = None) -> None:
        """Looks now for the changes that `auto_updates` names, as each solve does."""
        self._follow(self._block, self.config.auto_updates)

    def _find_constraints(self, model: Any) -> None:
        _refuse_other_components(model)
        self._constraints = dict.fromkeys(_active(model, Constraint))

    def _find_objective(self, model: Any) -> None:
        objectives = _active(model, Objective)
        if len(objectives) > 1:
            raise util.IncompatibleModelError("centralpath takes one active objective, and the model has several")
        self._objective = next(iter(objectives), None)

    def _follow(self, model: Any, updates: Any) -> None:
        if model is not self._block:
            self.set_instance(model)
        else:
            if updates.check_for_new_or_removed_constraints:
                self._find_constraints(model)
            if updates.check_for_new_objective:
                self._find_objective(model)
        may_have_changed = self._is_told_of_changes or any(getattr(updates, name) for name in _UPDATES)
        try:
            self._mirror.follow(self._constraints, self._objective, may_have_changed)
        except BaseException:
            self._mirror = Mirror()
            raise
        self._is_told_of_changes = False

    def solve(self, model: Any, **arguments: Any) -> Any:
        results, started = Results(), time.perf_counter()
        results.timing_info.start_timestamp = datetime.datetime.now(datetime.timezone.utc)
        config = self.config(value=arguments, preserve_implicit=True)
        StaleFlagManager.mark_all_as_stale()
        self._follow(model, config.auto_updates)
        options = {"threads": config.threads or None, "time_limit": config.time_limit} | config.solver_options.value()
        if not options.pop("relax_integers", False) and self._mirror.integers:
            name = next(iter(self._mirror.integers.values())).name
            raise util.IncompatibleModelError(integer_refusal(name, 'the solver option {"relax_integers": True}'))
        lines: list[str] = []

        def log(line: str) -> None:
            lines.append(line + "\n")
            for stream in config.tee:
                stream.write(lines[-1])

        solution = self._mirror.model.solve(log=log, **options)

        results.solver_name, results.solver_version = self.name, self.version()
        results.solver_config, results.solver_log = config, "".join(lines)
        results.solution_loader = _Loader(model, self._mirror, solution)
        _describe(results, solution, self._objective is not None)
        if config.raise_exception_on_nonoptimal_result and solution.status is not Status.OPTIMAL:
            raise util.NoOptimalSolutionError
        if config.load_solutions:
            if not _has_values(solution):
                raise util.NoFeasibleSolutionError
            results.solution_loader.load_vars()
            # The wrapper for Pyomo's older factory loads them itself.
            if not isinstance(self, LegacySolverWrapper):
                results.solution_loader.load_import_suffixes()
        results.timing_info.timer = config.timer or HierarchicalTimer()
        results.timing_info.wall_time = time.perf_counter() - started
        return results


def _describe(results: Any, solution: Solution, has_objective: bool) -> None:
    is_optimal, has_point = solution.status is Status.OPTIMAL, has_usable_point(solution)
    results.termination_condition = _CONDITIONS[solution.status]
    if _has_values(solution):
        results.solution_status = SolutionStatus.optimal if is_optimal else SolutionStatus.feasible
    results.incumbent_objective = solution.objective if has_objective and has_point else None
    results.objective_bound = solution.dual_objective if has_objective and is_optimal else None
    results.timing_info.centralpath_time = solution.seconds
    results.extra_info.iteration_count = solution.iterations + solution.simplex_iterations
