"""One model in the library: its lifetime, its calls, and the arrays that it gives back."""

import os
import struct
import threading
import weakref
from array import array
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import byref, c_char, c_double, c_int, c_int64, c_void_p, create_string_buffer
from threading import main_thread
from typing import Any

import numpy as np

from ._arrays import INDEX_LIMIT, Lines, Vector
from ._callbacks import LOG, PROGRESS, STOP, guarded
from ._library import BRIEF, FUNCTIONS, UNCHECKED, UnavailableError, error
from ._prototypes import centralpath_progress
from ._solution import Progress, Solution, Status
from ._watching import StopFlag

_STATUSES = list(Status)
_INFEASIBLE, _UNBOUNDED = Status.INFEASIBLE, Status.UNBOUNDED
_SIMPLEX_STAGE = 1
_INFO = b"objective dual_objective iterations simplex_iterations seconds worst_violation near_miss bounds_gave_way"
_SOLVE = UNCHECKED["solve"]
_GET_SOLUTION, _GET_INFO_LIST, _SET_COSTS = (BRIEF[name] for name in ("get_solution", "get_info_list", "set_costs"))
_ADDITIONS = {axis: (BRIEF[f"add_{axis}s"], BRIEF[f"set_{axis}_name"]) for axis in ("row", "column")}
_USUAL_NAME_BYTES = 16
_ONE = c_int64(1)
_PLAIN = frozenset((float, int, np.float64))
_are_plain, _are_ints = _PLAIN.issuperset, {int}.issuperset
_int32, _double, _starts = (struct.Struct(layout).pack for layout in ("i", "d", "2q"))
_window: Any = (c_char * 0).from_buffer


def _address(values: Any) -> Any:
    """The first way is several times as fast, but takes no read-only array."""
    return _window(values) if values.flags.writeable else values.ctypes.data


class _Abandoned:
    """Stands for a lock whose holder is a thread of the parent process, and so will never release it."""

    def __enter__(self) -> None:
        raise RuntimeError("another thread was using the model when this process was forked")

    def __exit__(self, *exception: object) -> None:
        pass


_LIVE: "weakref.WeakSet[Native]" = weakref.WeakSet()


def _after_fork() -> None:
    for native in list(_LIVE):
        if isinstance(native.lock, _Abandoned) or not native.lock.acquire(blocking=False):
            native.lock = _Abandoned()
        else:
            native.lock.release()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)


