"""The solver for PuLP 3 and 4: `problem.solve(centralpath.pulp.CentralPath())`."""

from math import inf
from typing import Any

import numpy as np
import pulp

from ._arrays import lines_of
from ._library import integer_refusal
from ._model import Model, Option
from ._solution import BasisStatus, Solution, Status, has_usable_point
from ._watching import log_to

__all__ = ["CentralPath"]

# From version 4, PuLP keeps its model in Rust, numbers its variables, and has a status for each limit.
_IS_VERSION_4 = hasattr(pulp, "LpSolveStatus")
# The name of each in version 4.
_STATUSES = {
    Status.OPTIMAL: "Optimal",
    Status.INFEASIBLE: "Infeasible",
    Status.UNBOUNDED: "Unbounded",
    Status.INFEASIBLE_OR_UNBOUNDED: "Undefined",
    Status.ITERATION_LIMIT: "IterationLimit",
    Status.OBJECTIVE_LIMIT: "Interrupted",
    Status.TIME_LIMIT: "TimeLimit",
    Status.INTERRUPTED: "Interrupted",
    Status.SUBOPTIMAL: "NumericalError",
    Status.STALLED: "NumericalError",
}
# PuLP's usual keywords for a search among integers and for a solver's files, neither of which there is.
_IDLE_KEYWORDS = ("gapRel", "gapAbs", "maxNodes", "keepFiles", "path")


class CentralPath(pulp.LpSolver):
    """Solves a continuous model. Integers are refused, unless `relax_integers=True` or `mip=False` relaxes them.

    `msg` prints the log, and `logPath` names a file for it. A problem's next solve starts from its last basis, unless
    `warmStart=False`. Further keywords are options of `centralpath.Model`, and so is each "name=value" in `options`.
    After a solve, `problem.solverModel` is the `centralpath.Model`, with PuLP's names.
    """

    name = "CentralPath"

    def __init__(
        self,
        mip: bool = True,
        msg: bool = True,
        options: list[str] | None = None,
        timeLimit: float | None = None,
        **model_options: Option,
    ) -> None:
        super().__init__(mip=mip, msg=msg, options=options, timeLimit=timeLimit, **model_options)

    def available(self) -> bool:
        return True

    def copy(self) -> "CentralPath":
        return type(self)(self.mip, self.msg, list(self.options), self.timeLimit, **self.optionsDict)

    def actualSolve(self, lp: Any) -> Any:
        start = pulp.apis.core.clocks() if _IS_VERSION_4 else None
        options = {name: value for name, value in self.optionsDict.items() if name not in _IDLE_KEYWORDS}
        log_path, is_warm = options.pop("logPath", None), options.pop("warmStart", True)
        # To HiGHS, 0 is the default.
        threads = options.pop("threads", None) or None
        variables, last = lp.variables(), getattr(lp, "solverModel", None)
        if not options.pop("relax_integers", False) and self.mip:
            _refuse_integers(variables)
        if self.mip and (lp.has_sos() if _IS_VERSION_4 else lp.sos1 or lp.sos2):
            raise pulp.PulpSolverError("centralpath has no special ordered sets: mip=False solves the relaxation")
        rows, row_names = _rows(lp)
        try:
            lp.solverModel = model = _model(lp, variables, rows, row_names)
            model.set_options(time_limit=self.timeLimit, threads=threads)
            model.set_options(**dict(_name_and_value(text) for text in self.options) | options)
        except (TypeError, ValueError) as error:
            raise pulp.PulpSolverError(f"centralpath: {error}") from error
        if is_warm and isinstance(last, Model):
            _carry_basis(last, model)
        with log_to(self.msg, log_path) as log:
            solution = model.solve(log=log)
        _store(variables, rows, model, solution)

        name, has_point = _STATUSES[solution.status], has_usable_point(solution)
        if _IS_VERSION_4:
            return self.buildStats(lp, pulp.LpSolveStatus[name], has_point, start=start)
        status = getattr(pulp, f"LpStatus{name}", pulp.LpStatusNotSolved)
        lp.assignStatus(status, pulp.LpSolutionIntegerFeasible if has_point and name != "Optimal" else None)
        return status

    actualResolve = actualSolve


