"""The interface for optlang, and so for COBRApy. After its import, `model.solver = "centralpath"` works.

Each change goes straight to one `centralpath.Model`, which therefore starts each solve from the last basis. A variable
or a constraint knows the number of its column or row. Their coefficients are kept here too, so that an expression is
built only when it is asked for. optlang requires the five classes to share a module.
"""

import sys
import tempfile
from collections.abc import Iterable, Mapping
from math import inf
from pathlib import Path
from typing import Any

import numpy as np
import optlang
from optlang import interface, symbolics
from optlang.exceptions import ContainerAlreadyContains, SolverError

from . import _model
from ._arrays import Vector, lines_of
from ._library import integer_refusal
from ._solution import Status

__all__ = ["Configuration", "Constraint", "Model", "Objective", "Variable"]

_STATUSES = {
    Status.OPTIMAL: interface.OPTIMAL,
    Status.INFEASIBLE: interface.INFEASIBLE,
    Status.UNBOUNDED: interface.UNBOUNDED,
    Status.INFEASIBLE_OR_UNBOUNDED: interface.INFEASIBLE_OR_UNBOUNDED,
    Status.ITERATION_LIMIT: interface.ITERATION_LIMIT,
    Status.OBJECTIVE_LIMIT: interface.CUTOFF,
    Status.TIME_LIMIT: interface.TIME_LIMIT,
    Status.INTERRUPTED: interface.INTERRUPTED,
    Status.SUBOPTIMAL: interface.SUBOPTIMAL,
    Status.STALLED: interface.NUMERIC,
}
_DEFAULT_TOLERANCE = float(_model.Model().get_option("tolerance"))
_SENSES: dict[str, _model.Sense] = {"min": "minimize", "max": "maximize"}


def _linear_parts(expression: Any) -> tuple[dict["Variable", float], float]:
    """The coefficients and the constant. Expanding is slow, and most expressions have no need of it."""
    for is_expanded in (False, True):
        parts = (expression.expand() if is_expanded else expression).as_coefficients_dict()
        if all(part.is_Symbol or part.is_Number for part in parts):
            terms = {part: float(value) for part, value in parts.items() if part.is_Symbol and value != 0}
            return terms, sum(float(part) * float(value) for part, value in parts.items() if part.is_Number)
    raise ValueError(f"centralpath solves only linear programs, and this is not linear: {expression}")


def _bounds(lines: Iterable[Any]) -> tuple[list[float], list[float]]:
    """Of variables or constraints, less their constant terms."""
    lower = [-inf if line.lb is None else float(line.lb) - line._constant for line in lines]
    return lower, [inf if line.ub is None else float(line.ub) - line._constant for line in lines]


class Variable(interface.Variable):
    _constant = 0.0
    _number: int
    # The constraints in which it has a coefficient.
    _rows: set["Constraint"]

    def _set_type(self, value: str) -> None:
        interface.Variable.type.fset(self, value)
        if self.problem is not None:
            self.problem._note_type(self)
            self.set_bounds(self.lb, self.ub)

    def _set_name(self, value: str) -> None:
        interface.Variable.name.fset(self, value)
        if getattr(self, "problem", None) is not None:
            self.problem.problem.set_column_name(self._number, value)

    type = interface.Variable.type.setter(_set_type)
    name = interface.Variable.name.setter(_set_name)

    def _get_primal(self) -> float | None:
        return _result(self, "x")

    @property
    def dual(self) -> float | None:
        return _result(self, "z")


def _result(line: Any, name: str) -> float | None:
    """None for a line that was not in the latest solve."""
    values = () if line.problem is None else line.problem._results(name)
    return float(values[line._number]) if len(values) and line._number < len(values) else None


