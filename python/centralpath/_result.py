"""What `linprog` returns: SciPy's `OptimizeResult` where SciPy is installed, and otherwise its like."""

from typing import TYPE_CHECKING, Any

from ._arrays import Vector


class _Fields(dict[str, Any]):
    """A dictionary whose items are also attributes, as SciPy's results are."""

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            try:
                return self[name]
            except KeyError:
                raise AttributeError(name) from None

        __setattr__ = dict.__setitem__

    def __dir__(self) -> list[str]:
        return list(self)

    def __repr__(self) -> str:
        width = max(map(len, self), default=0)
        indent = "\n" + " " * (width + 2)
        return "\n".join(f"{name:>{width}}: " + str(value).replace("\n", indent) for name, value in self.items())


if TYPE_CHECKING:
    _Base = _Fields
else:
    try:
        from scipy.optimize import OptimizeResult as _Base
    except ImportError:
        _Base = _Fields


class Sensitivity(_Base):
    """For one kind of constraint: the room that is left, and the objective's derivative by each right-hand side."""

    residual: Vector | None
    marginals: Vector | None


class Result(_Base):
    """The outcome of a solve. The arrays and `fun` are None if the LP is infeasible or unbounded."""

    x: Vector | None
    fun: float | None
    slack: Vector | None
    con: Vector | None
    success: bool
    status: int
    message: str
    nit: int
    crossover_nit: int
    ineqlin: Sensitivity
    eqlin: Sensitivity
    lower: Sensitivity
    upper: Sensitivity
