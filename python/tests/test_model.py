"""`Model`: its data, its results and its conduct as a guest in a Python process."""

import copy
import gc
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor
from math import inf
from pathlib import Path

import numpy as np
import pytest
from centralpath import BasisStatus, Model, Status, StopFlag, UnavailableError
from numpy.testing import assert_allclose, assert_array_equal
from scipy import optimize, sparse

PLAN = Path(__file__).parents[2] / "examples" / "plan.mps"


def workshop():
    model = Model(sense="maximize", constant=7)
    model.add_columns([45, 80, 100], [0, 0, 2], [30, inf, inf], names=["chairs", "tables", "desks"])
    model.add_rows([[1, 2, 4], [2, 3, 5], [5, 20, 15]], upper=[60, 90, 400], names=["cutting", "assembly", "wood"])
    model.add_row({"chairs": 1, "tables": 1}, lower=10, name="orders")
    return model


def dense(seed, size=40):
    random = np.random.default_rng(seed)
    return Model(-random.random(size), random.random((size, size)), row_upper=1 + random.random(size), column_upper=1)


def data(model):
    arrays = [model.costs, *model.column_bounds, *model.row_bounds, model.matrix.toarray()]
    return [model.sense, model.constant, model.column_names, model.row_names, *(array.tolist() for array in arrays)]


def test_the_solution_has_the_slopes_of_the_objective():
    model = workshop()
    solution = model.solve()
    assert (solution.status, f"{solution.status}") == ("optimal", "optimal")
    assert solution.objective == pytest.approx(2177) == solution.dual_objective
    assert_allclose(solution.row_values, model.matrix @ solution.x)
    assert_allclose(model.matrix.T @ solution.y + solution.z, model.costs)
    model.set_row_bounds("assembly", -inf, 91)
    assert model.solve().objective - solution.objective == pytest.approx(solution.y[1])


@pytest.mark.parametrize("form", [sparse.csr_array, sparse.csc_matrix, sparse.coo_array, np.asfortranarray, list])
def test_a_matrix_comes_by_rows_or_by_columns_in_any_form(form):
    matrix = np.array([[1, 0, 2], [0, 0, 3]])
    by_rows, by_columns = Model([1, 2, 3], form(matrix), 0, [4, 5]), Model([], np.empty((2, 0)), 0, [4, 5])
    assert by_columns.add_columns([1, 2, 3], matrix=form(matrix)) == range(3)
    assert data(by_rows) == data(by_columns)
    assert_array_equal(by_rows.matrix.toarray(), matrix)
    assert repr(by_rows) == "<centralpath.Model: minimize, 2 rows, 3 columns, 3 nonzeros>"


def test_each_edit_gives_the_optimum_of_a_fresh_solve():
    random, model = np.random.default_rng(1), dense(1, 12)
    edits = [
        lambda: model.add_column(-random.random(), 0, 1, {0: 1.0, 2: random.random()}),
        lambda: model.add_rows(random.random((2, model.columns)), upper=1),
        lambda: model.delete_columns(int(random.integers(model.columns))),
        lambda: model.delete_rows(np.array([0, 3])),
        lambda: model.set_costs(range(3), -random.random(3)),
        lambda: model.set_column_bounds([1, 4], 0, random.random(2)),
        lambda: model.set_row_bounds(2, -inf, random.random()),
        lambda: model.set_entries(1, [0, 5], [0, random.random()]),
        lambda: model.set_entries([0, 2], [3, 4], 0.5),
    ]
    for edit in edits * 5:
        edit()
        fresh = optimize.linprog(
            model.costs, model.matrix, model.row_bounds[1], bounds=np.transpose(model.column_bounds)
        )
        assert model.solve().objective == pytest.approx(fresh.fun)


def test_the_next_solve_starts_from_the_basis():
    model = dense(2)
    assert model.basis is None
    first = model.solve(method="simplex")
    columns, rows = model.basis
    assert np.count_nonzero(np.concatenate([columns, rows]) == BasisStatus.BASIC) == model.rows
    other = dense(2)
    other.basis = columns.tolist(), rows
    for again in (model.solve(), other.solve()):
        assert (again.iterations, again.simplex_iterations) == (0, 0)
    model.basis = None
    assert model.solve(method="simplex").simplex_iterations == first.simplex_iterations > 0