class _Linear:
    """What constraints and objectives share. While one is in a model, `_terms` and `_constant` are what counts."""

    _terms: dict[Variable, float]
    _constant = 0.0
    _is_expression_stale = False
    _expression: Any
    problem: Any

    def __init__(self, expression: Any, *arguments: Any, **keywords: Any) -> None:
        super().__init__(expression, *arguments, **keywords)  # type: ignore[call-arg]
        if not keywords.get("sloppy"):
            _linear_parts(self._expression)

    def _get_expression(self) -> Any:
        if self.problem is not None:
            self.problem._update_removals()
        if self._is_expression_stale:
            terms = [symbolics.mul((symbolics.Real(value), variable)) for variable, value in self._terms.items()]
            constant = [symbolics.Real(self._constant)] if self._constant else []
            self._expression, self._is_expression_stale = symbolics.add(constant + terms), False
        return self._expression

    def get_linear_coefficients(self, variables: Iterable[Variable]) -> dict[Variable, float]:
        self._updated_model()
        return {variable: self._terms.get(variable, 0.0) for variable in variables}

    def set_linear_coefficients(self, coefficients: Mapping[Variable, float]) -> None:
        model = self._updated_model()
        values = {variable: float(value) for variable, value in coefficients.items()}
        if strangers := [variable.name for variable in values if variable.problem is not model]:
            raise ValueError(f"the variable {strangers[0]} is not in the model")
        self._write(values)
        for variable, value in values.items():
            if value:
                self._terms[variable] = value
            else:
                self._terms.pop(variable, None)
        self._is_expression_stale = True

    def _updated_model(self) -> Any:
        if self.problem is None:
            raise ValueError("coefficients can be read and set only in a model")
        self.problem.update()
        return self.problem

    def _write(self, values: dict[Variable, float]) -> None:
        """Gives the library these coefficients."""
        raise NotImplementedError

    def _write_constant(self) -> None:
        raise NotImplementedError

    def _replace(self, expression: Any) -> Any:
        if self.problem is not None:
            terms, constant = _linear_parts(expression)
            self._updated_model()._adopt(terms)
            self.set_linear_coefficients(dict.fromkeys(self._terms, 0.0) | terms)
            self._constant = constant
            self._write_constant()
        self._expression, self._is_expression_stale = expression, False
        return self

    def __iadd__(self, other: Any) -> Any:
        return self._replace(self._get_expression() + other)

    def __isub__(self, other: Any) -> Any:
        return self._replace(self._get_expression() - other)

    def __imul__(self, other: Any) -> Any:
        return self._replace(self._get_expression() * other)

    def __itruediv__(self, other: Any) -> Any:
        return self._replace(self._get_expression() / other)


class Constraint(_Linear, interface.Constraint):
    _INDICATOR_CONSTRAINT_SUPPORT = False
    _number: int

    def _set_lb(self, value: float | None) -> None:
        interface.Constraint.lb.fset(self, value)
        self._write_constant()

    def _set_ub(self, value: float | None) -> None:
        interface.Constraint.ub.fset(self, value)
        self._write_constant()

    def _set_name(self, value: str) -> None:
        interface.Constraint.name.fset(self, value)
        if self.problem is not None:
            self.problem.problem.set_row_name(self._number, value)

    lb = interface.Constraint.lb.setter(_set_lb)
    ub = interface.Constraint.ub.setter(_set_ub)
    name = interface.Constraint.name.setter(_set_name)

    @property
    def primal(self) -> float | None:
        value = _result(self, "row_values")
        return None if value is None else value + self._constant

    @property
    def dual(self) -> float | None:
        return _result(self, "y")

    def _write(self, values: dict[Variable, float]) -> None:
        self.problem.problem.set_entries(self._number, [v._number for v in values], list(values.values()))
        for variable in values:
            variable._rows.add(self)

    def _write_constant(self) -> None:
        """It shifts the row's bounds."""
        if self.problem is not None:
            self.problem.problem.set_row_bounds(self._number, *_bounds([self]))


class Objective(_Linear, interface.Objective):
    def _set_direction(self, value: str) -> None:
        interface.Objective.direction.fset(self, value)
        if self.problem is not None:
            self.problem.problem.sense = _SENSES[value]

    direction = interface.Objective.direction.setter(_set_direction)

    @property
    def value(self) -> float | None:
        return None if self.problem is None else self.problem._objective_value

    def _write(self, values: dict[Variable, float]) -> None:
        self.problem.problem.set_costs([variable._number for variable in values], list(values.values()))

    def _write_constant(self) -> None:
        self.problem.problem.constant = self._constant


def _option(name: str, to_library: Any, from_library: Any) -> Any:
    """A property of the configuration that is an option of the library."""
    return property(
        lambda self: from_library(self._holder().get_option(name)),
        lambda self, value: self._holder().set_options(**{name: to_library(value)}),
    )


