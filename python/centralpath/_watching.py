"""Where the log of a solve goes, and the flag that stops it."""

import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from ctypes import c_int32

# Whether to print the log, or a function that gets each line of it.
Log = bool | Callable[[str], object]


class StopFlag:
    """Any thread may set it, to end the solves and searches that were given it as `stop`. It stays set until cleared."""

    def __init__(self) -> None:
        self._value = c_int32()

    def set(self) -> None:
        self._value.value = 1

    def clear(self) -> None:
        self._value.value = 0

    def is_set(self) -> bool:
        return self._value.value != 0


def _print(line: str) -> None:
    print(line, file=sys.stdout, flush=True)


def writer(log: Log) -> Callable[[str], object] | None:
    return log if callable(log) else _print if log else None


@contextmanager
def log_to(log: Log, path: str | os.PathLike[str] | None) -> Iterator[Log]:
    """`log`, and also the end of the file, if there is one. A study may log many solves there."""
    if path is None:
        yield log
        return
    with open(path, "a", encoding="utf-8") as file:

        def write(line: str) -> None:
            print(line, file=file, flush=True)
            if also := writer(log):
                also(line)

        yield write
