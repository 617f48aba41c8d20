"""The functions of centralpath.h, through ctypes. The interpreter's lock is released while the library runs."""

import ctypes
import sys
from ctypes import c_char_p, c_double, c_int, c_int32, c_int64, c_void_p
from pathlib import Path
from typing import Any

_FILE = {"win32": "centralpath.dll", "darwin": "libcentralpath.dylib"}.get(sys.platform, "libcentralpath.so")
LIBRARY = ctypes.CDLL(str(Path(__file__).with_name(_FILE)))
LIBRARY.centralpath_last_error.restype = LIBRARY.centralpath_version.restype = c_char_p
VERSION: str = LIBRARY.centralpath_version().decode()

# The arguments of each `centralpath_model_` function after the first. An array goes as its address.
_ARGUMENTS: dict[str, list[Any]] = {
    "new": [],
    "copy": [c_void_p],
    "free": [],
    "read": [c_char_p, c_void_p],
    "write": [c_char_p],
    "add_columns": [c_int64, *[c_void_p] * 6],
    "add_rows": [c_int64, *[c_void_p] * 5],
    "delete_columns": [c_int64, c_void_p],
    "delete_rows": [c_int64, c_void_p],
    "set_column_bounds": [c_int64, *[c_void_p] * 3],
    "set_row_bounds": [c_int64, *[c_void_p] * 3],
    "set_costs": [c_int64, *[c_void_p] * 2],
    "set_entries": [c_int64, *[c_void_p] * 3],
    "set_sense": [c_int],
    "set_constant": [c_double],
    "set_column_name": [c_int32, c_char_p],
    "set_row_name": [c_int32, c_char_p],
    "get_column_name": [c_int32, c_void_p, c_int64, c_void_p],
    "get_row_name": [c_int32, c_void_p, c_int64, c_void_p],
    "get_size": [c_void_p] * 3,
    "get_objective": [c_void_p] * 3,
    "get_bounds": [c_void_p] * 4,
    "get_matrix": [c_void_p] * 3,
    "set_option": [c_char_p] * 2,
    "get_option": [c_char_p, c_void_p, c_int64, c_void_p],
    "set_basis": [c_void_p] * 2,
    "get_basis": [c_void_p] * 2,
    "set_log_callback": [c_void_p] * 2,
    "set_progress_callback": [c_void_p] * 2,
    "get_iterate": [c_void_p],
    "solve": [c_void_p],
    "get_solution": [c_void_p] * 4,
    "get_info": [c_char_p, c_void_p],
    "get_infeasibility_ray": [c_void_p],
    "get_unbounded_ray": [c_void_p],
    "get_conflict": [c_void_p] * 3,
    "get_ranging": [c_void_p] * 5,
}
FUNCTIONS = {
    name: ctypes.CFUNCTYPE(c_int, c_void_p, *arguments)((f"centralpath_model_{name}", LIBRARY))
    for name, arguments in _ARGUMENTS.items()
}


class UnavailableError(RuntimeError):
    """The model does not have what was asked for."""


# By `centralpath_error`. The rest are a RuntimeError.
_EXCEPTIONS = {1: ValueError, 2: ValueError, 3: UnavailableError, 4: OSError, 5: ValueError, 6: MemoryError}


def error(code: int) -> Exception:
    """The exception for a code that the library has just returned on this thread."""
    return _EXCEPTIONS.get(code, RuntimeError)(LIBRARY.centralpath_last_error().decode(errors="replace"))


def encoded(name: str, text: str) -> bytes:
    if not isinstance(text, str):
        raise TypeError(f"{name} must be a string, not {text!r}")
    if "\0" in text:
        raise ValueError(f"{name} must not contain a NUL character")
    return text.encode()