def test_names_follow_their_lines():
    model = workshop()
    model.set_costs("desks", 1)
    model.delete_columns("chairs")
    model.set_column_name("tables", "Tische ä")
    model.add_column(name="stools")
    model.set_costs(["stools", "desks", 0], [3, 2, 1])
    assert (model.column_names, model.costs.tolist()) == (("Tische ä", "desks", "stools"), [1, 2, 3])
    model.set_row_name(1, "long " * 99)
    assert model.row_names == ("cutting", "long " * 99, "wood", "orders")
    with pytest.raises(ValueError, match="no column named 'tables'"):
        model.set_costs("tables", 0)


def test_names_are_current_after_each_kind_of_change():
    model = Model()
    changes = [
        (lambda: (model.add_column(name="a"), model.add_column()), ("a", "")),
        (lambda: model.add_column(name="c"), ("a", "", "c")),
        (lambda: model.set_column_name(1, "b"), ("a", "b", "c")),
        (lambda: (model.add_column(name="d"), model.delete_columns("a")), ("b", "c", "d")),
        (lambda: (model.add_columns([0], names=["e"]), model.add_column(name="f")), ("b", "c", "d", "e", "f")),
    ]
    for change, names in changes:
        change()
        assert model.column_names == names == model.copy().column_names


def test_an_infeasible_model_has_a_ray_and_a_conflict():
    model = workshop()
    with pytest.raises(RuntimeError, match="not been solved"):
        model.conflict()
    model.set_row_bounds("orders", 45, inf)
    solution, conflict = model.solve(), model.conflict()
    assert solution.status is Status.INFEASIBLE and solution.unbounded_ray is None
    y, z = solution.infeasibility_ray, -model.matrix.T @ solution.infeasibility_ray
    sides = [(y, model.row_bounds), (z, model.column_bounds)]
    assert sum(m[m > 1e-9] @ low[m > 1e-9] + m[m < -1e-9] @ up[m < -1e-9] for m, (low, up) in sides) > 0
    assert conflict.is_irreducible and (3, "orders", "lower") in conflict.rows
    assert "  row orders: chairs + tables >= 45" in str(conflict).splitlines()
    nameless = Model([0, 0], [[2, -1]], row_lower=3, column_upper=1)
    nameless.solve()
    assert str(nameless.conflict()).splitlines()[1:] == [
        "  row 0: 2 x[0] - x[1] >= 3",
        "  bound x[0] <= 1",
        "  bound x[1] >= 0",
    ]

    model.set_column_bounds("desks", 2, 1)
    assert model.solve().infeasibility_ray is None
    assert model.conflict().columns == [(2, "desks", "lower"), (2, "desks", "upper")]


def test_an_unbounded_model_has_a_ray():
    solution = Model([-1, 0], [[1, -2]], 0, 0).solve()
    assert (solution.status, solution.objective) == ("unbounded", -inf)
    assert_allclose(solution.unbounded_ray / solution.unbounded_ray[1], [2, 1])


def test_a_near_miss_is_reported():
    model = Model([1], [[1]], row_lower=1 + 3e-8, column_upper=1)
    solution = model.solve()
    assert solution.status == "optimal" and solution.bounds_gave_way
    assert solution.near_miss == pytest.approx(3e-8) == solution.worst_violation
    assert model.solve(feasibility_tolerance=0).status == "infeasible"


def test_ranging_tells_where_the_basis_changes():
    model = workshop()
    x, ranging = model.solve().x, model.ranging()
    assert (ranging.costs.shape, ranging.column_lower.shape, ranging.row_upper.shape) == ((3, 2), (3, 2), (4, 2))
    most = ranging.costs[0, 1]
    for cost, stays in [(most - 0.01, True), (most + 0.01, False)]:
        model.set_costs("chairs", cost)
        assert np.allclose(model.solve().x, x) == stays


