"""Linear programming by interior-point methods, with the interface of `scipy.optimize.linprog`."""

from ._linprog import linprog
from ._result import Result, Sensitivity

__all__ = ["Result", "Sensitivity", "linprog"]
