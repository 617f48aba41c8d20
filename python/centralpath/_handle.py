"""`linprog` through e04mtf, for a call that gives options under that routine's names, such as "LPIPM Scaling"."""

import ctypes
import signal
import sys
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import closing, contextmanager
from ctypes import POINTER, byref, c_double, c_int, c_size_t, c_void_p
from types import FrameType
from typing import Any

import numpy as np

from ._arrays import Vector
from ._library import LIBRARY
from ._problem import INFINITE_BOUND, Problem, Rows
from ._solution import Status

_MONITOR = ctypes.CFUNCTYPE(None, c_void_p, c_void_p, POINTER(c_double), c_void_p, c_void_p, c_void_p, POINTER(c_int))
# Values of ifail: on entry, and on exit.
_SILENT = 1
_UNKNOWN_OPTION = 11
_OUT_OF_MEMORY = -999
_STATUSES = {
    0: Status.OPTIMAL,
    22: Status.ITERATION_LIMIT,
    23: Status.TIME_LIMIT,
    24: Status.STALLED,
    50: Status.SUBOPTIMAL,
    51: Status.INFEASIBLE,
    52: Status.UNBOUNDED,
    53: Status.INFEASIBLE_OR_UNBOUNDED,
}
# e04mtf's name for each option of a model that it has too.
_NAMES = {
    "method": "LPIPM Algorithm",
    "crossover": "LP Crossover",
    "presolve": "LP Presolve",
    "tolerance": "LPIPM Stop Tolerance",
    "iteration_limit": "LPIPM Iteration Limit",
    "time_limit": "Time Limit",
}
# The length of rinfo and of stats.
_INFO_LENGTH = 100
# The handle indexes with 32-bit integers, and has two multipliers for each variable and row.
_SIZE_LIMIT = 2**30 - 1


def _by_reference(argument: Any) -> Any:
    if isinstance(argument, np.ndarray):
        return argument.ctypes.data_as(c_void_p)
    return byref(c_int(argument)) if isinstance(argument, int) else argument


class _Handle:
    def __init__(self, variables: int) -> None:
        self._pointer = c_void_p()
        self.require("e04raf_", variables)

    def close(self) -> None:
        self.call("e04rzf_")

    def call(self, routine: str, *arguments: Any) -> int:
        """Calls a routine with the handle, `arguments`, ifail and the lengths of strings. Returns ifail."""
        ifail = c_int(_SILENT)
        lengths = [c_size_t(len(argument)) for argument in arguments if isinstance(argument, bytes)]
        getattr(LIBRARY, routine)(byref(self._pointer), *map(_by_reference, arguments), byref(ifail), *lengths)
        if ifail.value == _OUT_OF_MEMORY:
            raise MemoryError("centralpath could not allocate memory for the LP")
        return ifail.value

    def require(self, routine: str, *arguments: Any) -> None:
        if ifail := self.call(routine, *arguments):
            raise RuntimeError(f"centralpath's {routine} gave ifail {ifail}")

    def add_rows(self, block: Rows, lower: Vector) -> None:
        rows, columns = ((part + 1).astype(np.intc) for part in (block.row_of_each_entry(), block.lines.indices))
        self.require("e04rjf_", lower.size, lower, block.rhs, rows.size, rows, columns, block.lines.values, 0)

    def set_option(self, name: str, value: object) -> int:
        text = ("Yes" if value else "No") if isinstance(value, bool | np.bool_) else value
        return self.call("e04zmf_", f"{name} = {text}".encode())


def has_option(name: str, value: object) -> bool:
    # A handle takes any such name for one of e04mkf's, and SciPy has `simplex_dual_edge_weight_strategy`.
    if str(name).lstrip().lower().startswith("simplex"):
        return False
    with closing(_Handle(1)) as handle:
        return handle.set_option(name, value) != _UNKNOWN_OPTION


def solve(
    problem: Problem,
    common: Mapping[str, Any],
    own: Mapping[str, Any],
    is_displayed: bool,
    after_iteration: Callable[[int, Vector], object] | None,
) -> tuple[Status, int, Vector, Vector, Vector]:
    """Gives the status, the iterations, x, y and z. `common` are a model's options, and `own` are e04mtf's."""
    cost, inequalities, equations, lower, upper = problem
    variables, rows = cost.size, inequalities.rhs.size + equations.rhs.size
    if max(variables + rows, inequalities.lines.values.size + equations.lines.values.size) > _SIZE_LIMIT:
        raise ValueError(f"the LP has more than {_SIZE_LIMIT} variables and rows, or nonzeros")
    if lacking := set(common) - set(_NAMES) - {"feasibility_tolerance"}:
        raise ValueError(f"the option {lacking.pop()!r} cannot be combined with {next(iter(own))!r}")
    x, u = np.zeros(variables), np.zeros(2 * (variables + rows))
    if np.any((lower > upper) | (lower >= INFINITE_BOUND) | (upper <= -INFINITE_BOUND)):
        return Status.INFEASIBLE, 0, x, u, u

    settings = {"Print Level": 2 * is_displayed, "Print Options": False, "LPIPM Monitor Frequency": 1}
    settings |= {"LP Crossover": True}
    settings |= {_NAMES[name]: value for name, value in common.items() if name in _NAMES and value != "inf"}
    rinfo, stats = np.zeros(_INFO_LENGTH), np.zeros(_INFO_LENGTH)
    raised: list[BaseException] = []
    with closing(_Handle(variables)) as handle:
        handle.require("e04ref_", variables, cost)
        handle.require("e04rhf_", variables, lower, upper)
        handle.add_rows(inequalities, np.full_like(inequalities.rhs, -np.inf))
        handle.add_rows(equations, equations.rhs)
        for name, value in [*settings.items(), *own.items()]:
            if handle.set_option(name, value):
                raise ValueError(f"{value!r} is not a valid value of the option {name!r}")

        def monitor(_handle: int, _rinfo: int, now: Any, _iuser: int, _ruser: int, _cpuser: int, inform: Any) -> None:
            try:
                if after_iteration is not None:
                    point = np.empty(variables)
                    handle.require("e04rxf_", b"X", 1, point.size, point)
                    after_iteration(int(now[0]), point)
            except BaseException as exception:  # noqa: BLE001 - `solve` raises it again
                raised.append(exception)
            if raised:
                inform[0] = -1

        if is_displayed:
            sys.stdout.flush()
        with _interrupts_kept_in(raised):
            ifail = handle.call("e04mtf_", x.size, x, u.size, u, rinfo, stats, _MONITOR(monitor), None, None, None)
    if raised:
        raise raised.pop(0)
    if ifail not in _STATUSES:
        raise RuntimeError(f"centralpath's e04mtf_ gave ifail {ifail}")
    multipliers = u[0::2] - u[1::2]
    return _STATUSES[ifail], int(stats[0]), x, multipliers[variables:], multipliers[:variables]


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