@pytest.mark.parametrize(
    "clone", [Model.copy, copy.copy, copy.deepcopy, lambda model: pickle.loads(pickle.dumps(model))]
)
def test_a_copy_has_the_data_the_options_and_the_basis(clone):
    assert data(clone(Model())) == data(Model())
    model = workshop()
    model.set_options(time_limit=50, presolve=False)
    solution = pickle.loads(pickle.dumps(model.solve()))
    other = clone(model)
    assert data(other) == data(model)
    assert (other.get_option("time-limit"), other.get_option("presolve")) == ("50", "no")
    again = other.solve()
    assert (again.objective, again.iterations + again.simplex_iterations) == (pytest.approx(solution.objective), 0)
    other.delete_rows("wood")
    other.set_options(time_limit=None)
    assert (data(model), clone(model).get_option("time_limit")) == (data(workshop()), "50")


@pytest.mark.parametrize("name", ["model.mps", "modèle.lp"])
def test_a_file_is_written_and_read(name, tmp_path):
    workshop().write(tmp_path / name)
    assert data(Model.read(tmp_path / name)) == data(workshop())
    assert Model.read(str(PLAN)).solve().objective == pytest.approx(2170)


def test_a_basis_file_is_written_and_read(tmp_path):
    model, other, path = workshop(), workshop(), tmp_path / "model.bas"
    with pytest.raises(RuntimeError, match="no basis"):
        model.write_basis(path)
    with pytest.raises(FileNotFoundError):
        other.read_basis(path)
    model.solve()
    model.write_basis(path)
    other.read_basis(path)
    assert other.solve(method="simplex", iteration_limit=0).status == "optimal"


def test_an_edit_in_plain_numbers_is_the_same_as_one_in_arrays():
    plain, arrays = workshop(), workshop()
    for model, index, number in [(plain, int, float), (arrays, np.int64, np.float32)]:
        assert model.column_names and model.row_names
        assert model.add_column(number(1), 0, number(inf), {index(2): number(4), index(0): 0}, "stühle") == 3
        assert model.add_row({index(3): number(2), index(1): -1}, number(1), 9, "last") == 4
        assert (model.column_names[3], model.row_names[4], model.rows, model.columns) == ("stühle", "last", 5, 4)
        model.set_costs(index(1), number(7))
        model.set_column_bounds(index(0), number(-1), 5)
        model.set_row_bounds(index(2), 3, number(8))
    assert data(plain) == data(arrays)


def test_trouble_with_a_file_is_named(tmp_path):
    path = tmp_path / "model.lp"
    with pytest.raises(FileNotFoundError):
        Model.read(path)
    with pytest.raises(OSError, match="absent"):
        workshop().write(tmp_path / "absent" / "model.lp")
    path.write_text("Maximize\n x\nSubject To\n 2 x <= 3\nGeneral\n x\nEnd\n")
    with pytest.raises(ValueError, match="integer"):
        Model.read(path)
    with pytest.warns(UserWarning, match="relaxed"):
        assert Model.read(path, relax_integers=True).solve().objective == 1.5
    model = workshop()
    model.set_row_name(0, "two words")
    with pytest.warns(UserWarning, match="cannot hold the name"):
        model.write(path)
    model.set_row_name(0, "wood")
    with pytest.warns(UserWarning, match='"wood" is already in use'):
        model.write(path)


def broken_sparse():
    matrix = sparse.csr_array([[1.0, 2, 3]])
    assert matrix.has_canonical_format
    matrix.indptr[-1] = 1000
    return matrix


