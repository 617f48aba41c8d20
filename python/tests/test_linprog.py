"""`linprog` against SciPy's, and as a guest in a Python process."""

import multiprocessing
import os
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from centralpath import linprog
from numpy.testing import assert_allclose
from scipy import optimize, sparse

SMALL = {"c": [-1, 4], "A_ub": [[-3, 1], [1, 2]], "b_ub": [6, 4], "bounds": [(None, None), (-3, None)]}
KINDS = ("ineqlin", "eqlin", "lower", "upper")


def generic(seed, variables=12):
    """A feasible, bounded LP in general position, so that its optimum and marginals are unique."""
    random = np.random.default_rng(seed)
    inside = random.normal(size=variables)
    A_ub, A_eq = random.normal(size=(variables, variables)), random.normal(size=(seed % 4, variables))
    lower = np.where(random.random(variables) < 0.7, inside - random.random(variables), -np.inf)
    upper = np.where(random.random(variables) < 0.4, inside + random.random(variables), np.inf)
    z = random.random(variables) * np.isfinite(lower) - random.random(variables) * np.isfinite(upper)
    return {
        "c": z - A_ub.T @ random.random(variables),
        "A_ub": A_ub,
        "b_ub": A_ub @ inside + random.random(variables),
        "A_eq": A_eq,
        "b_eq": A_eq @ inside,
        "bounds": np.column_stack([lower, upper]),
    }


def assert_same(found, expected):
    assert (found.status, found.success) == (0, True)
    for name in ("x", "fun", "slack", "con"):
        assert_allclose(found[name], expected[name], rtol=1e-6, atol=1e-6, err_msg=name)
    for kind in KINDS:
        for part in ("residual", "marginals"):
            assert_allclose(found[kind][part], expected[kind][part], rtol=1e-6, atol=1e-6, err_msg=f"{kind}.{part}")


@pytest.mark.parametrize("method", ["auto", "highs-ds", "primal-dual", "self-dual", "first-order"])
def test_points_and_marginals_agree_with_scipy(method):
    for seed in range(100):
        assert_same(linprog(**generic(seed), method=method), optimize.linprog(**generic(seed)))


def test_statuses_agree_with_scipy_on_degenerate_lps():
    seen = set()
    for seed in range(300):
        random = np.random.default_rng(seed)
        variables, rows, equations = random.integers(1, 7), random.integers(0, 6), random.integers(0, 3)
        choices = [(0, None), (None, None), (-1, 2), (None, 1), (1, 1)]
        lp = {
            "c": random.integers(-3, 4, variables),
            "A_ub": random.integers(-2, 3, (rows, variables)),
            "b_ub": random.integers(-2, 5, rows),
            "A_eq": random.integers(-2, 3, (equations, variables)),
            "b_eq": random.integers(-2, 3, equations),
            "bounds": [choices[k] for k in random.integers(0, len(choices), variables)],
        }
        # HiGHS's presolve may call an unbounded LP infeasible.
        found, expected = linprog(**lp), optimize.linprog(**lp, options={"presolve": False})
        assert (found.status, found.fun) == (expected.status, pytest.approx(expected.fun, abs=1e-7)), seed
        assert (found.x is None, found.upper.marginals is None) == (found.status != 0,) * 2
        seen.add(found.status)
    assert seen == {0, 2, 3}


@pytest.mark.parametrize(
    "form",
    [sparse.csr_matrix, sparse.csc_array, sparse.coo_array, sparse.lil_matrix, np.asfortranarray, np.ndarray.tolist],
)
def test_matrices_come_in_any_form(form):
    lp = generic(3)
    assert_same(linprog(**lp | {"A_ub": form(lp["A_ub"]), "A_eq": form(lp["A_eq"])}), optimize.linprog(**lp))


def test_repeated_sparse_entries_are_summed_in_a_copy():
    matrix = sparse.coo_array(([1, 1, 4], ([0, 0, 0], [0, 0, 1])), shape=(1, 2))
    assert linprog([-1, -1], matrix, [8]).x == pytest.approx([4, 0])
    assert matrix.nnz == 3


@pytest.mark.parametrize(
    ("bounds", "x"),
    [
        (None, [0, 0]),
        ([], [0, 0]),
        ((1, None), [1, 1]),
        ([(1, 2)], [1, 1]),
        ([(1, np.inf), (-2, np.nan)], [1, -2]),
        (optimize.Bounds([3, 4], 9), [3, 4]),
    ],
)
def test_bounds_come_in_any_form(bounds, x):
    assert linprog(np.array([[1, 9, 1]])[:, ::2], bounds=bounds).x == pytest.approx(x)


