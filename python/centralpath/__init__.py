"""A solver for linear programs: an editable `Model`, and `linprog` with the interface of `scipy.optimize.linprog`.

The modules `cvxpy`, `linopy`, `optlang`, `pulp` and `pyomo` serve those modelling layers, and load on first use.
"""

import importlib
from typing import TYPE_CHECKING

from ._library import VERSION, UnavailableError
from ._model import Model
from ._solution import Basis, BasisStatus, Bound, Conflict, Progress, Ranging, Relaxation, Solution, Status
from ._watching import StopFlag

__all__ = [
    "Basis",
    "BasisStatus",
    "Bound",
    "Conflict",
    "Model",
    "Progress",
    "Ranging",
    "Relaxation",
    "Result",
    "Sensitivity",
    "Solution",
    "Status",
    "StopFlag",
    "UnavailableError",
    "linprog",
]
__version__ = VERSION

# These load on first use, since they import SciPy or a layer.
if TYPE_CHECKING:
    from ._linprog import linprog
    from ._result import Result, Sensitivity
else:

    def __getattr__(name):
        if name in ("linprog", "Result", "Sensitivity"):
            globals()[name] = getattr(importlib.import_module(f"{__name__}._linprog"), name)
            return globals()[name]
        if name in ("cvxpy", "linopy", "optlang", "pulp", "pyomo"):
            return importlib.import_module(f"{__name__}.{name}")
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__():
        return sorted({*globals(), *__all__})
