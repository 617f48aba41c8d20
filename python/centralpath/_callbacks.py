"""Python functions that the library calls, and what becomes of their exceptions.

ctypes prints and discards an exception that leaves a callback. A signal's handler, such as that of Ctrl-C, runs as soon
as Python code does, which for a function is before its first `try`. So each callback here is a generator that waits
inside a `try`, and the library resumes it. The process's signal handlers stay as they are.
"""

import ctypes
from collections.abc import Callable, Generator
from ctypes import c_char_p, c_int, c_void_p
from typing import Any

# `send` takes one argument. The library's last, `data`, is left out, which C's calling conventions allow.
LOG = ctypes.CFUNCTYPE(None, c_char_p)
PROGRESS = ctypes.CFUNCTYPE(c_int, c_void_p)
# Its one argument is `data`.
STOP = ctypes.CFUNCTYPE(c_int, c_void_p)


def guarded(function: Callable[[Any], object] | None, raised: list[BaseException]) -> Callable[[Any], bool]:
    """A callback that calls `function` until something is `raised`, and gives True if the solve is to stop."""

    def serve() -> Generator[bool, Any, None]:
        stop = False
        while True:
            try:
                while True:
                    argument = yield stop or bool(raised)
                    if function is not None and not raised:
                        stop = bool(function(argument))
            except GeneratorExit:
                return
            except BaseException as exception:  # noqa: BLE001 - the library's caller raises it again
                raised.append(exception)

    generator = serve()
    next(generator)
    return generator.send