class Native:
    """Whoever sizes an array by `shape` holds `lock` until the library has used it."""

    # The module's names may be gone by the time that the interpreter frees the last model.
    _free = FUNCTIONS["free"]

    def __init__(self, original: "Native | None" = None) -> None:
        self._pointer = c_void_p()
        self.lock: threading.RLock | _Abandoned = threading.RLock()
        _LIVE.add(self)
        self._shape: tuple[int, int] | None = (0, 0) if original is None else None
        # The names of each axis, where they are known. A list grows with the model, and a tuple is what was last read.
        self._names: dict[str, list[str] | tuple[str, ...]] = {}
        # The stop callback that the library has, and the one that lets a signal's handler run.
        self._on_poll: Any = None
        self._signal_poll: Any = None
        # What the callbacks of the running call have raised.
        self._raised: list[BaseException] = []
        # A shape, with arrays for a solution of it and their addresses. A copy of an array takes less than its address.
        self._outputs: tuple[tuple[int, int], list[Vector], list[Any]] | None = None
        self._status = c_int()
        self._status_place = byref(self._status)
        self._info = (c_double * len(_INFO.split()))()
        if original is not None:
            original.call("copy", byref(self._pointer))
        elif code := FUNCTIONS["new"](byref(self._pointer)):
            raise error(code)

    def __del__(self) -> None:
        self._free(self._pointer)

    def call(self, function: str, *arguments: Any) -> None:
        passed = [_address(argument) if type(argument) is np.ndarray else argument for argument in arguments]
        with self.lock:
            if code := FUNCTIONS[function](self._pointer, *passed):
                raise error(code)

    def reshape(self, function: str, *arguments: Any) -> None:
        """A call that changes the number of rows or columns."""
        with self.lock:
            self._shape = None
            self._names.clear()
            self.call(function, *arguments)

    def rename(self, axis: str, number: int, name: bytes) -> None:
        with self.lock:
            self._names.pop(axis, None)
            self.call(f"set_{axis}_name", number, name)

    def names(self, axis: str) -> tuple[str, ...]:
        if type(known := self._names.get(axis)) is tuple:
            return known
        with self.lock:
            if (known := self._names.get(axis)) is None:
                count = self.shape()[axis == "column"]
                known = self.text(f"get_{axis}_names", capacity=_USUAL_NAME_BYTES * count + 1).split("\0")[:count]
            names = self._names[axis] = tuple(known)
        return names

    def shape(self) -> tuple[int, int]:
        with self.lock:
            if self._shape is None:
                rows, columns = c_int64(), c_int64()
                self.call("get_size", byref(rows), byref(columns), None)
                self._shape = rows.value, columns.value
            return self._shape

    # Edits of one row or column, in plain numbers. They skip NumPy, which would take ten times as long as the library.
    # Each gives a false value or None for any other argument, and after a refusal, and has then changed nothing.

    def set_cost(self, column: Any, cost: Any) -> bool:
        if type(column) is int and 0 <= column <= INDEX_LIMIT and type(cost) in _PLAIN:
            with self.lock:
                return not _SET_COSTS(self._pointer, _ONE, _int32(column), _double(cost))
        return False

    def set_bounds(self, function: Any, line: Any, lower: Any, upper: Any) -> bool:
        if type(line) is int and 0 <= line <= INDEX_LIMIT and type(lower) in _PLAIN and type(upper) in _PLAIN:
            with self.lock:
                return not function(self._pointer, _ONE, _int32(line), _double(lower), _double(upper))
        return False

    def add_line(self, axis: str, numbers: tuple[Any, ...], entries: Any, name: Any) -> int | None:
        """`numbers` are a column's cost, and the bounds. Gives the number of the new line."""
        if type(name) is not str or "\0" in name or type(entries) is not dict or not _are_plain(map(type, numbers)):
            return None
        try:
            text, arrays = name.encode(), [*map(_double, numbers), None, None, None]
            if entries:
                if not (_are_ints(map(type, entries)) and _are_plain(map(type, entries.values()))):
                    return None
                places, values = array("i", entries).tobytes(), array("d", entries.values()).tobytes()
                arrays[-3:] = _starts(0, len(entries)), places, values
        except (OverflowError, UnicodeError):
            return None
        add, set_name = _ADDITIONS[axis]
        with self.lock:
            rows, columns = self._shape or self.shape()
            self._shape = None
            known = self._names.pop(axis, None)
            if add(self._pointer, _ONE, *arrays):
                return None
            self._shape, number = ((rows, columns + 1), columns) if axis == "column" else ((rows + 1, columns), rows)
            if text and (code := set_name(self._pointer, number, text)):
                raise error(code)
            if known is not None or number == 0:
                names = self._names[axis] = known if type(known) is list else list(known or ())
                names.append(name)
        return number

    def nonzeros(self) -> int:
        count = c_int64()
        self.call("get_size", None, None, byref(count))
        return count.value

    def fetch(self, function: str, axes: str, dtype: type = np.float64, *, width: int = 1, rest: Any = ()) -> list[Any]:
        """The arrays that a function fills. `axes` has a letter for each: c for columns, r for rows."""
        with self.lock:
            rows, columns = self.shape()
            arrays: list[Any] = [np.empty(width * (rows if axis == "r" else columns), dtype) for axis in axes]
            self.call(function, *arrays, *rest)
        return arrays

    def text(self, function: str, *keys: Any, capacity: int = 256) -> str:
        """A second call is needed only if the text does not fit in `capacity` bytes."""
        length, buffer = c_int64(), create_string_buffer(capacity)
        with self.lock:
            try:
                self.call(function, *keys, buffer, capacity, byref(length))
            except ValueError:
                if length.value < capacity:
                    raise
                return self.text(function, *keys, capacity=length.value + 1)
        return buffer.raw[: length.value].decode(errors="replace")

    def matrix(self) -> Lines:
        """The columns."""
        with self.lock:
            count = self.nonzeros()
            lines = Lines(np.empty(self.shape()[1] + 1, np.int64), np.empty(count, np.int32), np.empty(count))
            self.call("get_matrix", *lines)
        return lines

    def entries(self, axis: str, number: int) -> dict[int, float]:
        count = c_int64()
        with self.lock:
            room = self.shape()[axis == "row"]
            places, values = np.empty(room, np.int32), np.empty(room)
            self.call(f"get_{axis}_entries", number, byref(count), places, values)
        return dict(zip(places[: count.value].tolist(), values[: count.value].tolist(), strict=True))

    def notices(self, function: str, *arguments: Any) -> list[str]:
        """Makes a call, and gives its log."""
        lines: list[str] = []
        with self.lock, self._logging(lines.append):
            self.reshape(function, *arguments)
        self._raise_from_callbacks()
        return lines

    def solve(
        self, log: Callable[[str], object] | None, callback: Callable[[Progress], object] | None, stop: StopFlag | None
    ) -> Solution:
        with self.lock:
            rows, columns = self._shape or self.shape()
            if log is None and callback is None and stop is None:
                self._poll_for_signals()
                code = _SOLVE(self._pointer, self._status_place)
                self._raise_from_callbacks()
            else:
                watch = None if callback is None else lambda address: callback(self._progress(address, columns))
                with self.stoppable(stop), self._logging(log), self._watching(watch):
                    code = _SOLVE(self._pointer, self._status_place)
            if code:
                raise error(code)
            return self._solution(self._status.value, rows, columns)

    def solve_variant(
        self, function: str, *arguments: Any, log: Callable[[str], object] | None, stop: StopFlag | None
    ) -> Solution:
        """Calls a function that solves an LP made from the model. Its last argument, the status, is added here."""
        with self.lock:
            with self.stoppable(stop), self._logging(log), self._watching(None):
                self.call(function, *arguments, self._status_place)
            return self._solution(self._status.value, *self.shape())

    def solve_scenarios(self, count: int, tables: list[Vector | None], stop: StopFlag | None) -> list[Solution]:
        statuses = np.empty(count, np.intc)
        solutions: list[Solution] = []
        with self.lock:
            with self.stoppable(stop):
                self.call("solve_scenarios", count, *tables, statuses, None)
            for status in statuses.tolist():
                if solutions:
                    self.call("next_scenario")
                solutions.append(self._solution(status, *self.shape()))
        return solutions

    def _solution(self, status_code: int, rows: int, columns: int) -> Solution:
        pointer, status = self._pointer, _STATUSES[status_code]
        if self._outputs is None or self._outputs[0] != (rows, columns):
            arrays = [np.empty(size) for size in (columns, rows, rows, columns)]
            self._outputs = (rows, columns), arrays, [*map(_window, arrays)]
        _, (x, row_values, y, z), windows = self._outputs
        code = _GET_SOLUTION(pointer, *windows)
        if code := code or _GET_INFO_LIST(pointer, _INFO, self._info):
            raise error(code)
        objective, dual_objective, iterations, steps, seconds, violation, near_miss, gave_way = self._info[:]
        fields = {
            "status": status,
            "x": x.copy(),
            "row_values": row_values.copy(),
            "y": y.copy(),
            "z": z.copy(),
            "infeasibility_ray": self._ray("get_infeasibility_ray", "r") if status is _INFEASIBLE else None,
            "unbounded_ray": self._ray("get_unbounded_ray", "c") if status is _UNBOUNDED else None,
            "objective": objective,
            "dual_objective": dual_objective,
            "iterations": int(iterations),
            "simplex_iterations": int(steps),
            "seconds": seconds,
            "worst_violation": violation,
            "near_miss": near_miss,
            "bounds_gave_way": gave_way != 0,
        }
        # A frozen class's own `__init__` takes as long as a small solve.
        solution = object.__new__(Solution)
        object.__setattr__(solution, "__dict__", fields)
        return solution

    def _poll_for_signals(self) -> None:
        """Only the main thread runs signal handlers. Another has no need to ask for the interpreter's lock."""
        if self._signal_poll is None:
            self._signal_poll = STOP(guarded(None, self._raised))
        poll = self._signal_poll if threading.get_ident() == main_thread().ident else None
        if poll is not self._on_poll:
            self.call("set_stop_callback", poll, None)
            self._on_poll = poll

    @contextmanager
    def stoppable(self, stop: StopFlag | None) -> Iterator[None]:
        """Ctrl-C and the flag end the long calls within this. The caller holds `lock`."""
        if stop is not None and not isinstance(stop, StopFlag):
            raise TypeError("stop must be a centralpath.StopFlag")
        self._poll_for_signals()
        self.call("set_stop_flag", None if stop is None else byref(stop._value))
        try:
            yield
        finally:
            self.call("set_stop_flag", None)
            self._raise_from_callbacks()

    @contextmanager
    def _watching(self, watch: Callable[[int], object] | None) -> Iterator[None]:
        """Even without `watch`, the callback ends the solve once the log has raised an exception."""
        on_progress = PROGRESS(guarded(watch, self._raised))
        self.call("set_progress_callback", on_progress, None)
        try:
            yield
        finally:
            self.call("set_progress_callback", None, None)

    @contextmanager
    def _logging(self, log: Callable[[str], object] | None) -> Iterator[None]:
        on_line = None if log is None else LOG(guarded(lambda line: log(line.decode(errors="replace")), self._raised))
        self.call("set_log_callback", on_line, None)
        try:
            yield
        finally:
            self.call("set_log_callback", None, None)

    def _raise_from_callbacks(self) -> None:
        if self._raised:
            del self._raised[1:]
            raise self._raised.pop()

    def _progress(self, address: int, columns: int) -> Progress:
        now = centralpath_progress.from_address(address)
        is_simplex = now.stage == _SIMPLEX_STAGE
        x = None if is_simplex else np.empty(columns)
        if x is not None:
            self.call("get_iterate", x)
        return Progress(
            "simplex" if is_simplex else "interior point",
            now.iterations,
            now.simplex_iterations,
            now.objective,
            now.primal_infeasibility,
            now.dual_infeasibility,
            now.seconds,
            x,
        )

    def _ray(self, function: str, axis: str) -> Vector | None:
        try:
            ray: Vector = self.fetch(function, axis)[0]
        except UnavailableError:
            return None
        return ray
