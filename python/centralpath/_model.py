"""`Model`: an LP that is edited and solved again."""

import operator
import os
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from ctypes import byref, c_double, c_int, c_int32, c_int64
from math import inf
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Indices, Lines, Vector, as_matrix, indices, is_sparse, numbers, rows_of, table, vector
from ._library import BRIEF, UnavailableError, encoded
from ._native import Native
from ._solution import Basis, Bound, Conflict, Progress, Ranging, Relaxation, Solution
from ._watching import Log, StopFlag, writer

Sense = Literal["minimize", "maximize"]
Axis = Literal["row", "column"]
Option = str | float | bool | None
# One row or column or several, each by its number or its name.
Keys = int | str | Sequence[int | str] | NDArray[np.integer[Any]]
Entries = Mapping[int, float] | Mapping[str, float]

_SENSES: dict[Sense, int] = {"minimize": 1, "maximize": -1}
_SET_COLUMN_BOUNDS, _SET_ROW_BOUNDS = BRIEF["set_column_bounds"], BRIEF["set_row_bounds"]
_SIDES: dict[Literal["lower", "upper"], int] = {"lower": 1, "upper": 2}


class Model:
    """A linear program: minimize or maximize `costs @ x + constant`, where `row_lower <= matrix @ x <= row_upper` and
    `column_lower <= x <= column_upper`.

    A matrix is dense, or any of SciPy's sparse types. One number may stand for a whole array of bounds. A bound of
    infinity, or of 1e20 or more in size, is none. Rows and columns are given by their numbers, from 0, or their names.
    A refused change raises ValueError or TypeError, and leaves the model as it was. A copy, or a pickle, has the same
    data, names, options and basis.
    """

    # An assignment such as `model.time_limit = 60` would have no effect, so it is an error.
    __slots__ = ("__weakref__", "_native", "_options")

    def __init__(
        self,
        costs: ArrayLike = (),
        matrix: Any = None,
        row_lower: ArrayLike = -inf,
        row_upper: ArrayLike = inf,
        column_lower: ArrayLike = 0.0,
        column_upper: ArrayLike = inf,
        *,
        sense: Sense = "minimize",
        constant: float = 0.0,
    ) -> None:
        self._native = Native()
        # The options that have been set, for a pickle.
        self._options: dict[str, str] = {}
        self.add_columns(costs, column_lower, column_upper)
        if matrix is not None:
            self.add_rows(matrix, row_lower, row_upper)
        elif not (isinstance(row_lower, float) and isinstance(row_upper, float) and -row_lower == row_upper == inf):
            raise ValueError("row_lower and row_upper need a matrix")
        if sense != "minimize":
            self.sense = sense
        if constant != 0:
            self.constant = constant

    def __repr__(self) -> str:
        return f"<centralpath.Model: {self.sense}, {self.rows} rows, {self.columns} columns, {self.nonzeros} nonzeros>"

    # Files and copies

    @classmethod
    def read(cls, path: str | os.PathLike[str], *, relax_integers: bool = False) -> "Model":
        """Reads a file, whose format and compression are known by its content. The reader's notices become warnings.

        A file with integer columns is refused, unless `relax_integers` makes them continuous.
        """
        # This raises FileNotFoundError and its kind, and refuses a NUL.
        os.stat(path)
        model = cls()
        _warn(model._native.notices("read", os.fsencode(path), byref(c_int64()) if relax_integers else None))
        return model

    def write(self, path: str | os.PathLike[str]) -> None:
        """Writes a `.mps` or `.lp` file. A name that the format cannot hold is replaced, with a warning."""
        _warn(self._native.notices("write", _path(path)))

    def read_basis(self, path: str | os.PathLike[str]) -> None:
        """Sets the basis to start from, from a file in MPS basis format or in HiGHS's."""
        os.stat(path)
        self._native.call("read_basis", _path(path))

    def write_basis(self, path: str | os.PathLike[str]) -> None:
        """Writes `basis` in MPS basis format."""
        _warn(self._native.notices("write_basis", _path(path)))

    def copy(self) -> "Model":
        """A model of its own, with the same data, names, options and basis."""
        model = object.__new__(type(self))
        model._native, model._options = Native(self._native), dict(self._options)
        # A subclass may have attributes of its own.
        for name, value in getattr(self, "__dict__", {}).items():
            setattr(model, name, value)
        return model

    __copy__ = copy

    def __deepcopy__(self, memo: object) -> "Model":
        return self.copy()

    def __getstate__(self) -> dict[str, Any]:
        with self._native.lock:
            basis = self.basis
            return {
                "sense": self.sense,
                "constant": self.constant,
                "costs": self.costs,
                "column_bounds": self.column_bounds,
                "row_bounds": self.row_bounds,
                "matrix": tuple(self._native.matrix()),
                "column_names": self.column_names,
                "row_names": self.row_names,
                "options": self._options,
                "basis": None if basis is None else tuple(basis),
            }

    def __setstate__(self, state: dict[str, Any]) -> None:
        Model.__init__(self, sense=state["sense"], constant=state["constant"])
        lower, upper = state["row_bounds"]
        self._add("row", lower.size, None, lower, upper, state["row_names"])
        lower, upper = state["column_bounds"]
        self._add("column", Lines(*state["matrix"]), state["costs"], lower, upper, state["column_names"])
        self.set_options(**state["options"])
        self.basis = state["basis"]

    # The data

    @property
    def rows(self) -> int:
        """The number of rows."""
        return self._native.shape()[0]

    @property
    def columns(self) -> int:
        """The number of columns."""
        return self._native.shape()[1]

    @property
    def nonzeros(self) -> int:
        """The number of entries of the matrix."""
        return self._native.nonzeros()

    @property
    def sense(self) -> Sense:
        """Either "minimize" or "maximize". Setting it leaves the costs and the constant as they are."""
        code = c_int()
        self._native.call("get_objective", byref(code), None, None)
        return "minimize" if code.value == _SENSES["minimize"] else "maximize"

    @sense.setter
    def sense(self, sense: Sense) -> None:
        if sense not in _SENSES:
            raise ValueError(f'sense must be "minimize" or "maximize", not {sense!r}')
        self._native.call("set_sense", _SENSES[sense])

    @property
    def constant(self) -> float:
        """The objective's constant term."""
        constant = c_double()
        self._native.call("get_objective", None, byref(constant), None)
        return constant.value

    @constant.setter
    def constant(self, constant: float) -> None:
        self._native.call("set_constant", float(constant))

    @property
    def costs(self) -> Vector:
        """A copy of the costs, which cannot be written to."""
        with self._native.lock:
            costs = np.empty(self.columns)
            self._native.call("get_objective", None, None, costs)
        return _frozen(costs)

    @property
    def column_bounds(self) -> tuple[Vector, Vector]:
        """A copy of the lower and of the upper bounds, which cannot be written to."""
        lower, upper, _, _ = self._native.fetch("get_bounds", "ccrr")
        return _frozen(lower), _frozen(upper)

    @property
    def row_bounds(self) -> tuple[Vector, Vector]:
        """A copy of the lower and of the upper bounds, which cannot be written to."""
        _, _, lower, upper = self._native.fetch("get_bounds", "ccrr")
        return _frozen(lower), _frozen(upper)

    @property
    def matrix(self) -> Any:
        """A copy of the matrix, as a `scipy.sparse.csc_array`. This alone needs SciPy."""
        from scipy.sparse import csc_array

        with self._native.lock:
            start, rows, values = self._native.matrix()
            return csc_array((values, rows, start), shape=self._native.shape())

    def row_entries(self, row: int | str) -> dict[int, float]:
        """The nonzeros of a row, by column."""
        return self._native.entries("row", self._find("row", [row]).item())

    def column_entries(self, column: int | str) -> dict[int, float]:
        """The nonzeros of a column, by row."""
        return self._native.entries("column", self._find("column", [column]).item())

    def entry(self, row: int | str, column: int | str) -> float:
        """One entry of the matrix, which may be zero."""
        value = c_double()
        self._native.call(
            "get_entry", self._find("row", [row]).item(), self._find("column", [column]).item(), byref(value)
        )
        return value.value

    @property
    def column_names(self) -> tuple[str, ...]:
        """The name of each column, which is empty if it has none."""
        return self._native.names("column")

    @property
    def row_names(self) -> tuple[str, ...]:
        """The name of each row, which is empty if it has none."""
        return self._native.names("row")

    # Changes. Each drops the solution, and keeps the basis for the next solve.

    def add_column(
        self, cost: float = 0.0, lower: float = 0.0, upper: float = inf, entries: Entries | None = None, name: str = ""
    ) -> int:
        """Adds a column, with its entries by row. Gives its number."""
        number = self._native.add_line("column", (cost, lower, upper), entries or {}, name)
        if number is None:
            return self._add("column", self._line("row", entries or {}), cost, lower, upper, [name])[0]
        return number

    def add_row(self, entries: Entries, lower: float = -inf, upper: float = inf, name: str = "") -> int:
        """Adds a row, with its entries by column. Gives its number."""
        number = self._native.add_line("row", (lower, upper), entries, name)
        if number is None:
            return self._add("row", self._line("column", entries), None, lower, upper, [name])[0]
        return number

    def add_columns(
        self,
        costs: ArrayLike,
        lower: ArrayLike = 0.0,
        upper: ArrayLike = inf,
        matrix: Any = None,
        names: Iterable[str] | None = None,
    ) -> range:
        """Adds a column for each cost. `matrix` has a row for each row of the model. Gives their numbers."""
        costs = numbers("costs", costs)
        if costs.ndim != 1:
            raise ValueError(f"costs must have one dimension, not the shape {costs.shape}")
        if matrix is None:
            return self._add("column", costs.size, costs, lower, upper, names)
        matrix = as_matrix("matrix", matrix)
        if matrix.shape != (self.rows, costs.size):
            raise ValueError(f"matrix has the shape {matrix.shape}, but must have {(self.rows, costs.size)}")
        return self._add("column", rows_of("matrix", matrix.T), costs, lower, upper, names)

    def add_rows(
        self, matrix: Any, lower: ArrayLike = -inf, upper: ArrayLike = inf, names: Iterable[str] | None = None
    ) -> range:
        """Adds the rows `lower <= matrix @ x <= upper`. Gives their numbers."""
        if not isinstance(matrix, Lines):
            matrix = as_matrix("matrix", matrix)
            if matrix.shape[1] != self.columns:
                raise ValueError(f"matrix has {matrix.shape[1]} columns, but the model has {self.columns}")
            matrix = rows_of("matrix", matrix) if is_sparse(matrix) else np.ascontiguousarray(matrix)
        return self._add("row", matrix, None, lower, upper, names)

    def delete_columns(self, columns: Keys) -> None:
        """Deletes columns, and the later ones move up. Each call rewrites the matrix, so delete many at once."""
        self._delete("column", columns)

    def delete_rows(self, rows: Keys) -> None:
        """Deletes rows, and the later ones move up. Each call rewrites the matrix, so delete many at once."""
        self._delete("row", rows)

    def set_column_bounds(self, columns: Keys, lower: ArrayLike, upper: ArrayLike) -> None:
        """Sets both bounds of some columns."""
        if not self._native.set_bounds(_SET_COLUMN_BOUNDS, columns, lower, upper):
            self._set("set_column_bounds", [self._find("column", columns)], lower=lower, upper=upper)

    def set_row_bounds(self, rows: Keys, lower: ArrayLike, upper: ArrayLike) -> None:
        """Sets both bounds of some rows."""
        if not self._native.set_bounds(_SET_ROW_BOUNDS, rows, lower, upper):
            self._set("set_row_bounds", [self._find("row", rows)], lower=lower, upper=upper)

    def set_costs(self, columns: Keys, costs: ArrayLike) -> None:
        """Sets the costs of some columns."""
        if not self._native.set_cost(columns, costs):
            self._set("set_costs", [self._find("column", columns)], costs=costs)

    def set_entries(self, rows: Keys, columns: Keys, values: ArrayLike) -> None:
        """Sets the entry at each pair of a row and a column. One row, or one column, may stand for all."""
        found = [self._find("row", rows), self._find("column", columns)]
        if found[0].size != found[1].size:
            if 1 not in (found[0].size, found[1].size):
                raise ValueError(f"there are {found[0].size} rows, but {found[1].size} columns")
            found = [np.array(part) for part in np.broadcast_arrays(*found)]
        self._set("set_entries", found, values=values)

    def set_column_name(self, column: int | str, name: str) -> None:
        """Names a column. Of several columns with one name, the name stands for the first."""
        self._rename("column", column, name)

    def set_row_name(self, row: int | str, name: str) -> None:
        """Names a row. Of several rows with one name, the name stands for the first."""
        self._rename("row", row, name)

    # Solving

    def set_options(self, **options: Option) -> None:
        """Sets options for every later solve, such as `method="simplex"` or `time_limit=60`. None is the default."""
        with self._native.lock:
            before = dict(self._options)
            try:
                for name, value in options.items():
                    self._set_option(name, value)
            except BaseException:
                self._restore_options(before)
                raise

    def get_option(self, name: str) -> str:
        """An option's value, as text that `set_options` takes back."""
        return self._native.text("get_option", encoded("name", name))

    def solve(
        self,
        *,
        start: ArrayLike | Solution | None = None,
        start_duals: ArrayLike | None = None,
        log: Log = False,
        callback: Callable[[Progress], object] | None = None,
        stop: StopFlag | None = None,
        **options: Option,
    ) -> Solution:
        """Solves the model. After an optimal vertex, the next solve starts from that basis.

        `start` is any point to start from instead, and `start_duals` are its rows' duals if they are known. A
        `Solution` gives both. Like a basis, a start serves the methods "auto" and "simplex".

        `log=True` prints the log on `sys.stdout`, and a function gets each line of it. `callback` is called after each
        interior-point iteration and now and then during simplex steps, and stops the solve by returning True. Ctrl-C
        and an exception from either function stop it too, and are raised here. `stop` lets another thread
        interrupt it. `options` hold for this solve only.
        """
        write = writer(log)
        if not options and start is None and start_duals is None:
            return self._native.solve(write, callback, stop)
        with self._under(options):
            if isinstance(start, Solution):
                start_duals = start.y if start_duals is None else start_duals
                start = start.x
            if start is not None:
                y = None if start_duals is None else vector("start_duals", start_duals, self.rows)
                self._native.call("set_start", vector("start", start, self.columns), y)
            elif start_duals is not None:
                raise ValueError("start_duals needs a start")
            return self._native.solve(write, callback, stop)

    # Solves of other LPs, which leave the model and its basis as they are. Their last arguments are those of `solve`.

    def feasibility_relaxation(
        self,
        row_penalties: ArrayLike = 1.0,
        column_penalties: ArrayLike = inf,
        *,
        log: Log = False,
        stop: StopFlag | None = None,
        **options: Option,
    ) -> Relaxation:
        """Finds the point whose violations of the bounds cost least, at these penalties for a unit of each.

        Bounds with an infinite penalty must hold. If they cannot, the status is "infeasible".
        """
        with self._under(options):
            rows, columns = self._native.shape()
            given = vector("row_penalties", row_penalties, rows), vector("column_penalties", column_penalties, columns)
            violations = np.empty(rows), np.empty(columns)
            arguments = *given, *violations
            found = self._native.solve_variant("feasibility_relaxation", *arguments, log=writer(log), stop=stop)
        return Relaxation(**vars(found), row_violations=violations[0], column_violations=violations[1])

    def solve_lexicographic(
        self,
        objectives: Any,
        absolute_slack: ArrayLike = 0.0,
        relative_slack: ArrayLike = 0.0,
        *,
        log: Log = False,
        stop: StopFlag | None = None,
        **options: Option,
    ) -> Solution:
        """Optimizes each row of `objectives` in turn, in the place of the costs, among the optima of those before it.

        The later ones may worsen an objective by its `absolute_slack`, or by its `relative_slack` times the size of its
        optimum if that is more. The solution is that of the last objective, or of the first that has no optimum.
        """
        with self._under(options):
            costs = table("objectives", objectives, self.columns)
            count = len(costs)
            slacks = vector("absolute_slack", absolute_slack, count), vector("relative_slack", relative_slack, count)
            return self._native.solve_variant("solve_lexicographic", count, costs, *slacks, log=writer(log), stop=stop)

    def solve_scenarios(
        self,
        costs: Any = None,
        row_lower: Any = None,
        row_upper: Any = None,
        column_lower: Any = None,
        column_upper: Any = None,
        *,
        stop: StopFlag | None = None,
        **options: Option,
    ) -> list[Solution]:
        """Solves the model for each row of these arrays, which take the place of its own data.

        It runs warm and on all cores, with the same results on any number. Scenarios that are alike should be
        neighbours. `time_limit` is for all of them together.
        """
        with self._under(options):
            rows, columns = self._native.shape()
            given = [
                ("costs", costs, columns),
                ("column_lower", column_lower, columns),
                ("column_upper", column_upper, columns),
                ("row_lower", row_lower, rows),
                ("row_upper", row_upper, rows),
            ]
            tables = {name: table(name, values, width) for name, values, width in given if values is not None}
            counts = {name: len(values) for name, values in tables.items()}
            if len(set(counts.values())) != 1:
                raise ValueError(f"there must be one or more arrays, each with a row for each scenario, not {counts}")
            return self._native.solve_scenarios(max(counts.values()), [tables.get(name) for name, _, _ in given], stop)

    # The basis

    @property
    def basis(self) -> Basis | None:
        """The basis of the optimum, or after a change the one that the next solve starts from.

        Any statuses may be set, and the solve repairs them. Setting None makes the next solve start afresh.
        """
        try:
            return Basis(*self._native.fetch("get_basis", "cr", np.int32))
        except UnavailableError:
            return None

    @basis.setter
    def basis(self, basis: tuple[ArrayLike, ArrayLike] | None) -> None:
        if basis is None:
            return self._native.call("set_basis", None, None)
        columns, rows = (indices("basis", statuses) for statuses in basis)
        with self._native.lock:
            if (rows.size, columns.size) != self._native.shape():
                raise ValueError(f"basis must have statuses for {self.columns} columns and {self.rows} rows")
            self._native.call("set_basis", columns, rows)

    @property
    def basic_variables(self) -> Indices:
        """The basic variables in rising order, which is the order of the columns of the basis matrix B.

        The variables are the columns and then the rows' values r, so row `i` is variable `columns + i`. They satisfy
        `A @ x - r == 0`, and B is made of columns of `[A, -I]`.
        """
        variables: Indices = self._native.fetch("get_basic_variables", "r", np.int32)[0]
        return variables

    def tableau_row(self, position: int) -> Vector:
        """The row of `inv(B) @ [A, -I]` for `basic_variables[position]`, with an entry for each variable."""
        with self._native.lock:
            row = np.empty(self.columns + self.rows)
            self._native.call("get_tableau_row", indices("position", [operator.index(position)]).item(), row)
        return row

    def tableau_column(self, variable: int | str) -> Vector:
        """The column of `inv(B) @ [A, -I]` for a variable or a named column, with an entry for each basic variable."""
        with self._native.lock:
            column = np.empty(self.rows)
            self._native.call("get_tableau_column", self._find("column", [variable]).item(), column)
        return column

    def basis_solve(self, rhs: ArrayLike, *, transposed: bool = False) -> Vector:
        """Solves `B @ v == rhs`, or `B.T @ v == rhs`, for the basis matrix of `basic_variables`."""
        with self._native.lock:
            solution = np.empty(self.rows)
            self._native.call("basis_solve", bool(transposed), vector("rhs", rhs, self.rows), solution)
        return solution

    # Questions about the latest solve

    def conflict(self, *, stop: StopFlag | None = None) -> Conflict:
        """Finds a small set of bounds that cannot all hold, after a solve that proved the model infeasible."""
        is_irreducible = c_int()

        def members(axis: Axis, bits: Indices) -> list[Bound]:
            names = self._native.names(axis)
            found = ((int(k), side) for k in bits.nonzero()[0] for side, bit in _SIDES.items() if bits[k] & bit)
            return [Bound(k, names[k], side) for k, side in found]

        with self._native.lock, self._native.stoppable(stop):
            columns, rows = self._native.fetch("get_conflict", "cr", np.int32, rest=[byref(is_irreducible)])
            text = self._native.text("describe_conflict", columns, rows, is_irreducible)
            return Conflict(members("row", rows), members("column", columns), bool(is_irreducible), text)

    def ranging(self, *, stop: StopFlag | None = None) -> Ranging:
        """How far each cost and bound can move before the basis changes, after a solve that found an optimal vertex."""
        with self._native.lock, self._native.stoppable(stop):
            return Ranging(*(ends.reshape(-1, 2) for ends in self._native.fetch("get_ranging", "cccrr", width=2)))

    def _add(
        self, axis: Axis, lines: Lines | Vector | int, costs: Any, lower: Any, upper: Any, names: Iterable[str] | None
    ) -> range:
        """`lines` may be the number of lines, if they have no entries. Rows may be a dense matrix."""
        function = f"add_{axis}s"
        entries: Sequence[Any]
        if isinstance(lines, int):
            count, entries = lines, (None,) * 3
        elif isinstance(lines, Lines):
            count, entries = lines.start.size - 1, lines
        else:
            function, count, entries = "add_dense_rows", len(lines), (lines,)
        arrays = [vector("costs", costs, count)] if axis == "column" else []
        arrays += [vector("lower", lower, count), vector("upper", upper, count)]
        texts = [] if names is None else [encoded("a name", name) for name in names]
        if names is not None and (len(texts) != count or isinstance(names, str)):
            raise ValueError(f"names must be {count} strings")
        with self._native.lock:
            first = self._native.shape()[axis == "column"]
            if isinstance(lines, np.ndarray) and lines.shape[1] != self.columns:
                raise ValueError(f"matrix has {lines.shape[1]} columns, but the model has {self.columns}")
            self._native.reshape(function, count, *arrays, *entries)
            for number, text in enumerate(texts, first):
                if text:
                    self._native.rename(axis, number, text)
        return range(first, first + count)

    def _line(self, across: Axis, entries: Entries) -> Lines:
        if not isinstance(entries, Mapping):
            raise TypeError(f"entries must be a dictionary of values by {across}")
        count = len(entries)
        start = np.array([0, count], dtype=np.int64)
        return Lines(start, self._find(across, list(entries)), vector("entries", list(entries.values()), count))

    def _find(self, axis: Axis, keys: Keys) -> Indices:
        if isinstance(keys, str):
            keys = [keys]
        if isinstance(keys, list | tuple):
            keys = [self._number(axis, key) if isinstance(key, str) else key for key in keys]
        return indices(f"{axis}s", keys)

    def _number(self, axis: Axis, name: str) -> int:
        number = c_int32()
        self._native.call(f"find_{axis}", encoded("name", name), byref(number))
        if number.value < 0:
            raise ValueError(f"there is no {axis} named {name!r}")
        return number.value

    def _set(self, function: str, found: list[Indices], **values: ArrayLike) -> None:
        count = found[0].size
        self._native.call(function, count, *found, *(vector(name, given, count) for name, given in values.items()))

    def _delete(self, axis: Axis, keys: Keys) -> None:
        with self._native.lock:
            found = self._find(axis, keys)
            self._native.reshape(f"delete_{axis}s", found.size, found)

    def _rename(self, axis: Axis, key: int | str, name: str) -> None:
        with self._native.lock:
            self._native.rename(axis, self._find(axis, [key]).item(), encoded("name", name))

    def _set_option(self, name: str, value: Option) -> None:
        is_switch = isinstance(value, bool | np.bool_)
        text = "default" if value is None else ("yes" if value else "no") if is_switch else str(value)
        self._native.call("set_option", encoded("an option's name", name), encoded(name, text))
        self._options[name.strip().lower().replace("-", "_")] = text

    @contextmanager
    def _under(self, options: dict[str, Option]) -> Iterator[None]:
        """Holds the lock, with these options set for as long."""
        with self._native.lock:
            before = dict(self._options)
            self.set_options(**options)
            try:
                yield
            finally:
                self._restore_options(before)

    def _restore_options(self, before: dict[str, str]) -> None:
        for name in [name for name, text in self._options.items() if before.get(name) != text]:
            self._set_option(name, before.get(name))
        self._options = before


def _path(path: str | os.PathLike[str]) -> bytes:
    if b"\0" in (name := os.fsencode(path)):
        raise ValueError("path must not contain a NUL character")
    return name


def _warn(notices: list[str]) -> None:
    for notice in notices:
        warnings.warn(notice, stacklevel=3)


def _frozen(array: Vector) -> Vector:
    """Writing to a copy would change nothing, so it is an error."""
    array.flags.writeable = False
    return array
