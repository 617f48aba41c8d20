"""`linprog`'s methods and options, in the terms of `Model`."""

import numbers
import warnings
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ._library import encoded
from ._model import Model

# The library's method for each name. SciPy's names give a vertex wherever SciPy does.
_METHODS = {
    "auto": "auto",
    "primal-dual": "primal-dual",
    "self-dual": "self-dual",
    "first-order": "first-order",
    "simplex": "simplex",
    "highs": "auto",
    "highs-ds": "simplex",
    "highs-ipm": "primal-dual",
    "revised simplex": "simplex",
    "interior-point": "self-dual",
}
# SciPy's older methods. They call the callback with the result too.
OLDER_METHODS = ("simplex", "revised simplex", "interior-point")
# How those methods do their algebra, which has no bearing on the LP.
_OLDER_OPTIONS = (
    *("autoscale", "rr", "rr_method", "bland", "pivot", "maxupdate", "mast", "alpha0", "beta", "sparse", "lstsq"),
    *("sym_pos", "cholesky", "pc", "ip", "permc_spec", "_sparse_presolve"),
)
# The library has one tolerance for an optimum, so the smallest of these is taken.
_TOLERANCES = ("tol", "ipm_optimality_tolerance", "primal_feasibility_tolerance", "dual_feasibility_tolerance")
_LIBRARY_NAMES = {
    "maxiter": ["iteration_limit"],
    **{name: [name] for name in ("time_limit", "presolve", "crossover", "threads", "feasibility_tolerance")},
    **{name: ["tolerance"] for name in _TOLERANCES},
    "primal_feasibility_tolerance": ["tolerance", "feasibility_tolerance"],
}


@dataclass
class Choices:
    is_displayed: bool = False
    relaxes_integers: bool = False
    for_model: dict[str, Any] = field(default_factory=dict)
    under_e04mtf_names: dict[str, Any] = field(default_factory=dict)

    def apply(self, model: Model) -> None:
        if self.for_model:
            model.set_options(**self.for_model)
        for name, value in self.under_e04mtf_names.items():
            _set_e04mtf_option(model, name, value)


def choices(method: str, options: Mapping[str, Any] | None, has_callback: bool) -> Choices:
    if method not in _METHODS:
        raise ValueError(f"unknown method {method!r}: expected one of {', '.join(_METHODS)}")
    chosen = Choices(for_model={"crossover": "no"} if method == "interior-point" else {})
    if options:
        _sort({name: value for name, value in options.items() if value is not None}, method, chosen)
    settings, algorithm = chosen.for_model, _METHODS[method]
    # Where the choice is ours, it is the method that these speak of.
    is_interior = has_callback or chosen.under_e04mtf_names or "iteration_limit" in settings
    if algorithm == "auto" and (is_interior or settings.get("crossover") == "no"):
        algorithm = "primal-dual"
    if algorithm != "auto":
        settings["method"] = algorithm
    return chosen


def _sort(options: dict[str, Any], method: str, chosen: Choices) -> None:
    judge, unknown = Model(), {}
    for name, value in options.items():
        if name in ("disp", "presolve", "crossover") and isinstance(value, numbers.Real | np.bool_):
            if value not in (0, 1) and method.startswith("highs"):
                warn(f"{value!r} is not a valid value of the option {name!r}, which keeps its default")
                continue
            value = bool(value)
        if name == "disp":
            chosen.is_displayed = bool(value)
        elif name == "relax_integers":
            chosen.relaxes_integers = bool(value)
        elif name in _LIBRARY_NAMES:
            try:
                judge.set_options(**dict.fromkeys(_LIBRARY_NAMES[name], value))
            except ValueError as error:
                message = f"{value!r} is not a valid value of the option {name!r}: {error}"
                if not method.startswith("highs") and not (name in _TOLERANCES and value == 0):
                    raise ValueError(message) from None
                warn(f"{message}. It keeps its default")
                continue
            for own in _LIBRARY_NAMES[name]:
                text = judge.get_option(own)
                is_shared = own == "tolerance" and own in chosen.for_model
                chosen.for_model[own] = min(text, chosen.for_model[own], key=float) if is_shared else text
        elif method in OLDER_METHODS and name in _OLDER_OPTIONS:
            pass
        elif _is_e04mtf_option(judge, name):
            _set_e04mtf_option(judge, name, value)
            chosen.under_e04mtf_names[name] = value
            if "".join(name.lower().split()) == "printlevel":
                chosen.is_displayed = str(value).strip() != "0"
        else:
            unknown[name] = value
    if unknown:
        warn(f"Unrecognized options detected: {unknown}. They have no effect")


def _set_e04mtf_option(model: Model, name: str, value: object) -> None:
    text = ("Yes" if value else "No") if isinstance(value, bool | np.bool_) else value
    try:
        model._native.call("set_e04mtf_option", encoded("an option", f"{name} = {text}"))
    except ValueError as error:
        raise ValueError(f"{value!r} is not a valid value of the option {name!r}: {error}") from None


def _is_e04mtf_option(judge: Model, name: str) -> bool:
    try:
        _set_e04mtf_option(judge, name, "Default")
    except ValueError:
        return False
    return True


def warn(message: str, depth: int = 3) -> None:
    """`depth` counts the package's functions that are running."""
    try:
        from scipy.optimize import OptimizeWarning as category
    except ImportError:
        category = UserWarning
    warnings.warn(message, category, stacklevel=depth + 2)
