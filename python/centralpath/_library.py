"""The functions of centralpath.h, through ctypes. The interpreter's lock is released while the library runs."""

import ctypes
import sys
from ctypes import c_char_p, c_int
from pathlib import Path

from ._prototypes import ARGUMENTS

_FILE = {"win32": "centralpath.dll", "darwin": "libcentralpath.dylib"}.get(sys.platform, "libcentralpath.so")
LIBRARY = ctypes.CDLL(str(Path(__file__).with_name(_FILE)))
LIBRARY.centralpath_last_error.restype = LIBRARY.centralpath_version.restype = c_char_p
VERSION: str = LIBRARY.centralpath_version().decode()

FUNCTIONS = {
    name: ctypes.CFUNCTYPE(c_int, *arguments)((f"centralpath_model_{name}", LIBRARY))
    for name, arguments in ARGUMENTS.items()
}
# The same without the checks of their arguments, which take as long as a small call does. An argument for one of these
# is an object of ctypes, bytes for an array, or an int for a C int of 32 bits.
UNCHECKED = {name: LIBRARY[f"centralpath_model_{name}"] for name in ARGUMENTS}
# And the same without releasing the interpreter's lock, for calls that are over sooner than that takes.
_LOCKED = ctypes.PyDLL(LIBRARY._name)
BRIEF = {name: _LOCKED[f"centralpath_model_{name}"] for name in ARGUMENTS}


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


def integer_refusal(culprit: str, request: str = "relax_integers=True") -> str:
    """What each interface says of a model with integers."""
    return f"centralpath has no integer variables, and {culprit} needs them: {request} solves the relaxation"
