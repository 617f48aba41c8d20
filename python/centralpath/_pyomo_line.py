"""A constraint or an objective of Pyomo as a linear form, whose numbers may depend on parameters."""

from math import inf
from typing import Any

from pyomo.common.errors import InvalidConstraintError
from pyomo.common.numeric_types import native_numeric_types, value
from pyomo.contrib.solver.common.util import IncompatibleModelError
from pyomo.core.expr import DivisionExpression, NegationExpression, ProductExpression, SumExpression
from pyomo.repn import generate_standard_repn


def _has_no_variable(node: Any) -> bool:
    return type(node) in native_numeric_types or not node.is_potentially_variable()


def _number(node: Any) -> float:
    number: float = node if type(node) in native_numeric_types else value(node)
    return number


class Line:
    """A fixed variable keeps its term. Moving it to the bounds would round them, and hide the size of that rounding."""

    def __init__(self, component: Any, is_constraint: bool) -> None:
        self.component = component
        # The rows of a compiled matrix have none.
        self._source = getattr(component, "expr", None)
        self.variables: list[Any] = []
        self._factors: list[Any] = []
        self._constants: list[Any] = []
        self._named: list[tuple[Any, Any]] = []
        # Whether the form holds only for the present values of fixed variables and parameters.
        self._is_momentary = self._source is None
        try:
            lower, body, upper = component.to_bounded_expression() if is_constraint else (None, self._source, None)
        except InvalidConstraintError as error:
            raise IncompatibleModelError(f"centralpath solves only linear programs. {error}") from error
        self._bounds = (-inf if lower is None else lower, inf if upper is None else upper)
        self._collect(body)
        self._is_momentary |= not all(map(_has_no_variable, self._bounds))
        self.has_mutable_terms = not native_numeric_types.issuperset(map(type, self._factors))
        self.has_mutable_bounds = not native_numeric_types.issuperset(map(type, (*self._bounds, *self._constants)))

    def _collect(self, body: Any) -> None:
        pending = [(body, 1)]
        while pending:
            node, factor = pending.pop()
            if _has_no_variable(node):
                self._constants.append(factor * node)
            elif node.is_variable_type():
                self.variables.append(node)
                self._factors.append(factor)
            elif isinstance(node, ProductExpression) and _has_no_variable(node.args[0]):
                pending.append((node.args[1], factor * node.args[0]))
            elif isinstance(node, SumExpression):
                pending += [(term, factor) for term in reversed(node.args)]
            elif isinstance(node, ProductExpression) and _has_no_variable(node.args[1]):
                pending.append((node.args[0], factor * node.args[1]))
            elif isinstance(node, DivisionExpression) and _has_no_variable(node.args[1]):
                pending.append((node.args[0], factor / node.args[1]))
            elif isinstance(node, NegationExpression):
                pending.append((node.args[0], -factor))
            elif node.is_named_expression_type():
                self._named.append((node, node.expr))
                pending.append((node.expr, factor))
            else:
                form = generate_standard_repn(factor * node, quadratic=False)
                if not form.is_linear():
                    raise IncompatibleModelError(
                        f"centralpath solves only linear programs, and {self.component.name} is not linear"
                    )
                self._is_momentary = True
                self.variables += form.linear_vars
                self._factors += form.linear_coefs
                self._constants.append(form.constant)

    def is_stale(self) -> bool:
        if self._is_momentary or self.component.expr is not self._source:
            return True
        return bool(self._named) and any(named.expr is not expression for named, expression in self._named)

    def terms(self) -> dict[int, float]:
        """The coefficient of each variable, by its `id`."""
        terms: dict[int, float] = {}
        for key, factor in zip(map(id, self.variables), map(_number, self._factors), strict=True):
            terms[key] = terms.get(key, 0.0) + factor
        return terms

    def constant(self) -> float:
        return sum(map(_number, self._constants))

    def bounds(self) -> tuple[float, float]:
        """Of the terms alone."""
        constant = self.constant() if self._constants else 0.0
        return _number(self._bounds[0]) - constant, _number(self._bounds[1]) - constant