class Configuration(interface.MathematicalProgrammingConfiguration):
    """`method` is that of `centralpath.Model`. A `verbosity` of 2 or more prints the log.

    The tolerance `feasibility` is the option `feasibility_tolerance`. `optimality` can tighten the option `tolerance`,
    but not loosen it, since COBRApy sets it unasked. `integrality` has no effect. `relax_integers` solves the
    relaxation of a model with integers.
    """

    def __init__(
        self,
        problem: Any = None,
        verbosity: int = 0,
        timeout: float | None = None,
        presolve: bool | str = "auto",
        method: str = "auto",
        tolerances: Mapping[str, float] | None = None,
        relax_integers: bool = False,
    ) -> None:
        super().__init__(problem=problem)
        self._detached = _model.Model() if problem is None else None
        self.relax_integers = relax_integers
        self._integrality = 1e-5
        self._optimality = float(self._holder().get_option("tolerance"))
        # To some of the interfaces that this may be cloned from, a timeout of 0 is none.
        self.verbosity, self.timeout, self.presolve, self.method = verbosity, timeout or None, presolve, method
        for name, value in (tolerances or {}).items():
            if name in self._tolerance_functions():
                setattr(self.tolerances, name, value)

    timeout = _option("time_limit", lambda value: value, lambda text: None if text == "default" else float(text))
    method = _option("method", str, str)

    @property
    def verbosity(self) -> int:
        return self._verbosity

    @verbosity.setter
    def verbosity(self, value: int) -> None:
        if value not in (0, 1, 2, 3):
            raise ValueError(f"verbosity must be 0, 1, 2 or 3, not {value!r}")
        self._verbosity = value

    @property
    def presolve(self) -> bool | str:
        return self._presolve

    @presolve.setter
    def presolve(self, value: bool | str) -> None:
        if value not in (True, False, "auto"):
            raise ValueError(f'presolve must be True, False or "auto", not {value!r}')
        self._holder().set_options(presolve=bool(value))
        self._presolve = value

    def _holder(self) -> Any:
        return self._detached if self.problem is None else self.problem.problem

    def _set_optimality(self, value: float) -> None:
        self._holder().set_options(tolerance=min(value, _DEFAULT_TOLERANCE))
        self._optimality = value

    def _tolerance_functions(self) -> dict[str, Any]:
        feasibility = _option("feasibility_tolerance", float, float)
        return {
            "feasibility": (feasibility.fget.__get__(self), feasibility.fset.__get__(self)),
            "optimality": (lambda: self._optimality, self._set_optimality),
            "integrality": (lambda: self._integrality, lambda value: setattr(self, "_integrality", value)),
        }

    def __getstate__(self) -> dict[str, Any]:
        state = {name: getattr(self, name) for name in ("verbosity", "timeout", "presolve", "method", "relax_integers")}
        return state | {"tolerances": self.tolerances.to_dict()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Configuration.__init__(self, **state)


class Model(interface.Model):
    """`problem` is the `centralpath.Model`. A variable may be made integer, but `optimize` then refuses the model."""

    problem: _model.Model
    _objective: Objective

    def _initialize_problem(self) -> None:
        self._begin(_model.Model(sense="maximize"))

    def _begin(self, problem: _model.Model) -> None:
        self.problem = problem
        self._objective_value: float | None = None
        # The arrays of the latest solve, less the lines that were deleted since.
        self._arrays: dict[str, Vector] = {}
        self._integers: set[Variable] = set()
        self._objective._terms = {}

    def _initialize_model_from_problem(self, problem: Any) -> None:
        if not isinstance(problem, _model.Model):
            raise TypeError(f"problem must be a centralpath.Model, not {problem!r}")
        self._begin(problem)

        def described(names: Iterable[str], prefix: str, bounds: tuple[Vector, Vector]) -> Iterable[dict[str, Any]]:
            for k, (name, lb, ub) in enumerate(zip(names, *(side.tolist() for side in bounds), strict=True)):
                yield {
                    "name": name or f"{prefix}{k}",
                    "lb": None if lb == -inf else lb,
                    "ub": None if ub == inf else ub,
                }

        variables = [Variable(**line) for line in described(problem.column_names, "x", problem.column_bounds)]
        lines = described(problem.row_names, "r", problem.row_bounds)
        rows = [Constraint(symbolics.Zero, sloppy=True, **line) for line in lines]
        self._register_variables(variables)
        terms: list[dict[Variable, float]] = [{} for _ in rows]
        start, numbers, values = (part.tolist() for part in problem._native.matrix())
        for k, variable in enumerate(variables):
            for entry in range(start[k], start[k + 1]):
                terms[numbers[entry]][variable] = values[entry]
        self._register_constraints(rows, [(line, 0.0) for line in terms])
        objective = self._objective
        objective._terms = {v: cost for v, cost in zip(variables, problem.costs.tolist(), strict=True) if cost}
        objective._constant, objective._direction = problem.constant, problem.sense[:3]
        for line in (objective, *rows):
            line._is_expression_stale = True

    def _set_objective(self, value: Objective) -> None:
        self.update()
        terms, constant = _linear_parts(value.expression)
        self._adopt(terms)
        old = self._objective
        costs = dict.fromkeys(old._terms, 0.0) | terms
        self.problem.set_costs([variable._number for variable in costs], list(costs.values()))
        self.problem.constant, self.problem.sense = constant, _SENSES[value.direction]
        old.problem = None
        value._terms, value._constant, value.problem, self._objective = terms, constant, self, value

    objective = interface.Model.objective.setter(_set_objective)

    @property
    def is_integer(self) -> bool:
        self.update()
        return bool(self._integers)

    def optimize(self) -> str:
        if self.is_integer and not self.configuration.relax_integers:
            name = min(variable.name for variable in self._integers)
            raise SolverError(integer_refusal(name, "configuration.relax_integers = True"))
        solution = self.problem.solve(log=self.configuration.verbosity >= 2)
        self._objective_value = float(solution.objective)
        self._arrays = {"x": solution.x, "z": solution.z, "row_values": solution.row_values, "y": solution.y}
        status: str = _STATUSES[solution.status]
        self._status = status
        return status

    def _results(self, name: str) -> Any:
        if name in ("y", "z") and self._integers and not self.configuration.relax_integers:
            raise ValueError("a model with integer variables has no duals")
        return self._arrays.get(name, ())

    def _all_results(self, name: str, count: int) -> list[float | None]:
        values: list[float | None] = np.asarray(self._results(name)).tolist()
        return values + [None] * (count - len(values))

    def _get_primal_values(self) -> list[float | None]:
        return self._all_results("x", len(self.variables))

    def _get_reduced_costs(self) -> list[float | None]:
        return self._all_results("z", len(self.variables))

    def _get_shadow_prices(self) -> list[float | None]:
        return self._all_results("y", len(self.constraints))

    def _note_type(self, variable: Variable) -> None:
        (self._integers.discard if variable.type == "continuous" else self._integers.add)(variable)

    def _update_removals(self) -> None:
        """An expression must not show a variable whose removal is pending."""
        if self._pending_modifications.rm_var:
            self.update()

    def _adopt(self, variables: Iterable[Variable]) -> None:
        if missing := {variable for variable in variables if variable.problem is not self}:
            self._add_variables(sorted(missing, key=lambda variable: variable.name))

    def _add_variables(self, variables: list[Variable]) -> None:
        names = _new_names(self._variables, variables)
        self.problem.add_columns(np.zeros(len(names)), *_bounds(variables), names=names)
        self._register_variables(variables)

    def _register_variables(self, variables: list[Variable]) -> None:
        for number, variable in enumerate(variables, len(self._variables)):
            variable._number, variable._rows = number, set()
            self._note_type(variable)
        super()._add_variables(variables)

    def _add_constraints(self, constraints: list[Constraint], sloppy: bool = False) -> None:
        names = _new_names(self._constraints, constraints)
        parts = [_linear_parts(constraint.expression) for constraint in constraints]
        for constraint, (terms, constant) in zip(constraints, parts, strict=True):
            self._adopt(terms)
            constraint._constant = constant
        lines = lines_of({variable._number: value for variable, value in terms.items()} for terms, _ in parts)
        self.problem.add_rows(lines, *_bounds(constraints), names=names)
        self._register_constraints(constraints, parts)

    def _register_constraints(self, constraints: list[Constraint], parts: list[Any]) -> None:
        for number, (constraint, (terms, _)) in enumerate(zip(constraints, parts, strict=True), len(self._constraints)):
            constraint._number, constraint._terms = number, terms
            for variable in terms:
                variable._rows.add(constraint)
        super()._add_constraints(constraints, sloppy=True)

    def _set_variable_bounds_on_problem(self, var_lb: list[Any], var_ub: list[Any]) -> None:
        variables = [variable for variable, _ in var_lb + var_ub if variable.problem is self]
        self.problem.set_column_bounds([variable._number for variable in variables], *_bounds(variables))

    def _remove_variables(self, variables: list[Variable]) -> None:
        self.problem.delete_columns(self._take_out(self._variables, variables, ("x", "z")))
        for variable in set(variables):
            self._integers.discard(variable)
            del self._variables_to_constraints_mapping[variable.name]
            for line in (self._objective, *variable._rows):
                if line.problem is self and line._terms.pop(variable, None) is not None:
                    line._is_expression_stale = True

    def _remove_constraints(self, constraints: list[Constraint]) -> None:
        self.problem.delete_rows(self._take_out(self._constraints, constraints, ("row_values", "y")))
        for constraint in constraints:
            for variable in constraint._terms:
                variable._rows.discard(constraint)

    def _take_out(self, container: Any, lines: list[Any], results: tuple[str, str]) -> list[int]:
        """Renumbers the other variables or constraints. Gives the numbers that these had."""
        if strangers := [line.name for line in lines if line not in container]:
            raise LookupError(f"{strangers[0]} is not in the model")
        numbers = [line._number for line in lines]
        for line in lines:
            line.problem = None
        kept = [line for line in container if line.problem is not None]
        container.clear()
        container.extend(kept)
        for number, line in enumerate(kept):
            line._number = number
        for name in results if self._arrays else ():
            self._arrays[name] = np.delete(self._arrays[name], [k for k in numbers if k < self._arrays[name].size])
        return numbers

    def to_lp(self) -> str:
        """The model in LP format."""
        if self.is_integer:
            raise ValueError("centralpath writes no integer variables: use to_json")
        with tempfile.TemporaryDirectory() as folder:
            self.problem.write(path := Path(folder, "model.lp"))
            return path.read_text(encoding="utf-8")

    @classmethod
    def from_lp(cls, text: str) -> "Model":
        """The model that a text in LP format describes."""
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "model.lp")).write_text(text, encoding="utf-8")
            return cls(problem=_model.Model.read(path))

    def __str__(self) -> str:
        lines = (self.objective, "subject to", *self.constraints, "Bounds", *self.variables)
        return "\n".join(map(str, lines))

    def __getstate__(self) -> dict[str, Any]:
        self.update()
        return {
            "name": self.name,
            "problem": self.problem.copy(),
            "objective_name": self._objective.name,
            "types": {variable.name: variable.type for variable in self._integers},
            "configuration": self.configuration.__getstate__(),
            "shifted_rows": {row.name: (row._constant, row.lb, row.ub) for row in self._constraints if row._constant},
            "results": (self._status, self._objective_value, dict(self._arrays)),
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        interface.Model.__init__(self, name=state["name"], problem=state["problem"])
        self._objective.name = state["objective_name"]
        for name, kind in state["types"].items():
            self._variables[name].type = kind
        self.configuration = Configuration(self, **state["configuration"])
        # A pickle of version 1 has neither of these.
        for name, shifted in state.get("shifted_rows", {}).items():
            row = self._constraints[name]
            row._constant, row._lb, row._ub = shifted
        self._status, self._objective_value, self._arrays = state.get("results", (None, None, {}))


def _new_names(container: Any, lines: list[Any]) -> list[str]:
    """Checked before the library gets the lines. A refused line stays pending, so no solve goes without it."""
    names: dict[str, None] = {}
    for line in lines:
        if line.name in container or line.name in names:
            raise ContainerAlreadyContains(f"the model already has something named {line.name}")
        names[line.name] = None
    return list(names)


# COBRApy lists optlang's interfaces when it is imported, which may have happened already.
optlang.centralpath_interface = sys.modules[__name__]
if "cobra.util.solver" in sys.modules:
    sys.modules["cobra.util.solver"].solvers["centralpath"] = sys.modules[__name__]
