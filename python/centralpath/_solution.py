"""What a `Model` reports. These are copies: a later change of the model leaves them as they are."""

from dataclasses import dataclass, field
from enum import Enum, IntEnum
from typing import Literal, NamedTuple

from ._arrays import Indices, Vector

# The feasibility tolerance that the layers' other solvers commonly have.
_USABLE_VIOLATION = 1e-6


class Status(str, Enum):
    """How a solve ended. Each member equals its text. The first three were checked on the model's own data."""

    # In the order of `centralpath_status`.
    OPTIMAL = "optimal"
    INFEASIBLE = "infeasible"
    UNBOUNDED = "unbounded"
    INFEASIBLE_OR_UNBOUNDED = "infeasible or unbounded"
    ITERATION_LIMIT = "iteration limit"
    TIME_LIMIT = "time limit"
    INTERRUPTED = "interrupted"
    SUBOPTIMAL = "suboptimal"
    STALLED = "stalled"
    OBJECTIVE_LIMIT = "objective limit"

    def __str__(self) -> str:
        return self.value


@dataclass(frozen=True, eq=False)
class Solution:
    """The result of a solve. Without an optimum, its point is the best that was reached.

    A dual is the rate at which the objective, in the model's sense, changes with the active bound. So `c = A'y + z`.
    """

    status: Status
    x: Vector
    """The value of each column."""
    row_values: Vector
    """`Ax`."""
    y: Vector
    """The dual of each row: its shadow price."""
    z: Vector
    """The dual of each column: its reduced cost."""
    infeasibility_ray: Vector | None
    """The Farkas ray of an infeasible model: a multiplier for each row. None if a line's own two bounds conflict."""
    unbounded_ray: Vector | None
    """For an unbounded model, a direction for `x` that improves the objective and that no bound stops."""
    objective: float
    """An infinity if the model is unbounded, and NaN if it is or may be infeasible. At the objective limit, a bound."""
    dual_objective: float
    iterations: int
    """Of the interior point."""
    simplex_iterations: int
    seconds: float
    worst_violation: float
    """The most by which the point misses any one row or bound."""
    near_miss: float
    """By how much the model is infeasible, if that is very little, and otherwise 0."""
    bounds_gave_way: bool
    """Whether the option `feasibility_tolerance` covered the near miss."""


@dataclass(frozen=True, eq=False)
class Relaxation(Solution):
    """A point that violates the bounds least. Its objective is the sum of each violation times its penalty."""

    row_violations: Vector
    """How far each row's value lies outside its bounds."""
    column_violations: Vector
    """The same for each column."""


def has_usable_point(solution: Solution) -> bool:
    """Whether a modelling layer is to get the point: an optimum, or a feasible point from a solve that ended early."""
    if solution.status in (Status.INFEASIBLE, Status.UNBOUNDED, Status.INFEASIBLE_OR_UNBOUNDED, Status.OBJECTIVE_LIMIT):
        return False
    return solution.status in (Status.OPTIMAL, Status.SUBOPTIMAL) or solution.worst_violation <= _USABLE_VIOLATION


class BasisStatus(IntEnum):
    """Where a column, or a row's value, stands in a basis."""

    BASIC = 0
    AT_LOWER = 1
    AT_UPPER = 2
    FREE = 4


class Basis(NamedTuple):
    """The number of a `BasisStatus` for each column and for each row."""

    columns: Indices
    rows: Indices


class Bound(NamedTuple):
    """One bound of a row or a column. `name` is empty if the line has none."""

    number: int
    name: str
    side: Literal["lower", "upper"]


@dataclass(frozen=True)
class Conflict:
    """An irreducible infeasible subsystem (IIS): bounds that cannot all hold."""

    rows: list[Bound]
    columns: list[Bound]
    is_irreducible: bool
    """Whether the rest can hold once any one is left out. If not, the time limit ended the search."""
    text: str = field(default="", repr=False, compare=False)
    """The rows and bounds written out, as the command prints them."""

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True, eq=False)
class Ranging:
    """For each cost and bound, the interval over which the basis stays optimal while all other data stay as they are.

    Each array has a row of two numbers, the least and the greatest value, for each column or row of the model.
    """

    costs: Vector
    column_lower: Vector
    column_upper: Vector
    row_lower: Vector
    row_upper: Vector


@dataclass(frozen=True, eq=False)
class Progress:
    """The state of a running solve. The infeasibilities are those of the presolved, scaled LP."""

    stage: Literal["interior point", "simplex"]
    iterations: int
    simplex_iterations: int
    objective: float
    primal_infeasibility: float
    dual_infeasibility: float
    seconds: float
    x: Vector | None
    """The current point. Simplex steps do not show theirs."""
