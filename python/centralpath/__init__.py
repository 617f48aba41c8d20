"""A solver for linear programs: an editable `Model`, and `linprog` with the interface of `scipy.optimize.linprog`.

The modules `cvxpy`, `linopy`, `optlang`, `pulp` and `pyomo` serve those modelling layers, and load on first use.
"""

import importlib
from typing import TYPE_CHECKING

from ._library import VERSION
from ._linprog import linprog
from ._model import Model
from ._result import Result, Sensitivity
from ._solution import Basis, BasisStatus, Bound, Conflict, Progress, Ranging, Solution, Status

__all__ = [
    "Basis",
    "BasisStatus",
    "Bound",
    "Conflict",
    "Model",
    "Progress",
    "Ranging",
    "Result",
    "Sensitivity",
    "Solution",
    "Status",
    "linprog",
]
__version__ = VERSION

if not TYPE_CHECKING:

    def __getattr__(name):
        if name not in ("cvxpy", "linopy", "optlang", "pulp", "pyomo"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return importlib.import_module(f"{__name__}.{name}")
