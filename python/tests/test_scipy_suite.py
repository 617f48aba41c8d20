"""SciPy's own tests of `linprog`, from its installed package, with ours in its place."""

import fnmatch
import warnings

import centralpath
import pytest

with warnings.catch_warnings():
    # SciPy's marks are not registered here.
    warnings.simplefilter("ignore", pytest.PytestUnknownMarkWarning)
    from scipy.optimize.tests import test_linprog as suite

globals().update({name: test for name, test in vars(suite).items() if name.startswith(("test_", "Test"))})

# For each reason, the tests that are left out, as patterns of CLASS.TEST.
EXCLUDED = {
    "It has integer variables, which we refuse.": [
        "TestLinprogHiGHSMIP.test_mip*",
        "*.test_semi_continuous",
        ".test_bug_17380",
    ],
    "It wants integers relaxed with a warning, and we refuse them.": ["*.test_integrality_without_highs"],
    "It wants HiGHS's own status codes in the message.": [".test_highs_status_message"],
    "It wants SciPy's notice that its older methods will go.": [".test_deprecation"],
    "It wants a refusal of what we can do: a sparse matrix, a callback, an infeasible guess or a free variable.": [
        "TestLinprogSimplex*.test_sparse_constraints",
        "TestLinprogRS*.test_sparse_constraints",
        "TestLinprogHiGHS*.test_callback",
        "*.test_nontrivial_problem_with_bad_guess",
        "TestLinprogRS*.test_unbounded_below_no_presolve_corrected",
    ],
    "It wants a simplex method that needs more than three steps, and ours does not.": [
        "TestLinprogSimplex*.test_maxiter",
        "TestLinprogRS*.test_maxiter",
        "TestLinprogHiGHSSimplexDual.test_maxiter",
    ],
    "It wants SciPy's tableau to cycle, to lose accuracy or to raise IndexError.": [
        "TestLinprogSimplexDefault.test_cyclic_bland",
        "TestLinprogSimplexNoPresolve.test_cyclic_bland",
        "TestLinprogSimplex*.test_bug_8174_low_tol",
        "TestLinprogSimplexNoPresolve.test_bug_6139_low_tol",
        "TestLinprogSimplexNoPresolve.test_bounds_infeasible_2",
    ],
    "It wants the words and the infinite x of SciPy's older presolve. The same LPs run under HiGHS's names.": [
        "TestLinprogSimplex*.test_unbounded_no_nontrivial_constraints_?",
        "TestLinprogIP*.test_unbounded_no_nontrivial_constraints_?",
        "TestLinprogRS*.test_unbounded_no_nontrivial_constraints_?",
    ],
}


@pytest.fixture(autouse=True)
def ours(request, monkeypatch):
    name = f"{request.cls.__name__ if request.cls else ''}.{request.node.originalname}"
    for reason, patterns in EXCLUDED.items():
        if any(fnmatch.fnmatchcase(name, pattern) for pattern in patterns):
            pytest.skip(reason)
    monkeypatch.setattr(suite, "linprog", centralpath.linprog)