@pytest.mark.parametrize(
    ("words", "change"),
    [
        ("cost", lambda model: model.add_columns([1, np.nan])),
        ("costs", lambda model: model.add_columns([[1]])),
        ("costs", lambda model: model.add_columns([1j])),
        ("lower", lambda model: model.add_columns([1, 2], [0, 0, 0])),
        ("upper .* not None", lambda model: model.add_columns([1], upper=None)),
        ("matrix", lambda model: model.add_columns([1], matrix=[[1]])),
        ("names", lambda model: model.add_columns([1, 2], names="ab")),
        ("name", lambda model: model.add_column(name="a\0b")),
        ("name", lambda model: model.add_row({}, name=3)),
        ("matrix", lambda model: model.add_rows([1, 2, 3])),
        ("matrix", lambda model: model.add_rows([[1, 2]])),
        ("matrix", lambda model: model.add_rows(sparse.coo_array((2**40, 3)))),
        ("matrix", lambda model: model.add_rows(broken_sparse())),
        ("value", lambda model: model.add_rows([[1, 2, inf]])),
        ("entries", lambda model: model.add_row([1, 2, 3])),
        ("column", lambda model: model.add_row({"chairs": 1, 0: 2})),
        ("column", lambda model: model.set_costs([0, 3], 1)),
        ("column", lambda model: model.set_costs(-1, 1)),
        ("columns", lambda model: model.set_costs(2**32, 1)),
        ("columns", lambda model: model.set_costs(True, 1)),
        ("cost", lambda model: model.set_costs(0, np.nan)),
        ("row", lambda model: model.set_row_bounds(4, 0, 1)),
        ("row", lambda model: model.add_column(entries={-1: 1.0})),
        ("rows", lambda model: model.add_column(entries={2**32: 1.0})),
        ("columns", lambda model: model.set_costs([0.5], 1)),
        ("columns", lambda model: model.delete_columns([True, False, True])),
        ("row", lambda model: model.delete_rows(["wood", "steel"])),
        ("rows", lambda model: model.set_entries([0, 1], [0, 1, 2], 1)),
        ("sense", lambda model: setattr(model, "sense", "max")),
        ("constant", lambda model: setattr(model, "constant", inf)),
        ("basis", lambda model: setattr(model, "basis", ([0], [0]))),
        ("read-only", lambda model: model.costs.fill(0)),
        ("speed", lambda model: model.set_options(time_limit=5, speed="high")),
        ("method", lambda model: model.solve(time_limit=5, method="guess")),
    ],
)
def test_a_refusal_names_its_cause_and_changes_nothing(words, change):
    model = workshop()
    with pytest.raises((ValueError, TypeError), match=words):
        change(model)
    assert (data(model), model.get_option("time_limit")) == (data(workshop()), "default")


def test_an_option_is_no_attribute_but_a_subclass_keeps_its_own():
    class Tagged(Model):
        pass

    with pytest.raises(AttributeError, match="time_limit"):
        workshop().time_limit = 60
    tagged = Tagged([1])
    tagged.tag = "spring"
    assert (tagged.copy().tag, tagged.copy().columns) == ("spring", 1)


def test_the_basis_needs_a_solve_and_a_tableau_column_takes_a_name(tmp_path):
    model = workshop()
    with pytest.raises(UnavailableError, match="solve it first"):
        model.write_basis(tmp_path / "basis")
    model.solve()
    assert_array_equal(model.tableau_column("desks"), model.tableau_column(2))


def test_the_options_of_a_solve_do_not_last():
    model = dense(3)
    model.set_options(method="self-dual", iteration_limit=50)
    assert model.solve(iteration_limit=1, threads=1).status == "iteration limit"
    assert [model.get_option(name) for name in ("iteration_limit", "threads")] == ["50", "default"]
    assert model.solve().status == "optimal"


def test_the_log_goes_through_sys_stdout(capsys):
    model, lines = workshop(), []
    model.solve(log=True)
    assert "Status: optimal" in capsys.readouterr().out
    model.solve(log=lines.append)
    model.solve()
    assert capsys.readouterr().out == "" and sum("Status" in line for line in lines) == 1


def test_the_callback_sees_the_point_and_may_stop_or_raise():
    model, seen = dense(4), []
    solution = model.solve(method="primal-dual", callback=lambda now: seen.append(now) or now.iterations == 2)
    assert (solution.status, [now.iterations for now in seen]) == ("interrupted", [0, 1, 2])
    assert (seen[-1].stage, seen[-1].x.shape) == ("interior point", (40,))
    with pytest.raises(RuntimeError, match="being solved"):
        model.solve(method="primal-dual", callback=lambda now: model.add_column())
    with pytest.raises(ZeroDivisionError):
        model.solve(log=lambda line: 1 / 0)
    assert (model.solve().status, model.columns) == ("optimal", 40)


