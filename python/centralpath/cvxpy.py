"""The solver for CVXPY. After `import centralpath.cvxpy`, it knows `solver="CENTRALPATH"`."""

from typing import Any

import cvxpy.settings as s
import numpy as np
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution as CvxpySolution
from cvxpy.reductions.solution import failure_solution
from cvxpy.reductions.solvers import defines, utilities
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver

from ._library import VERSION, integer_refusal
from ._model import Model, Option
from ._solution import Solution, Status

__all__ = ["CentralPath"]

_STATUSES = {
    Status.OPTIMAL: s.OPTIMAL,
    Status.INFEASIBLE: s.INFEASIBLE,
    Status.UNBOUNDED: s.UNBOUNDED,
    Status.INFEASIBLE_OR_UNBOUNDED: s.INFEASIBLE_OR_UNBOUNDED,
    Status.ITERATION_LIMIT: s.USER_LIMIT,
    Status.OBJECTIVE_LIMIT: s.USER_LIMIT,
    Status.TIME_LIMIT: s.USER_LIMIT,
    Status.INTERRUPTED: s.USER_LIMIT,
    Status.SUBOPTIMAL: s.OPTIMAL_INACCURATE,
    Status.STALLED: s.SOLVER_ERROR,
}


class CentralPath(ConicSolver):
    """Solves whatever CVXPY can turn into an LP. `options` are those of `centralpath.Model`.

    `problem.solve` takes them too, as keywords or in `centralpath_options`: `method` has a meaning of its own there.
    After a change of parameters, the next solve starts from the last basis, unless `warm_start=False`.
    """

    # CVXPY's own check misses the integers that its reductions add, so every problem comes here to be checked.
    MIP_CAPABLE = True
    BOUNDED_VARIABLES = True

    def __init__(self, **options: Option) -> None:
        super().__init__()
        self._options = options

    # CVXPY keeps a problem's compiled form, and our basis, for as long as it is given an equal solver.
    def __eq__(self, other: object) -> bool:
        return isinstance(other, CentralPath) and self._options == other._options

    def __hash__(self) -> int:
        return hash(frozenset(self._options))

    def name(self) -> str:
        return "CENTRALPATH"

    def import_solver(self) -> None:
        """The library was loaded with this module."""

    def cite(self, data: Any) -> str:
        return f"@misc{{centralpath,\n  title = {{centralpath {VERSION}: a solver for linear programs}}\n}}"

    def solve_via_data(
        self, data: Any, warm_start: bool, verbose: bool, solver_opts: Any, solver_cache: Any = None
    ) -> Solution:
        # The equations come first, and the other rows are A x <= b.
        upper = np.asarray(data[s.B], dtype=float).ravel()
        lower = np.where(np.arange(upper.size) < data[self.DIMS].zero, upper, -np.inf)
        options = self._options | solver_opts
        options |= options.pop("centralpath_options", {})
        # That one is CVXPY's own.
        options.pop("use_quad_obj", None)
        bounds = _column_bounds(data, options.pop("relax_integers", False))
        model = Model(data[s.C], data[s.A], lower, upper, *bounds)
        cache = {} if solver_cache is None else solver_cache
        basis = cache.get(self.name())
        if warm_start and basis is not None and (basis.rows.size, basis.columns.size) == (model.rows, model.columns):
            model.basis = basis
        model.set_options(**options)
        solution = model.solve(log=verbose)
        cache[self.name()] = model.basis
        return solution

    def invert(self, solution: Solution, inverse_data: Any) -> CvxpySolution:
        def by_constraint(slopes: Any) -> Any:
            constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
            return utilities.get_dual_values(0.0 - slopes, utilities.extract_dual_value, constraints)

        status, iterations = _STATUSES[solution.status], solution.iterations + solution.simplex_iterations
        statistics = {s.SOLVE_TIME: solution.seconds, s.NUM_ITERS: iterations, s.EXTRA_STATS: solution}
        if status not in s.SOLUTION_PRESENT:
            ray = solution.infeasibility_ray
            return failure_solution(status, statistics, None if ray is None else by_constraint(ray))
        value, point = solution.objective + inverse_data[s.OFFSET], {inverse_data[self.VAR_ID]: solution.x}
        return CvxpySolution(status, value, point, by_constraint(solution.y), statistics)


def _column_bounds(data: Any, relax_integers: object) -> tuple[Any, Any]:
    x = data[s.PARAM_PROB].x
    if (len(x.boolean_idx) or len(x.integer_idx)) and not relax_integers:
        raise SolverError(integer_refusal("the problem"))
    lower, upper = (
        np.full(x.size, none) if data[side] is None else np.array(data[side], dtype=float)
        for side, none in ((s.LOWER_BOUNDS, -np.inf), (s.UPPER_BOUNDS, np.inf))
    )
    booleans = [int(index[0]) for index in x.boolean_idx]
    lower[booleans], upper[booleans] = np.maximum(lower[booleans], 0), np.minimum(upper[booleans], 1)
    return lower, upper


defines.SOLVER_MAP_CONIC[CentralPath().name()] = CentralPath()
