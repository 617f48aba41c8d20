"""`linprog`: SciPy's methods, options and statuses, in the terms of e04mtf."""

import sys
import warnings
from collections.abc import Callable, Mapping
from contextlib import closing
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._handle import Handle, Solution
from ._problem import Problem, checked_problem
from ._result import Result, Sensitivity, Vector

# For each method, the algorithm and whether a crossover follows. SciPy's names give a vertex wherever SciPy does.
_METHODS = {
    "primal-dual": ("Primal-Dual", True),
    "self-dual": ("Self-Dual", True),
    "highs": ("Primal-Dual", True),
    "highs-ipm": ("Primal-Dual", True),
    "highs-ds": ("Primal-Dual", True),
    "simplex": ("Primal-Dual", True),
    "revised simplex": ("Primal-Dual", True),
    "interior-point": ("Self-Dual", False),
}
_LIBRARY_NAMES = {
    "maxiter": "LPIPM Iteration Limit",
    "time_limit": "Time Limit",
    "presolve": "LP Presolve",
    "crossover": "LP Crossover",
}
# The library has one tolerance, so the smallest of these is taken.
_TOLERANCES = ("tol", "ipm_optimality_tolerance", "primal_feasibility_tolerance", "dual_feasibility_tolerance")

# Values of ifail.
_UNKNOWN_OPTION = 11
_INFEASIBLE = 51
_OUTCOMES = {
    0: (0, "Optimization terminated successfully."),
    22: (1, "Iteration limit reached."),
    23: (1, "Time limit reached."),
    _INFEASIBLE: (2, "The problem is infeasible."),
    52: (3, "The problem is unbounded."),
    24: (4, "Numerical difficulties: no further progress could be made."),
    50: (4, "Numerical difficulties: the point is nearly optimal, but not within the tolerance."),
    53: (4, "The problem seems to be infeasible or unbounded."),
}


def linprog(
    c: ArrayLike,
    A_ub: Any = None,
    b_ub: ArrayLike | None = None,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str = "primal-dual",
    callback: Callable[[Result], object] | None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> Result:
    """Minimize `c @ x` subject to `A_ub @ x <= b_ub`, `A_eq @ x == b_eq` and `bounds`.

    The arguments and the result are those of `scipy.optimize.linprog`. The matrices may be dense or SciPy's sparse
    ones. `bounds` is one `(lower, upper)` pair or one for each variable, with None for no bound.

    `method` is "primal-dual", "self-dual" or one of SciPy's names. `callback` gets the current point after each
    iteration. `options` may hold `maxiter`, `time_limit`, `presolve`, `disp`, `tol`, `crossover`, and any option of the
    library under its own name. `x0` is not used, and `integrality` must be all zero.

    The result's `status` is 0 for an optimum, 1 at a limit, 2 if the LP is infeasible, 3 if it is unbounded, and 4
    after numerical difficulties.
    """
    if method.lower() not in _METHODS:
        raise ValueError(f"unknown method {method!r}: expected one of {', '.join(_METHODS)}")
    if integrality is not None and np.any(integrality):
        raise ValueError("integrality must be all zero: centralpath has no integer variables")
    if x0 is not None:
        warnings.warn("x0 is not used by an interior-point method", stacklevel=2)
    problem = checked_problem(c, A_ub, b_ub, A_eq, b_eq, bounds)
    with closing(Handle(problem.cost.size)) as handle:
        if problem.has_empty_bounds():
            return _result(problem, Solution(_INFEASIBLE, 0, *[np.empty(0)] * 3))
        handle.load(problem)
        _set_options(handle, method.lower(), options or {})

        def after_iteration(iteration: int) -> None:
            if callback is not None:
                point = _point(problem, handle.current_point())
                callback(Result(point, success=False, status=0, message="", nit=iteration, phase=1))

        solution = handle.solve(after_iteration)
    return _result(problem, solution)


def _set_options(handle: Handle, method: str, options: Mapping[str, Any]) -> None:
    algorithm, crossover = _METHODS[method]
    given = {name: value for name, value in options.items() if value is not None}
    is_displayed = bool(given.pop("disp", False))
    settings: dict[str, Any] = {
        "Print Level": 2 if is_displayed else 0,
        "Print Options": False,
        "LPIPM Algorithm": algorithm,
        "LPIPM Monitor Frequency": 1,
        "crossover": crossover,
    }
    if tolerances := [given.pop(name) for name in _TOLERANCES if name in given]:
        settings["LPIPM Stop Tolerance"] = min(tolerances)
    if given.get("time_limit") == np.inf:
        del given["time_limit"]
    for name, value in (settings | given).items():
        ifail = handle.set_option(_LIBRARY_NAMES.get(name, name), value)
        if ifail == _UNKNOWN_OPTION:
            warnings.warn(f"the option {name!r} is unknown, and has no effect", stacklevel=3)
        elif ifail:
            raise ValueError(f"{value!r} is not a valid value of the option {name!r}")
    if is_displayed:
        sys.stdout.flush()


def _point(problem: Problem, x: Vector) -> dict[str, Any]:
    slack, con = problem.inequalities.residual(x), problem.equations.residual(x)
    return {"x": x, "fun": float(problem.cost @ x), "slack": slack, "con": con}


def _result(problem: Problem, solution: Solution) -> Result:
    if solution.ifail not in _OUTCOMES:
        raise RuntimeError(f"centralpath's e04mtf_ gave ifail {solution.ifail}")
    status, message = _OUTCOMES[solution.ifail]
    result = Result(message=message, success=status == 0, status=status, nit=solution.iterations)
    parts: list[tuple[Vector | None, Vector | None]]
    if status in (2, 3):
        result.update(x=None, fun=None, slack=None, con=None)
        parts = [(None, None)] * 4
    else:
        x, y, z = solution.x, solution.row_multipliers, solution.bound_multipliers
        result.update(_point(problem, x))
        split = problem.inequalities.rhs.size
        parts = [(result.slack, y[:split]), (result.con, y[split:])]
        parts += [(x - problem.lower, np.maximum(z, 0.0)), (problem.upper - x, np.minimum(z, 0.0))]
    for name, (residual, marginals) in zip(("ineqlin", "eqlin", "lower", "upper"), parts, strict=True):
        result[name] = Sensitivity(residual=residual, marginals=marginals)
    return result
