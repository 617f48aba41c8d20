"""The library's handle suite, through ctypes. The interpreter's lock is released while the library runs."""

import ctypes
import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import POINTER, byref, c_double, c_int, c_size_t, c_void_p
from dataclasses import dataclass
from pathlib import Path
from types import FrameType
from typing import Any

import numpy as np

from ._problem import Problem, Rows
from ._result import Vector

_LIBRARY = ctypes.CDLL(str(Path(__file__).with_name("libcentralpath.so")))
_MONITOR = ctypes.CFUNCTYPE(None, c_void_p, c_void_p, POINTER(c_double), c_void_p, c_void_p, c_void_p, POINTER(c_int))

# Values of ifail: on entry, and those on exit that any routine may give.
_SILENT = 1
_INTERNAL_ERROR = -99
_OUT_OF_MEMORY = -999
# The length of rinfo and of stats.
_INFO_LENGTH = 100


@dataclass(frozen=True)
class Solution:
    """e04mtf's ifail and point. A multiplier is positive on a lower bound and negative on an upper one."""

    ifail: int
    iterations: int
    x: Vector
    bound_multipliers: Vector
    row_multipliers: Vector


def _by_reference(argument: Any) -> Any:
    if isinstance(argument, np.ndarray):
        return argument.ctypes.data_as(c_void_p)
    return byref(c_int(argument)) if isinstance(argument, int) else argument


class Handle:
    """A model and its options in the library. `close` frees it."""

    def __init__(self, variables: int) -> None:
        self._pointer = c_void_p()
        self._variables = variables
        self._rows = 0
        self._require("e04raf_", variables)

    def close(self) -> None:
        self._call("e04rzf_")

    def _call(self, routine: str, *arguments: Any) -> int:
        """Calls a routine with the handle, `arguments`, ifail and the lengths of strings. Returns ifail."""
        ifail = c_int(_SILENT)
        lengths = [c_size_t(len(argument)) for argument in arguments if isinstance(argument, bytes)]
        getattr(_LIBRARY, routine)(byref(self._pointer), *map(_by_reference, arguments), byref(ifail), *lengths)
        if ifail.value == _OUT_OF_MEMORY:
            raise MemoryError("centralpath could not allocate memory for the LP")
        if ifail.value == _INTERNAL_ERROR:
            raise RuntimeError(f"an internal error occurred in centralpath's {routine}")
        return ifail.value

    def _require(self, routine: str, *arguments: Any) -> None:
        if ifail := self._call(routine, *arguments):
            raise RuntimeError(f"centralpath's {routine} gave ifail {ifail}")

    def load(self, problem: Problem) -> None:
        self._require("e04ref_", self._variables, problem.cost)
        self._require("e04rhf_", self._variables, problem.lower, problem.upper)
        self._add_rows(problem.inequalities, np.full_like(problem.inequalities.rhs, -np.inf))
        self._add_rows(problem.equations, problem.equations.rhs)

    def _add_rows(self, block: Rows, lower: Vector) -> None:
        rows, columns = (indices.astype(np.intc) + np.intc(1) for indices in (block.rows, block.columns))
        values = np.ascontiguousarray(block.values)
        self._require("e04rjf_", lower.size, lower, block.rhs, values.size, rows, columns, values, 0)
        self._rows += lower.size

    def set_option(self, name: str, value: object) -> int:
        """Returns e04zmf's ifail."""
        text = ("Yes" if value else "No") if isinstance(value, bool | np.bool_) else value
        return self._call("e04zmf_", f"{name} = {text}".encode())

    def current_point(self) -> Vector:
        x = np.empty(self._variables)
        self._require("e04rxf_", b"X", 1, x.size, x)
        return x

    def solve(self, after_iteration: Callable[[int], object]) -> Solution:
        """Runs e04mtf. An exception from `after_iteration` or from Ctrl-C stops it, and is raised again here."""
        x, u = np.zeros(self._variables), np.zeros(2 * (self._variables + self._rows))
        rinfo, stats = np.zeros(_INFO_LENGTH), np.zeros(_INFO_LENGTH)
        raised: list[BaseException] = []

        def monitor(_handle: int, _rinfo: int, stats: Any, _iuser: int, _ruser: int, _cpuser: int, inform: Any) -> None:
            try:
                after_iteration(int(stats[0]))
            except BaseException as exception:  # noqa: BLE001 - `solve` raises it again
                raised.append(exception)
            if raised:
                inform[0] = -1

        with _interrupts_kept_in(raised):
            ifail = self._call("e04mtf_", x.size, x, u.size, u, rinfo, stats, _MONITOR(monitor), None, None, None)
        if raised:
            raise raised[0]
        multipliers = u[0::2] - u[1::2]
        return Solution(ifail, int(stats[0]), x, multipliers[: x.size], multipliers[x.size :])


@contextmanager
def _interrupts_kept_in(raised: list[BaseException]) -> Iterator[None]:
    """Keeps what Ctrl-C raises. It would otherwise strike on entry to the monitor, where ctypes discards it."""
    handler = signal.getsignal(signal.SIGINT)
    if threading.current_thread() is not threading.main_thread() or not callable(handler):
        yield
        return

    def keep(number: int, frame: FrameType | None) -> None:
        try:
            handler(number, frame)
        except BaseException as exception:  # noqa: BLE001 - `solve` raises it again
            raised.append(exception)

    signal.signal(signal.SIGINT, keep)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, handler)