@pytest.mark.parametrize("bounds", [(2, 1), (np.inf, None), (None, -np.inf)])
def test_empty_bounds_are_infeasible(bounds):
    assert linprog([1], bounds=bounds).status == optimize.linprog([1], bounds=bounds).status == 2


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("c", []),
        ("c", [1, np.nan]),
        ("c", [[1, 2], [3, 4]]),
        ("c", ["a", "b"]),
        ("c", [1j, 2]),
        ("A_ub", [1, 2]),
        ("A_ub", [[1, 2], [3]]),
        ("A_ub", [[1, np.inf], [3, 4]]),
        ("A_ub", sparse.csr_array([[1, np.nan], [3, 4]])),
        ("A_ub", sparse.coo_array((2**40, 2))),
        ("b_ub", [1, None]),
        ("b_ub", [1, -1e30]),
        ("b_ub", [1]),
        ("A_eq", [[1, 1]]),
        ("bounds", [(0, 1)] * 3),
        ("method", "guess"),
        ("integrality", [0, 1]),
    ],
)
def test_a_bad_argument_is_named(name, value):
    with pytest.raises((ValueError, TypeError), match=name):
        linprog(**SMALL | {name: value})


def test_options_take_effect(capfd):
    lp = generic(1, 40)
    limited = linprog(**lp, options={"maxiter": 2})
    assert (limited.status, limited.nit, limited.x.shape) == (1, 2, (40,))
    assert linprog(**lp, options={"LPIPM Iteration Limit": 3}).nit == 3
    assert linprog(**lp, options={"time_limit": 1e-9}).message == "Time limit reached."
    rough, unlimited = {"tol": 1e-2}, {"time_limit": np.inf, "maxiter": None}
    assert (
        linprog(**lp, method="highs-ipm", options=rough).nit < linprog(**lp, method="highs-ipm", options=unlimited).nit
    )
    trivial = {"c": [1, 1], "A_ub": [[-1, 0]], "b_ub": [-1], "method": "highs-ipm"}
    assert linprog(**trivial, options={"presolve": False}).nit > linprog(**trivial).nit
    assert capfd.readouterr() == ("", "")
    linprog(**SMALL, options={"disp": True})
    assert "Status: optimal" in capfd.readouterr().out
    with pytest.raises(ValueError, match="maxiter"):
        linprog(**SMALL, options={"maxiter": -1})
    with pytest.warns(UserWarning, match="mip_rel_gap"):
        linprog(**SMALL, options={"mip_rel_gap": 0})
    with pytest.warns(UserWarning, match="x0"):
        linprog(**SMALL, x0=[0, 0])


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ({"presolve": 0}, 0),
        ({"presolve": "basic"}, 0),
        ({"maxiter": 1e4}, 0),
        ({"maxiter": 0}, 1),
        ({"time_limit": 0}, 1),
    ],
)
def test_options_take_the_values_that_scipy_takes(options, status):
    assert linprog(**generic(1), options=options).status == status


def test_an_option_of_scipys_simplex_method_gives_a_warning_and_leaves_the_method_alone():
    plain = linprog(**SMALL, method="highs-ds", options={"presolve": False})
    options = {"presolve": False, "simplex_dual_edge_weight_strategy": "devex"}
    with pytest.warns(optimize.OptimizeWarning, match="simplex_dual_edge_weight_strategy"):
        assert linprog(**SMALL, method="highs-ds", options=options).nit == plain.nit


def test_a_tolerance_of_zero_gives_a_warning_at_the_callers_line():
    with pytest.warns(optimize.OptimizeWarning, match="tol") as caught:
        assert linprog(**SMALL, options={"tol": 0}).success
    with pytest.warns(optimize.OptimizeWarning, match="x0") as also:
        linprog(**SMALL, x0=[0, 0])
    assert {warning.filename for warning in [*caught, *also]} == {__file__}


def test_the_method_decides_which_steps_are_counted():
    lp = generic(1, 40)
    simplex, interior = linprog(**lp, method="highs-ds"), linprog(**lp, method="highs-ipm")
    assert simplex.crossover_nit == 0 and simplex.nit > interior.nit > 0
    assert linprog(**lp, options={"maxiter": interior.nit}).success


@pytest.mark.parametrize("method", ["simplex", "highs-ds", "revised simplex"])
def test_no_option_and_no_callback_replaces_the_simplex_method(method):
    lp, seen = generic(1, 40), []
    steps = linprog(**lp, method=method).nit
    for options in ({"maxiter": 10 * steps}, {"crossover": False}, {"LPIPM Scaling": "None"}):
        result = linprog(**lp, method=method, options=options)
        assert (result.success, result.nit, result.crossover_nit) == (True, steps, 0)
    limited = linprog(**lp, method=method, options={"maxiter": 5})
    assert (limited.status, limited.nit) == (1, 5)
    linprog(**lp, method=method, callback=seen.append)
    assert [(point.nit, point.complete) for point in seen] == [(steps, True)]


def test_integers_are_relaxed_only_on_request():
    lp = {"c": [-1], "bounds": (0, 1.5)}
    with pytest.raises(ValueError, match="relax_integers"):
        linprog(**lp, integrality=1)
    assert linprog(**lp, integrality=1, options={"relax_integers": True}).fun == -1.5
    with pytest.raises(ValueError, match="semi-continuous"):
        linprog(**lp, integrality=2, options={"relax_integers": True})


