"""The solver for linopy and PyPSA. After `import centralpath.linopy`, both know `solver_name="centralpath"`."""

import functools
import importlib.util
import inspect
import logging
from collections.abc import Callable
from pathlib import Path
from typing import Any

import linopy
import numpy as np
from linopy import constants, solvers

from ._arrays import Vector
from ._library import integer_refusal
from ._model import Model
from ._solution import Solution, Status, has_usable_point
from ._watching import log_to

__all__ = ["CentralPath", "optimize", "solve"]

_NAME = "centralpath"
_CONDITIONS = {
    Status.OPTIMAL: "optimal",
    Status.INFEASIBLE: "infeasible",
    Status.UNBOUNDED: "unbounded",
    Status.INFEASIBLE_OR_UNBOUNDED: "infeasible_or_unbounded",
    Status.ITERATION_LIMIT: "iteration_limit",
    Status.OBJECTIVE_LIMIT: "terminated_by_limit",
    Status.TIME_LIMIT: "time_limit",
    Status.INTERRUPTED: "user_interrupt",
    Status.SUBOPTIMAL: "suboptimal",
    Status.STALLED: "internal_solver_error",
}
# The solver options that are not options of a `Model`.
_OWN_OPTIONS = ("log", "log_to_console", "relax_integers")


class CentralPath(solvers.Solver):
    """Takes the model's arrays as they are, whatever `io_api` says. `solver_model` is the `centralpath.Model`."""

    display_name = _NAME
    features = frozenset(
        solvers.SolverFeature[name] for name in ("DIRECT_API", "SOLUTION_FILE_NOT_NEEDED", "IIS_COMPUTATION")
    )

    @classmethod
    def is_available(cls) -> bool:
        return True

    def _build_direct(self, **arguments: Any) -> None:
        model = self.model
        data, sense = model.matrices, model.objective.sense

        def first_name(is_chosen: Any) -> str:
            return str(model.variables.get_label_position(data.vlabels[is_chosen.argmax()])[0])

        if (is_nan := np.isnan(data.lb) | np.isnan(data.ub)).any():
            raise ValueError(f"the variable {first_name(is_nan)} has a bound that is NaN")
        is_integer = (data.vtypes != "C") & ((data.lb != data.ub) | (data.lb != np.round(data.lb)))
        if is_integer.any() and not self.options.get("relax_integers"):
            raise ValueError(integer_refusal(first_name(is_integer)))
        lp = Model(data.c, column_lower=data.lb, column_upper=data.ub)
        lp.sense = "maximize" if sense == "max" else "minimize"
        if data.A is not None:
            lower, upper = np.where(data.sense == "<", -np.inf, data.b), np.where(data.sense == ">", np.inf, data.b)
            lp.add_rows(data.A, lower, upper)
        options = {name: value for name, value in self.options.items() if name not in _OWN_OPTIONS}
        # To HiGHS, 0 is the default.
        lp.set_options(**options | {"threads": options.get("threads") or None})
        self.solver_model = lp
        self._cache_model_labels(model)

    def _build_file(self, problem_fn: Path | None = None, **arguments: Any) -> None:
        self._build_direct()
        self._problem_fn = problem_fn
        self._writes_coordinates = arguments.get("explicit_coordinate_names", False)

    def _run_direct(
        self,
        solution_fn: Path | None = None,
        log_fn: Path | None = None,
        warmstart_fn: Path | None = None,
        basis_fn: Path | None = None,
        **arguments: Any,
    ) -> Any:
        lp = self.solver_model
        if warmstart_fn is not None:
            lp.read_basis(warmstart_fn)
        with log_to(self.options.get("log") or self.options.get("log_to_console", False), log_fn) as log:
            found = lp.solve(log=log)
        if basis_fn is not None and lp.basis is not None:
            lp.write_basis(basis_fn)
        # linopy names this file only if files are to be kept.
        if solution_fn is not None:
            self._write_files(found, solution_fn)

        status, solution = constants.Status.from_termination_condition(_CONDITIONS[found.status]), constants.Solution()
        if has_usable_point(found):
            x, y = _by_label(found.x, self._vlabels, self._n_vars), _by_label(found.y, self._clabels, self._n_cons)
            solution = constants.Solution(x, y, found.objective)
        elif status.is_ok:
            # To linopy and PyPSA, "ok" promises a solution.
            status.status = constants.SolverStatus.aborted
        return self._make_result(status, solution, lp, constants.SolverReport(runtime=found.seconds))

    def _write_files(self, found: Solution, path: Path) -> None:
        if self._problem_fn is not None:
            self.model.to_file(
                self._problem_fn, io_api=self.io_api, explicit_coordinate_names=self._writes_coordinates, progress=False
            )
        lines = [f"status {found.status}", f"objective {found.objective}"]
        lines += [f"x{label} {value}" for label, value in zip(self._vlabels, found.x, strict=True)]
        lines += [f"c{label} {dual}" for label, dual in zip(self._clabels, found.y, strict=True)]
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")