@pytest.mark.parametrize("method", ["primal-dual", "simplex"])
def test_a_signal_that_arrives_inside_the_library_stops_the_solve(method):
    """The sender gets the interpreter's lock only once the first line of the log has gone back to the library."""
    model, lines, has_started = dense(5, 400), [], threading.Event()

    def interrupt():
        has_started.wait()
        signal.pthread_kill(threading.main_thread().ident, signal.SIGINT)

    def log(line):
        lines.append(line)
        has_started.set()
        if len(lines) == 2:
            sender.join()

    handler, sender = signal.signal(signal.SIGINT, signal.default_int_handler), threading.Thread(target=interrupt)
    sender.start()
    with pytest.raises(KeyboardInterrupt):
        model.solve(method=method, log=log)
    assert signal.signal(signal.SIGINT, handler) is signal.default_int_handler
    with pytest.raises(RuntimeError):
        model.ranging()
    assert model.solve().status == "optimal"


def test_threads_may_share_a_model():
    model = dense(6, 10)

    def grow(_):
        model.add_column(0, 0, 1, {0: 1})
        solution = model.solve()
        return solution.objective, solution.x.size == solution.z.size

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(grow, range(100))) == [(pytest.approx(dense(6, 10).solve().objective), True)] * 100


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_a_forked_child_gets_an_error_from_a_model_that_another_thread_was_solving():
    busy, idle, has_started, has_forked = dense(7), dense(8), threading.Event(), threading.Event()

    def child():
        for use in (busy.solve, busy.copy, busy.add_column, lambda: busy.rows, lambda: busy.set_costs(0, 1)):
            with pytest.raises(RuntimeError, match="another thread"):
                use()
        assert idle.solve().status == "optimal"

    with ThreadPoolExecutor(1) as thread:
        solve = thread.submit(busy.solve, log=lambda line: (has_started.set(), has_forked.wait()))
        has_started.wait()
        process = multiprocessing.get_context("fork").Process(target=child, daemon=True)
        process.start()
        has_forked.set()
        process.join(60)
    assert (process.exitcode, solve.result().status) == (0, "optimal")


def test_a_model_is_freed_without_the_garbage_collector():
    gc.disable()
    model = workshop()
    model.solve(log=len, callback=lambda now: None)
    native = weakref.ref(model._native)
    del model
    is_freed = native() is None
    gc.enable()
    assert is_freed


def test_no_layer_is_imported_unasked():
    program = """if True:
        import sys, centralpath
        kept = centralpath.Model([1])
        assert kept.solve().status == "optimal" and not hasattr(centralpath, "other")
        assert not {"scipy", "cvxpy", "linopy", "optlang", "pulp", "pyomo"} & set(sys.modules)
    """
    done = subprocess.run([sys.executable, "-c", program], check=False, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_stop_flag_ends_a_solve_and_a_search_until_it_is_cleared():
    model, flag = dense(1), StopFlag()
    setter = threading.Thread(target=flag.set)
    setter.start()
    setter.join()
    assert flag.is_set() and model.solve(stop=flag).status == "interrupted"
    assert model.solve().status == "optimal"
    model.add_row(dict.fromkeys(range(model.columns), 1), upper=-1e6)
    assert model.solve().status == "infeasible"
    flag.clear()
    assert model.conflict(stop=flag).is_irreducible
    with pytest.raises(TypeError, match="StopFlag"):
        model.solve(stop=threading.Event())


def test_single_rows_columns_and_entries_are_read_back_between_edits():
    random, model = np.random.default_rng(0), workshop()
    assert (model.row_entries("orders"), model.entry("wood", "desks")) == ({0: 1, 1: 1}, 15)
    expected = model.matrix.toarray()
    for step in range(300):
        if step % 20 == 0:
            model.add_column(), model.add_row({})
            expected = np.pad(expected, (0, 1))
        i, j, k, m = (int(random.integers(size)) for size in expected.shape * 2)
        expected[i, j] = random.integers(3)
        model.set_entries(i, j, expected[i, j])
        assert (model.entry(i, j), model.entry(k, m)) == (expected[i, j], expected[k, m])
        assert [*model.row_entries(k).items()] == [(n, a) for n, a in enumerate(expected[k]) if a]
        assert [*model.column_entries(m).items()] == [(n, a) for n, a in enumerate(expected[:, m]) if a]
    with pytest.raises(ValueError, match="row is 99"):
        model.row_entries(99)
