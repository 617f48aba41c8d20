"""From `linprog`'s arguments to checked arrays. What is accepted, and what is refused, follows SciPy."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._result import Vector

# The library indexes with 32-bit integers, and has two multipliers for each variable and row.
SIZE_LIMIT = 2**30 - 1
INFINITE_BOUND = 1e20


@dataclass(frozen=True)
class Rows:
    """A block of constraints: its entries as triplets from 0, without repeats, and its right-hand sides."""

    rows: NDArray[np.integer[Any]]
    columns: NDArray[np.integer[Any]]
    values: Vector
    rhs: Vector

    def residual(self, x: Vector) -> Vector:
        return self.rhs - np.bincount(self.rows, weights=self.values * x[self.columns], minlength=self.rhs.size)


@dataclass(frozen=True)
class Problem:
    cost: Vector
    inequalities: Rows
    equations: Rows
    lower: Vector
    upper: Vector

    def has_empty_bounds(self) -> bool:
        return bool(
            np.any((self.lower > self.upper) | (self.lower >= INFINITE_BOUND) | (self.upper <= -INFINITE_BOUND))
        )


def checked_problem(c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any) -> Problem:
    cost = _vector("c", c)
    if not 0 < cost.size <= SIZE_LIMIT:
        raise ValueError(f"c must have between 1 and {SIZE_LIMIT} elements")
    inequalities, equations = _rows("ub", A_ub, b_ub, cost.size), _rows("eq", A_eq, b_eq, cost.size)
    for name, sizes in ("b_ub", -inequalities.rhs), ("b_eq", abs(equations.rhs)):
        if np.any(sizes >= INFINITE_BOUND):
            raise ValueError(f"{name} holds a value of size {INFINITE_BOUND} or more, which counts as infinite")
    if (
        max(cost.size + inequalities.rhs.size + equations.rhs.size, inequalities.values.size + equations.values.size)
        > SIZE_LIMIT
    ):
        raise ValueError(f"the LP has more than {SIZE_LIMIT} variables and rows, or nonzeros")
    return Problem(cost, inequalities, equations, *_bounds(bounds, cost.size))


def _numbers(name: str, given: Any) -> Vector:
    try:
        if np.iscomplexobj(given):
            raise TypeError("it is complex")
        return np.asarray(given, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{name} must be an array of real numbers: {error}") from None


def _finite(name: str, given: Any) -> Vector:
    values = _numbers(name, given)
    if not np.isfinite(values).all():
        raise ValueError(f"{name} must not contain inf, nan or None")
    return values


def _vector(name: str, given: Any) -> Vector:
    values = _finite(name, [] if given is None else given).squeeze()
    if values.ndim > 1 and values.size > 0:
        raise ValueError(f"{name} must have one dimension, not the shape {values.shape}")
    return values.flatten()


def _rows(kind: str, matrix: Any, given_rhs: Any, count: int) -> Rows:
    name, rhs = f"A_{kind}", _vector(f"b_{kind}", given_rhs)
    is_sparse = hasattr(matrix, "tocsr")
    if not is_sparse:
        matrix = np.empty((0, count)) if matrix is None else _finite(name, matrix)
    if matrix.shape != (rhs.size, count):
        expected = f"a row for each element of b_{kind} and a column for each of c, {(rhs.size, count)}"
        raise ValueError(f"{name} has the shape {matrix.shape}, but must have {expected}")
    if not is_sparse:
        rows, columns = np.nonzero(matrix)
        return Rows(rows, columns, matrix[rows, columns], rhs)
    compressed = matrix.tocsr(copy=True)
    compressed.sum_duplicates()
    triplets = compressed.tocoo()
    return Rows(triplets.row, triplets.col, _finite(name, triplets.data), rhs)


def _bounds(bounds: Any, count: int) -> tuple[Vector, Vector]:
    if hasattr(bounds, "lb") and hasattr(bounds, "ub"):
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    # None becomes NaN, which stands for no bound.
    pairs = np.atleast_2d(_numbers("bounds", [] if bounds is None else bounds))
    if pairs.size == 0:
        pairs = np.array([[0.0, np.inf]])
    if pairs.shape in ((1, 2), (2, 1)):
        pairs = np.broadcast_to(pairs.reshape(1, 2), (count, 2))
    if pairs.shape != (count, 2):
        raise ValueError(f"bounds has the shape {pairs.shape}, but must be one (lower, upper) pair or {count} of them")
    lower, upper = pairs.T
    return np.where(np.isnan(lower), -np.inf, lower), np.where(np.isnan(upper), np.inf, upper)