def test_bounds_give_way_within_the_feasibility_tolerance():
    lp = {"c": [1], "A_ub": [[-1]], "b_ub": [-1 - 3e-8], "bounds": (0, 1)}
    assert linprog(**lp).success and "were relaxed" in linprog(**lp).message
    assert linprog(**lp, options={"LPIPM Scaling": "None"}).success
    assert linprog(**lp, options={"feasibility_tolerance": 0}).status == 2
    assert linprog(**lp, options={"primal_feasibility_tolerance": 1e-9}).status == 2


def test_options_under_e04mtfs_names_are_obeyed(capfd):
    lp, seen = generic(3), []
    options = {"LPIPM Scaling": "None", "time_limit": np.inf, "tol": 1e-9, "presolve": False, "maxiter": 50}
    result = linprog(**lp, options=options, callback=seen.append)
    assert_same(result, optimize.linprog(**lp))
    assert [point.nit for point in seen] == list(range(1, result.nit + 1))
    assert linprog([-1], bounds=(0, 2000), options={"Infinite Bound Size": 1500}).status == 3
    assert linprog([-1], options={"Task": "Feasible Point"}).success
    few, many = ({"LPIPM Centrality Correctors": count, "LPIPM Iteration Limit": 3} for count in (0, -4))
    assert linprog(**lp, options=few).fun != linprog(**lp, options=many).fun
    assert linprog(**generic(1, 40), options={"LPIPM Algorithm": "Self-Dual", "Print Level": 0}).nit == (
        linprog(**generic(1, 40), method="self-dual").nit
    )
    assert linprog([1], bounds=(0, 2), options={"Task": "Maximize"}).x == pytest.approx([2])
    assert linprog([1], bounds=(2, 0), options={"Task": "Maximize"}).status == 2
    linprog(**SMALL, options={"Print Level": 1})
    assert "optimal" in capfd.readouterr().out
    with pytest.raises(ValueError, match="LPIPM Scaling"):
        linprog(**SMALL, options={"LPIPM Scaling": "some"})
    with pytest.raises(ZeroDivisionError):
        linprog(**lp, options=options, callback=lambda point: 1 / 0)


def test_the_answer_is_a_vertex_unless_crossover_is_off():
    flat = {"c": [1, 1], "A_eq": [[1, 1]], "b_eq": [2]}
    assert sorted(linprog(**flat, method="HiGHS", options={"presolve": False}).x) == [0, 2]
    assert min(linprog(**flat, options={"presolve": False, "crossover": False}).x) > 0.1


def test_the_callback_sees_each_iterate_and_may_raise():
    seen = []
    result = linprog(**generic(2), callback=seen.append)
    assert [point.nit for point in seen] == list(range(1, result.nit + 1))
    assert seen[-1].x == pytest.approx(result.x, abs=1e-4)
    with pytest.raises(ZeroDivisionError):
        linprog(**generic(2), callback=lambda point: 1 / (point.nit - 2))


def test_ctrl_c_stops_the_solve_and_the_handler_is_put_back():
    handler, seen = signal.signal(signal.SIGINT, signal.default_int_handler), []

    def interrupt(point):
        seen.append(point.nit)
        os.kill(os.getpid(), signal.SIGINT)

    with pytest.raises(KeyboardInterrupt):
        linprog(**generic(2), callback=interrupt)
    assert seen == [1]
    assert signal.signal(signal.SIGINT, handler) is signal.default_int_handler


def test_ctrl_c_that_arrives_inside_the_library_is_not_lost():
    handler, lp, seen = signal.signal(signal.SIGINT, signal.default_int_handler), generic(1, 300), []
    has_started = threading.Event()

    def interrupt():
        has_started.wait()
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    def watch(point):
        seen.append(point.nit)
        has_started.set()
        if point.nit == 2:
            sender.join()

    sender = threading.Thread(target=interrupt)
    sender.start()
    with pytest.raises(KeyboardInterrupt):
        linprog(**lp, callback=watch)
    signal.signal(signal.SIGINT, handler)
    assert len(seen) <= 2


def solve_seed(seed):
    return linprog(**generic(seed, 150)).x.tobytes()


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_threads_and_forked_children_give_the_same_bits():
    expected = [solve_seed(seed) for seed in range(4)]
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(solve_seed, range(4))) == expected
    with multiprocessing.get_context("fork").Pool(2) as children:
        assert children.map_async(solve_seed, range(4)).get(timeout=300) == expected


def test_a_result_is_a_dictionary_with_attributes():
    result = pickle.loads(pickle.dumps(linprog(**SMALL)))
    assert result.fun == result["fun"] == pytest.approx(-22)
    assert set(optimize.linprog(**SMALL)) - set(result) <= {"mip_node_count", "mip_dual_bound", "mip_gap"}
    assert isinstance(result, optimize.OptimizeResult) and isinstance(result.lower, optimize.OptimizeResult)
    assert "status: 0" in repr(result)
    assert not hasattr(result, "missing")


def test_scipy_is_not_needed():
    program = "import sys; sys.modules['scipy'] = None; from centralpath import *; assert linprog([1]).success"
    assert subprocess.run([sys.executable, "-c", program], check=False).returncode == 0
