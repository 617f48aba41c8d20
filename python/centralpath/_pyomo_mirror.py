"""A `Model` that follows a Pyomo model. It gets only the changes, and so starts each solve from the last basis."""

from math import inf
from typing import Any

import numpy as np
from pyomo.common.numeric_types import native_types, value
from pyomo.core import maximize

from ._arrays import lines_of
from ._model import Model
from ._pyomo_line import Line


class Mirror:
    """After an exception it is out of step, and must be dropped."""

    def __init__(self) -> None:
        self.model = Model()
        # By constraint, in the order of the rows.
        self.rows: dict[Any, Line] = {}
        self.objective: Line | None = None
        # In the order of the columns.
        self.variables: list[Any] = []
        # The number of each variable's column, by its `id`.
        self._columns: dict[int, int] = {}
        # By `id` too: the variables that are neither continuous nor fixed.
        self.integers: dict[int, Any] = {}
        # Pyomo is slow to work out bounds. These are what they came from, where that was constant.
        self._settled: dict[int, tuple[Any, Any, Any] | None] = {}
        # The coefficients that the library has, for each constraint and for the objective.
        self._terms: dict[Any, dict[int, float]] = {}
        self._costs: dict[int, float] = {}
        self._may_have_unused_columns = False

    def follow(self, constraints: dict[Any, None], objective: Any, may_have_changed: bool) -> None:
        """Unless they `may_have_changed`, the rows that are here already are not read again."""
        self._delete_rows(constraints)
        if may_have_changed:
            self._update_rows()
        self._add_rows([Line(row, is_constraint=True) for row in constraints if row not in self.rows])
        self._update_objective(objective)
        if self._may_have_unused_columns:
            self._delete_unused_columns()
        self._update_columns()

    def _delete_rows(self, kept: dict[Any, None]) -> None:
        if gone := {row: number for number, row in enumerate(self.rows) if row not in kept}:
            self.model.delete_rows(list(gone.values()))
            for row in gone:
                del self.rows[row], self._terms[row]
            self._may_have_unused_columns = True

    def _update_rows(self) -> None:
        entries: list[tuple[int, int, float]] = []
        bounds: list[tuple[int, float, float]] = []
        for number, (row, line) in enumerate(self.rows.items()):
            if is_stale := line.is_stale():
                line = self.rows[row] = Line(row, is_constraint=True)
                self._add_columns([line])
            if is_stale or line.has_mutable_terms:
                terms = line.terms()
                entries += [(number, *change) for change in self._changes(self._terms[row], terms)]
                self._terms[row] = terms
            if is_stale or line.has_mutable_bounds:
                bounds.append((number, *line.bounds()))
        if entries:
            self.model.set_entries(*map(np.array, zip(*entries, strict=True)))
        if bounds:
            self.model.set_row_bounds(*map(np.array, zip(*bounds, strict=True)))

    def _changes(self, old: dict[int, float], new: dict[int, float]) -> list[tuple[int, float]]:
        """Each column whose coefficient differs, with the new one."""
        if old == new:
            return []
        lost = [(self._columns[key], 0.0) for key in old if key not in new]
        self._may_have_unused_columns |= bool(lost)
        return lost + [(self._columns[key], factor) for key, factor in new.items() if old.get(key) != factor]

    def _add_rows(self, lines: list[Line]) -> None:
        if not lines:
            return
        self._add_columns(lines)
        self.rows.update((line.component, line) for line in lines)
        terms, columns = {line.component: line.terms() for line in lines}, self._columns
        self._terms.update(terms)
        matrix = lines_of({columns[key]: factor for key, factor in row.items()} for row in terms.values())
        self.model.add_rows(matrix, *zip(*(line.bounds() for line in lines), strict=True))

    def _update_objective(self, objective: Any) -> None:
        line = self.objective
        if objective is None:
            line = None
        elif line is None or line.component is not objective or line.is_stale():
            line = Line(objective, is_constraint=False)
            self._add_columns([line])
        if line is not self.objective or (line is not None and line.has_mutable_terms):
            costs = {} if line is None else line.terms()
            if changes := self._changes(self._costs, costs):
                self.model.set_costs(*map(np.array, zip(*changes, strict=True)))
            self.objective, self._costs = line, costs
        self.model.constant = 0.0 if line is None else line.constant()
        self.model.sense = "maximize" if line is not None and objective.sense == maximize else "minimize"

    def _add_columns(self, lines: list[Line]) -> None:
        columns = self._columns
        if new := {id(v): v for line in lines for v in line.variables if id(v) not in columns}:
            columns.update(zip(new, self.model.add_columns(np.zeros(len(new))), strict=True))
            self.variables += new.values()

    def _update_columns(self) -> None:
        settled = self._settled
        variables = [
            v
            for v in self.variables
            if v.fixed
            or (was := settled.get(id(v))) is None
            or not (was[0] is v._lb and was[1] is v._ub and was[2] is v._domain)
        ]
        for v in variables:
            is_settled = not v.fixed and type(v._lb) in native_types and type(v._ub) in native_types
            settled[id(v)] = (v._lb, v._ub, v._domain) if is_settled else None
            if v.fixed or v.is_continuous():
                self.integers.pop(id(v), None)
            else:
                self.integers[id(v)] = v
        bounds = [(value(v),) * 2 if v.fixed else v.bounds for v in variables]
        self.model.set_column_bounds(
            [self._columns[id(v)] for v in variables],
            [-inf if lower is None else lower for lower, _ in bounds],
            [inf if upper is None else upper for _, upper in bounds],
        )

    def _delete_unused_columns(self) -> None:
        used = set(self._costs).union(*self._terms.values())
        if unused := {key: number for key, number in self._columns.items() if key not in used}:
            self.model.delete_columns(list(unused.values()))
            for key in unused:
                self._settled.pop(key, None)
                self.integers.pop(key, None)
            self.variables = [variable for variable in self.variables if id(variable) in used]
            self._columns = {id(variable): number for number, variable in enumerate(self.variables)}
        self._may_have_unused_columns = False
