"""One model in the library: its lifetime, its calls, and the arrays that it gives back."""

import os
import threading
import weakref
from collections.abc import Callable
from ctypes import byref, c_char, c_double, c_int, c_int64, c_void_p, create_string_buffer
from typing import Any

import numpy as np

from ._arrays import Lines, Vector
from ._callbacks import LOG, PROGRESS, guarded
from ._library import FUNCTIONS, UnavailableError, error
from ._prototypes import centralpath_progress
from ._solution import Progress, Solution, Status

_STATUSES = list(Status)
_SIMPLEX_STAGE = 1
# The last fields of `Solution`, by their names in the library.
_INFO = (
    (b"objective", float),
    (b"dual_objective", float),
    (b"iterations", int),
    (b"simplex_iterations", int),
    (b"seconds", float),
    (b"worst_violation", float),
    (b"near_miss", float),
    (b"bounds_gave_way", bool),
)
_window = (c_char * 0).from_buffer


def _address(array: Any) -> Any:
    """The first way is several times as fast, but takes no read-only array."""
    return _window(array) if array.flags.writeable else array.ctypes.data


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
            self.call(function, *arguments)

    def shape(self) -> tuple[int, int]:
        with self.lock:
            if self._shape is None:
                rows, columns = c_int64(), c_int64()
                self.call("get_size", byref(rows), byref(columns), None)
                self._shape = rows.value, columns.value
            return self._shape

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

    def text(self, function: str, key: Any) -> str:
        length = c_int64()
        with self.lock:
            self.call(function, key, None, 0, byref(length))
            if length.value == 0:
                return ""
            buffer = create_string_buffer(length.value + 1)
            self.call(function, key, buffer, len(buffer), None)
        return buffer.value.decode(errors="replace")

    def matrix(self) -> Lines:
        """The columns."""
        with self.lock:
            count = self.nonzeros()
            lines = Lines(np.empty(self.shape()[1] + 1, np.int64), np.empty(count, np.int32), np.empty(count))
            self.call("get_matrix", *lines)
        return lines

    def notices(self, function: str, *arguments: Any) -> list[str]:
        """Makes a call, and gives its log."""
        lines: list[str] = []
        with self.lock:
            self._watched(lines.append, None, False, lambda: self.reshape(function, *arguments))
        return lines

    def solve(self, log: Callable[[str], object] | None, callback: Callable[[Progress], object] | None) -> Solution:
        code = c_int()
        # Only the main thread runs signal handlers. Another has no need to ask for the interpreter's lock.
        is_interruptible = log is not None or threading.current_thread() is threading.main_thread()
        with self.lock:
            columns = self.shape()[1]
            watch = None if callback is None else lambda address: callback(self._progress(address, columns))
            self._watched(log, watch, is_interruptible, lambda: self.call("solve", byref(code)))
            status = _STATUSES[code.value]
            x, row_values, y, z = self.fetch("get_solution", "crrc")
            farkas = self._ray("get_infeasibility_ray", "r") if status is Status.INFEASIBLE else None
            ray = self._ray("get_unbounded_ray", "c") if status is Status.UNBOUNDED else None
            return Solution(status, x, row_values, y, z, farkas, ray, *self._info())

    def _watched(
        self,
        log: Callable[[str], object] | None,
        watch: Callable[[int], object] | None,
        is_interruptible: bool,
        call: Callable[[], None],
    ) -> None:
        raised: list[BaseException] = []
        on_line = None
        if log is not None:
            on_line = LOG(guarded(lambda line: log(line.decode(errors="replace")), raised))
        on_progress = PROGRESS(guarded(watch, raised)) if watch or is_interruptible else None
        try:
            self.call("set_log_callback", on_line, None)
            self.call("set_progress_callback", on_progress, None)
            call()
        finally:
            # Only a solve reports progress, and each sets its own callback.
            if on_line:
                self.call("set_log_callback", None, None)
        if raised:
            raise raised.pop(0)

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

    def _info(self) -> list[Any]:
        value, items = c_double(), []
        get_info, place = FUNCTIONS["get_info"], byref(value)
        for name, kind in _INFO:
            if code := get_info(self._pointer, name, place):
                raise error(code)
            items.append(kind(value.value))
        return items
