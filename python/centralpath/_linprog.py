"""`linprog`: SciPy's call and result, on a `Model`."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Vector, numbers
from ._library import integer_refusal
from ._model import Model
from ._options import OLDER_METHODS, choices, warn
from ._problem import Problem, checked_problem
from ._result import Result, Sensitivity
from ._solution import Progress, Solution, Status

_OUTCOMES = {
    Status.OPTIMAL: (0, "Optimization terminated successfully."),
    Status.ITERATION_LIMIT: (1, "Iteration limit reached."),
    Status.TIME_LIMIT: (1, "Time limit reached."),
    Status.INFEASIBLE: (2, "The problem is infeasible."),
    Status.UNBOUNDED: (3, "The problem is unbounded."),
    Status.STALLED: (4, "Numerical difficulties: no further progress could be made."),
    Status.SUBOPTIMAL: (4, "Numerical difficulties: the point is nearly optimal, but not within the tolerance."),
    Status.INFEASIBLE_OR_UNBOUNDED: (4, "The problem seems to be infeasible or unbounded."),
}


def linprog(
    c: ArrayLike,
    A_ub: Any = None,
    b_ub: ArrayLike | None = None,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str = "auto",
    callback: Callable[[Result], object] | None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> Result:
    """Minimize `c @ x` subject to `A_ub @ x <= b_ub`, `A_eq @ x == b_eq` and `bounds`.

    The arguments and the result are those of `scipy.optimize.linprog`. The matrices may be dense or SciPy's sparse
    ones. `bounds` is one `(lower, upper)` pair or one for each variable, with None for no bound.

    `method` is "auto", "simplex", "primal-dual", "self-dual", "first-order" or one of SciPy's names. `callback` gets
    the current point after each interior-point iteration and some first-order ones, or the result of the simplex
    method. `options` may hold `maxiter`, `time_limit`, `presolve`, `disp`, `tol`, `feasibility_tolerance`, `crossover`
    and `threads`. Only "revised simplex" uses `x0`. `integrality` must be all zero, unless the option `relax_integers`
    asks for the relaxation.

    The result's `status` is 0 for an optimum, 1 at a limit, 2 if the LP is infeasible, 3 if it is unbounded, and 4
    after numerical difficulties.
    """
    method = method.lower()
    chosen = choices(method, options, callback is not None)
    if integrality is not None and np.any(integrality):
        if not np.isin(integrality, (0, 1)).all():
            raise ValueError("integrality must be 0 or 1: centralpath has no semi-continuous variables")
        if not chosen.relaxes_integers:
            raise ValueError(integer_refusal("integrality", 'options={"relax_integers": True}'))
    if x0 is not None and method != "revised simplex":
        warn('x0 is used only by the method "revised simplex"', depth=1)
        x0 = None
    problem = checked_problem(c, A_ub, b_ub, A_eq, b_eq, bounds)

    def watch(now: Progress) -> None:
        if callback is not None and now.x is not None and now.iterations > 0:
            point = _point(problem, now.x, problem.row_values(now.x))
            callback(Result(point, success=False, status=0, message="", nit=now.iterations, phase=1, complete=False))

    model = _model(problem)
    start = None if x0 is None else _start(problem, x0)
    chosen.apply(model)
    found = model.solve(start=start, log=chosen.is_displayed, callback=None if callback is None else watch)
    result = _result(problem, found)
    is_simplex = chosen.for_model.get("method") == "simplex"
    if not is_simplex and (found.iterations or "iteration_limit" in chosen.for_model):
        result.update(nit=found.iterations, crossover_nit=found.simplex_iterations)
    else:
        result.update(nit=found.iterations + found.simplex_iterations, crossover_nit=0)
    if callback is not None and (is_simplex or method in OLDER_METHODS) and result.x is not None:
        callback(Result(result, phase=2, complete=True))
    return result


def _model(problem: Problem) -> Model:
    cost, inequalities, equations, lower, upper = problem
    model = Model(cost, column_lower=lower, column_upper=upper)
    if inequalities.rhs.size:
        model.add_rows(inequalities.matrix, upper=inequalities.rhs)
    if equations.rhs.size:
        model.add_rows(equations.matrix, equations.rhs, equations.rhs)
    return model


def _start(problem: Problem, guess: ArrayLike) -> Vector:
    x = numbers("x0", guess).squeeze().reshape(-1)
    if x.shape != problem.cost.shape or not np.isfinite(x).all():
        raise ValueError("x0 must have a finite number for each element of c")
    return x


def _point(problem: Problem, x: Vector, row_values: Vector) -> dict[str, Any]:
    split = problem.inequalities.rhs.size
    slack, con = problem.inequalities.rhs - row_values[:split], problem.equations.rhs - row_values[split:]
    return {"x": x, "fun": float(problem.cost @ x), "slack": slack, "con": con}


def _result(problem: Problem, found: Solution) -> Result:
    status, message = _OUTCOMES[found.status]
    if found.bounds_gave_way:
        message += f" The bounds were relaxed by {found.near_miss:.1e}, within the feasibility tolerance."
    result = Result(message=message, success=status == 0, status=status)
    parts: list[tuple[Vector | None, Vector | None]]
    if status in (2, 3):
        result.update(x=None, fun=None, slack=None, con=None)
        parts = [(None, None)] * 4
    else:
        x, y, z = found.x, found.y, found.z
        result.update(_point(problem, x, found.row_values))
        split = problem.inequalities.rhs.size
        parts = [(result["slack"], y[:split]), (result["con"], y[split:])]
        parts += [(x - problem.lower, np.maximum(z, 0.0)), (problem.upper - x, np.minimum(z, 0.0))]
    for name, (residual, marginals) in zip(("ineqlin", "eqlin", "lower", "upper"), parts, strict=True):
        result[name] = Sensitivity(residual=residual, marginals=marginals)
    return result
