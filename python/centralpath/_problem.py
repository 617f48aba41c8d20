"""From `linprog`'s arguments to checked arrays. What is accepted, and what is refused, follows SciPy."""

from typing import Any, NamedTuple

import numpy as np

from ._arrays import Lines, Vector, is_sparse, numbers, rows_of

INFINITE_BOUND = 1e20


class Rows(NamedTuple):
    """A block of constraints, and its right-hand sides."""

    matrix: Lines | Vector
    rhs: Vector

    def values_at(self, x: Vector) -> Any:
        if not isinstance(self.matrix, Lines):
            return self.matrix @ x
        start, columns, values = self.matrix
        rows = np.repeat(np.arange(self.rhs.size), np.diff(start))
        return np.bincount(rows, weights=values * x[columns], minlength=self.rhs.size)


_NO_ROWS = Rows(Lines(np.zeros(1, np.int64), np.empty(0, np.int32), np.empty(0)), np.empty(0))


class Problem(NamedTuple):
    cost: Vector
    inequalities: Rows
    equations: Rows
    lower: Vector
    upper: Vector

    def row_values(self, x: Vector) -> Vector:
        return np.concatenate([self.inequalities.values_at(x), self.equations.values_at(x)], dtype=np.float64)


def checked_problem(c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any) -> Problem:
    cost = _vector("c", c)
    if cost.size == 0:
        raise ValueError("c must have at least one element")
    inequalities, equations = _rows("ub", A_ub, b_ub, cost.size), _rows("eq", A_eq, b_eq, cost.size)
    return Problem(cost, inequalities, equations, *_bounds(bounds, cost.size))


def _finite(name: str, values: Vector) -> Vector:
    if np.count_nonzero(np.isfinite(values)) < values.size:
        raise ValueError(f"{name} must not contain inf, nan or None")
    return values


def _vector(name: str, given: Any) -> Vector:
    values = _finite(name, numbers(name, [] if given is None else given))
    if values.ndim > 1 and values.size > 0 and values.squeeze().ndim > 1:
        raise ValueError(f"{name} must have one dimension, not the shape {values.shape}")
    return values.flatten()


def _rows(kind: str, matrix: Any, given_rhs: Any, count: int) -> Rows:
    if matrix is None and given_rhs is None:
        return _NO_ROWS
    name, rhs = f"A_{kind}", _vector(f"b_{kind}", given_rhs)
    if np.count_nonzero(rhs <= -INFINITE_BOUND if kind == "ub" else abs(rhs) >= INFINITE_BOUND):
        raise ValueError(f"b_{kind} holds a value of size {INFINITE_BOUND} or more, which counts as infinite")
    if not is_sparse(matrix):
        matrix = np.empty((0, count)) if matrix is None else numbers(name, matrix)
    if matrix.shape != (rhs.size, count):
        expected = f"a row for each element of b_{kind} and a column for each of c, {(rhs.size, count)}"
        raise ValueError(f"{name} has the shape {matrix.shape}, but must have {expected}")
    if not is_sparse(matrix):
        return Rows(_finite(name, matrix), rhs)
    lines = rows_of(name, matrix)
    _finite(name, lines.values)
    return Rows(lines, rhs)


def _bounds(bounds: Any, count: int) -> tuple[Vector, Vector]:
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    try:
        pairs = numbers("bounds", [] if bounds is None else bounds)
    except TypeError as error:
        raise _BoundsError(*error.args) from None
    if pairs.size == 0:
        pairs = np.array([0.0, np.inf])
    if pairs.shape in ((2,), (1, 2), (2, 1)):
        pairs = pairs.reshape(1, 2).repeat(count, axis=0)
    if pairs.shape != (count, 2):
        raise ValueError(f"bounds has the shape {pairs.shape}, but must be one (lower, upper) pair or {count} of them")
    # None has become NaN, which these two pass over.
    return np.fmax(pairs[:, 0], -np.inf), np.fmin(pairs[:, 1], np.inf)


class _BoundsError(ValueError, TypeError):
    """SciPy raises the first for ragged bounds, and the second for other things that are not numbers."""