def _name_and_value(text: str) -> tuple[str, str]:
    name, _, value = text.strip().replace("=", " ", 1).partition(" ")
    return name, value.lstrip(" =")


def _is_fixed_at_integer(variable: Any) -> bool:
    return variable.lowBound is not None and variable.lowBound == variable.upBound and variable.lowBound % 1 == 0


def _refuse_integers(variables: list[Any]) -> None:
    # `isMIP` misses a category that was set to "Binary" after the variable was made.
    for variable in variables:
        if variable.cat.lower() != pulp.LpContinuous.lower() and not _is_fixed_at_integer(variable):
            raise pulp.PulpSolverError(integer_refusal(variable.name))


def _rows(lp: Any) -> tuple[list[Any], list[str]]:
    """The constraints, and their names."""
    if _IS_VERSION_4:
        rows = lp.constraints()
        return rows, [row.name or "" for row in rows]
    by_name = lp._constraints if hasattr(lp, "_constraints") else lp.constraints
    return list(by_name.values()), list(by_name)


def _model(lp: Any, variables: list[Any], rows: list[Any], row_names: list[str]) -> Model:
    # Two variables may share a name.
    key = (lambda variable: variable.id) if _IS_VERSION_4 else id
    numbers = {key(variable): k for k, variable in enumerate(variables)}

    def terms(expression: Any) -> dict[int, float]:
        return {numbers[key(variable)]: value for variable, value in expression.items()}

    costs = terms(lp.objective)
    model = Model(sense="maximize" if lp.sense == pulp.LpMaximize else "minimize", constant=lp.objective.constant)
    model.add_columns(
        [costs.get(k, 0.0) for k in range(len(variables))],
        [-inf if variable.lowBound is None else variable.lowBound for variable in variables],
        [inf if variable.upBound is None else variable.upBound for variable in variables],
        names=[variable.name or "" for variable in variables],
    )
    lower = [-inf if row.sense == pulp.LpConstraintLE else -row.constant for row in rows]
    upper = [inf if row.sense == pulp.LpConstraintGE else -row.constant for row in rows]
    model.add_rows(lines_of(map(terms, rows)), lower, upper, row_names)
    return model


def _carry_basis(last: Model, model: Model) -> None:
    """Each row and column takes the status that its name had."""
    if (basis := last.basis) is not None:
        columns = dict(zip(last.column_names, basis.columns.tolist(), strict=True))
        rows = dict(zip(last.row_names, basis.rows.tolist(), strict=True))
        model.basis = (
            np.array([columns.get(name, BasisStatus.AT_LOWER) for name in model.column_names], dtype=np.int32),
            np.array([rows.get(name, BasisStatus.BASIC) for name in model.row_names], dtype=np.int32),
        )


def _store(variables: list[Any], rows: list[Any], model: Model, solution: Solution) -> None:
    """Without a feasible point there are no duals, and the values keep their bounds, so `valid()` shows rows that fail."""
    has_point = has_usable_point(solution)
    x = solution.x if has_point else np.clip(solution.x, *model.column_bounds)
    for variable, value, dual in zip(variables, x.tolist(), solution.z.tolist(), strict=True):
        variable.varValue, variable.dj = value, dual if has_point else None
    for row, value, dual in zip(rows, solution.row_values.tolist(), solution.y.tolist(), strict=True):
        row.slack, row.pi = (-row.constant - value, dual) if has_point else (-row.value(), None)


# So that `pulp.getSolver("CentralPath")` finds it, and a solver can be saved as JSON.
if _IS_VERSION_4:
    pulp.apis.addSolver(CentralPath)
else:
    pulp.apis._all_solvers.append(CentralPath)
