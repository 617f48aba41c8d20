"""From a caller's numbers and matrices to arrays whose type, layout and length the library can rely on."""

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]
Indices = NDArray[np.int32]

INDEX_LIMIT = 2**31 - 1


class Lines(NamedTuple):
    """Rows or columns: line `k` has the entries from `start[k]` to before `start[k + 1]`."""

    start: NDArray[np.int64]
    indices: Indices
    values: Vector


def numbers(name: str, given: Any) -> Vector:
    """None becomes NaN."""
    try:
        array = np.asarray(given)
        if array.dtype.kind == "c":
            raise TypeError("it is complex")
        return array.astype(np.float64, copy=False)
    except (TypeError, ValueError) as error:
        raise TypeError(f"{name} must be an array of real numbers: {error}") from None


def vector(name: str, given: Any, count: int) -> Vector:
    """`count` numbers, for which a single one may stand."""
    if given is None:
        raise ValueError(f"{name} must be one number or {count} of them, not None (for no bound, use inf)")
    values = numbers(name, given)
    if values.ndim == 0:
        return np.full(count, values)
    if values.shape != (count,):
        raise ValueError(f"{name} has the shape {values.shape}, but must be one number or {count} of them")
    return np.ascontiguousarray(values)


def table(name: str, given: Any, width: int) -> Vector:
    """Any number of rows of `width` numbers."""
    values = numbers(name, given.toarray() if is_sparse(given) else given)
    if values.ndim != 2 or values.shape[1] != width:
        raise ValueError(f"{name} has the shape {values.shape}, but must be rows of {width} numbers")
    return np.ascontiguousarray(values)


def indices(name: str, given: Any) -> Indices:
    # The general way takes longer than the library does for a small change.
    if type(given) is list and all(type(index) is int and 0 <= index <= INDEX_LIMIT for index in given):
        return np.array(given, dtype=np.int32)
    array = np.asarray(given)
    if array.ndim > 1 or (array.size and array.dtype.kind not in "iu"):
        raise TypeError(f"{name} must be whole numbers or names, in one dimension")
    narrow = array.astype(np.int32)
    if array.dtype != narrow.dtype and (narrow != array).any():
        raise ValueError(f"{name} holds an index that is out of range")
    return narrow.reshape(-1)


def is_sparse(matrix: Any) -> bool:
    return hasattr(matrix, "tocsr")


def as_matrix(name: str, given: Any) -> Any:
    """A sparse matrix as it is, or else a dense one of floats."""
    matrix = given if is_sparse(given) else numbers(name, given)
    if len(matrix.shape) != 2 or max(matrix.shape) > INDEX_LIMIT:
        raise ValueError(f"{name} has the shape {matrix.shape}, but must have two dimensions, each under 2**31")
    return matrix


def rows_of(name: str, matrix: Any) -> Lines:
    """The rows of what `as_matrix` gave, with repeated entries summed."""
    if not is_sparse(matrix):
        height, width = matrix.shape
        flat = matrix.ravel()
        places = (flat != 0).nonzero()[0]
        start = places.searchsorted(np.arange(height + 1) * width)
        return Lines(start.astype(np.int64, copy=False), (places % max(width, 1)).astype(np.int32), flat[places])
    rows = matrix.tocsr()
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    start, values = np.array(rows.indptr, dtype=np.int64), np.ascontiguousarray(numbers(name, rows.data))
    if start.size != matrix.shape[0] + 1 or start.max() > min(rows.indices.size, values.size):
        raise ValueError(f"{name} is a sparse matrix whose arrays do not fit each other")
    return Lines(start, indices(name, rows.indices), values)


def lines_of(lines: Iterable[Mapping[int, float]]) -> Lines:
    """Each line as its values by index."""
    start: list[int] = [0]
    places: list[int] = []
    values: list[float] = []
    for line in lines:
        places += line.keys()
        values += line.values()
        start.append(len(places))
    return Lines(np.array(start, dtype=np.int64), indices("entries", places), vector("entries", values, len(places)))
