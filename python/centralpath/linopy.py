"""The solver for linopy, `centralpath.linopy.solve(model)`, and for PyPSA, `centralpath.linopy.optimize(network)`."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from linopy import constants

from ._arrays import Vector
from ._model import Model, Option
from ._solution import Status, has_usable_point

__all__ = ["optimize", "solve"]

_CONDITIONS = {
    Status.OPTIMAL: "optimal",
    Status.INFEASIBLE: "infeasible",
    Status.UNBOUNDED: "unbounded",
    Status.INFEASIBLE_OR_UNBOUNDED: "infeasible_or_unbounded",
    Status.ITERATION_LIMIT: "iteration_limit",
    Status.TIME_LIMIT: "time_limit",
    Status.INTERRUPTED: "user_interrupt",
    Status.SUBOPTIMAL: "suboptimal",
    Status.STALLED: "internal_solver_error",
}


def solve(model: Any, *, log: bool | Callable[[str], object] = False, **options: Option) -> tuple[str, str]:
    """Solves a `linopy.Model`, and stores the solution and the duals in it, as `model.solve()` does.

    `log` and `options` are those of `centralpath.Model.solve`. Gives linopy's status and termination condition.
    """
    _refuse_all_but_lps(model)
    model.reset_solution()
    model.solver = None
    model.constraints.sanitize_zeros()
    model.constraints.sanitize_infinities()
    data = model.matrices
    sense = model.objective.sense
    lp = Model(data.c, column_lower=data.lb, column_upper=data.ub, sense="maximize" if sense == "max" else "minimize")
    if data.A is not None:
        lp.add_rows(data.A, np.where(data.sense == "<", -np.inf, data.b), np.where(data.sense == ">", np.inf, data.b))
    lp.set_options(**options)
    found = lp.solve(log=log)

    status, solution = constants.Status.from_termination_condition(_CONDITIONS[found.status]), constants.Solution()
    if has_usable_point(found):
        x, y = _by_label(found.x, data.vlabels, model._xCounter), _by_label(found.y, data.clabels, model._cCounter)
        solution = constants.Solution(x, y, found.objective)
    elif status.is_ok:
        # To linopy and PyPSA, "ok" promises a solution.
        status.status = constants.SolverStatus.aborted
    outcome: tuple[str, str] = model.assign_result(constants.Result(status, solution, lp, "centralpath"))
    return outcome


def optimize(
    network: Any,
    snapshots: Any = None,
    *,
    extra_functionality: Callable[[Any, Any], object] | None = None,
    assign_all_duals: bool = False,
    solver_options: Mapping[str, Option] | None = None,
    log: bool | Callable[[str], object] = False,
    **model_arguments: Any,
) -> tuple[str, str]:
    """Optimizes a `pypsa.Network`, and stores the dispatch and the prices in it, as `network.optimize()` does.

    `model_arguments` go to `network.optimize.create_model`.
    """
    model = network.optimize.create_model(snapshots, **model_arguments)
    if extra_functionality is not None:
        extra_functionality(network, network.snapshots if snapshots is None else snapshots)
    status, condition = solve(model, log=log, **(solver_options or {}))
    if status == "ok":
        network.optimize.assign_solution()
        network.optimize.assign_duals(assign_all_duals)
        network.optimize.post_processing()
    return status, condition


def _refuse_all_but_lps(model: Any) -> None:
    features = {
        "a quadratic objective": model.is_quadratic,
        "integer variables": len(model.integers) + len(model.binaries),
        "semi-continuous variables": len(model.variables.semi_continuous),
        "special ordered sets": len(model.variables.sos),
        "indicator constraints": len(model.indicator_constraints),
    }
    if found := [feature for feature, is_used in features.items() if is_used]:
        raise ValueError(f"centralpath solves only linear programs, and the model has {' and '.join(found)}")


def _by_label(values: Vector, labels: Any, count: int) -> Vector:
    spread = np.full(count, np.nan)
    spread[labels] = values
    return spread
