"""The solver for PuLP 3 and 4: `problem.solve(centralpath.pulp.CentralPath())`."""

from math import inf
from typing import Any

import pulp

from ._arrays import lines_of
from ._model import Model, Option
from ._solution import Solution, Status, has_usable_point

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
    Status.TIME_LIMIT: "TimeLimit",
    Status.INTERRUPTED: "Interrupted",
    Status.SUBOPTIMAL: "NumericalError",
    Status.STALLED: "NumericalError",
}


class CentralPath(pulp.LpSolver):
    """Solves a continuous model. One with integer variables is refused, unless `mip=False` asks for its relaxation.

    `msg` prints the log. Further keywords are options of `centralpath.Model`, and so is each "name=value" in `options`.
    After a solve, `problem.solverModel` is the `centralpath.Model`.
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
        if self.mip and lp.isMIP():
            raise pulp.PulpSolverError("centralpath has no integer variables: mip=False solves the relaxation")
        if self.mip and (lp.has_sos() if _IS_VERSION_4 else lp.sos1 or lp.sos2):
            raise pulp.PulpSolverError("centralpath has no special ordered sets: mip=False solves the relaxation")
        variables = lp.variables()
        rows = lp.constraints() if _IS_VERSION_4 else list(lp._constraints.values())
        try:
            lp.solverModel = model = _model(lp, variables, rows)
            model.set_options(time_limit=self.timeLimit)
            model.set_options(**dict(_name_and_value(text) for text in self.options) | self.optionsDict)
        except (TypeError, ValueError) as error:
            raise pulp.PulpSolverError(f"centralpath: {error}") from error
        solution = model.solve(log=self.msg)
        _store(variables, rows, solution)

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


def _model(lp: Any, variables: list[Any], rows: list[Any]) -> Model:
    # Two variables may share a name.
    key = (lambda variable: variable.id) if _IS_VERSION_4 else id
    numbers = {key(variable): k for k, variable in enumerate(variables)}

    def terms(expression: Any) -> dict[int, float]:
        return {numbers[key(variable)]: value for variable, value in expression.items()}

    costs = terms(lp.objective)
    model = Model(
        [costs.get(k, 0.0) for k in range(len(variables))],
        column_lower=[-inf if variable.lowBound is None else variable.lowBound for variable in variables],
        column_upper=[inf if variable.upBound is None else variable.upBound for variable in variables],
        sense="maximize" if lp.sense == pulp.LpMaximize else "minimize",
        constant=lp.objective.constant,
    )
    lower = [-inf if row.sense == pulp.LpConstraintLE else -row.constant for row in rows]
    upper = [inf if row.sense == pulp.LpConstraintGE else -row.constant for row in rows]
    model.add_rows(lines_of(map(terms, rows)), lower, upper)
    return model


def _store(variables: list[Any], rows: list[Any], solution: Solution) -> None:
    """Without a point, the values of an earlier solve are cleared."""
    has_point = has_usable_point(solution)
    for variable, value, dual in zip(variables, solution.x.tolist(), solution.z.tolist(), strict=True):
        variable.varValue, variable.dj = (value, dual) if has_point else (None, None)
    for row, value, dual in zip(rows, solution.row_values.tolist(), solution.y.tolist(), strict=True):
        row.slack, row.pi = (-row.constant - value, dual) if has_point else (None, None)


# So that `pulp.getSolver("CentralPath")` finds it, and a solver can be saved as JSON.
if _IS_VERSION_4:
    pulp.apis.addSolver(CentralPath)
else:
    pulp.apis._all_solvers.append(CentralPath)