def solve(model: Any, **arguments: Any) -> tuple[str, str]:
    """`model.solve("centralpath", ...)`, for a `linopy.Model`."""
    outcome: tuple[str, str] = model.solve(_NAME, **arguments)
    return outcome


def optimize(network: Any, snapshots: Any = None, **arguments: Any) -> tuple[str, str]:
    """`network.optimize(solver_name="centralpath", ...)`, for a `pypsa.Network`."""
    outcome: tuple[str, str] = network.optimize(snapshots, solver_name=_NAME, **arguments)
    return outcome


def _by_label(values: Vector, labels: Any, count: int) -> Vector:
    spread = np.full(count, np.nan)
    spread[labels] = values
    return spread


def _join_the_solvers() -> None:
    """linopy finds a solver's class through an enumeration, and has no call that adds to it."""
    names = solvers.SolverName
    member = object.__new__(names)
    member._name_, member._value_ = CentralPath.__name__, _NAME
    names._member_map_[CentralPath.__name__] = names._value2member_map_[_NAME] = member
    solvers.CentralPath = CentralPath
    # The first of these is linopy's default, which stays.
    solvers._SOLVER_PROBE_ORDER += (_NAME,)
    solvers.available_solvers.refresh()


def _with_our_conflict(theirs: Callable[[Any], list[int]]) -> Callable[[Any], list[int]]:
    @functools.wraps(theirs)
    def compute_infeasibilities(model: Any) -> list[int]:
        if not isinstance(model.solver, CentralPath) or model.solver_model is None:
            return theirs(model)
        if model.termination_condition in ("optimal", "unbounded"):
            return []
        return sorted({int(model.solver._clabels[bound.number]) for bound in model.solver_model.conflict().rows})

    return compute_infeasibilities


def _with_our_conflict_logged(theirs: Callable[..., tuple[str, str]]) -> Callable[..., tuple[str, str]]:
    """PyPSA obeys `compute_infeasibilities=True` only where Gurobi is installed."""

    @functools.wraps(theirs)
    def optimize(accessor: Any, *arguments: Any, **keywords: Any) -> tuple[str, str]:
        outcome = theirs(accessor, *arguments, **keywords)
        if outcome[1] == "infeasible" and "gurobi" not in solvers.available_solvers:
            given, model = inspect.signature(theirs).bind(accessor, *arguments, **keywords), accessor._n.model
            if given.arguments.get("compute_infeasibilities") and isinstance(model.solver, CentralPath):
                logging.getLogger(theirs.__module__).info(model.format_infeasibilities())
        return outcome

    return optimize


_join_the_solvers()
linopy.Model.compute_infeasibilities = _with_our_conflict(linopy.Model.compute_infeasibilities)
if importlib.util.find_spec("pypsa") is not None:
    from pypsa.optimization.optimize import OptimizationAccessor

    OptimizationAccessor.__call__ = _with_our_conflict_logged(OptimizationAccessor.__call__)
